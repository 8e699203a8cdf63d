"""The nodes of the layout: where tracks end, fork or cross. Elements that merely follow each other are one track."""

from collections import defaultdict
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from tccs_rdf.report.plan.layout.embedding import Node, Port, join
from tccs_rdf.report.plan.layout.topology import End, Topology


class Junctions:
    def __init__(self, topology: Topology) -> None:
        ends = [(element, flag) for element in range(len(topology.lengths)) for flag in (True, False)]
        self._ports = {end: Node("joint").add(0) for end in ends}
        self.crossings = [Node("crossing") for _ in topology.crossings]
        self._lay(topology)
        # The switches come first, since a relation that contradicts one is the likelier mistake.
        legs = [(toe, leg) for toe, *both in topology.switches for leg in both]
        for one, other in (*legs, *topology.joints):
            _meet(self._ports[one], self._ports[other])
        self.nodes = list(dict.fromkeys(port.node for port in self._ports.values())) + self.crossings
        # The ports whose place among their neighbours the data gives.
        self.sided = {self._ports[leg] for _, leg in legs}
        self._order(topology)
        self.wrong_sides = [
            number for number, switch in enumerate(topology.switches) if not self._is_true(*switch)
        ]
        self.unsided = self._unsided()
        # The ports that a relation joins each port to.
        self.related: dict[Port, set[Port]] = defaultdict(set)
        for one, other in topology.joints:
            self.related[self._ports[one]].add(self._ports[other])
            self.related[self._ports[other]].add(self._ports[one])
        self.point_slips = [self._ports[end].node for end in topology.point_slips]
        self.untrue_joints = self._untrue_joints()
        self.dissolve()

    def _lay(self, topology: Topology) -> None:
        stops: dict[int, list[tuple[float, Port, Port]]] = defaultdict(list)
        for node, crossing in zip(self.crossings, topology.crossings, strict=True):
            for element, metres in (crossing.one, crossing.other):
                stops[element].append((metres, node.add(0), node.add(1)))
        for element, length in enumerate(topology.lengths):
            first, last = self._ports[element, True], self._ports[element, False]
            inner = sorted(stops[element], key=lambda stop: stop[0])
            for (start, _, one), (end, other, _) in pairwise(
                [(0.0, first, first), *inner, (length, last, last)]
            ):
                join(one, other)
                one.stretches, other.stretches = [(element, start, end)], [(element, end, start)]

    def _order(self, topology: Topology) -> None:
        to_the_left: dict[Port, list[Port]] = defaultdict(list)
        for _, left, right in topology.switches:
            to_the_left[self._ports[right]].append(self._ports[left])
        for row in (row for node in self.nodes for row in node.sides if len(row) > 1):
            # Switches that contradict each other leave the order as it is, and some count as wrong.
            with suppress(CycleError):
                before = {port: [left for left in to_the_left[port] if left in row] for port in row}
                row[:] = list(TopologicalSorter(before).static_order())

    def _is_true(self, toe: End, left: End, right: End) -> bool:
        one, other = self._ports[left], self._ports[right]
        return self._ports[toe].side != one.side == other.side and one.place < other.place

    def _unsided(self) -> list[End]:
        """For each fork with a leg that no switch has, that leg."""
        forks = {
            (port.node, port.side): end
            for end, port in self._ports.items()
            if len(port.row) > 1 and port not in self.sided
        }
        return list(forks.values())

    def _untrue_joints(self) -> list[End]:
        """An end at each node whose relations are not just those from each track of one side to each of the other.

        A single slip lacks one of those, so slips are left to `slips.curves_at_point`.
        """
        untrue = {
            port.node: end for end, port in self._ports.items() if self.related[port] != set(port.onward)
        }
        slips = set(self.point_slips)
        return [end for node, end in untrue.items() if node not in slips]

    def dissolve(self) -> None:
        """Takes out each node that has one track on either side. A ring keeps one."""
        kept = []
        for node in self.nodes:
            if [len(row) for row in node.sides] != [1, 1] or node.sides[0][0].mate.node is node:
                kept.append(node)
                continue
            one, other = node.ports
            one.mate.stretches += other.stretches
            other.mate.stretches += one.stretches
            join(one.mate, other.mate)
        self.nodes = kept


def _meet(one: Port, other: Port) -> None:
    """Puts them on the two sides of one node, unless they are in one already."""
    if one.node is other.node:
        return
    if one.side == other.side:
        other.node.turn_round()
    for port in other.node.ports:
        port.node = one.node
        port.row.append(port)
