<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gbp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:v="urn:example:vendor" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:pi="urn:ietf:params:xml:ns:EmergencyCallData:ProviderInfo" entity="pres:rover@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle gml:id="fix7" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>63.43 10.39</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">15</gs:radius>
        </gs:Circle>
        <v:cell v:band="n78" note="a &amp; b&#10;c">
          <v:radius>1</v:radius>
          <v:remark>weak <v:b>signal</v:b> <v:i>indoors</v:i> &lt;3</v:remark>
          <v:count xsi:type="xs:int">7</v:count>
          <plain xmlns="">no namespace</plain>
        </v:cell>
      </gp:location-info>
      <gp:usage-rules>
        <gbp:retransmission-allowed>true</gbp:retransmission-allowed>
        <gbp:retention-expiry>2026-05-01T00:00:00Z</gbp:retention-expiry>
        <gbp:external-ruleset>https://example.org/rules</gbp:external-ruleset>
        <gbp:note-well xml:lang="en">For dispatch only</gbp:note-well>
      </gp:usage-rules>
      <gp:method xml:lang="en">A-GPS</gp:method>
      <gp:provided-by>
        <pi:EmergencyCallData.ProviderInfo>
          <pi:DataProviderString>Example Mobile</pi:DataProviderString>
        </pi:EmergencyCallData.ProviderInfo>
      </gp:provided-by>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
</presence>
