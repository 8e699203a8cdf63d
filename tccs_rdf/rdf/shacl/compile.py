"""A shapes graph to a plan: the compiled shapes, in an order in which each follows those that it uses."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, SH
from tccs_rdf.rdf.shacl.cycles import cycles
from tccs_rdf.rdf.shacl.faults import SHAPE_ERRORS, Clause, Fault
from tccs_rdf.rdf.shacl.newer import newer_fault, newer_targets
from tccs_rdf.rdf.shacl.node_expressions import expression_constraint
from tccs_rdf.rdf.shacl.rules import compiled_rule
from tccs_rdf.rdf.shacl.shape import Constraint, Shape, Target
from tccs_rdf.rdf.shacl.shape_constraints import OF_SHAPES, shape_constraint
from tccs_rdf.rdf.shacl.sparql_constraints import SparqlCompiler
from tccs_rdf.rdf.shacl.syntax import TARGETS, ExtendedShapes, ShapesGraph, SoundShapes, instances
from tccs_rdf.rdf.shacl.value_constraints import OF_VALUES, value_constraint
from tccs_rdf.rdf.sparql.algebra import IllFormedError, UnsupportedError, analyse
from tccs_rdf.rdf.terms import Term, Triple, is_blank, is_iri, is_literal, local_name

# Their values are nodes that say what is to be done.
_WITH_A_NODE = (SH.sparql, SH.target, SH.rule, SH.property)
_CLAUSES = {*_WITH_A_NODE, *TARGETS, *OF_VALUES, *OF_SHAPES, SH.expression, SH.js}


@dataclass(frozen=True)
class Plan:
    shapes: Mapping[Term, Shape]
    # Shapes that use each other are in one group.
    groups: list[list[Shape]]
    # The shapes with targets, by sh:order.
    roots: list[Shape]
    # The shapes lack these parts.
    faults: Sequence[Fault]

    def inherited(self, own: Mapping[Term, str]) -> dict[Term, str]:
        """Hands what is said of a shape on to each shape that uses it, however indirectly."""
        found: dict[Term, str] = {}
        for group in self.groups if own else ():
            sayings = (own.get(n) or found.get(n) for shape in group for n in (shape.node, *shape.needs))
            if saying := next(filter(None, sayings), None):
                found.update({shape.node: saying for shape in group})
        return found

    def consequences(self, faults: Iterable[Fault]) -> list[Fault]:
        """The further faults where a weakened shape is negated: it passes more nodes, which gives false alarms."""
        faulty = {fault.clause for fault in faults}
        weakened = self.inherited(
            {
                clause.shape: clause.shape
                for clause in faulty
                if not all(predicate in (*TARGETS, SH.rule) for _, predicate, _ in clause.stated)
            }
        )
        return [
            Fault(clause, "depends on a shape that cannot be run in full")
            for shape in self.shapes.values()
            for clause, used in (
                *((c.clause, c.uses) for c in shape.constraints if c.negates),
                *((clause, [consulted]) for clause, consulted in shape.consults),
            )
            if not weakened.keys().isdisjoint(used) and clause not in faulty
        ]


def sound(triples: Collection[Triple]) -> Index:
    """Compiles the shapes and analyses their queries once for all data. Any fault is left for a run to name."""
    graph = SoundShapes(triples, {})
    if compile_shapes(graph).faults:
        return Index(triples)
    for query in graph.queries.values():
        analyse(query)
    return graph


def plan_for(graph: SoundShapes, data: Index) -> Plan:
    return compile_shapes(graph, _compiler(graph).source.with_targets_in(data))


@lru_cache(maxsize=6)
def compile_shapes(graph: Index, only: frozenset[Term] | None = None) -> Plan:
    """Compiles the shapes that have a target, or `only` some of them, and all that those use."""
    compiler = _compiler(graph)
    roots = [node for node in compiler.source.targeted if only is None or node in only]
    shapes: dict[Term, Shape] = {}
    waiting = list(roots)
    while waiting:
        node = waiting.pop()
        if node not in shapes:
            shapes[node] = compiler.shape(node)
            waiting += shapes[node].needs
    groups = [
        [shapes[node] for node in group] for group in cycles({node: s.needs for node, s in shapes.items()})
    ]
    for group in groups:
        for shape in group:
            shape.is_recursive = len(group) > 1 or shape.node in shape.needs
    return Plan(
        shapes,
        groups,
        [shapes[node] for node in sorted(roots, key=compiler.source.order)],
        compiler.faults,
    )


# A job may run two sets of shapes in turn, each with a base, and one of them again without its faulty parts.
@lru_cache(maxsize=6)
def _compiler(graph: Index) -> "_Compiler":
    return _Compiler(graph)


class _Compiler:
    def __init__(self, graph: Index) -> None:
        self._graph = graph
        self.source = ShapesGraph(graph)
        self._sparql = SparqlCompiler(self.source)
        self.shape = cache(self._shape)
        self.faults = [
            Clause(triple[0], triple[0], (triple,)).failing(UnsupportedError("inference"))
            for triple in graph.with_predicate(SH.entailment)
            if triple[2] != SH.Rules
        ]
        self._newer_targets = [
            t for t in newer_targets(graph) if not self.source.is_true(t[0], SH.deactivated)
        ]
        self.faults += filter(None, (newer_fault(graph, triple) for triple in self._newer_targets))

    def _try(self, add: Callable[[Shape, Clause], None], shape: Shape, clause: Clause) -> None:
        try:
            add(shape, clause)
        except SHAPE_ERRORS as error:
            self.faults.append(clause.failing(error))

    def _shape(self, node: Term) -> Shape:
        graph, source = self._graph, self.source
        if isinstance(graph, ExtendedShapes) and graph.base.about(node) and node not in source.implicit:
            return _compiler(graph.base).shape(node)
        shape = Shape(node, source.severity(node), tuple(graph.objects(node, SH.message)))
        if source.is_true(node, SH.deactivated):
            return shape
        if graph.objects(node, SH.path):
            whole = (*graph.about(node), *((s, SH.property, node) for s in graph.subjects(SH.property, node)))
            self._try(self._add_path, shape, Clause(node, node, whole))
            if shape.path is None:
                return shape
        for triple in graph.about(node):
            if fault := newer_fault(graph, triple):
                # The fault of a target has been recorded at the start.
                if triple not in self._newer_targets:
                    self.faults.append(fault)
            elif triple[1] in _CLAUSES:
                own = triple[2] if triple[1] in _WITH_A_NODE and not is_literal(triple[2]) else node
                self._try(self._add, shape, Clause(node, own, (triple,)))
        for component, stated in self._sparql.components_of(node):
            self._try(partial(self._sparql.add_component, component), shape, Clause(node, node, stated))
        shape.rules.sort(key=lambda rule: (source.order(rule[0].node), rule[0].node))
        if node in source.implicit:
            typed = tuple((node, RDF.type, kind) for kind in graph.objects(node, RDF.type))
            shape.targets.append((Clause(node, node, typed), partial(instances, of_class=node)))
        return shape

    def _add_path(self, shape: Shape, _clause: Clause) -> None:
        shape.path_node = self.source.one(shape.node, SH.path)
        shape.path = self.source.path(shape.path_node or "")

    def _add(self, shape: Shape, clause: Clause) -> None:
        _, predicate, value = clause.stated[0]
        if predicate in _WITH_A_NODE:
            if not self._graph.about(value):
                raise IllFormedError(f"it is a value of sh:{local_name(predicate)}, and is never defined")
            if self.source.is_true(value, SH.deactivated):
                return
        if predicate == SH.property:
            if not self._graph.objects(value, SH.path):
                raise IllFormedError("a value of sh:property needs sh:path")
            shape.properties.append(value)
        elif predicate in TARGETS:
            shape.targets.append((clause, self._target(shape, predicate, value)))
        elif predicate == SH.rule:
            shape.rules.append((clause, compiled_rule(self.source, shape, clause)))
        elif predicate == SH.expression:
            shape.constraints.append(expression_constraint(self.source, shape, clause, value))
        elif predicate == SH.js:
            raise UnsupportedError("JavaScript")
        elif constraint := self._constraint(shape, clause, predicate, value):
            shape.constraints.append(constraint)

    def _constraint(self, shape: Shape, clause: Clause, predicate: Term, value: Term) -> Constraint | None:
        if predicate == SH.sparql:
            return self._sparql.constraint(shape, clause)
        build = value_constraint if predicate in OF_VALUES else shape_constraint
        return build(self.source, shape, clause, predicate, value)

    def _target(self, shape: Shape, predicate: Term, value: Term) -> Target:
        if predicate == SH.targetNode:
            return partial(_target_node, value)
        if predicate == SH.target:
            return self._sparql.target(shape, value)
        if not is_iri(value):
            raise IllFormedError("its value must be an IRI")
        if predicate == SH.targetClass:
            return partial(instances, of_class=value)
        return partial(Index.forward if predicate == SH.targetSubjectsOf else Index.backward, predicate=value)


def _target_node(node: Term, data: Index) -> list[Term]:
    """Returns the node of sh:targetNode as the one target. A blank node must be in the data, or it is refused."""
    if is_blank(node) and not any(node in triple for triple in data.triples):
        raise IllFormedError("its value must be an IRI or a literal; a node expression there is SHACL 1.2")
    return [node]
