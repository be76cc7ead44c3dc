CREATE FUNCTION pidflo_interpolate(a pidflo, b pidflo, t timestamptz) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_interpolate(pidflo, pidflo, timestamptz) IS
'The location at time t on the geodesic between two fixes, given in either order: a circle whose radius goes linearly between their uncertainties, with the speed and heading of the leg. NULL when t is outside their span, or when either has no position or no timestamp.';

CREATE FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz) IS
'Internal: adds a row to pidflo_position_at.';

CREATE FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz, interval) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz, interval) IS
'Internal: adds a row to pidflo_position_at with a max_age.';

CREATE FUNCTION pidflo_position_at_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_position_at_combine(internal, internal) IS
'Internal: merges two states of pidflo_position_at.';

CREATE FUNCTION pidflo_position_at_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_position_at_serialize(internal) IS
'Internal: writes a state of pidflo_position_at for another process.';

CREATE FUNCTION pidflo_position_at_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_position_at_deserialize(bytea, internal) IS
'Internal: reads a state of pidflo_position_at from another process.';

CREATE FUNCTION pidflo_position_at_final(internal) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_position_at_final(internal) IS
'Internal: the result of pidflo_position_at.';

CREATE AGGREGATE pidflo_position_at(loc pidflo, t timestamptz) (
    SFUNC = pidflo_position_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_position_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_position_at(pidflo, timestamptz) IS
'Where the target was at time t: a fix at t itself, else interpolated between the fixes either side, else extrapolated from the nearest. Rows may come in any order, and those with no position or no timestamp do not count.';

CREATE AGGREGATE pidflo_position_at(loc pidflo, t timestamptz, max_age interval) (
    SFUNC = pidflo_position_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_position_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_position_at(pidflo, timestamptz, interval) IS
'Where the target was at time t, counting only the fixes within max_age of t. NULL when there is none.';

CREATE FUNCTION pidflo_track_step(internal, pidflo) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_track_step(internal, pidflo) IS 'Internal: adds a row to pidflo_track.';

CREATE FUNCTION pidflo_track_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_track_combine(internal, internal) IS
'Internal: merges two states of pidflo_track.';

CREATE FUNCTION pidflo_track_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_track_serialize(internal) IS
'Internal: writes a state of pidflo_track for another process.';

CREATE FUNCTION pidflo_track_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_track_deserialize(bytea, internal) IS
'Internal: reads a state of pidflo_track from another process.';

CREATE FUNCTION pidflo_track_final(internal) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_track_final(internal) IS 'Internal: the result of pidflo_track.';

CREATE AGGREGATE pidflo_track(loc pidflo) (
    SFUNC = pidflo_track_step, STYPE = internal, SSPACE = 16384,
    COMBINEFUNC = pidflo_track_combine,
    SERIALFUNC = pidflo_track_serialize, DESERIALFUNC = pidflo_track_deserialize,
    FINALFUNC = pidflo_track_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_track(pidflo) IS
'The fixes as a PostGIS trajectory: a LineString M of their centroids in time order, with M in seconds since 1970 and one vertex an instant. Rows may come in any order. NULL with fewer than two instants.';

