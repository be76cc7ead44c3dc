#!/bin/bash
# scripts/demo, as a newcomer runs it.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

shown=$(cd "$WORK" && "$PROJECT_ROOT/scripts/demo" --psql 2>&1 \
    <<<"SELECT 'socket in ' || current_setting('unix_socket_directories'), count(*) FROM locations")

# row_of TABLE FILE: that file's row in the table whose heading starts so.
row_of() {
    sed -n "/^$1/,/^\$/p" <<<"$shown" | grep -F " $2 " | tr -s ' '
}

check_match "a shape from a SIP message, as geometry" "$(row_of Shapes emergency-call.sip)" \
    'ellipse \| 47\.07660000 15\.42140000 \| 45 \| POLYGON'
check_match "an address" "$(row_of Civic desk-phone.xml)" 'Münzgrabenstraße'
# At 47 degrees north, a degree is 111,171 m of latitude and about 76,000 m of longitude.
check_match "an offset of 60 m east and 25 m south" "$(row_of Offsets warehouse.xml)" \
    'circle \| 47\.030975[0-9]* 15\.449489[0-9]* \| 3$'
check_match "200 m east after ten seconds" "$(row_of Moving ambulance.xml)" \
    '47\.070[67][0-9]* 15\.44213[0-9]* \| 8$'
check_match "--psql takes queries" "$shown" 'socket in [^|]*\| +14'
socket=$(grep -oP 'socket in \K\S+' <<<"$shown")
check "its server is gone afterwards" test ! -e "${socket%/*}"

echo 'not a location' >"$WORK/bad.xml"
shown=$(scripts/demo "$WORK/bad.xml" examples/samples/ambulance.xml 2>&1 || echo "status $?")
check_match "a bad file is named, the rest shown, and the status says so" "$shown" \
    'bad.xml: no location.*ambulance.xml.*status 1$'

done_testing
