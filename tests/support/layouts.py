"""Additions to the demo: parts to build cases from, and track that is unusual but valid."""

from tests.support.rule_cases import both, spot


def path(start, end, *between):
    """Each end is an element and an offset."""
    ends = "".join(
        f'<{tag} onLinearElement="{key}" offsetFromOrigin="{at}"/>'
        for tag, (key, at) in (("startsAt", start), ("endsAt", end))
    )
    return ends + "<hasSequence>" + "".join(f'<item ref="{key}"/>' for key in between) + "</hasSequence>"


def ends(address, start=None, end=None):
    """Moves the ends of a path along their elements."""

    def edit(s):
        for tag, at in (("startsAt", start), ("endsAt", end)):
            if at is not None:
                s.set(f"{address}/{tag}", offsetFromOrigin=at)
        return s

    return edit


def _refs(tag, keys):
    return f"<{tag}>" + "".join(f'<item ref="{key}"/>' for key in keys) + f"</{tag}>"


def _coordinate(key, at):
    return f'<topologicalCoordinate onLinearElement="{key}" offsetFromOrigin="{at}"/>'


def beside(address, xml):
    """Adds to the list that holds an object, after it."""
    return lambda s: s.add(f"{address}/..", xml)


def track(key, length, *joints):
    """Each joint is whether it is at the new element's origin, and another element with the same."""
    relations = "".join(
        f'<netRelation id="Z{key}{number}" elementA="{key}" isOnOriginOfElementA="{own}" elementB="{other}" isOnOriginOfElementB="{theirs}"/>'
        for number, (own, other, theirs) in enumerate(joints)
    )
    element = f'<linearElement id="{key}" lengthOfNetLinearElement="{length}"/>'
    return both(beside("infra:T2", element), beside("infra:T2-L_E", relations))


def detector(key, element, at):
    xml = f'<trainDetector id="{key}" trainDetectorType="axleCounter" referenceDir="same">{_coordinate(element, at)}</trainDetector>'
    return beside("infra:AC5", xml)


def tvp(key, paths, *detectors):
    area = (
        "<linkedArea><includes>"
        + "".join(f"<include>{one}</include>" for one in paths)
        + "</includes></linkedArea>"
    )
    return both(
        beside("infra:TVP_W1", f'<tvp id="{key}">{area}{_refs("trainDetectors", detectors)}</tvp>'),
        lambda s: s.add("tp:OC_WEST/controlledInfraElements", f'<item><tvpSection ref="{key}"/></item>'),
    )


def fouling_points(owner, *places):
    """In the place of the owner's."""
    points = "".join(
        f'<foulingPoint id="FP_Z{n}">{_coordinate(*place)}</foulingPoint>' for n, place in enumerate(places)
    )
    refs = _refs("foulingPoints", [f"FP_Z{n}" for n in range(len(places))])
    return both(
        beside("eng:FP_K3_B", points),
        lambda s: s.remove(f"eng:{owner}/foulingPoints").add(f"eng:{owner}", refs),
    )


def described(key, *places):
    """The ENG part of a new switch, with a fouling point at each place."""
    keys = [f"FP_{key}_{number}" for number in range(len(places))]
    points = "".join(
        f'<foulingPoint id="{point}">{_coordinate(*place)}</foulingPoint>'
        for point, place in zip(keys, places, strict=True)
    )
    xml = f'<switch id="{key}" tipShift="0.9" bladeLength="11.5">{_refs("foulingPoints", keys)}</switch>'
    return both(beside("eng:FP_K3_B", points), beside("eng:W3d", xml))


def allocation_pair(one, other, keys=("AS_Y", "AS_Z")):
    """Each is an element, and the two offsets of a section on it."""
    xml = "".join(
        f'<item id="{key}"><linearReference>{path((element, start), (element, end))}</linearReference>'
        f'<dependencies><item ref="{twin}"/></dependencies></item>'
        for key, twin, (element, start, end) in zip(keys, keys[::-1], (one, other), strict=True)
    )
    return beside("tp:AS_W2_R", xml)


def dps_group(key, kind, protects, *sections, matrix=()):
    def section(number, element, start, end):
        where = f'onElement="{element}" startOffsetFromOrigin="{start}" endOffsetFromOrigin="{end}" appliesInBothDirections="1"'
        names = f'id="{key}_{number}" name="{key}_{number}" maxFlankProtectionSpeed="0"'
        return f"<driveProtectionSection {names}><linearElementSection {where}/></driveProtectionSection>"

    xml = "".join(section(number, *place) for number, place in enumerate(sections))
    xml = f"<driveProtectionSections>{xml}</driveProtectionSections><protectedInfraElements>{protects}</protectedInfraElements>"
    xml += "<dpsgDependencies>" + "".join(f'<item value="{bit}"/>' for bit in matrix) + "</dpsgDependencies>"
    return beside(
        "tp:DPSG_W2", f'<dpsGroup id="{key}" dependenciesType="{kind}" runTime="60">{xml}</dpsGroup>'
    )


def uncontrolled(s):
    return s.remove("tp:Erlenau/fieldObjectControllers")


def slip_groups(*groups):
    """Each is its matrix, and its sections."""
    added = (
        dps_group(f"DPSG_Z{n}", "specific", '<slipCrossing ref="DS3"/>', *sections, matrix=matrix)
        for n, (matrix, sections) in enumerate(groups)
    )
    return both(uncontrolled, lambda s: s.remove("tp:DPSG_DS3"), *added)


def at_each_end_of_the_slip(second_start):
    rows, tracks = (0, 1, 0, 1, 1, 0, 1, 0), ("DA", "DC", "DB", "DD")
    return slip_groups(
        (rows, [(key, 0, 10000) for key in tracks]), (rows, [(key, second_start, 30000) for key in tracks])
    )


def balloon_loop(first_section=(0, 25000)):
    """900 m, at the end of the eastern line."""
    return both(
        uncontrolled,
        track("Z", 900000, (1, "L_E", 0), (0, "L_E", 0)),
        beside("infra:W3d", '<switch id="WZ" reversalTime="45" leftBranch="ZZ0" rightBranch="ZZ1"/>'),
        dps_group("DPSG_WZ", "exclusive", '<switch ref="WZ"/>', ("Z", *first_section), ("Z", 875000, 900000)),
        described("WZ", ("Z", 50000), ("Z", 850000)),
        allocation_pair(("Z", 0, 50000), ("Z", 850000, 900000)),
    )


def road_over_the_loop(s):
    roads = [("Z", 100000, 110000), ("Z", 790000, 800000)]
    includes = "".join(f"<include>{path((key, start), (key, end))}</include>" for key, start, end in roads)
    xml = f'<levelCrossing id="LXZ"><areaReference><includes>{includes}</includes></areaReference></levelCrossing>'
    group = dps_group("DPSG_ZX", "equivalent", '<levelCrossing ref="LXZ"/>', *roads)
    return both(balloon_loop(), beside("infra:LX1", xml), group)(s)


def three_way_switch(left_point):
    """Its left leg is 3 m long, and forks again. There is no TP data."""
    return both(
        lambda s: s.without("tp"),
        track("Z1", 3000, (1, "L_E", 0)),
        track("Z2", 600000, (1, "L_E", 0)),
        track("Z3", 600000, (1, "Z1", 0)),
        track("Z4", 600000, (1, "Z1", 0)),
        beside("infra:W3d", '<switch id="WZ" reversalTime="45" leftBranch="ZZ10" rightBranch="ZZ20"/>'),
        beside("infra:W3d", '<switch id="WZ2" reversalTime="45" leftBranch="ZZ30" rightBranch="ZZ40"/>'),
        beside("eng:W3d", '<switch id="WZ" tipShift="0.9" bladeLength="11.5"><foulingPoints/></switch>'),
        fouling_points("WZ", ("Z4", left_point), ("Z2", 50000)),
        described("WZ2", ("Z3", 50000), ("Z4", 50000)),
    )


def single_slip(s):
    """Without DD and its two switches. The matrix is that of the specification's Table 2."""
    s.remove(
        "infra:DS3/switch[3]", "infra:DS3/switch[2]", "infra:W3b", "infra:W3c", "eng:W3b", "eng:W3c", "map:DD"
    )
    s.remove("infra:DD").remove("infra:DD", "infra:S1-DD", "infra:DD-T1E", "tp:AOC/include[5]")
    s.remove(
        *(f"eng:FP_W3{key}" for key in ("b_L", "b_R", "c_L", "c_R")),
        "tp:R_A_N1/flankProtections",
        "tp:FL_W3b",
    )
    return slip_groups(((0, 0, 1, 1, 1, 0), [(key, 0, 30000) for key in ("DA", "DB", "DC")]))(s)


def section_boundary_on_t2(at):
    """Between TVP_W1 and TVP_T2, with its detector."""
    return both(spot("AC3", at), ends("infra:TVP_T2", start=at), ends("infra:TVP_W1/include[2]", end=at))


def crossover(clear, detector_at, has_pairs=False):
    """An 80 m link ZX from the end of the eastern line to a second track. Each fouling point is `clear` from its toe."""
    legs = {
        "WY": [("ZA", 0, clear), ("ZX", 0, clear)],
        "WZ": [("ZB", 0, clear), ("ZX", 80000 - clear, 80000)],
    }
    sections = {
        "TVP_Y": (
            [path(("L_E", 11990000), ("ZA", 70000)), path(("ZX", 0), ("ZX", detector_at))],
            "AC6",
            "AC7",
            "AC8",
        ),
        "TVP_Z": ([path(("ZC", 400000), ("ZB", 400000)), path(("ZX", detector_at), ("ZX", 80000))], "AC8"),
    }
    tp = [
        dps_group("DPSG_WY", "exclusive", '<switch ref="WY"/>', ("ZA", 0, 13000), ("ZX", 0, 13000)),
        dps_group("DPSG_WZ", "exclusive", '<switch ref="WZ"/>', ("ZB", 0, 13000), ("ZX", 67000, 80000)),
        *(allocation_pair(*pair, keys=(f"AS_{key}_A", f"AS_{key}_B")) for key, pair in legs.items()),
        uncontrolled,
    ]
    return both(
        track("ZA", 400000, (1, "L_E", 0)),
        track("ZB", 400000, (1, "ZC", 1)),
        track("ZC", 400000),
        track("ZX", 80000, (1, "L_E", 0), (0, "ZC", 1)),
        beside("infra:W3d", '<switch id="WY" reversalTime="45" leftBranch="ZZA0" rightBranch="ZZX0"/>'),
        beside("infra:W3d", '<switch id="WZ" reversalTime="45" leftBranch="ZZB0" rightBranch="ZZX1"/>'),
        described("WY", ("ZA", clear), ("ZX", clear)),
        described("WZ", ("ZB", clear), ("ZX", 80000 - clear)),
        detector("AC6", "L_E", 11990000),
        detector("AC7", "ZA", 70000),
        detector("AC8", "ZX", detector_at),
        *(tvp(key, *parts) for key, parts in sections.items()),
        *(tp if has_pairs else [lambda s: s.without("tp")]),
    )


def switch_on_the_line(lengths, *points):
    """A switch at the end of the eastern line. Its left leg is a row of elements Z10, Z11 and so on. There is no TP data."""
    keys = ["L_E", *(f"Z{10 + number}" for number in range(len(lengths)))]
    return both(
        lambda s: s.without("tp"),
        *(
            track(key, length, (1, before, 0))
            for before, key, length in zip(keys, keys[1:], lengths, strict=False)
        ),
        track("ZR", 2000000, (1, "L_E", 0)),
        beside("infra:W3d", '<switch id="WZ" reversalTime="45" leftBranch="ZZ100" rightBranch="ZZR0"/>'),
        described("WZ", *points),
    )


def point_slip(crossed=(("ZA", 200000), ("ZB", 200000)), is_double=True):
    """ZA and ZB end where ZC and ZD begin, with no inner elements. ZA leads straight on to ZD."""
    switches = {
        "WA": ("ZZC0", "ZZD0"),
        "WC": ("ZZC1", "ZZC0"),
        "WB": ("ZZC1", "ZZD1"),
        "WD": ("ZZD1", "ZZD0"),
    }
    keys = sorted(list(switches)[: 4 if is_double else 2])
    places = "".join(_coordinate(*place) for place in crossed)
    return both(
        lambda s: s.without("aps", "oc"),
        track("ZA", 200000, (1, "L_E", 0)),
        track("ZB", 200000),
        track("ZC", 200000, (1, "ZA", 0), (1, "ZB", 0)),
        track("ZD", 200000, *[(1, "ZA", 0), (1, "ZB", 0)][: 1 + is_double]),
        *(
            beside(
                "infra:W3d",
                f'<switch id="{k}" reversalTime="45" leftBranch="{switches[k][0]}" rightBranch="{switches[k][1]}"/>',
            )
            for k in keys
        ),
        beside(
            "infra:K3",
            f'<crossing id="KZ" isSwitchable="0"><topologicalCoordinates>{places}</topologicalCoordinates></crossing>',
        ),
        beside("infra:DS3", f'<slipCrossing id="DSZ" crossing="KZ">{_refs("switches", keys)}</slipCrossing>'),
    )


def protected_point_slip(s):
    """With fouling points 30 m out, a group, allocation sections, and one TVP section."""
    clear = {"ZA": 170000, "ZB": 170000, "ZC": 30000, "ZD": 30000}
    west, east = ([(key, clear[key]) for key in keys] for keys in (("ZA", "ZB"), ("ZC", "ZD")))
    ends = [(key, at + (-5000 if at > 100000 else 5000)) for key, at in clear.items()]
    blades = [("ZA", 187000, 200000), ("ZB", 187000, 200000), ("ZC", 0, 13000), ("ZD", 0, 13000)]
    ways = (1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 0, 1, 0, 1)
    return both(
        point_slip(),
        *(
            described(key, *places)
            for key, places in {"WA": east, "WB": east, "WC": west, "WD": west}.items()
        ),
        beside("eng:K3", '<crossing id="KZ"><foulingPoints/></crossing>'),
        fouling_points("KZ", *west, *east),
        *(detector(f"AC{number}", *place) for number, place in enumerate(ends, 6)),
        tvp("TVP_Z", [path(ends[0], ends[3]), path(ends[1], ends[2])], "AC6", "AC7", "AC8", "AC9"),
        dps_group("DPSG_Z", "specific", '<slipCrossing ref="DSZ"/>', *blades, matrix=ways),
        allocation_pair(("ZA", 170000, 200000), ("ZB", 170000, 200000), ("AS_ZA", "AS_ZB")),
        allocation_pair(("ZC", 0, 30000), ("ZD", 0, 30000), ("AS_ZC", "AS_ZD")),
        uncontrolled,
    )(s)
