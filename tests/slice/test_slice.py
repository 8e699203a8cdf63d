import pytest
from rdflib import OWL, RDF, SKOS, Graph, Literal, Namespace
from rdflib.compare import isomorphic

import tccs_rdf
from tests.support.paths import DEMO

ERA = Namespace("http://data.europa.eu/949/")


@pytest.mark.parametrize(
    ("view", "inside", "outside"),
    [("tp", ERA.DriveProtectionSection, ERA.Sleepers), ("ENG", ERA.Sleepers, ERA.DriveProtectionSection)],
)
def test_a_slice_has_its_view_and_no_dangling_term(view, inside, outside):
    graph = tccs_rdf.slice_ontology(view)
    assert (inside, RDF.type, OWL.Class) in graph
    assert outside not in graph.all_nodes()
    assert {term for triple in graph for term in triple if term.startswith(str(ERA))} <= set(
        graph.subjects(RDF.type)
    )


def test_a_slice_brings_the_concepts_of_its_enums():
    assert (ERA["concepts/dps-dependency-type/specific"], RDF.type, SKOS.Concept) in tccs_rdf.slice_ontology(
        "tp"
    )


def test_an_unknown_view_lists_the_known_ones(cli):
    done = cli("slice", "tq")
    assert (done.returncode, "eng, infra, map" in done.stderr) == (2, True)


@pytest.mark.long
@pytest.mark.parametrize(("view", "classes", "properties"), [("TP", 12, 52), ("ENG", 16, 44)])
def test_a_slice_of_the_published_ontology_is_whole_and_closed(shared, view, classes, properties):
    graph = tccs_rdf.slice_ontology(view, ontology=shared / "ccstms-1.1.1" / "ontology")
    tagged = set(graph.subjects(ERA.ccsView, Literal(view)))
    assert len(tagged & set(graph.subjects(RDF.type, OWL.Class))) == classes
    assert len(tagged) == classes + properties
    assert {term for triple in graph for term in triple if term.startswith(str(ERA))} <= set(
        graph.subjects(RDF.type)
    )
    assert ERA.TrainObject not in graph.all_nodes()


AXIOMS = """@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix era: <http://data.europa.eu/949/> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :Signal era:ccsView "TP" ; rdfs:subClassOf :Guard . :Guard era:ccsView "TP" . :on era:ccsView "TP" ."""


@pytest.mark.parametrize(
    "axiom",
    [
        "[] a owl:AllDisjointClasses ; owl:members (:Signal :Track :Guard) .",
        ":Named a owl:AllDisjointClasses ; owl:members (:Signal :Track) .",
        "[ a owl:Restriction ; owl:onProperty :on ; owl:someValuesFrom :Track ; rdfs:subClassOf :Guard ] .",
        "_:a owl:complementOf :Track ; owl:equivalentClass _:b . _:b owl:unionOf (:Signal :Guard) ; owl:equivalentClass _:a .",
        """[] a owl:Axiom ; owl:annotatedSource :Track ; owl:annotatedProperty era:ccsView ; owl:annotatedTarget "TP" ;
            rdfs:seeAlso <urn:minutes> .""",
    ],
    ids=range(5),
)
@pytest.mark.parametrize("track", ['era:ccsView "TP"', 'era:ccsView "ENG"', "a owl:Class"])
def test_an_axiom_of_no_one_term_is_kept_if_it_lies_wholly_inside(write, axiom, track):
    terms = f"{AXIOMS} :Track {track} ."
    expected = Graph().parse(data=terms + axiom if "TP" in track else AXIOMS, format="turtle")
    assert isomorphic(tccs_rdf.slice_ontology("tp", ontology=write("o.ttl", terms + axiom)), expected)


def test_a_published_disjointness_is_in_the_slice_that_has_all_its_members(shared):
    graph = tccs_rdf.slice_ontology("infra", ontology=shared / "ccstms-1.1.1" / "ontology")
    members = [set(graph.items(head)) for head in graph.objects(None, OWL.members)]
    assert [len(found) for found in members if {ERA.Balise, ERA.Switch, ERA.Tunnel} <= found] == [13]


def test_views_combine():
    both = set(tccs_rdf.slice_ontology("tp", "map").subjects(RDF.type, OWL.Class))
    assert {ERA.Map, ERA.AllocationSection} <= both


@pytest.mark.sampled(1)
@pytest.mark.parametrize("view", ["tp", "eng", "map", "infra", "aps", "oc"])
def test_a_data_slice_conforms_alone_and_changes_no_triple(cli, tmp_path, view):
    data, shapes = tmp_path / "data.ttl", tmp_path / "shapes.ttl"
    assert cli("slice", view, "--data", DEMO, "-o", data, "--shapes-out", shapes).returncode == 0
    assert tccs_rdf.validate(data).findings == tccs_rdf.validate(data, shapes=shapes).findings == ()
    assert set(tccs_rdf.lift(data).graph) < set(tccs_rdf.lift(DEMO).graph)


def test_the_tp_slice_has_no_balise_and_only_the_needed_part_of_a_switch():
    graph = tccs_rdf.slice_data(DEMO, views="tp")
    assert {ERA.leftBranch, ERA.dpsgDependencies} <= set(graph.predicates())
    assert ERA.Balise not in set(graph.objects())
    assert ERA.tipShift not in set(graph.predicates())


@pytest.mark.parametrize(
    ("edit", "rule"),
    [
        (lambda s: s.set("tp:DPSG_W1", dependenciesType="equivalent"), "dps-dependency-type"),
        (lambda s: s.set("tp:DPSG_W1/switch", ref="nowhere"), "reference-target"),
        (lambda s: s.set("tp:DPS_W1_L", id="SL1"), "duplicate-key"),
        (lambda s: s.remove("tp:OV_N1/hasSequence"), "path-step"),
    ],
)
def test_a_fault_in_tp_data_is_still_found_in_the_slice(station, edit, rule):
    graph = tccs_rdf.slice_data(edit(station).save(), views="tp")
    assert [finding.rule for finding in tccs_rdf.validate(graph).findings] == [rule]
