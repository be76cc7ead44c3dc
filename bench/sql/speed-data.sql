-- :rows documents of a circle with confidence and motion, as many of every kind, and a boundary.
SELECT setseed(0.4119);

CREATE FUNCTION document(id int, info text) RETURNS text LANGUAGE sql STABLE
RETURN '<?xml version="1.0" encoding="UTF-8"?><presence xmlns="urn:ietf:params:xml:ns:pidf"'
    ' xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"'
    ' xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml"'
    ' xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:con="urn:ietf:params:xml:ns:geopriv:conf"'
    ' xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic"'
    || format(' entity="pres:unit%1$s@fleet.example.org"><dm:device id="d%1$s"><gp:geopriv>'
              '<gp:location-info>%2$s</gp:location-info><gp:usage-rules/>'
              '<gp:method>GPS</gp:method></gp:geopriv><dm:deviceID>mac:02005e10%1$s</dm:deviceID>'
              '<dm:timestamp>%3$sZ</dm:timestamp></dm:device></presence>',
              1000 + id % 5000, info,
              to_char(timestamp '2026-03-02' + id * interval '1 s', 'YYYY-MM-DD"T"HH24:MI:SS'));

CREATE FUNCTION measure(name text, value numeric) RETURNS text LANGUAGE sql STABLE
RETURN format('<gs:%1$s uom="urn:ogc:def:uom:EPSG::%2$s">%3$s</gs:%1$s>', name,
              CASE WHEN name ~ 'Angle|orientation' THEN 9102 ELSE 9001 END, value);

CREATE FUNCTION shape(element text, crs int, content text) RETURNS text LANGUAGE sql STABLE
RETURN format('<%1$s srsName="urn:ogc:def:crs:EPSG::%2$s">%3$s</%1$s>', element, crs, content);

CREATE FUNCTION ring(lat numeric, lon numeric, corners int, altitude text DEFAULT '') RETURNS text
LANGUAGE sql STABLE
RETURN (SELECT '<gml:exterior><gml:LinearRing><gml:posList>' || string_agg(
               format('%s %s%s', round(lat + 0.01 * sin(angle)::numeric, 7),
                      round(lon + 0.015 * cos(angle)::numeric, 7), altitude), ' ' ORDER BY i)
               || '</gml:posList></gml:LinearRing></gml:exterior>'
          FROM generate_series(0, corners) AS i,
               LATERAL (SELECT 2 * pi() * (i % corners) / corners) AS a (angle));

CREATE TABLE drawn AS
SELECT id, round(46.5 + random()::numeric, 6) AS lat,
       round(14.25 + 1.5 * random()::numeric, 6) AS lon,
       round(5 + 295 * random()::numeric, 1) AS radius, round(35 * random()::numeric, 1) AS speed,
       round(359.9 * random()::numeric, 1) AS heading
  FROM generate_series(1, :rows) AS id;

CREATE VIEW parts AS
SELECT *, format('<gml:pos>%s %s</gml:pos>', lat, lon) AS pos,
       format('<gml:pos>%s %s 412.5</gml:pos>', lat, lon) AS pos_3d,
       measure('semiMajorAxis', radius) || measure('semiMinorAxis', round(radius / 2, 1)) AS axes,
       format('<con:confidence pdf="normal">68</con:confidence><dyn:Dynamic><dyn:speed>%s'
              '</dyn:speed><dyn:heading>%s</dyn:heading></dyn:Dynamic>', speed, heading) AS motion
  FROM drawn;

CREATE TABLE circles AS
SELECT id, document(id, shape('gs:Circle', 4326, pos || measure('radius', radius)) || motion) AS doc
  FROM parts;
CREATE TABLE circles_xml AS SELECT id, doc::xml FROM circles;

CREATE TABLE mixed AS
SELECT id, document(id, CASE id % 10
    WHEN 0 THEN shape('gml:Point', 4326, pos)
    WHEN 1 THEN shape('gs:Circle', 4326, pos || measure('radius', radius)) || motion
    WHEN 2 THEN shape('gs:Ellipse', 4326, pos || axes || measure('orientation', heading)) || motion
    WHEN 3 THEN shape('gs:ArcBand', 4326, pos || measure('innerRadius', radius)
        || measure('outerRadius', radius + 550) || measure('startAngle', heading)
        || measure('openingAngle', 120))
    WHEN 4 THEN shape('gml:Polygon', 4326, ring(lat, lon, 8))
    WHEN 5 THEN shape('gs:Sphere', 4979, pos_3d || measure('radius', radius))
    WHEN 6 THEN shape('gs:Ellipsoid', 4979, pos_3d || axes || measure('verticalAxis', 3)
        || measure('orientation', heading))
    WHEN 7 THEN shape('gs:Prism', 4979, '<gs:base><gml:Polygon>' || ring(lat, lon, 6, ' 410')
        || '</gml:Polygon></gs:base>' || measure('height', 3))
    WHEN 8 THEN format('<civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"'
        ' xml:lang="de"><country>AT</country><A1>Steiermark</A1><A3>Graz</A3><RD>Mühlgasse</RD>'
        '<HNO>%s</HNO><FLR>2</FLR><PC>8020</PC></civicAddress>', 1 + id % 200)
    ELSE shape('gs:Circle', 4326, pos || measure('radius', 500))
        || '<relative-location xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:relative"><reference>'
        || shape('gml:Point', 4326, pos) || '</reference><offset>'
        || format('<gs:Circle srsName="urn:ietf:params:geopriv:relative:2d"><gml:pos>%s %s'
                  '</gml:pos>%s</gs:Circle></offset></relative-location>',
                  speed, radius, measure('radius', 3))
    END) AS doc
  FROM parts;

-- The mixed documents as many senders would write them: each with its own prefixes, order, quotes
-- and layout. One in twenty has a CDATA section, and so is left to libxml2.
CREATE FUNCTION restyled(doc text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    prefix text;
    line_end text := (ARRAY['', E'\n', E'\r\n', E'\n\t\t', E'\r\n        '])[1 + floor(random() * 5)];
BEGIN
    IF random() < 0.5 THEN
        doc := regexp_replace(doc, '(<gp:usage-rules/>)(<gp:method>.*</gp:method>)', '\2\1');
    END IF;
    IF random() < 0.5 THEN
        doc := regexp_replace(doc, '(<gp:geopriv>.*</gp:geopriv>)(.*</dm:timestamp>)', '\2\1');
    END IF;
    IF random() < 0.5 THEN
        doc := regexp_replace(doc, '<presence( xmlns=.*)( entity="[^"]*")', '<presence\2\1');
    END IF;
    IF random() < 0.3 THEN
        doc := replace(doc, '</presence>', '<!-- LIS 2 --><note>Fire &amp; Rescue</note></presence>');
    END IF;
    IF random() < 0.05 THEN
        doc := replace(doc, '>GPS<', '><![CDATA[GPS]]><');
    END IF;
    IF random() < 0.3 THEN
        doc := regexp_replace(doc, '^<\?.*?\?>', '');
    END IF;
    FOREACH prefix IN ARRAY '{dm, gp, gml, gs, con, dyn}'::text[] LOOP
        doc := regexp_replace(doc, format('(?<=<|</|xmlns:)%s(?=[:=])', prefix),
                              prefix || (ARRAY['', '', '10', '-namespace'])[1 + floor(random() * 4)], 'g');
    END LOOP;
    doc := replace(replace(doc, '><', '>' || line_end || '<'), ' xmlns:', line_end || ' xmlns:');
    RETURN CASE WHEN random() < 0.3 THEN translate(doc, '"', '''') ELSE doc END;
END $$;
CREATE TABLE varied AS SELECT id, restyled(doc) AS doc FROM mixed;

-- The eight columns by hand. The path is spelled out, as // would search the whole tree.
CREATE FUNCTION shredded(doc xml)
RETURNS TABLE (entity text, at timestamptz, method text, pos text, radius float8,
               confidence float8, speed float8, heading float8) LANGUAGE sql STABLE
BEGIN ATOMIC
SELECT * FROM XMLTABLE(
    XMLNAMESPACES('urn:ietf:params:xml:ns:pidf' AS p,
        'urn:ietf:params:xml:ns:pidf:data-model' AS dm,
        'urn:ietf:params:xml:ns:pidf:geopriv10' AS gp, 'http://www.opengis.net/gml' AS gml,
        'http://www.opengis.net/pidflo/1.0' AS gs, 'urn:ietf:params:xml:ns:geopriv:conf' AS con,
        'urn:ietf:params:xml:ns:pidf:geopriv10:dynamic' AS dyn),
    '/p:presence/dm:device/gp:geopriv/gp:location-info' PASSING doc
    COLUMNS entity text PATH '/p:presence/@entity', at timestamptz PATH '../../dm:timestamp',
        method text PATH '../gp:method', pos text PATH '*/gml:pos',
        radius float8 PATH '*/gs:radius', confidence float8 PATH 'con:confidence',
        speed float8 PATH 'dyn:Dynamic/dyn:speed', heading float8 PATH 'dyn:Dynamic/dyn:heading');
END;

CREATE TABLE located AS SELECT id, doc::pidflo AS loc FROM circles;
CREATE TABLE located_mixed AS SELECT id, doc::pidflo AS loc FROM mixed;
CREATE TABLE located_varied AS SELECT id, doc::pidflo AS loc FROM varied;
CREATE TABLE extracted AS
SELECT id, entity, at, method,
       ST_Point(split_part(pos, ' ', 2)::float8, split_part(pos, ' ', 1)::float8, 4326)::geography
           AS point,
       radius, confidence, speed, heading
  FROM circles_xml, shredded(doc);

-- A ragged outline of 2,000 vertices around half of the fixes.
CREATE TABLE boundary AS
SELECT ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))) AS region
  FROM (SELECT ST_MakeLine(ST_Point(15 + 1.5 * reach * cos(angle), 47 + reach * sin(angle), 4326)
                           ORDER BY i)
          FROM generate_series(0, 1999) AS i, LATERAL (SELECT pi() * i / 1000) AS a (angle),
               LATERAL (SELECT 0.4 + 0.05 * sin(7 * angle) + 0.01 * sin(97 * angle)) AS r (reach)
       ) AS l (line);

COPY circles (doc) TO :'file';
VACUUM (ANALYZE, FREEZE);
CHECKPOINT;
