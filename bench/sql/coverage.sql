-- A receiver's accuracy is at 68%, and 1.62 times that is at 95%.
CREATE TABLE fixes AS
SELECT track, mover, entity, seconds, speed + heading IS NOT NULL AS has_velocity,
       pidflo_make(ST_Point(longitude, latitude),
                   coalesce(1.62 * accuracy, CASE mover WHEN 'sea' THEN 10 ELSE 5 END),
                   measured_at => to_timestamp(seconds), speed => speed, heading => heading) AS loc
  FROM recorded, split_part(track, '-', 1) AS mover;
CREATE INDEX ON fixes (track, entity, seconds);
ANALYZE fixes;

-- The target's first fix from `span` seconds on, if that is not much later.
CREATE FUNCTION later(fix fixes, span float8) RETURNS SETOF pidflo LANGUAGE sql STABLE
BEGIN ATOMIC
    SELECT loc FROM fixes
     WHERE (track, entity) = (fix.track, fix.entity) AND seconds BETWEEN fix.seconds + span AND fix.seconds + 1.25 * span
     ORDER BY seconds LIMIT 1;
END;

CREATE TABLE trials AS
SELECT track, mover, 'ahead' AS kind, span, truth, pidflo_predict(loc, pidflo_time(truth), mover => mover) AS modelled,
       loc @ pidflo_time(truth) AS straight
  FROM fixes, unnest(ARRAY[5, 10, 20, 30, 60, 120, 300]) AS span, later(fixes, span) AS truth
 WHERE has_velocity
UNION ALL
SELECT track, mover, 'between', 60, truth, modelled, straight
  FROM fixes, later(fixes, 30) AS truth, later(fixes, 60) AS last,
       LATERAL (SELECT pidflo_estimate_at(side, pidflo_time(truth), NULL, mover), pidflo_position_at(side, pidflo_time(truth))
                  FROM unnest(ARRAY[loc, last]) AS side) AS answers (modelled, straight)
 WHERE has_velocity;

CREATE TABLE coverage AS
SELECT track, mover, kind, span, count(*) AS trials,
       100 * avg((pidflo_distance(modelled, truth) <= pidflo_uncertainty(modelled))::int) AS modelled,
       100 * avg((pidflo_distance(straight, truth) <= pidflo_uncertainty(straight))::int) AS straight,
       percentile_cont(0.5) WITHIN GROUP (ORDER BY pidflo_uncertainty(modelled)) AS radius
  FROM trials GROUP BY 1, 2, 3, 4 HAVING count(*) >= 30;

-- Each track counts the same, however many fixes it has.
CREATE VIEW curves AS
SELECT mover, span, avg(modelled) AS modelled, avg(straight) AS straight
  FROM coverage WHERE kind = 'ahead' GROUP BY 1, 2 ORDER BY 1, 2;

SELECT markdown_head('track', 'after 30 s: `pidflo_predict`', 'its radius', '`pidflo_at`',
                     'in a gap of 60 s: `pidflo_estimate_at`', 'its radius', '`pidflo_position_at`');
SELECT markdown_row(track, floor(a.modelled) || '%', round(a.radius) || ' m', floor(a.straight) || '%',
                    floor(b.modelled) || '%', round(b.radius) || ' m', floor(b.straight) || '%')
  FROM coverage a JOIN coverage b USING (track)
 WHERE (a.kind, a.span, b.kind) = ('ahead', 30, 'between') ORDER BY track;
