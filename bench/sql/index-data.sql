-- :rows fixes in time order, 30 to a square kilometre around 47°N 15°E, and 200 places to ask
-- about. When :layout is clustered, nine fixes in ten are in towns of 1 to 4 km deviation.
SELECT setseed(0.5962);
SELECT sqrt(:rows / 30.0) * 1000 AS side, greatest(:rows / 15000, 1) AS town_count,
       :rows / 10 AS later_rows \gset

CREATE UNLOGGED TABLE towns AS
SELECT town, (random() - 0.5) * :side AS east, (random() - 0.5) * :side AS north,
       1000 + random() * 3000 AS deviation
  FROM generate_series(1, :town_count) AS town;

-- The last tenth is kept back, to be inserted through the indexes.
CREATE UNLOGGED TABLE fixes AS
WITH drawn AS MATERIALIZED (
    SELECT id, random() AS u, random() AS v, 5 + round(random() * 45) AS radius,
           round(random() * 350) / 10 AS speed, floor(random() * 360) AS heading,
           CASE WHEN :'layout' = 'clustered' AND random() < 0.9
                THEN 1 + floor(random() * :town_count)::int END AS town
      FROM generate_series(1, :rows + :later_rows) AS id)
SELECT id, 15 + x / 76056 AS lon, 47 + y / 111171 AS lat, radius, speed, heading,
       timestamptz '2026-03-02 08:00Z' + interval '1 hour' * (:hours * id::float8 / :rows) AS at
  FROM drawn LEFT JOIN towns USING (town),
       LATERAL (SELECT deviation * sqrt(-2 * ln(1 - u)) AS r) AS gaussian,
       LATERAL (SELECT coalesce(east + r * cos(2 * pi() * v), (u - 0.5) * :side) AS x,
                       coalesce(north + r * sin(2 * pi() * v), (v - 0.5) * :side) AS y) AS metres
 ORDER BY id;

CREATE TABLE located (id int, loc pidflo);
CREATE TABLE extracted (id int, lon float8, lat float8, radius float8, speed float8,
                        heading float8, at timestamptz, entity text, method text, point geometry);
INSERT INTO located SELECT id, as_location(fixes.*) FROM fixes WHERE id <= :rows;
INSERT INTO extracted
SELECT *, 'pres:' || id % 5000 || '@example.org', 'GPS', ST_Point(lon, lat, 4326)
  FROM fixes WHERE id <= :rows;

-- Beside fixes, so that busy places are asked about most. `wide` and `tall` are a metre's degrees.
CREATE TABLE probes AS
SELECT id, ST_Point(x, y, 4326) AS point,
       ST_MakeEnvelope(x - 1000 * wide, y - 1000 * tall, x + 1000 * wide, y + 1000 * tall, 4326)
           AS box,
       at, wide, tall
  FROM (SELECT id, lon + 0.001 AS x, lat + 0.001 AS y, at,
               1 / (111515 * cosd(lat)) AS wide, 1 / 111171::float8 AS tall
          FROM fixes WHERE id <= :rows AND id % greatest(:rows / 200, 1) = 0) AS chosen;

VACUUM (ANALYZE, FREEZE) located, extracted, probes;
