#!/bin/bash
# Each fuzz target keeps its promises on its seeds, under the sanitizers.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"
. test/fuzz/seeds.sh

flock Makefile make -s -j"$(nproc)" "${FUZZ_TARGETS[@]/#/build/replay/}"
for target in "${FUZZ_TARGETS[@]}"; do
    write_seeds "$target" "$WORK/$target"
    check "$target" "build/replay/$target" "$WORK/$target"/*
done
done_testing
