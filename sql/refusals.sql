-- A place or size in doubt is refused, with its cause and its line.
\pset format unaligned
\pset tuples_only on

-- The error's SQLSTATE, code and message, once the three ways in have agreed on it.
CREATE FUNCTION refusal(document text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    raised text := error_of(format('SELECT %L::pidflo', document));
    found record;
BEGIN
    SELECT * INTO STRICT found FROM pidflo_validate(document) WHERE severity = 'error';
    ASSERT pidflo_try_parse(document) IS NULL AND substr(raised, 7) = found.message, raised;
    -- What follows "invalid XML" is libxml2's wording.
    RETURN found.code || ' ' || regexp_replace(raised, '(invalid XML).*', '\1');
END $$;

SELECT doc(shape('Circle', '47.5 15.25', 'radius 30')) AS circle \gset
SELECT pidflo_parse(replace(replace(:'circle', '47.5 15.25', '151.2 -33.9'), '><', E'>\n<'));
SELECT pidflo_parse(E'INVITE urn:service:sos SIP/2.0\r\n\r\n' || :'circle');

SELECT refusal(document) FROM unnest(ARRAY[
    '', '{"location": 1}', left(:'circle', -3), :'circle' || '<more/>', doc('&nbsp;'), doc('<a:b:c/>'),
    doc('<x:e xmlns:y="urn:example:vendor" x:a="1" y:a="2"/>'), doc(chr(7)), '<html><body/></html>',
    '<error xmlns="urn:ietf:params:xml:ns:geopriv:held" code="timeout"/>',
    '<errors xmlns="urn:ietf:params:xml:ns:lost1"><notFound/></errors>',
    '<findServiceResponse xmlns="urn:ietf:params:xml:ns:lost1"><mapping><serviceBoundary>'
        || shape('Polygon', '1 1 1 2 2 2 1 1') || '</serviceBoundary></mapping></findServiceResponse>',
    '<kml><Placemark><Point><coordinates>15.25,47.5</coordinates></Point></Placemark></kml>',
    '<w:FeatureCollection xmlns:w="http://www.opengis.net/wfs"><w:member><x:site xmlns:x="urn:example:gis">'
        || shape('Point', '15.25 47.5') || '</x:site></w:member></w:FeatureCollection>',
    '<gml:location srsName="CRS84"><gml:Point><gml:pos>15 47</gml:pos></gml:Point></gml:location>',
    '<relative-location><offset uom="EPSG:9002"><Point><pos>1 2</pos></Point></offset></relative-location>',
    '<relative-location><offset srsName="EPSG:4326"><Point><pos>1 2</pos></Point></offset></relative-location>',
    '<all>' || :'circle' || :'circle' || '</all>',
    '<!DOCTYPE p [<!ENTITY e "47.5">]>' || replace(:'circle', '47.5', '&e;')]) AS document;

SELECT refusal(regexp_replace(:'circle', old, new)) FROM (VALUES
    ('4326', '3857'), ('4326', '43260'), ('srsName="[^"]*"', 'gml:srsname="EPSG:31256"'),
    ('urn:ogc:def:crs:EPSG::4326', 'urn:ietf:params:geopriv:relative:2d'),
    ('<gml:pos', '\& srsName="CRS84"'), ('<gml:pos', '\& srsDimension="4"'),
    ('<gs:Circle.*Circle>', '<gml:location srsName="CRS84">\&</gml:location>'),
    ('<gp:location-info', '\& srsName="EPSG:3857"'), ('<gs:Circle', '\& uom="EPSG:9002"'),
    ('15.25', '180.5'), ('47.5 15.25', '47,5 15,25'), ('47.5 15.25', '47,5'), ('15.25', '15.25 300,5'),
    (' 15.25', ''), ('15.25', '15.25 1 2'), ('15.25', 'NaN'), ('15.25', '1e999'), ('15.25', '15.25 tall'),
    ('47.5 15.25', '47N 15S'), ('47.5 15.25', '47:60N 15E'), ('47.5 15.25', '-47S 15E'),
    ('<gml:pos>.*</gml:pos>', '<gml:coordinates decimal="," cs=";">47,5</gml:coordinates>'),
    ('<gml:pos>.*</gml:pos>', ''), ('<gml:pos>.*</gml:pos>', '\&\&'),
    ('<gs:radius.*radius>', ''), ('<gs:radius.*radius>', '\&\&'),
    ('>30<', '>-30<'), ('>30<', '>INF<'), ('>30<', '><'), ('>30<', '>30,5<'), ('>30<', '>3<x:x/>0<'),
    ('>30<', '>1e16<'), ('9001', '9102'), ('urn:ogc:def:uom:EPSG::9001', 'fathom')) AS edits (old, new);

SELECT refusal(doc(info)) FROM unnest(ARRAY[
    shape('ArcBand', '1 2', 'innerRadius 9, outerRadius 8, startAngle 0, openingAngle 9'),
    shape('ArcBand', '1 2', 'innerRadius 1, outerRadius 8, startAngle 0, openingAngle 361'),
    shape('Ellipse', '1 2', 'semiMajorAxis 9, semiMinorAxis 8'),
    shape('Prism', '1 1 0 1 2 0 2 1 0 1 1 0', 'height -3'),
    shape('Polygon', '1 1 2 2 1 1 2 2'),
    shape('Polygon', '47 15 47 16 48 16 48 47 15'),
    shape('Polygon', '47 15 7 47 16 8 48 16 9 48 15 6'),
    replace(shape('Polygon', '1 1 1 2 2 1'), '</gml:exterior>', '</gml:exterior><gml:interior/>'),
    '<Polygon><exterior><LinearRing><pos>1 1</pos><pos>1 2 3</pos></LinearRing></exterior></Polygon>'
    ]) AS info;

SELECT refusal(doc(format('<rel:relative-location><rel:reference>%s</rel:reference>'
                          '<rel:offset>%s</rel:offset></rel:relative-location>', reference, "offset")))
  FROM shape('Point', '1 2') AS place, shape('Point', '1 2', crs => '2d') AS step,
       LATERAL (VALUES (place, place), (place, step || step), (place || place, step),
           (place || '<dyn:Dynamic><dyn:orientation>NNE</dyn:orientation></dyn:Dynamic>', step))
           AS parts (reference, "offset");

SELECT error_of(format('SELECT pidflo_parse(%L::bytea)', bytes)) FROM unnest(ARRAY[
    convert_to(doc(U&'\00E5'), 'LATIN1'), '\xfffe3c0000d83e00',
    '<?xml version="1.0" encoding="klingon"?><a/>'::bytea]) AS bytes;

-- Each limit: the most that is read, and one more.
CREATE FUNCTION sized(what text, n int) RETURNS text LANGUAGE sql RETURN CASE what
    WHEN 'bytes' THEN rpad(doc(''), n)
    WHEN 'depth' THEN doc(repeat('<x:e>', n - 4) || repeat('</x:e>', n - 4))
    WHEN 'attributes' THEN
        doc((SELECT '<x:e' || string_agg(' a' || i || '="1"', '') || '/>' FROM generate_series(1, n) AS i))
    WHEN 'namespace' THEN doc('<e xmlns="' || repeat('n', n) || '"/>')
    WHEN 'locations' THEN doc(repeat(shape('Point', '1 2'), n))
    WHEN 'vertices' THEN doc(shape('Polygon', (SELECT string_agg(
        format('%s %s', sin(2 * pi() * i / n), cos(2 * pi() * i / n)), ' ') FROM generate_series(1, n) AS i)))
    END;
SELECT what, sized(what, most)::pidflo::text::pidflo = sized(what, most)::pidflo, refusal(sized(what, most + 1))
  FROM (VALUES ('bytes', 1048576), ('depth', 64), ('attributes', 256), ('namespace', 1024),
               ('locations', 1000), ('vertices', 10000)) AS limits (what, most);
SELECT refusal(sized('attributes', 80000));

-- A value whose own text would pass a limit is refused on the way in.
SELECT refusal(document) FROM unnest(ARRAY[
    doc('<x:e>' || repeat('>', 300000) || '</x:e>'),
    '<location-info>' || repeat('<e>', 63) || repeat('</e>', 63) || '</location-info>',
    '<geopriv><provided-by>' || repeat('p', 500000) || '</provided-by>'
        || repeat('<location-info><Point><pos>1 2</pos></Point></location-info>', 900) || '</geopriv>'
    ]) AS document;

DROP FUNCTION refusal, sized;
