"""A path's direction at its two ends, and the way between a path and the sections that it covers."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.data.releases.v1_4.track import TrackObjects, only_child, position
from tccs_rdf.data.ways import Passage, ways_through

ENDS = ("startsAt", "endsAt")
# An element, and two offsets on it.
Covered = tuple[str, Decimal, Decimal]


class Way(NamedTuple):
    """A path as plain values. `elements` has its first and last too."""

    elements: tuple[str, ...]
    start: Decimal
    end: Decimal


def way_of(path: Obj) -> Way | None:
    """A path as plain values, or None if it has a fault. Its ends are coordinates, or point references."""
    points = [only_child(path, name) for name in ENDS]
    start, end = (position(only_child(point, "hasTopoCoordinate") or point) for point in points)
    if start is None or end is None:
        return None
    via = (key_named_by(value.text) for value in path.values.get("hasSequence", ()))
    return Way((start[0], *via, end[0]), start[1], end[1])


def directions(way: Way, track: TrackObjects) -> tuple[set[str], set[str]]:
    """The directions in which the path may leave its start and reach its end: none where it is broken."""
    joints = _joints(way, track)
    if not joints:
        direction = "both" if way.start == way.end else "same" if way.start < way.end else "opposite"
        return {direction}, {direction}
    return (
        {"opposite" if leaves_at_origin else "same" for leaves_at_origin, _ in joints[0]},
        {"same" if enters_at_origin else "opposite" for _, enters_at_origin in joints[-1]},
    )


def lies_on_track(way: Way, track: TrackObjects) -> bool:
    lengths = [track.length(element) or 0 for element in way.elements]
    return all(lengths) and way.start <= lengths[0] and way.end <= lengths[-1]


def is_ambiguous(way: Way, track: TrackObjects) -> bool:
    """Whether the path is whole, but two relations join some of its elements."""
    joints = _joints(way, track)
    return all(joints) and any(len(choices) > 1 for choices in joints)


def stretches(way: Way, track: TrackObjects) -> list[Covered] | None:
    """What the path covers of each element, lower offset first. None unless the relations leave exactly one way."""
    elements = _elements(way)
    if len(elements) == 1:
        return [(elements[0], min(way.start, way.end), max(way.start, way.end))]
    ways = ways_through([track.joints(*pair) for pair in pairwise(elements)])
    if ways.total() != 1:
        return None
    [(leaves_at_origin, enters_at_origin)] = ways
    first, *between, last = elements
    ends = [
        (first, way.start, Decimal(0) if leaves_at_origin else track.length(first)),
        *((element, Decimal(0), track.length(element)) for element in between),
        (last, way.end, Decimal(0) if enters_at_origin else track.length(last)),
    ]
    found = [(element, min(a, b), max(a, b)) for element, a, b in ends if b is not None]
    return found if len(found) == len(ends) else None


def way_over(covered: Sequence[Covered], track: TrackObjects) -> Way | None:
    """One path that covers just these stretches. Of its two directions, the first in the order of the keys."""
    covered = sorted(covered)
    if len(covered) == 1:
        return Way((covered[0][0], covered[0][0]), *covered[0][1:])
    for first in covered:
        for leaves_at_origin in (False, True):
            way = _followed(first, leaves_at_origin, covered, track)
            if sorted(stretches(way, track) or ()) == covered:
                return way
    return None


def _followed(first: Covered, leaves_at_origin: bool, covered: Sequence[Covered], track: TrackObjects) -> Way:
    elements, start, end = [first[0]], first[2] if leaves_at_origin else first[1], first[1]
    waiting = [stretch for stretch in covered if stretch is not first]
    while steps := [
        (stretch, enters_at_origin)
        for stretch in waiting
        for leaves, enters_at_origin in sorted(track.joints(elements[-1], stretch[0]))
        if leaves == leaves_at_origin
    ]:
        stretch, enters_at_origin = steps[0]
        waiting.remove(stretch)
        elements.append(stretch[0])
        end, leaves_at_origin = stretch[2] if enters_at_origin else stretch[1], not enters_at_origin
    return Way(tuple(elements), start, end)


def _elements(way: Way) -> list[str]:
    """The elements without direct repeats, since some tools list the first and the last in the sequence again."""
    return [element for element, _ in groupby(way.elements)]


def _joints(way: Way, track: TrackObjects) -> list[set[Passage]]:
    """The relations that each step may take. Of two, only one that lets the path pass through its neighbour."""
    joints = [track.joints(one, other) for one, other in pairwise(_elements(way))]
    for index in range(1, len(joints)):
        entries = {joint[1] for joint in joints[index - 1]}
        joints[index] = {joint for joint in joints[index] if (not joint[0]) in entries} or joints[index]
    for index in reversed(range(len(joints) - 1)):
        exits = {joint[0] for joint in joints[index + 1]}
        joints[index] = {joint for joint in joints[index] if (not joint[1]) in exits} or joints[index]
    return joints
