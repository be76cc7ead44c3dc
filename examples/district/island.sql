-- The island, drawn in metres east and north of its middle.

-- It lies in open water in Lake Michigan, so that no simulated call comes from a real address.
CREATE FUNCTION on_earth(drawn geometry) RETURNS geometry
    RETURN ST_Transform(ST_SetSRID(ST_Translate(drawn, 500000, 4760000), 32616), 4326);

-- Bends a line of the street grid, so that the town does not look ruled.
CREATE FUNCTION bent(line geometry) RETURNS geometry
    RETURN (SELECT ST_Rotate(ST_MakeLine(ST_Point(x + 110 * sin(y / 620), y + 130 * sin(x / 830))
                                         ORDER BY path), 0.16)
            FROM ST_DumpPoints(ST_Segmentize(line, 60)), ST_X(geom) AS x, ST_Y(geom) AS y);

CREATE FUNCTION blob(x float8, y float8, width float8, height float8) RETURNS geometry
    RETURN (SELECT ST_MakePolygon(ST_MakeLine(
                       ST_Point(x + r * width / 2 * cosd(a), y + r * height / 2 * sind(a)) ORDER BY n))
            FROM generate_series(0, 360, 2) AS n, mod(n, 360) AS a,
                 LATERAL (SELECT 1 + 0.07 * sind(3 * a + 40 + x) - 0.06 * cosd(4 * a + y)
                                   + 0.03 * sind(7 * a) + 0.012 * sind(13 * a)) AS wobble (r));

CREATE TABLE island AS
SELECT coast, channel, ST_Difference(coast, ST_Buffer(channel, 42)) AS land,
       ST_Buffer(coast, -130) AS inland,
       ST_Collect(ARRAY[blob(-1480, 780, 620, 420), blob(1520, -820, 700, 440),
                        blob(-620, -1130, 520, 340), blob(760, 1090, 380, 280)]) AS parks
FROM blob(0, 0, 5000, 3500) AS coast,
     ST_ChaikinSmoothing('LINESTRING(-700 2400, -620 1300, 60 760, -330 60, 420 -520, 230 -1250,
                                     700 -2400)'::geometry, 4) AS channel;

CREATE TABLE streets AS
WITH grid (name, line) AS (
    SELECT name, ST_MakeLine(ST_Point(n * 600 - 2400, -2400), ST_Point(n * 600 - 2400, 2400))
    FROM unnest('{Tern, Heron, Plover, Osprey, Curlew, Gannet, Petrel}'::text[])
         WITH ORDINALITY AS birds (bird, n), concat(bird, ' Avenue') AS name
    UNION ALL
    SELECT name, ST_MakeLine(ST_Point(-3000, n * 600 - 1800), ST_Point(3000, n * 600 - 1800))
    FROM unnest('{Quarry, Mill, Market, Chapel, Orchard}'::text[])
         WITH ORDINALITY AS places (place, n), concat(place, ' Street') AS name
)
SELECT name, ST_Intersection(bent(line), inland) AS line FROM grid, island
UNION ALL
SELECT 'Shore Road', ST_Boundary(inland) FROM island;

-- Each block of the grid has lanes of its own, in one direction or both.
CREATE TABLE lanes AS
SELECT ST_Intersection(bent(line), built_up) AS line
FROM generate_series(-3000, 2400, 600) AS x, generate_series(-2400, 1800, 600) AS y,
     generate_series(150, 450, 150) AS step,
     LATERAL (VALUES ('north', ST_MakeLine(ST_Point(x + step, y), ST_Point(x + step, y + 600))),
                     ('east', ST_MakeLine(ST_Point(x, y + step), ST_Point(x + 600, y + step)))
     ) AS lane (direction, line),
     (SELECT ST_Difference(ST_Difference(inland, parks), ST_Buffer(channel, 70))
      FROM island OFFSET 0) AS town (built_up)
WHERE uniform(x * 7 + y + step, direction) < 1.15 - sqrt(x ^ 2 + y ^ 2) / 3500;

-- The channel and one surveyed line divide the island in four.
CREATE TABLE areas AS
SELECT id, name, part.geom AS area
FROM island,
     ST_Dump(ST_Split(ST_Split(coast, channel),
                      bent('LINESTRING(-3000 300, -1350 300, -1350 -150, 900 -150, 900 225, 3000 225)'))
     ) AS part,
     (VALUES (1, 'Norhaven', -1200, 900), (2, 'Eastport', 1200, 900),
             (3, 'Westmoor', -1200, -900), (4, 'Southwick', 1200, -900)) AS seat (id, name, x, y)
WHERE ST_Contains(part.geom, ST_Point(x, y));

INSERT INTO psaps SELECT id, name, ST_Multi(on_earth(area)) FROM areas;

INSERT INTO scenery
SELECT 'water', NULL, on_earth(ST_Buffer(ST_ConvexHull(coast), 30000)) FROM island
UNION ALL SELECT 'land', NULL, on_earth(coast) FROM island
UNION ALL SELECT 'channel', NULL, on_earth(ST_Difference(coast, land)) FROM island
UNION ALL SELECT 'shallows', NULL, on_earth(ST_Buffer(coast, reach))
          FROM island, unnest('{50, 130}'::integer[]) AS reach
UNION ALL SELECT 'park', NULL, on_earth(ST_Intersection(parks, land)) FROM island
UNION ALL SELECT 'lane', NULL, on_earth(line) FROM lanes WHERE NOT ST_IsEmpty(line)
UNION ALL SELECT 'street', name, on_earth(line) FROM streets;
