-- What a document states of its axes, units, times and parts, wherever it states it.
\pset format unaligned
\pset tuples_only on

-- The position and the warnings, or the refusal's code. Every value has to read back from its text.
CREATE FUNCTION pg_temp.reading(xml text, answer text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    loc pidflo := pidflo_try_parse(xml);
    result text := 'refused';
BEGIN
    IF loc IS NOT NULL THEN
        ASSERT loc::text::pidflo = loc AND loc::jsonb::pidflo = loc AND NOT pidflo_is_outdated(loc);
        EXECUTE format('SELECT (%s)::text FROM (SELECT $1 AS loc) AS t', answer) INTO result USING loc;
    END IF;
    RETURN concat_ws(' ', coalesce(result, 'null'),
                     (SELECT '[' || string_agg(DISTINCT code, ' ') || ']' FROM pidflo_validate(xml)));
END $$;
\set place 'round(pidflo_latitude(loc)::numeric, 2), round(pidflo_longitude(loc)::numeric, 2), round(pidflo_altitude(loc)::numeric, 2)'

-- Labels. Each that is read says 47 N, 15 E, and 304.8 m.
SELECT labels, pg_temp.reading(doc(replace(shape('Point', pos), '">', '" ' || labels || '>')), :'place')
  FROM (VALUES ('axisLabels="Lat Long"', '47 15'), ('axisLabels="Long Lat"', '15 47'),
               ('axisLabels="E N h"', '15 47 304.8'), ('axisLabels="y x"', '47 15'),
               ('axisLabels="x y"', '15 47'), ('axisLabels="Lat Lat"', '47 15'),
               ('axisLabels="Lat Long depth"', '47 15 3'), ('uomLabels="deg deg m"', '47 15 304.8'),
               ('uomLabels="deg deg ft"', '47 15 1000'), ('uomLabels="deg deg fathom"', '47 15 9'),
               ('uomLabels="rad deg" axisLabels="lon lat"', '0.261799 47'),
               ('uomLabels="m m"', '47 15')) AS v(labels, pos);
SELECT pg_temp.reading(doc(xml), :'place') FROM unnest(ARRAY[
    '<gml:Point srsName="CRS84" axisLabels="Long Lat"><gml:pos>15 47</gml:pos></gml:Point>',
    replace(shape('Polygon', '14.99 46.99 15.01 46.99 15.01 47.01 14.99 47.01 14.99 46.99'),
            '<gml:posList', '<gml:posList axisLabels="Long Lat"'),
    '<Polygon><exterior><LinearRing><pos axisLabels="Long Lat">14.99 46.99</pos><pos>46.99 15.02</pos>'
    '<pos>47.02 14.99</pos></LinearRing></exterior></Polygon>',
    replace(shape('Circle', '47 15', 'radius 2'), '4326"', '4326" radiusUnit="km"'),
    '<gml:location axisLabels="Long Lat">' || shape('Point', '15 47') || '</gml:location>']) AS xml;
SELECT pg_temp.reading(doc('<rel:relative-location><rel:reference>' || shape('Point', '47 15')
    || '</rel:reference><rel:offset>'
    || replace(shape('Point', '100 10', '', '2d'), '">', '" axisLabels="N E" uomLabels="ft ft">')
    || '</rel:offset></rel:relative-location>'), 'ST_AsText(pidflo_offset(loc), 3)');

-- Text that 1.0 wrote is read even with a label that is refused from a sender.
SELECT pg_temp.reading(own, :'place'), pg_temp.reading(replace(own, '><', '> <'), :'place'),
       (SELECT location = own::pidflo FROM pidflo_locations(own::pidflo))
  FROM replace(doc(shape('Point', '47 15'))::pidflo::text, '4326">', '4326" axisLabels="a b">') AS own;

-- Units under other names. Each radius that is read is 30.48 m.
SELECT unit, pg_temp.reading(doc('<gs:Circle srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>47 15</gml:pos>'
    || '<gs:radius ' || unit || '>100</gs:radius></gs:Circle>'), 'round(pidflo_uncertainty(loc)::numeric, 2)')
  FROM unnest(ARRAY['unitOfMeasure="feet"', 'uom="ft" unitName="foot"', 'uom="m" unit-code="ft"',
                    'unitOfMeasure="cubit"']) AS unit;
-- 120 is no angle in radians, so neither is the 5 beside it, however the label is spelled.
SELECT unit, pg_temp.reading(doc(format('<gs:ArcBand srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>47 15</gml:pos>'
    '<gs:innerRadius uom="m">1</gs:innerRadius><gs:outerRadius uom="m">900</gs:outerRadius>'
    '<gs:startAngle %1$s>5</gs:startAngle><gs:openingAngle %1$s>120</gs:openingAngle></gs:ArcBand>', unit)),
    'round((pidflo_shape(loc)).start_angle), (pidflo_shape(loc)).opening_angle')
  FROM unnest(ARRAY['uom="EPSG:9101"', 'uom="rad"', 'unit=" Radians "', 'unitOfMeasure="rad"']) AS unit;
SELECT on_dynamic, on_speed, pg_temp.reading(
           doc(shape('Point', '47 15') || format('<dyn:Dynamic %s><dyn:speed %s>36</dyn:speed>'
               '<dyn:heading>3.14159</dyn:heading></dyn:Dynamic>', on_dynamic, on_speed)),
           'round(pidflo_speed(loc)::numeric, 3), round(pidflo_heading(loc))')
  FROM (VALUES ('uom="km/h"', ''), ('speedUnit="knots"', ''), ('uom="rad"', ''), ('uom="m/s"', ''),
               ('uom="warp"', ''), ('uom="km/h"', 'uom="m/s"'), ('', 'unitOfMeasure="mph"'),
               ('', 'x:units="KPH"'), ('x:unit="engine 7"', ''), ('angleUnit="grad"', ''),
               ('unit="km/h" speedUnit="m/s"', ''), ('', 'uomLabels="km/h"'), ('', 'uom="m/s" unit="mph"')) AS v(on_dynamic, on_speed);
-- A heading of pi radians is south or unknown, and never 3 degrees.
SELECT on_dynamic, pg_temp.reading(
           doc(shape('Point', '47 15') || format('<dyn:Dynamic %s><dyn:speed>36</dyn:speed>'
               '<dyn:heading>%s</dyn:heading></dyn:Dynamic>', on_dynamic, heading)),
           'round(pidflo_heading(loc))')
  FROM (VALUES ('uomLabels="m/s rad"', '3.14159'),
               ('angleUnit="rad"', '<gml:DirectionVector><gml:horizontalAngle>3.14159</gml:horizontalAngle>'
                                   '</gml:DirectionVector>')) AS v(on_dynamic, heading);

-- Whatever PostGIS writes is refused, or read in the order that it states.
SELECT count(*), count(pidflo_try_parse(xml))
  FROM unnest(ARRAY[ST_Point(15, 47, 4326), ST_MakeEnvelope(15, 47, 16, 48, 4326),
                    'SRID=4326;MULTIPOINT(15 47)']) AS geom,
       unnest(ARRAY[ST_AsKML(geom), ST_AsKML(geom, 6, 'kml'), ST_AsGML(geom), ST_AsGML(ST_SetSRID(geom, 0)),
                    ST_AsGML(3, geom), ST_AsGML(3, geom, 6, 1), ST_AsGML(3, geom, 6, 2),
                    ST_AsGML(3, geom, 6, 0, ''), '<at>' || ST_AsGML(geom) || '</at>']) AS xml;
SELECT pg_temp.reading(xml, :'place') FROM unnest(ARRAY[
    '<gml:Point><gml:coordinates>47:00:00N 15:00:00E</gml:coordinates></gml:Point>',
    doc('<gml:Point srsName="EPSG:4326"><gml:coordinates>47,15</gml:coordinates></gml:Point>')]) AS xml;

-- Parts inside a shape, and a namespace with a slip in it.
\set address '<ca:civicAddress><ca:A3>Graz</ca:A3></ca:civicAddress>'
SELECT pg_temp.reading(doc(replace(shape('Point', '47 15'), '</gml:pos>', '</gml:pos>' || inside) || beside),
                       'pidflo_civic(loc), pidflo_speed(loc)')
  FROM (VALUES (:'address', ''), ('<ca:FLR>7</ca:FLR>', :'address'),
               ('<ca:civicAddress><ca:A3>Linz</ca:A3></ca:civicAddress>', :'address'),
               ('<dyn:Dynamic><dyn:speed>4</dyn:speed></dyn:Dynamic>', '')) AS v(inside, beside);
SELECT pidflo_civic(doc(shape('Point', '1 2') || replace(shape('Point', '47 15'), '</gml:pos>', '</gml:pos>' || :'address'))::pidflo);
SELECT slip, pg_temp.reading(replace(doc(shape('Circle', '47 15', 'radius 9') || :'address'), name, slip),
                             'pidflo_kind(loc), loc ->> ''A3''')
  FROM (VALUES ('http://www.opengis.net/pidflo', 'https://www.opengis.net/pidflo'),
               ('civicAddr"', 'civicaddr"'), ('pidf:data-model', 'pidf:datamodel')) AS v(name, slip);

-- An RCS push.
SELECT pg_temp.reading('<rcsenvelope xmlns="urn:gsma:params:xml:ns:rcs:rcs:geolocation" entity="tel:+12025550100"'
    ' xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml">'
    '<rcspushlocation id="p1" label="by the bridge"><gp:geopriv><gp:location-info>' || shape('Point', '47 15')
    || '</gp:location-info><gp:usage-rules/></gp:geopriv><timestamp>2026-03-01T12:00:00Z</timestamp>'
       '</rcspushlocation></rcsenvelope>',
    'pidflo_entity(loc), pidflo_time(loc) = ''2026-03-01 12:00Z'', loc::jsonb #>> ''{tuple,0,note,0,value}''');

-- Stray times and motion. G is a geopriv, I a location-info; a digit is an hour, or after D a speed.
CREATE FUNCTION pg_temp.laid_out(layout text) RETURNS pidflo LANGUAGE sql
RETURN regexp_replace(regexp_replace(replace(replace(layout, 'G', '<geopriv>I</geopriv>'),
           'I', '<location-info><Point><pos>0.0 0.0</pos></Point></location-info>'),
           'D(\d)', '<Dynamic><speed>\1</speed></Dynamic>', 'g'),
           'T(\d)', '<timestamp>2026-03-01T0\1:00:00Z</timestamp>', 'g')::pidflo;
SELECT layout, array_agg(coalesce(extract(hour FROM pidflo_time(location) AT TIME ZONE 'UTC'),
                                  pidflo_speed(location)) ORDER BY rank)
  FROM unnest(ARRAY['<presence>G T1 G T2</presence>', '<presence>T1 G T2 G</presence>', '<presence>G G T1</presence>',
                    '<presence>G T1 G</presence>', '<presence>G T1 G T2 G</presence>',
                    '<device>G T1 G T2</device>', '<tuple><status>G T1 G T2</status></tuple>',
                    '<tuple><status>G T1 G</status></tuple>', '<geopriv>I D1 I D2</geopriv>',
                    '<geopriv>I I D2</geopriv>', '<geopriv>D1 I D2 I</geopriv>']) WITH ORDINALITY AS l(layout, n),
       pidflo_locations(pg_temp.laid_out(layout))
 GROUP BY n, layout ORDER BY n;

-- Locations over an hour apart are not one place, whichever comes first.
SELECT later, pg_temp.reading(
           replace(doc(first), '</presence>', replace(substring(doc(second, later) FROM '<dm:device .*'), 'd1', 'd2')),
           'pidflo_kind(loc), loc ->> ''A3''')
  FROM (VALUES (shape('Point', '47 15'), :'address'), (:'address', shape('Point', '47 15'))) AS v(first, second),
       unnest(ARRAY['2026-03-01T11:00:00Z', '2026-03-01T10:59:59Z', '2026-03-01T13:00:01Z', NULL]) AS later;

SELECT pidflo_time(loc) = '2026-03-01 09:00Z', loc ->> 'A3', loc::text::pidflo = loc
  FROM unnest(ARRAY['<tuple><status>G T9 <geopriv>%s</geopriv> T1</status></tuple>',
                    '<device><geopriv>I T9</geopriv><geopriv>%s T1</geopriv></device>']) AS layout,
       pg_temp.laid_out(format(layout, '<location-info><civicAddress><A3>Linz</A3></civicAddress></location-info>')) AS loc;

-- A confidence that cannot be read is the lowest, for every location that it may belong to.
SELECT array_agg(pidflo_confidence(location))
  FROM unnest(ARRAY['0', '150', 'low', '50']) AS first,
       pidflo_locations(('<geopriv>' || repeat('<location-info><Circle><pos>1 2</pos><radius>3</radius></Circle></location-info>', 2)
           || format('<confidence>%s</confidence><confidence>68</confidence><confidence>90</confidence></geopriv>', first))::pidflo)
 GROUP BY first ORDER BY first;

-- A namespace is decoded once, whichever libxml2 reads it.
SELECT loc::jsonb #>> '{device,0,geopriv,0,location-info,extensions,0,namespace}', loc::text::pidflo = loc
  FROM pidflo_parse(doc('<y:a xmlns:y="urn:a&amp;#38;b"/>')) AS loc;
