-- Draws doc/guide/shapes.svg from the extension's own output:
--     psql -XAtq -f doc/guide/shapes-picture.sql
-- The shapes stand near 0 0, where a degree is about 111 km either way. A metre is a pixel.
WITH shapes AS (
    SELECT n - 1 AS n, body::pidflo AS loc
    FROM unnest(ARRAY[
        '<Point><pos>0 0</pos></Point>',
        '<Circle><pos>0 0</pos><radius>62</radius></Circle>',
        '<Ellipse><pos>0 0</pos><semiMajorAxis>70</semiMajorAxis><semiMinorAxis>32</semiMinorAxis>
         <orientation>55</orientation></Ellipse>',
        '<ArcBand><pos>0 0</pos><innerRadius>48</innerRadius><outerRadius>80</outerRadius>
         <startAngle>330</startAngle><openingAngle>120</openingAngle></ArcBand>',
        '<Polygon><exterior><LinearRing><posList>0 0 0 0.001 0.0004 0.001 0.0004 0.0005
         0.0008 0.0004 0.0007 0 0 0</posList></LinearRing></exterior></Polygon>',
        '<Sphere><pos>0 0 0</pos><radius>62</radius></Sphere>',
        '<Ellipsoid><pos>0 0 0</pos><semiMajorAxis>78</semiMajorAxis>
         <semiMinorAxis>42</semiMinorAxis><verticalAxis>32</verticalAxis>
         <orientation>65</orientation></Ellipsoid>',
        '<Prism><base><Polygon><exterior><LinearRing><posList srsDimension="3">0 0.0003 0
         0.0002 0.001 0 0.0008 0.0011 0 0.001 0.0004 0 0.0005 0 0 0 0.0003 0</posList>
         </LinearRing></exterior></Polygon></base><height>55</height></Prism>'
    ]) WITH ORDINALITY AS s(body, n)
),
-- Each face about the centroid, seen from above, or for a solid from the south and 30 degrees up.
faces AS (
    SELECT n, ST_Force2D(ST_RotateX(metres, tilt)) AS face
    FROM shapes,
         radians(CASE WHEN pidflo_altitude(loc) IS NULL THEN 0 ELSE -60 END) AS tilt,
         ST_Dump(coalesce(pidflo_geometry_3d(loc, 24), loc::geometry)) AS part,
         ST_Scale(ST_Translate(ST_Force3D(part.geom), -pidflo_longitude(loc), -pidflo_latitude(loc),
                               -coalesce(pidflo_altitude(loc), 0)), 111319, 110574, 1) AS metres
    WHERE pidflo_kind(loc) <> 'point'
),
cells AS (
    SELECT n, format('<g transform="translate(%s %s)">', 95 + 190 * (n % 4), 90 + 200 * (n / 4))
        || CASE WHEN pidflo_altitude(loc) IS NULL AND pidflo_uncertainty(loc) > 0
                THEN format('<circle r="%s" fill="none" stroke="#888" stroke-dasharray="4 4"/>',
                            round(pidflo_uncertainty(loc)::numeric, 1)) ELSE '' END
        -- A face that looks towards the viewer is still counter-clockwise.
        || coalesce((SELECT format('<path d="%s" fill="#cfe3f5" stroke="#1f5f99"/>',
                                   string_agg(ST_AsSVG(face, 0, 1), ''))
                     FROM faces WHERE faces.n = shapes.n AND ST_IsPolygonCCW(face)
                     HAVING count(*) > 0), '')
        || '<circle r="3.5" fill="#c8401e"/>'
        || format('<text y="98">%s</text></g>', pidflo_kind(loc)) AS svg
    FROM shapes
)
SELECT '<svg xmlns="http://www.w3.org/2000/svg" width="760" height="405" viewBox="0 0 760 405"'
    || ' font-family="sans-serif" font-size="15" text-anchor="middle" stroke-linejoin="round">'
    || E'\n<rect width="760" height="405" fill="white"/>\n'
    || string_agg(svg, E'\n' ORDER BY n) || E'\n</svg>'
FROM cells;
