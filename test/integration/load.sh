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
check_equal "a new database gets the extension, the table and a row a sample" \
    "$status $(sql 'SELECT count(*), count(DISTINCT loc) FROM locations')" "0 6|6"
check_equal "the file's name and the part's are kept" \
    "$(sql 'SELECT file, content_id FROM locations WHERE content_id IS NOT NULL')" \
    "$SAMPLES/emergency-call.sip|fix-1@example.org"
load examples/../examples/samples "$SAMPLES/ambulance.xml"
check_match "a second load adds nothing" "$status $said" '^0 Loaded 0 locations.*6 there already'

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
