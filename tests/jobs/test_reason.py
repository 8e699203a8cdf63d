import pytest
from rdflib import RDF, Namespace

import tccs_rdf
from tests.support import paths
from tests.support.paths import DEMO
from tests.support.station import source_line

ERA = Namespace("http://data.europa.eu/949/")
ID = Namespace(paths.ID)
PREFIXES = f"""@prefix : <urn:x:> . @prefix era: <{ERA}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . """
FUNCTIONAL = ":p a owl:FunctionalProperty . "
SLOW = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:maxInclusive 40 ] ) ]"


def test_the_demo_is_consistent():
    assert tccs_rdf.reason(DEMO).findings == ()


def test_a_node_in_two_disjoint_classes_is_named(write):
    turtle = f"@prefix era: <{ERA}> . <{ID.S}> a era:SlipCrossing ; era:crossing <{ID.D1}> . <{ID.D1}> a era:Derailer ."
    reasoned = tccs_rdf.reason(write("data.ttl", turtle))
    assert (ID.D1, RDF.type, ERA.Crossing) in reasoned.graph
    [finding] = reasoned.findings
    assert (reasoned.consistent, finding.focus) == (False, str(ID.D1))
    assert "both Crossing and Derailer" in finding.message


@pytest.mark.parametrize(
    ("turtle", "words"),
    [
        (
            ':t a era:TopologicalCoordinate ; era:offsetFromOrigin "far" .',
            '"far", which is outside its range xsd:double',
        ),
        (":t era:offsetFromOrigin 5 .", "outside its range"),
        (':t era:dependenciesType "exclusive" .', "no literal"),
        (":p rdfs:range xsd:unsignedByte . :t :p 256 .", "outside its range xsd:unsignedByte"),
        (":p rdfs:range xsd:integer . :t :p 1.5 .", "outside its range"),
        (':p rdfs:range xsd:string . :t :p "a"@de .', "outside its range"),
        (
            ':p rdfs:range xsd:dateTimeStamp . :t :p "2026-01-01T00:00:00"^^xsd:dateTime .',
            "outside its range",
        ),
        (":q rdfs:range xsd:boolean . :p rdfs:subPropertyOf :q . :t :p 2 .", "outside its range"),
        (f":p rdfs:range {SLOW} . :t :p 41 .", "outside its range"),
        (f":Slow owl:equivalentClass {SLOW} . :p rdfs:range :Slow . :t :p 41 .", "outside its range"),
        (':p rdfs:range [ owl:oneOf ("a" "b") ] . :t :p "c" .', "outside its range"),
        (':p rdfs:range [ owl:unionOf (xsd:int xsd:double) ] . :t :p "c" .', "outside its range"),
        (':t a [ owl:onProperty :p ; owl:allValuesFrom xsd:int ] ; :p "c" .', "outside its range"),
        (
            FUNCTIONAL + ":t :p 10, 20 . :u :p 10 . :v :p 20 .",
            "2 different values of p, which takes 1: 10, 20",
        ),
        (FUNCTIONAL + ':t :p "a"@de, "a"@en .', "2 different values"),
        (FUNCTIONAL + ":q rdfs:subPropertyOf :p . :t :p 10 ; :q 20 .", "2 different values"),
        (FUNCTIONAL + ":s :p 10 ; owl:sameAs :t . :t :p 20 .", "2 different values"),
        (":t a era:LinearElement ; era:lengthOfNetLinearElement 1e0, 2e0 .", "2 different values"),
    ],
)
def test_a_clash_of_literals_is_one_finding_on_its_node(write, turtle, words):
    reasoned = tccs_rdf.reason(write("data.ttl", PREFIXES + turtle))
    [finding] = reasoned.findings
    assert (reasoned.consistent, finding.focus, words in finding.message) == (False, "urn:x:t", True), finding


@pytest.mark.parametrize(
    "turtle",
    [
        ":p rdfs:range xsd:unsignedByte . :t :p 255, 1.0 .",
        ':p rdfs:range xsd:decimal . :t :p "1"^^xsd:byte .',
        ':p a owl:AnnotationProperty ; rdfs:range xsd:string . :t :p "a"@en .',
        ':p rdfs:range rdfs:Literal . :t :p "a"@de, 1 .',
        ':p rdfs:range xsd:integer . :t :p "1"^^:ours .',
        f":p rdfs:range {SLOW} . :t :p 40 .",
        ":p rdfs:range [ owl:unionOf (xsd:int xsd:double) ] . :t :p 1, 1e0 .",
        FUNCTIONAL + ':t :p 10, 10.0, "010"^^xsd:int .',
        FUNCTIONAL
        + ':t :p "2026-01-01T09:00:00Z"^^xsd:dateTime, "2026-01-01T10:00:00+01:00"^^xsd:dateTime .',
        FUNCTIONAL + ':t :p "a"^^:ours, "b"^^:ours .',
        FUNCTIONAL + ":t :p 10 . :u :p 20 .",
    ],
)
def test_literals_that_only_look_different_are_consistent(write, turtle):
    assert tccs_rdf.reason(write("data.ttl", PREFIXES + turtle)).findings == ()


def test_an_ill_typed_value_in_xml_is_named_at_its_line(station):
    station.without("eng", "tp", "infra", "aps", "oc").set("map:MAP_Erlenau/coordinate", x="1,5")
    [finding] = tccs_rdf.reason(station.save()).findings
    assert ('"1,5"' in finding.message, 'x="1,5"' in source_line(finding)) == (True, True)
