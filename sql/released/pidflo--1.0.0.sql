\echo Use "CREATE EXTENSION pidflo CASCADE" to load this file. \quit

-- The type, and its ways in and out as XML.

CREATE TYPE pidflo;

CREATE FUNCTION pidflo_in(cstring) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 400;
COMMENT ON FUNCTION pidflo_in IS 'Internal: text input';

CREATE FUNCTION pidflo_out(pidflo) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 130;
COMMENT ON FUNCTION pidflo_out IS 'Internal: text output';

CREATE FUNCTION pidflo_recv(internal) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 400;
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
    AS 'MODULE_PATHNAME', 'pidflo_parse_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 400;
COMMENT ON FUNCTION pidflo_parse(text) IS
    'Reads the one location object in XML text. A declared encoding is ignored, as text is decoded already.';

CREATE FUNCTION pidflo_parse(document bytea) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_parse_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 400;
COMMENT ON FUNCTION pidflo_parse(bytea) IS
    'Reads the one location object in XML bytes, which follow their byte order mark or declared encoding.';

CREATE FUNCTION pidflo_try_parse(document text) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_try_parse_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 400;
COMMENT ON FUNCTION pidflo_try_parse(text) IS 'As pidflo_parse, with NULL instead of an error.';

CREATE FUNCTION pidflo_try_parse(document bytea) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_try_parse_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 400;
COMMENT ON FUNCTION pidflo_try_parse(bytea) IS 'As pidflo_parse, with NULL instead of an error.';

CREATE FUNCTION pidflo_validate(document text)
    RETURNS TABLE (severity text, code text, line int, message text, reference text)
    AS 'MODULE_PATHNAME', 'pidflo_validate_text'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 600 ROWS 2;
COMMENT ON FUNCTION pidflo_validate(text) IS
    'An error row if the document would be refused, and a warning row for each repair or broken rule. No rows if it conforms.';

CREATE FUNCTION pidflo_validate(document bytea)
    RETURNS TABLE (severity text, code text, line int, message text, reference text)
    AS 'MODULE_PATHNAME', 'pidflo_validate_bytes'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 600 ROWS 2;
COMMENT ON FUNCTION pidflo_validate(bytea) IS 'The same for bytes.';

CREATE FUNCTION pidflo_as_xml(loc pidflo, indent boolean DEFAULT true) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 130;
COMMENT ON FUNCTION pidflo_as_xml IS 'The document as PIDF-LO, indented for reading by default.';

CREATE FUNCTION pidflo_cast_from_xml(xml) RETURNS pidflo
    AS 'MODULE_PATHNAME', 'pidflo_parse_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 400;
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
COMMENT ON AGGREGATE max(pidflo) IS 'The latest. A value with no time sorts after all others.';

-- The lossless jsonb form.

CREATE FUNCTION pidflo_cast_to_jsonb(pidflo) RETURNS jsonb
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_cast_to_jsonb IS 'Internal: the cast to jsonb';

CREATE FUNCTION pidflo_cast_from_jsonb(jsonb) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 800;
COMMENT ON FUNCTION pidflo_cast_from_jsonb IS 'Internal: the cast from jsonb';

CREATE CAST (pidflo AS jsonb) WITH FUNCTION pidflo_cast_to_jsonb(pidflo) AS ASSIGNMENT;
COMMENT ON CAST (pidflo AS jsonb) IS 'The whole document, keyed by element name. It loses nothing.';
CREATE CAST (jsonb AS pidflo) WITH FUNCTION pidflo_cast_from_jsonb(jsonb) AS ASSIGNMENT;
COMMENT ON CAST (jsonb AS pidflo) IS 'Reads that form, as strictly as XML.';

-- Who, when and how: what the primary location says besides its shape and address.

CREATE FUNCTION pidflo_locations(loc pidflo) RETURNS TABLE (rank int, holder text, id text, location pidflo)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 550 ROWS 2;
COMMENT ON FUNCTION pidflo_locations IS
    'Each location of the document as a document of its own, in order of priority: devices, tuples, persons.';

CREATE FUNCTION pidflo_pick(loc pidflo, holder text DEFAULT NULL, positioned boolean DEFAULT false) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 550;
COMMENT ON FUNCTION pidflo_pick IS
    'The first of pidflo_locations that has that holder (device, tuple or person) and, if asked, a position.';

CREATE FUNCTION pidflo_entity(loc pidflo) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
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

-- A document from SQL values.

CREATE FUNCTION pidflo_make(
    geom geometry DEFAULT NULL, radius float8 DEFAULT NULL, entity text DEFAULT NULL,
    measured_at timestamptz DEFAULT NULL, method text DEFAULT NULL, confidence float8 DEFAULT NULL,
    speed float8 DEFAULT NULL, heading float8 DEFAULT NULL, civic jsonb DEFAULT NULL,
    vertical_uncertainty float8 DEFAULT NULL
) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION pidflo_make IS
    'A location from a point, polygon or address. A radius makes a point a circle; a vertical uncertainty makes that an ellipsoid, and a polygon a prism, centred on its Z. NULL with no geometry, address or motion.';

CREATE FUNCTION pidflo_kind(loc pidflo) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_kind(pidflo) IS
    'The kind of shape: point, circle, ellipse, arcband, polygon, sphere, ellipsoid or prism. NULL with no position.';

CREATE TYPE pidflo_shape AS (
    kind text,
    longitude float8,
    latitude float8,
    altitude float8,
    radius float8,
    semi_major float8,
    semi_minor float8,
    semi_vertical float8,
    orientation float8,
    inner_radius float8,
    outer_radius float8,
    start_angle float8,
    opening_angle float8,
    height float8
);
COMMENT ON TYPE pidflo_shape IS
    'The parameters of a shape, in metres and degrees. Those that its kind does not have are NULL.';

CREATE FUNCTION pidflo_shape(loc pidflo) RETURNS pidflo_shape
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION pidflo_shape(pidflo) IS
    'The exact parameters of the shape. Longitude, latitude and altitude are those of its pos, which a polygon or prism does not have. NULL with no position.';

CREATE FUNCTION pidflo_point(loc pidflo) RETURNS geometry
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 12;
COMMENT ON FUNCTION pidflo_point(pidflo) IS
    'The centroid as a 2D Point (RFC 7459 5.1). That of an arc band or a concave polygon can lie outside it. NULL with no position.';

CREATE FUNCTION pidflo_longitude(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_longitude(pidflo) IS 'The longitude of the centroid, in degrees east.';

CREATE FUNCTION pidflo_latitude(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_latitude(pidflo) IS 'The latitude of the centroid, in degrees north.';

CREATE FUNCTION pidflo_altitude(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_altitude(pidflo) IS
    'Metres from the WGS 84 ellipsoid up to the centroid, which for a prism is at half its height. NULL if the document gives no altitude.';

CREATE FUNCTION pidflo_uncertainty(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION pidflo_uncertainty(pidflo) IS
    'The radius in metres of the circle about the centroid that holds the footprint (RFC 7459 5.2). NULL for a point.';

CREATE FUNCTION pidflo_vertical_uncertainty(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_vertical_uncertainty(pidflo) IS
    'Half the vertical extent of a sphere, ellipsoid or prism, in metres. NULL for every other shape.';

CREATE FUNCTION pidflo_area(loc pidflo) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION pidflo_area(pidflo) IS
    'Square metres of the exact footprint, not of the polygon drawn for it. 0 for a point.';

CREATE FUNCTION pidflo_geometry(loc pidflo, segments integer DEFAULT 32) RETURNS geometry
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION pidflo_geometry(pidflo, integer) IS
    'The 2D footprint in SRID 4326: a valid counter-clockwise Polygon, a MultiPolygon where the antimeridian splits it, or a Point for a shape of no area. A curve gets that many segments for a full turn, from 3 to 100000. NULL with no position.';

CREATE FUNCTION pidflo_geometry_3d(loc pidflo, segments integer DEFAULT 32) RETURNS geometry
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION pidflo_geometry_3d(pidflo, integer) IS
    'A closed PolyhedralSurface Z for a sphere, ellipsoid or prism, and otherwise the footprint at its altitude. Segments are from 3 to 1024. NULL with no altitude.';

CREATE FUNCTION pidflo_cast_to_geometry(loc pidflo) RETURNS geometry
    AS 'MODULE_PATHNAME', 'pidflo_geometry' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 35;
COMMENT ON FUNCTION pidflo_cast_to_geometry(pidflo) IS 'Internal: the cast to geometry.';

CREATE CAST (pidflo AS geometry) WITH FUNCTION pidflo_cast_to_geometry(pidflo) AS ASSIGNMENT;
COMMENT ON CAST (pidflo AS geometry) IS 'The footprint, as pidflo_geometry draws it by default.';

CREATE FUNCTION pidflo_cast_to_geography(loc pidflo) RETURNS geography
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_cast_to_geography(pidflo) IS 'Internal: the cast to geography.';

CREATE CAST (pidflo AS geography) WITH FUNCTION pidflo_cast_to_geography(pidflo) AS ASSIGNMENT;
COMMENT ON CAST (pidflo AS geography) IS
    'The footprint, not split at the antimeridian. NULL for a shape that does not fit in the hemisphere about its centroid.';
-- Relative locations (RFC 7035)

CREATE FUNCTION pidflo_is_relative(loc pidflo) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_is_relative IS
    'Whether the location is stated as an offset from a reference (RFC 7035).';

CREATE FUNCTION pidflo_resolve(loc pidflo, anchor geometry DEFAULT NULL) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 150;
COMMENT ON FUNCTION pidflo_resolve IS
    'A relative location as an absolute one. The anchor, a point or polygon, stands for the '
    'reference''s position; NULL when there is neither. An absolute location stays where it is.';

CREATE FUNCTION pidflo_baseline(loc pidflo) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_baseline IS
    'The coarse position or address that a relative location refines; NULL when it has none.';

CREATE FUNCTION pidflo_reference(loc pidflo) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_reference IS
    'What a relative location is measured from, with the frame''s orientation and motion. An '
    'address is the baseline''s with the reference''s fields laid over it.';

CREATE FUNCTION pidflo_offset(loc pidflo, segments integer DEFAULT 32) RETURNS geometry
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 150;
COMMENT ON FUNCTION pidflo_offset IS
    'The footprint of a relative location''s offset, in metres along the frame''s x and y (SRID 0).';

CREATE FUNCTION pidflo_relative_to(loc pidflo, reference pidflo) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION pidflo_relative_to IS
    'The location written as an offset from the reference, with a baseline around both. NULL when '
    'either has no position, or the reference''s frame does not reach that far.';

CREATE TYPE pidflo_map AS (
    url text,
    media_type text,
    origin float8[],
    orientation float8,
    scale float8[]
);
COMMENT ON TYPE pidflo_map IS
    'A floor plan or other map: where the reference is on it, its angle, and its units per metre.';

CREATE FUNCTION pidflo_map(loc pidflo) RETURNS pidflo_map
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 75;
COMMENT ON FUNCTION pidflo_map IS
    'A relative location''s map, as stated; NULL when it has none. The URL is never fetched.';

CREATE FUNCTION pidflo_to_map(loc pidflo, segments integer DEFAULT 32) RETURNS geometry
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 150;
COMMENT ON FUNCTION pidflo_to_map IS
    'The footprint of the offset in the coordinates of its map (SRID 0); NULL with no usable map.';

CREATE FUNCTION pidflo_from_map_uncut(loc pidflo, geom geometry, anchor geometry) RETURNS geometry
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 200;
COMMENT ON FUNCTION pidflo_from_map_uncut IS
    'Internal: pidflo_from_map for straight edges, with longitudes that run on past 180.';

-- ST_WrapX takes no triangle or surface, so those become polygons first.
CREATE FUNCTION pidflo_cut_at_antimeridian(geom geometry) RETURNS geometry
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 50
RETURN CASE WHEN ST_XMax(geom) > 180 THEN ST_WrapX(ST_ForceSFS(geom), 180, -360)
            WHEN ST_XMin(geom) < -180 THEN ST_WrapX(ST_ForceSFS(geom), -180, 360)
            ELSE geom END;
COMMENT ON FUNCTION pidflo_cut_at_antimeridian IS
    'Internal: splits off what lies past longitude 180, and moves it to the other side.';

CREATE FUNCTION pidflo_from_map(loc pidflo, geom geometry, anchor geometry DEFAULT NULL)
    RETURNS geometry LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 250
RETURN pidflo_cut_at_antimeridian(pidflo_from_map_uncut(loc, ST_CurveToLine(geom), anchor));
COMMENT ON FUNCTION pidflo_from_map IS
    'Any geometry in the coordinates of the location''s map, as longitude and latitude (SRID 4326). '
    'NULL with no usable map, or with a civic reference and no anchor.';
CREATE FUNCTION pidflo_at(
    loc pidflo, t timestamptz, max_age interval DEFAULT NULL, drift float8 DEFAULT 0
) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_at(pidflo, timestamptz, interval, float8) IS
'The location at time t, earlier or later, going by its speed and heading. With a speed alone it grows instead, and it always grows by drift metres a second. NULL with no position or no timestamp, or when t is further than max_age from the timestamp.';

CREATE FUNCTION pidflo_at_time(loc pidflo, t timestamptz) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_at_time(pidflo, timestamptz) IS 'Internal: the @ operator.';

CREATE OPERATOR @ (LEFTARG = pidflo, RIGHTARG = timestamptz, FUNCTION = pidflo_at_time);
COMMENT ON OPERATOR @ (pidflo, timestamptz) IS
'The location at that time, as pidflo_at gives it with no max_age and no drift.';

CREATE FUNCTION pidflo_plus_interval(loc pidflo, span interval) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_plus_interval(pidflo, interval) IS 'Internal: the + operator.';

CREATE OPERATOR + (LEFTARG = pidflo, RIGHTARG = interval, FUNCTION = pidflo_plus_interval);
COMMENT ON OPERATOR + (pidflo, interval) IS
'The location that much later, going by its speed and heading. It needs no timestamp. NULL with no position.';

CREATE FUNCTION pidflo_minus_interval(loc pidflo, span interval) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION pidflo_minus_interval(pidflo, interval) IS 'Internal: the - operator.';

CREATE OPERATOR - (LEFTARG = pidflo, RIGHTARG = interval, FUNCTION = pidflo_minus_interval);
COMMENT ON OPERATOR - (pidflo, interval) IS
'The location that much earlier, going by its speed and heading. It needs no timestamp. NULL with no position.';

CREATE FUNCTION pidflo_interpolate(a pidflo, b pidflo, t timestamptz) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_interpolate(pidflo, pidflo, timestamptz) IS
'The location at time t on the geodesic between two fixes, given in either order: a circle whose radius goes linearly between their uncertainties, with the speed and heading of the leg. NULL when t is outside their span, or when either has no position or no timestamp.';

CREATE FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz) IS
'Internal: adds a row to pidflo_position_at.';

CREATE FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz, interval) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_position_at_step(internal, pidflo, timestamptz, interval) IS
'Internal: adds a row to pidflo_position_at with a max_age.';

CREATE FUNCTION pidflo_position_at_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_position_at_combine(internal, internal) IS
'Internal: merges two states of pidflo_position_at.';

CREATE FUNCTION pidflo_position_at_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_position_at_serialize(internal) IS
'Internal: writes a state of pidflo_position_at for another process.';

CREATE FUNCTION pidflo_position_at_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_position_at_deserialize(bytea, internal) IS
'Internal: reads a state of pidflo_position_at from another process.';

CREATE FUNCTION pidflo_position_at_final(internal) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_position_at_final(internal) IS
'Internal: the result of pidflo_position_at.';

CREATE AGGREGATE pidflo_position_at(loc pidflo, t timestamptz) (
    SFUNC = pidflo_position_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_position_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_position_at(pidflo, timestamptz) IS
'Where the target was at time t: a fix at t itself, else interpolated between the fixes either side, else extrapolated from the nearest. Rows may come in any order, and those with no position or no timestamp do not count.';

CREATE AGGREGATE pidflo_position_at(loc pidflo, t timestamptz, max_age interval) (
    SFUNC = pidflo_position_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_position_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_position_at(pidflo, timestamptz, interval) IS
'Where the target was at time t, counting only the fixes within max_age of t. NULL when there is none.';

CREATE FUNCTION pidflo_track_step(internal, pidflo) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_track_step(internal, pidflo) IS 'Internal: adds a row to pidflo_track.';

CREATE FUNCTION pidflo_track_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_track_combine(internal, internal) IS
'Internal: merges two states of pidflo_track.';

CREATE FUNCTION pidflo_track_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_track_serialize(internal) IS
'Internal: writes a state of pidflo_track for another process.';

CREATE FUNCTION pidflo_track_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_track_deserialize(bytea, internal) IS
'Internal: reads a state of pidflo_track from another process.';

CREATE FUNCTION pidflo_track_final(internal) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_track_final(internal) IS 'Internal: the result of pidflo_track.';

CREATE AGGREGATE pidflo_track(loc pidflo) (
    SFUNC = pidflo_track_step, STYPE = internal, SSPACE = 16384,
    COMBINEFUNC = pidflo_track_combine,
    SERIALFUNC = pidflo_track_serialize, DESERIALFUNC = pidflo_track_deserialize,
    FINALFUNC = pidflo_track_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_track(pidflo) IS
'The fixes as a PostGIS trajectory: a LineString M of their centroids in time order, with M in seconds since 1970 and one vertex an instant. Rows may come in any order. NULL with fewer than two instants.';

CREATE FUNCTION pidflo_to_circle(loc pidflo) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION pidflo_to_circle(pidflo) IS
'The circle about the centroid that holds the shape, or the sphere for a solid, at the same confidence (RFC 7459 5.2). A point stays a point. NULL with no position.';

CREATE FUNCTION pidflo_to_2d(loc pidflo) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION pidflo_to_2d(pidflo) IS
'The location without its altitude. The confidence C of a solid becomes C^(2/3) (RFC 7459 5.3). NULL with no position.';

CREATE FUNCTION pidflo_at_confidence(loc pidflo, confidence float8, assume_pdf text DEFAULT NULL)
RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 35;
COMMENT ON FUNCTION pidflo_at_confidence(pidflo, float8, text) IS
'A circle, ellipse, sphere or ellipsoid rescaled to that percentage (RFC 7459 5.4). assume_pdf, normal or rectangular, stands in for an unknown pdf. NULL for any other shape, an unknown confidence or pdf, or a rectangular pdf made larger.';

CREATE FUNCTION pidflo_overlap(loc pidflo, region geometry) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_overlap(pidflo, geometry) IS
'The share of the area of the footprint that is inside a polygon or multipolygon, from 0 to 1 and right to 0.001. For a point it is 1 if the region covers it, else 0. NULL with no position.';

CREATE FUNCTION pidflo_probability(loc pidflo, region geometry) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120;
COMMENT ON FUNCTION pidflo_probability(pidflo, geometry) IS
'The probability, from 0 to 1, that the target is inside a polygon or multipolygon (RFC 7459 5.5): confidence times overlap, in 2D, after rescaling a normal distribution to 95%. NULL with no position or no confidence, as for most points.';

-- Searching: the conditions, their estimates, and the GiST class that serves them.

CREATE FUNCTION pidflo_analyze(internal) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_analyze IS 'Internal: gathers statistics on positions and times.';
ALTER TYPE pidflo SET (ANALYZE = pidflo_analyze);

CREATE FUNCTION pidflo_selectivity(internal, oid, internal, integer) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_selectivity IS 'Internal: estimates the rows that an operator matches.';

CREATE FUNCTION pidflo_join_selectivity(internal, oid, internal, smallint, internal) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_join_selectivity IS 'Internal: estimates the rows of a join.';

-- They trust their operator's argument types, and older servers let any role attach one to its own.
REVOKE EXECUTE ON FUNCTION pidflo_selectivity, pidflo_join_selectivity FROM PUBLIC;

CREATE FUNCTION pidflo_support(internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_support IS
    'Internal: estimates the rows that a function matches, and lets it use an index.';

-- Operators

CREATE FUNCTION pidflo_box_overlaps(loc pidflo, geom geometry) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5 SUPPORT pidflo_support;
COMMENT ON FUNCTION pidflo_box_overlaps(pidflo, geometry) IS 'Internal: loc && geom.';

CREATE FUNCTION pidflo_box_overlaps(geom geometry, loc pidflo) RETURNS boolean
AS 'MODULE_PATHNAME', 'pidflo_box_overlaps_commuted'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5 SUPPORT pidflo_support;
COMMENT ON FUNCTION pidflo_box_overlaps(geometry, pidflo) IS 'Internal: geom && loc.';

CREATE OPERATOR && (
    LEFTARG = pidflo, RIGHTARG = geometry, FUNCTION = pidflo_box_overlaps, COMMUTATOR = &&,
    RESTRICT = pidflo_selectivity, JOIN = pidflo_join_selectivity);
CREATE OPERATOR && (
    LEFTARG = geometry, RIGHTARG = pidflo, FUNCTION = pidflo_box_overlaps, COMMUTATOR = &&,
    RESTRICT = pidflo_selectivity, JOIN = pidflo_join_selectivity);
COMMENT ON OPERATOR && (pidflo, geometry) IS
    'Whether the bounding boxes of the footprint and the geometry overlap. Uses the index.';
COMMENT ON OPERATOR && (geometry, pidflo) IS
    'Whether the bounding boxes of the geometry and the footprint overlap. Uses the index.';

-- The cost includes the search that it starts, which the planner takes for far cheaper than it is.
CREATE FUNCTION pidflo_box_diagonal(pidflo) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_box_diagonal IS
    'Internal: a line whose box holds the footprint, for searching an index on geometry.';

-- An operator on tstzrange itself would be preferred to the server's own in `'[a,b)' <@ period`,
-- and so break queries that have nothing to do with locations. One on a domain is not.
CREATE DOMAIN pidflo_tstzrange AS tstzrange;
COMMENT ON DOMAIN pidflo_tstzrange IS 'Internal: any tstzrange, as the right side of <@.';

CREATE FUNCTION pidflo_during(loc pidflo, period pidflo_tstzrange) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION pidflo_during IS 'Internal: loc <@ period.';

CREATE OPERATOR <@ (
    LEFTARG = pidflo, RIGHTARG = pidflo_tstzrange, FUNCTION = pidflo_during,
    RESTRICT = pidflo_selectivity, JOIN = pidflo_join_selectivity);
COMMENT ON OPERATOR <@ (pidflo, pidflo_tstzrange) IS
    'Whether the location''s time is in a tstzrange. Uses the index.';

CREATE FUNCTION pidflo_point_distance(loc pidflo, geom geometry) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 40;
COMMENT ON FUNCTION pidflo_point_distance(pidflo, geometry) IS 'Internal: loc <-> geom.';

CREATE FUNCTION pidflo_point_distance(geom geometry, loc pidflo) RETURNS float8
AS 'MODULE_PATHNAME', 'pidflo_point_distance_commuted'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 40;
COMMENT ON FUNCTION pidflo_point_distance(geometry, pidflo) IS 'Internal: geom <-> loc.';

CREATE OPERATOR <-> (
    LEFTARG = pidflo, RIGHTARG = geometry, FUNCTION = pidflo_point_distance, COMMUTATOR = <->);
CREATE OPERATOR <-> (
    LEFTARG = geometry, RIGHTARG = pidflo, FUNCTION = pidflo_point_distance, COMMUTATOR = <->);
COMMENT ON OPERATOR <-> (pidflo, geometry) IS
    'Metres along the geodesic from the centroid to a point. ORDER BY it uses the index.';
COMMENT ON OPERATOR <-> (geometry, pidflo) IS
    'Metres along the geodesic from a point to the centroid. ORDER BY it uses the index.';

-- Functions

CREATE FUNCTION pidflo_intersects(loc pidflo, geom geometry) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100
SUPPORT pidflo_support;
COMMENT ON FUNCTION pidflo_intersects IS
    'Whether the footprint meets the geometry, as ST_Intersects(loc::geometry, geom). Uses the index.';

CREATE FUNCTION pidflo_point_dwithin(loc pidflo, geom geometry, metres float8) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20
SUPPORT pidflo_support;
COMMENT ON FUNCTION pidflo_point_dwithin IS
    'Whether the centroid is within that many metres of a point. Uses the index.';

CREATE FUNCTION pidflo_intersects_at(loc pidflo, geom geometry, t timestamptz,
                                     max_age interval DEFAULT NULL) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 150 SUPPORT pidflo_support;
COMMENT ON FUNCTION pidflo_intersects_at IS
    'Whether the target may be in the area at time t: whether pidflo_at(loc, t, max_age) meets the geometry. Uses the index.';

-- An index takes one argument, so the planner packs those of the last two functions into one.

CREATE TYPE pidflo_search;

CREATE FUNCTION pidflo_search_in(cstring) RETURNS pidflo_search
AS 'MODULE_PATHNAME', 'pidflo_search_no_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_search_in IS 'Internal: refuses, as a search has no text form.';

CREATE FUNCTION pidflo_search_out(pidflo_search) RETURNS cstring
AS 'MODULE_PATHNAME', 'pidflo_search_no_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_search_out IS 'Internal: refuses, as a search has no text form.';

CREATE TYPE pidflo_search (
    INPUT = pidflo_search_in, OUTPUT = pidflo_search_out, ALIGNMENT = double);
COMMENT ON TYPE pidflo_search IS 'Internal: the arguments of a condition, as the index takes them.';

CREATE FUNCTION pidflo_search_for(geom geometry, metres float8) RETURNS pidflo_search
AS 'MODULE_PATHNAME', 'pidflo_search_near' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_search_for(geometry, float8) IS
    'Internal: the search for pidflo_point_dwithin.';

CREATE FUNCTION pidflo_search_for(geom geometry, t timestamptz, max_age interval)
RETURNS pidflo_search
AS 'MODULE_PATHNAME', 'pidflo_search_predicted' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_search_for(geometry, timestamptz, interval) IS
    'Internal: the search for pidflo_intersects_at.';

CREATE FUNCTION pidflo_may_match(pidflo, pidflo_search) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_may_match IS 'Internal: loc @@ search.';

CREATE OPERATOR @@ (
    LEFTARG = pidflo, RIGHTARG = pidflo_search, FUNCTION = pidflo_may_match,
    RESTRICT = pidflo_selectivity, JOIN = pidflo_join_selectivity);
COMMENT ON OPERATOR @@ (pidflo, pidflo_search) IS
    'Internal: whether the location''s index key leaves a match possible.';

-- The class

CREATE FUNCTION pidflo_gist_consistent(internal, pidflo, smallint, oid, internal) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_consistent IS 'Internal: tests a key against a condition.';

CREATE FUNCTION pidflo_gist_union(internal, internal) RETURNS bytea
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_union IS 'Internal: the key that holds several.';

CREATE FUNCTION pidflo_gist_compress(internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_compress IS 'Internal: the key of a location.';

CREATE FUNCTION pidflo_gist_penalty(internal, internal, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_penalty IS 'Internal: the cost of adding a key to a page.';

CREATE FUNCTION pidflo_gist_picksplit(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_picksplit IS 'Internal: divides a page.';

CREATE FUNCTION pidflo_gist_same(bytea, bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_same IS 'Internal: whether two keys are equal.';

CREATE FUNCTION pidflo_gist_distance(internal, pidflo, smallint, oid, internal) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_distance IS 'Internal: the least distance to a key.';

CREATE FUNCTION pidflo_gist_sortsupport(internal) RETURNS void
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_gist_sortsupport IS 'Internal: the order of a sorted build.';

CREATE OPERATOR CLASS pidflo_gist_ops DEFAULT FOR TYPE pidflo USING gist AS
    OPERATOR 3 && (pidflo, geometry),
    OPERATOR 8 <@ (pidflo, pidflo_tstzrange),
    OPERATOR 15 <-> (pidflo, geometry) FOR ORDER BY pg_catalog.float_ops,
    OPERATOR 40 @@ (pidflo, pidflo_search),
    FUNCTION 1 pidflo_gist_consistent(internal, pidflo, smallint, oid, internal),
    FUNCTION 2 pidflo_gist_union(internal, internal),
    FUNCTION 3 pidflo_gist_compress(internal),
    FUNCTION 5 pidflo_gist_penalty(internal, internal, internal),
    FUNCTION 6 pidflo_gist_picksplit(internal, internal),
    FUNCTION 7 pidflo_gist_same(bytea, bytea, internal),
    FUNCTION 8 pidflo_gist_distance(internal, pidflo, smallint, oid, internal),
    FUNCTION 11 pidflo_gist_sortsupport(internal),
    STORAGE bytea;
COMMENT ON OPERATOR CLASS pidflo_gist_ops USING gist IS
    'The default GiST class: one index for space, time and motion.';
-- Binary forms (RFC 7035, RFC 4776, RFC 6225)

CREATE FUNCTION pidflo_from_tlv(bytes bytea, country text DEFAULT NULL) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_from_tlv IS
    'Reads a bare run of RFC 7035 TLVs. No TLV holds the country, so give its two letters if you '
    'know them.';

CREATE FUNCTION pidflo_as_tlv(loc pidflo) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION pidflo_as_tlv IS
    'The location as RFC 7035 TLVs: baseline, reference, offset and map. The country, time, method, '
    'confidence and rules have no TLV; anything that does not fit is an error.';

CREATE FUNCTION pidflo_from_dhcp(bytes bytea, version integer DEFAULT 4) RETURNS pidflo
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_from_dhcp IS
    'Reads one whole DHCP option, with its code and length: 99, 123 or 144 in version 4, and 36 or '
    '63 in version 6.';

CREATE FUNCTION pidflo_as_dhcp(loc pidflo, option integer) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_as_dhcp IS
    'The address as DHCP option 99 or 36, or the smallest box around the position as option 123, '
    '144 or 63. Anything that does not fit is an error.';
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

-- A location's main facts all at once.

CREATE TYPE pidflo_fields AS (
    entity text, device_id text, measured_at timestamptz, method text, provider text,
    kind text, longitude float8, latitude float8, altitude float8,
    uncertainty float8, vertical_uncertainty float8, confidence float8,
    speed float8, heading float8, address text, civic jsonb
);
COMMENT ON TYPE pidflo_fields IS
    'The main facts of a location. Each is what the function of that name gives; measured_at is pidflo_time.';

CREATE FUNCTION pidflo_fields(loc pidflo) RETURNS pidflo_fields
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 60;
COMMENT ON FUNCTION pidflo_fields IS
    'The main facts as one row of plain columns, for exports and Grafana. Call it in FROM, which reads each location once.';

CREATE FUNCTION pidflo_feature(loc pidflo, footprint geometry) RETURNS jsonb
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_feature IS 'Internal: pidflo_as_geojson, given the footprint.';

CREATE FUNCTION pidflo_as_geojson(loc pidflo, segments int DEFAULT 32) RETURNS jsonb
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 1000
    RETURN pidflo_feature(loc, pidflo_geometry(loc, segments));
COMMENT ON FUNCTION pidflo_as_geojson IS
    'An RFC 7946 Feature: the footprint as pidflo_geometry draws it, or null with no position, and pidflo_fields as its properties. The time is in UTC.';
-- The names above were looked up in this extension's schema and PostGIS's, where other roles may
-- have made objects that fit better. One of those would then run as whoever calls our functions.

SET LOCAL search_path = pg_catalog, pg_temp;

DO $$
DECLARE
    stranger text;
BEGIN
    WITH members AS (
        SELECT extname, classid, objid
          FROM pg_depend JOIN pg_extension e ON (refclassid, refobjid) = (e.tableoid, e.oid)
         WHERE extname IN ('pidflo', 'postgis') AND deptype = 'e')
    SELECT pg_describe_object(refclassid, refobjid, 0) INTO stranger
      FROM members JOIN pg_depend USING (classid, objid)
     WHERE extname = 'pidflo'
       AND refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass, 'pg_type'::regclass)
       AND refobjid >= 16384 -- lower ones are the server's own
       AND (refclassid, refobjid) NOT IN (SELECT classid, objid FROM members);
    IF FOUND THEN
        RAISE 'extension pidflo would use %, which is not its own or PostGIS''s', stranger
            USING ERRCODE = 'duplicate_object', HINT = 'Rename that object or move it to another schema.';
    END IF;
END $$;
