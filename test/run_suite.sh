#!/bin/bash
# Runs the suite named $1 for scripts/test, and prints its summary. Suites that run at the same
# time share the build in PIDFLO_STAGE. Each keeps its servers in a folder of its own there.
set -euo pipefail
. scripts/lib/server.sh

SUITE_TIMEOUT=600

# pg_regress has printed TAP only since PostgreSQL 16.
regress_as_tap() {
    awk '/^(test )? *[^ ]+ +\.\.\. / { print (/\.\.\. ok/ ? "ok" : "not ok"), ++n, "-", $2; next }
         /^(not )?ok /               { print; n++; next }
         !/^(1\.\.|=|$)/             { print "# " $0 }
         END                         { print "1.." n + 0 }'
}

run_regress() {
    local status=0
    server_start regress
    timeout --foreground $SUITE_TIMEOUT make -s installcheck 2>&1 | regress_as_tap || status=1
    [[ ! -s regression.diffs ]] || head -n 200 regression.diffs | sed 's/^/# /'
    return $status
}

# The lock keeps the unit tests and the fuzzers' seeds from compiling the same objects at once.
run_suite() {
    case $1 in
    regress) run_regress ;;
    unit) timeout --foreground $SUITE_TIMEOUT flock Makefile make -s -j"$(nproc)" unitcheck ;;
    *) timeout --foreground $SUITE_TIMEOUT "test/integration/$1.sh" ;;
    esac
}

suite=$1
shared=$PIDFLO_STAGE
export PIDFLO_STAGE=$shared/$suite
mkdir -m 1777 "$PIDFLO_STAGE"
ln -s ../root "$PIDFLO_STAGE/root"
stage_create "$PIDFLO_STAGE"

status=0
run_suite "$suite" </dev/null >"$STAGE/suite.log" 2>&1 || status=$?
awk -v suite="$suite" -v status=$status -v tally="$shared/tally" -f test/tap_summary.awk \
    "$STAGE/suite.log"
stage_remove
