"""A worker's second job: lifting and validating some areas, with the units around them that their rules may see."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from typing import NamedTuple

from tccs_rdf.areas.batches import AreaGroup
from tccs_rdf.areas.setup import Setup, unpacked
from tccs_rdf.areas.units import unpack
from tccs_rdf.data.fill.usage import Usage
from tccs_rdf.data.geometry import geometries
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.triples import Lifter, Position
from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.data.target.objects import TargetObjects
from tccs_rdf.errors import Note, collected_notes
from tccs_rdf.findings import Blocked, Finding, SkippedShape, amended
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.validation.causes import Needs
from tccs_rdf.validation.run import check


class Packed(NamedTuple):
    """One package's description of an area, as the ledger keeps it."""

    area: str
    # The aspect itself comes first.
    units: Sequence[str]


# The areas with what lies around them, and the triples of the areas alone.
LiftedAreas = tuple[Dataset, list[Triple]]
# By IRI, the areas that have an object.
AreasByNode = dict[str, set[str]]


@dataclass
class Checked:
    findings: list[Finding] = field(default_factory=list)
    needs: Needs = field(default_factory=dict)
    skipped: list[SkippedShape] = field(default_factory=list)
    unblamed: list[Blocked] = field(default_factory=list)
    ill_typed: list[tuple[Position, str]] = field(default_factory=list)
    triples: list[Triple] = field(default_factory=list)
    geometries: int = 0
    notes: list[Note] = field(default_factory=list)
    usage: Usage = field(default_factory=Usage)


def check_areas(
    packed: bytes, own: Sequence[Packed], around: Sequence[Packed], packages: Collection[str], apart: bool
) -> list[tuple[AreaGroup, Checked]]:
    """Lifts and checks the `own` areas. Returns one result for all of them, unless they are wanted `apart`."""
    setup, checked = unpacked(packed), Checked()
    areas = tuple(sorted({aspect.area for aspect in own}))
    owners: AreasByNode = defaultdict(set)
    with collected_notes() as checked.notes:
        dataset, triples = _in_target(
            setup, _lifted(setup, own, around, owners if apart else None), packages, checked.usage
        )
        checked.triples = triples if setup.wants_triples else []
        nodes = {subject for subject, _, _ in triples}
        if setup.geometry:
            found = geometries.of_maps(dataset, setup.options.easting, nodes)
            checked.triples, checked.geometries = geometries.with_geometries(triples, found), len(found)
        if setup.checks is None:
            checked.findings, checked.ill_typed = dataset.findings, dataset.ill_typed
        else:
            explained, needs, checked.skipped, checked.unblamed, _ = check(
                dataset,
                Index(dataset.triples),
                setup.shapes,
                setup.checks,
                packages,
                setup.options.easting,
                nodes,
            )
            unwanted = {} if setup.checks.wants_contexts else {"compared": None, "blocked_digests": ()}
            # A copy has all its fields made. A deferred field would keep the batch's graph in memory.
            checked.findings = [copy(amended(finding, **unwanted)) for finding, _ in explained]
            checked.needs = {need: list(map(copy, findings)) for need, findings in needs.items()}
    return _apart(checked, areas, owners) if apart else [(areas, checked)]


def _apart(checked: Checked, areas: AreaGroup, owners: AreasByNode) -> list[tuple[AreaGroup, Checked]]:
    """Splits a result by area. Areas stay together where a finding is on a node that they share, or that none has."""

    @cache
    def areas_of(focus: str | None) -> Collection[str]:
        # The cells of a list and the rows of a matrix are named after their object.
        while focus and focus not in owners:
            focus = focus.rpartition("/")[0]
        return owners[focus] if focus else areas

    together = {area: frozenset([area]) for area in areas}
    found = (finding.focus for some in (checked.findings, *checked.needs.values()) for finding in some)
    for focus in {*found, *(blocked.focus for blocked in checked.unblamed)}:
        joined = frozenset[str]().union(*(together[area] for area in areas_of(focus)))
        together.update(dict.fromkeys(joined, joined))
    results = {some: Checked(skipped=checked.skipped, notes=checked.notes) for some in together.values()}
    for finding in checked.findings:
        results[together[min(areas_of(finding.focus))]].findings.append(finding)
    for blocked in checked.unblamed:
        results[together[min(areas_of(blocked.focus))]].unblamed.append(blocked)
    for package, findings in checked.needs.items():
        for finding in findings:
            results[together[min(areas_of(finding.focus))]].needs.setdefault(package, []).append(finding)
    return [(tuple(sorted(some)), result) for some, result in results.items()]


def _lifted(
    setup: Setup, own: Sequence[Packed], around: Sequence[Packed], owners: AreasByNode | None
) -> dict[str, LiftedAreas]:
    """Lifts the areas and their surroundings to one data set for each release, and fills in `owners`."""
    sides: dict[str, tuple[dict[Obj, str], list[Obj], list[Remark]]] = defaultdict(lambda: ({}, [], []))
    for aspect in own:
        release, root, remarks = _root(setup, aspect)
        sides[release][0][root] = aspect.area
        sides[release][2].extend(remarks)
    for aspect in around:
        release, root, _ = _root(setup, aspect)
        sides[release][1].append(root)
    lifted = {}
    for release, (roots, context, remarks) in sides.items():
        vocabulary, releases = setup.vocabulary(release), setup.options.releases
        lifter = Lifter(list(roots), remarks, vocabulary, setup.base, context)
        if owners is not None:
            for root, area in roots.items():
                for obj in root.walk():
                    owners[lifter.nodes[obj][1:-1]].add(area)
        dataset = Dataset(
            vocabulary,
            setup.base,
            lifter.triples,
            lifter.readings,
            lifter.ill_typed,
            objects=len(roots),
            releases=releases,
            written=lifter.written,
            lifter=lifter,
        )
        lifted[release] = dataset, list(islice(lifter.triples, lifter.own_triples))
    return lifted


def _in_target(
    setup: Setup, lifted: dict[str, LiftedAreas], packages: Collection[str], usage: Usage
) -> LiftedAreas:
    if setup.destination.is_reached(lifted):
        dataset, triples = lifted[setup.target]
        return setup.destination.unconverted(dataset), triples
    own = {subject for _, triples in lifted.values() for subject, _, _ in triples}
    objects = TargetObjects(
        {name: dataset for name, (dataset, _) in lifted.items()}, setup.destination, packages, own
    )
    usage.add(objects.usage)
    objects.note_limits()
    dataset, own_triples = objects.dataset()
    return dataset, list(islice(dataset.triples, own_triples))


def _root(setup: Setup, packed: Packed) -> tuple[str, Obj, list[Remark]]:
    (release, held_by, aspect, remarks), *members = (unpack(unit, setup.vocabulary) for unit in packed.units)
    for _, name, member, about_it in members:
        aspect.children.setdefault(name or "", []).append(member)
        remarks += about_it
    if held_by is None:
        return release, aspect, remarks
    container, _, name = held_by.rpartition(".")
    struct = setup.vocabulary(release).model.structs[container]
    return release, Obj(struct, aspect.file, 1, children={name: [aspect]}), remarks
