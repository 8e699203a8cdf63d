"""The topology in a graph. What is faulty is read as far as it goes, and leaves a doubt for the plan to show."""

from collections import defaultdict
from dataclasses import dataclass

from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA, RDF
from tccs_rdf.rdf.terms import Term, text_of
from tccs_rdf.report.plan.layout.topology import Crossing, End, Spot, Switch, Topology
from tccs_rdf.validation.labels import Labels

_FLAGS = {"true": True, "1": True, "false": False, "0": False}
_MILLIMETRE = 0.001
# As in the rules, a position that is this near an end is at that end.
_AT_END = 0.0105
_LONGEST = 1e7
_LENGTH_IF_UNKNOWN = 100.0


@dataclass(frozen=True)
class Doubt:
    """Something that the plan cannot draw as the data has it."""

    text: str
    spot: Spot | None


class Track:
    def __init__(self, graph: Index, labels: Labels) -> None:
        self.graph = graph
        self.labels = labels
        self.doubts: list[Doubt] = []
        self.elements = self.all(ERA.LinearElement)
        self.numbers = {element: number for number, element in enumerate(self.elements)}
        given = [self.number(element, ERA.lengthOfNetLinearElement) or 0 for element in self.elements]
        self.unmeasured = {n for n, length in enumerate(given) if not _MILLIMETRE <= length <= _LONGEST}
        self.lengths = [_LENGTH_IF_UNKNOWN if n in self.unmeasured else m for n, m in enumerate(given)]
        for number in sorted(self.unmeasured):
            self.doubt(self.elements[number], "has no usable length", self.middle(number))
        relations = sorted({*self.all(ERA.NetRelation), *graph.forward(ERA.elementA)})
        self.ends = {relation: self._ends(relation) for relation in relations}
        joints = [(ends[0], ends[1]) for ends in self.ends.values() if len(ends) == 2]
        self.joined: dict[End, set[End]] = defaultdict(set)
        for one, other in joints:
            self.joined[one].add(other)
            self.joined[other].add(one)
        self.switches = {node: found for node in self.all(ERA.Switch) if (found := self._switch(node))}
        self.slips = {graph.value(slip, ERA.crossing): slip for slip in self.all(ERA.SlipCrossing)}
        crossings = self.all(ERA.Crossing)
        # By its crossing, each slip that has no inner elements, as one of the ends that meet there.
        self.point_slips = {node: end for node in crossings if (end := self._point_slip(node))}
        self._crossed: set[Spot] = set()
        others = (node for node in crossings if node not in self.point_slips)
        self.crossings = {node: pair for node in others if (pair := self._crossing(node))}
        self.topology = Topology(
            self.lengths,
            joints,
            list(self.switches.values()),
            list(self.crossings.values()),
            list(self.point_slips.values()),
        )

    def all(self, kind: Term) -> list[Term]:
        return sorted(self.graph.subjects(RDF.type, kind))

    def number(self, node: Term, predicate: Term) -> float | None:
        number = as_number(text_of(self.graph.value(node, predicate) or '""'))
        return None if number is None else float(number)

    def doubt(self, node: Term, what: str, spot: Spot | None) -> None:
        self.doubts.append(Doubt(f"{self.labels.subject(node, None)} {what}.", spot))

    def middle(self, element: int) -> Spot:
        return element, self.lengths[element] / 2

    def at(self, end: End) -> Spot:
        return end[0], 0 if end[1] else self.lengths[end[0]]

    def position(
        self, node: Term, on: Term = ERA.onLinearElement, at: Term = ERA.offsetFromOrigin
    ) -> Spot | None:
        """A coordinate's spot as the data has it, so it may lie beyond its element."""
        element, metres = self.numbers.get(self.graph.value(node, on) or ""), self.number(node, at)
        return None if element is None or metres is None else (element, metres)

    def fault(self, spot: Spot) -> str | None:
        """Why a position cannot be drawn where it is said to be."""
        element, metres = spot
        if element not in self.unmeasured and 0 <= metres <= self.lengths[element]:
            return None
        where = f"{metres:.10g} m of {self.labels.label(self.elements[element])}"
        if element in self.unmeasured:
            return f"is at {where}, which has no usable length"
        return f"is at {where}, beyond the element, and is drawn at its end"

    def toe(self, switch: Term) -> Spot | None:
        """The spot of a switch's toe, or for a faulty switch any end that it names."""
        left, right = self._branches(switch)
        return next(map(self.at, [*(end for end in left if end in right), *left, *right]), None)

    def crossing_spot(self, node: Term) -> Spot | None:
        """Where a crossing is drawn, unless it is faulty."""
        if node in self.point_slips:
            return self.at(self.point_slips[node])
        return self.crossings[node].one if node in self.crossings else None

    def crossing_spots(self, crossing: Term) -> list[Spot]:
        coordinates = sorted(self.graph.values_or_items(crossing, ERA.topologicalCoordinates))
        return list(filter(None, map(self.position, coordinates)))

    def _ends(self, relation: Term) -> list[End]:
        ends = []
        for letter in "AB":
            element = self.numbers.get(self.graph.value(relation, ERA["element" + letter]) or "")
            flag = _FLAGS.get(
                text_of(self.graph.value(relation, ERA["isOnOriginOfElement" + letter]) or '""')
            )
            if element is not None and flag is not None:
                ends.append((element, flag))
        if len(ends) < 2:
            self.doubt(relation, "lacks an end, and is not drawn", next(map(self.at, ends), None))
        return ends

    def _branches(self, switch: Term) -> list[list[End]]:
        return [
            self.ends.get(self.graph.value(switch, p) or "", []) for p in (ERA.leftBranch, ERA.rightBranch)
        ]

    def _switch(self, node: Term) -> Switch | None:
        left, right = map(set, self._branches(node))
        if len(left) == len(right) == 2 and len(toe := left & right) == 1:
            return Switch(*toe, *(left - toe), *(right - toe))
        self.doubt(node, "has no two branches from one toe, so its sides are not known", self.toe(node))
        return None

    def _point_slip(self, node: Term) -> End | None:
        """An end at the crossing of a slip, if both its positions are at the same joint."""
        ends = [
            (element, is_origin)
            for element, metres in (self.crossing_spots(node) if node in self.slips else ())
            for is_origin in (True, False)
            if abs(metres - self.at((element, is_origin))[1]) <= _AT_END
        ]
        if len(set(ends)) != 2:
            return None
        one, other = ends[0], ends[-1]
        met = {one}
        # In a single slip, the two may be three relations apart.
        for _ in range(3):
            met |= {end for known in met for end in self.joined[known]}
        return one if other in met else None

    def _crossing(self, node: Term) -> Crossing | None:
        spots = self.crossing_spots(node)
        if len(spots) != 2 or spots[0] == spots[1] or any(map(self.fault, spots)):
            self.doubt(node, "is not at two spots of the track, so no tracks cross there", (*spots, None)[0])
            return None
        one, other = map(self._inside, spots)
        return Crossing(one, other, node in self.slips)

    def _inside(self, spot: Spot) -> Spot:
        """Shifts a crossing off a joint or another crossing, by less than the data can tell."""
        element, metres = spot
        nudge = _MILLIMETRE / 100 * (1 if metres < self.lengths[element] / 2 else -1)
        while metres in (0, self.lengths[element]) or (element, metres) in self._crossed:
            metres += nudge
        self._crossed.add((element, metres))
        return element, metres
