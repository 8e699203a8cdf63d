import random

import pytest
from owlrl.Namespaces import ERRNS
from rdflib import RDF, Namespace

import tccs_rdf
from tccs_rdf.rdf.owl import closure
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


def test_the_command_writes_the_inferences_and_fails_on_a_contradiction(cli, write):
    done = cli(
        "reason",
        write("data.ttl", f"{PREFIXES}{FUNCTIONAL} :p rdfs:domain :C . :t :p 10, 20 ."),
        "--format",
        "nt",
    )
    assert f"<urn:x:t> <{RDF.type}> <urn:x:C> ." in done.stdout
    assert "2 different values of p" in done.stderr
    assert done.returncode == 1


def test_a_node_in_two_disjoint_classes_is_named(write):
    turtle = f"@prefix era: <{ERA}> . <{ID.S}> a era:SlipCrossing ; era:crossing <{ID.D1}> . <{ID.D1}> a era:Derailer ."
    reasoned = tccs_rdf.reason(write("data.ttl", turtle))
    assert (ID.D1, RDF.type, ERA.Crossing) in reasoned.graph
    [finding] = reasoned.findings
    assert (reasoned.consistent, finding.focus) == (False, str(ID.D1))
    assert "both Crossing and Derailer" in finding.message


@pytest.mark.sampled(2)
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


@pytest.mark.sampled(1)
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


def by_sample_and_in_full(monkeypatch, *inputs, **options):
    def outcome():
        reasoned = tccs_rdf.reason(*inputs, **options)
        return set(reasoned.graph), reasoned.findings

    by_sample = outcome()
    monkeypatch.setattr(closure, "can_be_sampled", lambda *_: False)
    return by_sample, outcome()


def random_objects(chance, rare):
    """Many nodes of a few shapes, some of which contradict the ontology, and a `rare` statement on one."""
    classes = [
        "era:Derailer",
        "era:Crossing",
        "era:SlipCrossing",
        "era:LinearElement",
        "era:Switch",
        ":Other",
    ]
    links = ["era:crossing", "era:leftBranch", "era:onLinearElement", "era:hasTopoCoordinate", ":link"]
    values = ["1e0", "2e0", "5", '"far"', '"x"^^xsd:double', '"0.0"^^xsd:double', '"a"@de']
    shapes = [(chance.choice(classes), chance.sample(links, chance.randrange(3))) for _ in range(4)]
    nodes = [f":n{number}" if number % 5 else f"_:n{number}" for number in range(30)]
    lines = [rare.format(*chance.sample(nodes, 3))]
    for node in nodes:
        kind, used = chance.choice(shapes)
        lines += [f"{node} a {kind} .", *(f"{node} {link} {chance.choice(nodes)} ." for link in used)]
        lines += [f"{node} era:offsetFromOrigin {chance.choice(values)} ."] * chance.randrange(2)
    return PREFIXES + "\n".join(lines)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "rare",
    [
        "",
        "{0} a era:Derailer, era:Crossing .",
        "{0} a era:TopologicalCoordinate ; era:onLinearElement {1}, {2} .",
        "{0} a era:TopologicalCoordinate ; era:offsetFromOrigin 7e0, 8e0 .",
        "{0} owl:sameAs {1} .",
        ":link a owl:TransitiveProperty .",
        ":link rdfs:range era:Derailer .",
        "{0} :link era:Switch, xsd:double . era:crossing :link {1} .",
    ],
)
def test_a_sample_gives_what_the_whole_graph_gives(write, monkeypatch, rare, seed):
    file = write("data.ttl", random_objects(random.Random(f"{rare}{seed}"), rare))
    by_sample, in_full = by_sample_and_in_full(monkeypatch, file)
    assert by_sample == in_full
    assert in_full[0]


@pytest.mark.long
@pytest.mark.parametrize("options", [{}, {"target": "1.4.0", "fill": paths.FILL}])
def test_a_sample_of_the_demo_gives_what_all_of_it_gives(monkeypatch, options):
    by_sample, in_full = by_sample_and_in_full(monkeypatch, DEMO, **options)
    assert by_sample == in_full


def test_owlrl_gets_no_more_for_many_objects_of_one_shape_than_for_a_few(write, monkeypatch):
    sizes, to_graph = [], closure.to_graph
    monkeypatch.setattr(closure, "to_graph", lambda triples: sizes.append(len(triples)) or to_graph(triples))
    for count in (3, 300):
        turtle = "".join(f":s{n} era:crossing :c{n} ." for n in range(count))
        assert len(tccs_rdf.reason(write("data.ttl", PREFIXES + turtle)).graph) >= count
    assert sizes[0] == sizes[1]


@pytest.mark.sampled(2)
@pytest.mark.parametrize("axiom", ["", ":q a owl:TransitiveProperty ."])
@pytest.mark.parametrize("value", ['" a  b "^^xsd:token', r'"a\tb"^^xsd:normalizedString'])
def test_a_stated_value_does_not_come_back_with_other_white_space(write, value, axiom):
    assert set(tccs_rdf.reason(write("data.ttl", f"{PREFIXES} :t :p {value} . {axiom}")).graph) == set()


def test_each_contradiction_that_owlrl_has_left_in_the_data_is_a_finding(write):
    turtle = f'{PREFIXES} :s <{ERRNS.error}> "one" . :t <{ERRNS.error}> "two" .'
    assert [f.message for f in tccs_rdf.reason(write("data.ttl", turtle)).findings] == ["one", "two"]
