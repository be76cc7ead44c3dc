-- Each job as both sides would write it. The parameters are a row of `probes`: $1 a point, $2 the
-- 2 km box around it, $3 a time, and $4 and $5 the degrees of longitude and latitude in a metre.
CREATE EXTENSION btree_gist;

-- The baseline's circle is exact and ours is drawn, and `&&` rounds: where an edge decides, a
-- share of the rows up to `tolerance` may differ.
CREATE TABLE jobs (rank serial, job text, tolerance float8, ours text, baseline text);
INSERT INTO jobs (job, tolerance, ours, baseline) VALUES
('area and 10 minutes', 0.005, $$
    SELECT id FROM located WHERE loc && $2 AND loc <@ tstzrange($3 - interval '10 min', $3)
$$, $$
    SELECT id FROM extracted
     WHERE point && ST_Expand($2, 50 * $4, 50 * $5) AND at >= $3 - interval '10 min' AND at < $3
       AND abs(lon - ST_X($1)) <= (1000 + radius) * $4
       AND abs(lat - ST_Y($1)) <= (1000 + radius) * $5
$$),
('within 500 m', 0, $$
    SELECT id FROM located WHERE pidflo_point_dwithin(loc, $1, 500)
$$, $$
    SELECT id FROM extracted
     WHERE point && ST_Expand($1, 501 * $4, 501 * $5)
       AND ST_DWithin(point::geography, $1::geography, 500)
$$),
-- The baseline's index orders by degrees, so it takes 25 and orders those by metres.
('nearest ten', 0.005, $$
    SELECT id FROM located ORDER BY loc <-> $1 LIMIT 10
$$, $$
    SELECT id FROM (SELECT id, point FROM extracted ORDER BY point <-> $1 LIMIT 25) AS near
     ORDER BY ST_Distance(point::geography, $1::geography) LIMIT 10
$$),
('nearest ten in 10 minutes', 0.005, $$
    SELECT id FROM located WHERE loc <@ tstzrange($3 - interval '10 min', $3)
     ORDER BY loc <-> $1 LIMIT 10
$$, $$
    SELECT id FROM (SELECT id, point FROM extracted
                     WHERE at >= $3 - interval '10 min' AND at < $3
                     ORDER BY point <-> $1 LIMIT 25) AS near
     ORDER BY ST_Distance(point::geography, $1::geography) LIMIT 10
$$),
-- 35 m/s for two minutes, and the largest radius, make 4250 m.
('predicted in an area', 0.005, $$
    SELECT id FROM located WHERE pidflo_intersects_at(loc, $2, $3, interval '2 min')
$$, $$
    SELECT id FROM extracted
     WHERE point && ST_Expand($2, 4260 * $4, 4260 * $5)
       AND at BETWEEN $3 - interval '2 min' AND $3 + interval '2 min'
       AND ST_DWithin(ST_Project(point::geography, speed * date_part('epoch', $3 - at),
                                 radians(heading)), $2::geography, radius)
$$);

-- Plans and runs the query afresh for each probe, as a client's would be.
CREATE FUNCTION ask_each(query text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    p record;
BEGIN
    FOR p IN SELECT * FROM probes LOOP
        EXECUTE query USING p.point, p.box, p.at, p.wide, p.tall;
    END LOOP;
END $$;

-- The query for all the probes at once, planned once.
CREATE FUNCTION as_join(query text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN format('SELECT p.id AS probe, found.id FROM probes p, LATERAL (%s OFFSET 0) AS found',
              replace(replace(replace(replace(replace(query, '$1', 'p.point'),
                  '$2', 'p.box'), '$3', 'p.at'), '$4', 'p.wide'), '$5', 'p.tall'));

CREATE FUNCTION compare_answers(job jobs, OUT matches bigint, OUT differing bigint)
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT count(a.id), count(*) FILTER (WHERE a.id IS NULL OR b.id IS NULL)
                      FROM (%s) AS a FULL JOIN (%s) AS b USING (probe, id)',
                   as_join(job.ours), as_join(job.baseline))
       INTO matches, differing;
    IF differing > ceil(matches * job.tolerance) THEN
        RAISE 'the answers to "%" differ in % of % rows', job.job, differing, matches;
    END IF;
END $$;

CREATE FUNCTION as_location(fix record) RETURNS pidflo LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    RETURN pidflo_make(ST_Point(fix.lon, fix.lat, 4326), fix.radius,
                       'pres:' || fix.id % 5000 || '@example.org', fix.at, 'GPS',
                       speed => fix.speed, heading => fix.heading);
END $$;

CREATE TABLE query_results (layout text, fixes bigint, rank int, probes float8, matches bigint,
                            differing bigint, ours float8, baseline float8, joined_ratio float8,
                            growth float8);
CREATE TABLE index_results (layout text, fixes bigint, rank serial, what text, ours float8,
                            baseline float8);
