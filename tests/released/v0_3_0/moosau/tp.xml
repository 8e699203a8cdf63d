<?xml version="1.0" encoding="UTF-8"?>
<trainProtection xmlns="https://erju.org/tp" xmlns:infra="https://erju.org/infra">
  <tpArea>
    <tpAreaItem id="Moosau">
      <dpsGroups>
        <dpsGroup id="DPSG_D1" name="DPSG_D1" dependenciesType="exclusive">
          <driveProtectionSections>
            <driveProtectionSection id="DPS_D1" name="DPS_D1">
              <linearElementSection onElement="Siding" startOffsetFromOrigin="48000" endOffsetFromOrigin="52000" appliesInBothDirections="true"/>
            </driveProtectionSection>
          </driveProtectionSections>
          <protectedInfraElements>
            <derailer ref="D1"/>
          </protectedInfraElements>
        </dpsGroup>
        <dpsGroup id="DPSG_LX1" name="DPSG_Mill Lane" dependenciesType="equivalent">
          <driveProtectionSections>
            <driveProtectionSection id="DPS_LX1_1" name="DPS_Mill Lane_1">
              <linearElementSection onElement="West" startOffsetFromOrigin="400000" endOffsetFromOrigin="408500" appliesInBothDirections="true"/>
            </driveProtectionSection>
          </driveProtectionSections>
          <protectedInfraElements>
            <levelCrossing ref="LX1"/>
          </protectedInfraElements>
        </dpsGroup>
        <dpsGroup id="DPSG_W1" name="DPSG_W1" dependenciesType="exclusive">
          <driveProtectionSections>
            <driveProtectionSection id="DPS_W1_L" name="DPS_W1_L">
              <linearElementSection onElement="T1" startOffsetFromOrigin="0" endOffsetFromOrigin="13700" appliesInBothDirections="true"/>
            </driveProtectionSection>
            <driveProtectionSection id="DPS_W1_R" name="DPS_W1_R">
              <linearElementSection onElement="T2" startOffsetFromOrigin="0" endOffsetFromOrigin="13700" appliesInBothDirections="true"/>
            </driveProtectionSection>
          </driveProtectionSections>
          <protectedInfraElements>
            <switch ref="W1"/>
          </protectedInfraElements>
        </dpsGroup>
        <dpsGroup id="DPSG_W2" name="DPSG_W2" dependenciesType="exclusive">
          <driveProtectionSections>
            <driveProtectionSection id="DPS_W2_L" name="DPS_W2_L">
              <linearElementSection onElement="T2E" startOffsetFromOrigin="86300" endOffsetFromOrigin="100000" appliesInBothDirections="true"/>
            </driveProtectionSection>
            <driveProtectionSection id="DPS_W2_R" name="DPS_W2_R">
              <linearElementSection onElement="T1" startOffsetFromOrigin="486300" endOffsetFromOrigin="500000" appliesInBothDirections="true"/>
            </driveProtectionSection>
          </driveProtectionSections>
          <protectedInfraElements>
            <switch ref="W2"/>
          </protectedInfraElements>
        </dpsGroup>
        <dpsGroup id="DPSG_W3" name="DPSG_W3" dependenciesType="exclusive">
          <driveProtectionSections>
            <driveProtectionSection id="DPS_W3_L" name="DPS_W3_L">
              <linearElementSection onElement="T2E" startOffsetFromOrigin="0" endOffsetFromOrigin="13700" appliesInBothDirections="true"/>
            </driveProtectionSection>
            <driveProtectionSection id="DPS_W3_R" name="DPS_W3_R">
              <linearElementSection onElement="Siding" startOffsetFromOrigin="0" endOffsetFromOrigin="13700" appliesInBothDirections="true"/>
            </driveProtectionSection>
          </driveProtectionSections>
          <protectedInfraElements>
            <switch ref="W3"/>
          </protectedInfraElements>
        </dpsGroup>
      </dpsGroups>
      <allocationSections>
        <allocationSection id="AS_W1_L" name="AS_W1_L">
          <linearReference>
            <infra:startsAt onLinearElement="T1" offsetFromOrigin="0"/>
            <infra:endsAt onLinearElement="T1" offsetFromOrigin="45000"/>
          </linearReference>
          <dependencies>
            <dependency ref="AS_W1_R"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W1_R" name="AS_W1_R">
          <linearReference>
            <infra:startsAt onLinearElement="T2" offsetFromOrigin="0"/>
            <infra:endsAt onLinearElement="T2" offsetFromOrigin="45000"/>
          </linearReference>
          <dependencies>
            <dependency ref="AS_W1_L"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W2_L" name="AS_W2_L">
          <linearReference>
            <infra:startsAt onLinearElement="T2E" offsetFromOrigin="100000"/>
            <infra:endsAt onLinearElement="T2E" offsetFromOrigin="55000"/>
          </linearReference>
          <dependencies>
            <dependency ref="AS_W2_R"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W2_R" name="AS_W2_R">
          <linearReference>
            <infra:startsAt onLinearElement="T1" offsetFromOrigin="500000"/>
            <infra:endsAt onLinearElement="T1" offsetFromOrigin="455000"/>
          </linearReference>
          <dependencies>
            <dependency ref="AS_W2_L"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W3_L" name="AS_W3_L">
          <linearReference>
            <infra:startsAt onLinearElement="T2E" offsetFromOrigin="0"/>
            <infra:endsAt onLinearElement="T2E" offsetFromOrigin="40000"/>
          </linearReference>
          <dependencies>
            <dependency ref="AS_W3_R"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W3_R" name="AS_W3_R">
          <linearReference>
            <infra:startsAt onLinearElement="Siding" offsetFromOrigin="0"/>
            <infra:endsAt onLinearElement="Siding" offsetFromOrigin="40000"/>
          </linearReference>
          <dependencies>
            <dependency ref="AS_W3_L"/>
          </dependencies>
        </allocationSection>
      </allocationSections>
    </tpAreaItem>
  </tpArea>
</trainProtection>
