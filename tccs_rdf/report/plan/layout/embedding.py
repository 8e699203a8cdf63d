"""Track in the plane, before it has coordinates: the order of tracks round each node, and the faces between.

Angles count in half turns. Along the edge of a face, the corner between two legs is 1, passing a node is 0, and
going round the end of a track is -1. Track can be drawn from left to right with no crossing if each inner face
adds up to 2 (Bertolazzi, Di Battista, Liotta and Mannino, "Upward drawings of triconnected digraphs").
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from tccs_rdf.report.plan.layout.topology import Stretch

INNER_FACE = 2
# Which hand a walk keeps its face on.
LEFT, RIGHT = 1, -1


@dataclass(eq=False)
class Node:
    """Where tracks meet. A train passes from one side to the other, except at a turn, whose tracks are on one side."""

    kind: Literal["joint", "crossing", "bridge", "turn"]
    # Each from left to right, as seen from the node. Where tracks cross, a track has the same place in both.
    sides: tuple[list[Port], list[Port]] = field(default_factory=lambda: ([], []))

    @property
    def ports(self) -> list[Port]:
        return self.sides[0] + self.sides[1]

    @property
    def is_intersection(self) -> bool:
        return self.kind in ("crossing", "bridge")

    def add(self, side: int, place: int | None = None) -> Port:
        port = Port(self, side)
        self.sides[side].insert(len(self.sides[side]) if place is None else place, port)
        return port

    def turn_round(self) -> None:
        self.sides = self.sides[1], self.sides[0]
        for port in self.ports:
            port.side = 1 - port.side


class Port:
    """Where a track leaves a node."""

    def __init__(self, node: Node, side: int) -> None:
        self.node = node
        self.side = side
        # The track's other end. A loose port is its own mate.
        self.mate = self
        # What a train passes from here to the next joint or crossing.
        self.stretches: list[Stretch] = []
        # Up to the mate: the true length, and the room that the drawing should give it.
        self.metres = 0.0
        self.room = 0.0
        # At the crossing of a slip, how many of the stretches lie before the slip's switch.
        self.inside_slip = 0

    @property
    def whole_length(self) -> float:
        return sum(abs(end - start) for _, start, end in self.stretches)

    @property
    def row(self) -> list[Port]:
        return self.node.sides[self.side]

    @property
    def place(self) -> int:
        return self.row.index(self)

    @property
    def onward(self) -> list[Port]:
        """Where a train that comes in here can leave."""
        if self.node.kind == "turn":
            return [self.row[1 - self.place]]
        beyond = self.node.sides[1 - self.side]
        return [beyond[self.place]] if self.node.is_intersection else beyond


def join(one: Port, other: Port) -> None:
    one.mate, other.mate = other, one


def corner(arrival: Port, hand: int) -> tuple[Port, int]:
    """The port by which a walk leaves the node, and how far it turns."""
    row, place = arrival.row, arrival.place + hand
    if 0 <= place < len(row):
        return row[place], 1
    beyond = arrival.node.sides[1 - arrival.side]
    return (beyond or row)[0 if hand == LEFT else -1], 0 if beyond else -1


def step(port: Port, hand: int) -> tuple[Port, int]:
    """Walks along the track from `port` and round the next corner. Returns the next port, and the angle."""
    following, angle = corner(port.mate, hand)
    return following, angle - (port.mate is port)


def walk(loose: Port, hand: int) -> Iterator[tuple[Port, int]]:
    """Walks once round the face of a loose port. Yields each port by which it leaves, and the angle up to there."""
    port, total = corner(loose, hand)
    while port is not loose:
        yield port, total
        port, angle = step(port, hand)
        total += angle


def connected(start: Node) -> list[Node]:
    nodes, seen = [start], {start}
    for node in nodes:
        for port in node.ports:
            if port.mate.node not in seen:
                seen.add(port.mate.node)
                nodes.append(port.mate.node)
    return nodes
