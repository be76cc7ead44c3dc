# shellcheck shell=bash
# A database for the tests of backup, replication and settings. PostGIS, pidflo and the tables each
# have a schema, and the tables belong to an ordinary role. Source this after tap.sh.

export PGCLIENTENCODING=UTF8

# archive_create NAME [CREATEDB-OPTION...]: and points PGDATABASE at it. ARCHIVE_VERSION, if set, is
# the version of pidflo to create, and ARCHIVE_LIBRARY the library that runs it.
archive_create() {
    local version=
    [[ -z ${ARCHIVE_VERSION-} ]] || version="VERSION '$ARCHIVE_VERSION'"
    createdb "$@"
    export PGDATABASE=$1
    [[ -n $(sql "SELECT to_regrole('clerk')") ]] || sql 'CREATE ROLE clerk LOGIN'
    sql "CREATE SCHEMA gis; CREATE EXTENSION postgis SCHEMA gis; CREATE SCHEMA lo;
         CREATE EXTENSION pidflo SCHEMA lo $version;
         GRANT USAGE ON SCHEMA gis, lo TO clerk; CREATE SCHEMA app AUTHORIZATION clerk"
    [[ -z ${ARCHIVE_LIBRARY-} ]] || archive_use_library "$ARCHIVE_LIBRARY"
    sed '/^CREATE EXTENSION/d' sql/setup.sql test/archive/{tables,answers}.sql | as_clerk
}

# archive_use_library PATH: for later sessions. The catalog is changed, and not the installed file,
# as some servers load only from their own directories, which tests must not write to.
archive_use_library() {
    sql "UPDATE pg_proc SET probin = '$1' WHERE probin LIKE '%/pidflo'"
}

# as_clerk [QUERY...]: as `sql`, with the three schemas on the path.
as_clerk() {
    PGUSER=clerk PGOPTIONS="-c search_path=app,lo,gis -c jit=off ${PGOPTIONS-}" sql "$@"
}

# The number of rows and a digest of them, for each table.
archive_digest() {
    as_clerk "SELECT source, count(*), md5(string_agg(content, '' ORDER BY content))
                FROM contents GROUP BY 1 ORDER BY 1"
}

# check_archive NAME DIGEST
check_archive() {
    check_equal "$1: equal values" "$(archive_digest)" "$2"
    check_equal "$1: working indexes" "$(as_clerk 'SELECT failed_searches()' 2>&1)" ""
}
