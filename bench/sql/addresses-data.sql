SELECT setseed(0.5139);

-- A million address points: 500 houses, 16 m apart, on each of 2,000 streets that are 110 m apart.
CREATE TABLE points AS
SELECT id, civic, pidflo_street_key(civic) AS key,
       ST_Point(-93 + street / 400 * 0.1 + house * 0.0002, 45 + street % 400 * 0.001, 4326) AS geom
  FROM generate_series(0, 999999) AS id, int4(id / 500) AS street, int4(id % 500 + 1) AS house,
       pidflo_civic_from_nena(jsonb_build_object(
           'Country', 'US', 'A1', 'MN', 'A2', 'Lake County', 'A3', 'Town ' || street / 100, 'Add_Number', house,
           'St_PreDir', ('{North, South, NULL, NULL}'::text[])[1 + street % 4],
           'St_Name', initcap(translate(left(md5(street::text), 8), '0123456789', 'ioulmnrstw')),
           'St_PosTyp', ('{Street, Avenue, Road}'::text[])[1 + street % 3], 'Post_Code', 55000 + street / 100)) AS civic;
CREATE INDEX ON points (pidflo_street_key(civic));
CREATE INDEX ON points (key);

-- Calls from one in ten of them: a third spelled as the point is, a third in capitals with
-- abbreviations, and a third with the whole street in RD.
CREATE TABLE calls AS
SELECT key, pidflo_make(entity => 'pres:line' || id || '@example.org', measured_at => '2026-03-01Z', civic => CASE id % 3
           WHEN 0 THEN civic
           WHEN 1 THEN civic || jsonb_build_object('PRD', direction, 'RD', upper(civic ->> 'RD'), 'STS', type)
           ELSE civic - 'PRD' - 'STS' || jsonb_build_object('RD', concat_ws(' ', direction, civic ->> 'RD', type)) END) AS loc
  FROM (SELECT * FROM points ORDER BY random() LIMIT 100000) AS called, left(civic ->> 'PRD', 1) AS direction,
       text('{"Street": "ST", "Avenue": "AVE", "Road": "RD"}'::jsonb ->> (civic ->> 'STS')) AS type;

-- 50,000 of the points, once with PostGIS's index, and 20 mobile callers among them.
CREATE TABLE scanned AS SELECT geom FROM points WHERE id < 50000;
CREATE TABLE indexed AS TABLE scanned;
CREATE INDEX ON indexed USING gist (geom);
CREATE TABLE callers AS
SELECT pidflo_make(ST_Translate(geom, 0, 0.0003), 30) AS loc FROM scanned ORDER BY random() LIMIT 20;
VACUUM (ANALYZE, FREEZE);
