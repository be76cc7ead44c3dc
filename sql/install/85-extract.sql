-- Finding locations in messages

CREATE FUNCTION pidflo_extract(message text)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text)
AS 'MODULE_PATHNAME', 'pidflo_extract_text'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_extract(text) IS
'Every location object in a SIP or HTTP message, a MIME body, a log or CSV export of them, a JSON or XML envelope, or an AML message. Parts that a Geolocation header names come first, then the rest in order. A part that cannot be read with certainty is a row with an error and no location. References are never followed.';

CREATE FUNCTION pidflo_extract(message bytea)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text)
AS 'MODULE_PATHNAME', 'pidflo_extract_bytea'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_extract(bytea) IS
'The same for a message as it was sent or saved. Each part is decoded by its byte order mark, its charset or its XML declaration, and may stand beside binary parts.';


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
