-- Regions that hold a real target.
\pset format unaligned
\pset tuples_only on
SET TimeZone = 'UTC';

-- A fix that many seconds after noon, and metres east of a point on the antimeridian.
CREATE FUNCTION pg_temp.noon(seconds float8) RETURNS timestamptz LANGUAGE sql
RETURN timestamptz '2026-03-01 12:00Z' + seconds * interval '1 s';
CREATE FUNCTION pg_temp.spot(east float8, north float8 DEFAULT 0) RETURNS geometry LANGUAGE sql
RETURN ST_Project('POINT(180 0)'::geography, sqrt(east ^ 2 + north ^ 2), atan2(east, north))::geometry;
CREATE FUNCTION pg_temp.fix(seconds float8, at geometry, radius float8, speed float8 DEFAULT NULL,
                            heading float8 DEFAULT NULL, confidence float8 DEFAULT NULL) RETURNS pidflo LANGUAGE sql
RETURN pidflo_make(at, radius, NULL, pg_temp.noon(seconds), radius || ' m', confidence, speed, heading);

-- The manual's formula. On a road at 20 m/s: 10 + 1.35 * 10² + 20 = 165, and 10 + (10 + 20) * 60 = 1810.
SELECT mover, speed, heading, array_agg(round(pidflo_uncertainty(ahead)::numeric, 1) ORDER BY seconds),
       bool_and(pidflo_distance(ahead, loc @ pg_temp.noon(seconds)) < 0.001 AND pidflo_time(ahead) = pg_temp.noon(seconds))
  FROM (VALUES ('road', 20, 90), ('road', 20, NULL), ('road', NULL, NULL), ('foot', 1, 0), ('SEA', 5, 270)) AS m(mover, speed, heading),
       pg_temp.fix(0, pg_temp.spot(-50), 10, speed, heading) AS loc, unnest(ARRAY[-10, 0, 10, 60]) AS seconds,
       pidflo_predict(loc, pg_temp.noon(seconds), mover => mover) AS ahead
 GROUP BY 1, 2, 3 ORDER BY 1, 2, 3;

-- The confidence is the source's up to 95, and a point has none to give.
SELECT pidflo_confidence(pidflo_predict(pg_temp.fix(0, pg_temp.spot(0), radius, 5, 0, confidence), pg_temp.noon(9)))
  FROM (VALUES (10, 68), (10, 99), (10, NULL), (NULL, NULL)) AS v(radius, confidence);
SELECT pidflo_predict(pg_temp.fix(0, pg_temp.spot(0), 10), pg_temp.noon(61), '1 min') IS NULL,
       pidflo_predict(pidflo_make('POINT(1 2)'), pg_temp.noon(0)) IS NULL;

-- A quarter circle of 200 m at 10 m/s. Its middle is 59 m off the chord, and the curve nearly there.
SELECT round(pidflo_position_at(loc, t) <-> truth), pidflo_estimate_at(loc, t) <-> truth < 12,
       round(pidflo_heading(pidflo_estimate_at(loc, t)))
  FROM pg_temp.noon(pi() * 5) AS t, pg_temp.spot(200 * sind(45) - 100, 200 - 200 * cosd(45)) AS truth,
       unnest(ARRAY[pg_temp.fix(0, pg_temp.spot(-100), 5, 10, 90), pg_temp.fix(pi() * 10, pg_temp.spot(100, 200), 5, 10, 0)]) AS loc
 GROUP BY truth;

-- A sector beside a good fix is no journey, whichever is first, and hides no good fix behind it.
SELECT name, loc <-> pg_temp.spot(1500) < 20, pidflo_uncertainty(loc) < 400, coalesce(pidflo_speed(loc), 0) < 5, pidflo_method(loc)
  FROM (VALUES ('poor first', ARRAY[pg_temp.fix(0, pg_temp.spot(0), 2000), pg_temp.fix(5, pg_temp.spot(1500), 5)]),
               ('poor last', ARRAY[pg_temp.fix(0, pg_temp.spot(1500), 5), pg_temp.fix(5, pg_temp.spot(0), 2000)]),
               ('poor at t', ARRAY[pg_temp.fix(3, pg_temp.spot(0), 2000), pg_temp.fix(5, pg_temp.spot(1500), 5)]),
               ('poor nearer', ARRAY[pg_temp.fix(-5, pg_temp.spot(1500), 5), pg_temp.fix(2, pg_temp.spot(0), 2000)])) AS v(name, fixes),
       LATERAL (SELECT pidflo_estimate_at(fix, pg_temp.noon(3)) FROM unnest(fixes) AS fix) AS e(loc);

-- A bare point does not override good fixes, two that disagree are both held, and a car may stop braking.
SELECT pidflo_estimate_at(fix, pg_temp.noon(15)) <-> pg_temp.spot(300) < 1
  FROM unnest(ARRAY[pg_temp.fix(0, pg_temp.spot(0), 5, 20, 90), pg_temp.fix(30, pg_temp.spot(600), 5, 20, 90),
                    pg_temp.fix(14, pg_temp.spot(2200), NULL)]) AS fix;
SELECT pidflo_intersects(loc, pg_temp.spot(0)), pidflo_intersects(loc, pg_temp.spot(1100))
  FROM (SELECT pidflo_estimate_at(fix, pg_temp.noon(2.5))
          FROM unnest(ARRAY[pg_temp.fix(0, pg_temp.spot(0), 50, 0), pg_temp.fix(5, pg_temp.spot(1100), 50, 0)]) AS fix) AS e(loc);
SELECT pidflo_may_be_in(doc(shape('Circle', '0 180', 'radius 5') || '<dyn:Dynamic><dyn:speed>30</dyn:speed><dyn:heading>90</dyn:heading>'
                            '<dyn:acceleration>-1</dyn:acceleration></dyn:Dynamic>')::pidflo, pg_temp.spot(3600), pg_temp.noon(120));

-- One side gives its prediction, a fix at t itself, and any order or plan the same.
CREATE TABLE estimated AS
SELECT n % 20 AS unit, pg_temp.fix(n, pg_temp.spot(n % 977, n % 313), 3 + n % 7, n % 30, n % 360) AS loc
  FROM generate_series(1, 4000) AS n;
SELECT pidflo_estimate_at(loc, pg_temp.noon(5000), NULL, 'sea') = pidflo_predict(max(loc), pg_temp.noon(5000), mover => 'sea'),
       pidflo_estimate_at(loc, pg_temp.noon(4000)) = max(loc), pidflo_estimate_at(loc, pg_temp.noon(5000), '1 min') IS NULL
  FROM estimated WHERE unit = 0;
CREATE VIEW estimates AS
SELECT unit, pidflo_estimate_at(loc, '2026-03-01 12:30:00.5Z', '5 min', 'foot') FROM estimated GROUP BY unit;
CREATE TEMP TABLE backwards AS
SELECT unit, pidflo_estimate_at(loc, '2026-03-01 12:30:00.5Z', '5 min', 'foot' ORDER BY loc DESC) FROM estimated GROUP BY unit;
ANALYZE estimated;
SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0;
CREATE FUNCTION pg_temp.plan(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE plan json; BEGIN EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan; RETURN plan; END $$;
SELECT pg_temp.plan('TABLE estimates') ~ '"Partial Mode": "Partial"';
CREATE TABLE in_parallel AS TABLE estimates;
SELECT count(*) FROM in_parallel NATURAL JOIN backwards;

SELECT error_of('SELECT ' || call || ' FROM estimated') FROM unnest(ARRAY[
    $$pidflo_predict(loc, now(), mover => 'air')$$, $$pidflo_may_be_in(loc, 'POINT(0 0)', now(), NULL, 'air')$$,
    $$pidflo_estimate_at(loc, now(), NULL, 'air')$$, $$pidflo_predict(loc, 'infinity')$$,
    $$pidflo_estimate_at(loc, now(), NULL, CASE unit WHEN 1 THEN 'sea' ELSE 'road' END)$$]) AS call;
DROP VIEW estimates;
DROP TABLE estimated, in_parallel;
