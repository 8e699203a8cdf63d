<?xml version="1.0" encoding="UTF-8"?>
<operatingState xmlns="https://erju.org/aps" xmlns:infra="https://erju.org/infra">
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
            <section onElement="S2" startOffsetFromOrigin="150000" endOffsetFromOrigin="160000" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
        <movableObject id="GZ_52" kind="resolved">
          <sections>
            <section onElement="T2" startOffsetFromOrigin="200000" endOffsetFromOrigin="440000" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
        <movableObject id="RB_4711" kind="resolved">
          <sections>
            <section onElement="L_W" startOffsetFromOrigin="2400000" endOffsetFromOrigin="2520000" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
        <movableObject id="U_1" kind="unresolved">
          <sections>
            <section onElement="S1" startOffsetFromOrigin="20000" endOffsetFromOrigin="60000" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
      </movableObjects>
      <permissions>
        <permission id="MP_4711" movableObject="RB_4711" maxSpeed="80">
          <extent>
            <extentItem sameDir="true">
              <section onElement="L_W" startOffsetFromOrigin="2400000" endOffsetFromOrigin="3000000" appliesInBothDirections="true"/>
            </extentItem>
            <extentItem sameDir="true">
              <section onElement="T1" startOffsetFromOrigin="0" endOffsetFromOrigin="340000" appliesInBothDirections="true"/>
            </extentItem>
          </extent>
          <riskBuffer>
            <riskBufferItem sameDir="true">
              <section onElement="T1" startOffsetFromOrigin="340000" endOffsetFromOrigin="390000" appliesInBothDirections="true"/>
            </riskBufferItem>
          </riskBuffer>
        </permission>
        <permission id="MP_52" movableObject="GZ_52" maxSpeed="60">
          <extent>
            <extentItem sameDir="true">
              <section onElement="T2" startOffsetFromOrigin="200000" endOffsetFromOrigin="702000" appliesInBothDirections="true"/>
            </extentItem>
            <extentItem sameDir="true">
              <section onElement="L_E" startOffsetFromOrigin="0" endOffsetFromOrigin="900000" appliesInBothDirections="true"/>
            </extentItem>
          </extent>
        </permission>
      </permissions>
      <restrictionAreas>
        <restrictionArea id="URA_SLOW" closed="false" maxSpeed="80">
          <sections>
            <section onElement="L_W" startOffsetFromOrigin="2600000" endOffsetFromOrigin="2800000" appliesInBothDirections="true"/>
          </sections>
        </restrictionArea>
        <restrictionArea id="URA_WORKS" closed="true">
          <sections>
            <section onElement="S2" startOffsetFromOrigin="120000" endOffsetFromOrigin="200000" appliesInBothDirections="true"/>
          </sections>
        </restrictionArea>
      </restrictionAreas>
      <warningAreas>
        <warningArea id="WA_1">
          <sections>
            <section onElement="S2" startOffsetFromOrigin="120000" endOffsetFromOrigin="200000" appliesInBothDirections="true"/>
            <section onElement="T2" startOffsetFromOrigin="550000" endOffsetFromOrigin="630000" appliesInBothDirections="true"/>
          </sections>
        </warningArea>
      </warningAreas>
    </snapshot>
  </snapshots>
</operatingState>
