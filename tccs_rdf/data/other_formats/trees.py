"""Raw trees that a reader makes, in the form that the binder takes from any file."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from tccs_rdf.data.other_formats.track import Extent, Location
from tccs_rdf.data.releases.step import group, value
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.units import plain

Field = str | int | Decimal | Raw | Sequence[str | Raw] | None


def made(line: int, **fields: Field) -> Raw:
    """Makes an object. A field that is None or empty is left out, and is a gap if the model demands it."""
    return group(
        "", [_field(name, given, line) for name, given in fields.items() if given not in (None, [])], line
    )


def _field(name: str, given: Field, line: int) -> Raw:
    if isinstance(given, Raw):
        return replace(given, name=name)
    if isinstance(given, Decimal):
        return value(name, plain(given), line)
    if isinstance(given, str | int | None):
        return value(name, str(given).lower() if isinstance(given, bool) else given, line)
    return Raw("array", name, line, None, [_field(name, item, line) for item in given])


def by_key(objects: Sequence[Raw]) -> list[Raw]:
    """Sorts objects by their first field, which is their key."""
    return sorted(objects, key=lambda raw: raw.children[0].text or "")


def coordinate(spot: Location) -> Raw:
    return made(spot.line, onLinearElement=spot.element, offsetFromOrigin=spot.offset)


def point(spot: Location, direction: str | None) -> Raw:
    return made(spot.line, hasTopoCoordinate=coordinate(spot), appliesToDirection=direction)


def path(spans: Sequence[Extent]) -> Raw:
    """Makes the linear reference for spans that lie in line."""
    start, end = spans[0][0], spans[-1][1]
    between = list(
        dict.fromkeys(s.element for s, _ in spans if s.element not in (start.element, end.element))
    )
    return made(start.line, startsAt=coordinate(start), endsAt=coordinate(end), hasSequence=between)


def area(spans: Sequence[Extent]) -> Raw:
    return made(spans[0][0].line, includes=[path([span]) for span in spans])
