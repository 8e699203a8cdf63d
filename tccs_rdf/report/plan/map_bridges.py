"""Where lines of the map cross although the data has no crossing there."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise, product
from statistics import fmean

from tccs_rdf.report.plan.layout.topology import Bridge, Spot, Vertex
from tccs_rdf.report.plan.track import Track

# In metres. A survey is not so exact that lines meet just where their tracks do.
_NEAR_CROSSING = 25
_NEAR_JOINT = 15
# Beyond these, maps lie on top of each other, and the search would take minutes.
_MOST_PAIRS = 500_000
_MOST_PAIRS_PER_SEGMENT = 100
_MOST_BRIDGES = 2000
_Segment = tuple[int, Vertex, Vertex]


def map_bridges(track: Track, lines: Mapping[int, Sequence[Vertex]]) -> list[Bridge] | None:
    """The places where lines cross without a crossing, or None if they lie over each other too often."""
    segments = [
        (element, a, b) for element, line in lines.items() for a, b in pairwise(line) if a[1:] != b[1:]
    ]
    cells = _cells(segments)
    if sum(math.comb(len(cell), 2) for cell in cells) > _MOST_PAIRS + _MOST_PAIRS_PER_SEGMENT * len(segments):
        return None
    meetings: dict[tuple[int, int], list[tuple[float, float, float]]] = defaultdict(list)
    for one, other, reach in _meetings(track):
        meetings[one[0], other[0]].append((one[1], other[1], reach))
        meetings[other[0], one[0]].append((other[1], one[1], reach))
    bridges = []
    for first, second in sorted({pair for cell in cells for pair in combinations(cell, 2)}):
        if found := _intersection(segments[first], segments[second]):
            (over, at), (under, under_at) = found
            known = meetings[over, under]
            is_own_bend = over == under and second == first + 1
            if not is_own_bend and all(max(abs(a - at), abs(b - under_at)) > near for a, b, near in known):
                known.append((at, under_at, 1))
                bridges.append(found)
    return bridges if len(bridges) <= _MOST_BRIDGES else None


def _meetings(track: Track) -> Iterator[tuple[Spot, Spot, float]]:
    def around(spot: Spot) -> list[Spot]:
        """The spot as its own element has it, and as the elements at its ends have it if they were longer."""
        element, metres = spot
        ways = ((True, metres), (False, track.lengths[element] - metres))
        return [spot] + [
            (other, -way if flag else track.lengths[other] + way)
            for at_origin, way in ways
            for other, flag in track.joined[element, at_origin]
        ]

    for crossing in track.topology.crossings:
        yield from ((*pair, _NEAR_CROSSING) for pair in product(around(crossing.one), around(crossing.other)))
    for end, others in list(track.joined.items()):
        yield from ((*pair, _NEAR_JOINT) for pair in combinations(map(track.at, [end, *others]), 2))


def _cells(segments: Sequence[_Segment]) -> list[list[int]]:
    """For each cell of a grid, the numbers of the segments that may reach into it."""
    size = fmean([math.dist(a[1:], b[1:]) for _, a, b in segments] or [1]) / 4
    cells: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for number, (_, (_, x, y), (_, next_x, next_y)) in enumerate(segments):
        steps = math.ceil(math.hypot(next_x - x, next_y - y) / size)
        corners = [
            (int((x + (next_x - x) * n / steps) // size), int((y + (next_y - y) * n / steps) // size))
            for n in range(steps + 1)
        ]
        for cell in {cell for a, b in pairwise(corners) for cell in product((a[0], b[0]), (a[1], b[1]))}:
            cells[cell].append(number)
    return list(cells.values())


def _intersection(one: _Segment, other: _Segment) -> Bridge | None:
    (over, a, b), (under, c, d) = one, other
    ab, cd, ac = ((q[1] - p[1], q[2] - p[2]) for p, q in ((a, b), (c, d), (a, c)))
    if not (determinant := ab[0] * cd[1] - ab[1] * cd[0]):
        return None
    share, under_share = ((ac[0] * v[1] - ac[1] * v[0]) / determinant for v in (cd, ab))
    if not (0 <= share <= 1 and 0 <= under_share <= 1):
        return None
    return Bridge((over, a[0] + share * (b[0] - a[0])), (under, c[0] + under_share * (d[0] - c[0])))
