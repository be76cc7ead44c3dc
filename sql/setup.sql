-- Runs first. The other topics use what it leaves behind.
SET client_min_messages = warning;
CREATE EXTENSION pidflo CASCADE;

-- A conforming document of one device, around the content of its location-info.
CREATE FUNCTION doc(info text, stamp text DEFAULT '2026-03-01T12:00:00Z') RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN '<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:unit@example.org"'
    || ' xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"'
    || ' xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"'
    || ' xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy"'
    || ' xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"'
    || ' xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic"'
    || ' xmlns:rel="urn:ietf:params:xml:ns:pidf:geopriv10:relative"'
    || ' xmlns:con="urn:ietf:params:xml:ns:geopriv:conf"'
    || ' xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0"'
    || ' xmlns:x="urn:example:vendor">'
    || '<dm:device id="d1"><gp:geopriv><gp:location-info>' || info || '</gp:location-info>'
    || '<gp:usage-rules/><gp:method>GPS</gp:method></gp:geopriv>'
    || '<dm:deviceID>mac:02005e100001</dm:deviceID>'
    || coalesce('<dm:timestamp>' || stamp || '</dm:timestamp>', '') || '</dm:device></presence>';

-- A conforming shape, as in shape('Circle', '47 15', 'radius 30'). For a polygon or prism, pos is
-- the closed posList. crs is 4326, 4979, 2d or 3d.
CREATE FUNCTION shape(kind text, pos text, measures text DEFAULT '', crs text DEFAULT NULL)
RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (
    SELECT format('<%s srsName="%s">%s%s</%1$s>',
        CASE WHEN kind IN ('Point', 'Polygon') THEN 'gml:' ELSE 'gs:' END || kind,
        CASE WHEN crs IN ('2d', '3d') THEN 'urn:ietf:params:geopriv:relative:' || crs
             WHEN crs IS NOT NULL THEN 'urn:ogc:def:crs:EPSG::' || crs
             WHEN kind = 'Prism' OR pos ~ '^\S+ \S+ \S+$' THEN 'urn:ogc:def:crs:EPSG::4979'
             ELSE 'urn:ogc:def:crs:EPSG::4326' END,
        CASE kind WHEN 'Polygon' THEN ring
                  WHEN 'Prism' THEN '<gs:base><gml:Polygon>' || ring || '</gml:Polygon></gs:base>'
                  ELSE '<gml:pos>' || pos || '</gml:pos>' END,
        (SELECT string_agg(format('<gs:%s uom="urn:ogc:def:uom:EPSG::%s">%s</gs:%1$s>', m[1],
                    CASE WHEN m[1] ~ 'Angle|orientation' THEN 9102 ELSE 9001 END, m[2]), '')
           FROM regexp_matches(measures, '(\w+) ([^ ,]+)', 'g') AS m))
      FROM format('<gml:exterior><gml:LinearRing><gml:posList>%s</gml:posList>'
                  '</gml:LinearRing></gml:exterior>', pos) AS ring);

-- The SQLSTATE and message that a query fails with.
CREATE FUNCTION error_of(query text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE query;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;
