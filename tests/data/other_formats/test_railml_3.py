import re

import pytest

from tests.support.other_formats import Read, place, stretches
from tests.support.paths import MOOSAU

SOUND = MOOSAU.read_text(encoding="utf-8").replace(
    'netElementRef="T2" pos="35"', 'netElementRef="T2" pos="60"'
)
AC3 = 'netElementRef="T1" pos="60" applicationDirection="normal"/>'


@pytest.fixture
def read(write):
    def read(*edits):
        text = SOUND
        for old, new in edits:
            text, count = re.subn(old, new, text)
            assert count, old
        return Read(write("station.railml", text))

    return read


def added(equipment):
    return "</functionalInfrastructure>", f"\n{equipment}\n</functionalInfrastructure>"


def test_the_example_station_has_its_sides_sections_and_fouling_points(read):
    found = read()
    assert (found.sides("W1"), found.sides("W2")) == (("West", "T1", "T2"), ("East", "T2E", "T1"))
    assert len(found["netRelations"]) == 6, "a relation with navigability None is no track"
    assert stretches(found["tvps", "TVD_W2"]["linkedArea"]) == [
        ("East", 0, 20000),
        ("Siding", 0, 60000),
        ("T1", 440000, 500000),
        ("T2", 380000, 400000),
        ("T2E", 0, 100000),
    ]
    assert stretches(found["tvps", "TVD_Siding"]["linkedArea"]) == [("Siding", 60000, 150000)]
    assert stretches(found["levelCrossings", "Mill Lane"]["areaReference"]) == [("West", 400000, 408500)]
    assert (found["switches", "W1"]["reversalTime"], found["derailers", "D1"]["derailToRight"]) == (45, False)
    assert found["eng.switches", "W3"]["foulingPoints"] == ["W3_left", "W3_right"]
    assert ([marker["id"] for marker in found["etcsMarkers"]], found.faults) == (["M1"], [])


MILEAGES = "".join(
    f'<intrinsicCoordinate id="i{share}" intrinsicCoord="{share}">'
    f'<linearCoordinate positioningSystemRef="line" measure="{measure}"/></intrinsicCoordinate>'
    for share, measure in ((0, 7500), (1, 7000))
)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "location",
    [
        'netElementRef="T1"><linearCoordinate positioningSystemRef="line" measure="7440"/></spotLocation>',
        'netElementRef="T1" intrinsicCoord="0.12"/>',
        'netElementRef="T1" intrinsicCoord="0.12" pos="6E1"/>',
    ],
)
def test_a_place_may_be_given_in_metres_as_a_share_or_as_a_mileage(read, location):
    found = read((AC3, location), ('<intrinsicCoordinate id="T1_origin"[^>]*>', MILEAGES))
    assert (place(found["trainDetectors", "AC3"]), found.faults) == (("T1", 60000), [])


@pytest.mark.long
def test_a_pos_that_contradicts_its_share_gets_a_warning(read):
    [message] = read((AC3, f'intrinsicCoord="0.5" {AC3}')).messages("assumed-value")
    assert "The pos 60 and the intrinsicCoord 0.5 on T1 disagree" in message


@pytest.mark.long
def test_without_a_length_the_offsets_are_gaps_and_the_sections_are_still_found(read):
    shares = [(f'"T1" pos="{pos}"', f'"T1" intrinsicCoord="{pos / 500}"') for pos in (45, 60, 420, 440, 455)]
    found = read(('"T1" length="500"', '"T1"'), *shares)
    assert "lengthOfNetLinearElement" not in found["linearElements", "T1"]
    assert stretches(found["tvps", "TVD_T1"]["linkedArea"]) == [("T1", None, None)]
    assert ("T1", 0, None) in stretches(found["tvps", "TVD_W1"]["linkedArea"])
    assert found.faults == []


@pytest.mark.long
def test_a_section_that_fails_to_list_a_border_does_not_spread_and_the_rule_reports_it(read):
    found = read((r'(?s)(id="TVD_W1".*?)<hasDemarcatingTraindetector ref="AC4"/>', r"\1"))
    assert stretches(found["tvps", "TVD_W1"]["linkedArea"]) == [
        ("T1", 0, 60000),
        ("T2", 0, 60000),
        ("West", 580000, 600000),
    ]
    assert found.faults == ["tvp-detectors"]


@pytest.mark.long
def test_a_section_passes_a_detector_that_is_not_its_own(read):
    spot = '<spotLocation id="s" netElementRef="T1" pos="200"/>'
    found = read(
        ("</trainDetectionElements>", rf'<trainDetectionElement id="AC0">{spot}</trainDetectionElement>\g<0>')
    )
    assert stretches(found["tvps", "TVD_T1"]["linkedArea"]) == [("T1", 60000, 440000)]


@pytest.mark.long
def test_the_elements_of_a_coarser_level_are_counted_and_not_read(read):
    coarse = '<netElement id="All"><elementCollectionUnordered id="c"/></netElement></netElements>'
    found = read(("</netElements>", coarse), (AC3, f'{AC3}<spotLocation id="s" netElementRef="All"/>'))
    assert (len(found["linearElements"]), found.faults) == (6, [])
    assert "1 netElement" in found.messages("not-read")[0]


def relation(key, navigability="Both"):
    ends = f'<elementA ref="{key[0]}"/><elementB ref="{key[1]}"/>'
    return f'<netRelation id="{key}" positionOnA="1" positionOnB="0" navigability="{navigability}">{ends}</netRelation>'


def crossed(*relations):
    """A and B end where C and D begin. A leads straight on to D."""
    elements = "".join(f'<netElement id="{key}" length="100"/>' for key in "ABCD")
    return ("</netElements>", rf"{elements}\g<0>"), ("</netRelations>", "".join(relations) + r"\g<0>")


@pytest.mark.long
def test_a_crossing_is_found_from_the_ends_that_meet_and_a_section_covers_both_its_tracks(read):
    crossing = '<crossing id="X"><spotLocation id="s" netElementRef="A" intrinsicCoord="1"/></crossing>'
    counters = "".join(
        f'<trainDetectionElement id="on{key}" type="axleCounter"><spotLocation netElementRef="{key}" pos="50"/>'
        "</trainDetectionElement>"
        for key in "ABCD"
    )
    borders = "".join(f'<hasDemarcatingTraindetector ref="on{key}"/>' for key in "ABCD")
    found = read(
        *crossed(relation("AD"), relation("BC"), relation("AC", "None")),
        added(
            f"<crossings>{crossing}</crossings><trainDetectionElements>{counters}</trainDetectionElements>"
        ),
        ("</tvdSections>", rf'<tvdSection id="TVD_X">{borders}</tvdSection>\g<0>'),
    )
    assert list(map(place, found["crossings", "X"]["topologicalCoordinates"])) == [("D", 0), ("C", 0)]
    assert [element for element, *_ in stretches(found["tvps", "TVD_X"]["linkedArea"])] == list("ABCD")
    assert found.faults == ["eng-part-missing"]


@pytest.mark.long
def test_the_sides_in_a_slip_are_gaps_unless_a_switch_of_its_own_gives_them(read):
    branches = '<straightBranch netRelationRef="AD"/><straightBranch netRelationRef="BC"/><turningBranch netRelationRef="AC"/>'
    own = '<switchIS id="SA"><leftBranch netRelationRef="AC"/><rightBranch netRelationRef="AD"/></switchIS>'
    found = read(
        *crossed(*map(relation, ("AD", "BC", "AC"))),
        added(
            f'<switchesIS><switchIS id="S" type="singleSwitchCrossing">{branches}</switchIS>{own}</switchesIS>'
        ),
    )
    assert found["slipCrossings", "S"]["switches"] == ["S.C.0", "SA"]
    assert (found.sides("SA"), found["switches", "S.C.0"]) == (("A", "C", "D"), {"id": "S.C.0"})
    assert found.faults == ["eng-part-missing"]


@pytest.mark.long
def test_platforms_and_the_balise_groups_of_version_3_2(read):
    def balise(number):
        spot = f'<spotLocation netElementRef="T2" pos="{200 + 3 * number}" applicationDirection="normal"/>'
        return f'<balise id="b{number}" belongsToBaliseGroup="G">{spot}<isEurobalise positionInGroup="{number}"/></balise>'

    found = read(
        ("schemas/3.1", "schemas/3.2"),
        added(f"""<balises>{balise(1)}{balise(0)}</balises>
<baliseGroups><baliseGroup id="G"><isEurobaliseGroup countryID="5" groupID="7"/></baliseGroup></baliseGroups>
<platforms><platform id="P"><ownsPlatformEdge ref="E"/></platform></platforms>
<platformEdges><platformEdge id="E" height="380"><linearLocation>
<associatedNetElement netElementRef="T1" posBegin="100" posEnd="300"/></linearLocation></platformEdge></platformEdges>
<operationalPoints><operationalPoint id="O"><name name="Moosau"/><opEquipment><ownsPlatform ref="P"/></opEquipment>
</operationalPoint></operationalPoints>"""),
    )
    group, [point] = found["baliseGroups", "G"], found["opPoints"]
    assert ([b["id"] for b in group["balises"]], group["nid_c"], group["nid_bg"]) == (["b0", "b1"], 5, 7)
    assert (point["opName"], point["platforms"][0]["id"]) == ("Moosau", "P")
    assert (found["platformEdges"][0]["platformHeight"], found.faults) == ("PH_300_380mm", [])


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("edit", "key", "words"),
    [
        (('(id="West_T1".*)Both', r"\1AB"), "West_T1", "can be passed in both directions"),
        (('(id="West_T1".*)Both', r"\1none"), "West_T1", "its navigability is 'none'"),
        (('(id="West_T1") positionOnA="1"', r'\1 positionOnA="2"'), "West_T1", "its positionOnA is '2'"),
        (('(id="West_T1") positionOnA="1"', r'\1 positionOnA="other:1"'), "West_T1", "is 'other:1'"),
        (('netRelationRef="West_T1"', 'netRelationRef="T1_T2"'), "W1", "not among the passable relations"),
        (('"Siding" pos="50"', '"Siding"'), "D1", "it has no pos, no intrinsicCoord, and no mileage"),
        (('"Siding" pos="50"', '"Siding" intrinsicCoord="50"'), "D1", "not from 0 to 1"),
        (('"Siding" pos="50"', '"Sidng" pos="50"'), "D1", "it refers to Sidng"),
        (('(id="W1_control").*S"', r'\1 typicalThrowTime="PT4.55S"'), "W1_control", "no time in tenths"),
        (('Marker ref="W1_left"', 'Marker ref="AC1"'), "W1_control", "AC1 is not among the clearance points"),
        (('Traindetector ref="AC1"', 'Traindetector ref="AC0"'), "TVD_West", "its border AC0 is no detector"),
        (
            (r'(?s)(id="TVD_T1".*?)<hasDemarcatingTraindetector ref="AC5"/>', r"\1"),
            "TVD_T1",
            "on both of their sides",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_placed_is_a_finding_at_its_line(read, edit, key, words):
    message, line = read(edit).refusal()
    assert words in message
    assert f'id="{key}"' in line
