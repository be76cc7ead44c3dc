-- Equality and order.

CREATE FUNCTION pidflo_eq(pidflo, pidflo) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_eq IS 'Internal: the = operator';
CREATE OPERATOR = (
    LEFTARG = pidflo, RIGHTARG = pidflo, FUNCTION = pidflo_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (pidflo, pidflo) IS 'Whether the documents have the same content.';

CREATE FUNCTION pidflo_ne(pidflo, pidflo) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_ne IS 'Internal: the <> operator';
CREATE OPERATOR <> (
    LEFTARG = pidflo, RIGHTARG = pidflo, FUNCTION = pidflo_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (pidflo, pidflo) IS 'Whether the documents differ in content.';

CREATE FUNCTION pidflo_lt(pidflo, pidflo) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_lt IS 'Internal: the < operator';
CREATE OPERATOR < (
    LEFTARG = pidflo, RIGHTARG = pidflo, FUNCTION = pidflo_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (pidflo, pidflo) IS 'Before: by time, with no time last, and then by content.';

CREATE FUNCTION pidflo_le(pidflo, pidflo) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_le IS 'Internal: the <= operator';
CREATE OPERATOR <= (
    LEFTARG = pidflo, RIGHTARG = pidflo, FUNCTION = pidflo_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (pidflo, pidflo) IS 'Before or equal.';

CREATE FUNCTION pidflo_gt(pidflo, pidflo) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gt IS 'Internal: the > operator';
CREATE OPERATOR > (
    LEFTARG = pidflo, RIGHTARG = pidflo, FUNCTION = pidflo_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (pidflo, pidflo) IS 'After.';

CREATE FUNCTION pidflo_ge(pidflo, pidflo) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_ge IS 'Internal: the >= operator';
CREATE OPERATOR >= (
    LEFTARG = pidflo, RIGHTARG = pidflo, FUNCTION = pidflo_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (pidflo, pidflo) IS 'After or equal.';

CREATE FUNCTION pidflo_cmp(pidflo, pidflo) RETURNS int
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_cmp IS 'Internal: btree comparison';

CREATE FUNCTION pidflo_hash(pidflo) RETURNS int
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION pidflo_hash IS 'Internal: hash';

CREATE FUNCTION pidflo_hash_extended(pidflo, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION pidflo_hash_extended IS 'Internal: hash with a seed';

CREATE OPERATOR CLASS pidflo_ops DEFAULT FOR TYPE pidflo USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 pidflo_cmp(pidflo, pidflo);
COMMENT ON OPERATOR CLASS pidflo_ops USING btree IS 'By time, and then by content.';

CREATE OPERATOR CLASS pidflo_ops DEFAULT FOR TYPE pidflo USING hash AS
    OPERATOR 1 =, FUNCTION 1 pidflo_hash(pidflo), FUNCTION 2 pidflo_hash_extended(pidflo, bigint);
COMMENT ON OPERATOR CLASS pidflo_ops USING hash IS 'By content.';

CREATE FUNCTION pidflo_smaller(pidflo, pidflo) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_smaller IS 'Internal: a step of min';
CREATE AGGREGATE min(loc pidflo) (
    SFUNC = pidflo_smaller, STYPE = pidflo, COMBINEFUNC = pidflo_smaller, SORTOP = <, PARALLEL = SAFE
);
COMMENT ON AGGREGATE min(pidflo) IS 'The earliest.';

CREATE FUNCTION pidflo_larger(pidflo, pidflo) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_larger IS 'Internal: a step of max';
CREATE AGGREGATE max(loc pidflo) (
    SFUNC = pidflo_larger, STYPE = pidflo, COMBINEFUNC = pidflo_larger, SORTOP = >, PARALLEL = SAFE
);
COMMENT ON AGGREGATE max(pidflo) IS
    'The latest, unless a value has no time: such a value sorts after all others, and is the result.';

