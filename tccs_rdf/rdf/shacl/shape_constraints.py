"""SHACL Core constraints that check values against other shapes: sections 4.6 and 4.7 of the standard."""

from collections.abc import Callable, Iterator

from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.faults import Clause
from tccs_rdf.rdf.shacl.shape import Batch, Constraint, Failure, Shape
from tccs_rdf.rdf.shacl.syntax import ShapesGraph
from tccs_rdf.rdf.shacl.value_constraints import component
from tccs_rdf.rdf.sparql.algebra import IllFormedError
from tccs_rdf.rdf.terms import Term, is_literal

# Whether a value passes, given how many of the shapes it conforms to, and their number.
_PASSES: dict[str, Callable[[int, int], bool]] = {
    "node": lambda met, total: met == total,
    "and": lambda met, total: met == total,
    "not": lambda met, _: met == 0,
    "or": lambda met, _: met > 0,
    "xone": lambda met, _: met == 1,
}
OF_SHAPES = {SH[name]: name for name in (*_PASSES, "qualifiedMinCount", "qualifiedMaxCount")}


def shape_constraint(
    shapes: ShapesGraph, shape: Shape, clause: Clause, predicate: Term, argument: Term
) -> Constraint | None:
    name = OF_SHAPES[predicate]
    if name in _PASSES:
        return _logical(
            clause, name, _shapes([argument] if name in ("node", "not") else shapes.members(argument))
        )
    if qualified := shapes.one(shape.node, SH.qualifiedValueShape):
        return _qualified(
            clause, name, _shapes([qualified, *_siblings(shapes, shape, qualified)]), shapes.count(argument)
        )
    return None


def _shapes(nodes: list[Term]) -> tuple[Term, ...]:
    for text in filter(is_literal, nodes):
        raise IllFormedError(f"{text} stands where a shape belongs")
    return tuple(nodes)


def _logical(clause: Clause, name: str, members: tuple[Term, ...]) -> Constraint:
    passes, total = _PASSES[name], len(members)

    def check(batch: Batch) -> list[Failure]:
        failing = [batch.failing(member) for member in members]
        if not any(failing) and passes(total, total):
            return []
        return batch.failures(
            {v for v in batch.all_values if not passes(sum(v not in f for f in failing), total)}
        )

    return Constraint(clause, component(name), check, members, negates=name in ("not", "xone"))


def _siblings(shapes: ShapesGraph, shape: Shape, qualified: Term) -> tuple[Term, ...]:
    if not shapes.is_true(shape.node, SH.qualifiedValueShapesDisjoint):
        return ()
    graph = shapes.graph
    properties = [
        child
        for parent in graph.subjects(SH.property, shape.node)
        for child in graph.objects(parent, SH.property)
    ]
    return tuple(
        {other for child in properties for other in graph.objects(child, SH.qualifiedValueShape)}
        - {qualified}
    )


def _qualified(clause: Clause, name: str, uses: tuple[Term, ...], bound: int) -> Constraint:
    qualified, *siblings = uses
    is_minimum = name == "qualifiedMinCount"

    def check(batch: Batch) -> Iterator[Failure]:
        failing, others = batch.failing(qualified), [batch.failing(sibling) for sibling in siblings]
        for focus in batch.focus:
            count = sum(
                v not in failing and all(v in other for other in others) for v in batch.values.get(focus, ())
            )
            if count < bound if is_minimum else count > bound:
                yield Failure(focus)

    return Constraint(clause, component(name), check, uses, negates=bool(siblings) or not is_minimum)
