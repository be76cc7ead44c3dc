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

CREATE FUNCTION pidflo_reach_diagonal(pidflo, float8) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_reach_diagonal(pidflo, float8) IS
'Internal: a line whose box holds all that is within that many metres of the centroid.';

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
    'Whether the centroid is within that many metres of a point. Uses the index, or in a join PostGIS''s index on the points.';

CREATE FUNCTION pidflo_intersects_at(loc pidflo, geom geometry, t timestamptz,
                                     max_age interval DEFAULT NULL) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 150 SUPPORT pidflo_support;
COMMENT ON FUNCTION pidflo_intersects_at IS
    'Whether dead reckoning puts the target in the area at time t: whether pidflo_at(loc, t, max_age) meets the geometry. Uses the index.';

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

CREATE FUNCTION pidflo_may_be_in(loc pidflo, geom geometry, t timestamptz,
                                 max_age interval DEFAULT NULL, mover text DEFAULT 'road')
RETURNS boolean
AS 'MODULE_PATHNAME', 'pidflo_intersects_at' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 150
SUPPORT pidflo_support;
COMMENT ON FUNCTION pidflo_may_be_in(pidflo, geometry, timestamptz, interval, text) IS
'Whether a real target may be in the area at time t: whether pidflo_predict(loc, t, max_age, mover) meets the geometry. Uses the index.';

CREATE FUNCTION pidflo_search_for(geom geometry, t timestamptz, max_age interval, mover text)
RETURNS pidflo_search
AS 'MODULE_PATHNAME', 'pidflo_search_predicted' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION pidflo_search_for(geometry, timestamptz, interval, text) IS
'Internal: the search for pidflo_may_be_in.';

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
