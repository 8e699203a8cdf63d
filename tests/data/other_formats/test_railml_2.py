import pytest

import tccs_rdf
from tests.support.other_formats import Read, connection, place, railml_2, stretches, track


def switch(key, pos, *branch, more=""):
    return f'\n<switch id="{key}" pos="{pos}" {more}>{connection(*branch)}</switch>\n'


def loop(rest="", second=("c2", "incoming", "right")):
    """A main track from 1000 m to 1900 m, and a loop on its left."""
    junctions = switch("w1", 1100, "c1", "outgoing", "left") + switch("w2", "1600.5", *second)
    return track("M", 1900, junctions=junctions, rest=rest, begin=1000), track("L", 510, "c1", "c2")


@pytest.fixture
def read(write):
    return lambda *tracks, **options: Read(write("station.xml", railml_2(*tracks)), **options)


def test_a_track_is_cut_at_its_switches(read):
    found = read(*loop(), course="toe")
    assert [(e["id"], e["name"], e["lengthOfNetLinearElement"]) for e in found["linearElements"]] == [
        ("L", "l", 510000),
        ("M", "m from 1000 m", 100000),
        ("M.w1", "m from 1100 m", 500500),
        ("M.w2", "m from 1600.5 m", 299500),
    ]
    assert (found.sides("w1"), found.sides("w2")) == (("M", "L", "M.w1"), ("M.w2", "M.w1", "L"))
    assert found.faults == []


def test_the_side_of_an_incoming_switch_is_assumed_with_a_warning_or_stated(read):
    assumed, stated = read(*loop()), read(*loop(second=("c2", "incoming", "left")), course="track")
    assert assumed.sides("w2") == stated.sides("w2") == ("M.w2", "M.w1", "L")
    assert assumed.sides("w1") == stated.sides("w1")
    assert "Check switch w2, and pass --course toe or --course track" in assumed.messages("assumed-value")[0]
    assert stated.faults == []
    with pytest.raises(tccs_rdf.TccsError, match="it must be toe or track"):
        read(*loop(), course="left")


@pytest.mark.long
def test_a_switch_at_the_end_of_a_track_has_its_toe_on_the_next_track(read):
    junction = switch("w", 0, "c", "outgoing", "straight", more='trackContinueCourse="left"')
    found = read(
        track("A", 100, ends='<connection id="j" ref="j."/>'),
        track("B", 200, "j", junctions=junction),
        track("C", 300, "c"),
    )
    assert (found.sides("w"), found.faults) == (("A", "B", "C"), [])


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("kind", "passable", "sides"),
    [
        (
            "doubleSwitchCrossing",
            "",
            {("M", "OUT", "M.x"), ("IN", "OUT", "M.x"), ("M.x", "IN", "M"), ("OUT", "IN", "M")},
        ),
        ("simpleSwitchCrossing", 'passable="true"', {("M", "OUT", "M.x"), ("OUT", "IN", "M")}),
        ("simpleCrossing", "", set()),
    ],
)
def test_a_crossing_has_the_switches_of_its_type(read, kind, passable, sides):
    # Along M, the other track comes from the right, and leaves to the left.
    branches = connection("i", "incoming", "left") + connection("o", "outgoing", "left", passable)
    crossing = f'<crossing id="x" pos="100" type="{kind}">{branches}</crossing>'
    found = read(track("M", 200, junctions=crossing), track("IN", 80, ends="i"), track("OUT", 90, "o"))
    assert {found.sides(each["id"]) for each in found["switches"]} == sides
    assert list(map(place, found["crossings"][0]["topologicalCoordinates"])) == [("M", 100000), ("IN", 80000)]
    assert (len(found["slipCrossings"]), found.faults) == (bool(sides), [])


def test_equipment_is_placed_on_the_piece_that_it_lies_on(read):
    found = read(
        *loop("""<trackElements>
<platformEdges><platformEdge id="p" pos="1050" length="600" height="0.55"/></platformEdges>
<levelCrossings><levelCrossing id="x" pos="1700"/></levelCrossings></trackElements><ocsElements>
<signals><signal id="m" pos="1100" dir="up" type="main"><etcs switchable="false"/></signal><signal id="light" pos="1"/></signals>
<trainDetectionElements><trainDetector id="a" pos="1600.5" dir="down" axleCounting="true"/>
<trackCircuitBorder id="j" pos="1200.001"/></trainDetectionElements>
<balises><balise id="b1" pos="1303" dir="up" countryID="5" groupID="7"/><balise id="b0" pos="1300" dir="up"/>
<baliseGroup id="g"><baliseRef ref="b1" sequence="2"/><baliseRef ref="b0" sequence="1"/></baliseGroup></balises>
<derailers><derailer id="d" pos="1400" dir="down" derailSide="right"/></derailers></ocsElements>"""),
        course="toe",
    )
    assert [(place(d), d["trainDetectorType"], d["referenceDir"]) for d in found["trainDetectors"]] == [
        (("M.w2", 0), "axleCounter", "opposite"),
        (("M.w1", 100001), "trackCircuitBorder", "both"),
    ]
    assert [place(marker) for marker in found["etcsMarkers"]] == [("M", 100000)]
    assert stretches(found["levelCrossings", "x"]["areaReference"]) == [("M.w2", 99500, 99500)]
    [edge], group = found["platformEdges"], found["baliseGroups", "g"]
    path = edge["linearReference"]
    assert (place(path["startsAt"]), path["hasSequence"], place(path["endsAt"])) == (
        ("M", 50000),
        ["M.w1"],
        ("M.w2", 49500),
    )
    assert (edge["platformHeight"], found["derailers", "d"]["derailToRight"]) == ("PH_550mm", True)
    assert ([b["id"] for b in group["balises"]], group["nid_c"], group["nid_bg"]) == (["b0", "b1"], 5, 7)
    assert found.messages("not-read")[0].endswith(": 1 signal.")
    assert found.faults == []


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("junction", "words"),
    [
        (switch("bad", 50, "nowhere", "outgoing", "left"), "it leads to nowhere., which is no connection"),
        (switch("bad", 500, "c", "outgoing", "left"), "beyond the end of its track"),
        (switch("bad", 50, "c", "unknown", "left"), "its orientation is 'unknown'"),
        (switch("bad", 50, "c", "outgoing", "left", more='trackContinueCourse="left"'), "name the same side"),
        (switch("bad", 0, "c", "outgoing", "left"), "where no other track goes on"),
        (
            switch("w", 50, "c", "outgoing", "left") + switch("bad", 50, "d", "incoming", "left"),
            "same pos as w",
        ),
        (
            f'\n<crossing id="bad" pos="50">{connection("c", "outgoing", "left")}</crossing>\n',
            "one incoming and one",
        ),
    ],
    ids=lambda value: "" if "<" in value else value,
)
def test_a_junction_that_cannot_be_placed_is_a_finding_at_its_line(read, junction, words):
    message, line = read(track("M", 100, junctions=junction), track("S", 100, "c")).refusal()
    assert words in message
    assert 'id="bad"' in line


@pytest.mark.long
def test_a_height_that_the_model_lacks_is_reported_and_the_platform_is_kept(read):
    platform = '<platformEdges><platformEdge id="p" pos="1" length="9" height="500"/></platformEdges>'
    found = read(track("M", 100, rest=f"<trackElements>{platform}</trackElements>"))
    assert "CCS/TMS has no platform height of 500 mm" in found.refusal()[0]
    assert "platformHeight" not in found["platformEdges"][0]


@pytest.mark.long
def test_a_platform_height_of_0_is_a_gap(read):
    platform = '<platformEdges><platformEdge id="p" pos="1" length="9" height="0"/></platformEdges>'
    found = read(track("M", 100, rest=f"<trackElements>{platform}</trackElements>"))
    assert "1 PlatformEdge.platformHeight" in found.messages("source-gaps")[0]
    assert found.faults == []


@pytest.mark.long
def test_a_group_that_gives_no_sequence_keeps_the_order_of_the_file_with_a_warning(read):
    balises = """<balise id="a" pos="10" dir="up"/><balise id="b" pos="13" dir="up"/>
<baliseGroup id="g"><baliseRef ref="a"/><baliseRef ref="b"/></baliseGroup>"""
    found = read(track("M", 100, rest=f"<ocsElements><balises>{balises}</balises></ocsElements>"))
    assert [balise["id"] for balise in found["baliseGroups", "g"]["balises"]] == ["a", "b"]
    assert "Balise group g does not give the order" in found.messages("assumed-value")[0]


@pytest.mark.long
def test_two_platform_edges_with_one_id_are_a_finding_also_if_only_one_has_a_name(write):
    edges = '<platformEdge id="p" pos="1" length="9"/><platformEdge id="p" name="P" pos="20" length="9"/>'
    rest = f"<trackElements><platformEdges>{edges}</platformEdges></trackElements>"
    findings = tccs_rdf.validate(write("station.xml", railml_2(track("M", 100, rest=rest)))).findings
    assert "duplicate-key" in {finding.rule for finding in findings}
