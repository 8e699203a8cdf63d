"""What the layout is given. An element is its number."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

# An element, and whether it is its origin.
End = tuple[int, bool]
Joint = tuple[End, End]
# An element, and metres from its origin.
Spot = tuple[int, float]
# An element, and two positions on it.
Stretch = tuple[int, float, float]
Point = tuple[float, float]
# Metres from an element's origin, and where that is drawn. The y axis points down.
Vertex = tuple[float, float, float]


class Switch(NamedTuple):
    toe: End
    left: End
    right: End


class Crossing(NamedTuple):
    """Where two tracks cross. Both spots are inside their elements, and no other crossing has either."""

    one: Spot
    other: Spot
    is_slip: bool


class Bridge(NamedTuple):
    over: Spot
    under: Spot


@dataclass(frozen=True)
class Topology:
    # In metres, and above zero.
    lengths: Sequence[float]
    joints: Sequence[Joint]
    switches: Sequence[Switch]
    crossings: Sequence[Crossing]
    # The slips that have no inner elements, each as one of the four ends that meet there.
    point_slips: Sequence[End] = ()
