# shellcheck shell=bash
# Finds what is missing from this machine and, on Debian and its relatives, installs it.
# Source this; it needs PROJECT_ROOT, and honours PG_CONFIG.

has_command() {
    command -v "$1" >/dev/null
}

as_root() {
    if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@" \
        </dev/null >/dev/null
}

# install_packages PACKAGE...: says so first. Ends the script where it cannot install them.
install_packages() {
    (($# > 0)) || return 0
    if ! has_command apt-get || { [[ $EUID -ne 0 ]] && ! has_command sudo; }; then
        echo "Please install these packages (as Debian names them), then try again: $*" >&2
        exit 1
    fi
    echo "Installing the missing Debian packages: $*" >&2
    apt_get update || echo "Could not update the package lists; trying the ones at hand." >&2
    apt_get install -y --no-install-recommends --no-upgrade "$@"
}

# need_commands COMMAND[:PACKAGE]...
need_commands() {
    local need missing=()
    for need; do
        has_command "${need%%:*}" || missing+=("${need##*:}")
    done
    install_packages "${missing[@]}"
}
