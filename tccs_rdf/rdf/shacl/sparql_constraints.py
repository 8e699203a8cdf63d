"""SHACL-SPARQL: constraints (section 5 of the standard), constraint components (section 6), targets and rules."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product

from tccs_rdf.rdf.namespaces import PREFIXES, RDF, SH, TCCS
from tccs_rdf.rdf.shacl.faults import Part
from tccs_rdf.rdf.shacl.shape import Batch, Constraint, Failure, Shape, Target
from tccs_rdf.rdf.shacl.syntax import ShapesGraph, instances
from tccs_rdf.rdf.sparql.algebra import Call, IllFormedError, Select, UnsupportedError, walk
from tccs_rdf.rdf.sparql.checks import check_query
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, Triple, is_iri, language_of, literal, local_name, text_of
from tccs_rdf.rdf.xsd.values import value_of

_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
# Other engines let a query use these without declaring them.
_USUAL_PREFIXES = {name: PREFIXES[name] for name in ("rdf", "rdfs", "xsd", "owl", "sh", "skos", "dcterms")}


class AdvancedError(Exception):
    """A feature of SHACL Advanced Features that only pySHACL has."""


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
        self._functions = sorted(graph.subjects(RDF.type, SH.SPARQLFunction))

    def constraint(self, shape: Shape, part: Part) -> Constraint:
        check = self._select(
            shape, part.node, {}, self._graph.objects(part.node, SH.message) or shape.messages
        )
        return Constraint(part, SH.SPARQLConstraintComponent, check, source=part.node)

    def components_of(self, shape: Term) -> Iterator[tuple[Term, tuple[Triple, ...]]]:
        """Those that it gives a parameter of, each with the triples that do."""
        for component, predicates in self._parameters.items():
            if stated := tuple(
                (shape, p, value) for p in predicates for value in self._graph.objects(shape, p)
            ):
                yield component, stated

    def add_component(self, component: Term, shape: Shape, part: Part) -> None:
        shape.constraints += [
            Constraint(part, component, self._validator(shape, component, arguments))
            for arguments in self._arguments(shape.node, component)
        ]

    def target(self, shape: Shape, node: Term) -> Target:
        """It has a query of its own, or is of a type that has one."""
        kinds = [node, *self._graph.objects(node, RDF.type)]
        kind = next((term for term in kinds if self._graph.objects(term, SH.select)), None)
        if kind is None:
            raise UnsupportedError("a kind of target that has no sh:select")
        choices = list(self._arguments(node, kind))
        if not choices:
            raise IllFormedError(f"it lacks a parameter of {kind}")
        query = self._query(kind, SH.select, shape, list(choices[0]))
        if "?this" not in query.variables:
            raise IllFormedError("a SPARQL target must select ?this")
        names, seeds = list(choices[0]), [tuple(choice.values()) for choice in choices]
        return lambda data: [
            row["?this"] for _, row in solutions(data, self._graph, query, names, seeds) if "?this" in row
        ]

    def rule(self, shape: Shape, node: Term) -> Select:
        if all(self._graph.objects(node, place) for place in (SH.subject, SH.predicate, SH.object)):
            raise self.advanced(shape, "a triple rule")
        query = self._query(node, SH.construct, shape, ["?this"])
        if self._graph.objects(node, SH.condition):
            raise self.advanced(shape, "sh:condition")
        return query

    def advanced(self, shape: Shape, feature: str) -> AdvancedError:
        """pySHACL may call any of the functions that the shapes define, so their queries count as the shape's."""
        for function in self._functions:
            self._parsed(function, SH.ask if self._graph.objects(function, SH.ask) else SH.select, shape, ())
        return AdvancedError(feature)

    def _arguments(self, node: Term, declaration: Term) -> Iterator[dict[str, Term]]:
        """One set of arguments for each combination of the node's values. None if it lacks a mandatory one."""
        choices = {}
        for parameter in self._graph.objects(declaration, SH.parameter):
            predicate = self._shapes.one(parameter, SH.path)
            if predicate is None:
                raise IllFormedError(f"a parameter of {declaration} has no sh:path")
            if values := self._graph.objects(node, predicate):
                choices["?" + local_name(predicate)] = values
            elif not self._shapes.is_true(parameter, SH.optional):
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

    def _query(self, node: Term, predicate: Term, shape: Shape, pre_bound: Sequence[str]) -> Select:
        query = self._parsed(node, predicate, shape, pre_bound)
        for call in walk(query) if self._functions else ():
            if isinstance(call, Call) and call.name in self._functions:
                raise self.advanced(shape, f"the SHACL function {call.name}")
        return query

    def _parsed(self, node: Term, predicate: Term, shape: Shape, pre_bound: Sequence[str]) -> Select:
        text = self._shapes.one(node, predicate)
        if text is None:
            raise IllFormedError(f"it needs sh:{local_name(predicate)}")
        query = parse_query(text_of(text), _USUAL_PREFIXES | self._shapes.prefixes(node), shape.path)
        if (query.template is None) == (predicate == SH.construct):
            raise IllFormedError("a CONSTRUCT query belongs in sh:construct, and no other query does")
        check_query(query, pre_bound, self._functions)
        shape.queries.append(query)
        return query


def _filled(templates: Iterable[Term], bindings: Mapping[str, Term]) -> tuple[Term, ...]:
    def value(match: re.Match[str]) -> str:
        return text_of(bindings["?" + match[1]]) if "?" + match[1] in bindings else match[0]

    return tuple(
        literal(_PLACEHOLDER.sub(value, text_of(term)), language=language_of(term)) for term in templates
    )
