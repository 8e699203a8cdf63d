"""For each engineering rule: edits of the demo that break it, and edits that go right up to its limit.

The unedited demo is the passing case of every rule. The first `Breaks` case of a rule is the example that users see.
"""

from collections.abc import Callable
from typing import NamedTuple

from lxml import etree


class Breaks(NamedTuple):
    rule: str
    edit: Callable
    key: str
    words: str
    # Other rules that the same edit really breaks.
    also: tuple[str, ...] = ()
    # The edit of the demo that a rule's example shows as the remedy. None stands for the unedited demo.
    mended: Callable | None = None


class Boundary(NamedTuple):
    rule: str
    edit: Callable
    also: tuple[str, ...] = ()


def matrix(*entries, group="DPSG_DS3"):
    def edit(s):
        if group == "DPSG_DS3":
            s.remove("tp:DPSG_DS3/dpsgDependencies")
        items = "".join(f'<dpsgDependency value="{entry}"/>' for entry in entries)
        return s.add(f"tp:{group}", f"<dpsgDependencies>{items}</dpsgDependencies>")

    return edit


def accuracies(*buffer_stops):
    items = "".join(f'<item bufferStop="{key}" accuracy="50"/>' for key in buffer_stops)
    return lambda s: s.add(
        "eng:Erlenau/coordinateAccuracies/..", f"<bufferStopAccuracies>{items}</bufferStopAccuracies>"
    )


def spot(key, millimetres, element=None, file="infra", tag="topologicalCoordinate"):
    place = {"offsetFromOrigin": millimetres} | ({"onLinearElement": element} if element else {})
    return lambda s: s.set(f"{file}:{key}/{tag}", **place)


def section(key, **values):
    return lambda s: s.set(f"tp:{key}/linearElementSection", **values)


def relation(a, at_origin_a, b, at_origin_b):
    ends = f'elementA="{a}" isOnOriginOfElementA="{at_origin_a}" elementB="{b}" isOnOriginOfElementB="{at_origin_b}"'
    return lambda s: s.add("infra:Erlenau/netRelations", f'<netRelation id="Z" {ends}/>')


def element(length=1000):
    return lambda s: s.add(
        "infra:Erlenau/linearElements", f'<linearElement id="X" lengthOfNetLinearElement="{length}"/>'
    )


def both(*edits):
    return lambda s: [edit(s) for edit in edits][-1]


def setting(address, **values):
    return lambda s: s.set(address, **values)


def no_map(s):
    return s.without("map")


def slip_of(sections, kind):
    extra = [f"tp:DPS_DS3_{name}" for name in ("DA", "DC", "DB", "DD")[sections:]]
    return lambda s: s.remove("tp:DPSG_DS3/dpsgDependencies", *extra).set(
        "tp:DPSG_DS3", dependenciesType=kind
    )


def border(to):
    xml = f'<nationalBorder id="NB" fromCountryCode="DE" toCountryCode="{to}">'
    xml += '<topologicalCoordinate onLinearElement="L_E" offsetFromOrigin="0"/></nationalBorder>'
    return lambda s: s.find("infra:D1").getparent().getparent().append(_list("nationalBorders", xml)) or s


def _list(name, xml):
    return etree.fromstring(f"<{name}>{xml}</{name}>")


def current_limits(second_start):
    def limit(amperes, start, end):
        where = f'onElement="T1" startOffsetFromOrigin="{start}" endOffsetFromOrigin="{end}" appliesInBothDirections="1"'
        return f'<item maxCurrent="{amperes}"><linearElementSections><item {where}/></linearElementSections></item>'

    xml = limit(300, 0, 1000) + limit(400, second_start, 2000)
    return lambda s: s.find("infra:Erlenau/loadingGaugeTypes").addnext(_list("currentLimitations", xml)) or s


def axle_limit(start, end):
    xml = f'<axleLoadSpeedProfiles><item startPos="{start}" endPos="{end}" speed="40" axleLoadCategory="AL_D4"/>'
    return lambda s: s.add("infra:T1/sameDirProfile", xml + "</axleLoadSpeedProfiles>")


def geometry_times_1000(count):
    def edit(s):
        s.repeat("infra:T2/cantPoint", elementGeometryPos=100).repeat(
            "infra:T2/cantPoint", elementGeometryPos=50
        )
        points = [
            p
            for p in s.trees["infra"].xpath("//*[@elementGeometryPos]")
            if p.get("elementGeometryPos") != "0"
        ]
        for point in points[-count:]:
            point.set("elementGeometryPos", str(float(point.get("elementGeometryPos")) * 1000))
        return s

    return edit


def no_curves(s):
    return s.without("map").remove(*(f"infra:T2/horizontalAlignment[{n}]" for n in range(2, 12)))


def third_balise(millimetres):
    def edit(s):
        s.repeat("infra:BG2_1", id="BG2_2").repeat("eng:BG2_1", id="BG2_2", n_pig=2)
        return spot("BG2_2", millimetres)(s)

    return edit


def groups_at_the_toe(millimetres):
    return both(
        spot("BG1_0", 2996000), spot("BG1_1", 2999000), spot("BG2_0", millimetres), spot("BG2_1", 5000)
    )


def aspect_from(timestamp):
    return lambda s: s.find("infra:D1").getparent().getparent().set("versionTimestamp", timestamp) or s


def controls(controller, xml):
    return lambda s: s.add(f"tp:{controller}/controlledInfraElements", f"<item>{xml}</item>")


def second_buffer_stop(millimetres):
    return both(
        lambda s: s.repeat("infra:B2", id="B3"), spot("B3", millimetres, "S1", tag="hasTopoCoordinate")
    )


SECOND_CANT = "infra:T2/cantPoint[2]"
CASES = [
    Breaks(
        "dps-dependency-type",
        lambda s: s.set("tp:DPSG_W1", dependenciesType="equivalent"),
        "DPSG_W1",
        "switch W1, so it must be exclusive with 2 sections; it is equivalent with 2",
    ),
    Breaks(
        "dps-dependency-type", lambda s: s.repeat("tp:DPS_W1_R", id="X"), "DPSG_W1", "it is exclusive with 3"
    ),
    Breaks("dps-dependency-type", lambda s: s.remove("tp:DPS_K1_B"), "DPSG_K1", "crossing K1"),
    Breaks(
        "dps-dependency-type",
        lambda s: s.repeat("tp:DPS_D1_1", id="X"),
        "DPSG_D1",
        "exclusive with 1 section;",
    ),
    Breaks(
        "dps-dependency-type",
        lambda s: s.set("tp:DPSG_LX1", dependenciesType="exclusive"),
        "DPSG_LX1",
        "must be equivalent",
    ),
    Boundary("dps-dependency-type", lambda s: s.remove("tp:DPS_LX1_2", "infra:LX1/include[2]")),
    Breaks("dps-exclusive-count", slip_of(4, "exclusive"), "DPSG_DS3", "exclusive with 4 sections"),
    Boundary("dps-exclusive-count", slip_of(2, "exclusive"), ("dps-slip-tracks",)),
    Breaks("dps-matrix-required", slip_of(4, "specific"), "DPSG_DS3", "needs a matrix"),
    Boundary("dps-matrix-required", matrix(1, 0, 1, 0), ("dps-never-drivable",)),
    Breaks("dps-matrix-rows", matrix(0, 1, 0, 1, 1), "DPSG_DS3", "4 sections, but its matrix has 5 entries"),
    Breaks("dps-matrix-rows", matrix(1, 1, 1), "DPSG_DS3", "3 entries"),
    Boundary("dps-matrix-rows", matrix(0, 1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0)),
    Breaks("dps-matrix-values", matrix(0, 1, 0, 1, 2, 0, 1, 0), "DPSG_DS3", "holds 2"),
    Boundary("dps-matrix-values", matrix(1, 0, 1, 0, 0, 1, 0, 1)),
    Breaks("dps-matrix-unexpected", matrix(0, 1, 1, 0, group="DPSG_W1"), "DPSG_W1", "is exclusive"),
    Boundary("dps-matrix-unexpected", matrix(group="DPSG_W1")),
    Breaks(
        "dps-matrix-repeated-row",
        matrix(0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1),
        "DPSG_DS3",
        "row 2 repeats row 0",
    ),
    Boundary("dps-matrix-repeated-row", matrix(0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 0)),
    Breaks("dps-never-drivable", matrix(0, 1, 0, 1, 1, 0, 0, 0), "DPSG_DS3", "DPS_DS3_DB"),
    Boundary("dps-never-drivable", matrix(0, 1, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0)),
    Breaks(
        "dps-section-shared",
        lambda s: s.set("tp:DPS_LX1_1", id="DPS_D1_1"),
        "DPS_D1_1",
        "DPSG_D1 and DPSG_LX1",
        ("duplicate-key",),
    ),
    Boundary("dps-section-shared", section("DPS_LX1_1", startOffsetFromOrigin=0)),
    Breaks("dps-switch-legs", section("DPS_W1_R", onElement="T1"), "DPSG_W1", "one on T1 and one on T2"),
    Breaks("dps-switch-legs", section("DPS_W1_R", onElement="L_E"), "DPSG_W1", "they lie on T1 and L_E"),
    Boundary(
        "dps-switch-legs", both(section("DPS_W1_R", onElement="T1"), section("DPS_W1_L", onElement="T2"))
    ),
    Breaks("dps-crossing-tracks", section("DPS_K1_A", onElement="T2"), "DPSG_K1", "they lie on T2 and T2"),
    Boundary("dps-crossing-tracks", section("DPS_K1_A", startOffsetFromOrigin=75000)),
    Breaks(
        "dps-derailer-covered", section("DPS_D1_1", endOffsetFromOrigin=99989), "DPSG_D1", "at 100 m on S1"
    ),
    Boundary("dps-derailer-covered", section("DPS_D1_1", endOffsetFromOrigin=99990)),
    Breaks("dps-level-crossing-tracks", lambda s: s.remove("tp:DPS_LX1_2"), "DPSG_LX1", "look at T2"),
    Breaks("dps-level-crossing-tracks", lambda s: s.repeat("tp:DPS_LX1_2", id="X"), "DPSG_LX1", "look at T2"),
    Breaks("dps-level-crossing-tracks", lambda s: s.remove("infra:LX1/include[2]"), "DPSG_LX1", "look at T2"),
    Boundary("dps-level-crossing-tracks", lambda s: s.remove("tp:DPS_LX1_2", "infra:LX1/include[2]")),
    Breaks(
        "dps-group-missing",
        lambda s: s.remove("tp:DPSG_D1", "tp:OC_MID/controlledInfraElement[2]"),
        "D1",
        "protects derailer D1",
    ),
    Breaks(
        "dps-group-missing",
        lambda s: s.remove("tp:DPSG_DS3", "tp:OC_MID/controlledInfraElement"),
        "DS3",
        "protects slip crossing DS3",
    ),
    Boundary(
        "dps-group-missing",
        lambda s: s.remove("tp:DPSG_K1", "tp:OC_EAST/controlledInfraElement[2]").set(
            "infra:K1", isSwitchable=0
        ),
    ),
    Breaks(
        "dps-group-repeated",
        lambda s: s.repeat("tp:DPSG_D1", id="DPSG_D2").set("tp:DPSG_D2/driveProtectionSection", id="X"),
        "DPSG_D2",
        "as DPSG_D1",
        ("controller-missing",),
    ),
    Boundary(
        "dps-group-repeated",
        lambda s: s.repeat("infra:D1", id="D2").set("infra:D2/hasTopoCoordinate", offsetFromOrigin=101000),
        ("dps-group-missing",),
    ),
    Breaks(
        "allocation-symmetry",
        lambda s: s.repeat("tp:AS_W1_L", id="AS_W1_M"),
        "AS_W1_M",
        "depends on AS_W1_R",
        mended=lambda s: s.repeat("tp:AS_W1_L", id="AS_W1_M").repeat("tp:AS_W1_R/dependency", ref="AS_W1_M"),
    ),
    Breaks(
        "allocation-symmetry",
        lambda s: s.add("tp:AS_K1_A/dependencies", '<dependency ref="AS_W1_L"/>'),
        "AS_K1_A",
        "depends on AS_W1_L",
    ),
    Boundary(
        "allocation-symmetry",
        lambda s: s.add("tp:AS_K1_A/dependencies", '<dependency ref="AS_W1_L"/>').add(
            "tp:AS_W1_L/dependencies", '<dependency ref="AS_K1_A"/>'
        ),
        ("allocation-apart",),
    ),
    Breaks(
        "allocation-self",
        lambda s: s.add("tp:AS_K1_A/dependencies", '<dependency ref="AS_K1_A"/>'),
        "AS_K1_A",
        "itself",
    ),
    Boundary("allocation-self", lambda s: s.set("tp:AS_K1_A", name="AS_K1_B")),
    Breaks(
        "controller-repeated",
        controls("OC_MID", '<tvpSection ref="TVP_T1"/>'),
        "OC_WEST",
        "TVP_T1, as OC_MID",
    ),
    Boundary("controller-repeated", controls("OC_WEST", '<tvpSection ref="TVP_T1"/>')),
    Breaks(
        "controller-missing",
        lambda s: s.remove("tp:OC_MID/controlledInfraElement"),
        "DPSG_DS3",
        "section group DPSG_DS3",
    ),
    Boundary("controller-missing", lambda s: s.remove("tp:Erlenau/fieldObjectControllers")),
    Breaks(
        "point-left-and-right",
        lambda s: s.add("tp:W1/routeRequiresPointLeft", '<item ref="R_A_N2"/>'),
        "W1",
        "Route R_A_N2",
    ),
    Breaks(
        "point-left-and-right",
        lambda s: s.add("tp:W1/transitLockingPointLeft", '<item ref="TR_W1_R"/>'),
        "W1",
        "Transit",
    ),
    Breaks(
        "point-left-and-right",
        lambda s: s.add("tp:W1", '<zoneLockingPointRight ref="TVP_T1"/>'),
        "W1",
        "Zone TVP_T1",
    ),
    Boundary("point-left-and-right", lambda s: s.add("tp:W1", '<zoneLockingPointRight ref="TVP_T2"/>')),
    Breaks("relation-same-element", relation("L_E", 1, "L_E", 0), "Z", "L_E to itself"),
    Boundary("relation-same-element", both(no_map, relation("L_E", 0, "L_W", 1))),
    Breaks("element-length", lambda s: s.set("infra:T2", lengthOfNetLinearElement=0), "T2", "0 m"),
    Boundary("element-length", both(element(1), relation("L_E", 0, "X", 1))),
    Breaks(
        "element-isolated", element(), "X", "No relation", mended=both(element(), relation("X", 0, "L_W", 1))
    ),
    Boundary("element-isolated", both(element(), relation("X", 0, "L_W", 1))),
    Boundary(
        "element-isolated",
        both(element(), spot("K1", 500, "X"), lambda s: s.without("eng", "tp", "map")),
    ),
    Breaks("switch-branches", lambda s: s.set("infra:W1", rightBranch="L_W-T1"), "W1", "the same leg"),
    Breaks("switch-branches", lambda s: s.set("infra:W1", rightBranch="T1-DA"), "W1", "the same end"),
    Boundary(
        "switch-branches",
        lambda s: s.set(
            "infra:L_W-T2", elementA="T2", isOnOriginOfElementA=1, elementB="L_W", isOnOriginOfElementB=0
        ),
    ),
    Breaks("switch-legs-linked", relation("T2", 1, "T1", 1), "W1", "Z links T1 and T2"),
    Boundary("switch-legs-linked", both(no_map, relation("T2", 0, "T1", 1)), ("fork-switch",)),
    Breaks(
        "slip-switch-count",
        lambda s: s.remove("infra:DS3/switch"),
        "DS3",
        "3 switches",
        ("dps-group-missing",),
    ),
    Boundary(
        "slip-switch-count",
        lambda s: s.remove("infra:DS3/switch", "infra:DS3/switch[2]"),
        ("dps-group-missing",),
    ),
    Breaks(
        "crossing-same-element",
        lambda s: spot("K3", 14000, "DB")(s.remove("eng:K3")),
        "K3",
        "are DB",
        mended=lambda s: s.remove("eng:K3"),
    ),
    Boundary(
        "crossing-same-element",
        lambda s: spot("K3", 15000, "DC")(s.remove("eng:K3")),
        ("slip-parts", "allocation-left-to-matrix"),
    ),
    Breaks("path-step", lambda s: s.remove("tp:OV_N1/hasSequence"), "OV_N1", "from T1 to T1E"),
    Breaks("path-step", lambda s: s.set("tp:OV_N1/hasSequenceItem", ref="DD"), "OV_N1", "from T1 to DD"),
    Breaks("path-step", lambda s: s.set("tp:OV_N1/hasSequenceItem", ref="DC"), "OV_N1", "from DC to T1E"),
    Breaks("path-step", lambda s: s.repeat("tp:OV_N1/hasSequenceItem"), "OV_N1", "from DA to DA"),
    Breaks("path-step", lambda s: s.remove("tp:AOC/hasSequenceItem[2]"), "AOC", "from T1 to T1E"),
    Boundary(
        "path-step",
        lambda s: s.set("tp:OV_N1/startsAt", onLinearElement="T1E", offsetFromOrigin=0).set(
            "tp:OV_N1/endsAt", onLinearElement="T1"
        ),
    ),
    Breaks(
        "path-reverses",
        lambda s: s.set("tp:OV_N1/hasSequenceItem", ref="L_W").set("tp:OV_N1/endsAt", onLinearElement="T2"),
        "OV_N1",
        "enters L_W from T1",
    ),
    Boundary(
        "path-reverses",
        lambda s: s.set("tp:OV_N1/hasSequenceItem", ref="DC").set("tp:OV_N1/endsAt", onLinearElement="S2"),
        ("flank-protection-side",),
    ),
    Breaks(
        "path-repeats-end", lambda s: s.add("tp:OV_N1/hasSequence", '<item ref="T1E"/>'), "OV_N1", "lists T1E"
    ),
    Boundary("path-repeats-end", lambda s: s.add("tp:RB_A_N1/path", "<hasSequence/>")),
    Breaks("border-same-country", border("DE"), "NB", "from DE to DE", mended=border("DK")),
    Boundary("border-same-country", border("DK")),
    Breaks(
        "coordinate-beyond-element", spot("AC4", 400001), "AC4", "400.001 m on T1, which is only 400 m long"
    ),
    Boundary("coordinate-beyond-element", spot("MN1", 400000, tag="hasTopoCoordinate")),
    Breaks(
        "section-beyond-element", section("DPS_DS3_DA", endOffsetFromOrigin=30001), "DPS_DS3_DA", "30.001 m"
    ),
    Boundary("section-beyond-element", section("DPS_W1_L", endOffsetFromOrigin=400000)),
    Breaks(
        "section-start-past-end",
        section("DPS_W1_L", startOffsetFromOrigin=25001),
        "DPS_W1_L",
        "25.001 m, past its end at 25 m",
    ),
    Breaks("section-start-past-end", axle_limit(2, 1), "T1", "2 mm"),
    Boundary("section-start-past-end", section("DPS_W1_L", startOffsetFromOrigin=25000), ("dps-empty",)),
    Breaks(
        "geometry-beyond-element", lambda s: s.set(SECOND_CANT, elementGeometryPos=702.001), "T2", "702.001 m"
    ),
    Breaks(
        "geometry-beyond-element",
        lambda s: s.set("infra:T2/horizontalSegmentLine", elementGeometryPos=41500),
        "T2",
        "41500 m",
    ),
    Boundary("geometry-beyond-element", lambda s: s.set(SECOND_CANT, elementGeometryPos=702.0004)),
    Breaks("point-beyond-element", lambda s: s.set("infra:T1/slope[2]", pos=400001), "T1", "400.001 m"),
    Breaks(
        "point-beyond-element", lambda s: s.set("eng:L_W/kilometricPost[3]", pos=3000001), "Erlenau", "on L_W"
    ),
    Breaks(
        "point-beyond-element", lambda s: s.set("map:DA/coordinate[2]", pos=30001), "MAP_Erlenau", "on DA"
    ),
    Breaks("point-beyond-element", axle_limit(0, 400001), "T1", "ends at 400.001 m"),
    Boundary("point-beyond-element", lambda s: s.set("eng:L_W/kilometricPost[3]", pos=3000000)),
    Breaks(
        "list-out-of-order", lambda s: s.set("eng:L_W/kilometricPost[2]", pos=499999), "Erlenau", "499999 mm"
    ),
    Breaks(
        "list-out-of-order",
        lambda s: s.set("infra:T2/horizontalSegmentLine", elementGeometryPos=126),
        "T2",
        "125.47 m",
    ),
    Boundary("list-out-of-order", lambda s: s.set("infra:T1/slope[2]", pos=0), ("position-repeated",)),
    Breaks(
        "looks-like-millimetres",
        both(
            no_curves,
            setting("infra:T2/verticalSegmentArc", elementGeometryPos=194000),
            setting("infra:T2/verticalAlignment[3]/verticalSegmentLine", elementGeometryPos=206000),
            setting(SECOND_CANT, elementGeometryPos=702000),
        ),
        "Erlenau",
        "3 of the 3",
        ("geometry-beyond-element",),
        mended=no_curves,
    ),
    Breaks(
        "looks-like-millimetres",
        geometry_times_1000(12),
        "Erlenau",
        "12 of the 15",
        ("geometry-beyond-element",),
    ),
    Boundary("looks-like-millimetres", geometry_times_1000(11), ("geometry-beyond-element",)),
    Breaks(
        "profile-incomplete", lambda s: s.set(SECOND_CANT, elementGeometryPos=700.9), "T2", "end at 700.9 m"
    ),
    Breaks(
        "profile-incomplete",
        lambda s: s.set("infra:T2/verticalSegmentLine", elementGeometryPos=1),
        "T2",
        "begin at 1 m",
    ),
    Breaks(
        "profile-incomplete",
        lambda s: s.set("infra:T1/staticSpeedProfileItem", pos=1),
        "T1",
        "no speed limit",
    ),
    Boundary("profile-incomplete", lambda s: s.set(SECOND_CANT, elementGeometryPos=701)),
    Breaks("same-position", second_buffer_stop(0), "B3", "B3 is at 0 m on S1, as B1 is"),
    Boundary("same-position", second_buffer_stop(1)),
    Breaks("off-its-track", spot("AC4", 11, "DA"), "TVP_T1", "Detector AC4", ("tvp-detectors",)),
    Breaks("off-its-track", spot("STOP1", 300000, "T2", tag="hasTopoCoordinate"), "1", "Stop location STOP1"),
    Breaks("off-its-track", spot("DP_LX1", 0, "S1", "eng"), "LX1", "DP_LX1"),
    Breaks("off-its-track", spot("DP_B1", 0, "S2", "eng"), "B1", "DP_B1"),
    Boundary("off-its-track", spot("DP_LX1", 101000, "T2", "eng")),
    Breaks(
        "property-conflict",
        current_limits(999),
        "Erlenau",
        "From 0.999 m to 1 m on T1",
        mended=current_limits(1000),
    ),
    Breaks(
        "property-conflict",
        lambda s: s.repeat("infra:T1/staticSpeedProfileItem", speed=40),
        "T1",
        "100 km/h and 40 km/h",
    ),
    Breaks("property-conflict", both(axle_limit(0, 2), axle_limit(1, 3)), "T1", "AL_D4"),
    Boundary("property-conflict", current_limits(1000)),
    Breaks("fouling-point-track", spot("FP_W1_L", 0, "L_W", "eng"), "W1", "are T1 and T2"),
    Breaks("fouling-point-track", spot("FP_K1_A", 50000, "T1", "eng"), "K1", "FP_K1_A is on T1"),
    Boundary(
        "fouling-point-track", both(spot("FP_W1_L", 50000, "T2", "eng"), spot("FP_W1_R", 50000, "T1", "eng"))
    ),
    Breaks(
        "balise-identity", lambda s: s.set("infra:BG2", nid_bg=101), "BG2", "nid_c 999 and nid_bg 101, as BG1"
    ),
    Boundary("balise-identity", lambda s: s.set("infra:BG2", nid_bg=101, nid_c=998)),
    Breaks(
        "balise-number-repeated", lambda s: s.set("eng:BG2_1", n_pig=0), "BG2", "BG2_1 has n_pig 0, as BG2_0"
    ),
    Boundary(
        "balise-number-repeated",
        lambda s: s.set("eng:BG2_1", n_pig=0).set("eng:BG2_0", n_pig=1),
        ("balise-number-order",),
    ),
    Breaks("balise-number-range", lambda s: s.set("eng:BG2_1", n_pig=2), "BG2", "is 2"),
    Boundary("balise-number-range", third_balise(336000)),
    Breaks(
        "balise-duplicate-target", lambda s: s.set("eng:BG2_1", m_dup="duplicateNextBalise"), "BG2", "BG2_1"
    ),
    Breaks(
        "balise-duplicate-target",
        lambda s: s.set("eng:BG2_0", m_dup="duplicatePreviousBalise"),
        "BG2",
        "BG2_0",
    ),
    Boundary(
        "balise-duplicate-target",
        lambda s: s.set("eng:BG2_0", m_dup="duplicateNextBalise"),
        ("balise-duplicate-pair",),
    ),
    Breaks("balise-spacing", spot("BG2_1", 332299), "BG2_1", "2.299 m from BG2_0"),
    Breaks("balise-spacing", spot("BG2_1", 330000), "BG2_1", "0 m from BG2_0"),
    Breaks("balise-spacing", groups_at_the_toe(1299), "BG2_0", "2.299 m from BG1_1"),
    Boundary("balise-spacing", spot("BG2_1", 332300)),
    Boundary("balise-spacing", groups_at_the_toe(1300)),
    Breaks("balise-order", third_balise(327000), "BG2", "BG2_1 at 333 m", mended=third_balise(336000)),
    Boundary("balise-order", both(third_balise(330000), spot("BG2_0", 336000))),
    Breaks(
        "sleepers-conflict",
        lambda s: s.set("eng:SL2/linearElementSectionItem", startOffsetFromOrigin=99999),
        "SL2",
        "SL2 says steel but SL1 says wood",
    ),
    Boundary(
        "sleepers-conflict",
        lambda s: s.set("eng:SL2/linearElementSectionItem", startOffsetFromOrigin=0).set(
            "eng:SL2", sleepersType="wood"
        ),
    ),
    Breaks("switch-dimensions", lambda s: s.set("eng:W1", bladeLength=0), "W1", "bladeLength of 0 m"),
    Boundary("switch-dimensions", lambda s: s.set("eng:W1", tipShift=0.001)),
    Breaks(
        "km-posts-inconsistent",
        lambda s: s.set("eng:L_W/kilometricPost[2]", kilometer=14),
        "Erlenau",
        "14 km",
    ),
    Breaks(
        "km-posts-inconsistent",
        lambda s: s.set("eng:L_W/kilometricPost[2]", pos=500000),
        "Erlenau",
        "500000 mm",
    ),
    Boundary("km-posts-inconsistent", lambda s: s.set("eng:L_W/kilometricPost[3]", pos=2020000)),
    Breaks("described-twice", lambda s: s.repeat("eng:L_W"), "Erlenau", "is for L_W"),
    Breaks("described-twice", lambda s: s.repeat("map:T1"), "MAP_Erlenau", "is for T1"),
    Breaks("described-twice", accuracies("B1", "B1"), "Erlenau", "is for B1"),
    Boundary("described-twice", accuracies("B1", "B2")),
    Breaks("aspect-older", aspect_from("2026-03-02T10:59:59+02:00"), "Erlenau", "FunctionalArea"),
    Boundary("aspect-older", aspect_from("2026-03-02T04:00:00-05:00")),
]
