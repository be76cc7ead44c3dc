-- Text, jsonb and binary forms, equality and order.
\pset format unaligned
\pset tuples_only on

SELECT doc(shape('Circle', '47.5 15.25', 'radius 30') || '<con:confidence pdf="normal">68</con:confidence>') AS circle \gset
SELECT pidflo_as_xml(:'circle');
SELECT :'circle'::pidflo::jsonb;

CREATE TABLE documents AS
SELECT name, pidflo_parse(doc(info)) AS loc FROM (VALUES
    ('exact numbers', shape('Ellipsoid', '0.30000000000000004 -179.99999999999997 5e-324',
        'semiMajorAxis 1e15, semiMinorAxis 1e-7, verticalAxis 0, orientation -12.5')
        || '<con:confidence>0.00000001234567890123456</con:confidence>'),
    ('prism', shape('Prism', '1 1 0 1 2 0 2 1 0 1 1 0', 'height 3')),
    ('frame', '<rel:relative-location><rel:reference>' || shape('Point', '1 2') || '</rel:reference><rel:offset>'
        || shape('Polygon', '0 0 9 0 0 5 0 0', crs => '2d') || '</rel:offset></rel:relative-location>'),
    ('markup', '<x:e x:a="&lt;&amp;&quot;&#10;&#9;" b="">&lt;/x:e> ]]&gt; &#13;&#x1F691;</x:e>'),
    ('mixed text', '<x:p> a <x:b>b</x:b> <x:i>c</x:i>d</x:p>'),
    ('namespaces', '<e xmlns=""><note xmlns="urn:ietf:params:xml:ns:pidf"/></e><q:e q:a="1"/><e xmlns="urn:a&amp;b"/>'),
    ('typed', '<x:e xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:t="urn:types" i:type="t:cell"/>'),
    ('on known elements', '<gml:Point gml:id="p" x:a="1"><gml:pos x:b="2">1 2<x:c/></gml:pos></gml:Point>'),
    ('on a wrapper', '<gml:location x:a="1">' || shape('Point', '1 2') || '</gml:location>'),
    ('repeated', '<dyn:Dynamic><dyn:heading>1 2</dyn:heading><dyn:heading>3</dyn:heading><dyn:speed>fast</dyn:speed></dyn:Dynamic>'),
    ('many namespaces', (SELECT string_agg(format('<e xmlns="urn:%s" xmlns:a="urn:a%1$s" a:a="1"/>', i), '')
                           FROM generate_series(1, 300) AS i))) AS infos (name, info);

SELECT name, loc::text::pidflo = loc, pidflo_as_xml(loc)::pidflo = loc, loc::xml::pidflo = loc,
       loc::jsonb::pidflo = loc, pidflo_parse(substr(pidflo_send(loc), 2)) = loc, get_byte(pidflo_send(loc), 0)
  FROM documents;
CREATE TEMP TABLE inserted (loc pidflo);
PREPARE from_driver(varchar) AS INSERT INTO inserted VALUES ($1) RETURNING pidflo_latitude(loc);
EXECUTE from_driver('<Point><pos>47 15</pos></Point>');
SELECT name, substring(loc::text FROM '<gp:location-info>(.*)</gp:location-info>')
  FROM documents WHERE name NOT IN ('prism', 'frame', 'many namespaces');
SELECT loc::jsonb #> '{device,0,geopriv,0,location-info}' FROM documents WHERE name IN ('frame', 'mixed text', 'repeated');

-- jsonb can be edited, and is checked as strictly as XML.
\set radius '{device,0,geopriv,0,location-info,shapes,0,radius}'
SELECT pidflo_uncertainty(jsonb_set(:'circle'::pidflo::jsonb, :'radius', '12.5')::pidflo);
SELECT error_of(format('SELECT %L::jsonb::pidflo', form)) FROM unnest(ARRAY[
    jsonb_set(:'circle'::pidflo::jsonb, :'radius', '-1'), '[]', '{"colour": "red"}', '{"tuple": [7]}',
    '{"tuple": {"status": {"geopriv": {"location-info": {"shapes": {"kind": "star"}}}}}}',
    '{"tuple": {"status": {"geopriv": {"location-info": {"shapes": {"kind": "point", "pos": {"x": 1, "y": 2}}}}}}}',
    '{"extensions": [{"namespace": "", "name": "a/><b"}]}',
    '{"attributes": [{"namespace": "", "name": "xmlns", "value": "urn:other"}]}',
    ('{"extensions": ['
     || repeat('{"namespace": "", "name": "e", "content": [', 70) || repeat(']}', 71))::jsonb]) AS form;

-- Any change of content counts.
SELECT count(DISTINCT loc), count(DISTINCT pidflo_hash(loc)), count(*)
  FROM (SELECT loc FROM documents UNION ALL
        SELECT replace(:'circle', old, new)::pidflo
          FROM (VALUES ('', ''), ('>30<', '>30.000000000000004<'), ('normal', 'rectangular'), ('GPS', 'gps'),
                       ('d1', 'd2'), (':00Z', ':00.000001Z'), ('unit@', 'Unit@')) AS edits (old, new)) AS all_of;
SELECT a = b, a <> b, a <= b, a >= b, a < b, a > b, pidflo_hash(a) = pidflo_hash(b),
       pidflo_hash_extended(a, 0)::bit(32) = pidflo_hash(b)::bit(32)
  FROM pidflo_parse(doc(shape('Point', '0 1.5') || '<x:e a="1" b="2"/>')) AS a,
       pidflo_parse(doc('<x:e b="2" a="1"> </x:e>' || shape('Point', '-0.0 15e-1'), '2026-03-01T13:00:00.0+01:00')) AS b;

-- By time, and no time last.
SELECT stamp FROM unnest(ARRAY[NULL, '2026-01-01T00:00:00Z', '0002-01-01T00:00:00Z', '9999-12-31T23:59:59.9999999Z',
                               '2026-01-01T00:30:00+01:00']) WITH ORDINALITY AS stamps (stamp, n)
 ORDER BY doc(shape('Point', n || ' 0'), stamp)::pidflo;

SELECT min(loc) = (array_agg(loc ORDER BY loc))[1], max(loc) = (array_agg(loc ORDER BY loc DESC))[1]
  FROM documents;

CREATE UNIQUE INDEX ON documents (loc) WHERE name <> 'many namespaces';
CREATE INDEX ON documents USING hash (loc);
SET enable_seqscan = off;
SELECT count(*) FROM documents AS a JOIN documents AS b ON a.loc::text::pidflo = b.loc;
DROP TABLE documents;
