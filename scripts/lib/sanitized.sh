# shellcheck shell=bash
# A stage whose extension and command run under ASan and UBSan. Source this after server.sh.

# As stage_temporary. The build is kept in build/sanitized.
stage_sanitized() {
    local build=$PROJECT_ROOT/build/sanitized
    stage_empty
    mkdir -p "$build"
    make -s -C "$build" -f "$PROJECT_ROOT/Makefile" -j"$(nproc)" PG_CONFIG="$PG_CONFIG" CC=gcc \
        ASSERTIONS=1 SANITIZED=1 DESTDIR="$STAGE/root" install
    stage_check_moved
    PATH=$STAGE_BIN:$PATH

    # Reports go to files, since a test may expect a failure and throw its message away.
    # UBSan's own goes to standard error whatever is asked, so ASan reports its abort.
    REPORTS=$STAGE/root/reports
    mkdir -m 1777 "$REPORTS"
    export ASAN_OPTIONS=log_path=$REPORTS/report:handle_abort=1
    export UBSAN_OPTIONS=log_path=$REPORTS/report:abort_on_error=1

    gcc -shared -fPIC -fsanitize=address -Wl,-z,initfirst "$PROJECT_ROOT/test/sanitized/first.c" \
        -o "$STAGE/root/first.so"

    # ASan must be loaded before the server starts, and C++ with it for the exceptions of GEOS.
    # The server frees little when it ends, and measures its stack by the addresses of variables.
    mv "$STAGE_BIN/postgres" "$STAGE_BIN/postgres.plain"
    cat >"$STAGE_BIN/postgres" <<SCRIPT
#!/bin/bash
export LD_PRELOAD="$(gcc -print-file-name=libasan.so) $STAGE/root/first.so libstdc++.so.6"
export ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0:detect_stack_use_after_return=0
exec "$STAGE_BIN/postgres.plain" "\$@"
SCRIPT
    chmod 755 "$STAGE_BIN/postgres"
}

# Prints what the sanitizers have reported since the last call, and fails if there is any.
sanitizers_are_silent() {
    local report status=0
    for report in "$REPORTS"/*; do
        [[ -f $report ]] || continue
        head -n 60 "$report" >&2
        rm "$report"
        status=1
    done
    return $status
}
