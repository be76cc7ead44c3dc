
<?xml version="1.0" encoding="utf-16"?>
<answer xmlns:g=" urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:d="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic10">
 <presence>
  <timestamp>2026-04-09 08:15:30+0200</timestamp>
  <g:geopriv>
   <g:usage-rules><retransmission-allowed>Yes</retransmission-allowed><retention-expires>later</retention-expires></g:usage-rules>
   <con:confidence pdf="Normal">low</con:confidence>
   <g:location-info>
    <gml:location><Ellipse srsName="epsg:4326">
     <pointProperty><Point gml:id="p"><coordinates>63:25:48N 10:23:24E</coordinates></Point></pointProperty>
     <semiMinorAxis uom="urn:ogc:def:uom:EPSG::9002">100</semiMinorAxis><semiMajorAxis>5e1</semiMajorAxis>
     <orientation uom="urn:ogc:def:uom:EPSG::9101">1.5</orientation>
    </Ellipse></gml:location>
    <d:Dynamic srsName="urn:ogc:def:crs:EPSG::4979">
     <d:heading><gml:DirectionVector><gml:horizontalAngle uom="urn:ogc:def:uom:EPSG::9102">-20</gml:horizontalAngle><gml:verticalAngle uom="urn:ogc:def:uom:EPSG::9202">0</gml:verticalAngle></gml:DirectionVector></d:heading>
     <d:speed uom="urn:ietf:params:ns:geopriv:dynamic:uom#mps">20</d:speed><d:acceleration>-2</d:acceleration>
    </d:Dynamic>
   </g:location-info>
   <g:location-info>
    <Polygon srsName="urn:ogc:def:crs:OGC:1.3:CRS84"><exterior><LinearRing><pos>10.39, 63.43</pos><pos>10.39, 63.44</pos><pos label="c">10.40, 63.44</pos></LinearRing></exterior></Polygon>
   </g:location-info>
   <map type="image/png">https://example.org/plan.png</map>
   <g:provided-by>Example Mobile</g:provided-by>
  </g:geopriv>
 </presence>
</answer>
