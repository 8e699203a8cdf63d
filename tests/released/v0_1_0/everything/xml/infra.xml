<?xml version="1.0" encoding="UTF-8"?>
<infrastructure xmlns="https://erju.org/infra">
  <topoAreas>
    <topoArea id="k144272509;2" versionTimestamp="2026-01-01T00:00:00Z" name="">
      <linearElements>
        <linearElement id="k273878287" lengthOfNetLinearElement="4294967295" name="=1+1"/>
      </linearElements>
      <netRelations>
        <netRelation id="k699642630%2F" elementA="k273878287" elementB="k144272509;2" isOnOriginOfElementA="false" isOnOriginOfElementB="true"/>
      </netRelations>
    </topoArea>
  </topoAreas>
  <geometryAreas>
    <geometryArea id="k418554019%2F" versionTimestamp="2026-01-01T00:00:00Z" alignment3d="false">
      <linearElementGeometries>
        <linearElementGeometry id="k285970256 ü">
          <horizontalAlignments>
            <horizontalAlignment>
              <horizontalSegmentTransition elementGeometryPos="0.0" azimuth="85.07334599999996" radius="0.0" transitionType="clothoidCurve"/>
            </horizontalAlignment>
          </horizontalAlignments>
          <verticalAlignments>
            <verticalAlignment>
              <verticalSegmentLine elementGeometryPos="123456789012345678901234567890.5" slope="0.0"/>
            </verticalAlignment>
          </verticalAlignments>
          <cantPoints>
            <cantPoint elementGeometryPos="0.000000001" appliedCant="-0.0"/>
          </cantPoints>
        </linearElementGeometry>
      </linearElementGeometries>
    </geometryArea>
  </geometryAreas>
  <sampledGeometryAreas>
    <sampledGeometryArea id="k453244221" versionTimestamp="2026-01-01T00:00:00Z">
      <sampledLinearElementGeometries>
        <sampledLinearElementGeometry id="k820017699%2F">
          <slopes>
            <slope pos="64987" samplePointSlope="2147483647"/>
          </slopes>
          <curves>
            <curve pos="30260" sampleCurveRadius="2147483647"/>
          </curves>
          <cants>
            <cant pos="0" samplePointCant="54549"/>
          </cants>
        </sampledLinearElementGeometry>
      </sampledLinearElementGeometries>
    </sampledGeometryArea>
  </sampledGeometryAreas>
  <functionalAreas>
    <functionalArea id="k990192429" versionTimestamp="2026-01-01T00:00:00Z">
      <opPoints>
        <opPoint uopid="k675762534#1" opName="plain" opType="technicalChange">
          <travelTimeMeasurementPoints>
            <travelTimeMeasurementPoint id="k797947650#1">
              <topologicalCoordinate onLinearElement="not there" offsetFromOrigin="93217"/>
            </travelTimeMeasurementPoint>
          </travelTimeMeasurementPoints>
          <platforms>
            <platform id="k545157245 ü" name="Süd&#10;line&#9;tab">
              <platformEdges>
                <platformEdge platformId="k305113796;2" name="=1+1" platformHeight="PH_730mm">
                  <linearReference>
                    <startsAt onLinearElement="k305113796;2" offsetFromOrigin="51557"/>
                    <endsAt onLinearElement="k990192429" offsetFromOrigin="0"/>
                    <hasSequence>
                      <hasSequenceItem ref="not there"/>
                    </hasSequence>
                  </linearReference>
                  <stopLocations>
                    <stopLocation ref="k545157245 ü"/>
                  </stopLocations>
                </platformEdge>
              </platformEdges>
            </platform>
          </platforms>
        </opPoint>
      </opPoints>
      <switches>
        <switch id="k713762923 ü" reversalTime="48119" leftBranch="not there" rightBranch="not there" name="日本 😀"/>
      </switches>
      <slipCrossings>
        <slipCrossing id="k402334307" crossing="k402334307" name="plain">
          <switches>
            <switch ref="k713762923 ü"/>
            <switch ref="not there"/>
          </switches>
        </slipCrossing>
      </slipCrossings>
      <derailers>
        <derailer id="k835846392 ü" reversalTime="0" derailToRight="false" name="plain">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="k835846392 ü" offsetFromOrigin="4294967295"/>
          </netPointReference>
        </derailer>
      </derailers>
      <crossings>
        <crossing id="k331280949;2" isSwitchable="true" name="plain">
          <topologicalCoordinates>
            <topologicalCoordinate onLinearElement="k331280949;2" offsetFromOrigin="4294967295"/>
            <topologicalCoordinate onLinearElement="not there" offsetFromOrigin="0"/>
          </topologicalCoordinates>
        </crossing>
      </crossings>
      <trainDetectors>
        <trainDetector id="k827342927 ü" trainDetectorType="trackCircuitBorder" referenceDir="opposite">
          <topologicalCoordinate onLinearElement="k827342927 ü" offsetFromOrigin="0"/>
        </trainDetector>
      </trainDetectors>
      <baliseGroups>
        <baliseGroup id="k369180232;2" nid_bg="4294967295" nid_c="35294" bgFunction="networkRegistration" linkOrientationDirection="opposite" etcsMarker="k331280949;2">
          <balises>
            <balise id="k588406554;2">
              <topologicalCoordinate onLinearElement="not there" offsetFromOrigin="4294967295"/>
            </balise>
          </balises>
        </baliseGroup>
      </baliseGroups>
      <etcsMarkers>
        <etcsMarker id="k556926566;2" markerFunctionStop="false" name="back\slash">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="k827342927 ü" offsetFromOrigin="0"/>
          </netPointReference>
        </etcsMarker>
      </etcsMarkers>
      <stopLocations>
        <stopLocation id="k595283749 ü" trainLoadType="freightTrain" doorOpeningSide="noSide" name="">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="k595283749 ü" offsetFromOrigin="4294967295"/>
          </netPointReference>
          <stopTrainLimit trainMaxLength="4294967295" trainMaxAxles="207" trainMaxWagons="70793" trainMaxSize="halfTrain"/>
        </stopLocation>
      </stopLocations>
      <tunnels>
        <tunnel tunnelIdentification="k246536523 ü" name="back\slash">
          <tunnelTubes>
            <tunnelTube crossSection="0">
              <areaReference>
                <includes>
                  <include>
                    <startsAt onLinearElement="k246536523 ü" offsetFromOrigin="0"/>
                    <endsAt onLinearElement="k246536523 ü" offsetFromOrigin="0"/>
                    <hasSequence>
                      <hasSequenceItem ref="not there"/>
                    </hasSequence>
                  </include>
                </includes>
              </areaReference>
            </tunnelTube>
          </tunnelTubes>
        </tunnel>
      </tunnels>
      <bridges>
        <bridge id="k932091757" name="=1+1">
          <areaReference>
            <includes>
              <include>
                <startsAt onLinearElement="k588406554;2" offsetFromOrigin="4294967295"/>
                <endsAt onLinearElement="k556926566;2" offsetFromOrigin="0"/>
                <hasSequence>
                  <hasSequenceItem ref="k932091757"/>
                </hasSequence>
              </include>
            </includes>
          </areaReference>
        </bridge>
      </bridges>
      <underpasses>
        <underpass id="k198223673#1" name="Süd&#10;line&#9;tab">
          <areaReference>
            <includes>
              <include>
                <startsAt onLinearElement="k556926566;2" offsetFromOrigin="0"/>
                <endsAt onLinearElement="k246536523 ü" offsetFromOrigin="0"/>
                <hasSequence>
                  <hasSequenceItem ref="not there"/>
                </hasSequence>
              </include>
            </includes>
          </areaReference>
        </underpass>
      </underpasses>
      <tvps>
        <tvp id="k293039647#1" name="=1+1">
          <linkedArea>
            <includes>
              <include>
                <startsAt onLinearElement="not there" offsetFromOrigin="4294967295"/>
                <endsAt onLinearElement="k198223673#1" offsetFromOrigin="0"/>
                <hasSequence>
                  <hasSequenceItem ref="k932091757"/>
                </hasSequence>
              </include>
            </includes>
          </linkedArea>
          <trainDetectors>
            <trainDetector ref="k198223673#1"/>
          </trainDetectors>
        </tvp>
      </tvps>
      <levelCrossings>
        <levelCrossing id="k368661171%2F" name="back\slash">
          <areaReference>
            <includes>
              <include>
                <startsAt onLinearElement="k932091757" offsetFromOrigin="0"/>
                <endsAt onLinearElement="k198223673#1" offsetFromOrigin="95702"/>
                <hasSequence>
                  <hasSequenceItem ref="k932091757"/>
                </hasSequence>
              </include>
            </includes>
          </areaReference>
        </levelCrossing>
      </levelCrossings>
      <nationalBorders>
        <nationalBorder id="k463486610" fromCountryCode='a "quoted" &lt;tag&gt; &amp; more' toCountryCode="plain" name="日本 😀">
          <topologicalCoordinate onLinearElement="k198223673#1" offsetFromOrigin="4294967295"/>
        </nationalBorder>
      </nationalBorders>
      <bufferStops>
        <bufferStop id="k172043067%2F" isSwitchable="true" name="日本 😀">
          <netPointReference appliesToDirection="same">
            <hasTopoCoordinate onLinearElement="not there" offsetFromOrigin="66362"/>
          </netPointReference>
        </bufferStop>
      </bufferStops>
      <timingPoints>
        <timingPoint id="k856642881;2" name="=1+1">
          <topologicalCoordinate onLinearElement="k172043067%2F" offsetFromOrigin="29254"/>
          <activeObject>
            <timeMeasurePoint ref="k293039647#1"/>
          </activeObject>
        </timingPoint>
      </timingPoints>
    </functionalArea>
  </functionalAreas>
  <propertiesAreas>
    <propertiesArea id="k724671125;2" versionTimestamp="2025-04-15T21:59:04.25+02:00" gauge="tg1600mm" defaultVoltage="vtDC1_5kv" defaultMaxCurrent="0">
      <loadingGaugeTypes>
        <loadingGaugeType value="loadingGaugeIncompatible"/>
      </loadingGaugeTypes>
      <linearElementSpeedProfiles>
        <linearElementSpeedProfile id="k940097743">
          <sameDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="0" speed="4294967295">
                <specificStaticSpeedLimits>
                  <specificStaticSpeedLimit speed="39043">
                    <specificLimitCategory>
                      <otherCategoryReplacesCantDeficiencySSP value="SSSP_freightTrainG"/>
                    </specificLimitCategory>
                  </specificStaticSpeedLimit>
                </specificStaticSpeedLimits>
              </staticSpeedProfileItem>
            </staticSpeedProfile>
            <axleLoadSpeedProfiles>
              <axleLoadSpeedProfile startPos="4294967295" endPos="0" speed="0" axleLoadCategory="AL_D4"/>
            </axleLoadSpeedProfiles>
          </sameDirProfile>
          <oppositeDirProfile>
            <staticSpeedProfile>
              <staticSpeedProfileItem pos="28520" speed="0">
                <specificStaticSpeedLimits>
                  <specificStaticSpeedLimit speed="92277">
                    <specificLimitCategory>
                      <cantDeficiencyCategory value="CD_Undefined"/>
                    </specificLimitCategory>
                  </specificStaticSpeedLimit>
                </specificStaticSpeedLimits>
              </staticSpeedProfileItem>
            </staticSpeedProfile>
            <axleLoadSpeedProfiles>
              <axleLoadSpeedProfile startPos="0" endPos="0" speed="26969" axleLoadCategory="AL_D4XL"/>
            </axleLoadSpeedProfiles>
          </oppositeDirProfile>
        </linearElementSpeedProfile>
      </linearElementSpeedProfiles>
      <linearElementGauges>
        <linearElementGauge gauge="tg1520mm">
          <linearElementSections>
            <linearElementSection onElement="k724671125;2" startOffsetFromOrigin="0" endOffsetFromOrigin="0" appliesInBothDirections="false"/>
          </linearElementSections>
        </linearElementGauge>
      </linearElementGauges>
      <linearElementLoadingGauges>
        <linearElementLoadingGauge loadingGaugeType="gA">
          <linearElementSections>
            <linearElementSection onElement="k940097743" startOffsetFromOrigin="0" endOffsetFromOrigin="42643" appliesInBothDirections="false"/>
          </linearElementSections>
        </linearElementLoadingGauge>
      </linearElementLoadingGauges>
      <trackConditions>
        <trackCondition conditionType="tunnelStoppingArea">
          <linearElementSections>
            <linearElementSection onElement="k463486610" startOffsetFromOrigin="0" endOffsetFromOrigin="42957" appliesInBothDirections="true"/>
          </linearElementSections>
        </trackCondition>
      </trackConditions>
      <currentLimitations>
        <currentLimitation maxCurrent="4294967295">
          <linearElementSections>
            <linearElementSection onElement="k724671125;2" startOffsetFromOrigin="4294967295" endOffsetFromOrigin="0" appliesInBothDirections="false"/>
          </linearElementSections>
        </currentLimitation>
      </currentLimitations>
      <permittedBrakingDistances>
        <permittedBrakingDistance distance="0" brakeType="serviceBrake" gradientValue="-2147483648" sameDir="true">
          <linearElementSections>
            <linearElementSection onElement="not there" startOffsetFromOrigin="4294967295" endOffsetFromOrigin="0" appliesInBothDirections="true"/>
          </linearElementSections>
        </permittedBrakingDistance>
      </permittedBrakingDistances>
      <tractionSystems>
        <tractionSystem voltageType="vtDC600v">
          <linearElementSections>
            <linearElementSection onElement="k940097743" startOffsetFromOrigin="4294967295" endOffsetFromOrigin="4294967295" appliesInBothDirections="false"/>
          </linearElementSections>
        </tractionSystem>
      </tractionSystems>
    </propertiesArea>
  </propertiesAreas>
  <trackUsageAreas>
    <trackUsageArea id="k363839118#1" versionTimestamp="2026-01-01T00:00:00Z">
      <secondaryTracks>
        <secondaryTrack ref="k724671125;2"/>
      </secondaryTracks>
      <shuntingTracks>
        <shuntingTrack ref="k856642881;2"/>
      </shuntingTracks>
      <preferredSameDir>
        <preferredSameDirItem ref="k363839118#1"/>
      </preferredSameDir>
      <preferredOppositeDir>
        <preferredOppositeDirItem ref="not there"/>
      </preferredOppositeDir>
    </trackUsageArea>
  </trackUsageAreas>
</infrastructure>
