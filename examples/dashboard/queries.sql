-- All that the dashboard asks of the database, over the tables of ../district/load.

-- Each call with its last location, or with its last refused document if it has none. The two
-- tables number their rows apart, so the rejects' numbers are moved out of the way.
CREATE VIEW calls AS
SELECT id::integer, received_at, sender, routed_to, document, loc
FROM locations LEFT JOIN dispatches USING (call_id)
WHERE NOT EXISTS (SELECT FROM locations AS later
                  WHERE later.call_id = locations.call_id AND later.id > locations.id)
UNION ALL
SELECT 1000000 + id::integer, received_at, sender, routed_to, document, NULL
FROM locations_rejects LEFT JOIN dispatches USING (call_id)
WHERE NOT EXISTS (SELECT FROM locations WHERE locations.call_id = locations_rejects.call_id);

-- Web Mercator has no poles, and a careless radius can reach one.
CREATE FUNCTION in_tile(geom geometry, z integer, x integer, y integer) RETURNS geometry
    IMMUTABLE PARALLEL SAFE
    RETURN ST_AsMVTGeom(ST_Transform(ST_ClipByBox2D(geom, 'BOX(-180 -86, 180 86)'), 3857),
                        ST_TileEnvelope(z, x, y));

-- Each call is two features, its footprint and its centroid. `loc && area` uses the index.
CREATE FUNCTION call_tile(z integer, x integer, y integer) RETURNS bytea STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT ST_AsMVT(feature, 'calls')
    FROM (SELECT id, date_part('epoch', received_at) AS received, in_tile(drawn, z, x, y)
          FROM calls, LATERAL (VALUES (pidflo_geometry(loc, 64)), (pidflo_point(loc))) AS part (drawn)
          WHERE loc && ST_Transform(ST_TileEnvelope(z, x, y), 4326)) AS feature;
END;

CREATE FUNCTION district_tile(z integer, x integer, y integer) RETURNS bytea STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT ST_AsMVT(feature, 'district')
    FROM (SELECT kind, name, id, in_tile(geom, z, x, y)
          FROM (SELECT kind, name, NULL AS id, geom FROM scenery
                UNION ALL SELECT 'psap', name, id, boundary FROM psaps
                UNION ALL SELECT 'psap label', name, id, ST_Centroid(boundary) FROM psaps) AS drawn
          WHERE geom && ST_Transform(ST_TileEnvelope(z, x, y), 4326)) AS feature;
END;

-- Where and when there is something to see.
CREATE FUNCTION overview() RETURNS jsonb STABLE
BEGIN ATOMIC
    SELECT jsonb_build_object(
        'bounds', (SELECT ARRAY[ST_XMin(box), ST_YMin(box), ST_XMax(box), ST_YMax(box)]
                   FROM (SELECT ST_Extent(boundary) FROM psaps) AS extent (box)),
        'first', date_part('epoch', min(pidflo_time(loc))),
        'last', date_part('epoch', max(pidflo_time(loc))))
    FROM fixes;
END;

-- Where each unit was, between its fixes, as GeoJSON. `loc <@ range` uses the index.
CREATE FUNCTION units_at(t timestamptz) RETURNS jsonb STABLE
BEGIN ATOMIC
    SELECT jsonb_build_object('type', 'FeatureCollection', 'features', coalesce(jsonb_agg(
        jsonb_build_object(
            'type', 'Feature', 'geometry', pidflo_point(loc)::jsonb,
            'properties', jsonb_build_object('unit', unit, 'heading', pidflo_heading(loc)))), '[]'))
    FROM (SELECT unit, pidflo_position_at(loc, t) AS loc FROM fixes
          WHERE loc <@ tstzrange(t - interval '1 minute', t + interval '1 minute')
          GROUP BY unit ORDER BY unit) AS units;
END;

-- The newest calls, with those that the map cannot show: an address alone, or a refused document.
CREATE FUNCTION calls_before(t timestamptz) RETURNS jsonb STABLE
BEGIN ATOMIC
    SELECT coalesce(jsonb_agg(latest ORDER BY received DESC, id DESC), '[]')
    FROM (SELECT id, date_part('epoch', received_at) AS received, sender,
                 coalesce(pidflo_address(loc), pidflo_kind(loc), 'no location') AS summary
          FROM calls WHERE received_at <= t ORDER BY received_at DESC, id DESC LIMIT 7) AS latest;
END;

CREATE FUNCTION call_details(call_id integer) RETURNS jsonb STABLE
BEGIN ATOMIC
    SELECT jsonb_build_object(
        'id', id, 'received', date_part('epoch', received_at), 'sender', sender,
        'document', document, 'fields', (SELECT to_jsonb(fields) FROM pidflo_fields(loc) AS fields),
        'faults', ARRAY(SELECT message FROM pidflo_validate(document)),
        'psaps', (SELECT jsonb_agg(jsonb_build_object(
                             'id', psaps.id, 'name', name, 'routed', psaps.id = routed_to,
                             'probability', pidflo_probability(loc, boundary)) ORDER BY psaps.id)
                  FROM psaps))
    FROM calls WHERE id = call_id;
END;
