"""One spelling for each value, so that literals which mean the same are the same string."""

import math
import re
import struct
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.sparql.values import Moment, lexical_match, to_term, value_of
from tccs_rdf.rdf.terms import Term, datatype_of, literal, text_of

_DURATIONS = (XSD.duration, XSD.dayTimeDuration, XSD.yearMonthDuration)
_EPOCH = value_of(literal("1970-01-01T00:00:00Z", XSD.dateTime))


@lru_cache(maxsize=2**16)
def one_spelling(term: Term) -> Term:
    """The datatype stays, and so does whatever is no well-formed literal of a type that is known here."""
    match, datatype = lexical_match(term), datatype_of(term)
    text = _text(match[0], term, datatype) if match and datatype else None
    return literal(text, datatype) if text is not None and datatype else term


def _text(written: str, term: Term, datatype: Term) -> str | None:
    value = value_of(term)
    if isinstance(value, Moment):
        return _moment(written, value)
    if isinstance(value, int | Decimal | float):
        number = _single(value) if isinstance(value, float) and datatype == XSD.float else value
        # Zero has a sign in some types, and is the same number with either.
        return text_of(to_term(number if number or isinstance(number, bool) else 0))
    if datatype in _DURATIONS:
        return _duration(written, datatype)
    return {XSD.hexBinary: written.upper(), XSD.base64Binary: "".join(written.split())}.get(datatype)


def _single(number: float) -> float:
    try:
        return float(f"{struct.unpack('<f', struct.pack('<f', number))[0]:.9g}")
    except OverflowError:
        return math.copysign(math.inf, number)


def _moment(written: str, moment: Moment) -> str:
    assert isinstance(_EPOCH, Moment)
    fraction = re.search(r"\.\d*[1-9]", written)
    ending = (fraction[0] if fraction else "") + ("Z" if moment.has_zone else "")
    seconds = math.floor(moment.seconds) - int(_EPOCH.seconds)
    if moment.datatype == XSD.time:
        return (datetime.min + timedelta(seconds=seconds % 86_400)).time().isoformat() + ending
    if moment.datatype == XSD.dateTime:
        with suppress(OverflowError):
            return (datetime(1970, 1, 1) + timedelta(seconds=seconds)).isoformat() + ending
    return re.sub(r"[+-]00:00$", "Z", written)


def _duration(written: str, datatype: Term) -> str:
    days, _, time = written.partition("T")

    def total(text: str, units: dict[str, int]) -> Decimal:
        return sum(
            (Decimal(n) * units.get(unit, 0) for n, unit in re.findall(r"([\d.]+)(\D)", text)), Decimal(0)
        )

    months = total(days, {"Y": 12, "M": 1})
    seconds = total(days, {"D": 86_400}) + total(time, {"H": 3600, "M": 60, "S": 1})
    sign = "-" if written[0] == "-" and (months or seconds) else ""
    of_months = f"{months:f}M" if datatype != XSD.dayTimeDuration else ""
    of_seconds = f"T{text_of(to_term(seconds))}S" if datatype != XSD.yearMonthDuration else ""
    return f"{sign}P{of_months}{of_seconds}"
