"""How SPARQL looks at values: their truth, equality, order and arithmetic."""

from collections.abc import Callable
from decimal import Decimal

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import LANG_STRING, Term, datatype_of, is_literal, text_of
from tccs_rdf.rdf.xsd import numbers, times
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.numbers import DATATYPES, NUMERIC, Number
from tccs_rdf.rdf.xsd.times import Duration, Moment
from tccs_rdf.rdf.xsd.values import Operand, Unordered, XsdValue, compare, to_term, value_of


def value(operand: Operand) -> XsdValue | None:
    return value_of(operand) if isinstance(operand, str) else operand


def number(operand: Operand) -> Number:
    return _number(value(operand))


def _number(found: XsdValue | None) -> Number:
    if type(found) not in DATATYPES:
        raise EvaluationError
    return found  # type: ignore[return-value]


def truth(operand: Operand) -> bool:
    """The effective boolean value."""
    if operand is True or operand is False:
        return operand
    found = value(operand)
    if isinstance(found, int | Decimal | float):
        return bool(found) and found == found
    datatype = datatype_of(to_term(operand))
    if datatype in (XSD.string, LANG_STRING):
        return bool(text_of(to_term(operand)))
    if datatype in NUMERIC or datatype == XSD.boolean:
        return False
    raise EvaluationError


def equal(left: Operand, right: Operand) -> bool:
    if (isinstance(left, str) and left[0] != '"') or (isinstance(right, str) and right[0] != '"'):
        return left == right
    try:
        return compare(left, right) == 0
    except EvaluationError:
        terms, a, b = (to_term(left), to_term(right)), value(left), value(right)
        if terms[0] == terms[1] or (isinstance(a, Unordered) and a == b):
            return True
        undecided = isinstance(a, Moment) and isinstance(b, Moment) and a.datatype == b.datatype
        if LANG_STRING in map(datatype_of, terms) or (a is not None and b is not None and not undecided):
            return False
        raise


def sort_key(term: Term | None) -> tuple[int, Number, str]:
    """The order of ORDER BY, MIN and MAX."""
    if term is None or not is_literal(term):
        return 0 if term is None else 1 if term[0] == "_" else 2, 0, text_of(term) if term else ""
    found = value_of(term)
    if isinstance(found, int | Decimal | float) and found == found:
        return 3, found, ""
    if isinstance(found, Moment):
        return 4, found.seconds, ""
    return (5, times.span(found), "") if isinstance(found, Duration) else (6, 0, text_of(term))


def _arithmetic(
    of_numbers: Callable[[Number, Number], Number],
    of_times: Callable[[XsdValue | None, XsdValue | None], Moment | Duration | Number | None],
) -> Callable[[Operand, Operand], Operand]:
    def apply(left: Operand, right: Operand) -> Operand:
        a = value_of(left) if isinstance(left, str) else left
        b = value_of(right) if isinstance(right, str) else right
        if type(a) in DATATYPES and type(b) in DATATYPES:
            return of_numbers(a, b)  # type: ignore[arg-type]
        result = of_times(a, b)
        if result is None:
            raise EvaluationError
        return to_term(result)

    return apply


def _sum(left: XsdValue | None, right: XsdValue | None) -> Moment | Duration | None:
    match left, right:
        case Duration() as a, Duration() as b:
            return times.total(a, b)
        case (Moment() as moment, Duration() as by) | (Duration() as by, Moment() as moment):
            return times.shifted(moment, by)
    return None


def _difference(a: XsdValue | None, b: XsdValue | None) -> Moment | Duration | None:
    if isinstance(a, Moment) and isinstance(b, Moment):
        return times.between(a, b)
    return _sum(a, times.negated(b)) if isinstance(b, Duration) else None


def _product(a: XsdValue | None, b: XsdValue | None) -> Duration | None:
    duration, factor = (b, a) if isinstance(b, Duration) else (a, b)
    return (
        times.scaled(duration, numbers.multiply, _number(factor)) if isinstance(duration, Duration) else None
    )


def _quotient(a: XsdValue | None, b: XsdValue | None) -> Duration | Number | None:
    if not isinstance(a, Duration):
        return None
    return times.ratio(a, b) if isinstance(b, Duration) else times.scaled(a, numbers.divide, _number(b))


add = _arithmetic(numbers.add, _sum)
subtract = _arithmetic(numbers.subtract, _difference)
multiply = _arithmetic(numbers.multiply, _product)
divide = _arithmetic(numbers.divide, _quotient)
