"""An XML element is read as what its place says only if its name, namespace and xsi attributes agree."""

import json

import pytest
from lxml import etree

import tccs_rdf
from tccs_rdf.areas import documents
from tests.support.network import by_area
from tests.support.paths import DEMO
from tests.support.station import source_line

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
INFRA = "{https://erju.org/infra}"


def renamed(station, address, tag):
    station.find(address).tag = tag
    return station


@pytest.fixture(scope="module")
def demo():
    return set(tccs_rdf.lift(DEMO).graph)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("address", "xml", "words"),
    [
        (
            "infra:Erlenau/linearElements",
            '<derailer id="X"/>',
            "<derailer>, but its items are <linearElement>",
        ),
        ("infra:Erlenau/linearElements", '<simplePoint id="X"/>', "<simplePoint>"),
        ("infra:TVP_T1/trainDetectors", '<bufferStop ref="AC1"/>', "<bufferStop>"),
        ("infra:Erlenau/linearElements", '<v:note xmlns:v="urn:vendor" id="X"/>', "urn:vendor"),
        ("infra:Erlenau/linearElements", '<linearElement xmlns="urn:vendor" id="X"/>', "urn:vendor"),
        (
            "infra:Erlenau/linearElements",
            '<linearElement xmlns="https://erju.org/eng" id="X"/>',
            "erju.org/eng",
        ),
        ("infra:T1", '<v:name xmlns:v="urn:vendor">theirs</v:name>', "urn:vendor"),
        (
            "infra:Erlenau/linearElements",
            f'<linearElement {XSI} xsi:type="i:Derailer" id="X"/>',
            "xsi:type Derailer",
        ),
        ("infra:Erlenau/linearElements", f'<linearElement {XSI} xsi:nil="true"/>', "xsi:nil"),
        ("tp:DPSG_DS3/dpsgDependencies", f'<dpsgDependency {XSI} xsi:nil="1"/>', "xsi:nil"),
    ],
)
def test_an_element_of_something_else_is_one_violation_and_no_object(station, demo, address, xml, words):
    folder = station.add(address, xml).save()
    [finding] = tccs_rdf.validate(folder).findings
    assert (finding.rule, finding.severity, words in finding.message) == (
        "unexpected-content",
        "violation",
        True,
    )
    assert xml.split()[0] in source_line(finding)
    lifted = tccs_rdf.lift(folder)
    assert (lifted.complete, set(lifted.graph)) == (False, demo)


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("address", "tag"),
    [
        ("infra:T1", "item"),
        ("infra:T1", INFRA + "LinearElement"),
        ("infra:T1", INFRA + "linearElements"),
        ("infra:TVP_T1/trainDetector", INFRA + "entry"),
        ("infra:TVP_T1/trainDetector", INFRA + "d"),
        ("infra:BG1", INFRA + "baliseGroupItem"),
        ("infra:W1", INFRA + "simplePoint"),
        ("tp:OV_N1/startsAt", "{https://erju.org/tp}startsAt"),
    ],
)
def test_other_names_for_the_same_thing_are_read_without_a_word(station, demo, address, tag):
    lifted = tccs_rdf.lift(renamed(station, address, tag).save())
    assert (lifted.findings, set(lifted.graph)) == ((), demo)


def test_an_item_with_an_unknown_name_is_read_with_a_warning(station, demo):
    lifted = tccs_rdf.lift(renamed(station, "infra:T1", INFRA + "lineraElement").save())
    assert ([(f.rule, f.severity) for f in lifted.findings], set(lifted.graph)) == (
        [("item-name", "warning")],
        demo,
    )


@pytest.mark.parametrize(
    ("address", "xml"),
    [
        ("tp:DPSG_W1/protectedInfraElements", f'<derailer {XSI} xsi:nil="true"/>'),
        ("infra:Erlenau/verticalAlignment", f'<verticalSegmentArc {XSI} xsi:nil="true"/>'),
        ("infra:W1", f'<name {XSI} xsi:nil="true"> </name>'),
        ("tp:DPSG_W1", f'<dpsgDependencies {XSI} xsi:nil="true"/>'),
    ],
)
def test_an_attribute_with_xsi_nil_is_absent(station, demo, address, xml):
    lifted = tccs_rdf.lift(station.add(address, xml).save())
    assert (lifted.findings, set(lifted.graph)) == ((), demo)


@pytest.mark.parametrize(("nil", "count"), [("true", 1), ("false", 0)])
def test_xsi_nil_beside_content_is_a_violation_and_the_content_is_kept(station, demo, nil, count):
    station.find("infra:T1").set("{http://www.w3.org/2001/XMLSchema-instance}nil", nil)
    lifted = tccs_rdf.lift(station.save())
    assert (["xsi:nil" in f.message for f in lifted.findings], set(lifted.graph)) == ([True] * count, demo)


def test_a_step_of_a_release_1_0_path_must_be_one(write):
    xml = """<linkedPath xmlns="https://erju.org/infra" skipFromPathStart="0" skipFromPathEnd="0">
      <dirTrackEdges><trackEdgeLink trackEdge="e" sameDir="true"/></dirTrackEdges></linkedPath>"""
    assert any("<trackEdgeLink> is no item" in f.message for f in tccs_rdf.lift(write("p.xml", xml)).findings)


def test_a_users_package_has_the_namespace_of_its_root(write):
    attribute = {"name": "signs", "dataType": "string", "multiplicity": "0..*"}
    model = write("x.json", json.dumps({"prefix": "x", "structs": [{"name": "Post", "attrs": [attribute]}]}))
    xml = '<post xmlns="urn:x"><signs><sign value="a"/>\n<sign xmlns="urn:y" value="b"/></signs></post>'
    assert [f.line for f in tccs_rdf.lift(write("p.xml", xml), models=model).findings] == [2]


@pytest.mark.long
@pytest.mark.parametrize(
    "xml", ['<geometryArea id="X"/>', f'<topoArea {XSI} xsi:nil="true"/>', '<topoArea xmlns="urn:v" id="X"/>']
)
def test_a_split_file_reports_a_wrong_area_as_a_whole_one_does(station, monkeypatch, xml):
    monkeypatch.setattr(documents, "_LARGE", 0)
    station.trees["infra"].find(INFRA + "topoAreas").append(etree.fromstring(xml))
    whole = tccs_rdf.validate(station.save()).findings
    assert (by_area(station.folder), [finding.rule for finding in whole]) == (whole, ["unexpected-content"])
