"""The deductive closure of OWL 2 RL, by owlrl."""

import re
from collections.abc import Collection, Iterable
from functools import cache

import owlrl
from owlrl.Namespaces import ERRNS
from rdflib.term import Node

from tccs_rdf.rdf.bridge import from_node, to_graph, to_node
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWL, RDF, XSD
from tccs_rdf.rdf.owl.sample import PLAIN_AXIOMS, Sample, can_be_sampled
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, iri, is_blank, is_iri, literal, text_of
from tccs_rdf.rdf.xsd.values import is_well_formed

_SAME_AS = to_node(OWL.sameAs)


class _WithoutReflexivity(owlrl.OWLRL_Semantics):  # type: ignore[misc]
    """OWL 2 RL without 'each node is the same as itself', which is slow and adds nothing to a sample."""

    def store_triple(self, t: tuple[Node, Node, Node]) -> None:
        if t[0] is not t[2] or t[1] != _SAME_AS:
            super().store_triple(t)


def closure(data: Index, ontology: Index) -> tuple[list[Triple], list[str]]:
    """The triples that follow, sorted, and owlrl's message for each contradiction.

    It may leave out that a node is the same as itself.
    """
    axioms = Index(dict.fromkeys(_axioms(ontology, data)))
    found = _by_sample(data, axioms) if can_be_sampled(data, axioms) and _is_taken_as_stated(data) else None
    closed, messages = found or _expanded([*data.triples, *axioms.triples], owlrl.OWLRL_Semantics)
    return sorted(triple for triple in closed if triple not in data and triple not in axioms), messages


def _is_taken_as_stated(data: Index) -> bool:
    """Whether owlrl sees the data unchanged: rdflib tidies two datatypes, and one property holds messages."""
    texts = (text_of(o) for _, _, o in data.triples if datatype_of(o) in (XSD.token, XSD.normalizedString))
    return from_node(ERRNS.error) not in data.predicates and all(t == " ".join(t.split()) for t in texts)


def _by_sample(
    data: Index, axioms: Index, alone: Collection[Term] = ()
) -> tuple[set[Triple], list[str]] | None:
    """The closure worked out from a sample. None if two nodes are the same, as each has all that the other has."""
    sample = Sample(data, axioms, alone)
    given = [*sample.triples(), *axioms.triples]
    added, messages = _expanded(given, _WithoutReflexivity)
    closed = added.union(given)
    index = Index(closed)
    if any(s != o for s, _, o in index.with_predicate(OWL.sameAs)):
        return None
    # A message ends in the node at fault, and each node that is like it needs one of its own.
    at_fault = [
        node
        for first, nodes in sample.groups.items()
        if len(nodes) > 1 and any(message.endswith(f" {_as_named(first)}") for message in messages)
        for node in nodes
    ]
    if at_fault:
        return _by_sample(data, axioms, {*alone, *at_fault})
    return closed.union(sample.for_all(index)), messages


def _expanded(triples: Iterable[Triple], semantics: type) -> tuple[set[Triple], list[str]]:
    """What owlrl adds, and its messages."""
    graph = to_graph(triples)
    before = set(graph)
    owlrl.DeductiveClosure(semantics).expand(graph)
    messages = map(str, graph.objects(None, ERRNS.error))
    term = cache(from_node)
    added = {(term(s), term(p), term(o)) for s, p, o in set(graph) - before}
    return added, [message for message in messages if not _is_false_alarm(message)]


def _axioms(ontology: Index, data: Index) -> list[Triple]:
    """The axioms about terms in use. Labels, and unions as domains, give nothing in OWL 2 RL but cost time."""
    terms = [*data.predicates, *data.backward(RDF.type)]
    axioms = [triple for s, _, _ in ontology.with_predicate(OWL.members) for triple in ontology.about(s)]
    for _, _, head in ontology.with_predicate(OWL.members):
        axioms += [triple for cell in ontology.cells(head) for triple in ontology.about(cell)]
    seen = set(terms)
    for term in terms:
        for _, predicate, value in ontology.about(term):
            if predicate in PLAIN_AXIOMS and (is_iri(value) or ontology.objects(value, OWL.maxCardinality)):
                axioms += [(term, predicate, value), *(ontology.about(value) if is_blank(value) else ())]
                terms += {value} - seen
                seen.add(value)
    return axioms


def _is_false_alarm(message: str) -> bool:
    """Whether owlrl has taken a valid literal, such as the double 0.0, for ill-formed."""
    match = re.fullmatch(r"Lexical value of the literal '(.*)' does not match its datatype \((.*)\)", message)
    return match is not None and is_well_formed(literal(match[1], iri(match[2])))


def _as_named(node: Term) -> str:
    return text_of(node).removeprefix("_:") if is_blank(node) else text_of(node)
