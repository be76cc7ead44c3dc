-- From an address to a position, by a table of address points.
\pset format unaligned
\pset tuples_only on

-- NENA's columns. Version 3's come before version 2's, and those that hold no address are passed over.
SELECT pidflo_civic_from_nena(point) FROM unnest(ARRAY[
    '{"Country": "US", "State": "OR", "County": "Lane County", "Inc_Muni": "Eugene", "Uninc_Comm": "", "Nbrhd_Comm": "Friendly",
      "AddNum_Pre": "W", "Add_Number": 120.000, "AddNum_Suf": "B", "St_PreMod": "Old", "St_PreDir": "North", "St_PreTyp": "Avenue",
      "St_PreSep": "of the", "St_Name": "Pines", "St_PosTyp": "Loop", "St_PosDir": "East", "St_PosMod": "Extension",
      "Post_Comm": "EUGENE", "Post_Code": 97401, "Post_Code4": "0021", "Building": "C", "Floor": 0, "Unit": "Suite 4", "Room": "9",
      "Seat": null, "Addtl_Loc": "Dock", "Place_Type": "office", "Milepost": 14.50, "LandmkName": "Mill House",
      "LSt_Name": "PINES", "Elev": 131, "geom": {"type": "Point"}}',
    '{"a1": "OR", "state": "Oregon", "a2": " ", "county": "Lane", "STRUCTURE": "C", "unitpretyp": "Apartment", "unitvalue": "4",
      "row_": "F", "distmarker": "MP 3", "addnum_cmp": "120B", "st_name": " Mill\u0001\uffffRace\r\n", "unit": "\u00a0"}',
    '{"id": 4}']::jsonb[]) AS point;
SELECT error_of(format('SELECT pidflo_civic_from_nena(%L)', point))
  FROM unnest(ARRAY['[{"St_Name": "Alder"}]', '7', 'null', '{"St_Name": ["Alder"]}', '{"floor": false}']) AS point;

-- Each field's verdict.
CREATE TEMP VIEW reference AS
SELECT '{"country": "US", "A1": "MA", "A2": "Essex County", "A3": "Saint Elmo", "PRD": "North", "RD": "Alder", "STS": "Street",
         "HNO": "8", "HNS": "A", "PC": "01901", "FLR": "-1", "UNIT_PRETYPE": "Apartment", "UNIT_VALUE": "4"}'::jsonb AS reference;
SELECT civic, checked.* FROM reference, unnest(ARRAY[
    '{"country": "USA", "A1": "Massachusetts", "A2": "ESSEX", "A3": "St. Elmo", "PC": "01901-2210", "NAM": "Mill House"}',
    '{"country": "CA", "A1": "Maine", "A2": "Essex City", "A3": "Elmo", "PC": "01902"}',
    '{"A1": "US-MA", "PC": 1901}', '{"PC": "019012210"}', '{"PC": "019"}',
    '{"A6": "N Alder St", "HNO": "08a"}', '{"RD": "N Alder St", "A6": "Old Town", "HNO": "8", "HNS": "B"}',
    '{"PRD": "S", "RD": "Alder", "STS": "St", "HNO": "10", "HNS": "A"}', '{"PRD": "N", "RD": "Alder Ave"}',
    '{"RD": "Alder St", "POD": "N", "HNP": "W"}', '{"PRD": "N", "STS": "Ave"}', '{"RD": ["Alder", "Birch"], "STS": "St"}',
    '{"FLR": "Floor -1", "UNIT": "Apt #04"}', '{"FLR": "1", "UNIT": "14"}', '{"UNIT_PRETYPE": "Ste", "UNIT_VALUE": "4"}',
    '{"UNIT": "Lot 4"}', '{"UNIT": "Bldg 4"}', '{"UNIT": "Unit No. 4"}', '{"HNO": 8, "HNC": "8B"}',
    '{}']::jsonb[]) AS civic, pidflo_civic_check(civic, reference) AS checked;
SELECT * FROM pidflo_civic_check('{"A3": "MUENCHEN", "RD": "Müllerstr.", "HNO": "2", "PC": "80 469"}',
                                 '{"country": "DE", "A3": "München", "RD": "Müller", "STS": "Straße", "PC": "80469"}');
SELECT civic, reference, invalid FROM (VALUES
    ('{"A3": "Eugene"}'::jsonb, '{"A3": "Unincorporated", "PCN": "EUGENE"}'::jsonb), ('{"A3": "Salem"}', '{"PCN": "Eugene"}'),
    ('{"A3": "Eugene"}', '{"A3": "Coburg", "PCN": "Eugene"}'), ('{"A3": "N Bend"}', '{"A3": "North Bend"}'),
    ('{"A3": "Elm"}', '{"A3": "City of Elm"}'), ('{"A3": "Town of Elm"}', '{"A3": "City of Elm"}'),
    ('{"A2": "Lane Co"}', '{"A2": "Lane County"}'), ('{"FLR": "Second Floor"}', '{"FLR": "Fl 02"}'),
    ('{"ROOM": "1.10"}', '{"ROOM": "1.1"}'), ('{"UNIT_PRETYPE": "Slip", "UNIT_VALUE": "4"}', '{"UNIT": "Slip 4"}'),
    ('{"DT": "NB"}', '{"DT": "northbound"}'), ('{"DT": "SB"}', '{"DT": "northbound"}')) AS pairs (civic, reference),
       pidflo_civic_check(civic, reference);
SELECT error_of($$SELECT pidflo_civic_check('{}', '[]')$$);

-- The position goes beside the address. The old shape and its confidence go, and the rest stays.
SELECT replace(doc(shape('Circle', '10 10', 'radius 900') || '<con:confidence>67</con:confidence>'
                   '<ca:civicAddress xml:lang="de"><ca:A3>Bozen</ca:A3></ca:civicAddress>'
                   '<ca:civicAddress xml:lang="it"><ca:A3>Bolzano</ca:A3></ca:civicAddress>'),
               '<gp:usage-rules/>',
               '<gp:usage-rules><gbp:retention-expiry>2026-04-01T00:00:00Z</gbp:retention-expiry></gp:usage-rules>') AS sent \gset
SELECT pidflo_kind(loc), ST_AsText(pidflo_point(loc), 6), round(pidflo_uncertainty(loc)), pidflo_confidence(loc), pidflo_method(loc),
       pidflo_address(loc, 'it'), loc::text::pidflo = loc,
       (pidflo_entity(loc), pidflo_time(loc), pidflo_retain_until(loc))
       = (pidflo_entity(sent), pidflo_time(sent), pidflo_retain_until(sent))
  FROM pidflo_parse(:'sent') AS sent,
       (VALUES ('POINT(11.35 46.5)'::geometry, NULL), ('POINT Z(11.35 46.5 310)', 15),
               (ST_Expand('POINT(11.35 46.5)'::geometry, 0.0001), NULL)) AS found (geom, radius),
       pidflo_with_position(sent, geom, radius) AS loc;
SELECT pidflo_with_position(:'sent', NULL) IS NULL, pidflo_with_position(NULL, 'POINT(1 2)') IS NULL,
       pidflo_method(pidflo_with_position('<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@example.org"/>', 'POINT(1 2)'));
SELECT error_of(format('SELECT pidflo_with_position(%L, %s)', :'sent', arguments)) FROM unnest(ARRAY[
    $$'SRID=32616;POINT(500000 4760000)'$$, $$'POINT(500000 4760000)'$$, $$'POINT EMPTY'$$, $$'POINT(1 2)', -1$$]) AS arguments;

-- A target that is 200 m from an address is not at that address's point.
SELECT error_of(format('SELECT pidflo_with_position(%L, %L)', doc(
    '<rel:relative-location><rel:reference><ca:civicAddress><ca:RD>Alder</ca:RD></ca:civicAddress></rel:reference>'
    '<rel:offset>' || shape('Point', '200 0', crs => '2d') || '</rel:offset></rel:relative-location>'), 'POINT(1 2)'));

-- In a join, pidflo_point_dwithin uses an index on the points, and finds what a scan finds: also
-- across the antimeridian and round a pole.
CREATE TABLE points AS
SELECT ST_Point(x - CASE WHEN x > 180 THEN 360 ELSE 0 END, least(latitude + j * 0.0004, 90), 4326)::geometry(Point, 4326) AS geom
  FROM (VALUES (15, 47, 0.0005), (180, -17, 0.0005), (0, 89.996, 12)) AS sites (longitude, latitude, step),
       generate_series(-15, 15) AS i, generate_series(-15, 15) AS j, float8(longitude + i * step) AS x;
CREATE INDEX ON points USING gist (geom);
CREATE TABLE callers AS
SELECT pidflo_make(at, 500) AS loc, metres
  FROM unnest('{POINT(15.0001 47.0001), POINT(179.9999 -17), POINT(-179.9999 -17), POINT(40 89.9995), NULL}'::text[]) AS wkt,
       geometry(wkt) AS at, unnest('{-1, 0, 60, 200, Infinity, NULL}'::float8[]) AS metres;
ANALYZE points, callers;
EXPLAIN (COSTS OFF) SELECT FROM callers JOIN points ON pidflo_point_dwithin(loc, geom, 100);
CREATE TEMP VIEW found AS
SELECT metres, count(*) AS pairs,
       count(*) = (SELECT count(*) FROM callers c, points
                    WHERE c.metres = callers.metres AND ST_Distance(pidflo_point(loc)::geography, geom::geography) <= c.metres) AS as_postgis
  FROM callers JOIN points ON pidflo_point_dwithin(loc, geom, metres) GROUP BY metres ORDER BY metres;
SET enable_seqscan = off;
TABLE found;

-- PostGIS's index would find nothing in a projected column, so it is not used and the error is seen.
DROP VIEW found;
ALTER TABLE points ALTER geom TYPE geometry(Point, 3857) USING ST_Point(1670000, 5940000, 3857);
SELECT error_of('SELECT FROM callers JOIN points ON ' || condition)
  FROM unnest(ARRAY['pidflo_point_dwithin(loc, geom, 100)', 'loc && geom', 'geom && loc', 'pidflo_intersects(loc, geom)']) AS condition;
DROP TABLE points, callers;
