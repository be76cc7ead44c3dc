CREATE TABLE exported AS
SELECT n, doc(info, stamp)::pidflo AS loc
FROM (VALUES
    (1, shape('Sphere', '47.123456789012345 15 350', 'radius 12')
        || '<ca:civicAddress><ca:country>AT</ca:country><ca:A3>Graz</ca:A3>'
        || '<ca:RD>"Haupt\platz" &lt;b></ca:RD></ca:civicAddress>'
        || '<con:confidence pdf="normal">68</con:confidence>'
        || '<dyn:Dynamic><dyn:speed>3.5</dyn:speed><dyn:heading>-90</dyn:heading></dyn:Dynamic>',
        '2026-03-01T13:00:00.25+01:00'),
    (2, shape('Point', '-33.5 151.25'), NULL),
    (3, '<ca:civicAddress><ca:country>AT</ca:country></ca:civicAddress>', NULL),
    (4, shape('Circle', '0 180', 'radius 500'), NULL),
    (5, shape('ArcBand', '1 2', 'innerRadius 5, outerRadius 9, startAngle 0, openingAngle 360'), NULL),
    (6, shape('Polygon', '0 0 1 1 0 1 1 0 0 0'), NULL),
    (7, '', NULL)
) AS v(n, info, stamp);

-- Each field is its accessor's answer, each property its field, and the geometry the footprint.
SELECT n,
       fields IS NOT DISTINCT FROM ROW(
           pidflo_entity(loc), pidflo_device_id(loc), pidflo_time(loc), pidflo_method(loc),
           pidflo_provider(loc), pidflo_kind(loc), pidflo_longitude(loc), pidflo_latitude(loc),
           pidflo_altitude(loc), pidflo_uncertainty(loc), pidflo_vertical_uncertainty(loc),
           pidflo_confidence(loc), pidflo_speed(loc), pidflo_heading(loc), pidflo_address(loc),
           pidflo_civic(loc))::pidflo_fields AS fields,
       (feature -> 'properties') - 'measured_at' = to_jsonb(fields) - 'measured_at' AS properties,
       feature #>> '{geometry,type}' AS type,
       ST_AsEWKB(ST_GeomFromGeoJSON(feature ->> 'geometry'))
           IS NOT DISTINCT FROM ST_AsEWKB(pidflo_geometry(loc, 12)) AS geometry
FROM exported, pidflo_fields(loc) AS fields, pidflo_as_geojson(loc, 12) AS feature ORDER BY n;

-- No setting changes a feature.
SET TimeZone = 'Asia/Kathmandu';
SET extra_float_digits = -10;
SELECT key, value FROM exported, jsonb_each(pidflo_as_geojson(loc) -> 'properties') WHERE n = 1;
SELECT pidflo_as_geojson(loc) - 'properties' AS feature FROM exported WHERE n IN (2, 3) ORDER BY n;
RESET TimeZone;
RESET extra_float_digits;

-- We write jsonb and its numbers ourselves. They are byte for byte what the server makes of their text.
SELECT count(*) AS differ FROM exported, LATERAL (VALUES (pidflo_as_geojson(loc, 100)), (loc::jsonb), (pidflo_civic(loc))) AS v (ours)
 WHERE NOT ROW(ours)::record *= ROW(ours::text::jsonb)::record;
SELECT count(*), count(*) FILTER (WHERE NOT ROW(ours)::record *= ROW(altitude::text::jsonb)::record) AS differ
  FROM generate_series(-30, 14) AS power, unnest('{0, 1, -1, 1.5, 1.0001, -2.00000003, 9.999999999999998, 3.141592653589793}'::float8[]) AS digits,
       float8((digits || 'e' || power)::numeric) AS altitude,
       jsonb_extract_path(pidflo_as_geojson(pidflo_make(ST_MakePoint(0, 0, altitude))), 'properties', 'altitude') AS ours;

SELECT pidflo_as_geojson(NULL) IS NULL AND pidflo_feature(NULL, NULL) IS NULL
       AND bool_and(pidflo_as_geojson(loc, NULL) IS NULL) AS strict FROM exported;
SELECT error_of(format('SELECT %s FROM exported', call))
FROM unnest(ARRAY['pidflo_as_geojson(loc, 0)', $$pidflo_feature(loc, 'POINT EMPTY')$$,
                  $$pidflo_feature(loc, 'LINESTRING(0 0, 1 1)')$$]) AS call;

DROP TABLE exported;
