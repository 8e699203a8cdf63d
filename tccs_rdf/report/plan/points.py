"""What the plan shows at one spot of the track."""

from collections.abc import Iterator
from dataclasses import dataclass

from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.terms import Term
from tccs_rdf.report.plan.layout.topology import Spot
from tccs_rdf.report.plan.track import Track

_KINDS = {
    "derailer": ERA.Derailer,
    "buffer": ERA.BufferStop,
    "marker": ERA.ETCSMarker,
    "detector": ERA.TrainDetector,
    "balise": ERA.Balise,
    "fouling": ERA.FoulingPoint,
}
_WAYS = {"same": 1, "opposite": -1}


@dataclass(frozen=True)
class Equipment:
    kind: str
    node: Term
    spot: Spot
    is_doubtful: bool
    # 1 for trains that run from the element's origin, -1 for the others, and 0 for both or if that is not said.
    way: int = 0


def points(track: Track) -> Iterator[Equipment]:
    graph = track.graph
    for node in track.all(ERA.Crossing):
        spot = track.crossing_spot(node)
        for drawn in [spot] if spot else track.crossing_spots(node):
            yield Equipment("crossing", node, drawn, not spot)
    for node in track.all(ERA.Switch):
        if toe := track.toe(node):
            yield Equipment("switch", node, toe, node not in track.switches)
    for kind, term in _KINDS.items():
        for node in track.all(term):
            reference = graph.value(node, ERA.netPointReference) or ""
            coordinate = graph.value(reference, ERA.hasTopoCoordinate) or graph.value(
                node, ERA.topologicalCoordinate
            )
            found = track.position(coordinate or "")
            fault = track.fault(found) if found else "has no position on the track, and is not drawn"
            if fault:
                track.doubt(node, fault, found)
            if found:
                way = track.labels.label(graph.value(reference, ERA.appliesToDirection) or '""')
                yield Equipment(kind, node, found, bool(fault), _WAYS.get(way, 0))
