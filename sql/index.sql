-- The index never changes an answer. Every number comes from a hash, so each run is the same.
CREATE SCHEMA indexed;
SET search_path = indexed, public;
SET max_parallel_workers_per_gather = 0;
SET jit = off;

CREATE FUNCTION chance(id int, what text) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN ('x' || left(md5(id || what), 7))::bit(28)::int / 2.0 ^ 28;

CREATE FUNCTION size(id int, what text, low float8, high float8) RETURNS float8
LANGUAGE sql IMMUTABLE RETURN low * (high / low) ^ chance(id, what);

CREATE FUNCTION step(start geography, metres float8, bearing float8) RETURNS geography
LANGUAGE sql IMMUTABLE RETURN ST_Project(start, metres, radians(bearing));

CREATE FUNCTION pos(point geography) RETURNS text LANGUAGE sql IMMUTABLE
RETURN ST_Y(point::geometry) || ' ' || ST_X(point::geometry);

-- Near one of: a town, the antimeridian twice, each pole, and 0° 0°.
CREATE FUNCTION spot(id int) RETURNS geography LANGUAGE sql IMMUTABLE
RETURN step(ST_Point((ARRAY[15.4, 180, -179.99, 40, -100, 0])[id % 6 + 1],
                     (ARRAY[47.1, -17, 66, 89.99, -89.97, 0])[id % 6 + 1], 4326)::geography,
            size(id, 'away', 100, 20000), 360 * chance(id, 'way'));

CREATE FUNCTION moment(id int) RETURNS timestamptz LANGUAGE sql STABLE
RETURN timestamptz '2026-03-01 12:00Z' + floor(60 * chance(id, 'time')) * interval '10 s';

CREATE FUNCTION some_shape(id int) RETURNS text LANGUAGE sql IMMUTABLE
RETURN (
    SELECT CASE floor(9 * chance(id, 'kind'))
           WHEN 0 THEN shape('Point', pos(at))
           WHEN 1 THEN shape('Circle', pos(at), 'radius ' || r)
           WHEN 2 THEN shape('Ellipse', pos(at), axes || ' orientation ' || turn)
           WHEN 3 THEN shape('ArcBand', pos(at),
                             format('innerRadius %s outerRadius %s startAngle %s openingAngle %s',
                                    r * 0.7, r, turn, size(id, 'opening', 2, 360)))
           WHEN 4 THEN shape('Polygon', concat_ws(' ', a, b, c, a))
           WHEN 5 THEN shape('Polygon', concat_ws(' ', a, b, d, c, a))
           WHEN 6 THEN shape('Sphere', pos(at) || ' 30', 'radius ' || r)
           WHEN 7 THEN shape('Ellipsoid', pos(at) || ' 30',
                             axes || ' verticalAxis 4 orientation ' || turn)
           ELSE shape('Prism', concat_ws(' 9 ', a, b, c, a, ''), 'height 3') END
      FROM spot(id) AS at, round(360 * chance(id, 'turn')) AS turn,
           size(id, 'size', 1, CASE WHEN id % 97 = 0 THEN 9e6 ELSE 5000 END) AS r,
           format('semiMajorAxis %s semiMinorAxis %s', r, r / 5) AS axes,
           pos(step(at, r, turn)) AS a, pos(step(at, r / 2, turn - 100)) AS b,
           pos(step(at, r, turn - 170)) AS c, pos(step(at, r / 3, turn - 280)) AS d);

-- None, speed alone, level, climbing, or the drafts' acceleration.
CREATE FUNCTION some_motion(id int) RETURNS text LANGUAGE sql IMMUTABLE
RETURN (
    SELECT CASE kind WHEN 0 THEN '' ELSE concat(
               '<Dynamic xmlns="urn:ietf:params:xml:ns:pidf:',
               CASE kind WHEN 4 THEN 'dynamic">' ELSE 'geopriv10:dynamic">' END,
               '<orientation>', round(359 * chance(id, 'facing')), '</orientation>',
               '<speed>', size(id, 'speed', 0.5, 300), '</speed>',
               CASE WHEN kind > 1 THEN '<heading>' || round(359 * chance(id, 'heading'))
                                       || CASE kind WHEN 3 THEN ' 40' ELSE '' END
                                       || '</heading>' END,
               CASE kind WHEN 4 THEN '<acceleration>' || chance(id, 'push') - 0.5
                                     || '</acceleration>' END,
               '</Dynamic>') END
      FROM floor(5 * chance(id, 'motion')) AS kind);

CREATE FUNCTION some_location(id int) RETURNS pidflo LANGUAGE sql STABLE
RETURN CASE WHEN id % 101 > 0 THEN doc(
    CASE WHEN chance(id, 'form') < 0.05
         THEN '<ca:civicAddress><ca:country>AT</ca:country><ca:A3>Town ' || id % 7
              || '</ca:A3></ca:civicAddress>'
         WHEN chance(id, 'form') < 0.2
         THEN shape('Circle', pos(spot(id)), 'radius 30000')
              || '<rel:relative-location><rel:reference>' || some_shape(id) || some_motion(id)
              || '</rel:reference><rel:offset>'
              || shape('Circle', size(id, 'x', 1, 9000) || ' -40', 'radius 8', '2d')
              || '</rel:offset></rel:relative-location>'
         ELSE some_shape(id) || some_motion(id) END,
    CASE WHEN chance(id, 'stamp') > 0.05
         THEN to_char(moment(id) AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"') END)::pidflo END;

CREATE TABLE fixes (id int, loc pidflo) WITH (autovacuum_enabled = off);
INSERT INTO fixes SELECT id, some_location(id) FROM generate_series(1, 1500) AS id;

SELECT count(DISTINCT pidflo_kind(loc)) AS kinds,
       bool_or(pidflo_is_relative(loc) AND pidflo_speed(loc) > 0) AS moving_frames,
       bool_or((pidflo_dynamic(loc)).acceleration <> 0) AS acceleration,
       bool_or(pidflo_speed(loc) > 0 AND pidflo_heading(loc) IS NULL) AS no_heading,
       bool_or(GeometryType(loc::geometry) = 'MULTIPOLYGON') AS cut,
       bool_or(ST_YMax(loc::geometry) = 90) AS pole
  FROM fixes;

CREATE TABLE probes AS
SELECT id, point,
       CASE id % 5 WHEN 0 THEN point
                   WHEN 1 THEN ST_MakeLine(point, spot(id + 6)::geometry)
                   WHEN 2 THEN ST_Buffer(point, reach / 111000)
                   ELSE ST_Expand(point, reach / 111000 / cosd(ST_Y(point)), reach / 111000)
       END AS area,
       reach AS metres, moment(id) AS t, size(id, 'age', 5, 400) * interval '1 s' AS max_age,
       tstzrange(moment(id), moment(id) + interval '1 min',
                 (ARRAY['[]', '[)', '(]', '()'])[id % 4 + 1]) AS period,
       (ARRAY['road', 'foot', 'sea'])[id % 3 + 1] AS mover
  FROM generate_series(9001, 9030) AS id, geometry(spot(id)) AS point,
       size(id, 'reach', 50, 4000) AS reach;
INSERT INTO probes VALUES
    (1, 'POINT EMPTY', 'POLYGON EMPTY', 10, '2026-03-01 12:05Z', '1 min', 'empty'),
    (2, NULL, NULL, NULL, NULL, NULL, NULL),
    (3, 'POINT(0 90)', 'POLYGON((-200 -90, 200 -90, 200 90, -200 90, -200 -90))', 'Infinity',
     '2026-03-01 12:05Z', '0', '(,)'),
    (4, 'POINT(-180 -17)', 'MULTIPOINT(180 -17, -180 66)', -1, '2026-03-01 12:20Z', NULL,
     '(-infinity,infinity)'),
    (5, postgis_addbbox('POINT Z(-165 -47 5)'), 'GEOMETRYCOLLECTION EMPTY', 19990000, '2026-03-01 12:05Z', '1 day',
     '[infinity,infinity]'),
    (6, 'POINT(15.4 47.1)', 'LINESTRING Z(15 47 0, 15.4 47.1 0, 16 47 9)', NULL, NULL, '1 min',
     '(,2026-03-01 12:01Z]');
UPDATE probes SET mover = 'road' WHERE id IN (1, 3, 5);

-- Each condition, and what it means without our operators.
CREATE TABLE conditions (rank serial, condition text, meaning text);
INSERT INTO conditions (condition, meaning) VALUES
    ('loc && area', $$CASE WHEN ST_XMax(footprint) - ST_XMin(footprint) < 360
                           THEN footprint && area ELSE loc && area END$$),
    ('area && loc AND loc <@ period', 'loc && area AND pidflo_time(loc) <@ period'),
    ('loc <@ period', 'pidflo_time(loc) <@ period'),
    ('pidflo_intersects(loc, area)', 'ST_Intersects(footprint, ST_SetSRID(area, 4326))'),
    ('pidflo_point_dwithin(loc, point, metres)', 'loc <-> point <= metres'),
    ('pidflo_intersects_at(loc, area, t, max_age)',
     'ST_Intersects(pidflo_at(loc, t, max_age)::geometry, ST_SetSRID(area, 4326))'),
    ('pidflo_may_be_in(loc, area, t, max_age, mover)',
     'ST_Intersects(pidflo_predict(loc, t, max_age, mover)::geometry, ST_SetSRID(area, 4326))'),
    -- What a bitmap scan rechecks once it has run out of memory.
    ('loc @@ pidflo_search_for(area, t, max_age)', NULL);

-- The rows of a query as sorted text, with one kind of scan alone allowed.
CREATE FUNCTION answer(query text, scan text) RETURNS text[] LANGUAGE plpgsql
SET enable_seqscan = off SET enable_indexscan = off SET enable_bitmapscan = off AS $$
DECLARE
    plan json;
    rows text[];
BEGIN
    PERFORM set_config('enable_' || scan, 'on', true);
    EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan;
    IF (plan::text ~ '"(Index Cond|Order By)"') = (scan = 'seqscan') THEN
        RAISE 'no % in the plan of %', scan, query;
    END IF;
    EXECUTE format('SELECT array_agg(q::text ORDER BY q::text) FROM (%s) AS q', query) INTO rows;
    RETURN rows;
END $$;

CREATE VIEW agreement AS
SELECT name, length(scanned::text) > 1000 AS finds_rows,
       scanned = answer(query, 'indexscan') AS index_agrees,
       name ~ '^ORDER' OR scanned = answer(query, 'bitmapscan') AS bitmap_agrees
  FROM (SELECT rank, condition, 'SELECT p.id, f.id FROM probes p JOIN fixes f ON ' || condition
          FROM conditions
        UNION ALL
        SELECT 9 + length(filter), 'ORDER BY loc <-> point ' || filter,
               format('SELECT p.id, ARRAY(SELECT loc <-> point FROM fixes %s
                                           ORDER BY loc <-> point LIMIT 10) FROM probes p', filter)
          FROM unnest(ARRAY['', 'WHERE loc <@ period']) AS filter) AS q (rank, name, query),
       answer(query, 'seqscan') AS scanned
 ORDER BY rank;

CREATE TABLE drawn AS SELECT *, loc::geometry AS footprint FROM fixes WHERE id <= 600;
SELECT condition, answer(query || condition, 'seqscan') = answer(query || meaning, 'seqscan') AS holds
  FROM conditions, text('SELECT p.id, f.id FROM probes p JOIN drawn f ON ') AS query
 WHERE meaning IS NOT NULL ORDER BY rank;

-- What is not known is neither inside nor outside.
SELECT name, loc && far AS box, far && loc AS commuted, pidflo_intersects(loc, far) AS intersects,
       pidflo_point_dwithin(loc, far, 5) AS near, loc <@ '(,2000-01-01Z)' AS during,
       pidflo_intersects_at(loc, far, '2026-03-01Z', '1 min') AS predicted
  FROM (VALUES ('known', pidflo_make('POINT(1 2)', measured_at => '2026-03-01Z')),
               ('stale', pidflo_make('POINT(1 2)', measured_at => '2026-02-01Z')),
               ('no time', pidflo_make('POINT(1 2)')),
               ('no position', pidflo_make(civic => '{"A3": "Graz"}', measured_at => '2026-03-01Z')))
       AS v (name, loc), ST_Point(50, 50) AS far;

-- After a sorted build.
CREATE INDEX fixes_loc ON fixes USING gist (loc);
SELECT * FROM agreement;

-- After inserts, updates and a vacuum.
INSERT INTO fixes SELECT id, some_location(id) FROM generate_series(1501, 2000) AS id;
UPDATE fixes SET loc = loc + interval '45 s' WHERE id % 3 = 0 AND pidflo_kind(loc) IS NOT NULL;
DELETE FROM fixes WHERE id % 5 < 2;
VACUUM ANALYZE fixes;
SELECT * FROM agreement;

-- The whole table comes out in order, with the rows that have no distance last.
SELECT answer(query, 'seqscan') = answer(query, 'indexscan') AS same_order
  FROM text($$SELECT ARRAY(SELECT 'POINT(-179 -20)'::geometry <-> loc FROM fixes ORDER BY 1)$$)
       AS query;

-- Distances are PostGIS's, on the spheroid.
SELECT max(abs((loc <-> point) - ST_Distance(pidflo_point(loc)::geography, point::geography)))
       < 0.001 AS true_metres
  FROM drawn, probes WHERE probes.id > 9024;

-- A footprint across the antimeridian has a box on each side, and none in between.
SELECT x, doc(shape('Circle', '10 180', 'radius 5000'))::pidflo && ST_Point(x, 10) AS overlaps
  FROM unnest(ARRAY[-179.99, -179, 0, 179, 179.99]) AS x;

-- Curves, holes, parts, and geometry that is toasted or has no stored box.
CREATE TABLE regions AS
SELECT id, ST_Buffer(ST_Point(15.4, 47.1 + id / 50.0, 4326), 0.02, 2000) AS area
  FROM generate_series(-3, 3) AS id;
INSERT INTO regions VALUES
    (8, 'SRID=4326;CURVEPOLYGON(CIRCULARSTRING(15.39 47.1, 15.41 47.1, 15.39 47.1))'),
    (9, 'SRID=4326;MULTISURFACE EMPTY'),
    (10, ST_Difference(ST_Buffer(ST_Point(15.4, 47.1, 4326), 0.1), ST_Buffer(ST_Point(15.4, 47.1, 4326), 0.02))),
    (11, ST_Collect(ST_MakeEnvelope(179.9, -17.1, 180, -16.9, 4326), ST_MakeEnvelope(-180, 65.9, -179.8, 66.1, 4326))),
    (12, 'SRID=4326;POLYGON((-9000 -9000, 9000 -9000, 9000 9000, -9000 -9000))');
SELECT answer(query || 'pidflo_intersects(loc, area)', 'indexscan')
       = answer(query || 'ST_Intersects(loc::geometry, area)', 'seqscan') AS toasted,
       answer(query || 'loc && postgis_dropbbox(area) AND r.id < 8', 'indexscan')
       = answer(query || 'loc && area AND r.id < 8', 'seqscan') AS boxless
  FROM text('SELECT r.id, f.id FROM regions r JOIN fixes f ON ') AS query;

-- An index on the geometry serves as well.
CREATE INDEX ON probes USING gist (area);
SELECT condition, answer(query, 'indexscan') = answer(query, 'seqscan') AS agrees
  FROM unnest(ARRAY['loc && area', 'area && loc', 'pidflo_intersects(loc, area)']) AS condition,
       concat('SELECT p.id, f.id FROM drawn f JOIN probes p ON ', condition) AS query;

-- An untyped range is taken on our right, and still goes to the server's operator on the left.
SELECT doc(shape('Point', '1 2'))::pidflo <@ '[2026-01-01,)' AS ours,
       '[2026-01-01,2026-01-02)' <@ tstzrange(NULL, NULL) AS the_servers;

-- Bad arguments.
SELECT error_of('SELECT count(*) FROM fixes WHERE ' || condition)
  FROM unnest(ARRAY[
       $$loc && ST_MakeEnvelope(0, 0, 1, 1, 3857)$$,
       $$pidflo_intersects(loc, ST_Point(0, 'Infinity'))$$,
       $$loc <-> 'LINESTRING(0 0, 1 1)' < 5$$,
       $$pidflo_point_dwithin(loc, 'POINT(47 115)', 5)$$,
       $$pidflo_point_dwithin(loc, 'POINT(15 47)', 'NaN')$$,
       $$pidflo_intersects_at(loc, 'POINT(15 47)', 'infinity', '1 min')$$,
       $$pidflo_intersects_at(loc, 'POINT(15 47)', '2026-03-01Z', '-1 min')$$,
       $$loc @@ 'near'$$]) AS condition;

SELECT amvalidate(oid) FROM pg_opclass WHERE opcname = 'pidflo_gist_ops';

SET client_min_messages = warning;
DROP SCHEMA indexed CASCADE;
