"""Named graphs are one graph to every job but a query."""

import pytest
import rdflib

import tccs_rdf
from tests.support.paths import DEMO
from tests.support.yard import SHAPES, YARD

TRIG = f"@prefix ex: <{YARD}> . ex:a ex:in 0 . ex:west {{ ex:t1 a ex:Track }} ex:east {{ ex:s1 a ex:Signal ; ex:on [] }}"


@pytest.fixture(params=["trig", "nquads", "json-ld", "Dataset", "ConjunctiveGraph", "second process"])
def graphs(request, write, monkeypatch):
    if request.param == "second process":
        monkeypatch.setattr("tccs_rdf.rdf.reserialize._LARGE", 0)
        return write("data.trig", TRIG)
    dataset = getattr(rdflib, request.param, rdflib.Dataset)()
    dataset.parse(data=TRIG, format="trig")
    ending = {"trig": "trig", "nquads": "nq", "json-ld": "jsonld"}.get(request.param)
    return write(f"data.{ending}", dataset.serialize(format=request.param)) if ending else dataset


def test_named_graphs_are_all_read_and_a_query_tells_them_apart(graphs, write, caplog):
    def rows(query):
        found = tccs_rdf.query(write("q.rq", f"PREFIX ex: <{YARD}> {query}"), graphs)
        return sorted(tuple(str(term).removeprefix(YARD) for term in row.values()) for row in found)

    assert len(tccs_rdf.lift(graphs).graph) == 4
    assert len(tccs_rdf.validate(graphs, shapes=write("s.ttl", SHAPES)).findings) == 1
    assert rows("SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g") == [
        ("east", "2"),
        ("west", "1"),
    ]
    assert rows("SELECT ?s FROM ex:east { ?s a ?t }") == [("s1",)]
    assert rows("SELECT ?s FROM NAMED ex:west { GRAPH ?g { ?s a ?t } }") == [("t1",)]
    assert rows("SELECT ?s { ?s a ?t }") == [("s1",), ("t1",)]
    assert rows("SELECT ?s { ?s ex:on ?blank GRAPH ex:east { ?s ex:on ?blank } }") == [("s1",)]
    assert caplog.text == ""


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * FROM <urn:g> { ?s ?p ?o }",
        "SELECT * { GRAPH ?g { ?s ?p ?o } }",
        "ASK { GRAPH era:g { ?s ?p ?o } }",
    ],
)
def test_a_graph_that_the_files_lack_gets_a_warning(write, caplog, query):
    assert not tccs_rdf.query(write("q.rq", query), DEMO / "map.xml")
    assert "the inputs have no graph" in caplog.text


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
def test_a_shape_that_looks_into_a_named_graph_is_refused_by_name(write, engine):
    shapes = (
        f'{SHAPES} ex:S sh:sparql [ sh:select "SELECT $this {{ GRAPH <{YARD}east> {{ $this a ?t }} }}" ] .'
    )
    with pytest.raises(tccs_rdf.TccsError, match=f"the shape <{YARD}S> uses GRAPH"):
        tccs_rdf.validate(write("data.trig", TRIG), shapes=write("s.ttl", shapes), engine=engine)
