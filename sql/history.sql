CREATE FUNCTION history_time(seconds float8) RETURNS timestamptz
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN to_timestamp(1772366400 + seconds);
CREATE FUNCTION history_fix(seconds float8, x float8, y float8, radius float8 DEFAULT NULL,
                            confidence float8 DEFAULT NULL) RETURNS pidflo
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN pidflo_make(ST_Point(x, y), radius, measured_at => history_time(seconds),
                   confidence => confidence);

-- A degree of the equator is 111319.49 m. The leg crosses the antimeridian.
SELECT seconds, pidflo_kind(loc) AS kind, round(pidflo_longitude(loc)::numeric, 6) AS longitude,
       pidflo_uncertainty(loc) AS radius, round(pidflo_speed(loc)::numeric, 3) AS speed,
       pidflo_heading(loc) AS heading, pidflo_time(loc) = history_time(seconds) AS timed,
       loc = pidflo_interpolate(b, a, history_time(seconds)) AS either_order
  FROM history_fix(0, 179.5, 0, 10) AS a, history_fix(1000, -179.5, 0, 50) AS b,
       unnest(ARRAY[-1, 0, 250, 750, 1000, 1001]) AS seconds,
       pidflo_interpolate(a, b, history_time(seconds)) AS loc;

-- The lowest confidence among the regions.
SELECT pidflo_kind(loc) AS kind, pidflo_uncertainty(loc) AS radius, pidflo_confidence(loc) AS confidence
  FROM (VALUES (history_fix(0, 15, 47), history_fix(10, 15, 47.001)),
               (history_fix(0, 15, 47), history_fix(10, 15, 47.001, 20, 99)),
               (history_fix(0, 15, 47, 10), history_fix(10, 15, 47.001, 20, 99)),
               (history_fix(0, 15, 47, 10, 68), history_fix(10, 15, 47.001, 20)),
               (doc(shape('Circle', '47 15', 'radius 10') || '<con:confidence>unknown</con:confidence>')::pidflo,
                history_fix(10, 15, 47.001, 20, 68))) AS v(a, b),
       pidflo_interpolate(a, b, history_time(5)) AS loc;

-- Altitude needs both; a leg of no length has no heading; at one instant the first fix counts.
SELECT pidflo_altitude(pidflo_interpolate(low, high, history_time(5))) AS altitude,
       pidflo_altitude(pidflo_interpolate(low, history_fix(10, 15, 47), history_time(5))) AS one_flat,
       pidflo_speed(pidflo_interpolate(low, high, history_time(5))) AS lift_speed,
       pidflo_heading(pidflo_interpolate(low, high, history_time(5))) AS lift_heading,
       pidflo_longitude(pidflo_interpolate(low, rival, history_time(0)))
           = pidflo_longitude(least(low, rival)) AS tie
  FROM pidflo_make(ST_MakePoint(15, 47, 100), measured_at => history_time(0)) AS low,
       pidflo_make(ST_MakePoint(15, 47, 120), measured_at => history_time(10)) AS high,
       history_fix(0, 16, 47) AS rival;

-- Ten units, with several rival fixes at most instants, and rows that are no fixes.
SELECT setseed(0.5);
CREATE TABLE history_rows AS
SELECT i % 10 AS unit, random() AS shuffle,
       history_fix(10 * floor(100 * random()), 15 + random(), 47 + random(), 5 + 50 * random()) AS loc
  FROM generate_series(1, 5000) AS i
UNION ALL
SELECT unit, random(), loc::pidflo
  FROM generate_series(0, 10) AS unit,
       unnest(ARRAY[NULL, doc(shape('Point', '47 15'), NULL),
                    doc('<ca:civicAddress><ca:A3>Graz</ca:A3></ca:civicAddress>')]) AS loc;
ANALYZE history_rows;

CREATE VIEW history_answers AS
SELECT unit, pidflo_position_at(loc, history_time(500)) AS on_fix,
       pidflo_position_at(loc, history_time(333)) AS between_fixes,
       pidflo_position_at(loc, history_time(-60), NULL) AS before_first,
       pidflo_position_at(loc, history_time(333), '4 s') AS one_side,
       pidflo_position_at(loc, history_time(333), '2 s') AS none_fresh,
       ST_AsEWKB(pidflo_track(loc)) AS track
  FROM history_rows GROUP BY unit;
SET max_parallel_workers_per_gather = 0;
CREATE TABLE history_serial AS TABLE history_answers;

-- The same answers from plain SQL.
WITH fixes AS (
    SELECT DISTINCT ON (unit, pidflo_time(loc)) unit, pidflo_time(loc) AS t, loc
      FROM history_rows WHERE pidflo_time(loc) IS NOT NULL AND pidflo_kind(loc) IS NOT NULL
     ORDER BY unit, pidflo_time(loc), loc),
sides AS (
    SELECT unit, (array_agg(loc) FILTER (WHERE t = history_time(500)))[1] AS exact,
           (array_agg(loc ORDER BY t DESC) FILTER (WHERE t < history_time(333)))[1] AS earlier,
           (array_agg(loc ORDER BY t) FILTER (WHERE t > history_time(333)))[1] AS later,
           (array_agg(loc ORDER BY t))[1] AS first,
           ST_MakeLine(ST_SetSRID(ST_MakePointM(pidflo_longitude(loc), pidflo_latitude(loc),
                                                extract(epoch FROM t)), 4326) ORDER BY t) AS line
      FROM fixes GROUP BY unit)
SELECT count(*) AS units, bool_and(on_fix = exact) AS on_fix,
       bool_and(between_fixes = pidflo_interpolate(earlier, later, history_time(333))) AS between_fixes,
       bool_and(before_first = first @ history_time(-60)) AS before_first,
       bool_and(one_side IS NOT DISTINCT FROM pidflo_at(earlier, history_time(333), '4 s')) AS one_side,
       count(none_fresh) AS none_fresh, bool_and(track = ST_AsEWKB(line)) AS track
  FROM history_serial JOIN sides USING (unit);
SELECT num_nonnulls(on_fix, between_fixes, before_first, track) AS without_fixes
  FROM history_serial WHERE unit = 10;

-- Any order.
SELECT count(*) AS differences FROM (
    SELECT unit, on_fix, between_fixes, track FROM history_serial
    EXCEPT
    SELECT unit, pidflo_position_at(loc, history_time(500) ORDER BY shuffle),
           pidflo_position_at(loc, history_time(333) ORDER BY loc DESC),
           ST_AsEWKB(pidflo_track(loc ORDER BY shuffle))
      FROM history_rows GROUP BY unit) AS d;

-- A parallel plan.
SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
CREATE FUNCTION history_plan() RETURNS SETOF text LANGUAGE plpgsql
AS $$ BEGIN RETURN QUERY EXECUTE 'EXPLAIN TABLE history_answers'; END $$;
SELECT bool_or(line ~ 'Partial \w*Aggregate') AS combines FROM history_plan() AS line;
CREATE TABLE history_parallel AS TABLE history_answers;
RESET ALL;
SELECT count(*) AS differences FROM (TABLE history_serial EXCEPT TABLE history_parallel) AS d;

-- As window functions, where the state goes on after each result.
SELECT seconds, pidflo_longitude(pidflo_position_at(loc, history_time(10)) OVER so_far)::real AS longitude,
       ST_NPoints(pidflo_track(loc) OVER so_far) AS vertices
  FROM (VALUES (1, 0, 1), (2, 20, 3), (3, 10, 5), (4, 30, 7)) AS v(arrival, seconds, x),
       history_fix(seconds, x, 0) AS loc
WINDOW so_far AS (ORDER BY arrival);

-- Two tracks that cross halfway.
SELECT ST_ClosestPointOfApproach(pidflo_track(history_fix(s, s / 100, 0)),
                                 pidflo_track(history_fix(s, 0.5, s / 100 - 0.5)))
       - extract(epoch FROM history_time(0)) AS closest
  FROM unnest(ARRAY[100, 0]::float8[]) AS s;

-- Microseconds that M cannot tell apart still give a valid trajectory.
SELECT ST_IsValidTrajectory(pidflo_track(
           pidflo_make(ST_Point(i / 100.0, 0), measured_at => timestamptz '9999-01-01Z' + i * interval '1 us')))
  FROM generate_series(1, 100) AS i;

SELECT call, error_of(format('SELECT %s FROM history_rows', call))
  FROM unnest(ARRAY[
    $$pidflo_interpolate(loc, loc, 'infinity')$$, $$pidflo_position_at(loc, '-infinity')$$,
    $$pidflo_position_at(loc, now(), '-1 s')$$, $$pidflo_position_at(loc, history_time(unit))$$]) AS call;

DROP VIEW history_answers;
DROP TABLE history_rows, history_serial, history_parallel;
DROP FUNCTION history_plan, history_fix, history_time;
