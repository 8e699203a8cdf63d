"""SHACL-SPARQL: constraints (section 5 of the standard), constraint components (section 6), targets and rules."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import PREFIXES, SH, TCCS
from tccs_rdf.rdf.shacl.shape import Batch, Constraint, Failure, Shape
from tccs_rdf.rdf.shacl.syntax import ShapesGraph, instances
from tccs_rdf.rdf.sparql.algebra import IllFormedError, Select, UnsupportedError
from tccs_rdf.rdf.sparql.checks import check_query
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, is_iri, language_of, literal, local_name, text_of
from tccs_rdf.rdf.xsd.values import value_of

_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
# Other engines let a query use these without declaring them.
_USUAL_PREFIXES = {name: PREFIXES[name] for name in ("rdf", "rdfs", "xsd", "owl", "sh", "skos", "dcterms")}


class SparqlCompiler:
    def __init__(self, shapes: ShapesGraph) -> None:
        self._shapes = shapes
        self._graph = shapes.graph
        self._components = sorted(
            term for term in instances(shapes.graph, SH.ConstraintComponent) if term not in SH
        )

    def constraints(self, shape: Shape) -> Iterator[Constraint]:
        for node in self._graph.objects(shape.node, SH.sparql):
            if not self._shapes.is_true(node, SH.deactivated):
                messages = self._graph.objects(node, SH.message) or shape.messages
                yield Constraint(
                    SH.SPARQLConstraintComponent, self._select(shape, node, {}, messages), source=node
                )
        for component in self._components:
            for arguments in self._arguments(shape, component):
                yield Constraint(component, self._validator(shape, component, arguments))

    def target(self, node: Term) -> Callable[[Index], Iterable[Term]]:
        if not self._graph.objects(node, SH.select):
            raise UnsupportedError("a custom target type")
        query = self._query(node, SH.select, None, ())
        if "?this" not in query.variables:
            raise IllFormedError("a SPARQL target must select ?this")
        return lambda data: [
            row["?this"] for _, row in solutions(data, self._graph, query, (), [()]) if "?this" in row
        ]

    def rule(self, node: Term) -> Select:
        return self._query(node, SH.construct, None, ["?this"])

    def _arguments(self, shape: Shape, component: Term) -> Iterator[dict[str, Term]]:
        """One set of arguments for each combination of the shape's values. None if it lacks a mandatory one."""
        choices = {}
        for parameter in self._graph.objects(component, SH.parameter):
            predicate = self._shapes.one(parameter, SH.path) or ""
            if values := self._graph.objects(shape.node, predicate):
                choices["?" + local_name(predicate)] = values
            elif not self._shapes.is_true(parameter, SH.optional):
                return
        if choices:
            yield from (dict(zip(choices, chosen, strict=True)) for chosen in product(*choices.values()))

    def _validator(
        self, shape: Shape, component: Term, arguments: dict[str, Term]
    ) -> Callable[[Batch], Iterator[Failure]]:
        specific = self._graph.value(component, SH.propertyValidator if shape.path else SH.nodeValidator)
        validator = specific or self._graph.value(component, SH.validator)
        if validator is None:
            raise UnsupportedError(f"the constraint component {component} with no validator for this shape")
        graph = self._graph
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
        query = self._query(node, SH.select, shape, names)

        def check(batch: Batch) -> Iterator[Failure]:
            nodes = list(batch.focus)
            for index, row in solutions(
                batch.data, self._graph, query, names, [(focus, *constants.values()) for focus in nodes]
            ):
                focus = nodes[index]
                if value_of(row.get("?failure", '""')) is True:
                    raise IllFormedError(f"its query reports a failure at {focus}")
                value = row.get("?value", None if shape.path else focus)
                path = row["?path"] if is_iri(row.get("?path", "_")) else None
                stated = [row["?message"]] if "?message" in row else messages
                yield Failure(focus, value, path, _filled(stated, {**constants, "?this": focus, **row}))

        return check

    def _ask(
        self, shape: Shape, node: Term, arguments: dict[str, Term], messages: Sequence[Term]
    ) -> Callable[[Batch], Iterator[Failure]]:
        constants = {"?currentShape": shape.node, "?shapesGraph": TCCS.shapesGraph, **arguments}
        names = ["?this", "?value", *constants]
        query = self._query(node, SH.ask, shape, names)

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

    def _query(self, node: Term, predicate: Term, shape: Shape | None, pre_bound: Sequence[str]) -> Select:
        text = self._shapes.one(node, predicate)
        if text is None:
            raise IllFormedError("a SPARQL constraint needs sh:select")
        prefixes = _USUAL_PREFIXES | self._shapes.prefixes(node)
        query = parse_query(text_of(text), prefixes, shape.path if shape else None)
        if (query.template is None) == (predicate == SH.construct):
            raise IllFormedError("a CONSTRUCT query belongs in sh:construct, and no other query does")
        check_query(query, pre_bound)
        return query


def _filled(templates: Iterable[Term], bindings: Mapping[str, Term]) -> tuple[Term, ...]:
    def value(match: re.Match[str]) -> str:
        return text_of(bindings["?" + match[1]]) if "?" + match[1] in bindings else match[0]

    return tuple(
        literal(_PLACEHOLDER.sub(value, text_of(term)), language=language_of(term)) for term in templates
    )
