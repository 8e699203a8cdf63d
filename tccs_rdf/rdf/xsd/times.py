"""Dates, times and durations: their order by XML Schema, and their arithmetic by XPath."""

import math
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.numbers import EXACT, Number, as_decimal, divide, nearest, number_text

_DAY = 86_400
_DAYS_IN_400_YEARS = 146_097
_WIDEST_ZONE = 14 * 3600
# For a value with no year, so that it may be the 29th of February.
_LEAP_YEAR = 1972
# Two durations are in order only if they are so from each of these months on (XML Schema 1.1, part 2, 3.3.6.1).
_TRIAL_MONTHS = ((1696, 9), (1697, 2), (1903, 3), (1903, 7))
_LAYOUTS = {
    XSD.dateTime: "{year}-{month}-{day}T{hour}:{minute}:{second}",
    XSD.date: "{year}-{month}-{day}",
    XSD.time: "{hour}:{minute}:{second}",
    XSD.gYear: "{year}",
    XSD.gYearMonth: "{year}-{month}",
    XSD.gMonth: "--{month}",
    XSD.gMonthDay: "--{month}-{day}",
    XSD.gDay: "---{day}",
}


class ClockFields(NamedTuple):
    year: int
    month: int
    day: int
    hour: int
    minute: int
    second: Decimal


class Moment(NamedTuple):
    datatype: Term
    # Counted in UTC, if it has a zone.
    seconds: Decimal
    # Minutes ahead of UTC.
    zone: int | None

    def has(self, field: str) -> bool:
        return field in _LAYOUTS[self.datatype]

    @property
    def fields(self) -> ClockFields:
        """The date and time as a clock in its zone shows them."""
        whole = math.floor(self.seconds)
        days, rest = divmod(whole + 60 * (self.zone or 0), _DAY)
        cycles, ordinal = divmod(days - 1, _DAYS_IN_400_YEARS)
        day, second = date.fromordinal(ordinal + 1), EXACT.subtract(self.seconds, whole - rest % 60)
        return ClockFields(day.year + 400 * cycles, day.month, day.day, rest // 3600, rest // 60 % 60, second)

    @property
    def zone_text(self) -> str:
        if not self.zone:
            return "" if self.zone is None else "Z"
        return f"{'-' if self.zone < 0 else '+'}{abs(self.zone) // 60:02}:{abs(self.zone) % 60:02}"

    @property
    def text(self) -> str:
        fields = self.fields
        texts = {name: "0" * (value < 10) + number_text(value) for name, value in fields._asdict().items()}
        texts["year"] = f"{'-' if fields.year < 0 else ''}{abs(fields.year):04}"
        return _LAYOUTS[self.datatype].format_map(texts) + self.zone_text


class Duration(NamedTuple):
    datatype: Term
    months: int
    seconds: Decimal

    @property
    def text(self) -> str:
        def spelt(numbers: tuple[Number, ...], units: str) -> str:
            return "".join(number_text(n) + unit for n, unit in zip(numbers, units, strict=True) if n)

        minutes, seconds = EXACT.divmod(self.seconds.copy_abs(), 60)
        days, rest = divmod(int(minutes), 1440)
        time = spelt((*divmod(rest, 60), seconds), "HMS")
        text = spelt((*divmod(abs(self.months), 12), days), "YMD") + (time and "T" + time)
        zero = "0M" if self.datatype == XSD.yearMonthDuration else "T0S"
        return f"{'-' if self.months < 0 or self.seconds < 0 else ''}P{text or zero}"


def read_moment(datatype: Term, parts: Mapping[str, str]) -> Moment | None:
    """Makes a moment of the groups of a lexical form, or returns None for a day that the calendar lacks."""
    written = parts["zone"] or ""
    minutes = int(written[0] + "1") * (int(written[1:3]) * 60 + int(written[4:])) if written[1:] else 0
    hour = int(parts.get("hour", 0))
    fields = ClockFields(
        int(parts.get("year", _LEAP_YEAR)),
        int(parts.get("month", 1)),
        int(parts.get("day", 1)),
        hour % 24 if datatype == XSD.time else hour,
        int(parts.get("minute", 0)),
        Decimal(parts.get("second", 0)),
    )
    try:
        return _moment(
            XSD.dateTime if datatype == XSD.dateTimeStamp else datatype, fields, minutes if written else None
        )
    except ValueError:
        return None


def read_duration(datatype: Term, parts: Mapping[str, str], is_negative: bool) -> Duration:
    years, months, days, hours, minutes = (
        int(parts.get(name) or 0) for name in ("years", "months", "days", "hours", "minutes")
    )
    seconds = EXACT.add(((days * 24 + hours) * 60 + minutes) * 60, Decimal(parts.get("seconds") or 0))
    duration = Duration(datatype, years * 12 + months, seconds)
    return negated(duration) if is_negative else duration


def _moment(datatype: Term, fields: ClockFields, zone: int | None) -> Moment:
    minutes = (_day_number(*fields[:3]) * 24 + fields.hour) * 60 + fields.minute - (zone or 0)
    return Moment(datatype, EXACT.add(minutes * 60, fields.second), zone)


def _day_number(year: int, month: int, day: int) -> int:
    """The number of a day. The calendar repeats every 400 years, so Python's can serve for any year."""
    cycles, early = divmod(year - 1, 400)
    return date(early + 1, month, day).toordinal() + cycles * _DAYS_IN_400_YEARS


def _first_day(year: int, month: int) -> int:
    """The number of a month's first day. The month may lie before or after the year."""
    return _day_number(year + (month - 1) // 12, (month - 1) % 12 + 1, 1)


def narrowed(moment: Moment, datatype: Term) -> Moment:
    """The moment with only the fields that `datatype` has."""
    unset = ClockFields(_LEAP_YEAR, 1, 1, 0, 0, Decimal(0))
    kept = {name: value for name, value in moment.fields._asdict().items() if name in _LAYOUTS[datatype]}
    return _moment(datatype, unset._replace(**kept), moment.zone)


def compare_moments(a: Moment, b: Moment) -> int:
    """Compares two moments. One without a zone may be in any, so it is ordered only from 14 hours away."""
    apart = EXACT.subtract(a.seconds, b.seconds)
    is_open = (a.zone is None) != (b.zone is None) and -_WIDEST_ZONE <= apart <= _WIDEST_ZONE
    if a.datatype != b.datatype or is_open:
        raise EvaluationError
    return int(apart.compare(0))


def compare_durations(a: Duration, b: Duration) -> int:
    """Compares two durations, and raises if they have no order, as a month and 30 days have none."""
    signs = {int(span(a, *start).compare(span(b, *start))) for start in _TRIAL_MONTHS}
    if len(signs) > 1 or (signs == {0} and a.months != b.months):
        raise EvaluationError
    return signs.pop()


def span(duration: Duration, year: int = _LEAP_YEAR, month: int = 1) -> Decimal:
    """The seconds that a duration lasts, from the start of that month."""
    days = _first_day(year, month + duration.months) - _first_day(year, month)
    return EXACT.add(days * _DAY, duration.seconds)


def negated(duration: Duration) -> Duration:
    return Duration(duration.datatype, -duration.months, duration.seconds.copy_negate())


def shifted(moment: Moment, by: Duration) -> Moment:
    """Adds a duration to a moment. Months go first, and end on the last day of one that is too short."""
    if moment.datatype not in (XSD.dateTime, XSD.date, XSD.time) or (by.months and not moment.has("month")):
        raise EvaluationError
    year, month, day, *_ = moment.fields
    first, next_first = (_first_day(year, month + by.months + more) for more in (0, 1))
    days = min(first + day, next_first) - (_first_day(year, month) + day)
    seconds = EXACT.add(moment.seconds, EXACT.add(days * _DAY, by.seconds))
    return narrowed(moment._replace(seconds=seconds), moment.datatype)


def between(later: Moment, earlier: Moment) -> Duration:
    """The time between two moments. Unlike XPath, it takes no missing zone from the machine, and raises instead."""
    is_whole = later.datatype == earlier.datatype and later.datatype in (XSD.dateTime, XSD.date, XSD.time)
    if not is_whole or (later.zone is None) != (earlier.zone is None):
        raise EvaluationError
    return Duration(XSD.dayTimeDuration, 0, EXACT.subtract(later.seconds, earlier.seconds))


def total(a: Duration, b: Duration) -> Duration:
    months, seconds = a.months + b.months, EXACT.add(a.seconds, b.seconds)
    if months < 0 < seconds or seconds < 0 < months:
        raise EvaluationError
    return Duration(a.datatype if a.datatype == b.datatype else XSD.duration, months, seconds)


def scaled(duration: Duration, operation: Callable[[Number, Number], Number], factor: Number) -> Duration:
    months, seconds = (operation(part, as_decimal(factor)) for part in (duration.months, duration.seconds))
    return Duration(duration.datatype, nearest(months), Decimal(seconds))


def ratio(a: Duration, b: Duration) -> Number:
    if (a.months or b.months) and (a.seconds or b.seconds):
        raise EvaluationError
    return divide(a.months or a.seconds, b.months or b.seconds)
