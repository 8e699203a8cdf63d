"""What is untrue in a drawing of track, found by geometry alone."""

import cmath
import math
from collections import defaultdict
from itertools import pairwise

_SAME = 0.01


def point_at(line, metres):
    for (start, *a), (end, *b) in pairwise(line):
        if start <= metres <= end:
            return complex(*a) + (complex(*b) - complex(*a)) * (metres - start) / (end - start)
    raise AssertionError(f"{metres} m is not on the line")


def _corners(line):
    """Without the points that lie on a straight."""
    points = []
    for point in (complex(x, y) for _, x, y in line):
        if points and abs(point - points[-1]) < 1e-4:
            continue
        if len(points) > 1 and abs(cmath.phase((point - points[-1]) / (points[-1] - points[-2]))) < 0.01:
            points.pop()
        points.append(point)
    return points


def _leaving(lines, end):
    """The end's point, and the direction in which its element leaves it."""
    first, second = _corners(lines[end[0]])[:: 1 if end[1] else -1][:2]
    return first, second - first


def _common_points(a, b, c, d):
    """Where two segments cross or touch. Of a common length, its ends and its middle."""

    def is_on(point, start, end):
        return (
            abs(point - start - (end - start) * min(max(((point - start) / (end - start)).real, 0), 1))
            < _SAME
        )

    touching = [p for p, *segment in ((a, c, d), (b, c, d), (c, a, b), (d, a, b)) if is_on(p, *segment)]
    if touching:
        return [*touching, sum(touching) / len(touching)]
    near, far = (c - a) / (b - a), (d - a) / (b - a)
    if near.imag * far.imag >= 0:
        return []
    point = c + (d - c) * near.imag / (near.imag - far.imag)
    return [point] if is_on(point, a, b) else []


def _contacts(lines):
    segments = [
        (min(a.real, b.real), max(a.real, b.real), element, number, a, b)
        for element, line in enumerate(lines)
        for number, (a, b) in enumerate(pairwise(_corners(line)))
    ]
    begun = []
    for segment in sorted(segments, key=lambda segment: segment[0]):
        left, _, one, number, a, b = segment
        begun = [earlier for earlier in begun if earlier[1] >= left - _SAME]
        for _, _, other, other_number, c, d in begun:
            if one != other or abs(number - other_number) > 1:
                yield from ((one, other, point) for point in _common_points(a, b, c, d))
        begun.append(segment)


def false_crossings(topology, lines, bridges):
    """Where lines cross or touch, and the track has no joint or crossing and the drawing no bridge."""
    meetings = {(end, flag): {(end, flag)} for end in range(len(lines)) for flag in (True, False)}
    for one, other in topology.joints:
        both = meetings[one] | meetings[other]
        meetings.update(dict.fromkeys(both, both))
    allowed = defaultdict(list)
    for end, others in meetings.items():
        for other in others - {end}:
            allowed[end[0], other[0]].append(_leaving(lines, end)[0])
    # A joint may happen to lie on a bridge, so a bridge counts for whatever elements are there.
    gaps = [point_at(lines[element], metres) for (element, metres), _ in bridges]
    for one, other, _ in topology.crossings:
        for pair in ((one[0], other[0]), (other[0], one[0])):
            allowed[pair].append(point_at(lines[one[0]], one[1]))
    return [
        (one, other, point)
        for one, other, point in _contacts(lines)
        if all(abs(point - known) > 5 * _SAME for known in allowed[one, other] + gaps)
    ]


def torn(topology, lines, bridges):
    """The joints whose ends lie apart, and the crossings and bridges that are not one point where lines cross."""

    def is_intersection(one, other):
        (p, way), (q, other_way) = (_passing(lines[element], metres) for element, metres in (one, other))
        return abs(p - q) < _SAME and abs(math.sin(cmath.phase(way / other_way))) > 0.3

    apart = [(a, b) for a, b in topology.joints if abs(_leaving(lines, a)[0] - _leaving(lines, b)[0]) > _SAME]
    return apart + [pair for pair in (*topology.crossings, *bridges) if not is_intersection(*pair[:2])]


def _passing(line, metres):
    before, after = (point_at(line, min(max(metres + step, 0), line[-1][0])) for step in (-1e-6, 1e-6))
    return point_at(line, metres), after - before


def wrong_sides(topology, lines):
    """The numbers of the switches whose legs do not lie ahead of the toe, with the left one on the left."""

    def is_true(switch):
        toe, left, right = (_leaving(lines, end)[1] for end in switch)
        # The y axis points down, so angles grow to the right.
        to_left, to_right = cmath.phase(left / -toe), cmath.phase(right / -toe)
        return -math.pi / 2 - _SAME < to_left < to_right < math.pi / 2 + _SAME

    return [number for number, switch in enumerate(topology.switches) if not is_true(switch)]
