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

CREATE FUNCTION pidflo_probability(loc pidflo, region geometry, model text) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120;
COMMENT ON FUNCTION pidflo_probability(pidflo, geometry, text) IS
'The same under a model. rfc7459 is the form without one. normal is the mass of the Gaussian of which a circle, ellipse, sphere or ellipsoid holds its stated share; other shapes, and a rectangular pdf, get the answer of rfc7459.';

CREATE FUNCTION pidflo_cells(loc pidflo, zoom integer)
RETURNS TABLE (zoom integer, x integer, y integer, share float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 4;
COMMENT ON FUNCTION pidflo_cells(pidflo, integer) IS
'How the location spreads over XYZ map tiles: by its Gaussian, or else by area. The shares sum to 1. It drops to a coarser zoom to stay within 256 rows.';
