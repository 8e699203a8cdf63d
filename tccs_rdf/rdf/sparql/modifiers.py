"""What follows a query's WHERE clause: grouping, projection, order and limits."""

from collections.abc import Callable, Mapping
from functools import partial

from tccs_rdf.rdf.sparql.algebra import HIDDEN, Bind, Expression, Select
from tccs_rdf.rdf.sparql.expressions import Evaluate, Row, aggregate_of, holds, term_or_none
from tccs_rdf.rdf.sparql.values import sort_key
from tccs_rdf.rdf.terms import Term
from tccs_rdf.rdf.xsd.numbers import Number


def modifiers(
    query: Select, slots: Mapping[str, int], compiled: Callable[[Expression], Evaluate]
) -> Callable[[list[Row], Row], list[Row]]:
    """Compiles them to a function of the solutions for one focus node, and of the row that those started from."""
    keys = [(slots[bind.variable], compiled(bind.expression)) for bind in query.group_by]
    aggregates = [
        (slots[name], a, compiled(a.argument) if a.argument else None) for name, a in query.aggregates
    ]
    having = [compiled(test) for test in query.having]
    computed = [
        (slots[i.variable], compiled(i.expression)) for i in query.projection or () if isinstance(i, Bind)
    ]
    order = [(compiled(expression), descending) for expression, descending in query.order_by]
    projected = [slots[name] for name in query.variables]
    visible = [slots[name] for name in query.where.possible if not name.startswith(HIDDEN)]

    def grouped(rows: list[Row], seed: Row) -> list[Row]:
        groups: dict[tuple[Term | None, ...], list[Row]] = {} if keys else {(): []}
        for row in rows:
            groups.setdefault(tuple(term_or_none(evaluate, row) for _, evaluate in keys), []).append(row)
        summaries = []
        for key, members in groups.items():
            summary = seed.copy()
            for (slot, _), term in zip(keys, key, strict=True):
                summary[slot] = term
            for slot, aggregate, argument in aggregates:
                values = [
                    term_or_none(argument, r) if argument else str([r[s] for s in visible]) for r in members
                ]
                summary[slot] = aggregate_of(aggregate, values)
            summaries.append(summary)
        return summaries

    def finish(rows: list[Row], seed: Row) -> list[Row]:
        if keys or aggregates:
            rows = grouped(rows, seed)
        for test in having:
            rows = [row for row in rows if holds(test, row)]
        for slot, evaluate in computed:
            rows = [[*row[:slot], term_or_none(evaluate, row), *row[slot + 1 :]] for row in rows]
        for evaluate, descending in reversed(order):
            rows = sorted(rows, key=partial(_order_of, evaluate), reverse=descending)
        if query.distinct:
            rows = list({tuple(row[slot] for slot in projected): row for row in rows}.values())
        return rows[query.offset :][: query.limit]

    return finish


def _order_of(evaluate: Evaluate, row: Row) -> tuple[int, Number, str]:
    return sort_key(term_or_none(evaluate, row))
