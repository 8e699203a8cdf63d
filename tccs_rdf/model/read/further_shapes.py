"""What a package's shapes demand and a model cannot hold, such as a multiple of 5, as shapes of its own."""

from collections.abc import Collection

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, RULE, SH, SHAPE, TCCS
from tccs_rdf.rdf.terms import Term, Triple, is_blank, is_literal

_DESCRIBING = (SH.name, SH.description, SH.order, SH.group, SH.defaultValue, SH.path, SH.targetClass)
_REPORTING = (SH.message, SH.severity, SH.deactivated)
# Every model says as much, in the shapes that are generated from it.
_IN_EVERY_MODEL = (SH.nodeKind, SH.minCount, SH.maxCount)
_RULE = RULE["model-constraint"]


class FurtherShapes:
    def __init__(self, graph: Index) -> None:
        self.triples: dict[Triple, None] = {}
        self._graph = graph
        self._copied: set[Term] = set()

    def of_struct(self, name: str, shape: Term, read: Collection[tuple[Term, Term]]) -> None:
        rest = [statement for statement in self._constraints(shape) if statement not in read]
        if self._graph.value(shape, SH.closed):
            for _, declared in (statement for statement in read if statement[0] == SH.property):
                allowed = f"_:closed-{name.replace('.', '-')}-{len(rest)}"
                self.triples[allowed, SH.path, self._graph.value(declared, SH.path) or ""] = None
                rest.append((SH.property, allowed))
        if rest:
            self._add(SHAPE[f"{name}-model-constraint"], SH.NodeShape, shape, shape, rest)

    def as_it_is(self, shape: Term) -> None:
        self._copy(shape)
        self.triples |= dict.fromkeys([*self._graph.about(shape), (shape, TCCS.rule, _RULE)])
        self.triples |= dict.fromkeys(
            (part, TCCS.rule, _RULE) for part in self._graph.objects(shape, SH.property)
        )

    def of_attribute(
        self, name: str, owner: Term, shape: Term, read: Collection[Term], list_path: Term | None = None
    ) -> None:
        """Adds what a shape demands beyond the predicates `read`. With `list_path`, it is that of a list's items."""
        graph = self._graph
        rest = [
            (p, value)
            for p, value in self._constraints(shape)
            if p not in read or value != graph.value(shape, p)
        ]
        if not rest:
            return
        path = graph.value(shape, SH.path) or ""
        new = SHAPE[f"{name}{'-item' if list_path else ''}-model-constraint"]
        if list_path:
            head = f"_:path-{name.replace('.', '-')}"
            self.triples |= dict.fromkeys([(head, RDF.first, list_path), (head, RDF.rest, path)])
            self._copy(path)
            path = head
        self._add(new, SH.PropertyShape, owner, shape, [(SH.path, path), *rest])

    def _constraints(self, shape: Term) -> list[tuple[Term, Term]]:
        statements = (triple[1:] for triple in self._graph.about(shape) if triple[1] in SH)
        return [pair for pair in statements if pair[0] not in (*_DESCRIBING, *_REPORTING, *_IN_EVERY_MODEL)]

    def _add(
        self, new: Term, kind: Term, owner: Term, shape: Term, statements: list[tuple[Term, Term]]
    ) -> None:
        graph = self._graph
        statements += ((SH.targetClass, term) for term in graph.objects(owner, SH.targetClass))
        statements += ((p, value) for p in _REPORTING for value in graph.objects(shape, p))
        for predicate, value in ((RDF.type, kind), (TCCS.rule, _RULE), *statements):
            self.triples[new, predicate, value] = None
            if predicate == SH.property:
                self.triples[value, TCCS.rule, _RULE] = None
            if predicate != SH.path or is_blank(value):
                self._copy(value)

    def _copy(self, start: Term) -> None:
        """Copies a node with all that it leads to. A shape among them is only referred to, and so loses its target."""
        waiting = [start]
        while waiting:
            node = waiting.pop()
            if not is_literal(node) and node not in self._copied:
                self._copied.add(node)
                about = [triple for triple in self._graph.about(node) if triple[1] != SH.targetClass]
                self.triples |= dict.fromkeys(about)
                waiting += (value for _, _, value in about)
