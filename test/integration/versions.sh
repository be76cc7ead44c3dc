#!/bin/bash
# What only some servers have: soft input errors, COPY ON_ERROR and TimescaleDB.
# scripts/test-debian13 has them all.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

test_soft_errors() {
    check_equal "pg_input_is_valid" \
        "$(sql "SELECT pg_input_is_valid(document, 'pidflo') FROM documents")" $'t\nf\nf\nf\nf'
    check_equal "pg_input_error_info tells what the error would" "$(sql "
        SELECT sql_error_code, sql_error_code || ' ' || message = error_of(format('SELECT %L::pidflo', document))
          FROM documents, pg_input_error_info(document, 'pidflo') WHERE message IS NOT NULL")" \
        $'22P02|t\n2200M|t\n54000|t\n2200M|t'
}

test_copy_on_error() {
    sql 'CREATE TABLE copied (loc pidflo)'
    sql 'COPY documents TO STDOUT' | sql 'COPY copied FROM STDIN (ON_ERROR ignore)'
    check_equal "COPY ON_ERROR keeps the good row" "$(sql 'SELECT pidflo_latitude(loc) FROM copied')" 47
}

test_hypertable() {
    sql 'CREATE EXTENSION timescaledb'
    sql "CREATE TABLE fixes (loc pidflo NOT NULL);
         SELECT create_hypertable('fixes', by_range('loc', interval '1 hour', partition_func => 'pidflo_time'));
         CREATE INDEX ON fixes USING gist (loc);
         INSERT INTO fixes
         SELECT pidflo_make(ST_Point(15 + sin(n) / 20, 47 + cos(n * 7) / 20), 30,
                            measured_at => timestamptz '2026-03-01 12:00Z' + n * interval '1 s')
           FROM generate_series(1, 10000) AS n;
         CREATE TABLE plain AS TABLE fixes; ANALYZE" >/dev/null
    local where="WHERE pidflo_point_dwithin(loc, 'POINT(15 47)', 900) AND pidflo_time(loc) < '2026-03-01 13:00Z'"
    check_equal "a hypertable has a chunk an hour" "$(sql "SELECT count(*) FROM show_chunks('fixes')")" 3
    check_equal "a search reads the index of one chunk" \
        "$(sql "EXPLAIN SELECT * FROM fixes $where" | grep -c 'Index Cond: .*loc @@')" 1
    check_equal "and finds what a plain table does" \
        "$(sql "SELECT loc FROM fixes $where ORDER BY loc")" "$(sql "SELECT loc FROM plain $where ORDER BY loc")"
}

major=$("$PG_CONFIG" --version | grep -oE '[0-9]+' | head -n 1)
if ((major < 16)); then
    skip "soft errors" "PostgreSQL $major has none"
    done_testing
    exit
fi

timescaledb=$(find "$("$PG_CONFIG" --pkglibdir)" -name timescaledb.so -printf timescaledb)
server_start versions "shared_preload_libraries='$timescaledb'" timescaledb.telemetry_level=off
sql <sql/setup.sql
sql "CREATE TABLE documents (document) AS
     VALUES (doc(shape('Point', '47 15'))), (doc(shape('Point', '97 15'))), (doc('<a>')),
            (doc(repeat('<a>', 70))), ('')"

test_soft_errors
if ((major >= 17)); then test_copy_on_error; else skip "COPY ON_ERROR" "it came in PostgreSQL 17"; fi
if [[ -n $timescaledb ]]; then test_hypertable; else skip "a hypertable" "TimescaleDB is not installed"; fi
done_testing
