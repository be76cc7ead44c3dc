<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:rover@example.org">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <gs:ArcBand srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:pos>63.4 10.4</gml:pos>
            <gs:innerRadius uom="urn:ogc:def:uom:EPSG::9001">550</gs:innerRadius>
            <gs:outerRadius uom="urn:ogc:def:uom:EPSG::9001">1100</gs:outerRadius>
            <gs:startAngle uom="urn:ogc:def:uom:EPSG::9102">300</gs:startAngle>
            <gs:openingAngle uom="urn:ogc:def:uom:EPSG::9102">120</gs:openingAngle>
          </gs:ArcBand>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>Cell</gp:method>
      </gp:geopriv>
    </status>
    <timestamp>2026-04-09T06:15:30.25Z</timestamp>
  </tuple>
</presence>
