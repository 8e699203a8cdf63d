"""Which track runs straight through each node, and which tracks are mere diagonals between two others.

The data does not say which leg of a switch is the straight one, so this decides the look and never the sides.
From here on, side 0 of a node faces left and side 1 faces right.
"""

from collections.abc import Sequence
from graphlib import TopologicalSorter

from tccs_rdf.report.plan.layout.embedding import Node, Port

# In metres.
LONGEST_LADDER_STEP = 100
_LONGEST_DIAGONAL = 300


class Straight:
    def __init__(self, nodes: Sequence[Node]) -> None:
        before = {node: [port.mate.node for port in node.sides[0]] for node in nodes}
        order = list(TopologicalSorter(before).static_order())
        self._reach = _reaches(order, 1) | _reaches(order[::-1], 0)
        # The ports that are level with their node. The middle of a scissors crossover and a turn have none.
        self.level: dict[Node, list[Port]] = {
            node: _level_track(node) for node in nodes if node.is_intersection
        }
        # Both ports of each.
        self.diagonals = self._crossovers([port for node in nodes for port in node.sides[1]])
        for node in nodes:
            if node.kind == "joint":
                self.level[node] = [max(row, key=self._rank) for row in node.sides if row]
        for side, along in ((1, order), (0, order[::-1])):
            for port in (port for node in along for port in node.sides[side]):
                self._continue_ladder(port)

    def _continue_ladder(self, branch: Port) -> None:
        """Lets a branch slope on where switches follow each other closely, so that the sidings are level."""
        toe = branch.mate
        if (
            _leads_to_toe(branch)
            and len(branch.row) == 2
            and branch not in self.level.get(branch.node, [branch])
        ):
            outer, inner = toe.onward[branch.place], toe.onward[1 - branch.place]
            is_last = inner.metres > LONGEST_LADDER_STEP and not outer.mate.onward
            if (_leads_to_toe(outer) or is_last) and inner not in self.diagonals:
                self.level[toe.node] = [toe, inner]

    def _rank(self, port: Port) -> tuple[bool, tuple[int, int], int]:
        """Ranks first the leg that leads furthest by the shortest way, and at both ends of an even loop the upper."""
        return port not in self.diagonals, self._reach[port], -port.place if port.side else port.place

    def _crossovers(self, starts: Sequence[Port]) -> set[Port]:
        possible = [port for port in starts if _is_slanted(port) and all(map(self._may_slant, _both(port)))]
        ends = {end for port in possible for end in _both(port)}

        def rivals(port: Port) -> list[Port]:
            return [_neighbour(end) for end in _both(port) if end.node.kind == "joint"]

        chosen: set[Port] = set()
        # The piece of a main line between two crossovers has the same form as they, but has two rivals.
        for port in sorted(possible, key=lambda port: (len(ends.intersection(rivals(port))), port.metres)):
            if chosen.isdisjoint(rivals(port)):
                chosen.update(_both(port))
        return chosen

    def _may_slant(self, port: Port) -> bool:
        if port.node.is_intersection:
            return port not in self.level[port.node]
        return -self._reach[_neighbour(port)][1] >= port.metres * 1000


def _both(port: Port) -> tuple[Port, Port]:
    return port, port.mate


def _neighbour(port: Port) -> Port:
    return port.row[1 - port.place]


def _leads_to_toe(port: Port) -> bool:
    return port.metres <= LONGEST_LADDER_STEP and len(port.mate.row) == 1 and len(port.mate.onward) == 2


def _is_slanted(port: Port) -> bool:
    """Whether a short track leaves one node downwards and reaches the next from above, or the reverse."""
    forks = all(len(end.row) == 2 and end.node.kind != "turn" for end in _both(port))
    return forks and port.place == port.mate.place and port.metres <= _LONGEST_DIAGONAL


def _level_track(node: Node) -> list[Port]:
    is_scissors = all(
        _is_slanted(port) and port.mate.node.kind == "joint" and not port.inside_slip for port in node.ports
    )
    tracks = [list(track) for track in zip(*node.sides, strict=True)]
    longer = max(tracks, key=lambda track: (-sum(map(_is_slanted, track)), sum(p.metres for p in track)))
    return [] if is_scissors else longer


def _reaches(order: Sequence[Node], side: int) -> dict[Port, tuple[int, int]]:
    """For each port of that side, how far out the furthest end lies, and minus the way to it, in millimetres."""
    out: dict[Node, int] = {}
    for node in order:
        out[node] = max((out[p.mate.node] + round(p.metres * 1000) for p in node.sides[1 - side]), default=0)
    reach: dict[Port, tuple[int, int]] = {}
    for node in reversed(order):
        for port in node.sides[side]:
            beyond = [reach[onward] for onward in port.mate.onward if onward.side == side]
            furthest, way = max(beyond, default=(out[port.mate.node], 0))
            reach[port] = furthest, way - round(port.metres * 1000)
    return reach
