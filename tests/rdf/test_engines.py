"""The fast engine against TopBraid and pySHACL."""

import math
import random

import pytest
from rdflib import RDF, SH

import tccs_rdf
from tests.support.all_cases import BREAKING
from tests.support.eu_shapes import PUBLISHERS_TURTLE, SETS
from tests.support.one_rule import needs_facts, written_alone
from tests.support.paths import DEMO, FAULTY, ROOT
from tests.support.topbraid import cases_as_one_graph, joined, results_by, topbraid_report

PREFIXES = f"@prefix sh: <{SH}> . @prefix rdf: <{RDF}> . @prefix : <urn:x:> .\n"
SHIPPED = sorted((ROOT / "shapes").rglob("*.ttl"))
COUNTS = {"core-1.3": 385, "eng-1.3": 975, "eng-1.4": 3046}


def faults(report):
    return sorted((f.rule, f.severity, f.focus, f.file, f.line) for f in report.findings)


@pytest.mark.parametrize("name", SETS)
@pytest.mark.long
def test_the_eus_shapes_give_topbraids_results(shared, tmp_path, name):
    # Blank nodes get other labels in each engine, so they are given IRIs first.
    data = tmp_path / "data.ttl"
    data.write_text(
        tccs_rdf.lift(PUBLISHERS_TURTLE).graph.skolemize().serialize(format="nt"), encoding="utf-8"
    )
    compared = SH.focusNode, SH.sourceConstraintComponent, SH.resultPath
    theirs = results_by(topbraid_report(data, joined(SETS[name], tmp_path / "shapes.ttl")), *compared)
    assert results_by(tccs_rdf.validate(data, shapes=SETS[name]).graph, *compared) == theirs
    assert len(tccs_rdf.validate(PUBLISHERS_TURTLE, shapes=SETS[name]).findings) == COUNTS.get(
        name, theirs.total()
    )


@pytest.mark.long
def test_three_engines_report_the_same_on_the_faulty_demo(cli, write, tmp_path):
    data, shapes = write("data.ttl", cli("lift", FAULTY).stdout), joined(SHIPPED, tmp_path / "shapes.ttl")
    compared = SH.focusNode, SH.sourceShape, SH.value, SH.resultSeverity
    expected = results_by(topbraid_report(data, shapes), *compared)
    assert expected.total() == 9
    for engine in ("fast", "pyshacl"):
        assert results_by(tccs_rdf.validate(data, shapes=shapes, engine=engine).graph, *compared) == expected


@pytest.mark.long
@pytest.mark.parametrize("batch", range(8))
def test_topbraid_agrees_on_every_failing_case(tmp_path, batch):
    """A batch runs only the rules of its own cases. The facts are slow, so the rules that need them stay together."""
    size = math.ceil(len(BREAKING) / 8)
    cases = sorted(BREAKING, key=lambda case: (needs_facts(case.rule), case.rule))[batch * size :][:size]
    data = cases_as_one_graph(cases, tmp_path)
    shapes = written_alone({case.rule for case in cases}, tmp_path / "shapes.ttl")
    theirs = results_by(topbraid_report(data, shapes), SH.focusNode, SH.sourceShape)
    assert theirs.total() >= len(cases)
    assert results_by(tccs_rdf.validate(data, shapes=shapes).graph, SH.focusNode, SH.sourceShape) == theirs


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.long
def test_both_engines_find_the_same_random_faults(station, seed):
    chance = random.Random(seed)
    places = [
        (e, name) for _, tree in sorted(station.trees.items()) for e in tree.iter() for name in e.attrib
    ]
    for element, name in chance.sample(places, 60):
        alike = [other.get(n) for other, n in places if n == name and other.get(n)]
        element.set(name, chance.choice([*chance.choices(alike, k=6), "0", "x", "99999999"]))
    for element, _ in chance.sample(places, 4):
        element.getparent() is None or element.getparent().remove(element)
    fast = faults(tccs_rdf.validate(station.save()))
    assert len({fault[0] for fault in fast}) > 8
    assert faults(tccs_rdf.validate(station.folder, engine="pyshacl")) == fast


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "shapes",
    [
        ":S sh:targetNode :c0 ; sh:property [ sh:path ( [ sh:zeroOrMorePath rdf:rest ] rdf:first ) ; sh:maxInclusive 9998 ] .",
        ":S sh:targetNode :c0 ; sh:property [ sh:path rdf:first ; sh:maxInclusive 9998 ], [ sh:path rdf:rest ; sh:node :S ] .",
        ':S sh:targetNode :c0 ; sh:sparql [ sh:select "SELECT $this { $this rdf:rest*/rdf:first ?n FILTER (?n > 9998) }" ] .',
        ":s0 sh:targetNode :c0 . :s10000 sh:class :None ."
        + "".join(f":s{n} sh:node :s{n + 1} ." for n in range(10_000)),
    ],
    ids=["path", "recursive shape", "sparql", "chain of shapes"],
)
def test_a_fault_ten_thousand_steps_away_is_found(write, shapes):
    cells = "".join(
        f":c{n} rdf:first {n} ; rdf:rest {f':c{n + 1}' if n < 9999 else 'rdf:nil'} .\n" for n in range(10_000)
    )
    report = tccs_rdf.validate(
        write("data.ttl", PREFIXES + cells), shapes=write("shapes.ttl", PREFIXES + shapes)
    )
    assert [finding.focus for finding in report.findings] == ["urn:x:c0"]


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize(
    "query",
    ["{ SERVICE <http://127.0.0.1:9/> { ?this ?p ?o } }", "FROM <http://127.0.0.1:9/> { ?this ?p ?o }"],
)
def test_shapes_cannot_make_an_engine_fetch_data(write, engine, query):
    shapes = write(
        "shapes.ttl", f'{PREFIXES}:S sh:class :C ; sh:target [ sh:select "SELECT ?this {query}" ] .'
    )
    with pytest.raises(tccs_rdf.TccsError, match="never followed"):
        tccs_rdf.validate(DEMO, shapes=shapes, engine=engine)


def test_a_misspelt_constraint_is_pointed_out(cli, write):
    shapes = write(
        "shapes.ttl", PREFIXES + ":S sh:targetNode :a ; sh:property [ sh:path :p ; sh:minCont 1 ] ."
    )
    assert "'minCount'" in cli("validate", DEMO, "--shapes", shapes).stderr


@pytest.mark.parametrize("option", ["--shapes", "--also-shapes"])
@pytest.mark.parametrize(("scheme", "is_idle"), [("http", False), ("https", True)])
def test_shapes_with_no_target_in_the_data_are_pointed_out(cli, write, option, scheme, is_idle):
    target = f"<urn:s> <http://www.w3.org/ns/shacl#targetClass> <{scheme}://data.europa.eu/949/Switch> ."
    done = cli("validate", DEMO / "infra.xml", option, write("shapes.ttl", target))
    assert ("they check nothing" in done.stderr) == is_idle


RULES = """
    :Second sh:order 2 ; sh:targetSubjectsOf :half ; sh:rule [ a sh:SPARQLRule ; sh:construct
        "CONSTRUCT { $this <urn:x:small> ?n ; <urn:x:none> ?unbound } WHERE { $this <urn:x:half>/<urn:x:is> ?n FILTER (?n < 2) }" ] .
    :First sh:order 1 ; sh:targetSubjectsOf :size ; sh:rule [ a sh:SPARQLRule ; %s sh:construct
        "CONSTRUCT { $this <urn:x:half> [ <urn:x:is> ?half ] } WHERE { $this <urn:x:size> ?n BIND (?n / 2 AS ?half) }" ] .
    :Small sh:targetSubjectsOf :small, :none ; sh:class :None . :Any a sh:NodeShape ."""


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize(
    ("more", "found"),
    [
        ("", ["urn:x:a"]),
        ("sh:deactivated true ;", []),
        ("sh:condition :Any ;", ["urn:x:a"]),
        ("sh:condition :Any, [ sh:hasValue :b ] ;", []),
    ],
)
def test_rules_derive_triples_in_their_order_before_the_shapes_run(write, more, found, engine):
    data, shapes = (
        write("data.ttl", PREFIXES + ":a :size 2 . :b :size 4 ."),
        write("s.ttl", PREFIXES + RULES % more),
    )
    assert [
        finding.focus for finding in tccs_rdf.validate(data, shapes=shapes, engine=engine).findings
    ] == found


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        (':S sh:targetNode :a ; sh:rule [ sh:construct "SELECT $this {}" ] .', "belongs in sh:construct"),
        (':S sh:targetNode :a ; sh:sparql [ sh:select "CONSTRUCT {} {}" ] .', "belongs in sh:construct"),
        (":S sh:targetNode :a ; sh:entailment <http://www.w3.org/ns/entailment/RDFS> .", "sh:entailment"),
    ],
)
def test_a_rule_or_entailment_that_cannot_be_run_is_refused(write, shapes, cause):
    with pytest.raises(tccs_rdf.TccsError, match=cause):
        tccs_rdf.validate(DEMO, shapes=write("shapes.ttl", PREFIXES + shapes))
