"""Graphs on oxrdflib, as a result and as input."""

import logging

import pytest
import rdflib

import tccs_rdf
from tests.support.paths import DEMO, FAULTY, FILL, ROOT

ERA = rdflib.Namespace("http://data.europa.eu/949/")


@pytest.fixture(scope="module")
def lifted():
    return tccs_rdf.lift(DEMO)


@pytest.mark.parametrize("name", ["balises", "dps-states", "inventory"])
def test_the_fast_graph_answers_as_the_exact_one(lifted, name):
    text = (ROOT / "queries" / f"{name}.rq").read_text("utf-8")
    fast, exact = (
        sorted(repr([cell is not None and cell.toPython() for cell in row]) for row in graph.query(text))
        for graph in (lifted.fast_graph, lifted.graph)
    )
    assert fast == exact != []


def test_the_fast_graph_knows_the_prefixes_and_leaves_the_exact_one_exact(lifted):
    [(code,)] = lifted.fast_graph.query("SELECT ?code { ?map era:epsg ?code }")
    assert (code.datatype, type(lifted.fast_graph.store).__name__) == (rdflib.XSD.integer, "OxigraphStore")
    assert [code.datatype for code in lifted.graph.objects(None, ERA.epsg)] == [rdflib.XSD.unsignedInt]


@pytest.mark.long
@pytest.mark.parametrize("options", [{}, {"target": "1.4.0", "fill": FILL}])
def test_a_graph_on_oxrdflib_is_good_input_with_a_note(options, caplog):
    exact = tccs_rdf.lift(DEMO, **options)
    with caplog.at_level(logging.INFO, "tccs_rdf"):
        assert tccs_rdf.validate(exact.fast_graph).findings == ()
    assert "xsd:unsignedInt from xsd:integer" in caplog.text
    assert tccs_rdf.diff(exact.graph, exact.fast_graph) == ()
    assert set(tccs_rdf.lift(exact.fast_graph).graph) == set(exact.graph)


def test_its_faults_are_those_of_the_exact_graph():
    lifted = tccs_rdf.lift(FAULTY)
    assert tccs_rdf.validate(lifted.fast_graph).findings == tccs_rdf.validate(lifted.graph).findings != ()


def test_widened_types_in_another_graph_stay_violations(lifted):
    copy = rdflib.Graph()
    copy += lifted.fast_graph
    assert {finding.rule for finding in tccs_rdf.validate(copy).findings} == {"value-type"}


@pytest.mark.parametrize("kind", [rdflib.Dataset, rdflib.ConjunctiveGraph])
def test_a_data_set_on_oxrdflib_keeps_its_named_graphs(lifted, write, kind):
    dataset = kind(store="Oxigraph")
    dataset.addN((*triple, rdflib.Graph(dataset.store, rdflib.URIRef("urn:g"))) for triple in lifted.graph)
    dataset.add((rdflib.URIRef("urn:a"), rdflib.URIRef("urn:b"), rdflib.BNode()))
    [row] = tccs_rdf.query(write("q.rq", "SELECT * { GRAPH ?g { ?map era:epsg ?code } }"), dataset)
    assert (str(row["g"]), row["code"].datatype) == ("urn:g", rdflib.XSD.unsignedInt)
    assert len(tccs_rdf.lift(dataset).graph) == len(lifted.graph) + 1


def test_values_that_rdflib_would_change_are_read_as_the_store_has_them():
    graph, texts = rdflib.Graph("Oxigraph"), {"boolean": "yes", "dateTime": "2026-03-02T09:00:00.123456789Z"}
    lines = (f'<urn:a> <urn:b> "{text}"^^<{rdflib.XSD[kind]}> .\n' for kind, text in texts.items())
    graph.parse(data="".join(lines), format="ox-nt")
    assert {str(value) for value in tccs_rdf.lift(graph).graph.objects()} == set(texts.values())
