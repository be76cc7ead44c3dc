-- What senders really write reads as the clean form does, with a warning for each repair.
\pset format unaligned
\pset tuples_only on
SET TimeZone = 'Pacific/Chatham';

CREATE FUNCTION codes(document text) RETURNS text LANGUAGE sql
RETURN (SELECT coalesce(string_agg(DISTINCT code, ' '), '-') FROM pidflo_validate(document));

-- Whether replacing each odd edit by the next leaves an equal value, and the warnings it gets.
CREATE FUNCTION edited(clean text, VARIADIC edits text[]) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    loose text := clean;
BEGIN
    FOR i IN 1..cardinality(edits) BY 2 LOOP
        ASSERT loose ~ edits[i], edits[i] || ' is not in the document';
        loose := regexp_replace(loose, edits[i], edits[i + 1], 'g');
    END LOOP;
    RETURN CASE WHEN loose::pidflo = clean::pidflo THEN 'equal: ' ELSE 'DIFFERENT: ' END
           || codes(loose);
END $$;

SELECT doc(shape('Circle', '47.5 15.25', 'radius 30.48')) AS circle,
       doc(shape('Polygon', '47 15 47 15.5 47.5 15.5 47.25 15.25 47.5 15 47 15')) AS polygon,
       doc(shape('Polygon', '47 15 9 47 15.5 9 47.5 15 9 47 15 9', crs => '4979')) AS raised,
       doc(shape('ArcBand', '47 15', 'innerRadius 0, outerRadius 9, startAngle 3, openingAngle 180'))
           AS band \gset
SELECT codes(:'circle'), codes(:'polygon'), codes(:'raised'), codes(:'band');

-- Bytes and layout
SELECT edited(:'circle', '^', U&'\FEFF');
SELECT edited(:'circle', '^', E'\r\n <?xml version="1.0" encoding="utf-16"?>', '><', E'>\r\n<');
SELECT edited(:'circle', '47.5', '<![CDATA[47]]>&#46;<!-- -->5', 'gs:', 'y:', ':gs=', ':y=');
SELECT edited(:'circle', '47.5 15.25', E' +4.75e1\n 015.250 ');
SELECT name, pidflo_parse(bytes) ->> 'A3'
  FROM format('<civicAddress><A3>%s</A3></civicAddress>', U&'Mal\00E5') AS xml,
       LATERAL (VALUES
           ('UTF-8', '\xefbbbf' || convert_to(xml, 'UTF8')),
           ('stale label', convert_to('<?xml version="1.0" encoding="UTF-16"?>' || xml, 'UTF8')),
           ('Latin-1', convert_to('<?xml version="1.0" encoding=''latin1''?>' || xml, 'LATIN1')),
           ('Windows', convert_to('<?xml version="1.0" encoding="windows-1252"?>' || xml, 'WIN1252')),
           ('UTF-16LE', decode('fffe' || regexp_replace(encode(convert_to(xml, 'LATIN1'), 'hex'),
                                                        '..', '\&00', 'g'), 'hex')),
           ('UTF-16BE, no mark', decode(regexp_replace(encode(convert_to(xml, 'LATIN1'), 'hex'),
                                                       '..', '00\&', 'g'), 'hex'))
       ) AS encodings (name, bytes);

-- Root
SELECT edited(:'circle', '^<presence( xmlns="[^"]*")( entity="[^"]*")([^>]*)>(.*)$',
              '<s:Envelope xmlns:s="urn:example:soap"\3><s:Body><presence\1\2>\4</s:Body></s:Envelope>');
SELECT holder, id, pidflo_uncertainty(location), pidflo_confidence(location), location ->> 'A1',
       pidflo_speed(location), pidflo_entity(location) IS NULL
  FROM unnest(ARRAY['%s', '<location-info>%s</location-info>',
                    '<geopriv><location-info>%s</location-info></geopriv>',
                    '<find xmlns:v="urn:v"><v:where>%s<confidence>68</confidence></v:where></find>'])
           AS envelope,
       unnest(ARRAY[shape('Circle', '1 2', 'radius 3'), '<civicAddress><A1>Tirol</A1></civicAddress>',
                    '<Dynamic><speed>4</speed></Dynamic>']) AS part,
       pidflo_locations(format(envelope, part)::pidflo);

-- A piece of some other geometry is no location.
SELECT codes(format('<gml:%s xmlns:gml="http://www.opengis.net/gml">%s</gml:%1$s>', parent, shape('Point', '1 2')))
  FROM unnest(ARRAY['location', 'pointMember', 'pointProperty']) AS parent;

-- Namespaces
SELECT edited(:'circle', ' xmlns(:\w+)?="[^"]*"', '');
SELECT edited(:'circle', ' xmlns(:\w+)?="[^"]*"', '', '(</?)\w+:', '\1');
SELECT edited(:'circle', '(xmlns:\w+=")([^"]*)', '\1 \2 ');
SELECT edited(:'circle', 'gs:', 'gml:', 'gp:method', 'method', 'dm:timestamp', 'timestamp');
SELECT edited(:'circle', 'opengis.net/gml', 'opengis.net/gml/3.2', 'http://www.opengis.net/pidflo/1.0',
              'urn:ietf:params:xml:ns:pidf:geopriv10:geoShape');
SELECT edited(replace(:'circle', '<gs:Circle', '<gs:Circle gml:id="c"'), 'http://www.opengis.net/gml',
              'urn:opengis:specification:gml:schema-xsd:feature:v3.0');
-- A vendor's names are not ours, and neither is anything inside them.
SELECT pidflo_uncertainty(loc), pidflo_time(loc) IS NULL, codes(loc::text)
  FROM pidflo_parse(doc('<x:Circle><gml:pos>1 1</gml:pos><x:radius>1</x:radius></x:Circle>'
      '<x:fix><gml:Point><gml:pos>2 2</gml:pos></gml:Point><timestamp>2026-01-01T00:00:00Z</timestamp></x:fix>'
      || shape('Circle', '3 3', 'radius 3'), NULL)) AS loc;

-- Structure
SELECT edited(:'circle', '(<gp:location-info>.*)(<gp:method>.*</gp:method>)', '\2\1');
SELECT edited(:'circle', '<gp:usage-rules/>', '');
SELECT edited(:'circle', '<gp:geopriv>.*</gp:geopriv>', '<status>\&</status>');
SELECT edited(:'circle', '<gs:Circle.*</gs:Circle>', '<gml:location>\&</gml:location>', '<gml:pos>.*</gml:pos>',
              '<gml:pointProperty><gml:Point>\&</gml:Point></gml:pointProperty>');
SELECT edited(:'circle', '(</gp:geopriv>)(.*)(<dm:timestamp>.*</dm:timestamp>)', '\3\1\2');
SELECT edited(doc(shape('Point', '1 2') || '<dyn:Dynamic><dyn:speed>3</dyn:speed></dyn:Dynamic>'),
              '<dyn:Dynamic>', '</gp:location-info><gp:location-info>\&');
SELECT edited(doc(shape('Circle', '1 2', 'radius 3') || '<con:confidence>68</con:confidence>'),
              '(<con:.*confidence>)(</gp:location-info>)', '\2\1');
SELECT doc('<ca:civicAddress xml:lang="de"><ca:A3>Wien</ca:A3></ca:civicAddress>'
           '<ca:civicAddress xml:lang="en"><ca:A3>Vienna</ca:A3></ca:civicAddress>'
           || shape('Circle', '1 2', 'radius 3') || '<con:confidence>68</con:confidence>') AS rated \gset
SELECT edited(:'rated', '(</gs:Circle>)(<con:.*confidence>)', '\2\1');
SELECT edited(:'rated', '(<con:.*confidence>)(</gp:location-info>)', '\2\1',
              '</ca:civicAddress>', '\&</gp:location-info><gp:location-info>');
SELECT codes(regexp_replace(:'circle', ' (entity|id)="[^"]*"|<dm:deviceID>.*</dm:deviceID>', '', 'g'));
SELECT pidflo_time(loc) = '2026-03-01 12:00Z', pidflo_uncertainty(loc), codes(loose)
  FROM regexp_replace(:'circle', '</?dm:device( id="d1")?>', '', 'g') AS loose, pidflo_parse(loose) AS loc;

-- Reference systems and coordinates
SELECT crs, edited(:'circle', 'urn:ogc:def:crs:EPSG::4326', crs)
  FROM unnest(ARRAY['', 'epsg:4326', 'urn:ogc:def::crs:EPSG::4326', 'urn:ogc:def:crs:EPSG:6.6:4326',
                    'http://www.opengis.net/def/crs/EPSG/0/4326', 'EPSG::4979']) AS crs;
SELECT crs, edited(:'circle', 'urn:ogc:def:crs:EPSG::4326', crs, '47.5 15.25', '15.25 47.5')
  FROM unnest(ARRAY['CRS84', 'urn:ogc:def:crs:OGC:1.3:CRS84', 'urn:ogc:def:crs:OGC::CRS84',
                    'http://www.opengis.net/def/crs/OGC/1.3/CRS84']) AS crs;
SELECT pos, edited(:'circle', 'gml:pos', element, '47.5 15.25', pos)
  FROM (VALUES ('gml:pos', '47.5, 15.25'), ('gml:pos', '47.5,15.25'), ('gml:coordinates', '47.5,15.25'),
               ('gml:coordinates', '47:30:00N 15:15E'), ('gml:coordinates', '15.25E 47.5N'))
           AS forms (element, pos);
-- Whole degrees in gml:coordinates, and decimal commas there.
SELECT list, codes(replace(doc(shape(kind, list, crs => '4326')), element, 'coordinates'))
  FROM (VALUES ('Point', 'pos', '47,15'), ('Point', 'pos', '47,5 15'),
               ('Polygon', 'posList', '1,1 1,2 2,2 1,1'),
               ('Polygon', 'posList', '47,1 15,1 47,1 15,2 47,2 15,2 47,1 15,1')) AS lists (kind, element, list);
SELECT pidflo_kind(loose::pidflo), pidflo_altitude(loose::pidflo), codes(loose)
  FROM unnest(ARRAY[doc(shape('Point', '1 2 3', crs => '4326')), doc(shape('Circle', '1 2 3', 'radius 4')),
                    doc(shape('Sphere', '1 2', 'radius 4')), doc(shape('Point', '0 -0'))]) AS loose;

-- Rings
SELECT edited(:'polygon', ' 47 15<', '<');
SELECT edited(:'polygon', '>47 15 .* 47 15<', '>47 15 47.5 15 47.25 15.25 47.5 15.5 47 15.5<');
SELECT edited(:'polygon', '</?gml:posList>', '', '(47\S*) (15[.0-9]*)', '<gml:pos>\1 \2</gml:pos>');
SELECT edited(:'polygon', 'posList', 'coordinates', '(47\S*) (15)', '\1,\2', 'exterior', 'outerBoundaryIs');
-- Twelve numbers under a 2D name are not read as six vertices when they plainly are four.
SELECT edited(:'raised', '4979', '4326');
SELECT edited(:'raised', '4979', '4326', ' 47 15 9<', '<');
SELECT edited(:'polygon', '4326', '4979');
SELECT codes(doc(shape('Polygon', ring, crs => crs))), doc(shape('Polygon', ring, crs => crs))::pidflo::text ~ ring
  FROM (VALUES ('1 1 1.1 1.2 1.1 1 1 1.1 1 1', '4326'), ('1 1 1 1.1 1 1.1 1.1 1 1 1', '4326'),
               ('1 1 1 3 2 1 1 1', '4326'), ('1 1 5 1 1.1 6 1.1 1 5 1 1 5', '4979'),
               ((SELECT string_agg(format('%s %s', 1 + (i % 16) * (15 - i % 16) / -1000.0::float8, 1 + i % 16 / 100.0::float8), ' ')
                   FROM generate_series(0, 16) AS i), '4326')) AS rings (ring, crs);

-- Units
SELECT edited(:'circle', ' uom="[^"]*"', '');
SELECT edited(:'circle', '9001">30.48', '9002">100');
SELECT edited(:'circle', 'uom="[^"]*">30.48', 'gs:UOM="EPSG:9002">100');
SELECT edited(:'circle', 'uom="[^"]*">30.48', 'units="EPSG:9002">100');
SELECT edited(:'circle', 'srsName', 'srsname');
SELECT edited(:'band', '9102">180', '9101">' || pi());
SELECT edited(:'band', '9102', '9002');
-- 180 cannot be radians, so the sender's 3 is not either.
SELECT edited(:'band', '9102', '9101');

-- Details: one that cannot be read is NULL, and its text stays.
SELECT stated, pidflo_confidence(loose::pidflo), loose::pidflo::text ~* stated, codes(loose)
  FROM unnest(ARRAY['68.5', 'unknown', 'Unknown', 'low', '100', '0.75']) AS stated,
       doc(shape('Circle', '1 2', 'radius 3') || '<con:confidence>' || stated || '</con:confidence>') AS loose;
SELECT pidflo_confidence(loose::pidflo), codes(loose)
  FROM doc(shape('Point', '1 2') || '<con:confidence>50</con:confidence>') AS loose;
SELECT edited(replace(:'rated', '>68', ' pdf="normal">68'), 'normal', 'Normal');
SELECT stamp, edited(:'circle', '2026-03-01T12:00:00Z', stamp)
  FROM unnest(ARRAY['2026-03-01T12:00:00', '2026-03-01 13:00:00+0100', '2026-03-01t12:00:00z',
                    '2026-03-01T11:59:59.99999951Z', '2026-02-28T24:00:00-12:00',
                    '2026-03-01T12:00Z', '2026-03-01T13:00+01:00[Europe/Vienna]',
                    '2026-03-01T12:00:00Z[UTC]', '2026-03-01 12:00:00 GMT']) AS stamp;
SELECT stamp, pidflo_time(loose::pidflo) IS NULL, strpos(loose::pidflo::text, stamp) > 0, codes(loose)
  FROM unnest(ARRAY['0001-01-01T00:00:00', '2026-02-29T00:00:00Z', '2026-03-01', 'noon',
                    '2026-03-01T12:00.5Z', '2026-03-01T12:00:00[Europe/Vienna]']) AS stamp,
       doc(shape('Point', '1 2'), stamp) AS loose;

SELECT replace(:'circle', '<gp:usage-rules/>', '<gp:usage-rules><gbp:retransmission-allowed>true'
    '</gbp:retransmission-allowed><gbp:retention-expiry>2027-01-01T00:00:00Z</gbp:retention-expiry>'
    '<gbp:external-ruleset>urn:r</gbp:external-ruleset></gp:usage-rules>') AS ruled \gset
SELECT edited(:'ruled', '>true<', '> 1 <');
SELECT edited(:'ruled', '>true<', '>YES<', 'gbp:', 'gp:', 'expiry', 'expires', 'external-ruleset', 'ruleset-reference');
SELECT edited(:'ruled', 'basicPolicy', 'basic-policy');
SELECT (pidflo_rules(loose::pidflo)).retransmission_allowed IS NULL, pidflo_retain_until(loose::pidflo) IS NULL, codes(loose)
  FROM regexp_replace(:'ruled', '>(true|2027[^<]*)<', '>perhaps<', 'g') AS loose;
SELECT pidflo_retain_until(loc) = pidflo_time(loc) + interval '24 h'
  FROM pidflo_parse(regexp_replace(:'ruled', '>2027[^<]*',
       ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true">')) AS loc;

SELECT doc('<dyn:Dynamic><dyn:speed>20</dyn:speed><dyn:heading>315</dyn:heading></dyn:Dynamic>') AS moving \gset
SELECT edited(:'moving', '315', '-45');
SELECT edited(:'moving', 'geopriv10:dynamic', 'dynamic');
SELECT edited(:'moving', 'geopriv10:dynamic', '\&10', '<dyn:Dynamic', '\& srsName="urn:ogc:def:crs:EPSG::4979"',
    '<dyn:speed', '\& uom="urn:ietf:params:ns:geopriv:dynamic:uom#mps"', '315',
    '<gml:DirectionVector><gml:horizontalAngle uom="urn:ogc:def:uom:EPSG::9102">315</gml:horizontalAngle>'
    '<gml:verticalAngle uom="urn:ogc:def:uom:EPSG::9202">0</gml:verticalAngle></gml:DirectionVector>');
SELECT pidflo_dynamic(loose::pidflo), codes(loose)
  FROM (VALUES ('>20<', '>-1<'), ('>20<', '>NaN<'), ('speed>20', 'speed uom="km/h">20'), ('315', '315 -10'),
               ('speed>20', 'speed unit="mph">20'), ('speed>20', 'speed uom="m/s">20'),
               ('315', '315 91'), ('</dyn:Dynamic>', '<dyn:acceleration>-2</dyn:acceleration></dyn:Dynamic>'))
           AS edits (old, new), replace(:'moving', old, new) AS loose;

-- Addresses
SELECT doc('<ca:civicAddress><ca:country>AT</ca:country><ca:A3>Bad Aussee</ca:A3></ca:civicAddress>') AS address \gset
SELECT edited(:'address', 'Bad Aussee</ca:A3>', E' Bad\n Aussee </ca:A3><ca:RD> </ca:RD>');
SELECT edited(:'address', 'civicAddr"', 'civicLoc"');
SELECT pidflo_civic(loose::pidflo), pidflo_address(loose::pidflo), codes(loose)
  FROM replace(replace(:'address', '>AT<', '>aut<'), '</ca:A3>',
               '</ca:A3><ca:A6>Altweg</ca:A6><ca:HNO>2</ca:HNO><ca:ELIN>17</ca:ELIN>') AS loose;

-- Relative locations
SELECT doc(shape('Circle', '47 15', 'radius 50') || '<rel:relative-location><rel:reference>'
    || shape('Point', '47 15') || '</rel:reference><rel:offset>' || shape('Point', '30 0', crs => '2d')
    || '</rel:offset><rel:map><rel:url type="image/png">urn:plan</rel:url></rel:map></rel:relative-location>')
    AS relative \gset
SELECT edited(:'relative', '(<rel:map>.*</rel:map>)(.*</gp:method>)', '\2\1');
SELECT edited(:'relative', '<rel:map>.*</rel:map>', '<rel:map type="image/png"> urn:plan </rel:map>');
SELECT pidflo_kind(loose::pidflo), codes(loose)
  FROM (VALUES ('>30 0<', '>60 0<'), ('<rel:offset>.*</rel:offset>', ''), ('<rel:reference>.*</rel:reference>', ''),
               ('</rel:url>', '\&<rel:scale>big</rel:scale>'),
               ('<rel:reference>.*</rel:reference>',
                '<rel:reference><ca:civicAddress><ca:LMK>Door</ca:LMK></ca:civicAddress></rel:reference>'))
           AS edits (old, new), regexp_replace(:'relative', old, new) AS loose;

-- Anything else is kept, and gives no position.
SELECT pidflo_kind(loose::pidflo) IS NULL, loose::pidflo::text ~ '1 2', codes(loose)
  FROM unnest(ARRAY[doc('<gml:LineString><gml:posList>1 2 3 4</gml:posList></gml:LineString>'), doc('1 2'),
                    doc(shape('Point', '1 2') || '<x:shifted mustUnderstand="true"/>')]) AS loose;

-- Where a confidence stands, it never gives way to the default of 95.
SELECT string_agg(concat_ws(' ', pidflo_confidence(location), pidflo_pdf(location)), ', ')
  FROM shape('Circle', '1 2', 'radius 3') AS circle,
       format('<location-info>%s</location-info>', circle) AS info,
       text('<confidence pdf="normal">68</confidence>') AS rating,
       unnest(ARRAY[
           '<presence><device id="d">' || info || rating || '</device></presence>',
           '<presence>' || rating || info || '</presence>',
           '<geopriv>' || info || info || rating || '</geopriv>',
           '<geopriv><location-info><civicAddress><A1>X</A1></civicAddress></location-info>'
               || '<location-info><relative-location><reference>' || circle || '</reference><offset>'
               || shape('Point', '3 4', '', '2d') || '</offset></relative-location></location-info>'
               || rating || '</geopriv>',
           '<presence><device id="d"><geopriv>' || info || '</geopriv>' || rating || '</device></presence>',
           '<presence><tuple><status><geopriv>' || info || '</geopriv></status>' || rating || '</tuple></presence>',
           '<geopriv>' || info || rating || info || '<confidence>50</confidence></geopriv>',
           '<geopriv>' || info || info || info || rating || '<confidence>50</confidence></geopriv>',
           format('<geopriv>%s<location-info>%s</location-info>%1$s<location-info><confidence>50</confidence>'
                  '</location-info></geopriv>', info, rating),
           '<presence><tuple><status/><status><geopriv>' || info || rating || '</geopriv></status></tuple></presence>',
           '<answer>' || info || rating || '</answer>',
           '<answer><gml:location>' || circle || '</gml:location>' || rating || '</answer>'])
           WITH ORDINALITY AS documents (document, n),
       pidflo_locations(document::pidflo)
 GROUP BY n ORDER BY n;
SELECT string_agg(pidflo_confidence(location)::text, ', ' ORDER BY ordinal)
  FROM unnest(ARRAY['<r>%1$s%1$s<confidence>68</confidence></r>',
                    '<r><confidence>90</confidence>%1$s<confidence>50</confidence>%1$s</r>',
                    '<alarm><confidence>99</confidence><site>%1$s</site></alarm>'])
           WITH ORDINALITY AS envelopes (envelope, n),
       pidflo_extract(format(envelope, shape('Circle', '1 2', 'radius 3')))
 GROUP BY n ORDER BY n;
SELECT pidflo_method('<device><method>GPS</method><location-info/></device>');

-- A ring's numbers make the vertices that were meant, or it is refused.
CREATE FUNCTION ring(numbers text, crs text, element text DEFAULT 'posList') RETURNS pidflo
LANGUAGE sql RETURN pidflo_try_parse(format(
    CASE WHEN crs ~ 'd|frame'
         THEN '<relative-location><reference><Point><pos>47 15 9</pos></Point></reference>'
              '<offset>%s</offset></relative-location>' ELSE '<location-info>%s</location-info>' END,
    replace(replace(shape('Polygon', numbers, '', crs), 'posList', element),
            'urn:ogc:def:crs:EPSG::frame', '')));
SELECT crs, numbers,
       coalesce(ST_AsText(coalesce(pidflo_offset(loc), ST_SnapToGrid(pidflo_point(loc), 1))), 'refused')
  FROM (VALUES ('3d', '0 0 0 0 20 0 10 20 0 10 0 0'), ('2d', '10 0 20 0 20 20 15 20 5 10 0 20'),
               ('2d', '1 2 3 11 2 3 11 22 3 1 2 3'), ('frame', '1 2 3 11 2 3 11 22 3 1 22 3'),
               ('frame', '0 0 0 10 0 0 10 20 0 0 0 0'), ('frame', '0,0,0 10,0,0 10,20,0 0,0,0'),
               ('4326', '47 10 0 47 14 0 49 14 0 49 10 0'), ('4326', '47.0 10 1, 47 14 2, 49 14.0 3, 49.0 10 4'),
               ('4326', '47 10 47 14 48 15 49 14 49 10 48 9'), ('4979', '47 10 47 14 48 15 49 14 49 10 48 9'),
               ('4326', '47,10 47,14 49,14 49,10'), ('4326', '47,07 15,43 47,08 15,43 47,08 15,44'),
               ('4326', '47,07, 15,43, 47,08, 15,43, 47,08, 15,44'), ('frame', '0 0 0 0 5 0 10 5 0 10 0 0'),
               ('4326', '30.04 31.23 30 30.04 31.24 30 30.05 31.24 30 30.05 31.23 30'))
       AS rings (crs, numbers),
       ring(numbers, crs, CASE WHEN numbers ~ '\d,\d' THEN 'coordinates' ELSE 'posList' END) AS loc;

-- An open room of round numbers reads as the closed one; only a chance in the numbers refuses it.
SELECT crs, count(*) FILTER (WHERE open <> closed) AS misread, avg((open = closed IS TRUE)::int) > 0.9
  FROM generate_series(0, 728) AS n, unnest('{2d,3d}'::text[]) AS crs,
       LATERAL (SELECT n % 3 * 5, n / 3 % 3 * 5, n / 9 % 3 * 5, n / 27 % 3 * 5 + 5, n / 81 % 3 * 5 + 5,
                       n / 243 * 5 + 5) AS room (x, y, z, width, depth, wing),
       LATERAL (SELECT CASE crs
                  WHEN '3d' THEN concat_ws(' ', x, y, z, x, y + depth, z, x + width, y + depth, z, x + width, y, z)
                  ELSE concat_ws(' ', x, y, x + width + wing, y, x + width + wing, y + 5, x + width, y + 5,
                                 x + width, y + 5 + depth, x, y + 5 + depth) END,
                concat_ws(' ', '', x, y, CASE crs WHEN '3d' THEN z END)) AS lists (numbers, closing),
       ring(numbers, crs) AS open, ring(numbers || closing, crs) AS closed
 GROUP BY crs ORDER BY crs;

SELECT edited(doc(shape('Point', '1 2') || '<dyn:Dynamic><dyn:heading>10</dyn:heading></dyn:Dynamic>'), '>10<',
              '><gml:DirectionVector><gml:horizontalAngle>10</gml:horizontalAngle></gml:DirectionVector><');

-- A whole row of the report
SELECT * FROM pidflo_validate(replace(regexp_replace(:'circle', ' uom="[^"]*"', ''), '><', E'>\n<'));

DROP FUNCTION codes, edited, ring;
