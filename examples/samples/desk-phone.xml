<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    entity="pres:desk-312@example.org">
  <dm:device id="d1">
    <gp:geopriv>
      <gp:location-info>
        <ca:civicAddress xml:lang="de">
          <ca:country>AT</ca:country>
          <ca:A1>Steiermark</ca:A1>
          <ca:A3>Graz</ca:A3>
          <ca:RD>Münzgrabenstraße</ca:RD>
          <ca:HNO>12</ca:HNO>
          <ca:FLR>3</ca:FLR>
          <ca:PC>8010</ca:PC>
        </ca:civicAddress>
      </gp:location-info>
      <gp:usage-rules/>
      <gp:method>Wiremap</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:02005e100002</dm:deviceID>
    <dm:timestamp>2026-03-01T12:01:30Z</dm:timestamp>
  </dm:device>
</presence>
