<?xml version="1.0" encoding="UTF-8"?>
<ocTopology xmlns="https://erju.org/oc" xmlns:infra="https://erju.org/infra" release="1.4.0">
  <controllers>
    <controller id="OCT_WEST" fieldObjectController="OC_WEST" snapshot="S_0930">
      <infrastructureObjects>
        <infrastructureObject id="IO_LX1" level="protection" dpsGroup="DPSG_LX1">
          <trafficNodes>
            <trafficNode id="LX_a_in" kind="inbound" position="PN_LX_a"/>
            <trafficNode id="LX_a_out" kind="outbound" position="PN_LX_a"/>
            <trafficNode id="LX_b_in" kind="inbound" position="PN_LX_b" boundary="true"/>
            <trafficNode id="LX_b_out" kind="outbound" position="PN_LX_b" boundary="true"/>
            <trafficNode id="LX_c_in" kind="inbound" position="PN_LX_c"/>
            <trafficNode id="LX_c_out" kind="outbound" position="PN_LX_c"/>
            <trafficNode id="LX_d_in" kind="inbound" position="PN_LX_d" boundary="true"/>
            <trafficNode id="LX_d_out" kind="outbound" position="PN_LX_d" boundary="true"/>
          </trafficNodes>
          <vectors>
            <vector id="LX_ab" from="LX_a_in" to="LX_b_out" dps="DPS_LX1_1" sameDir="true">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="false"/>
                    <state state="secured" active="false"/>
                    <state state="securedAndLocked" active="true"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
            <vector id="LX_ba" from="LX_b_in" to="LX_a_out" dps="DPS_LX1_1" sameDir="false">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="false"/>
                    <state state="secured" active="true"/>
                    <state state="securedAndLocked" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
            <vector id="LX_cd" from="LX_c_in" to="LX_d_out" dps="DPS_LX1_2" sameDir="true">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="false"/>
                    <state state="secured" active="true"/>
                    <state state="securedAndLocked" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
            <vector id="LX_dc" from="LX_d_in" to="LX_c_out" dps="DPS_LX1_2" sameDir="false">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="false"/>
                    <state state="secured" active="true"/>
                    <state state="securedAndLocked" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
          </vectors>
        </infrastructureObject>
        <infrastructureObject id="IO_MA" level="movementControl">
          <trafficNodes>
            <trafficNode id="N_MA" kind="undirected" position="PN_MA" aspectAzimuth="270.0"/>
          </trafficNodes>
        </infrastructureObject>
        <infrastructureObject id="IO_TVP_T1" level="occupancy" tvpSection="TVP_T1">
          <trafficNodes>
            <trafficNode id="N_AC2" kind="undirected" position="PN_AC2"/>
            <trafficNode id="N_AC4" kind="undirected" position="PN_AC4"/>
          </trafficNodes>
          <edges>
            <edge id="EDGE_T1" aNode="N_AC2" bNode="N_AC4">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="vacant" active="true"/>
                    <state state="occupied" active="false"/>
                    <state state="failure" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </edge>
          </edges>
        </infrastructureObject>
        <infrastructureObject id="IO_W1" level="routing" dpsGroup="DPSG_W1">
          <trafficNodes>
            <trafficNode id="W1_a_in" kind="inbound" position="PN_W1_a" boundary="true"/>
            <trafficNode id="W1_a_out" kind="outbound" position="PN_W1_a" boundary="true"/>
            <trafficNode id="W1_b_in" kind="inbound" position="PN_W1_b"/>
            <trafficNode id="W1_b_out" kind="outbound" position="PN_W1_b"/>
            <trafficNode id="W1_c_in" kind="inbound" position="PN_W1_c"/>
            <trafficNode id="W1_c_out" kind="outbound" position="PN_W1_c"/>
          </trafficNodes>
          <vectors>
            <vector id="W1_ab" from="W1_a_in" to="W1_b_out" dps="DPS_W1_L" sameDir="true">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="false"/>
                    <state state="secured" active="false"/>
                    <state state="securedAndLocked" active="true"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
            <vector id="W1_ac" from="W1_a_in" to="W1_c_out" dps="DPS_W1_R" sameDir="true">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="true"/>
                    <state state="secured" active="false"/>
                    <state state="securedAndLocked" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
            <vector id="W1_ba" from="W1_b_in" to="W1_a_out" dps="DPS_W1_L" sameDir="false">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="false"/>
                    <state state="secured" active="true"/>
                    <state state="securedAndLocked" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
            <vector id="W1_ca" from="W1_c_in" to="W1_a_out" dps="DPS_W1_R" sameDir="false">
              <stateSets>
                <stateSet name="security">
                  <states>
                    <state state="free" active="true"/>
                    <state state="secured" active="false"/>
                    <state state="securedAndLocked" active="false"/>
                  </states>
                </stateSet>
              </stateSets>
            </vector>
          </vectors>
          <stateDependencies>
            <stateDependency vector="W1_ab">
              <excludes>
                <exclude ref="W1_ac"/>
                <exclude ref="W1_ca"/>
              </excludes>
            </stateDependency>
          </stateDependencies>
          <capabilities>
            <capability name="lock" applicationState="notApplicable"/>
            <capability name="release" applicationState="notApplicable"/>
            <capability name="secure" applicationState="notApplicable"/>
          </capabilities>
        </infrastructureObject>
      </infrastructureObjects>
    </controller>
  </controllers>
  <positioningNodes>
    <positioningNode id="PN_AC2">
      <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="60.0"/>
    </positioningNode>
    <positioningNode id="PN_AC4">
      <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="360.0"/>
    </positioningNode>
    <positioningNode id="PN_LX_a">
      <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="100.0"/>
    </positioningNode>
    <positioningNode id="PN_LX_b">
      <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="110.0"/>
    </positioningNode>
    <positioningNode id="PN_LX_c">
      <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="101.0"/>
    </positioningNode>
    <positioningNode id="PN_LX_d">
      <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="111.0"/>
    </positioningNode>
    <positioningNode id="PN_MA">
      <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="2720.0"/>
    </positioningNode>
    <positioningNode id="PN_W1_a">
      <topologicalCoordinate onLinearElement="L_W" offsetFromOrigin="3000.0"/>
    </positioningNode>
    <positioningNode id="PN_W1_b">
      <topologicalCoordinate onLinearElement="T1" offsetFromOrigin="25.0"/>
    </positioningNode>
    <positioningNode id="PN_W1_c">
      <topologicalCoordinate onLinearElement="T2" offsetFromOrigin="25.0"/>
    </positioningNode>
  </positioningNodes>
  <connectingVectors>
    <connectingVector id="CV_LX_a_W1_b" from="LX_a_out" to="W1_b_in"/>
    <connectingVector id="CV_LX_c_W1_c" from="LX_c_out" to="W1_c_in"/>
    <connectingVector id="CV_W1_b_LX_a" from="W1_b_out" to="LX_a_in"/>
    <connectingVector id="CV_W1_c_LX_c" from="W1_c_out" to="LX_c_in"/>
  </connectingVectors>
</ocTopology>
