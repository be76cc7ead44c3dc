CREATE FUNCTION pidflo_predict(loc pidflo, t timestamptz, max_age interval DEFAULT NULL,
                               mover text DEFAULT 'road')
RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_predict(pidflo, timestamptz, interval, text) IS
'A region that holds a real target at time t, earlier or later, as often as its confidence says. The mover is road, foot or sea. NULL with no position or no timestamp, or when t is further than max_age from it.';

CREATE FUNCTION pidflo_estimate_at_final(internal) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_estimate_at_final(internal) IS
'Internal: the result of pidflo_estimate_at.';

CREATE FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz) IS
'Internal: adds a row to pidflo_estimate_at.';

CREATE AGGREGATE pidflo_estimate_at(loc pidflo, t timestamptz) (
    SFUNC = pidflo_estimate_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_estimate_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_estimate_at(pidflo, timestamptz) IS
'A region that holds a road vehicle at time t, from the best fix on each side. It follows their stated velocities, and trusts a good fix over a poor one. With fixes on one side only, it is their prediction. Rows may come in any order.';

CREATE FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval) IS
'Internal: adds a row to pidflo_estimate_at.';

CREATE AGGREGATE pidflo_estimate_at(loc pidflo, t timestamptz, max_age interval) (
    SFUNC = pidflo_estimate_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_estimate_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_estimate_at(pidflo, timestamptz, interval) IS
'The same, counting only the fixes within max_age of t. NULL when there is none.';

CREATE FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval, text)
RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval, text) IS
'Internal: adds a row to pidflo_estimate_at.';

CREATE AGGREGATE pidflo_estimate_at(loc pidflo, t timestamptz, max_age interval, mover text) (
    SFUNC = pidflo_estimate_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_estimate_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_estimate_at(pidflo, timestamptz, interval, text) IS
'The same for a mover that is road, foot or sea. A NULL max_age is no limit.';
