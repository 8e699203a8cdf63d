"""SHACL-SPARQL: constraints (section 5 of the standard), constraint components (section 6), and targets."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby, product
from operator import itemgetter

from tccs_rdf.rdf.namespaces import RDF, SH, TCCS
from tccs_rdf.rdf.shacl.faults import Clause
from tccs_rdf.rdf.shacl.queries import Queries
from tccs_rdf.rdf.shacl.shape import Batch, Constraint, Failure, Shape, Target
from tccs_rdf.rdf.shacl.syntax import ShapesGraph, instances
from tccs_rdf.rdf.sparql.algebra import IllFormedError, UnsupportedError
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, Triple, is_iri, language_of, literal, text_of
from tccs_rdf.rdf.xsd.values import value_of

_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")


class SparqlCompiler:
    def __init__(self, shapes: ShapesGraph) -> None:
        self._shapes = shapes
        self._graph = graph = shapes.graph
        components = sorted(term for term in instances(graph, SH.ConstraintComponent) if term not in SH)
        self._parameters = {
            component: [
                p for node in graph.objects(component, SH.parameter) for p in graph.objects(node, SH.path)
            ]
            for component in components
        }

    def constraint(self, shape: Shape, clause: Clause) -> Constraint:
        check = self._select(
            shape, clause.node, {}, self._graph.objects(clause.node, SH.message) or shape.messages
        )
        return Constraint(clause, SH.SPARQLConstraintComponent, check, source=clause.node)

    def components_of(self, shape: Term) -> Iterator[tuple[Term, tuple[Triple, ...]]]:
        """Yields the components that a shape gives a parameter of, each with the triples that do."""
        for component, predicates in self._parameters.items():
            if stated := tuple(
                (shape, p, value) for p in predicates for value in self._graph.objects(shape, p)
            ):
                yield component, stated

    def add_component(self, component: Term, shape: Shape, clause: Clause) -> None:
        shape.constraints += [
            Constraint(clause, component, self._validator(shape, component, arguments))
            for arguments in self._arguments(shape.node, component)
        ]

    def target(self, shape: Shape, node: Term) -> Target:
        """Compiles a target that has a query of its own, or is of a type that has one."""
        kinds = [node, *self._graph.objects(node, RDF.type)]
        kind = next((term for term in kinds if self._graph.objects(term, SH.select)), None)
        if kind is None:
            raise UnsupportedError("a kind of target that has no sh:select")
        choices = list(self._arguments(node, kind))
        if not choices:
            raise IllFormedError(f"it lacks a parameter of {kind}")
        query = Queries(self._shapes, shape).parsed(kind, SH.select, list(choices[0]))
        if "?this" not in query.variables:
            raise IllFormedError("a SPARQL target must select ?this")
        names, seeds = list(choices[0]), [tuple(choice.values()) for choice in choices]
        return lambda data: [
            row["?this"] for _, row in solutions(data, self._graph, query, names, seeds) if "?this" in row
        ]

    def _arguments(self, node: Term, declaration: Term) -> Iterator[dict[str, Term]]:
        """One set of arguments for each combination of the node's values. None if it lacks a mandatory one."""
        choices = {}
        for predicate, variable, is_optional in self._shapes.parameters(declaration):
            if values := self._graph.objects(node, predicate):
                choices[variable] = values
            elif not is_optional:
                return
        yield from (dict(zip(choices, chosen, strict=True)) for chosen in product(*choices.values()))

    def _validator(
        self, shape: Shape, component: Term, arguments: dict[str, Term]
    ) -> Callable[[Batch], Iterator[Failure]]:
        specific = self._graph.value(component, SH.propertyValidator if shape.path else SH.nodeValidator)
        validator = specific or self._graph.value(component, SH.validator)
        if validator is None:
            raise UnsupportedError(f"the component {component}, which has no validator for such a shape")
        graph = self._graph
        if graph.objects(validator, SH.jsFunctionName):
            raise UnsupportedError("JavaScript")
        messages = (
            shape.messages or graph.objects(validator, SH.message) or graph.objects(component, SH.message)
        )
        build = self._ask if graph.objects(validator, SH.ask) else self._select
        return build(shape, validator, arguments, messages)

    def _select(
        self, shape: Shape, node: Term, arguments: dict[str, Term], messages: Sequence[Term]
    ) -> Callable[[Batch], Iterator[Failure]]:
        constants = {"?currentShape": shape.node, "?shapesGraph": TCCS.shapesGraph, **arguments}
        names = ["?this", *constants]
        query = Queries(self._shapes, shape).parsed(node, SH.select, names)

        def check(batch: Batch) -> Iterator[Failure]:
            nodes = list(batch.focus)
            seeds = [(focus, *constants.values()) for focus in nodes]
            found = solutions(batch.data, self._graph, query.unlimited, names, seeds)
            for index, group in groupby(found, itemgetter(0)):
                focus, rows = nodes[index], [row for _, row in group]
                shown = rows[: query.limit]
                cut_off = [tuple(row.items()) for row in rows[len(shown) :]]
                for row in shown:
                    if value_of(row.get("?failure", '""')) is True:
                        raise IllFormedError(f"its query reports a failure at {focus}")
                    value = row.get("?value", None if shape.path else focus)
                    path = row["?path"] if is_iri(row.get("?path", "_")) else None
                    stated = [row["?message"]] if "?message" in row else messages
                    filled = _filled(stated, {**constants, "?this": focus, **row})
                    yield Failure(focus, value, path, filled, (tuple(row.items()), *cut_off))

        return check

    def _ask(
        self, shape: Shape, node: Term, arguments: dict[str, Term], messages: Sequence[Term]
    ) -> Callable[[Batch], Iterator[Failure]]:
        constants = {"?currentShape": shape.node, "?shapesGraph": TCCS.shapesGraph, **arguments}
        names = ["?this", "?value", *constants]
        query = Queries(self._shapes, shape).parsed(node, SH.ask, names)

        def check(batch: Batch) -> Iterator[Failure]:
            seeds = [
                (focus, v, *constants.values()) for focus, values in batch.values.items() for v in values
            ]
            passed = {index for index, _ in solutions(batch.data, self._graph, query, names, seeds)}
            for index, seed in enumerate(seeds):
                if index not in passed:
                    yield Failure(
                        seed[0], seed[1], None, _filled(messages, dict(zip(names, seed, strict=True)))
                    )

        return check


def _filled(templates: Iterable[Term], bindings: Mapping[str, Term]) -> tuple[Term, ...]:
    def value(match: re.Match[str]) -> str:
        return text_of(bindings["?" + match[1]]) if "?" + match[1] in bindings else match[0]

    return tuple(
        literal(_PLACEHOLDER.sub(value, text_of(term)), language=language_of(term)) for term in templates
    )
