CREATE FUNCTION pg_temp.sure(what text, percent text, pdf text DEFAULT 'unknown') RETURNS pidflo
LANGUAGE sql
RETURN doc(format('%s<con:confidence pdf="%s">%s</con:confidence>', what, pdf, percent))::pidflo;

-- RFC 7459 section 6. The RFC rounds sizes up and confidences down.
CREATE TEMP TABLE rfc AS
SELECT pg_temp.sure(shape('Ellipsoid', '-34.407242 150.882518 34',
           'semiMajorAxis 7.7156, semiMinorAxis 3.31, verticalAxis 28.7, orientation 43'),
           '19', 'normal') AS alice,
       doc(shape('Polygon', '-33.856625 151.215906 -33.856299 151.215343 -33.856326 151.214731 '
           '-33.857533 151.214495 -33.857720 151.214613 -33.857369 151.215375 -33.856625 151.215906'
           ))::pidflo AS bob;
SELECT pidflo_uncertainty(pidflo_to_circle(alice)) AS sphere,
       pidflo_uncertainty(pidflo_to_circle(pidflo_to_2d(alice))) AS circle,
       round(semi_major::numeric, 3) AS major, round(semi_minor::numeric, 3) AS minor,
       round(semi_vertical::numeric, 3) AS vertical,
       round(pidflo_uncertainty(pidflo_to_circle(bob))::numeric, 2) AS bob_radius,
       floor(100 * pidflo_probability(bob, 'POLYGON((151.215257 -33.856473, 151.214973 -33.856322,
           151.21471 -33.856424, 151.214753 -33.857248, 151.214941 -33.857413, 151.215128 -33.857311,
           151.215257 -33.856473))')) AS concert_hall
  FROM rfc, pidflo_shape(pidflo_at_confidence(alice, 95));
SELECT radius, floor(1000 * pidflo_probability(pidflo_to_circle(bob), region)) / 10 AS as_circle,
       round(1000 * pidflo_probability(bob, region)) / 10 AS as_polygon
  FROM rfc, unnest(ARRAY[1950, 1920]) AS radius,
       pidflo_geometry(pidflo_make(ST_Point(151.20683, -33.872754), radius), 4000) AS region;

CREATE TEMP TABLE kinds AS
SELECT * FROM (VALUES
    (shape('Point', '47 15 300')),
    (shape('Circle', '47 15', 'radius 130')),
    (shape('Ellipse', '47 15', 'semiMajorAxis 180, semiMinorAxis 20, orientation 30')),
    (shape('ArcBand', '47 15', 'innerRadius 100, outerRadius 150, startAngle 10, openingAngle 300')),
    (shape('Polygon', '47 15 47 15.002 47.0005 15.0005 47.002 15 47 15')),
    (shape('Sphere', '47 15 300', 'radius 130')),
    (shape('Ellipsoid', '47 15 300', 'semiMajorAxis 80, semiMinorAxis 20, verticalAxis 90, orientation 30')),
    (shape('Prism', '47 15 300 47 15.002 300 47.002 15.002 300 47.002 15 300 47 15 300', 'height 200'))
    ) AS v(xml);

SELECT pidflo_kind(loc) AS kind, pidflo_kind(round) AS round, round(pidflo_uncertainty(round)) AS radius,
       pidflo_pdf(round) AS pdf, pidflo_kind(flat) AS flat, pidflo_altitude(flat) AS altitude,
       round(pidflo_confidence(flat)::numeric, 1) AS confidence,
       round(pidflo_uncertainty(pidflo_at_confidence(loc, 68))) AS at_68,
       round::text::pidflo = round AND flat::text::pidflo = flat AS reads_back
  FROM kinds, pg_temp.sure(xml, '95', 'normal') AS loc,
       pidflo_to_circle(loc) AS round, pidflo_to_2d(loc) AS flat
 ORDER BY 1;

-- What may be rescaled. An assumed pdf never overrides a stated one.
SELECT percent, pdf, wanted, assumed, round(pidflo_uncertainty(scaled)::numeric, 2) AS radius,
       pidflo_confidence(scaled) AS confidence, pidflo_pdf(scaled) AS scaled_pdf
  FROM (VALUES ('95', 'normal', 90, NULL), ('95', 'unknown', 90, NULL), ('95', 'unknown', 90, 'normal'),
               ('80', 'rectangular', 20, NULL), ('80', 'rectangular', 90, 'normal'),
               ('unknown', 'normal', 90, NULL)) AS v(percent, pdf, wanted, assumed),
       pidflo_at_confidence(pg_temp.sure(shape('Circle', '47 15', 'radius 100'), percent, pdf),
                            wanted, assumed) AS scaled;

-- Half of each is east of its centre.
SELECT pidflo_kind(loc) AS kind, round(pidflo_overlap(loc, east)::numeric, 3) AS overlap,
       round(pidflo_probability(loc, east)::numeric, 3) AS probability
  FROM unnest(ARRAY[
           pg_temp.sure(shape('Circle', '47 15', 'radius 100'), '68', 'normal'),
           pg_temp.sure(shape('Circle', '47 15', 'radius 100'), '68', 'rectangular'),
           pg_temp.sure(shape('Circle', '47 15', 'radius 100'), 'unknown'),
           doc(shape('Circle', '47 15', 'radius 0.001'))::pidflo,
           doc(shape('Sphere', '47 15 0', 'radius 100'))::pidflo,
           doc(shape('Polygon', '47 14.9 47.1 15.1 47 15.1 47.1 14.9 47 14.9'))::pidflo,
           doc(shape('Point', '47 15'))::pidflo,
           doc(shape('Circle', '47 15', 'radius 0'))::pidflo,
           doc('<ca:civicAddress><ca:A3>Graz</ca:A3></ca:civicAddress>')::pidflo]) AS loc,
       ST_MakeEnvelope(15, 40, 20, 50, 4326) AS east;

-- The antimeridian, the poles, the whole globe, and regions that are odd or invalid.
SELECT what, round(pidflo_overlap(doc(shape('Circle', pos, 'radius ' || radius))::pidflo,
                                  region::geometry)::numeric, 3) AS overlap
  FROM (VALUES
    ('one side of 180', '52 180', 500, 'POLYGON((-180 50, -170 50, -170 60, -180 60, -180 50))'),
    ('split at 180', '52 179.999', 500, 'MULTIPOLYGON(((-180 50, -170 50, -170 60, -180 60, -180 50)),
                                                      ((170 50, 180 50, 180 60, 170 60, 170 50)))'),
    ('no area at 180', '52 180', 0, 'POLYGON((-180 50, -170 50, -170 60, -180 60, -180 50))'),
    ('quarter of a pole', '-90 0', 2, 'POLYGON((0 -90, 90 -90, 90 -80, 0 -80, 0 -90))'),
    ('eighth of the globe', '10 20', 1e9, 'POLYGON((0 0, 90 0, 90 90, 0 90, 0 0))'),
    ('in a hole', '0 0', 500, 'POLYGON((-2 -2, 2 -2, 2 2, -2 2, -2 -2), (-1 -1, 1 -1, 1 1, -1 1, -1 -1))'),
    ('bow tie', '0 0', 500, 'POLYGON((-1 0, 1 0, 0 1, 0 -1, -1 0))'),
    ('overlapping parts', '0 0', 500, 'MULTIPOLYGON(((0 -1, 1 -1, 1 1, 0 1, 0 -1)), ((-1 0, 1 0, 1 1, -1 1, -1 0)))'),
    ('with a line', '0 0', 500, 'GEOMETRYCOLLECTION(LINESTRING(-1 0, 1 0), POLYGON((0 0, 1 0, 0 1, 0 0)))'),
    ('with Z', '0 0', 500, 'POLYGON Z((0 0 9, 0 1 9, 1 0 9, 0 0 9))'),
    ('empty', '0 0', 500, 'POLYGON EMPTY')) AS v(what, pos, radius, region);

-- Jagged regions with holes, large enough to be toasted, in a join that goes round them.
SELECT setseed(0.75);
CREATE TEMP TABLE regions AS
WITH stars AS (
    SELECT n, ST_MakeLine(ST_Point(15.001 + 0.0015 * r * sin(a), 47 + 0.001 * r * cos(a)) ORDER BY a) AS line
      FROM (SELECT n, radians(i * 0.36) AS a, 1 + 0.3 * sin(n * radians(i * 0.36)) + 0.05 * random() AS r
              FROM generate_series(1, 6) AS n, generate_series(0, 999) AS i) AS points
     GROUP BY n)
SELECT ST_SetSRID(ST_Difference(ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))),
                                ST_Buffer(ST_Point(15.001, 47.0003), 0.00005 * n)), 4326) AS region
  FROM stars;
SELECT count(*) AS pairs,
       max(abs(pidflo_overlap(loc, region) - ST_Area(ST_Intersection(dense, region)) / ST_Area(dense)))
           < 0.001 AS agree
  FROM regions,
       (SELECT doc(xml)::pidflo AS loc, pidflo_geometry(doc(xml)::pidflo, 2000) AS dense
          FROM kinds WHERE xml !~ 'gml:Point') AS shapes;

-- Tiles sum to 1, with more of them than are kept prepared.
SELECT bool_and(abs(total - 1) < 1e-6) AS sum_to_one
  FROM (SELECT sum(pidflo_overlap(loc, geom)) AS total
          FROM (SELECT xml, doc(xml)::pidflo AS loc FROM kinds OFFSET 0) AS shapes,
               ST_HexagonGrid(0.00011, ST_MakeEnvelope(14.997, 46.998, 15.003, 47.003, 4326))
         GROUP BY xml) AS sums;

-- PL/pgSQL keeps a call's state while its variables change.
DO $$
DECLARE
    loc pidflo := doc(shape('Circle', '0.5 0.5', 'radius 10'));
    region geometry;
BEGIN
    FOR west IN -8..1 LOOP
        region := ST_MakeEnvelope(west, 0, west + 1, 1);
        ASSERT pidflo_overlap(loc, region) = (west = 0)::int;
    END LOOP;
END $$;

-- Any confidence that a document can state can be asked for.
SELECT round(pidflo_uncertainty(pidflo_at_confidence(
           pidflo_make('POINT(15 47)', radius => 100, confidence => 50), 0.5, 'rectangular'))) AS radius;

-- A prism whose middle is beyond the highest altitude that can be stored.
SELECT pidflo_kind(pidflo_to_circle(
           doc(shape('Prism', '0 0 1e15 0 1 1e15 1 0 1e15 0 0 1e15', 'height 1e15'))::pidflo));

SELECT call, error_of(format('SELECT %s FROM rfc', call))
  FROM unnest(ARRAY[
    $$pidflo_at_confidence(bob, 100)$$, $$pidflo_at_confidence(bob, 0)$$,
    $$pidflo_at_confidence(bob, 'NaN')$$, $$pidflo_at_confidence(bob, 90, 'gaussian')$$,
    $$pidflo_overlap(bob, 'LINESTRING(0 0, 1 1)')$$, $$pidflo_probability(bob, 'POINT(0 0)')$$,
    $$pidflo_overlap(bob, ST_MakeEnvelope(0, 0, 9, 9, 3857))$$,
    $$pidflo_overlap(bob, ST_MakeEnvelope(0, 0, 5e5, 9))$$]) AS call;

DROP TABLE rfc, kinds, regions;
DROP FUNCTION pg_temp.sure;
