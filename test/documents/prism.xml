<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Prism srsName="urn:ogc:def:crs:EPSG::4979">
          <gs:base>
            <gml:Polygon>
              <gml:exterior>
                <gml:LinearRing>
                  <gml:posList>63.43 10.39 52 63.43 10.391 52 63.4305 10.391 52 63.43 10.39 52</gml:posList>
                </gml:LinearRing>
              </gml:exterior>
            </gml:Polygon>
          </gs:base>
          <gs:height uom="urn:ogc:def:uom:EPSG::9001">3.2</gs:height>
        </gs:Prism>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
</presence>
