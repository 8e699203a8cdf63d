<?xml version="1.0" encoding="UTF-8"?>
<infrastructure xmlns="https://erju.org/infra">
  <topoAreas>
    <topoArea id="Moosau" versionTimestamp="2026-03-02T09:00:00Z">
      <linearElements>
        <linearElement id="East" lengthOfNetLinearElement="600000"/>
        <linearElement id="Siding" lengthOfNetLinearElement="150000"/>
        <linearElement id="T1" lengthOfNetLinearElement="500000"/>
        <linearElement id="T2" lengthOfNetLinearElement="400000"/>
        <linearElement id="T2E" lengthOfNetLinearElement="100000"/>
        <linearElement id="West" lengthOfNetLinearElement="600000"/>
      </linearElements>
      <netRelations>
        <netRelation id="East_T1" elementA="East" elementB="T1" isOnOriginOfElementA="true" isOnOriginOfElementB="false"/>
        <netRelation id="East_T2E" elementA="East" elementB="T2E" isOnOriginOfElementA="true" isOnOriginOfElementB="false"/>
        <netRelation id="T2_Siding" elementA="T2" elementB="Siding" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="T2_T2E" elementA="T2" elementB="T2E" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="West_T1" elementA="West" elementB="T1" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
        <netRelation id="West_T2" elementA="West" elementB="T2" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
      </netRelations>
    </topoArea>
  </topoAreas>
  <functionalAreas>
    <functionalArea id="Moosau" versionTimestamp="2026-03-02T09:00:00Z">
      <switches>
        <switch id="W1" reversalTime="45" leftBranch="West_T1" rightBranch="West_T2"/>
        <switch id="W2" reversalTime="45" leftBranch="East_T2E" rightBranch="East_T1"/>
        <switch id="W3" reversalTime="45" leftBranch="T2_T2E" rightBranch="T2_Siding"/>
      </switches>
      <derailers>
        <derailer id="D1" reversalTime="30" derailToRight="false">
          <netPointReference appliesToDirection="opposite">
            <hasTopoCoordinate onLinearElement="Siding" offsetFromOrigin="50000"/>
          </netPointReference>
        </derailer>
      </derailers>
      <trainDetectors>
        <trainDetector id="AC1" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="West" offsetFromOrigin="300000"/>
        </trainDetector>
        <trainDetector id="AC2" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="West" offsetFromOrigin="580000"/>
        </trainDetector>
        <trainDetector id="AC3" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="60000"/>
        </trainDetector>
        <trainDetector id="AC4" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="35000"/>
        </trainDetector>
        <trainDetector id="AC5" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="440000"/>
        </trainDetector>
        <trainDetector id="AC6" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="380000"/>
        </trainDetector>
        <trainDetector id="AC7" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="Siding" offsetFromOrigin="60000"/>
        </trainDetector>
        <trainDetector id="AC8" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="East" offsetFromOrigin="20000"/>
        </trainDetector>
        <trainDetector id="AC9" trainDetectorType="axleCounter" referenceDir="same">
          <topologicalCoordinate onLinearElement="East" offsetFromOrigin="300000"/>
        </trainDetector>
      </trainDetectors>
      <baliseGroups>
        <baliseGroup id="B1.group" nid_bg="101" nid_c="63" bgFunction="location" linkOrientationDirection="same">
          <balises>
            <balise id="B1">
              <topologicalCoordinate onLinearElement="West" offsetFromOrigin="500000"/>
            </balise>
          </balises>
        </baliseGroup>
      </baliseGroups>
      <etcsMarkers>
        <etcsMarker id="M1" markerFunctionStop="true">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="T1" offsetFromOrigin="420000"/>
          </netPointReference>
        </etcsMarker>
      </etcsMarkers>
      <tvps>
        <tvp id="TVD_East">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="East" offsetFromOrigin="20000"/>
                <endsAt onLinearElement="East" offsetFromOrigin="300000"/>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC8"/>
            <trainDetector ref="AC9"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVD_Siding">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="Siding" offsetFromOrigin="60000"/>
                <endsAt onLinearElement="Siding" offsetFromOrigin="150000"/>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC7"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVD_T1">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="T1" offsetFromOrigin="60000"/>
                <endsAt onLinearElement="T1" offsetFromOrigin="440000"/>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC3"/>
            <trainDetector ref="AC5"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVD_T2">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="T2" offsetFromOrigin="35000"/>
                <endsAt onLinearElement="T2" offsetFromOrigin="380000"/>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC4"/>
            <trainDetector ref="AC6"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVD_W1">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="T1" offsetFromOrigin="0"/>
                <endsAt onLinearElement="T1" offsetFromOrigin="60000"/>
              </include>
              <include>
                <startsAt onLinearElement="T2" offsetFromOrigin="0"/>
                <endsAt onLinearElement="T2" offsetFromOrigin="35000"/>
              </include>
              <include>
                <startsAt onLinearElement="West" offsetFromOrigin="580000"/>
                <endsAt onLinearElement="West" offsetFromOrigin="600000"/>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC2"/>
            <trainDetector ref="AC3"/>
            <trainDetector ref="AC4"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVD_W2">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="East" offsetFromOrigin="0"/>
                <endsAt onLinearElement="East" offsetFromOrigin="20000"/>
              </include>
              <include>
                <startsAt onLinearElement="Siding" offsetFromOrigin="0"/>
                <endsAt onLinearElement="Siding" offsetFromOrigin="60000"/>
              </include>
              <include>
                <startsAt onLinearElement="T1" offsetFromOrigin="440000"/>
                <endsAt onLinearElement="T1" offsetFromOrigin="500000"/>
              </include>
              <include>
                <startsAt onLinearElement="T2" offsetFromOrigin="380000"/>
                <endsAt onLinearElement="T2" offsetFromOrigin="400000"/>
              </include>
              <include>
                <startsAt onLinearElement="T2E" offsetFromOrigin="0"/>
                <endsAt onLinearElement="T2E" offsetFromOrigin="100000"/>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC5"/>
            <trainDetector ref="AC6"/>
            <trainDetector ref="AC7"/>
            <trainDetector ref="AC8"/>
          </trainDetectors>
        </tvp>
        <tvp id="TVD_West">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="West" offsetFromOrigin="300000"/>
                <endsAt onLinearElement="West" offsetFromOrigin="580000"/>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="AC1"/>
            <trainDetector ref="AC2"/>
          </trainDetectors>
        </tvp>
      </tvps>
      <levelCrossings>
        <levelCrossing id="LX1" name="Mill Lane">
          <areaReference>
            <includes>
              <include>
                <startsAt onLinearElement="West" offsetFromOrigin="400000"/>
                <endsAt onLinearElement="West" offsetFromOrigin="408500"/>
              </include>
            </includes>
          </areaReference>
        </levelCrossing>
      </levelCrossings>
      <bufferStops>
        <bufferStop id="Stop1" isSwitchable="false">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="Siding" offsetFromOrigin="150000"/>
          </netPointReference>
        </bufferStop>
      </bufferStops>
    </functionalArea>
  </functionalAreas>
</infrastructure>
