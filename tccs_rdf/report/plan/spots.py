"""Where on the track a finding is marked."""

from collections.abc import Mapping

from tccs_rdf.rdf.namespaces import ERA, RDF
from tccs_rdf.rdf.terms import Term, is_literal
from tccs_rdf.report.plan.layout.topology import Spot
from tccs_rdf.report.plan.track import Track

_SEARCH_LIMIT = 60


class Spots:
    def __init__(self, track: Track, drawn: Mapping[Term, Spot]) -> None:
        self._track = track
        self._drawn = drawn
        self._by_key = {track.labels.key(element): drawn[element] for element in track.elements}
        self._found: dict[Term, Spot | None] = {}

    def of(self, focus: Term, value: Term | None, key: str | None) -> Spot | None:
        """The spot to mark. `key` is that of the nearest keyed owner, which an element shares with its geometry."""
        if focus not in self._found:
            self._found[focus] = self._search(focus)
        spot = self._found[focus] or (self._by_key.get(key) if key else None)
        offset = self._offset(value if value and not is_literal(value) else focus)
        # One beyond the element would be marked at its end, as if the switch there were at fault.
        if spot and offset is not None and not self._track.fault((spot[0], offset)):
            return spot[0], offset
        return spot

    def _search(self, node: Term) -> Spot | None:
        """Where a node is, or the first thing that it holds or refers to. An area is nowhere."""
        graph = self._track.graph
        is_area = graph.objects(node, ERA.versionTimestamp) or ERA.TopoArea in graph.objects(node, RDF.type)
        reached = [] if is_area else [node]
        for current in reached:
            if found := self._own(current):
                return found
            if len(reached) < _SEARCH_LIMIT:
                reached += sorted(
                    o for _, p, o in graph.about(current) if p != RDF.type and not is_literal(o)
                )
        return None

    def _offset(self, node: Term) -> float | None:
        """The metres of a node that gives a position on its owner's element."""
        millimetres = self._track.number(node, ERA.pos)
        return self._track.number(node, ERA.elementGeometryPos) if millimetres is None else millimetres / 1000

    def _own(self, node: Term) -> Spot | None:
        track = self._track
        return (
            self._drawn.get(track.graph.value(node, ERA.crossing) or node)
            or track.position(node)
            or track.position(node, ERA.onElement, ERA.startOffsetFromOrigin)
            or next(map(track.at, track.ends.get(node, ())), None)
        )
