"""Moves the parts of a level crossing under each other, where the tracks leave room for that."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from tccs_rdf.report.plan.layout.spacing import between, room_along
from tccs_rdf.report.plan.layout.topology import Spot
from tccs_rdf.report.plan.layout.tracks import DrawnTrack

_MARGIN = 16


def line_up(roads: Sequence[Sequence[Spot]], tracks: Sequence[DrawnTrack]) -> None:
    """Pins the middles of each road under each other. A road is given as its middle on each track."""
    owners = {spot: (track, number) for track in tracks for number, spot in enumerate(track.spacing.spots)}
    for road in roads:
        parts = [owners[spot] for spot in road if spot in owners]
        if len(parts) < 2 or len({track for track, _ in parts}) < len(parts):
            continue
        ranges = [_free_range(track, number) for track, number in parts]
        left, right = max(min(xs) for xs, _ in ranges) + _MARGIN, min(max(xs) for xs, _ in ranges) - _MARGIN
        if left <= right:
            now = fmean(_x(track, track.distances()[number]) for track, number in parts)
            for (track, number), (xs, distances) in zip(parts, ranges, strict=True):
                track.pins[number] = between(xs, distances, min(max(now, left), right))


def _x(track: DrawnTrack, distance: float) -> float:
    return between(room_along(track.line), [x for x, _ in track.line], distance)


def _free_range(track: DrawnTrack, number: int) -> tuple[Sequence[float], Sequence[float]]:
    """The longest level piece to which a spot can move without passing a pin: its two x, and their distances."""
    first = max((at for pin, at in track.pins.items() if pin <= number), default=0)
    last = min((at for pin, at in track.pins.items() if pin >= number), default=track.length)
    level: list[tuple[float, float]] = []
    for (start, (_, y)), (end, (_, next_y)) in pairwise(zip(room_along(track.line), track.line, strict=True)):
        if y == next_y and max(start, first) < min(end, last):
            is_continued = level and level[-1][1] == start
            level.append((level.pop()[0] if is_continued else max(start, first), min(end, last)))
    # The ends of a track stay where they are.
    is_free = level and 0 < number < len(track.spacing.spots) - 1
    piece = max(level, key=lambda piece: piece[1] - piece[0]) if is_free else (first, first)
    xs, distances = zip(*sorted((_x(track, distance), distance) for distance in piece), strict=True)
    return xs, distances
