-- Who, when and how: what the primary location says besides its shape and address.

CREATE FUNCTION pidflo_locations(loc pidflo) RETURNS TABLE (rank int, holder text, id text, location pidflo)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 2;
COMMENT ON FUNCTION pidflo_locations IS
    'Each location of the document as a document of its own, in order of priority: devices, tuples, persons.';

CREATE FUNCTION pidflo_pick(loc pidflo, holder text DEFAULT NULL, positioned boolean DEFAULT false) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20;
COMMENT ON FUNCTION pidflo_pick IS
    'The first of pidflo_locations that has that holder (device, tuple or person) and, if asked, a position.';

CREATE FUNCTION pidflo_entity(loc pidflo) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 6;
COMMENT ON FUNCTION pidflo_entity IS 'The URI of whoever is located.';

CREATE FUNCTION pidflo_device_id(loc pidflo) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_device_id IS 'The deviceID of the primary location''s holder.';

CREATE FUNCTION pidflo_method(loc pidflo) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_method IS
    'How the location was found, as the sender spelled it: GPS, Cell, Manual and so on.';

CREATE FUNCTION pidflo_provider(loc pidflo) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_provider IS
    'DataProviderString, else DataProviderID, else the plain text of provided-by.';

CREATE FUNCTION pidflo_time(loc pidflo) RETURNS timestamptz
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_time IS 'The primary location''s timestamp.';

CREATE FUNCTION pidflo_confidence(loc pidflo, if_absent float8 DEFAULT 95) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_confidence IS
    'The stated percentage; with none, if_absent for a region and NULL for a point or address. NULL when it is unknown or unreadable.';

CREATE FUNCTION pidflo_pdf(loc pidflo) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_pdf IS
    'How the position is distributed in its region: normal, rectangular or unknown.';

CREATE FUNCTION pidflo_speed(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_speed IS 'Metres a second.';

CREATE FUNCTION pidflo_heading(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_heading IS
    'The direction of travel, in degrees clockwise from true north, from 0 up to 360.';

CREATE TYPE pidflo_dynamic AS (
    speed float8, heading float8, heading_elevation float8,
    orientation float8, orientation_elevation float8, acceleration float8
);
COMMENT ON TYPE pidflo_dynamic IS
    'Motion in m/s, degrees and m/s^2. Heading is the way of travel, and orientation the way of facing.';

CREATE FUNCTION pidflo_dynamic(loc pidflo) RETURNS pidflo_dynamic
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION pidflo_dynamic IS
    'All of RFC 5962 motion, and the acceleration of its drafts.';

CREATE TYPE pidflo_rules AS (
    retransmission_allowed boolean, retention_expiry timestamptz, external_ruleset text, note_well text
);
COMMENT ON TYPE pidflo_rules IS 'RFC 4119 usage rules.';

CREATE FUNCTION pidflo_rules(loc pidflo) RETURNS pidflo_rules
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION pidflo_rules IS 'The usage rules as stated, with no defaults.';

CREATE FUNCTION pidflo_retain_until(loc pidflo) RETURNS timestamptz
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_retain_until IS
    'The stated expiry, else the time plus 24 hours. NULL when the expiry is unreadable. Reported, never enforced.';

