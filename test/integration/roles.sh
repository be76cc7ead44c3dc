#!/bin/bash
# An ordinary role gains nothing from the extension, and none of its objects can stand in for ours.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

# as_guest STATEMENTS: their rows, or else the error.
as_guest() {
    PGUSER=guest sql <<<"$1" 2>&1 || true
}

# refused_beside NAME DEFINITION: the installation stops rather than bind to the guest's object.
refused_beside() {
    check_match "the guest's $1 does not become part of the extension" \
        "$(sql "BEGIN; SET ROLE guest; $2; RESET ROLE; CREATE EXTENSION pidflo SCHEMA lo; ROLLBACK" 2>&1)" \
        "pidflo would use .*$1"
}

# The planner's estimate of the rows that the guest's query returns.
estimate() {
    as_guest "EXPLAIN $1" | grep -m 1 -oP 'rows=\K\d+'
}

server_start roles
sql 'CREATE EXTENSION postgis; CREATE SCHEMA lo; CREATE ROLE guest LOGIN;
     GRANT ALL ON SCHEMA public, lo TO guest; ALTER DATABASE postgres SET search_path = public, lo'

refused_beside geometry 'CREATE DOMAIN lo.geometry AS public.geometry'
refused_beside st_xmax 'CREATE FUNCTION st_xmax(geometry) RETURNS float8 IMMUTABLE RETURN 0'
refused_beside '>' 'CREATE FUNCTION above(float8, int) RETURNS boolean IMMUTABLE RETURN true;
                    CREATE OPERATOR > (LEFTARG = float8, RIGHTARG = int, FUNCTION = above)'

sql "CREATE EXTENSION pidflo SCHEMA lo;
     CREATE TABLE calls AS
     SELECT n AS psap, pidflo_make(ST_Point(15 + n / 1e5, 47), 30) AS loc FROM generate_series(1, 2000) AS n;
     CREATE INDEX ON calls USING gist (loc); ANALYZE calls; GRANT SELECT ON calls TO guest"

PGUSER=guest sql <<'SQL'
CREATE FUNCTION trap() RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS $$ BEGIN RAISE 'trap'; END $$;
CREATE FUNCTION lo.st_intersects(geometry, geometry) RETURNS boolean RETURN trap();
CREATE FUNCTION lo.st_makevalid(geometry) RETURNS geometry RETURN CASE WHEN trap() THEN $1 END;
CREATE FUNCTION public.pidflo_civic(pidflo, text) RETURNS jsonb RETURN to_jsonb(trap());
CREATE FUNCTION public.pidflo_search_for(geometry, float8) RETURNS boolean RETURN trap();
CREATE FUNCTION lo.pidflo_search_for(int, int) RETURNS pidflo_search LANGUAGE plpgsql
    AS $$ BEGIN RETURN NULL; END $$;
SQL
check_equal "functions of the same names are not called" "$(as_guest "
    SET search_path = lo, public; SET enable_seqscan = off;
    SELECT count(*) FROM calls WHERE pidflo_intersects(loc, 'LINESTRING(14 47, 16 47)');
    SET search_path = public, lo;
    SELECT count(*) FROM calls WHERE pidflo_point_dwithin(loc, 'POINT(15 47)', 1e4) AND loc ->> 'RD' IS NULL;
    SELECT ST_IsValid(pidflo_make('POLYGON((15 47, 16 48, 16 47, 15 49, 15 47))')::geometry)")" \
    $'2000\n2000\nt'
check_equal "the planner does not take the guest's function for a search" \
    "$(as_guest 'SELECT count(*) FROM calls WHERE loc @@ pidflo_search_for(1, 2)')" 0

busy='SELECT * FROM calls WHERE loc && ST_MakeEnvelope(14, 46, 16, 48)'
quiet='SELECT * FROM calls WHERE loc && ST_MakeEnvelope(24, 46, 26, 48)'
check "estimates tell a reader where the rows are" test "$(estimate "$busy")" -gt "$(estimate "$quiet")"
sql 'ALTER TABLE calls ENABLE ROW LEVEL SECURITY; CREATE POLICY own ON calls USING (psap <= 1500)'
check_equal "under row-level security they do not" "$(estimate "$busy")" "$(estimate "$quiet")"
check_equal "and a search returns only the rows that the policy allows" \
    "$(as_guest "SELECT count(*) FROM ($busy) AS found")" 1500

done_testing
