-- The street key. Users index it, so no key in the expected output may ever change.
\pset format unaligned
\pset tuples_only on

-- From "12; PRD=N; Main; STS=St": a house number, then fields. One with no name is RD.
CREATE FUNCTION address(written text) RETURNS jsonb LANGUAGE sql IMMUTABLE
RETURN (SELECT jsonb_object_agg(coalesce(substring(part FROM '^(\w+)='), CASE n WHEN 1 THEN 'HNO' ELSE 'RD' END),
                                regexp_replace(part, '^\w+=', ''))
          FROM string_to_table(written, '; ') WITH ORDINALITY AS parts (part, n));

-- Each line is one address in several spellings, and no two lines are the same address.
CREATE TEMP TABLE spellings AS
SELECT line, written, pidflo_street_key(address(written)) AS key
  FROM string_to_table($$
8; PRD=North; Alder; STS=Street | 008; n. alder st. | 8; PRD=N; A6=ALDER; STS=Str | 8; N Alder; STS=St | 8; PRD=n; Alder  St
8; Alder; STS=Street; POD=North | 8; Alder St N | 8; Alder Street North | 8; Alder; STS=St N | 8; Alder St; POD=N
8; Alder; STS=Street | 8; Alder St; A6=Old Town | 8; Alder St; country=USA; FLR=2; A3=Eugene
8; Alder
8; Alder; STS=Avenue | 8; Alder Av
8; PRD=Northeast; Alder; STS=Street | 8; N.E. Alder St | 8; PRD=North East; Alder St | 8; PRD=N E; Alder St | 8; N. E. Alder St
8; E; STS=Street | 8; E St | 8; E. Street | 8; PRD=E; Street
8; East; STS=Street | 8; East St
8; PRD=North; E; STS=Street | 8; N E St
8; PRD=North; East; STS=Street | 8; N East St
8; Northeast; STS=Street | 8; NE St
8; N; STS=Street; POD=Northwest | 8; N St NW | 8; N Street, N.W. | 8; N St. N. W. | 8; PRD=N; Street NW
8; North; STS=Street; POD=Northwest
8; E; STS=Street; POD=South | 8; E St S
8; E Street; STS=Court | 8; E St Ct
8; PRD=East; Court; STS=Street | 8; E Court St
8; STP=Avenue; N | 8; Ave N | 8; STP=Ave; N | 8; Avenue; POD=N
8; Avenue North
8; PRD=West; STP=Avenue; N | 8; PRD=W; Ave N
8; West; STS=Avenue; POD=North | 8; West Ave; POD=N | 8; West Ave North
8; West Ave N
8; STP=County Road; E | 8; County Rd E | 8; Cty Rd E | 8; STP=Co Rd; E | 8; County Road; POD=E
8; STP=County Highway; NE | 8; Cnty Hwy NE
8; County Highway Northeast
8; Forest Rd N
8; Forest; STS=Road; POD=North | 8; Forest Rd; POD=N
8; Main Street; STS=Road; POD=North | 8; Main St Rd N
8; E; STS=Road | 8; PRD=E; Rd
8; East; STS=Road
8; E 1/2; STS=Road
8; PRD=East; 1/2; STS=Road
8; E4 St | 8; E-4 St
8; PRD=East; 4th; STS=Street | 8; E 4 St
8; S & S Rd
8; Oak; STS=Drive Circle | 8; Oak Dr Cir
8; 42nd; STS=Street Court; POD=East | 8; 42 St Ct E
8; STP=Expressway; 83 | 8; Expy 83
8; Doctor Lee Junior; STS=Boulevard | 8; Dr. Lee, Jr. Blvd
8; McLean; STS=Lane | 8; Mc Lean Ln
8; County; STS=Road; POD=East | 8; County Rd East
8; Broadway; POD=East | 8; Broadway E
8; STP=Avenue; STPS=of the; Pines | 8; Ave of the Pines
8; Ave Maria; STS=Drive | 8; Ave Maria Dr
8; STP=Via; STPS=del; Sol | 8; Via del Sol
8; PRM=Old; PRD=North; Mill; STS=Road | 8; Old N Mill Rd
8; Mill; STS=Road; POM=Extension | 8; Mill Rd Ext | 8; Mill Rd; STS=Ext
8; Mill; STS=Court; POM=Extended | 8; Mill Ct Extended
8; PRD=North; Park; STS=Extension | 8; PRD=N; Park Ext
8; PRD=South; 300; POD=East | 8; S 300 E
8; STP=Route; 9W | 8; Rte 9-W | 8; Rt 9W
8; STP=Route; 9; POD=West | 8; Rte 9 W
8; I-5 | 8; I5
8; E-470
8; PRD=East; 470
8; 16 1/2; STS=Road | 8; 16½ Rd
8; 161/2; STS=Road
8; 16.5; STS=Road
8; 16; STS=Road
8; 16th; STS=Road | 8; Sixteenth Rd
8; 3rd; STS=Street | 8; Third St | 8; 03RD ST | 8; 3 St
8; 21st; STS=Place | 8; Twenty-First Pl | 8; Twentyfirst Place | 8; 21 Pl
8; 112th; STS=Street | 8; One Hundred and Twelfth St | 8; 112 St
8; 40th; STS=Street | 8; Fortieth St
8; Forty Oaks; STS=Street
8; Saint Anne's; STS=Street | 8; St. Annes St. | 8; St Anne’s St
8; Mount Saint Elias; STS=Drive | 8; Mt St Elias Dr
8; Mount View; STS=Road
8; Mt View; STS=Road
8; Mountain View; STS=Road
8; Fort Hill; STS=Road | 8; Ft. Hill Rd
8; Dr Lee; STS=Drive | 8; Dr. Lee Dr.
8; Deer; STS=Trail | 8; Deer Trl | 8; Deer; STS=Trails
8; Deer Trails
8; Deer Trails; STS=Road
8; Deer Trail; STS=Road
8; Lewis & Clark; STS=Crossing | 8; Lewis and Clark Xing
8; Peñón; STS=Way | 8; PENON WY
8; Kaʻahele; STS=Street | 8; Ka'ahele St | 8; Ｋａａｈｅｌｅ St
8; HNS=A; Alder | 8a; Alder | 8-A; Alder | 8 A; Alder | ; HNC=8A; Alder | 8; HNC=8A; Alder | 8; HNS=A; HNC=8; Alder
8; HNP=A; Alder | A8; Alder | A-08; Alder
8; HNS=1/2; Alder | 8 1/2; Alder | 8½; Alder
81/2; Alder
8; HNS=1; Alder | 8-1; Alder
8/1; Alder
81; Alder | 81.0; Alder
8.1; Alder | 8; HNS=.1; Alder
8.01; Alder
-8; Alder
3; HNP=194-0; Alder | 194-03; Alder | 3; HNP=194-; Alder | 3; HNP=194; Alder
3; HNP=1940; Alder
720; HNP=W15N; Alder | W15 N720; Alder
; Alder
; Alder; MP=8 | ; Alder; MP=Milepost 8.0
; Alder; MP=9 | 0; Alder; MP=9
8; Alder; RDBR=Lane 3 | 8; Alder; RDBR=Ln 3
8; Alder; RDSEC=Lane 3
8; Müllerstraße; country=DE | 8; MUELLER-STR.; country=at | 8; Müller; STS=Strasse; country=CH | 8; Müller Str; country=Germany
8; Mullerstraße; country=DE
8; Müllerweg; country=DE | 8; Müller-Weg; country=DE
8; Straße des 3. Oktober; country=DE | 8; Str. des 3 Oktober; country=DE
8; Sankt-Veit-Gasse; country=AT | 8; St. Veitgasse; country=AT
8; N 7; country=DE
8; Οδός Ερμού; country=GR | 8; ΟΔΟΣ ΕΡΜΟΥ; country=GR
8; улица Мира; country=RU | 8; УЛИЦА МИРА; country=RU
8; 中山路; country=TW
8; 中正路; country=TW$$, E'\n') WITH ORDINALITY AS lines (spellings, line),
       string_to_table(spellings, ' | ') AS written;

SELECT string_agg(DISTINCT coalesce(key, 'NULL'), ' DIFFERS FROM ') FROM spellings GROUP BY line ORDER BY line;
SELECT 'false matches', count(*) FROM spellings a JOIN spellings b USING (key) WHERE a.line < b.line;
SELECT 'differ as locations', count(*) FROM spellings
 WHERE pidflo_street_key(pidflo_make(civic => address(written))) IS DISTINCT FROM key;

-- An accent may follow its letter as a character of its own.
SELECT pidflo_street_key(jsonb_build_object('country', country, 'RD', U&'Mu\0308hle', 'HNO', 7))
  FROM unnest('{US, DE}'::text[]) AS country;

-- No street, or two values where there can be one.
SELECT pidflo_street_key(civic) IS NULL FROM unnest(ARRAY[
    '{}', '{"HNO": 8, "STS": "St"}', '{"RD": " - ", "HNO": null}', '{"RD": ["Alder", "Birch"]}',
    '{"A6": ["Alder", "Birch"]}', '{"RD": "Alder", "HNO": [8, 10]}',
    '{"RD": "Alder", "HNO": 8, "HNC": "18A"}']::jsonb[]) AS civic;
SELECT pidflo_street_key(pidflo_make('POINT(1 2)')) IS NULL;
SELECT error_of(format('SELECT pidflo_street_key(%L::jsonb)', civic))
  FROM unnest(ARRAY['[]', '"Alder"', 'null', '{"RD": true}']) AS civic;

-- A sender's extension may be named like a standard field. It is no such field, and no error.
SELECT pidflo_civic(loc), pidflo_street_key(pidflo_civic(loc)) = pidflo_street_key(loc),
       pidflo_civic_check(pidflo_civic(loc), '{"RD": "Alder", "HNO": "8"}')
  FROM pidflo_parse(doc('<ca:civicAddress xmlns:v="urn:v"><ca:RD>Alder</ca:RD>'
                        '<v:hno>9</v:hno><v:rd>A</v:rd><v:rd>B</v:rd></ca:civicAddress>')) AS loc;
-- Its name may have any letter that the parser allows. The edges of each range are tried.
SELECT count(*) FILTER (WHERE is_parsed), count(*) FILTER (WHERE is_parsed <> is_matched)
  FROM string_to_table('2D 2E 30 39 41 5A 5F 61 7A B7 C0 D6 D8 F6 F8 2FF 300 36F 370 37D 37F 1FFF '
                       '200C 200D 203F 2040 2070 218F 2C00 2FEF 3001 D7FE F900 FDCF FDF0 FFFC '
                       '10000 EFFFF', ' ') AS edge,
       generate_series(-1, 1) AS step,
       chr(('x' || lpad(edge, 8, '0'))::bit(32)::int + step) AS letter,
       unnest(ARRAY[letter || 'x', 'x' || letter || 'x']) AS name,
       format('<ca:civicAddress><%s xmlns="urn:v">1</%1$s></ca:civicAddress>', name) AS xml,
       format('SELECT pidflo_street_key(%L::jsonb)', jsonb_build_object(name, 1)) AS query,
       LATERAL (SELECT pidflo_try_parse(doc(xml)) ->> name IS NOT NULL AS is_parsed,
                       error_of(query) = 'no error' AS is_matched) AS outcomes;

-- Publication 28 has 206 types, of which four are plurals that it shortens like their singulars.
-- Each has a spelling of two to four letters. The digests pin those, and what becomes of each
-- character.
CREATE TEMP VIEW letters AS SELECT chr(code) AS letter FROM generate_series(65, 90) AS code UNION ALL SELECT '';
SELECT count(DISTINCT key), md5(string_agg(type || key, ',' ORDER BY type COLLATE "C"))
  FROM (SELECT DISTINCT a.letter || b.letter || c.letter || d.letter FROM letters a, letters b, letters c, letters d)
       AS words (type),
       pidflo_street_key(jsonb_build_object('RD', 'Alder', 'STS', type)) AS key
 WHERE key <> trim('|ALDER ' || type)
    OR type IN ('FALL', 'LAND', 'MALL', 'MEWS', 'PASS', 'RAMP', 'ROW', 'RUE', 'RUN', 'WALL', 'WAYS',
                'ISLE', 'LOOP', 'PATH', 'PIKE', 'SPUR', 'WALK');
SELECT country, md5(string_agg(pidflo_street_key(jsonb_build_object('country', country, 'RD', 'a' || chr(code) || 'b')),
                               ',' ORDER BY code))
  FROM generate_series(32, 65533) AS code, unnest('{US, DE}'::text[]) AS country
 WHERE code < 13000 OR code > 65000 GROUP BY country ORDER BY country;

DROP FUNCTION address;
