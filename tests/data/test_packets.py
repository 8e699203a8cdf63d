"""Balise packets: built in for release 1.1.1, and from the EU's shapes for 1.4.0."""

import json

import pyshacl
import pytest
from lxml import etree
from rdflib import RDF, XSD, Graph, Literal, Namespace

import tccs_rdf
from tccs_rdf.data.write.xml_writer import xml_document
from tests.support.eu_shapes import MODEL_SHAPES
from tests.support.instances import ValidInstances
from tests.support.model import facts, load_model
from tests.support.paths import BY_PUBLISHED_XSD, FILL, ROOT
from tests.support.topbraid import topbraid_report

ERA = Namespace("http://data.europa.eu/949/")
SHAPES = MODEL_SHAPES["ss026"]
LINK = (
    '<link d_link="800" nid_bg="7" q_linkorientation="true" q_linkreaction="applyServiceBrake" q_locacc="5"/>'
)
LINKING = f"<packet_5><links>{LINK}</links></packet_5>"
RESTRICTION = 'nid_tsr="3" d_tsr="120" l_tsr="300" q_front="false" v_tsr="{}"'


class AnyStep(ValidInstances):
    """Some numbers are anywhere in their range, and so between the steps that the shapes allow."""

    def text(self, attribute):
        low, high = attribute.range
        is_free = high is not None and self.chance.random() < 0.5
        return str(self.chance.randint(int(low), int(high))) if is_free else super().text(attribute)


def with_packet(station, content, nid=5, scale=1):
    packet = (
        f'<etcsPacket nid="{nid}" q_dir="nominal" q_scale="{scale}"><packet>{content}</packet></etcsPacket>'
    )
    return station.add("eng:BG1_0", f"<etcsPackets>{packet}</etcsPackets>").save()


def restriction_1_4(write, speed):
    content = f"<trackToTrainPacket><trackToTrainPacket_65 {RESTRICTION.format(speed)}/></trackToTrainPacket>"
    return write(
        "packet.xml",
        f'<eTCSTrackToTrainPacket packetId="65" q_dir="both" q_scale="1">{content}</eTCSTrackToTrainPacket>',
    )


def test_a_balise_has_packets_without_any_option(station):
    folder = with_packet(station, LINKING)
    assert tccs_rdf.validate(folder).findings == ()
    graph = tccs_rdf.lift(folder).graph
    [link] = graph.subjects(RDF.type, ERA.LinkItem)
    assert graph.value(link, ERA.q_linkreaction) == ERA["concepts/etcs-reactions-contact/01"]


def test_a_fault_in_a_packet_is_found(station):
    [finding] = tccs_rdf.validate(with_packet(station, LINKING, nid=256)).findings
    assert (finding.rule, finding.object) == ("value-range", "BG1_0")


def test_the_built_in_packets_differ_from_the_published_json_only_where_that_slips(shared):
    ours, theirs = (
        {
            (name.lower(), field): value
            for (name, field), value in facts(load_model(paths), ["ss026"], ("info", "term", "name")).items()
        }
        for paths in ((), [shared / "ccstms-1.1.1" / "model" / "ss026.json"])
    )
    assert {name for name, _ in ours.keys() ^ theirs.keys()} == {
        "ss026.etcspacket_3.mnvcontact",
        "ss026.etcspacket_3.m_nvcontact",
    }
    assert {
        key for key in ours.keys() & theirs.keys() if ours[key] != theirs[key] and key[1] != "if_loaded"
    } == {
        # SUBSET-026 gives both 8 bits, and the published range ends at 225.
        ("ss026.etcspacket_72.l_text", "range"),
        ("ss026.etcspacket_76.q_text", "range"),
        ("ss026.loadcapabilitylinecategories", "id"),
    }


@pytest.mark.parametrize("number", [3, 41])
def test_a_packet_of_the_published_schema_comes_back_in_its_names(shared, tmp_path, number):
    source = BY_PUBLISHED_XSD / f"ss026_eTCSPacket_{number}.xml"
    converted = tccs_rdf.convert(tccs_rdf.lift(source).graph, to="xml", output=tmp_path)
    assert converted.complete
    etree.XMLSchema(file=shared / "ccstms-1.1.1" / "xsd" / "ss026.xsd").assertValid(
        etree.parse(converted.files[0])
    )


@pytest.mark.long
def test_the_published_json_as_a_model_gives_the_terms_of_release_0_1_0(shared, station, demo_1_4):
    model = shared / "ccstms-1.1.1" / "model" / "ss026.json"
    graph = tccs_rdf.lift(with_packet(station, LINKING), models=model).graph
    assert (None, Namespace("https://w3id.org/tccs-rdf/ss026#").d_link, None) in graph
    assert (None, ERA.d_link, None) not in graph
    assert tccs_rdf.validate(demo_1_4, models=model).findings == ()


@pytest.mark.long
def test_the_eus_shapes_give_a_model_whose_packets_they_accept(shared, write):
    data = restriction_1_4(write, 80)
    graph = tccs_rdf.lift(data, models=SHAPES).graph
    assert (None, ERA.d_tsr, Literal("120.0", datatype=XSD.decimal)) in graph
    assert (None, RDF.type, ERA.ETCSTrackToTrainPacket_65) in graph
    assert pyshacl.validate(graph, shacl_graph=Graph().parse(SHAPES))[0]
    assert (
        tccs_rdf.validate(data, models=SHAPES).findings
        == tccs_rdf.validate(graph, models=SHAPES).findings
        == ()
    )


@pytest.mark.long
def test_a_speed_between_two_steps_is_refused_as_by_the_eus_shapes(shared, write):
    [finding] = tccs_rdf.validate(restriction_1_4(write, 82), models=SHAPES).findings
    assert (finding.rule, finding.line, "multiple of 5" in finding.message) == ("model-constraint", 1, True)


@pytest.mark.long
def test_on_a_random_instance_of_each_struct_the_faulty_objects_are_those_of_topbraid(
    shared, write, tmp_path
):
    model = load_model([SHAPES], "1.4.0")
    structs = [
        s for s in model.packages["ss026"].structs if not any(a.kind == "composition" for a in s.attributes)
    ]
    structs += (model.structs[f"ss026.{name}"] for name in ("ETCSTrackToTrainPacket", "NVK"))
    files = [
        write(
            f"{s.name}.xml",
            xml_document(AnyStep(model, s.name, full=True).whole(s.qualified), model, "1.4.0"),
        )
        for s in structs
    ]
    graph = tccs_rdf.lift(*files, models=SHAPES).graph
    graph.serialize(tmp_path / "data.ttl")
    report = topbraid_report(tmp_path / "data.ttl", SHAPES)
    sh = Namespace("http://www.w3.org/ns/shacl#")
    # Its shapes nest, so it reports each owner of a faulty object too.
    results = (
        r
        for r in report.objects(None, sh.result)
        if report.value(r, sh.sourceConstraintComponent) != sh.NodeConstraintComponent
    )
    theirs = {str(report.value(result, sh.focusNode)) for result in results}
    assert {
        f.focus for f in tccs_rdf.validate(*files, models=SHAPES).findings if f.severity == "violation"
    } == theirs
    assert 0 < len(theirs) < len(structs) / 2


@pytest.mark.long
def test_packets_go_to_1_4_0_and_back_where_the_names_match(shared, station, tmp_path):
    folder, options = with_packet(station, LINKING), {"models": SHAPES, "fill": FILL}
    assert tccs_rdf.validate(folder, **options).findings == ()
    assert tccs_rdf.validate(folder, by_area=True, jobs=2, **options).findings == ()
    assert tccs_rdf.convert(folder, to="xml", output=tmp_path / "up", **options).complete
    graph = tccs_rdf.lift(tmp_path / "up", models=SHAPES).graph
    [link] = graph.subjects(RDF.type, ERA.LinkItem)
    assert graph.value(link, ERA.d_link) == Literal("800.0", datatype=XSD.decimal)
    assert graph.value(link, ERA.q_linkreaction) == ERA["concepts/etcs-reactions-contact/01"]
    assert pyshacl.validate(graph, shacl_graph=Graph().parse(SHAPES))[0]
    tccs_rdf.convert(graph, to="xml", output=tmp_path / "down", models=SHAPES, target="1.1.1")
    assert tccs_rdf.diff(folder / "eng.xml", tmp_path / "down" / "eng.xml") == ()


@pytest.mark.long
@pytest.mark.parametrize(
    ("content", "scale", "lost"),
    [
        (f"<packet_65 {RESTRICTION.format(16)}/>", 1, ["v_tsr 16 of"]),
        (LINKING, 2, ["d_link 800 of"]),
        (LINKING.replace("800", "32767"), 1, ["d_link 32767 of"]),
        ('<packet_39 d_traction="5" m_voltage="10"/>', 1, ["m_voltage 10 of"]),
        ('<packet_46 m_leveltr="level3"/>', 1, ["m_leveltr 'level3' of"]),
        ('<packet_42 q_rbc="true" nid_radio="123" q_sleepsession="false"/>', 1, ["nid_radio of"]),
    ],
)
def test_what_1_4_0_lacks_or_means_otherwise_is_reported_and_not_carried(
    shared, station, content, scale, lost
):
    folder = with_packet(station, content, scale=scale)
    lifted = tccs_rdf.lift(folder, models=SHAPES, fill=FILL)
    messages = [
        f.message
        for f in tccs_rdf.validate(folder, models=SHAPES, fill=FILL).findings
        if f.rule == "no-place"
    ]
    assert len(messages) == len(lost) and all(
        words in message for words, message in zip(lost, messages, strict=True)
    )
    assert not lifted.complete
    assert (None, ERA[lost[0].split()[0]], None) not in lifted.graph


def test_no_value_of_any_packet_changes_on_the_way_and_each_loss_is_reported(shared, write, tmp_path):
    model = load_model()
    names = [name for name in model.structs if name.startswith("ss026.ETCSPacket_")]
    files = [
        write(f"{name}.xml", xml_document(AnyStep(model, name, full=True).whole(name), model))
        for name in names
    ]
    there = tccs_rdf.lift(*files, models=SHAPES)
    old, back = tccs_rdf.lift(*files).graph, tccs_rdf.lift(there.graph, models=SHAPES, target="1.1.1").graph
    assert set(back) <= set(old)
    assert len(back) > len(old) / 2
    reported = " ".join(finding.message for finding in there.findings if finding.rule == "no-place")
    for subject, predicate, _ in set(old) - set(back):
        if (subject, None, None) in back:
            assert predicate.removeprefix(str(ERA)) in reported


@pytest.mark.long
def test_a_value_that_is_not_carried_is_a_gap_that_can_be_filled(shared, station, write, tmp_path):
    folder = with_packet(station, f"<packet_65 {RESTRICTION.format(16)}/>", nid=65)
    [gap] = tccs_rdf.gaps(folder, models=SHAPES, fill=FILL)
    table = write("speeds.csv", f"object,attribute,value\n{gap.object},{gap.attribute},80\n")
    tccs_rdf.convert(folder, to="xml", output=tmp_path / "up", models=SHAPES, fill=[FILL, table])
    assert 'v_tsr="80"' in (tmp_path / "up" / "eng.xml").read_text(encoding="utf-8")
    assert tccs_rdf.validate(tmp_path / "up", models=SHAPES).findings == ()


def test_a_users_struct_with_the_name_of_a_packets_is_still_the_root_of_their_file(write):
    link = {"name": "LinkItem", "attrs": [{"name": "nid_bg", "dataType": "uint32"}]}
    model = write("own.json", json.dumps({"prefix": "own", "structs": [link]}))
    graph = tccs_rdf.lift(write("link.xml", '<linkItem nid_bg="7"/>'), models=model).graph
    assert set(map(str, graph.objects(None, RDF.type))) == {"https://w3id.org/tccs-rdf/own#LinkItem"}


def test_a_root_that_may_be_a_users_struct_or_one_of_infra_is_still_refused(write):
    with pytest.raises(tccs_rdf.TccsError, match=r"any of infra\.Switch, eng\.Switch"):
        tccs_rdf.lift(
            write("switch.xml", '<switch id="W"/>'), models=ROOT / "ontology" / "model" / "eng.json"
        )


def test_without_the_shapes_the_move_asks_for_them(station):
    [finding] = tccs_rdf.validate(with_packet(station, LINKING), target="1.4.0", fill=FILL).findings
    assert (finding.rule, "etcsPackets" in finding.message, "--model" in finding.message) == (
        "no-place",
        True,
        True,
    )


@pytest.mark.long
def test_only_the_shapes_themselves_give_the_eus_verdict_on_packets(shared, write, tmp_path):
    [exported] = tccs_rdf.export_model(SHAPES, to="json", output=tmp_path / "model")
    assert [f.rule for f in tccs_rdf.validate(restriction_1_4(write, 80), models=exported).findings] == [
        "packets-unchecked"
    ]


def test_a_faulty_package_for_the_packets_of_1_1_1_is_not_passed_over_in_a_move(station, write):
    model = write(
        "ss026.json",
        json.dumps({"prefix": "ss026", "structs": [{"name": "BalisePacket", "attrs": [{"name": "nid"}]}]}),
    )
    with pytest.raises(tccs_rdf.TccsError, match="needs exactly one of"):
        tccs_rdf.lift(station.save(), models=model, target="1.4.0")
