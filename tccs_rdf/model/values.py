"""The canonical text of a value, so that every way of writing it gives the same triple."""

import base64
import math
import re
from decimal import Decimal
from functools import lru_cache

from tccs_rdf.model.schema import INTEGER_BOUNDS
from tccs_rdf.model.units import plain
from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import literal
from tccs_rdf.rdf.xsd.times import Moment
from tccs_rdf.rdf.xsd.values import value_of

_INTEGER = re.compile(r"[+-]?[0-9]{1,40}")
_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,400}(?:\.[0-9]{0,400})?|\.[0-9]{1,400})(?:[eE][+-]?[0-9]{1,3})?")
# The ways in which tools write a timestamp. Whether it is a valid time is left to rdf/xsd.
_TIMESTAMP = re.compile(
    r"(-?\d{4,}-\d\d-\d\d)[T ](\d\d:\d\d)(?:(:\d\d)(\.\d+)?)? ?(Z|UTC|([+-]\d\d)(?::?(\d\d))?)?",
    re.ASCII | re.IGNORECASE,
)
_BOOLEANS = {"true": "true", "1": "true", "false": "false", "0": "false"}
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9][0-9.' ]*,[0-9]+")


@lru_cache(maxsize=2**12)
def canonical(data_type: str, text: str, is_json_number: bool = False) -> str | None:
    """None if `text` is no value of the type."""
    if data_type == "string":
        return text
    if data_type in INTEGER_BOUNDS:
        return _integer(data_type, text, is_json_number)
    if data_type == "boolean":
        return _BOOLEANS.get(text.lower())
    if data_type == "timestamp":
        return _timestamp(text)
    if data_type == "bytes":
        try:
            return base64.b64encode(base64.b64decode("".join(text.split()), validate=True)).decode()
        except ValueError:
            return None
    number = as_number(text)
    return None if number is None else double_text(number)


def as_number(text: str) -> Decimal | None:
    """None also for what a double would turn into infinity or zero."""
    if not _NUMBER.fullmatch(text):
        return None
    number = Decimal(text)
    return number if not number or 0 < abs(float(number)) < math.inf else None


def double_text(number: Decimal) -> str:
    text = plain(number)
    return text if "." in text else text + ".0"


def _integer(data_type: str, text: str, is_json_number: bool) -> str | None:
    # In JSON, 1.000 is the number one. In text it may be a thousand, so it is not guessed at.
    number = Decimal(text) if _INTEGER.fullmatch(text) else as_number(text) if is_json_number else None
    low, high = INTEGER_BOUNDS[data_type]
    return (
        str(int(number)) if number is not None and low <= number <= high and number == int(number) else None
    )


def _timestamp(text: str) -> str | None:
    match = _TIMESTAMP.fullmatch(text)
    if match is None:
        return None
    day, minute, second, fraction, _, zone_hour, zone_minute = match.groups("")
    zone = f"{zone_hour}:{zone_minute or '00'}" if zone_hour else "Z"
    moment = value_of(literal(f"{day}T{minute}{second or ':00'}{fraction}{zone}", XSD.dateTime))
    return moment.text if isinstance(moment, Moment) else None


def lacks_zone(timestamp: str) -> bool:
    match = _TIMESTAMP.fullmatch(timestamp)
    return match is not None and match[5] is None


def expectation(data_type: str) -> str:
    if data_type in INTEGER_BOUNDS:
        return "a whole number from {} to {}".format(*INTEGER_BOUNDS[data_type])
    return {
        "boolean": "true or false",
        "bytes": "Base64 text",
        "string": "text",
        "timestamp": "a date and time such as 2025-04-15T21:59:04Z",
    }.get(data_type, "a number")


def number_hint(text: str) -> str:
    """Why a text that looks like a number is none."""
    if _DECIMAL_COMMA.fullmatch(text):
        return " (a decimal comma or thousands separator: write plain digits, with a point)"
    if _NUMBER.fullmatch(text) and as_number(text) is None:
        return f" (too {'large' if float(text) else 'close to 0'} for a double)"
    return ""
