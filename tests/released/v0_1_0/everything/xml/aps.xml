<?xml version="1.0" encoding="UTF-8"?>
<operatingState xmlns="https://erju.org/aps" xmlns:infra="https://erju.org/infra">
  <snapshots>
    <snapshot id="k520274171 ü" timestamp="2025-04-15T21:59:04.25+02:00">
      <dpsStates>
        <dpsState dps="k520274171 ü" drivability="none" flankProtectionDirection="endToStart"/>
      </dpsStates>
      <groupStates>
        <groupState group="k520274171 ü" dpsGroupState="ready"/>
      </groupStates>
      <movableObjects>
        <movableObject id="k799666718;2" kind="resolved">
          <sections>
            <section onElement="k645138857;2" startOffsetFromOrigin="0" endOffsetFromOrigin="4294967295" appliesInBothDirections="true"/>
          </sections>
        </movableObject>
      </movableObjects>
      <permissions>
        <permission id="k176242649;2" movableObject="not there" maxSpeed="21184">
          <extent>
            <extentItem sameDir="true">
              <section onElement="k482526843;2" startOffsetFromOrigin="52680" endOffsetFromOrigin="4294967295" appliesInBothDirections="false"/>
            </extentItem>
          </extent>
          <riskBuffer>
            <riskBufferItem sameDir="true">
              <section onElement="k176242649;2" startOffsetFromOrigin="0" endOffsetFromOrigin="4294967295" appliesInBothDirections="true"/>
            </riskBufferItem>
          </riskBuffer>
        </permission>
      </permissions>
      <restrictionAreas>
        <restrictionArea id="k750754945;2" closed="true" maxSpeed="38912">
          <sections>
            <section onElement="not there" startOffsetFromOrigin="4294967295" endOffsetFromOrigin="67045" appliesInBothDirections="true"/>
          </sections>
          <admittedObjects>
            <admittedObject ref="not there"/>
          </admittedObjects>
        </restrictionArea>
      </restrictionAreas>
      <warningAreas>
        <warningArea id="k766047140;2">
          <sections>
            <section onElement="k176242649;2" startOffsetFromOrigin="46642" endOffsetFromOrigin="0" appliesInBothDirections="false"/>
          </sections>
        </warningArea>
      </warningAreas>
    </snapshot>
  </snapshots>
</operatingState>
