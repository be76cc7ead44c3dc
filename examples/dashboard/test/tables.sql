-- Tables unlike the loader's, in a database whose extensions are off the search path. They are
-- read by a user who may do nothing else.
CREATE SCHEMA gis;
CREATE EXTENSION pidflo SCHEMA gis CASCADE;
SET search_path = public, gis;
CREATE SCHEMA "My Logs";

-- 40,000 boats off Fiji, on both sides of the antimeridian. One fix in 200 is at 0° N, 0° E.
CREATE TABLE "My Logs"."a""; DROP TABLE x; --" AS
SELECT (ARRAY['<img src=x onerror=alert(1)>', '=1+1', NULL])[1 + n % 3] AS "Sender",
       timestamp '2026-01-01' AS received_at,
       pidflo_make(CASE WHEN n % 200 = 0 THEN ST_Point(0, 0)
                        ELSE ST_Point(179.99 + 0.02 * (n % 199 + 0.5) / 199 - 360 * (n % 199 >= 99)::integer,
                                      -16.8 + 0.02 * n / 40000) END,
                   30, measured_at => timestamptz '2026-01-01Z' + n * interval '1 minute',
                   civic => '{"RD": "<i>Mill</i> &amp; Co"}') AS "Where"
FROM generate_series(1, 40000) AS n;
CREATE INDEX ON "My Logs"."a""; DROP TABLE x; --" USING gist ("Where");

CREATE TABLE seas AS
SELECT '<b>Koro</b>' AS "DsplayName", ST_MakeEnvelope(west, -17, west + 1, -16, 4326)::geography AS shape
FROM unnest('{179, -180}'::float8[]) AS west;
CREATE VIEW split AS SELECT 'Koro' AS name, ST_Collect(shape::geometry)::geography AS shape FROM seas;
CREATE VIEW unsplit AS
SELECT 'Koro' AS name, 'POLYGON((179 -17, -179 -17, -179 -16, 179 -16, 179 -17))'::geography AS shape;

CREATE TABLE districts (id integer, name text, geom geometry);
INSERT INTO districts VALUES (1, 'West', ST_MakeEnvelope(15, 47, 15.5, 48, 4326)),
                             (2, 'East', ST_MakeEnvelope(15.5, 47, 16, 48, 4326)),
                             (3, 'A station', ST_SetSRID(ST_Point(15.2, 47.5), 4326)), (4, 'Planned', NULL);

-- Every caller has the same name. Each call went to West.
CREATE TABLE calls AS
SELECT call_id, 'North' AS sender, 1 AS routed_to,
       pidflo_make(ST_Point(x, 47.5), radius, 'pres:caller@example.org',
                   timestamptz '2026-01-01Z' + seconds * interval '1 s', confidence => 90, speed => speed) AS loc
FROM (VALUES ('rebid shows it was right', 15.51, 2000, 0, NULL), ('rebid shows it was right', 15.49, 10, 30, NULL),
             ('rebid shows it was wrong', 15.49, 2000, 0, NULL), ('rebid shows it was wrong', 15.51, 10, 10, NULL),
             ('bare point in East', 15.6, NULL, 0, NULL), ('in no area', 17, 50, 0, 20),
             ('covers the poles', 15.2, 19000000, 0, NULL), ('driving', 15.1, 51, 20, 20))
     AS fixes (call_id, x, radius, seconds, speed);

-- Just north of the campus, which is in East and is listed twice. Each call went to West.
CREATE VIEW overlapping AS
SELECT name, geom FROM districts
UNION ALL SELECT 'Campus', ST_MakeEnvelope(15.7, 47.9, 15.8, 48, 4326) FROM generate_series(1, 2);
CREATE TABLE outside AS
SELECT 'outside' AS call_id, 'West' AS routed_to, pidflo_make(ST_Point(15.75, 48.0002), 100) AS loc;

CREATE MATERIALIZED VIEW one_mast AS
SELECT pidflo_make(ST_Point(15.2, 47.5), 900) AS loc FROM generate_series(1, 17000);

CREATE TABLE untimed AS
SELECT call_id, '{"radius too big"}'::text[] AS warnings,
       pidflo_make(ST_Point(15.2, 47.5), radius, measured_at => time::timestamptz) AS loc
FROM (VALUES ('alone', 9, NULL), ('neither', 900, NULL), ('neither', 9, NULL),
             ('only the first', 900, '2026-01-01Z'), ('only the first', 9, NULL))
     AS fixes (call_id, radius, time);

CREATE TABLE seldom AS
SELECT pidflo_make(ST_Point(15.2, 47.5), 10, entity, timestamptz '2026-01-01Z' + wait::interval) AS loc
FROM (VALUES ('pres:van@example.org', '0'), ('pres:van@example.org', '5 min'),
             ('pres:once@example.org', '0')) AS fixes (entity, wait);

CREATE TABLE growing AS SELECT loc FROM calls;
CREATE TABLE addresses AS SELECT pidflo_make(civic => '{"RD": "Mill"}') AS loc;
CREATE TABLE empty (loc pidflo);
CREATE TABLE two (given pidflo, checked pidflo);
CREATE VIEW projected AS SELECT name, ST_Transform(geom, 32633) AS geom FROM districts;
CREATE VIEW mislabelled AS SELECT name, ST_SetSRID(geom, 4326) AS geom FROM projected;
CREATE VIEW unlabelled AS SELECT name, ST_SetSRID(geom, 0) AS geom FROM districts;
CREATE VIEW swapped AS SELECT name, ST_FlipCoordinates(geom) AS geom FROM districts;

CREATE ROLE reader LOGIN;
GRANT USAGE ON SCHEMA gis, "My Logs" TO reader;
GRANT SELECT ON ALL TABLES IN SCHEMA public, "My Logs" TO reader;
REVOKE TEMPORARY ON DATABASE unseen FROM PUBLIC;
CREATE TABLE private (loc pidflo);
