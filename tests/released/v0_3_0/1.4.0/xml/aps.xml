<?xml version="1.0" encoding="UTF-8"?>
<operatingState xmlns="https://erju.org/aps" xmlns:infra="https://erju.org/infra" release="1.4.0">
  <snapshots>
    <snapshot id="S_0930" timestamp="2026-03-02T09:30:00Z">
      <dpsStates>
        <dpsState dps="DPS_D1_1" drivability="none" flankProtectionDirection="startToEnd"/>
        <dpsState dps="DPS_DS3_DA" drivability="full" flankProtectionDirection="none"/>
        <dpsState dps="DPS_DS3_DB" drivability="full" flankProtectionDirection="none"/>
        <dpsState dps="DPS_DS3_DC" drivability="none" flankProtectionDirection="none"/>
        <dpsState dps="DPS_DS3_DD" drivability="none" flankProtectionDirection="none"/>
        <dpsState dps="DPS_K1_A" drivability="none" flankProtectionDirection="none"/>
        <dpsState dps="DPS_K1_B" drivability="full" flankProtectionDirection="none"/>
        <dpsState dps="DPS_LX1_1" drivability="full" flankProtectionDirection="none"/>
        <dpsState dps="DPS_LX1_2" drivability="full" flankProtectionDirection="none"/>
        <dpsState dps="DPS_W1_L" drivability="full" flankProtectionDirection="none"/>
        <dpsState dps="DPS_W1_R" drivability="none" flankProtectionDirection="endToStart"/>
        <dpsState dps="DPS_W2_L" drivability="full" flankProtectionDirection="none"/>
        <dpsState dps="DPS_W2_R" drivability="none" flankProtectionDirection="none"/>
      </dpsStates>
      <groupStates>
        <groupState group="DPSG_D1" dpsGroupState="ready"/>
        <groupState group="DPSG_DS3" dpsGroupState="ready"/>
        <groupState group="DPSG_K1" dpsGroupState="ready"/>
        <groupState group="DPSG_LX1" dpsGroupState="ready"/>
        <groupState group="DPSG_W1" dpsGroupState="ready"/>
        <groupState group="DPSG_W2" dpsGroupState="ready"/>
      </groupStates>
      <movableObjects>
        <movableObject id="CREW_1" kind="nonTrackbound">
          <sections>
            <section onElement="S2" startOffsetFromOrigin="150.0" endOffsetFromOrigin="160.0" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
        <movableObject id="GZ_52" kind="resolved">
          <sections>
            <section onElement="T2" startOffsetFromOrigin="200.0" endOffsetFromOrigin="440.0" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
        <movableObject id="RB_4711" kind="resolved">
          <sections>
            <section onElement="L_W" startOffsetFromOrigin="2400.0" endOffsetFromOrigin="2520.0" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
        <movableObject id="U_1" kind="unresolved">
          <sections>
            <section onElement="S1" startOffsetFromOrigin="20.0" endOffsetFromOrigin="60.0" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
      </movableObjects>
      <permissions>
        <permission id="MP_4711" movableObject="RB_4711" maxSpeed="80">
          <extent>
            <extentItem sameDir="true">
              <section onElement="L_W" startOffsetFromOrigin="2400.0" endOffsetFromOrigin="3000.0" appliesInBothDirections="true"/>
            </extentItem>
            <extentItem sameDir="true">
              <section onElement="T1" startOffsetFromOrigin="0.0" endOffsetFromOrigin="340.0" appliesInBothDirections="true"/>
            </extentItem>
          </extent>
          <riskBuffer>
            <riskBufferItem sameDir="true">
              <section onElement="T1" startOffsetFromOrigin="340.0" endOffsetFromOrigin="390.0" appliesInBothDirections="true"/>
            </riskBufferItem>
          </riskBuffer>
        </permission>
        <permission id="MP_52" movableObject="GZ_52" maxSpeed="60">
          <extent>
            <extentItem sameDir="true">
              <section onElement="T2" startOffsetFromOrigin="200.0" endOffsetFromOrigin="702.0" appliesInBothDirections="true"/>
            </extentItem>
            <extentItem sameDir="true">
              <section onElement="L_E" startOffsetFromOrigin="0.0" endOffsetFromOrigin="900.0" appliesInBothDirections="true"/>
            </extentItem>
          </extent>
        </permission>
      </permissions>
      <restrictionAreas>
        <restrictionArea id="URA_SLOW" closed="false" maxSpeed="80">
          <sections>
            <section onElement="L_W" startOffsetFromOrigin="2600.0" endOffsetFromOrigin="2800.0" appliesInBothDirections="true"/>
          </sections>
        </restrictionArea>
        <restrictionArea id="URA_WORKS" closed="true">
          <sections>
            <section onElement="S2" startOffsetFromOrigin="120.0" endOffsetFromOrigin="200.0" appliesInBothDirections="true"/>
          </sections>
        </restrictionArea>
      </restrictionAreas>
      <warningAreas>
        <warningArea id="WA_1">
          <sections>
            <section onElement="S2" startOffsetFromOrigin="120.0" endOffsetFromOrigin="200.0" appliesInBothDirections="true"/>
            <section onElement="T2" startOffsetFromOrigin="550.0" endOffsetFromOrigin="630.0" appliesInBothDirections="true"/>
          </sections>
        </warningArea>
      </warningAreas>
    </snapshot>
  </snapshots>
</operatingState>
