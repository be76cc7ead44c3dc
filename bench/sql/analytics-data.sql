SELECT setseed(0.5962);

-- Two hours of fixes over about 75 by 110 km, a tenth of them with no speed. One copy has the index.
CREATE TABLE scanned AS
SELECT pidflo_make(ST_Point(14.5 + random(), 46.5 + random()), 5 + 45 * random(),
                   measured_at => timestamptz '2026-03-01 12:00Z' + n * interval '36 ms',
                   speed => CASE WHEN n % 10 > 0 THEN 25 * random() END, heading => 360 * random()) AS loc
  FROM generate_series(1, 200000) AS n;
CREATE TABLE indexed AS TABLE scanned;
CREATE INDEX ON indexed USING gist (loc);
CREATE TABLE questions AS
SELECT ST_Expand(ST_Point(14.6 + 0.8 * random(), 46.6 + 0.8 * random(), 4326), 0.01) AS area,
       timestamptz '2026-03-01 12:10Z' + random() * interval '100 min' AS t
  FROM generate_series(1, 20);

-- A ragged zone of 2,000 vertices, about 10 km across.
CREATE TABLE zone AS
SELECT ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))) AS region
  FROM (SELECT ST_MakeLine(ST_Point(15 + 1.5 * reach * cos(angle), 47 + reach * sin(angle), 4326) ORDER BY i)
          FROM generate_series(0, 1999) AS i, float8(pi() * i / 1000) AS angle,
               float8(0.045 + 0.005 * sin(7 * angle) + 0.001 * sin(97 * angle)) AS reach) AS l (line);

-- Units that weave in and out of it at about 12 m/s, with 6,000 fixes each, 5 s apart.
CREATE TABLE fixes AS
SELECT unit, pidflo_make(ST_Point(15 + 0.1 * sin(n / (130.0 + unit) + unit) + random() / 1e4,
                                  47 + 0.07 * sin(n / (210.0 - unit)) + random() / 1e4), 8,
                         measured_at => timestamptz '2026-03-01Z' + (5 * n + unit / 10.0) * interval '1 s') AS loc
  FROM generate_series(1, 6000) AS n, generate_series(1, 20) AS unit;
CREATE TABLE tracks AS
SELECT unit, track, ST_Transform(track, 32633) AS projected
  FROM (SELECT unit, pidflo_track(loc) FROM fixes GROUP BY unit) AS t (unit, track);

-- Calls all over the zone's box, and calls whose circles lie on its border.
CREATE TABLE calls AS
SELECT on_border, pidflo_make(ST_Translate(at, (random() - 0.5) / 2000, (random() - 0.5) / 2000),
                              50 + 150 * random(), confidence => 90) AS loc
  FROM zone, generate_series(1, 20000) AS n, bool(n % 2) AS on_border,
       LATERAL (SELECT CASE WHEN on_border THEN ST_PointN(ST_ExteriorRing(region), 1 + n / 10 % 2000)
                            ELSE ST_Point(14.92 + 0.16 * random(), 46.945 + 0.11 * random(), 4326) END) AS p (at);
VACUUM (ANALYZE, FREEZE);
