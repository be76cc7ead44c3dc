INVITE urn:service:sos SIP/2.0
Via: SIP/2.0/TLS 192.0.2.7;branch=z9hG4bK5d1
Max-Forwards: 70
From: <sip:caller@example.org>;tag=81a
To: <urn:service:sos>
Call-ID: 7f3c@example.org
CSeq: 1 INVITE
Contact: <sip:caller@192.0.2.7>
Geolocation: <cid:fix-1@example.org>
Content-Type: multipart/mixed; boundary=part
Content-Length: 1345

--part
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 192.0.2.7
s=-
c=IN IP4 192.0.2.7
t=0 0
m=audio 40000 RTP/AVP 8

--part
Content-Type: application/pidf+xml
Content-ID: <fix-1@example.org>

<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml"
    xmlns:gs="http://www.opengis.net/pidflo/1.0"
    xmlns:con="urn:ietf:params:xml:ns:geopriv:conf"
    entity="pres:caller@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <gs:Ellipse srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>47.0766 15.4214</gml:pos>
          <gs:semiMajorAxis uom="urn:ogc:def:uom:EPSG::9001">45</gs:semiMajorAxis>
          <gs:semiMinorAxis uom="urn:ogc:def:uom:EPSG::9001">18</gs:semiMinorAxis>
          <gs:orientation uom="urn:ogc:def:uom:EPSG::9102">30</gs:orientation>
        </gs:Ellipse>
        <con:confidence pdf="normal">90</con:confidence>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>A-GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e100004</dm:deviceID>
    <dm:timestamp>2026-03-01T12:03:05Z</dm:timestamp>
  </dm:device>
</presence>

--part--
