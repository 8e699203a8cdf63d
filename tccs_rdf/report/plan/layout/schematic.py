"""A schematic that is true to the topology: branches are on their sides, and lines meet only as tracks do."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tccs_rdf.report.plan.layout.bearings import align_crossings
from tccs_rdf.report.plan.layout.columns import HALF_LANE, lines
from tccs_rdf.report.plan.layout.embedding import Node, Port, connected
from tccs_rdf.report.plan.layout.handedness import settle_hands
from tccs_rdf.report.plan.layout.junctions import Junctions
from tccs_rdf.report.plan.layout.lanes import lanes
from tccs_rdf.report.plan.layout.roads import line_up
from tccs_rdf.report.plan.layout.routing import make_drawable
from tccs_rdf.report.plan.layout.slips import curves_at_point, take_curves
from tccs_rdf.report.plan.layout.spacing import Spacing, Stops, between, lengths_along, room_along
from tccs_rdf.report.plan.layout.straight import Straight
from tccs_rdf.report.plan.layout.sweep import orient, sweep
from tccs_rdf.report.plan.layout.topology import Bridge, End, Point, Spot, Topology, Vertex
from tccs_rdf.report.plan.layout.tracks import DrawnTrack, slip_switch

_BETWEEN_COMPONENTS = 4 * HALF_LANE


@dataclass(frozen=True)
class Schematic:
    # By element, from its origin to its end.
    lines: list[list[Vertex]]
    bridges: list[Bridge]
    # What contradicts itself or is not said, and so is not drawn truly. Switches and crossings are numbers.
    wrong_sides: list[int]
    unsided: list[End]
    untrue_joints: list[End]
    # Each is an index into the crossings followed by the slips that are points.
    broken_slips: list[int]
    # The curves of the slips that are points.
    slip_curves: list[list[Point]]

    def middle(self, element: int) -> Spot:
        """The spot in the middle of an element's line, which need not be at half its length."""
        distances = lengths_along([(x, y) for _, x, y in self.lines[element]])
        return element, between(distances, [at for at, _, _ in self.lines[element]], distances[-1] / 2)


def schematic(topology: Topology, stops: Stops, roads: Sequence[Sequence[Spot]]) -> Schematic:
    junctions = Junctions(topology)
    align_crossings(junctions.nodes)
    curves = {
        number: take_curves(node, junctions.sided)
        for number, node in enumerate(junctions.crossings)
        if topology.crossings[number].is_slip
    }
    for number, node in enumerate(junctions.point_slips, len(junctions.crossings)):
        curves[number] = curves_at_point(node, junctions.related)
    junctions.dissolve()
    settle_hands(junctions.nodes, junctions.sided)
    tracks = list(_tracks(junctions.nodes, stops))
    components = list(_components(junctions.nodes))
    for nodes in components:
        make_drawable(nodes)
    for track in tracks:
        track.share_out()
    drawn = _side_by_side([_draw(connected(nodes[0])) for nodes in components])
    for track in tracks:
        track.draw(drawn)
    line_up(roads, tracks)
    placed = [(track.spacing, track.line, track.distances()) for track in tracks]
    slip_curves = []
    for start, end, stretches in (curve for both in curves.values() for curve in both):
        line = [slip_switch(start, drawn), slip_switch(end, drawn)]
        if stretches:
            spacing = Spacing(stretches, stops)
            placed.append((spacing, line, spacing.distances(room_along(line)[-1], {})))
        else:
            slip_curves.append(line)
    vertices: list[dict[float, Vertex]] = [{} for _ in topology.lengths]
    for spacing, line, distances in placed:
        for element, vertex in spacing.vertices(line, distances):
            vertices[element][vertex[0]] = vertex
    return Schematic(
        [sorted(line.values()) for line in vertices],
        _bridges(tracks, drawn),
        junctions.wrong_sides,
        junctions.unsided,
        junctions.untrue_joints,
        [number for number, found in curves.items() if not found],
        slip_curves,
    )


def _tracks(nodes: Sequence[Node], stops: Stops) -> Iterator[DrawnTrack]:
    ends = set()
    for port in (port for node in nodes for port in node.ports if port not in ends):
        ends.add(port.mate)
        yield DrawnTrack(port, stops)


def _components(nodes: Sequence[Node]) -> Iterator[list[Node]]:
    seen: set[Node] = set()
    for component in (connected(node) for node in nodes if node not in seen):
        seen.update(component)
        yield component


def _draw(nodes: Sequence[Node]) -> dict[Port, list[Point]]:
    orient(nodes)
    straight = Straight(nodes)
    events = sweep(nodes, straight.diagonals)
    return lines([event.node for event in events], lanes(events, straight), straight)


def _side_by_side(components: Sequence[dict[Port, list[Point]]]) -> dict[Port, list[Point]]:
    """Places the components in rows, the widest first. Many small ones make a block, and not a long column."""
    boxes = []
    for component in components:
        xs, ys = zip(*(point for line in component.values() for point in line), strict=True)
        boxes.append(
            (
                max(xs) - min(xs) + _BETWEEN_COMPONENTS,
                max(ys) - min(ys) + _BETWEEN_COMPONENTS,
                min(xs),
                min(ys),
            )
        )
    # Components in a row could be taken for one line with a gap, so a few go under each other.
    row_width = math.sqrt(sum(width * height for width, height, _, _ in boxes))
    drawn: dict[Port, list[Point]] = {}
    left = top = bottom = 0.0
    for (width, height, x0, y0), component in sorted(
        zip(boxes, components, strict=True), key=lambda pair: -pair[0][0]
    ):
        if left + width > row_width:
            left, top = 0, bottom
        drawn |= {port: [(x - x0 + left, y - y0 + top) for x, y in line] for port, line in component.items()}
        left, bottom = left + width, max(bottom, top + height)
    return drawn


def _bridges(tracks: Sequence[DrawnTrack], drawn: dict[Port, list[Point]]) -> list[Bridge]:
    """The bridges of the drawing. The data does not say which track is the upper one, so the level one gets the gap."""
    spots: dict[Node, list[tuple[bool, Spot]]] = defaultdict(list)
    for track in (track for track in tracks if track.bridges):
        distances = track.distances()
        for port, distance in track.bridges.items():
            is_level = drawn[port][0][1] == drawn[port][1][1]
            spots[port.node].append((is_level, track.spacing.spot_at(distances, distance)))
    return [Bridge(over, under) for (_, over), (_, under) in map(sorted, spots.values())]
