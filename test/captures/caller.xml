<?xml version="1.0" encoding="UTF-8"?>
<!-- A sipp scenario. Call n is at 47.n 15.n, and its note makes it span several packets. -->
<scenario name="emergency caller">
  <send retrans="500"><![CDATA[
INVITE sip:sos@[remote_ip]:[remote_port] SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
From: <sip:+15550100@example.org>;tag=[call_number]
To: <sip:sos@example.org>
Call-ID: [call_id]
CSeq: 1 INVITE
Contact: <sip:caller@[local_ip]:[local_port]>
Geolocation: <cid:fix@example.org>
Content-Type: multipart/mixed;boundary=next
Content-Length: [len]

--next
Content-Type: application/pidf+xml
Content-ID: <fix@example.org>

<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
 xmlns:gml="http://www.opengis.net/gml" entity="pres:caller@example.org">
<tuple id="t"><status><gp:geopriv><gp:location-info>
<gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
<gml:pos>47.[call_number] 15.[call_number]</gml:pos></gml:Point>
</gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple>
<note>[padding]</note>
</presence>
--next--
  ]]></send>
  <recv response="180" optional="true"/>
  <recv response="200"/>
  <send><![CDATA[
BYE sip:sos@[remote_ip]:[remote_port] SIP/2.0
Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
From: <sip:+15550100@example.org>;tag=[call_number]
To: <sip:sos@example.org>[peer_tag_param]
Call-ID: [call_id]
CSeq: 2 BYE
Content-Length: 0

  ]]></send>
  <recv response="200"/>
</scenario>
