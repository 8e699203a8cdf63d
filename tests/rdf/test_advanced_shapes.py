"""Recursion and SHACL's advanced features."""

import logging
import random

import pytest
from rdflib import SH

from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.target.load import load_dataset
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.shacl.compile import compile_shapes
from tccs_rdf.rdf.shacl.pyshacl_limits import unreliable_features
from tccs_rdf.validation.shapes import built_in_index
from tests.support.paths import DEMO
from tests.support.shapes import failing, files, select, validated
from tests.support.topbraid import topbraid_report

DATA = """:a :size 1 ; :next :b . :b :size 2 ; :next :c . :c :size 3 ; :next :d . :d :size 4 ; :next :e . :e :size 5 .
:x :loop :y . :y :loop :x, "text" ."""
IS_SMALL = f""":isSmall a sh:SPARQLFunction ; sh:parameter [ sh:path <http://example.org/n> ] ; sh:returnType xsd:boolean ;
    {select("", "($n < 4 AS ?small)")} ."""
# Shapes, and the nodes that fail.
CASES = {
    "expression": (
        IS_SMALL + ":S sh:targetSubjectsOf :size ; sh:expression [ :isSmall ( [ sh:path :size ] ) ] .",
        "de",
    ),
    "function": (
        IS_SMALL
        + f":S sh:targetSubjectsOf :size ; sh:sparql [ {select('$this :size ?n FILTER (:isSmall(?n))')} ] .",
        "abc",
    ),
    "function that calls itself": (
        f""":last a sh:SPARQLFunction ; sh:parameter [ sh:path <http://example.org/z> ; sh:order 1 ], [ sh:path <http://example.org/steps> ; sh:order 2 ; sh:optional true ] ;
        {select("OPTIONAL { $z :next ?n }", "(IF(BOUND(?n), :last(?n, COALESCE($steps, 0) + 1), $steps) AS ?r)")} .
        :S sh:targetSubjectsOf :size ; sh:sparql [ {select("FILTER (:last($this) >= 3)")} ] .""",
        "ab",
    ),
    "sets of nodes": (
        IS_SMALL
        + """:S sh:targetSubjectsOf :next ; sh:expression [ :isSmall ( [ sh:path :size ; sh:nodes [ sh:intersection (
            [ sh:union ( sh:this [ sh:path :next ] ) ]
            [ sh:nodes [ sh:path [ sh:zeroOrMorePath :next ] ] ; sh:filterShape [ sh:in ( :a :c :d ) ] ] ) ] ] ) ] .""",
        "cd",
    ),
    "triple rule": (
        """:R a sh:NodeShape ; sh:targetNode :a ; sh:rule [ a sh:TripleRule ; sh:subject [ sh:path :next ] ; sh:predicate :marked ; sh:object sh:this ] .
        :S sh:targetSubjectsOf :marked ; sh:property [ sh:path :size ; sh:datatype xsd:gDay ] .""",
        "b",
    ),
    "target type": (
        f""":Above a sh:SPARQLTargetType ; rdfs:subClassOf sh:Target ; sh:parameter [ sh:path <http://example.org/limit> ] ; {select("?this :size ?n FILTER (?n > $limit)", "?this")} .
        :S a sh:NodeShape ; sh:target [ a :Above ; <http://example.org/limit> 3 ] ; sh:class :None .""",
        "de",
    ),
    "target with VALUES and MINUS": (
        f":S a sh:NodeShape ; sh:class :None ; sh:target [ a sh:SPARQLTarget ; {select('VALUES ?this { :a :e } MINUS { ?this :next ?n }', '?this')} ] .",
        "e",
    ),
    "nested property": (
        ":S sh:targetNode :a ; sh:property :P . :P sh:path :next ; sh:property :P, [ sh:path :size ; sh:maxInclusive 4 ] .",
        "e",
    ),
    "every other node": (":S sh:targetSubjectsOf :size ; sh:property [ sh:path :next ; sh:not :S ] .", "bd"),
}


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize("name", CASES)
def test_the_verdict_is_right_on_either_engine(write, name, engine):
    shapes, nodes = CASES[name]
    assert failing(validated(write, DATA, shapes, engine=engine)) == list(nodes)


@pytest.mark.long
@pytest.mark.parametrize("name", [name for name in CASES if name not in ("triple rule", "every other node")])
def test_topbraid_has_the_same_verdict(write, name):
    """Its validator runs no rules, and SHACL leaves recursion through a negation to the engine."""
    shapes, nodes = CASES[name]
    report = topbraid_report(*files(write, DATA, shapes))
    assert sorted(map(str, report.objects(None, SH.result / SH.focusNode))) == [
        f"urn:x:{node}" for node in nodes
    ]


def test_a_property_that_holds_itself_reports_each_fault_on_a_loop_once(write):
    shapes = ":S sh:targetNode :x ; sh:property :P . :P sh:path :loop ; sh:nodeKind sh:IRI ; sh:property :P ."
    assert failing(validated(write, DATA, shapes)) == ["y"]


def test_a_note_says_where_the_fast_engine_stands_in_for_pyshacl(write, caplog):
    shapes = CASES["function"][0] + ":Plain sh:targetNode :x ; sh:class :None ."
    with caplog.at_level(logging.INFO, "tccs_rdf"):
        assert failing(validated(write, DATA, shapes, engine="pyshacl")) == list("abcx")
    assert "<urn:x:isSmall>, so the fast engine runs 1 shape" in caplog.text


def test_the_shipped_shapes_run_on_pyshacl_alone_when_it_is_chosen():
    data, shapes = (
        Index(load_dataset([DEMO], InputOptions()).triples),
        built_in_index(InputOptions().vocabulary),
    )
    assert unreliable_features(compile_shapes(shapes), data, shapes) == {}


@pytest.mark.parametrize(
    ("unit", "expected"),
    [("metre", 111_195.08), ("kilometre", 111.19508), ("degree", 1), ("radian", 0.01745329)],
)
def test_one_degree_along_a_meridian_in_each_unit(write, unit, expected):
    where = f"$this :from ?a ; :to ?b BIND (geof:distance(?a, ?b, uom:{unit}) AS ?value)"
    data = ':a :from "POINT(7 48)"^^geo:wktLiteral ; :to "POINT (7.0 49.0)"^^geo:wktLiteral .'
    report = validated(write, data, f":S sh:targetNode :a ; sh:sparql [ {select(where, '$this ?value')} ] .")
    assert [float(value) for value in report.graph.objects(None, SH.value)] == [pytest.approx(expected)]


@pytest.mark.parametrize("seed", range(20))
def test_random_recursion_over_data_without_loops_has_the_plain_verdict(write, seed):
    chance = random.Random(seed)
    links = {n: chance.sample(range(n + 1, 9), min(chance.randrange(3), 8 - n)) for n in range(9)}
    meanings = {
        "sh:node :S{0}": lambda met: all(a for a, _ in met),
        "sh:not :S{0}": lambda met: not any(a for a, _ in met),
        "sh:xone ( :S{0} :S{1} )": lambda met: all(a != b for a, b in met),
        "sh:or ( :S{0} :S{1} ) ; sh:minCount 1": lambda met: met and all(a or b for a, b in met),
        "sh:qualifiedValueShape :S{0} ; sh:qualifiedMaxCount 1": lambda met: sum(a for a, _ in met) <= 1,
    }
    shapes = [(chance.choice(list(meanings)), *chance.sample(range(3), 2)) for _ in range(3)]

    def conforms(shape, node):
        text, *used = shapes[shape]
        return bool(meanings[text]([[conforms(other, value) for other in used] for value in links[node]]))

    data = "".join(f":{n} a :C ." + "".join(f":{n} :p :{value} ." for value in links[n]) for n in links)
    turtle = "".join(
        f":S{n} sh:property [ sh:path :p ; {text.format(*used)} ] ." for n, (text, *used) in enumerate(shapes)
    )
    report = validated(write, data, turtle + ":S0 sh:targetClass :C .")
    assert set(failing(report)) == {str(node) for node in links if not conforms(0, node)}
