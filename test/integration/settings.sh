#!/bin/bash
# No function's answer depends on a setting or the locale, and every database encoding works.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"
. test/archive/archive.sh

# Turkish has a decimal comma, and its I and i are not a pair.
[[ -e /usr/share/i18n/locales/tr_TR ]] || install_packages locales
localedef -i tr_TR -f UTF-8 "$WORK/tr_TR.UTF-8"
LOCPATH=$WORK server_start settings

answers() {
    PGUSER=clerk PGOPTIONS="-c search_path= -c jit=off ${PGOPTIONS-}" sql 'SELECT * FROM app.answers()'
}

same_answers() {
    answers | diff "$WORK/answers" - | cut -c -300 | head -n 20
}

archive_create plain
answers >"$WORK/answers"
check_equal "an ordinary role gets a result from every function" \
    "$(as_clerk 'SELECT expression FROM answers() GROUP BY 1
                 HAVING count(answer) FILTER (WHERE NOT refused) = 0' 2>&1)" ""

archive_create turkish -T template0 --locale=tr_TR.UTF-8
sql "ALTER DATABASE turkish SET lc_numeric = 'tr_TR.UTF-8'"
check_equal "the locale is in force" "$(sql "SELECT lower('I'), to_char(1.5, 'FM9D9')")" "ı|1,5"
PGTZ=Pacific/Chatham PGDATESTYLE='German, DMY' PGOPTIONS='-c extra_float_digits=-12
    -c bytea_output=escape -c IntervalStyle=sql_standard -c xmloption=document -c xmlbinary=hex
    -c standard_conforming_strings=off -c array_nulls=off' \
    check "the same answers in Turkish, with every setting changed" same_answers

# Text that an encoding cannot hold stays in the value. It is an error only to ask for it as text.
test_encoding() {
    local encoding=$1 road="<ca:civicAddress><ca:RD>Münzgrabenstraße</ca:RD></ca:civicAddress>"
    database_create "$encoding" -T template0 -E "$encoding"
    sql 'CREATE TABLE samples (id int, loc pidflo)'
    PGDATABASE=plain sql 'COPY app.samples TO STDOUT (FORMAT binary)' |
        sql 'COPY samples FROM STDIN (FORMAT binary)'
    check_equal "$encoding: a dump of any value restores in UTF8" \
        "$(sql 'COPY samples TO STDOUT' | PGDATABASE=plain sql 'CREATE TEMP TABLE back (LIKE app.samples)' \
            'COPY back FROM STDIN' 'SELECT id, lo.pidflo_send(loc) FROM back ORDER BY id')" \
        "$(PGDATABASE=plain sql 'SELECT id, lo.pidflo_send(loc) FROM app.samples ORDER BY id')"
    check_equal "$encoding: text and xml round trips" \
        "$(sql 'SELECT bool_and(loc::text::pidflo = loc AND loc::xml::pidflo = loc) FROM samples')" t
    check_equal "$encoding: accents, by every way in and out" "$(sql "
        SELECT DISTINCT loc ->> 'RD', pidflo_address(loc::jsonb::pidflo), pidflo_as_geojson(loc) #>> '{properties,civic,RD}'
          FROM unnest(ARRAY['$road'::pidflo, pidflo_parse(convert_to('$road', 'UTF8')),
                            pidflo_make(civic => '{\"RD\": \"Münzgrabenstraße\"}'),
                            (SELECT location FROM pidflo_extract(to_json('$road'::text)::text))]) AS loc")" \
        'Münzgrabenstraße|Münzgrabenstraße|Münzgrabenstraße'
    check_match "$encoding: a refusal that quotes such text is still the refusal" \
        "$(sql "SELECT '<Point><pos>&#x6771; 15</pos></Point>'::pidflo" 2>&1)" '^ERROR: [^"]*pos.*"(\?|東)'
    check_match "$encoding: a field in Turkish" \
        "$(sql "SELECT loc ->> 'A3' FROM samples WHERE id = 9" 2>&1)" "$2"
}

test_encoding LATIN1 'has no equivalent in encoding "LATIN1"'
test_encoding SQL_ASCII '^İZMİR$'
check_match "SQL_ASCII: bytes that are not UTF-8 are refused" \
    "$(sql "SELECT E'<presence entity=\"\\xe9\"/>'::pidflo" 2>&1 | tr -d '\351')" 'ERROR: .*UTF-8'

# WIN1252 can hold the byte 81, which stands for no character.
database_create win1252 -T template0 -E WIN1252
bad="E'<Point><pos>47 15</pos>\\x81</Point>'::text"
check_equal "WIN1252: a byte that Unicode lacks is a result, not an error" \
    "$(sql "SELECT pidflo_try_parse($bad) IS NULL, (SELECT code FROM pidflo_validate($bad)),
                   (SELECT error ~ '0x81' FROM pidflo_extract(E'<a>\\x81</a>'::text))")" 't|encoding|t'
check_equal "WIN1252: and costs no other document its row" \
    "$(sql "SELECT pidflo_latitude(location), error IS NULL
              FROM pidflo_extract($bad || E'\\n\\n<Point><pos>48 16</pos></Point>')")" $'|f\n48|t'

done_testing
