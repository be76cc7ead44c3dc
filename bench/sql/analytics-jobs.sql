\ir ../lib/jobs.sql

INSERT INTO jobs (job, baseline, our_query, their_query, agrees)
SELECT '`pidflo_may_be_in` on the index, 20 searches', 'a scan of the 200,000 fixes', ours, theirs,
       format('SELECT found = (%s) AND found > 0 FROM (%s) AS q (found)', theirs, ours)
  FROM text($$SELECT sum((SELECT count(*) FROM %s WHERE pidflo_may_be_in(loc, area, t, '2 min'))) FROM questions$$) AS query,
       format(query, 'indexed') AS ours, format(query, 'scanned') AS theirs;

INSERT INTO jobs (job, baseline, our_query, their_query, agrees) VALUES
('`pidflo_closest_approach`, two tracks of 6,000 fixes', '`ST_DistanceCPA` on the same, already projected',
 'SELECT (pidflo_closest_approach(a.track, b.track)).distance FROM tracks a, tracks b WHERE (a.unit, b.unit) = (1, 2)',
 'SELECT ST_DistanceCPA(a.projected, b.projected) FROM tracks a, tracks b WHERE (a.unit, b.unit) = (1, 2)', $$
    SELECT abs(distance / ST_DistanceCPA(a.projected, b.projected) - 1) < 0.002
      FROM tracks a, tracks b, pidflo_closest_approach(a.track, b.track) WHERE (a.unit, b.unit) = (1, 2) $$),
('`pidflo_visits`, 20 such tracks and 2,000 vertices', 'building those tracks with `pidflo_track`',
 'SELECT count(*) FROM tracks, zone, pidflo_visits(track, region)',
 'SELECT count(track) FROM (SELECT pidflo_track(loc) AS track FROM fixes GROUP BY unit) AS t', $$
    SELECT abs((SELECT extract(epoch FROM sum(left_at - entered_at)) FROM tracks, zone, pidflo_visits(track, region))
               / (SELECT 5 * count(*) FROM fixes, zone WHERE ST_Covers(region, pidflo_point(loc))) - 1) < 0.01 $$);

-- The RFC's model leaves out the 10% that lies beyond the circle.
INSERT INTO jobs (job, baseline, our_query, their_query, agrees)
SELECT 'the `normal` model, 10,000 calls ' || place, 'the `rfc7459` model', ours, theirs,
       format('SELECT abs(0.9 * (%s) / (%s) - 1) < 0.02', ours, theirs)
  FROM (VALUES ('around that zone', 'NOT on_border'), ('on its border', 'on_border')) AS p (place, filter),
       text('SELECT sum(pidflo_probability(loc, region, %L)) FROM calls, zone WHERE ' || filter) AS query,
       format(query, 'normal') AS ours, format(query, 'rfc7459') AS theirs;

\echo
SELECT jobs_report(7);
