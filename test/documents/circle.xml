<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic" xmlns:con="urn:ietf:params:xml:ns:geopriv:conf" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>63.43051234567891 10.3951</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">27.5</gs:radius>
        </gs:Circle>
        <con:confidence pdf="normal">68</con:confidence>
        <dyn:Dynamic>
          <dyn:orientation>12 -3</dyn:orientation>
          <dyn:speed>13.9</dyn:speed>
          <dyn:heading>271.5 2</dyn:heading>
        </dyn:Dynamic>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
</presence>
