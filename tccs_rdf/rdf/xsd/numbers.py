"""Integers, decimals, floats and doubles. An operation gives the wider type of the two, in that order."""

import math
import operator
import struct
from collections.abc import Callable
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from typing import Any

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term
from tccs_rdf.rdf.xsd.errors import EvaluationError

Number = int | Decimal | float


class Single(float):
    """An xsd:float. Any other float is an xsd:double."""

    def __new__(cls, value: Number) -> "Single":
        wide = double(value)
        try:
            return super().__new__(cls, struct.unpack("<f", struct.pack("<f", wide))[0])
        except OverflowError:
            return super().__new__(cls, math.copysign(math.inf, wide))

    def __repr__(self) -> str:
        """The number with as few digits as tell it from its neighbours."""
        shorter = (float(f"{self:.{digits}g}") for digits in range(1, 10))
        return repr(next((number for number in shorter if Single(number) == self), math.nan))


DATATYPES: dict[type, Term] = {int: XSD.integer, Decimal: XSD.decimal, Single: XSD.float, float: XSD.double}
INTEGERS: dict[Term, tuple[float, float]] = {
    XSD.integer: (-math.inf, math.inf),
    XSD.nonNegativeInteger: (0, math.inf),
    XSD.positiveInteger: (1, math.inf),
    XSD.nonPositiveInteger: (-math.inf, 0),
    XSD.negativeInteger: (-math.inf, -1),
}
for _name, _bits in (("byte", 8), ("short", 16), ("int", 32), ("long", 64)):
    INTEGERS[XSD[_name]] = -(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1
    INTEGERS[XSD["unsigned" + _name.title()]] = 0, 2**_bits - 1
NUMERIC = {*INTEGERS, *DATATYPES.values()}

# Python's own context rounds every result to 28 digits.
EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
_QUOTIENT_DIGITS = 28


def double(value: Number) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def promoted(a: Number, b: Number) -> tuple[Number, Number]:
    """Converts two numbers of different types to the wider of the two."""
    kinds = type(a), type(b)
    if float not in kinds:
        return (Single(a), Single(b)) if Single in kinds else (Decimal(a), Decimal(b))
    return (a, double(b)) if kinds[0] is float else (double(a), b)


def _operation(
    plain: Callable[[Any, Any], Number], of_decimals: Callable[[Any, Any], Decimal]
) -> Callable[[Number, Number], Number]:
    def apply(left: Number, right: Number) -> Number:
        if type(left) is float and type(right) is float:
            return plain(left, right)
        a, b = (left, right) if type(left) is type(right) else promoted(left, right)
        if type(a) is Decimal:
            return of_decimals(a, b)
        return Single(plain(a, b)) if type(a) is Single else plain(a, b)

    return apply


def _quotient(a: Number, b: Number) -> Number:
    if isinstance(a, float):
        return a / float(b) if b else float(a) * math.copysign(math.inf, b)
    return _decimal_quotient(Decimal(a), Decimal(b))


def _decimal_quotient(a: Decimal, b: Decimal) -> Decimal:
    if not b:
        raise EvaluationError
    context = EXACT.copy()
    context.prec = max(_QUOTIENT_DIGITS, len(a.as_tuple().digits) + len(b.as_tuple().digits))
    return context.divide(a, b)


add = _operation(operator.add, EXACT.add)
subtract = _operation(operator.sub, EXACT.subtract)
multiply = _operation(operator.mul, EXACT.multiply)
divide = _operation(_quotient, _decimal_quotient)


def absolute(value: Number) -> Number:
    return value.copy_abs() if isinstance(value, Decimal) else type(value)(abs(value))


def nearest(value: Number) -> int:
    """The nearest whole number. A half goes up, also below zero."""
    below = math.floor(value)
    return below + (subtract(value, below) >= 0.5)


def rounded(value: Number, to_integer: Callable[[Number], int]) -> Number:
    if not isinstance(value, float):
        return type(value)(to_integer(value))
    return type(value)(math.copysign(to_integer(value), value)) if math.isfinite(value) else value


def as_decimal(value: Number) -> Decimal:
    """Converts a number to a decimal. The double 0.1 gives 0.1, and not the 55 digits that it has."""
    if isinstance(value, float) and not math.isfinite(value):
        raise EvaluationError
    return Decimal(repr(value) if isinstance(value, float) else value)


def number_text(value: Number) -> str:
    if isinstance(value, float):
        return repr(value).replace("inf", "INF").replace("nan", "NaN")
    text = format(Decimal(value), "f") if value else "0"
    return text.rstrip("0").rstrip(".") if "." in text else text
