"""The deductive closure of OWL 2 RL, by owlrl."""

import re

import owlrl
from owlrl.Namespaces import ERRNS

from tccs_rdf.rdf.bridge import from_node, to_graph
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWL, RDF, RDFS
from tccs_rdf.rdf.terms import Triple, iri, is_blank, is_iri, literal
from tccs_rdf.rdf.xsd.values import is_well_formed

_AXIOMS = (RDFS.domain, RDFS.range, RDFS.subClassOf, RDFS.subPropertyOf)


def closure(data: Index, ontology: Index) -> tuple[list[Triple], list[str]]:
    """The triples that follow, sorted, and owlrl's message for each contradiction."""
    graph = to_graph([*data.triples, *_axioms(ontology, data)])
    before = set(graph)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    added = sorted({(from_node(s), from_node(p), from_node(o)) for s, p, o in set(graph) - before})
    messages = map(str, graph.objects(None, ERRNS.error))
    return added, [message for message in messages if not _is_false_alarm(message)]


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
