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

# Prints the targets of a page's relative links that do not exist.
broken_links() {
    local target
    { grep -oP '\]\(\K[^)#: ]+(?=[)#])' "$1" || true; } | while read -r target; do
        [[ -e $(dirname "$1")/$target ]] || echo "$1: $target"
    done
}

for page in README.md CHANGELOG.md doc/*.md doc/*/*.md; do
    if grep -q '^ *```sql' "$page"; then check "examples in $page" run_examples "$page"; fi
    broken_links "$page" >>"$WORK/links"
done
check_equal "no link is broken" "$(cat "$WORK/links")" ""

fence='```'
printf '%s\n' "${fence}sql" 'SELECT 1 AS n;' "$fence" "${fence}output" ' n' '---' ' 2' "$fence" \
    "${fence}sql" 'SELECT 1 / 0;' "$fence" >"$WORK/untrue.md"
check_match "a wrong output and a failing query are both caught" \
    "$(run_examples "$WORK/untrue.md" || echo failed)" 'md:1:.*md:9:.*division by zero.*failed'

database_create reference -T with_postgis
scripts/lib/reference.py >"$WORK/reference.md"
check "doc/reference.md is current (run scripts/reference)" diff doc/reference.md "$WORK/reference.md"

done_testing
