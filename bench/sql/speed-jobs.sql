-- Each job beside its baseline. `differing` counts the rows where their answers disagree.
CREATE TABLE jobs (rank serial, job text, baseline text, our_query text, their_query text,
                   differing text);
INSERT INTO jobs (job, baseline, our_query, their_query, differing) VALUES
('`doc::pidflo`', '`XMLTABLE` to eight columns, from the same text',
 'SELECT count(doc::pidflo) FROM circles',
 'SELECT count(entity) FROM circles, shredded(doc::xml)', $$
    SELECT count(*) FROM located JOIN extracted USING (id)
     WHERE (pidflo_entity(loc), pidflo_time(loc), pidflo_method(loc), pidflo_longitude(loc),
            pidflo_latitude(loc), pidflo_uncertainty(loc), pidflo_confidence(loc),
            pidflo_speed(loc), pidflo_heading(loc))
           IS DISTINCT FROM (entity, at, method, ST_X(point::geometry), ST_Y(point::geometry),
                             radius, confidence, speed, heading) $$),
('the same', 'the same from an `xml` column, which was parsed once on its way in',
 'SELECT count(doc::pidflo) FROM circles',
 'SELECT count(entity) FROM circles_xml, shredded(doc)',
 'SELECT count(*) FROM circles_xml JOIN located USING (id) WHERE doc::pidflo <> loc'),
('the same', '`xml_is_well_formed_document`',
 'SELECT count(doc::pidflo) FROM circles',
 'SELECT count(xml_is_well_formed_document(doc)) FROM circles',
 'SELECT count(*) FROM circles WHERE NOT xml_is_well_formed_document(doc)'),
('`doc::pidflo`, mixed', '`XMLTABLE` to those columns, from the same text',
 'SELECT count(doc::pidflo) FROM mixed',
 'SELECT count(entity) FROM mixed, shredded(doc::xml)', $$
    SELECT count(*) FROM located_mixed JOIN mixed USING (id), shredded(doc::xml)
     WHERE (pidflo_entity(loc), pidflo_time(loc), pidflo_speed(loc))
           IS DISTINCT FROM (entity, at, speed) $$),
('the same', '`xml_is_well_formed_document`',
 'SELECT count(doc::pidflo) FROM mixed',
 'SELECT count(xml_is_well_formed_document(doc)) FROM mixed',
 'SELECT count(*) FROM mixed WHERE NOT xml_is_well_formed_document(doc)'),
('`doc::pidflo`, varied', '`XMLTABLE` to those columns, from the same text',
 'SELECT count(doc::pidflo) FROM varied',
 'SELECT count(entity) FROM varied, shredded(doc::xml)', $$
    SELECT count(*) FROM located_varied JOIN varied USING (id) LEFT JOIN shredded(doc::xml) ON true
     WHERE (pidflo_entity(loc), pidflo_time(loc), pidflo_speed(loc))
           IS DISTINCT FROM (entity, at, speed) $$),
-- ST_Buffer works in a UTM zone, whose scale is up to 0.1% off.
('`loc::geometry`', '`ST_Buffer(geography)`',
 'SELECT count(loc::geometry) FROM located',
 'SELECT count(ST_Buffer(point, radius)) FROM extracted', $$
    SELECT count(*) FROM located JOIN extracted USING (id)
     WHERE abs(ST_Area(loc::geometry) / ST_Area(ST_Buffer(point, radius)::geometry) - 1) > 0.003 $$),
('`pidflo_point(loc + interval)`', '`ST_Project`',
 $$SELECT count(pidflo_point(loc + interval '30 s')) FROM located$$,
 'SELECT count(ST_Project(point, speed * 30, radians(heading))) FROM extracted', $$
    SELECT count(*) FROM located JOIN extracted USING (id)
     WHERE ST_Distance(pidflo_point(loc + interval '30 s')::geography,
                       ST_Project(point, speed * 30, radians(heading))) > 0.001 $$),
('`sum(pidflo_uncertainty(loc))`', '`sum` of a `float8` column',
 'SELECT sum(pidflo_uncertainty(loc)) FROM located',
 'SELECT sum(radius) FROM extracted',
 'SELECT count(*) FROM located JOIN extracted USING (id) WHERE pidflo_uncertainty(loc) <> radius'),
('`GROUP BY pidflo_entity(loc)`', '`GROUP BY` a `text` column',
 'SELECT count(*) FROM (SELECT count(*) FROM located GROUP BY pidflo_entity(loc)) AS groups',
 'SELECT count(*) FROM (SELECT count(*) FROM extracted GROUP BY entity) AS groups',
 'SELECT count(*) FROM located JOIN extracted USING (id) WHERE pidflo_entity(loc) <> entity'),
('`pidflo_pick`, varied', '`loc::text`',
 'SELECT count(pidflo_pick(loc)) FROM located_varied',
 'SELECT count(loc::text) FROM located_varied',
 'SELECT count(*) FROM located_varied WHERE pidflo_pick(loc)::text <> loc::text'),
('`pidflo_locations`, varied', '`loc::text`',
 'SELECT count(location) FROM located_varied, pidflo_locations(loc)',
 'SELECT count(loc::text) FROM located_varied',
 'SELECT count(*) FROM located_varied, pidflo_locations(loc) WHERE location::text <> loc::text'),
-- The baseline has no properties, and rounds to nine places.
('`pidflo_as_geojson`', '`ST_AsGeoJSON(loc::geometry)::jsonb`',
 'SELECT count(pidflo_as_geojson(loc)) FROM located',
 'SELECT count(ST_AsGeoJSON(loc::geometry)::jsonb) FROM located', $$
    SELECT count(*) FROM located
     WHERE ST_AsGeoJSON(ST_GeomFromGeoJSON(pidflo_as_geojson(loc) -> 'geometry'))
           <> ST_AsGeoJSON(loc::geometry) $$),
-- The baseline's 32 segments miss 0.6% of a circle.
('`pidflo_overlap`, 2,000 vertices', 'buffer, `ST_Covers`, else `ST_Intersection`',
 'SELECT sum(pidflo_overlap(loc, region)) FROM located, boundary',
 'SELECT sum(share) FROM overlaps_by_hand', $$
    SELECT count(*) FROM located JOIN overlaps_by_hand USING (id), boundary
     WHERE abs(pidflo_overlap(loc, region) - share) > 0.005 $$);

-- OFFSET 0 keeps the buffer from being made again for each use.
CREATE VIEW overlaps_by_hand AS
SELECT id, CASE WHEN ST_Covers(region, disc) THEN 1 WHEN NOT ST_Intersects(region, disc) THEN 0
                ELSE ST_Area(ST_Intersection(region, disc)) / ST_Area(disc) END AS share
  FROM (SELECT id, ST_Buffer(point, radius)::geometry AS disc FROM extracted OFFSET 0) AS discs,
       boundary;

DO $$
DECLARE
    job jobs;
    wrong bigint;
BEGIN
    FOR job IN SELECT * FROM jobs LOOP
        EXECUTE job.differing INTO wrong;
        ASSERT wrong = 0, format('%s and %s differ in %s rows', job.job, job.baseline, wrong);
    END LOOP;
END $$;

CREATE TABLE results AS
SELECT rank::float8, job, jobs.baseline, times.ours, times.baseline AS theirs
  FROM jobs,
       race(our_query, their_query, CASE WHEN job ~ 'sum|interval|GROUP' THEN 25 ELSE 5 END) AS times;

-- Each load is a transaction of its own, so that its commit is in the time.
CREATE TABLE loaded (loc pidflo);
CREATE TABLE loaded_text (doc text);
CREATE TABLE copies (target text, committed float8, checkpointed float8, wal_bytes float8);
CREATE PROCEDURE time_copy(target text, file text) LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz;
    wal_start pg_lsn;
    committed float8;
BEGIN
    EXECUTE format('TRUNCATE %I', target);
    COMMIT;
    CHECKPOINT;
    SELECT clock_timestamp(), pg_current_wal_insert_lsn() INTO started, wal_start;
    EXECUTE format('COPY %I FROM %L', target, file);
    COMMIT;
    committed := extract(epoch FROM clock_timestamp() - started);
    CHECKPOINT;
    INSERT INTO copies VALUES (target, committed, extract(epoch FROM clock_timestamp() - started),
                               pg_current_wal_insert_lsn() - wal_start);
END $$;
SELECT format('CALL time_copy(%L, %L)', (ARRAY['loaded', 'loaded_text'])[1 + turn % 2], :'file')
  FROM generate_series(1, 10) AS turn \gexec

CREATE VIEW best_copies AS
SELECT target, min(committed) AS committed, min(checkpointed) AS checkpointed,
       min(wal_bytes) AS wal_bytes
  FROM copies GROUP BY target;
INSERT INTO results
SELECT rank, job, 'the same file into `text`', ours, theirs
  FROM best_copies AS o, best_copies AS t,
       LATERAL (VALUES (6.1, 'logged `COPY`', o.committed, t.committed),
                       (6.2, 'logged `COPY` and a checkpoint', o.checkpointed, t.checkpointed))
           AS times (rank, job, ours, theirs)
 WHERE (o.target, t.target) = ('loaded', 'loaded_text');

\echo
SELECT markdown_head('job', 'baseline', 'ours, µs', 'baseline, µs', 'times faster');
SELECT markdown_row(job, baseline, figure(ours * 1e6 / :rows), figure(theirs * 1e6 / :rows),
                    figure(theirs / ours))
  FROM results ORDER BY rank;
\echo
SELECT format('`COPY` writes %s bytes of WAL for a row, and %s into `text`.',
              figure(min(wal_bytes) FILTER (WHERE target = 'loaded') / :rows),
              figure(min(wal_bytes) FILTER (WHERE target = 'loaded_text') / :rows))
  FROM best_copies;
\echo
SELECT markdown_head('documents', 'XML, bytes', 'stored, bytes', 'times smaller');
SELECT markdown_row(name, figure(xml), figure(stored), figure(xml / stored))
  FROM (SELECT 'circles', avg(octet_length(doc)), avg(pg_column_size(loc))
          FROM circles JOIN located USING (id)
        UNION ALL
        SELECT 'mixed', avg(octet_length(doc)), avg(pg_column_size(loc))
          FROM mixed JOIN located_mixed USING (id)) AS sizes (name, xml, stored);
