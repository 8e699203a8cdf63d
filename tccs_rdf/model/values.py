"""The canonical text of a value, so that every way of writing it gives the same triple."""

import base64
import math
import re
from decimal import Decimal
from functools import lru_cache

from tccs_rdf.model.datatypes import DATA_TYPES, INTEGER_BOUNDS
from tccs_rdf.model.units import plain
from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import literal, text_of
from tccs_rdf.rdf.xsd.values import to_term, value_of

_INTEGER = re.compile(r"[+-]?[0-9]+")
_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,400}(?:\.[0-9]{0,400})?|\.[0-9]{1,400})(?:[eE][+-]?[0-9]{1,3})?")
# The ways in which tools write a timestamp. Whether it is a valid time is left to rdf/xsd.
_TIMESTAMP = re.compile(
    r"(-?\d{4,}-\d\d-\d\d)[T ](\d\d:\d\d)(?:(:\d\d)(\.\d+)?)? ?(Z|UTC|([+-]\d\d)(?::?(\d\d))?)?",
    re.ASCII | re.IGNORECASE,
)
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9][0-9.' ]*,[0-9]+")


@lru_cache(maxsize=2**12)
def canonical(data_type: str, text: str, is_json_number: bool = False) -> str | None:
    """Returns the one spelling that the value has here, or None if `text` is no value of the type."""
    known = DATA_TYPES[data_type]
    if known.rdf == XSD.string:
        return text
    if known.json == "number":
        return _number(text)
    if known.json == "integer":
        return _whole_number(text, is_json_number, *INTEGER_BOUNDS[data_type])
    strict = _TO_STRICT_FORM.get(known.rdf, str)(text)
    value = None if strict is None else value_of(literal(strict, known.rdf))
    return None if value is None else value.text if isinstance(value, tuple) else text_of(to_term(value))


def as_number(text: str) -> Decimal | None:
    """The number that a text spells, or None. It is None too if a double would turn it into infinity or zero."""
    if not _NUMBER.fullmatch(text):
        return None
    number = Decimal(text)
    return number if not number or 0 < abs(float(number)) < math.inf else None


def double_text(number: Decimal) -> str:
    text = plain(number)
    return text if "." in text else text + ".0"


def _number(text: str) -> str | None:
    number = as_number(text)
    return None if number is None else double_text(number)


def _whole_number(text: str, is_json_number: bool, low: float, high: float) -> str | None:
    # In JSON, 1.000 is the number one. In text it may be a thousand, so it is not guessed at.
    number = as_number(text) if is_json_number or _INTEGER.fullmatch(text) else None
    if number is None or number != int(number) or not low <= number <= high:
        return None
    return str(int(number))


def _timestamp(text: str) -> str | None:
    match = _TIMESTAMP.fullmatch(text)
    if match is None:
        return None
    day, minute, second, fraction, _, zone_hour, zone_minute = match.groups("")
    zone = f"{zone_hour}:{zone_minute or '00'}" if zone_hour else "Z"
    return f"{day}T{minute}{second or ':00'}{fraction}{zone}"


def _base64(text: str) -> str | None:
    try:
        return base64.b64encode(base64.b64decode("".join(text.split()), validate=True)).decode()
    except ValueError:
        return None


# Tools write these types in more ways than XML Schema allows.
_TO_STRICT_FORM = {XSD.boolean: str.lower, XSD.dateTime: _timestamp, XSD.base64Binary: _base64}


def lacks_zone(timestamp: str) -> bool:
    match = _TIMESTAMP.fullmatch(timestamp)
    return match is not None and match[5] is None


def number_hint(text: str) -> str:
    """Why a text that looks like a number is none."""
    if _DECIMAL_COMMA.fullmatch(text):
        return " (a decimal comma or thousands separator: write plain digits, with a point)"
    if _NUMBER.fullmatch(text) and as_number(text) is None:
        return f" (too {'large' if float(text) else 'close to 0'} for a double)"
    return ""
