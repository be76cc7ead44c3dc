#!/bin/bash
# Every way of saving or moving a database brings back equal values and working indexes.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"
. test/archive/archive.sh

# A restore runs with an empty search_path.
test_dump_and_restore() {
    pg_dump -Fc -f "$WORK/archive.dump" archive
    createdb restored
    check "pg_restore succeeds" pg_restore --exit-on-error -d restored "$WORK/archive.dump"
    PGDATABASE=restored check_archive "dump and restore" "$digest"
    dropdb restored
}

test_copy() {
    local format
    as_clerk 'CREATE TABLE copied (id int, loc pidflo, pair pidflo[])'
    for format in binary text; do
        as_clerk "COPY (SELECT id, loc, ARRAY[loc, loc] FROM history) TO STDOUT (FORMAT $format)" |
            as_clerk 'TRUNCATE copied' "COPY copied FROM STDIN (FORMAT $format)"
        check_equal "COPY as $format" "$(as_clerk '
            SELECT count(*) FROM history h FULL JOIN copied c USING (id)
             WHERE (h.id, h.loc, ARRAY[h.loc, h.loc]) IS DISTINCT FROM (c.id, c.loc, c.pair)
                OR c.id IS NULL')" 0
    done
}

# Waits until the subscriber's table is the publisher's, for half a minute at most.
replicated() {
    local query="SELECT md5(string_agg(f::text, '' ORDER BY id, loc)) FROM fixes f" want
    want=$(server_use old && PGDATABASE=archive as_clerk "$query")
    for _ in {1..300}; do
        [[ $(as_clerk "$query") != "$want" ]] || return 0
        sleep 0.1
    done
    tail "$PGHOST/server.log"
    return 1
}

# With the whole row as its identity, an update finds its row by comparing locations.
test_logical_replication() {
    local binary publisher=$PGHOST
    as_clerk 'CREATE TABLE fixes AS SELECT id, loc FROM history; ALTER TABLE fixes REPLICA IDENTITY FULL'
    sql 'CREATE PUBLICATION fixes FOR TABLE app.fixes'
    server_start subscriber wal_retrieve_retry_interval=100ms
    sql 'CREATE ROLE clerk LOGIN; CREATE SCHEMA app AUTHORIZATION clerk;
         CREATE EXTENSION pidflo SCHEMA app CASCADE'
    as_clerk 'CREATE TABLE fixes (id int, loc pidflo); CREATE INDEX ON fixes USING gist (loc)'
    for binary in false true; do
        as_clerk 'TRUNCATE fixes'
        sql "CREATE SUBSCRIPTION fixes CONNECTION 'host=$publisher dbname=archive'
             PUBLICATION fixes WITH (binary = $binary)"
        check "replication with binary = $binary: the first copy" replicated
        PGHOST=$publisher PGDATABASE=archive as_clerk "
            INSERT INTO fixes TABLE samples;
            UPDATE fixes SET loc = loc + interval '1 s' WHERE id % 50 = 7;
            DELETE FROM fixes WHERE id % 50 = 3"
        check "replication with binary = $binary: changes" replicated
        sql 'DROP SUBSCRIPTION fixes'
    done
    server_stop subscriber immediate
    server_use old
    export PGDATABASE=archive
}

# Rows and index pages written after the last checkpoint come back from the log alone.
test_recovery() {
    sql CHECKPOINT
    as_clerk 'CALL add_fixes(1001, 2000); DELETE FROM history WHERE id % 9 = 5 AND id > 0'
    as_clerk 'VACUUM history'
    as_clerk 'REFRESH MATERIALIZED VIEW units'
    digest=$(archive_digest)
    server_stop old immediate
    server_start old
    export PGDATABASE=archive
    check "the server did recover" grep 'redo done' "$PGHOST/server.log"
    check_archive "an immediate stop" "$digest"
}

# The same version on both sides: the schema is dumped and restored, and the files are taken over.
test_upgrade() {
    server_stop old
    server_start new
    server_stop new
    check "pg_upgrade succeeds" as_server_user env -C "$WORK" "$STAGE_BIN/pg_upgrade" \
        -U postgres -b "$STAGE_BIN" -B "$STAGE_BIN" -d "$STAGE/old" -D "$STAGE/new"
    server_start new
    export PGDATABASE=archive
    check_archive pg_upgrade "$digest"
}

server_start old wal_level=logical
archive_create archive
digest=$(archive_digest)
check_match "the archive has its rows" "$digest" 'history\|516\|'

test_dump_and_restore
test_copy
test_logical_replication
test_recovery
test_upgrade
done_testing
