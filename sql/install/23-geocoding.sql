-- Matching an address with a table of address points.

-- The planner forgets that a hash join works out the key of every address point. This cost makes up
-- for that, so that it takes an index on the key.
CREATE FUNCTION pidflo_street_key(civic jsonb) RETURNS text
AS 'MODULE_PATHNAME', 'pidflo_street_key_jsonb' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION pidflo_street_key(jsonb) IS
'Text that is equal for two spellings of one house number and street. It leaves out the town, floor and unit. NULL with no street. Its output never changes, so it can be indexed.';

CREATE FUNCTION pidflo_street_key(loc pidflo) RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_street_key(pidflo) IS
'The street key of pidflo_civic(loc).';

CREATE FUNCTION pidflo_civic_from_nena("row" jsonb) RETURNS jsonb
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION pidflo_civic_from_nena(jsonb) IS
'Address fields from to_jsonb of one of NENA''s address points, with the columns of version 2 or 3 in any letter case.';

CREATE FUNCTION pidflo_civic_check(civic jsonb, reference jsonb,
                                   OUT valid text[], OUT invalid text[], OUT unchecked text[])
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_civic_check(jsonb, jsonb) IS
'The names of the address''s fields that agree with the reference in any spelling, that disagree, and that the reference says nothing about.';

CREATE FUNCTION pidflo_with_position(loc pidflo, geom geometry, radius float8 DEFAULT NULL)
RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_with_position(pidflo, geometry, float8) IS
'The location with that point or polygon beside its address, in place of any position that it had, and with the method Derived. A radius makes a point a circle.';
