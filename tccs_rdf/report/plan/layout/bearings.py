"""Which arms of a crossing lie on one side. The origins of its two elements need not point the same way."""

from collections.abc import Sequence

from tccs_rdf.report.plan.layout.embedding import Node, Port

# A joint, or one track of a crossing.
_Item = tuple[Node, int]


class _Chainage:
    """Metres along the line, within each group of items that are known to hang together."""

    def __init__(self, items: Sequence[_Item]) -> None:
        self.group = {item: [item] for item in items}
        self.metres = dict.fromkeys(items, 0.0)
        # 1 if the metres rise towards the item's side 1, and -1 if they fall.
        self.way = dict.fromkeys(items, 1)

    def attach(self, item: _Item, to: _Item, metres: float, way: int) -> None:
        """Moves the group of `item` so that it has those metres and that way."""
        sign, origin, joined = way * self.way[item], self.metres[item], self.group[to]
        for member in self.group[item]:
            self.metres[member] = metres + sign * (self.metres[member] - origin)
            self.way[member] *= sign
            self.group[member] = joined
            joined.append(member)


def align_crossings(nodes: Sequence[Node]) -> None:
    ports = [port for node in nodes for port in node.ports]
    chainage = _Chainage(list(dict.fromkeys(map(_item, ports))))
    group, metres, way = chainage.group, chainage.metres, chainage.way
    # Short tracks count first, since a long one is the likelier to turn round.
    for port in sorted(ports, key=lambda port: port.whole_length):
        near, far = sorted((port, port.mate), key=lambda end: -len(group[_item(end)]))
        if group[known := _item(near)] is not group[_item(far)]:
            heading = way[known] * (1 if near.side else -1)
            there = metres[known] + heading * port.whole_length
            chainage.attach(_item(far), known, there, -heading if far.side else heading)
    for node in (node for node in nodes if node.kind == "crossing"):
        known, other = sorted(((node, 0), (node, 1)), key=lambda item: -len(group[item]))
        if group[known] is not group[other]:
            chainage.attach(other, known, metres[known], _best_way(chainage, known, other))
        if way[known] != way[other]:
            node.sides[0][1], node.sides[1][1] = node.sides[1][1], node.sides[0][1]
            node.sides[0][1].side, node.sides[1][1].side = 0, 1


def _item(port: Port) -> _Item:
    return port.node, port.place if port.node.kind == "crossing" else 0


def _best_way(chainage: _Chainage, known: _Item, other: _Item) -> int:
    """The way for tracks that no joint connects, such that their further crossings come in the same order."""
    metres = chainage.metres
    agreement = sum(
        (metres[node, track] - metres[other]) * (metres[node, 1 - track] - metres[known])
        for node, track in chainage.group[other]
        if chainage.group.get((node, 1 - track)) is chainage.group[known]
    )
    return chainage.way[other] * (1 if agreement > 0 else -1) if agreement else chainage.way[known]
