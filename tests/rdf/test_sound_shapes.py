"""Of shapes that are known to have no fault, only those with a target are compiled."""

import pickle

import pytest

import tccs_rdf
from tccs_rdf.data.options import InputOptions
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.parse import parse
from tccs_rdf.rdf.shacl.compile import compile_shapes, plan_for, sound
from tccs_rdf.rdf.shacl.engines import run_shapes
from tccs_rdf.rdf.shacl.faults import BadShapesError
from tccs_rdf.rdf.shacl.syntax import extended
from tccs_rdf.validation.shapes import built_in_index
from tests.support.paths import FAULTY

PREFIXES = "@prefix : <urn:x:> . @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
SHAPES = """
:OfA sh:targetClass :A ; sh:class :None ; sh:rule [ sh:construct "CONSTRUCT { $this a <urn:x:B> } WHERE { }" ] .
:OfB sh:targetClass :B ; sh:sparql [ sh:select "SELECT $this { } LIMIT 1" ] .
:OfC sh:targetClass :C ; sh:class :None .
"""


def graph(text):
    return parse(PREFIXES + text, "ttl", "test")


def failing(data, shapes):
    return sorted(result.shape for result in run_shapes(Index(graph(data)), shapes, "fast", None)[0])


def test_a_shape_without_a_target_is_not_compiled():
    assert list(plan_for(sound(graph(SHAPES)), Index(graph(":c a :C ."))).shapes) == ["<urn:x:OfC>"]


@pytest.mark.parametrize(
    ("data", "expected"),
    [(":a a :A .", ["<urn:x:OfA>", "<urn:x:OfB>"]), (":d a :D . :D rdfs:subClassOf :C .", ["<urn:x:OfC>"])],
    ids=["derived by a rule", "of a subclass"],
)
def test_no_target_is_overlooked(data, expected):
    assert failing(data, pickle.loads(pickle.dumps(sound(graph(SHAPES))))) == expected


def test_a_fault_is_named_even_in_a_shape_without_a_target():
    with pytest.raises(BadShapesError):
        failing(
            ":c a :C .", sound(graph(SHAPES + ':Bad sh:targetClass :E ; sh:sparql [ sh:select "SELECT" ] .'))
        )


def built_in_with(turtle):
    built_in = built_in_index(InputOptions().vocabulary)
    return built_in, extended(built_in, {**built_in.triples, **parse(PREFIXES + turtle, "ttl", "s.ttl")})


def test_the_built_in_shapes_are_not_compiled_again_beside_a_users():
    built_in, shapes = built_in_with(":Mine sh:targetClass :Thing ; sh:nodeKind sh:IRI .")
    alone, together = compile_shapes(built_in).shapes, compile_shapes(shapes).shapes
    assert [node for node, shape in together.items() if shape is not alone.get(node)] == ["<urn:x:Mine>"]


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("turtle", "has_rule", "more"),
    [
        ("<https://w3id.org/tccs-rdf/rule/dps-dependency-type> sh:deactivated true .", False, set()),
        (
            """:C a sh:ConstraintComponent ; sh:parameter [ sh:path <http://purl.org/dc/terms/source> ] ;
            sh:validator [ sh:ask "ASK { FILTER (false) }" ] .""",
            True,
            {"dps-switch-legs"},
        ),
    ],
    ids=["adds to a shape", "defines a component"],
)
def test_a_users_shapes_still_change_the_built_in_ones(write, turtle, has_rule, more):
    findings = tccs_rdf.validate(FAULTY, also_shapes=write("s.ttl", PREFIXES + turtle)).findings
    rules = {finding.rule for finding in findings}
    assert ("dps-dependency-type" in rules, more - rules) == (has_rule, set())
