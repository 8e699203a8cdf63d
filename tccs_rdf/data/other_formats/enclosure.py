"""The track that the borders of a TVP section enclose. railML 3 gives only those borders."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from itertools import groupby

from tccs_rdf.data.other_formats.journal import NotPlacedError
from tccs_rdf.data.other_formats.track import ElementEnd, Extent, Location, Network

# An element and a number. Border n of an element lies between its stretches n and n + 1.
_Numbered = tuple[str, int]


class Enclosure:
    """The track, divided into stretches at each place that can be the border of a section."""

    def __init__(
        self,
        track: Network,
        borders: Mapping[str, Location],
        detectors: Iterable[str],
        crossings: Iterable[Sequence[Location]],
    ) -> None:
        """Divides the track at the `borders`. `detectors` are the keys of those borders that detect trains."""
        self._track, self._spots = track, borders
        by_element = defaultdict(list)
        for spot in borders.values():
            by_element[spot.element].append(spot)
        # Without a length, places are in order by their share, unless one has only an offset.
        self._by_offset = {
            key for key, some in by_element.items() if any(spot.share is None for spot in some)
        }
        self._unordered = {
            key for key in self._by_offset if any(spot.offset is None for spot in by_element[key])
        }
        self._borders = {
            key: sorted({self._rank(spot): spot for spot in some}.values(), key=self._rank)
            for key, some in by_element.items()
        }
        self._detectors = self._numbers(detectors)
        self._across: dict[_Numbered, list[_Numbered]] = defaultdict(list)
        for spots in crossings:
            for spot in spots:
                self._across[self._number(spot)] += map(self._number, spots)

    def spans(self, own: Collection[str], line: int) -> list[Extent]:
        """Finds the track between the borders `own` of one section.

        The first try stops at every detector, so that a border which the section fails to list does not let it
        spread over the station. Later tries also turn off at crossings, and pass the detectors that are not its own.
        """
        listed, detectors = self._numbers(own), self._detectors
        element, number = min(listed)
        for others, turns_off in ((detectors, False), (detectors, True), (frozenset[_Numbered](), True)):
            fitting = defaultdict(list)
            for side in (0, 1):
                stretches, met = self._flood((element, number + side), listed, others, turns_off)
                is_bounded = all(((key, n) in stretches) != ((key, n + 1) in stretches) for key, n in listed)
                if is_bounded and (spans := list(self._spans(stretches, line))):
                    # A side with just the listed borders fits best, and then one that also runs to a track's end.
                    fitting[2 if met != listed else self._reaches_an_end(stretches)].append(spans)
            if fitting:
                best, *rivals = fitting[min(fitting)]
                if rivals:
                    raise NotPlacedError("its borders fit the track on both of their sides")
                return best
        raise NotPlacedError("its borders do not enclose one piece of track")

    def _numbers(self, keys: Iterable[str]) -> set[_Numbered]:
        return {self._number(self._spots[key]) for key in keys}

    def _rank(self, spot: Location) -> Decimal:
        if spot.element in self._by_offset or self._track.lengths[spot.element] is not None:
            return Decimal("Infinity") if spot.offset is None else Decimal(spot.offset)
        return spot.share or Decimal(0)

    def _number(self, spot: Location) -> _Numbered:
        """The number of the border at a spot, or else of the stretch that it lies in."""
        return spot.element, bisect_left(
            self._borders.get(spot.element, ()), self._rank(spot), key=self._rank
        )

    def _flood(
        self, start: _Numbered, own: Set[_Numbered], others: Set[_Numbered], turns_off: bool
    ) -> tuple[set[_Numbered], set[_Numbered]]:
        """The stretches that are connected to `start` without passing one of these borders, and the borders met."""
        found, met, waiting = set(), set(), [start]
        while waiting:
            if (stretch := waiting.pop()) in found:
                continue
            found.add(stretch)
            element, number = stretch
            if element in self._unordered:
                raise NotPlacedError(
                    f"{element} has no length, so the order of the borders on it is not known"
                )
            waiting += self._across.get(stretch, ()) if turns_off else ()
            for border, step in ((number - 1, -1), (number, 1)):
                if not 0 <= border < len(self._borders.get(element, ())):
                    waiting += map(self._stretch_at, self._track.joined[ElementEnd(element, step < 0)])
                elif (element, border) in own or (element, border) in others:
                    met.add((element, border))
                else:
                    waiting.append((element, number + step))
        return found, met

    def _reaches_an_end(self, stretches: Set[_Numbered]) -> bool:
        ends = (ElementEnd(element, is_origin) for element, _ in stretches for is_origin in (True, False))
        return any(self._stretch_at(end) in stretches and not self._track.joined[end] for end in ends)

    def _stretch_at(self, end: ElementEnd) -> _Numbered:
        return end.element, 0 if end.is_origin else len(self._borders.get(end.element, ()))

    def _spans(self, stretches: Set[_Numbered], line: int) -> Iterator[Extent]:
        """Joins the stretches that follow each other on an element, and leaves out those of length 0."""
        runs = groupby(enumerate(sorted(stretches)), key=lambda item: (item[1][0], item[1][1] - item[0]))
        for (element, _), run in runs:
            numbers = [number for _, (_, number) in run]
            origin, end = (
                self._track.spot_at(ElementEnd(element, is_origin), line) for is_origin in (True, False)
            )
            limits = [origin, *self._borders.get(element, ()), end]
            first, last = limits[numbers[0]], limits[numbers[-1] + 1]
            if self._rank(first) < self._rank(last):
                yield first._replace(line=line), last._replace(line=line)
