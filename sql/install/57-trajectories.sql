CREATE FUNCTION pidflo_trips(track geometry, max_gap interval)
RETURNS TABLE (ordinal integer, track geometry)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 10;
COMMENT ON FUNCTION pidflo_trips(geometry, interval) IS
'A trajectory split wherever two fixes are more than max_gap apart, in order. A lone fix is no trip.';

CREATE FUNCTION pidflo_visits(track geometry, region geometry)
RETURNS TABLE (entered_at timestamptz, left_at timestamptz)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 2;
COMMENT ON FUNCTION pidflo_visits(geometry, geometry) IS
'Each time that a trajectory is inside a polygon or multipolygon, with the crossings found between fixes. A visit is cut off where the track starts or ends.';

CREATE FUNCTION pidflo_stops(track geometry, radius float8, min_duration interval)
RETURNS TABLE (started_at timestamptz, ended_at timestamptz, center geometry)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 10;
COMMENT ON FUNCTION pidflo_stops(geometry, float8, interval) IS
'Where a trajectory stays put: runs of fixes that last min_duration or longer, and are all within radius metres of their center.';

CREATE FUNCTION pidflo_closest_approach(a geometry, b geometry,
                                        OUT reached_at timestamptz, OUT distance float8)
RETURNS record
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_closest_approach(geometry, geometry) IS
'When two trajectories are nearest each other at one time, and their distance then in metres over the ground. NULL when they have no time in common.';

CREATE FUNCTION pidflo_resample(track geometry, step interval) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_resample(geometry, interval) IS
'A trajectory at each multiple of step since 1970 that lies within it. NULL with fewer than two of them.';
