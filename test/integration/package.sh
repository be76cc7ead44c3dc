#!/bin/bash
# The last commit, as an archive and as a clone, builds and runs away from this checkout.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

version=$(sed -n "s/^default_version = '\(.*\)'/\1/p" pidflo.control)
check_equal "META.json has the control file's version" "$(python3 -c '
import json
meta = json.load(open("META.json"))
print(meta["version"], meta["provides"]["pidflo"]["version"])')" "$version $version"
check_match "so has debian/changelog" "$(head -n 1 debian/changelog)" "^pidflo \\($version\\)"

# Prints the options that its input names, one on each line.
options_in() {
    grep -oP '(?<![\w-])--?[a-zA-Z][a-z-]*' | sort -u
}

# Only the line after .TP counts, where an option is described and not just mentioned.
grep -A 1 '^\.TP' src/cli/pidflo.1 | sed 's/\\-/-/g' | options_in >"$WORK/described"
for command in "" load convert check; do
    # Examples also have other programs' options.
    "$STAGE_BIN/pidflo" ${command:+"$command"} --help | grep -v '^  psql '
done | options_in >"$WORK/offered"
check_equal "the manual page describes each option in the command's help" \
    "$(comm -23 "$WORK/offered" "$WORK/described")" ""

if [[ ! -e .git ]]; then
    skip "the archive and the clone" "this is not a git checkout"
    done_testing
    exit
fi

# install_and_query SOURCE-DIRECTORY [BUILD-DIRECTORY]: in a stage that has seen no other build.
# As users build it, with no assertions, but unoptimised for speed.
install_and_query() (
    STAGE=$(mktemp -d /tmp/pidflo.XXXXXX)
    trap stage_remove EXIT
    unset ASSERTIONS
    make=(make -s -C "$1")
    [[ -z ${2-} ]] || make=(make -s -C "$2" -f "$1/Makefile")
    stage_create "$STAGE" &&
        "${make[@]}" -j"$(nproc)" COPT=-O0 &&
        "${make[@]}" DESTDIR="$STAGE/root" install &&
        server_start installed &&
        cd "$1" &&
        PATH=$STAGE_BIN:$PATH "$PROJECT_ROOT/test/doc_examples.py" --through-first-query README.md
)

git -c advice.detachedHead=false clone -q "file://$PROJECT_ROOT" "$WORK/clone"
make -s -C "$WORK/clone" dist
python3 -m zipfile -e "$WORK/clone/pidflo-$version.zip" "$WORK/unpacked"
check_equal "the archive holds one folder" "$(ls -A "$WORK/unpacked")" "pidflo-$version"
check "META.json is at its top" test -f "$WORK/unpacked/pidflo-$version/META.json"

check "the clone installs and runs the README's first query" install_and_query "$WORK/clone"

# The stale object stands for one that a build for another server left behind.
mkdir "$WORK/elsewhere"
echo stale >"$WORK/unpacked/pidflo-$version/src/core/base/arena.o"
sources_before=$(find "$WORK/unpacked" | sort)
check "so does the archive, built in another directory" \
    install_and_query "$WORK/unpacked/pidflo-$version" "$WORK/elsewhere"
check_equal "which adds nothing beside the sources" \
    "$(diff <(echo "$sources_before") <(find "$WORK/unpacked" | sort))" ""
said=$(make -s -C "$WORK/clone" COMMAND_PACKAGES=absent-library DESTDIR="$WORK/bare" ASSERTIONS= install 2>&1)
check_match "without the command's libraries, make says so and installs the rest" \
    "$(find "$WORK/bare" -regex '.*/pidflo\(.so\)?' -printf '%f ')$said" '^pidflo.so The .*left out.*absent-library'
check_equal "a build leaves nothing that git would add" "$(git -C "$WORK/clone" status --short)" ""

done_testing
