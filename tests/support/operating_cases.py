"""Failing and boundary cases of the APS and OC rules. See rule_cases."""

from tests.support.rule_cases import Boundary, Breaks, both, spot


def drivable(**states):
    return lambda s: [s.set(f"aps:DPS_{name}", drivability=state) for name, state in states.items()][-1]


def stretch(address, start, end, element=None):
    values = {"startOffsetFromOrigin": start, "endOffsetFromOrigin": end} | (
        {"onElement": element} if element else {}
    )
    return lambda s: s.set(f"aps:{address}", **values)


def third_permission(element, start, end):
    section = f'<section onElement="{element}" startOffsetFromOrigin="{start}" endOffsetFromOrigin="{end}" appliesInBothDirections="1"/>'
    xml = f'<permission id="MP_9" movableObject="U_1" maxSpeed="25"><extent><item sameDir="true">{section}</item></extent></permission>'
    return both(
        lambda s: s.add("aps:S_0930/permissions", xml), stretch("U_1/section", start, start + 1000, element)
    )


def state(vector, active):
    def edit(s):
        for element in s.find(f"oc:{vector}/states"):
            element.set("active", str(element.get("state") in active.split()).lower())
        return s

    return edit


def allocation_over_the_switch(millimetres):
    """AS_K1_B becomes a path from T2 over switch W1 to L_W, and a third permission holds AS_K1_A."""
    return both(
        lambda s: s.set("tp:AS_K1_B/startsAt", offsetFromOrigin=millimetres).set(
            "tp:AS_K1_B/endsAt", onLinearElement="L_W", offsetFromOrigin=3000000
        ),
        lambda s: s.without("eng"),
        third_permission("S2", 90000, 95000),
    )


def toe_node(millimetres):
    """The left leg's vectors begin there, and the right leg's still at the toe."""
    return both(
        lambda s: s.repeat("oc:PN_W1_a", id="PN_W1_a2").repeat(
            "oc:W1_a_in", id="W1_a_in2", position="PN_W1_a2"
        ),
        lambda s: s.set("oc:W1_ab", **{"from": "W1_a_in2"}),
        spot("PN_W1_a2", millimetres, file="oc"),
    )


def on_the_slip(first, second):
    """The object of the level crossing stands for the slip, with vectors secured on two of its sections."""

    def edit(s):
        s.set("oc:OCT_WEST", fieldObjectController=None).set("oc:IO_LX1", dpsGroup="DPSG_DS3")
        for vector, section in (("LX_ab", first), ("LX_ba", first), ("LX_cd", second), ("LX_dc", second)):
            s.set(f"oc:{vector}", dps=f"DPS_DS3_{section}")
        return s

    return edit


def onward(address, element, end):
    where = f'onElement="{element}" startOffsetFromOrigin="0" endOffsetFromOrigin="{end}" appliesInBothDirections="1"'
    return lambda s: s.add(f"aps:{address}", f'<item sameDir="true"><section {where}/></item>')


def at_the_slip(s):
    """The risk buffer of MP_4711 runs on over DA, and a third permission ends just before DB."""
    stretch("MP_4711/riskBufferItem/section", 340000, 400000)(s.without("oc"))
    return both(onward("MP_4711/riskBuffer", "DA", 30000), third_permission("S1", 110000, 150000))(s)


def through_the_slip(end):
    """The third permission runs that far on DB, and the crossing has no allocation sections."""
    return both(at_the_slip, onward("MP_9/extent", "DB", end), lambda s: s.remove("tp:AS_K3_A", "tp:AS_K3_B"))


LAST_OF_EXTENT = "MP_4711/extentItem[2]/section"
CASES = [
    Breaks("aps-state-not-permitted", drivable(W1_R="limited"), "S_0930", "is exclusive"),
    Breaks("aps-state-not-permitted", drivable(LX1_2="none"), "S_0930", "is equivalent"),
    Breaks("aps-state-not-permitted", drivable(DS3_DC="full"), "S_0930", "no row of its matrix"),
    Boundary("aps-state-not-permitted", drivable(DS3_DA="none", DS3_DB="none")),
    Breaks(
        "aps-disturbed-drivable",
        lambda s: s.set("aps:DPSG_W1", dpsGroupState="disturbed"),
        "S_0930",
        "DPS_W1_L",
    ),
    Boundary(
        "aps-disturbed-drivable",
        both(lambda s: s.set("aps:DPSG_W1", dpsGroupState="disturbed"), drivable(W1_L="limited")),
    ),
    Breaks(
        "aps-state-repeated",
        lambda s: s.repeat("aps:DPS_W1_L", drivability="none"),
        "S_0930",
        "DPS_W1_L twice",
    ),
    Boundary("aps-state-repeated", lambda s: s.repeat("aps:S_0930", id="S_0931")),
    Breaks("aps-permission-object", lambda s: s.set("aps:MP_52", movableObject="CREW_1"), "MP_52", "CREW_1"),
    Boundary("aps-permission-object", lambda s: s.set("aps:GZ_52", kind="unresolved")),
    Breaks(
        "aps-permission-gap",
        stretch(LAST_OF_EXTENT, 1, 340000),
        "MP_4711",
        "on T1 does not begin where the one on L_W",
    ),
    Breaks("aps-permission-gap", stretch(LAST_OF_EXTENT, 0, 339999), "MP_4711", "the one on T1"),
    Breaks(
        "aps-permission-gap",
        lambda s: s.set("aps:MP_52/extentItem", sameDir="false"),
        "MP_52",
        "L_E",
        ("aps-permission-start",),
    ),
    Boundary(
        "aps-permission-gap",
        both(
            stretch(LAST_OF_EXTENT, 0, 400000),
            stretch("MP_4711/riskBuffer/riskBufferItem/section", 0, 9000, "DA"),
        ),
    ),
    Breaks("aps-permission-not-drivable", drivable(W2_L="none"), "MP_52", "DPS_W2_L"),
    Breaks("aps-permission-not-drivable", lambda s: s.remove("aps:DPS_W2_L"), "MP_52", "DPS_W2_L"),
    Breaks("aps-permission-not-drivable", third_permission("S1", 0, 95001), "MP_9", "DPS_D1_1"),
    Boundary("aps-permission-not-drivable", third_permission("S1", 0, 95000)),
    Breaks("aps-permissions-overlap", third_permission("T1", 389999, 395000), "MP_9", "MP_4711 on T1"),
    Boundary("aps-permissions-overlap", third_permission("T1", 390000, 395000)),
    Breaks(
        "aps-allocation-conflict",
        third_permission("S2", 0, 50001),
        "MP_9",
        "AS_K1_A while permission MP_52 holds AS_K1_B",
    ),
    Breaks(
        "aps-allocation-conflict",
        allocation_over_the_switch(200001),
        "MP_9",
        "MP_52",
        ("allocation-apart", "allocation-missing"),
    ),
    Boundary("aps-allocation-conflict", third_permission("S2", 0, 50000)),
    Boundary(
        "aps-allocation-conflict",
        allocation_over_the_switch(200000),
        ("allocation-apart", "allocation-missing"),
    ),
    Breaks(
        "aps-permissions-cross",
        through_the_slip(15000),
        "MP_9",
        "MP_4711 at crossing K3",
        ("allocation-missing",),
        mended=at_the_slip,
    ),
    Boundary("aps-permissions-cross", through_the_slip(14999), ("allocation-missing",)),
    Breaks("aps-permission-closed-area", third_permission("S2", 110000, 120001), "MP_9", "URA_WORKS"),
    Boundary("aps-permission-closed-area", third_permission("S2", 110000, 120000)),
    Boundary(
        "aps-permission-closed-area",
        both(
            third_permission("S2", 110000, 130000),
            lambda s: s.add("aps:URA_WORKS", '<admittedObjects ref="U_1"/>'),
        ),
    ),
    Breaks(
        "aps-permission-too-fast",
        lambda s: s.set("aps:MP_4711", maxSpeed=81),
        "MP_4711",
        "81 km/h, but the area URA_SLOW only 80 km/h",
    ),
    Boundary(
        "aps-permission-too-fast",
        both(lambda s: s.set("aps:MP_4711", maxSpeed=81), stretch("URA_SLOW/section", 0, 2400000)),
    ),
    Breaks(
        "aps-area-self-overlap",
        lambda s: s.repeat("aps:URA_WORKS/section", startOffsetFromOrigin=110000, endOffsetFromOrigin=120001),
        "URA_WORKS",
        "S2",
    ),
    Boundary(
        "aps-area-self-overlap",
        lambda s: s.repeat("aps:URA_WORKS/section", startOffsetFromOrigin=110000, endOffsetFromOrigin=120000),
    ),
    Breaks("oc-vector-direction", lambda s: s.set("oc:W1_ab", to="W1_b_in"), "W1_ab", "W1_b_in (inbound)"),
    Breaks("oc-vector-direction", lambda s: s.set("oc:W1_ab", to="LX_a_out"), "W1_ab", "a node of IO_LX1"),
    Boundary("oc-vector-direction", lambda s: s.repeat("oc:W1_ca", id="W1_cb")),
    Breaks(
        "oc-connection-direction",
        lambda s: s.repeat("oc:CV_W1_c_LX_c", id="CV_Z", to="LX_c_out"),
        "CV_Z",
        "from an outbound to an inbound",
    ),
    Boundary("oc-connection-direction", lambda s: s.repeat("oc:CV_W1_c_LX_c", id="CV_Z", to="W1_c_in")),
    Breaks(
        "oc-connection-gap", lambda s: s.set("oc:LX_b_out", boundary="false"), "LX_b_out", "outbound node"
    ),
    Boundary(
        "oc-connection-gap",
        lambda s: s.remove(
            *(
                f"oc:CV_{a}_{b}"
                for pair in (("W1_b", "LX_a"), ("W1_c", "LX_c"))
                for a, b in (pair, pair[::-1])
            )
        ),
    ),
    Breaks("oc-xor-state", state("W1_ac", ""), "security", "W1_ac has 0 active"),
    Breaks("oc-xor-state", state("EDGE_T1", "vacant failure"), "security", "2 active"),
    Boundary("oc-xor-state", lambda s: s.remove("oc:EDGE_T1/state[3]", "oc:EDGE_T1/state[2]")),
    Breaks(
        "oc-secured-conflict",
        both(state("W1_ac", "secured"), state("W1_ba", "free")),
        "IO_W1",
        "W1_ab and W1_ac",
    ),
    Breaks(
        "oc-secured-conflict",
        lambda s: s.add(
            "oc:IO_LX1", '<stateDependencies vector="LX_ab"><excludes ref="LX_ba"/></stateDependencies>'
        ),
        "IO_LX1",
        "LX_ab and LX_ba",
    ),
    Breaks(
        "oc-secured-conflict",
        on_the_slip("DA", "DC"),
        "IO_LX1",
        "no row",
        ("oc-topology-mismatch", "oc-node-position"),
    ),
    Boundary("oc-secured-conflict", on_the_slip("DA", "DB"), ("oc-topology-mismatch", "oc-node-position")),
    Breaks("oc-vector-not-locked", state("W1_ab", "secured"), "W1_ab", "MP_4711"),
    Boundary("oc-vector-not-locked", state("W1_ba", "free")),
    Breaks("oc-topology-mismatch", lambda s: s.remove("oc:LX_dc"), "IO_LX1", "each direction over DPS_LX1_2"),
    Breaks(
        "oc-topology-mismatch",
        lambda s: s.repeat("oc:LX_dc", id="LX_z", dps="DPS_K1_B"),
        "IO_LX1",
        "not in its DPS group",
    ),
    Breaks("oc-topology-mismatch", lambda s: s.set("oc:LX_d_out", position="PN_LX_b"), "IO_LX1", "LX_cd"),
    Breaks(
        "oc-topology-mismatch",
        lambda s: s.set("oc:N_AC4", position="PN_LX_c"),
        "IO_TVP_T1",
        "TVP_T1 does not include",
    ),
    Breaks(
        "oc-topology-mismatch",
        lambda s: s.remove("tp:OC_WEST/controlledInfraElement"),
        "IO_W1",
        "DPSG_W1",
        ("controller-missing",),
    ),
    Boundary(
        "oc-topology-mismatch", lambda s: s.set("oc:PN_W1_a/topologicalCoordinate", offsetFromOrigin=2990000)
    ),
]
POSITIONS = [
    Breaks(
        "aps-permission-start",
        stretch("RB_4711/section", 2300000, 2399999),
        "MP_4711",
        "train RB_4711 is not",
    ),
    Breaks(
        "aps-permission-start", stretch("GZ_52/section", 300001, 440000), "MP_52", "starts at 200 m on T2"
    ),
    Boundary("aps-permission-start", stretch("RB_4711/section", 2300000, 2400000)),
    Boundary("aps-permission-start", stretch("GZ_52/section", 300000, 440000)),
    Boundary("aps-permission-start", lambda s: s.remove("aps:GZ_52/sections")),
    Breaks(
        "aps-permission-occupied", stretch("U_1/section", 389999, 399000, "T1"), "MP_4711", "into vehicle U_1"
    ),
    Breaks(
        "aps-permission-occupied", stretch("U_1/section", 200000, 220001, "T1E"), "MP_52", "stands on AS_W2_R"
    ),
    Boundary("aps-permission-occupied", stretch("U_1/section", 390000, 399000, "T1")),
    Boundary("aps-permission-occupied", stretch("U_1/section", 200000, 220000, "T1E")),
    Boundary("aps-permission-occupied", stretch("CREW_1/section", 200000, 220000, "T1")),
    Breaks(
        "aps-vehicles-overlap",
        stretch("U_1/section", 150000, 200001, "T2"),
        "U_1",
        "U_1 is on the same stretch of track as GZ_52",
    ),
    Boundary("aps-vehicles-overlap", stretch("U_1/section", 150000, 200000, "T2")),
    Breaks("aps-over-line-speed", lambda s: s.set("aps:MP_52", maxSpeed=61), "MP_52", "no limit on T2"),
    Boundary("aps-over-line-speed", lambda s: s.set("infra:T1/staticSpeedProfileItem", speed=80)),
    Breaks(
        "aps-processing-drivable",
        lambda s: s.set("aps:DPSG_W2", dpsGroupState="processing"),
        "S_0930",
        "DPS_W2_L",
    ),
    Boundary("aps-processing-drivable", lambda s: s.set("aps:DPSG_D1", dpsGroupState="processing")),
    Breaks(
        "value-implausible", lambda s: s.set("aps:URA_SLOW", maxSpeed=None), "URA_SLOW", "restricts nothing"
    ),
    Breaks("oc-node-position", spot("PN_LX_b", 108999, file="oc"), "LX_ab", "LX_b_out is at 108.999 m"),
    Breaks("oc-node-position", spot("PN_LX_d", 161001, file="oc"), "LX_cd", "161.001 m"),
    Breaks("oc-node-position", toe_node(2949999), "W1_ab", "2949.999 m on L_W"),
    Boundary("oc-node-position", toe_node(2950000)),
    Breaks("oc-node-position", spot("PN_AC4", 361001, file="oc"), "N_AC4", "TVP_T1 does not end"),
    Boundary(
        "oc-node-position", both(spot("PN_LX_b", 109000, file="oc"), spot("PN_LX_d", 161000, file="oc"))
    ),
    Breaks(
        "oc-occupied-unexplained", state("EDGE_T1", "occupied"), "EDGE_T1", "no vehicle in TVP section TVP_T1"
    ),
    Boundary(
        "oc-occupied-unexplained",
        both(
            state("EDGE_T1", "occupied"),
            lambda s: s.remove("aps:MP_4711"),
            stretch("U_1/section", 359999, 380000, "T1"),
        ),
    ),
    Breaks("oc-state-mismatch", both(state("LX_cd", "free"), state("LX_dc", "free")), "LX_cd", "DPS_LX1_2"),
    Boundary("oc-state-mismatch", state("LX_cd", "free")),
]
