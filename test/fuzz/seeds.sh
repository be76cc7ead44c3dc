# shellcheck shell=bash
# The fuzz targets and their seeds. Source this from the project's root.

# shellcheck disable=SC2034
FUZZ_TARGETS=(xml scanner receive message log bulk json json_records aml capture
    pcapng tlv dhcp stored)

# write_hex_lines DIR: each line of input, in hex, becomes a file.
write_hex_lines() {
    python3 -c '
import pathlib, sys
for number, line in enumerate(sys.stdin):
    pathlib.Path(sys.argv[1], f"seed-{number}").write_bytes(bytes.fromhex(line))' "$1"
}

# write_seeds TARGET DIR. test/fuzz/seeds/TARGET.hex also keeps the inputs that once broke it.
write_seeds() {
    local document
    mkdir -p "$2"
    case $1 in
    xml | scanner) cp test/documents/*.xml "$2" ;;
    message) cp examples/samples/* test/fuzz/seeds/*.txt "$2" ;;
    log) cp test/fuzz/seeds/logs/* "$2" ;;
    bulk) cp examples/samples/*.{json,xml} "$2" ;;
    json) split -l 1 test/fuzz/seeds/json.lines "$2/" ;;
    json_records) split -l 1 test/fuzz/seeds/json_records.lines "$2/" ;;
    aml) split -l 1 test/fuzz/seeds/aml.txt "$2/" ;;
    pcapng) gzip -dc test/captures/udp4.pcapng.gz >"$2/udp4" ;;
    receive)
        for document in test/documents/*.xml; do
            { printf '\1' && cat "$document"; } >"$2/${document##*/}"
        done
        ;;
    esac
    {
        [[ $1 != stored ]] || grep -hv '^#' test/stored/*.tsv | cut -f 2
        [[ ! -f test/fuzz/seeds/$1.hex ]] || cat "test/fuzz/seeds/$1.hex"
    } | write_hex_lines "$2"
}

# The readers of jsonb, which need a server: see scripts/fuzz-jsonb.
JSONB_TARGETS=(cast civic nena)

# jsonb_seeds TARGET: one on each line. TARGET.lines also keeps the inputs that once broke it.
jsonb_seeds() {
    local document
    cat "test/fuzz/seeds/$1.lines"
    [[ $1 == cast ]] || return 0
    for document in test/documents/*.xml; do
        printf '%s\n' "\\set xml \`cat '$document'\`" "SELECT :'xml'::pidflo::jsonb;"
    done | psql -XqAt -v ON_ERROR_STOP=1
}
