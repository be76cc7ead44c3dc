<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xmlns:cae="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext" xmlns:nena="urn:nena:xml:ns:pidf:nenaCivicAddr2" entity="pres:rover@example.org">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <ca:civicAddress xml:lang="nb">
            <ca:country>NO</ca:country>
            <ca:A1>Trøndelag</ca:A1>
            <ca:A2>a2</ca:A2>
            <ca:A3>a3</ca:A3>
            <ca:A4>a4</ca:A4>
            <ca:A5>a5</ca:A5>
            <ca:A6>a6</ca:A6>
            <ca:PRM>prm</ca:PRM>
            <ca:PRD>prd</ca:PRD>
            <ca:RD>rd</ca:RD>
            <ca:STS>sts</ca:STS>
            <ca:POD>pod</ca:POD>
            <ca:POM>pom</ca:POM>
            <ca:RDSEC>rdsec</ca:RDSEC>
            <ca:RDBR>rdbr</ca:RDBR>
            <ca:RDSUBBR>rdsubbr</ca:RDSUBBR>
            <ca:HNO>hno</ca:HNO>
            <ca:HNS>hns</ca:HNS>
            <ca:LMK>lmk</ca:LMK>
            <ca:LOC>loc</ca:LOC>
            <ca:FLR>flr</ca:FLR>
            <ca:NAM>nam</ca:NAM>
            <ca:PC>pc</ca:PC>
            <ca:BLD>bld</ca:BLD>
            <ca:UNIT>unit</ca:UNIT>
            <ca:ROOM>room</ca:ROOM>
            <ca:SEAT>seat</ca:SEAT>
            <ca:PLC>plc</ca:PLC>
            <ca:PCN>pcn</ca:PCN>
            <ca:POBOX>pobox</ca:POBOX>
            <ca:ADDCODE>addcode</ca:ADDCODE>
            <cae:MP>12</cae:MP>
            <nena:UNIT_VALUE>3C</nena:UNIT_VALUE>
          </ca:civicAddress>
          <ca:civicAddress xml:lang="en">
            <ca:country>NO</ca:country>
            <ca:A3>Trondheim</ca:A3>
          </ca:civicAddress>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>Wiremap</gp:method>
      </gp:geopriv>
    </status>
    <timestamp>2026-04-09T06:15:30.25Z</timestamp>
  </tuple>
</presence>
