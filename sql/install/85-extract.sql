-- Finding locations in messages

CREATE FUNCTION pidflo_extract(message text)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text)
AS 'MODULE_PATHNAME', 'pidflo_extract_text'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_extract(text) IS
'Every location object in a SIP or HTTP message, a MIME body, a log of them, or a JSON or XML envelope. Parts that a Geolocation header names come first, then the rest in order. A part that cannot be read is a row with an error and no location. References are never followed.';

CREATE FUNCTION pidflo_extract(message bytea)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text)
AS 'MODULE_PATHNAME', 'pidflo_extract_bytea'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_extract(bytea) IS
'The same for a message as it was sent or saved. Each part is decoded by its byte order mark, its charset or its XML declaration, and may stand beside binary parts.';

