"""A query that works on files works on an endpoint, and an answer that may mislead says so."""

import json
import re
from urllib.parse import parse_qs

import pytest

import tccs_rdf
from tests.support import servers
from tests.support.paths import DEMO, FILL, ROOT
from tests.support.release_1_4 import as_others_write

DEMO_GRAPH = "urn:test:queries"


def values(answer):
    """Numbers by value, since a store respells them."""
    rows = answer if isinstance(answer, list) else [dict(enumerate(triple)) for triple in answer]
    return [{name: term.toPython() for name, term in row.items()} for row in rows]


def in_any_order(answer):
    return sorted(repr(sorted(row.items())) for row in values(answer))


def on(store, graph=DEMO_GRAPH):
    return "--endpoint", store.url + store.queries, *(("--graph", graph) if graph else ())


@pytest.mark.sampled(4)
@pytest.mark.parametrize("name", sorted(path.stem for path in (ROOT / "queries").glob("*.rq")))
def test_a_named_query_has_the_same_rows_on_a_store_as_over_files(queried, name):
    remote = tccs_rdf.query(name, **queried.asked(DEMO_GRAPH))
    assert in_any_order(remote) == in_any_order(tccs_rdf.query(name, DEMO)) != []


@pytest.mark.long
def test_a_named_query_finds_rdf_of_another_tool_on_a_store(cli, store, write):
    theirs = write("theirs.nt", as_others_write(tccs_rdf.lift(DEMO).graph).serialize(format="nt"))
    done = cli("publish", theirs, *store.where("urn:theirs"), "--fail-on", "never", env=store.env)
    assert done.returncode == 0, done.stderr
    assert tccs_rdf.query("balises", **store.asked("urn:theirs")) == tccs_rdf.query("balises", DEMO)


@pytest.mark.long
def test_a_named_query_finds_data_of_release_1_4_0_on_a_store(cli, store):
    where = [*store.where("urn:new"), "--target", "1.4.0"]
    assert cli("publish", DEMO, *where, env=store.env).returncode == 1
    assert cli("publish", DEMO, *where, "--fill", FILL, env=store.env).returncode == 0
    assert any(
        row["class"].endswith("/FoulingSection")
        for row in tccs_rdf.query("inventory", **store.asked("urn:new"))
    )
    assert tccs_rdf.query("dps-states", **store.asked("urn:new")) == tccs_rdf.query("dps-states", DEMO)


@pytest.mark.long
@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?x ?y { ?point era:x ?x ; era:y ?y } ORDER BY DESC(?y) ?x",
        "SELECT DISTINCT * WHERE { [] era:y ?y } ORDER BY ?y LIMIT 7 OFFSET 3",
        "SELECT ?z (MAX(?y) AS ?most) (COUNT(*) AS ?n) { ?point era:y ?y ; era:z ?z } GROUP BY ?z ORDER BY ?z",
        "SELECT (SUM(DISTINCT ?y) AS ?sum) (MIN(?y) + 1 AS ?least) { [] era:y ?y FILTER (?y = 5599993.87e0) }",
        "SELECT ?y { { SELECT (MIN(?v) AS ?y) { [] era:y ?v FILTER (?v > 5599993) } } }",
        "SELECT ((?y / 3e0) AS ?third) ?name { ?p era:y ?y OPTIONAL { ?p era:name ?name } } ORDER BY ?y # (end",
        "SELECT ?value { ?point era:x ?x ; ?p ?value FILTER (?x = 500593.79e0 && isLiteral(?value)) } ORDER BY ?p",
        "SELECT ?is { ?relation era:isOnOriginOfElementA ?is } ORDER BY ?relation",
        "# INSERT is no part of this\nPREFIX drop: <http://data.europa.eu/949/> SELECT ?y { [] drop:y ?y } ORDER BY ?y",
        "PREFIX era: <http://purl.org/dc/terms/> SELECT ?key { [] era:identifier ?key } ORDER BY ?key LIMIT 3",
    ],
)
def test_a_users_query_needs_no_prefixes_and_gets_every_digit(queried, write, text):
    query = write("q.rq", text)
    assert (
        values(tccs_rdf.query(query, **queried.asked(DEMO_GRAPH)))
        == values(tccs_rdf.query(query, DEMO))
        != []
    )


def test_constructed_doubles_keep_their_digits_and_their_datatype(queried, write):
    query = write("q.rq", "CONSTRUCT { ?point era:y ?y ; era:z 0.5 } { ?point era:y ?y }")
    remote = tccs_rdf.query(query, **queried.asked(DEMO_GRAPH))
    assert in_any_order(remote) == in_any_order(tccs_rdf.query(query, DEMO))
    assert 5599993.87 in {value.toPython() for value in remote.objects()}


@pytest.mark.parametrize(("kind", "truth"), [("Derailer", True), ("Tunnel", False)])
def test_an_endpoint_answers_ask_with_a_truth_value(queried, write, kind, truth):
    query = write("q.rq", f"ASK {{ ?object a <http://data.europa.eu/949/{kind}> }}")
    assert tccs_rdf.query(query, endpoint=queried.url + queried.queries, graph="urn:test:queries") is truth


def test_the_slice_query_runs_unchanged_on_a_published_ontology(cli, store):
    assert (
        cli(
            "publish", ROOT / "ontology" / "tccs.ttl", *store.where("urn:test:ontology"), env=store.env
        ).returncode
        == 0
    )
    query = ROOT / "queries" / "slice" / "terms.rq"
    remote = tccs_rdf.query(query, endpoint=store.url + store.queries, graph="urn:test:ontology")
    assert {row["node"] for row in remote} == {
        row["node"] for row in tccs_rdf.query(query, ROOT / "ontology" / "tccs.ttl")
    }


def test_an_answer_that_the_server_cuts_short_says_so_and_fails(cli, queried, write):
    query, is_cut = write("all.rq", "SELECT * { ?s ?p ?o }"), queried.name == "virtuoso"
    done = cli("query", query, *on(queried))
    assert ("warning: the server cut its answer short" in done.stderr, done.returncode) == (is_cut, is_cut)
    if is_cut:
        with pytest.raises(tccs_rdf.TccsError, match="cut its answer short"):
            tccs_rdf.query(query, **queried.asked(DEMO_GRAPH))
    done = cli(
        "query", write("all.rq", "CONSTRUCT { ?s ?p ?o } { ?s ?p ?o FILTER (isIRI(?o)) }"), *on(queried)
    )
    assert "cut" not in done.stderr
    done = cli(
        "query", write("all.rq", "CONSTRUCT { ?s ?p ?o, 1 } { ?s ?p ?o FILTER (isIRI(?o)) }"), *on(queried)
    )
    assert ("cut" in done.stderr) == is_cut


def test_an_answer_of_just_the_limits_size_is_whole(cli, queried, write):
    query = write("q.rq", f"SELECT ?s ?p FROM <{DEMO_GRAPH}> {{ ?s ?p ?o }} LIMIT 2000 # all")
    done = cli("query", query, *on(queried, None))
    assert (done.returncode, done.stderr, len(done.stdout.splitlines())) == (0, "", 2002)


def test_a_graph_that_is_absent_gets_a_warning(cli, queried, write):
    done = cli("query", "blockers", *on(queried, "urn:test:mistyped"))
    assert "warning: " in done.stderr and "the graph <urn:test:mistyped> is absent or empty" in done.stderr
    query = write("q.rq", "PREFIX g: <urn:test:> SELECT (COUNT(*) AS ?n) { GRAPH g:none { ?s ?p ?o } }")
    assert "the graph g:none is absent or empty" in cli("query", query, *on(queried, None)).stderr
    assert cli("query", "blockers", *on(queried)).stderr == ""
    assert cli("query", write("q.rq", "ASK { GRAPH ?s { ?a ?b ?c } }"), *on(queried, None)).stderr == ""


def test_an_empty_default_graph_gets_a_warning_that_names_the_others(cli, queried):
    done = cli("query", "blockers", *on(queried, None))
    # Virtuoso merges its graphs, as RDF4J does.
    is_merged = queried.name == "virtuoso"
    assert ("the default graph is empty" in done.stderr and "; it has <urn:" in done.stderr) != is_merged


def table(*values, datatype="integer"):
    kind = {"type": "literal", "datatype": f"http://www.w3.org/2001/XMLSchema#{datatype}"}
    rows = [{"n": kind | {"value": str(value)}} for value in values]
    return 200, {}, json.dumps({"head": {"vars": ["n"]}, "results": {"bindings": rows}}).encode()


def asking(cli, write, answer):
    def endpoint(request):
        text = parse_qs(request.body.decode())["query"][0]
        return (200, {}, b'{"head": {}, "boolean": true}') if "ASK" in text else answer(text)

    with servers.serving(endpoint) as url:
        return cli("query", write("q.rq", "SELECT ?n { ?s ?p ?n }"), "--endpoint", url)


@pytest.mark.parametrize(
    ("count", "code", "words"),
    [
        (table(1500), 1, "cut its answer short"),
        ((400, {}, b""), 0, "may have been cut short"),
        (table(1000), 0, ""),
    ],
)
def test_a_limit_that_the_server_does_not_mention_is_looked_for(cli, write, count, code, words):
    done = asking(cli, write, lambda text: count if "COUNT" in text else table(*range(1000)))
    assert (done.returncode, words in done.stderr, bool(done.stderr)) == (code, True, bool(words))


@pytest.mark.parametrize("more", [(400, {}, b"no"), table(10109.2, datatype="double")])
def test_rounded_numbers_that_cannot_be_had_in_full_are_refused(cli, write, more):
    done = asking(
        cli,
        write,
        lambda text: more if "STR" in text else table(0.3 if "0.1e0" in text else 10109.2, datatype="double"),
    )
    assert (done.returncode, done.stdout, "cannot be had in full" in done.stderr) == (2, "", True)


@pytest.mark.parametrize(
    ("headers", "body", "words"),
    [
        ({"X-SQL-State": "S1TAT"}, table(1)[2], "limit of time"),
        ({}, table(1, 2)[2][:-20], "or is cut short"),
        ({"Content-Type": "text/html"}, b"<html>Please log in", "(text/html) is not SPARQL results"),
        ({}, b"[]", "is not SPARQL results"),
    ],
)
def test_an_answer_that_is_none_is_an_error(cli, write, headers, body, words):
    done = asking(cli, write, lambda _: (200, headers, body))
    assert (done.returncode, done.stdout, words in done.stderr) == (2, "", True)


def test_the_context_of_an_answer_in_json_ld_is_not_fetched(cli, write):
    fetched = []
    with servers.serving(fetched.append) as url:
        body = json.dumps({"@context": url, "@id": "urn:a"}).encode()
        done = asking(cli, write, lambda _: (200, {"Content-Type": "application/ld+json"}, body))
    assert (done.returncode, fetched) == (2, [])


@pytest.mark.long
def test_what_is_lost_on_the_way_to_another_release_fails_a_query_on_a_store_as_on_files(
    cli, queried, tmp_path
):
    file = tmp_path / "demo.ttl"
    cli("lift", DEMO, "--target", "1.4.0", "--fill", FILL, "-o", file)
    assert cli("publish", file, *queried.where("urn:lossy"), env=queried.env).returncode == 0
    over_files = cli("query", "dps-states", file, "--target", "1.1.1")
    on_store = cli("query", "dps-states", *on(queried, "urn:lossy"), "--target", "1.1.1")
    assert (on_store.returncode, on_store.stdout) == (over_files.returncode, over_files.stdout)
    assert on_store.returncode == 1


@pytest.mark.long
@pytest.mark.parametrize(("path", "sent"), [("/rdf4j-server/repositories/x", ["false"]), ("/query", None)])
def test_rdf4j_is_told_to_leave_out_inferred_triples(write, path, sent):
    forms = []

    def endpoint(request):
        forms.append(parse_qs(request.body.decode()))
        return 200, {}, b'{"head": {}, "boolean": true}'

    with servers.serving(endpoint) as url:
        assert tccs_rdf.query(write("q.rq", "ASK { ?s ?p ?o }"), endpoint=url + path) is True
    assert [form.get("infer") for form in forms] == [sent, sent]


def test_the_union_of_blockers_stays_in_a_subquery_since_rdf4j_is_slow_otherwise():
    outer = re.sub(r"(?s)\{ SELECT .*\n  \} \}", "", (ROOT / "queries" / "blockers.rq").read_text("utf-8"))
    assert ("UNION" in outer, "ORDER BY" in outer) == (False, True)
