CREATE FUNCTION pg_temp.moving(what text, speed text, heading text DEFAULT NULL,
                               stamp text DEFAULT '2026-03-01T12:00:00Z') RETURNS pidflo
LANGUAGE sql RETURN doc(what || '<dyn:Dynamic>'
    || coalesce('<dyn:speed>' || speed || '</dyn:speed>', '')
    || coalesce('<dyn:heading>' || heading || '</dyn:heading>', '') || '</dyn:Dynamic>', stamp)::pidflo;
CREATE FUNCTION pg_temp.apart(a pidflo, b pidflo) RETURNS float8
LANGUAGE sql RETURN ST_Distance(pidflo_point(a)::geography, pidflo_point(b)::geography);

CREATE TEMP TABLE kinds AS
SELECT * FROM (VALUES
    (shape('Point', '47 15')),
    (shape('Circle', '47 15', 'radius 30')),
    (shape('Ellipse', '47 15', 'semiMajorAxis 80, semiMinorAxis 20, orientation 30')),
    (shape('ArcBand', '47 15', 'innerRadius 900, outerRadius 1000, startAngle 10, openingAngle 60')),
    (shape('Polygon', '47 15 47 15.002 47.0005 15.0005 47.002 15 47 15')),
    (shape('Sphere', '47 15 300', 'radius 30')),
    (shape('Ellipsoid', '47 15 300', 'semiMajorAxis 80, semiMinorAxis 20, verticalAxis 5, orientation 30')),
    (shape('Prism', '47 15 300 47 15.002 300 47.002 15 300 47 15 300', 'height 12'))) AS v(xml);

-- Every kind follows ST_Project, keeps its size, composes, and can be read back.
SELECT setseed(0.25);
WITH trials AS MATERIALIZED (
    SELECT pg_temp.moving(xml, (300 * random())::text, (360 * random())::text) AS loc,
           make_interval(secs => round(10 ^ (4.5 * random()))) AS first,
           make_interval(secs => round(2000 * random() - 1000)) AS second
      FROM kinds, generate_series(1, 25))
SELECT pidflo_kind(loc + first) AS kind,
       bool_and(ST_DWithin(pidflo_point(loc + first)::geography,
                           ST_Project(pidflo_point(loc)::geography,
                                      pidflo_speed(loc) * extract(epoch FROM first),
                                      radians(pidflo_heading(loc))), 0.002)) AS projects,
       bool_and(abs(pidflo_area(loc + first) - pidflo_area(loc)) < 0.1) AS rigid,
       bool_and(pg_temp.apart(loc + first + second, loc + (first + second)) < 0.002) AS composes,
       bool_and(pg_temp.apart(loc + first - first, loc) < 0.002) AS returns,
       bool_and(loc + first = loc @ (pidflo_time(loc) + first)) AS same_as_at,
       bool_and((loc + first)::text::pidflo = loc + first) AS reads_back
  FROM trials GROUP BY 1 ORDER BY 1;

-- A speed alone grows every kind by the distance, at the confidence that it had. The centroid stays,
-- unless a ring follows a concave shape.
SELECT pidflo_kind(loc) AS kind, pidflo_kind(grown) AS grown,
       round(pidflo_uncertainty(grown) - coalesce(pidflo_uncertainty(loc), 0)) AS gain,
       pg_temp.apart(loc, grown) < 0.002 AS stays,
       pidflo_confidence(grown) AS confidence, pidflo_pdf(grown) AS pdf
  FROM kinds,
       pg_temp.moving(xml || '<con:confidence pdf="normal">68</con:confidence>', '7') AS loc,
       pidflo_at(loc, '2026-03-01T11:59:50Z') AS grown
 ORDER BY 1;

-- Points and solids grow in height too. A flat region stays flat, also as an offset.
SELECT pidflo_kind(grown) AS kind, round(pidflo_altitude(grown)) AS altitude,
       round(pidflo_vertical_uncertainty(grown)) AS vertical,
       pidflo_kind(riding) = pidflo_kind(grown)
       AND abs(pidflo_uncertainty(riding) - pidflo_uncertainty(grown)) < 0.002 AS same_if_relative
  FROM unnest(ARRAY[shape('Point', '47 15 300'), shape('Circle', '47 15 300', 'radius 30'),
                    shape('Sphere', '47 15 300', 'radius 30'),
                    shape('Polygon', '47 15 300 47 15.02 300 47.001 15 300 47 15 300', '', '4979')]) AS xml,
       pg_temp.moving(xml, '7') AS loc, pidflo_at(loc, '2026-03-01T12:00:10Z') AS grown,
       pidflo_at(pidflo_relative_to(loc, pidflo_make('POINT Z(15.001 47 290)')),
                 '2026-03-01T12:00:10Z') AS riding;

-- A small solid grown a long way is no larger than its circle plus the distance.
SELECT abs(pidflo_uncertainty(loc + '300 s') - pidflo_uncertainty(loc) - 9000) < 0.01 AS tight
  FROM pg_temp.moving(shape('Prism', '0 0 9 0 0.0002 9 0.0001 0 9 0 0 9', 'height 3'), '30') AS loc;

-- A climb of 30 degrees, and drift with and without a speed.
SELECT round(pidflo_altitude(loc + '10 s')) AS altitude,
       round(pg_temp.apart(loc, loc + '10 s')) AS over_ground,
       pidflo_uncertainty(pidflo_at(loc, '2026-03-01T12:00:10Z', drift => 2)) AS drifted,
       pidflo_uncertainty(pidflo_at(doc(shape('Point', '47 15'))::pidflo, '2026-03-01T11:59:50Z',
                                    drift => 2)) AS drifted_point
  FROM pg_temp.moving(shape('Sphere', '47 15 300', 'radius 30'), '100', '45 30') AS loc;

-- A ring over the antimeridian and onto a pole, and a circle that outgrows the globe.
SELECT ST_IsValid(moved::geometry) AS valid, ST_NumGeometries(moved::geometry) AS parts,
       abs(pidflo_area(moved) / pidflo_area(loc) - 1) < 1e-6 AS rigid,
       ST_YMax(moved::geometry) = 90 AS holds_pole
  FROM (VALUES ('-0.01 179.98 -0.01 179.99 0.01 179.99 0.01 179.98 -0.01 179.98', '90'),
               ('89.98 -30 89.98 30 89.995 0 89.98 -30', '0')) AS v(ring, heading),
       pg_temp.moving(shape('Polygon', ring), '16.7', heading) AS loc,
       pidflo_at(loc, '2026-03-01T12:01:40Z') AS moved;
SELECT ST_Equals((pg_temp.moving(shape('Point', '47 15'), '299792458') + '7000 years')::geometry,
                 ST_MakeEnvelope(-180, -90, 180, 90, 4326)) AS is_globe;

-- Acceleration, from the drafts: speed stops at zero.
SELECT span, round(pg_temp.apart(loc, loc + span::interval)) AS metres,
       pidflo_speed(loc + span::interval) AS speed
  FROM CAST(doc(shape('Point', '47 15') || '<d:Dynamic xmlns:d="urn:ietf:params:xml:ns:pidf:dynamic">'
            '<d:speed>30</d:speed><d:heading>90</d:heading><d:acceleration>-3</d:acceleration>'
            '</d:Dynamic>') AS pidflo) AS loc,
       unnest(ARRAY['-2 s', '4 s', '10 s', '1 h']) AS span;

-- A relative location stays relative, with its offset and its map.
WITH ships AS (
    SELECT heading, doc(shape('Circle', '47 15', 'radius 200')
        || '<con:confidence pdf="normal">99</con:confidence><rel:relative-location><rel:reference>'
        || shape('Point', '47 15') || '<dyn:Dynamic><dyn:orientation>90</dyn:orientation>'
        || '<dyn:speed>10</dyn:speed>' || heading || '</dyn:Dynamic></rel:reference><rel:offset>'
        || shape('Circle', '-12 80', 'radius 2', '2d') || '</rel:offset>'
        || '<rel:map><rel:url type="image/png">https://example.org/deck.png</rel:url></rel:map>'
        || '</rel:relative-location>')::pidflo AS loc
      FROM (VALUES ('<dyn:heading>90</dyn:heading>'), ('')) AS v(heading))
SELECT pidflo_is_relative(later) AS relative, round(pg_temp.apart(loc, later)) AS moved,
       round(pg_temp.apart(pidflo_baseline(loc), pidflo_baseline(later))) AS baseline_moved,
       pidflo_uncertainty(later) AS radius, pidflo_confidence(later) AS confidence,
       pidflo_offset(later) = pidflo_offset(loc) AS same_offset, (pidflo_map(later)).url,
       pidflo_time(later) = '2026-03-01T12:01:00Z' AS timed, later::text::pidflo = later AS reads_back
  FROM ships, pidflo_at(loc, '2026-03-01T12:01:00Z') AS later;

-- The address goes once the location moves or grows; the entity and the method stay.
SELECT speed, heading, (loc + '1 min') ->> 'A3' AS city, pidflo_entity(loc + '1 min') AS entity,
       pidflo_method(loc + '1 min') AS method
  FROM (VALUES ('5', '90'), ('5', NULL), ('0', '90'), (NULL, '90')) AS v(speed, heading),
       pg_temp.moving(shape('Point', '47 15') || '<ca:civicAddress><ca:A3>Graz</ca:A3></ca:civicAddress>',
                      speed, heading) AS loc;

-- What gives NULL. max_age includes its limit, to the microsecond.
SELECT pidflo_at(loc, '2026-03-02T12:00:00.000001Z', '1 day 0.000001 s') IS NULL AS at_limit,
       pidflo_at(loc, '2026-03-01T11:58:59.999999Z', '1 min') IS NULL AS too_old,
       pidflo_at(loc, '2026-03-01T13:00:00Z', NULL) IS NULL AS no_limit,
       pidflo_at(loc, '2026-03-01T13:00:00Z', drift => NULL) IS NULL AS null_drift,
       untimed @ '2026-03-01T12:00:00Z' IS NULL AS at_untimed,
       untimed + '1 s' IS NULL AS plus_untimed,
       pidflo_time(untimed + '1 s') IS NULL AS stays_untimed,
       pg_temp.moving('', '5', '90') + '1 s' IS NULL AS no_position
  FROM pg_temp.moving(shape('Point', '47 15'), '5', '90') AS loc,
       pg_temp.moving(shape('Point', '47 15'), '5', '90', NULL) AS untimed;

-- With no timestamp, no span is too long.
SELECT round(pidflo_uncertainty(pg_temp.moving(shape('Point', '47 15'), '1e-9', NULL, NULL)
                                - '1000000 years'::interval)) AS radius;

-- An interval is its seconds, whatever the calendar says.
SELECT pidflo_time(doc(shape('Point', '47 15'))::pidflo + '1000 years 1 month 0.000001 s')
       = timestamptz '2026-03-01T12:00:00Z' + interval '8766720 hours 0.000001 s' AS exact;

SELECT call, error_of(format('SELECT %s FROM CAST(%L AS pidflo) AS loc', call, doc(shape('Point', '47 15'))))
  FROM unnest(ARRAY[
    $$loc @ 'infinity'$$, $$loc @ '0001-06-01Z'$$, $$loc + '8000 years'$$, $$loc - '178000000 years'$$,
    $$pidflo_at(loc, now(), '-1 s')$$, $$pidflo_at(loc, now(), drift => -1)$$,
    $$pidflo_at(loc, now(), drift => 'NaN')$$]) AS call;

DROP TABLE kinds;
DROP FUNCTION pg_temp.moving, pg_temp.apart;

-- The planner takes the point of a moved location in one call, which gives what the two would.
CREATE TEMP TABLE movers AS
SELECT doc(place || format('<dyn:Dynamic><dyn:speed>20</dyn:speed>%s</dyn:Dynamic>', heading), stamp)::pidflo AS loc
  FROM unnest(ARRAY[shape('Point', '0 0'), shape('Circle', '89.999 179.999', 'radius 30'),
                    shape('ArcBand', '47 15', 'innerRadius 5, outerRadius 900, startAngle 10, openingAngle 80'),
                    shape('Polygon', '47 15 47 15.01 47.01 15 47 15'), '',
                    '<rel:relative-location><rel:reference>' || shape('Point', '47 15') || '</rel:reference><rel:offset>'
                    || shape('Circle', '30 40', 'radius 3', '2d') || '</rel:offset></rel:relative-location>']) AS place,
       unnest(ARRAY['<dyn:heading>270</dyn:heading>', '<dyn:heading>0</dyn:heading>', '']) AS heading,
       unnest(ARRAY['2026-03-01T12:00:00Z', NULL]) AS stamp;
EXPLAIN (VERBOSE, COSTS OFF) SELECT pidflo_point(loc + interval '1 min') FROM unnest('{}'::pidflo[]) AS loc;
SELECT count(point) AS points, bool_and(ST_AsEWKB(point) IS NOT DISTINCT FROM ST_AsEWKB(pidflo_point(moved))) AS same,
       bool_and(ROW(point)::record *= ROW(ST_Point(pidflo_longitude(moved), pidflo_latitude(moved), 4326))::record) AS as_postgis_makes_it
  FROM movers, timestamptz('2026-03-01 12:01Z') AS t,
       LATERAL (VALUES (loc + interval '1 min', pidflo_point(loc + interval '1 min')),
                       (loc - interval '9 h', pidflo_point(loc - interval '9 h')), (loc @ t, pidflo_point(loc @ t)),
                       (pidflo_at(loc, t, drift => 2), pidflo_point(pidflo_at(loc, t, drift => 2))),
                       (pidflo_at(loc, t, '1 s'), pidflo_point(pidflo_at(loc, t, '1 s')))) AS pairs (moved, point);
-- But not where the moved location is grouped by, or where a role may not call all three functions.
SELECT count(*) FILTER (WHERE point IS NULL) AS totals
  FROM (SELECT pidflo_point(loc + interval '1 min') FROM movers WHERE pidflo_kind(loc) = 'arcband'
         GROUP BY ROLLUP (loc + interval '1 min')) AS rolled_up (point);
BEGIN;
REVOKE EXECUTE ON FUNCTION pidflo_plus_interval FROM PUBLIC;
REVOKE EXECUTE ON FUNCTION pidflo_point_of_minus_interval FROM PUBLIC;
EXPLAIN (VERBOSE, COSTS OFF)
SELECT pidflo_point(loc + interval '1 min'), pidflo_point(loc - interval '1 min') FROM unnest('{}'::pidflo[]) AS loc;
ROLLBACK;
