<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml"
    xmlns:gs="http://www.opengis.net/pidflo/1.0"
    xmlns:rel="urn:ietf:params:xml:ns:pidf:geopriv10:relative"
    entity="pres:scanner-17@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>47.0312 15.4487</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">120</gs:radius>
        </gs:Circle>
        <rel:relative-location>
          <rel:reference>
            <gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
              <gml:pos>47.0312 15.4487</gml:pos>
            </gml:Point>
          </rel:reference>
          <rel:offset>
            <gs:Circle srsName="urn:ietf:params:geopriv:relative:2d">
              <gml:pos>60 -25</gml:pos>
              <gs:radius uom="urn:ogc:def:uom:EPSG::9001">3</gs:radius>
            </gs:Circle>
          </rel:offset>
        </rel:relative-location>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>802.11</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e100003</dm:deviceID>
    <dm:timestamp>2026-03-01T12:02:10Z</dm:timestamp>
  </dm:device>
</presence>
