"""Where the drive protection sections of each kind of equipment lie."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple

from tccs_rdf.drafting.draft import Draft
from tccs_rdf.drafting.survey import NotDerivableError, TrackPiece, millimetres
from tccs_rdf.rdf.namespaces import ERA, TRACK
from tccs_rdf.rdf.terms import Term


class Needed(NamedTuple):
    """One section that a group needs."""

    # A new section is named after this object, with the suffix.
    namesake: Term
    suffix: str
    # A section of the inputs keeps its offsets if it covers this.
    least: TrackPiece
    # Works out a new section. It may need one of the user's choices, so it is called only if there is no other.
    drafted: Callable[[], TrackPiece]


def legs_of(draft: Draft, switch: Term) -> Iterator[tuple[Term, str]]:
    yield from (
        (draft.survey.one(switch, side), s) for side, s in ((TRACK.leftLeg, "L"), (TRACK.rightLeg, "R"))
    )


def of_switch(draft: Draft, switch: Term) -> list[Needed]:
    return [of_leg(draft, switch, leg, side) for leg, side in legs_of(draft, switch)]


def of_leg(draft: Draft, switch: Term, leg: Term, side: str) -> Needed:
    """The section from the toe over the blade. One of the inputs may leave out the stock rail before the tip."""
    survey, choices = draft.survey, draft.choices
    survey.check_blade(switch)
    tip, blade_end = blade_of(draft, switch) or (0, None)
    if blade_end is not None:
        length = blade_end + millimetres(choices.beyond_blade)
        said = f"Sections end {choices.beyond_blade:g} m past the blade (--beyond-blade)"
    elif choices.switch_length:
        length = millimetres(choices.switch_length)
        said = f"Sections are {choices.switch_length:g} m long, since the data has no blade (--switch-length)"
    else:
        raise NotDerivableError(
            "The data has no tipShift and bladeLength; add them with --fill, or give --switch-length."
        )

    def drafted() -> TrackPiece:
        draft.note(said, switch)
        if blade_end and not tip:
            draft.note(
                "A tipShift of 0 is taken as it is, although 0 often stands for an unknown value", switch
            )
        return _noting_joints(draft, switch, from_toe(draft, leg, 0, length), length)

    return Needed(switch, side, from_toe(draft, leg, tip, blade_end or length), drafted)


def blade_of(draft: Draft, switch: Term) -> tuple[int, int] | None:
    """The distances from the toe to the tip and to the end of the blade. A blade of length 0 is an unknown one."""
    survey = draft.survey
    if not (survey.along(switch, TRACK.bladeEnd) and survey.distance(switch, ERA.bladeLength)):
        return None
    return survey.distance(switch, ERA.tipShift), survey.distance(switch, TRACK.bladeEnd)


def from_toe(draft: Draft, leg: Term, near: int, far: int) -> TrackPiece:
    """The stretch between two distances from the toe, as far as the leg's element goes."""
    element, toe, _ = draft.survey.spot(leg)
    is_origin = draft.survey.is_true(leg, TRACK.isOrigin)
    return _clipped(draft, element, *((near, far) if is_origin else (toe - far, toe - near)))


def of_derailer(draft: Draft, derailer: Term) -> list[Needed]:
    spot, metres = (
        draft.survey.spot(draft.survey.one(derailer, TRACK.position)),
        draft.choices.derailer_length,
    )
    said = f"A derailer's section is {metres:g} m long (--derailer-length)"
    return [Needed(derailer, "", spot, partial(_around, draft, derailer, spot, millimetres(metres), said))]


def tracks_of(draft: Draft, crossing: Term) -> list[Term]:
    """The crossing's position on each of its two tracks."""
    positions = sorted(draft.survey.along(crossing, TRACK.position), key=draft.survey.spot)
    if len({draft.survey.spot(position).element for position in positions}) != 2 or len(positions) != 2:
        raise NotDerivableError("The data does not put it on two elements.")
    return positions


def of_crossing(draft: Draft, crossing: Term) -> list[Needed]:
    survey, metres = draft.survey, draft.choices.crossing_length

    def drafted(spot: TrackPiece) -> TrackPiece:
        if metres:
            said = f"A crossing's sections are {metres:g} m long (--crossing-length)"
            return _around(draft, crossing, spot, millimetres(metres), said)
        try:
            survey.check_fouling_points(crossing)
        except NotDerivableError as error:
            raise NotDerivableError(
                f"{error} Without sound fouling points, give --crossing-length."
            ) from None
        reach = max(survey.distance(zone, TRACK.distance) for zone in survey.along(crossing, TRACK.zone))
        said = "A crossing's sections reach as far as its fouling points (--crossing-length)"
        return _around(draft, crossing, spot, 2 * reach, said)

    spots = map(survey.spot, tracks_of(draft, crossing))
    return [Needed(crossing, s, spot, partial(drafted, spot)) for s, spot in zip("AB", spots, strict=True)]


def of_level_crossing(draft: Draft, crossing: Term) -> list[Needed]:
    """A section for each piece of track under the road. A track with a joint under the road has two."""
    survey, metres = draft.survey, draft.choices.road_width
    tracks = [survey.pieces(track, TRACK.piece) for track in survey.along(crossing, TRACK.part)]
    if not tracks or not all(tracks):
        raise NotDerivableError("It is not clear which track lies under the road; 'validate' shows why.")
    roads: list[TrackPiece] = []
    for piece in sorted(chain(*([p for p in track if p.length] or track[:1] for track in tracks))):
        if roads and roads[-1].element == piece.element and piece.start <= roads[-1].end:
            roads[-1] = roads[-1]._replace(end=max(roads[-1].end, piece.end))
        else:
            roads.append(piece)

    def drafted(road: TrackPiece) -> TrackPiece:
        if road.length:
            return road
        if not metres:
            raise NotDerivableError("The data gives the road as a point; give --road-width.")
        said = f"A road that is a point in the data is {metres:g} m wide (--road-width)"
        return _around(draft, crossing, road, millimetres(metres), said)

    return [Needed(crossing, str(n), road, partial(drafted, road)) for n, road in enumerate(roads, 1)]


def _around(draft: Draft, equipment: Term, spot: TrackPiece, length: int, said: str) -> TrackPiece:
    draft.note(said, equipment)
    start = spot.start - length // 2
    return _noting_joints(draft, equipment, _clipped(draft, spot.element, start, start + length), length)


def _clipped(draft: Draft, element: Term, start: int, end: int) -> TrackPiece:
    length = draft.survey.distance(element, TRACK.length)
    return TrackPiece(element, min(max(start, 0), length), max(min(end, length), 0))


def _noting_joints(draft: Draft, equipment: Term, stretch: TrackPiece, wanted: int) -> TrackPiece:
    if stretch.length < wanted:
        draft.note("A section stops short at the end of its element, since it can lie on only one", equipment)
    return stretch
