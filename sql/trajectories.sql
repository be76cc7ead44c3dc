-- Questions about a track. Along the equator a degree takes 100 s, so the times can be read off.
\pset format unaligned
\pset tuples_only on

-- A track may be cut at the antimeridian or run on past it, and so may a region.
SELECT array(SELECT round(extract(epoch FROM entered_at), 2) || '-' || round(extract(epoch FROM left_at), 2)
               FROM pidflo_visits(track, region))
  FROM unnest(ARRAY['LINESTRING M(179 0 0, 181 0 200, 180.25 0 275)'::geometry,
                    'LINESTRING M(179 0 0, -179 0 200, -179.75 0 275)']) AS track,
       unnest(ARRAY[ST_MakeEnvelope(179.5, -1, 180.5, 1),
                    ST_Collect(ST_MakeEnvelope(179.5, -1, 180, 1), ST_MakeEnvelope(-180, -1, -179.5, 1))]) AS region;
-- Along a border is inside. A touch, an empty region and an empty track give nothing.
SELECT (SELECT sum(left_at - entered_at) FROM pidflo_visits(track::geometry, region::geometry))
  FROM (VALUES ('LINESTRING M(0 0 0, 3 0 300)', 'POLYGON((1 0, 2 0, 2 1, 1 0))'),
               ('LINESTRING M(0 0 0, 3 0 300)', 'POLYGON((1 0, 2 1, 0 1, 1 0))'),
               ('LINESTRING M(0 0 0, 3 0 300)', 'POLYGON EMPTY'),
               ('LINESTRING M EMPTY', 'POLYGON((1 0, 2 0, 2 1, 1 0))')) AS v(track, region);

SELECT ordinal, ST_AsEWKT(track)
  FROM pidflo_trips('LINESTRING ZM(179 0 5 0, 181 0 6 60, 182 0 7 121, 183 0 8 200, 184 0 9 260)', '1 min');
SELECT extract(epoch FROM started_at), extract(epoch FROM ended_at), ST_AsText(center, 5)
  FROM pidflo_stops('LINESTRING M(179 0 0, 179.9999 0 100, 180.0003 0 160, 181 0 260, 181 0 319)', 50, '1 min');
SELECT count(*) FROM pidflo_stops('LINESTRING M(0 0 0, 0 0.00011 600, 0 0 1200, 0 0.00011 1800)', 10, '30 min');
SELECT ST_AsText(pidflo_resample('LINESTRING ZM(179 0 0 -30, -179 0 20 170)', step), 6)
  FROM unnest(ARRAY[interval '100 s', '85 s', '1 hour']) AS step;

-- One crosses the antimeridian eastwards, and the other waits 0.01 degrees, 1106 m, to the north.
SELECT round(extract(epoch FROM reached_at), 2), round(distance)
  FROM unnest(ARRAY['LINESTRING M(-179.5 0.01 -50, -179.5 0.01 500)'::geometry,
                    'LINESTRING M(179 0.01 0, 181 0.01 200)', 'LINESTRING M(-179 0 200, 0 0 900)',
                    'LINESTRING M(0 0 201, 0 0 900)']) AS other,
       pidflo_closest_approach('LINESTRING M(179 0 0, 181 0 200)', other);

SELECT error_of('SELECT ' || call) FROM unnest(ARRAY[
    $$pidflo_trips('LINESTRING(0 0, 1 1)', '1 min')$$, $$pidflo_visits('POINT M(0 0 0)', 'POLYGON EMPTY')$$,
    $$pidflo_closest_approach('LINESTRING M(0 0 0, 1 1 1)', 'LINESTRING M(0 0 5, 1 1 5)')$$,
    $$pidflo_stops('LINESTRING M(500000 5200000 0, 1 1 1)', 5, '1 s')$$,
    $$pidflo_stops('SRID=3857;LINESTRING M(0 0 0, 1 1 1)', 5, '1 s')$$,
    $$pidflo_stops('LINESTRING M(0 0 0, 1 1 1772366400000)', 5, '1 s')$$,
    $$pidflo_stops('LINESTRING M(0 0 0, 1 1 1)', 'NaN', '1 s')$$,
    $$pidflo_visits('LINESTRING M(0 0 0, 1 1 1)', 'POINT(0 0)')$$,
    $$pidflo_trips('LINESTRING M(0 0 0, 1 1 1)', '-1 s')$$, $$pidflo_resample('LINESTRING M(0 0 0, 1 1 1)', '0')$$,
    $$pidflo_resample('LINESTRING M(0 0 0, 1 1 10)', '1 us')$$]) AS call;
