#!/bin/bash
# Each fuzz target keeps its promises on its seeds; under the sanitizers, if it needs no server.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"
. test/fuzz/seeds.sh

flock Makefile make -s -j"$(nproc)" "${FUZZ_TARGETS[@]/#/build/replay/}"
for target in "${FUZZ_TARGETS[@]}"; do
    write_seeds "$target" "$WORK/$target"
    check "$target" "build/replay/$target" "$WORK/$target"/*
done

server_start fuzz jit=off
sql <test/fuzz/jsonb.sql
for target in "${JSONB_TARGETS[@]}"; do
    jsonb_seeds "$target" >"$WORK/seeds"
    check "jsonb: $target" python3 test/fuzz/mutate_jsonb.py "$target" 0 0 <"$WORK/seeds"
done
done_testing
