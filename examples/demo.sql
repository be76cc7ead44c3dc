-- What scripts/demo shows of the table that `pidflo load` has filled. Of a large one, it shows the start.

CREATE TEMPORARY VIEW named AS
SELECT id, loc, call_id, received_at, sender, regexp_replace(file, '.*/', '')
           || CASE WHEN count(*) OVER (PARTITION BY file) > 1 THEN ' #' || ordinal ELSE '' END AS file
  FROM locations;

CREATE FUNCTION pg_temp.centre(loc pidflo) RETURNS text
RETURN round(pidflo_latitude(loc)::numeric, 8) || ' ' || round(pidflo_longitude(loc)::numeric, 8);

CREATE FUNCTION pg_temp.brief(number float8) RETURNS numeric
RETURN trim_scale(round(number::numeric, 1));

SELECT count(pidflo_kind(loc)) > 0 AS has_shapes,
       count(call_id) > 0 AS has_calls,
       count(pidflo_address(loc)) > 0 AS has_addresses,
       count(*) FILTER (WHERE pidflo_is_relative(loc)) > 0 AS has_offsets,
       count(*) FILTER (WHERE pidflo_speed(loc) IS NOT NULL AND pidflo_kind(loc) IS NOT NULL) > 0
           AS has_motion,
       count(*) FILTER (WHERE pidflo_kind(loc) IS NULL AND pidflo_address(loc) IS NULL) > 0
           AS has_others
  FROM named \gset
\set most 200
\pset footer off
\echo

\if :has_calls
\echo Calls, each with its last location
SELECT call_id, min(received_at) AS received_at, min(sender) AS sender, count(*) AS locations,
       (array_agg(coalesce(pg_temp.centre(loc), pidflo_address(loc))
                  ORDER BY received_at DESC NULLS LAST, id DESC))[1] AS "last location"
  FROM named WHERE call_id IS NOT NULL GROUP BY call_id ORDER BY min(id) LIMIT :most;
\endif

\if :has_shapes
\echo Shapes as PostGIS geometry: loc::geometry
SELECT file, pidflo_kind(loc) AS shape, pg_temp.centre(loc) AS "latitude longitude",
       pg_temp.brief(pidflo_uncertainty(loc)) AS "within (m)",
       regexp_replace(ST_AsText(loc::geometry, 5), ',.*', ', ...') AS geometry
  FROM named WHERE pidflo_kind(loc) IS NOT NULL ORDER BY id LIMIT :most;
\endif

\if :has_addresses
\echo Civic addresses: pidflo_address(loc)
SELECT file, pidflo_address(loc) AS address
  FROM named WHERE pidflo_address(loc) IS NOT NULL ORDER BY id LIMIT :most;
\endif

\if :has_offsets
\echo Offsets from a reference, resolved: pidflo_resolve(loc)
SELECT file, pg_temp.brief(ST_X(shift)) || ' ' || pg_temp.brief(ST_Y(shift)) AS "offset (m)",
       pidflo_kind(resolved) AS shape,
       coalesce(pg_temp.centre(resolved), 'needs an anchor') AS "latitude longitude",
       pg_temp.brief(pidflo_uncertainty(resolved)) AS "within (m)"
  FROM named, ST_Centroid(pidflo_offset(loc)) AS shift, pidflo_resolve(loc) AS resolved
 WHERE pidflo_is_relative(loc) ORDER BY id LIMIT :most;
\endif

\if :has_motion
\qecho 'Moving targets, ten seconds on: loc + interval ''10 s'''
SELECT file, pg_temp.brief(pidflo_speed(loc)) AS "speed (m/s)",
       pg_temp.brief(pidflo_heading(loc)) AS heading,
       pg_temp.centre(later) AS "latitude longitude",
       pg_temp.brief(pidflo_uncertainty(later)) AS "within (m)"
  FROM named, LATERAL (SELECT loc + interval '10 s' AS later) AS moved
 WHERE pidflo_speed(loc) IS NOT NULL AND pidflo_kind(loc) IS NOT NULL ORDER BY id LIMIT :most;
\endif

\if :has_others
\echo With neither a position nor an address
SELECT file, pidflo_entity(loc) AS entity
  FROM named WHERE pidflo_kind(loc) IS NULL AND pidflo_address(loc) IS NULL ORDER BY id LIMIT :most;
\endif
