-- The lossless jsonb form.

CREATE FUNCTION pidflo_cast_to_jsonb(pidflo) RETURNS jsonb
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 110;
COMMENT ON FUNCTION pidflo_cast_to_jsonb IS 'Internal: the cast to jsonb';

CREATE FUNCTION pidflo_cast_from_jsonb(jsonb) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 800;
COMMENT ON FUNCTION pidflo_cast_from_jsonb IS 'Internal: the cast from jsonb';

CREATE CAST (pidflo AS jsonb) WITH FUNCTION pidflo_cast_to_jsonb(pidflo) AS ASSIGNMENT;
COMMENT ON CAST (pidflo AS jsonb) IS 'The whole document, keyed by element name. It loses nothing.';
CREATE CAST (jsonb AS pidflo) WITH FUNCTION pidflo_cast_from_jsonb(jsonb) AS ASSIGNMENT;
COMMENT ON CAST (jsonb AS pidflo) IS 'Reads that form, with the checks of XML. What pidflo 1.0 accepted is still read.';

