# shellcheck shell=bash
# What every benchmark starts with. Source this; it needs PROJECT_ROOT.
. "$PROJECT_ROOT/scripts/lib/server.sh"

# psql that stops at an error and prints bare values.
bench_sql() {
    "$STAGE_BIN/psql" -XqAt -v ON_ERROR_STOP=1 "$@"
}

# bench_start [SETTING=VALUE...]: a throwaway server that uses one core and no JIT, with the
# extension and timing.sql in its database.
bench_start() {
    stage_temporary
    server_start bench jit=off max_parallel_workers_per_gather=0 autovacuum=off \
        max_parallel_maintenance_workers=0 shared_buffers=2GB max_wal_size=8GB \
        client_min_messages=warning "$@"
    bench_sql -c 'CREATE EXTENSION pidflo CASCADE' -f "$PROJECT_ROOT/bench/lib/timing.sql"
}

# One line that says what the figures were measured on. Set BENCH_CORES if it is not "one core".
bench_machine() {
    local processor
    processor=$(sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo 2>/dev/null) || true
    bench_sql -v cores="${BENCH_CORES:-one core}" -v processor="${processor:-$(uname -m)}" <<'SQL'
SELECT format('PostgreSQL %s, PostGIS %s, %s of %s.',
              split_part(current_setting('server_version'), ' ', 1), postgis_lib_version(),
              :'cores', :'processor');
SQL
}
