"""Failing and boundary cases of the rules on single values, alignments and balise groups. See rule_cases."""

from tests.support.rule_cases import Boundary, Breaks, both, no_map, setting, third_balise

ARC, LINE = "infra:T2/horizontalSegmentArc", "infra:T2/horizontalSegmentLine"


def speed(kmh):
    return setting("infra:L_E/staticSpeedProfileItem", speed=kmh)


def aligned(*segments, cant_at=None):
    """Each segment is its kind, position, azimuth and radius. There is no map to compare them with."""

    def edit(s):
        s.without("map").find("infra:T2/horizontalAlignments").clear()
        for kind, at, azimuth, radius in segments:
            more = f'radius="{radius}"' * (kind != "Line") + ' transitionType="clothoidCurve"' * (
                kind == "Transition"
            )
            xml = f'<item><horizontalSegment{kind} elementGeometryPos="{at}" azimuth="{azimuth}" {more}/></item>'
            s.add("infra:T2/horizontalAlignments", xml)
        return s if cant_at is None else s.repeat("infra:T2/cantPoint", elementGeometryPos=cant_at)

    return edit


def clothoid(azimuth, cant_at=100):
    """60 m from a straight into a radius of 300 m to the left, which turns by 0.1 rad, or 5.73 degrees."""
    return aligned(("Line", 0, 2, 0), ("Transition", 100, 2, 0), ("Arc", 160, azimuth, -300), cant_at=cant_at)


def heading(azimuth):
    """A straight alignment under the demo's map, which begins at 94 degrees."""

    def edit(s):
        drawing = s.trees["map"]
        aligned(("Line", 0, azimuth, 0))(s).trees["map"] = drawing
        return s

    return edit


def limit_on_t2(kmh, cant=0):
    cants = (setting(f"infra:T2/cantPoint[{n}]", appliedCant=cant) for n in (1, 2))
    return both(setting("infra:T2/staticSpeedProfileItem", speed=kmh), *cants)


def fast_between_the_curves(start, end):
    """T2 is straight from 166.97 m to 320 m."""
    items = f'<item pos="{start}" speed="160"/><item pos="{end}" speed="60"/>'
    return lambda s: s.add("infra:T2/staticSpeedProfile", items)


def sampled_radius(metres):
    """Of all of T1, which the map draws straight, with points at 0, 200 and 400 m."""
    return setting("infra:T1/curve", sampleCurveRadius=metres * 1000)


def drawn_in_an_arc(s):
    """T1E gets a radius of 2,000 m to the right, and the map has its middle (135 * 135 / 4,000 m) to the left."""
    xml = '<item id="T1E"><slopes><item pos="0" samplePointSlope="0"/></slopes><curves><curve pos="0" sampleCurveRadius="2000000"/></curves>'
    xml += '<cants><item pos="0" samplePointCant="0"/></cants></item>'
    s.add("infra:Erlenau/sampledLinearElementGeometries", xml)
    return s.repeat("map:T1E/coordinate", pos=135000, x=500565, y=5600004.56)


def counters(*numbers):
    return both(*(setting(f"eng:BG2_{index}", m_mcount=number) for index, number in enumerate(numbers)))


def usage(first, second):
    return lambda s: s.add("infra:Erlenau/shuntingTracks/..", f'<{first} ref="T2"/><{second} ref="T2"/>')


SLOW = both(no_map, setting("infra:T1/staticSpeedProfileItem", speed=20))
CASES = [
    Breaks("value-impossible", speed(605), "L_E", "605 km/h"),
    Breaks("value-impossible", setting("tp:R_A_N1", maxSpeed=1000), "R_A_N1", "1000 km/h"),
    Breaks("value-impossible", setting("infra:T1/slope", samplePointSlope=-2541), "T1", "-254.1 per mille"),
    Breaks("value-impossible", setting("infra:T2/cantPoint", appliedCant=30), "T2", "30 m"),
    Breaks("value-impossible", setting(ARC, radius=0), "T2", "radius of 0 m"),
    Breaks("value-impossible", setting("infra:T1/curve", sampleCurveRadius=300), "T1", "radius of 0.3 m"),
    Breaks("value-impossible", setting("eng:W1", tipShift=900), "W1", "900 m"),
    Boundary("value-impossible", speed(600), ("value-implausible",)),
    Breaks("value-implausible", speed(405), "L_E", "unusually high"),
    Breaks("value-implausible", speed(102), "L_E", "no multiple of 5"),
    Breaks(
        "value-implausible",
        both(no_map, setting("infra:T1/slope", samplePointSlope=1500)),
        "T1",
        "150 per mille",
    ),
    Breaks("value-implausible", setting("infra:T1/cant", samplePointCant=201), "T1", "0.201 m"),
    Breaks(
        "value-implausible",
        both(SLOW, setting("infra:T1/curve", sampleCurveRadius=-24999)),
        "T1",
        "-24.999 m",
    ),
    Breaks("value-implausible", counters(254), "BG2_0", "fits no message"),
    Breaks(
        "value-implausible",
        both(setting("infra:D1", reversalTime=601), setting("tp:DPSG_D1", runTime=700)),
        "D1",
        "60.1 s",
    ),
    Breaks("value-implausible", setting("eng:BG2", q_updown=0), "BG2", "from the train to the track"),
    Boundary(
        "value-implausible",
        both(
            SLOW,
            speed(400),
            setting("infra:T2/cantPoint", appliedCant=0.2),
            setting("infra:T1/curve", sampleCurveRadius=25000),
        ),
    ),
    Breaks("accuracy-zero", setting("eng:Erlenau/coordinateAccuracy", accuracy=0), "Erlenau", "0 m"),
    Boundary("accuracy-zero", setting("eng:Erlenau/coordinateAccuracy", accuracy=1)),
    Breaks(
        "usage-conflict",
        lambda s: s.add("infra:Erlenau/shuntingTracks/..", '<secondaryTracks ref="S1"/>'),
        "Erlenau",
        "S1",
    ),
    Breaks("usage-conflict", usage("preferredSameDir", "preferredOppositeDir"), "Erlenau", "both directions"),
    Boundary("usage-conflict", usage("secondaryTracks", "preferredSameDir")),
    Breaks("controller-id-repeated", setting("tp:CTL_MID", rastaId=103), "CTL_MID", "as CTL_EAST"),
    Boundary(
        "controller-id-repeated",
        both(setting("tp:CTL_MID", rastaId=None), setting("tp:CTL_EAST", rastaId=None)),
    ),
    Breaks(
        "position-repeated",
        lambda s: s.repeat("infra:T2/cantPoint"),
        "T2",
        "cantPoints[1] of linear element T2 is at 0 m",
    ),
    Breaks("position-repeated", setting("infra:T1/slope[2]", pos=0), "T1", "at 0 mm"),
    Boundary("position-repeated", setting("infra:T1/slope[2]", pos=1)),
    Breaks("profile-incomplete", lambda s: s.remove("infra:T1/slope"), "T1", "at 200000 mm"),
    Breaks(
        "transition-without-cant", clothoid(356.27, 101.01), "T2", "begins at 100 m", mended=clothoid(356.27)
    ),
    Boundary("transition-without-cant", clothoid(356.27, 101)),
    Breaks(
        "transition-unfinished",
        aligned(("Line", 0, 90, 0), ("Transition", 650, 90, 0), cant_at=650),
        "T2",
        "from 650 m on",
        mended=aligned(("Line", 0, 90, 0), ("Transition", 650, 90, 0), ("Arc", 702, 94.97, 300), cant_at=650),
    ),
    Boundary("transition-unfinished", aligned(("Line", 0, 90, 0), ("Transition", 702, 90, 0))),
    Breaks("alignment-kink", setting(LINE, azimuth=90), "T2", "ends with 97.93"),
    Breaks("alignment-kink", setting(ARC, radius=-300), "T2", "ends with 82.07"),
    Breaks("alignment-kink", clothoid(357.3), "T2", "ends with 356.27"),
    Boundary("alignment-kink", clothoid(357.2)),
    Boundary("alignment-kink", aligned(("Line", 0, 359.8, 0), ("Line", 100, 0.5, 0))),
    Breaks("map-azimuth", setting(LINE, azimuth=277.93), "T2", "at about 100"),
    Breaks("map-azimuth", heading(160), "T2", "azimuth of 160 degrees"),
    Boundary("map-azimuth", heading(150), ("map-curve",)),
    Breaks("slope-kink", setting("infra:T2/verticalSegmentLine", slope=3.6), "T2", "ends with 3.6 per mille"),
    Breaks(
        "slope-kink", setting("infra:T2/verticalSegmentArc", radius=800), "T2", "ends with -13.5 per mille"
    ),
    Boundary("slope-kink", setting("infra:T2/verticalSegmentLine", slope=3.5)),
    Boundary("slope-kink", setting("infra:T2/verticalSegmentArc", radius=-8000)),
    # 11.8 * 90 * 90 / 300 is 319 mm, and the same for 100 km/h is 393 mm.
    Breaks("curve-speed", limit_on_t2(90), "T2", "needs a cant of 19 mm"),
    Breaks("curve-speed", limit_on_t2(100, cant=0.092), "T2", "needs a cant of 93 mm"),
    Breaks("curve-speed", fast_between_the_curves(167000, 321001), "T2", "in the curve at 320 m"),
    Breaks("curve-speed", both(no_map, sampled_radius(-300)), "T1", "whose radius is 300 m"),
    Boundary("curve-speed", limit_on_t2(85)),
    Boundary("curve-speed", limit_on_t2(100, cant=0.093)),
    Boundary("curve-speed", fast_between_the_curves(166000, 321000)),
    Breaks(
        "map-height",
        setting("infra:T1/slope", samplePointSlope=-150),
        "T1",
        "by -3 m, but map MAP_Erlenau changes it by 0.3 m",
    ),
    Breaks("map-height", setting("map:T1E/coordinate[2]", z=121.31), "T1E-L_E", "1.01 m higher"),
    Breaks("map-height", setting("map:T2/coordinate[5]", z=122.3), "T2", "the verticalAlignments of"),
    Boundary("map-height", setting("map:T1E/coordinate[2]", z=121.3)),
    Boundary("map-height", setting("map:T1E/coordinate[2]", z=123, accZ=2)),
    Boundary("map-height", setting("infra:T1/slope", samplePointSlope=-50)),
    Breaks(
        "map-curve",
        sampled_radius(2000),
        "T1",
        "bulge 10 m to the left by its radius, but map MAP_Erlenau has 0 m",
    ),
    Breaks(
        "map-curve",
        both(drawn_in_an_arc, setting("infra:T1E/curve", sampleCurveRadius=-2000000)),
        "T1E",
        "bulge -4.6 m to the left by its radius, but map MAP_Erlenau has 4.6 m",
    ),
    Breaks(
        "map-curve",
        both(sampled_radius(500), lambda s: s.remove("map:T1/coordinate[2]")),
        "T1",
        "shorter than the track",
    ),
    Boundary("map-curve", drawn_in_an_arc),
    Boundary("map-curve", sampled_radius(15100)),
    Breaks(
        "km-posts-inconsistent",
        setting("eng:L_W/kilometricPost[3]", kilometer=12),
        "Erlenau",
        "12 km, as the post before",
    ),
    Breaks(
        "km-posts-inconsistent",
        setting("eng:L_E/kilometricPost[2]", kilometer=21),
        "Erlenau",
        "is 5000 m from",
    ),
    Breaks(
        "balise-number-order",
        both(setting("eng:BG2_1", n_pig=0), setting("eng:BG2_0", n_pig=1)),
        "BG2",
        "BG2_1 with n_pig 0 follows BG2_0",
    ),
    Boundary("balise-number-order", third_balise(336000)),
    Breaks(
        "balise-duplicate-pair", setting("eng:BG1_1", m_dup="noDuplicates"), "BG1", "BG1_1 has noDuplicates"
    ),
    Breaks(
        "balise-duplicate-pair", setting("eng:BG1_0", m_dup="noDuplicates"), "BG1", "BG1_0 has noDuplicates"
    ),
    Boundary(
        "balise-duplicate-pair",
        both(
            third_balise(336000),
            setting("eng:BG2_1", m_dup="duplicateNextBalise"),
            setting("eng:BG2_2", m_dup="duplicatePreviousBalise"),
        ),
    ),
    Breaks("balise-counter", counters(10, 20), "BG2", "20, but BG2_0 has 10", mended=counters(10, 10)),
    Breaks(
        "balise-counter", both(third_balise(336000), counters(10, 255, 20)), "BG2", "20, but BG2_0 has 10"
    ),
    Boundary("balise-counter", both(third_balise(336000), counters(10, 255, 10))),
    Breaks("balise-part-missing", lambda s: s.remove("eng:BG2_0"), "BG2_0", "BG2_1 of the same group"),
    Boundary("balise-part-missing", lambda s: s.remove("eng:BG2_0", "eng:BG2_1")),
]
