import json

import jsonschema
import pytest
from lxml import etree
from rdflib import Literal, URIRef

import tccs_rdf
from tccs_rdf.data.write.xml_writer import xml_document
from tests.support.graph_edits import MISFITS, edited, with_blank_nodes
from tests.support.instances import Instances
from tests.support.model import load_model
from tests.support.paths import DEMO, FAULTY, ID

MODEL = load_model()
SCHEMAS = {
    "infra": "infra_Infrastructure",
    "eng": "eng_ETCSEngineering",
    "tp": "tp_TrainProtection",
    "map": "map_MapSet",
}


@pytest.mark.sampled(1)
@pytest.mark.parametrize("syntax", ["xml", "json"])
@pytest.mark.parametrize("source", ["demo", "faulty", "scheibenberg"])
def test_lift_convert_lift_gives_the_same_bytes(cli, request, tmp_path, source, syntax):
    folder = {"demo": DEMO, "faulty": FAULTY}.get(source) or request.getfixturevalue(
        "shared"
    ) / source / "xml"
    cli("lift", folder, "-o", tmp_path / "lifted.ttl")
    assert cli("convert", tmp_path / "lifted.ttl", "--to", syntax, "-o", tmp_path / "out").returncode == 0
    assert cli("lift", tmp_path / "out").stdout.encode() == (tmp_path / "lifted.ttl").read_bytes()


@pytest.mark.long
@pytest.mark.parametrize("struct", MODEL.structs)
def test_a_random_instance_of_each_struct_survives_both_formats(write, tmp_path, struct):
    graph = tccs_rdf.lift(write("in.xml", xml_document(Instances(MODEL, struct).make(struct), MODEL))).graph
    for syntax in ("xml", "json"):
        assert tccs_rdf.convert(graph, to=syntax, output=tmp_path / syntax).complete
        assert set(tccs_rdf.lift(tmp_path / syntax).graph) == set(graph)


@pytest.mark.long
def test_converted_scheibenberg_passes_the_published_xsd(shared, tmp_path):
    files = tccs_rdf.convert(shared / "scheibenberg" / "xml", to="xml", output=tmp_path).files
    assert len(files) == 4
    for file in files:
        etree.XMLSchema(file=shared / "ccstms-1.1.1" / "xsd" / f"{file.stem}.xsd").assertValid(
            etree.parse(file)
        )


@pytest.mark.long
def test_the_converted_demo_passes_the_published_json_schemas_apart_from_its_routes(cli, shared, tmp_path):
    note = cli("convert", DEMO, "--to", "json", "-o", tmp_path).stderr
    assert "published schema of 1.1.1 does not have them" in note
    for prefix, schema in SCHEMAS.items():
        data = json.loads((tmp_path / f"{prefix}.json").read_text())
        for area in data.get("tpArea", ()):
            assert [area.pop(name) for name in list(area) if f"TrainProtectionArea.{name}" in note]
        jsonschema.validate(
            data,
            json.loads(
                (shared / "ccstms-1.1.1" / "json-schema" / f"{schema}.json").read_text(encoding="utf-8")
            ),
        )


@pytest.mark.long
def test_triples_that_the_files_cannot_hold_are_reported(tmp_path):
    graph = tccs_rdf.lift(DEMO).graph.add((URIRef(ID + "W1"), URIRef("urn:colour"), Literal("red")))
    assert not tccs_rdf.convert(graph, to="xml", output=tmp_path).complete
    assert [(change.attribute, change.new) for change in tccs_rdf.diff(DEMO, graph)] == [
        ("urn:colour", "red")
    ]


def test_convert_does_not_overwrite_its_input(cli, station):
    assert cli("convert", station.save(), "--to", "xml", "-o", station.folder).returncode == 2


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("edit", "words"),
    [
        *((edit, words) for edit, _, words in MISFITS),
        (edited("/opName>", '"Erlenau"', '" Erlenau"'), "opName  Erlenau -> Erlenau"),
    ],
)
@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_what_convert_loses_or_repairs_is_named(write, tmp_path, caplog, edit, words, syntax):
    assert not tccs_rdf.convert(write("in.nt", edit()), to=syntax, output=tmp_path / "out").complete
    assert any(record.levelname == "ERROR" and words in record.message for record in caplog.records)


def test_a_repair_gives_exit_code_1_and_never_another_unit(cli, write, tmp_path):
    source = write("in.nt", edited("/T1> .*lengthOfNet", '"400.0"[^ ]*', '"400"')())
    assert cli("convert", source, "--to", "xml", "-o", tmp_path / "out").returncode == 1
    assert tccs_rdf.diff(DEMO, tmp_path / "out") == ()


def test_rdf_with_another_base_or_with_blank_nodes_converts_whole(tmp_path):
    for graph in (tccs_rdf.lift(DEMO / "tp.xml", base="urn:other:").graph, with_blank_nodes()):
        assert tccs_rdf.convert(graph, to="xml", output=tmp_path).complete
