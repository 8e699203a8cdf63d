<?xml version="1.0" encoding="UTF-8"?>
<mapSet xmlns="https://erju.org/map">
  <maps>
    <map id="k385926471;2" name="plain" versionTimestamp="2025-04-15T21:59:04.25+02:00" areaId="back\slash" epsg="4294967295">
      <linearElementProjections>
        <linearElementProjection linearElement="k645138857;2">
          <coordinates>
            <coordinate pos="81477" x="0.0" y="0.000000001" z="-0.0" accPos="83932" accX="85.07334599999996" accY="0.0" accZ="0.000000001"/>
            <coordinate pos="94540" x="-0.0" y="0.000000001" z="85.07334599999996" accPos="0" accX="123456789012345678901234567890.5" accY="0.0" accZ="85.07334599999996"/>
          </coordinates>
        </linearElementProjection>
      </linearElementProjections>
      <functionalElements>
        <functionalElement x="0.000000001" y="123456789012345678901234567890.5" z="85.07334599999996" accX="-0.0" accY="0.000000001" accZ="85.07334599999996">
          <elementRef>
            <stopLocation ref="not there"/>
          </elementRef>
        </functionalElement>
      </functionalElements>
    </map>
  </maps>
</mapSet>
