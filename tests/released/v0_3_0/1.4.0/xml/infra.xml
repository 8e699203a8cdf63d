<?xml version="1.0" encoding="UTF-8"?>
<infrastructure xmlns="https://erju.org/infra" release="1.4.0">
  <topoAreas>
    <topoArea id="Erlenau" taVersionTimestamp="2026-03-02T09:00:00Z">
      <linearElements>
        <linearElement id="DA" lengthOfNetLinearElement="30.0"/>
        <linearElement id="DB" lengthOfNetLinearElement="30.0"/>
        <linearElement id="DC" lengthOfNetLinearElement="30.0"/>
        <linearElement id="DD" lengthOfNetLinearElement="30.0"/>
        <linearElement id="L_E" lengthOfNetLinearElement="12000.0"/>
        <linearElement id="L_W" lengthOfNetLinearElement="3000.0"/>
        <linearElement id="S1" lengthOfNetLinearElement="150.0"/>
        <linearElement id="S2" lengthOfNetLinearElement="201.0"/>
        <linearElement id="T1" lengthOfNetLinearElement="400.0"/>
        <linearElement id="T1E" lengthOfNetLinearElement="270.0"/>
        <linearElement id="T2" lengthOfNetLinearElement="702.0"/>
      </linearElements>
      <netRelations>
        <netRelation id="DA-T1E" elementA="DA" elementB="T1E" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="DB-S2" elementA="DB" elementB="S2" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="DC-S2" elementA="DC" elementB="S2" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="DD-T1E" elementA="DD" elementB="T1E" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="L_W-T1" elementA="L_W" elementB="T1" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="L_W-T2" elementA="L_W" elementB="T2" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="S1-DB" elementA="S1" elementB="DB" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="S1-DD" elementA="S1" elementB="DD" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="T1-DA" elementA="T1" elementB="DA" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="T1-DC" elementA="T1" elementB="DC" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="T1E-L_E" elementA="T1E" elementB="L_E" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="T2-L_E" elementA="T2" elementB="L_E" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
      </netRelations>
    </topoArea>
  </topoAreas>
  <geometryAreas>
    <geometryArea id="Erlenau.geometryArea" topoArea="Erlenau" gaVersionTimestamp="2026-03-02T09:00:00Z" alignment3d="false">
      <linearElementGeometries>
        <linearElementGeometry id="T2.linearElementGeometry" linearElement="T2">
          <horizontalAlignments>
            <horizontalAlignment>
              <horizontalSegmentArc elementGeometryPos="0.0" azimuth="90.0" radius="300.0"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentLine elementGeometryPos="41.5" azimuth="97.93"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentArc elementGeometryPos="125.47" azimuth="97.93" radius="-300.0"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentLine elementGeometryPos="166.97" azimuth="90.0"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentArc elementGeometryPos="320.0" azimuth="90.0" radius="-300.0"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentLine elementGeometryPos="361.5" azimuth="82.07"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentArc elementGeometryPos="380.2" azimuth="82.07" radius="300.0"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentLine elementGeometryPos="421.7" azimuth="90.0"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentArc elementGeometryPos="595.3" azimuth="90.0" radius="-300.0"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentLine elementGeometryPos="636.8" azimuth="82.07"/>
            </horizontalAlignment>
            <horizontalAlignment>
              <horizontalSegmentArc elementGeometryPos="660.5" azimuth="82.07" radius="300.0"/>
            </horizontalAlignment>
          </horizontalAlignments>
          <verticalAlignments>
            <verticalAlignment>
              <verticalSegmentLine elementGeometryPos="0.0" slope="15"/>
            </verticalAlignment>
            <verticalAlignment>
              <verticalSegmentArc elementGeometryPos="194.0" slope="15" radius="8000.0" arcType="circularArc"/>
            </verticalAlignment>
            <verticalAlignment>
              <verticalSegmentLine elementGeometryPos="206.0" slope="0"/>
            </verticalAlignment>
          </verticalAlignments>
          <cantPoints>
            <cantPoint elementGeometryPos="0.0" appliedCant="0"/>
            <cantPoint elementGeometryPos="702.0" appliedCant="0"/>
          </cantPoints>
        </linearElementGeometry>
      </linearElementGeometries>
    </geometryArea>
  </geometryAreas>
  <sampledGeometryAreas>
    <sampledGeometryArea id="Erlenau.sampledGeometryArea" topoArea="Erlenau" sgaVersionTimestamp="2026-03-02T09:00:00Z">
      <sampledLinearElementGeometries>
        <sampledLinearElementGeometry id="T1.sampledLinearElementGeometry" linearElement="T1">
          <slopes>
            <slope elementGeometryPos="0.0" samplePointSlope="15"/>
            <slope elementGeometryPos="200.0" samplePointSlope="0"/>
          </slopes>
          <curves>
            <curve elementGeometryPos="0.0" sampleCurveRadius="0.0"/>
          </curves>
          <cants>
            <cant elementGeometryPos="0.0" samplePointCant="0"/>
          </cants>
        </sampledLinearElementGeometry>
      </sampledLinearElementGeometries>
    </sampledGeometryArea>
  </sampledGeometryAreas>
  <functionalAreas>
    <functionalArea id="Erlenau.functionalArea" topoArea="Erlenau" faVersionTimestamp="2026-03-02T09:00:00Z">
      <opPoints>
        <opPoint uopid="XXERL" opName="Erlenau" opType="station">
          <platforms>
            <platform id="P1">
              <platformEdges>
                <platformEdge platformId="1" platformHeight="PH_550mm">
                  <linearReference>
                    <startsAt appliesToDirection="same">
                      <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="150.0"/>
                    </startsAt>
                    <endsAt appliesToDirection="same">
                      <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="310.0"/>
                    </endsAt>
                  </linearReference>
                  <stopLocations>
                    <stopLocation ref="STOP1"/>
                  </stopLocations>
                </platformEdge>
              </platformEdges>
            </platform>
          </platforms>
        </opPoint>
      </opPoints>
      <switches>
        <switch id="W1" reversalTime="45" leftBranch="L_W-T1" rightBranch="L_W-T2"/>
        <switch id="W2" reversalTime="45" leftBranch="T2-L_E" rightBranch="T1E-L_E"/>
        <switch id="W3a" reversalTime="45" leftBranch="T1-DA" rightBranch="T1-DC"/>
        <switch id="W3b" reversalTime="45" leftBranch="S1-DD" rightBranch="S1-DB"/>
        <switch id="W3c" reversalTime="45" leftBranch="DA-T1E" rightBranch="DD-T1E"/>
        <switch id="W3d" reversalTime="45" leftBranch="DC-S2" rightBranch="DB-S2"/>
      </switches>
      <slipCrossings>
        <slipCrossing id="DS3" crossing="K3">
          <switches>
            <switch ref="W3a"/>
            <switch ref="W3b"/>
            <switch ref="W3c"/>
            <switch ref="W3d"/>
          </switches>
        </slipCrossing>
      </slipCrossings>
      <derailers>
        <derailer id="D1" reversalTime="30" derailToRight="false">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="S1" offsetFromOrigin="100.0"/>
          </netPointReference>
        </derailer>
      </derailers>
      <crossings>
        <crossing id="K1" isSwitchable="true">
          <topologicalCoordinates>
            <topologicalCoordinate onLinearElement="S2" offsetFromOrigin="75.0"/>
            <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="506.0"/>
          </topologicalCoordinates>
        </crossing>
        <crossing id="K3" isSwitchable="false">
          <topologicalCoordinates>
            <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="15.0"/>
            <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="15.0"/>
          </topologicalCoordinates>
        </crossing>
      </crossings>
      <trainDetectors>
        <trainDetector id="AC1" trainDetectionSystemType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2950.0"/>
        </trainDetector>
        <trainDetector id="AC2" trainDetectionSystemType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="60.0"/>
        </trainDetector>
        <trainDetector id="AC3" trainDetectionSystemType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="60.0"/>
        </trainDetector>
        <trainDetector id="AC4" trainDetectionSystemType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="360.0"/>
        </trainDetector>
        <trainDetector id="AC5" trainDetectionSystemType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="470.0"/>
        </trainDetector>
      </trainDetectors>
      <baliseGroups>
        <baliseGroup id="BG1" nid_bg="101" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG1_0">
              <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2700.0"/>
            </balise>
            <balise id="BG1_1">
              <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2703.0"/>
            </balise>
          </balises>
        </baliseGroup>
        <baliseGroup id="BG2" nid_bg="102" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG2_0">
              <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="330.0"/>
            </balise>
            <balise id="BG2_1">
              <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="333.0"/>
            </balise>
          </balises>
        </baliseGroup>
        <baliseGroup id="BG3" nid_bg="103" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG3_0">
              <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="440.0"/>
            </balise>
            <balise id="BG3_1">
              <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="443.0"/>
            </balise>
          </balises>
        </baliseGroup>
        <baliseGroup id="BG4" nid_bg="104" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG4_0">
              <topologicalCoordinate onLinearElement="L_E" offsetFromOrigin="300.0"/>
            </balise>
            <balise id="BG4_1">
              <topologicalCoordinate onLinearElement="L_E" offsetFromOrigin="303.0"/>
            </balise>
          </balises>
        </baliseGroup>
      </baliseGroups>
      <etcsMarkers>
        <etcsMarker id="MA" markerFunctionStop="true">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="L_W" offsetFromOrigin="2720.0"/>
          </netPointReference>
        </etcsMarker>
        <etcsMarker id="MN1" markerFunctionStop="true">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="340.0"/>
          </netPointReference>
        </etcsMarker>
        <etcsMarker id="MN2" markerFunctionStop="true">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="450.0"/>
          </netPointReference>
        </etcsMarker>
      </etcsMarkers>
      <stopLocations>
        <stopLocation id="STOP1" trainLoadType="passengerTrain" doorOpeningSide="leftSide">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="300.0"/>
          </netPointReference>
        </stopLocation>
      </stopLocations>
      <tvps>
        <tvp id="TVP_T1">
          <linkedArea>
            <includes>
              <include>
                <startsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="60.0"/>
                </startsAt>
                <endsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="360.0"/>
                </endsAt>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC2"/>
            <trainDetector ref="AC4"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVP_T2">
          <linkedArea>
            <includes>
              <include>
                <startsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="60.0"/>
                </startsAt>
                <endsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="470.0"/>
                </endsAt>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC3"/>
            <trainDetector ref="AC5"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVP_W1">
          <linkedArea>
            <includes>
              <include>
                <startsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="L_W" offsetFromOrigin="2950.0"/>
                </startsAt>
                <endsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="60.0"/>
                </endsAt>
              </include>
              <include>
                <startsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="0.0"/>
                </startsAt>
                <endsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="60.0"/>
                </endsAt>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC1"/>
            <trainDetector ref="AC2"/>
            <trainDetector ref="AC3"/>
          </trainDetectors>
        </tvp>
      </tvps>
      <levelCrossings>
        <levelCrossing id="LX1" isProtected="true">
          <areaReference>
            <includes>
              <include>
                <startsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="100.0"/>
                </startsAt>
                <endsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="110.0"/>
                </endsAt>
              </include>
              <include>
                <startsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="101.0"/>
                </startsAt>
                <endsAt appliesToDirection="same">
                  <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="111.0"/>
                </endsAt>
              </include>
            </includes>
          </areaReference>
        </levelCrossing>
      </levelCrossings>
      <bufferStops>
        <bufferStop id="B1" isSwitchable="false">
          <netPointReference appliesToDirection="opposite">
            <hasTopoCoordinate onLinearElement="S1" offsetFromOrigin="0.0"/>
          </netPointReference>
        </bufferStop>
        <bufferStop id="B2" isSwitchable="false">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="S2" offsetFromOrigin="201.0"/>
          </netPointReference>
        </bufferStop>
      </bufferStops>
    </functionalArea>
  </functionalAreas>
  <propertiesAreas>
    <propertiesArea id="Erlenau.propertiesArea" topoArea="Erlenau" paVersionTimestamp="2026-03-02T09:00:00Z" gauge="tg1435mm" defaultVoltage="vtAC15kv16_7Hz" defaultMaxCurrent="600">
      <loadingGaugeTypes>
        <loadingGaugeType value="gB"/>
      </loadingGaugeTypes>
      <linearElementSpeedProfiles>
        <linearElementSpeedProfile id="DA.linearElementSpeedProfile" linearElement="DA">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="100" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="DB.linearElementSpeedProfile" linearElement="DB">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="40" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="DC.linearElementSpeedProfile" linearElement="DC">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="40" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="DD.linearElementSpeedProfile" linearElement="DD">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="40" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="L_E.linearElementSpeedProfile" linearElement="L_E">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="120" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="L_W.linearElementSpeedProfile" linearElement="L_W">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="120" trainEndApplicability="lengthDelay"/>
              <staticSpeedProfileItem pos="2500.0" speed="100" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="S1.linearElementSpeedProfile" linearElement="S1">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="25" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="S2.linearElementSpeedProfile" linearElement="S2">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="25" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="T1.linearElementSpeedProfile" linearElement="T1">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="100" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="T1E.linearElementSpeedProfile" linearElement="T1E">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="100" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="T2.linearElementSpeedProfile" linearElement="T2">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0.0" speed="60" trainEndApplicability="lengthDelay"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
      </linearElementSpeedProfiles>
    </propertiesArea>
  </propertiesAreas>
  <trackUsageAreas>
    <trackUsageArea id="Erlenau.trackUsageArea" topoArea="Erlenau" tuaVersionTimestamp="2026-03-02T09:00:00Z">
      <shuntingTracks>
        <shuntingTrack ref="S1"/>
        <shuntingTrack ref="S2"/>
      </shuntingTracks>
    </trackUsageArea>
  </trackUsageAreas>
</infrastructure>
