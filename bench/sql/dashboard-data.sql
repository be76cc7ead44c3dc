-- A year of calls in a county of 60 by 55 km, in the table that `pidflo load` makes. Four in five
-- come from 30 towns, and the largest town has a fifth of those. Every fifth row is a rebid.
SELECT setseed(0.18) \gset

CREATE TABLE psaps AS
SELECT 'PSAP ' || row_number() OVER () AS name,
       ST_Segmentize(ST_Intersection(cell.geom, county), 0.0005)::geometry(Polygon, 4326) AS boundary
FROM ST_MakeEnvelope(-93.7, 44.7, -92.9, 45.2, 4326) AS county,
     ST_Dump(ST_VoronoiPolygons(ST_GeneratePoints(county, 12, 1), 0, county)) AS cell;

CREATE TEMPORARY TABLE towns AS
SELECT town, -93.62 + 0.64 * random() AS x, 44.75 + 0.4 * random() AS y FROM generate_series(0, 29) AS town;

CREATE FUNCTION pg_temp.bell() RETURNS float8
    RETURN sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random());

CREATE TEMPORARY TABLE callers AS
SELECT call, timestamptz '2025-01-01Z' + call * interval '365 days' / (0.8 * :rows) AS received_at,
       CASE WHEN random() < 0.8 THEN ST_Point(x + 0.025 * pg_temp.bell(), y + 0.018 * pg_temp.bell())
            ELSE ST_Point(-93.7 + 0.8 * random(), 44.7 + 0.5 * random()) END AS spot,
       'Carrier ' || floor(6 * random() ^ 2) AS sender, random() AS kind, 0.5 + random() AS size
FROM (SELECT call, floor(30 * random() ^ 2)::integer AS town
      FROM generate_series(1, (0.8 * :rows)::integer) AS call) AS drawn
     JOIN towns USING (town);

INSERT INTO locations (file, ordinal, call_id, received_at, sender, warnings, context, loc)
SELECT '/var/log/sbc/sip.log', 2 * call + rebid, md5(call::text) || '@sbc1.example.org', at, sender,
       CASE WHEN call % 20 = 0 THEN '{unit_missing}' ELSE '{}' END::text[],
       jsonb_build_object('method', 'INVITE', 'request_uri', 'urn:service:sos', 'cseq', 1 + rebid,
                          'from', format('<sip:caller%s@example.org>', call)),
       CASE WHEN rebid = 1 OR kind < 0.45
                THEN pidflo_make_ellipse(ST_Force3D(spot, 250), 20 * size, 12 * size, 180 * kind, entity, at,
                                         'A-GPS', 90, vertical_uncertainty => 3 * size)
            WHEN kind < 0.8 THEN pidflo_make(spot, 60 * size, entity, at, '802.11', 90)
            WHEN kind < 0.9
                THEN pidflo_make_arcband(ST_SnapToGrid(spot, 0.02), 200 * size, 1200 * size, 120 * (call % 3),
                                         120, entity, at, 'Cell')
            WHEN kind < 0.92 THEN pidflo_make(spot, NULL, entity, at, 'Manual')
            ELSE pidflo_make(NULL, NULL, entity, at, 'Wiremap',
                             civic => jsonb_build_object('country', 'US', 'RD', 'Mill', 'HNO', (call % 900)::text))
       END
FROM callers, generate_series(0, (call % 4 = 0)::integer) AS rebid,
     LATERAL (SELECT received_at + rebid * size * interval '20 s', format('pres:caller%s@example.org', call))
         AS fix (at, entity)
ORDER BY at;

-- Its first view shows how long the browser takes by itself.
CREATE TABLE few AS SELECT * FROM locations ORDER BY id LIMIT 1000;

VACUUM ANALYZE locations, few, psaps;
CHECKPOINT;
