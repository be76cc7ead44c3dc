-- The index where distances are NULL, past 180 degrees, for huge shapes, and over partitions.
\pset format unaligned
\pset tuples_only on
BEGIN;
SET LOCAL client_min_messages = warning;
CREATE EXTENSION btree_gist;
CREATE TABLE edges (id float8, loc pidflo);
INSERT INTO edges SELECT id, pidflo_make(civic => '{"A3": "Graz"}') FROM generate_series(1, 8) AS id;
INSERT INTO edges VALUES
    (20, pidflo_make('POINT(180 -17)', 500)),
    (30, pidflo_make(ST_Force3D(ST_MakeEnvelope(-2, -30, 2, 30, 4326), 100), vertical_uncertainty => 10,
                     speed => 1, measured_at => '2026-03-01 12:00Z'));
CREATE INDEX ON edges USING gist (loc, id);
SELECT ST_AsText(ST_Point(0, ST_YMax((loc @ '2026-03-01 12:01Z')::geometry) - 0.02)) AS tip
  FROM edges WHERE id = 30 \gset
SET LOCAL enable_seqscan = off;

SELECT array(SELECT id FROM edges ORDER BY loc <-> ST_Point(15, 47), id <-> 0);
SELECT count(*) FILTER (WHERE west < 180), count(*) FILTER (WHERE west > 180)
  FROM unnest(ARRAY[179, 200]) AS west,
       LATERAL (SELECT FROM edges WHERE loc && ST_MakeEnvelope(west, -20, 210, -10) OFFSET 0) AS hit;
SELECT id FROM edges WHERE pidflo_intersects_at(loc, :'tip', '2026-03-01 12:01Z');

-- Nearest to an empty point holds no rows back.
CREATE TABLE many AS SELECT pidflo_make(ST_Point(n / 1e4, 47), 10) AS loc FROM generate_series(1, 20000) AS n;
CREATE INDEX ON many USING gist (loc);
DECLARE nearest NO SCROLL CURSOR FOR SELECT 1 FROM many ORDER BY loc <-> 'POINT EMPTY' LIMIT 1;
FETCH nearest;
SELECT max(total_bytes) < 500000 FROM pg_backend_memory_contexts WHERE name = 'ExecutorState';
CLOSE nearest;

-- Five partitions share ten regions, which go when the query does.
CREATE TABLE parts (n int, loc pidflo) PARTITION BY HASH (n);
SELECT format('CREATE TABLE part_%s PARTITION OF parts FOR VALUES WITH (MODULUS 5, REMAINDER %1$s)', n)
  FROM generate_series(0, 4) AS n \gexec
INSERT INTO parts SELECT n, pidflo_make(ST_Point(n % 10, 47), 10) FROM generate_series(1, 1000) AS n;
CREATE INDEX ON parts USING gist (loc);
CREATE VIEW held AS SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'pidflo region';
DECLARE joined CURSOR FOR
SELECT sum(hits) FROM generate_series(0, 9) AS x, ST_Buffer(ST_Point(x, 47), 0.1) AS area,
       LATERAL (SELECT count(*) AS hits FROM parts WHERE pidflo_intersects(loc, area)) AS inside;
FETCH joined;
TABLE held;
CLOSE joined;
TABLE held;
ROLLBACK;

-- A message is cut between characters.
SELECT convert_from(convert_to(error_of($$SELECT jsonb_build_object('x' || repeat(U&'\00E9', 40), 1)::pidflo$$),
                               'UTF8'), 'UTF8') ~ '^22P02 .*é\?" is not a key';
