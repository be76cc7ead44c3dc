-- Civic addresses, their languages and their extensions.
\pset format unaligned
\pset tuples_only on

SELECT doc('<ca:civicAddress xml:lang="de-IT"><ca:country>IT</ca:country><ca:A3>Bozen</ca:A3></ca:civicAddress>'
           '<ca:civicAddress xml:lang="it"><ca:country>IT</ca:country><ca:A3>Bolzano</ca:A3></ca:civicAddress>') AS bilingual \gset
SELECT lang, pidflo_civic(:'bilingual', lang), pidflo_address(:'bilingual', lang)
  FROM unnest(ARRAY[NULL, 'IT', 'it-CH', 'de', 'i', 'sl']) AS lang;

-- An extension has its local name unless that is a standard one, or another namespace had it first.
SELECT pidflo_civic(loc), loc ->> 'gate', loc ->> 'RD' IS NULL,
       pidflo_civic(pidflo_make(civic => pidflo_civic(loc))) = pidflo_civic(loc)
  FROM pidflo_parse(doc('<ca:civicAddress xmlns:a="urn:a"><x:RD>Runway 2</x:RD><x:gate> B  7 </x:gate><a:gate>north</a:gate>'
                        '<x:pier>1</x:pier><x:empty/><x:pier>2</x:pier></ca:civicAddress>')) AS loc;

SELECT pidflo_address(pidflo_make(civic => fields)) FROM unnest(ARRAY[
    '{"country": "US", "A1": "OR", "A2": "Lane", "A3": "Eugene", "PRD": "E", "RD": "Alder", "STS": "St", "HNO": 12,
      "HNS": "B", "FLR": "3", "UNIT_PRETYPE": "Apt", "UNIT_VALUE": "3C", "PC": "97401", "NAM": "Mill House"}',
    '{"A2": "Lane", "RD": "OR 126", "MP": "14.5"}', '{"A6": "Altweg", "HNO": "2", "ROOM": "Sala Verde"}',
    '{"ADDCODE": "X1"}', '{"A1": " ", "A2": null}']::jsonb[]) AS fields;

CREATE TABLE addressed AS
SELECT pidflo_make(civic => jsonb_build_object('A3', 'Town ' || i % 50, 'HNO', i)) AS loc
  FROM generate_series(1, 500) AS i;
INSERT INTO addressed VALUES (pidflo_make('POINT(1 2)')), (NULL);
CREATE INDEX ON addressed USING gin (pidflo_civic(loc));
SET enable_seqscan = off;
EXPLAIN (COSTS OFF) SELECT FROM addressed WHERE loc @> '{"A3": "Town 7"}'::jsonb;
SELECT count(*), min(loc ->> 'HNO') FROM addressed WHERE loc @> '{"A3": "Town 7"}'::jsonb;
DROP TABLE addressed;
