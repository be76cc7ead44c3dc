<?xml version="1.0" encoding="UTF-8"?>
<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">
  <presence xmlns="urn:ietf:params:xml:ns:pidf"
      xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
      xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
      xmlns:gml="http://www.opengis.net/gml"
      xmlns:gs="http://www.opengis.net/pidflo/1.0"
      entity="pres:handset@example.org">
    <dm:device id="d1">
      <gp:geopriv>
        <gp:location-info>
          <gs:ArcBand srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:pos>47.1012 15.4023</gml:pos>
            <gs:innerRadius uom="urn:ogc:def:uom:EPSG::9001">550</gs:innerRadius>
            <gs:outerRadius uom="urn:ogc:def:uom:EPSG::9001">1100</gs:outerRadius>
            <gs:startAngle uom="urn:ogc:def:uom:EPSG::9102">120</gs:startAngle>
            <gs:openingAngle uom="urn:ogc:def:uom:EPSG::9102">60</gs:openingAngle>
          </gs:ArcBand>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>Cell</gp:method>
      </gp:geopriv>
      <dm:deviceID>mac:02005e100005</dm:deviceID>
      <dm:timestamp>2026-03-01T12:04:00Z</dm:timestamp>
    </dm:device>
  </presence>
</locationResponse>
