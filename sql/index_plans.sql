-- Estimates and plans, on fixes that cluster in towns. The sample is the whole table.
CREATE SCHEMA planned;
SET search_path = planned, public;
SET max_parallel_workers_per_gather = 0;
SET jit = off;

CREATE FUNCTION chance(id int, what int) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN (hashint4extended(id, what) & 1048575) / 1048576.0::float8;

-- Nine in ten are in twelve towns of different sizes, and the later hours are the busier.
CREATE TABLE calls (id int, loc pidflo) WITH (autovacuum_enabled = off);
INSERT INTO calls
SELECT id, pidflo_make(
           CASE WHEN id % 10 = 0 THEN ST_Point(14 + 2 * u, 46 + 2 * v, 4326)
                ELSE ST_Point(14.1 + 1.8 * chance(town, 1) + r * cos(2 * pi() * v) * 1.5,
                              46.1 + 1.8 * chance(town, 2) + r * sin(2 * pi() * v), 4326) END,
           radius => 10 + id % 40, speed => id % 30, heading => id % 360,
           measured_at => timestamptz '2026-03-01Z' + sqrt(id / 20000.0) * interval '4 h',
           civic => jsonb_build_object('country', 'AT', 'A3', 'Town ' || id % 500))
  FROM generate_series(1, 20000) AS id, chance(id, 3) AS u, chance(id, 4) AS v,
       int4(floor(12 * chance(id, 5) ^ 2)) AS town,
       float8((0.004 + 0.002 * town) * sqrt(-2 * ln(1 - u))) AS r;
CREATE INDEX calls_loc ON calls USING gist (loc);

CREATE TABLE psaps AS
SELECT x * 10 + y AS id,
       ST_MakeEnvelope(14 + x / 5.0, 46 + y / 5.0, 14.2 + x / 5.0, 46.2 + y / 5.0, 4326) AS boundary
  FROM generate_series(0, 9) AS x, generate_series(0, 9) AS y;
CREATE TABLE places AS
SELECT id AS place, pidflo_point(loc) AS point, pidflo_time(loc) AS t FROM calls WHERE id % 799 = 0;
ANALYZE calls, psaps, places;

CREATE FUNCTION plan_of(query text) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, TIMING off, FORMAT json) ' || query INTO plan;
    RETURN plan::jsonb -> 0 -> 'Plan';
END $$;

-- The factor between the estimate and the truth. Under ten rows, either is taken as ten.
CREATE FUNCTION misjudged(query text) RETURNS float8 LANGUAGE sql
RETURN (SELECT exp(abs(ln(greatest((plan ->> 'Plan Rows')::float8, 10)
                          / greatest((plan ->> 'Actual Rows')::float8, 10))))
          FROM plan_of(query) AS plan);

CREATE FUNCTION indexes_of(query text) RETURNS jsonb LANGUAGE sql
RETURN jsonb_path_query_array(plan_of(query), 'strict $.**."Index Name"', silent => true);

SELECT name, max(misjudged('SELECT FROM calls WHERE ' || format(condition, point, t))) < 3
             AS within_3x
  FROM places, (VALUES
       (1, 'a small area', 'loc && ST_Expand(%1$L::geometry, 0.003)'),
       (2, 'a large area', 'ST_Expand(%1$L::geometry, 0.2) && loc'),
       (3, 'intersects', 'pidflo_intersects(loc, ST_Buffer(%1$L::geometry, 0.02))'),
       (4, 'a distance', 'pidflo_point_dwithin(loc, %1$L, 800)'),
       (5, 'a period', $$loc <@ tstzrange(%2$L, %2$L::timestamptz + '2 min')$$),
       (6, 'since', 'loc <@ tstzrange(%2$L, NULL)'),
       (7, 'area and period',
        'loc && ST_Expand(%1$L::geometry, 0.05) AND loc <@ tstzrange(NULL, %2$L)'),
       (8, 'predicted',
        $$pidflo_intersects_at(loc, ST_Expand(%1$L::geometry, 0.1), %2$L, '5 min')$$),
       (9, 'may be in', $$pidflo_may_be_in(loc, ST_Expand(%1$L::geometry, 0.02), %2$L, '10 min')$$)
       ) AS c (rank, name, condition)
 GROUP BY rank, name ORDER BY rank;

-- Areas that fill little of their box.
SELECT name, misjudged(format('SELECT FROM calls WHERE pidflo_intersects(loc, %L)', area)) < 3 AS within_3x
  FROM (VALUES ('a corridor', ST_Buffer('LINESTRING(14 46, 16 48)'::geometry, 0.1)),
               ('two corners', ST_Collect(ST_MakeEnvelope(14, 46, 14.3, 46.3), ST_MakeEnvelope(15.7, 47.7, 16, 48))),
               ('cut at 180', ST_Collect(ST_MakeEnvelope(179, 46, 180, 48), ST_MakeEnvelope(-180, 46, -179, 48)))
       ) AS areas (name, area);

SELECT name, misjudged(query) < 3 AS within_3x, indexes_of(query)
  FROM (VALUES
       ('boundaries', 'SELECT FROM calls JOIN psaps ON loc && boundary'),
       ('intersects', 'SELECT FROM calls JOIN psaps ON pidflo_intersects(loc, boundary)'),
       ('distances', 'SELECT FROM calls JOIN places ON pidflo_point_dwithin(loc, point, 300)')
       ) AS q (name, query);

-- The standard statistics are still there.
SELECT n_distinct, histogram_bounds IS NOT NULL AS has_histogram
  FROM pg_stats WHERE schemaname = 'planned' AND attname = 'loc';

-- Parameters in a generic plan, and a time that is not a constant.
SET plan_cache_mode = force_generic_plan;
PREPARE predicted (geometry, timestamptz, interval) AS
SELECT FROM calls WHERE pidflo_intersects_at(loc, $1, $2, $3);
PREPARE near (geometry, float8) AS SELECT FROM calls WHERE pidflo_point_dwithin(loc, $1, $2);
SELECT indexes_of($$EXECUTE predicted ('POINT(15 47)', '2026-03-01 02:00Z', '2 min')$$),
       indexes_of($$EXECUTE near ('POINT(15 47)', 100)$$),
       indexes_of($$SELECT FROM calls WHERE pidflo_intersects_at(loc, 'POINT(15 47)', now())$$);
RESET plan_cache_mode;

-- An argument from the row itself cannot be looked up.
SELECT indexes_of($$SELECT FROM calls WHERE pidflo_point_dwithin(loc, 'POINT(15 47)', id)$$);

-- Three levels of pages, grown by inserts alone, in an index with a second column.
CREATE TABLE grown (LIKE calls, point point);
CREATE INDEX ON grown USING gist (loc, point);
INSERT INTO grown SELECT *, point(id, id) FROM calls;
CREATE VIEW counted AS
SELECT (SELECT count(*) FROM calls WHERE pidflo_intersects_at(loc, area, t, '9 min')) AS built,
       (SELECT count(*) FROM grown WHERE pidflo_intersects_at(loc, area, t, '9 min')) AS grown
  FROM places, ST_Expand(point, 0.02) AS area;
SELECT bool_and(built = grown) AS agree, sum(built) > 50 AS find_rows,
       indexes_of('SELECT * FROM counted') @> '["calls_loc", "grown_loc_point_idx"]' AS use_indexes
  FROM counted;

-- Expression indexes.
CREATE INDEX calls_geometry ON calls USING gist ((loc::geometry));
CREATE INDEX calls_civic ON calls USING gin (pidflo_civic(loc));
ANALYZE calls;
SELECT indexes_of(query), (plan_of(query) ->> 'Actual Rows')::float8 > 0 AS finds_rows
  FROM unnest(ARRAY[
       'SELECT FROM calls WHERE ST_Intersects(loc::geometry, ST_Expand(ST_Point(15, 47, 4326), 0.05))',
       $$SELECT FROM calls WHERE pidflo_civic(loc) @> '{"A3": "Town 7"}'$$,
       $$SELECT FROM calls WHERE loc @> '{"A3": "Town 7"}'::jsonb$$]) AS query;

-- Partitions by time are pruned, and the nearest come in order across them.
CREATE TABLE parted (LIKE calls) PARTITION BY RANGE (pidflo_time(loc));
CREATE TABLE early PARTITION OF parted FOR VALUES FROM (MINVALUE) TO ('2026-03-01 03:00Z');
CREATE TABLE late PARTITION OF parted FOR VALUES FROM ('2026-03-01 03:00Z') TO (MAXVALUE);
CREATE TABLE timeless PARTITION OF parted DEFAULT;
INSERT INTO parted SELECT * FROM calls UNION ALL SELECT 0, pidflo_make(ST_Point(14, 46));
CREATE INDEX ON parted USING gist (loc);
ANALYZE parted;
SELECT indexes_of($$SELECT FROM parted WHERE pidflo_time(loc) >= '2026-03-01 03:30Z'
                       AND pidflo_point_dwithin(loc, 'POINT(15 47)', 500)$$);
SELECT ARRAY(SELECT id FROM parted ORDER BY loc <-> 'POINT(15 47)' LIMIT 20)
       = ARRAY(SELECT id FROM calls ORDER BY (loc <-> 'POINT(15 47)') + 0 LIMIT 20) AS same_nearest;

SET client_min_messages = warning;
DROP SCHEMA planned CASCADE;
