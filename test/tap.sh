# shellcheck shell=bash
# What the scripts in test/integration share. Each starts with
#
#     . "$(dirname "$0")/../tap.sh"
#
# and ends with `done_testing`. In between it runs in the project's root, with this checkout in the
# stage (see scripts/lib/server.sh), a scratch directory in WORK, and no server yet: call
# `server_start NAME`. Servers and WORK are removed at the end. A failed command ends the script,
# which then counts as failed.

set -euo pipefail
PROJECT_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$PROJECT_ROOT" || exit
. scripts/lib/packages.sh
. scripts/lib/server.sh

remove_servers_and_work() {
    stage_stop_servers
    find "$STAGE" -mindepth 1 -maxdepth 1 -type d ! -name root -exec rm -rf {} +
}

if [[ -n ${PIDFLO_STAGE-} ]]; then
    stage_create "$PIDFLO_STAGE"
    trap remove_servers_and_work EXIT
else
    export ASSERTIONS=1
    need_postgresql
    stage_temporary
fi
WORK=$STAGE/work
mkdir -m 1777 "$WORK"

tests_run=0
tests_failed=0

# report STATUS NAME [DETAIL...]: the details are shown if STATUS is not 0.
report() {
    tests_run=$((tests_run + 1))
    if (($1 == 0)); then
        echo "ok $tests_run - $2"
    else
        tests_failed=$((tests_failed + 1))
        echo "not ok $tests_run - $2"
        printf '%s\n' "${@:3}" | sed 's/^/# /'
    fi
}

# check NAME COMMAND...: the command succeeds.
check() {
    local output status=0
    output=$("${@:2}" 2>&1) || status=$?
    report $status "$1" "$output"
}

# check_equal NAME GOT WANT
check_equal() {
    local status=0
    [[ $2 == "$3" ]] || status=1
    report $status "$1" "got:  $2" "want: $3"
}

# check_match NAME GOT EXTENDED-REGEX
check_match() {
    local status=0
    [[ $2 =~ $3 ]] || status=1
    report $status "$1" "got:  $2" "want a match for: $3"
}

skip() {
    report 0 "$1 # SKIP $2"
}

done_testing() {
    echo "1..$tests_run"
    ((tests_run > 0 && tests_failed == 0))
}

# sql [QUERY...]: bare rows, from the queries or else standard input. An error is a failure.
# Versions of psql differ on one string of several statements, so pass apart those that copy or print.
sql() {
    PGOPTIONS="-c client_min_messages=warning ${PGOPTIONS-}" \
        psql -XqAt -v ON_ERROR_STOP=1 "${@/#/--command=}"
}

# database_create NAME [CREATEDB-OPTION...]: with the extension, and PGDATABASE pointing at it.
database_create() {
    createdb "$@"
    export PGDATABASE=$1
    sql 'CREATE EXTENSION pidflo CASCADE'
}

# sql_blocks_of PAGE: the text of all the SQL blocks in a page of the manual.
sql_blocks_of() {
    local fence='```'
    sed -n "/^${fence}sql/,/^$fence\$/{/$fence/!p}" "$1"
}
