<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <tuple id="t1">
    <status>
      <basic>open</basic>
      <gp:geopriv>
        <gp:location-info>
          <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:pos>63.5 10.5</gml:pos>
            <gs:radius uom="urn:ogc:def:uom:EPSG::9001">900</gs:radius>
          </gs:Circle>
          <gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:pos>63.51 10.51</gml:pos>
          </gml:Point>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>GPS</gp:method>
      </gp:geopriv>
    </status>
    <contact priority="0.8">sip:desk@example.org</contact>
    <note xml:lang="en">Back at  ten</note>
  </tuple>
  <note>Shared &amp; kept</note>
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <ca:civicAddress xml:lang="en">
          <ca:country>NO</ca:country>
          <ca:A3>Trondheim</ca:A3>
        </ca:civicAddress>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
  <dm:device id="d2">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>63.43 10.39</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">15</gs:radius>
        </gs:Circle>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
  <dm:person id="p1">
    <gp:geopriv>
      <gp:location-info>
        <gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>63.6 10.6</gml:pos>
        </gml:Point>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:note>Typed in</dm:note>
  </dm:person>
</presence>
