"""What the engineering rules have found out about a station: its facts, and its violations.

The facts are those of shapes/rules/facts-*.ttl, so a draft rests on the same legs and zones as the rules that check it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.objects import packages_in
from tccs_rdf.errors import place
from tccs_rdf.findings import Finding, reading_order
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA, RDF, TRACK
from tccs_rdf.rdf.terms import Term, local_name, text_of
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.run import check, load_shapes

# Positions that are at most this many millimetres apart count as one place, as they do for the rules.
TOLERANCE = 10

# The rules, and the attributes, whose violations put a place on the track in doubt.
PLACES = frozenset(
    {
        *("coordinate-beyond-element", "section-beyond-element", "section-start-past-end", "path-step"),
        *("path-reverses", "onLinearElement", "offsetFromOrigin", "startsAt", "endsAt", "hasSequence"),
        *("topologicalCoordinate", "topologicalCoordinates", "netPointReference", "hasTopoCoordinate"),
        *("areaReference", "includes", "linearReference", "linearElementSection", "onElement"),
        *("startOffsetFromOrigin", "endOffsetFromOrigin"),
    }
)
# Those that put an element, a joint or a piece of equipment in doubt.
_TRACK = PLACES | {
    *("duplicate-key", "element-length", "relation-same-element", "fork-switch", "switch-branches"),
    *("switch-legs-linked", "slip-parts", "slip-switch-count", "map-joint", "map-switch-side"),
    *("lengthOfNetLinearElement", "elementA", "elementB", "isOnOriginOfElementA", "isOnOriginOfElementB"),
    *("leftBranch", "rightBranch", "switches", "crossing"),
}
_BLADES = {"value-impossible", "tipShift", "bladeLength"}
_FOULING_POINTS = PLACES | {
    *("duplicate-key", "fouling-point-track", "fouling-point-legs", "fouling-point-blade"),
    *("fouling-point-distance", "map-fouling-point", "foulingPoints"),
}


class NotDerivableError(Exception):
    """The data does not determine something. The message is a sentence that says why."""


class TrackPiece(NamedTuple):
    """A piece of one element, in millimetres from its origin. In a path, `start` may be the greater offset."""

    element: Term
    start: int
    end: int

    @property
    def length(self) -> int:
        return abs(self.end - self.start)

    def shared_with(self, other: "TrackPiece") -> int:
        """The length of the track that the two have in common."""
        low = max(min(self.start, self.end), min(other.start, other.end))
        high = min(max(self.start, self.end), max(other.start, other.end))
        return max(high - low, 0) if self.element == other.element else 0

    def covers(self, other: "TrackPiece") -> bool:
        low, high = min(self.start, self.end) - TOLERANCE, max(self.start, self.end) + TOLERANCE
        return self.element == other.element and low <= other.start <= high and low <= other.end <= high


def millimetres(metres: float | str) -> int:
    return round(Decimal(str(metres)) * 1000)


class Survey:
    def __init__(self, dataset: Dataset, easting: str | None) -> None:
        data, structs, checks = Index(dataset.triples), dataset.vocabulary.structs_by_class, Checks()
        packages = packages_in(structs[term] for term in data.backward(RDF.type) if term in structs)
        run = check(dataset, data, load_shapes(dataset.vocabulary, checks), checks, packages, easting)
        self.facts, explainer = run.rules.facts, run.rules.explainer
        self.labels = explainer.labels
        # By the key of their object, each with its rule and the attribute that it is about.
        self._violations: dict[str | None, list[tuple[Finding, set[str]]]] = defaultdict(list)
        for finding, result in [*run.explained, *((f, None) for some in run.needs.values() for f in some)]:
            attribute = explainer.faulty_attribute(finding, result)
            if finding.severity == "violation":
                terms = {finding.rule, local_name(attribute) if attribute else ""}
                self._violations[finding.object].append((finding, terms))

    def along(self, node: Term, *predicates: Term) -> list[Term]:
        """The nodes that the predicates lead to, one after the other."""
        nodes = [node]
        for predicate in predicates:
            nodes = [end for start in nodes for end in self.facts.objects(start, predicate)]
        return list(dict.fromkeys(nodes))

    def one(self, node: Term, predicate: Term) -> Term:
        """The value of a fact that sound data always has."""
        values = self.facts.objects(node, predicate)
        if len(values) != 1:
            raise NotDerivableError("Its place on the track is not clear; 'validate' shows why.")
        return values[0]

    def is_true(self, node: Term, predicate: Term) -> bool:
        return [text_of(value) for value in self.facts.objects(node, predicate)] == ["true"]

    def distance(self, node: Term, predicate: Term) -> int:
        return millimetres(text_of(self.one(node, predicate)))

    def spot(self, node: Term) -> TrackPiece:
        """A coordinate, or the end of an element, as a stretch of length 0."""
        at = self.distance(node, TRACK.at)
        return TrackPiece(self.one(node, TRACK.on), at, at)

    def pieces(self, node: Term, predicate: Term = TRACK.covers) -> list[TrackPiece]:
        return sorted(
            TrackPiece(self.one(p, TRACK.along), self.distance(p, TRACK["from"]), self.distance(p, TRACK.to))
            for p in self.facts.objects(node, predicate)
        )

    def by_key(self, nodes: Iterable[Term]) -> list[Term]:
        return sorted(nodes, key=lambda node: self.labels.key(node) or "")

    def violations(self, nodes: Iterable[Term], terms: Collection[str]) -> list[Finding]:
        """The violations on these objects that are of one of the rules, or about one of the attributes."""
        keys = set(filter(None, map(self.labels.key, nodes)))
        found = (f for key in keys for f, own in self._violations.get(key, ()) if not own.isdisjoint(terms))
        return sorted(found, key=reading_order)

    def check_track(self, equipment: Term) -> None:
        """Raises if the equipment has a violation, or the elements and joints that it lies on have one."""
        ends = [*self.along(equipment, TRACK.toe), *self.along(equipment, TRACK.leg)]
        relations = [relation for end in ends for relation in self.facts.subjects(TRACK.joins, end)]
        relations += [*self.along(equipment, ERA.leftBranch), *self.along(equipment, ERA.rightBranch)]
        spots = [
            *ends,
            *self.along(equipment, ERA.topologicalCoordinates),
            *self.along(equipment, ERA.netPointReference, ERA.hasTopoCoordinate),
            *self.along(equipment, TRACK.part, ERA.startsAt),
            *self.along(equipment, TRACK.part, ERA.endsAt),
        ]
        elements = [e for spot in spots for p in (TRACK.on, ERA.onLinearElement) for e in self.along(spot, p)]
        refuse(self.violations([equipment, *relations, *elements], _TRACK))
        self.check_path(self.pieces(equipment))

    def check_path(self, path: Sequence[TrackPiece]) -> None:
        """Raises if an element of the path has a violation, or a relation between two of them has one."""
        elements = {stretch.element for stretch in path}
        ends = (end for element in elements for end in self.along(element, TRACK.end))
        relations = (relation for end in ends for relation in self.facts.subjects(TRACK.joins, end))
        between = (r for r in relations if elements.issuperset(self.along(r, TRACK.joins, TRACK.on)))
        refuse(self.violations([*elements, *between], _TRACK))

    def check_blade(self, switch: Term) -> None:
        """Raises if the blade has a violation. A value that is merely missing is none, since an option can give it."""
        refuse([f for f in self.violations([switch], _BLADES) if f.rule != "missing-value"])

    def check_fouling_points(self, site: Term) -> None:
        """Raises unless the switch or crossing has fouling zones, and its fouling points have no violation."""
        refuse(self.violations([site, *self.along(site, ERA.foulingPoints)], _FOULING_POINTS))
        if not self.along(site, TRACK.zone):
            raise NotDerivableError("The data has no usable fouling points.")


def refuse(violations: Sequence[Finding]) -> None:
    """Raises for the first of the violations, if there is one."""
    for finding in violations:
        where = f" at {place(finding.file, finding.line)}" if finding.file else ""
        raise NotDerivableError(f"The data has a violation of {finding.rule}{where}. {finding.message}")
