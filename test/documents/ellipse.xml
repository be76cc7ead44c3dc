<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic" xmlns:con="urn:ietf:params:xml:ns:geopriv:conf" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="tel:+12025550188">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Ellipse srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>-16.8 179.9995</gml:pos>
          <gs:semiMajorAxis uom="urn:ogc:def:uom:EPSG::9001">120</gs:semiMajorAxis>
          <gs:semiMinorAxis uom="urn:ogc:def:uom:EPSG::9001">45</gs:semiMinorAxis>
          <gs:orientation uom="urn:ogc:def:uom:EPSG::9102">33</gs:orientation>
        </gs:Ellipse>
        <con:confidence>unknown</con:confidence>
        <dyn:Dynamic>
          <dyn:speed>4</dyn:speed>
        </dyn:Dynamic>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
</presence>
