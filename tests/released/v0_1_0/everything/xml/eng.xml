<?xml version="1.0" encoding="UTF-8"?>
<eTCSEngineering xmlns="https://erju.org/eng" xmlns:infra="https://erju.org/infra">
  <engAreas>
    <engArea id="k952693653%2F" defaultSleepersType="composite">
      <switches>
        <switch id="k622724150;2" tipShift="85.07334599999996" bladeLength="0.0">
          <foulingPoints>
            <foulingPoint ref="k724671125;2"/>
          </foulingPoints>
        </switch>
      </switches>
      <crossings>
        <crossing id="k436582273">
          <foulingPoints>
            <foulingPoint ref="k622724150;2"/>
          </foulingPoints>
        </crossing>
      </crossings>
      <levelCrossings>
        <levelCrossing id="k930041187 ü">
          <dangerPoints>
            <dangerPoint ref="k952693653%2F"/>
          </dangerPoints>
        </levelCrossing>
      </levelCrossings>
      <baliseGroups>
        <baliseGroup id="k366035865" etcsMVersion="v_previous" q_link="false" q_updown="true"/>
      </baliseGroups>
      <balises>
        <balise id="k612871993;2" fixed="true" m_dup="duplicatePreviousBalise" m_mcount="4294967295" n_pig="4294967295" verticallyOriented="true" standardSize="false" telegram="AAEC" telegramChecksum="plain" sleeperFastening="" baliseMountingSystem="plain" designType="" kmReferenceMarker="Süd&#10;line&#9;tab"/>
      </balises>
      <sleepers>
        <sleeper id="k13294794;2" sleepersType="composite">
          <linearElementSection>
            <linearElementSectionItem onElement="not there" startOffsetFromOrigin="0" endOffsetFromOrigin="0" appliesInBothDirections="true"/>
          </linearElementSection>
        </sleeper>
      </sleepers>
      <dangerPoints>
        <dangerPoint id="k257304362;2" name="=1+1">
          <topologicalCoordinate onLinearElement="k366035865" offsetFromOrigin="4294967295"/>
        </dangerPoint>
      </dangerPoints>
      <foulingPoints>
        <foulingPoint id="k179726594 ü" name='a "quoted" &lt;tag&gt; &amp; more' clearancePoint="49581">
          <topologicalCoordinate onLinearElement="not there" offsetFromOrigin="4294967295"/>
        </foulingPoint>
      </foulingPoints>
      <bufferStops>
        <bufferStop id="k976270470#1" bsType="fixated">
          <dangerPoints>
            <dangerPoint ref="k976270470#1"/>
          </dangerPoints>
          <linearElementSections>
            <linearElementSection onElement="k257304362;2" startOffsetFromOrigin="4294967295" endOffsetFromOrigin="0" appliesInBothDirections="true"/>
          </linearElementSections>
        </bufferStop>
      </bufferStops>
    </engArea>
  </engAreas>
  <locationAccuracyAreas>
    <locationAccuracyArea id="k42541887">
      <coordinateAccuracies>
        <coordinateAccuracy accuracy="4294967295">
          <topologicalCoordinate onLinearElement="k13294794;2" offsetFromOrigin="38738"/>
        </coordinateAccuracy>
      </coordinateAccuracies>
      <baliseAccuracies>
        <baliseAccuracy balise="k976270470#1" accuracy="4294967295"/>
      </baliseAccuracies>
      <etcsMarkerAccuracies>
        <etcsMarkerAccuracy etcsMarker="k976270470#1" accuracy="0"/>
      </etcsMarkerAccuracies>
      <stopLocationAccuracies>
        <stopLocationAccuracy stopLocation="k179726594 ü" accuracy="4294967295"/>
      </stopLocationAccuracies>
      <nationalBorderAccuracies>
        <nationalBorderAccuracy nationalBorder="k13294794;2" accuracy="0"/>
      </nationalBorderAccuracies>
      <bufferStopAccuracies>
        <bufferStopAccuracy bufferStop="k42541887" accuracy="71160"/>
      </bufferStopAccuracies>
    </locationAccuracyArea>
  </locationAccuracyAreas>
  <kmAreas>
    <kmArea id="k503499126#1">
      <linearElementKm>
        <linearElementKmItem linearElement="k976270470#1">
          <kilometricPosts>
            <kilometricPost pos="24015" kmPostName='a "quoted" &lt;tag&gt; &amp; more' kilometer="-2147483648"/>
          </kilometricPosts>
        </linearElementKmItem>
      </linearElementKm>
    </kmArea>
  </kmAreas>
</eTCSEngineering>
