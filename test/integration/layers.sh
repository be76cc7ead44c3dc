#!/bin/bash
# The linter of layers lets an include go down, and no other way.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

# verdict FOLDER HEADER: the exit status and message for a file in that folder of src.
verdict() {
    local message status=0
    mkdir -p "$WORK/src/$1"
    echo "#include $2" >"$WORK/src/$1/example.c"
    message=$(cd "$WORK" && awk -f "$PROJECT_ROOT/scripts/lib/layers.awk" "src/$1/example.c") || status=$?
    echo "$status${message:+ $message}"
}

check_equal "down" "$(verdict format/parse '"core/geom/ring.h"')" 0
check_equal "within a folder" "$(verdict core/geom '"core/geom/ring.h"')" 0
check_match "up a part" "$(verdict core/geom '"format/tree/element.h"')" '^1 .*example.c:1: .*higher layer'
check_match "up within a part" "$(verdict core/geom '"core/shape/shape.h"')" '^1 .*higher layer'
check_match "up in angle brackets" "$(verdict core/geom '<core/shape/shape.h>')" '^1 .*higher layer'
check_match "up by a relative path" "$(verdict core/geom '"../shape/shape.h"')" '^1 .*path from src'
check_match "a folder with no place" "$(verdict core/misc '<math.h>')" '^1 .*no place'
check_match "libxml2 in core" "$(verdict core/base '<libxml/parser.h>')" '^1 .*libxml2'
check_match "the server in format" "$(verdict format/tree '"postgres.h"')" "^1 .*server's headers"
check_equal "the command uses format" "$(verdict cli/input '"format/log/csv.h"')" 0
check_match "the extension uses the command" "$(verdict pg/base '"cli/base/memory.h"')" "^1 .*the command's"
check_match "libpcap in the extension" "$(verdict format/log '<pcap/pcap.h>')" '^1 .*only the command'

done_testing
