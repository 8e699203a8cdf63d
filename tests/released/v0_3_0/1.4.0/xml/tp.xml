<?xml version="1.0" encoding="UTF-8"?>
<trainProtection xmlns="https://erju.org/tp" xmlns:infra="https://erju.org/infra" release="1.4.0">
  <tpArea>
    <tpAreaItem id="Erlenau.trainProtectionArea" topoArea="Erlenau">
      <switchableTracksideAssets>
        <switchableTracksideAsset id="DPSG_D1" dependenciesType="exclusive" runTime="60">
          <switchableTracksideAssetSections>
            <switchableTracksideAssetSection id="DPS_D1_1" name="DPS_D1_1" maxFlankProtectionSpeed="160">
              <linearElementSection onElement="S1" startOffsetFromOrigin="95.0" endOffsetFromOrigin="105.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
          </switchableTracksideAssetSections>
          <protectedInfraElements>
            <derailer ref="D1"/>
          </protectedInfraElements>
        </switchableTracksideAsset>
        <switchableTracksideAsset id="DPSG_DS3" dependenciesType="specific" runTime="60">
          <switchableTracksideAssetSections>
            <switchableTracksideAssetSection id="DPS_DS3_DA" name="DPS_DS3_DA" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="DA" startOffsetFromOrigin="0.0" endOffsetFromOrigin="30.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
            <switchableTracksideAssetSection id="DPS_DS3_DC" name="DPS_DS3_DC" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="DC" startOffsetFromOrigin="0.0" endOffsetFromOrigin="30.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
            <switchableTracksideAssetSection id="DPS_DS3_DB" name="DPS_DS3_DB" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="DB" startOffsetFromOrigin="0.0" endOffsetFromOrigin="30.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
            <switchableTracksideAssetSection id="DPS_DS3_DD" name="DPS_DS3_DD" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="DD" startOffsetFromOrigin="0.0" endOffsetFromOrigin="30.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
          </switchableTracksideAssetSections>
          <protectedInfraElements>
            <slipCrossing ref="DS3"/>
          </protectedInfraElements>
          <switchableTracksideAssetsDependencies>
            <switchableTracksideAssetsDependency value="0"/>
            <switchableTracksideAssetsDependency value="1"/>
            <switchableTracksideAssetsDependency value="0"/>
            <switchableTracksideAssetsDependency value="1"/>
            <switchableTracksideAssetsDependency value="1"/>
            <switchableTracksideAssetsDependency value="0"/>
            <switchableTracksideAssetsDependency value="1"/>
            <switchableTracksideAssetsDependency value="0"/>
          </switchableTracksideAssetsDependencies>
        </switchableTracksideAsset>
        <switchableTracksideAsset id="DPSG_K1" dependenciesType="exclusive" runTime="60">
          <switchableTracksideAssetSections>
            <switchableTracksideAssetSection id="DPS_K1_A" name="DPS_K1_A" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="S2" startOffsetFromOrigin="65.0" endOffsetFromOrigin="85.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
            <switchableTracksideAssetSection id="DPS_K1_B" name="DPS_K1_B" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="T2" startOffsetFromOrigin="496.0" endOffsetFromOrigin="516.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
          </switchableTracksideAssetSections>
          <protectedInfraElements>
            <crossing ref="K1"/>
          </protectedInfraElements>
        </switchableTracksideAsset>
        <switchableTracksideAsset id="DPSG_LX1" dependenciesType="equivalent" runTime="60">
          <switchableTracksideAssetSections>
            <switchableTracksideAssetSection id="DPS_LX1_1" name="DPS_LX1_1" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="T1" startOffsetFromOrigin="100.0" endOffsetFromOrigin="110.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
            <switchableTracksideAssetSection id="DPS_LX1_2" name="DPS_LX1_2" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="T2" startOffsetFromOrigin="101.0" endOffsetFromOrigin="111.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
          </switchableTracksideAssetSections>
          <protectedInfraElements>
            <levelCrossing ref="LX1"/>
          </protectedInfraElements>
        </switchableTracksideAsset>
        <switchableTracksideAsset id="DPSG_W1" dependenciesType="exclusive" runTime="60">
          <switchableTracksideAssetSections>
            <switchableTracksideAssetSection id="DPS_W1_L" name="DPS_W1_L" maxFlankProtectionSpeed="160">
              <linearElementSection onElement="T1" startOffsetFromOrigin="0.0" endOffsetFromOrigin="25.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
            <switchableTracksideAssetSection id="DPS_W1_R" name="DPS_W1_R" maxFlankProtectionSpeed="160">
              <linearElementSection onElement="T2" startOffsetFromOrigin="0.0" endOffsetFromOrigin="25.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
          </switchableTracksideAssetSections>
          <protectedInfraElements>
            <switch ref="W1"/>
          </protectedInfraElements>
        </switchableTracksideAsset>
        <switchableTracksideAsset id="DPSG_W2" dependenciesType="exclusive" runTime="60">
          <switchableTracksideAssetSections>
            <switchableTracksideAssetSection id="DPS_W2_L" name="DPS_W2_L" maxFlankProtectionSpeed="160">
              <linearElementSection onElement="T2" startOffsetFromOrigin="677.0" endOffsetFromOrigin="702.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
            <switchableTracksideAssetSection id="DPS_W2_R" name="DPS_W2_R" maxFlankProtectionSpeed="160">
              <linearElementSection onElement="T1E" startOffsetFromOrigin="245.0" endOffsetFromOrigin="270.0" appliesInBothDirections="true"/>
            </switchableTracksideAssetSection>
          </switchableTracksideAssetSections>
          <protectedInfraElements>
            <switch ref="W2"/>
          </protectedInfraElements>
        </switchableTracksideAsset>
      </switchableTracksideAssets>
      <allocationSections>
        <allocationSection id="AS_K1_A">
          <linearReferences>
            <linearReference onElement="S2" startOffsetFromOrigin="50.0" endOffsetFromOrigin="100.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_K1_B"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_K1_B">
          <linearReferences>
            <linearReference onElement="T2" startOffsetFromOrigin="481.0" endOffsetFromOrigin="531.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_K1_A"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_K3_A">
          <linearReferences>
            <linearReference onElement="DA" startOffsetFromOrigin="0.0" endOffsetFromOrigin="30.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_K3_B"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_K3_B">
          <linearReferences>
            <linearReference onElement="DB" startOffsetFromOrigin="0.0" endOffsetFromOrigin="30.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_K3_A"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W1_L">
          <linearReferences>
            <linearReference onElement="T1" startOffsetFromOrigin="0.0" endOffsetFromOrigin="50.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_W1_R"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W1_R">
          <linearReferences>
            <linearReference onElement="T2" startOffsetFromOrigin="0.0" endOffsetFromOrigin="50.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_W1_L"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W2_L">
          <linearReferences>
            <linearReference onElement="T2" startOffsetFromOrigin="652.0" endOffsetFromOrigin="702.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_W2_R"/>
          </dependencies>
        </allocationSection>
        <allocationSection id="AS_W2_R">
          <linearReferences>
            <linearReference onElement="T1E" startOffsetFromOrigin="220.0" endOffsetFromOrigin="270.0" appliesInBothDirections="true"/>
          </linearReferences>
          <dependencies>
            <dependency ref="AS_W2_L"/>
          </dependencies>
        </allocationSection>
      </allocationSections>
      <fieldObjectControllers>
        <fieldObjectController id="OC_EAST" belongsToAoc="AOC">
          <controlledInfraElements>
            <controlledInfraElement>
              <switchConfigurationData switch="W2" conTmaxPointOperation="12" numberPointMachine="1" unintended="true" redrive="false">
                <switchMachineConfiguration>
                  <switchMachineConfigurationItem switchMachineType="electric" interfaceType="4-wire" crucial="true"/>
                </switchMachineConfiguration>
              </switchConfigurationData>
            </controlledInfraElement>
          </controlledInfraElements>
          <controlledBy id="CTL_EAST" rastaId="103" eulynxBaseline="4.1" ocVersion="1"/>
          <controlledAssets>
            <controlledAsset ref="DPSG_K1"/>
          </controlledAssets>
        </fieldObjectController>
        <fieldObjectController id="OC_MID" belongsToAoc="AOC">
          <controlledInfraElements>
            <controlledInfraElement>
              <switchConfigurationData switch="W3a" conTmaxPointOperation="12" numberPointMachine="1" unintended="true" redrive="false">
                <switchMachineConfiguration>
                  <switchMachineConfigurationItem switchMachineType="electric" interfaceType="4-wire" crucial="true"/>
                </switchMachineConfiguration>
              </switchConfigurationData>
            </controlledInfraElement>
            <controlledInfraElement>
              <switchConfigurationData switch="W3b" conTmaxPointOperation="12" numberPointMachine="1" unintended="true" redrive="false">
                <switchMachineConfiguration>
                  <switchMachineConfigurationItem switchMachineType="electric" interfaceType="4-wire" crucial="true"/>
                </switchMachineConfiguration>
              </switchConfigurationData>
            </controlledInfraElement>
            <controlledInfraElement>
              <switchConfigurationData switch="W3c" conTmaxPointOperation="12" numberPointMachine="1" unintended="true" redrive="false">
                <switchMachineConfiguration>
                  <switchMachineConfigurationItem switchMachineType="electric" interfaceType="4-wire" crucial="true"/>
                </switchMachineConfiguration>
              </switchConfigurationData>
            </controlledInfraElement>
            <controlledInfraElement>
              <switchConfigurationData switch="W3d" conTmaxPointOperation="12" numberPointMachine="1" unintended="true" redrive="false">
                <switchMachineConfiguration>
                  <switchMachineConfigurationItem switchMachineType="electric" interfaceType="4-wire" crucial="true"/>
                </switchMachineConfiguration>
              </switchConfigurationData>
            </controlledInfraElement>
          </controlledInfraElements>
          <controlledBy id="CTL_MID" rastaId="102" eulynxBaseline="4.1" ocVersion="1"/>
          <controlledAssets>
            <controlledAsset ref="DPSG_D1"/>
          </controlledAssets>
        </fieldObjectController>
        <fieldObjectController id="OC_WEST" belongsToAoc="AOC">
          <controlledInfraElements>
            <controlledInfraElement>
              <tvpSection tvpSection="TVP_W1" drfcCommandUsed="true" uflCommandUsed="false" permissibleFcModes="FC-C" conTInhibitionTimer="2" conTDealyOfNotificationOfAvailability="1" conTMaxfcPOrFcPA="600" conTMinfcPOrFcPA="10" conTTdpDelay="1" conTTdpUnidentifiedPatternDelay="2"/>
            </controlledInfraElement>
            <controlledInfraElement>
              <tvpSection tvpSection="TVP_T1" drfcCommandUsed="true" uflCommandUsed="false" permissibleFcModes="FC-C" conTInhibitionTimer="2" conTDealyOfNotificationOfAvailability="1" conTMaxfcPOrFcPA="600" conTMinfcPOrFcPA="10" conTTdpDelay="1" conTTdpUnidentifiedPatternDelay="2"/>
            </controlledInfraElement>
            <controlledInfraElement>
              <tvpSection tvpSection="TVP_T2" drfcCommandUsed="true" uflCommandUsed="false" permissibleFcModes="FC-C" conTInhibitionTimer="2" conTDealyOfNotificationOfAvailability="1" conTMaxfcPOrFcPA="600" conTMinfcPOrFcPA="10" conTTdpDelay="1" conTTdpUnidentifiedPatternDelay="2"/>
            </controlledInfraElement>
            <controlledInfraElement>
              <switchConfigurationData switch="W1" conTmaxPointOperation="12" numberPointMachine="2" unintended="true" redrive="false">
                <switchMachineConfiguration>
                  <switchMachineConfigurationItem switchMachineType="electric" interfaceType="4-wire" crucial="true"/>
                  <switchMachineConfigurationItem switchMachineType="electric" interfaceType="4-wire" crucial="false"/>
                </switchMachineConfiguration>
              </switchConfigurationData>
            </controlledInfraElement>
            <controlledInfraElement>
              <levelCrossing levelCrossing="LX1" conTmaxClosureTimer="240" conTPdiLossDeactivationTimer="600" closureTimeUsed="true" preActivation="false" detectionElementUsed="false" detectionElementsNumber="0" obstacleDetectionUsed="true" lcIsolationFunctionUsed="false" localOperationHandover="false" localDeactivationRequests="false"/>
            </controlledInfraElement>
          </controlledInfraElements>
          <controlledBy id="CTL_WEST" rastaId="101" eulynxBaseline="4.1" ocVersion="1"/>
        </fieldObjectController>
      </fieldObjectControllers>
      <areaOfControl>
        <areaOfControlItem id="AOC">
          <area>
            <infra:includes>
              <infra:include>
                <infra:startsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="L_W" offsetFromOrigin="2000.0"/>
                </infra:startsAt>
                <infra:endsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="L_E" offsetFromOrigin="1000.0"/>
                </infra:endsAt>
                <infra:hasSequence>
                  <infra:hasSequenceItem ref="T1"/>
                  <infra:hasSequenceItem ref="DA"/>
                  <infra:hasSequenceItem ref="T1E"/>
                </infra:hasSequence>
              </infra:include>
              <infra:include>
                <infra:startsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="0.0"/>
                </infra:startsAt>
                <infra:endsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="702.0"/>
                </infra:endsAt>
              </infra:include>
              <infra:include>
                <infra:startsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="S1" offsetFromOrigin="0.0"/>
                </infra:startsAt>
                <infra:endsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="S2" offsetFromOrigin="201.0"/>
                </infra:endsAt>
                <infra:hasSequence>
                  <infra:hasSequenceItem ref="DB"/>
                </infra:hasSequence>
              </infra:include>
              <infra:include>
                <infra:startsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="DC" offsetFromOrigin="0.0"/>
                </infra:startsAt>
                <infra:endsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="DC" offsetFromOrigin="30.0"/>
                </infra:endsAt>
              </infra:include>
              <infra:include>
                <infra:startsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="DD" offsetFromOrigin="0.0"/>
                </infra:startsAt>
                <infra:endsAt appliesToDirection="same">
                  <infra:hasTopoCoordinate onLinearElement="DD" offsetFromOrigin="30.0"/>
                </infra:endsAt>
              </infra:include>
            </infra:includes>
          </area>
        </areaOfControlItem>
      </areaOfControl>
      <etcsMarkers>
        <etcsMarker id="MA" markerType="entry"/>
        <etcsMarker id="MN1" markerType="exit"/>
        <etcsMarker id="MN2" markerType="exit"/>
      </etcsMarkers>
      <routes>
        <route id="R_A_N1" type="mainRoute" availableARS="true" autoRoute="false" isTowardsTunnel="false" setupTime="8000" priority="1" maxSpeed="100">
          <overlaps>
            <overlap ref="OV_N1"/>
          </overlaps>
          <flankProtections>
            <flankProtection ref="FL_W3b"/>
          </flankProtections>
          <flankProtectionVacantSections>
            <flankProtectionVacantSection section="TVP_T2" proving="oneOff"/>
          </flankProtectionVacantSections>
        </route>
        <route id="R_A_N2" type="mainRoute" availableARS="true" autoRoute="false" isTowardsTunnel="false" setupTime="8000" priority="1" maxSpeed="60"/>
      </routes>
      <routeBodies>
        <routeBody id="RB_A_N1">
          <path>
            <infra:startsAt appliesToDirection="same">
              <infra:hasTopoCoordinate onLinearElement="L_W" offsetFromOrigin="2720.0"/>
            </infra:startsAt>
            <infra:endsAt appliesToDirection="same">
              <infra:hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="340.0"/>
            </infra:endsAt>
          </path>
        </routeBody>
        <routeBody id="RB_A_N2">
          <path>
            <infra:startsAt appliesToDirection="same">
              <infra:hasTopoCoordinate onLinearElement="L_W" offsetFromOrigin="2720.0"/>
            </infra:startsAt>
            <infra:endsAt appliesToDirection="same">
              <infra:hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="450.0"/>
            </infra:endsAt>
          </path>
        </routeBody>
      </routeBodies>
      <overlaps>
        <overlap id="OV_N1">
          <path>
            <infra:startsAt appliesToDirection="same">
              <infra:hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="340.0"/>
            </infra:startsAt>
            <infra:endsAt appliesToDirection="same">
              <infra:hasTopoCoordinate onLinearElement="T1E" offsetFromOrigin="60.0"/>
            </infra:endsAt>
            <infra:hasSequence>
              <infra:hasSequenceItem ref="DA"/>
            </infra:hasSequence>
          </path>
        </overlap>
      </overlaps>
      <flankProtections>
        <flankProtection id="FL_W3b" simplePoint="W3b" isLeftPosition="false"/>
      </flankProtections>
      <simplePoints>
        <simplePoint id="W1">
          <routeRequiresPointRight>
            <routeRequiresPointRightItem ref="R_A_N2"/>
          </routeRequiresPointRight>
          <routeRequiresPointLeft>
            <routeRequiresPointLeftItem ref="R_A_N1"/>
          </routeRequiresPointLeft>
          <transitLockingPointRight>
            <transitLockingPointRightItem ref="TR_W1_R"/>
          </transitLockingPointRight>
          <transitLockingPointLeft>
            <transitLockingPointLeftItem ref="TR_W1_L"/>
          </transitLockingPointLeft>
          <zoneLockingPointLeft>
            <zoneLockingPointLeftItem ref="TVP_T1"/>
          </zoneLockingPointLeft>
        </simplePoint>
      </simplePoints>
      <transits>
        <transit id="TR_W1_L" upstreamTransits="none">
          <transitZone>
            <transitZoneItem ref="TVP_W1"/>
          </transitZone>
          <routeRequestingTransit>
            <routeRequestingTransitItem ref="R_A_N1"/>
          </routeRequestingTransit>
        </transit>
        <transit id="TR_W1_R" upstreamTransits="none">
          <transitZone>
            <transitZoneItem ref="TVP_W1"/>
          </transitZone>
          <routeRequestingTransit>
            <routeRequestingTransitItem ref="R_A_N2"/>
          </routeRequestingTransit>
        </transit>
      </transits>
    </tpAreaItem>
  </tpArea>
</trainProtection>
