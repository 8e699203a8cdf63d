"""A track from one joint or crossing to the next, over the bridges and turns that the layout has put in it."""

import math
from collections.abc import Mapping

from tccs_rdf.report.plan.layout.columns import SLIP_ARM
from tccs_rdf.report.plan.layout.embedding import Port
from tccs_rdf.report.plan.layout.spacing import Spacing, Stops, between, lengths_along, room_along
from tccs_rdf.report.plan.layout.topology import Point

# No room is kept for a slip that is a point, so its curves stay within the shortest piece of track.
_POINT_SLIP_ARM = 22


class DrawnTrack:
    def __init__(self, start: Port, stops: Stops) -> None:
        self.start, self.end = start, start.mate
        self.spacing = Spacing(start.stretches, stops)
        self.line: list[Point] = []
        # How far along the line some of the spacing's spots must be, by their numbers.
        self.pins: dict[int, float] = {}
        # The ports by which the track leaves a bridge, and how far along the line each is.
        self.bridges: dict[Port, float] = {}
        self._parts = [start]
        self.share_out()

    def share_out(self) -> None:
        """Gives each part between bridges and turns its share of the length."""
        while self._parts[-1].mate is not self.end:
            self._parts += self._parts[-1].mate.onward
        for port in self._parts:
            port.metres = port.mate.metres = self.start.whole_length / len(self._parts)
            port.room = port.mate.room = self.spacing.room / len(self._parts)

    def draw(self, lines: Mapping[Port, list[Point]]) -> None:
        for port in self._parts:
            if port.node.kind == "bridge":
                self.bridges[port] = self.length
            for point in lines[port]:
                self.line += [point] if self.line[-1:] != [point] else []
        if self.start.inside_slip:
            self.pins[self.spacing.starts[self.start.inside_slip]] = _room_to_switch(self.start, lines)
        if self.end.inside_slip:
            self.pins[self.spacing.starts[-self.end.inside_slip]] = self.length - _room_to_switch(
                self.end, lines
            )

    @property
    def length(self) -> float:
        return room_along(self.line)[-1]

    def distances(self) -> list[float]:
        return self.spacing.distances(self.length, self.pins)


def slip_switch(arm: Port, lines: Mapping[Port, list[Point]]) -> Point:
    """The point of the switch on that arm of a slip's crossing. All are equally far out, and before any bend."""
    slanted = [line[:2] for line in map(lines.__getitem__, arm.node.ports) if line[0][1] != line[1][1]]
    distance = min(
        SLIP_ARM if arm.inside_slip else _POINT_SLIP_ARM, *(0.75 * math.dist(*ends) for ends in slanted)
    )
    bends, (xs, ys) = lengths_along(lines[arm]), zip(*lines[arm], strict=True)
    return between(bends, xs, distance), between(bends, ys, distance)


def _room_to_switch(arm: Port, lines: Mapping[Port, list[Point]]) -> float:
    return room_along([lines[arm][0], slip_switch(arm, lines)])[-1]
