<?xml version="1.0" encoding="UTF-8"?>
<mapSet xmlns="https://erju.org/map" release="1.4.0">
  <maps>
    <map id="MAP_Erlenau" versionTimestamp="2026-03-02T09:00:00Z" areaId="Erlenau" epsg="25832">
      <linearElementProjections>
        <linearElementProjection id="MAP_Erlenau.DA.linearElementProjection" linearElement="DA">
          <coordinates>
            <coordinate pos="0.0" x="500400.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30.0" x="500430.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.DB.linearElementProjection" linearElement="DB">
          <coordinates>
            <coordinate pos="0.0" x="500400.0" y="5600001.5" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30.0" x="500430.0" y="5599998.5" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.DC.linearElementProjection" linearElement="DC">
          <coordinates>
            <coordinate pos="0.0" x="500400.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30.0" x="500430.0" y="5599998.5" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.DD.linearElementProjection" linearElement="DD">
          <coordinates>
            <coordinate pos="0.0" x="500400.0" y="5600001.5" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30.0" x="500430.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.L_E.linearElementProjection" linearElement="L_E">
          <coordinates>
            <coordinate pos="0.0" x="500700.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="12000.0" x="512700.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.L_W.linearElementProjection" linearElement="L_W">
          <coordinates>
            <coordinate pos="0.0" x="497000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="3000.0" x="500000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.S1.linearElementProjection" linearElement="S1">
          <coordinates>
            <coordinate pos="0.0" x="500250.0" y="5600009.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="120.0" x="500370.0" y="5600006.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="150.0" x="500400.0" y="5600001.5" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.S2.linearElementProjection" linearElement="S2">
          <coordinates>
            <coordinate pos="0.0" x="500430.0" y="5599998.5" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="75.0" x="500505.0" y="5599991.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="121.0" x="500550.0" y="5599986.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="201.0" x="500630.0" y="5599986.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.T1.linearElementProjection" linearElement="T1">
          <coordinates>
            <coordinate pos="0.0" x="500000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="200.0" x="500200.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="400.0" x="500400.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.T1E.linearElementProjection" linearElement="T1E">
          <coordinates>
            <coordinate pos="0.0" x="500430.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="270.0" x="500700.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection id="MAP_Erlenau.T2.linearElementProjection" linearElement="T2">
          <coordinates>
            <coordinate pos="0.0" x="500000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="41.5" x="500041.37" y="5599997.13" z="120.06" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="125.47" x="500124.54" y="5599985.56" z="120.19" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="166.97" x="500165.9" y="5599982.69" z="120.25" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="200.0" x="500198.93" y="5599982.69" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="320.0" x="500318.93" y="5599982.69" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="361.5" x="500360.3" y="5599985.56" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="380.2" x="500378.82" y="5599988.13" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="421.7" x="500420.19" y="5599991.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="595.3" x="500593.79" y="5599991.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="636.8" x="500635.16" y="5599993.87" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="660.5" x="500658.63" y="5599997.13" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="702.0" x="500700.0" y="5600000.0" z="120.3" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
      </linearElementProjections>
      <functionalElements>
        <functionalElement x="500000.0" y="5600000.0" z="120.0" accX="0.0" accY="0.0" accZ="0.0">
          <elementRef>
            <switch ref="W1"/>
          </elementRef>
        </functionalElement>
        <functionalElement x="500700.0" y="5600000.0" z="120.3" accX="0.0" accY="0.0" accZ="0.0">
          <elementRef>
            <switch ref="W2"/>
          </elementRef>
        </functionalElement>
      </functionalElements>
    </map>
  </maps>
</mapSet>
