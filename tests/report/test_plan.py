"""What the plan is given to draw, against the XML that it is made from."""

import json
from collections import Counter

import pytest
from lxml import etree

import tccs_rdf
from tccs_rdf.report.plan.layout.topology import Crossing, Switch, Topology
from tests.support.command import shell
from tests.support.layouts import balloon_loop, path, point_slip, single_slip, three_way_switch, track, tvp
from tests.support.network import write_network
from tests.support.paths import DEMO, FAULTY
from tests.support.plan_faults import false_crossings, point_at, torn, wrong_sides
from tests.support.report_page import embedded, report_data


def topology_in(folder, plan):
    """Read apart from the product, with the plan's numbers for the elements."""
    nodes = [node.attrib for file in folder.glob("*.xml") for node in etree.parse(file).iter("{*}*")]
    labels = [element["label"] for element in plan["elements"]]
    numbers = {
        n["id"]: labels.index(n.get("name", n["id"])) for n in nodes if "lengthOfNetLinearElement" in n
    }
    joints = {
        n["id"]: tuple(
            (numbers[n["element" + s]], n["isOnOriginOfElement" + s] in ("true", "1")) for s in "AB"
        )
        for n in nodes
        if "elementA" in n
    }
    branches = [
        [set(joints[n[name]]) for name in names]
        for n in nodes
        for names in (("leftBranch", "rightBranch"), ("pointLeft", "pointRight"))
        if names[0] in n
    ]
    crossings = [
        Crossing(
            *((numbers[c.get("onLinearElement")], int(c.get("offsetFromOrigin")) / 1000) for c in pair), False
        )
        for file in folder.glob("*.xml")
        for pair in etree.parse(file).iterfind(".//{*}crossing/{*}topologicalCoordinates")
    ]
    switches = [Switch(*(left & right), *(left - right), *(right - left)) for left, right in branches]
    return Topology([], list(joints.values()), switches, crossings)


def faults(folder, plan):
    """The number of switches, and then false crossings, torn joints, wrong sides and bridges."""
    topology, view = topology_in(folder, plan), plan["views"]["schematic"]
    lines, bridges = view["lines"], [(bridge["spot"], bridge["under"]) for bridge in view["bridges"]]
    found = false_crossings(topology, lines, bridges), torn(topology, lines, bridges)
    return len(topology.switches), *map(len, (*found, wrong_sides(topology, lines), bridges))


def doubts(plan, view="schematic"):
    return [doubt["text"] for doubt in plan["doubts"] + plan["views"][view]["doubts"]]


def named(plan, label):
    return [
        item for kind in ("elements", "points", "sections") for item in plan[kind] if item["label"] == label
    ]


def stretches(plan, label):
    return sorted((plan["elements"][n]["label"], *ends) for n, *ends in named(plan, label)[0]["stretches"])


@pytest.fixture
def plan_of(tmp_path):
    return lambda source: report_data(source, tmp_path)["plan"]


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    return report_data(DEMO, tmp_path_factory.mktemp("demo"))["plan"]


def test_the_demo_is_true_and_leaves_no_doubt(demo):
    assert faults(DEMO, demo) == (6, 0, 0, 0, 0)
    assert doubts(demo) == doubts(demo, "map") == demo["views"]["map"]["bridges"] == []


@pytest.mark.long
def test_scheibenberg_is_true(plan_of, shared):
    folder = shared / "scheibenberg" / "xml"
    plan = plan_of(folder)
    assert faults(folder, plan) == (6, 0, 0, 0, 0)
    # Its known faults: 12 DPS that run backwards, a balise beyond its element, and 11 projections in metres.
    assert (len(doubts(plan)), len(doubts(plan, "map"))) == (13, 24)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("edit", "switches"), [(single_slip, 4), (balloon_loop(), 7), (three_way_switch(47000), 8)]
)
def test_unusual_track_is_true(plan_of, station, edit, switches):
    folder = edit(station).save()
    assert faults(folder, plan_of(folder)) == (switches, 0, 0, 0, 0)


def test_each_object_of_the_demo_is_drawn_once(demo):
    kinds = Counter(item["kind"] for item in demo["points"] + demo["sections"])
    text = "".join((DEMO / name).read_text(encoding="utf-8") for name in ("infra.xml", "tp.xml"))
    tags = {"crossing": "crossing", "detector": "trainDetector", "tvp": "tvp", "road": "levelCrossing"}
    assert {kind: kinds[kind] for kind in tags} == {
        kind: text.count(f"<{tag} id=") for kind, tag in tags.items()
    }
    assert (kinds["marker"], kinds["platform"]) == (3, 1)
    assert kinds["fouling"] == (DEMO / "eng.xml").read_text(encoding="utf-8").count("<foulingPoint id=")
    assert [point["label"] for point in demo["points"] if point["slip"]] == ["DS3 (K3)"]


def test_a_tvp_section_follows_its_path_and_differs_from_its_neighbours(demo):
    assert stretches(demo, "TVP_W1") == [("L_W", 2950, 3000), ("T1", 0, 60), ("T2", 0, 60)]
    assert named(demo, "TVP_W1")[0]["shade"] not in [
        named(demo, key)[0]["shade"] for key in ("TVP_T1", "TVP_T2")
    ]


def test_the_parts_of_a_level_crossing_lie_under_each_other(demo):
    lines = demo["views"]["schematic"]["lines"]
    one, other = (point_at(lines[n], (a + b) / 2) for n, a, b in named(demo, "LX1")[0]["stretches"])
    assert one.real == pytest.approx(other.real)


@pytest.mark.long
def test_release_1_4_gives_the_same_track(plan_of, demo_1_4, demo):
    plan = plan_of(demo_1_4)
    assert (plan["points"], plan["views"], doubts(plan)) == (demo["points"], demo["views"], [])
    assert stretches(plan, "TVP_W1") == stretches(demo, "TVP_W1")


@pytest.mark.long
def test_the_plan_is_the_same_in_each_process(tmp_path):
    for seed in (1, 2):
        shell(f"PYTHONHASHSEED={seed} tccs-rdf validate {FAULTY} -o {seed}.html", tmp_path)
    first, second = (json.dumps(embedded(tmp_path / f"{seed}.html")["plan"]) for seed in (1, 2))
    assert first == second


def test_tracks_that_cross_with_no_crossing_have_a_bridge_on_the_map(plan_of, station):
    plan = plan_of(station.remove("infra:K1").save())
    (bridge,) = plan["views"]["map"]["bridges"]
    spots = {
        plan["elements"][number]["label"]: metres for number, metres in (bridge["spot"], bridge["under"])
    }
    assert spots == pytest.approx({"S2": 75, "T2": 506}, abs=2)


@pytest.mark.long
def test_maps_on_top_of_each_other_are_named_in_the_place_of_their_bridges(plan_of, tmp_path):
    plan = plan_of(write_network(tmp_path / "network", 12))
    assert (plan["views"]["map"]["bridges"], len(doubts(plan, "map")), doubts(plan)) == ([], 1, [])


def test_a_crossing_at_the_very_end_of_an_element_is_one_intersection(plan_of, station):
    plan = plan_of(station.set("infra:K1/topologicalCoordinate", offsetFromOrigin=201000).save())
    lines, (crossing,) = plan["views"]["schematic"]["lines"], named(plan, "K1")
    on_t2 = point_at(lines[plan["elements"].index(named(plan, "T2")[0])], 506)
    assert point_at(lines[crossing["spot"][0]], crossing["spot"][1]) == pytest.approx(on_t2)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("edit", "label"),
    [
        (lambda s: s.set("infra:MN2/hasTopoCoordinate", offsetFromOrigin=4500000), "MN2"),
        (lambda s: s.set("infra:S1", lengthOfNetLinearElement=0), "S1"),
        (lambda s: s.set("infra:S1", lengthOfNetLinearElement=None), "D1"),
        (lambda s: s.set("infra:W1", leftBranch="nowhere"), "W1"),
        (lambda s: s.set("infra:W1", leftBranch="L_W-T2"), "W1"),
        (lambda s: s.set("infra:L_W-T1", elementB="nowhere"), "W1"),
        (lambda s: s.set("infra:K1/topologicalCoordinate", offsetFromOrigin=999000), "K1"),
        (lambda s: s.set("infra:K1/topologicalCoordinate", onLinearElement="nowhere"), "K1"),
        (lambda s: s.set("infra:TVP_T1/endsAt", onLinearElement="nowhere"), "TVP_T1"),
        (lambda s: s.set("infra:TVP_T1/endsAt", onLinearElement="S2", offsetFromOrigin=1), "TVP_T1"),
        (lambda s: s.set("infra:LX1/endsAt", offsetFromOrigin=999000), "LX1"),
        (tvp("TVP_Z", [path(("T1", 1000), ("T2", 1000), "L_W")]), "TVP_Z"),
    ],
)
def test_what_is_faulty_is_drawn_as_doubtful_and_named(plan_of, station, edit, label):
    plan = plan_of(edit(station).save())
    assert {item["doubtful"] for item in named(plan, label)} == {True}
    assert any(f" {label} " in text for text in doubts(plan))


def test_what_has_no_position_is_named_and_not_drawn(plan_of, station):
    plan = plan_of(station.set("infra:AC1/topologicalCoordinate", offsetFromOrigin=None).save())
    assert named(plan, "AC1") == []
    assert [" AC1 " in text for text in doubts(plan)] == [True]


def test_a_branch_with_no_switch_and_an_element_with_no_map_are_named(plan_of, station):
    plan = plan_of(track("Z", 50000, (1, "L_E", 0))(track("Y", 50000, (1, "L_E", 0))(station)).save())
    assert (len(doubts(plan)), len(doubts(plan, "map"))) == (1, 2)


def test_a_finding_on_an_element_s_geometry_is_marked_at_its_position(station, tmp_path):
    data = report_data(station.set("infra:Erlenau/cantPoint[2]", appliedCant=30).save(), tmp_path)
    spots = [finding["spot"] for group in data["rules"] for finding in group["findings"]]
    assert [(data["plan"]["elements"][number]["label"], metres) for number, metres in spots] == [("T2", 702)]


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("crossed", "is_double"),
    [
        ((("ZA", 200000), ("ZB", 200000)), True),
        ((("ZB", 200000), ("ZD", 0)), False),
        ((("ZC", 0), ("ZD", 0)), True),
        ((("ZA", 199995), ("ZC", 0)), True),
    ],
)
def test_a_slip_that_is_a_point_is_drawn_as_one_slip(plan_of, station, crossed, is_double):
    folder = point_slip(crossed, is_double)(station).save()
    plan = plan_of(folder)
    view = plan["views"]["schematic"]
    assert (doubts(plan), view["bridges"], len(view["curves"])) == ([], [], 1 + is_double)
    assert (len(named(plan, "DSZ (KZ)")), named(plan, "WA")) == (1, [])
    topology = topology_in(folder, plan)
    assert false_crossings(topology, view["lines"], []) == wrong_sides(topology, view["lines"]) == []
    assert tccs_rdf.validate(folder).conforms
