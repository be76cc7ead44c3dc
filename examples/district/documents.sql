-- PIDF-LO as text, the way a sender's templates write it. Shapes are in the island's metres.

CREATE FUNCTION coordinates(drawn geometry) RETURNS text
    RETURN (SELECT string_agg(round(ST_Y(geom)::numeric, 6) || ' ' || round(ST_X(geom)::numeric, 6),
                              ' ' ORDER BY path)
            FROM ST_DumpPoints(on_earth(drawn)));

CREATE FUNCTION measure(name text, amount float8, unit integer) RETURNS text
    RETURN format('<gs:%s uom="urn:ogc:def:uom:EPSG::%s">%s</gs:%1$s>',
                  name, unit, round(amount::numeric, 1));
CREATE FUNCTION metres(name text, amount float8) RETURNS text RETURN measure(name, amount, 9001);
CREATE FUNCTION angle(name text, amount float8) RETURNS text RETURN measure(name, amount, 9102);

CREATE FUNCTION shape(name text, centre geometry, sizes text[], altitude float8 = NULL) RETURNS text
    RETURN format(E'<%s srsName="urn:ogc:def:crs:EPSG::%s">\n  <gml:pos>%s</gml:pos>\n%s</%1$s>\n',
                  name, CASE WHEN altitude IS NULL THEN 4326 ELSE 4979 END,
                  concat_ws(' ', coordinates(centre), round(altitude::numeric, 1)),
                  (SELECT string_agg('  ' || size || E'\n', '') FROM unnest(sizes) AS size));

CREATE FUNCTION polygon_shape(drawn geometry) RETURNS text
    RETURN format('<gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing>
  <gml:posList>%s</gml:posList>
</gml:LinearRing></gml:exterior></gml:Polygon>
', coordinates(ST_ForcePolygonCCW(drawn)));

CREATE FUNCTION civic(town text, street text, house integer) RETURNS text
    RETURN format('<ca:civicAddress xml:lang="en">
  <ca:country>US</ca:country><ca:A3>%s</ca:A3><ca:RD>%s</ca:RD><ca:HNO>%s</ca:HNO>
</ca:civicAddress>
', town, street, house);

CREATE FUNCTION presence(entity text, location text, method text, measured_at timestamptz,
                         rules text = '') RETURNS text
    RETURN format('<presence xmlns="urn:ietf:params:xml:ns:pidf"
  xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
  xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy"
  xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
  xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic"
  xmlns:con="urn:ietf:params:xml:ns:geopriv:conf"
  xmlns:gml="http://www.opengis.net/gml"
  xmlns:gs="http://www.opengis.net/pidflo/1.0"
  entity="pres:%s@example.org">
<tuple id="t1"><status><gp:geopriv><gp:location-info>
%s</gp:location-info>
<gp:usage-rules>%s</gp:usage-rules>
<gp:method>%s</gp:method>
</gp:geopriv></status>
<timestamp>%s</timestamp>
</tuple></presence>', entity, location, rules, method,
                  to_char(measured_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"'));
