#!/bin/bash
# The last commit, as an archive and as a clone, builds and runs away from this checkout.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

version=$(sed -n "s/^default_version = '\(.*\)'/\1/p" pidflo.control)
check_equal "META.json has the control file's version" "$(python3 -c '
import json
meta = json.load(open("META.json"))
print(meta["version"], meta["provides"]["pidflo"]["version"])')" "$version $version"

if [[ ! -e .git ]]; then
    skip "the archive and the clone" "this is not a git checkout"
    done_testing
    exit
fi

# install_and_query SOURCE-DIRECTORY: in a stage that has seen no other build. Unoptimised, for speed.
install_and_query() (
    STAGE=$(mktemp -d /tmp/pidflo.XXXXXX)
    trap stage_remove EXIT
    stage_create "$STAGE" &&
        make -s -C "$1" -j"$(nproc)" COPT=-O0 &&
        make -s -C "$1" DESTDIR="$STAGE/root" install &&
        server_start installed &&
        cd "$1" &&
        "$PROJECT_ROOT/test/doc_examples.py" --through-first-query README.md
)

git -c advice.detachedHead=false clone -q "file://$PROJECT_ROOT" "$WORK/clone"
make -s -C "$WORK/clone" dist
python3 -m zipfile -e "$WORK/clone/pidflo-$version.zip" "$WORK/unpacked"
check_equal "the archive holds one folder" "$(ls -A "$WORK/unpacked")" "pidflo-$version"
check "META.json is at its top" test -f "$WORK/unpacked/pidflo-$version/META.json"

check "the archive installs and runs the README's first query" \
    install_and_query "$WORK/unpacked/pidflo-$version"
check "so does the clone" install_and_query "$WORK/clone"
check_equal "a build leaves nothing that git would add" "$(git -C "$WORK/clone" status --short)" ""

done_testing
