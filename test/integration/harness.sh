#!/bin/bash
# A suite that goes wrong in any way counts as failed.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

# tally_of EXIT-STATUS TAP: passed, failed and skipped.
tally_of() {
    : >"$WORK/tally"
    printf %b "$2" | awk -v status="$1" -v tally="$WORK/tally" -f test/tap_summary.awk >/dev/null
    cat "$WORK/tally"
}

check_equal "passes and skips" "$(tally_of 0 'ok 1 - a\nok 2 - b # SKIP c\n1..2\n')" "1 0 1"
check_equal "a failure" "$(tally_of 1 'ok 1 - a\nnot ok 2 - b\n1..2\n')" "1 1 0"
check_equal "no output" "$(tally_of 0 '')" "0 1 0"
check_equal "an early end" "$(tally_of 0 'ok 1 - a\n')" "1 1 0"
check_equal "a crash after the last test" "$(tally_of 139 'ok 1 - a\n1..1\n')" "1 1 0"

done_testing
