"""The sections and the matrix of a slip that has one group."""

from collections.abc import Collection
from typing import NamedTuple

from tccs_rdf.drafting.choices import TABLE_3
from tccs_rdf.drafting.draft import Draft
from tccs_rdf.drafting.extents import Needed, blade_of, from_toe, legs_of, of_leg
from tccs_rdf.drafting.survey import NotDerivableError, TrackPiece
from tccs_rdf.rdf.namespaces import ERA, TRACK
from tccs_rdf.rdf.terms import Term

# In millimetres. Two legs that are further apart are joined by track outside the slip, such as a balloon loop.
_LONGEST_SLIP = 150_000


class _Way(NamedTuple):
    """One way through the slip."""

    is_straight: bool
    # The indexes of the sections that a train runs over.
    sections: tuple[int, ...]


def is_a_point(draft: Draft, slip: Term) -> bool:
    """Whether the slip has no inner elements, so that the toe of one of its switches is a leg of another."""
    legs = draft.survey.along(slip, ERA.switches, TRACK.leg)
    return any(toe in legs for toe in draft.survey.along(slip, ERA.switches, TRACK.toe))


def sections_and_states(
    draft: Draft, slip: Term, coupling: str
) -> tuple[list[Needed], list[Collection[int]]]:
    """The slip's sections, and for each permitted state the indexes of those that are drivable."""
    survey = draft.survey
    switches = survey.by_key(survey.along(slip, ERA.switches))
    legs = [(switch, leg, side) for switch in switches for leg, side in legs_of(draft, switch)]
    crossing = survey.along(slip, ERA.crossing, TRACK.position, TRACK.spot)
    all_legs, is_point = {leg for _, leg, _ in legs}, is_a_point(draft, slip)
    extents: list[Needed] = []
    index_of: dict[Term, int] = {}
    routes: list[tuple[bool, list[Term]]] = []
    for switch, leg, side in legs:
        elements, far = ([], survey.one(switch, TRACK.toe)) if is_point else _followed(draft, leg, all_legs)
        routes.append((any(survey.spot(spot).element in elements for spot in crossing), [leg, far]))
        if leg not in index_of:
            is_shared = len(elements) == 1 and far in all_legs
            index_of |= dict.fromkeys([leg, far] if is_shared else [leg], len(extents))
            extents.append(_extent(draft, switch, leg, side, is_shared, () if is_point else crossing))
    ways = sorted(
        {
            _Way(straight, tuple(sorted({index_of[e] for e in ends if e in index_of})))
            for straight, ends in routes
        }
    )
    if coupling != TABLE_3:
        return extents, [way.sections for way in ways]
    if sum(way.is_straight for way in ways) != 2:
        raise NotDerivableError("Its crossing does not lie on two of its ways, so table-3 does not fit it.")
    return extents, [
        {i for way in ways if way.is_straight == kind for i in way.sections} for kind in (False, True)
    ]


def _followed(draft: Draft, leg: Term, legs: Collection[Term]) -> tuple[list[Term], Term]:
    """The elements from a leg on, and the end that they lead to. That is another leg, if the slip has one there."""
    survey, elements, entry, length = draft.survey, [], leg, 0
    while True:
        elements.append(survey.one(entry, TRACK.on))
        length += survey.distance(elements[-1], TRACK.length)
        far = survey.one(entry, TRACK.opposite)
        if length > _LONGEST_SLIP or len(set(elements)) < len(elements):
            return elements, leg
        if (
            far in legs
            or survey.along(far, TRACK.meets, TRACK.meets) != [far]
            or survey.along(far, TRACK.meets)[1:]
        ):
            return elements, far
        entry = survey.one(far, TRACK.meets)


def _extent(
    draft: Draft, switch: Term, leg: Term, side: str, is_shared: bool, crossing: Collection[Term]
) -> Needed:
    """The section on a leg. It takes in the whole element if that ends at another switch of the slip.

    The straight of a single slip has a switch at one end only. Its section runs as far past the crossing as the toe is
    before it. Any other leg has the section of an ordinary switch.
    """
    survey, toe = draft.survey, draft.survey.spot(leg)
    if is_shared:
        whole = TrackPiece(toe.element, 0, survey.distance(toe.element, TRACK.length))
        return Needed(switch, side, whole, lambda: whole)
    distances = (
        abs(spot.start - toe.start) for spot in map(survey.spot, crossing) if spot.element == toe.element
    )
    if not (distance := min(distances, default=0)):
        return of_leg(draft, switch, leg, side)
    survey.check_blade(switch)
    tip, blade_end = blade_of(draft, switch) or (0, distance)
    drafted = from_toe(draft, leg, 0, max(2 * distance, blade_end))
    return Needed(switch, side, from_toe(draft, leg, tip, blade_end), lambda: drafted)
