<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml"
    xmlns:gs="http://www.opengis.net/pidflo/1.0"
    xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic"
    entity="pres:ambulance-4@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>47.0707 15.4395</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">8</gs:radius>
        </gs:Circle>
        <dyn:Dynamic>
          <dyn:speed>20</dyn:speed>
          <dyn:heading>90</dyn:heading>
        </dyn:Dynamic>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e100001</dm:deviceID>
    <dm:timestamp>2026-03-01T12:00:00Z</dm:timestamp>
  </dm:device>
</presence>
