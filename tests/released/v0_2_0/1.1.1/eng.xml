<?xml version="1.0" encoding="UTF-8"?>
<eTCSEngineering xmlns="https://erju.org/eng" xmlns:infra="https://erju.org/infra">
  <engAreas>
    <engArea id="Erlenau" defaultSleepersType="concrete">
      <switches>
        <switch id="W1" tipShift="0.9" bladeLength="11.5">
          <foulingPoints>
            <foulingPoint ref="FP_W1_L"/>
            <foulingPoint ref="FP_W1_R"/>
          </foulingPoints>
        </switch>
        <switch id="W2" tipShift="0.9" bladeLength="11.5">
          <foulingPoints>
            <foulingPoint ref="FP_W2_L"/>
            <foulingPoint ref="FP_W2_R"/>
          </foulingPoints>
        </switch>
        <switch id="W3a" tipShift="0.9" bladeLength="6.5">
          <foulingPoints>
            <foulingPoint ref="FP_W3a_L"/>
            <foulingPoint ref="FP_W3a_R"/>
          </foulingPoints>
        </switch>
        <switch id="W3b" tipShift="0.9" bladeLength="6.5">
          <foulingPoints>
            <foulingPoint ref="FP_W3b_L"/>
            <foulingPoint ref="FP_W3b_R"/>
          </foulingPoints>
        </switch>
        <switch id="W3c" tipShift="0.9" bladeLength="6.5">
          <foulingPoints>
            <foulingPoint ref="FP_W3c_L"/>
            <foulingPoint ref="FP_W3c_R"/>
          </foulingPoints>
        </switch>
        <switch id="W3d" tipShift="0.9" bladeLength="6.5">
          <foulingPoints>
            <foulingPoint ref="FP_W3d_L"/>
            <foulingPoint ref="FP_W3d_R"/>
          </foulingPoints>
        </switch>
      </switches>
      <crossings>
        <crossing id="K1">
          <foulingPoints>
            <foulingPoint ref="FP_K1_A"/>
            <foulingPoint ref="FP_K1_B"/>
          </foulingPoints>
        </crossing>
        <crossing id="K3">
          <foulingPoints>
            <foulingPoint ref="FP_K3_A"/>
            <foulingPoint ref="FP_K3_B"/>
          </foulingPoints>
        </crossing>
      </crossings>
      <levelCrossings>
        <levelCrossing id="LX1">
          <dangerPoints>
            <dangerPoint ref="DP_LX1"/>
          </dangerPoints>
        </levelCrossing>
      </levelCrossings>
      <baliseGroups>
        <baliseGroup id="BG1" etcsMVersion="v2_1" q_link="true" q_updown="true"/>
        <baliseGroup id="BG2" etcsMVersion="v2_1" q_link="true" q_updown="true"/>
        <baliseGroup id="BG3" etcsMVersion="v2_1" q_link="true" q_updown="true"/>
        <baliseGroup id="BG4" etcsMVersion="v2_1" q_link="true" q_updown="true"/>
      </baliseGroups>
      <balises>
        <balise id="BG1_0" fixed="true" m_dup="duplicateNextBalise" m_mcount="255" n_pig="0" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
        <balise id="BG1_1" fixed="true" m_dup="duplicatePreviousBalise" m_mcount="255" n_pig="1" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
        <balise id="BG2_0" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="0" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
        <balise id="BG2_1" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="1" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
        <balise id="BG3_0" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="0" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
        <balise id="BG3_1" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="1" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
        <balise id="BG4_0" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="0" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
        <balise id="BG4_1" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="1" verticallyOriented="true" standardSize="true" telegram="AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKA==" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact"/>
      </balises>
      <sleepers>
        <sleeper id="SL1" sleepersType="wood">
          <linearElementSection>
            <linearElementSectionItem onElement="S1" startOffsetFromOrigin="0" endOffsetFromOrigin="100000" appliesInBothDirections="true"/>
          </linearElementSection>
        </sleeper>
        <sleeper id="SL2" sleepersType="steel">
          <linearElementSection>
            <linearElementSectionItem onElement="S1" startOffsetFromOrigin="100000" endOffsetFromOrigin="150000" appliesInBothDirections="true"/>
          </linearElementSection>
        </sleeper>
      </sleepers>
      <dangerPoints>
        <dangerPoint id="DP_B1" name="DP_B1">
          <topologicalCoordinate onLinearElement="S1" offsetFromOrigin="8000"/>
        </dangerPoint>
        <dangerPoint id="DP_LX1" name="DP_LX1">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="100000"/>
        </dangerPoint>
      </dangerPoints>
      <foulingPoints>
        <foulingPoint id="FP_K1_A">
          <topologicalCoordinate onLinearElement="S2" offsetFromOrigin="50000"/>
        </foulingPoint>
        <foulingPoint id="FP_K1_B">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="481000"/>
        </foulingPoint>
        <foulingPoint id="FP_K3_A">
          <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="2000"/>
        </foulingPoint>
        <foulingPoint id="FP_K3_B">
          <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="2000"/>
        </foulingPoint>
        <foulingPoint id="FP_W1_L">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="50000"/>
        </foulingPoint>
        <foulingPoint id="FP_W1_R">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="50000"/>
        </foulingPoint>
        <foulingPoint id="FP_W2_L">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="652000"/>
        </foulingPoint>
        <foulingPoint id="FP_W2_R">
          <topologicalCoordinate onLinearElement="T1E" offsetFromOrigin="220000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3a_L">
          <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="14000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3a_R">
          <topologicalCoordinate onLinearElement="DC" offsetFromOrigin="14000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3b_L">
          <topologicalCoordinate onLinearElement="DD" offsetFromOrigin="14000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3b_R">
          <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="14000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3c_L">
          <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="16000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3c_R">
          <topologicalCoordinate onLinearElement="DD" offsetFromOrigin="16000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3d_L">
          <topologicalCoordinate onLinearElement="DC" offsetFromOrigin="16000"/>
        </foulingPoint>
        <foulingPoint id="FP_W3d_R">
          <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="16000"/>
        </foulingPoint>
      </foulingPoints>
      <bufferStops>
        <bufferStop id="B1" bsType="friction">
          <dangerPoints>
            <dangerPoint ref="DP_B1"/>
          </dangerPoints>
          <linearElementSections>
            <linearElementSection onElement="S1" startOffsetFromOrigin="0" endOffsetFromOrigin="8000" appliesInBothDirections="true"/>
          </linearElementSections>
        </bufferStop>
        <bufferStop id="B2" bsType="friction">
          <linearElementSections>
            <linearElementSection onElement="S2" startOffsetFromOrigin="193000" endOffsetFromOrigin="201000" appliesInBothDirections="true"/>
          </linearElementSections>
        </bufferStop>
      </bufferStops>
    </engArea>
  </engAreas>
  <locationAccuracyAreas>
    <locationAccuracyArea id="Erlenau">
      <coordinateAccuracies>
        <coordinateAccuracy accuracy="50">
          <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2700000"/>
        </coordinateAccuracy>
      </coordinateAccuracies>
    </locationAccuracyArea>
  </locationAccuracyAreas>
  <kmAreas>
    <kmArea id="Erlenau">
      <linearElementKm>
        <linearElementKmItem linearElement="L_E">
          <kilometricPosts>
            <kilometricPost pos="800000" kilometer="15"/>
            <kilometricPost pos="5800000" kilometer="20"/>
          </kilometricPosts>
        </linearElementKmItem>
        <linearElementKmItem linearElement="L_W">
          <kilometricPosts>
            <kilometricPost pos="500000" kilometer="11"/>
            <kilometricPost pos="1500000" kilometer="12"/>
            <kilometricPost pos="2500000" kilometer="13"/>
          </kilometricPosts>
        </linearElementKmItem>
      </linearElementKm>
    </kmArea>
  </kmAreas>
</eTCSEngineering>
