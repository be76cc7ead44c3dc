<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xmlns:rel="urn:ietf:params:xml:ns:pidf:geopriv10:relative" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <ca:civicAddress xml:lang="en">
            <ca:country>NO</ca:country>
            <ca:A3>Trondheim</ca:A3>
            <ca:RD>Kaigata</ca:RD>
            <ca:HNO>4</ca:HNO>
          </ca:civicAddress>
          <rel:relative-location>
            <rel:reference>
              <ca:civicAddress xml:lang="en">
                <ca:LMK>North door</ca:LMK>
              </ca:civicAddress>
            </rel:reference>
            <rel:offset>
              <gs:Circle srsName="urn:ietf:params:geopriv:relative:2d">
                <gml:pos>14 -3.5</gml:pos>
                <gs:radius uom="urn:ogc:def:uom:EPSG::9001">2</gs:radius>
              </gs:Circle>
            </rel:offset>
          </rel:relative-location>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>GPS</gp:method>
      </gp:geopriv>
    </status>
    <timestamp>2026-04-09T06:15:30.25Z</timestamp>
  </tuple>
</presence>
