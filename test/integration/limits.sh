#!/bin/bash
# Under a cap on memory, input at each limit is read, and input past it is refused. Long work
# answers a cancel, and a backend's memory stays flat. DOCUMENTS=1000000 makes the last test longer.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

DOCUMENTS=${DOCUMENTS:-20000}

# The cap is on private memory, so it leaves out the shared buffers and the libraries' code.
ulimit -d $((300 * 1024))
server_start limits jit=off
sql <sql/setup.sql
sql <test/limits/inputs.sql

check_match "the cap holds" "$(sql "SELECT error_of('SELECT repeat(current_user, 50000000)')")" ^53200

while IFS='|' read -r name at past far; do
    check_equal "$name: read at the limit, refused past it" "$at $past $far" "read 54000 54000"
done < <(sql 'SELECT name, outcome(name, most), outcome(name, most + 1), outcome(name, far) FROM limits')

check_equal "a document full of tangled rings fits under the cap" \
    "$(sql 'SELECT pidflo_kind(doc(repeat(star(199, 99), 90))::pidflo)' 2>&1)" polygon

# cancels NAME CALL INPUT: the call is repeated until the cancel comes. The backtrace shows whether
# the library answered it. It can come between two calls, or while PostgreSQL packs the result, so
# there are several tries, each at another moment.
cancels() {
    local log=$PGHOST/server.log timeout
    sql "DROP TABLE IF EXISTS work; CREATE TABLE work AS SELECT $3 AS input"
    : >"$log"
    for timeout in {200..400..17}; do
        sql "LOAD 'pidflo'; SET backtrace_functions = 'ProcessInterrupts'; SET statement_timeout = $timeout;
             SELECT count(result)
               FROM (SELECT $2 AS result FROM (SELECT input, generate_series(1, 1000000) FROM work) w) r" \
            &>/dev/null || true
        ! grep -q pidflo.so "$log" || break
    done
    check_match "$1 answers a cancel" "$(<"$log")" 'statement timeout.*pidflo\.so'
}

cancels "reading tangled rings" 'input::pidflo' 'doc(repeat(star(199, 99), 20))'
cancels "a long message" 'pidflo_extract(input)' 'repeat(doc(spot()), 10000)'
cancels "listing locations" 'pidflo_locations(input)' \
    "doc(repeat(spot(), 1000) || repeat('<x:a/>', 20000))::pidflo"
cancels "the jsonb form" 'input::jsonb' "doc(repeat('<x:a/>', 100000))::pidflo"
cancels "an overlap" "pidflo_overlap(input, 'POLYGON((15 47, 16 47, 15 48, 15 47))')" 'doc(star(4001, 5))::pidflo'

sql <test/limits/memory.sql
growth=$(sql "SELECT growth(1000); SELECT growth($DOCUMENTS)" | tail -n 1)
check "memory is flat over $DOCUMENTS good and bad documents (it grew by $growth kB)" test "$growth" -lt 256

done_testing
