\ir ../lib/jobs.sql

INSERT INTO jobs (job, baseline, our_query, their_query, agrees)
SELECT job, baseline, ours, theirs, format('SELECT (%s) = (%s)', ours, theirs)
  FROM (VALUES
    ('100,000 calls joined to a million points by `pidflo_street_key`', 'a join on indexed columns that hold the key',
     'SELECT sum(id) + count(geom) FROM calls JOIN points ON pidflo_street_key(civic) = pidflo_street_key(loc)',
     'SELECT sum(id) + count(geom) FROM calls JOIN points USING (key)'),
    ('the same, with `pidflo_civic_check` and `pidflo_with_position`', 'the same',
     $$SELECT count(pidflo_with_position(loc, geom, 20))
         FROM calls JOIN points ON pidflo_street_key(civic) = pidflo_street_key(loc)
        WHERE (pidflo_civic_check(pidflo_civic(loc), civic)).invalid = '{}'$$,
     'SELECT count(geom) FROM calls JOIN points USING (key)'),
    ('`pidflo_point_dwithin`, 20 calls and 50,000 indexed points, 100 m', 'the same with no index',
     'SELECT sum(1) FROM callers JOIN indexed ON pidflo_point_dwithin(loc, geom, 100)',
     'SELECT sum(1) FROM callers JOIN scanned ON pidflo_point_dwithin(loc, geom, 100)')
  ) AS listed (job, baseline, ours, theirs);

\echo
SELECT jobs_report(5);
