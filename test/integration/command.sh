#!/bin/bash
# The pidflo command without a server: convert and check, on archives and captures, whole and broken.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

need_commands bzip2 xz:xz-utils zstd zip
cc -O2 bench/write_calls.c -o "$WORK/write_calls"
CAPTURES=$PROJECT_ROOT/test/captures
SAMPLE=$PROJECT_ROOT/examples/samples/emergency-call.sip
cd "$WORK"

# Sets `status`, `said` to standard error, and `rows`. The rows themselves are in out.csv.
convert() {
    status=0
    said=$(pidflo convert --to csv "$@" 2>&1 >out.csv) || status=$?
    said=${said//"$WORK/"/}
    rows=$(cells file | wc -l)
}

# cells COLUMN...: of out.csv, as another program reads them.
cells() {
    python3 -c '
import csv, sys
for row in csv.DictReader(open("out.csv", newline="", encoding="utf-8")):
    print(*(ascii(row[name])[1:-1] for name in sys.argv[1:]))' "$@"
}

# spoil FILE: changes one byte, two thirds of the way in.
spoil() {
    python3 -c '
import pathlib, sys
data = bytearray(pathlib.Path(sys.argv[1]).read_bytes())
data[len(data) * 2 // 3] ^= 4
pathlib.Path(sys.argv[1]).write_bytes(data)' "$1"
}

./write_calls log 2000 >calls.log
./write_calls documents 2000 | sed -E 's/.*<gml:pos>([^<]*).*/\1/' |
    awk '{ printf "%.6f %.6f\n", $1, $2 }' >sent
positions() {
    cells latitude longitude | awk '{ printf "%.6f %.6f\n", $1, $2 }'
}

convert calls.log
check_equal "a log gives the positions that were sent" "$status $(positions | diff - sent)" "0 "
check_equal "with their calls" "$(cells call_id received_at sender | sed -n 2p)" \
    "9e3779b1@example.org 2026-03-01T00:00:01Z Carrier 1"

gzip -k calls.log && bzip2 -1k calls.log && xz -1k calls.log && zstd -qk calls.log
zip -q calls.log.zip calls.log
for packing in gz bz2 xz zst zip; do
    cp "calls.log.$packing" unnamed
    convert unnamed
    check_equal "$packing is known by its content" "$status $(positions | diff - sent)" "0 "

    head -c $(($(wc -c <unnamed) * 2 / 3)) unnamed >short
    convert short
    check_match "a cut-off $packing says so" "$status $said" '^1 short[^ ]*: the file is cut off'
    check_equal "and keeps what was whole" "$((rows > 500)) $(positions | diff - <(head -n "$rows" sent))" "1 "

    spoil unnamed
    convert unnamed
    check_match "a damaged $packing gives no row" "$status $rows $said" '^1 0 unnamed.*damaged'
done

convert - < <(cat calls.log.gz)
check_equal "a pipe is read" "$status $rows" "0 2000"

tar -czf three.tgz calls.log.zip && zip -q two.zip three.tgz && tar -cf one.tar two.zip
convert two.zip
check_equal "archives nest three deep" "$status $(cells file | uniq)" \
    "0 $WORK/two.zip/three.tgz/calls.log.zip/calls.log"
convert one.tar
check_match "and no deeper" "$status $said" '^1 .*more than three deep'

cp "$SAMPLE" open.sip
{ cat calls.log.gz && head -c 512 /dev/zero && gzip -c open.sip; } >padded.gz
convert padded.gz
check_equal "gzip goes on after padding" "$status $rows" "0 2001"
{ tar -c calls.log && tar -c open.sip; } >joined.tar
convert joined.tar
check_equal "and tar after its end" "$status $rows" "0 2001"

zip -q0 pair.zip open.sip sent
LC_ALL=C sed '2,$s/PK\x03\x04/PK\x03\x05/' pair.zip >spoilt.zip
convert spoilt.zip
check_match "a zip's lost member is missed" "$status $rows $said" '^1 1 .*members cannot be found'
zip -q -P secret locked.zip calls.log && zip -q locked.zip open.sip
convert locked.zip
check_match "an encrypted member is named, and the others are read" "$status $rows $said" \
    '^1 1 locked.zip/calls.log: .*encrypted'

# With less memory than the line is long, beyond what the libraries map.
status=0
said=$({ head -c 600M /dev/zero | tr '\0' x && echo && cat "$SAMPLE"; } |
    (ulimit -v "${MEMORY_CAP:-500000}" && pidflo convert --to csv - 2>&1 >out.csv)) || status=$?
check_match "a line without end is passed over" "$status $(cells call_id) $said" \
    '^1 7f3c@example.org -: .*16 MiB'

for capture in "$CAPTURES"/*.gz; do
    name=$(basename "${capture%.*.gz}")
    convert "$capture"
    check_equal "sipp's calls over $name are whole" "$status $(cells call_id latitude longitude)" \
        "0 $(for n in {1..5}; do echo "$name-$n 47.$n 15.$n"; done)"
done
# A second section, whose interface has another snapshot length.
gzip -dc "$CAPTURES/udp4.pcapng.gz" >first.pcapng
python3 -c '
import pathlib, struct
data = bytearray(pathlib.Path("first.pcapng").read_bytes().replace(b"udp4-", b"more-"))
struct.pack_into("<I", data, struct.unpack_from("<I", data, 4)[0] + 12, 2000)
pathlib.Path("second.pcapng").write_bytes(data)'
convert <(cat first.pcapng second.pcapng)
check_equal "merged captures may differ in snapshot length" "$status $rows" "0 10"
gzip -dc "$CAPTURES/tcp4.pcap.gz" | head -c -3000 >cut.pcap
convert cut.pcap
check_match "a cut-off capture keeps its whole calls" "$status $rows $said" \
    '^1 4 cut.pcap: .*piece of this message is missing.*tcp4-5.*capture is cut off'
convert "$CAPTURES/udp4.pcapng.gz" "$CAPTURES/udp4.pcapng.gz" <(gzip -dc "$CAPTURES/udp4.pcapng.gz")
check_equal "a message is given once" "$status $rows" "0 5"

odd=$'=1+1,"\n\e[2J.sip'
sed 's/^Call-ID: .*@/Call-ID: @SUM(1,2)/' "$SAMPLE" >"$odd"
convert -- "$odd"
check_equal "no cell is a formula" "$(cells file call_id)" \
    "$WORK/=1+1,\"\\n\\x1b[2J.sip '@SUM(1,2)example.org"
convert --verbatim -- "$odd"
check_equal "--verbatim leaves the text as it is" "$(cells call_id)" "@SUM(1,2)example.org"
check_equal "GeoJSON has the text as it is" "$(pidflo convert --to geojsonl -- "$odd" | python3 -c '
import json, sys
properties = json.load(sys.stdin)["properties"]
print(properties["file"] == sys.argv[1], properties["call_id"])' "$WORK/$odd")" "True @SUM(1,2)example.org"
echo nothing >"$odd"
convert -- "$odd"
check_equal "a name cannot drive the terminal" "$(tr -d '[:print:]' <<<"$said")" ""

{ echo 'Dec 31 23:30:00 sbc proxy: received' && cat "$SAMPLE"; } >winter.log
touch -d 2026-01-02 winter.log
convert winter.log
check_equal "a line with no zone gives no time" "$(cells received_at)" ""
convert --timezone America/Chicago winter.log
check_equal "--timezone dates it, in the year before its file's" "$(cells received_at)" 2026-01-01T05:30:00Z
{ echo 'Mar  1 2026 14:00:00 CST: received' && cat "$SAMPLE"; } >central.log
check_equal "a zone's name that others share counts only in that zone" \
    "$(for zone in America/Chicago Europe/Vienna; do convert --timezone $zone central.log && cells received_at; done)" \
    2026-03-01T20:00:00Z
convert --timezone Mars/Olympus winter.log
check_match "an unknown zone is refused" "$status $said" '^2 .*Mars/Olympus'

mkdir -p site/today
ln -s site/today today
cp "$SAMPLE" site/above.sip
convert today/../above.sip
check_equal ".. after a link leads where it does for any program" \
    "$status $(cells file | sed 's|.*/site/|site/|')" "0 site/above.sip"

status=0
said=$(pidflo convert --to csv calls.log 2>&1 >/dev/full) || status=$?
check_match "a full disk stops it" "$status $said" '^2 .*No space left'

printf '%s\n' 'a note' '<Circle xmlns="http://www.opengis.net/pidflo/1.0">' '<pos>97 15</pos></Circle>' >north.xml
status=0
said=$(pidflo check north.xml absent 2>/dev/null) || status=$?
check_match "check gives the file, line and code" "$status $said" \
    $'^1 north.xml:3: error position_range: [^\n]*97.*absent:1: error file: No such'
check_equal "and nothing for a good file" "$(pidflo check "$SAMPLE" 2>/dev/null || echo failed)" ""

done_testing
