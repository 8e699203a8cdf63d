"""What the plan shows along a length of track."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

from tccs_rdf.data.ways import Passage, ways_through
from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.terms import Term
from tccs_rdf.report.plan.layout.topology import Spot, Stretch
from tccs_rdf.report.plan.track import Track

# Each kind's class, and the properties that lead to its paths.
_KINDS = {
    "platform": (ERA.PlatformEdge, [ERA.linearReference]),
    "road": (ERA.LevelCrossing, [ERA.areaReference, ERA.includes]),
    "tvp": (ERA.TvpSection, [ERA.linkedArea, ERA.includes]),
    "allocation": (ERA.AllocationSection, [ERA.linearReference]),
    "dps": (ERA.DriveProtectionSection, [ERA.linearElementSection]),
}
_NOWHERE = "has an end that is not on the track"
# The stretches of a path, and what is wrong with it.
_Path = tuple[list[Stretch], str | None]


@dataclass(frozen=True)
class Section:
    kind: str
    node: Term
    # Each from its lower to its higher position.
    stretches: list[Stretch]
    is_doubtful: bool


def sections(track: Track) -> Iterator[Section]:
    for kind, (term, steps) in _KINDS.items():
        for node in track.all(term):
            reached = [node]
            for predicate in steps:
                reached = [o for n in reached for o in sorted(track.graph.values_or_items(n, predicate))]
            paths = [(_on_one_element if kind == "dps" else _path)(track, path) for path in reached]
            stretches = [(e, min(a, b), max(a, b)) for found, _ in paths for e, a, b in found]
            fault = next(
                (fault for _, fault in paths if fault), None if paths else "has no place on the track"
            )
            if fault:
                track.doubt(node, fault, middle(stretches[0]) if stretches else None)
            if stretches:
                yield Section(kind, node, stretches, bool(fault))


def middle(stretch: Stretch) -> Spot:
    element, start, end = stretch
    return element, start / 2 + end / 2


def shades(track: Track, tvps: Sequence[Section]) -> dict[Term, int]:
    """A small number for each TVP section, which differs from those of the sections next to it."""
    on_element: dict[int, list[tuple[float, float, Term]]] = defaultdict(list)
    for section in tvps:
        for element, start, end in section.stretches:
            on_element[element].append((start, end, section.node))
    beside: dict[Term, set[Term]] = defaultdict(set)
    for element, found in on_element.items():
        found.sort()
        for place, (_, _, node) in enumerate(found):
            beside[node].update(other for _, _, other in found[max(place - 1, 0) : place + 2])
        for at_origin in (True, False):
            for other, flag in track.joined[element, at_origin]:
                if beyond := on_element.get(other):
                    beside[found[0 if at_origin else -1][2]].add((min if flag else max)(beyond)[2])
    shade: dict[Term, int] = {}
    for section in sorted(tvps, key=lambda section: section.stretches):
        taken = {shade.get(other) for other in beside[section.node]}
        shade[section.node] = next(number for number in count() if number not in taken)
    return shade


def _on_one_element(track: Track, node: Term) -> _Path:
    start, end = (
        track.position(node, ERA.onElement, at) for at in (ERA.startOffsetFromOrigin, ERA.endOffsetFromOrigin)
    )
    if not start or not end:
        return _dots(start, end), _NOWHERE
    backwards = "starts after its end" if start > end else None
    return [(*start, end[1])], _end_fault(track, start, end) or backwards


def _path(track: Track, node: Term) -> _Path:
    start, end = (track.position(track.graph.value(node, p) or "") for p in (ERA.startsAt, ERA.endsAt))
    if not start or not end:
        return _dots(start, end), _NOWHERE
    listed = [track.numbers.get(e) for e in track.graph.values_or_items(node, ERA.hasSequence)]
    between = [element for element in listed if element is not None and element not in (start[0], end[0])]
    passed: list[Stretch] = [(element, 0, track.lengths[element]) for element in between]
    fault = "passes an element that is not in the data" if None in listed else _end_fault(track, start, end)
    if start[0] == end[0] and not between:
        return [(*start, end[1])], fault
    steps = [_passages(track, *pair) for pair in pairwise([start[0], *between, end[0]])]
    ways = [
        [(*start, track.at((start[0], leaves))[1]), *passed, (*end, track.at((end[0], enters))[1])]
        for leaves, enters in sorted(ways_through(steps), key=lambda way: (not way[0], way[1]))
    ]
    if not ways:
        return [
            *_dots(start, end),
            *passed,
        ], fault or "has a path that no relations join, and is drawn in pieces"
    # A drawing may take the shorter of two ways, which a change of release must not.
    return min(ways, key=lambda way: sum(abs(b - a) for _, a, b in way)), fault


def _passages(track: Track, one: int, other: int) -> list[Passage]:
    return [
        (leaves, end[1]) for leaves in (True, False) for end in track.joined[one, leaves] if end[0] == other
    ]


def _end_fault(track: Track, *ends: Spot) -> str | None:
    return next((f"has an end that {fault}" for fault in map(track.fault, ends) if fault), None)


def _dots(*spots: Spot | None) -> list[Stretch]:
    return [(*spot, spot[1]) for spot in spots if spot]
