"""Where each metre of a track is drawn on its line.

Things keep their order, but a distance counts only by its logarithm. So a balise 300 m into a line of 12 km is
not drawn on the switch.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from tccs_rdf.report.plan.layout.topology import Point, Spot, Stretch, Vertex

# By element, the sorted positions of what is drawn on it.
Stops = Mapping[int, Sequence[float]]

# What a slanted line counts against a level one, so that most things are drawn on level track.
SLANTED_WORTH = 0.4
_ROOM_PER_WEIGHT = 9
_ROOM_PER_ELEMENT = 40
# Beyond this, room grows slowly, or the open line would dwarf the station.
_AMPLE = 200


class Spacing:
    def __init__(self, stretches: Sequence[Stretch], stops: Stops) -> None:
        self._metres = sum(abs(end - start) for _, start, end in stretches)
        self.spots: list[Spot] = []
        # For each spot, the weight of the track before it.
        self._weights: list[float] = []
        # For each stretch, the number of its first spot. Its last is drawn where the next one's first is.
        self.starts: list[int] = []
        for element, start, end in stretches:
            inner = [at for at in stops.get(element, ()) if min(start, end) < at < max(start, end)]
            metres = [start, *(inner if start < end else inner[::-1]), end]
            gaps = [math.log1p(abs(b - a) / 5) for a, b in pairwise(metres)]
            # An element stays visible however short it is.
            boost = max(1, 2 / sum(gaps))
            self.starts.append(len(self.spots))
            self.spots += [(element, at) for at in metres]
            self._weights += accumulate((boost * gap for gap in gaps), initial=(self._weights or [0.0])[-1])

    @property
    def room(self) -> float:
        wanted = max(self._weights[-1] * _ROOM_PER_WEIGHT, min(4 * math.sqrt(self._metres), _AMPLE / 1.5))
        return _ROOM_PER_ELEMENT * len(self.starts) + min(wanted, _AMPLE * math.cbrt(wanted / _AMPLE))

    def distances(self, length: float, pins: Mapping[int, float]) -> list[float]:
        """How far along a line of that length each spot is. `pins` gives that for some, by their numbers."""
        known = [
            (0.0, 0.0),
            *sorted((self._weights[n], at) for n, at in pins.items()),
            (self._weights[-1], length),
        ]
        weights, distances = zip(*known, strict=True)
        return [between(weights, distances, weight) for weight in self._weights]

    def vertices(self, line: Sequence[Point], distances: Sequence[float]) -> Iterator[tuple[int, Vertex]]:
        """The spots and the line's bends, each with its element."""
        bends = room_along(line)
        xs, ys = zip(*line, strict=True)
        for first, following in pairwise([*self.starts, len(self.spots)]):
            own, metres = distances[first:following], [at for _, at in self.spots[first:following]]
            inner = bends[bisect_right(bends, own[0] + 1e-6) : bisect_left(bends, own[-1] - 1e-6)]
            for at, distance in [
                *zip(metres, own, strict=True),
                *((between(own, metres, d), d) for d in inner),
            ]:
                yield self.spots[first][0], (at, between(bends, xs, distance), between(bends, ys, distance))

    def spot_at(self, distances: Sequence[float], distance: float) -> Spot:
        number = min(bisect_right(distances, distance), len(distances) - 1)
        (_, before), (element, after) = self.spots[number - 1 : number + 1]
        return element, between(distances[number - 1 : number + 1], (before, after), distance)


def lengths_along(line: Sequence[Point]) -> list[float]:
    return list(accumulate((math.dist(*pair) for pair in pairwise(line)), initial=0.0))


def room_along(line: Sequence[Point]) -> list[float]:
    """The measure in which distances along a track's line are given."""
    parts = (math.dist(a, b) * (1 if a[1] == b[1] else SLANTED_WORTH) for a, b in pairwise(line))
    return list(accumulate(parts, initial=0.0))


def between(keys: Sequence[float], values: Sequence[float], key: float) -> float:
    """Linear interpolation over rising keys, which stops at the ends."""
    after = bisect_right(keys, key)
    if after in (0, len(keys)):
        return values[after and -1]
    share = (key - keys[after - 1]) / (keys[after] - keys[after - 1])
    return values[after - 1] + share * (values[after] - values[after - 1])
