CREATE FUNCTION tlv(code integer, VARIADIC parts bytea[]) RETURNS bytea LANGUAGE sql
RETURN (SELECT set_byte(set_byte('\x0000', 0, code), 1, length(value)) || value
          FROM (SELECT string_agg(part, '') FROM unnest(parts) AS part) AS v(value));
CREATE FUNCTION floats(VARIADIC numbers float4[]) RETURNS bytea LANGUAGE sql
RETURN (SELECT string_agg(float4send(n), '') FROM unnest(numbers) AS n);
CREATE FUNCTION civic(fields text, lang text DEFAULT NULL) RETURNS text LANGUAGE sql
RETURN '<ca:civicAddress' || coalesce(' xml:lang="' || lang || '"', '') || '>'
    || regexp_replace(fields, '(\w+)=([^;]*);?', '<ca:\1>\2</ca:\1>', 'g') || '</ca:civicAddress>';
CREATE FUNCTION offset_by(shift text, reference text DEFAULT '', map text DEFAULT '') RETURNS text
LANGUAGE sql
RETURN '<rel:relative-location><rel:reference>' || reference || '</rel:reference><rel:offset>'
    || shift || '</rel:offset>' || map || '</rel:relative-location>';
CREATE FUNCTION bounds(loc pidflo) RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(round(n::numeric, 9)::float8::text, ' ')
          FROM coalesce(pidflo_geometry_3d(loc), loc::geometry) AS g,
               unnest(ARRAY[ST_YMin(g), ST_YMax(g), ST_XMin(g), ST_XMax(g)]
                      || CASE WHEN ST_NDims(g) = 3 THEN ARRAY[ST_ZMin(g), ST_ZMax(g)] END) AS n);

-- RFC 7035 section 5.3, as printed and as its text says.
CREATE TEMP TABLE example AS
SELECT pidflo_from_tlv(baseline || tlv(112, 'Reference') || fields || tlv(115, floats(100, 70)) || map, 'us') AS printed,
       baseline || tlv(111, fields) || tlv(113, floats(100, 70)) || map AS bytes
  FROM (SELECT tlv(0, 'en') || tlv(1, 'IL') || tlv(3, 'Chicago') || tlv(34, 'Wacker') || tlv(18, 'Drive') || tlv(19, '3400'),
               tlv(25, 'Building A') || tlv(27, 'Floor 6') || tlv(26, 'Suite 213') || tlv(28, 'Reception Area'),
               tlv(126, 'image/png') || tlv(127, 'http://maps.example.com/3400Wacker/A6')
               || tlv(129, floats(0, 4120)) || tlv(130, floats(113)) || tlv(131, floats(10.6))) AS v(baseline, fields, map);
SELECT pidflo_civic(printed) AS baseline, pidflo_reference(printed) ->> 'ROOM' AS room,
       ST_AsText(pidflo_offset(printed)) AS "offset", pidflo_map(printed) AS map,
       pidflo_from_tlv(bytes, 'US') = printed AS same, length(pidflo_as_tlv(printed)) AS bytes,
       pidflo_from_tlv(pidflo_as_tlv(printed), 'US') = printed AS as_tlv,
       pidflo_from_dhcp(pidflo_as_dhcp(printed, 99)) = printed AS as_dhcp,
       printed::text::pidflo = printed AS as_text
  FROM example \gx

-- Each shape code has the XML's meaning, both ways.
SELECT code, pidflo_as_tlv(loc) = bytes AS written,
       pidflo_shape(pidflo_resolve(pidflo_from_tlv(bytes), 'POINT Z(15 47 0)'))::text
       = pidflo_shape(pidflo_resolve(loc, 'POINT Z(15 47 0)'))::text AS read
  FROM (VALUES (113, floats(1, 2), shape('Point', '1 2', '', '2d')),
               (114, floats(1, 2, 3), shape('Point', '1 2 3', '', '3d')),
               (115, floats(1, 2, 0.1), shape('Circle', '1 2', 'radius 0.1', '2d')),
               (116, floats(1, 2, 3, 4), shape('Sphere', '1 2 3', 'radius 4', '3d')),
               (117, floats(1, 2, 5, 4, 30), shape('Ellipse', '1 2', 'semiMajorAxis 5 semiMinorAxis 4 orientation 30', '2d')),
               (118, floats(1, 2, 3, 5, 4, 30, 6), shape('Ellipsoid', '1 2 3', 'semiMajorAxis 5 semiMinorAxis 4 verticalAxis 6 orientation 30', '3d')),
               (119, floats(0, 0, 4, 0, 0, 3), shape('Polygon', '0 0 4 0 0 3 0 0', '', '2d')),
               (120, floats(0, 0, 1, 4, 0, 1, 0, 3, 1), shape('Polygon', '0 0 1 4 0 1 0 3 1 0 0 1', '', '3d')),
               (121, floats(7, 0, 0, 1, 4, 0, 1, 0, 3, 1), shape('Prism', '0 0 1 4 0 1 0 3 1 0 0 1', 'height 7', '3d')),
               (122, floats(1, 2, 3, 4, 50, 60), shape('ArcBand', '1 2', 'innerRadius 3 outerRadius 4 startAngle 50 openingAngle 60', '2d'))
       ) AS v(code, numbers, xml),
       CAST(doc(offset_by(xml, civic('LMK=Door'))) AS pidflo) AS loc,
       byteacat(tlv(111, tlv(21, 'Door')), tlv(code, numbers)) AS bytes;
-- A 120 with a height, closed and clockwise.
SELECT pidflo_as_tlv(pidflo_from_tlv(tlv(111, '') || tlv(120, floats(7, 0, 0, 1, 0, 3, 1, 4, 0, 1, 0, 0, 1))))
       = tlv(111, '') || tlv(121, floats(7, 0, 0, 1, 4, 0, 1, 0, 3, 1)) AS tidied;

-- A dynamic TLV belongs to its level.
SELECT pidflo_dynamic(pidflo_baseline(loc)) AS baseline, pidflo_dynamic(pidflo_reference(loc)) AS frame
  FROM pidflo_from_tlv(tlv(3, 'Graz') || tlv(111, tlv(21, 'Mast'), tlv(123, floats(-90, 5)))
                       || tlv(113, floats(1, 2)) || tlv(124, floats(3)) || tlv(125, floats(40))) AS loc;

-- A geodetic reference keeps its origin, even where that is not the middle of its bounds.
SELECT ST_Distance(pidflo_point(back)::geography, pidflo_point(loc)::geography) < 0.01 AS placed,
       ST_Covers(back::geometry, loc::geometry) OR pidflo_kind(loc) = 'point' AS covers,
       pidflo_kind(pidflo_baseline(back)) AS baseline, pidflo_from_tlv(pidflo_as_tlv(back)) = back AS stable
  FROM unnest(ARRAY[shape('Point', '47 15'), shape('Polygon', '47 15 47 15.001 47.001 15 47 15')]) AS reference,
       CAST(doc(shape('Circle', '47 15', 'radius 900') || offset_by(shape('Point', '30 40', '', '2d'), reference)) AS pidflo) AS loc,
       pidflo_from_tlv(pidflo_as_tlv(loc)) AS back;

SELECT error_of(format('SELECT pidflo_from_tlv(%L)', bytes)) AS bad_tlv
  FROM unnest(ARRAY[
      '', '\x03', '\x03054772', tlv(3, 'a') || tlv(77, ''), tlv(3, '\xff'), tlv(3, '\x6100'), tlv(40, 'urn:x'),
      tlv(111, tlv(21, 'a'), '\x1b09'), tlv(111, tlv(113, floats(1, 2))), tlv(111, '') || tlv(111, ''),
      tlv(111, tlv(21, 'a')), tlv(113, floats(1, 2)), tlv(3, 'a') || tlv(127, 'u:x'),
      tlv(113, floats(1, 2)) || tlv(113, floats(1, 2)), tlv(114, floats(1, 2)), tlv(113, floats(1, 'NaN')),
      tlv(115, floats(1, 2, -3)), tlv(119, floats(0, 0, 1, 1, 2)), tlv(119, floats(0, 0, 1, 1)),
      tlv(123, floats(0, 91)), tlv(124, floats(-1)), tlv(124, floats(1)) || tlv(124, floats(2)), tlv(144, '\x00'),
      decode(repeat('0300', 40000), 'hex'),
      (SELECT string_agg(tlv(0, convert_to('x-' || i, 'UTF8')) || tlv(3, 'a'), '') FROM generate_series(1, 33) AS i)]) AS bytes;
SELECT error_of($$SELECT pidflo_from_tlv('\x030161', 'Austria')$$);

SELECT error_of(format('SELECT pidflo_as_tlv(%L)', doc(info))) AS no_tlv
  FROM unnest(ARRAY[
      '', civic('LMK=' || repeat('x', 256)), civic('A3=a', 'de') || civic('A3=b', 'de'),
      civic('country=AT') || offset_by(shape('Point', '1 2', '', '2d'), civic('country=SI')),
      offset_by(shape('Point', '1 2', '', '2d'), civic('LMK=' || repeat('x', 200) || ';LOC=' || repeat('y', 60))),
      offset_by(shape('Point', '1 2', '', '2d'), '', '<rel:map><rel:url>u:x</rel:url><rel:scale>1e60</rel:scale></rel:map>'),
      offset_by(shape('Circle', '1 2 3', 'radius 4', '3d')),
      offset_by(shape('Polygon', '1e9 0 1000000001 0 1e9 1 1e9 0', '', '2d')),
      offset_by(shape('Polygon', (SELECT string_agg(i % 32 || ' ' || (i % 32) ^ 2, ' ') FROM generate_series(0, 32) AS i), '', '2d'))]) AS info;

-- RFC 4776 section 5: three languages, which share what only the first gives.
SELECT length(bytes), lang, pidflo_civic(loc, lang) - '{A2,PC,PLC,POBOX,LMK}'::text[] AS address,
       pidflo_from_dhcp(pidflo_as_dhcp(loc, 36), 6) = loc AS round_trip
  FROM tlv(99, '\x02', 'DE', tlv(0, 'de'), tlv(128, 'Latn'), tlv(1, 'Bayern'), tlv(2, 'Oberbayern'),
           tlv(3, 'M\303\274nchen'), tlv(6, 'Marienplatz'), tlv(19, '8'), tlv(21, 'Rathaus'), tlv(24, '80331'),
           tlv(29, 'government-building'), tlv(31, 'Postfach 1000'), tlv(0, 'en'), tlv(1, 'Bavaria'),
           tlv(3, 'Munich'), tlv(0, 'it'), tlv(1, 'Baviera'), tlv(3, 'Monaco')) AS bytes,
       pidflo_from_dhcp(bytes) AS loc, unnest(ARRAY['de', 'en', 'it']) AS lang;

-- A script, and repeated extensions whose values have blanks.
SELECT pidflo_civic(loc, 'sr-Cyrl-RS'), loc::text ~ 'lang="sr-Cyrl-RS"' AS tagged, pidflo_as_dhcp(loc, 99) = bytes AS round_trip
  FROM tlv(99, '\x02', 'RS', tlv(0, 'sr-RS'), tlv(128, 'Cyrl'), tlv(19, '4'),
           tlv(40, 'urn:example:x gate North 2'), tlv(40, 'urn:example:x gate South')) AS bytes,
       pidflo_from_dhcp(bytes) AS loc;

-- Every field has a code, and a long DHCPv4 option is split.
SELECT get_byte(v4, 1) AS first_part, get_byte(v4, 257) AS next_code, length(v4) = length(v6) AS two_parts,
       pidflo_civic(pidflo_from_dhcp(v4)) = pidflo_civic(loc) AS v4, pidflo_civic(pidflo_from_dhcp(v6, 6)) = pidflo_civic(loc) AS v6
  FROM CAST(doc(civic('country=AT;' || regexp_replace(
           'A1 A2 A3 A4 A5 A6 PRM PRD RD STS POD POM RDSEC RDBR RDSUBBR HNO HNS LMK LOC FLR NAM PC BLD UNIT ROOM SEAT PLC PCN POBOX ADDCODE',
           '(\w+) ?', '\1=some \1;', 'g'))) AS pidflo) AS loc,
       pidflo_as_dhcp(loc, 99) AS v4, pidflo_as_dhcp(loc, 36) AS v6;

-- RFC 6225 appendices B and C, then C.1 with one field changed.
SELECT name, pidflo_kind(loc) AS kind, bounds(loc), loc ->> 'FLR' AS floor,
       pidflo_from_dhcp(pidflo_as_dhcp(loc, get_byte(bytes, 0))) = loc AS round_trip
  FROM (VALUES ('B.1', '7b10484dcb98634765ed42c41440000f0001'), ('B.2', '7b104853c1f7514b50ba5b96278000670001'),
               ('C.1', '90104bbc49360d492e6e2ec313c00021b341'), ('C.1 misprinted', '7b104bbc49360d492e6e2ec313c00021b341'),
               ('no LatUnc', '901003bc49360d492e6e2ec313c00021b341'), ('no AltUnc', '90104bbc49360d492e6e2ec310000021b341'),
               ('no altitude', '90104bbc49360d492e6e2ec303c00021b341'), ('NAD83', '90104bbc49360d492e6e2ec313c00021b342'),
               ('version 2', '90104bbc49360d492e6e2ec313c00021b381')) AS v(name, hex),
       decode(hex, 'hex') AS bytes, pidflo_from_dhcp(bytes) AS loc;
SELECT pidflo_as_dhcp(loc, 144) AS v4, pidflo_as_dhcp(loc, 63) AS v6
  FROM CAST(doc(shape('Prism', '-33.856625 151.215906 0 -33.856299 151.215343 0 -33.856326 151.214731 0 '
      '-33.857533 151.214495 0 -33.85772 151.214613 0 -33.857369 151.215375 0 -33.856625 151.215906 0', 'height 67.4')) AS pidflo) AS loc;

-- A box holds its shape: over the antimeridian, next to a pole, and thousands of kilometres wide.
SELECT option, pos, ST_Covers(pidflo_from_dhcp(pidflo_as_dhcp(loc, option))::geometry, loc::geometry) AS covers
  FROM (VALUES (144, '-16 179.9999', 50), (144, '89.9 20', 9000), (144, '50 10', 2e6), (123, '47.1 15.4', 50),
               (123, '-16.5 -179.9999', 50)) AS v(option, pos, radius),
       CAST(doc(shape('Circle', pos, 'radius ' || radius)) AS pidflo) AS loc;

SELECT error_of(format('SELECT pidflo_from_dhcp(%L, %s)', decode(hex, 'hex'), version)) AS bad_option
  FROM (VALUES ('', 4), ('63', 5), ('0c0161', 4), ('6303024154', 6), ('0024', 6), ('630502', 4), ('63020241', 4),
               ('6303074154', 4), ('6303023132', 4), ('6303024154ff', 4), ('63050241540309', 4),
               ('90108fbc49360d492e6e2ec313c00021b341', 4), ('901048c0000000492e6e2ec313c00021b341', 4),
               ('901004000000000400000000000000000041', 4)) AS v(hex, version);
SELECT regexp_replace(error_of(format('SELECT pidflo_as_dhcp(%L, %s)', doc(info), option)), ' range .*', '') AS no_option
  FROM (VALUES (civic('country=AT'), 12), (civic('A3=Graz'), 99), (civic('country=AT'), 144),
               (shape('Circle', '90 0', 'radius 10'), 144), (shape('Circle', '0 15', 'radius 10'), 123),
               (shape('Point', '47 15 3e6'), 144), (shape('Circle', '0 15', 'radius 9e6'), 144)) AS v(info, option);

-- A reference with no language stays in that of the baseline's first address.
SELECT pidflo_reference(pidflo_from_tlv(pidflo_as_tlv(loc), 'AT')) ->> 'A3' AS city
  FROM CAST(doc(civic('country=AT;A3=Wien', 'de') || civic('country=AT;A3=Vienna', 'en')
                || offset_by(shape('Point', '3 4', '', '2d'), civic('LMK=Tor'))) AS pidflo) AS loc;

DROP FUNCTION tlv, floats, civic, offset_by, bounds;
