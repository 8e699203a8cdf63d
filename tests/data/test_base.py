"""IRIs by ERA's pattern: module, class in the plural, key."""

import json

import pytest
import rdflib

import tccs_rdf
from tests.support.paths import DEMO, FAULTY, FILL

MODULE = "http://data.europa.eu/949/functionalInfrastructure/"
BASE = MODULE + "{classes}"
NEW = {"target": "1.4.0", "fill": FILL}
SOURCES = {
    "all": [DEMO],
    "faulty": [FAULTY],
    **{name: [DEMO / f"{name}.xml"] for name in ("eng", "tp", "map", "oc")},
}


def classes(graph):
    """What stands for {classes} in the IRI of each class's keyed objects."""
    return {
        kind.rpartition("/")[2]: node.removeprefix(MODULE).partition("/")[0]
        for node, kind in graph.subject_objects(rdflib.RDF.type)
        if node.removeprefix(MODULE).count("/") == 1
    }


def test_the_class_is_in_the_plural_and_in_lower_camel_case():
    graph = tccs_rdf.lift(DEMO, base=BASE).graph
    assert (rdflib.URIRef(MODULE + "switches/W1"), rdflib.DCTERMS.identifier, rdflib.Literal("W1")) in graph
    assert classes(graph).items() >= {
        ("LinearElement", "linearElements"),
        ("ETCSMarker", "etcsMarkers"),
        ("AreaOfControl", "areasOfControl"),
        ("TrainDetector", "trainDetectors"),
        ("oc#OcTopology", "ocTopologies"),
        ("GeometryArea", "topoAreas"),
    }


@pytest.mark.parametrize(
    ("name", "plural"),
    [
        ("Overpass", "overpasses"),
        ("Points", "points"),
        ("ChannelData", "channelData"),
        ("Relay", "relays"),
        ("RBC", "rbcs"),
        ("BoxOffice", "boxOffices"),
    ],
)
def test_a_users_class_gets_its_plural_too(write, name, plural):
    struct = {"name": name, "attrs": [{"name": "id", "dataType": "string", "key": "global"}]}
    model = write("x.json", json.dumps({"prefix": "x", "structs": [struct]}))
    graph = tccs_rdf.lift(write("a.xml", f'<{name} id="a/1"/>'), models=model, base=BASE).graph
    assert set(graph.subjects()) == {rdflib.URIRef(f"{MODULE}{plural}/a%2F1")}


def test_in_another_release_the_class_is_that_of_the_release():
    assert classes(tccs_rdf.lift(DEMO, base=BASE, **NEW).graph).items() >= {
        ("TrainDetectionSystem", "trainDetectionSystems"),
        ("FoulingSection", "foulingSections"),
        ("GeometryArea", "geometryAreas"),
        ("LinearElementGeometry", "linearElementGeometries"),
    }


@pytest.mark.long
@pytest.mark.parametrize("options", [{}, NEW], ids=["1.1.1", "1.4.0"])
def test_the_graph_conforms_and_is_the_same_by_area(options):
    graph = tccs_rdf.lift(DEMO, base=BASE, **options).graph
    assert tccs_rdf.validate(graph).findings == tccs_rdf.validate(DEMO, base=BASE, **options).findings == ()
    assert set(tccs_rdf.lift(DEMO, base=BASE, by_area=True, **options).graph) == set(graph)


@pytest.mark.long
def test_the_faults_are_the_same():
    plain, patterned = (
        [(f.rule, f.object, f.line, f.message) for f in tccs_rdf.validate(FAULTY, **base).findings]
        for base in ({}, {"base": BASE})
    )
    assert sorted(patterned) == sorted(plain)


def test_files_that_are_lifted_apart_join_up():
    apart = [tccs_rdf.lift(file, base=BASE).graph for file in DEMO.iterdir()]
    assert {triple for graph in apart for triple in graph} == set(tccs_rdf.lift(DEMO, base=BASE).graph)


@pytest.mark.long
@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("told", [{}, {"base": BASE}], ids=["base not given", "base given"])
def test_the_graph_converts_and_compares_with_dangling_references_too(tmp_path, source, target, told):
    graph = tccs_rdf.lift(*SOURCES[source], base=BASE, target=target).graph
    assert tccs_rdf.diff(tccs_rdf.lift(*SOURCES[source], target=target).graph, graph, **told) == ()
    assert tccs_rdf.convert(graph, to="xml", output=tmp_path, target=target, **told).complete
    assert set(tccs_rdf.lift(tmp_path, base=BASE, target=target).graph) == set(graph)


def test_the_way_back_from_1_4_0_gives_the_same_iris():
    back = tccs_rdf.lift(tccs_rdf.lift(DEMO, base=BASE, **NEW).graph, base=BASE, target="1.1.1").graph
    keyed = [
        set(graph.subjects(rdflib.DCTERMS.identifier))
        for graph in (back, tccs_rdf.lift(DEMO, base=BASE).graph)
    ]
    assert keyed[0] == keyed[1]


def test_another_word_in_braces_is_refused():
    with pytest.raises(tccs_rdf.TccsError, match=r"only \{classes\} may stand in braces"):
        tccs_rdf.lift(DEMO, base=MODULE + "{class}/")
