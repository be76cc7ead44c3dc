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

