-- test/unit/extract.c covers the forms of messages. Here: the rows, JSON, and encodings.
CREATE FUNCTION at(latitude numeric) RETURNS text
RETURN doc(shape('Circle', latitude || ' 15', 'radius 30'));
CREATE FUNCTION rows_of(message anyelement) RETURNS text LANGUAGE sql AS $$
    SELECT string_agg(coalesce(pidflo_latitude(location)::text, error), ', ' ORDER BY ordinal)
      FROM pidflo_extract(message) $$;
\pset format unaligned
\pset tuples_only on

-- The named part comes first, and a bad one is a row with an error.
SELECT ordinal, content_id, location = at(2)::pidflo, error LIKE '%latitude%91%'
  FROM pidflo_extract(concat_ws(E'\r\n',
    'INVITE urn:service:sos SIP/2.0', 'Geolocation: <cid:b%40example.org>',
    'Content-Type: multipart/mixed; boundary=x', '',
    '--x', 'Content-ID: <a@example.org>', '', at(91),
    '--x', 'Content-ID: <b@example.org>', '', at(2), '--x--'));

-- A document by itself, none, and NULL.
SELECT location = at(1)::pidflo FROM pidflo_extract(at(1));
SELECT count(*) FROM pidflo_extract('');
SELECT count(*) FROM pidflo_extract(NULL::bytea);

-- XML envelopes, with namespaces declared outside the object and objects held as text.
SELECT rows_of('<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope"><s:Body>'
    || at(1) || xmlelement(name copy, at(2)) || at(3) || '</s:Body></s:Envelope>');
SELECT rows_of('<findService xmlns="urn:ietf:params:xml:ns:lost1" '
    'xmlns:g="http://www.opengis.net/gml"><location profile="geodetic-2d">'
    '<g:Point><g:pos>4 15</g:pos></g:Point></location></findService>'::text);
SELECT error LIKE '%locationUnknown%' FROM pidflo_extract(
    '<error xmlns="urn:ietf:params:xml:ns:geopriv:held" code="locationUnknown"/>');

-- JSON: any string, at any depth, escaped or encoded in any way.
SELECT rows_of(json_build_object('z', json_build_array(at(1), 5, NULL), 'a', at(2))::text);
SELECT rows_of(json_build_array(-1.5e3, true, NULL, at(1))::text);
SELECT rows_of('[2026-03-01 12:00, pbx] [17] ' || at(1));
SELECT rows_of(replace(to_json(at(1))::text, '<', '\u003c'));
SELECT rows_of(json_build_object('event', json_build_object('body', at(1))::text)::text);
SELECT rows_of(json_build_object('body', encode(convert_to(at(1), 'UTF8'), 'base64'))::text);
SELECT rows_of(json_build_object('sip', E'MESSAGE sip:a SIP/2.0\r\nl: 0\r\n\r\n' || at(1))::text);
SELECT rows_of(format(E'12:00 %s\n12:01 %s', json_build_array(at(1)), json_build_array(at(2))));
SELECT rows_of(format(E'HTTP/1.1 200 OK\nContent-Type: application/json\n\n%s',
    jsonb_pretty(jsonb_build_object('location', at(1)))));
SELECT rows_of(format('{"name": "\u0000 \ud800 and more", "location": %s}', to_json(at(1))));
SELECT rows_of('{"geopriv> as a key": "no location here"}'::text) IS NULL;

-- Broken JSON gives what is whole, and says that more may be lost.
SELECT rows_of(left(json_build_array(at(1), 'more')::text, -4));
SELECT rows_of('{"location": "' || at(1) || '"}');
SELECT count(location), count(error) > 0
  FROM pidflo_extract(left(json_build_array(at(1))::text, -100));

-- Text is decoded already. Bytes follow the part's charset, then the declaration.
CREATE FUNCTION street(head text, declared text) RETURNS text
RETURN format(E'%s\r\n\r\n<?xml version="1.0" encoding="%s"?>%s', head, declared,
              doc('<ca:civicAddress><ca:RD>Mühlgasse</ca:RD></ca:civicAddress>'));
SELECT location ->> 'RD' FROM pidflo_extract(street('c: text/xml; charset=latin1', 'UTF-16'));
SELECT location ->> 'RD'
  FROM (VALUES ('c: text/xml; charset="ISO-8859-1"', 'UTF-8'), ('c: text/xml', 'ISO-8859-1'),
               ('c: text/xml; charset=utf-8', 'ISO-8859-1')) AS message (head, declared),
       pidflo_extract(convert_to(street(head, declared), 'LATIN1'));
SELECT content_id, error LIKE '%UTF-8%'
  FROM pidflo_extract(convert_to(street('Content-ID: <ü@example.org>', 'UTF-8'), 'LATIN1'));

-- Limits.
SELECT rows_of(repeat('[', 64) || to_json(at(1)) || repeat(']', 64));
SELECT rows_of(repeat('[', 65) || to_json(at(1)) || repeat(']', 65));
SELECT error_of($$SELECT pidflo_extract(repeat(' ', 16 * 1024 * 1024 + 1))$$);
SELECT error_of($$SELECT pidflo_extract(repeat(E'--x\nc: application/pidf+xml\n', 100001))$$);

DROP FUNCTION at, rows_of, street;
