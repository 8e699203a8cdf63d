"""SPARQL's operators and functions that evaluate all their arguments."""

import math
import random
import re
import uuid
from collections.abc import Callable
from decimal import Decimal
from functools import partial

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.parse import resolved
from tccs_rdf.rdf.sparql import geo, values
from tccs_rdf.rdf.sparql.strings import STRING_FUNCTIONS, plain
from tccs_rdf.rdf.sparql.values import equal, number, truth
from tccs_rdf.rdf.terms import LANG_STRING, Term, datatype_of, iri, is_iri, language_of, literal
from tccs_rdf.rdf.xsd import numbers
from tccs_rdf.rdf.xsd.casts import CAST_TO, cast
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.lexical import STRINGS
from tccs_rdf.rdf.xsd.times import Duration, Moment
from tccs_rdf.rdf.xsd.values import Operand, compare, to_term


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


def _is_kind(*first_characters: str) -> Callable[[Operand], bool]:
    return lambda operand: (operand[0] if isinstance(operand, str) else '"') in first_characters


def _iri(base: Operand, operand: Operand) -> Term:
    """Evaluates IRI(), to which the parser passes the query's base."""
    term = operand if isinstance(operand, str) and is_iri(operand) else resolved(plain(operand), plain(base))
    if term is None:
        raise EvaluationError
    return term


def _typed(text: Operand, datatype: Operand) -> Term:
    if not isinstance(datatype, str) or not is_iri(datatype) or datatype == LANG_STRING:
        raise EvaluationError
    return literal(plain(text), datatype)


def _tagged(text: Operand, tag: Operand) -> Term:
    if not re.fullmatch(STRINGS[XSD.language], plain(tag)):
        raise EvaluationError
    return literal(plain(text), language=plain(tag))


def _moment(operand: Operand) -> Moment:
    found = values.value(operand)
    if not isinstance(found, Moment):
        raise EvaluationError
    return found


def _field(name: str, operand: Operand) -> numbers.Number:
    moment = _moment(operand)
    if not moment.has(name):
        raise EvaluationError
    found: numbers.Number = getattr(moment.fields, name)
    return found


def _timezone(operand: Operand) -> Term:
    zone = _moment(operand).zone
    if zone is None:
        raise EvaluationError
    return to_term(Duration(XSD.dayTimeDuration, 0, Decimal(zone * 60)))


FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "=": equal,
    "!=": lambda a, b: not equal(a, b),
    "<": lambda a, b: compare(a, b) < 0,
    ">": lambda a, b: compare(a, b) > 0,
    "<=": lambda a, b: compare(a, b) <= 0,
    ">=": lambda a, b: compare(a, b) >= 0,
    "!": lambda a: not truth(a),
    "+": values.add,
    "-": values.subtract,
    "*": values.multiply,
    "/": values.divide,
    "PLUS": lambda a: values.multiply(a, 1),
    "NEGATE": lambda a: values.multiply(a, -1),
    "ABS": lambda a: numbers.absolute(number(a)),
    "CEIL": lambda a: numbers.rounded(number(a), math.ceil),
    "FLOOR": lambda a: numbers.rounded(number(a), math.floor),
    "ROUND": lambda a: numbers.rounded(number(a), numbers.nearest),
    "RAND": random.random,
    "SAMETERM": lambda a, b: to_term(a) == to_term(b),
    "ISIRI": _is_kind("<"),
    "ISURI": _is_kind("<"),
    "ISBLANK": _is_kind("_"),
    "ISLITERAL": _is_kind('"'),
    "ISNUMERIC": lambda a: type(values.value(a)) in numbers.DATATYPES,
    "STR": _str,
    "LANG": _lang,
    "DATATYPE": _datatype,
    "IRI": _iri,
    "STRDT": _typed,
    "STRLANG": _tagged,
    "UUID": lambda: iri(uuid.uuid4().urn),
    "STRUUID": lambda: literal(str(uuid.uuid4())),
    **STRING_FUNCTIONS,
    **{name.upper(): partial(_field, name) for name in ("year", "month", "day")},
    **{name.upper() + "S": partial(_field, name) for name in ("hour", "minute", "second")},
    "TIMEZONE": _timezone,
    "TZ": lambda a: literal(_moment(a).zone_text),
    **{datatype: partial(cast, datatype) for datatype in CAST_TO},
    geo.DISTANCE: geo.distance,
}
