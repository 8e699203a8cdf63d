"""Makes track drawable from left to right, by adding turns and bridges. No branch changes its side.

A tree of the shortest tracks can always be drawn. The other tracks are taken out and put back one by one: first
those that fit as they are, then the rest by the cheapest way through the faces.
"""

from collections.abc import Sequence
from itertools import zip_longest

from tccs_rdf.report.plan.layout.embedding import INNER_FACE, LEFT, RIGHT, Node, Port, join, walk
from tccs_rdf.report.plan.layout.ways import cheapest_way


def make_drawable(nodes: Sequence[Node]) -> None:
    """Adds the turns and bridges that these nodes need. The nodes must hang together."""
    left_over = [(start, end) for start, end in _open_loops(nodes) if not _close_plainly(start, end)]
    for loose, end in left_over:
        *passages, last = cheapest_way(loose, end)
        for _, port, hand, along in passages:
            bridge, mate = Node("bridge"), port.mate
            join(port, bridge.add(0))
            join(mate, bridge.add(1))
            place = int(along == (hand == LEFT))
            entry, beyond = bridge.add(int(not along), place), bridge.add(int(along), place)
            _close(loose, entry, hand)
            loose = beyond
        _close(loose, end, last.hand)


def _open_loops(nodes: Sequence[Node]) -> list[tuple[Port, Port]]:
    trees = {node: [node] for node in nodes}
    opened, seen = [], set()
    for port in sorted((port for node in nodes for port in node.ports), key=lambda port: port.metres):
        if port in seen:
            continue
        mate = port.mate
        seen.add(mate)
        small, large = sorted((trees[port.node], trees[mate.node]), key=len)
        if small is large:
            opened.append((port, mate))
            port.mate, mate.mate = port, mate
        else:
            large += small
            trees.update(dict.fromkeys(small, large))
    return opened


def _close_plainly(start: Port, end: Port) -> bool:
    # Both ways at once, since the way round the outside is long.
    for reached in zip_longest(walk(start, LEFT), walk(start, RIGHT)):
        if (end, INNER_FACE) in reached:
            join(start, end)
            return True
    return False


def _close(start: Port, end: Port, hand: int) -> None:
    """Joins two loose ports of one face, with the turns that make the walk between them an inner face."""
    right_turns = hand * (INNER_FACE - next(angle for port, angle in walk(start, hand) if port is end))
    for _ in range(abs(right_turns)):
        turn = Node("turn")
        ports = turn.add(0), turn.add(0)
        join(start, ports[right_turns > 0])
        start = ports[right_turns < 0]
    join(start, end)
