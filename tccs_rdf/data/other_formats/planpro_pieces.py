"""The straights and curves that make up each edge in PlanPro."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from tccs_rdf.data.other_formats.journal import NotPlacedError, number, whole
from tccs_rdf.data.other_formats.planpro_file import PlanProFile, guid, guids, text
from tccs_rdf.data.other_formats.track import NEAR
from tccs_rdf.files.raw import Raw

LINES = ("Gerade", "Richtgerade_Knick_am_Ende_200_gon")


class _Point(NamedTuple):
    east: Decimal
    north: Decimal
    height: Decimal | None
    line: int

    @property
    def plane(self) -> complex:
        return complex(self.east, self.north)


class Piece(NamedTuple):
    """A GEO_Kante, seen in the direction of its TOP_Kante."""

    raw: Raw
    is_reversed: bool
    form: str
    # In metres.
    start: Decimal
    length: Decimal
    # Its first and last point, each by coordinate system.
    first: Mapping[str, _Point]
    last: Mapping[str, _Point]

    @property
    def systems(self) -> set[str]:
        return self.first.keys() & self.last.keys()


def points_by_node(file: PlanProFile) -> dict[str, list[Raw]]:
    by_node = defaultdict(list)
    for raw in file.all("GEO_Punkt"):
        for node in guids(raw, "ID_GEO_Knoten"):
            by_node[node].append(raw)
    return by_node


def _coordinates(file: PlanProFile, raws: Sequence[Raw]) -> dict[str, _Point]:
    """The points of one node, by coordinate system."""
    found: dict[str, _Point] = {}
    for raw in raws:
        file.station.journal.mark(raw)
        names = ("GEO_Koordinatensystem", "GEO_KoordinatenSystem_LSys", "GEO_KoordinatenSystem_Sonstige")
        system = next(filter(None, (text(raw, f"GEO_Punkt_Allg/{name}") for name in names)), "sonstige")
        east, north, height = (text(raw, f"GEO_Punkt_Allg/GK_{axis}") for axis in "XYZ")
        where = f" at line {raw.line}"
        point = _Point(
            number(east, f"GK_X{where}"),
            number(north, f"GK_Y{where}"),
            number(height, f"GK_Z{where}") if height else None,
            raw.line,
        )
        if found.setdefault(system, point).plane != point.plane:
            raise NotPlacedError(f"lines {found[system].line} and {raw.line} put one node in two places")
    return found


def pieces_of(
    file: PlanProFile, edge: Raw, raws: list[Raw], points: Mapping[str, list[Raw]]
) -> Iterator[Piece]:
    """Follows the GEO_Kante of an edge from its node A to its node B."""
    node, goal = (
        guid(file.get(guid(edge, f"ID_TOP_Knoten_{s}"), "TOP_Knoten"), "ID_GEO_Knoten") for s in "AB"
    )
    waiting = defaultdict(list)
    for raw in raws:
        a, b = (guid(raw, f"ID_GEO_Knoten_{side}") for side in "AB")
        waiting[a].append((raw, False, b))
        waiting[b].append((raw, True, a))
    start, first, done = Decimal(0), _coordinates(file, points[node]), set()
    while ways := [way for way in waiting[node] if id(way[0]) not in done]:
        raw, is_reversed, following = min(ways, key=lambda way: way[1])
        file.station.journal.mark(*filter(None, (file.find(key, "GEO_Knoten") for key in (node, following))))
        length = number(text(raw, "GEO_Kante_Allg/GEO_Laenge"), f"GEO_Laenge at line {raw.line}")
        last = _coordinates(file, points[following])
        yield Piece(raw, is_reversed, text(raw, "GEO_Kante_Allg/GEO_Form") or "", start, length, first, last)
        done.add(id(raw))
        node, start, first = following, start + length, last
    if node != goal or len(done) < len(raws):
        raise NotPlacedError("its GEO_Kante objects do not form one line from its node A to its node B")


def end_of(pieces: Sequence[Piece], length: int | None) -> Decimal:
    """Where the pieces end, in metres. Their lengths have more digits than the edge's, so their sum is a little off."""
    end = pieces[-1].start + pieces[-1].length
    return Decimal(length) / 1000 if length is not None and abs(end * 1000 - length) <= NEAR else end


def intersection(ones: Sequence[Piece], others: Sequence[Piece]) -> tuple[int, int] | tuple[None, None]:
    """The offsets at which two edges cross, if they do so where both are straight."""
    for one, other in product(ones, others):
        systems = one.systems & other.systems
        if not systems or one.form not in LINES or other.form not in LINES:
            continue
        a, b, c, d = (end[min(systems)].plane for p in (one, other) for end in (p.first, p.last))
        if across := _cross(b - a, d - c):
            shares = _cross(c - a, d - c) / across, _cross(c - a, b - a) / across
            if all(0 <= share <= 1 for share in shares):
                first, second = (
                    whole((piece.start + piece.length * Decimal(share)) * 1000)
                    for piece, share in zip((one, other), shares, strict=True)
                )
                return first, second
    return None, None


def _cross(one: complex, other: complex) -> float:
    return (one.conjugate() * other).imag
