-- Builds both indexes on what index-data.sql made, and adds to the tables of results.
INSERT INTO index_results (layout, fixes, what, ours, baseline)
SELECT :'layout', :rows, 'build, s', *
  FROM race('CREATE INDEX located_index ON located USING gist (loc)',
            'CREATE INDEX extracted_index ON extracted USING gist (point, at)', 1);

INSERT INTO index_results (layout, fixes, what, ours, baseline)
SELECT :'layout', :rows, 'size, MB', pg_relation_size('located_index') / 1e6,
       pg_relation_size('extracted_index') / 1e6;

INSERT INTO query_results
SELECT :'layout', :rows, rank, probe_count, matches, differing,
       alone.ours / probe_count, alone.baseline / probe_count, joined.baseline / joined.ours
  FROM jobs, (SELECT count(*)::float8 FROM probes) AS p (probe_count), compare_answers(jobs),
       race(format('SELECT ask_each(%L)', jobs.ours),
            format('SELECT ask_each(%L)', jobs.baseline), 3) AS alone,
       race(format('SELECT count(id) FROM (%s) AS j', as_join(jobs.ours)),
            format('SELECT count(id) FROM (%s) AS j', as_join(jobs.baseline)), 3) AS joined;

-- The two sizes take turns too, so that both meet the same load.
UPDATE query_results AS r
   SET growth = (SELECT large_time / small_time
                   FROM format('SET LOCAL search_path = size_%s, public', :rows) AS large,
                        format('SET LOCAL search_path = size_%s, public', :rows / 10) AS small,
                        format('; SELECT ask_each(%L)', jobs.ours) AS ask,
                        race(large || ask, small || ask) AS times (large_time, small_time))
  FROM jobs
 WHERE (r.layout, r.fixes, r.rank) = (:'layout', :rows, jobs.rank)
   AND to_regnamespace('size_' || :rows / 10) IS NOT NULL;
