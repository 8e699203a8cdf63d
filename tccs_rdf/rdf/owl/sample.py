"""A few nodes that stand for all: most of a station is objects of a few shapes.

Under domains, ranges, subclasses and subproperties alone, a node's classes follow from its own classes and from the
properties that it has or is a value of. That ends once two nodes turn out to be the same.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWL, RDF, RDFS, XSD
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, is_literal, text_of
from tccs_rdf.rdf.xsd.values import is_well_formed

PLAIN_AXIOMS = (RDFS.domain, RDFS.range, RDFS.subClassOf, RDFS.subPropertyOf)
_HARMLESS = (OWL.Thing, OWL.NamedIndividual)
_OF_AXIOMS = {
    *PLAIN_AXIOMS,
    *(RDF.type, RDF.first, RDF.rest, OWL.members, OWL.onProperty, OWL.minCardinality, OWL.maxCardinality),
}


def can_be_sampled(data: Index, axioms: Index) -> bool:
    """Whether the data states no axioms, and the ontology's are of the kinds above, disjointness or bounds."""
    implied = [value for predicate in PLAIN_AXIOMS for _, _, value in axioms.with_predicate(predicate)]
    terms = {*data.predicates, *data.backward(RDF.type)} - {RDF.type} | set(implied)
    return (
        _OF_AXIOMS.issuperset(axioms.predicates)
        and "0" not in map(text_of, axioms.backward(OWL.maxCardinality))
        and not any(term in OWL and term not in _HARMLESS for term in terms)
        and terms.isdisjoint((*PLAIN_AXIOMS, RDF.type, RDF.Property))
    )


class Sample:
    def __init__(self, data: Index, axioms: Index, alone: Collection[Term] = ()) -> None:
        """Groups the nodes that are alike. The nodes in `alone` stand for no other."""
        self._data = data
        # By node and then by property, one triple that has it as the value.
        self._incoming: dict[Term, dict[Term, Triple]] = defaultdict(dict)
        for triple in data.triples:
            self._incoming[triple[2]].setdefault(triple[1], triple)
        special = {*alone, *(term for triple in axioms.triples for term in triple)}
        alike: dict[Hashable, list[Term]] = defaultdict(list)
        for node in dict.fromkeys(node for s, _, o in data.triples for node in (s, o)):
            alike[node if node in special or _is_special(node) else self._shape(node)].append(node)
        # By the one that stands for them.
        self.groups = {nodes[0]: nodes for nodes in alike.values()}

    def _shape(self, node: Term) -> Hashable:
        classes, incoming = frozenset(self._data.objects(node, RDF.type)), frozenset(self._incoming[node])
        ways = Counter(properties for properties, _ in self._values(node))
        return datatype_of(node), classes, incoming, frozenset(ways.items())

    def _values(self, node: Term) -> Iterator[tuple[frozenset[Term], Term]]:
        """Yields a node's values with their properties. Two by the same ones are enough to break a bound of one."""
        leading: dict[Term, list[Term]] = defaultdict(list)
        for _, predicate, value in self._data.about(node):
            leading[value].append(predicate)
        seen = Counter[frozenset[Term]]()
        for value, predicates in leading.items():
            seen[properties := frozenset(predicates)] += 1
            if seen[properties] <= 2 or RDF.type in properties:
                yield properties, value

    def triples(self) -> set[Triple]:
        found = {triple for node in self.groups for triple in self._incoming[node].values()}
        for node in self.groups:
            found.update((node, p, value) for properties, value in self._values(node) for p in properties)
        return found

    def for_all(self, closed: Index) -> Iterable[Triple]:
        """What holds of all the data, given the closure of the sample and the axioms."""
        for first, nodes in self.groups.items():
            yield from ((node, RDF.type, term) for term in closed.objects(first, RDF.type) for node in nodes)
        for predicate in self._data.predicates:
            for wider in closed.objects(predicate, RDFS.subPropertyOf):
                yield from ((s, wider, o) for s, _, o in self._data.with_predicate(predicate))


def _is_special(node: Term) -> bool:
    """Whether owlrl knows something of the node, or may find fault with its text."""
    if is_literal(node):
        return "\\n" in node or not is_well_formed(node)
    return node in OWL or node in RDF or node in RDFS or node in XSD
