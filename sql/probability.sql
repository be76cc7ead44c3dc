-- The normal model, map cells, and the constructors of the shapes that they are used on.
\pset format unaligned
\pset tuples_only on

-- East of the centre lies half. In its own outline lies the stated share, and a sphere's footprint holds
-- more: at 90% its radius is 2.500 deviations, and 1 - exp(-2.5² / 2) = 0.956.
SELECT pidflo_kind(loc), pidflo_pdf(loc), round(pidflo_probability(loc, east, 'normal')::numeric, 3),
       round(pidflo_probability(loc, pidflo_geometry(loc, 720), 'normal')::numeric, 3),
       pidflo_probability(loc, east, 'rfc7459') IS NOT DISTINCT FROM pidflo_probability(loc, east)
  FROM ST_MakeEnvelope(-180, 0, -170, 80) AS east, unnest(ARRAY[
       pidflo_make('POINT(180 47)', 100, confidence => 68), pidflo_make('POINT(180 47)', 100),
       pidflo_make_ellipse('POINT(180 47)', 900, 30, 25, confidence => 90, pdf => 'normal'),
       pidflo_make('POINT Z(180 47 5)', 100, confidence => 90, vertical_uncertainty => 7),
       pidflo_make_ellipse('POINT(180 47)', 900, 30, 25, confidence => 80, pdf => 'rectangular'),
       pidflo_make_arcband('POINT(180 47)', 100, 900, 45, 90, confidence => 80)]) AS loc;
SELECT pidflo_probability(loc, ST_MakeEnvelope(0, 0, 20, 50), 'normal')
  FROM unnest(ARRAY[pidflo_make('POINT(15 47)'), pidflo_make('POINT(15 47)', 0), pidflo_make(civic => '{"A3": "Graz"}'),
       doc(shape('Circle', '47 15', 'radius 9') || '<con:confidence>unknown</con:confidence>')::pidflo]) AS loc;

-- Each cell has what PostGIS's tile of that name has.
SELECT pidflo_kind(loc), min(zoom), max(zoom), count(*) <= 256, round(sum(share)::numeric, 9),
       max(abs(share - CASE WHEN pidflo_kind(loc) = 'ellipse' THEN pidflo_probability(loc, tile, 'normal')
                            ELSE pidflo_overlap(loc, tile) END)) < 0.001
  FROM unnest(ARRAY[pidflo_make('POINT(15.44 47.07)'), pidflo_make_ellipse('POINT(-180 -17)', 200, 50, 60),
                    pidflo_make_arcband('POINT(179.9 66)', 5000, 30000, 30, 120),
                    pidflo_make('POLYGON((15 47, 15.01 47, 15 47.01, 15 47))')]) AS loc,
       pidflo_cells(loc, 17), ST_Transform(ST_TileEnvelope(zoom, x, y), 4326) AS tile
 GROUP BY 1 ORDER BY 1;
SELECT min(zoom), count(*) < 100 FROM pidflo_cells(pidflo_make_ellipse('POINT(15 47)', 2000, 20, 0), 18);
SELECT * FROM pidflo_cells(pidflo_make('POINT(10 89)', 10), 2);
SELECT * FROM pidflo_cells(pidflo_make('POINT(10 10)', 1e9), 0);
SELECT count(*) FROM pidflo_cells(pidflo_make(civic => '{"A3": "Graz"}'), 2);

SELECT abs(pidflo_distance(a, b) - ST_Distance(pidflo_point(a)::geography, pidflo_point(b)::geography)) < 0.001,
       pidflo_distance(a, pidflo_make(civic => '{"A3": "Graz"}'))
  FROM pidflo_make_arcband('POINT(179.9 66)', 5000, 30000, 30, 120) AS a, pidflo_make('POINT(-70 -33)') AS b;

-- What is made is what the XML gives.
SELECT pidflo_shape(made) = pidflo_shape(doc(xml)::pidflo), made::text::pidflo = made, pidflo_fields(made)::text ~ 'tel:1,,,Cell'
  FROM (VALUES (pidflo_make_ellipse('POINT(15 47)', 40, 10, -30, 'tel:1', method => 'Cell'),
                shape('Ellipse', '47 15', 'semiMajorAxis 40 semiMinorAxis 10 orientation 330')),
               (pidflo_make_ellipse('POINT Z(15 47 9)', 40, 10, 30, 'tel:1', method => 'Cell', vertical_uncertainty => 2),
                shape('Ellipsoid', '47 15 9', 'semiMajorAxis 40 semiMinorAxis 10 verticalAxis 2 orientation 30')),
               (pidflo_make_arcband('POINT(15 47)', 0, 900, 20, 120, 'tel:1', method => 'Cell'),
                shape('ArcBand', '47 15', 'innerRadius 0 outerRadius 900 startAngle 20 openingAngle 120'))) AS v(made, xml);

SELECT error_of('SELECT ' || call) FROM unnest(ARRAY[
    $$pidflo_probability(pidflo_make('POINT(0 0)'), 'POLYGON EMPTY', 'cauchy')$$,
    $$pidflo_cells(pidflo_make('POINT(0 0)'), 31)$$, $$pidflo_make_ellipse('POINT(0 0)', 4, -1, 0)$$,
    $$pidflo_make_ellipse('POINT(0 0)', 4, 1, 0, pdf => 'flat')$$,
    $$pidflo_make_ellipse(ST_MakeEnvelope(0, 0, 1, 1), 4, 1, 0)$$, $$pidflo_make_arcband('POINT(0 0)', 9, 8, 0, 90)$$,
    $$pidflo_make_arcband('POINT(0 0)', 1, 8, 0, 361)$$,
    $$pidflo_make_arcband('POINT Z(0 0 0)', 1, 8, 0, 90, vertical_uncertainty => 1)$$]) AS call;
