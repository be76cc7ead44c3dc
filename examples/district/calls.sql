-- Callers near the streets, what their carriers make of their positions, and where calls are sent.

-- A carrier states radii of `sigmas` standard deviations. Birch's are too small for its confidence.
CREATE TABLE carriers (sender, sigmas, confidence, rules) AS VALUES
    ('Alder Mobile', 2.15, E'<con:confidence pdf="normal">90</con:confidence>\n',
     '<gbp:retention-expiry>2026-06-01T00:00:00Z</gbp:retention-expiry>'),
    ('Birch Wireless', 1.0, E'<con:confidence pdf="normal">67</con:confidence>\n', ''),
    ('Cedar Cellular', 2.45, '', ''),
    ('Dune Telephone', NULL, '', '');

CREATE TABLE towers AS
SELECT ST_Point(x, y) AS tower
FROM (VALUES (-1750, 450), (-800, 950), (450, 900), (1550, 650), (-1500, -650), (-450, -600),
             (650, -150), (900, -1050), (1850, -250)) AS site (x, y);

CREATE TABLE callers AS
SELECT row_number() OVER (ORDER BY received_at, n)::integer AS id, received_at, truth,
       areas.id AS home, areas.name AS town, street.name AS street,
       1 + floor(along * 400)::integer AS house, sender,
       CASE WHEN sender = 'Dune Telephone' THEN one_of(n, 'method', 'Wiremap', 'Manual')
            ELSE one_of(n, 'method', 'A-GPS', 'A-GPS', 'A-GPS', '802.11', '802.11', '802.11', 'OTDOA',
                        'OTDOA', 'Cell') END AS method,
       (SELECT tower FROM towers ORDER BY tower <-> truth LIMIT 1)
FROM generate_series(1, 900) AS n, uniform(n, 'along') AS along,
     one_of(n, 'sender', 'Alder Mobile', 'Alder Mobile', 'Alder Mobile', 'Birch Wireless',
            'Birch Wireless', 'Cedar Cellular', 'Cedar Cellular', 'Dune Telephone') AS sender,
     date_trunc('second', timestamptz '2026-03-01 16:00Z'
                          + uniform(n, 'time') ^ 0.8 * interval '3 hours') AS received_at,
     LATERAL (SELECT * FROM streets ORDER BY uniform(n, name) ^ (3000 / ST_Length(line)) DESC
              LIMIT 1) AS street,
     scattered(ST_LineInterpolatePoint(ST_GeometryN(street.line, 1), along), n, 90, 90, 0) AS truth,
     areas, island
WHERE ST_Contains(area, truth) AND ST_Contains(land, truth);

-- A fixed line is at its house.
UPDATE callers SET truth = spot, home = houses.home, town = houses.town
FROM houses WHERE (sender, callers.street, callers.house) = ('Dune Telephone', houses.street, houses.house);

-- The sector of the serving tower, and the band of distances from it, that hold the caller.
CREATE FUNCTION sector(caller callers) RETURNS text
    RETURN (SELECT shape('gs:ArcBand', caller.tower, ARRAY[
                       metres('innerRadius', band), metres('outerRadius', band + 234),
                       angle('startAngle', 60 * floor(bearing / 60)), angle('openingAngle', 60)])
            FROM degrees(ST_Azimuth(caller.tower, caller.truth)) AS bearing,
                 LATERAL (SELECT 78 * greatest(floor(ST_Distance(caller.tower, caller.truth) / 78) - 1, 0)
                 ) AS timing (band));

CREATE FUNCTION location_of(caller callers, sigmas float8) RETURNS text
    RETURN (
        SELECT CASE caller.method
            WHEN 'A-GPS' THEN shape('gs:Ellipsoid', centre, ARRAY[
                metres('semiMajorAxis', sigmas * major), metres('semiMinorAxis', sigmas * minor),
                metres('verticalAxis', sigmas * uniform(seed, 'vertical', 0.8, 3)),
                angle('orientation', bearing)], altitude => uniform(seed, 'altitude', 145, 170))
            WHEN '802.11' THEN shape('gs:Circle', centre, ARRAY[metres('radius', sigmas * major)])
            WHEN 'OTDOA' THEN shape('gs:Ellipse', centre, ARRAY[
                metres('semiMajorAxis', sigmas * major), metres('semiMinorAxis', sigmas * minor),
                angle('orientation', bearing)])
            WHEN 'Cell' THEN CASE caller.sender
                WHEN 'Cedar Cellular' THEN polygon_shape(ST_Simplify(ST_Buffer(centre, sigmas * major), 25))
                ELSE sector(caller) END
            WHEN 'Manual' THEN shape('gml:Point', centre, '{}') || address
            WHEN 'Wiremap' THEN address END
        FROM (VALUES ('A-GPS', 9, 0.7), ('802.11', 26, 1), ('OTDOA', 65, 0.5), ('Cell', 70, 1),
                     ('Manual', 15, 1), ('Wiremap', 0, 1)) AS error (method, sigma, roundness),
             LATERAL (SELECT -caller.id) AS draw (seed),
             uniform(seed, 'size', 0.5 * sigma, 1.5 * sigma) AS major,
             LATERAL (SELECT major * roundness) AS across (minor),
             uniform(seed, 'bearing', 0, 180) AS bearing,
             scattered(caller.truth, seed, major, minor, bearing) AS centre,
             civic(caller.town, caller.street, caller.house) AS address
        WHERE error.method = caller.method);

-- Mistakes that real senders make, each in a share of one sender's documents.
CREATE TABLE faults (sender, share, pattern, replacement) AS VALUES
    ('Birch Wireless', 0.30, 'Z</timestamp>', '</timestamp>'),
    ('Birch Wireless', 0.06, '>67<', '>low<'),
    ('Cedar Cellular', 0.25, ' uom="[^"]*"', ''),
    ('Cedar Cellular', 0.15, 'urn:ogc:def:crs:EPSG::', 'EPSG:'),
    ('Cedar Cellular', 0.04, '(<gml:pos>\d+)\.', '\1,'),
    ('Dune Telephone', 0.05, '(?<=<ca:A3>)\w+', 'Harbor City'),
    ('Dune Telephone', 0.20, 'ca:RD>', 'ca:A6>'),
    ('Dune Telephone', 0.30, ' (Ave|St)\w+</ca:RD>', '</ca:RD><ca:STS>\1.</ca:STS>');

CREATE FUNCTION with_fault(document text, caller callers) RETURNS text
    RETURN coalesce((SELECT regexp_replace(document, pattern, replacement, 'g') FROM faults
                     WHERE sender = caller.sender AND uniform(caller.id, pattern) < share
                     ORDER BY share LIMIT 1), document);

CREATE FUNCTION call_id(call integer) RETURNS text RETURN call || '@sbc1.example.org';

-- Each location that a call brings. Most callers who were first placed by the network get a rebid
-- with a satellite fix. To the functions above, that is another caller at the same spot.
CREATE TABLE bids AS
SELECT callers.id AS call, cseq, (bid).received_at, sender,
       with_fault(presence('caller-' || callers.id, location_of(bid, sigmas) || confidence, (bid).method,
                           (bid).received_at, rules), bid) AS document
FROM callers JOIN carriers USING (sender),
     LATERAL (SELECT 1, callers
              UNION ALL
              SELECT 2, (id + 10000, received_at + ceil(uniform(id, 'delay', 8, 30)) * interval '1 s',
                         truth, home, town, street, house, sender, 'A-GPS', tower)::callers
              WHERE method IN ('OTDOA', 'Cell') AND uniform(id, 'rebid') < 0.6) AS sent (cseq, bid);

-- A call placed by satellite or Wi-Fi, or from a fixed line, reaches the caller's own PSAP. For the
-- others the position comes too late, so they go to the PSAP of the tower.
INSERT INTO dispatches
SELECT call_id(id),
       CASE WHEN method IN ('OTDOA', 'Cell') THEN (SELECT id FROM areas WHERE ST_Contains(area, tower))
            ELSE home END,
       CASE WHEN sigmas IS NOT NULL AND uniform(id, 'test') < 0.3 THEN on_earth(truth) END
FROM callers JOIN carriers USING (sender)
ORDER BY id;
