"""The linear elements of a station and their joints, as far as the readers must find their way on them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from tccs_rdf.data.other_formats.journal import NotPlacedError

# A place within this many millimetres of an element's end counts as at that end, as it does in the rules.
NEAR = 10


class ElementEnd(NamedTuple):
    element: str
    is_origin: bool

    @property
    def opposite(self) -> "ElementEnd":
        return ElementEnd(self.element, not self.is_origin)


class Location(NamedTuple):
    element: str
    # In millimetres from the origin. None is a gap.
    offset: int | None
    # Where the source gives the place.
    line: int
    # From 0 at the origin to 1 at the other end. It gives the order of places on an element that has no length.
    share: Decimal | None = None


# Two places on one element.
Extent = tuple[Location, Location]


class Network:
    def __init__(self) -> None:
        self.lengths: dict[str, int | None] = {}
        self.relations: dict[str, tuple[ElementEnd, ElementEnd]] = {}
        # For each end, the ends that a train can go on to, each with the key of the relation.
        self.joined: dict[ElementEnd, dict[ElementEnd, str]] = defaultdict(dict)

    def known(self, element: str) -> str:
        if element not in self.lengths:
            raise NotPlacedError(f"it refers to {element}, which is not among the tracks that were read")
        return element

    def spot_at(self, end: ElementEnd, line: int) -> Location:
        offset = 0 if end.is_origin else self.lengths[end.element]
        return Location(end.element, offset, line, Decimal(not end.is_origin))

    def distances_from(self, spot: Location) -> dict[ElementEnd, int]:
        """How far the ends of its element are from a spot, as far as that is known."""
        origin, length = ElementEnd(spot.element, True), self.lengths[spot.element]
        if spot.offset is None:
            return {origin.opposite: 0} if spot.share == 1 else {}
        return {origin: spot.offset} | (
            {} if length is None else {origin.opposite: abs(length - spot.offset)}
        )

    def ends_at(self, spot: Location, within: int = NEAR) -> list[ElementEnd]:
        """The ends of its element that the spot lies at, the nearer one first."""
        distances = self.distances_from(spot)
        return sorted((end for end in distances if distances[end] <= within), key=distances.__getitem__)

    def meet(self, one: Location, other: Location) -> bool:
        """Whether two spots are the same place: on one element, or on the two sides of a joint."""
        if one.element == other.element and one.offset is not None and other.offset is not None:
            return abs(one.offset - other.offset) <= NEAR
        return any(end in self.joined[own] for own in self.ends_at(one) for end in self.ends_at(other))

    def ahead(self, starts: Iterable[ElementEnd], steps: int) -> set[str]:
        """The elements that a train reaches over at most `steps` joints, if it leaves by one of these ends."""
        found: set[str] = set()
        for _ in range(steps):
            starts = {entry.opposite for start in starts for entry in self.joined[start]}
            found.update(end.element for end in starts)
        return found

    def in_line(self, spans: Sequence[Extent]) -> list[Extent]:
        """Orders and turns the spans, so that each begins where the one before it ends."""
        line, rest = [spans[0]], list(spans[1:])
        for _ in range(2):
            while found := [
                (span, turned)
                for span in rest
                for turned in (span, span[::-1])
                if self.meet(line[-1][1], turned[0])
            ]:
                rest.remove(found[0][0])
                line.append(found[0][1])
            line = [span[::-1] for span in reversed(line)]
        if rest:
            raise NotPlacedError("its parts do not form one unbroken line along the track")
        return line
