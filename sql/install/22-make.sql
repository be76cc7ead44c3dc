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

CREATE FUNCTION pidflo_make_ellipse(
    center geometry, semi_major float8, semi_minor float8, orientation float8,
    entity text DEFAULT NULL, measured_at timestamptz DEFAULT NULL, method text DEFAULT NULL,
    confidence float8 DEFAULT NULL, speed float8 DEFAULT NULL, heading float8 DEFAULT NULL,
    civic jsonb DEFAULT NULL, vertical_uncertainty float8 DEFAULT NULL, pdf text DEFAULT NULL)
RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION pidflo_make_ellipse(geometry, float8, float8, float8, text, timestamptz, text, float8, float8, float8, jsonb, float8, text) IS
'An ellipse whose major axis has that bearing, with the options of pidflo_make and a pdf, normal or rectangular. A vertical uncertainty makes it an ellipsoid.';

CREATE FUNCTION pidflo_make_arcband(
    center geometry, inner_radius float8, outer_radius float8, start_angle float8, opening_angle float8,
    entity text DEFAULT NULL, measured_at timestamptz DEFAULT NULL, method text DEFAULT NULL,
    confidence float8 DEFAULT NULL, speed float8 DEFAULT NULL, heading float8 DEFAULT NULL,
    civic jsonb DEFAULT NULL, vertical_uncertainty float8 DEFAULT NULL, pdf text DEFAULT NULL)
RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION pidflo_make_arcband(geometry, float8, float8, float8, float8, text, timestamptz, text, float8, float8, float8, jsonb, float8, text) IS
'An arc band, such as a cell sector: between two distances from a point, and clockwise from a bearing. It has the options of pidflo_make_ellipse, but can have no vertical uncertainty.';
