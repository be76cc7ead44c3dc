-- The queries are those that one server would be given.

CREATE VIEW in_area_and_period AS
SELECT loc FROM fixes
 WHERE pidflo_intersects(loc, ST_MakeEnvelope(15.42, 47.05, 15.46, 47.09, 4326))
   AND loc <@ tstzrange('2026-03-01 12:02Z', '2026-03-01 12:03Z');

CREATE VIEW may_be_in_area AS
SELECT loc FROM fixes
 WHERE pidflo_intersects_at(loc, ST_MakeEnvelope(15.42, 47.05, 15.46, 47.09, 4326),
                            '2026-03-01 12:03:32Z', '1 min');

CREATE VIEW nearest AS
SELECT loc FROM fixes
 WHERE pidflo_point_dwithin(loc, 'POINT(15.44 47.07)', 1000)
 ORDER BY loc <-> 'POINT(15.44 47.07)'::geometry LIMIT 10;

CREATE VIEW positions AS
SELECT pidflo_position_at(loc, '2026-03-01 12:04:02Z') AS loc FROM fixes GROUP BY pidflo_entity(loc);
