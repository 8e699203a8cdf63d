<?xml version="1.0" encoding="UTF-8"?>
<eTCSEngineering xmlns="https://erju.org/eng" xmlns:infra="https://erju.org/infra" release="1.4.0">
  <engAreas>
    <engArea id="Erlenau.engArea" topoArea="Erlenau" defaultSleepersType="concrete">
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
        <baliseGroup id="BG1" etcsMVersion="v2_1" q_link="true"/>
        <baliseGroup id="BG2" etcsMVersion="v2_1" q_link="true"/>
        <baliseGroup id="BG3" etcsMVersion="v2_1" q_link="true"/>
        <baliseGroup id="BG4" etcsMVersion="v2_1" q_link="true"/>
      </baliseGroups>
      <sleepers>
        <sleeper id="SL1" sleepersType="wood">
          <linearElementSections>
            <linearElementSection onElement="S1" startOffsetFromOrigin="0.0" endOffsetFromOrigin="100.0" appliesInBothDirections="true"/>
          </linearElementSections>
        </sleeper>
        <sleeper id="SL2" sleepersType="steel">
          <linearElementSections>
            <linearElementSection onElement="S1" startOffsetFromOrigin="100.0" endOffsetFromOrigin="150.0" appliesInBothDirections="true"/>
          </linearElementSections>
        </sleeper>
      </sleepers>
      <dangerPoints>
        <dangerPoint id="DP_B1" name="DP_B1">
          <topologicalCoordinate onLinearElement="S1" offsetFromOrigin="8.0"/>
        </dangerPoint>
        <dangerPoint id="DP_LX1" name="DP_LX1">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="100.0"/>
        </dangerPoint>
      </dangerPoints>
      <foulingPoints>
        <foulingPoint id="FP_K1_A">
          <topologicalCoordinate onLinearElement="S2" offsetFromOrigin="50.0"/>
        </foulingPoint>
        <foulingPoint id="FP_K1_B">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="481.0"/>
        </foulingPoint>
        <foulingPoint id="FP_K3_A">
          <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="2.0"/>
        </foulingPoint>
        <foulingPoint id="FP_K3_B">
          <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="2.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W1_L">
          <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="50.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W1_R">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="50.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W2_L">
          <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="652.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W2_R">
          <topologicalCoordinate onLinearElement="T1E" offsetFromOrigin="220.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3a_L">
          <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="14.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3a_R">
          <topologicalCoordinate onLinearElement="DC" offsetFromOrigin="14.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3b_L">
          <topologicalCoordinate onLinearElement="DD" offsetFromOrigin="14.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3b_R">
          <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="14.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3c_L">
          <topologicalCoordinate onLinearElement="DA" offsetFromOrigin="16.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3c_R">
          <topologicalCoordinate onLinearElement="DD" offsetFromOrigin="16.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3d_L">
          <topologicalCoordinate onLinearElement="DC" offsetFromOrigin="16.0"/>
        </foulingPoint>
        <foulingPoint id="FP_W3d_R">
          <topologicalCoordinate onLinearElement="DB" offsetFromOrigin="16.0"/>
        </foulingPoint>
      </foulingPoints>
      <bufferStops>
        <bufferStop id="B1" dangerPoint="DP_B1" lengthOfBufferStop="8.0" bsType="friction">
          <linearElementSections>
            <linearElementSection onElement="S1" startOffsetFromOrigin="0.0" endOffsetFromOrigin="8.0" appliesInBothDirections="true"/>
          </linearElementSections>
        </bufferStop>
        <bufferStop id="B2" lengthOfBufferStop="8.0" bsType="friction">
          <linearElementSections>
            <linearElementSection onElement="S2" startOffsetFromOrigin="193.0" endOffsetFromOrigin="201.0" appliesInBothDirections="true"/>
          </linearElementSections>
        </bufferStop>
      </bufferStops>
      <balises>
        <balise id="BG1_0" fixed="true" m_dup="duplicateNextBalise" m_mcount="255" n_pig="0" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
        <balise id="BG1_1" fixed="true" m_dup="duplicatePreviousBalise" m_mcount="255" n_pig="1" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
        <balise id="BG2_0" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="0" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
        <balise id="BG2_1" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="1" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
        <balise id="BG3_0" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="0" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
        <balise id="BG3_1" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="1" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
        <balise id="BG4_0" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="0" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
        <balise id="BG4_1" fixed="true" m_dup="noDuplicates" m_mcount="255" n_pig="1" q_updown="true" verticallyOriented="true" standardSize="true" telegram="00000000000000010000001000000011000001000000010100000110000001110000100000001001000010100000101100001100000011010000111000001111000100000001000100010010000100110001010000010101000101100001011100011000000110010001101000011011000111000001110100011110000111110010000000100001001000100010001100100100001001010010011000100111001010000010100100101" telegramChecksum="A12FEA53" sleeperFastening="clamp" baliseMountingSystem="plate" designType="compact" sleepersType="concrete"/>
      </balises>
    </engArea>
  </engAreas>
  <locationAccuracyAreas>
    <locationAccuracyArea id="Erlenau.locationAccuracyArea" topoArea="Erlenau">
      <accuracyProfiles>
        <accuracyProfile id="Erlenau.L_W.linearElementAccuracyProfile" linearElement="L_W">
          <offsetAccuracies>
            <offsetAccuracy offset="2700.0" accuracy="0.05"/>
          </offsetAccuracies>
        </accuracyProfile>
      </accuracyProfiles>
    </locationAccuracyArea>
  </locationAccuracyAreas>
  <kmAreas>
    <kmArea id="Erlenau.kmArea" topoArea="Erlenau">
      <linearElementKm>
        <linearElementKmItem linearElement="L_E">
          <kilometricPosts>
            <kilometricPost pos="800.0" kilometer="15000.0"/>
            <kilometricPost pos="5800.0" kilometer="20000.0"/>
          </kilometricPosts>
        </linearElementKmItem>
        <linearElementKmItem linearElement="L_W">
          <kilometricPosts>
            <kilometricPost pos="500.0" kilometer="11000.0"/>
            <kilometricPost pos="1500.0" kilometer="12000.0"/>
            <kilometricPost pos="2500.0" kilometer="13000.0"/>
          </kilometricPosts>
        </linearElementKmItem>
      </linearElementKm>
    </kmArea>
  </kmAreas>
</eTCSEngineering>
