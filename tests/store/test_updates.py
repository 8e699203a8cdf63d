"""Updates that fail, take long or meet the store's own shapes, on the stand-in for RDF4J."""

import time

import pytest

import tccs_rdf
from tests.support import servers
from tests.support.paths import DEMO
from tests.support.rdf4j import REPOSITORY, Rdf4j

OLD = {"urn:g": b"<urn:old> <urn:b> <urn:c> .\n"}
ID = "https://w3id.org/tccs-rdf/id/"
SH = "http://www.w3.org/ns/shacl#"
REPORT = f"""
_:report <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <{SH}ValidationReport> .
_:report <http://rdf4j.org/schema/rdf4j#truncated> "true"^^<http://www.w3.org/2001/XMLSchema#boolean> .
_:report <{SH}result> _:a .
_:a <{SH}focusNode> <{ID}T1> .
_:a <{SH}resultPath> <http://data.europa.eu/949/name> .
_:a <{SH}sourceConstraintComponent> <{SH}MinCountConstraintComponent> .
_:a <{SH}sourceShape> _:shape .
_:shape <{SH}minCount> "1"^^<http://www.w3.org/2001/XMLSchema#integer> .
_:report <{SH}result> _:b .
_:b <{SH}focusNode> <{ID}BG2_1/topologicalCoordinate> .
_:b <{SH}resultMessage> "Liegt zu nah am Prüfpunkt" .
_:b <{SH}resultSeverity> <{SH}Warning> .
_:b <{SH}sourceConstraintComponent> <{SH}MinInclusiveConstraintComponent> .
_:b <{SH}sourceShape> <urn:shapes:distance> <http://rdf4j.org/schema/rdf4j#SHACLShapeGraph> .
"""


def is_copy(request):
    return request.command == "POST" and b"update=COPY" in request.body


def where(url, staged=True):
    repository = url + REPOSITORY
    update = ("--update-endpoint", repository + "/statements") if staged else ()
    return "--store", repository + "/rdf-graphs/service", "--graph", "urn:g", *update


def refusing(store, when, status=409):
    kind = {"Content-Type": "application/shacl-validation-report+n-quads;charset=ISO-8859-1"}
    return lambda request: (status, kind, REPORT.encode("latin-1")) if when(request) else store(request)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("status", "at"), [(409, "one PUT"), (409, "staging"), (500, "COPY")])
def test_a_refusal_by_the_stores_shapes_is_shown_as_findings(cli, status, at):
    store = Rdf4j(OLD)
    with servers.serving(
        refusing(store, is_copy if at == "COPY" else lambda r: r.command == "PUT", status)
    ) as url:
        done = cli("publish", "data/demo", *where(url, at != "one PUT"), "--fail-on", "never")
    line = (DEMO / "infra.xml").read_text("utf-8").partition('<linearElement id="T1"')[0].count("\n") + 1
    assert (done.returncode, store.graphs) == (1, OLD)
    assert (
        f"infra.xml:{line}  violation  store-refusal\n  LinearElement T1: name does not meet sh:minCount 1."
        in done.stdout
    )
    assert (
        "BG2_1 of balise group BG2: Liegt zu nah am Prüfpunkt. The store's shape <urn:shapes:distance> refuses this."
        in done.stdout
    )
    assert "cut its report short" in done.stderr


@pytest.mark.long
@pytest.mark.parametrize("by_area", [False, True])
def test_a_program_gets_the_stores_findings(by_area):
    with servers.serving(refusing(Rdf4j(OLD), lambda r: r.command == "PUT")) as url:
        done = tccs_rdf.publish(DEMO, store=where(url)[1], graph="urn:g", by_area=by_area)
    assert (done.refused, done.triples) == (True, 0)
    assert {(f.rule, f.severity, f.object) for f in done.findings} == {
        ("store-refusal", "violation", "T1"),
        ("store-refusal", "warning", "BG2_1"),
    }


@pytest.mark.long
@pytest.mark.parametrize("failure", ["silence", "cut", 504])
def test_a_copy_that_may_still_run_is_not_repeated_and_keeps_its_source(cli, failure):
    store, copies = Rdf4j(OLD), []

    def answer(request):
        if not is_copy(request):
            return store(request)
        copies.append(request)
        time.sleep(2.5 if failure == "silence" else 0)
        return (504, {}, b"") if failure == 504 else None

    with servers.serving(answer) as url:
        done = cli("publish", DEMO, *where(url), "--timeout", 2)
    [staging] = store.graphs.keys() - OLD.keys()
    assert (done.returncode, len(copies), "may still be running" in done.stderr) == (2, 1, True)
    assert f"the staging graph <{staging}> is left" in done.stderr


@pytest.mark.long
@pytest.mark.parametrize("path", ["/ds/data", "/graphs"])
def test_where_copy_fails_as_on_fuseki_4_5_an_atomic_put_takes_its_place(cli, path):
    store = Rdf4j(OLD)

    def answer(request):
        if request.command != "POST":
            request.path = request.path.replace(path, REPOSITORY + "/rdf-graphs/service")
        response = (500, {}, b"ConcurrentModificationException") if is_copy(request) else store(request)
        return *response[:2], response[2].replace(b"<urn:inferred> <urn:b> <urn:c> .\n", b"")

    with servers.serving(answer) as url:
        done = cli(
            "publish",
            DEMO,
            "--store",
            url + path,
            "--graph",
            "urn:g",
            "--update-endpoint",
            url + "/ds/update",
        )
    is_atomic = path == "/ds/data"
    assert (done.returncode, list(store.graphs), store.graphs == OLD) == (
        0 if is_atomic else 2,
        ["urn:g"],
        not is_atomic,
    )
    assert "ConcurrentModificationException" in done.stderr
