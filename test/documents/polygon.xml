<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic" xmlns:con="urn:ietf:params:xml:ns:geopriv:conf" xmlns:gml="http://www.opengis.net/gml" entity="pres:rover@example.org">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:exterior>
              <gml:LinearRing>
                <gml:posList>63.43 10.39 63.43 10.4 63.435 10.395 63.44 10.4 63.44 10.39 63.43 10.39</gml:posList>
              </gml:LinearRing>
            </gml:exterior>
          </gml:Polygon>
          <con:confidence pdf="rectangular">90</con:confidence>
          <dyn:Dynamic>
            <dyn:speed>2</dyn:speed>
            <dyn:heading>45</dyn:heading>
          </dyn:Dynamic>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>GPS</gp:method>
      </gp:geopriv>
    </status>
    <timestamp>2026-04-09T06:15:30.25Z</timestamp>
  </tuple>
</presence>
