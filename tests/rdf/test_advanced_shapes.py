"""Recursion and SHACL's advanced features, on whichever engine runs them rightly."""

import logging

import pytest
from rdflib import SH

import tccs_rdf
from tccs_rdf.data.target.load import load_dataset
from tccs_rdf.jobs.arguments import input_options
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.shacl.compile import compile_shapes
from tccs_rdf.rdf.shacl.pyshacl_limits import doubts
from tccs_rdf.validation.shapes import built_in_index
from tests.support.paths import DEMO
from tests.support.shapes import failing, files, select, validated
from tests.support.topbraid import topbraid_report

DATA = """:a :size 1 ; :next :b . :b :size 2 ; :next :c . :c :size 3 ; :next :d . :d :size 4 ; :next :e . :e :size 5 .
:x :loop :y . :y :loop :x, "text" ."""
IS_SMALL = f""":isSmall a sh:SPARQLFunction ; sh:parameter [ sh:path <http://example.org/n> ] ; sh:returnType xsd:boolean ;
    {select("", "($n < 4 AS ?small)")} ."""
# Shapes, the nodes that fail, and whether they need pySHACL.
CASES = {
    "expression": (
        IS_SMALL + ":S sh:targetSubjectsOf :size ; sh:expression [ :isSmall ( [ sh:path :size ] ) ] .",
        "de",
        True,
    ),
    "function": (
        IS_SMALL
        + f":S sh:targetSubjectsOf :size ; sh:sparql [ {select('$this :size ?n FILTER (:isSmall(?n))')} ] .",
        "abc",
        True,
    ),
    "triple rule": (
        """:R a sh:NodeShape ; sh:targetNode :a ; sh:rule [ a sh:TripleRule ; sh:subject [ sh:path :next ] ; sh:predicate :marked ; sh:object sh:this ] .
        :S sh:targetSubjectsOf :marked ; sh:property [ sh:path :size ; sh:datatype xsd:gDay ] .""",
        "b",
        True,
    ),
    "target type": (
        f""":Above a sh:SPARQLTargetType ; rdfs:subClassOf sh:Target ; sh:parameter [ sh:path <http://example.org/limit> ] ; {select("?this :size ?n FILTER (?n > $limit)", "?this")} .
        :S a sh:NodeShape ; sh:target [ a :Above ; <http://example.org/limit> 3 ] ; sh:class :None .""",
        "de",
        False,
    ),
    "target with VALUES and MINUS": (
        f":S a sh:NodeShape ; sh:class :None ; sh:target [ a sh:SPARQLTarget ; {select('VALUES ?this { :a :e } MINUS { ?this :next ?n }', '?this')} ] .",
        "e",
        False,
    ),
    "nested property": (
        ":S sh:targetNode :a ; sh:property :P . :P sh:path :next ; sh:property :P, [ sh:path :size ; sh:maxInclusive 4 ] .",
        "e",
        False,
    ),
    "every other node": (
        ":S sh:targetSubjectsOf :size ; sh:property [ sh:path :next ; sh:not :S ] .",
        "bd",
        False,
    ),
}


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize("name", CASES)
def test_the_verdict_is_right_on_either_engine(write, caplog, name, engine):
    shapes, nodes, needs_pyshacl = CASES[name]
    with caplog.at_level(logging.INFO, "tccs_rdf"):
        assert failing(validated(write, DATA, shapes, engine=engine)) == list(nodes)
    assert ("so pySHACL runs" in caplog.text) == (needs_pyshacl and engine == "fast")


@pytest.mark.long
@pytest.mark.parametrize("name", [name for name in CASES if name not in ("triple rule", "every other node")])
def test_topbraid_has_the_same_verdict(write, name):
    """Its validator runs no rules, and SHACL leaves recursion through a negation to the engine."""
    shapes, nodes, _ = CASES[name]
    report = topbraid_report(*files(write, DATA, shapes))
    assert sorted(map(str, report.objects(None, SH.result / SH.focusNode))) == [
        f"urn:x:{node}" for node in nodes
    ]


def test_a_property_that_holds_itself_reports_each_fault_on_a_loop_once(write):
    shapes = ":S sh:targetNode :x ; sh:property :P . :P sh:path :loop ; sh:nodeKind sh:IRI ; sh:property :P ."
    assert failing(validated(write, DATA, shapes)) == ["y"]


@pytest.mark.parametrize(
    ("body", "data", "words"),
    [
        ("(:unknown($n) AS ?small)", "", "the function <urn:x:unknown>"),
        ("(xsd:int($n) < 4 AS ?small)", "", "not known to be right on the function"),
        ("($n < 4 AS ?small)", ':f :size "PT1S"^^xsd:duration .', "not known to be right on xsd:duration"),
    ],
)
def test_pyshacl_gets_no_function_that_it_might_run_wrongly(write, body, data, words):
    with pytest.raises(tccs_rdf.TccsError, match=words):
        validated(write, DATA + data, CASES["function"][0].replace("($n < 4 AS ?small)", body))


def test_the_shipped_shapes_run_on_pyshacl_alone_when_it_is_chosen():
    data, shapes = (
        Index(load_dataset([DEMO], input_options()).triples),
        built_in_index(input_options().vocabulary),
    )
    assert doubts(compile_shapes(shapes), data, shapes) == {}


@pytest.mark.parametrize(
    ("unit", "expected"),
    [("metre", 111_195.08), ("kilometre", 111.19508), ("degree", 1), ("radian", 0.01745329)],
)
def test_one_degree_along_a_meridian_in_each_unit(write, unit, expected):
    where = f"$this :from ?a ; :to ?b BIND (geof:distance(?a, ?b, uom:{unit}) AS ?value)"
    data = ':a :from "POINT(7 48)"^^geo:wktLiteral ; :to "POINT (7.0 49.0)"^^geo:wktLiteral .'
    report = validated(write, data, f":S sh:targetNode :a ; sh:sparql [ {select(where, '$this ?value')} ] .")
    assert [float(value) for value in report.graph.objects(None, SH.value)] == [pytest.approx(expected)]
