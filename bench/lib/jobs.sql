-- Whole jobs beside their baselines. Fill `jobs`, then select from jobs_report(). `agrees` is a query
-- that checks the two sides' answers.
CREATE TABLE jobs (rank serial, job text, baseline text, our_query text, their_query text, agrees text);

CREATE FUNCTION jobs_report(rounds int) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    entry jobs;
    agrees boolean;
BEGIN
    RETURN NEXT markdown_head('job', 'baseline', 'ours, ms', 'baseline, ms', 'times faster');
    FOR entry IN SELECT * FROM jobs ORDER BY rank LOOP
        EXECUTE entry.agrees INTO agrees;
        ASSERT agrees, format('%s and %s differ', entry.job, entry.baseline);
        RETURN QUERY SELECT markdown_row(entry.job, entry.baseline, figure(ours * 1e3), figure(baseline * 1e3),
                                         figure(baseline / ours))
                       FROM race(entry.our_query, entry.their_query, rounds);
    END LOOP;
END $$;
