#!/bin/bash
# scripts/load, as a user runs it.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

SAMPLES=$PROJECT_ROOT/examples/samples

# Sets `said` to all that the loader printed, and `status`.
load() {
    status=0
    said=$(scripts/load "$@" 2>&1) || status=$?
}

server_start load
createdb plain
export PGDATABASE=plain

load "$SAMPLES"
check_equal "a new database gets the extension, the table and a row a location" \
    "$status $(sql 'SELECT count(*), count(DISTINCT loc) FROM locations')" "0 14|14"
check_equal "the file's name and the part's are kept" \
    "$(sql "SELECT file, content_id FROM locations WHERE call_id = '7f3c@example.org'")" \
    "$SAMPLES/emergency-call.sip|fix-1@example.org"
load examples/../examples/samples "$SAMPLES/ambulance.xml"
check_match "a second load adds nothing" "$status $said" '^0 Loaded 0 locations.*14 there already'

mkdir -p "$WORK/saved/deeper"
address=$SAMPLES/desk-phone.xml
printf '\xef\xbb\xbf' | cat - "$address" >"$WORK/saved/with mark.xml"
sed 's/$/\r/' "$address" >"$WORK/saved/it's \"Windows\".xml"
iconv -f UTF-8 -t UTF-16 "$address" >"$WORK/saved/deeper/Größe \\N.xml"
iconv -f UTF-8 -t UTF-16BE "$address" >"$WORK/saved/"$'two\nlines $(false); --.xml'
sed s/UTF-8/windows-1252/ "$address" | iconv -f UTF-8 -t CP1252 >"$WORK/saved/"$'caf\xe9.xml'
cp "$address" "$WORK/saved/.hidden.xml"
ln -s .. "$WORK/saved/deeper/loop"
load --table '"Saved; again"' "$address" "$WORK/saved"
check_equal "every way of saving a file gives an equal value" \
    "$status $(sql 'SELECT count(*), count(DISTINCT loc) FROM "Saved; again"')" "0 6|1"
check_equal "odd names stay as they are" \
    "$(sql "SELECT regexp_replace(file, '.*/', '') FROM \"Saved; again\" ORDER BY id OFFSET 1")" \
    $'caf\\351.xml\nGröße \\N.xml\nit\'s "Windows".xml\ntwo\nlines $(false); --.xml\nwith mark.xml'

mkdir "$WORK/mixed"
cp "$SAMPLES/ambulance.xml" "$WORK/mixed/good.xml"
sed s/47.0707/97.5/ "$SAMPLES/ambulance.xml" >"$WORK/mixed/north.xml"
cat "$WORK/mixed/"{good,north}.xml >"$WORK/mixed/pair.log"
iconv -f UTF-8 -t CP1252 "$address" >"$WORK/mixed/code-page.xml"
echo 'Nothing to see here.' >"$WORK/mixed/notes.txt"
: >"$WORK/mixed/empty.xml"
truncate -s 17M "$WORK/mixed/huge.xml"
load --table mixed "$WORK/mixed" "$WORK/absent.xml"
check_equal "bad files fail the load but do not stop it" \
    "$status $(sql 'SELECT count(*) FROM mixed')" "1 2"
for reason in 'north.xml: .*97\.5' 'pair.log: location 2: .*97\.5' 'code-page.xml: .*UTF-8' \
    'notes.txt: no location' 'empty.xml: .*empty' 'huge.xml: .*16 MiB' 'absent.xml: No such' \
    'as in --encoding'; do
    check "the reason is given: $reason" grep -E "$reason" <<<"$said"
done
load --table mixed --encoding cp1252 "$WORK/mixed/code-page.xml"
check_equal "--encoding reads an undeclared code page" \
    "$status $(sql 'SELECT count(*) FROM mixed JOIN "Saved; again" USING (loc)')" "0 6"

iconv -f UTF-8 -t UTF-16LE "$address" >"$WORK/unmarked.xml"
{ cat "$address" && printf '\x81\n' && cat "$WORK/mixed/code-page.xml"; } >"$WORK/two encodings.log"
load --table recoded --encoding cp1252 "$address" "$WORK/unmarked.xml" "$WORK/two encodings.log"
check_equal "and leaves alone what reads without it" \
    "$status $(sql 'SELECT count(*), count(DISTINCT loc) FROM recoded')" "0 4|1"

sql 'CREATE TABLE other (file text, ordinal int, content_id text, loc text)'
load --table other "$address"
check_match "a table of another shape is refused" "$status $said" '^2 .*needs the columns'

cat "$SAMPLES/emergency-call.sip" >>"$WORK/mixed/good.xml"
load --table mixed "$WORK/mixed/good.xml"
check_match "a log that has grown adds only its new location" "$said" 'Loaded 1 .* 1 there already'

# A constraint stands in for the interruption, which makes its moment certain.
mkdir "$WORK/many"
document=$(<"$SAMPLES/ambulance.xml")
for n in {100..399}; do echo "${document/ambulance-4/unit-$n}" >"$WORK/many/$n.xml"; done
sql "CREATE TABLE many (LIKE locations INCLUDING ALL, CONSTRAINT stop CHECK (file !~ '255.xml'))"
load --table many --batch 50 "$WORK/many"
check_equal "a load that stops keeps its whole batches" \
    "$status $(sql 'SELECT count(*) FROM many')" "2 150"
sql 'ALTER TABLE many DROP CONSTRAINT stop'
scripts/load --table many --batch 10 "$WORK/many" >/dev/null &
load --table many --batch 7 "$WORK/many"
wait $!
check_equal "two loads at once finish it without doubling a row" \
    "$status $(sql 'SELECT count(*), count(DISTINCT loc) FROM many')" "0 300|300"

check_match "a terminal shows progress" \
    "$(python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' scripts/load -t many "$WORK/many")" \
    '300 of 300 files'

long=$(printf 'ü%.0s' {1..31})x
for table in batch found new old select 'my calls' "$long"; do
    load --table "$table" "$WORK/mixed/pair.log"
    check_equal "a table can be named $table" "$status $(sql "SELECT count(*) FROM \"$table\"")" "1 1"
done

sed 's/<gml:pos>4/<gml:pos>14/; s/^Call-ID: 7f3c/Call-ID: bad/' "$SAMPLES/emergency-call.sip" |
    cat "$SAMPLES/emergency-call.sip" - >"$WORK/sip.log"
gzip <"$WORK/sip.log" >"$WORK/sip.log.1.gz"
load --table calls --keep-source "$WORK/sip.log"
load --table calls --keep-source "$WORK/sip.log.1.gz"
check_equal "a rotated log adds no row, and a row has its call and its text" \
    "$(sql "SELECT call_id, context ->> 'method', document::pidflo = loc FROM calls")" \
    "7f3c@example.org|INVITE|t"
check_equal "so does a reject" \
    "$(sql "SELECT call_id, warnings, document ~ '<gml:pos>14' FROM calls_rejects")" \
    "bad@example.org|{position_range}|t"

for call in a b b; do
    printf '{"callIdSip": "%s", "text": "<Point><pos>47.5 15.25</pos></Point>"}' $call |
        load --table piped -
done
check_equal "another call at the same place in a file of the same name is new" \
    "$(sql "SELECT string_agg(call_id, ' ' ORDER BY id) FROM piped")" "a b"

cc -O2 bench/write_calls.c -o "$WORK/write_calls"
"$WORK/write_calls" log 9000 >"$WORK/long.log"
mkfifo "$WORK/pipe"

# interrupt TABLE COMMAND...: runs the command once some rows are in and the load awaits the rest.
interrupt() {
    pidflo load --table "$1" "$WORK/pipe" &>"$WORK/said" &
    loading=$!
    exec 3>"$WORK/pipe"
    head -c 20M "$WORK/long.log" >&3
    "${@:2}"
    exec 3>&-
    status=0
    wait $loading 2>/dev/null || status=$?
}
kill_load() { kill -KILL "$loading"; }

interrupt killed kill_load
check_equal "a killed load keeps its batches" \
    "$status $(sql 'SELECT count(*) BETWEEN 1 AND 8999 FROM killed')" "137 t"
load --table killed "$WORK/long.log"
check_equal "and running it again gives each call once" \
    "$status $(sql 'SELECT count(*), count(DISTINCT call_id) FROM killed')" "0 9000|9000"

interrupt lost server_stop load
check_match "a lost server is named with the file" "$status $(<"$WORK/said")" \
    '^2 .*pipe: the load stopped: .*connection'
sed -i '1i local all guest scram-sha-256' "$STAGE/load/pg_hba.conf"
server_start load
sql "CREATE ROLE guest LOGIN PASSWORD 'right'"
PGUSER=guest PGPASSWORD=wrong load "$SAMPLES"
check_match "a wrong password is named" "$status $said" '^2 .*password authentication failed'

createdb -T template0 -E LATIN1 latin
export PGDATABASE=latin
sql 'CREATE SCHEMA geo; CREATE EXTENSION pidflo SCHEMA geo CASCADE;
     CREATE ROLE analyst LOGIN; CREATE SCHEMA AUTHORIZATION analyst;
     GRANT USAGE ON SCHEMA geo TO analyst'
cp "$address" "$WORK/東京.xml"
PGUSER=analyst load "$WORK/東京.xml"
check_equal "an ordinary role loads into LATIN1, with the extension off its path" \
    "$status $(PGCLIENTENCODING=UTF8 sql "SELECT geo.pidflo_civic(loc) ->> 'RD' FROM analyst.locations")" \
    "0 Münzgrabenstraße"

load --dbname absent "$SAMPLES"
check_match "no database is no success" "$status $said" '^2 .*"absent" does not exist'

done_testing
