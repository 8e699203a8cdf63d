"""An order of the nodes from left to right, with the tracks that pass above and below each."""

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from tccs_rdf.report.plan.layout.compaction import Distance, compact
from tccs_rdf.report.plan.layout.embedding import LEFT, Node, Port, corner, join

# The port by which a walk arrives, and how far it turns there.
_Corner = tuple[Port, int]


class Event(NamedTuple):
    node: Node
    # Each as the port at its right end.
    above: Port | None
    below: Port | None


def orient(nodes: Sequence[Node]) -> None:
    """Turns the nodes so that side 1 faces right, and most of the elements' length points that way."""
    seen = {nodes[0]}
    for node in (reached := [nodes[0]]):
        for port in node.ports:
            if (other := port.mate.node) not in seen:
                seen.add(other)
                reached.append(other)
                if port.mate.side == port.side:
                    other.turn_round()
    if sum(end - start for node in nodes for port in node.sides[1] for _, start, end in port.stretches) < 0:
        for node in nodes:
            node.turn_round()


def sweep(nodes: Sequence[Node], diagonals: Collection[Port]) -> list[Event]:
    tracks = {port for node in nodes for port in node.ports}
    # From top to bottom, what a vertical line cuts.
    cut = _tie_up_ends(nodes)
    numbers = {node: number for number, node in enumerate(nodes)}
    distances = [
        Distance(numbers[node], numbers[port.mate.node], 1, 8)
        if port in diagonals
        else Distance(numbers[node], numbers[port.mate.node], 1 + round(port.room), port in tracks)
        for node in nodes
        for port in node.sides[1]
    ]
    rough = compact(len(nodes), distances)
    events = []
    for node in sorted(nodes, key=lambda node: rough[numbers[node]]):
        first = cut.index(node.sides[0][-1])
        last = first + len(node.sides[0])
        above, below = (
            next(filter(tracks.__contains__, ports), None) for ports in (reversed(cut[:first]), cut[last:])
        )
        events.append(Event(node, above, below))
        cut[first:last] = [port.mate for port in node.sides[1]]
    for row in (row for node in nodes for row in node.sides):
        row[:] = [port for port in row if port in tracks]
    return events


def _tie_up_ends(nodes: Sequence[Node]) -> list[Port]:
    """Ties each dead end and turn to a corner of its face, by a thread that keeps its place among the tracks.

    Returns threads from the left edge of the drawing, from top to bottom.
    """
    outside = [port for face in list(_faces(nodes)) for port, angle in _tie_up(face) if angle < 0]
    # A walk round the outside passes the left ends in one go, from the bottom up.
    right_end = next(number for number, port in enumerate(outside) if port.side == 0)
    return [port.node.add(0) for port in reversed(outside[right_end:] + outside[:right_end]) if port.side]


def _faces(nodes: Sequence[Node]) -> Iterator[list[_Corner]]:
    seen = set()
    for port in (port for node in nodes for port in node.ports):
        corners = []
        while port not in seen:
            seen.add(port)
            following, angle = corner(port.mate, LEFT)
            corners += [(port.mate, angle)] if angle else []
            port = following
        if corners:
            yield corners


def _tie_up(face: list[_Corner]) -> deque[_Corner]:
    """An end that two sharp corners follow is tied to the second. Returns the corners that remain."""
    kept: deque[_Corner] = deque()

    def visit(port: Port, angle: int) -> None:
        while angle > 0 and len(kept) > 1 and kept[-2][1] < 0 < kept[-1][1]:
            kept.pop()
            end, _ = kept.pop()
            port = port.node.add(port.side, port.place + 1)
            join(port, end.node.add(1 - end.side))
        kept.append((port, angle))

    for port, angle in face:
        visit(port, angle)
    # The face is a ring, so its first corners follow its last.
    for _ in face:
        if kept[0][1] > 0:
            visit(*kept.popleft())
    return kept
