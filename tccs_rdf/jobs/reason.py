"""OWL 2 RL inferences and inconsistencies, by owlrl."""

import re

import owlrl
from owlrl.Namespaces import ERRNS

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.findings import Finding, reading_order
from tccs_rdf.model.generate.ontology import generate_ontology
from tccs_rdf.rdf.bridge import from_node, to_graph
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWL, RDF, RDFS
from tccs_rdf.rdf.owl.literals import literal_clashes
from tccs_rdf.rdf.sparql.values import is_well_formed
from tccs_rdf.rdf.terms import Triple, iri, is_blank, is_iri, literal, local_name, text_of
from tccs_rdf.validation.labels import Labels

_AXIOMS = (RDFS.domain, RDFS.range, RDFS.subClassOf, RDFS.subPropertyOf)


def run_reasoner(dataset: Dataset) -> tuple[dict[Triple, None], list[Finding]]:
    """What follows about the data's own nodes, and where that is a contradiction."""
    data = Index(dataset.triples)
    ontology = generate_ontology(dataset.vocabulary)
    graph = to_graph([*data.triples, *_axioms(Index(ontology), data)])
    before = set(graph)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    nodes = {
        node for s, p, o in data.triples for node in ((s,) if p == RDF.type else (s, o)) if node[0] != '"'
    }
    inferred: dict[Triple, None] = {}
    added = [(from_node(s), from_node(p), from_node(o)) for s, p, o in set(graph) - before]
    for s, p, o in added:
        is_trivial = (p == OWL.sameAs and s == o) or (p == RDF.type and (is_blank(o) or o == OWL.Thing))
        if s in nodes and not is_trivial:
            inferred[s, p, o] = None
    labels = Labels(data, dataset.vocabulary)
    messages = [str(message) for message in graph.objects(None, ERRNS.error)]
    findings = {
        _finding(message, dataset, data, labels) for message in messages if not _is_false_alarm(message)
    }
    # What is stated comes first, so that a message names the range as the ontology has it.
    known = Index(dict.fromkeys([*ontology, *data.triples, *sorted(added)]))
    for (node, predicate, value), cause in literal_clashes(data, known):
        message = f"{labels.subject(node, None)} {cause}"
        position = dataset.triples[node, predicate, value]
        findings.add(
            Finding("inconsistent", "violation", message, labels.key(node), text_of(node), *position)
        )
    return inferred, sorted(findings, key=reading_order)


def _axioms(ontology: Index, data: Index) -> list[Triple]:
    """Those about terms in use. Labels, and unions as domains, give nothing in OWL 2 RL but cost owlrl time."""
    terms = [*data.predicates, *data.backward(RDF.type)]
    axioms = [triple for s, _, _ in ontology.with_predicate(OWL.members) for triple in ontology.about(s)]
    for _, _, head in ontology.with_predicate(OWL.members):
        axioms += [triple for cell in ontology.cells(head) for triple in ontology.about(cell)]
    seen = set(terms)
    for term in terms:
        for _, predicate, value in ontology.about(term):
            if predicate in _AXIOMS and (is_iri(value) or ontology.objects(value, OWL.maxCardinality)):
                axioms += [(term, predicate, value), *(ontology.about(value) if is_blank(value) else ())]
                terms += {value} - seen
                seen.add(value)
    return axioms


def _is_false_alarm(message: str) -> bool:
    """owlrl takes some valid literals, such as the double 0.0, for ill-formed."""
    match = re.fullmatch(r"Lexical value of the literal '(.*)' does not match its datatype \((.*)\)", message)
    return match is not None and is_well_formed(literal(match[1], iri(match[2])))


def _finding(message: str, dataset: Dataset, data: Index, labels: Labels) -> Finding:
    named = [f"<{word}>" for word in re.findall(r"[A-Za-z][\w+.-]*:\S+", message)]
    focus = next((term for term in reversed(named) if data.about(term) or _is_referred_to(term, data)), None)
    if focus and message.startswith("Disjoint classes") and len(named) == 3:
        first, second = sorted(map(local_name, named[:2]))
        message = (
            f"{labels.label(focus)} is, or is used as, both {first} and {second}, which no object can be."
        )
    position = dataset.triples[data.about(focus)[0]] if focus and data.about(focus) else (None, None)
    key = labels.key(focus) if focus else None
    return Finding(
        "inconsistent", "violation", labels.sentence(message), key, focus and text_of(focus), *position
    )


def _is_referred_to(term: str, data: Index) -> bool:
    return any(data.subjects(predicate, term) for predicate in data.predicates if predicate != RDF.type)
