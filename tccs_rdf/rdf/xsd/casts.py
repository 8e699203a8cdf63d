"""Casts between datatypes (XPath and XQuery Functions and Operators 3.1, section 19)."""

import base64
import math
from decimal import Decimal

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term, datatype_of, is_blank, literal, text_of
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.lexical import DURATIONS, FORMS, MOMENTS, STRINGS
from tccs_rdf.rdf.xsd.numbers import INTEGERS, NUMERIC, Number, Single, as_decimal, double, number_text
from tccs_rdf.rdf.xsd.times import Duration, Moment, narrowed
from tccs_rdf.rdf.xsd.values import Operand, Text, Unordered, XsdValue, is_well_formed, to_term, value_of

CAST_TO = (XSD.string, *FORMS)


def cast(datatype: Term, operand: Operand) -> Term:
    value = value_of(operand) if isinstance(operand, str) else operand
    if value is None:
        return _without_value(datatype, to_term(operand))
    if datatype == XSD.string or datatype in STRINGS:
        value = Text(_as_string(value))
    if isinstance(value, Text):
        value = value_of(literal(value.text, datatype))
    result = None if value is None else literal(_converted(value, datatype), datatype)
    if result is None or not is_well_formed(result):
        raise EvaluationError
    return result


def _without_value(datatype: Term, term: Term) -> Term:
    """Casts an IRI, or a literal with no known value, which can only become a text."""
    if is_blank(term) or datatype not in ((XSD.string,) if datatype_of(term) else (XSD.string, XSD.anyURI)):
        raise EvaluationError
    return literal(text_of(term), datatype)


def _as_string(value: XsdValue) -> str:
    if isinstance(value, tuple):
        return value.text
    if not isinstance(value, float) or not math.isfinite(value):
        return text_of(to_term(value))
    if not value:
        return repr(value).removesuffix(".0")
    if 1e-6 <= abs(value) < 1e6:
        return number_text(as_decimal(value))
    mantissa, _, exponent = f"{as_decimal(value).normalize():E}".partition("E")
    return f"{mantissa if '.' in mantissa else mantissa + '.0'}E{int(exponent)}"


def _converted(value: XsdValue, datatype: Term) -> str:
    if isinstance(value, Text) or (isinstance(value, tuple) and value.datatype == datatype):
        return value.text
    if isinstance(value, Moment) and datatype in MOMENTS:
        # A part of a date gives nothing else, and a date gives no time.
        if value.datatype == XSD.dateTime or (value.datatype == XSD.date and datatype != XSD.time):
            return narrowed(value, XSD.dateTime if datatype == XSD.dateTimeStamp else datatype).text
    elif isinstance(value, Duration) and datatype in DURATIONS:
        months = 0 if datatype == XSD.dayTimeDuration else value.months
        return Duration(
            datatype, months, Decimal(0) if datatype == XSD.yearMonthDuration else value.seconds
        ).text
    elif isinstance(value, Unordered) and {value.datatype, datatype} == {XSD.hexBinary, XSD.base64Binary}:
        if datatype == XSD.hexBinary:
            return base64.b64decode(value.text).hex().upper()
        return base64.b64encode(bytes.fromhex(value.text)).decode()
    elif not isinstance(value, tuple) and (datatype in NUMERIC or datatype == XSD.boolean):
        return text_of(to_term(_as_number(value, datatype)))
    raise EvaluationError


def _as_number(value: Number, datatype: Term) -> Number:
    if datatype == XSD.boolean:
        return bool(value) and value == value
    if datatype in (XSD.double, XSD.float):
        return double(value) if datatype == XSD.double else Single(value)
    finite = as_decimal(value)
    return int(value) if datatype in INTEGERS else finite
