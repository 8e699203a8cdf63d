"""The values of literals by XML Schema, and how SPARQL compares them."""

import math
import re
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import LANG_STRING, Term, datatype_of, is_literal, literal, text_of

Number = int | Decimal | float
# A term, or a computed number or truth value that has not been made into one yet.
Operand = Term | Number | bool


class EvaluationError(Exception):
    """SPARQL's type error: the expression has no value."""


class Moment(NamedTuple):
    datatype: Term
    seconds: Decimal
    has_zone: bool


class Text(NamedTuple):
    text: str


Value = Number | bool | Moment | Text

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
NUMERIC = {*INTEGERS, XSD.decimal, XSD.double, XSD.float}

_DECIMAL = r"[+-]?(?:\d+\.?\d*|\.\d+)"
_DAY = r"(?P<year>-?\d{4,9})-(?P<month>\d\d)-(?P<day>\d\d)"
_TIME = (
    r"(?P<hour>[01]\d|2[0-3]|24(?=:00:00(?!\.\d*[1-9]))):(?P<minute>[0-5]\d):(?P<second>[0-5]\d(?:\.\d+)?)"
)
_ZONE = r"(?P<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))"
_DURATION_TIME = r"(?:T(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?"
_MOMENTS = {
    XSD.dateTime: f"{_DAY}T{_TIME}{_ZONE}?",
    XSD.dateTimeStamp: f"{_DAY}T{_TIME}{_ZONE}",
    XSD.date: f"{_DAY}{_ZONE}?",
    XSD.time: f"{_TIME}{_ZONE}?",
    XSD.gYear: rf"(?P<year>-?\d{{4,9}}){_ZONE}?",
    XSD.gYearMonth: rf"(?P<year>-?\d{{4,9}})-(?P<month>\d\d){_ZONE}?",
}
_LEXICAL_FORMS = {
    **dict.fromkeys(INTEGERS, r"[+-]?\d{1,4000}"),
    **dict.fromkeys((XSD.double, XSD.float), rf"{_DECIMAL}(?:[eE][+-]?\d+)?|[+-]?INF|NaN"),
    **_MOMENTS,
    XSD.decimal: _DECIMAL,
    XSD.boolean: "true|false|1|0",
    XSD.hexBinary: "(?:[0-9A-Fa-f]{2})*",
    XSD.base64Binary: r"(?:(?:[A-Za-z0-9+/]\s*){4})*(?:(?:[A-Za-z0-9+/]\s*){2}(?:[A-Za-z0-9+/]|=)\s*=)?",
    XSD.duration: rf"-?P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?{_DURATION_TIME}",
    XSD.dayTimeDuration: rf"-?P(?=.)(?:\d+D)?{_DURATION_TIME}",
    XSD.yearMonthDuration: r"-?P(?=.)(?:\d+Y)?(?:\d+M)?",
    XSD.language: "[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*",
}
_DAYS_IN_400_YEARS = 146_097


def lexical_match(term: Term) -> re.Match[str] | None:
    pattern = _LEXICAL_FORMS.get(datatype_of(term) or "")
    return re.fullmatch(pattern, text_of(term).strip(" \t\r\n"), re.ASCII) if pattern else None


def is_well_formed(term: Term) -> bool:
    """True also for a literal of a datatype that is not known here."""
    datatype = datatype_of(term)
    if datatype in INTEGERS or datatype in _MOMENTS:
        return value_of(term) is not None
    return datatype not in _LEXICAL_FORMS or lexical_match(term) is not None


@lru_cache(maxsize=2**16)
def value_of(term: Term) -> Value | None:
    """None for an IRI, a blank node, an ill-formed literal, or a literal of a type that has no order here."""
    datatype = datatype_of(term)
    if datatype == XSD.string:
        return Text(text_of(term))
    match = lexical_match(term)
    if match is None or datatype is None:
        return None
    if datatype in INTEGERS:
        low, high = INTEGERS[datatype]
        return int(match[0]) if low <= int(match[0]) <= high else None
    if datatype in NUMERIC:
        return Decimal(match[0]) if datatype == XSD.decimal else float(match[0])
    if datatype == XSD.boolean:
        return match[0] in ("true", "1")
    return _moment(datatype, match.groupdict()) if datatype in _MOMENTS else None


def _moment(datatype: Term, parts: dict[str, str]) -> Moment | None:
    cycles, year = divmod(int(parts.get("year", 0)), 400)
    try:
        days = date(year + 400, int(parts.get("month", 1)), int(parts.get("day", 1))).toordinal()
    except ValueError:
        return None
    minutes = ((days + cycles * _DAYS_IN_400_YEARS) * 24 + int(parts.get("hour", 0))) * 60 + int(
        parts.get("minute", 0)
    )
    zone = parts["zone"]
    if zone and zone != "Z":
        minutes -= int(zone[0] + "1") * (int(zone[1:3]) * 60 + int(zone[4:]))
    kind = XSD.dateTime if datatype == XSD.dateTimeStamp else datatype
    return Moment(kind, minutes * 60 + Decimal(parts.get("second", 0)), bool(zone))


def to_term(operand: Operand) -> Term:
    if isinstance(operand, str):
        return operand
    if isinstance(operand, bool):
        return literal("true" if operand else "false", XSD.boolean)
    if isinstance(operand, int):
        return literal(str(operand), XSD.integer)
    if isinstance(operand, Decimal):
        text = format(operand, "f")
        return literal(text.rstrip("0").rstrip(".") if "." in text else text, XSD.decimal)
    return literal(repr(operand).replace("inf", "INF").replace("nan", "NaN"), XSD.double)


_NUMBERS = (int, Decimal, float)


def number(operand: Operand) -> Number:
    value = value_of(operand) if isinstance(operand, str) else operand
    if type(value) not in _NUMBERS:
        raise EvaluationError
    return value  # type: ignore[return-value]


def truth(operand: Operand) -> bool:
    """The effective boolean value."""
    if operand is True or operand is False:
        return operand
    value = value_of(operand) if isinstance(operand, str) else operand
    if isinstance(value, int | Decimal | float):
        return bool(value) and value == value
    datatype = datatype_of(to_term(operand))
    if datatype in (XSD.string, LANG_STRING):
        return bool(text_of(to_term(operand)))
    if datatype in NUMERIC or datatype == XSD.boolean:
        return False
    raise EvaluationError


def compare(left: Operand, right: Operand) -> float:
    """Below, at or above zero; NaN if either is. Raises where the two have no order."""
    a = value_of(left) if isinstance(left, str) else left
    b = value_of(right) if isinstance(right, str) else right
    if type(a) in _NUMBERS and type(b) in _NUMBERS:
        if type(a) is not type(b) and float in (type(a), type(b)):
            a, b = float(a), float(b)  # type: ignore[arg-type]
    elif a is None or type(a) is not type(b):
        raise EvaluationError
    elif isinstance(a, Moment) and isinstance(b, Moment):
        # A time without a zone may be in any, so it is ordered only against times 14 hours away.
        if a.datatype != b.datatype or (a.has_zone != b.has_zone and abs(a.seconds - b.seconds) <= 14 * 3600):
            raise EvaluationError
        a, b = a.seconds, b.seconds
    return -1 if a < b else 1 if a > b else 0 if a == b else math.nan  # type: ignore[operator]


def equal(left: Operand, right: Operand) -> bool:
    if (isinstance(left, str) and left[0] != '"') or (isinstance(right, str) and right[0] != '"'):
        return left == right
    try:
        return compare(left, right) == 0
    except EvaluationError:
        terms = to_term(left), to_term(right)
        if terms[0] == terms[1]:
            return True
        a, b = map(value_of, terms)
        undecided = isinstance(a, Moment) and isinstance(b, Moment) and a.datatype == b.datatype
        if LANG_STRING in map(datatype_of, terms) or (a is not None and b is not None and not undecided):
            return False
        raise


def sort_key(term: Term | None) -> tuple[int, Number, str]:
    """The order of ORDER BY, MIN and MAX."""
    if term is None or not is_literal(term):
        return 0 if term is None else 1 if term[0] == "_" else 2, 0, text_of(term) if term else ""
    value = value_of(term)
    if isinstance(value, Moment):
        return 4, value.seconds, ""
    if isinstance(value, int | Decimal | float) and value == value:
        return 3, value, ""
    return 5, 0, text_of(term)
