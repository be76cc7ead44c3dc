# Reports each include that goes up the layers of src, and each use of a library outside the folders
# that may know it. Takes C files by their paths from the project's root.

BEGIN {
    # Lowest first. A folder may include itself and those before it.
    count = split("core/base core/geom core/shape core/motion core/track core/index " \
                  "format/common format/tree format/xml format/parse format/storage " \
                  "format/export format/address format/binary format/message format/log " \
                  "format/extract " \
                  "cli/base cli/capture cli/input cli/output cli/database cli/commands " \
                  "pg/base pg/postgis pg/jsonb pg/functions pg/index", folders)
    for (i = 1; i <= count; i++)
        rank[folders[i]] = i
}

function complain(message) {
    print FILENAME ":" FNR ": " message
    failed = 1
}

function folder_of(path) {
    sub(/\/?[^\/]*$/, "", path)
    return path
}

FILENAME !~ /^src\// { next }

FNR == 1 {
    here = folder_of(substr(FILENAME, length("src/") + 1))
    if (!(here in rank))
        complain("the folder src/" here " has no place in scripts/lib/layers.awk")
}

(here in rank) && /^[ \t]*#[ \t]*include[ \t]*["<]/ {
    split($0, parts, /["<>]/)
    header = parts[2]
    if (header ~ /(^|\/)\.\.\//)
        complain("name " header " by its path from src")
    else if (header ~ /^(core|format|cli|pg)\//) {
        there = folder_of(header)
        if (!(there in rank) || rank[there] > rank[here])
            complain(here " may not include " header ", which is in a higher layer")
        else if (here ~ /^pg\// && there ~ /^cli\//)
            complain("the extension may not include " header ", which is the command's")
    } else if (header ~ /^libxml\//) {
        if (here !~ /^format\//)
            complain("only format may include libxml2")
    } else if (header ~ /^(archive|pcap|libpq-fe|zlib)/) {
        if (here !~ /^cli\//)
            complain("only the command may include " header)
    } else if ($0 ~ /include[ \t]*"/ || header ~ /^postgres/) {
        if (here !~ /^pg\//)
            complain(header " is no path from src, and only pg may include the server's headers")
    }
}

END { exit failed }
