"""The place of each node from left to right, and so the line of each track.

A node with the diagonals that lead to its tracks' lanes is a rigid figure, and the level track between two figures
stretches. In each lane the figures keep the order of the sweep, so no lines cross but at nodes.
"""

import math
from collections.abc import Sequence

from tccs_rdf.report.plan.layout.compaction import Distance, compact
from tccs_rdf.report.plan.layout.embedding import Node, Port
from tccs_rdf.report.plan.layout.lanes import Heights
from tccs_rdf.report.plan.layout.spacing import SLANTED_WORTH
from tccs_rdf.report.plan.layout.straight import LONGEST_LADDER_STEP, Straight
from tccs_rdf.report.plan.layout.topology import Point

HALF_LANE = 36
# The most from the middle of a slip to its switches.
SLIP_ARM = 70
_CLEARANCE = 44
_SHORTEST_LEVEL = 24
_ARC_STEPS = 8


def lines(order: Sequence[Node], heights: Heights, straight: Straight) -> dict[Port, list[Point]]:
    """For each port, the line from its node to that of its mate."""
    arms = {port: _arm(port, heights) for node in order for port in node.ports}
    distances = []
    # By height, the last figure there and how far right of its node it reaches.
    last: dict[int, tuple[int, float]] = {}
    for number, node in enumerate(order):
        arriving = {heights[port]: port for port in node.sides[0]}
        for height, (left, right) in _extent(node, heights, arms).items():
            if height in last:
                port = arriving.get(height)
                least, weight = _level_part(port, heights, arms, straight) if port else (_CLEARANCE, 0)
                before, reach = last[height]
                distances.append(Distance(before, number, round(reach + least - left), weight))
            last[height] = number, right
    at = dict(zip(order, compact(len(order), distances), strict=True))
    placed = {
        port: [(at[port.node] + x, heights[port.node] * HALF_LANE + y) for x, y in arm]
        for port, arm in arms.items()
    }
    return {port: arm + placed[port.mate][::-1] for port, arm in placed.items()}


def _arm(port: Port, heights: Heights) -> list[Point]:
    """The line from the node to where the track is level, relative to the node."""
    node, outward = port.node, 1 if port.side else -1
    rise = heights[port] - heights[node]
    if node.kind == "turn":
        depth = min(abs(heights[node] - heights[node.ports[0]]), 2) * HALF_LANE
        angles = (math.pi / 2 * step / _ARC_STEPS for step in range(_ARC_STEPS + 1))
        return [(outward * depth * (1 - math.cos(a)), rise * HALF_LANE * math.sin(a)) for a in angles]
    # Legs that leave to the same side reach their lanes together, so that each has a slope of its own.
    rises = (heights[other] - heights[node] for other in port.row)
    run = max((abs(other) for other in rises if other * rise > 0), default=0)
    return [(0, 0), (outward * run * HALF_LANE, rise * HALF_LANE)]


def _extent(node: Node, heights: Heights, arms: dict[Port, list[Point]]) -> dict[int, tuple[float, float]]:
    """By height, how far the figure reaches to the left and to the right."""
    passing: dict[int, list[float]] = {}
    for port in node.ports:
        rise, run = heights[port] - heights[node], arms[port][-1][0]
        for step in range(abs(rise) + 1):
            reached = [0, run] if node.kind == "turn" else [run * step / (abs(rise) or 1)]
            passing.setdefault(heights[node] + (step if rise > 0 else -step), []).extend(reached)
    return {height: (min(xs), max(xs)) for height, xs in passing.items()}


def _level_part(
    port: Port, heights: Heights, arms: dict[Port, list[Point]], straight: Straight
) -> tuple[float, int]:
    """The least length of a track's level part, and how much it should resist being longer."""
    ends = port, port.mate
    if port in straight.diagonals or any(_is_ladder_step(end, heights) for end in ends):
        return 0, 8
    slanted = SLANTED_WORTH * sum(math.hypot(*arms[end][-1]) for end in ends)
    in_slips = sum(SLIP_ARM for end in ends if end.inside_slip and heights[end] == heights[end.node])
    return max(port.room - slanted, _SHORTEST_LEVEL + in_slips), 1


def _is_ladder_step(toe: Port, heights: Heights) -> bool:
    """Whether a short track slopes to the toe of a switch, whose branch slopes on the same way."""
    if len(toe.row) > 1 or len(toe.onward) != 2 or toe.mate.node.kind == "turn":
        return False
    slope = heights[toe] - heights[toe.mate.node]
    branch = sum(heights[leg] - heights[toe] for leg in toe.onward)
    return slope * branch > 0 and toe.metres <= LONGEST_LADDER_STEP
