-- What each function adds to a scan, from which its COST is set: 1 is what pidflo_time adds.
CREATE FUNCTION added_microseconds(call text, source text, rows int) RETURNS float8 LANGUAGE sql
RETURN (SELECT greatest(ours - baseline, 0) * 1e6 / rows
          FROM format('SELECT count(%%s) FROM (SELECT loc FROM %I LIMIT %s) AS part', source, rows)
                   AS query,
               race(format(query, call), format(query, 'loc'), 3));

\echo
SELECT markdown_head('call', 'circles, µs', 'mixed, µs');
SELECT markdown_row('`' || call || '`', figure(added_microseconds(call, 'located', :rows / 5)),
                    figure(added_microseconds(call, 'located_mixed', :rows / 5)))
  FROM unnest(ARRAY['pidflo_time(loc)', 'pidflo_uncertainty(loc)', 'pidflo_speed(loc)',
                    'pidflo_point(loc)', 'pidflo_entity(loc)', 'pidflo_civic(loc)',
                    'pidflo_area(loc)', 'loc::geometry', 'loc::geography',
                    'pidflo_geometry_3d(loc)', 'loc + interval ''9 s''', 'pidflo_to_circle(loc)',
                    'pidflo_resolve(loc)', 'pidflo_pick(loc)', 'pidflo_fields(loc)',
                    'pidflo_as_geojson(loc)', 'loc::text', 'loc::jsonb']) AS call;
