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
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 450;
COMMENT ON FUNCTION pidflo_feature IS 'Internal: pidflo_as_geojson, given the footprint.';

-- Not STRICT, so that it inlines.
CREATE FUNCTION pidflo_as_geojson(loc pidflo, segments int DEFAULT 32) RETURNS jsonb
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 500
    RETURN CASE WHEN segments IS NOT NULL THEN pidflo_feature(loc, pidflo_geometry(loc, segments)) END;
COMMENT ON FUNCTION pidflo_as_geojson IS
    'An RFC 7946 Feature: the footprint as pidflo_geometry draws it, or null with no position, and pidflo_fields as its properties. The time is in UTC.';
