"""What tells one SHACL result from another: its place in the object and the values at fault, but no line or wording.

Users keep these digests in their files of accepted findings, so a change here reopens what they have accepted.
"""

import re
from collections.abc import Collection, Iterable
from itertools import islice

from tccs_rdf.data.lift.base import without_base
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.findings import digest_of
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, OWN, RDF, SH, TCCS
from tccs_rdf.rdf.shacl.results import Bindings, Inside, Result
from tccs_rdf.rdf.terms import Term, Triple, is_blank, is_literal
from tccs_rdf.rdf.xsd.spelling import one_spelling
from tccs_rdf.validation.labels import Labels
from tccs_rdf.validation.memo import memoised

# A query's variable for a sentence that several findings may share. It is wording, and so no part of a fingerprint.
COMMON_CAUSE = "?commonCause"
# In a built-in rule, a variable that begins like this is wording too. A message can thus gain details after a release.
_DETAIL = "?_"
# Their results name a node, but not which of its values is at fault.
_ON_THE_WHOLE_NODE = (SH.OrConstraintComponent, SH.XoneConstraintComponent, SH.NotConstraintComponent)
# In a message that a query has put together: whatever has a digit in it, is quoted, or is an IRI.
_VALUE_IN_TEXT = re.compile(r"""'[^']*'|"[^"]*"|\w+:[^\s]*\w|[\w.+-]*\d\w*""")
# How far the content of a blank node stands for it.
_DEPTH = 2
# Each cell of a list may have a result, and would otherwise take in all that follow it.
_MOST_ITEMS = 100


def reached_from(
    data: Index, nodes: Iterable[Term], predicates: Collection[Term]
) -> dict[Term, list[Triple]]:
    """Follows these predicates from an object with a key, and every predicate from any other node.

    Returns each node that is reached, with the statements that were followed from it.
    """
    reached: dict[Term, list[Triple]] = {}
    waiting = list(nodes)
    while waiting:
        if (node := waiting.pop()) not in reached:
            is_object = data.objects(node, DCTERMS.identifier)
            reached[node] = [t for t in data.about(node) if not is_object or t[1] in predicates]
            waiting += (value for _, _, value in reached[node])
    return reached


def nodes_of(result: Result) -> set[Term]:
    return {result.focus, *(term for bindings in result.evidence for _, term in bindings)}


class Fingerprints:
    def __init__(self, data: Index, shapes: Index, dataset: Dataset, labels: Labels) -> None:
        self._data = data
        self._shapes = shapes
        self._base = dataset.base
        self._aliases = dataset.aliases
        self._labels = labels
        self.term = memoised(self._find_term)
        self._path = memoised(self._find_path)
        self._inside: dict[Inside, str] = {}

    def of(self, result: Result, mapped: Property | None) -> str | None:
        """The fingerprint, or None if a query's solution is unknown. `mapped` is what a generated shape checks."""
        if result.component == SH.SPARQLConstraintComponent and not result.evidence:
            return None
        is_built_in = result.shape.startswith(OWN, 1)
        own, *others = [self._bindings(bindings, is_built_in) for bindings in result.evidence] or [[]]
        value = result.value
        is_whole = value and result.component in _ON_THE_WHOLE_NODE and not is_literal(value)
        return digest_of(
            self.term(result.focus, _DEPTH),
            mapped.attribute.qualified
            if mapped
            else [result.path and self._path(result.path), result.component],
            value and self.term(value, _DEPTH),
            own,
            sorted(set(map(digest_of, others))),
            self._content(value, _DEPTH) if value and is_whole else None,
            self._declared(result),
        )

    def of_all(self, inside: Inside) -> str:
        """A digest of all that failed inside, since a new fault may come after the causes that a result keeps."""
        # Long lists nest too deeply for a recursion.
        digests, waiting = self._inside, [inside]
        while waiting:
            if unknown := [deeper for deeper in waiting[-1].deeper if deeper not in digests]:
                waiting += unknown
            elif (done := waiting.pop()) not in digests:
                own = sorted(self.of(result, None) or "" for result in done.own)
                digests[done] = digest_of(own, sorted(digests[deeper] for deeper in done.deeper))
        return digests[inside]

    def _declared(self, result: Result) -> list[str]:
        """The statements that a shape names with tccs:restsOn, as it does if its query selects only objects."""
        stating = result.shape, result.constraint or ""
        predicates = [p for node in stating for p in self._shapes.objects(node, TCCS.restsOn)]
        return self.stated(nodes_of(result), predicates) if predicates else []

    def stated(self, nodes: Iterable[Term], predicates: Collection[Term]) -> list[str]:
        """The statements that `reached_from` follows, as texts that do not depend on the base or on spellings."""
        reached = reached_from(self._data, nodes, predicates)
        return sorted(" ".join(self.term(term, 0) for term in t) for some in reached.values() for t in some)

    def _bindings(self, bindings: Bindings, is_built_in: bool) -> list[tuple[str, object]]:
        return [
            (
                name,
                _VALUE_IN_TEXT.findall(self.term(term, 0)[1:-1])
                if name == "?message"
                else self.term(term, _DEPTH),
            )
            for name, term in sorted(bindings)
            if name not in ("?this", COMMON_CAUSE) and not (is_built_in and name.startswith(_DETAIL))
        ]

    def _find_term(self, term: Term, depth: int) -> str:
        if not is_blank(term):
            return without_base(one_spelling(self._aliases.get(term, term)), self._base)
        # Its label changes with the layout of its file.
        return digest_of(self._labels.key(term), self._content(term, depth - 1) if depth else None)

    def _content(self, node: Term, depth: int) -> list[object]:
        if cells := list(islice(self._data.cells(node), _MOST_ITEMS)):
            return [self.term(self._data.objects(cell, RDF.first)[0], depth) for cell in cells]
        return [*sorted((p, self.term(o, depth)) for _, p, o in self._data.about(node))]

    def _find_path(self, path: Term) -> object:
        if not is_blank(path):
            return path
        if steps := self._shapes.items(path):
            return [self._path(step) for step in steps]
        return [(p, self._path(o)) for _, p, o in self._shapes.about(path) if p in SH and o != RDF.nil]
