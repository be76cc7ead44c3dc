<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Sphere srsName="urn:ogc:def:crs:EPSG::4979">
          <gml:pos>89.9999 -45 2835</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">40</gs:radius>
        </gs:Sphere>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
</presence>
