"""A slip is laid out as a plain crossing. Its curves are drawn afterwards, across the crossing's wide corners."""

from collections.abc import Mapping
from typing import NamedTuple

from tccs_rdf.report.plan.layout.embedding import Node, Port
from tccs_rdf.report.plan.layout.topology import Stretch


class Curve(NamedTuple):
    """The track from the switch on one arm of a crossing to that on another."""

    start: Port
    end: Port
    stretches: list[Stretch]


def take_curves(crossing: Node, sided: set[Port]) -> list[Curve]:
    """Takes the curves out of a slip, if its switches agree on which way the tracks cross. That joins `sided`."""
    pairs = [
        (one, other)
        for one, other in zip(crossing.sides[0], reversed(crossing.sides[1]), strict=True)
        if (leg := _other_leg(one)) and leg.mate is _other_leg(other)
    ]
    arms = [arm for pair in pairs for arm in pair]
    # The left arm, seen from the crossing, is the left leg of its switch.
    mirrored = {arm.place != arm.mate.place for arm in arms if arm.mate in sided}
    if len(mirrored) > 1:
        return []
    if mirrored:
        sided.update(crossing.ports)
    if True in mirrored:
        for row in crossing.sides:
            row.reverse()
    curves = [Curve(one, other, one.mate.row[1 - one.mate.place].stretches) for one, other in pairs]
    for arm in arms:
        arm.inside_slip = len(arm.stretches)
        arm.mate.row[:] = [arm.mate]
    return curves


def curves_at_point(node: Node, related: Mapping[Port, set[Port]]) -> list[Curve]:
    """Makes a crossing of a node at which two tracks meet two others, if its relations are those of a slip.

    Returns the slip's curves. No element lies on them.
    """
    near, far = node.sides
    if (len(near), len(far)) != (2, 2) or not all(
        port.onward[port.place] in related[port] and related[port] <= set(port.onward) for port in node.ports
    ):
        return []
    node.kind = "crossing"
    return [
        Curve(one, other, []) for one, other in zip(near, far[::-1], strict=True) if other in related[one]
    ]


def _other_leg(arm: Port) -> Port | None:
    """The other leg of the simple switch that has this arm as a leg."""
    leg = arm.mate
    is_switch = leg.node.kind == "joint" and len(leg.row) == 2 and len(leg.onward) == 1
    return leg.row[1 - leg.place] if is_switch else None
