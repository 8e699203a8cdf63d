"""What the track plan shows, as plain data for the page to draw. Faulty data is drawn as far as it goes."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import Any

from tccs_rdf import shipped
from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, RDF, TCCS
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, is_literal, text_of
from tccs_rdf.report.schematic import End, Schematic
from tccs_rdf.validation.labels import Labels

# An element's number, and metres from its origin.
Spot = tuple[int, float]

_POINTS = {
    "switch": ERA.Switch,
    "crossing": ERA.Crossing,
    "derailer": ERA.Derailer,
    "buffer": ERA.BufferStop,
    "balise": ERA.Balise,
}
_SEARCH_LIMIT = 60


class TrackPlan:
    def __init__(self, graph: Index, labels: Labels) -> None:
        self._graph = graph
        self._labels = labels
        elements = sorted(graph.subjects(RDF.type, ERA.LinearElement))
        self._lengths = {
            e: min(max(self._number(e, ERA.lengthOfNetLinearElement) or 1, 1), 1e7) for e in elements
        }
        self._numbers = {element: number for number, element in enumerate(elements)}
        self._joints = {
            r: ends for r in sorted(graph.forward(ERA.elementA)) if len(ends := self._ends(r)) == 2
        }
        self._ends_by_pair = {
            (a[0], b[0]): a[1] for ends in self._joints.values() for a, b in (ends, ends[::-1])
        }
        self._spots: dict[Term, Spot | None] = {}

    def _number(self, node: Term, predicate: Term) -> float | None:
        number = as_number(text_of(self._graph.value(node, predicate) or '""'))
        return None if number is None else float(number)

    def _ends(self, relation: Term | None) -> list[End]:
        pairs = [
            (self._graph.value(relation or "", ERA["element" + s]), ERA["isOnOriginOfElement" + s])
            for s in "AB"
        ]
        flags = [
            text_of(self._graph.value(relation or "", flag) or '""') in ("true", "1") for _, flag in pairs
        ]
        return [(e, flag) for (e, _), flag in zip(pairs, flags, strict=True) if e and e in self._lengths]

    def content(self) -> dict[str, Any]:
        graph, label = self._graph, self._labels.label
        legs: dict[End, bool] = {}
        for switch in graph.forward(ERA.leftBranch):
            left, right = (
                set(self._ends(graph.value(switch, side))) for side in (ERA.leftBranch, ERA.rightBranch)
            )
            legs |= dict.fromkeys(left - right, True) | dict.fromkeys(right - left, False)
        lines = Schematic(self._lengths, [(a, b) for a, b in self._joints.values()], legs).lines
        geography = self._geography()
        elements = []
        for element, length in self._lengths.items():
            distances = list(accumulate((math.dist(*pair) for pair in pairwise(lines[element])), initial=0.0))
            line = [
                (d / distances[-1] * length, *point)
                for d, point in zip(distances, lines[element], strict=True)
            ]
            elements.append(
                {"label": label(element), "length": length, "schematic": line, "map": geography.get(element)}
            )
        points = [
            {"kind": kind, "label": label(node), "spot": spot}
            for kind, term in _POINTS.items()
            for node in sorted(graph.subjects(RDF.type, term))
            for spot in map(self.spot, graph.objects(node, ERA.topologicalCoordinates) or [node])
            if spot
        ]
        return {
            "elements": elements,
            "points": points,
            "sections": list(self._sections()),
            "groups": self._groups(),
        }

    def _geography(self) -> dict[Term, list[tuple[float, float, float]]]:
        """From the maps in the commonest coordinate system. North is up."""
        by_system: dict[str, dict[Term, list[tuple[float, float, float]]]] = defaultdict(dict)
        for owner, _, projection in sorted(self._graph.with_predicate(ERA.linearElementProjections)):
            vertices = self._graph.items(self._graph.value(projection, ERA.coordinates) or "")
            numbers = [[self._number(vertex, p) for p in (ERA.pos, ERA.x, ERA.y)] for vertex in vertices]
            line = [
                (pos / 1000, x, -y)
                for pos, x, y in numbers
                if pos is not None and x is not None and y is not None
            ]
            if len(line) > 1:
                by_system[self._graph.value(owner, ERA.epsg) or ""][
                    self._graph.value(projection, ERA.linearElement) or ""
                ] = line
        return max(by_system.values(), key=len, default={})

    def _sections(self) -> Iterator[dict[str, Any]]:
        graph = self._graph
        for node in sorted(graph.subjects(RDF.type, ERA.DriveProtectionSection)):
            for stretch in graph.objects(node, ERA.linearElementSection):
                if (number := self._numbers.get(graph.value(stretch, ERA.onElement) or "")) is not None:
                    ends = sorted(
                        self._number(stretch, p) or 0
                        for p in (ERA.startOffsetFromOrigin, ERA.endOffsetFromOrigin)
                    )
                    group = self._labels.key(
                        min(graph.subjects(ERA.driveProtectionSections, node), default=node)
                    )
                    yield {
                        "kind": "dps",
                        "label": self._labels.label(node),
                        "stretch": (number, *ends),
                        "group": group,
                    }
        for node in sorted(graph.subjects(RDF.type, ERA.AllocationSection)):
            for path in graph.objects(node, ERA.linearReference):
                for part in self._stretches(path):
                    yield {"kind": "allocation", "label": self._labels.label(node), "stretch": part}

    def _stretches(self, path: Term) -> Iterator[tuple[int, float, float]]:
        graph = self._graph
        ends = [graph.value(path, predicate) or "" for predicate in (ERA.startsAt, ERA.endsAt)]
        first, last = (graph.value(end, ERA.onLinearElement) or "" for end in ends)
        between = [e for e in graph.items(graph.value(path, ERA.hasSequence) or "") if e not in (first, last)]
        route = [first, *between, last]
        if not all(element in self._numbers for element in route):
            return
        start, end = (self._number(spot, ERA.offsetFromOrigin) or 0 for spot in ends)
        if len(set(route)) == 1:
            yield self._numbers[first], min(start, end), max(start, end)
            return
        yield from ((self._numbers[element], 0, self._lengths[element]) for element in between)
        for element, neighbour, offset in ((first, route[1], start), (last, route[-2], end)):
            at_origin = self._ends_by_pair.get((element, neighbour))
            yield self._numbers[element], *((0, offset) if at_origin else (offset, self._lengths[element]))

    def _groups(self) -> dict[str, Any]:
        """By key, each DPS group's sections and which of them each permitted state has drivable."""
        graph = self._graph
        query = parse_query((shipped.QUERIES / "dps-states.rq").read_text(encoding="utf-8"), {})
        states: dict[Term, dict[Term, set[Term]]] = defaultdict(lambda: defaultdict(set))
        for _, row in solutions(graph, graph, query, (), [()]):
            states[row["?group"]][row["?state"]].add(row["?drivable"])
        groups = {}
        for key, rows in states.items():
            for node in graph.subjects(DCTERMS.identifier, key)[:1]:
                sections = sorted(
                    graph.objects(node, ERA.driveProtectionSections),
                    key=lambda s: self._number(s, TCCS.column) or 0,
                )
                groups[text_of(key)] = {
                    "label": self._labels.label(node),
                    "type": self._labels.label(graph.value(node, ERA.dependenciesType) or '""'),
                    "sections": list(map(self._labels.label, sections)),
                    "states": [
                        [graph.value(s, DCTERMS.identifier) in row for s in sections] for row in rows.values()
                    ],
                }
        return groups

    def spot(self, node: Term) -> Spot | None:
        """Where a node is, or the first thing that it holds or refers to. An area is nowhere."""
        if node not in self._spots:
            reached = [] if self._graph.objects(node, ERA.versionTimestamp) else [node]
            for current in reached:
                if found := self._own_spot(current):
                    self._spots[node] = found
                    break
                if len(reached) < _SEARCH_LIMIT:
                    reached += sorted(
                        o for _, p, o in self._graph.about(current) if p != RDF.type and not is_literal(o)
                    )
        return self._spots.setdefault(node, None)

    def offset_of(self, node: Term) -> float | None:
        """In metres, for a node that gives a position on its owner's element."""
        millimetres = self._number(node, ERA.pos)
        return self._number(node, ERA.elementGeometryPos) if millimetres is None else millimetres / 1000

    def _own_spot(self, node: Term) -> Spot | None:
        graph = self._graph
        if node in self._numbers:
            return self._numbers[node], self._lengths[node] / 2
        for on, at in (
            (ERA.onLinearElement, ERA.offsetFromOrigin),
            (ERA.onElement, ERA.startOffsetFromOrigin),
        ):
            if (element := graph.value(node, on) or "") in self._numbers:
                return self._numbers[element], self._number(node, at) or 0
        ends = self._ends(graph.value(node, ERA.leftBranch) or node)
        toes = [end for end in ends if end in self._ends(graph.value(node, ERA.rightBranch))] or ends
        return next(((self._numbers[e], 0 if at_origin else self._lengths[e]) for e, at_origin in toes), None)
