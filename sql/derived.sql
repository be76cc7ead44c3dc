-- What a derived location carries over from the ones that it was made from.
\pset format unaligned
\pset tuples_only on

CREATE FUNCTION pg_temp.relative(baseline text, reference text, "offset" text) RETURNS pidflo LANGUAGE sql
RETURN doc(format('%s<rel:relative-location><rel:reference>%s</rel:reference><rel:offset>%s</rel:offset>'
                  '</rel:relative-location>', baseline, reference, "offset"))::pidflo;
CREATE FUNCTION pg_temp.sure(percent text, pdf text DEFAULT 'unknown') RETURNS text LANGUAGE sql
RETURN format('<con:confidence pdf="%s">%s</con:confidence>', pdf, percent);
\set lift '<ca:civicAddress><ca:LMK>Lift</ca:LMK><ca:FLR>6</ca:FLR></ca:civicAddress>'
\set house '<ca:civicAddress><ca:A3>Graz</ca:A3><ca:FLR>1</ca:FLR></ca:civicAddress>'

-- With no anchor the baseline places the call, and moves it. Only an anchor resolves it.
SELECT pidflo_uncertainty(loc), pidflo_resolve(loc) IS NULL, pidflo_uncertainty(pidflo_resolve(loc, 'POINT(15 47)')),
       pidflo_is_relative(loc + interval '0 s'), pidflo_is_relative(loc + interval '5 s'),
       pidflo_uncertainty(loc + interval '5 s'), pidflo_pick(loc, positioned => true) = loc
  FROM pg_temp.relative(shape('Circle', '47 15', 'radius 80') || '<dyn:Dynamic><dyn:speed>2</dyn:speed></dyn:Dynamic>',
                        :'lift', shape('Circle', '12 -5', 'radius 3', '2d')) AS loc;

-- The address, the baseline's, and the resolved one.
SELECT pidflo_civic(loc), pidflo_civic(pidflo_baseline(loc)), pidflo_civic(pidflo_resolve(loc, 'POINT(15 47)')),
       pidflo_civic(pidflo_baseline(pidflo_from_tlv(pidflo_as_tlv(loc))))
  FROM unnest(ARRAY[:'house', '']) AS baseline,
       unnest(ARRAY[shape('Point', '12 -5', '', '2d'), shape('Point', '12 -5 9', '', '3d')]) AS "offset",
       pg_temp.relative(baseline, :'lift', "offset") AS loc;

-- The baseline and the offset each keep their confidence, also when they move.
SELECT beside, inside, pidflo_confidence(pidflo_baseline(loc)), pidflo_confidence(loc)
  FROM (VALUES ('unknown', '90'), ('95', '50'), ('60', NULL)) AS v(beside, inside),
       pg_temp.relative(shape('Circle', '47 15', 'radius 500') || pg_temp.sure(beside), shape('Point', '47 15'),
                        concat(shape('Circle', '9 9', 'radius 5', '2d'), CASE WHEN inside <> '' THEN pg_temp.sure(inside) END)) AS stated,
       pidflo_at(stated, '2026-03-01 12:01Z', drift => 1) AS loc;

-- A frame tilted by 30 degrees, at 400 m. The prism spans 100 sin 30 + 4 cos 30 = 53.46 m. The
-- ellipsoid's half height is hypot(50 sin 30, 2 cos 30) = 25.06, and its long axis 43.31.
SELECT pidflo_kind(loc), round((pidflo_altitude(loc) - pidflo_vertical_uncertainty(loc))::numeric, 2),
       round((pidflo_altitude(loc) + pidflo_vertical_uncertainty(loc))::numeric, 2),
       round((pidflo_shape(loc)).semi_major::numeric, 2), round((pidflo_shape(loc)).orientation)
  FROM unnest(ARRAY[shape('Prism', '-2 0 0 2 0 0 2 100 0 -2 100 0 -2 0 0', 'height 4', '3d'),
                    shape('Ellipsoid', '0 0 0', 'semiMajorAxis 50 semiMinorAxis 5 verticalAxis 2 orientation 0', '3d')]) AS "offset",
       pg_temp.relative('', shape('Point', '47 15 400') || '<dyn:Dynamic><dyn:orientation>70 30</dyn:orientation></dyn:Dynamic>',
                        "offset") AS loc;

-- An offset keeps its target's motion, or the lack of it, whatever the reference does.
SELECT pidflo_speed(loc), round(pidflo_heading(loc)::numeric, 6)
  FROM unnest(ARRAY[pidflo_make('POINT(15.5 80)', speed => 30, heading => 90), pidflo_make('POINT(15.5 80)')]) AS target,
       pidflo_relative_to(target, pidflo_make('POINT(15 80)', speed => 2, heading => 7)) AS loc;

-- Between solids the height is blended. A flat region has none to blend.
SELECT pidflo_kind(loc), pidflo_vertical_uncertainty(loc), pidflo_confidence(loc)
  FROM unnest(ARRAY[shape('Sphere', '47 15 410', 'radius 10'), shape('Point', '47 15 410'),
                    shape('Circle', '47 15 410', 'radius 10')]) AS later,
       pidflo_interpolate(pidflo_make('POINT Z(15 47 400)', 20, vertical_uncertainty => 4, measured_at => '2026-03-01 11:59Z'),
                          doc(later)::pidflo, '2026-03-01 11:59:30Z') AS loc;

-- The stricter rules, by each way of joining two locations. The default expiry is a day on.
CREATE FUNCTION pg_temp.ruled(rules text, stamp text) RETURNS pidflo LANGUAGE sql
RETURN replace(doc(shape('Point', '47 15'), stamp), '<gp:usage-rules/>', '<gp:usage-rules>' || rules || '</gp:usage-rules>')::pidflo;
SELECT string_agg(DISTINCT concat_ws(',', (r).retransmission_allowed, to_char((r).retention_expiry AT TIME ZONE 'UTC', 'MM-DD HH24:MI'),
                                     replace((r).note_well, E'\n', '/')), ' or '), bool_and(loc::text::pidflo = loc)
  FROM unnest(ARRAY['', '<retransmission-allowed>yes</retransmission-allowed><retention-expiry>2026-03-01T13:00:00Z</retention-expiry>',
                    '<retention-expiry>2031-01-01T00:00:00Z</retention-expiry><note-well>B</note-well>']) WITH ORDINALITY AS o(other, n),
       pg_temp.ruled('<retransmission-allowed>yes</retransmission-allowed><retention-expiry>2030-01-01T00:00:00Z</retention-expiry>'
                     '<note-well>A</note-well>', '2026-03-01T12:00:00Z') AS a,
       pg_temp.ruled(other, '2026-03-01T12:01:00Z') AS b,
       LATERAL (SELECT pidflo_position_at(fix, '2026-03-01 12:00:30Z') FROM unnest(ARRAY[a, b]) AS fix) AS p(between_them),
       unnest(ARRAY[pidflo_interpolate(a, b, '2026-03-01 12:00Z'), pidflo_relative_to(a, b), between_them]) AS loc,
       pidflo_rules(loc) AS r
 GROUP BY n ORDER BY n;

-- A track goes the short way over the antimeridian, there and back.
SELECT ST_AsText(ST_Force2D(pidflo_track(pidflo_make(ST_Point(x, 0), measured_at => to_timestamp(n)))))
  FROM unnest(ARRAY[179, -179, -178, 178]) WITH ORDINALITY AS t(x, n);

-- At the confidence that it has, any shape is as it is.
SELECT pidflo_at_confidence(loc, 90) = loc, pidflo_at_confidence(loc, 80) IS NULL
  FROM unnest(ARRAY[shape('Circle', '47 15', 'radius 30'), shape('Polygon', '47 15 47 16 48 15 47 15')]) AS xml,
       pidflo_parse(doc(xml || pg_temp.sure('90'))) AS loc;

-- A binary form claims 95%. From 38%, RFC 7459 5.4.1 gives erfinv(sqrt .95) / erfinv(sqrt .38) = 2.567.
SELECT percent, pdf, round(ST_XMax(pidflo_offset(pidflo_from_tlv(pidflo_as_tlv(loc))))::numeric, 1)
  FROM (VALUES ('38', 'normal'), ('38', 'unknown'), ('95', 'normal'), ('99', 'normal')) AS v(percent, pdf),
       pg_temp.relative(:'house', :'lift', shape('Circle', '0 0', 'radius 100', '2d') || pg_temp.sure(percent, pdf)) AS loc;
SELECT option, pidflo_overlap(pidflo_at_confidence(loc, 95), pidflo_from_dhcp(pidflo_as_dhcp(loc, option))::geometry),
       pidflo_kind(pidflo_from_dhcp(pidflo_as_dhcp(spot, option))), get_byte(pidflo_as_dhcp(spot, option), 2) >> 2 AS bits
  FROM unnest(ARRAY[123, 144]) AS option, pidflo_make('POINT(15.3 47.3)') AS spot,
       pidflo_parse(doc(shape('Circle', '47.3 15.3', 'radius 40') || pg_temp.sure('20', 'normal'))) AS loc;
SELECT error_of(format('SELECT pidflo_as_dhcp(%L, 144)', doc(shape('Circle', '47 15', 'radius 40') || pg_temp.sure('unknown'))));

-- A grown ring holds GEOS's buffer and is under 1.5 times as large, also where the gap in a C closes.
SELECT count(*), bool_and(ST_Covers(grown, ST_Buffer(ring, 0.99 * margin))),
       max(ST_Area(grown) / ST_Area(ST_Buffer(ring, margin))) < 1.5
  FROM unnest(ARRAY[ST_Buffer('LINESTRING(0 0, 1000 0, 1000 800, 300 900)'::geometry, 5),
                    ST_Buffer('LINESTRING(3 0, 1000 0, 1000 800, 0 800, 0 15)'::geometry, 4, 'join=mitre endcap=flat'),
                    'POLYGON((0 0, 100 0, 100 10, 10 10, 10 100, 0 100, 0 0))',
                    'POLYGON((0 0, 900 40, 900 -40, -300 300, -310 300, 0 0))']) AS sketch,
       ST_SetSRID(ST_Translate(sketch, 500000, 5200000), 32633) AS drawn,
       pidflo_make(ST_Transform(drawn, 4326), speed => 1) AS loc,
       ST_MakeValid(drawn) AS ring,
       unnest(ARRAY[0.1, 1, 8, 30, 200, 3000]) AS margin,
       ST_Transform(pidflo_geometry(loc + margin * interval '1 s', 720), 32633) AS grown;
