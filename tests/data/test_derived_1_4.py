"""Values of release 1.4.0 are written only where the data determines them."""

import json
import re

import pytest
from rdflib import SH, Graph, Namespace

import tccs_rdf
from tests.support import paths
from tests.support.release_1_4 import ERA

ID = Namespace(paths.ID)
SLEEPERS = Namespace(ERA["concepts/sleepers-type/"])
SECTION = '<linearElementSection onElement="{}" startOffsetFromOrigin="{}" endOffsetFromOrigin="{}" appliesInBothDirections="true"/>'


def up(source, **options):
    return tccs_rdf.lift(source, target="1.4.0", **options).graph


def gaps(source):
    return {(gap.object, gap.attribute) for gap in tccs_rdf.gaps(source, target="1.4.0")}


@pytest.mark.long
def test_an_unknown_reversal_time_is_left_out_and_comes_back_as_0(station, tmp_path):
    folder = station.set("infra:W1", reversalTime=0).set("infra:D1", reversalTime=0).save()
    graph = up(folder)
    times = {node: value.value for node, value in graph.subject_objects(ERA.reversalTime)}
    assert times == {ID[key]: 45 for key in ("W2", "W3a", "W3b", "W3c", "W3d")}
    assert tccs_rdf.convert(graph, to="xml", output=tmp_path / "back", target="1.1.1").complete
    assert tccs_rdf.diff(folder, tmp_path / "back") == ()
    assert tccs_rdf.validate(folder, target="1.4.0", fill=paths.FILL).findings == ()


def test_every_other_special_number_has_its_meaning_in_both_releases(shared):
    special = re.compile(r"\b(0|zero|\d+)\b.{0,12}(unknown|not defined|undefined)", re.IGNORECASE)
    shapes, lost = Graph(), set()
    for package in ("infra", "eng", "tp", "map"):
        shapes.parse(shared / "eu-validator-shapes" / f"{package}-shapes_v1.4.0.ttl")
    for package in ("infra", "eng", "tp", "map", "ss026"):
        model = json.loads((shared / "ccstms-1.1.1" / "model" / f"{package}.json").read_text("latin-1"))
        for attribute in (a for struct in model["structs"] for a in struct.get("attrs", ())):
            if special.search(attribute.get("info", "")):
                nodes = shapes.subjects(SH.path, ERA[attribute["name"]])
                if not any(special.search(shapes.value(node, SH.description) or "") for node in nodes):
                    lost.add(attribute["name"])
    assert lost == {"reversalTime"}


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("position", "sections", "length"),
    [
        (201, [("S2", 193, 201)], 8),
        (193, [("S2", 193, 201)], 8),
        (201, [("S2", 197, 201), ("S2", 190, 197)], 11),
        (201, [("S2", 0, 201), ("DB", 37, 40)], 204),
        (201, [("S2", 181, 183), ("S2", 199, 201)], None),
        (201, [("S2", 193, 201), ("L_W", 100, 200)], None),
        (201, [("S2", 193, 201), ("S2", 195, 201)], None),
        (197, [("S2", 193, 201)], None),
        (201, [("S2", 181, 189)], None),
        (201, [("L_W", 193, 201)], None),
    ],
)
def test_a_buffer_stop_has_a_length_only_if_its_sections_run_on_from_its_position(
    station, position, sections, length
):
    station.set("infra:B2/hasTopoCoordinate", offsetFromOrigin=position * 1000)
    station.set("infra:DB", lengthOfNetLinearElement=40_000).remove("eng:B2/linearElementSection")
    for element, start, end in sections:
        station.add("eng:B2/linearElementSections", SECTION.format(element, start * 1000, end * 1000))
    folder = station.save()
    found = up(folder).value(ID.B2, ERA.lengthOfBufferStop)
    assert (None if found is None else found.value) == length
    assert (("B2", "lengthOfBufferStop") in gaps(folder)) == (length is None)


def across_a_border(write, eng_area_b='<engArea id="B" defaultSleepersType="steel"/>'):
    """A balise group of area A, whose second balise lies on an element of area B."""
    stamp = 'versionTimestamp="2026-05-01T08:00:00Z"'
    areas = "".join(
        f'<topoArea id="{a}" {stamp}><linearElements><linearElement id="L{a}" lengthOfNetLinearElement="300000"/></linearElements></topoArea>'
        for a in "AB"
    )
    balises = "".join(
        f'<balise id="B{a}"><topologicalCoordinate onLinearElement="L{a}" offsetFromOrigin="1500"/></balise>'
        for a in "AB"
    )
    write(
        "eng.xml",
        f"""<eTCSEngineering xmlns="https://erju.org/eng"><engAreas><engArea id="A" defaultSleepersType="concrete">
        <balises><balise id="BA"/><balise id="BB"/></balises></engArea>{eng_area_b}</engAreas></eTCSEngineering>""",
    )
    return write(
        "infra.xml",
        f"""<infrastructure xmlns="https://erju.org/infra"><topoAreas>{areas}</topoAreas><functionalAreas>
        <functionalArea id="A" {stamp}><baliseGroups><baliseGroup id="BG"><balises>{balises}</balises></baliseGroup>
        </baliseGroups></functionalArea></functionalAreas></infrastructure>""",
    ).parent


@pytest.mark.parametrize("by_area", [False, True])
def test_a_balise_has_the_default_sleepers_of_the_area_that_it_lies_in(write, by_area):
    graph = up(across_a_border(write), by_area=by_area)
    assert dict(graph.subject_objects(ERA.sleepersType)) == {ID.BA: SLEEPERS.concrete, ID.BB: SLEEPERS.steel}


def test_a_balise_in_an_area_without_eng_data_has_a_gap(write):
    assert {key for key, name in gaps(across_a_border(write, "")) if name == "sleepersType"} == {"BB"}


def test_a_balise_on_an_element_of_no_area_has_a_gap(write):
    infra = across_a_border(write) / "infra.xml"
    infra.write_text(infra.read_text().replace('onLinearElement="LB"', 'onLinearElement="LC"'))
    write(
        "alone.xml", '<linearElement xmlns="https://erju.org/infra" id="LC" lengthOfNetLinearElement="9000"/>'
    )
    assert {key for key, name in gaps(infra.parent) if name == "sleepersType"} == {"BB"}


@pytest.mark.parametrize(("start", "end"), [("0", "2,5"), ("2500", "0")])
def test_a_faulty_sleeper_section_does_not_give_way_to_the_default(write, start, end):
    sleepers = f'<sleeper id="S" sleepersType="wood"><linearElementSection>{SECTION.format("LB", start, end)}</linearElementSection></sleeper>'
    area = f'<engArea id="B" defaultSleepersType="steel"><sleepers>{sleepers}</sleepers></engArea>'
    graph = up(across_a_border(write, area))
    assert (ID.S, ERA.sleepersType, SLEEPERS.wood) in graph
    assert graph.value(ID.BB, ERA.sleepersType) is None
