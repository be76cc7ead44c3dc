# shellcheck shell=bash
# Private throwaway servers. Source this; it needs PROJECT_ROOT, and honours PG_CONFIG.
#
# PostgreSQL finds its extensions relative to its own binary. So a stage holds a copy of that
# binary, links to everything installed beside it, and this checkout's build. The system's
# directories and clusters are never written to.

PG_CONFIG=${PG_CONFIG:-pg_config}

# The server refuses to run as root.
as_server_user() {
    if [[ $EUID -eq 0 ]]; then
        (cd / && setpriv --reuid=postgres --regid=postgres --clear-groups "$@")
    else
        "$@"
    fi
}

# stage_create DIR: sets STAGE and STAGE_BIN. DIR is short, as it will hold sockets.
stage_create() {
    STAGE=$1
    local bindir directory
    bindir=$("$PG_CONFIG" --bindir)
    STAGE_BIN=$STAGE/root$bindir
    [[ -d $STAGE_BIN ]] && return
    for directory in "$bindir" "$("$PG_CONFIG" --sharedir)" "$("$PG_CONFIG" --pkglibdir)"; do
        (umask 022 && mkdir -p "$STAGE/root$directory" &&
            cp -Rsn "$directory/." "$STAGE/root$directory")
    done
    find "$STAGE/root" -type l -name 'pidflo*' -delete
    cp --remove-destination "$bindir"/{postgres,initdb,pg_ctl,pg_upgrade} "$STAGE_BIN"
    chmod -R a+rX "$STAGE_BIN"
    if [[ $EUID -eq 0 ]]; then chown postgres: "$STAGE"; fi
}

# Builds the checkout and installs it into the stage.
stage_install() {
    make -s -C "$PROJECT_ROOT" -j"$(nproc)" PG_CONFIG="$PG_CONFIG" all
    make -s -C "$PROJECT_ROOT" PG_CONFIG="$PG_CONFIG" DESTDIR="$STAGE/root" install
    stage_check_moved
}

# Some builds, such as conda's, keep to their own directories when copied. They would quietly run
# whichever pidflo is installed there, so that has to be this one.
stage_check_moved() {
    local shown ours
    shown=$(as_server_user "$STAGE_BIN/initdb" --show -D "$STAGE/none" 2>&1) || true
    [[ $shown == *"share_path=$("$PG_CONFIG" --sharedir)"* ]] || return 0
    while read -r ours; do
        cmp -s "$ours" "${ours#"$STAGE/root"}" && continue
        echo "This PostgreSQL loads only from its own directories. Run \`make install\` first." >&2
        return 1
    done < <(find "$STAGE/root" -type f -name 'pidflo*')
}

# server_start NAME [SETTING=VALUE...]: starts it, new unless it exists, and points PG* at it.
server_start() {
    local data=$STAGE/$1
    shift
    if [[ ! -d $data ]]; then
        as_server_user "$STAGE_BIN/initdb" -D "$data" -U postgres -A trust -E UTF8 --no-locale \
            --no-sync >/dev/null
        printf '%s\n' "listen_addresses=''" "unix_socket_directories='$data'" port=5432 \
            fsync=off "$@" >>"$data/postgresql.conf"
    fi
    server_use "${data##*/}"
    as_server_user "$STAGE_BIN/pg_ctl" -s -w -D "$data" -l "$data/server.log" start ||
        { cat "$data/server.log" >&2 && return 1; }
}

server_use() {
    unset PGHOSTADDR PGSERVICE PGOPTIONS PGREQUIREAUTH PGREQUIREPEER PGTARGETSESSIONATTRS
    export PGHOST=$STAGE/$1 PGPORT=5432 PGUSER=postgres PGDATABASE=postgres
}

# server_stop NAME [MODE]
server_stop() {
    if [[ -f $STAGE/$1/postmaster.pid ]]; then
        as_server_user "$STAGE_BIN/pg_ctl" -s -w -D "$STAGE/$1" -m "${2:-fast}" stop
    fi
}

stage_stop_servers() {
    local pid_file
    for pid_file in "$STAGE"/{*,*/*}/postmaster.pid; do
        server_stop "$(dirname "${pid_file#"$STAGE/"}")" immediate || true
    done
}

stage_remove() {
    stage_stop_servers
    rm -rf "$STAGE"
}

# A stage with nothing of ours in it yet, removed when the script ends.
stage_empty() {
    STAGE=$(mktemp -d /tmp/pidflo.XXXXXX)
    trap stage_remove EXIT
    trap 'exit 130' INT
    trap 'exit 143' TERM HUP
    stage_create "$STAGE"
}

# The same with this checkout installed. Its psql comes first.
stage_temporary() {
    stage_empty
    stage_install
    PATH=$STAGE_BIN:$PATH
}
