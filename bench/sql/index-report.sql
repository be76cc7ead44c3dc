\echo
SELECT markdown_head('query', 'data', 'fixes', 'rows found', 'pidflo, µs', 'baseline, µs',
                     'times faster', 'in a join', 'time over a tenth of the fixes');
SELECT markdown_row(job, layout, to_char(fixes, 'FM999,999,999'), figure(matches / probes),
                    figure(r.ours * 1e6), figure(r.baseline * 1e6), figure(r.baseline / r.ours),
                    figure(joined_ratio), figure(growth))
  FROM query_results AS r JOIN jobs USING (rank)
 ORDER BY rank, layout DESC, fixes;

\echo
SELECT markdown_head('index', 'data', 'fixes', 'pidflo', 'baseline', 'baseline / pidflo');
SELECT markdown_row(what, layout, to_char(fixes, 'FM999,999,999'), figure(ours), figure(baseline),
                    figure(baseline / ours))
  FROM index_results
 ORDER BY min(rank) OVER (PARTITION BY what), layout DESC, fixes;

\echo
SELECT format('The two sides disagree on %s rows, of %s found.', sum(differing), sum(matches))
  FROM query_results;
