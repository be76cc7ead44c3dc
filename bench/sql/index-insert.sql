-- Inserts the fixes that index-data.sql kept back, through each index.
CREATE TEMPORARY TABLE later AS
SELECT *, 'pres:' || id % 5000 || '@example.org' AS entity, as_location(fixes.*) AS loc
  FROM fixes WHERE id > :rows ORDER BY id LIMIT 100000;

INSERT INTO index_results (layout, fixes, what, ours, baseline)
SELECT :'layout', :rows, 'insert, µs a row', ours * scale, baseline * scale
  FROM (SELECT 1e6 / count(*) FROM later) AS per_row (scale),
       race('INSERT INTO located SELECT id, loc FROM later',
            $$INSERT INTO extracted SELECT id, lon, lat, radius, speed, heading, at, entity, 'GPS',
                                           ST_Point(lon, lat, 4326) FROM later$$, 1);
