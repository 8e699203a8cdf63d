"""What the track plan shows, as plain data for the page to draw."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.terms import Term
from tccs_rdf.report.plan.geography import geography
from tccs_rdf.report.plan.layout.schematic import Schematic, schematic
from tccs_rdf.report.plan.layout.topology import Bridge, Vertex
from tccs_rdf.report.plan.map_bridges import map_bridges
from tccs_rdf.report.plan.points import Equipment, points
from tccs_rdf.report.plan.sections import Section, middle, sections, shades
from tccs_rdf.report.plan.spots import Spots
from tccs_rdf.report.plan.states import permitted_states
from tccs_rdf.report.plan.track import Doubt, Track
from tccs_rdf.validation.labels import Labels


class TrackPlan:
    def __init__(self, graph: Index, labels: Labels, northing_first: Collection[Term]) -> None:
        self._northing_first = northing_first
        self._track = Track(graph, labels)
        self._points = list(points(self._track))
        self._sections = list(sections(self._track))
        self._laid_out = self._schematic()
        drawn = {section.node: middle(section.stretches[0]) for section in self._sections}
        drawn |= {element: self._laid_out.middle(number) for element, number in self._track.numbers.items()}
        self.spots = Spots(self._track, drawn | {point.node: point.spot for point in self._points})

    def content(self) -> dict[str, Any]:
        track, laid_out = self._track, self._laid_out
        shade = shades(track, [section for section in self._sections if section.kind == "tvp"])
        # The switches of a slip that is a point would all lie on its symbol.
        hidden = {
            s for node in track.point_slips for s in track.graph.objects(track.slips[node], ERA.switches)
        }
        return {
            "elements": [
                {
                    "label": track.labels.label(element),
                    "length": length,
                    "doubtful": number in track.unmeasured,
                    "joined": [bool(track.joined[number, at_origin]) for at_origin in (True, False)],
                }
                for number, (element, length) in enumerate(zip(track.elements, track.lengths, strict=True))
            ],
            "points": [self._point(p) for p in self._points if p.node not in hidden or p.is_doubtful],
            "sections": [
                self._section(section) | {"shade": shade.get(section.node)} for section in self._sections
            ],
            "doubts": list(map(vars, track.doubts)),
            "views": {
                "schematic": self._view(laid_out.lines, laid_out.bridges, self._layout_doubts(laid_out))
                | {"curves": laid_out.slip_curves},
                "map": self._map(),
            },
            "groups": permitted_states(track),
        }

    def _schematic(self) -> Schematic:
        roads = [list(map(middle, section.stretches)) for section in self._sections if section.kind == "road"]
        spots = [point.spot for point in self._points if point.kind != "crossing"]
        spots += [(e, at) for section in self._sections for e, *ends in section.stretches for at in ends]
        stops: dict[int, list[float]] = defaultdict(list)
        for element, metres in sorted({*spots, *(spot for road in roads for spot in road)}):
            stops[element].append(metres)
        return schematic(self._track.topology, stops, roads)

    def _map(self) -> dict[str, Any] | None:
        lines, doubts = geography(self._track, self._northing_first)
        if not lines:
            return None
        bridges = map_bridges(self._track, lines)
        if bridges is None:
            text = "The lines of the map lie over each other so often that no bridges are drawn."
            doubts.insert(0, Doubt(text, None))
        return self._view([lines.get(n) for n in range(len(self._track.elements))], bridges or [], doubts)

    def _layout_doubts(self, laid_out: Schematic) -> list[Doubt]:
        track, doubts = self._track, []
        switches, crossings = list(track.switches), [*track.crossings, *track.point_slips]
        for node in (switches[number] for number in laid_out.wrong_sides):
            text = "contradicts another switch, and its branches are not drawn on their sides"
            doubts.append(Doubt(f"{track.labels.subject(node, None)} {text}.", track.toe(node)))
        for node in (crossings[number] for number in laid_out.broken_slips):
            text = "is said to be a slip, but the switches round it do not make one"
            doubts.append(Doubt(f"{track.labels.subject(node, None)} {text}.", track.crossing_spot(node)))
        for ends, text in (
            (
                laid_out.unsided,
                "No switch says on which side {} branches off, so it may be drawn on the wrong one.",
            ),
            (
                laid_out.untrue_joints,
                "At an end of {}, the relations allow other train movements than the lines suggest.",
            ),
        ):
            doubts += [Doubt(text.format(self._name(end[0])), track.at(end)) for end in ends]
        return doubts

    def _view(
        self, lines: Sequence[Sequence[Vertex] | None], bridges: Sequence[Bridge], doubts: Sequence[Doubt]
    ) -> dict[str, Any]:
        text = "{} and {} cross with no crossing in the data. That is a bridge, or else a fault in the data."
        return {
            "lines": [line and [(at, round(x, 6), round(y, 6)) for at, x, y in line] for line in lines],
            "bridges": [
                {"spot": over, "under": under, "text": text.format(self._name(over[0]), self._name(under[0]))}
                for over, under in bridges
            ],
            "doubts": list(map(vars, doubts)),
        }

    def _name(self, element: int) -> str:
        return self._track.labels.label(self._track.elements[element])

    def _point(self, point: Equipment) -> dict[str, Any]:
        slip, label = self._track.slips.get(point.node), self._track.labels.label
        own = label(point.node)
        return {
            "kind": point.kind,
            "label": f"{label(slip)} ({own})" if slip and label(slip) != own else own,
            "spot": point.spot,
            "doubtful": point.is_doubtful,
            "way": point.way,
            "slip": bool(slip),
        }

    def _section(self, section: Section) -> dict[str, Any]:
        graph, labels = self._track.graph, self._track.labels
        group = min(graph.subjects(ERA.driveProtectionSections, section.node), default=None)
        name = labels.label(section.node)
        return {
            "kind": section.kind,
            "label": f"Platform {name}" if section.kind == "platform" else name,
            "stretches": section.stretches,
            "doubtful": section.is_doubtful,
            "group": group and labels.key(group),
        }
