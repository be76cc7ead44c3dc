#!/bin/bash
# A database that 1.0.0 made works under this library, before and after ALTER EXTENSION, and its
# catalog then equals a fresh one.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"
. test/archive/archive.sh

RELEASE=1.0.0
RELEASE_COMMIT=7c11f0bd27372fb97c49115221cf4ea15e2e42c6
INSTALLED_LIBRARY=\$libdir/pidflo

# facts DATABASE [CONDITION [CHANGE]]: from test/update/catalog.sql, after a change that is undone.
facts() {
    PGDATABASE=$1 sql <<SQL
BEGIN;
${3-};
$(<test/update/catalog.sql)
SELECT fact FROM facts WHERE ${2:-true} ORDER BY fact COLLATE "C";
ROLLBACK;
SQL
}

# Unoptimised, for speed. The server's user must be able to read it.
build_release() (
    umask 022
    mkdir "$WORK/source"
    git archive "$RELEASE_COMMIT" | tar -x -C "$WORK/source"
    make -s -C "$WORK/source" -j"$(nproc)" COPT=-O0 >&2
)

# Leaves a server running this library on a database that the release filled. Sets `digest`.
make_released_archive() {
    local -x ARCHIVE_VERSION=$RELEASE ARCHIVE_LIBRARY=
    if git cat-file -e "$RELEASE_COMMIT" 2>/dev/null; then
        build_release
        ARCHIVE_LIBRARY=$WORK/source/pidflo
        check "the released script is the one that $RELEASE built" \
            cmp {"$WORK/source/sql",sql/released}/"pidflo--$RELEASE.sql"
    else
        skip "data written by the released library" "its commit is not in this checkout"
    fi
    server_start update
    archive_create updated
    # A view of each released call fails the update if that drops a function.
    as_clerk <<'SQL'
SELECT format('CREATE VIEW call_%s AS SELECT answer::text FROM (SELECT %s AS answer FROM arguments) AS call',
              row_number() OVER (), expression)
  FROM calls \gexec
SQL
    digest=$(archive_digest)
    if [[ -n $ARCHIVE_LIBRARY ]]; then
        archive_use_library "$INSTALLED_LIBRARY"
        archive_create misread
        as_clerk <test/update/misread.sql
        archive_use_library "$INSTALLED_LIBRARY"
        has_misread=yes
    fi
    server_stop update
    server_start update
    export PGDATABASE=updated
}

# check_use STAGE-OF-THE-UPDATE
check_use() {
    check_archive "$1" "$digest"
    check_equal "$1: hash partitions hold each value where it is looked for" "$(as_clerk "
        SELECT count(*) FILTER (WHERE NOT satisfies_hash_partition(
                   'by_hash'::regclass, 2, right(tableoid::regclass::text, 1)::int, loc)), count(*) > 0
          FROM by_hash")" "0|t"
    as_clerk 'CALL add_fixes(501, 1000); ANALYZE history'
    check_equal "$1: new rows join the old indexes" "$(as_clerk 'SELECT failed_searches()' 2>&1)" ""
    as_clerk 'DELETE FROM history WHERE id > 500' 'VACUUM ANALYZE history'
}

# The server looks a function's symbol up when it validates the function.
missing_symbols() {
    sql "SELECT fmgr_c_validator(oid) FROM pg_proc WHERE probin LIKE '%pidflo'" 2>&1 | sed '/^$/d'
}

released_answers() {
    as_clerk "SELECT expression, count(*), md5(string_agg(answer, '' ORDER BY id))
                FROM answers() GROUP BY 1 ORDER BY 1"
}

outdated() {
    as_clerk 'SELECT array_agg(id ORDER BY id) FROM "Misread" WHERE pidflo_is_outdated(loc)' \
        'SELECT count(*) FROM samples WHERE pidflo_is_outdated(loc)'
}

# By the index: the long edge's northern bulge, the floor, and the call at its baseline.
found_by_index() {
    PGOPTIONS='-c enable_seqscan=off' as_clerk "SELECT array_agg(id ORDER BY id) FROM \"Misread\"
        WHERE loc && ST_Point(11, 60.003) OR loc @> '{\"FLR\": \"7\"}'::jsonb OR loc && ST_Point(15.0005, 47)"
}

# The manual's own statement, on bytes that the release wrote.
check_repair() {
    export PGDATABASE=misread
    sql 'ALTER EXTENSION pidflo UPDATE'
    check_equal "the misread values are found, and no others" "$(outdated)" $'{1,2,3,4,5}\n0'
    check_equal "the old indexes miss what is corrected" "$(found_by_index)" ""
    check_equal "they can all be used before the repair" \
        "$(as_clerk "SELECT count(*) FROM (SELECT loc + '1 s'::interval, pidflo_as_geojson(loc) FROM \"Misread\" OFFSET 0) AS t")" 7
    sql_blocks_of doc/guide/upgrading.md | as_clerk
    check_equal "the repair leaves none" "$(outdated)" $'\n0'
    check_equal "each kind of column then holds what the document gives today" "$(as_clerk '
        SELECT count(*) FROM "Misread" m JOIN sent USING (id), pidflo_parse(xml) AS fresh
         WHERE ROW(m.loc, fixes[2], "the fix"::pidflo, sent.loc, footprint)::record
            *= ROW(fresh, fresh, fresh, fresh, fresh::geometry)::record')" 7
    check_equal "and the indexes find it" "$(found_by_index)" '{3,4,6}'
    check_equal "text that the release wrote restores, though a sender's is refused" \
        "$(as_clerk "SELECT count(*) FROM doubtful
                      WHERE dumped::pidflo = loc AND pidflo_try_parse(' ' || dumped) IS NULL")" 3
}

# check_noticed WHAT CHANGE: had the install script alone made this change, the catalogs would differ.
check_noticed() {
    local changed
    changed=$(facts fresh true "$2")
    check_match "the comparison notices $1" "$(diff <(echo "$updated_facts") <(echo "$changed"))" pidflo
}

check "released scripts are unchanged" env -C sql/released sha256sum --check --strict SHA256SUMS

make_released_archive
promises=$(facts updated promised)
check_equal "the library has every symbol that the old catalog names" "$(missing_symbols)" ""
check_use "before the update"
answers_before=$(released_answers)
check_match "there are promises and answers to compare" "$promises $answers_before" \
    'pidflo_time\(lo\.pidflo\): result.*pidflo_time\(pidflo\)\|'

sql 'ALTER EXTENSION pidflo UPDATE'
check_equal "the update reaches this version" \
    "$(sql "SELECT installed_version = default_version AND installed_version <> '$RELEASE'
              FROM pg_available_extensions WHERE name = 'pidflo'")" t
check_use "after the update"
may_be_in="SELECT array_agg(id ORDER BY id) FROM history
            WHERE pidflo_may_be_in(loc, 'POINT(15.02 47.01)', '2026-03-01 12:04Z', '90 s')"
check_match "a prediction finds rows in the released index" \
    "$(PGOPTIONS='-c enable_seqscan=off' as_clerk "EXPLAIN $may_be_in" "$may_be_in")" 'history_search.*\{[0-9]+,'
check_equal "and the same as a scan" "$(PGOPTIONS='-c enable_seqscan=off' as_clerk "$may_be_in")" \
    "$(PGOPTIONS='-c enable_indexscan=off -c enable_bitmapscan=off' as_clerk "$may_be_in")"
check_equal "released calls answer as before the update" \
    "$(comm -23 <(sort <<<"$answers_before") <(released_answers | sort))" ""
check_equal "released objects keep their arguments and results" \
    "$(LC_ALL=C comm -23 <(echo "$promises") <(facts updated promised))" ""

if [[ -n ${has_misread-} ]]; then check_repair; fi

archive_create fresh
updated_facts=$(facts updated)
check_equal "the updated catalog equals a fresh one" "$(diff <(echo "$updated_facts") <(facts fresh))" ""

check_noticed "a function left out" "CREATE FUNCTION lo.pidflo_new() RETURNS int RETURN 1;
                                     ALTER EXTENSION pidflo ADD FUNCTION lo.pidflo_new()"
check_noticed "a cost" 'ALTER FUNCTION lo.pidflo_time(lo.pidflo) COST 12345'
check_noticed "a comment" "COMMENT ON TYPE lo.pidflo IS 'Another.'"
check_noticed "a support function" 'ALTER FUNCTION lo.pidflo_time(lo.pidflo) SUPPORT textlike_support'
check_noticed "an operator's estimator" 'ALTER OPERATOR lo.= (lo.pidflo, lo.pidflo) SET (RESTRICT = neqsel)'
check_noticed "a member of an operator class" \
    'ALTER OPERATOR FAMILY lo.pidflo_gist_ops USING gist ADD OPERATOR 99 lo.= (lo.pidflo, lo.pidflo)'

done_testing
