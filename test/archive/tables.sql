-- Every kind of location, in every kind of object that can hold or index one. The test of updates
-- runs this on 1.0.0, so it uses nothing newer.

CREATE TABLE samples (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, loc pidflo NOT NULL);

INSERT INTO samples (loc)
SELECT doc(info, '2026-03-01T12:00:00.123456+05:45')::pidflo FROM (VALUES
    (shape('Point', '47.123456789012345 15.000000000000002 -0.1')),
    (shape('Circle', '-16.5 179.9999', 'radius 850.25')
     || '<con:confidence pdf="normal">67.5</con:confidence>'
     || '<dyn:Dynamic><dyn:speed>12.5</dyn:speed><dyn:heading>278.1 3</dyn:heading></dyn:Dynamic>'),
    (shape('Ellipse', '89.999 10', 'semiMajorAxis 1275.5 semiMinorAxis 670 orientation 43.2')),
    (shape('ArcBand', '47 15', 'innerRadius 0.1 outerRadius 900 startAngle 266 openingAngle 120')),
    (shape('Polygon', '47 15 47 15.01 47.01 15 47.01 15.01 47 15')),
    (shape('Sphere', '47 15 1e-7', 'radius 30') || '<dyn:Dynamic><dyn:speed>2</dyn:speed></dyn:Dynamic>'),
    (shape('Ellipsoid', '47 15 26.3', 'semiMajorAxis 7.7 semiMinorAxis 3.3 verticalAxis 28.7 orientation 142')),
    (shape('Prism', '47 15 36.6 47 15.001 36.6 47.001 15 36.6 47 15 36.6', 'height 2.4')),
    ('<ca:civicAddress xml:lang="tr-TR"><ca:country>TR</ca:country><ca:A3>İZMİR</ca:A3>'
     '<ca:RD>Işık &amp; "Gül" \N</ca:RD></ca:civicAddress>'
     '<x:note x:kind="tab&#9;line&#10;">東京&#13;&#10;\.&#10;🚑</x:note>'),
    ('<ca:civicAddress><ca:country>AT</ca:country><ca:A3>Graz</ca:A3><ca:RD>Münzgrabenstraße</ca:RD>'
     '</ca:civicAddress><rel:relative-location><rel:reference><ca:civicAddress><ca:LMK>Tür</ca:LMK>'
     '</ca:civicAddress></rel:reference><rel:offset>' || shape('Point', '3.5 -8', '', '2d')
     || '</rel:offset></rel:relative-location>'),
    ('<rel:relative-location><rel:reference>' || shape('Circle', '47 15', 'radius 2.5')
     || '<dyn:Dynamic><dyn:orientation>30</dyn:orientation></dyn:Dynamic></rel:reference><rel:offset>'
     || shape('Circle', '60 -25.5', 'radius 3', '2d') || '</rel:offset><rel:map>'
     '<rel:url type="image/png">https://example.org/plan.png</rel:url><rel:offset>10 20</rel:offset>'
     '<rel:scale>2.5</rel:scale></rel:map></rel:relative-location>'),
    ('')) AS v(info);

-- No time; a time with no zone and words in odd case; and a value large enough to be stored apart.
INSERT INTO samples (loc) VALUES
    (shape('Point', '47 15')),
    (replace(doc(replace(shape('Circle', '47 15', 'radius 30'), 'urn:ogc:def:crs:EPSG:', 'ePsG')
                 || '<con:confidence pdf="NORMAL">90</con:confidence>', '2026-03-01 12:00:10'),
             '<gp:usage-rules/>',
             '<gp:usage-rules><gbp:retransmission-allowed>YES</gbp:retransmission-allowed>'
             '<gbp:retention-expiry>2026-04-05T06:07:08</gbp:retention-expiry></gp:usage-rules>'
             '<gp:provided-by>Example Carrier</gp:provided-by>')),
    (doc((SELECT shape('Point', '47 15') || string_agg('<x:cell>' || md5(n::text) || '</x:cell>', '')
            FROM generate_series(1, 300) AS n)));

CREATE TABLE history (
    id int PRIMARY KEY,
    loc pidflo,
    measured_at timestamptz GENERATED ALWAYS AS (pidflo_time(loc)) STORED,
    footprint geometry GENERATED ALWAYS AS (loc::geometry) STORED,
    street text GENERATED ALWAYS AS (loc ->> 'RD') STORED,
    feature jsonb GENERATED ALWAYS AS (pidflo_as_geojson(loc, 8)) STORED,
    plan_origin geometry GENERATED ALWAYS AS (pidflo_from_map(loc, 'POINT(0 0)')) STORED,
    CHECK (pidflo_speed(loc) < 100)
);
CREATE INDEX history_search ON history USING gist (loc);
CREATE INDEX history_order ON history (loc) WHERE id <> -15; -- the largest sample does not fit
CREATE INDEX history_hash ON history USING hash (loc);
CREATE INDEX history_geometry ON history USING gist ((loc::geometry));
CREATE INDEX history_civic ON history USING gin (pidflo_civic(loc));

CREATE PROCEDURE add_fixes(first int, last int)
BEGIN ATOMIC
    INSERT INTO history (id, loc)
    SELECT n, pidflo_make(ST_Point(15 + sin(n) / 20, 47 + cos(n * 7) / 20), 5 + n % 50, 'pres:unit' || n % 7,
                          to_timestamp(1772366400 + n % 600), speed => n % 30, heading => n % 360)
      FROM generate_series(first, last) AS n;
END;
INSERT INTO history (id, loc) SELECT -id, loc FROM samples UNION ALL SELECT 0, NULL;
CALL add_fixes(1, 500);
ANALYZE history;

CREATE TABLE by_hash (loc pidflo) PARTITION BY HASH (loc);
CREATE TABLE by_hash_0 PARTITION OF by_hash FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE by_hash_1 PARTITION OF by_hash FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO by_hash SELECT loc FROM samples;

CREATE TABLE by_time (loc pidflo) PARTITION BY RANGE (pidflo_time(loc));
CREATE TABLE by_time_morning PARTITION OF by_time FOR VALUES FROM (MINVALUE) TO ('2026-03-01 12:00Z');
CREATE TABLE by_time_rest PARTITION OF by_time DEFAULT;
INSERT INTO by_time SELECT loc FROM samples;

CREATE MATERIALIZED VIEW units AS
SELECT pidflo_entity(loc) AS entity, pidflo_position_at(loc, '2026-03-01 12:05Z') AS loc,
       pidflo_track(loc) AS track
  FROM history GROUP BY 1;
CREATE INDEX ON units USING gist (loc);

CREATE VIEW contents (source, content) AS
          SELECT 'history', history::text FROM history
UNION ALL SELECT 'units', units::text FROM units
UNION ALL SELECT tableoid::regclass::text, loc::text FROM by_hash
UNION ALL SELECT tableoid::regclass::text, loc::text FROM by_time;

-- A condition for each index of `history`.
CREATE TABLE searches (index name, condition text);
INSERT INTO searches VALUES
    ('history_search', $$loc && ST_MakeEnvelope(15, 47, 15.04, 47.04, 4326)$$),
    ('history_search', $$loc <@ tstzrange('2026-03-01 12:01Z', '2026-03-01 12:02Z')$$),
    ('history_search', $$pidflo_point_dwithin(loc, 'POINT(15 47)', 3000)$$),
    ('history_search', $$pidflo_intersects_at(loc, ST_MakeEnvelope(15, 47, 15.04, 47.04),
                                              '2026-03-01 12:05Z', '2 min')$$),
    ('history_order', $$id <> -15 AND loc > (SELECT loc FROM samples WHERE id = 14)$$),
    ('history_hash', $$loc = (SELECT loc FROM samples WHERE id = 9)$$),
    ('history_geometry', $$ST_Intersects(loc::geometry, ST_MakeEnvelope(15, 47, 15.04, 47.04, 4326))$$),
    ('history_civic', $$loc @> '{"A3": "Graz"}'::jsonb$$);

-- Those that skip their index, find nothing, or find other rows than a sequential scan does.
CREATE FUNCTION failed_searches() RETURNS SETOF searches
LANGUAGE plpgsql SET search_path FROM CURRENT SET enable_indexscan = off SET enable_seqscan = off
SET enable_bitmapscan = on AS $$
DECLARE
    search searches;
    query constant text := 'SELECT array_agg(id ORDER BY id) FROM (SELECT * FROM history %s) h WHERE %s';
    plan text;
    indexed int[];
    scanned int[];
BEGIN
    FOR search IN TABLE searches LOOP
        EXECUTE 'EXPLAIN (FORMAT json) ' || format(query, '', search.condition) INTO plan;
        EXECUTE format(query, '', search.condition) INTO indexed;
        EXECUTE format(query, 'OFFSET 0', search.condition) INTO scanned;
        IF (plan ~ search.index AND indexed = scanned) IS NOT TRUE THEN
            RETURN NEXT search;
        END IF;
    END LOOP;
END $$;
