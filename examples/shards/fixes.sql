-- Forty vehicles drive straight on for ten minutes, and report every five seconds.
INSERT INTO fixes
SELECT start + step * interval '5 s'
  FROM generate_series(1, 40) AS unit, generate_series(0, 119) AS step,
       pidflo_make(ST_Point(15.44 + sin(unit) / 30, 47.07 + cos(3 * unit) / 40), radius => 10 + unit,
                   entity => 'pres:unit-' || unit || '@example.org', measured_at => '2026-03-01 12:00Z',
                   speed => 5 + unit % 10, heading => unit * 47 % 360) AS start;
ANALYZE fixes;
