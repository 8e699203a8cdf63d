"""A pair of allocation sections for each switch and crossing, as SPT2TS-100762 has it.

A section of the inputs is taken to belong to one track of one switch or crossing, which is called its home. A section
that has no home, such as one on a gauntlet, is never changed.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations, product

from tccs_rdf.data.objects import Obj, Value, key_named_by
from tccs_rdf.drafting.draft import Draft, copy_of
from tccs_rdf.drafting.extents import legs_of, tracks_of
from tccs_rdf.drafting.homes import Home, fouled, homes_of, is_misplaced, linked_with
from tccs_rdf.drafting.slips import is_a_point
from tccs_rdf.drafting.survey import refuse
from tccs_rdf.drafting.zones import Course, courses_from, covers, misfit, shared
from tccs_rdf.rdf.namespaces import ERA, TRACK
from tccs_rdf.rdf.terms import Term

_SECTION = "tp.AllocationSection"
_WHAT = "allocation sections"


def draft_allocation_sections(draft: Draft) -> None:
    _Allocator(draft).run()


def _depend(section: Obj, partner: Obj) -> bool:
    """Makes the section depend on its partner. Returns False if it did so already."""
    named = section.values.get("dependencies", [])
    if any(key_named_by(value.text) == partner.key for value in named):
        return False
    section.values["dependencies"] = [*named, Value(partner.key or "")]
    return True


class _Allocator:
    def __init__(self, draft: Draft) -> None:
        self._draft, self._survey = draft, draft.survey
        self._given = draft.given(_SECTION)
        self._sites = {**draft.given("infra.Switch"), **draft.given("infra.Crossing")}
        self._homes = homes_of(draft.survey, self._given)
        self._at_home: dict[Home, list[Term]] = defaultdict(list)
        for section, home in self._homes.items():
            self._at_home[home].append(section)
        self._first_with: dict[frozenset[tuple[Course, ...]], Term] = {}

    def run(self) -> None:
        derived: dict[Term, list[Obj]] = {}
        for site, equipment in self._sites.items():
            with self._draft.attempt(_WHAT, site):
                self._draft.area_of(equipment)
                derived[site] = self._sections_of(site)
        kept = {
            section.node: section for sections in derived.values() for section in sections if section.node
        }
        for node in kept:
            with self._draft.attempt(_WHAT, self._homes[node][0]):
                self._mend_dependencies(node, kept)
        for site, sections in derived.items():
            with self._draft.attempt(_WHAT, site):
                for section in sections:
                    old = self._given.get(section.node or "")
                    self._draft.put("allocationSections", section, old, self._sites[site])

    def _sections_of(self, site: Term) -> list[Obj]:
        """The sections on the site's two tracks. One that is made from a section of the inputs has its node."""
        survey = self._survey
        survey.check_track(site)
        # No vehicle can be on the crossing of such a slip without being in the sections of its switches.
        if any(is_a_point(self._draft, slip) for slip in survey.facts.subjects(ERA.crossing, site)):
            return []
        survey.check_fouling_points(site)
        tracks = self._tracks(site)
        given = [self._at_home[site, start] for start, _ in tracks]
        refuse(survey.violations([section for some in given for section in some], ["duplicate-key"]))
        if self._is_guarded(site, given):
            one, other = ([copy_of(self._given[section]) for section in some] for some in given)
            pairs = [(a, b) for a, b in product(one, other) if b.node in linked_with(survey, a.node or "")]
        elif not any(given) and self._is_within_a_slip(site):
            return []
        else:
            courses = {start: courses_from(survey, site, start) for start, _ in tracks}
            # Two switches of a slip without inner elements have the same legs.
            both = frozenset(map(tuple, courses.values()))
            if self._first_with.setdefault(both, site) != site and not any(given):
                return []
            one, other = (
                list(self._on_track(site, start, suffix, courses[start])) for start, suffix in tracks
            )
            pairs = list(product(one, other))
        for section, partner in pairs:
            _depend(section, partner)
            _depend(partner, section)
        return one + other

    def _tracks(self, site: Term) -> list[tuple[Term, str]]:
        """Where each of the two tracks starts, and the suffix for the key of its section."""
        if site in self._draft.given("infra.Switch"):
            return list(legs_of(self._draft, site))
        return list(zip(tracks_of(self._draft, site), "AB", strict=True))

    def _is_guarded(self, site: Term, given: Sequence[Sequence[Term]]) -> bool:
        """Whether sound sections of the inputs cover the site up to each fouling point."""
        survey = self._survey
        return (
            survey.is_true(site, TRACK.isGuarded)
            and not any(is_misplaced(survey, section) for some in given for section in some)
            and all(
                any(
                    survey.one(zone, TRACK.goal) in survey.along(section, TRACK.includes)
                    for section in survey.facts.subjects(TRACK.serves, zone)
                )
                for zone in survey.along(site, TRACK.zone)
            )
        )

    def _is_within_a_slip(self, switch: Term) -> bool:
        """Whether the fouling points lie inside the switch's slip, whose own sections then keep vehicles apart."""
        survey = self._survey
        elements = survey.along(switch, TRACK.zone, TRACK.goal, TRACK.on)
        return switch in self._draft.given("infra.Switch") and any(
            all(slip in survey.along(element, TRACK.isInside) for element in elements)
            for slip in survey.facts.subjects(ERA.switches, switch)
        )

    def _on_track(self, site: Term, start: Term, suffix: str, courses: Sequence[Course]) -> Iterator[Obj]:
        draft, survey, free = self._draft, self._survey, list(self._at_home[site, start])
        for course in courses:
            node = min(free, key=lambda section: misfit(survey.pieces(section), course), default=None)
            free = [section for section in free if section != node]
            section = copy_of(self._given[node]) if node else draft.new_keyed(_SECTION, "AS", site, suffix)
            if not (node and covers(survey.pieces(node), course)):
                section.children["linearReference"] = [self._path(course)]
            yield section

    def _path(self, course: Course) -> Obj:
        draft, key = self._draft, self._survey.labels.key
        path = draft.new("infra.NetLinearReference")
        for name, stretch, at in (
            ("startsAt", course[0], course[0].start),
            ("endsAt", course[-1], course[-1].end),
        ):
            path.adopt(
                name,
                draft.new(
                    "infra.TopologicalCoordinate", onLinearElement=key(stretch.element), offsetFromOrigin=at
                ),
            )
        for stretch in course[1:-1]:
            path.put("hasSequence", Value(key(stretch.element) or ""))
        return path

    def _mend_dependencies(self, node: Term, kept: Mapping[Term, Obj]) -> None:
        """Mends the faulty dependencies on sections of other sites. `kept` are the inputs' sections of derived sites.

        A dependency is dropped if the two sections are apart, and is otherwise recorded on both sides.
        """
        section, site, label = kept[node], self._homes[node][0], self._survey.labels.label
        for value in section.values.get("dependencies", []):
            other = value.node or ""
            if other != node and not (other in kept and self._is_faulty(node, other)):
                continue
            if other == node or self._are_apart(node, other):
                section.values["dependencies"] = [v for v in section.values["dependencies"] if v is not value]
                said = f"{label(node)} no longer depends on {label(other)}, since no switch or crossing explains that"
                self._draft.note(said, site)
            elif _depend(kept[other], section):
                self._draft.note(
                    f"{label(other)} now depends on {label(node)} too, since the two are close", site
                )

    def _is_faulty(self, section: Term, other: Term) -> bool:
        """Whether the dependency is recorded on one side only, or the rules have refuted it."""
        survey = self._survey
        pairs = (*survey.along(section, TRACK.unlikely), *survey.along(other, TRACK.unlikely))
        return section not in survey.along(other, ERA.dependencies) or any(
            survey.one(pair, TRACK.other) in (section, other) and survey.along(pair, TRACK.refutal)
            for pair in pairs
        )

    def _are_apart(self, section: Term, other: Term) -> bool:
        """Whether neither section's zone overlaps the track across from the other, and no map draws the two close."""
        survey = self._survey
        if other in survey.along(section, TRACK.isDrawnNear) and not (
            is_misplaced(survey, section) or is_misplaced(survey, other)
        ):
            return False
        for (site, start), home in permutations((self._homes[section], self._homes[other])):
            across = [p for end, _ in self._tracks(site) if end != start for p in fouled(survey, (site, end))]
            if shared(across, fouled(survey, home)):
                return False
        return True
