<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic" xmlns:rel="urn:ietf:params:xml:ns:pidf:geopriv10:relative" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>63.43 10.39</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">200</gs:radius>
        </gs:Circle>
        <rel:relative-location>
          <rel:reference>
            <gs:Sphere srsName="urn:ogc:def:crs:EPSG::4979">
              <gml:pos>63.43 10.39 20</gml:pos>
              <gs:radius uom="urn:ogc:def:uom:EPSG::9001">4</gs:radius>
            </gs:Sphere>
            <dyn:Dynamic>
              <dyn:orientation>30</dyn:orientation>
              <dyn:speed>8</dyn:speed>
              <dyn:heading>35</dyn:heading>
            </dyn:Dynamic>
          </rel:reference>
          <rel:offset>
            <gs:Prism srsName="urn:ietf:params:geopriv:relative:3d">
              <gs:base>
                <gml:Polygon>
                  <gml:exterior>
                    <gml:LinearRing>
                      <gml:posList>0 0 3 12 0 3 12 9 3 0 0 3</gml:posList>
                    </gml:LinearRing>
                  </gml:exterior>
                </gml:Polygon>
              </gs:base>
              <gs:height uom="urn:ogc:def:uom:EPSG::9001">2.4</gs:height>
            </gs:Prism>
          </rel:offset>
          <rel:map>
            <rel:url type="image/png">https://example.org/deck-2.png</rel:url>
            <rel:offset>400 250</rel:offset>
            <rel:orientation>90</rel:orientation>
            <rel:scale>20 -20</rel:scale>
          </rel:map>
        </rel:relative-location>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e10aa01</dm:deviceID>
    <dm:timestamp>2026-04-09T06:15:30.25Z</dm:timestamp>
  </dm:device>
</presence>
