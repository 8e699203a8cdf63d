"""PlanPro's straights, curves and cants as the segments and cant points of an alignment."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tccs_rdf.data.other_formats.journal import NotPlacedError, given, number
from tccs_rdf.data.other_formats.planpro_file import PlanProFile, text
from tccs_rdf.data.other_formats.planpro_pieces import LINES, Piece, end_of
from tccs_rdf.data.other_formats.trees import made
from tccs_rdf.files.raw import Raw

# For each form: its name in CCS/TMS, and the factor f in the angle between its chord and its first tangent.
# That angle is length * (first curvature / 2 + f * change in curvature).
_TRANSITIONS = {
    "Klothoide": ("clothoidCurve", 1 / 6),
    "Blosskurve": ("blossCurve", 3 / 20),
    "Uebergangsbogen_S_Form": ("biquadraticParabola", 7 / 48),
}
_DEGREES_PER_GON = Decimal("0.9")


def segments_of(pieces: Sequence[Piece], length: int | None) -> Iterator[Raw]:
    for piece in pieces:
        radii = _radii(piece)
        kind = _TRANSITIONS[piece.form][0] if piece.form in _TRANSITIONS else None
        azimuth = _azimuth(piece, radii)
        yield _segment(piece.raw.line, piece.start, azimuth, radii[0], kind)
        # A transition ends with the radius of the next segment, so the last one needs a segment after it.
        if kind and piece is pieces[-1]:
            turned = None if azimuth is None else _degrees(float(azimuth) + _turn(piece, radii))
            yield _segment(piece.raw.line, end_of(pieces, length), turned, radii[1], None)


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
    if piece.form in LINES:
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


def cants_by_edge(file: PlanProFile) -> dict[str, dict[tuple[int, Decimal], Raw]]:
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
