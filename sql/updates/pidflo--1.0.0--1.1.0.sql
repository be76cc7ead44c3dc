\echo Use "ALTER EXTENSION pidflo UPDATE" to load this file. \quit

-- Every change to sql/install since 1.0.0 is repeated here. Users' views, generated columns and
-- indexes depend on the released objects, so those are altered or replaced, and never dropped.

-- The type

CREATE FUNCTION pidflo_is_outdated(loc pidflo) RETURNS boolean
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 350;
COMMENT ON FUNCTION pidflo_is_outdated(pidflo) IS
'Whether this version would store the document differently from the one that did. loc::text::pidflo is then the corrected value.';

-- Making a location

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

-- Geocoding

-- The planner forgets that a hash join works out the key of every address point. This cost makes up
-- for that, so that it takes an index on the key.
CREATE FUNCTION pidflo_street_key(civic jsonb) RETURNS text
AS 'MODULE_PATHNAME', 'pidflo_street_key_jsonb' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION pidflo_street_key(jsonb) IS
'Text that is equal for two spellings of one house number and street. It leaves out the town, floor and unit. NULL with no street. Its output never changes, so it can be indexed.';

CREATE FUNCTION pidflo_street_key(loc pidflo) RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_street_key(pidflo) IS
'The street key of pidflo_civic(loc).';

CREATE FUNCTION pidflo_civic_from_nena("row" jsonb) RETURNS jsonb
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION pidflo_civic_from_nena(jsonb) IS
'Address fields from to_jsonb of one of NENA''s address points, with the columns of version 2 or 3 in any letter case.';

CREATE FUNCTION pidflo_civic_check(civic jsonb, reference jsonb,
                                   OUT valid text[], OUT invalid text[], OUT unchecked text[])
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 250;
COMMENT ON FUNCTION pidflo_civic_check(jsonb, jsonb) IS
'The names of the address''s fields that agree with the reference in any spelling, that disagree, and that the reference says nothing about.';

CREATE FUNCTION pidflo_with_position(loc pidflo, geom geometry, radius float8 DEFAULT NULL)
RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_with_position(pidflo, geometry, float8) IS
'The location with that point or polygon beside its address, in place of any position that it had, and with the method Derived. A radius makes a point a circle.';

-- Shapes

CREATE FUNCTION pidflo_distance(a pidflo, b pidflo) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 40;
COMMENT ON FUNCTION pidflo_distance(pidflo, pidflo) IS
'Metres along the geodesic between two centroids. NULL when either has no position.';

-- Dead reckoning

-- The planner puts each of these in place of pidflo_point of the function that it is named for.

CREATE FUNCTION pidflo_point_of_at(pidflo, timestamptz, interval, float8) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_at IS 'Internal: pidflo_point of pidflo_at.';

CREATE FUNCTION pidflo_point_of_at_time(pidflo, timestamptz) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_at_time IS 'Internal: pidflo_point of pidflo_at_time.';

CREATE FUNCTION pidflo_point_of_plus_interval(pidflo, interval) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_plus_interval IS 'Internal: pidflo_point of pidflo_plus_interval.';

CREATE FUNCTION pidflo_point_of_minus_interval(pidflo, interval) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION pidflo_point_of_minus_interval IS 'Internal: pidflo_point of pidflo_minus_interval.';

CREATE FUNCTION pidflo_point_support(internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION pidflo_point_support IS 'Internal: takes the point of a moved location in one call.';
ALTER FUNCTION pidflo_point(pidflo) SUPPORT pidflo_point_support;

-- Prediction

CREATE FUNCTION pidflo_predict(loc pidflo, t timestamptz, max_age interval DEFAULT NULL,
                               mover text DEFAULT 'road')
RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_predict(pidflo, timestamptz, interval, text) IS
'A region that holds a real target at time t, earlier or later, as often as its confidence says. The mover is road, foot or sea. NULL with no position or no timestamp, or when t is further than max_age from it.';

CREATE FUNCTION pidflo_estimate_at_final(internal) RETURNS pidflo
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_estimate_at_final(internal) IS
'Internal: the result of pidflo_estimate_at.';

CREATE FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz) IS
'Internal: adds a row to pidflo_estimate_at.';

CREATE AGGREGATE pidflo_estimate_at(loc pidflo, t timestamptz) (
    SFUNC = pidflo_estimate_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_estimate_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_estimate_at(pidflo, timestamptz) IS
'A region that holds a road vehicle at time t, from the best fix on each side. It follows their stated velocities, and trusts a good fix over a poor one. With fixes on one side only, it is their prediction. Rows may come in any order.';

CREATE FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval) IS
'Internal: adds a row to pidflo_estimate_at.';

CREATE AGGREGATE pidflo_estimate_at(loc pidflo, t timestamptz, max_age interval) (
    SFUNC = pidflo_estimate_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_estimate_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_estimate_at(pidflo, timestamptz, interval) IS
'The same, counting only the fixes within max_age of t. NULL when there is none.';

CREATE FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval, text)
RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 3;
COMMENT ON FUNCTION pidflo_estimate_at_step(internal, pidflo, timestamptz, interval, text) IS
'Internal: adds a row to pidflo_estimate_at.';

CREATE AGGREGATE pidflo_estimate_at(loc pidflo, t timestamptz, max_age interval, mover text) (
    SFUNC = pidflo_estimate_at_step, STYPE = internal, SSPACE = 600,
    COMBINEFUNC = pidflo_position_at_combine,
    SERIALFUNC = pidflo_position_at_serialize, DESERIALFUNC = pidflo_position_at_deserialize,
    FINALFUNC = pidflo_estimate_at_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE pidflo_estimate_at(pidflo, timestamptz, interval, text) IS
'The same for a mover that is road, foot or sea. A NULL max_age is no limit.';

-- Trajectories

CREATE FUNCTION pidflo_trips(track geometry, max_gap interval)
RETURNS TABLE (ordinal integer, track geometry)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 10;
COMMENT ON FUNCTION pidflo_trips(geometry, interval) IS
'A trajectory split wherever two fixes are more than max_gap apart, in order. A lone fix is no trip.';

CREATE FUNCTION pidflo_visits(track geometry, region geometry)
RETURNS TABLE (entered_at timestamptz, left_at timestamptz)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 2;
COMMENT ON FUNCTION pidflo_visits(geometry, geometry) IS
'Each time that a trajectory is inside a polygon or multipolygon, with the crossings found between fixes. A visit is cut off where the track starts or ends.';

CREATE FUNCTION pidflo_stops(track geometry, radius float8, min_duration interval)
RETURNS TABLE (started_at timestamptz, ended_at timestamptz, center geometry)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 10;
COMMENT ON FUNCTION pidflo_stops(geometry, float8, interval) IS
'Where a trajectory stays put: runs of fixes that last min_duration or longer, and are all within radius metres of their center.';

CREATE FUNCTION pidflo_closest_approach(a geometry, b geometry,
                                        OUT reached_at timestamptz, OUT distance float8)
RETURNS record
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_closest_approach(geometry, geometry) IS
'When two trajectories are nearest each other at one time, and their distance then in metres over the ground. NULL when they have no time in common.';

CREATE FUNCTION pidflo_resample(track geometry, step interval) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pidflo_resample(geometry, interval) IS
'A trajectory at each multiple of step since 1970 that lies within it. NULL with fewer than two of them.';

-- Uncertainty

CREATE FUNCTION pidflo_probability(loc pidflo, region geometry, model text) RETURNS float8
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 120;
COMMENT ON FUNCTION pidflo_probability(pidflo, geometry, text) IS
'The same under a model. rfc7459 is the form without one. normal is the mass of the Gaussian of which a circle, ellipse, sphere or ellipsoid holds its stated share; other shapes, and a rectangular pdf, get the answer of rfc7459.';

CREATE FUNCTION pidflo_cells(loc pidflo, zoom integer)
RETURNS TABLE (zoom integer, x integer, y integer, share float8)
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 4;
COMMENT ON FUNCTION pidflo_cells(pidflo, integer) IS
'How the location spreads over XYZ map tiles: by its Gaussian, or else by area. The shares sum to 1. It drops to a coarser zoom to stay within 256 rows.';

-- Searching

CREATE FUNCTION pidflo_reach_diagonal(pidflo, float8) RETURNS geometry
AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION pidflo_reach_diagonal(pidflo, float8) IS
'Internal: a line whose box holds all that is within that many metres of the centroid.';

COMMENT ON FUNCTION pidflo_point_dwithin IS
    'Whether the centroid is within that many metres of a point. Uses the index, or in a join PostGIS''s index on the points.';

COMMENT ON FUNCTION pidflo_intersects_at IS
'Whether dead reckoning puts the target in the area at time t: whether pidflo_at(loc, t, max_age) meets the geometry. Uses the index.';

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

-- Finding locations in messages

COMMENT ON FUNCTION pidflo_extract(text) IS
'Every location object in a SIP or HTTP message, a MIME body, a log or CSV export of them, a JSON or XML envelope, or an AML message. Parts that a Geolocation header names come first, then the rest in order. A part that cannot be read with certainty is a row with an error and no location. References are never followed.';

CREATE FUNCTION pidflo_records(message text)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text, warnings text[],
               call_id text, emergency_call_id text, incident_id text, received_at timestamptz,
               sender text, context jsonb, document text)
AS 'MODULE_PATHNAME', 'pidflo_records_text'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_records(text) IS
'The rows of pidflo_extract, each with its call: its identifiers, when it was received, who sent it, the codes of its warnings, and its text as sent.';

CREATE FUNCTION pidflo_records(message bytea)
RETURNS TABLE (ordinal integer, content_id text, location pidflo, error text, warnings text[],
               call_id text, emergency_call_id text, incident_id text, received_at timestamptz,
               sender text, context jsonb, document text)
AS 'MODULE_PATHNAME', 'pidflo_records_bytea'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION pidflo_records(bytea) IS
'The same for a message as it was sent or saved, decoded as pidflo_extract decodes it.';

-- Export

-- Not STRICT, so that it inlines.
CREATE OR REPLACE FUNCTION pidflo_as_geojson(loc pidflo, segments int DEFAULT 32) RETURNS jsonb
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 500
    RETURN CASE WHEN segments IS NOT NULL THEN pidflo_feature(loc, pidflo_geometry(loc, segments)) END;

-- Costs

ALTER FUNCTION pidflo_in(cstring) COST 170;
ALTER FUNCTION pidflo_recv(internal) COST 170;
ALTER FUNCTION pidflo_parse(text) COST 170;
ALTER FUNCTION pidflo_parse(bytea) COST 170;
ALTER FUNCTION pidflo_try_parse(text) COST 170;
ALTER FUNCTION pidflo_try_parse(bytea) COST 170;
ALTER FUNCTION pidflo_cast_from_xml(xml) COST 170;
ALTER FUNCTION pidflo_validate(text) COST 300;
ALTER FUNCTION pidflo_validate(bytea) COST 300;
ALTER FUNCTION pidflo_cast_to_jsonb(pidflo) COST 110;
ALTER FUNCTION pidflo_locations(pidflo) COST 100;
ALTER FUNCTION pidflo_pick(pidflo, text, boolean) COST 20;
ALTER FUNCTION pidflo_entity(pidflo) COST 6;
ALTER FUNCTION pidflo_point(pidflo) COST 6;
ALTER FUNCTION pidflo_feature(pidflo, geometry) COST 450;

COMMENT ON AGGREGATE max(pidflo) IS
    'The latest, unless a value has no time: such a value sorts after all others, and is the result.';
COMMENT ON CAST (jsonb AS pidflo) IS 'Reads that form, with the checks of XML. What pidflo 1.0 accepted is still read.';
