"""What the grammar lets through, and yet cannot be run. It is found before any data is looked at."""

from collections.abc import Collection

from tccs_rdf.rdf.sparql.algebra import (
    HIDDEN,
    Bind,
    Call,
    Expression,
    IllFormedError,
    Minus,
    Select,
    Values,
    walk,
)
from tccs_rdf.rdf.sparql.expressions import check_call


def check_query(query: Select, pre_bound: Collection[str]) -> None:
    for part in walk(query):
        if isinstance(part, Minus | Values) and "?this" in pre_bound:
            raise IllFormedError(f"its query must not use {type(part).__name__.upper()} (SHACL, appendix A)")
        if isinstance(part, Bind) and part.variable in pre_bound and part.expression != part.variable:
            raise IllFormedError(f"a query must not assign to {part.variable} (SHACL, appendix A)")
        if isinstance(part, Select):
            if part is not query and "?this" in pre_bound and "?this" not in part.variables:
                raise IllFormedError("a nested SELECT must return $this (SHACL, appendix A)")
            if part.group_by or part.aggregates:
                _check_grouping(part, pre_bound)
        if isinstance(part, Call):
            check_call(part)


def _check_grouping(query: Select, pre_bound: Collection[str]) -> None:
    known = {*pre_bound, *(key.variable for key in query.group_by)}
    for item in query.variables if query.projection is None else query.projection:
        used = _outside_patterns(item.expression if isinstance(item, Bind) else item)
        if loose := {name for name in used - known if not name.startswith(HIDDEN)}:
            raise IllFormedError(f"a query selects {min(loose)}, which it neither groups by nor aggregates")
        known.add(item.variable if isinstance(item, Bind) else item)


def _outside_patterns(expression: Expression) -> set[str]:
    if isinstance(expression, Call):
        return set().union(*map(_outside_patterns, expression.arguments))
    return {expression} if isinstance(expression, str) and expression[0] == "?" else set()
