<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:rover@example.org">
  <tuple id="t1">
    <status>
      <basic>closed</basic>
    </status>
  </tuple>
</presence>
