import json

import pytest
from rdflib import DCTERMS, RDF, XSD, Graph, Literal, Namespace, URIRef
from rdflib.collection import Collection
from rdflib.compare import isomorphic

import tccs_rdf
from tests.support import paths
from tests.support.layouts import single_slip
from tests.support.paths import DEMO

ERA = Namespace("http://data.europa.eu/949/")
ID = Namespace(paths.ID)
OWN = Namespace("https://w3id.org/tccs-rdf/")
STAMP = "2026-01-01T00:00:00Z"


@pytest.fixture(scope="module")
def demo():
    return tccs_rdf.lift(DEMO).graph


def topology(*elements):
    return {"topoAreas": [{"id": "a", "versionTimestamp": STAMP, "linearElements": list(elements)}]}


@pytest.mark.parametrize(
    ("written", "metres"), [(1024626, "1024.626"), (0, "0.0"), (4294967295, "4294967.295")]
)
def test_millimetres_become_exact_metres(write, written, metres):
    file = write("a.json", json.dumps(topology({"id": "e", "lengthOfNetLinearElement": written})))
    length = tccs_rdf.lift(file).graph.value(ID.e, ERA.lengthOfNetLinearElement)
    assert (str(length), length.datatype) == (metres, XSD.double)


def test_a_value_with_a_declared_exponent_keeps_its_number_and_datatype(demo):
    assert demo.value(ID.W1, ERA.reversalTime) == Literal("45", datatype=XSD.unsignedInt)


def test_a_double_keeps_every_digit(station):
    station.set("infra:T2/horizontalSegmentLine", azimuth="85.073345999999961234")
    assert "85.073345999999961234" in map(str, tccs_rdf.lift(station.save()).graph.objects(None, ERA.azimuth))


def test_an_enum_is_the_published_concept(station):
    station.set("infra:AC1", referenceDir="both")
    assert (
        tccs_rdf.lift(station.save()).graph.value(ID.AC1, ERA.referenceDir) == ERA["concepts/orientations/02"]
    )


def test_the_iri_is_the_base_and_the_encoded_key(write):
    file = write("a.json", json.dumps(topology({"id": "Süd #1", "lengthOfNetLinearElement": 1})))
    graph = tccs_rdf.lift(file, base="urn:x:").graph
    assert graph.value(URIRef("urn:x:S%C3%BCd%20%231"), DCTERMS.identifier) == Literal("Süd #1")


def test_parts_of_a_split_object_are_one_node_that_shows_them(demo):
    assert set(demo.objects(ID.W2, RDF.type)) == {ERA.Switch, OWN["infra#Switch"], OWN["eng#Switch"]}
    assert set(demo.objects(ID.W1, RDF.type)) - set(demo.objects(ID.W2, RDF.type)) == {OWN["tp#SimplePoint"]}


def test_two_objects_with_one_key_stay_two_nodes(station):
    graph = tccs_rdf.lift(station.repeat("infra:AC1").save()).graph
    assert len(set(graph.subjects(DCTERMS.identifier, Literal("AC1")))) == 2


@pytest.mark.long
def test_a_list_of_ten_thousand_keeps_its_order(write):
    posts = [{"pos": 10_000 - index, "kilometer": 1} for index in range(10_000)]
    data = {"kmAreas": [{"id": "a", "linearElementKm": [{"linearElement": "e", "kilometricPosts": posts}]}]}
    graph = tccs_rdf.lift(write("a.json", json.dumps(data))).graph
    members = Collection(graph, next(graph.objects(None, ERA.kilometricPosts)))
    assert [int(graph.value(post, ERA.pos)) for post in members] == list(range(10_000, 0, -1))


def test_editing_one_value_changes_one_triple(demo, station):
    edited = tccs_rdf.lift(
        station.set("infra:BG2_1/topologicalCoordinate", offsetFromOrigin=334000).save()
    ).graph
    assert [str(value) for _, _, value in set(edited) - set(demo)] == ["334.0"]
    assert len(set(demo) - set(edited)) == 1


def test_bytes_do_not_depend_on_file_names_or_order(cli, tmp_path):
    for index, path in enumerate(sorted(DEMO.iterdir(), reverse=True)):
        (tmp_path / f"{index}.xml").write_bytes(path.read_bytes())
    assert cli("lift", tmp_path).stdout == cli("lift", DEMO).stdout


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("option", "syntax"), [("ttl", "turtle"), ("nt", "nt"), ("jsonld", "json-ld"), ("xml", "xml")]
)
def test_each_format_gives_rdflib_the_same_graph(cli, station, option, syntax):
    folder = station.set("infra:W1", name='a "b" \\n <c> &\n\r\td"').save()
    expected = Graph().parse(data=tccs_rdf.lift(folder).graph.serialize(format="nt"), format="nt")
    assert Literal('a "b" \\n <c> &\n\r\td"') in expected.objects()
    assert isomorphic(
        Graph().parse(data=cli("lift", folder, "--format", option).stdout, format=syntax), expected
    )


def test_xml_and_json_give_the_same_graph(write):
    xml = f"""<infrastructure xmlns="https://erju.org/infra"><topoAreas><topoArea id="a" versionTimestamp="{STAMP}">
      <linearElements><linearElement id="e" lengthOfNetLinearElement="7"/></linearElements>
    </topoArea></topoAreas></infrastructure>"""
    data = topology({"id": "e", "lengthOfNetLinearElement": 7})
    graphs = [
        write("a.xml", xml),
        write("a.json", json.dumps(data)),
        write("b.json", json.dumps({"infra": data})),
    ]
    first, *others = (set(tccs_rdf.lift(file).graph) for file in graphs)
    assert others == [first, first]


def test_release_1_1_gives_the_graph_of_1_1_1(station, demo):
    station.set("infra:W1", leftBranch=None, rightBranch=None, pointLeft="L_W-T1", pointRight="L_W-T2")
    station.set("eng:BG1", etcsMVersion=None, m_version="v2_1").set(
        "tp:DPSG_W1", dependenciesType="Exclusive"
    )
    station.set("eng:Erlenau", id=None, onTopoArea="/infra/topoAreas[Erlenau]")
    station.trees["map"].getroot().tag = "{https://erju.org/map}mapMgmt"
    assert set(tccs_rdf.lift(station.save()).graph) == set(demo)


def test_controller_details_of_1_1_move_into_a_controller(station):
    station.remove("tp:CTL_MID").set("tp:OC_MID", rastaId="7", version=3)
    graph = tccs_rdf.lift(station.save()).graph
    assert graph.value(graph.value(ID.OC_MID, ERA.controlledBy), ERA.rastaId) == Literal("7")


def test_an_unknown_attribute_is_reported_with_the_nearest_name(cli, station):
    done = cli("lift", station.set("infra:W1", nmae="x").save())
    assert done.returncode == 1
    assert "Switch has no attribute 'nmae'; the nearest known name is 'name'" in done.stderr
    assert "/W1>" in done.stdout


def test_a_number_left_out_of_json_is_zero_with_a_warning(write):
    lifted = tccs_rdf.lift(write("a.json", json.dumps(topology({"id": "e"}))))
    assert float(lifted.graph.value(ID.e, ERA.lengthOfNetLinearElement)) == 0
    assert [(finding.rule, finding.severity) for finding in lifted.findings] == [("assumed-value", "warning")]


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    "reference",
    [
        "T1",
        "/infra/topoAreas[Erlenau]/linearElements[T1]",
        "/infrastructure/topoArea[Erlenau]/linearElements[T1]",
        "/1/1[Erlenau]/3[T1]",
        "/1/1[#0]/3[#8]",
        "linearElements[T1]",
        "3[T1]",
        "linearElements[#8]",
    ],
)
def test_every_form_of_reference_gives_the_same_graph(station, demo, reference):
    station.set("tp:DPS_W1_L/linearElementSection", onElement=reference)
    assert set(tccs_rdf.lift(station.save()).graph) == set(demo)


@pytest.mark.parametrize(
    "reference",
    ["/infra/topoAreas[Elsewhere]/linearElements[T1]", "netRelations[T1]", "/1/1[#0]/3[#99]", "t1"],
)
def test_a_path_that_leads_nowhere_dangles_though_its_key_exists(station, reference):
    graph = tccs_rdf.lift(station.set("tp:DPS_W1_L/linearElementSection", onElement=reference).save()).graph
    target = graph.value(graph.value(ID.DPS_W1_L, ERA.linearElementSection), ERA.onElement)
    assert target is not None
    assert (target, None, None) not in graph


@pytest.mark.sampled(1)
@pytest.mark.parametrize("rows", [[[0, 0, 1], [1, 1, 0]], [[0, 1, 0, 1], [1, 0, 1, 0]]])
def test_the_matrices_of_the_spec_pass_and_read_back_row_by_row(station, rows):
    station.without("aps", "oc")
    folder = (single_slip(station) if len(rows[0]) == 3 else station).save()
    answer = tccs_rdf.lift(folder).graph.query("""
        SELECT ?row ?drivable WHERE {
          ?group tccs:permittedState ?state ; era:driveProtectionSections ?section .
          ?state tccs:row ?row . ?section tccs:column ?column
          BIND (EXISTS { ?state tccs:drivableSection ?section } AS ?drivable)
        } ORDER BY ?row ?column""")
    assert [(int(row), int(bit.value)) for row, bit in answer] == [
        (i, bit) for i, row in enumerate(rows) for bit in row
    ]
    assert tccs_rdf.validate(folder).findings == ()


def test_an_input_is_never_overwritten(cli, station):
    folder = station.save()
    before = (folder / "tp.xml").read_bytes()
    assert cli("lift", folder, "-o", folder / "tp.xml").returncode == 2
    assert (folder / "tp.xml").read_bytes() == before


def test_an_identifier_on_a_node_outside_the_model_does_not_stop_keys_from_being_derived(write):
    data = write(
        "d.ttl",
        """@prefix era: <http://data.europa.eu/949/> . @prefix : <http://example.org/> .
        :t a era:LinearElement ; era:lengthOfNetLinearElement 100e0 .
        :leaflet a :Document ; <http://purl.org/dc/terms/identifier> "doc-1" .""",
    )
    assert tccs_rdf.validate(data).findings == ()
