"""Expressions and aggregates, compiled to functions of a row."""

import inspect
import uuid
from collections.abc import Callable, Sequence
from functools import cache, reduce

from tccs_rdf.rdf.sparql.algebra import (
    Aggregate,
    Call,
    Exists,
    Expression,
    Function,
    IllFormedError,
    UnsupportedError,
)
from tccs_rdf.rdf.sparql.functions import FUNCTIONS
from tccs_rdf.rdf.sparql.strings import compiled, plain
from tccs_rdf.rdf.sparql.values import equal, sort_key, truth
from tccs_rdf.rdf.terms import Term, is_literal, literal, text_of
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.values import Operand, to_term

# The value of each variable of a query, in a fixed place.
Row = list[Term | None]
Evaluate = Callable[[Row], Operand]

# These look at the row, or at their arguments only as far as they need to. With each, the counts that it takes.
_LAZY = {
    "&&": (2,),
    "||": (2,),
    "IF": (3,),
    "BOUND": (1,),
    "BNODE": (0, 1),
    "COALESCE": range(999),
    "IN": range(1, 99_999),
}
_MADE = "_:made"


def check_call(call: Call) -> None:
    if call.defined:
        optional = list(call.defined.parameters.values())
        fits = len(call.arguments) <= len(optional) and all(optional[len(call.arguments) :])
    elif call.name in _LAZY or call.name in FUNCTIONS:
        fits = _takes(call.name, len(call.arguments))
    else:
        raise UnsupportedError(f"the function {call.name}")
    if not fits:
        raise IllFormedError(f"{call.name} has the wrong number of arguments")
    if pattern := stated_pattern(call):
        compiled(*pattern)


def stated_pattern(call: Call) -> tuple[str, str] | None:
    """The regular expression of a call and its flags, if the query spells out both."""
    if call.name not in ("REGEX", "REPLACE"):
        return None
    pattern, flags = call.arguments[1], (*call.arguments, '""')[2 if call.name == "REGEX" else 3]
    if isinstance(pattern, str) and isinstance(flags, str) and is_literal(pattern) and is_literal(flags):
        return text_of(pattern), text_of(flags)
    return None


@cache
def _takes(name: str, count: int) -> bool:
    if name in _LAZY:
        return count in _LAZY[name]
    try:
        inspect.signature(FUNCTIONS[name]).bind(*range(count))
    except TypeError:
        return False
    return True


def compile_expression(
    expression: Expression,
    slot_of: Callable[[str], int],
    exists: Callable[[Exists], Evaluate],
    invoke: Callable[[Function, tuple[Term | None, ...]], Operand],
) -> Evaluate:
    if isinstance(expression, Exists):
        return exists(expression)
    if isinstance(expression, str):
        return _variable(slot_of(expression)) if expression[0] == "?" else lambda _row: expression
    arguments = [compile_expression(argument, slot_of, exists, invoke) for argument in expression.arguments]
    if defined := expression.defined:
        return lambda row: invoke(defined, tuple(term_or_none(argument, row) for argument in arguments))
    if expression.name in _LAZY:
        return _lazy(expression.name, arguments)
    function = FUNCTIONS[expression.name]
    if len(arguments) == 1:
        only = arguments[0]
        return lambda row: function(only(row))
    if len(arguments) == 2:
        left, right = arguments
        if isinstance(constant := expression.arguments[1], str) and constant[0] != "?":
            return lambda row: function(left(row), constant)
        return lambda row: function(left(row), right(row))
    return lambda row: function(*[argument(row) for argument in arguments])


def term_or_none(evaluate: Evaluate, row: Row) -> Term | None:
    try:
        return to_term(evaluate(row))
    except EvaluationError:
        return None


def holds(evaluate: Evaluate, row: Row) -> bool:
    try:
        found = evaluate(row)
        return found is True or (found is not False and truth(found))
    except EvaluationError:
        return False


def _variable(slot: int) -> Evaluate:
    def evaluate(row: Row) -> Operand:
        value = row[slot]
        if value is None:
            raise EvaluationError
        return value

    return evaluate


def _lazy(name: str, arguments: list[Evaluate]) -> Evaluate:
    if name == "BOUND":
        return lambda row: term_or_none(arguments[0], row) is not None
    if name == "BNODE":
        return lambda row: _blank_node(plain(arguments[0](row)) if arguments else str(uuid.uuid4()), row)
    if name == "IF":
        return lambda row: arguments[1 if truth(arguments[0](row)) else 2](row)
    if name == "COALESCE":
        return lambda row: _first_value(arguments, row)
    if name == "IN":
        return _connective([_equality(arguments[0], option) for option in arguments[1:]], True)
    return _connective(arguments, name == "||")


def _blank_node(name: str, row: Row) -> Term:
    """A blank node that is the same for a name within one solution, whatever nodes have been made for that."""
    solution = [term for term in row if term and not term.startswith(_MADE)]
    return _MADE + uuid.uuid5(uuid.NAMESPACE_URL, ascii((name, solution))).hex


def _equality(left: Evaluate, right: Evaluate) -> Evaluate:
    return lambda row: equal(left(row), right(row))


def _first_value(arguments: list[Evaluate], row: Row) -> Operand:
    for argument in arguments:
        if (term := term_or_none(argument, row)) is not None:
            return term
    raise EvaluationError


def _connective(arguments: list[Evaluate], deciding: bool) -> Evaluate:
    """Compiles && or ||. One deciding argument determines the result, even if another is an error."""

    def evaluate(row: Row) -> bool:
        failed = False
        for argument in arguments:
            try:
                if truth(argument(row)) is deciding:
                    return deciding
            except EvaluationError:
                failed = True
        if failed:
            raise EvaluationError
        return not deciding

    return evaluate


def aggregate_of(aggregate: Aggregate, values: Sequence[Term | None]) -> Term | None:
    """The value of an aggregate. `values` has None where the argument had no value."""
    terms = [term for term in (dict.fromkeys(values) if aggregate.distinct else values) if term is not None]
    if aggregate.name == "COUNT":
        return to_term(len(terms))
    if aggregate.name in ("MIN", "MAX", "SAMPLE"):
        return (max if aggregate.name == "MAX" else min)(terms, key=sort_key, default=None)
    if None in values:
        return None
    if aggregate.name == "GROUP_CONCAT":
        return literal(aggregate.separator.join(map(text_of, terms)))
    try:
        total = reduce(FUNCTIONS["+"], terms[1:], FUNCTIONS["PLUS"](terms[0] if terms else 0))
        return to_term(FUNCTIONS["/"](total, len(terms)) if aggregate.name == "AVG" and terms else total)
    except EvaluationError:
        return None
