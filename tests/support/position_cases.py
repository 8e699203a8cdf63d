"""Failing and boundary cases of the rules that check where things are. See rule_cases.

Each is also run with elements that point the other way, and with more joints.
"""

from tests.support.layouts import (
    allocation_pair,
    at_each_end_of_the_slip,
    balloon_loop,
    beside,
    crossover,
    detector,
    ends,
    fouling_points,
    path,
    protected_point_slip,
    road_over_the_loop,
    section_boundary_on_t2,
    single_slip,
    slip_groups,
    switch_on_the_line,
    three_way_switch,
    track,
    tvp,
)
from tests.support.rule_cases import (
    Boundary,
    Breaks,
    both,
    matrix,
    no_map,
    relation,
    section,
    setting,
    spot,
    third_balise,
)


def stretch(key, start, end, element=None):
    place = {"onElement": element} if element else {}
    return section(key, startOffsetFromOrigin=start, endOffsetFromOrigin=end, **place)


def point(key, millimetres, element=None):
    return spot(key, millimetres, element, "eng")


def directed(key, millimetres):
    return spot(key, millimetres, tag="hasTopoCoordinate")


def buffer_stop(millimetres):
    """B2 with its ENG section."""
    place = {"startOffsetFromOrigin": millimetres, "endOffsetFromOrigin": millimetres + 1000}
    return both(directed("B2", millimetres), lambda s: s.set("eng:B2/linearElementSection", **place))


def on_the_line(start):
    """Two sections on the eastern line. The first ends at 1,500 m."""
    return both(
        *(detector(f"AC{n}", "L_E", at) for n, at in enumerate((1100000, 1500000, start, 5000000), 6)),
        tvp("TVP_Y", [path(("L_E", 1100000), ("L_E", 1500000))], "AC6", "AC7"),
        tvp("TVP_Z", [path(("L_E", start), ("L_E", 5000000))], "AC8", "AC9"),
        ends("tp:AOC", end=5000000),
    )


def over_the_diamond(s):
    places = [("T2", 540000), ("S2", 40000), ("S2", 110000)]
    paths = [path(("T2", 470000), places[0]), path(*places[1:])]
    detectors = (detector(f"AC{n}", *place) for n, place in enumerate(places, 6))
    s.remove("tp:W1/zoneLockingPointLeft", "tp:OC_WEST/controlledInfraElement[4]", "infra:TVP_T1")
    return both(*detectors, tvp("TVP_Z", paths, "AC5", "AC6", "AC7", "AC8"))(s)


def beyond_the_slip(at):
    """A section on T1E from there on. TVP_T1 ends 40 m before the slip."""
    stretch = [path(("T1E", at), ("T1E", 200000))]
    return both(
        detector("AC6", "T1E", at), detector("AC7", "T1E", 200000), tvp("TVP_Z", stretch, "AC6", "AC7")
    )


def round_a_switch(is_covered):
    """Sections end before the toe of WZ, and behind the first element of its left leg."""
    places = {
        "AC6": ("L_E", 11900000),
        "AC7": ("L_E", 11990000),
        "AC8": ("Z11", 40000),
        "AC9": ("Z11", 200000),
        "ACR": ("ZR", 60000),
    }
    over = [path(places["AC7"], places["AC8"], "Z10"), path(("ZR", 0), places["ACR"])]
    return both(
        *(detector(key, *place) for key, place in places.items()),
        *([tvp("TVP_WZ", over, "AC7", "AC8", "ACR")] if is_covered else []),
        tvp("TVP_Y", [path(places["AC6"], places["AC7"])], "AC6", "AC7"),
        tvp("TVP_Z", [path(places["AC8"], places["AC9"])], "AC8", "AC9"),
        switch_on_the_line([20000, 400000], ("Z11", 30000), ("ZR", 50000)),
    )


def inside_t1(start, end):
    """A second section on the track of TVP_T1, with detectors of its own."""
    stretch = [path(("T1", start), ("T1", end))]
    return both(detector("AC6", "T1", start), detector("AC7", "T1", end), tvp("TVP_Z", stretch, "AC6", "AC7"))


def drawn_track(*points):
    """A new element ZL, alone in its area, which the map draws from one point to another, 100 m away."""
    coordinates = "".join(
        f'<coordinate pos="{pos}" x="{x}" y="{y}" z="{z}" accPos="0" accX="0" accY="0" accZ="0"/>'
        for pos, (x, y, z) in zip((0, 100000), points, strict=True)
    )
    area = '<topoArea id="Z" versionTimestamp="2026-03-02T09:00:00Z"><linearElements>{}</linearElements></topoArea>'
    return both(
        beside("infra:Erlenau", area.format('<linearElement id="ZL" lengthOfNetLinearElement="100000"/>')),
        beside("map:T2", f'<item linearElement="ZL"><coordinates>{coordinates}</coordinates></item>'),
    )


def across_the_line(height):
    return drawn_track((502000, 5599950, height), (502000, 5600050, height))


def under_the_road(y, height=120.2):
    """At the road of LX1, T1 is at y=5600000 and T2 about 12 m further south."""
    return drawn_track((500100, y, height), (500200, y, height))


def without_slip_pair(s):
    return s.remove("tp:AS_K3_A", "tp:AS_K3_B")


def buffer_part(element, start, end):
    where = f'onElement="{element}" startOffsetFromOrigin="{start}" endOffsetFromOrigin="{end}"'
    return lambda s: s.add("eng:B2/linearElementSections", f'<item {where} appliesInBothDirections="1"/>')


def shifted(east, north, scale=1):
    def edit(s):
        for element in s.trees["map"].xpath("//*[@x]"):
            x, y = (float(element.get(axis)) for axis in "xy")
            element.attrib.update(
                {"x": str((x - 500000) * scale + east), "y": str((y - 5600000) * scale + north)}
            )
        return s

    return edit


def listed_backwards(key):
    def edit(s):
        points = s.find(f"map:{key}/coordinates")
        points[:] = points[::-1]
        return s

    return edit


def siding(end):
    """A section from 151 m on S2, with one detector. The buffer stop is at 201 m."""
    return both(detector("AC6", "S2", 151000), tvp("TVP_Z", [path(("S2", 151000), ("S2", end))], "AC6"))


def flank(switch, is_left):
    return lambda s: s.set("tp:FL_W3b", simplePoint=switch, isLeftPosition=is_left)


def vertex(element, number, **values):
    return setting(f"map:{element}/coordinate[{number}]", **values)


def drawn(kind, key, x, y):
    xml = f'<functionalElement x="{x}" y="{y}" z="0" accX="0" accY="0" accZ="0"><elementRef><{kind} ref="{key}"/></elementRef></functionalElement>'
    return lambda s: s.add("map:MAP_Erlenau/functionalElements", xml)


def on_the_map(**values):
    return setting("map:MAP_Erlenau", **values)


def northing_first(s):
    for element in s.trees["map"].xpath("//*[@x]"):
        element.attrib.update({"x": element.get("y"), "y": element.get("x")})
    return s


def sides_swapped(s):
    return s.set("infra:W2", leftBranch="T1E-L_E", rightBranch="T2-L_E")


def path_onto_the_loop(start):
    return both(
        balloon_loop(),
        beside("tp:RB_A_N2", f'<item id="RB_Z"><path>{path(start, ("Z", 50000))}</path></item>'),
    )


ONE_WAY_AT_A_TIME = matrix(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
DPS = [
    Breaks("dps-empty", stretch("DPS_W2_R", 270000, 270000), "DPS_W2_R", "at 270 m on T1E"),
    Boundary("dps-empty", stretch("DPS_D1_1", 100000, 100001)),
    Breaks("dps-equipment-covered", stretch("DPS_W1_L", 911, 25000), "DPS_W1_L", "from its toe at 0 m"),
    Breaks("dps-equipment-covered", stretch("DPS_W2_R", 257611, 270000), "DPS_W2_R", "for 12.4 m"),
    Breaks("dps-equipment-covered", stretch("DPS_DS3_DC", 0, 29089), "DPS_DS3_DC", "switch W3d"),
    Breaks("dps-equipment-covered", balloon_loop((1000, 25000)), "DPSG_WZ_0", "switch WZ"),
    Breaks("dps-equipment-covered", stretch("DPS_K1_B", 496000, 505989), "DPS_K1_B", "K1 is at 506 m"),
    Breaks("dps-equipment-covered", stretch("DPS_LX1_2", 101000, 110989), "DPS_LX1_2", "from 101 m to 111 m"),
    Breaks(
        "dps-equipment-covered",
        lambda s: (
            s.set("infra:LX1/startsAt", onLinearElement="L_W", offsetFromOrigin=2995000)
            .set("infra:LX1/endsAt", offsetFromOrigin=5000)
            .set("tp:DPS_LX1_1/linearElementSection", startOffsetFromOrigin=0)
        ),
        "DPSG_LX1",
        "from 2995 m to 3000 m on L_W",
    ),
    Boundary("dps-equipment-covered", stretch("DPS_W2_R", 257610, 269090)),
    Boundary("dps-equipment-covered", stretch("DPS_K1_B", 496000, 505990)),
    Boundary("dps-equipment-covered", both(stretch("DPS_W1_L", 0, 1), lambda s: s.without("eng"))),
    Boundary("dps-level-crossing-tracks", road_over_the_loop),
    Breaks("dps-slip-tracks", stretch("DPS_DS3_DD", 0, 30000, "L_E"), "DPSG_DS3", "no track of slip DS3"),
    Breaks("dps-slip-tracks", stretch("DPS_DS3_DD", 0, 30000, "DB"), "DPSG_DS3", "on the same track"),
    Breaks(
        "dps-slip-tracks",
        slip_groups(((0, 0, 1, 1, 1, 0), [(key, 0, 30000) for key in ("DA", "DB", "DC")])),
        "DS3",
        "No DPS lies on DD",
    ),
    Boundary("dps-slip-tracks", single_slip),
    Breaks("dps-group-repeated", at_each_end_of_the_slip(9999), "DPSG_Z1", "as DPSG_Z0"),
    Boundary("dps-group-repeated", at_each_end_of_the_slip(10000)),
    Breaks(
        "dps-both-legs",
        matrix(0, 1, 0, 1, 1, 0, 1, 0, 0, 0, 1, 1),
        "DPSG_DS3",
        "W3b, be drivable at once: see row 2",
    ),
    Breaks(
        "dps-both-legs",
        lambda s: s.remove("tp:DPSG_DS3/dpsgDependencies").set("tp:DPSG_DS3", dependenciesType="equivalent"),
        "DPSG_DS3",
        "it is equivalent",
    ),
    Breaks(
        "dps-both-legs",
        both(
            matrix(1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1),
            *(stretch(f"DPS_DS3_{key}", 900, 29100) for key in ("DA", "DC")),
        ),
        "DPSG_DS3",
        "W3a, be drivable at once",
    ),
    Breaks("dps-group-missing", setting("infra:K3", isSwitchable=1), "K3", "slip DS3 lets both its tracks"),
    Boundary("dps-group-missing", both(setting("infra:K3", isSwitchable=1), ONE_WAY_AT_A_TIME)),
    Boundary("dps-both-legs", ONE_WAY_AT_A_TIME),
    Breaks("dps-run-time", lambda s: s.set("infra:W3c", reversalTime=61), "DPSG_DS3", "W3c needs 6.1 s"),
    Breaks("dps-run-time", lambda s: s.set("tp:DPSG_D1", runTime=29), "DPSG_D1", "2.9 s"),
    Boundary("dps-run-time", lambda s: s.set("infra:W1", reversalTime=60)),
    Breaks("dps-implausible", section("DPS_W2_L", appliesInBothDirections=0), "DPS_W2_L", "both directions"),
    Breaks("dps-implausible", lambda s: s.set("tp:DPS_LX1_1", maxFlankProtectionSpeed=5), "DPS_LX1_1", "LX1"),
    Boundary("dps-implausible", lambda s: s.set("tp:DPS_K1_A", maxFlankProtectionSpeed=40)),
]
VACANCY = [
    Breaks(
        "tvp-disconnected", ends("infra:TVP_W1/include[2]", start=11), "TVP_W1", "from 0.011 m to 60 m on T2"
    ),
    Boundary("tvp-disconnected", over_the_diamond),
    Boundary("tvp-disconnected", ends("infra:TVP_W1/include[2]", start=10)),
    Breaks(
        "tvp-detectors",
        spot("AC4", 353500),
        "AC4",
        "TVP_T1 does not end. The section ends 6.5 m away, at 360 m on T1",
    ),
    Breaks("tvp-detectors", spot("AC4", 359989), "AC4", "The section ends 0.011 m away"),
    Breaks(
        "tvp-detectors",
        ends("infra:TVP_T2", start=60011),
        "TVP_T2",
        "ends at 60.011 m on T2, where it has no detector. Its detector AC3 is 0.011 m away",
    ),
    Breaks("tvp-detectors", lambda s: s.remove("infra:TVP_T2/trainDetectors"), "TVP_T2", "no detector"),
    Breaks(
        "tvp-detectors",
        lambda s: s.remove("infra:TVP_W1/include[2]", "infra:TVP_W1/trainDetector[3]"),
        "TVP_W1",
        "ends at 0 m on T2",
    ),
    Breaks(
        "tvp-detectors",
        lambda s: s.add("infra:TVP_W1/trainDetectors", '<item ref="AC5"/>'),
        "TVP_W1",
        "names detector AC5",
    ),
    Breaks("tvp-detectors", siding(180999), "TVP_Z", "ends at 180.999 m on S2"),
    Boundary("tvp-detectors", spot("AC4", 359990)),
    Boundary("tvp-detectors", ends("infra:TVP_T2", start=59990)),
    Boundary("tvp-detectors", both(spot("AC1", 2999995), ends("infra:TVP_W1", start=3000000))),
    Boundary("tvp-detectors", siding(181000)),
    Boundary("tvp-detectors", siding(201000)),
    Boundary(
        "tvp-detectors",
        lambda s: s.remove(
            *(f"infra:TVP_{key}/trainDetectors" for key in ("T1", "T2", "W1")), "infra:AC1/.."
        ),
    ),
    Boundary(
        "off-its-track",
        both(
            track("Z", 100000, (1, "L_E", 0)),
            detector("AC6", "L_E", 900000),
            detector("AC7", "Z", 0),
            tvp("TVP_Z", [path(("L_E", 900000), ("L_E", 12000000))], "AC6", "AC7"),
        ),
    ),
    Breaks(
        "tvp-overlap",
        inside_t1(200000, 250000),
        "TVP_Z",
        "TVP_T1 by 50 m in all, such as from 200 m to 250 m on T1",
        mended=both(
            inside_t1(200000, 250000),
            ends("infra:TVP_T1", end=200000),
            setting("infra:TVP_T1/trainDetector[2]", ref="AC6"),
        ),
    ),
    Boundary("tvp-overlap", on_the_line(1500000)),
    Breaks(
        "tvp-detectors-crossed",
        on_the_line(1499989),
        "TVP_Z",
        "TVP_Y by 0.011 m, from 1499.989 m to 1500 m on L_E",
        mended=on_the_line(1500000),
    ),
    Boundary("tvp-detectors-crossed", on_the_line(1499990)),
    Breaks("tvp-gap", on_the_line(1500011), "TVP_Z", "The 0.011 m between", mended=on_the_line(1500000)),
    Boundary("tvp-gap", on_the_line(1500010)),
    Breaks("tvp-missing", round_a_switch(False), "WZ", "TVP_Y and TVP_Z", mended=round_a_switch(True)),
    Breaks("tvp-missing", beyond_the_slip(150000), "DS3", "TVP_T1 and TVP_Z end next to it"),
    Boundary("tvp-missing", beyond_the_slip(150001)),
    Breaks(
        "tvp-no-clear-place",
        crossover(50000, 40000),
        "AC8",
        "of WY and of WZ",
        mended=crossover(40000, 40000),
    ),
    Boundary("tvp-no-clear-place", crossover(40000, 40000)),
    Boundary("tvp-no-clear-place", crossover(50000, 40000, has_pairs=True)),
    Breaks("detector-type", setting("infra:AC4", referenceDir="both"), "AC4", "should be same or opposite"),
    Breaks(
        "detector-type",
        setting("infra:AC4", trainDetectorType="trackCircuitBorder", referenceDir="both"),
        "TVP_T1",
        "axle counter AC2 and the track circuit border AC4",
    ),
    Boundary("detector-type", both(*(setting(f"infra:AC{n}", referenceDir="both") for n in range(1, 6)))),
    Breaks("tvp-gap", on_the_line(2500000), "TVP_Z", "The 1000 m between"),
    Boundary("tvp-gap", on_the_line(2500001)),
    Breaks(
        "tvp-inside-fouling-point",
        section_boundary_on_t2(49989),
        "AC3",
        "W1 and its fouling point FP_W1_R, which is 0.011 m further on",
    ),
    Breaks(
        "tvp-inside-fouling-point", both(spot("AC5", 481011), ends("infra:TVP_T2", end=481011)), "AC5", "K1"
    ),
    Breaks(
        "tvp-inside-fouling-point", crossover(39000, 38000, has_pairs=True), "AC8", "WY and its fouling point"
    ),
    Breaks(
        "tvp-inside-fouling-point", crossover(50000, 12000, has_pairs=True), "AC8", "WY and its fouling point"
    ),
    Boundary("tvp-inside-fouling-point", section_boundary_on_t2(49990)),
    Boundary("tvp-inside-fouling-point", both(spot("AC1", 3000000), ends("infra:TVP_W1", start=3000000))),
]
BESIDE_W1 = allocation_pair(("T1", 50000, 60000), ("T2", 50000, 60000))
CLEARANCE = [
    Breaks("fouling-point-legs", lambda s: s.remove("eng:W2/foulingPoint"), "W2", "on its track T2"),
    Breaks("fouling-point-legs", lambda s: s.remove("eng:K1/foulingPoint"), "K1", "on its track S2"),
    Breaks(
        "fouling-point-legs",
        fouling_points("W2", ("T2", 652000), ("T1E", 220000), ("T1E", 221000)),
        "W2",
        "two fouling points on T1E",
    ),
    Boundary("fouling-point-legs", fouling_points("K1", ("S2", 50000), ("T2", 481000), ("T2", 531000))),
    Breaks("fouling-point-track", three_way_switch(397001), "WZ", "FP_Z0 is on Z4"),
    Boundary("fouling-point-track", three_way_switch(47000)),
    Boundary(
        "fouling-point-track",
        switch_on_the_line([13000, *[2000] * 15, 400000], ("Z26", 29500), ("ZR", 50000)),
    ),
    Breaks("fouling-point-legs", switch_on_the_line([30000, 20011], ("ZR", 50000)), "WZ", "on its track Z10"),
    Boundary("fouling-point-legs", switch_on_the_line([30000, 20010], ("ZR", 50000))),
    Boundary(
        "fouling-point-track",
        both(
            fouling_points("K3", ("T1", 370000), ("S1", 120000), ("T1E", 30000), ("S2", 30000)),
            lambda s: s.without("tp"),
        ),
    ),
    Breaks("fouling-point-blade", point("FP_W2_R", 257600), "FP_W2_R", "12.4 m from the toe of switch W2"),
    Breaks("fouling-point-blade", point("FP_K1_A", 75000), "FP_K1_A", "crossing K1 cross"),
    Boundary("fouling-point-blade", both(no_map, point("FP_W2_R", 257599), point("FP_W2_L", 689599))),
    Breaks("fouling-point-distance", point("FP_W1_L", 72501), "FP_W1_L", "the other track is at 50 m"),
    Breaks(
        "fouling-point-distance", lambda s: s.set("eng:W1/foulingPoint[2]", ref="FP_W2_L"), "W1", "FP_W2_L"
    ),
    Boundary("fouling-point-distance", both(point("FP_W2_R", 197500), ends("tp:AS_W2_R", start=197500))),
    Breaks(
        "fouling-point-track",
        switch_on_the_line([13000, *[2000] * 15, 400000], ("Z26", 29501), ("ZR", 50000)),
        "WZ",
        "FP_WZ_0 is on Z26",
    ),
    Boundary("fouling-point-distance", switch_on_the_line([300000, 900000], ("Z11", 190000), ("ZR", 490000))),
    Breaks("marker-inside-fouling-point", directed("MN2", 481011), "MN2", "K1 and its fouling point FP_K1_B"),
    Boundary("marker-inside-fouling-point", directed("MN2", 481010)),
    Breaks("allocation-empty", ends("tp:AS_W1_L", end=0), "AS_W1_L", "at 0 m on T1"),
    Boundary("allocation-empty", both(ends("tp:AS_W1_L", end=1), lambda s: s.without("eng"))),
    Breaks(
        "allocation-short", ends("tp:AS_W1_L", end=49989), "AS_W1_L", "at 50 m on T1: it ends 0.011 m short"
    ),
    Breaks("allocation-short", ends("tp:AS_W1_L", 50000, 100000), "AS_W1_L", "does not reach FP_W1_L"),
    Breaks("allocation-short", ends("tp:AS_W1_L", start=25011), "AS_W1_L", "ends at 25.011 m on T1"),
    Boundary("allocation-short", ends("tp:AS_W1_L", 25010, 49990)),
    Breaks("allocation-short", ends("tp:AS_K1_A", end=87499), "AS_K1_A", "only 12.499 m past crossing K1"),
    Boundary("allocation-short", ends("tp:AS_K1_A", end=87500)),
    Breaks(
        "allocation-short",
        fouling_points("K1", ("S2", 50000), ("T2", 481000), ("T2", 531011)),
        "AS_K1_B",
        "0.011 m short",
    ),
    Breaks("allocation-short", ends("tp:AS_K1_B", start=481011), "AS_K1_B", "the fouling point of K1"),
    Boundary(
        "allocation-short",
        both(
            ends("tp:AS_W2_R", start=240000), allocation_pair(("T1E", 220000, 240000), ("T2", 652000, 672000))
        ),
    ),
    Breaks(
        "allocation-apart",
        allocation_pair(("T1", 200000, 202000), ("T2", 200000, 202000)),
        "AS_Y",
        "the map",
        mended=BESIDE_W1,
    ),
    Breaks(
        "allocation-apart",
        both(no_map, allocation_pair(("L_E", 500000, 510000), ("L_E", 510000, 520000))),
        "AS_Y",
        "on the same track",
    ),
    Boundary("allocation-apart", allocation_pair(("T1", 200000, 210000), ("T2", 201000, 211000))),
    Breaks(
        "allocation-unexplained",
        both(no_map, allocation_pair(("T1", 150000, 160000), ("T2", 150001, 160000))),
        "AS_Z",
        "depends on AS_Y",
        mended=BESIDE_W1,
    ),
    Boundary(
        "allocation-unexplained",
        both(no_map, allocation_pair(("T1", 150000, 160000), ("T2", 150000, 160000))),
    ),
    Breaks(
        "allocation-missing", lambda s: s.remove("tp:AS_W2_L", "tp:AS_W2_R"), "W2", "one on T1E and one on T2"
    ),
    Breaks("allocation-missing", without_slip_pair, "K3", "one on DA and one on DB"),
    Breaks(
        "allocation-missing", lambda s: s.without("eng").remove("tp:AS_K1_A", "tp:AS_K1_B"), "K1", "one on S2"
    ),
    Breaks(
        "allocation-missing",
        both(
            crossover(50000, 40000, has_pairs=True),
            lambda s: s.remove("tp:AS_WY_A", "tp:AS_WY_B", "infra:TVP_Y", "infra:TVP_Z"),
        ),
        "WY",
        "one on ZA and one on ZX",
    ),
    Boundary("allocation-missing", both(ends("tp:AS_W1_L", start=25000), ends("tp:AS_W1_R", start=25000))),
    Breaks(
        "allocation-left-to-matrix",
        both(without_slip_pair, ONE_WAY_AT_A_TIME),
        "K3",
        "only the permitted states",
        mended=ONE_WAY_AT_A_TIME,
    ),
    Boundary("allocation-left-to-matrix", ONE_WAY_AT_A_TIME),
    Breaks("eng-part-missing", lambda s: s.remove("eng:W2"), "W2", "has no ENG part"),
    Breaks("eng-part-missing", lambda s: s.remove("eng:BG3"), "BG3", "has no ENG part"),
    Boundary("eng-part-missing", lambda s: s.remove("eng:K3", "eng:Erlenau/baliseGroups")),
]
LAYOUT = [
    Breaks(
        "fork-switch", track("Z", 1000, (1, "L_W", 0)), "L_W", "fork at the far end of linear element L_W"
    ),
    Breaks("fork-switch", both(no_map, relation("S2", 0, "L_E", 1)), "L_E", "Relations Z and"),
    Breaks(
        "fork-switch",
        lambda s: s.without("eng", "tp").repeat("infra:W3d", id="W4"),
        "W4",
        "same fork as switch W3d",
    ),
    Boundary(
        "fork-switch",
        lambda s: s.without("eng", "tp", "map").remove("infra:W1/../../.."),
    ),
    Breaks("slip-parts", lambda s: s.set("infra:DS3", crossing="K1"), "DS3", "names crossing K1"),
    Breaks(
        "slip-parts", lambda s: s.without("tp").set("infra:DS3/switch", ref="W1"), "DS3", "names switch W1"
    ),
    Boundary("slip-parts", single_slip),
    Boundary("slip-parts", protected_point_slip),
    Breaks("buffer-stop-mid-track", buffer_stop(100499), "B2", "the track goes on behind it"),
    Breaks("buffer-stop-mid-track", track("Z", 50001, (1, "S2", 0)), "B2", "at 201 m on S2"),
    Boundary("buffer-stop-mid-track", buffer_stop(100500)),
    Boundary("buffer-stop-mid-track", track("Z", 50000, (1, "S2", 0))),
    Boundary(
        "buffer-stop-mid-track", both(track("Z1", 20000, (1, "S2", 0)), track("Z2", 30000, (1, "Z1", 0)))
    ),
    Boundary("buffer-stop-mid-track", both(buffer_stop(10000), lambda s: s.set("infra:B2", isSwitchable=1))),
    Breaks(
        "parts-apart",
        lambda s: s.set("eng:B2/linearElementSection", endOffsetFromOrigin=195999),
        "B2",
        "195.999 m",
    ),
    Boundary("parts-apart", lambda s: s.set("eng:B2/linearElementSection", endOffsetFromOrigin=196000)),
    Breaks("parts-apart", buffer_part("L_E", 5000000, 5100000), "B2", "from 5000 m to 5100 m on L_E"),
    Breaks("parts-apart", buffer_part("S2", 180000, 187999), "B2", "lies apart from the others"),
    Boundary("parts-apart", buffer_part("S2", 180000, 188000)),
    Breaks("stop-off-platform", directed("STOP1", 99999), "STOP1", "from 150 m to 310 m"),
    Boundary("stop-off-platform", directed("STOP1", 100000)),
    Breaks("danger-point-far", point("DP_LX1", 210001), "DP_LX1", "LX1 runs from 100 m to 110 m"),
    Boundary("danger-point-far", point("DP_LX1", 210000)),
    Breaks(
        "path-ambiguous",
        path_onto_the_loop(("L_E", 0)),
        "RB_Z",
        "either way",
        mended=path_onto_the_loop(("Z", 0)),
    ),
    Boundary("path-ambiguous", path_onto_the_loop(("Z", 0))),
    Breaks(
        "outside-area-of-control",
        ends("tp:AOC/include[2]", end=677000),
        "AOC",
        "leaves out DPS_W2_L on T2",
    ),
    Boundary("outside-area-of-control", ends("tp:AOC/include[2]", end=677001)),
]
ROUTES = [
    Breaks(
        "route-contradiction",
        lambda s: s.set("tp:TR_W1_R/routeRequestingTransitItem", ref="R_A_N1"),
        "W1",
        "transit TR_W1_R needs it right",
    ),
    Breaks("route-contradiction", flank("W1", "false"), "FL_W3b", "route R_A_N1 needs it left"),
    Breaks("route-contradiction", flank("W3a", "false"), "FL_W3b", "overlap OV_N1 needs it left"),
    Boundary("route-contradiction", flank("W1", "true")),
    Breaks("flank-protection-side", flank("W3b", "true"), "FL_W3b", "leads onto T1E"),
    Boundary("flank-protection-side", flank("W2", "true")),
    Breaks(
        "transit-zone", lambda s: s.set("tp:TR_W1_L/transitZoneItem", ref="TVP_T1"), "TR_W1_L", "zone TVP_T1"
    ),
    Boundary("transit-zone", lambda s: s.add("tp:TR_W1_L/transitZone", '<item ref="TVP_T1"/>')),
]
BALISES = [
    Breaks("balise-group-spread", spot("BG2_1", 342001), "BG2", "BG2_1 at 342.001 m"),
    Breaks(
        "balise-group-spread", both(spot("BG2_0", 3000), spot("BG2_1", 6000, "T2")), "BG2", "at 6 m on T2"
    ),
    Breaks("balise-group-spread", both(spot("BG1_0", 2995000), spot("BG1_1", 7001, "T2")), "BG1", "7.001 m"),
    Boundary("balise-group-spread", spot("BG2_1", 342000)),
    Boundary("balise-group-spread", both(spot("BG1_0", 2995000), spot("BG1_1", 7000, "T2"))),
    Breaks(
        "balise-interleaved",
        both(spot("BG2_1", 336000), spot("BG3_0", 333000, "T1"), spot("BG3_1", 339000, "T1")),
        "BG3",
        "Balise BG2_1 of group BG2",
    ),
    Breaks(
        "balise-interleaved",
        both(third_balise(342000), spot("BG3_0", 336000, "T1"), spot("BG3_1", 339000, "T1")),
        "BG2",
        "Balise BG3_0 of group BG3",
    ),
    Boundary("balise-interleaved", both(spot("BG3_0", 336000, "T1"), spot("BG3_1", 339000, "T1"))),
]
MAP = [
    Breaks("map-area", on_the_map(areaId="Erlenaw"), "MAP_Erlenau", "are in Erlenau"),
    Boundary("map-area", on_the_map(id="Erlenau_2")),
    Breaks("map-older", on_the_map(versionTimestamp="2026-03-02T09:59:59+01:00"), "MAP_Erlenau", "before"),
    Boundary("map-older", on_the_map(versionTimestamp="2026-03-02T04:00:00-05:00")),
    Breaks("map-epsg", on_the_map(epsg=4326), "MAP_Erlenau", "from -180 to 180"),
    Breaks("map-epsg", on_the_map(epsg=31468), "MAP_Erlenau", "from 4000000 to 5000000"),
    Boundary("map-epsg", both(on_the_map(epsg=32632), northing_first)),
    Breaks("map-unchecked", on_the_map(epsg=3035), "MAP_Erlenau", "Pass --easting x or --easting y"),
    Breaks(
        "map-unchecked",
        both(on_the_map(epsg=3857), shifted(1000000, 6500000, 1.57)),
        "MAP_Erlenau",
        "not metres on the ground",
    ),
    Boundary("map-unchecked", both(on_the_map(epsg=3765), shifted(460000, 5070000))),
    Boundary("map-unchecked", both(on_the_map(epsg=1), vertex("T1E", 1, x=0))),
    Breaks("map-extent", vertex("T1E", 2, pos=268999), "T1E", "to 268.999 m, but it is 270 m long."),
    Breaks("map-extent", vertex("T1E", 2, pos=270), "T1E", "looks like metres"),
    Boundary("map-extent", both(listed_backwards("T1E"), listed_backwards("S2"))),
    Boundary("map-extent", vertex("T1E", 2, pos=269000, x=500699)),
    Breaks("map-length", vertex("S2", 4, x=500632.4), "S2", "spans 82.4 m east-west"),
    Boundary("map-length", vertex("S2", 4, x=500632.2)),
    Boundary("map-length", vertex("S2", 4, x=500635, accX=2)),
    Breaks("map-shortcut", vertex("S2", 4, x=500597), "S2", "from 121 m to 201 m"),
    Boundary("map-shortcut", vertex("S2", 4, x=500598)),
    Breaks("map-joint", vertex("S1", 3, y=5600002.6), "S1", "away from all its neighbours"),
    Breaks("map-joint", vertex("T1E", 2, y=5600001.1), "T1E-L_E", "1.1 m north-south"),
    Breaks("map-joint", lambda s: s.set("infra:T2-L_E", isOnOriginOfElementA=1), "T2-L_E", "700 m apart"),
    Breaks(
        "map-joint", both(vertex("T1E", 1, x=500700), vertex("T1E", 2, x=500430)), "T1E", "other way round"
    ),
    Breaks("map-joint", spot("K1", 79000), "K1", "79 m on S2"),
    Boundary("map-joint", vertex("T1E", 2, y=5600000.99)),
    Breaks("map-switch-side", sides_swapped, "W2", "T1E as its left leg"),
    Breaks("map-switch-side", both(sides_swapped, northing_first), "W2", "T1E as its left leg"),
    Boundary("map-switch-side", both(sides_swapped, no_map)),
    Breaks(
        "map-equipment",
        drawn("etcsMarker", "MN1", 500340, 5600015.1),
        "MN1",
        "15.1 m north-south",
        mended=drawn("etcsMarker", "MN1", 500340, 5600003),
    ),
    Breaks("map-equipment", drawn("switch", "W3a", 500430, 5600000), "W3a", "30 m east-west"),
    Boundary("map-equipment", drawn("balise", "BG2_1", 500333, 5600015)),
    Breaks(
        "map-crossing-missing",
        across_the_line(124.2),
        "MAP_Erlenau",
        "across ZL at 50 m",
        mended=across_the_line(127),
    ),
    Breaks(
        "map-crossing-missing",
        lambda s: s.without("eng", "tp").remove("infra:K1"),
        "MAP_Erlenau",
        "draws S2 at 75 m across T2 at 506.5 m",
    ),
    Boundary("map-crossing-missing", across_the_line(124.4)),
    Breaks(
        "map-road-track",
        under_the_road(5599995),
        "MAP_Erlenau",
        "of level crossing LX1",
        mended=under_the_road(5600003),
    ),
    Boundary("map-road-track", under_the_road(5600001)),
    Boundary("map-road-track", under_the_road(5599995, 115)),
    Breaks("map-fouling-point", point("FP_W1_L", 33000), "FP_W1_L", "draws T2 only 2.28 m away"),
    Boundary("map-fouling-point", point("FP_W1_L", 35000)),
]
CASES = [*DPS, *VACANCY, *CLEARANCE, *LAYOUT, *ROUTES, *BALISES, *MAP]
