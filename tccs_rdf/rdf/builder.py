"""Collects generated triples, with blank nodes that are numbered the same on every run."""

from collections.abc import Sequence

from tccs_rdf.rdf.namespaces import RDF
from tccs_rdf.rdf.terms import Term, Triple

Statement = tuple[Term, Term | None]


class Builder:
    def __init__(self, label: str) -> None:
        """`label` keeps the blank nodes of different builders apart."""
        self.triples: dict[Triple, None] = {}
        self._label = label
        self._blanks = 0

    def add(self, subject: Term, *statements: Statement) -> Term:
        """States each (predicate, object) of `subject`, except where the object is None."""
        for predicate, value in statements:
            if value is not None:
                self.triples[subject, predicate, value] = None
        return subject

    def blank(self, *statements: Statement) -> Term:
        self._blanks += 1
        return self.add(f"_:{self._label}{self._blanks:06}", *statements)

    def collection(self, items: Sequence[Term]) -> Term:
        head = RDF.nil
        for item in reversed(items):
            head = self.blank((RDF.first, item), (RDF.rest, head))
        return head
