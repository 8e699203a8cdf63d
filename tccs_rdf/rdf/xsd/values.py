"""From a literal to its value and back, and the order of values."""

import math
import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term, datatype_of, language_of, literal, text_of
from tccs_rdf.rdf.xsd import times
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.lexical import DURATIONS, FORMS, MOMENTS, STRINGS, lexical_match
from tccs_rdf.rdf.xsd.numbers import DATATYPES, INTEGERS, NUMERIC, Number, Single, number_text, promoted
from tccs_rdf.rdf.xsd.times import Duration, Moment

# A term, or a computed number or truth value that has not been made into one yet.
Operand = Term | Number | bool


class Text(NamedTuple):
    text: str


class Unordered(NamedTuple):
    """Bytes, a URI or a qualified name. Equal values have one text."""

    datatype: Term
    text: str


XsdValue = Number | bool | Moment | Duration | Text | Unordered


def is_well_formed(term: Term) -> bool:
    """Whether a literal is valid for its datatype. It counts as valid if the datatype is not known here."""
    return datatype_of(term) not in FORMS or value_of(term) is not None


@lru_cache(maxsize=2**16)
def value_of(term: Term) -> XsdValue | None:
    """A literal's value. None for an IRI, a blank node, an ill-formed literal, or one of an unknown type."""
    datatype = datatype_of(term)
    if datatype == XSD.string:
        return Text(text_of(term))
    match = lexical_match(term)
    if match is None or datatype is None:
        return None
    text = match[0]
    if datatype in INTEGERS:
        low, high = INTEGERS[datatype]
        return int(text) if low <= int(text) <= high else None
    if datatype in NUMERIC:
        return (
            float(text)
            if datatype == XSD.double
            else Decimal(text)
            if datatype == XSD.decimal
            else Single(float(text))
        )
    if datatype == XSD.boolean:
        return text in ("true", "1")
    if datatype in MOMENTS:
        return times.read_moment(datatype, match.groupdict())
    if datatype in DURATIONS:
        return times.read_duration(datatype, match.groupdict(), text[0] == "-")
    if datatype == XSD.normalizedString:
        return Text(re.sub("[\t\r\n]", " ", text_of(term)))
    text = re.sub("[ \t\r\n]+", "" if datatype == XSD.base64Binary else " ", text)
    return (
        Text(text)
        if datatype in STRINGS
        else Unordered(datatype, text.upper() if datatype == XSD.hexBinary else text)
    )


def to_term(operand: Operand | Moment | Duration) -> Term:
    if isinstance(operand, str):
        return operand
    if isinstance(operand, bool):
        return f'"{"true" if operand else "false"}"^^{XSD.boolean}'
    if isinstance(operand, tuple):
        return literal(operand.text, operand.datatype)
    return f'"{number_text(operand)}"^^{DATATYPES[type(operand)]}'


def compare(left: Operand, right: Operand) -> float:
    """A number below, at or above zero as `left` is to `right`; NaN if either is. Raises if they have no order."""
    a = value_of(left) if isinstance(left, str) else left
    b = value_of(right) if isinstance(right, str) else right
    if type(a) is not type(b):
        if type(a) not in DATATYPES or type(b) not in DATATYPES:
            raise EvaluationError
        a, b = promoted(a, b)  # type: ignore[arg-type]
    elif type(a) not in DATATYPES:
        if isinstance(a, Moment) and isinstance(b, Moment):
            return times.compare_moments(a, b)
        if isinstance(a, Duration) and isinstance(b, Duration):
            return times.compare_durations(a, b)
        if not isinstance(a, Text | bool):
            a, b = _in_one_language(to_term(left), to_term(right))
    return -1 if a < b else 1 if a > b else 0 if a == b else math.nan  # type: ignore[operator]


def _in_one_language(a: Term, b: Term) -> tuple[Text, Text]:
    """The texts of two literals of one language, to be ordered as TopBraid and Oxigraph order them."""
    if language_of(a) is None or language_of(a) != language_of(b):
        raise EvaluationError
    return Text(text_of(a)), Text(text_of(b))
