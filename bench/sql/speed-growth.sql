-- Ten times as much of each thing, a backend's memory, and a second core.
CREATE TABLE grown AS
SELECT what, size, doc
  FROM (VALUES (1), (10)) AS sizes (size),
       shape('gs:Circle', 4326, '<gml:pos>47 15</gml:pos>' || measure('radius', 9)) AS circle,
       LATERAL (VALUES
           ('vertices: 1,000 and 10,000',
            document(1, shape('gml:Polygon', 4326, ring(47, 15, 1000 * size)))),
           ('locations: 100 and 1,000', document(1, repeat(circle, 100 * size))),
           ('extension elements: 1,000 and 10,000',
            document(1, circle || '<cells xmlns="urn:example:vendor">'
                        || repeat('<cell band="n78">4711</cell>', 1000 * size) || '</cells>'))
       ) AS kinds (what, doc);
CREATE TABLE located_tenfold AS SELECT id, loc FROM located, generate_series(1, 10);
VACUUM (ANALYZE, FREEZE) located_tenfold;

CREATE FUNCTION draw_each(source text, copies int) RETURNS text LANGUAGE sql
RETURN format('SELECT count(doc::pidflo::geometry) FROM generate_series(1, %s), %s', copies, source);

\echo
SELECT markdown_head('parse and draw, with ten times the', 'times as long');
SELECT markdown_row('rows', figure(ours / baseline))
  FROM race(draw_each('circles', 10), draw_each('circles', 1), 2);
SELECT markdown_row(what, figure(ours / baseline))
  FROM grown, race(draw_each(format('grown WHERE what = %L AND size = 10', what), 20),
                   draw_each(format('grown WHERE what = %L AND size = 1', what), 20))
 WHERE size = 1;

CREATE FUNCTION private_kilobytes() RETURNS int LANGUAGE sql VOLATILE
RETURN substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)')::int;

\echo
SELECT format('While one query parses, moves and draws %s documents, the backend''s own memory '
              'stays between %s and %s kB.', 10 * :rows, min(kilobytes), max(kilobytes))
  FROM (SELECT CASE WHEN id % (:rows / 10) = 0 THEN private_kilobytes() END AS kilobytes,
               (doc::pidflo + interval '9 s')::geometry AS drawn
          FROM mixed, generate_series(1, 10) OFFSET 0) AS scan
HAVING count(drawn) > 0;

\set scan 'SELECT sum(pidflo_overlap(loc + interval ''9 s'', (TABLE boundary))) FROM located_tenfold'
SELECT min(seconds_of(:'scan')) AS alone FROM generate_series(1, 3) \gset
SET max_parallel_workers_per_gather = 1;
SELECT format('A second core makes a scan with `+` and `pidflo_overlap` %s times faster.',
              figure(:alone / min(seconds_of(:'scan'))))
  FROM generate_series(1, 3);
