#!/bin/bash
# examples/shards: the work is done on the shards, and the answers are one server's.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"
. examples/shards/cluster.sh

cluster_start
createdb single
PGDATABASE=single run_files -f examples/shards/shard.sql -f examples/shards/fixes.sql \
    -f examples/shards/queries.sql

check_equal "both shards have rows" "$(sql 'SELECT count(DISTINCT tableoid) FROM fixes')" 2

# check_view VIEW REGEX: what each shard must be sent.
check_view() {
    local plan digest="SELECT md5(string_agg(loc::text, '' ORDER BY loc)) FROM $1"
    plan=$(sql "EXPLAIN (VERBOSE) TABLE $1")
    check_match "$1 runs on both shards" "$plan" "Remote SQL: .*$2.*Remote SQL: .*$2"
    check_match "$1 equals one server's" "$(sql "$digest") $(PGDATABASE=single sql "$digest")" \
        '^([0-9a-f]{32}) \1$'
}

check_view in_area_and_period 'WHERE .*(pidflo_intersects\(.*<@|<@.*pidflo_intersects\()'
check_view may_be_in_area 'WHERE .*pidflo_intersects_at\('
check_view nearest 'WHERE .*pidflo_point_dwithin\(.*ORDER BY .*<->'
check_view positions 'pidflo_position_at\(.*GROUP BY'

remote=$(sql 'EXPLAIN (VERBOSE) TABLE may_be_in_area' | sed -n 's/.*Remote SQL: //p' | sed -n 1p)
check_match "a shard answers from its index" \
    "$(server_use shard_0 && sql "SET search_path = pg_catalog; EXPLAIN $remote")" 'Index Cond: .*@@'

done_testing
