CREATE FUNCTION pidflo_at(
    loc pidflo, t timestamptz, max_age interval DEFAULT NULL, drift float8 DEFAULT 0
) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_at(pidflo, timestamptz, interval, float8) IS
'The location at time t, earlier or later, going by its speed and heading. With a speed alone it grows instead, and it always grows by drift metres a second. NULL with no position or no timestamp, or when t is further than max_age from the timestamp.';

CREATE FUNCTION pidflo_at_time(loc pidflo, t timestamptz) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_at_time(pidflo, timestamptz) IS 'Internal: the @ operator.';

CREATE OPERATOR @ (LEFTARG = pidflo, RIGHTARG = timestamptz, FUNCTION = pidflo_at_time);
COMMENT ON OPERATOR @ (pidflo, timestamptz) IS
'The location at that time, as pidflo_at gives it with no max_age and no drift.';

CREATE FUNCTION pidflo_plus_interval(loc pidflo, span interval) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_plus_interval(pidflo, interval) IS 'Internal: the + operator.';

CREATE OPERATOR + (LEFTARG = pidflo, RIGHTARG = interval, FUNCTION = pidflo_plus_interval);
COMMENT ON OPERATOR + (pidflo, interval) IS
'The location that much later, going by its speed and heading. It needs no timestamp. NULL with no position.';

CREATE FUNCTION pidflo_minus_interval(loc pidflo, span interval) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_minus_interval(pidflo, interval) IS 'Internal: the - operator.';

CREATE OPERATOR - (LEFTARG = pidflo, RIGHTARG = interval, FUNCTION = pidflo_minus_interval);
COMMENT ON OPERATOR - (pidflo, interval) IS
'The location that much earlier, going by its speed and heading. It needs no timestamp. NULL with no position.';

-- The planner puts each of these in place of pidflo_point of the function that it is named for.

CREATE FUNCTION pidflo_point_of_at(pidflo, timestamptz, interval, float8) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_at IS 'Internal: pidflo_point of pidflo_at.';

CREATE FUNCTION pidflo_point_of_at_time(pidflo, timestamptz) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_at_time IS 'Internal: pidflo_point of pidflo_at_time.';

CREATE FUNCTION pidflo_point_of_plus_interval(pidflo, interval) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_plus_interval IS 'Internal: pidflo_point of pidflo_plus_interval.';

CREATE FUNCTION pidflo_point_of_minus_interval(pidflo, interval) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_minus_interval IS 'Internal: pidflo_point of pidflo_minus_interval.';

CREATE FUNCTION pidflo_point_support(internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_point_support IS 'Internal: takes the point of a moved location in one call.';
ALTER FUNCTION pidflo_point(pidflo) SUPPORT pidflo_point_support;
