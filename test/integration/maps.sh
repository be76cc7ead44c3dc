#!/bin/bash
# GDAL reads what doc/guide/maps.md makes, odd shapes included, and those recipes use their indexes.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

need_commands ogrinfo:gdal-bin
server_start maps
createdb maps
export PGDATABASE=maps
check "the page's recipes run" test/doc_examples.py doc/guide/maps.md

sql <<'SQL'
INSERT INTO locations (file, ordinal, loc)
SELECT 'odd', 1, loc
FROM (VALUES (180, -17, 500), (0, 90, 900000), (20, 20, 19000000), (10, 10, 0), (10, 10, 1e-12))
     AS circle (x, y, radius), pidflo_make(ST_Point(x, y), radius) AS loc;
ANALYZE locations;
SQL

# summary SOURCE LAYER [OPTION...]
summary() {
    ogrinfo -ro -so "$@" 2>&1
}

count() {
    sql "SELECT count(*) FROM $1"
}

ogr2ogr --config PGSQL_OGR_FID id "$WORK/calls.gpkg" PG:dbname=maps call_points call_areas
for layer in call_points:Point 'call_areas:Multi Polygon'; do
    view=${layer%:*}
    want="Geometry: ${layer#*:}.Feature Count: $(count "$view").Extent.*\"EPSG\",4326"
    check_match "ogrinfo finds the type, rows and SRID of $view" "$(summary PG:dbname=maps "$view")" "$want"
    check_match "ogr2ogr copies it, with its key" "$(summary "$WORK/calls.gpkg" "$view")" \
        "$want.*FID Column = id"
    check_match "a client's box uses its index" \
        "$(sql "EXPLAIN SELECT * FROM $view WHERE geom && ST_MakeEnvelope(-87, 42.99, -86.999, 42.991, 4326)")" \
        "${view}_geom"
done

# GDAL takes a tile's place from its name.
write_tile() {
    sql "SELECT encode(call_tiles($1, $2, $3), 'base64')" | base64 -d >"$WORK/$1-$2-$3.pbf"
}

plan_of() {
    PGOPTIONS='-c session_preload_libraries=auto_explain -c auto_explain.log_min_duration=0
        -c auto_explain.log_nested_statements=on -c auto_explain.log_level=warning' \
        sql "SELECT $1" 2>&1
}

test_tiles() {
    local in_tile
    write_tile 16 16930 24084
    in_tile=$(count "locations WHERE pidflo_intersects(loc, ST_Transform(ST_TileEnvelope(16, 16930, 24084), 4326))")
    check "a tile in town has calls" test "$in_tile" -gt 3
    check_match "and holds each of them" "$(summary "$WORK/16-16930-24084.pbf" calls -where 'kind IS NOT NULL' |
        grep Count)" "Count: $in_tile\$"
    write_tile 14 0 0
    check_match "shapes over the pole are drawn" "$(summary "$WORK/14-0-0.pbf" calls)" 'Feature Count: 2'

    write_tile 8 66 94
    check_match "a tile from afar counts each centre in it" \
        "$(ogrinfo -q -sql 'SELECT sum(locations) FROM counts' "$WORK/8-66-94.pbf")" \
        "= $(count "locations WHERE pidflo_point(loc) && ST_Transform(ST_TileEnvelope(8, 66, 94), 4326)")\$"

    check_match "a tile uses the index on loc" "$(plan_of 'call_tiles(16, 16930, 24084)')" \
        'Index Cond: \(loc && '
    check_match "so does a period, on every call" \
        "$(plan_of "call_tiles(8, 66, 94, t, t + '1 min')
                    FROM generate_series(timestamptz '2026-03-01 17:00Z', '2026-03-01 17:07Z', '1 min') AS t" |
            grep -c 'Index Cond: .*loc <@')" '^8$'
}

if [[ -n $(sql 'SELECT postgis_libprotobuf_version()') ]]; then
    test_tiles
else
    skip "vector tiles" "this PostGIS was built without protobuf"
fi

grep '^psql' doc/guide/maps.md | sed s/mydb/maps/ | (cd "$WORK" && bash -e)
check_match "GDAL reads every GeoJSON feature, with typed properties" "$(summary "$WORK/calls.geojsonl" calls)" \
    "Feature Count: $(count locations).*measured_at: DateTime.*uncertainty: Real"

done_testing
