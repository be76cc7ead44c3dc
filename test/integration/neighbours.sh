#!/bin/bash
# The server and PostGIS use libxml2 too, and change its global state. In one backend, in any order
# and after any error, each gives what it gives alone.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

server_start neighbours
sql <sql/setup.sql
sql <<'SQL'
CREATE TABLE steps (id int GENERATED ALWAYS AS IDENTITY, expression text, alone text);
INSERT INTO steps (expression) VALUES
    ($$doc(shape('Point', '47 15'))::pidflo$$),
    ($$doc('<a><b></a>')::pidflo$$),
    ($$doc('<undeclared:a xmlns="not a URI" xml:space="odd"/>')::pidflo$$),
    ($$('<?xml version="1.7" encoding="unheard-of"?>' || doc(repeat('<x:a/>', 9000) || '&e;'))::pidflo$$),
    ($$'<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>'::pidflo$$),
    ($$pidflo_parse('<presence entity="\377"/>'::bytea)$$),
    ($$pidflo_parse('\377\376<\000a\000\000\330/\000>\000'::bytea)$$),
    ($$pidflo_parse('<?xml version="1.0" encoding="Shift_JIS"?><presence entity="\201"/>'::bytea)$$),
    ($$pidflo_parse(convert_to('<?xml version="1.0" encoding="ISO-8859-2"?><presence entity="a"/>', 'UTF8'))$$),
    ($$xpath('/a/text()', '<!DOCTYPE a [<!ENTITY e "x">]><a> &e; </a>')$$),
    ($$xpath('/a/[', '<a/>')$$),
    ($$'<a><b></a>'::xml$$),
    ($$(SELECT count(doc::pidflo) FROM XMLTABLE('/a/b' PASSING '<a><b>&lt;presence/></b><b>&lt;presence/></b></a>'
                                               COLUMNS doc text PATH '.'))$$),
    ($$xpath('count(//*)', doc(shape('Point', '47 15'))::pidflo::xml)$$),
    ($$ST_GeomFromGML('<Point><pos>15 47</pos></Point>')$$),
    ($$ST_GeomFromGML('<Point><pos>east</pos></Point>')$$);

CREATE FUNCTION outcome(expression text, OUT outcome text) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'SELECT ' || expression INTO outcome;
EXCEPTION WHEN OTHERS THEN
    outcome := SQLSTATE || ' ' || SQLERRM;
END $$;
SQL

for id in $(sql 'SELECT id FROM steps'); do
    sql "UPDATE steps SET alone = outcome(expression) WHERE id = $id"
done
check_equal "the steps that should fail alone do, over their input" \
    "$(sql "SELECT string_agg(id::text, ' ' ORDER BY id) FROM steps WHERE alone ~ '^(22|54|XX|10)... '")" \
    "2 4 5 6 7 8 11 12 16"

check_equal "every step after every other" "$(sql "
    SELECT a.id, b.id FROM steps a, steps b
     WHERE ARRAY[outcome(a.expression), outcome(b.expression)] <> ARRAY[a.alone, b.alone]" 2>&1)" ""

check_equal "libxml2 prints nothing" "$(grep -v ' LOG: ' "$PGHOST/server.log")" ""

done_testing
