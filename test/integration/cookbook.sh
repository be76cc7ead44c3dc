#!/bin/bash
# The cookbook's ogr2ogr commands load a county's projected layers, its check catches layers that were
# loaded without them, and its geocoding puts calls where they came from. Its recipes also run, unchanged,
# on a table that is not the district's.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

need_commands ogr2ogr:gdal-bin
server_start geocoding
createdb county
export PGDATABASE=county
examples/district/load

# The block of SQL in the cookbook that has this text.
recipe() {
    awk -v wanted="$1" '/^```sql/ { block = ""; next }
                        /^```/    { if (index(block, wanted)) { printf "%s", block; exit }; next }
                                  { block = block $0 "\n" }' doc/guide/cookbook.md
}

# The county's file is in UTM, with NENA's names and with heights of 0.
ogr2ogr "$WORK/county.gpkg" PG: -nln PsapPolygon -t_srs EPSG:32616 \
    -sql 'SELECT name AS "DsplayName", (ST_Dump(boundary)).geom FROM psaps'
ogr2ogr -update "$WORK/county.gpkg" PG: -nln SiteStructureAddressPoint -t_srs EPSG:32616 -dim XYZ \
    -sql 'SELECT country AS "Country", a3 AS "A3", add_number::float8 AS "Add_Number", st_name AS "St_Name",
                 st_postyp AS "St_PosTyp", unit AS "Unit", elevation AS "Elevation", geom FROM address_points'

# load_layers SED_SCRIPT: runs the cookbook's commands, changed so, and then its check.
load_layers() {
    sql 'SET client_min_messages = warning; DROP TABLE psaps, address_points CASCADE' >/dev/null
    grep '^ogr2ogr' doc/guide/cookbook.md | sed "$1" | (cd "$WORK" && bash -e)
    recipe near_the_calls | sql | paste -s -d ' '
}

check_equal "layers left in UTM are caught" "$(load_layers 's/-t_srs EPSG:4326//')" \
    'f|f f|f'
check_equal "so are layers that are only labelled 4326" "$(load_layers 's/-t_srs/-a_srs/')" \
    't|f t|f'
check_equal "the commands as they stand pass" "$(load_layers '')" 't|t t|t'

sql "$(recipe 'CREATE TABLE addresses')" >/dev/null
sql "$(recipe 'CREATE VIEW geocoded')" >/dev/null
check_match "geocoding uses the index on the key" "$(sql 'EXPLAIN SELECT * FROM geocoded')" \
    'addresses_pidflo_street_key_idx'
check "most wireline calls get a position" test "$(sql 'SELECT count(loc) > 0.8 * count(*) FROM geocoded')" = t
check_equal "each is in the town that it named, and has no altitude" \
    "$(sql "SELECT bool_and(loc ->> 'A3' = name AND pidflo_altitude(loc) IS NULL)
            FROM geocoded JOIN psaps ON ST_Contains(boundary, pidflo_point(loc))")" t

# A user has only the loader's tables and the two layers, and follows the page from there.
database_create own
"$STAGE_BIN/pidflo" load examples/samples 2>/dev/null
grep '^ogr2ogr' doc/guide/cookbook.md | (cd "$WORK" && bash -e)
sql_blocks_of doc/guide/cookbook.md >"$WORK/recipes.sql"
check "every recipe runs on a user's own table" sql <"$WORK/recipes.sql"
check_equal "and none has deleted a row" "$(sql 'SELECT count(*) > 0 AND count(*) = max(id) FROM locations')" t

done_testing
