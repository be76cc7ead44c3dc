-- pidflo_make.
\pset format unaligned
\pset tuples_only on

SELECT pidflo_as_xml(loc), (SELECT count(*) FROM pidflo_validate(loc::text))
  FROM pidflo_make('SRID=4326;POINT(15.25 47.5)', 12.5, 'sip:a&b@example.org', '2026-03-01 13:00+01', 'GPS', 68, 3, -90,
                   '{"RD": "</ca:RD> & \"Co\"", "country": "AT", "MP": 7, "door": ["a", "b"]}') AS loc;

SELECT pidflo_kind(loc), pidflo_altitude(loc), pidflo_vertical_uncertainty(loc), loc::text::pidflo = loc
  FROM (VALUES ('POINT(1 2)'::geometry, NULL, NULL), ('POINT Z (1 2 30)', 5, NULL), ('POINT Z (1 2 30)', 5, 2),
               ('POLYGON((0 0, 0 1, 1 0, 0 0))', NULL, NULL),
               ('POLYGON Z ((0 0 30, 0.001 0 30, 0 0.001 30, 0 0 30))', NULL, 2)) AS shapes (geom, radius, vertical),
       pidflo_make(geom, radius, vertical_uncertainty => vertical) AS loc;
SELECT pidflo_make() IS NULL, pidflo_make(NULL, 5, 'pres:e') IS NULL, pidflo_speed(pidflo_make(speed => 3));

SELECT error_of('SELECT pidflo_make(' || arguments || ')') FROM unnest(ARRAY[
    $$'SRID=3857;POINT(1 2)'$$, $$'POINT(47 115)'$$, $$'LINESTRING(0 0, 1 1)'$$, $$'POINT(1 2)', -1$$,
    $$'POINT(1 2)', 'NaN'$$, $$'POLYGON((0 0, 0 1, 1 0, 0 0))', 5$$, $$'POINT(1 2)', 5, vertical_uncertainty => 1$$,
    $$'POINT(1 2 3)', vertical_uncertainty => 1$$, $$'POINT(1 2)', confidence => 100$$, $$'POINT(1 2)', speed => -1$$,
    $$'POINT(1 2)', heading => 'Infinity'$$, $$'POINT(1 2)', measured_at => 'infinity'$$,
    $$'POINT(1 2)', measured_at => '0001-06-01Z'$$, $$'POINT(1 2)', method => chr(1)$$, $$civic => '["A3"]'$$,
    $$civic => '{"A3": {"de": "Graz"}}'$$, $$civic => '{"house number": "2"}'$$, $$civic => '{"A3": "\u0001"}'$$,
    $$civic => '{"a3": "Graz"}'$$
    ]) AS arguments;
