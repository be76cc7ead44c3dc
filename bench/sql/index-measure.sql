-- Builds both indexes on what index-data.sql made, and adds to the tables of results.
INSERT INTO index_results (layout, fixes, what, ours, baseline)
SELECT :'layout', :rows, 'build, s', *
  FROM race('CREATE INDEX located_index ON located USING gist (loc)',
            'CREATE INDEX extracted_index ON extracted USING gist (point, at)', 1);

INSERT INTO index_results (layout, fixes, what, ours, baseline)
SELECT :'layout', :rows, 'size, MB', pg_relation_size('located_index') / 1e6,
       pg_relation_size('extracted_index') / 1e6;

INSERT INTO query_results
SELECT :'layout', :rows, rank, matches / probe_count, differing, alone.ours / probe_count,
       alone.baseline / probe_count, joined.baseline / joined.ours
  FROM jobs, (SELECT count(*)::float8 FROM probes) AS p (probe_count), compare_answers(jobs),
       race(format('SELECT ask_each(%L)', jobs.ours),
            format('SELECT ask_each(%L)', jobs.baseline), 3) AS alone,
       race(format('SELECT count(id) FROM (%s) AS j', as_join(jobs.ours)),
            format('SELECT count(id) FROM (%s) AS j', as_join(jobs.baseline)), 3) AS joined;

CREATE TEMPORARY TABLE later AS
SELECT *, 'pres:' || id % 5000 || '@example.org' AS entity, as_location(fixes.*) AS loc
  FROM fixes WHERE id > :rows ORDER BY id LIMIT 100000;

INSERT INTO index_results (layout, fixes, what, ours, baseline)
SELECT :'layout', :rows, 'insert, µs a row', ours * scale, baseline * scale
  FROM (SELECT 1e6 / count(*) FROM later) AS per_row (scale),
       race('INSERT INTO located SELECT id, loc FROM later',
            $$INSERT INTO extracted SELECT id, lon, lat, radius, speed, heading, at, entity, 'GPS',
                                           ST_Point(lon, lat, 4326) FROM later$$, 1);
