"""Comparing numbers by sorting them, so that pairing each stretch with those that overlap it is not quadratic.

Take `?x :on ?track ; :at ?n FILTER (?n >= ?from && ?n <= ?to)`. The values of ?x for one track are sorted into a tree,
and each row visits only the branches whose numbers may pass. The patterns and filters still run on what is left.
"""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.sparql import algebra
from tccs_rdf.rdf.sparql.algebra import Call, Element, Expression, Pattern, is_variable
from tccs_rdf.rdf.sparql.expressions import Evaluate, Row
from tccs_rdf.rdf.terms import Term
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.numbers import Single, double
from tccs_rdf.rdf.xsd.values import Operand, value_of

# So few nodes are not worth sorting.
_FEW = 8

# The least and the greatest number.
Span = tuple[float, float]
Narrow = Callable[[Row, Term, Sequence[Term]], Sequence[Term]]


class Limit(NamedTuple):
    """A filter that a value of `predicate` must pass."""

    predicate: Term
    is_upper: bool
    bound: Expression


def limits_of(
    node: str, elements: Iterable[Element], filters: Iterable[Expression], known: Collection[str]
) -> list[Limit]:
    """The limits on the values of the variable `node`, as far as the `known` variables determine them."""
    predicates = {
        element.object: element.predicate
        for element in elements
        if isinstance(element, Pattern)
        and element.subject == node
        and isinstance(element.predicate, str)
        and not is_variable(element.predicate)
        and is_variable(element.object)
    }
    return [
        Limit(predicates[value], is_upper, bound)
        for test in (filters if predicates else ())
        for value, is_upper, bound in _comparisons(test)
        if isinstance(value, str) and value in predicates and algebra.mentioned(bound).issubset(known)
    ]


def _comparisons(test: Expression) -> Iterator[tuple[Expression, bool, Expression]]:
    if isinstance(test, Call) and test.name in ("<", "<=", "=", ">=", ">"):
        for is_less in (True, False) if test.name == "=" else (test.name[0] == "<",):
            yield test.arguments[0], is_less, test.arguments[1]
            yield test.arguments[1], not is_less, test.arguments[0]


def narrower(graph: Index, limits: Sequence[Limit], compiled: Callable[[Expression], Evaluate]) -> Narrow:
    """A function that gives those of a key's nodes which may be within a row's limits, in their order."""
    predicates = list(dict.fromkeys(limit.predicate for limit in limits))
    bounds = [(predicates.index(limit.predicate), limit.is_upper, compiled(limit.bound)) for limit in limits]
    trees: dict[Term, _Branch] = {}

    def narrow(row: Row, key: Term, nodes: Sequence[Term]) -> Sequence[Term]:
        if len(nodes) <= _FEW:
            return nodes
        if key not in trees:
            leaves = [
                _Branch(tuple(_span(graph.objects(node, predicate)) for predicate in predicates), index)
                for index, node in enumerate(nodes)
            ]
            trees[key] = _tree(sorted(leaves, key=lambda leaf: leaf.spans))
        numbers = [
            (axis, is_upper, number)
            for axis, is_upper, evaluate in bounds
            if (number := _bound(evaluate, row)) is not None
        ]
        return [nodes[index] for index in sorted(_within(trees[key], numbers))]

    return narrow


@dataclass(frozen=True, slots=True)
class _Branch:
    # One for each predicate.
    spans: tuple[Span, ...]
    # The index of a node, or smaller branches.
    content: "int | Sequence[_Branch]"


def _bound(evaluate: Evaluate, row: Row) -> float | None:
    try:
        return _number(evaluate(row))
    except EvaluationError:
        return None


def _number(operand: Operand) -> float | None:
    """The operand as a double, or None. Rounding keeps the order, if equal numbers count as within a limit."""
    value = value_of(operand) if isinstance(operand, str) else operand
    return double(value) if type(value) in (int, Decimal, float) and value == value else None  # type: ignore[arg-type]


def _span(values: Sequence[Term]) -> Span:
    """The least and the greatest number. An xsd:float rounds the other side of a comparison, so it may pass any."""
    numbers = [number for value in values if (number := _number(value)) is not None]
    if len(numbers) < len(values) and any(type(value_of(value)) is Single for value in values):
        return -math.inf, math.inf
    return min(numbers, default=math.inf), max(numbers, default=-math.inf)


def _tree(branches: list[_Branch]) -> _Branch:
    while len(branches) > 1:
        groups = [branches[start : start + 4] for start in range(0, len(branches), 4)]
        branches = [_Branch(_hull(group), group) for group in groups]
    return branches[0]


def _hull(branches: Sequence[_Branch]) -> tuple[Span, ...]:
    axes = zip(*(branch.spans for branch in branches), strict=True)
    return tuple((min(low for low, _ in spans), max(high for _, high in spans)) for spans in axes)


def _within(root: _Branch, numbers: Sequence[tuple[int, bool, float]]) -> Iterator[int]:
    waiting = [root]
    while waiting:
        branch = waiting.pop()
        for axis, is_upper, number in numbers:
            if branch.spans[axis][0] > number if is_upper else branch.spans[axis][1] < number:
                break
        else:
            if isinstance(branch.content, int):
                yield branch.content
            else:
                waiting += branch.content
