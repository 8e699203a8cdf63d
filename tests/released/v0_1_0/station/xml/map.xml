<?xml version="1.0" encoding="UTF-8"?>
<mapSet xmlns="https://erju.org/map">
  <maps>
    <map id="MAP_Erlenau" versionTimestamp="2026-03-02T09:00:00Z" areaId="Erlenau" epsg="25832">
      <linearElementProjections>
        <linearElementProjection linearElement="DA">
          <coordinates>
            <coordinate pos="0" x="500400.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30000" x="500430.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="DB">
          <coordinates>
            <coordinate pos="0" x="500400.0" y="5600001.5" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30000" x="500430.0" y="5599998.5" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="DC">
          <coordinates>
            <coordinate pos="0" x="500400.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30000" x="500430.0" y="5599998.5" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="DD">
          <coordinates>
            <coordinate pos="0" x="500400.0" y="5600001.5" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="30000" x="500430.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="L_E">
          <coordinates>
            <coordinate pos="0" x="500700.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="12000000" x="512700.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="L_W">
          <coordinates>
            <coordinate pos="0" x="497000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="3000000" x="500000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="S1">
          <coordinates>
            <coordinate pos="0" x="500250.0" y="5600009.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="120000" x="500370.0" y="5600006.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="150000" x="500400.0" y="5600001.5" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="S2">
          <coordinates>
            <coordinate pos="0" x="500430.0" y="5599998.5" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="75000" x="500505.0" y="5599991.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="121000" x="500550.0" y="5599986.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="201000" x="500630.0" y="5599986.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="T1">
          <coordinates>
            <coordinate pos="0" x="500000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="400000" x="500400.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="T1E">
          <coordinates>
            <coordinate pos="0" x="500430.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="270000" x="500700.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
        <linearElementProjection linearElement="T2">
          <coordinates>
            <coordinate pos="0" x="500000.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="41000" x="500040.0" y="5599991.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="661000" x="500660.0" y="5599991.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
            <coordinate pos="702000" x="500700.0" y="5600000.0" z="120.0" accPos="0" accX="0.0" accY="0.0" accZ="0.0"/>
          </coordinates>
        </linearElementProjection>
      </linearElementProjections>
      <functionalElements>
        <functionalElement x="500000.0" y="5600000.0" z="120.0" accX="0.0" accY="0.0" accZ="0.0">
          <elementRef>
            <switch ref="W1"/>
          </elementRef>
        </functionalElement>
        <functionalElement x="500700.0" y="5600000.0" z="120.0" accX="0.0" accY="0.0" accZ="0.0">
          <elementRef>
            <switch ref="W2"/>
          </elementRef>
        </functionalElement>
      </functionalElements>
    </map>
  </maps>
</mapSet>
