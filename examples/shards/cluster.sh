# shellcheck shell=bash
# Source this from the project's root, with a stage (see scripts/lib/server.sh).

run_files() {
    PGOPTIONS='-c client_min_messages=warning' psql -Xq -v ON_ERROR_STOP=1 "$@"
}

# Starts two shards and a coordinator, fills them, and points PG* at the coordinator.
cluster_start() {
    local here=examples/shards shard
    for shard in shard_0 shard_1; do
        server_start $shard
        run_files -f $here/shard.sql
    done
    server_start coordinator
    run_files -v host_0="$STAGE/shard_0" -v host_1="$STAGE/shard_1" \
        -f $here/coordinator.sql -f $here/fixes.sql -f $here/queries.sql
}
