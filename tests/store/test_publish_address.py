"""Publishing touches only the named graph."""

import pytest

import tccs_rdf
from tests.support import servers
from tests.support.paths import DEMO
from tests.support.rdf4j import REPOSITORY, Rdf4j

pytestmark = pytest.mark.sampled(0)

SERVICE = REPOSITORY + "/rdf-graphs/service"
OLD = {"urn:g": b"<urn:old> <urn:b> <urn:c> .\n", "urn:other": b"<urn:a> <urn:b> <urn:c> .\n"}


def publish(store, path, update=None):
    with servers.serving(store) as url:
        return tccs_rdf.publish(
            DEMO, store=url + path, graph="urn:g", update_endpoint=update and url + update
        )


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    "ending",
    [
        *("/statements", "/statements/", "//statements//", "/STATEMENTS", "/%73tatements", "/%2573tatements"),
        *(
            "%2Fstatements",
            "/statements;jsessionid=1",
            "/statements?infer=false",
            "/statements#",
            "/statements.ttl",
        ),
        *(
            "/rdf-graphs/../statements/.",
            "\\statements",
            "/statements ",
            "",
            "/rdf-graphs/other",
            "/namespaces",
        ),
        *(
            "/rdf-graphs/service" + rest
            for rest in (
                "?graph=urn:other",
                "?default",
                "?a=1&Default=",
                "?%67raph=urn:other",
                "?context=x",
                "#x",
            )
        ),
    ],
)
def test_an_address_that_means_something_else_is_refused_with_the_right_one(ending):
    store = Rdf4j(OLD)
    with pytest.raises(tccs_rdf.TccsError, match=rf"use --store http://127.0.0.1:\d+{SERVICE}$"):
        publish(store, REPOSITORY + ending)
    assert store.requests == []


@pytest.mark.parametrize(
    "path",
    [
        "/repositories/statements/rdf-graphs/service",
        "/statements/data",
        "/store/data",
        "/gsp?subgraph=1&key=default",
    ],
)
def test_an_address_that_only_looks_alike_is_taken(path):
    assert not tccs_rdf.publish(DEMO, store="http://127.0.0.1:9" + path, graph="urn:g", dry_run=True).refused


@pytest.mark.parametrize("graphs", [OLD, {}])
def test_an_unknown_address_that_ignores_the_name_fails_and_keeps_what_it_had(graphs):
    store = Rdf4j(graphs)
    with pytest.raises(tccs_rdf.TccsError, match="same triples for any graph"):
        publish(store, "/behind-a-proxy")
    assert store.graphs == graphs


@pytest.mark.parametrize(
    "graph",
    [
        "urn:x-arq:DefaultGraph",
        "urn:x-arq:DefaultGraphNode",
        "urn:x-arq:UnionGraph",
        "http://rdf4j.org/schema/rdf4j#nil",
        "http://www.openrdf.org/schema/sesame#nil",
    ],
)
def test_a_name_that_stands_for_the_default_graph_is_refused(graph):
    store = Rdf4j(OLD)
    with servers.serving(store) as url, pytest.raises(tccs_rdf.TccsError, match="no ordinary named graph"):
        tccs_rdf.publish(DEMO, store=url + "/ds/data", graph=graph)
    assert store.requests == []


def test_a_redirect_suggests_an_address_without_the_graph():
    with pytest.raises(tccs_rdf.TccsError, match="redirects to /moved/data, which"):
        publish(lambda request: (301, {"Location": "/moved" + request.path}, b""), "/data")


@pytest.mark.parametrize("update", [None, REPOSITORY + "/statements"])
def test_inferred_triples_are_neither_counted_nor_stored(update):
    store = Rdf4j(OLD)
    assert (
        publish(store, SERVICE, update).triples
        == store.graphs["urn:g"].count(b"\n")
        == len(tccs_rdf.lift(DEMO).graph)
    )
    assert store.graphs | {"urn:g": OLD["urn:g"]} == OLD


def test_only_explicit_triples_are_put_back():
    store = Rdf4j(OLD, keep=lambda body: b"".join(body.splitlines(keepends=True)[:100]))
    with pytest.raises(tccs_rdf.TccsError, match=r"the store holds 100\. The old graph has been put back"):
        publish(store, SERVICE)
    assert store.graphs == OLD


def test_no_spelling_of_oxigraphs_address_reaches_another_graph(tmp_path, write):
    with servers.oxigraph(tmp_path) as url:
        tccs_rdf.publish(DEMO, store=url + "/store", graph="urn:other")
        tccs_rdf.publish(DEMO, store=url + "/store/", graph="urn:g")
        for ending in ("/store#x", "/store/x", "/store?default"):
            with pytest.raises(tccs_rdf.TccsError, match=f"use --store {url}/store$"):
                tccs_rdf.publish(DEMO, store=url + ending, graph="urn:g")
        rows = tccs_rdf.query(
            write("q.rq", "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }"), endpoint=url + "/query"
        )
    assert sorted(str(row["g"]) for row in rows) == ["urn:g", "urn:other"]
