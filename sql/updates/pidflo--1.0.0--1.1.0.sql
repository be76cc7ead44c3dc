\echo Use "ALTER EXTENSION pidflo UPDATE" to load this file. \quit

-- Every change to sql/install since 1.0.0 is repeated here. Users' views, generated columns and
-- indexes depend on the released objects, so those are altered or replaced, and never dropped.

-- The type

CREATE FUNCTION pidflo_is_outdated(loc pidflo) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_is_outdated(pidflo) IS
'Whether this version would store the document differently from the one that did. loc::text::pidflo is then the corrected value.';

-- Finding locations in messages

COMMENT ON FUNCTION pidflo_extract(text) IS
'Every location object in a SIP or HTTP message, a MIME body, a log or CSV export of them, a JSON or XML envelope, or an AML message. Parts that a Geolocation header names come first, then the rest in order. A part that cannot be read with certainty is a row with an error and no location. References are never followed.';

CREATE FUNCTION pidflo_records(message text)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text, warnings text[],
               call_id text, emergency_call_id text, incident_id text, received_at timestamptz,
               sender text, context jsonb, document text)
AS 'MODULE_PATHNAME', 'pidflo_records_text'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_records(text) IS
'The rows of pidflo_extract, each with its call: its identifiers, when it was received, who sent it, the codes of its warnings, and its text as sent.';

CREATE FUNCTION pidflo_records(message bytea)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text, warnings text[],
               call_id text, emergency_call_id text, incident_id text, received_at timestamptz,
               sender text, context jsonb, document text)
AS 'MODULE_PATHNAME', 'pidflo_records_bytea'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_records(bytea) IS
'The same for a message as it was sent or saved, decoded as pidflo_extract decodes it.';
