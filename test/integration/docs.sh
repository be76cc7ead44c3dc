#!/bin/bash
# The manual's examples are true, its links lead somewhere, and its reference is current.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

server_start docs
createdb with_postgis
PGDATABASE=with_postgis sql 'CREATE EXTENSION postgis'

run_examples() {
    createdb -T with_postgis page
    local status=0
    PGDATABASE=page test/doc_examples.py "$1" || status=$?
    dropdb --force page
    return $status
}

# follow_tutorial DATABASE PAGE
follow_tutorial() {
    PATH=$STAGE_BIN:$PATH test/doc_examples.py --tutorial "$@"
}

# Prints the anchor of each of a page's headings, as GitHub makes them.
anchors() {
    # shellcheck disable=SC2016 # the fences of Markdown
    sed -nE '/^ *```/,/^ *```/d; s/^#+ +//p' "$1" | tr '[:upper:] ' '[:lower:]-' |
        tr -cd '[:alnum:]_\n-' | awk '{ print $0 (seen[$0] ? "-" seen[$0] : ""); seen[$0]++ }'
}

# Prints the targets of a page's relative links whose file or heading does not exist.
broken_links() {
    local target file
    { grep -oP '\]\(\K[^): ]+(?=\))' "$1" || true; } | while read -r target; do
        file=$1
        [[ $target == '#'* ]] || file=$(dirname "$1")/${target%%#*}
        if [[ ! -e $file ]] ||
            { [[ $target == *'#'* ]] && ! grep -qxF -- "${target#*#}" <(anchors "$file"); }; then
            echo "$1: $target"
        fi
    done
}

for page in README.md CHANGELOG.md doc/*.md doc/*/*.md; do
    if [[ $page == doc/guide/tutorial.md ]]; then
        check "the tutorial can be followed" follow_tutorial calls "$page"
    elif grep -q '^ *```sql' "$page"; then
        check "examples in $page" run_examples "$page"
    fi
    broken_links "$page" >>"$WORK/links"
done
check_equal "no link is broken" "$(cat "$WORK/links")" ""

# The recipe for managed databases runs as a tutorial, so that nothing creates the extension.
createdb -T with_postgis mydb
{ echo '## Install' && sed -n '/^## Managed databases/,/^## Scaling/p' doc/guide/operations.md; } \
    >"$WORK/managed.md"
check "converted rows go into a database with only PostGIS" follow_tutorial mydb "$WORK/managed.md"
check_equal "a call's footprint holds its centre" "$(PGDATABASE=mydb sql "
    SELECT ST_Intersects(footprint, ST_Point(15.4214, 47.0766, 4326))
      FROM converted WHERE call_id = '7f3c@example.org'")" t

fence='```'
printf '%s\n' "${fence}sql" 'SELECT 1 AS n;' "$fence" "${fence}output" ' n' '---' ' 2' "$fence" \
    "${fence}sql" 'SELECT 1 / 0;' "$fence" >"$WORK/untrue.md"
check_match "a wrong output and a failing query are both caught" \
    "$(run_examples "$WORK/untrue.md" || echo failed)" 'md:1:.*md:9:.*division by zero.*failed'

# follow_lines LINE...: a page that has those lines after its section "Install".
follow_lines() {
    printf '%s\n' '## Install' '### Debian' '```sh' '# as root' 'exit 3' '```' '## Use' "$@" \
        >"$WORK/tutorial.md"
    follow_tutorial calls "$WORK/tutorial.md" 2>&1 || echo failed
}

check_equal "a tutorial runs in one shell, but for its installation and what is marked" \
    "$(follow_lines '```sh' 'n=1' '```' '<!-- not run -->' '```sh' 'exit 4' '```' \
        '```sh' 'declare -p n' '```' '```output' 'declare -- n="1"' '```')" ""
check_match "a command that fails in it is caught" \
    "$(follow_lines '```sh' 'false && true' '```')" 'line 8, with status 1.*failed'
check_match "so is a wrong output" \
    "$(follow_lines '```sh' 'echo 1' '```' '```output' 2 '```')" 'md:8:.*-2.*\+1.*failed'

printf '%s\n' '# Is it here, or not?' "${fence}sh" '# comment' "$fence" \
    '[a](#is-it-here-or-not) [b](links.md#is-it-here-or-not)' \
    '[c](#comment) [d](links.md#absent) [e](absent.md)' >"$WORK/links.md"
check_equal "a missing heading and a missing file are both caught" \
    "$(broken_links "$WORK/links.md" | sed 's/.*: //' | xargs)" '#comment links.md#absent absent.md'

database_create reference -T with_postgis
scripts/lib/reference.py >"$WORK/reference.md"
check "doc/reference.md is current (run scripts/reference)" diff doc/reference.md "$WORK/reference.md"

done_testing
