"""SPARQL's operators and functions that evaluate all their arguments."""

import math
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Any
from urllib.parse import quote

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.sparql.values import (
    INTEGERS,
    EvaluationError,
    Number,
    Operand,
    compare,
    equal,
    is_well_formed,
    lexical_match,
    number,
    to_term,
    truth,
    value_of,
)
from tccs_rdf.rdf.terms import LANG_STRING, Term, datatype_of, iri, language_of, literal, text_of

_FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE, "q": 0}


@lru_cache(maxsize=512)
def regex(pattern: str, flags: str) -> re.Pattern[str]:
    """Raises re.error for what Python's expressions do not have, such as \\p{L}."""
    if set(flags) - set(_FLAGS) or re.search(r"(?<!\\)-\[", pattern):
        raise re.error("unknown flag, or subtraction of character classes")
    return re.compile(
        re.escape(pattern) if "q" in flags else pattern, sum(_FLAGS[flag] for flag in set(flags))
    )


def language_matches(tag: str, wanted: str) -> bool:
    return bool(tag) if wanted == "*" else f"{tag}-".lower().startswith(f"{wanted}-".lower())


def _arithmetic(operation: Callable[[Any, Any], Number]) -> Callable[[Operand, Operand], Number]:
    def apply(left: Operand, right: Operand) -> Number:
        a, b = number(left), number(right)
        return operation(float(a), float(b)) if float in (type(a), type(b)) else operation(a, b)

    return apply


def _divide(a: Number, b: Number) -> Number:
    if isinstance(a, float) or isinstance(b, float):
        return float(a) / float(b) if b else float(a) * math.copysign(math.inf, b)
    if not b:
        raise EvaluationError
    return Decimal(a) / Decimal(b)


def _rounding(to_integer: Callable[[Any], int]) -> Callable[[Operand], Number]:
    def apply(operand: Operand) -> Number:
        value = number(operand)
        return type(value)(to_integer(value)) if math.isfinite(value) else value

    return apply


def _string(operand: Operand) -> str:
    if not isinstance(operand, str) or datatype_of(operand) not in (XSD.string, LANG_STRING):
        raise EvaluationError
    return text_of(operand)


def _like(original: Operand, text: str) -> Term:
    return literal(text, language=language_of(to_term(original)))


def _pair(left: Operand, right: Operand) -> tuple[str, str]:
    if language_of(to_term(right)) not in (None, language_of(to_term(left))):
        raise EvaluationError
    return _string(left), _string(right)


def _str(operand: Operand) -> Term:
    term = to_term(operand)
    if term[0] == "_":
        raise EvaluationError
    return f'"{term[1:-1]}"' if term[0] == "<" else term[: term.rindex('"') + 1]


def _datatype(operand: Operand) -> Term:
    datatype = datatype_of(to_term(operand))
    if datatype is None:
        raise EvaluationError
    return datatype


def _lang(operand: Operand) -> Term:
    return literal((language_of(to_term(operand)) or "") if _datatype(operand) == LANG_STRING else "")


def _substring(source: Operand, start: Operand, length: Operand | None = None) -> Term:
    first = round(number(start)) - 1
    end = None if length is None else max(first + round(number(length)), 0)
    return _like(source, _string(source)[max(first, 0) : end])


def _beside(index: int) -> Callable[[Operand, Operand], Term]:
    def apply(source: Operand, separator: Operand) -> Term:
        text, part = _pair(source, separator)
        parts = text.partition(part) if part else ("", "", text)
        return _like(source, parts[index]) if part in text else literal("")

    return apply


def _concat(*operands: Operand) -> Term:
    languages = {language_of(to_term(operand)) for operand in operands}
    return literal("".join(map(_string, operands)), language=languages.pop() if len(languages) == 1 else None)


def _compiled(pattern: Operand, flags: Operand) -> re.Pattern[str]:
    try:
        return regex(_string(pattern), _string(flags))
    except re.error:
        raise EvaluationError from None


@lru_cache(maxsize=4096)
def _replace(source: Operand, pattern: Operand, replacement: Operand, flags: Operand = '""') -> Term:
    def expand(match: re.Match[str]) -> str:
        def piece(reference: re.Match[str]) -> str:
            if reference[1] is None:
                return reference[2]
            return (match[int(reference[1])] or "") if int(reference[1]) <= match.re.groups else ""

        return re.sub(r"\$(\d)|\\(.)", piece, _string(replacement))

    return _like(source, _compiled(pattern, flags).sub(expand, _string(source)))


def _time_field(name: str) -> Callable[[Operand], Number]:
    def apply(operand: Operand) -> Number:
        match = lexical_match(to_term(operand))
        if match is None or name not in match.groupdict():
            raise EvaluationError
        return Decimal(match[name]) if name == "second" else int(match[name])

    return apply


def _cast(datatype: Term) -> Callable[[Operand], Operand]:
    def apply(operand: Operand) -> Operand:
        term = to_term(operand)
        value = value_of(term)
        if value is None:
            raise EvaluationError
        text = text_of(term).strip()
        if isinstance(value, int | Decimal | float):
            if datatype == XSD.boolean:
                return truth(value)
            if datatype in (XSD.double, XSD.float):
                text = text_of(to_term(float(value)))
            elif math.isfinite(value):
                exact = Decimal(repr(value)) if isinstance(value, float) else Decimal(value)
                text = text_of(to_term(int(exact) if datatype in INTEGERS else exact))
        if not is_well_formed(literal(text, datatype)):
            raise EvaluationError
        return literal(text, datatype)

    return apply


def _is_numeric(operand: Operand) -> bool:
    return type(value_of(operand) if isinstance(operand, str) else operand) in (int, Decimal, float)


def _is_kind(*first_characters: str) -> Callable[[Operand], bool]:
    return lambda operand: (operand[0] if isinstance(operand, str) else '"') in first_characters


def _iri(operand: Operand) -> Term:
    return operand if isinstance(operand, str) and operand[0] == "<" else iri(_string(operand))


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "=": equal,
    "!=": lambda a, b: not equal(a, b),
    "<": lambda a, b: compare(a, b) < 0,
    ">": lambda a, b: compare(a, b) > 0,
    "<=": lambda a, b: compare(a, b) <= 0,
    ">=": lambda a, b: compare(a, b) >= 0,
    "!": lambda a: not truth(a),
    "+": _arithmetic(operator.add),
    "-": _arithmetic(operator.sub),
    "*": _arithmetic(operator.mul),
    "/": _arithmetic(_divide),
    "PLUS": number,
    "NEGATE": lambda a: -number(a),
    "ABS": lambda a: max(number(a), -number(a)),
    "CEIL": _rounding(math.ceil),
    "FLOOR": _rounding(math.floor),
    "ROUND": _rounding(lambda value: math.floor(Decimal(value) + Decimal("0.5"))),
    "SAMETERM": lambda a, b: to_term(a) == to_term(b),
    "ISIRI": _is_kind("<"),
    "ISURI": _is_kind("<"),
    "ISBLANK": _is_kind("_"),
    "ISLITERAL": _is_kind('"'),
    "ISNUMERIC": _is_numeric,
    "STR": _str,
    "LANG": _lang,
    "DATATYPE": _datatype,
    "IRI": _iri,
    "URI": _iri,
    "STRDT": lambda a, b: literal(_string(a), _iri(b)),
    "STRLANG": lambda a, b: literal(_string(a), language=_string(b)),
    "LANGMATCHES": lambda a, b: language_matches(_string(a), _string(b)),
    "STRLEN": lambda a: len(_string(a)),
    "SUBSTR": _substring,
    "UCASE": lambda a: _like(a, _string(a).upper()),
    "LCASE": lambda a: _like(a, _string(a).lower()),
    "STRSTARTS": lambda a, b: str.startswith(*_pair(a, b)),
    "STRENDS": lambda a, b: str.endswith(*_pair(a, b)),
    "CONTAINS": lambda a, b: operator.contains(*_pair(a, b)),
    "STRBEFORE": _beside(0),
    "STRAFTER": _beside(2),
    "ENCODE_FOR_URI": lambda a: literal(quote(_string(a), safe="")),
    "CONCAT": _concat,
    "REGEX": lambda a, pattern, flags='""': _compiled(pattern, flags).search(_string(a)) is not None,
    "REPLACE": _replace,
    **{name.upper(): _time_field(name) for name in ("year", "month", "day")},
    **{name.upper() + "S": _time_field(name) for name in ("hour", "minute", "second")},
    XSD.string: _str,
    **{
        kind: _cast(kind)
        for kind in (*INTEGERS, XSD.decimal, XSD.double, XSD.float, XSD.boolean, XSD.dateTime)
    },
}
