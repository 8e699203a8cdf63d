import math
import zipfile

import pytest

import tccs_rdf
from tests.support.other_formats import (
    Read,
    at,
    edge,
    node,
    over,
    piece,
    place,
    planpro,
    sign,
    stretches,
    thing,
)

FORK = (
    edge("TOE", "100.001", "N0 Ende", "N1 Spitze"),
    edge("L", 200, "n1 Links", "N2 Ende"),
    edge("R", 300, "N3 Ende", "N1 Rechts"),
)


def blades(key, element, *points, **more):
    return thing("W_Kr_Gsp_Komponente", key, ID_W_Kr_Gsp_Element=element, **at(*points), **more)


def element(key, whole=None, **more):
    return thing("W_Kr_Gsp_Element", key, f"{key}-name", ID_W_Kr_Anlage=whole, Weiche_Element=more)


def whole(key, kind):
    return thing("W_Kr_Anlage", key, W_Kr_Anlage_Allg={"W_Kr_Art": kind})


@pytest.fixture
def read(write):
    return lambda *things, **more: Read(write("plan.ppxml", planpro(*things, **more)))


def test_a_node_with_three_edges_is_a_switch_with_the_key_of_its_blades(read):
    found = read(*FORK, element("W1"), blades("k1", "w1", ("L", "0.009"), ("R", "299.991")))
    assert found.sides("K1") == ("TOE", "L", "R")
    assert found["switches", "K1"]["name"] == "W1-name"
    assert found["linearElements", "TOE"]["lengthOfNetLinearElement"] == 100001
    assert (found.faults, found.complete, found["topoAreas"][0]["id"]) == ([], True, "PROJECT")


def test_a_fork_without_blades_is_a_switch_with_the_key_of_its_node(read):
    assert read(*FORK).sides("N1") == ("TOE", "L", "R")


@pytest.mark.sampled(1)
@pytest.mark.parametrize("link", [{"ID_Grenzzeichen": "M"}, {"ID_Signal": "M"}, {}])
def test_a_fouling_mark_gives_its_switch_a_point_on_each_leg(read, link):
    found = read(
        *FORK, element("W1", **link), blades("K1", "W1", ("L", 0)), sign("M", "Ra_12", ("L", 45), ("R", 255))
    )
    assert found["eng.switches", "K1"]["foulingPoints"] == ["M.L", "M.R"]
    assert place(found["eng.foulingPoints", "M.R"]) == ("R", 255000)
    assert found.faults == []


@pytest.mark.long
def test_a_mark_that_is_not_equally_far_along_both_legs_is_not_given_to_the_switch(read):
    found = read(*FORK, sign("M", "Ra_12", ("L", 45), ("R", 200)))
    assert (found["eng.switches"], found.faults) == ([], ["eng-part-missing"])


def test_each_kind_of_equipment_has_its_place_and_direction(read):
    found = read(
        *FORK,
        element("D"),
        blades("DK", "D", ("L", 80, "gegen"), Entgleisungsschuh={"Auswurfrichtung": "rechts"}),
        element("X"),
        blades("XK", "X", ("R", 100, "in"), Besonderes_Fahrwegelement="abklappbarer Prellbock"),
        thing("Gleis_Abschluss", "B", **at(("L", 199, "in")), Gleis_Abschluss_Art="Festprellbock"),
        thing("Gleis_Abschluss", "F", **at(("R", 0)), Gleis_Abschluss_Art="fiktiv"),
        sign("E", "Ne_14", ("TOE", "12.345", "gegen")),
        sign("LIGHT", "Hp_0", ("TOE", 20, "in")),
        thing("BUE_Anlage", "LX", **at(("TOE", 52))),
        thing("BUE_Gleisbezogener_Gefahrraum", "LXR", **over(("TOE", 50, "54.5")), ID_BUE_Anlage="LX"),
        thing(
            "Bahnsteig_Kante",
            "P",
            **over(("R", 250, 300), ("TOE", 90, "100.001")),
            Bahnsteig_Kante_Allg={"Systemhoehe": "76_cm"},
        ),
    )
    derailer, marker, [platform] = found["derailers", "DK"], found["etcsMarkers", "E"], found["platformEdges"]
    assert (place(derailer), derailer["derailToRight"]) == (("L", 80000), True)
    assert (place(marker), marker["netPointReference"]["appliesToDirection"]) == (("TOE", 12345), "opposite")
    assert [(stop["id"], stop["isSwitchable"]) for stop in found["bufferStops"]] == [
        ("B", False),
        ("XK", True),
    ]
    assert stretches(found["levelCrossings", "LX"]["areaReference"]) == [("TOE", 50000, 54500)]
    assert [place(platform["linearReference"][end]) for end in ("startsAt", "endsAt")] == [
        ("R", 250000),
        ("TOE", 90000),
    ]
    assert (platform["platformHeight"], len(found["etcsMarkers"]), found.faults) == ("PH_760mm", 1, [])
    assert "1 Gleis_Abschluss, 1 Signal, 1 Signal_Rahmen" in found.messages("not-read")[0]


def test_a_section_lists_the_detectors_at_its_ends_and_not_a_joint_between_its_own_circuits(read):
    def joint(key, metres, *systems):
        return thing(
            "FMA_Komponente", key, **at(("L", metres)), ID_FMAgrenze=list(systems), FMA_Komponente_Art="x"
        )

    nothing = "00000000-0000-0000-0000-000000000000"
    found = read(
        *FORK,
        thing("Gleis_Abschnitt", "S", **over(("L", 60, 180))),
        thing("Gleis_Abschnitt", "UNWATCHED", **over(("R", 0, 10))),
        *(thing("FMA_Anlage", key, ID_Gleis_Abschnitt="S") for key in ("C1", "C2")),
        *(joint("J1", 60, "C1", nothing), joint("J2", 120, "C1", "C2"), joint("J3", 180, "c2")),
    )
    [section] = found["tvps"]
    assert (section["trainDetectors"], stretches(section["linkedArea"])) == (
        ["J1", "J3"],
        [("L", 60000, 180000)],
    )
    assert found["trainDetectors", "J2"]["trainDetectorType"] == "trackCircuitBorder"


def test_only_the_first_and_last_balise_of_a_group_have_a_known_place(read):
    group = thing(
        "Datenpunkt",
        "G",
        **at(("L", 100)),
        Datenpunkt_Allg={"Ausrichtung": "gegen", "Datenpunkt_Laenge": "6.5"},
        DP_ETCS_Adresse={"NID_BG": 12, "NID_C": 81},
    )
    balises = [
        thing("Balise", f"B{n}", ID_Datenpunkt="G", Balise_Allg={"Anordnung_Im_DP": n}) for n in (3, 1, 2)
    ]
    found = read(*FORK, group, *balises)["baliseGroups", "G"]
    assert [(b["id"], place(b)[1]) for b in found["balises"]] == [("B1", 100000), ("B2", None), ("B3", 93500)]
    assert (found["nid_bg"], found["nid_c"], found["linkOrientationDirection"]) == (12, 81, "opposite")


@pytest.mark.long
def test_a_single_slip_crosses_where_its_straight_edges_do(read):
    # Two straights at 1:10 cross 20 m after the toe NA, and 20 m before the toe NB.
    east, north = 20 * 10 / math.hypot(10, 1), 20 / math.hypot(10, 1)
    found = read(
        *(edge("WEST", 50, "N0 Ende", "NA Spitze"), edge("MAIN", 100, "NA Rechts", "N1 Ende")),
        *(edge("OTHER", 100, "NB Links", "N2 Ende"), edge("OUT", 50, "NB Spitze", "N3 Ende")),
        edge("CURVE", "39.97", "NA Links", "NB Rechts"),
        *(node("NA", -20, 0), node("N1", 80, 0), node("NB", east, north), node("N2", -4 * east, -4 * north)),
        *(piece("MAIN", "NA", "N1", 100), piece("OTHER", "N2", "NB", 100)),
        *(whole("SLIP", "EKW"), element("A", "SLIP"), element("B", "SLIP")),
        *(blades("KA", "A", ("MAIN", 0), ("CURVE", 0)), blades("KB", "B", ("OTHER", 0))),
    )
    slip = found["slipCrossings", "SLIP"]
    assert slip["switches"] == ["KA", "KB"]
    crossed = found["crossings", slip["crossing"]]["topologicalCoordinates"]
    assert list(map(place, crossed)) == [("MAIN", 20000), ("OTHER", 20000)]
    assert found.faults == []


def segments(found):
    return [
        (kind.removeprefix("horizontalSegment"), *v.values())
        for s in found["horizontalAlignments"]
        for kind, v in s.items()
    ]


@pytest.mark.sampled(2)
@pytest.mark.parametrize("has_angles", [True, False])
@pytest.mark.parametrize("is_reversed", [True, False])
def test_an_alignment_is_the_same_whichever_way_its_pieces_run(read, is_reversed, has_angles):
    # Due north for 100 m, then a clothoid of 60 m to a radius of 500 m to the right. It turns by 0.06 rad.
    side, ahead = 60**2 / 6 / 500 - 60**4 / 336 / 500**3, 60 - 60**3 / 40 / 500**2
    angles = (200, 200 + 0.06 * 200 / math.pi) if is_reversed else (0, 0)
    first, second = ({"Richtungswinkel": f"{angle:.7f}"} if has_angles else {} for angle in angles)
    pieces = (
        (
            piece("E", "M", "A", 100, **first),
            piece("E", "B", "M", 60, "Klothoide", Radius_A=-500, Radius_B=0, **second),
        )
        if is_reversed
        else (
            piece("E", "A", "M", 100, **first),
            piece("E", "M", "B", 60, "Klothoide", Radius_B=500, **second),
        )
    )
    nodes = node("A", 0, 0), node("M", 0, 100), node("B", side, 100 + ahead)
    cant = thing(
        "Ueberhoehung",
        "U",
        **at(("E", 0), ("E", 100), ("E", 160)),
        Ueberhoehung_Allg={"Ueberhoehung_Hoehe": "0.045"},
    )
    found = read(edge("E", 160, "A Ende", "B Ende"), *nodes, *pieces, cant)
    line, transition, end = segments(found)
    assert (line, transition[:2], transition[3:]) == (
        ("Line", 0, 0),
        ("Transition", 100),
        (0, "clothoidCurve"),
    )
    assert (transition[2] + 180) % 360 == pytest.approx(180, abs=1e-4)
    assert end == ("Arc", 160, pytest.approx(math.degrees(0.06), abs=1e-4), 500)
    assert found["cantPoints"] == [{"elementGeometryPos": pos, "appliedCant": 0.045} for pos in (0, 100, 160)]
    assert [(c["pos"], c["x"], c["y"], "z" in c) for c in found["map.coordinates"][:2]] == [
        (0, 4500000, 5600000, False),
        (100000, 4500000, 5600100, False),
    ]
    assert (found["map.maps"][0]["epsg"], found.faults) == (5684, [])


@pytest.mark.long
def test_the_edges_on_both_sides_of_a_change_of_meridian_are_joined(read):
    found = read(
        edge("E1", 100, "A Ende", "B Meridiansprung"),
        edge("JUMP", 0, "B Meridiansprung", "C Meridiansprung"),
        edge("E2", 100, "C Meridiansprung", "D Ende"),
    )
    assert [(r["elementA"], r["elementB"]) for r in found["netRelations"]] == [("E1", "E2")]
    assert found.faults == []


def test_the_target_states_are_merged_and_the_start_state_is_only_counted(read):
    found = read(*FORK[:2], more=FORK[1:], start=[edge("OLD", 5, "X Ende", "Y Ende")])
    assert [element["id"] for element in found["linearElements"]] == ["L", "R", "TOE"]
    assert found.faults == []
    assert found.messages("not-read")[0].endswith(": 1 in LST_Zustand_Start.")


def stop(*points):
    return thing("Gleis_Abschluss", "BAD", **at(*points))


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("faulty", "words"),
    [
        (stop(("NOWHERE", 5)), "it refers to NOWHERE, which is not among the tracks"),
        (stop(("L", "1,5")), "its Abstand is '1,5', and not a number"),
        (stop(("L", "-1")), "which is negative"),
        (stop(("L", "NaN")), "not a number"),
        (stop(("L", 200, "up")), "its Wirkrichtung is 'up', and not one of in, gegen, beide"),
        (stop(), "it has no Punkt_Objekt_TOP_Kante"),
        (stop(("L", 200), ("R", 0)), "room for one place only"),
        (edge("L", 201, "N1 Links", "N2 Ende"), "has the same Identitaet with other content"),
        (edge("BAD", "1e400", "X Ende", "Y Ende"), "its TOP_Laenge is '1e400'"),
        (blades("BAD", "W", ("L", 50)), "does not lie within 1 m of a node"),
        (blades("BAD", "V", ("L", 0)), "it refers to V, which is no W_Kr_Gsp_Element"),
        (thing("Bahnsteig_Kante", "BAD", **over(("L", 1, 9), ("R", 1, 9))), "one unbroken line"),
        (thing("Balise", "BAD", ID_Datenpunkt="G"), "which is no Datenpunkt"),
        (piece("NOWHERE", "A", "B", 5), "which is no TOP_Kante"),
    ],
    ids=lambda value: "" if "<" in value else value,
)
def test_what_cannot_be_placed_is_a_finding_at_its_line(read, faulty, words):
    message, line = read(*FORK, element("W"), faulty).refusal()
    assert words in message
    assert line == faulty


@pytest.mark.long
def test_two_legs_are_never_joined_to_each_other(read):
    found = read(*FORK[1:])
    assert "end as Links, Rechts, which is neither a switch nor a plain joint" in found.refusal()[0]
    assert found["netRelations"] == []


@pytest.mark.long
@pytest.mark.parametrize(
    ("pieces", "words"),
    [
        (
            [piece("E", "A", "M", 60)],
            "The geometry of TOP_Kante E is not read, since its GEO_Kante objects do not",
        ),
        ([piece("E", "A", "B", 100, "Polylinie")], "no segment for the GEO_Form 'Polylinie'"),
    ],
)
def test_a_geometry_that_cannot_be_read_leaves_the_edge(read, pieces, words):
    found = read(edge("E", 100, "A Ende", "B Ende"), node("A", 0, 0), node("B", 0, 100), *pieces)
    assert words in found.refusal()[0]
    assert (len(found["linearElements"]), found["horizontalAlignments"]) == (1, [])


def test_a_finer_distance_is_rounded_and_the_note_says_so(read):
    found = read(edge("E", "10.0005", "A Ende", "B Ende"))
    assert found["linearElements", "E"]["lengthOfNetLinearElement"] == 10001
    assert "rounded to whole millimetres" in found.messages("not-read")[0]


def test_of_a_planpro_zip_only_the_plan_is_read_also_in_a_folder(tmp_path):
    with zipfile.ZipFile(tmp_path / "plan.planpro", "w") as archive:
        archive.writestr("content.xml", planpro(*FORK))
        archive.writestr("layout.xml", "<PlanPro_Layoutinfo/>")
    for given in (tmp_path / "plan.planpro", tmp_path):
        files = {finding.file for finding in tccs_rdf.validate(given).findings}
        assert files == {str(tmp_path / "plan.planpro" / "content.xml")}
