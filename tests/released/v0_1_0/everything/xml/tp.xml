<?xml version="1.0" encoding="UTF-8"?>
<trainProtection xmlns="https://erju.org/tp" xmlns:eng="https://erju.org/eng" xmlns:infra="https://erju.org/infra" xmlns:map="https://erju.org/map">
  <tpArea>
    <tpAreaItem id="k264549795#1">
      <dpsGroups>
        <dpsGroup id="k87369043#1" name="plain" dependenciesType="equivalent" runTime="4294967295">
          <driveProtectionSections>
            <driveProtectionSection id="k808835416%2F" name="plain" maxFlankProtectionSpeed="0">
              <linearElementSection onElement="not there" startOffsetFromOrigin="75282" endOffsetFromOrigin="0" appliesInBothDirections="false"/>
            </driveProtectionSection>
          </driveProtectionSections>
          <protectedInfraElements>
            <crossing ref="k503499126#1"/>
          </protectedInfraElements>
          <dpsgDependencies>
            <dpsgDependency value="4294967295"/>
          </dpsgDependencies>
        </dpsGroup>
      </dpsGroups>
      <allocationSections>
        <allocationSection id="k108391680;2" name="back\slash">
          <linearReference>
            <infra:startsAt onLinearElement="k108391680;2" offsetFromOrigin="0"/>
            <infra:endsAt onLinearElement="k264549795#1" offsetFromOrigin="0"/>
            <infra:hasSequence>
              <infra:hasSequenceItem ref="k264549795#1"/>
            </infra:hasSequence>
          </linearReference>
          <dependencies>
            <dependency ref="k808835416%2F"/>
          </dependencies>
        </allocationSection>
      </allocationSections>
      <fieldObjectControllers>
        <fieldObjectController id="k77661096#1" belongsToAoc="k808835416%2F">
          <controlledInfraElements>
            <controlledInfraElement>
              <dpsGroup ref="not there"/>
            </controlledInfraElement>
          </controlledInfraElements>
          <controlledBy id="k80670000" iPAddress="日本 😀" rastaId="plain" portNumber="Süd&#10;line&#9;tab" eulynxBaseline="" version="4294967295" rastaServerId="=1+1"/>
        </fieldObjectController>
      </fieldObjectControllers>
      <areaOfControl>
        <areaOfControlItem id="k108377550;2" name="">
          <area>
            <infra:includes>
              <infra:include>
                <infra:startsAt onLinearElement="k77661096#1" offsetFromOrigin="10106"/>
                <infra:endsAt onLinearElement="not there" offsetFromOrigin="0"/>
                <infra:hasSequence>
                  <infra:hasSequenceItem ref="k108391680;2"/>
                </infra:hasSequence>
              </infra:include>
            </infra:includes>
          </area>
          <controlledBy id="k151975458#1" iPAddress="Süd&#10;line&#9;tab" rastaId="plain" portNumber="日本 😀" eulynxBaseline="back\slash" version="4294967295" rastaServerId='a "quoted" &lt;tag&gt; &amp; more'/>
        </areaOfControlItem>
      </areaOfControl>
      <rbc>
        <rbcItem>
          <rbcArea id="k959666205 ü" name='a "quoted" &lt;tag&gt; &amp; more'>
            <area>
              <infra:includes>
                <infra:include>
                  <infra:startsAt onLinearElement="k959666205 ü" offsetFromOrigin="0"/>
                  <infra:endsAt onLinearElement="k108377550;2" offsetFromOrigin="81727"/>
                  <infra:hasSequence>
                    <infra:hasSequenceItem ref="k959666205 ü"/>
                  </infra:hasSequence>
                </infra:include>
              </infra:includes>
            </area>
            <controlledBy id="k902714638 ü" iPAddress='a "quoted" &lt;tag&gt; &amp; more' rastaId="Süd&#10;line&#9;tab" portNumber="=1+1" eulynxBaseline="back\slash" version="0" rastaServerId="日本 😀"/>
          </rbcArea>
          <topoAreas>
            <topoArea id="k925671742 ü" versionTimestamp="2025-04-15T21:59:04.25+02:00" name="plain">
              <infra:linearElements>
                <infra:linearElement id="k835131196" lengthOfNetLinearElement="4294967295" name=""/>
              </infra:linearElements>
              <infra:netRelations>
                <infra:netRelation id="k461893035;2" elementA="k925671742 ü" elementB="k461893035;2" isOnOriginOfElementA="false" isOnOriginOfElementB="false"/>
              </infra:netRelations>
            </topoArea>
          </topoAreas>
          <switches>
            <switch id="k424890854#1" reversalTime="4294967295" leftBranch="k461893035;2" rightBranch="k902714638 ü" name=""/>
          </switches>
          <slipCrossings>
            <slipCrossing id="k694108423%2F" crossing="k925671742 ü" name="日本 😀">
              <infra:switches>
                <infra:switch ref="k694108423%2F"/>
                <infra:switch ref="k925671742 ü"/>
              </infra:switches>
            </slipCrossing>
          </slipCrossings>
          <crossings>
            <crossing id="k381117620;2" isSwitchable="false" name="back\slash">
              <infra:topologicalCoordinates>
                <infra:topologicalCoordinate onLinearElement="k461893035;2" offsetFromOrigin="0"/>
                <infra:topologicalCoordinate onLinearElement="k461893035;2" offsetFromOrigin="4294967295"/>
              </infra:topologicalCoordinates>
            </crossing>
          </crossings>
          <baliseGroups>
            <baliseGroup id="k430658687 ü" etcsMVersion="v_previous" q_link="true" q_updown="true"/>
          </baliseGroups>
          <etcsMarkers>
            <etcsMarker id="k521834985" markerType="exit">
              <acknowledgementDistance>
                <acknowledgementDistanceItem value="4294967295"/>
              </acknowledgementDistance>
              <maxTransitionSpeed>
                <maxTransitionSpeedItem value="65653"/>
              </maxTransitionSpeed>
              <offsetTransitionUnreachable>
                <offsetTransitionUnreachableItem value="57451"/>
              </offsetTransitionUnreachable>
            </etcsMarker>
          </etcsMarkers>
          <sampledLinearElementGeometries>
            <sampledLinearElementGeometry id="k686240044 ü">
              <infra:slopes>
                <infra:slope pos="4294967295" samplePointSlope="64890"/>
              </infra:slopes>
              <infra:curves>
                <infra:curve pos="0" sampleCurveRadius="2147483647"/>
              </infra:curves>
              <infra:cants>
                <infra:cant pos="44164" samplePointCant="80122"/>
              </infra:cants>
            </sampledLinearElementGeometry>
          </sampledLinearElementGeometries>
          <linearElementSpeedProfiles>
            <linearElementSpeedProfile id="k985379942#1">
              <infra:sameDirProfile>
                <infra:staticSpeedProfile>
                  <infra:staticSpeedProfileItem pos="0" speed="0">
                    <infra:specificStaticSpeedLimits>
                      <infra:specificStaticSpeedLimit speed="67068">
                        <infra:specificLimitCategory>
                          <infra:otherCategoryDoesNotReplaceCantDeficiencySSP value="SSSP_freightTrainP"/>
                        </infra:specificLimitCategory>
                      </infra:specificStaticSpeedLimit>
                    </infra:specificStaticSpeedLimits>
                  </infra:staticSpeedProfileItem>
                </infra:staticSpeedProfile>
                <infra:axleLoadSpeedProfiles>
                  <infra:axleLoadSpeedProfile startPos="0" endPos="4294967295" speed="4294967295" axleLoadCategory="AL_D3"/>
                </infra:axleLoadSpeedProfiles>
              </infra:sameDirProfile>
              <infra:oppositeDirProfile>
                <infra:staticSpeedProfile>
                  <infra:staticSpeedProfileItem pos="0" speed="91918">
                    <infra:specificStaticSpeedLimits>
                      <infra:specificStaticSpeedLimit speed="4294967295">
                        <infra:specificLimitCategory>
                          <infra:cantDeficiencyCategory value="CD_80mm"/>
                        </infra:specificLimitCategory>
                      </infra:specificStaticSpeedLimit>
                    </infra:specificStaticSpeedLimits>
                  </infra:staticSpeedProfileItem>
                </infra:staticSpeedProfile>
                <infra:axleLoadSpeedProfiles>
                  <infra:axleLoadSpeedProfile startPos="16153" endPos="67364" speed="0" axleLoadCategory="AL_B1"/>
                </infra:axleLoadSpeedProfiles>
              </infra:oppositeDirProfile>
            </linearElementSpeedProfile>
          </linearElementSpeedProfiles>
          <maps>
            <map id="k269074769%2F" name='a "quoted" &lt;tag&gt; &amp; more' versionTimestamp="2026-01-01T00:00:00Z" areaId="=1+1" epsg="4294967295">
              <map:linearElementProjections>
                <map:linearElementProjection linearElement="not there">
                  <map:coordinates>
                    <map:coordinate pos="4294967295" x="0.000000001" y="123456789012345678901234567890.5" z="-0.0" accPos="71332" accX="0.0" accY="123456789012345678901234567890.5" accZ="0.0"/>
                    <map:coordinate pos="33447" x="0.0" y="85.07334599999996" z="0.0" accPos="18235" accX="0.0" accY="0.000000001" accZ="-0.0"/>
                  </map:coordinates>
                </map:linearElementProjection>
              </map:linearElementProjections>
              <map:functionalElements>
                <map:functionalElement x="0.000000001" y="-0.0" z="85.07334599999996" accX="0.000000001" accY="-0.0" accZ="123456789012345678901234567890.5">
                  <map:elementRef>
                    <map:timingPoint ref="k985379942#1"/>
                  </map:elementRef>
                </map:functionalElement>
              </map:functionalElements>
            </map>
          </maps>
          <bridges>
            <bridge id="k975907583%2F" name='a "quoted" &lt;tag&gt; &amp; more'>
              <infra:areaReference>
                <infra:includes>
                  <infra:include>
                    <infra:startsAt onLinearElement="k521834985" offsetFromOrigin="56526"/>
                    <infra:endsAt onLinearElement="k975907583%2F" offsetFromOrigin="0"/>
                    <infra:hasSequence>
                      <infra:hasSequenceItem ref="not there"/>
                    </infra:hasSequence>
                  </infra:include>
                </infra:includes>
              </infra:areaReference>
            </bridge>
          </bridges>
          <levelCrossings>
            <levelCrossing id="k317264422#1" name="=1+1">
              <infra:areaReference>
                <infra:includes>
                  <infra:include>
                    <infra:startsAt onLinearElement="k985379942#1" offsetFromOrigin="49656"/>
                    <infra:endsAt onLinearElement="k317264422#1" offsetFromOrigin="0"/>
                    <infra:hasSequence>
                      <infra:hasSequenceItem ref="k317264422#1"/>
                    </infra:hasSequence>
                  </infra:include>
                </infra:includes>
              </infra:areaReference>
            </levelCrossing>
          </levelCrossings>
          <trackConditions>
            <trackCondition conditionType="nonStoppingArea">
              <infra:linearElementSections>
                <infra:linearElementSection onElement="k317264422#1" startOffsetFromOrigin="0" endOffsetFromOrigin="82251" appliesInBothDirections="true"/>
              </infra:linearElementSections>
            </trackCondition>
          </trackConditions>
          <platformEdges>
            <platformEdge platformId="k221841309 ü" name="Süd&#10;line&#9;tab" platformHeight="PH_760mm">
              <infra:linearReference>
                <infra:startsAt onLinearElement="k269074769%2F" offsetFromOrigin="0"/>
                <infra:endsAt onLinearElement="k975907583%2F" offsetFromOrigin="40781"/>
                <infra:hasSequence>
                  <infra:hasSequenceItem ref="k975907583%2F"/>
                </infra:hasSequence>
              </infra:linearReference>
              <infra:stopLocations>
                <infra:stopLocation ref="not there"/>
              </infra:stopLocations>
            </platformEdge>
          </platformEdges>
          <foulingPoints>
            <foulingPoint id="k849427186 ü" name="back\slash" clearancePoint="0">
              <eng:topologicalCoordinate onLinearElement="k317264422#1" offsetFromOrigin="4294967295"/>
            </foulingPoint>
          </foulingPoints>
        </rbcItem>
      </rbc>
      <etcsMarkers>
        <etcsMarker id="k612617624%2F" markerType="exit">
          <acknowledgementDistance>
            <acknowledgementDistanceItem value="0"/>
          </acknowledgementDistance>
          <maxTransitionSpeed>
            <maxTransitionSpeedItem value="0"/>
          </maxTransitionSpeed>
          <offsetTransitionUnreachable>
            <offsetTransitionUnreachableItem value="74620"/>
          </offsetTransitionUnreachable>
        </etcsMarker>
      </etcsMarkers>
      <controllers>
        <controller id="k14190565;2" iPAddress="Süd&#10;line&#9;tab" rastaId="日本 😀" portNumber="" eulynxBaseline="日本 😀" version="0" rastaServerId="plain"/>
      </controllers>
      <routes>
        <route id="k537269777#1" type="shuntingRoute" availableARS="false" autoRoute="false" isTowardsTunnel="false" setupTime="99432" priority="0" maxSpeed="4294967295">
          <overlaps>
            <overlap ref="not there"/>
          </overlaps>
          <flankProtections>
            <flankProtection ref="k14190565;2"/>
          </flankProtections>
          <flankProtectionVacantSections>
            <flankProtectionVacantSection section="k612617624%2F" proving="staffAcknowledged"/>
          </flankProtectionVacantSections>
          <conflicts>
            <conflict/>
          </conflicts>
        </route>
      </routes>
      <routeBodies>
        <routeBody id="k579063968%2F">
          <path>
            <infra:startsAt onLinearElement="k14190565;2" offsetFromOrigin="95831"/>
            <infra:endsAt onLinearElement="k579063968%2F" offsetFromOrigin="0"/>
            <infra:hasSequence>
              <infra:hasSequenceItem ref="not there"/>
            </infra:hasSequence>
          </path>
        </routeBody>
      </routeBodies>
      <overlaps>
        <overlap id="k985493516%2F">
          <path>
            <infra:startsAt onLinearElement="k579063968%2F" offsetFromOrigin="26727"/>
            <infra:endsAt onLinearElement="k612617624%2F" offsetFromOrigin="36388"/>
            <infra:hasSequence>
              <infra:hasSequenceItem ref="k985493516%2F"/>
            </infra:hasSequence>
          </path>
        </overlap>
      </overlaps>
      <flankProtections>
        <flankProtection id="k775550950;2" simplePoint="k537269777#1" isLeftPosition="false"/>
      </flankProtections>
      <simplePoints>
        <simplePoint id="k645138857;2">
          <routeRequiresPointRight>
            <routeRequiresPointRightItem ref="k775550950;2"/>
          </routeRequiresPointRight>
          <routeRequiresPointLeft>
            <routeRequiresPointLeftItem ref="not there"/>
          </routeRequiresPointLeft>
          <transitLockingPointRight>
            <transitLockingPointRightItem ref="not there"/>
          </transitLockingPointRight>
          <transitLockingPointLeft>
            <transitLockingPointLeftItem ref="k985493516%2F"/>
          </transitLockingPointLeft>
          <zoneLockingPointRight>
            <zoneLockingPointRightItem ref="not there"/>
          </zoneLockingPointRight>
          <zoneLockingPointLeft>
            <zoneLockingPointLeftItem ref="k579063968%2F"/>
          </zoneLockingPointLeft>
        </simplePoint>
      </simplePoints>
      <transits>
        <transit id="k482526843;2" upstreamTransits="日本 😀">
          <transitZone>
            <transitZoneItem ref="k482526843;2"/>
          </transitZone>
          <routeRequestingTransit>
            <routeRequestingTransitItem ref="k985493516%2F"/>
          </routeRequestingTransit>
        </transit>
      </transits>
    </tpAreaItem>
  </tpArea>
</trainProtection>
