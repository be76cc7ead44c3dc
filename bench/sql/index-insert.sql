-- Inserts the fixes that index-data.sql kept back, through each index. The sides take turns with a
-- twentieth at a time, so that both meet the same load. The median leaves out the
-- machine's stalls.
CREATE TEMPORARY TABLE later AS
SELECT *, 'pres:' || id % 5000 || '@example.org' AS entity, as_location(fixes.*) AS loc,
       ntile(20) OVER (ORDER BY id) AS batch
  FROM fixes WHERE id > :rows AND id <= :rows + 100000 ORDER BY id;
CREATE INDEX ON later (batch);
ANALYZE later;

INSERT INTO index_results (layout, fixes, what, ours, baseline)
SELECT :'layout', :rows, 'insert, µs a row',
       percentile_cont(0.5) WITHIN GROUP (ORDER BY ours * scale),
       percentile_cont(0.5) WITHIN GROUP (ORDER BY baseline * scale)
  FROM (SELECT 20 * 1e6 / count(*) FROM later) AS per_row (scale), generate_series(1, 20) AS batch,
       race('INSERT INTO located SELECT id, loc FROM later WHERE batch = ' || batch,
            $$INSERT INTO extracted SELECT id, lon, lat, radius, speed, heading, at, entity, 'GPS',
                                           ST_Point(lon, lat, 4326) FROM later WHERE batch = $$ || batch, 1);
