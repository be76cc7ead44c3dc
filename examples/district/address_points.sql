-- The houses along each street, as a call centre's GIS has them: odd numbers on the left.

CREATE TABLE houses AS
SELECT street.name AS street, house, areas.id AS home, areas.name AS town, spot
FROM streets AS street, ST_GeometryN(street.line, 1) AS centreline, generate_series(1, 400) AS house,
     ST_LineInterpolatePoint(centreline, (house - 1) / 400.0) AS start,
     ST_Azimuth(start, ST_LineInterpolatePoint(centreline, house / 400.0)) AS bearing,
     float8(CASE house % 2 WHEN 1 THEN -18 ELSE 18 END) AS setback,
     ST_Translate(start, setback * cos(bearing), -setback * sin(bearing)) AS spot,
     areas, island
WHERE ST_Contains(area, spot) AND ST_Contains(land, spot);

-- Some houses are two dwellings, each with a point of its own.
INSERT INTO address_points
SELECT format('urn:emergency:uid:gis:SSAP:%s:example.org', row_number() OVER (ORDER BY street, house, unit)),
       'US', town, house, split_part(street, ' ', 1), split_part(street, ' ', 2), unit,
       round(142 + 2 * sin(ST_X(spot) / 700) * cos(ST_Y(spot) / 500)),
       on_earth(ST_Translate(spot, 0, CASE unit WHEN 'B' THEN 8 ELSE 0 END))
FROM houses, unnest(CASE WHEN uniform(house, street) < 0.06 THEN '{A, B}' ELSE '{NULL}' END::text[]) AS unit;
