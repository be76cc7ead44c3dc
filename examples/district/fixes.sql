-- Vehicles that drive round their beats and report every 20 seconds.

CREATE FUNCTION beat(west float8, south float8, east float8, north float8) RETURNS geometry
    RETURN bent(ST_ExteriorRing(ST_MakeEnvelope(west, south, east, north)));

CREATE TABLE units (id, unit, mean_speed, route) AS VALUES
    (1, 'Medic 1', 11, beat(-1800, -600, -600, 600)),
    (2, 'Medic 2', 12, ST_Reverse(beat(600, -600, 1800, 600))),
    (3, 'Engine 3', 9, beat(-1200, 0, 600, 1200)),
    (4, 'Engine 4', 10, ST_Reverse(beat(-600, -1200, 1200, 0))),
    (5, 'Patrol 5', 14, beat(-1200, -600, 1200, 600)),
    (6, 'Patrol 6', 18, (SELECT line FROM streets WHERE name = 'Shore Road'));

-- Speed swings about its mean by up to a third; the distance driven is its integral.
CREATE TABLE drives AS
SELECT unit, id * 100000 + second AS seed,
       timestamptz '2026-03-01 16:00Z' + second * interval '1 second' AS measured_at,
       mean_speed * (1 + sin(second / 70.0 + id) / 4 + sin(second / 900.0) / 12) AS speed,
       ST_LineInterpolatePoint(route, laps - floor(laps)) AS here,
       ST_LineInterpolatePoint(route, laps + 0.0005 - floor(laps + 0.0005)) AS ahead
FROM units, generate_series(id, 3 * 3600, 20) AS second,
     LATERAL (SELECT mean_speed * (second - cos(second / 70.0 + id) * 70 / 4
                                          - cos(second / 900.0) * 900 / 12) / ST_Length(route)
     ) AS driven (laps);

INSERT INTO fixes
SELECT unit, presence(
           lower(replace(unit, ' ', '-')),
           shape('gs:Circle', scattered(here, seed, 3, 3, 0),
                 ARRAY[metres('radius', uniform(seed, 'radius', 6, 12))])
           || format('<dyn:Dynamic><dyn:speed>%s</dyn:speed><dyn:heading>%s</dyn:heading></dyn:Dynamic>',
                     round(speed::numeric, 1), floor(degrees(ST_Azimuth(here, ahead)))),
           'GPS', measured_at)
FROM drives ORDER BY measured_at;
