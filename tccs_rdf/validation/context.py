"""Digests of the data around a finding: what it was compared with, and what it keeps from being checked.

Users keep these digests in their files of accepted findings, so a change here reopens what they have accepted.
"""

from collections.abc import Collection, Iterable

from tccs_rdf.findings import digest_of
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, OWN, SH, TCCS
from tccs_rdf.rdf.shacl.compile import compile_shapes
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.sparql.algebra import terms_in
from tccs_rdf.rdf.terms import Term, Triple
from tccs_rdf.validation.fingerprints import Fingerprints, nodes_of
from tccs_rdf.validation.memo import memoised
from tccs_rdf.validation.needs import listed

# The constraints that compare a value with those of another property, each with the parameter that names it.
_OF_TWO_PROPERTIES = {
    SH.LessThanConstraintComponent: SH.lessThan,
    SH.LessThanOrEqualsConstraintComponent: SH.lessThanOrEquals,
    SH.EqualsConstraintComponent: SH.equals,
    SH.DisjointConstraintComponent: SH.disjoint,
}
# How far the properties that a user's query mentions are followed from the objects that it selects.
_STEPS = 2


class ContextDigests:
    def __init__(self, data: Index, shapes: Index, fingerprints: Fingerprints) -> None:
        self._data = data
        self._shapes = shapes
        self._fingerprints = fingerprints
        self._compares_with = memoised(self._find_compares_with)
        self._mentioned = memoised(self._find_mentioned)
        self._content_digest = memoised(self._find_content_digest)

    def compared(self, result: Result) -> str | None:
        """A digest of the values that a result was compared with and that its fingerprint lacks, if there are any."""
        if declared := self._compares_with(result.shape):
            return digest_of(self._fingerprints.stated(nodes_of(result), declared))
        if parameter := _OF_TWO_PROPERTIES.get(result.component):
            return self._values([result.focus], self._shapes.objects(result.shape, parameter), 1)
        if result.constraint and not result.shape.startswith(OWN, 1):
            return self._values(nodes_of(result), self._mentioned(result.shape), _STEPS)
        return None

    def _find_compares_with(self, shape: Term) -> set[Term]:
        return set(listed(self._shapes, self._shapes.value(shape, TCCS.rule) or shape, TCCS.comparesWith))

    def _find_mentioned(self, shape: Term) -> set[Term]:
        """The properties of the data that the queries of a user's shape mention."""
        queries = compile_shapes(self._shapes).shapes[shape].queries
        return {term for query in queries for term in terms_in(query)}.intersection(self._data.predicates)

    def _values(self, nodes: Iterable[Term], predicates: Collection[Term], steps: int) -> str:
        """A digest of what these predicates lead to from the nodes, in up to so many steps."""
        stated: set[Triple] = set()
        for _ in range(steps):
            found = [(s, p, o) for s in nodes for p in predicates for o in self._data.objects(s, p)]
            stated.update(found)
            nodes = {o for _, _, o in found}
        return digest_of(sorted([self._fingerprints.term(term, 0) for term in triple] for triple in stated))

    def content_digest(self, node: Term, predicates: frozenset[Term]) -> str:
        """A digest of an object with these of its attributes. A node with no key counts with its whole content."""
        is_object = self._data.objects(node, DCTERMS.identifier)
        return self._content_digest(node, predicates if is_object else None)

    def _find_content_digest(self, node: Term, predicates: frozenset[Term] | None) -> str:
        name = self._fingerprints.term(node, 0)
        if predicates is not None:
            return digest_of(name, self._fingerprints.stated([node], predicates))
        # The name of such a node has its position in a list, which changes when another item is added.
        return digest_of(
            sorted(line.replace(name[:-1], "") for line in self._fingerprints.stated([node], ()))
        )
