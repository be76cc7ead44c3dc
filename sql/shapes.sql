-- The eight shapes, each with an altitude where it can have one.
CREATE TABLE eight AS
SELECT n, doc(shape(kind, pos, measures))::pidflo AS loc
FROM (VALUES
    (1, 'Point', '47 15 350', ''),
    (2, 'Circle', '47 15', 'radius 30'),
    (3, 'Ellipse', '47 15', 'semiMajorAxis 50, semiMinorAxis 20, orientation 30'),
    (4, 'ArcBand', '47 15', 'innerRadius 300, outerRadius 600, startAngle 0, openingAngle 180'),
    (5, 'Polygon', '47 15 47 15.002 47.001 15.002 47.001 15 47 15', ''),
    (6, 'Sphere', '47 15 350', 'radius 12'),
    (7, 'Ellipsoid', '47 15 350', 'semiMajorAxis 10, semiMinorAxis 25, verticalAxis 4, orientation 90'),
    (8, 'Prism', '47 15 350 47 15.002 350 47.001 15 350 47 15 350', 'height 6')
) AS v(n, kind, pos, measures);

SELECT jsonb_strip_nulls(to_jsonb(pidflo_shape(loc))) AS parameters FROM eight ORDER BY n;

SELECT pidflo_kind(loc) AS kind, round(pidflo_longitude(loc)::numeric, 5) AS longitude,
       round(pidflo_latitude(loc)::numeric, 5) AS latitude, pidflo_altitude(loc) AS altitude,
       round(pidflo_uncertainty(loc)) AS uncertainty, pidflo_vertical_uncertainty(loc) AS vertical,
       round(pidflo_area(loc)) AS area, GeometryType(loc::geometry) AS footprint,
       ST_NPoints(loc::geometry) AS points
FROM eight ORDER BY n;

-- The figures are those that PostGIS finds for a dense footprint.
SELECT pidflo_kind(loc) AS kind,
       abs(ST_Area(dense::geography) / pidflo_area(loc) - 1) < 1e-4 AS area,
       ST_DWithin(ST_Centroid(dense)::geography, pidflo_point(loc)::geography, 0.05) AS centroid,
       (SELECT abs(max(ST_Distance(geom::geography, pidflo_point(loc)::geography))
                   - pidflo_uncertainty(loc)) < 0.001 FROM ST_DumpPoints(dense)) AS uncertainty,
       ST_SRID(dense) = 4326 AND ST_NDims(dense) = 2 AND ST_NDims(pidflo_point(loc)) = 2 AS flat,
       ST_AsBinary(loc::geography) = ST_AsBinary(loc::geometry) AS geography
FROM eight, pidflo_geometry(loc, 1440) AS dense WHERE n > 1 ORDER BY n;

SELECT pidflo_kind(loc) AS kind, ST_GeometryType(solid), ST_ZMin(solid), ST_ZMax(solid),
       ST_IsClosed(solid)
FROM eight, pidflo_geometry_3d(loc) AS solid ORDER BY n;

-- No position.
SELECT num_nonnulls(pidflo_kind(loc), pidflo_shape(loc), pidflo_point(loc), pidflo_longitude(loc),
                    pidflo_latitude(loc), pidflo_altitude(loc), pidflo_uncertainty(loc),
                    pidflo_vertical_uncertainty(loc), pidflo_area(loc), loc::geometry,
                    loc::geography, pidflo_geometry_3d(loc)) AS answers
FROM CAST(doc('<ca:civicAddress><ca:country>AT</ca:country></ca:civicAddress>') AS pidflo) AS loc;

SELECT error_of(format('SELECT %s FROM eight', call))
FROM unnest(ARRAY['pidflo_geometry(loc, 2)', 'pidflo_geometry(loc, 100001)',
                  'pidflo_geometry_3d(loc, -1)', 'pidflo_geometry_3d(loc, 1025)']) AS call;

-- Odd shapes and hard places. Each footprint covers one place and misses another.
CREATE TABLE odd AS
SELECT row_number() OVER () AS n, name, doc(shape(kind, pos, measures))::pidflo AS loc,
       ST_GeomFromText('POINT(' || covered || ')', 4326) AS covered,
       ST_GeomFromText('POINT(' || missed || ')', 4326) AS missed
FROM (VALUES
    ('radius 0', 'Circle', '47 15', 'radius 0', '15 47', '15 47.000001'),
    ('below rounding', 'Circle', '47 15', 'radius 1e-12', '15 47', '15 47.000001'),
    ('a tenth of a millimetre', 'Circle', '47 15', 'radius 1e-4', '15 47', '15 47.00000001'),
    ('a zero axis', 'Ellipse', '47 15', 'semiMajorAxis 9, semiMinorAxis 0, orientation 0', '15 47', '15 47.00001'),
    ('minor over major', 'Ellipse', '0 0', 'semiMajorAxis 10, semiMinorAxis 500, orientation 0', '0.004 0', '0 0.001'),
    ('opening 0', 'ArcBand', '0 0', 'innerRadius 5, outerRadius 9, startAngle 0, openingAngle 0', NULL, '0 0'),
    ('inner is outer', 'ArcBand', '0 0', 'innerRadius 9, outerRadius 9, startAngle 0, openingAngle 360', '0 0', '1 1'),
    ('a sector', 'ArcBand', '0 0', 'innerRadius 0, outerRadius 900, startAngle -45, openingAngle 90', '0 0.001', '0 -0.001'),
    ('a disc', 'ArcBand', '0 0', 'innerRadius 0, outerRadius 900, startAngle 7, openingAngle 360', '0 0', '1 1'),
    ('a full band', 'ArcBand', '0 0', 'innerRadius 500, outerRadius 900, startAngle 7, openingAngle 360', '0.006 0', '0 0'),
    ('a thin band', 'ArcBand', '0 0', 'innerRadius 33390, outerRadius 33402, startAngle 5, openingAngle 200', '0.3 0', '0.2998 0'),
    ('a band round the pole', 'ArcBand', '-90 0', 'innerRadius 1e5, outerRadius 2e5, startAngle 0, openingAngle 360', '77 -88.5', '0 -89.9'),
    ('on the antimeridian', 'Circle', '-17 180', 'radius 500', '-179.999 -17', '0 -17'),
    ('on the pole', 'Circle', '90 0', 'radius 500', '123 89.999', '0 89.99'),
    ('beside the pole', 'Circle', '-89.99 0', 'radius 1100', '0 -89.999', '180 -89.999'),
    ('both poles', 'Circle', '0 0', 'radius 1.5e7', '180 80', '180 0'),
    ('all but the far side', 'Circle', '10 170', 'radius 1.9e7', '0 90', '-10 -10'),
    ('the globe', 'Circle', '10 20', 'radius 1e15', '-160 -10', NULL),
    ('a collinear ring', 'Polygon', '1 1 1.001 1.001 1.002 1.002 1 1', '', NULL, '1 1'),
    ('a bow tie', 'Polygon', '0 0 1 1 0 1 1 0 0 0', '', '0.1 0.5', '0.5 0.1'),
    ('an edge drawn twice', 'Polygon', '0 0 3 0 3 1 0 0 3 0 0 1 0 0', '', '0.9 2.9', '0.1 1.5'),
    ('a slanting spike', 'Polygon', '47.003 15 47 15.003 47.002 15.001 47.002 15.002 47.003 15', '', '15.001 47.0022', '15.002 47.0015'),
    ('a spike that extends an edge', 'Polygon', '47.003 15.001 47.001 15.003 47.002 15.003 47.002 15.002 47.003 15.001', '', '15.0028 47.0018', '15.002 47.0015'),
    ('a spike', 'Polygon', '0 0 0 1 0 2 0 1 1 1 0 0', '', '0.9 0.5', '1.5 0'),
    ('a bow tie on the antimeridian', 'Polygon', '0 179 1 -179.5 0 -179.5 1 179 0 179', '', '-179.6 0.5', '179.75 0.1'),
    ('up to the antimeridian', 'Polygon', '0 179 0 -180 1 -180 1 179 0 179', '', '179.5 0.5', '-179.5 0.5'),
    ('a ring round the pole', 'Polygon', '89 0 89 120 89 -120 89 0', '', '60 89.6', '60 89.4'),
    ('a vertex on the pole', 'Polygon', '90 0 89 100 89 -170 90 0', '', '145 89.9', '0 89.9'),
    ('an edge over the pole', 'Polygon', '89 -90 88 0 89 90 89 -90', '', '0 89.9', '180 89.9'),
    ('long edges', 'Polygon', '50 -60 50 0 70 -30 50 -60', '', '-30 54.1', '-30 53.9')
) AS v(name, kind, pos, measures, covered, missed);

SELECT name, GeometryType(g) AS footprint, ST_IsValid(g) AND ST_IsPolygonCCW(g) AS valid,
       ST_Intersects(g, covered) AS covers, NOT ST_Intersects(g, missed) AS misses,
       pidflo_area(loc) > 0 AS has_area, GeometryType(loc::geography) AS geography
FROM odd, pidflo_geometry(loc) AS g ORDER BY n;

-- An ordinary polygon keeps its vertices exactly.
SELECT ST_AsText(loc::geometry) FROM eight WHERE n = 5;

-- A seeded sweep. Two places in three are on or near a pole or the antimeridian.
CREATE FUNCTION draw(seed text) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN ('x' || left(md5(seed), 12))::bit(48)::bigint / 2::float8 ^ 48;

CREATE FUNCTION coordinate(seed text, edge float8) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN sign(draw(seed || 'sign') - 0.5) * CASE WHEN draw(seed) < 0.1 THEN edge
    WHEN draw(seed) < 0.45 THEN edge - 10 ^ (1 - 9 * draw(seed || 'gap'))
    ELSE edge * draw(seed || 'any') END;

CREATE TABLE sweep AS
SELECT i, size, 3 + (40 * draw(i || 'segments') ^ 2)::int AS segments, doc(CASE i % 5
    WHEN 0 THEN shape('Sphere', pos, 'radius ' || size)
    WHEN 1 THEN shape('Ellipsoid', pos, format(
        'semiMajorAxis %s, semiMinorAxis %s, verticalAxis 9, orientation %s', size, size * share, angle))
    WHEN 2 THEN shape('ArcBand', pos, format(
        'innerRadius %s, outerRadius %s, startAngle %s, openingAngle %s',
        least(size, 1.9e7) * (1 - share), size, angle, least(360, 1 + 450 * draw(i || 'opening'))))
    ELSE shape('Prism', ring, 'height 3') END)::pidflo AS loc
FROM generate_series(1, 1000) AS i,
LATERAL (SELECT coordinate(i || 'x', 180) AS x, coordinate(i || 'y', 90) AS y,
                10 ^ (7.5 - 10 * draw(i || 'size') ^ 2) AS size,
                10 ^ (-3 * draw(i || 'share') ^ 2) AS share,
                15 * floor(24 * draw(i || 'angle')) AS angle) AS random,
LATERAL (SELECT format('%s %s 100', y, x) AS pos) AS center,
-- One ring in two goes round its centre in order; the other is a tangle.
LATERAL (SELECT string_agg(format('%s %s 100', ST_Y(vertex), ST_X(vertex)), ' ' ORDER BY k) AS ring
         FROM generate_series(1, 7) AS k,
         CAST(ST_Project(ST_Point(x, least(greatest(y, -89.9999), 89.9999))::geography,
                         least(greatest(size, 1), 8e6) * (1 + draw(i || 'r' || k)) / 2,
                         2 * pi() * CASE i % 5 WHEN 3 THEN k / 7.0 ELSE draw(i || 'a' || k) END)
              AS geometry) AS vertex
         WHERE i % 5 > 2) AS vertices;

SELECT pidflo_kind(loc) AS kind, count(*),
       bool_or(ST_NumGeometries(g) > 1) AS some_split,
       bool_or(ST_YMax(g) = 90) AND bool_or(ST_YMin(g) = -90) AS some_polar,
       count(*) FILTER (WHERE NOT ST_IsValid(g) OR NOT ST_IsPolygonCCW(g) OR ST_Dimension(g) < 2
                           OR NOT ST_CoveredBy(g, ST_MakeEnvelope(-180, -90, 180, 90, 4326))) AS bad
FROM sweep, pidflo_geometry(loc, segments) AS g GROUP BY 1 ORDER BY 1;

-- The footprint's area on an equal-area map is the shape's, so it is the right side of its rings.
SELECT i, pidflo_kind(loc), drawn / pidflo_area(loc) AS ratio
FROM sweep, ST_Area(ST_Transform(ST_Segmentize(pidflo_geometry(loc, 180), 0.5),
                                 '+proj=longlat +ellps=WGS84', '+proj=cea +ellps=WGS84')) AS drawn
WHERE size > 1000 AND abs(drawn / pidflo_area(loc) - 1) > 0.05;

-- Solids are closed, wherever they are cut.
SELECT count(*) > 100 AS enough, count(*) FILTER (WHERE NOT ST_IsClosed(solid)) AS open
FROM sweep, pidflo_geometry_3d(loc, 6) AS solid WHERE i % 5 IN (0, 1, 3) AND size BETWEEN 1 AND 1e5;

DROP TABLE eight, odd, sweep;
DROP FUNCTION coordinate, draw;
