# shellcheck shell=bash
# Source this; it needs PROJECT_ROOT.

# copy_checkout DIRECTORY: with changes that are not committed yet, and without what was built here.
copy_checkout() {
    rm -rf "$1"
    mkdir "$1"
    { git -C "$PROJECT_ROOT" ls-files -z --cached --others --exclude-standard && printf '.git\0'; } |
        tar -c -C "$PROJECT_ROOT" --null --ignore-failed-read -T - | tar -x --no-same-owner -C "$1"
}
