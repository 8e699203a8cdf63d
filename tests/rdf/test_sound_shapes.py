"""Of shapes that are known to have no fault, only those with a target are compiled."""

import pickle

import pytest

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.parse import parse
from tccs_rdf.rdf.shacl.compile import plan_for, sound
from tccs_rdf.rdf.shacl.engines import run_shapes
from tccs_rdf.rdf.shacl.faults import BadShapesError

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
