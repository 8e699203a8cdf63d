"""A graph, indexed by predicate. Each further index is built when first asked for."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from operator import itemgetter

from tccs_rdf.rdf.namespaces import RDF
from tccs_rdf.rdf.terms import Term, Triple

Links = Mapping[Term, Sequence[Term]]

_SAMPLE = 200


class Index:
    def __init__(self, triples: Collection[Triple]) -> None:
        """`triples` holds each triple once."""
        self.triples = triples
        by_predicate: dict[Term, list[Triple]] = defaultdict(list)
        for triple in triples:
            by_predicate[triple[1]].append(triple)
        self._by_predicate = dict(by_predicate)
        self._forward: dict[Term, Links] = {}
        self._backward: dict[Term, Links] = {}
        self._by_subject: dict[Term, list[Triple]] | None = None

    def __contains__(self, triple: object) -> bool:
        return triple in self.members

    @cached_property
    def members(self) -> Collection[Triple]:
        return self.triples if isinstance(self.triples, dict | set) else set(self.triples)

    @property
    def predicates(self) -> Collection[Term]:
        return self._by_predicate.keys()

    def file_of(self, triple: Triple) -> str | None:
        """The file that states the triple, in a graph that maps its triples to their files, as a user's shapes do."""
        return self.triples.get(triple) if isinstance(self.triples, Mapping) else None

    def with_predicate(self, predicate: Term) -> Sequence[Triple]:
        return self._by_predicate.get(predicate, ())

    def forward(self, predicate: Term) -> Links:
        """The objects of `predicate`, by subject."""
        if predicate not in self._forward:
            self._forward[predicate] = self._find_links(predicate, is_backward=False)
        return self._forward[predicate]

    def backward(self, predicate: Term) -> Links:
        """The subjects of `predicate`, by object."""
        if predicate not in self._backward:
            self._backward[predicate] = self._find_links(predicate, is_backward=True)
        return self._backward[predicate]

    def _find_links(self, predicate: Term, is_backward: bool) -> Links:
        triples = self.with_predicate(predicate)
        return _links(triples, 2, 0) if is_backward else _links(triples, 0, 2)

    def objects(self, subject: Term, predicate: Term) -> Sequence[Term]:
        return (self._forward.get(predicate) or self.forward(predicate)).get(subject, ())

    def subjects(self, predicate: Term, value: Term) -> Sequence[Term]:
        return self.backward(predicate).get(value, ())

    def value(self, subject: Term, predicate: Term) -> Term | None:
        values = self.objects(subject, predicate)
        return values[0] if values else None

    def about(self, subject: Term) -> Sequence[Triple]:
        if self._by_subject is None:
            by_subject: dict[Term, list[Triple]] = {}
            for triple in self.triples:
                by_subject.setdefault(triple[0], []).append(triple)
            self._by_subject = by_subject
        return self._by_subject.get(subject, ())

    def cells(self, head: Term) -> Iterator[Term]:
        """The cells of an rdf:List, up to its end, a break, or the point where it loops."""
        firsts, rests, seen = self.forward(RDF.first), self.forward(RDF.rest), set()
        cell: Term | None = head
        while cell and cell in firsts and cell not in seen:
            seen.add(cell)
            yield cell
            cell = rests[cell][0] if cell in rests else None

    def items(self, head: Term) -> list[Term]:
        firsts = self.forward(RDF.first)
        return [firsts[cell][0] for cell in self.cells(head)]

    def values_or_items(self, subject: Term, predicate: Term) -> list[Term]:
        """Its values, or the items of those that are lists."""
        values = self.objects(subject, predicate)
        return [item for value in values if value != RDF.nil for item in self.items(value) or [value]]


class GrowingIndex(Index):
    """An index that takes more triples. It shares lists with the one that it starts from, so it changes none."""

    triples: dict[Triple, None]

    def __init__(self, start: Index) -> None:
        super().__init__(())
        self.triples = dict.fromkeys(start.triples)
        self._by_predicate = dict(start._by_predicate)
        self._start = start

    def _find_links(self, predicate: Term, is_backward: bool) -> Links:
        """The links of a predicate. If no triple of it was added, they are shared with the starting index."""
        if len(self.with_predicate(predicate)) > len(self._start.with_predicate(predicate)):
            return super()._find_links(predicate, is_backward)
        return self._start.backward(predicate) if is_backward else self._start.forward(predicate)

    def add(self, triples: Iterable[Triple]) -> None:
        new = {triple: None for triple in triples if triple not in self.triples}
        self.triples.update(new)
        self._by_subject = None
        for predicate, added in Index(new)._by_predicate.items():
            self._by_predicate[predicate] = [*self.with_predicate(predicate), *added]
            self._forward.pop(predicate, None)
            self._backward.pop(predicate, None)


def _links(triples: Sequence[Triple], start_at: int, end_at: int) -> Links:
    start_of, end_of = itemgetter(start_at), itemgetter(end_at)
    # Most properties have one value, and then no Python code need run for a triple. The first few give a hint.
    if len(set(map(start_of, triples[:_SAMPLE]))) == len(triples[:_SAMPLE]):
        single = dict(zip(map(start_of, triples), zip(map(end_of, triples)), strict=True))
        if len(single) == len(triples):
            return single
    links: dict[Term, list[Term]] = {}
    for start, end in map(itemgetter(start_at, end_at), triples):
        if start in links:
            links[start].append(end)
        else:
            links[start] = [end]
    return links
