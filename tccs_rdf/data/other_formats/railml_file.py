"""What railML 2 and 3 have in common: how an element gives its id and name, and which elements were not read."""

from contextlib import AbstractContextManager
from decimal import Decimal

from tccs_rdf.data.other_formats.journal import Journal, given, meaning, number
from tccs_rdf.data.other_formats.station import Identity, Station
from tccs_rdf.files.raw import Raw

SIDES = {"left": False, "right": True}
_BOOLEANS = {"true": True, "false": False, "1": True, "0": False}


def parts(raw: Raw, path: str) -> list[Raw]:
    """The elements at the end of a path of names. An extension's elements have another namespace, and are ignored."""
    found = [raw]
    for name in path.split("/"):
        found = [
            child
            for parent in found
            for child in parent.children
            if child.name == name and child.kind != "attribute" and child.namespace == raw.namespace
        ]
    return found


def stated(raw: Raw, name: str) -> str | None:
    """The value of an XML attribute."""
    found = next((c.text for c in raw.children if c.name == name and c.kind == "attribute"), None)
    return (found or "").strip() or None


def each(raw: Raw, path: str, name: str = "ref") -> list[str]:
    """The value of one XML attribute in each element at the path."""
    return [found for part in parts(raw, path) if (found := stated(part, name))]


def flag(raw: Raw, name: str) -> bool | None:
    return meaning(stated(raw, name), name, _BOOLEANS)


def is_set(raw: Raw, name: str) -> bool:
    """Whether an XML attribute is true. Unlike `flag`, this never raises, so it can choose the elements to read."""
    return _BOOLEANS.get(stated(raw, name) or "", False)


def label_of(raw: Raw) -> str | None:
    names = (
        stated(raw, "name"),
        *each(raw, "name", "name"),
        stated(raw, "code"),
        *each(raw, "designator", "entry"),
    )
    return next(filter(None, names), None)


def item_for(raw: Raw) -> Identity:
    return Identity(given(stated(raw, "id"), "id"), label_of(raw), raw.line)


def reading(station: Station, raw: Raw, what: str = "") -> AbstractContextManager[None]:
    return station.journal.reading(raw, stated(raw, "id") or label_of(raw), what)


def platform_height(raw: Raw) -> Decimal | None:
    """The height in millimetres. Some versions and tools give metres, and no platform is under 2 mm or over 2 m."""
    height = number(text, "height") if (text := stated(raw, "height")) else None
    # Drawing tools write 0 for a height that nobody has entered.
    if not height:
        return None
    return height * 1000 if height < 2 else height


def finish(station: Station, root: Raw, infrastructures: list[Raw]) -> Station:
    """Names the area after the infrastructure, and counts what was not read."""
    first = infrastructures[0] if infrastructures else root
    dates = (
        child.text
        for metadata in parts(root, "metadata")
        for child in metadata.children
        if child.name == "date"
    )
    station.describe(stated(first, "id"), label_of(first), first.line, next(dates, None))
    station.journal.close(_unread(root, station.journal)[1], root.line)
    return station


def _unread(raw: Raw, journal: Journal) -> tuple[bool, list[str]]:
    """Whether anything in the element was read, and the kind of each object in it that was not.

    An object is an element with an id or a position. What lies inside an object is not counted again.
    """
    inside = [_unread(child, journal) for child in raw.children if child.kind != "attribute"]
    kinds = [kind for _, some in inside for kind in some]
    if any(was_read for was_read, _ in inside):
        return True, kinds
    if journal.has_read(raw):
        return True, []
    return False, [raw.name] if stated(raw, "id") or stated(raw, "pos") else kinds
