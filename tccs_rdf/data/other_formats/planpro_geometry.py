"""PlanPro's geometry as the alignment and the map."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from tccs_rdf.data.other_formats.journal import NotPlacedError, given, number, whole
from tccs_rdf.data.other_formats.planpro_file import PlanProFile, guid, guids, text
from tccs_rdf.data.other_formats.track import NEAR
from tccs_rdf.data.other_formats.trees import made
from tccs_rdf.files.raw import Raw

# The first letter is the Gauss-Krüger zone, and the second is the datum: R for DB_REF, A for RD/83.
_EPSG = {
    "CR0": 5682,
    "DR0": 5683,
    "ER0": 5684,
    "FR0": 5685,
    "CA0": 5676,
    "DA0": 5677,
    "EA0": 5678,
    "FA0": 3399,
}
_LINES = ("Gerade", "Richtgerade_Knick_am_Ende_200_gon")
# Each with the share of its change in curvature by which its chord turns away from its first tangent.
_TRANSITIONS = {
    "Klothoide": ("clothoidCurve", 1 / 6),
    "Blosskurve": ("blossCurve", 3 / 20),
    "Uebergangsbogen_S_Form": ("biquadraticParabola", 7 / 48),
}
# The model says to write 0 for an accuracy that is not known.
_NO_ACCURACY = dict.fromkeys(("accPos", "accX", "accY", "accZ"), 0)
_DEGREES_PER_GON = Decimal("0.9")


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


def read_geometry(file: PlanProFile) -> dict[str, list[Piece]]:
    """Adds the alignments and maps, and returns the pieces of each edge."""
    points, cants, by_edge, found = _points(file), _cants(file), defaultdict(list), {}
    for raw in file.all("GEO_Kante"):
        owner = next(iter(guids(raw, "ID_GEO_Art")), "")
        if owner in file.station.track.lengths:
            by_edge[owner].append(raw)
        elif not (file.find(owner, "Strecke") or file.find(owner, "TOP_Kante")):
            with file.reading(raw):
                file.get(guid(raw, "ID_GEO_Art"), "TOP_Kante")
    for key in file.station.track.lengths:
        edge, segments = file.get(key, "TOP_Kante"), []
        file.station.journal.mark(*by_edge[key])
        with file.reading(edge, "The geometry"):
            if by_edge[key]:
                found[key] = list(_pieces(file, edge, by_edge[key], points))
        if key in found:
            with file.reading(edge, "The map"):
                _project(file, key, found[key])
            with file.reading(edge, "The alignment"):
                segments = list(
                    _segments([p for p in found[key] if p.length], file.station.track.lengths[key])
                )
        if segments or cants[key]:
            file.station.geometry(key, edge.line, segments, [cant for _, cant in sorted(cants[key].items())])
    return found


def _points(file: PlanProFile) -> dict[str, list[Raw]]:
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


def _pieces(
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


def _project(file: PlanProFile, key: str, pieces: list[Piece]) -> None:
    systems = set.intersection(*(piece.systems for piece in pieces))
    if not systems and any(piece.first or piece.last for piece in pieces):
        raise NotPlacedError("no coordinate system has a GEO_Punkt for each of its nodes")
    end = whole(_end_of(pieces, file.station.track.lengths[key]) * 1000)
    for system in systems:
        places = [(whole(p.start * 1000), p.first[system]) for p in pieces if p.length]
        points = [
            made(point.line, pos=pos, x=point.east, y=point.north, z=point.height, **_NO_ACCURACY)
            for pos, point in (*places, (end, pieces[-1].last[system]))
        ]
        file.station.projection(system, _EPSG.get(system), key, points)


def _end_of(pieces: Sequence[Piece], length: int | None) -> Decimal:
    """Where the pieces end, in metres. Their lengths have more digits than the edge's, so their sum is a little off."""
    end = pieces[-1].start + pieces[-1].length
    return Decimal(length) / 1000 if length is not None and abs(end * 1000 - length) <= NEAR else end


def _segments(pieces: Sequence[Piece], length: int | None) -> Iterator[Raw]:
    for piece in pieces:
        radii = _radii(piece)
        kind = _TRANSITIONS[piece.form][0] if piece.form in _TRANSITIONS else None
        azimuth = _azimuth(piece, radii)
        yield _segment(piece.raw.line, piece.start, azimuth, radii[0], kind)
        # A transition ends with the radius of the next segment, so the last one needs a segment after it.
        if kind and piece is pieces[-1]:
            turned = None if azimuth is None else _degrees(float(azimuth) + _turn(piece, radii))
            yield _segment(piece.raw.line, _end_of(pieces, length), turned, radii[1], None)


def _segment(
    line: int, start: Decimal, azimuth: Decimal | None, radius: Decimal, transition: str | None
) -> Raw:
    shape = made(
        line,
        elementGeometryPos=start,
        azimuth=azimuth,
        radius=radius if radius or transition else None,
        transitionType=transition,
    )
    return made(
        line, **{f"horizontalSegment{'Transition' if transition else 'Arc' if radius else 'Line'}": shape}
    )


def _radii(piece: Piece) -> tuple[Decimal, Decimal]:
    """The radius at the start and at the end. It is 0 on a straight, and positive in a curve to the right."""
    where = f" at line {piece.raw.line}"
    if piece.form in _LINES:
        return Decimal(0), Decimal(0)
    a, b = (text(piece.raw, f"GEO_Kante_Allg/GEO_Radius_{side}") for side in "AB")
    if piece.form == "Bogen":
        b = given(a, f"GEO_Radius_A{where}")
    elif piece.form not in _TRANSITIONS:
        raise NotPlacedError(f"CCS/TMS has no segment for the GEO_Form '{piece.form}'{where}")
    first, last = number(a or "0", f"GEO_Radius_A{where}"), number(b or "0", f"GEO_Radius_B{where}")
    return (-last, -first) if piece.is_reversed else (first, last)


def _azimuth(piece: Piece, radii: tuple[Decimal, Decimal]) -> Decimal | None:
    """The direction at the start, from the angle that the file gives, or else from the two points."""
    if gon := text(piece.raw, "GEO_Kante_Allg/GEO_Richtungswinkel"):
        stated = number(gon, f"GEO_Richtungswinkel at line {piece.raw.line}") * _DEGREES_PER_GON
        return _degrees(float(stated) + 180 - _turn(piece, radii)) if piece.is_reversed else stated
    if not piece.systems:
        return None
    chord = piece.last[min(piece.systems)].plane - piece.first[min(piece.systems)].plane
    first, last = map(_curvature, radii)
    share = _TRANSITIONS[piece.form][1] if piece.form in _TRANSITIONS else 0
    deflection = float(piece.length) * (first / 2 + share * (last - first))
    return _degrees(math.degrees(math.atan2(chord.real, chord.imag) - deflection)) if chord else None


def _curvature(radius: Decimal) -> float:
    return 1 / float(radius) if radius else 0


def _turn(piece: Piece, radii: tuple[Decimal, Decimal]) -> float:
    """By how many degrees the track turns to the right along the piece."""
    return math.degrees(float(piece.length) * sum(map(_curvature, radii)) / 2)


def _degrees(angle: float) -> Decimal:
    return Decimal(f"{angle % 360:.6f}") % 360


def _cants(file: PlanProFile) -> dict[str, dict[tuple[int, Decimal], Raw]]:
    """The cant points of each edge, by their offset and cant."""
    found: dict[str, dict[tuple[int, Decimal], Raw]] = defaultdict(dict)
    for raw in file.all("Ueberhoehung"):
        with file.reading(raw):
            cant = number(text(raw, "Ueberhoehung_Allg/Ueberhoehung_Hoehe"), "Ueberhoehung_Hoehe")
            for spot, _ in file.places(raw):
                offset = spot.offset or 0
                point = made(raw.line, elementGeometryPos=Decimal(offset) / 1000, appliedCant=cant)
                found[spot.element][offset, cant] = point
    return found


def intersection(ones: Sequence[Piece], others: Sequence[Piece]) -> tuple[int, int] | tuple[None, None]:
    """The offsets at which two edges cross, if they do so where both are straight."""
    for one, other in product(ones, others):
        systems = one.systems & other.systems
        if not systems or one.form not in _LINES or other.form not in _LINES:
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
