"""The height of each track and node, in half lanes. A diagonal has an odd one, and all else an even one."""

from collections.abc import Sequence
from itertools import pairwise

from tccs_rdf.report.plan.layout.compaction import Distance, compact
from tccs_rdf.report.plan.layout.embedding import Node, Port
from tccs_rdf.report.plan.layout.straight import Straight
from tccs_rdf.report.plan.layout.sweep import Event

Heights = dict[Node | Port, int]


def lanes(events: Sequence[Event], straight: Straight) -> Heights:
    # What runs straight on is one line, and has one height.
    line: dict[Node | Port, int] = {}
    count = 0
    for node, _, _ in events:
        level = straight.level.get(node, [])
        line[node] = next((line[port] for port in level if port.side == 0), count)
        for number, port in enumerate(node.sides[1], count + 1):
            line[port] = line[port.mate] = line[node] if port in level else number
        count += 1 + len(node.sides[1])
    distances = []

    def stack(items: Sequence[Node | Port | None], weight: int) -> None:
        for upper, lower in pairwise(item for item in items if item):
            fits_between = lower in straight.diagonals and upper not in straight.diagonals
            distances.append(Distance(line[upper], line[lower], int(not fits_between), weight))

    for node, above, below in events:
        stack([above, below], 0)
        for row in filter(None, (node.sides[0][::-1], node.sides[1])):
            stack([above, row[0]], 0)
            stack([row[-1], below], 0)
            is_between = node.is_intersection and not straight.level[node]
            stack([row[0], node, row[1]] if is_between else row, 1)
    lane = compact(count, distances)
    heights = {item: 2 * lane[number] + (item in straight.diagonals) for item, number in line.items()}
    for node in (event.node for event in events if event.node.kind == "turn"):
        heights[node] = sum(heights[port] for port in node.ports) // 2
    return heights
