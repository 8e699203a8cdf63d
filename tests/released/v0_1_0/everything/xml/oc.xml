<?xml version="1.0" encoding="UTF-8"?>
<ocTopology xmlns="https://erju.org/oc" xmlns:infra="https://erju.org/infra">
  <controllers>
    <controller id="k602417128%2F" fieldObjectController="k176242649;2" snapshot="k766047140;2">
      <infrastructureObjects>
        <infrastructureObject id="k848006532#1" level="occupancy" dpsGroup="not there" tvpSection="k750754945;2">
          <trafficNodes>
            <trafficNode id="k277849524;2" kind="undirected" position="k766047140;2" boundary="true" aspectAzimuth="123456789012345678901234567890.5"/>
          </trafficNodes>
          <vectors>
            <vector id="k432286777#1" from="k277849524;2" to="k602417128%2F" dps="k848006532#1" sameDir="true">
              <capabilities>
                <capability name="k77888513 ü" applicationState="applied"/>
              </capabilities>
              <stateSets>
                <stateSet name="k624309073 ü">
                  <states>
                    <state state="occupied" label="=1+1" active="true"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
          </vectors>
          <edges>
            <edge id="k148841808 ü" aNode="not there" bNode="k624309073 ü">
              <capabilities>
                <capability name="k387717185#1" applicationState="applied"/>
              </capabilities>
              <stateSets>
                <stateSet name="k258228041">
                  <states>
                    <state state="securedByUse" label="日本 😀" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </edge>
          </edges>
          <stateDependencies>
            <stateDependency vector="k77888513 ü">
              <excludes>
                <exclude ref="k77888513 ü"/>
              </excludes>
            </stateDependency>
          </stateDependencies>
          <capabilities>
            <capability name="k244404796%2F" applicationState="transient"/>
          </capabilities>
          <stateSets>
            <stateSet name="k528669128">
              <states>
                <state state="securedAndLocked" label="plain" active="true"/>
              </states>
            </stateSet>
          </stateSets>
        </infrastructureObject>
      </infrastructureObjects>
      <capabilities>
        <capability name="k869170165;2" applicationState="notApplicable"/>
      </capabilities>
      <stateSets>
        <stateSet name="k954423465 ü">
          <states>
            <state state="free" label="=1+1" active="false"/>
          </states>
        </stateSet>
      </stateSets>
    </controller>
  </controllers>
  <positioningNodes>
    <positioningNode id="k367695544#1">
      <topologicalCoordinate onLinearElement="k244404796%2F" offsetFromOrigin="80378"/>
    </positioningNode>
  </positioningNodes>
  <connectingVectors>
    <connectingVector id="k185422470" from="k869170165;2" to="k367695544#1"/>
  </connectingVectors>
</ocTopology>
