"""A query as a chain of operators, each from a list of rows to a list of rows.

The first rows hold the pre-bound variables, one row for each focus node, and every later row is
an extension of one of them. So a query runs once for all nodes and still means what pre-binding
each would. Joins pass the values found so far into the next pattern, cheapest pattern first.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from copy import copy
from datetime import UTC, datetime
from functools import cache, partial
from itertools import takewhile
from operator import itemgetter
from typing import NamedTuple

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.sparql import algebra
from tccs_rdf.rdf.sparql.algebra import (
    Bind,
    Element,
    Exists,
    Expression,
    Function,
    Group,
    Minus,
    Optional,
    Pattern,
    Select,
    Union,
    Values,
)
from tccs_rdf.rdf.sparql.expressions import Evaluate, Row, compile_expression, holds, term_or_none
from tccs_rdf.rdf.sparql.modifiers import modifiers
from tccs_rdf.rdf.sparql.patterns import Operator, matcher, merged, open_end, rows_per_row, within_graph
from tccs_rdf.rdf.sparql.ranges import Limit, limits_of, narrower
from tccs_rdf.rdf.terms import Term, literal
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.values import Operand

# Bounds the rows in memory when a query pairs each focus node with many others.
_BATCH = 200
# How many nodes are taken to lie within the limits that filters set. It only orders joins.
_ROWS_WITHIN_LIMITS = 3.0
_FIXED_IN_PLACE = (Optional, Minus, Bind)


class Scope(NamedTuple):
    """What is known of the rows that reach an operator."""

    # Variables that act as constants: the pre-bound ones, and inside EXISTS those of the outer row.
    fixed: frozenset[str]
    bound: frozenset[str]
    maybe: frozenset[str]

    def after(self, element: Element) -> "Scope":
        return Scope(
            self.fixed, self.bound | algebra.certain(element), self.maybe | algebra.possible(element)
        )


def solutions(
    graph: Index, shapes: Index, query: Select, names: Sequence[str], values: Sequence[Sequence[Term]]
) -> Iterator[tuple[int, dict[str, Term]]]:
    """Runs `query` with the variables `names` pre-bound to each of `values`. Yields its index and a solution."""
    if not values:
        return
    planner = _Planner(graph, shapes, query, names)
    fixed = frozenset(names)
    where = planner.group(query.where, Scope(fixed, fixed, fixed))
    finish = None
    projected = [(name, planner.slots[name]) for name in query.variables]
    unbound = planner.blank[len(names) :]
    for start in range(0, len(values), _BATCH):
        seeds = {tuple(seed): index for index, seed in enumerate(values[start : start + _BATCH], start)}
        by_seed: dict[tuple[Term | None, ...], list[Row]] = {}
        for row in where([[*seed, *unbound] for seed in seeds]):
            by_seed.setdefault(tuple(row[: len(names)]), []).append(row)
        for seed, index in seeds.items() if by_seed or query.aggregates else ():
            if seed in by_seed or query.aggregates:
                finish = finish or planner.modifiers(query, fixed)
                for row in finish(by_seed.get(seed, []), [*seed, *unbound]):
                    yield index, {name: term for name, slot in projected if (term := row[slot])}


def _invoked(graph: Index, shapes: Index, function: Function, arguments: tuple[Term | None, ...]) -> Operand:
    given = {name: term for name, term in zip(function.parameters, arguments, strict=False) if term}
    if not all(is_optional or name in given for name, is_optional in function.parameters.items()):
        raise EvaluationError
    rows = [row for _, row in solutions(graph, shapes, function.query, list(given), [list(given.values())])]
    if not function.query.variables:
        return bool(rows)
    if not (rows and rows[0]):
        raise EvaluationError
    return rows[0][function.query.variables[0]]


class _Planner:
    def __init__(self, graph: Index, shapes: Index, query: Select, pre_bound: Sequence[str]) -> None:
        self._graph = graph
        self._shapes = shapes
        self._invoke = cache(partial(_invoked, graph, shapes))
        self._pre_bound = frozenset(pre_bound)
        names = dict.fromkeys([*pre_bound, *query.places])
        self._listed = query.listed
        self.slots: Mapping[str, int] = {name: slot for slot, name in enumerate(names)}
        self.blank: Row = [None if algebra.is_variable(name) else name for name in names]
        if algebra.NOW in names:
            self.blank[self.slots[algebra.NOW]] = literal(datetime.now(UTC).isoformat(), XSD.dateTime)

    def group(self, group: Group, scope: Scope) -> Operator:
        """The operator for a group. Each step is planned when a row first reaches it; on valid data, many never are."""
        operators: list[Operator] = []
        unplanned = self._operators(group, scope)

        def run(rows: list[Row]) -> list[Row]:
            for operator in operators:
                if not rows:
                    return rows
                rows = operator(rows)
            while rows and (planned := next(unplanned, None)):
                operators.append(planned)
                rows = planned(rows)
            return rows

        return run

    def _operators(self, group: Group, scope: Scope) -> Iterator[Operator]:
        waiting = sorted(group.conditions, key=lambda condition: condition.has_exists)
        remaining = list(group.elements)
        while remaining:
            unsettled = frozenset().union(*map(algebra.possible, remaining if waiting else ())) - scope.bound
            tests = [c.test for c in waiting if c.variables.isdisjoint(unsettled & scope.maybe)]
            is_settled = len(remaining) == 1 and not waiting
            cost, index, limits = (1, 0, ()) if is_settled else self._cheapest(remaining, tests, scope.maybe)
            # A filter runs as soon as nothing that is still to come can change what it sees. An EXISTS is dear,
            # so it waits for the steps that add no rows, since their filters may take some away.
            may_add_rows = cost > 1 or (cost == 1 and not isinstance(remaining[index], Pattern | Bind))
            due = [
                c for c in waiting if c.variables.isdisjoint(unsettled) and (may_add_rows or not c.has_exists)
            ]
            for condition in due:
                waiting.remove(condition)
                yield self._filter(condition.test, scope)
            element = remaining.pop(index)
            yield self._element(element, scope, limits)
            scope = scope.after(element)
        yield from (self._filter(condition.test, scope) for condition in waiting)

    def _cheapest(
        self, elements: Sequence[Element], filters: Sequence[Expression], known: Collection[str]
    ) -> tuple[float, int, Sequence[Limit]]:
        """The cost, index and limits of the element to run next. Nothing moves across OPTIONAL, MINUS or BIND.

        A variable that may be bound, as by BIND, nearly always is, so it counts as `known`.
        """
        movable = list(takewhile(lambda element: not isinstance(element, _FIXED_IN_PLACE), elements))
        costs: list[tuple[float, int, Sequence[Limit]]] = []
        for index, element in enumerate(movable):
            cost, limits = 1.0, []
            if isinstance(element, Pattern):
                cost = rows_per_row(self._graph, element, known)
                node = open_end(element, known) if cost > 1 and filters else None
                if node and (limits := limits_of(node, movable, filters, known)):
                    cost = min(cost, _ROWS_WITHIN_LIMITS)
            elif isinstance(element, Union):
                cost = sum(self._cheapest(branch.elements, (), known)[0] for branch in element.branches)
            if not cost:
                return cost, index, limits
            costs.append((cost, index, limits))
        return min(costs, default=(1, 0, ()))

    def _element(self, element: Element, scope: Scope, limits: Sequence[Limit]) -> Operator:
        if isinstance(element, Pattern):
            narrow = narrower(self._graph, limits, lambda e: self._expression(e, scope)) if limits else None
            match = matcher(self._graph, element, self.slots.__getitem__, scope.bound, scope.maybe, narrow)
            ends = {element.subject, element.object}
            if (
                ends & self._listed
                and ends <= element.variables
                and isinstance(element.predicate, algebra.Path)
            ):
                return within_graph(self._graph, match, self.slots[element.subject])
            return match
        if isinstance(element, Bind):
            evaluate, slot = self._expression(element.expression, scope), self.slots[element.variable]
            return lambda rows: [
                new for row in rows if (new := merged(row, [(slot, term_or_none(evaluate, row))]))
            ]
        if isinstance(element, Union):
            planner = copy(self)
            planner._graph = self._shapes if element.in_shapes_graph else self._graph
            branches = [planner._joined(branch, scope) for branch in element.branches]
            return lambda rows: [row for branch in branches for row in branch(rows)]
        if isinstance(element, Optional):
            return self._optional(element.group, scope)
        if isinstance(element, Values):
            table = [
                list(zip(map(self.slots.get, element.variables), terms, strict=True))
                for terms in element.rows
            ]
            return lambda rows: [new for row in rows for terms in table if (new := merged(row, terms))]
        return (
            self._minus(element.group, scope)
            if isinstance(element, Minus)
            else self._subquery(element, scope)
        )

    def _joined(self, group: Group, scope: Scope) -> Operator:
        """The operator for a nested group, which sees outer values only where that cannot change what it means."""
        hidden = (group.sensitive & scope.maybe) - scope.fixed
        inner = self.group(group, Scope(scope.fixed, scope.bound - hidden, scope.maybe - hidden))
        slots = [self.slots[name] for name in hidden]
        if not slots:
            return inner

        def run(rows: list[Row]) -> list[Row]:
            joined = []
            for row in rows:
                masked = row.copy()
                for slot in slots:
                    masked[slot] = None
                outer = [(slot, row[slot]) for slot in slots]
                joined += [whole for found in inner([masked]) if (whole := merged(found, outer))]
            return joined

        return run

    def _optional(self, group: Group, scope: Scope) -> Operator:
        # The filters of an OPTIONAL see the outer row, so they stand outside the nested group.
        if (group.sensitive_unfiltered & scope.maybe) - scope.fixed:
            group = Group((Union((Group(group.elements),)),), group.filters)
        inner = self.group(group, scope)
        return lambda rows: [found for row in rows for found in inner([row]) or [row]]

    def _minus(self, group: Group, scope: Scope) -> Operator:
        """The operator for MINUS. Inside EXISTS, the outer row's variables are constants, and so not shared."""
        shared = [self.slots[name] for name in (group.possible & scope.maybe) - scope.fixed]
        fixed = [self.slots[name] for name in scope.fixed]
        inner = self.group(group, Scope(scope.fixed, scope.fixed & scope.bound, scope.fixed))

        @cache
        def others(constants: tuple[Term | None, ...]) -> set[tuple[Term | None, ...]]:
            seed = merged(self.blank, zip(fixed, constants, strict=True)) or []
            return {tuple(row[slot] for slot in shared) for row in inner([seed])}

        def stays(row: Row) -> bool:
            own = [row[slot] for slot in shared]
            return not any(
                {a == b for a, b in zip(own, other, strict=True) if a and b} == {True}
                for other in others(tuple(row[slot] for slot in fixed))
            )

        return lambda rows: list(filter(stays, rows))

    def _subquery(self, query: Select, scope: Scope) -> Operator:
        fixed = self._pre_bound | (scope.fixed & frozenset(query.variables))
        where = self.group(query.where, Scope(fixed, fixed & scope.bound, fixed))
        finish = self.modifiers(query, fixed)
        passed = [self.slots[name] for name in fixed]
        projected = [self.slots[name] for name in query.variables]
        answers: dict[tuple[Term | None, ...], list[Row]] = {}

        def run(rows: list[Row]) -> list[Row]:
            joined = []
            for row in rows:
                key = tuple(row[slot] for slot in passed)
                if key not in answers:
                    seed = merged(self.blank, zip(passed, key, strict=True)) or []
                    answers[key] = finish(where([seed]), seed)
                for found in answers[key]:
                    if whole := merged(row, [(slot, found[slot]) for slot in projected]):
                        joined.append(whole)
            return joined

        return run

    def modifiers(self, query: Select, fixed: frozenset[str]) -> Callable[[list[Row], Row], list[Row]]:
        scope = Scope(fixed, frozenset(), frozenset(name for name in self.slots if algebra.is_variable(name)))
        return modifiers(query, self.slots, lambda expression: self._expression(expression, scope))

    def _filter(self, test: Expression, scope: Scope) -> Operator:
        evaluate = self._expression(test, scope)
        return lambda rows: [row for row in rows if holds(evaluate, row)]

    def _expression(self, expression: Expression, scope: Scope) -> Evaluate:
        return compile_expression(
            expression, self.slots.__getitem__, lambda exists: self._exists(exists, scope), self._invoke
        )

    def _exists(self, exists: Exists, scope: Scope) -> Evaluate:
        inner = self.group(exists.group, Scope(scope.maybe, scope.bound, scope.maybe))
        slots = [self.slots[name] for name in exists.mentioned & scope.maybe]
        key_of = itemgetter(*slots) if slots else len
        answers: dict[object, bool] = {}

        def evaluate(row: Row) -> bool:
            key = key_of(row)
            if key not in answers:
                answers[key] = bool(inner([row]))
            return answers[key]

        return evaluate
