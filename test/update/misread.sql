-- Documents that 1.0.0 misread, or whose results it drew wrong, in each kind of column. Runs on 1.0.0.
CREATE TABLE sent (id int PRIMARY KEY, xml text, loc pidflo GENERATED ALWAYS AS (pidflo_parse(xml)) STORED);
INSERT INTO sent VALUES
    (1, doc(replace(shape('Point', '15 47 1000'), '">', '" axisLabels="Long Lat h" uomLabels="deg deg ft">'))),
    (2, doc(shape('Point', '47 15') || '<dyn:Dynamic uom="km/h"><dyn:speed>36</dyn:speed></dyn:Dynamic>')),
    (3, doc(replace(shape('Point', '47 15'), '</gml:pos>', '</gml:pos><ca:civicAddress><ca:FLR>7</ca:FLR></ca:civicAddress>'))),
    (4, doc(shape('Circle', '47 15', 'radius 80') || '<rel:relative-location><rel:reference><ca:civicAddress>'
            '<ca:LMK>Door</ca:LMK></ca:civicAddress></rel:reference><rel:offset>' || shape('Point', '1 2', '', '2d')
            || '</rel:offset></rel:relative-location>')),
    (5, replace(doc('<ca:civicAddress><ca:A3>Graz</ca:A3></ca:civicAddress>'), '</presence>',
                replace(substring(doc(shape('Point', '1 2'), '2020-01-01T00:00:00Z') FROM '<dm:device .*'), 'd1', 'd2'))),
    -- From here on the values stay as they are. The first one's footprint changes.
    (6, doc(shape('Polygon', '59 10 59 12 60 12 60 10 59 10'))),
    (7, doc(replace(shape('Point', '47 15'), '">', '" axisLabels="Lat Long" uomLabels="deg deg">')));

CREATE DOMAIN "a fix" AS pidflo;
CREATE TABLE "Misread" (
    id int, loc pidflo, fixes pidflo[], "the fix" "a fix",
    footprint geometry GENERATED ALWAYS AS (loc::geometry) STORED
) PARTITION BY HASH (loc);
CREATE TABLE misread_0 PARTITION OF "Misread" FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE misread_1 PARTITION OF "Misread" FOR VALUES WITH (MODULUS 2, REMAINDER 1);
CREATE INDEX ON "Misread" USING gist (loc);
CREATE INDEX ON "Misread" USING gin (pidflo_civic(loc));
INSERT INTO "Misread" SELECT id, loc, ARRAY[NULL, loc], loc FROM sent;

-- What a sender can no longer say, and a dump still can.
CREATE TABLE doubtful AS
SELECT loc, loc::text AS dumped
  FROM unnest(ARRAY[replace(shape('Point', '47 15'), '">', '" axisLabels="x y">')
                    || '<dyn:Dynamic><dyn:heading uom="rad">1</dyn:heading></dyn:Dynamic>',
                    replace(shape('Point', '47 115'), '">', '" axisLabels="Long Lat">'),
                    replace(shape('Circle', '47 15', 'radius 9'), 'uom=', 'unitOfMeasure="ft" uom=')]) AS xml,
       pidflo_parse(doc(xml)) AS loc;
