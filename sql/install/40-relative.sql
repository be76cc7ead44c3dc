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
