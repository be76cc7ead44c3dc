-- The type, and its ways in and out as XML.

CREATE TYPE pidflo;

CREATE FUNCTION pidflo_in(cstring) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 170;
COMMENT ON FUNCTION pidflo_in IS 'Internal: text input';

CREATE FUNCTION pidflo_out(pidflo) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 130;
COMMENT ON FUNCTION pidflo_out IS 'Internal: text output';

CREATE FUNCTION pidflo_recv(internal) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 170;
COMMENT ON FUNCTION pidflo_recv IS 'Internal: binary input';

CREATE FUNCTION pidflo_send(pidflo) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 130;
COMMENT ON FUNCTION pidflo_send IS 'Internal: binary output';

CREATE TYPE pidflo (
    INPUT = pidflo_in, OUTPUT = pidflo_out, RECEIVE = pidflo_recv, SEND = pidflo_send,
    INTERNALLENGTH = VARIABLE, ALIGNMENT = int4, STORAGE = extended
);
COMMENT ON TYPE pidflo IS
    'A whole PIDF-LO location object, parsed once. Layout, prefixes and comments go; all content stays.';

CREATE FUNCTION pidflo_parse(document text) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_parse_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 170;
COMMENT ON FUNCTION pidflo_parse(text) IS
    'Reads the one location object in XML text. A declared encoding is ignored, as text is decoded already.';

CREATE FUNCTION pidflo_parse(document bytea) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_parse_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 170;
COMMENT ON FUNCTION pidflo_parse(bytea) IS
    'Reads the one location object in XML bytes, which follow their byte order mark or declared encoding.';

CREATE FUNCTION pidflo_try_parse(document text) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_try_parse_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 170;
COMMENT ON FUNCTION pidflo_try_parse(text) IS 'As pidflo_parse, with NULL instead of an error.';

CREATE FUNCTION pidflo_try_parse(document bytea) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_try_parse_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 170;
COMMENT ON FUNCTION pidflo_try_parse(bytea) IS 'As pidflo_parse, with NULL instead of an error.';

CREATE FUNCTION pidflo_validate(document text)
    RETURNS TABLE (severity text, code text, line int, message text, reference text)
    AS 'MODULE_PATHNAME', 'pidflo_validate_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300 ROWS 2;
COMMENT ON FUNCTION pidflo_validate(text) IS
    'An error row if the document would be refused, and a warning row for each repair or broken rule. No rows if it conforms.';

CREATE FUNCTION pidflo_validate(document bytea)
    RETURNS TABLE (severity text, code text, line int, message text, reference text)
    AS 'MODULE_PATHNAME', 'pidflo_validate_bytes'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300 ROWS 2;
COMMENT ON FUNCTION pidflo_validate(bytea) IS 'The same for bytes.';

CREATE FUNCTION pidflo_as_xml(loc pidflo, indent boolean DEFAULT true) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 130;
COMMENT ON FUNCTION pidflo_as_xml IS 'The document as PIDF-LO, indented for reading by default.';

CREATE FUNCTION pidflo_cast_from_xml(xml) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_parse_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 170;
COMMENT ON FUNCTION pidflo_cast_from_xml IS 'Internal: the cast from xml';

CREATE FUNCTION pidflo_cast_to_text(pidflo) RETURNS text
    AS 'MODULE_PATHNAME', 'pidflo_as_xml' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 130;
COMMENT ON FUNCTION pidflo_cast_to_text IS 'Internal: the cast to text';

CREATE FUNCTION pidflo_cast_to_xml(pidflo) RETURNS xml
    AS 'MODULE_PATHNAME', 'pidflo_as_xml' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 130;
COMMENT ON FUNCTION pidflo_cast_to_xml IS 'Internal: the cast to xml';

CREATE CAST (text AS pidflo) WITH FUNCTION pidflo_parse(text) AS ASSIGNMENT;
COMMENT ON CAST (text AS pidflo) IS 'As pidflo_parse.';
CREATE CAST (varchar AS pidflo) WITH FUNCTION pidflo_parse(text) AS ASSIGNMENT;
COMMENT ON CAST (varchar AS pidflo) IS 'As pidflo_parse. Some drivers send strings as varchar.';
CREATE CAST (xml AS pidflo) WITH FUNCTION pidflo_cast_from_xml(xml) AS ASSIGNMENT;
COMMENT ON CAST (xml AS pidflo) IS 'As pidflo_parse.';
CREATE CAST (pidflo AS text) WITH FUNCTION pidflo_cast_to_text(pidflo) AS ASSIGNMENT;
COMMENT ON CAST (pidflo AS text) IS 'PIDF-LO that reads back as an equal value.';
CREATE CAST (pidflo AS xml) WITH FUNCTION pidflo_cast_to_xml(pidflo) AS ASSIGNMENT;
COMMENT ON CAST (pidflo AS xml) IS 'The same text as xml, for xpath.';


CREATE FUNCTION pidflo_is_outdated(loc pidflo) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 350;
COMMENT ON FUNCTION pidflo_is_outdated(pidflo) IS
'Whether this version would store the document differently from the one that did. loc::text::pidflo is then the corrected value.';
