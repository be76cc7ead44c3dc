<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:con="urn:ietf:params:xml:ns:geopriv:conf" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Ellipsoid srsName="urn:ogc:def:crs:EPSG::4979">
          <gml:pos>63.43 10.39 61</gml:pos>
          <gs:semiMajorAxis uom="urn:ogc:def:uom:EPSG::9001">18</gs:semiMajorAxis>
          <gs:semiMinorAxis uom="urn:ogc:def:uom:EPSG::9001">9</gs:semiMinorAxis>
          <gs:verticalAxis uom="urn:ogc:def:uom:EPSG::9001">3.5</gs:verticalAxis>
          <gs:orientation uom="urn:ogc:def:uom:EPSG::9102">140</gs:orientation>
        </gs:Ellipsoid>
        <con:confidence pdf="normal">90</con:confidence>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
</presence>
