<?xml version="1.0" encoding="UTF-8"?>
<infrastructure xmlns="https://erju.org/infra">
  <topoAreas>
    <topoArea id="Erlenau" versionTimestamp="2026-03-02T09:00:00Z">
      <linearElements>
        <linearElement id="DA" lengthOfNetLinearElement="30000"/>
        <linearElement id="DB" lengthOfNetLinearElement="30000"/>
        <linearElement id="DC" lengthOfNetLinearElement="30000"/>
        <linearElement id="DD" lengthOfNetLinearElement="30000"/>
        <linearElement id="L_E" lengthOfNetLinearElement="12000000"/>
        <linearElement id="L_W" lengthOfNetLinearElement="3000000"/>
        <linearElement id="S1" lengthOfNetLinearElement="150000"/>
        <linearElement id="S2" lengthOfNetLinearElement="201000"/>
        <linearElement id="T1" lengthOfNetLinearElement="400000"/>
        <linearElement id="T1E" lengthOfNetLinearElement="270000"/>
        <linearElement id="T2" lengthOfNetLinearElement="702000"/>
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
    <geometryArea id="Erlenau" versionTimestamp="2026-03-02T09:00:00Z" alignment3d="false">
      <linearElementGeometries>
        <linearElementGeometry id="T2">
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
              <verticalSegmentLine elementGeometryPos="0.0" slope="1.5"/>
            </verticalAlignment>
            <verticalAlignment>
              <verticalSegmentArc elementGeometryPos="194.0" slope="1.5" radius="8000.0" arcType="circularArc"/>
            </verticalAlignment>
            <verticalAlignment>
              <verticalSegmentLine elementGeometryPos="206.0" slope="0.0"/>
            </verticalAlignment>
          </verticalAlignments>
          <cantPoints>
            <cantPoint elementGeometryPos="0.0" appliedCant="0.0"/>
            <cantPoint elementGeometryPos="702.0" appliedCant="0.0"/>
          </cantPoints>
        </linearElementGeometry>
      </linearElementGeometries>
    </geometryArea>
  </geometryAreas>
  <sampledGeometryAreas>
    <sampledGeometryArea id="Erlenau" versionTimestamp="2026-03-02T09:00:00Z">
      <sampledLinearElementGeometries>
        <sampledLinearElementGeometry id="T1">
          <slopes>
            <slope pos="0" samplePointSlope="15"/>
            <slope pos="200000" samplePointSlope="0"/>
          </slopes>
          <curves>
            <curve pos="0" sampleCurveRadius="0"/>
          </curves>
          <cants>
            <cant pos="0" samplePointCant="0"/>
          </cants>
        </sampledLinearElementGeometry>
      </sampledLinearElementGeometries>
    </sampledGeometryArea>
  </sampledGeometryAreas>
  <functionalAreas>
    <functionalArea id="Erlenau" versionTimestamp="2026-03-02T09:00:00Z">
      <opPoints>
        <opPoint uopid="XXERL" opName="Erlenau" opType="station">
          <platforms>
            <platform id="P1">
              <platformEdges>
                <platformEdge platformId="1" platformHeight="PH_550mm">
                  <linearReference>
                    <startsAt onLinearElement="T1" offsetFromOrigin="150000"/>
                    <endsAt onLinearElement="T1" offsetFromOrigin="310000"/>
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
            <hasTopoCoordinate onLinearElement="S1" offsetFromOrigin="100000"/>
          </netPointReference>
        </derailer>
      </derailers>
      <crossings>
        <crossing id="K1" isSwitchable="true">
          <topologicalCoordinates>
            <topologicalCoordinate onLinearElement="S2" offsetFromOrigin="75000"/>
            <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="506000"/>
          </topologicalCoordinates>
        </crossing>
        <crossing id="K3" isSwitchable="false">
          <topologicalCoordinates>
            <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="15000"/>
            <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="15000"/>
          </topologicalCoordinates>
        </crossing>
      </crossings>
      <trainDetectors>
        <trainDetector id="AC1" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2950000"/>
        </trainDetector>
        <trainDetector id="AC2" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="60000"/>
        </trainDetector>
        <trainDetector id="AC3" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="60000"/>
        </trainDetector>
        <trainDetector id="AC4" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="360000"/>
        </trainDetector>
        <trainDetector id="AC5" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="470000"/>
        </trainDetector>
      </trainDetectors>
      <baliseGroups>
        <baliseGroup id="BG1" nid_bg="101" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG1_0">
              <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2700000"/>
            </balise>
            <balise id="BG1_1">
              <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2703000"/>
            </balise>
          </balises>
        </baliseGroup>
        <baliseGroup id="BG2" nid_bg="102" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG2_0">
              <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="330000"/>
            </balise>
            <balise id="BG2_1">
              <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="333000"/>
            </balise>
          </balises>
        </baliseGroup>
        <baliseGroup id="BG3" nid_bg="103" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG3_0">
              <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="440000"/>
            </balise>
            <balise id="BG3_1">
              <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="443000"/>
            </balise>
          </balises>
        </baliseGroup>
        <baliseGroup id="BG4" nid_bg="104" nid_c="999" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="BG4_0">
              <topologicalCoordinate onLinearElement="L_E" offsetFromOrigin="300000"/>
            </balise>
            <balise id="BG4_1">
              <topologicalCoordinate onLinearElement="L_E" offsetFromOrigin="303000"/>
            </balise>
          </balises>
        </baliseGroup>
      </baliseGroups>
      <etcsMarkers>
        <etcsMarker id="MA" markerFunctionStop="true">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="L_W" offsetFromOrigin="2720000"/>
          </netPointReference>
        </etcsMarker>
        <etcsMarker id="MN1" markerFunctionStop="true">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="340000"/>
          </netPointReference>
        </etcsMarker>
        <etcsMarker id="MN2" markerFunctionStop="true">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="T2" offsetFromOrigin="450000"/>
          </netPointReference>
        </etcsMarker>
      </etcsMarkers>
      <stopLocations>
        <stopLocation id="STOP1" trainLoadType="passengerTrain" doorOpeningSide="leftSide">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="300000"/>
          </netPointReference>
        </stopLocation>
      </stopLocations>
      <tvps>
        <tvp id="TVP_T1">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="T1" offsetFromOrigin="60000"/>
                <endsAt onLinearElement="T1" offsetFromOrigin="360000"/>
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
                <startsAt onLinearElement="T2" offsetFromOrigin="60000"/>
                <endsAt onLinearElement="T2" offsetFromOrigin="470000"/>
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
                <startsAt onLinearElement="L_W" offsetFromOrigin="2950000"/>
                <endsAt onLinearElement="T1" offsetFromOrigin="60000"/>
              </include>
              <include>
                <startsAt onLinearElement="T2" offsetFromOrigin="0"/>
                <endsAt onLinearElement="T2" offsetFromOrigin="60000"/>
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
        <levelCrossing id="LX1">
          <areaReference>
            <includes>
              <include>
                <startsAt onLinearElement="T1" offsetFromOrigin="100000"/>
                <endsAt onLinearElement="T1" offsetFromOrigin="110000"/>
              </include>
              <include>
                <startsAt onLinearElement="T2" offsetFromOrigin="101000"/>
                <endsAt onLinearElement="T2" offsetFromOrigin="111000"/>
              </include>
            </includes>
          </areaReference>
        </levelCrossing>
      </levelCrossings>
      <bufferStops>
        <bufferStop id="B1" isSwitchable="false">
          <netPointReference appliesToDirection="opposite">
            <hasTopoCoordinate onLinearElement="S1" offsetFromOrigin="0"/>
          </netPointReference>
        </bufferStop>
        <bufferStop id="B2" isSwitchable="false">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="S2" offsetFromOrigin="201000"/>
          </netPointReference>
        </bufferStop>
      </bufferStops>
    </functionalArea>
  </functionalAreas>
  <propertiesAreas>
    <propertiesArea id="Erlenau" versionTimestamp="2026-03-02T09:00:00Z" gauge="tg1435mm" defaultVoltage="vtAC15kv16_7Hz" defaultMaxCurrent="600">
      <loadingGaugeTypes>
        <loadingGaugeType value="gB"/>
      </loadingGaugeTypes>
      <linearElementSpeedProfiles>
        <linearElementSpeedProfile id="DA">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="100"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="DB">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="40"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="DC">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="40"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="DD">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="40"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="L_E">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="120"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="L_W">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="120"/>
              <staticSpeedProfileItem pos="2500000" speed="100"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="S1">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="25"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="S2">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="25"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="T1">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="100"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="T1E">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="100"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
        <linearElementSpeedProfile id="T2">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="60"/>
            </staticSpeedProfile>
          </sameDirProfile>
        </linearElementSpeedProfile>
      </linearElementSpeedProfiles>
    </propertiesArea>
  </propertiesAreas>
  <trackUsageAreas>
    <trackUsageArea id="Erlenau" versionTimestamp="2026-03-02T09:00:00Z">
      <shuntingTracks>
        <shuntingTrack ref="S1"/>
        <shuntingTrack ref="S2"/>
      </shuntingTracks>
    </trackUsageArea>
  </trackUsageAreas>
</infrastructure>
