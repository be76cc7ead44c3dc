CREATE FUNCTION rel(reference text, shift text, baseline text DEFAULT '', map text DEFAULT NULL)
RETURNS pidflo LANGUAGE sql
RETURN doc(baseline || '<rel:relative-location><rel:reference>' || reference
    || '</rel:reference><rel:offset>' || shift || '</rel:offset>'
    || coalesce('<rel:map><rel:url type="image/png">https://example.org/a.png</rel:url>' || map
                || '</rel:map>', '')
    || '</rel:relative-location>')::pidflo;
CREATE FUNCTION facing(angles text, more text DEFAULT '') RETURNS text LANGUAGE sql
RETURN '<dyn:Dynamic><dyn:orientation>' || angles || '</dyn:orientation>' || more || '</dyn:Dynamic>';
-- Whether a point is within 1 mm of where PostGIS's geodesic from `origin` ends.
CREATE FUNCTION lies_at(point geometry, origin geography, metres float8, bearing float8)
RETURNS boolean LANGUAGE sql
RETURN ST_Distance(point::geography, ST_Project(origin, metres, radians(bearing))) < 0.001;

-- RFC 7035 section 5.2: the baseline does not enclose the target, and that is no error.
SELECT ST_AsText(pidflo_point(loc), 8) AS point, pidflo_uncertainty(loc) AS radius,
       pidflo_uncertainty(pidflo_baseline(loc)) AS baseline,
       ST_AsText(pidflo_reference(loc)::geometry) AS reference,
       pidflo_is_relative(loc) AS before, pidflo_is_relative(pidflo_resolve(loc)) AS after
  FROM rel(shape('Point', '-34.407 150.883'), shape('Circle', '500 750', 'radius 5', '2d'),
           shape('Circle', '-34.407 150.883', 'radius 50')) AS loc;

-- The frame turns with the reference's orientation, else the baseline's, and takes angles along.
SELECT lies_at(pidflo_point(loc), 'POINT(15 47)', 100, bearing) AS placed,
       round((pidflo_shape(loc)).orientation::numeric, 2) AS axis, pidflo_speed(loc) AS speed,
       (pidflo_dynamic(loc)).orientation AS target_faces,
       (pidflo_dynamic(pidflo_reference(loc))).orientation AS frame_faces
  FROM (VALUES ('', '', 0), ('', facing('200', '<dyn:speed>3</dyn:speed>'), 200),
               (facing('-90'), facing('200 40', '<dyn:speed>3</dyn:speed>'), 270)) AS v(own, beside, bearing),
       rel(shape('Point', '47 15') || own,
           shape('Ellipse', '0 100', 'semiMajorAxis 9 semiMinorAxis 4 orientation 30', '2d'),
           beside) AS loc;

-- Over the pole, the frame's north is the target's south.
SELECT round(pidflo_longitude(loc)) AS longitude, round((pidflo_shape(loc)).start_angle) AS start
  FROM rel(shape('Point', '89.999 10'),
           shape('ArcBand', '0 300', 'innerRadius 0 outerRadius 1 startAngle 20 openingAngle 360', '2d')) AS loc;

-- A tilted ring rises as a whole, and its footprint is foreshortened.
SELECT round(pidflo_area(loc)::numeric, 1) AS area, round(ST_ZMin(ring)::numeric, 2) AS low,
       ST_ZMin(ring) = ST_ZMax(ring) AS level
  FROM rel(shape('Point', '0 0 100') || facing('0 60'),
           shape('Polygon', '0 0 0 10 0 0 10 20 0 0 20 0 0 0 0', '', '3d')) AS loc,
       pidflo_geometry_3d(loc) AS ring;

CREATE TEMP TABLE offsets (n serial, xml text);
INSERT INTO offsets (xml) VALUES
    (shape('Point', '30 40', '', '2d')),
    (shape('Point', '30 40 5', '', '3d')),
    (shape('Circle', '30 40', 'radius 6', '2d')),
    (shape('Sphere', '30 40 5', 'radius 6', '3d')),
    (shape('Ellipse', '30 40', 'semiMajorAxis 40 semiMinorAxis 2 orientation 25', '2d')),
    (shape('Ellipsoid', '30 40 5', 'semiMajorAxis 9 semiMinorAxis 4 verticalAxis 2 orientation 70', '3d')),
    (shape('ArcBand', '30 40', 'innerRadius 50 outerRadius 60 startAngle 300 openingAngle 100', '2d')),
    (shape('Polygon', '0 0 60 0 60 8 8 8 8 30 0 30 0 0', '', '2d')),
    (shape('Prism', '0 0 5 60 0 5 0 9 5 0 0 5', 'height 3', '3d'));

-- The result is 3D only when both parts are. A sphere's uncertainty of 3 m transfers.
SELECT pidflo_kind(flat) AS from_2d, pidflo_altitude(flat) AS altitude,
       pidflo_kind(solid) AS from_3d, round(pidflo_altitude(solid)::numeric, 2) AS altitude,
       round(pidflo_vertical_uncertainty(grown)::numeric, 2) AS grown_vertical
  FROM offsets, rel(shape('Point', '47 15'), xml) AS flat,
       rel(shape('Point', '47 15 300'), xml) AS solid,
       rel(shape('Sphere', '47 15 300', 'radius 3'), xml) AS grown
 ORDER BY n;

-- From every kind of reference, a grown shape holds all within the reference's uncertainty of the
-- exact one, and is no larger than its circle plus that.
SELECT count(*), bool_and(ST_Covers(pidflo_geometry(loc, 360), reach)) AS holds,
       bool_and(pidflo_uncertainty(loc) <= coalesce(pidflo_uncertainty(exact), 0) + margin + slack) AS tight
  FROM offsets,
       unnest(ARRAY[
           shape('Circle', '0.001 3', 'radius 12'), shape('Sphere', '0.001 3 20', 'radius 12'),
           shape('Ellipse', '0.001 3', 'semiMajorAxis 12 semiMinorAxis 3 orientation 10'),
           shape('Ellipsoid', '0.001 3 20', 'semiMajorAxis 12 semiMinorAxis 3 verticalAxis 1 orientation 10'),
           shape('ArcBand', '0.001 3', 'innerRadius 20 outerRadius 30 startAngle 0 openingAngle 45'),
           shape('Polygon', '0.001 3 0.001 3.0002 0.0011 3 0.001 3'),
           shape('Prism', '0.001 3 7 0.001 3.0002 7 0.0011 3 7 0.001 3 7', 'height 4')]) AS reference,
       rel(reference || facing('33'), xml) AS loc,
       pidflo_uncertainty(pidflo_reference(loc)) AS margin,
       pidflo_resolve(loc, pidflo_point(pidflo_reference(loc))) AS exact,
       geometry(ST_Buffer(pidflo_geometry(exact, 360)::geography, 0.99 * margin)) AS reach,
       -- A ring that follows an arc band has a centroid of its own.
       float8(0.01 + (pidflo_kind(exact) = 'arcband')::int * margin / 4) AS slack;

-- Resolving undoes pidflo_relative_to, at the poles and the antimeridian too.
SELECT count(*),
       bool_and(ST_Distance(pidflo_point(back)::geography, pidflo_point(loc)::geography) < 0.001) AS placed,
       bool_and(pidflo_kind(back) = pidflo_kind(loc) AND abs(pidflo_area(back) - pidflo_area(loc)) < 0.01
                AND coalesce(abs(pidflo_altitude(back) - pidflo_altitude(loc)), 0) < 0.001) AS alike,
       bool_and(pidflo_is_relative(written) AND written::text::pidflo = written) AS stored,
       bool_and(ST_Covers(pidflo_baseline(written)::geometry, pidflo_point(loc))) AS enclosed
  FROM offsets, unnest(ARRAY['47 15', '-16 179.9999', '89.9999 60', '-90 0']) AS pos,
       pidflo_resolve(rel(shape('Point', pos || ' 10'), xml)) AS loc,
       pidflo_relative_to(loc, doc(shape('Point', pos || ' 90') || facing('123 -15'))::pidflo) AS written,
       pidflo_resolve(written) AS back;

-- The target keeps its own motion, confidence and identity when the reference stands still.
SELECT pidflo_speed(loc), round(pidflo_heading(loc)::numeric, 6) AS heading, pidflo_confidence(loc),
       pidflo_pdf(loc), pidflo_device_id(loc), pidflo_time(loc) = '2026-03-01T12:00Z' AS timed
  FROM pidflo_relative_to(
           doc(shape('Circle', '47 15.01', 'radius 5') || '<con:confidence pdf="normal">68</con:confidence>'
               || facing('10', '<dyn:speed>2</dyn:speed><dyn:heading>45</dyn:heading>'))::pidflo,
           doc(shape('Point', '47 15'), NULL)::pidflo) AS loc;
SELECT pidflo_relative_to(doc(shape('Point', '-47 -165'))::pidflo, here) IS NULL AS too_far,
       pidflo_relative_to(doc('')::pidflo, here) IS NULL AS no_target,
       pidflo_relative_to(here, doc('')::pidflo) IS NULL AS no_reference
  FROM CAST(doc(shape('Point', '47 15')) AS pidflo) AS here;

-- An absolute location has no parts, and resolves to itself.
SELECT num_nonnulls(pidflo_baseline(loc), pidflo_reference(loc), pidflo_offset(loc), pidflo_map(loc),
                    pidflo_to_map(loc), pidflo_from_map(loc, 'POINT(0 0)')) AS parts,
       pidflo_resolve(loc, 'POINT(1 1)') = loc AS unchanged, pidflo_resolve(NULL) IS NULL AS strict
  FROM CAST(doc(shape('Point', '47 15')) AS pidflo) AS loc;

-- Of several locations, only the primary one is left.
SELECT (SELECT count(*) FROM pidflo_locations(loc)) AS before,
       (SELECT count(*) FROM pidflo_locations(pidflo_resolve(loc))) AS after,
       pidflo_fields(pidflo_resolve(loc)) = pidflo_fields(loc) AS same_answers
  FROM CAST(doc(shape('Circle', '47 15', 'radius 5') || shape('Point', '48 16')
                || '<ca:civicAddress><ca:A3>Graz</ca:A3></ca:civicAddress>') AS pidflo) AS loc;

-- A civic reference has no position until it has an anchor.
CREATE TEMP TABLE indoors AS
SELECT rel('<ca:civicAddress><ca:LMK>Lift</ca:LMK><ca:BLD>B</ca:BLD></ca:civicAddress>' || facing('90'),
           shape('Point', '0 20 3', '', '3d'),
           '<ca:civicAddress><ca:A3>Graz</ca:A3><ca:BLD>A</ca:BLD></ca:civicAddress>',
           '<rel:offset>100 200</rel:offset><rel:orientation>90</rel:orientation><rel:scale>5 -5 2</rel:scale>') AS loc;
SELECT pidflo_civic(loc) AS baseline, pidflo_civic(pidflo_reference(loc)) AS reference,
       num_nonnulls(loc::geometry, pidflo_resolve(loc), pidflo_from_map(loc, 'POINT(0 0)')) AS positions
  FROM indoors;
SELECT lies_at(pidflo_point(resolved), 'POINT(15 47)', 20, 90) AS placed, pidflo_kind(resolved),
       round(pidflo_altitude(resolved)::numeric, 2) AS altitude, resolved ->> 'BLD' AS building
  FROM indoors,
       unnest('{POINT(15 47):SRID=4326;POINT Z(15 47 50):POLYGON((14.9999 46.9999,15.0001 46.9999,15.0001 47.0001,14.9999 47.0001,14.9999 46.9999))}'::geometry[]) AS anchor,
       pidflo_resolve(loc, anchor) AS resolved;
SELECT left(error_of(format('SELECT pidflo_resolve(loc, %L) FROM indoors', anchor)), 2) AS class
  FROM unnest(ARRAY['LINESTRING(0 0,1 1)', 'POINT EMPTY', 'SRID=3857;POINT(1 1)', 'POINT(15 95)']) AS anchor;

-- A building with a courtyard, or in two parts, is an anchor too.
SELECT lies_at(pidflo_point(resolved), ST_Centroid(anchor)::geography, 20, 90) AS placed,
       abs(pidflo_uncertainty(resolved)
           - (SELECT max(ST_Distance(geom::geography, ST_Centroid(anchor)::geography))
                FROM ST_DumpPoints(anchor))) < 0.001 AS grown,
       round(pidflo_altitude(resolved)) AS altitude
  FROM indoors, ST_MakeEnvelope(15, 47, 15.0006, 47.0004) AS block,
       unnest(ARRAY[ST_Difference(block, ST_MakeEnvelope(15.0001, 47.0001, 15.0003, 47.0002)),
                    ST_Force3D(ST_Difference(block, ST_MakeEnvelope(15.0001, 46, 15.0003, 48)), 50)]) AS anchor,
       pidflo_resolve(loc, anchor) AS resolved;
SELECT error_of($$SELECT pidflo_resolve(loc, 'POLYGON((0 0,1 0,0 1,0 0),(0 0,1 0,0 1,0 0))') FROM indoors$$);

-- The map.
SELECT (pidflo_map(loc)).*, ST_AsEWKT(pidflo_offset(loc)) AS metres, ST_AsEWKT(pidflo_to_map(loc)) AS pixels
  FROM indoors;
SELECT ST_AsText(pidflo_to_map(loc)) AS pixels, pidflo_from_map(loc, 'POINT(1 1)') IS NOT NULL AS inverts
  FROM unnest(ARRAY['', '<rel:offset>7</rel:offset><rel:scale>2</rel:scale>', '<rel:scale>2 0</rel:scale>',
                    '<rel:scale>big</rel:scale>', '<rel:scale>1e308</rel:scale>', NULL]) AS map,
       rel(shape('Point', '47 15'), shape('Point', '3 4', '', '2d'), '', map) AS loc;
SELECT count(*), bool_and(ST_HausdorffDistance(pidflo_from_map(loc, pidflo_to_map(loc)), loc::geometry) < 1e-8) AS undone
  FROM offsets,
       rel(shape('Point', '47 15 2') || facing('90'), xml, '',
           '<rel:offset>9 -4</rel:offset><rel:orientation>67</rel:orientation><rel:scale>3 -8</rel:scale>') AS loc
 WHERE pidflo_kind(loc) NOT IN ('circle', 'sphere');
SELECT GeometryType(world) AS type, ST_Zmflag(world) AS zm, ST_SRID(world) AS srid,
       CASE WHEN ST_Zmflag(world) = 2 THEN round(ST_ZMax(world)::numeric, 2) END AS top
  FROM indoors,
       (VALUES ('POINT Z(100 200 110)', 'POINT Z(15 47 350)'), ('POINT Z(100 200 110)', 'POINT(15 47)'),
               ('LINESTRING M(0 0 1,9 9 2)', 'POINT(15 47)'), ('POLYGON EMPTY', 'POINT(15 47)'),
               ('CURVEPOLYGON(CIRCULARSTRING(0 0,9 0,0 0))', 'POINT(15 47)'),
               ('TIN(((0 0 100,9 0 100,0 9 104,0 0 100)))', 'POINT Z(15 47 350)'),
               ('SRID=3857;GEOMETRYCOLLECTION(POINT(1 1),MULTILINESTRING((0 0,1 1)))', 'POINT(15 47)')) AS v(geom, anchor),
       pidflo_from_map(loc, geom::geometry, anchor::geometry) AS world;
-- A 40 m square is split at the antimeridian, not stretched round the globe.
SELECT ST_NumGeometries(world) AS parts, ST_XMin(world), ST_XMax(world), ST_IsValid(world),
       round(ST_Area(world::geography)) AS area
  FROM indoors, unnest('{POINT(180 -16):POINT(-179.9999 -16)}'::geometry[]) AS anchor,
       pidflo_from_map(loc, ST_MakeEnvelope(0, 100, 200, 300), anchor) AS world;
SELECT ST_XMin(world) >= -180 AND ST_XMax(world) <= 180 AS surface_wrapped
  FROM indoors,
       pidflo_from_map(loc, 'TIN(((0 0 100,400 0 100,0 400 104,0 0 100)))', 'POINT Z(180 -16 0)') AS world;

-- Taking the reference out does not raise its confidence.
SELECT beside, pidflo_confidence(loc) AS resolved, pidflo_confidence(pidflo_reference(loc)) AS reference
  FROM unnest('{68,99,unknown}'::text[]) AS beside,
       rel(shape('Circle', '47 15', 'radius 10'), shape('Point', '30 40', '', '2d'),
           '<con:confidence>' || beside || '</con:confidence>') AS loc;

-- A frame that has been sinking for weeks does not come out on the other side of the globe, and the
-- index finds it wherever it started.
CREATE TEMP TABLE sinking AS
SELECT altitude, rel(shape('Point', '47 15 ' || altitude)
                     || facing('0', '<dyn:speed>10</dyn:speed><dyn:heading>0 -90</dyn:heading>'),
                     shape('Point', '0 1000', '', '2d')) AS loc
  FROM unnest('{3000,30000000}'::int[]) AS altitude;
CREATE INDEX ON sinking USING gist (loc);
SET enable_seqscan = off;
SELECT altitude, round((loc @ t) <-> ST_Point(15, 47)) AS metres_from_origin
  FROM sinking, CAST('2026-06-01Z' AS timestamptz) AS t
 WHERE pidflo_intersects_at(loc, ST_MakeEnvelope(14.999, 47.0091, 15.001, 47.0092), '2026-06-01Z')
 ORDER BY altitude;
RESET enable_seqscan;

DROP FUNCTION rel, facing, lies_at;
