-- Civic addresses.

CREATE FUNCTION pidflo_civic(loc pidflo, lang text DEFAULT NULL) RETURNS jsonb
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 35;
COMMENT ON FUNCTION pidflo_civic IS
    'The address as strings keyed by element name, in that language if there is one, else the first.';

CREATE FUNCTION pidflo_address(loc pidflo, lang text DEFAULT NULL) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 35;
COMMENT ON FUNCTION pidflo_address IS 'The address as one readable line.';

-- Neither is STRICT, so that both inline and can match an index on pidflo_civic(loc).
CREATE FUNCTION pidflo_civic_field(loc pidflo, name text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 35
    RETURN pidflo_civic(loc) OPERATOR(pg_catalog.->>) name;
COMMENT ON FUNCTION pidflo_civic_field IS 'Internal: the ->> operator';
CREATE OPERATOR ->> (LEFTARG = pidflo, RIGHTARG = text, FUNCTION = pidflo_civic_field);
COMMENT ON OPERATOR ->> (pidflo, text) IS 'One field of the address, such as RD.';

CREATE FUNCTION pidflo_civic_contains(loc pidflo, fields jsonb) RETURNS boolean
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 35
    RETURN pidflo_civic(loc) OPERATOR(pg_catalog.@>) fields;
COMMENT ON FUNCTION pidflo_civic_contains IS 'Internal: the @> operator';
CREATE OPERATOR @> (
    LEFTARG = pidflo, RIGHTARG = jsonb, FUNCTION = pidflo_civic_contains,
    RESTRICT = matchingsel, JOIN = matchingjoinsel
);
COMMENT ON OPERATOR @> (pidflo, jsonb) IS
    'Whether the address has those fields. It can use a GIN index on pidflo_civic(loc).';

