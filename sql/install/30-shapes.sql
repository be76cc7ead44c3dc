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
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 6;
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

CREATE FUNCTION pidflo_distance(a pidflo, b pidflo) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 40;
COMMENT ON FUNCTION pidflo_distance(pidflo, pidflo) IS
'Metres along the geodesic between two centroids. NULL when either has no position.';
