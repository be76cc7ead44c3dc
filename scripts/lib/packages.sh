# shellcheck shell=bash
# Finds what is missing from this machine and, on Debian and its relatives, installs it.
# Source this; it honours PG_CONFIG.

has_command() {
    command -v "$1" >/dev/null
}

as_root() {
    if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

# Two test suites may want packages at once, and apt waits for only one of its own locks.
apt_get() {
    as_root flock /etc/apt env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=120 "$@" </dev/null >/dev/null
}

can_install() {
    has_command apt-get && { [[ $EUID -eq 0 ]] || has_command sudo; }
}

update_package_lists() {
    [[ -z ${package_lists_updated-} ]] || return 0
    package_lists_updated=yes
    echo "Some packages are missing. Updating Debian's package lists." >&2
    apt_get update || echo "That failed; trying the lists at hand." >&2
}

ask_for_packages() {
    echo "Please install these packages, as Debian names them, and try again: $*" >&2
    exit 1
}

# install_packages PACKAGE...: says so first. Ends the script where it cannot install them.
install_packages() {
    (($# > 0)) || return 0
    can_install || ask_for_packages "$@"
    update_package_lists
    echo "Installing the missing Debian packages: $*" >&2
    apt_get install -y --no-install-recommends --no-upgrade "$@" || ask_for_packages "$@"
}

# need_commands COMMAND[:PACKAGE]...
need_commands() {
    local need missing=()
    for need; do
        has_command "${need%%:*}" || missing+=("${need##*:}")
    done
    install_packages "${missing[@]}"
}

# need_node_modules DIRECTORY: what its package.json names, installed beside that file.
need_node_modules() {
    need_commands npm
    (cd "$1" && npm ls &>/dev/null) && return
    echo "Installing npm packages in $(realpath "$1")/node_modules." >&2
    (cd "$1" && npm install --ignore-scripts --no-audit --no-fund --loglevel=error >&2)
}

# What the dashboard's tests and benchmark run on. Exports CHROMIUM, unless the user has set it.
need_dashboard_and_chromium() {
    need_commands node:nodejs
    need_node_modules "$PROJECT_ROOT/examples/dashboard"
    [[ -n ${CHROMIUM-} ]] || need_commands chromium
    export CHROMIUM=${CHROMIUM:-$(command -v chromium)}
}

DEBIAN_POSTGRESQL=/usr/lib/postgresql
OLDEST_POSTGRESQL=14

# What the installation behind a pg_config lacks, as Debian's packages for that major version.
missing_postgresql() {
    local pg_config=$1 major=$2
    has_file() { [[ -e $("$pg_config" "$1" 2>/dev/null)/$2 ]]; }
    has_file --bindir initdb || echo "postgresql-$major"
    has_file --includedir-server postgres.h || echo "postgresql-server-dev-$major"
    has_file --sharedir extension/postgis.control || echo "postgresql-$major-postgis-3"
}

missing_build_tools() {
    local command library
    for command in gcc make pkg-config python3; do
        has_command "$command" || echo "$command"
    done
    [[ ! -e /etc/debian_version || -e /usr/include/stdio.h ]] || echo libc6-dev
    for library in libxml-2.0:libxml2-dev proj:libproj-dev libarchive:libarchive-dev \
        libpcap:libpcap-dev libpq:libpq-dev zlib:zlib1g-dev; do
        pkg-config --exists "${library%:*}" 2>/dev/null || echo "${library#*:}"
    done
}

# The major versions that Debian's packages have installed a server of, newest first.
installed_majors() {
    local server major
    for server in "$DEBIAN_POSTGRESQL"/*/bin/initdb; do
        major=${server#"$DEBIAN_POSTGRESQL"/}
        major=${major%%/*}
        if [[ $major =~ ^[0-9]+$ ]] && ((major >= OLDEST_POSTGRESQL)); then echo "$major"; fi
    done | sort -rn
}

# An installed server that apt can complete, or else the distribution's own version.
installable_major() {
    local major
    for major in $(installed_majors); do
        if apt-get -s install "postgresql-server-dev-$major" "postgresql-$major-postgis-3" \
            &>/dev/null; then
            echo "$major"
            return
        fi
    done
    apt-cache depends postgresql | sed -nE 's/.*Depends: postgresql-([0-9]+)$/\1/p' | head -n 1
}

# Sets PG_CONFIG: the user's, else one that lacks nothing, else one that packages can provide.
choose_postgresql() {
    local candidate major
    [[ ${PG_CONFIG:-pg_config} == pg_config ]] || return 0
    for candidate in pg_config $(installed_majors | sed "s|.*|$DEBIAN_POSTGRESQL/&/bin/pg_config|"); do
        if [[ -z $(missing_postgresql "$candidate" "") ]]; then
            PG_CONFIG=$("$candidate" --bindir)/pg_config
            return
        fi
    done
    PG_CONFIG=pg_config
    can_install || return 0
    update_package_lists
    major=$(installable_major)
    PG_CONFIG=$DEBIAN_POSTGRESQL/$major/bin/pg_config
}

# Debian's server package would otherwise create a cluster and start it.
install_without_cluster() (
    setting=/etc/postgresql-common/createcluster.d/zz-pidflo.conf
    trap 'as_root rm -f "$setting"' EXIT
    as_root mkdir -p "${setting%/*}"
    as_root tee "$setting" <<<'create_main_cluster = false' >/dev/null
    install_packages "$@"
)

# All that it takes to build pidflo and run it in a server. Exports PG_CONFIG.
need_postgresql() {
    local major missing
    choose_postgresql
    export PG_CONFIG
    if [[ $PG_CONFIG =~ ^$DEBIAN_POSTGRESQL/([0-9]+)/ ]]; then
        major=${BASH_REMATCH[1]}
    elif [[ -n $(missing_postgresql "$PG_CONFIG" "") ]]; then
        mapfile -t missing < <(missing_build_tools && missing_postgresql "$PG_CONFIG" NN)
        ask_for_packages "${missing[@]}" "(for the PostgreSQL of $PG_CONFIG, version NN, 14 to 18)"
    fi
    mapfile -t missing < <(missing_build_tools && missing_postgresql "$PG_CONFIG" "${major-}")
    if [[ " ${missing[*]} " == *" postgresql-${major-} "* ]] && can_install; then
        install_without_cluster "${missing[@]}"
    else
        install_packages "${missing[@]}"
    fi
}
