"""The lines of the geographic view, from the maps in the commonest coordinate system. North is up."""

from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise

from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.terms import Term
from tccs_rdf.report.plan.layout.spacing import lengths_along
from tccs_rdf.report.plan.layout.topology import Vertex
from tccs_rdf.report.plan.track import Doubt, Track

# The share of an element's length by which its projection may end before or after it.
_TOLERANCE = 0.1
_FURTHEST = 1e12


def geography(track: Track, northing_first: Collection[Term]) -> tuple[dict[int, list[Vertex]], list[Doubt]]:
    """The line of each element, and the doubts that concern this view alone."""
    lines, doubts = _projections(track, northing_first), []
    for number, element in enumerate(track.elements if lines else ()):
        name = track.labels.subject(element, None)
        if number not in lines:
            doubts.append(Doubt(f"{name} is not on the map, nor is anything on it.", None))
        elif not _fits(lines[number], track.lengths[number]):
            lines[number] = _spread(lines[number], track.lengths[number])
            text = f"{name} has map positions that do not fit its length, so what is on it is placed by proportion."
            doubts.append(Doubt(text, track.middle(number)))
    return lines, doubts


def _projections(track: Track, northing_first: Collection[Term]) -> dict[int, list[Vertex]]:
    graph = track.graph
    by_system: dict[Term | None, dict[int, list[Vertex]]] = defaultdict(dict)
    for owner, _, projection in sorted(graph.with_predicate(ERA.linearElementProjections)):
        vertices = graph.items(graph.value(projection, ERA.coordinates) or "")
        axes = (ERA.y, ERA.x) if owner in northing_first else (ERA.x, ERA.y)
        numbers = [[track.number(vertex, p) for p in (ERA.pos, *axes)] for vertex in vertices]
        line = [
            (pos / 1000, x, -y)
            for pos, x, y in numbers
            if pos is not None and x is not None and y is not None and abs(x) + abs(y) < _FURTHEST
        ]
        if all(a[0] > b[0] for a, b in pairwise(line)):
            line.reverse()
        element = track.numbers.get(graph.value(projection, ERA.linearElement) or "")
        if element is not None and len({vertex[1:] for vertex in line}) > 1:
            by_system[graph.value(owner, ERA.epsg)][element] = line
    return max(by_system.values(), key=len, default={})


def _fits(line: list[Vertex], length: float) -> bool:
    misfit = max(abs(line[0][0]), abs(line[-1][0] - length))
    return misfit <= _TOLERANCE * length and all(a[0] <= b[0] for a, b in pairwise(line))


def _spread(line: list[Vertex], length: float) -> list[Vertex]:
    points = [(x, y) for _, x, y in sorted(line, key=lambda vertex: vertex[0])]
    distances = lengths_along(points)
    return [
        (distance / distances[-1] * length, *point) for distance, point in zip(distances, points, strict=True)
    ]
