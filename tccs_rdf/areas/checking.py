"""A worker's second job: lifting and validating some areas, with the units around them that their rules may see."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import islice

from tccs_rdf.areas.setup import Setup, unpacked
from tccs_rdf.data.fill.filling import Usage
from tccs_rdf.data.geometry import geometries
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.triples import Lifter, Position
from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.data.target.bring import Brought
from tccs_rdf.errors import Note, collected_notes
from tccs_rdf.findings import Finding, SkippedShape
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.validation.causes import Needs
from tccs_rdf.validation.run import check

# The packed units of an aspect, the aspect itself first.
Packed = Sequence[bytes]
# The areas with what lies around them, and the triples of the areas alone.
Batch = tuple[Dataset, list[Triple]]


@dataclass
class Checked:
    findings: list[Finding] = field(default_factory=list)
    needs: Needs = field(default_factory=dict)
    skipped: list[SkippedShape] = field(default_factory=list)
    ill_typed: list[tuple[Position, str]] = field(default_factory=list)
    triples: list[Triple] = field(default_factory=list)
    geometries: int = 0
    notes: list[Note] = field(default_factory=list)
    usage: Usage = field(default_factory=Usage)


def check_areas(
    packed: bytes, own: Sequence[Packed], around: Sequence[Packed], packages: Collection[str]
) -> Checked:
    setup, checked = unpacked(packed), Checked()
    with collected_notes() as checked.notes:
        dataset, triples = _in_target(setup, _lifted(setup, own, around), packages, checked.usage)
        checked.ill_typed, checked.triples = dataset.ill_typed, triples if setup.wants_triples else []
        nodes = {subject for subject, _, _ in triples}
        if setup.geometry:
            found = geometries.of_maps(dataset, nodes)
            checked.triples, checked.geometries = geometries.with_geometries(triples, found), len(found)
        if setup.checks is None:
            checked.findings = dataset.findings
            return checked
        explained, checked.needs, checked.skipped = check(
            dataset, Index(dataset.triples), setup.shapes, setup.checks, packages, nodes
        )
    checked.findings = [finding for finding, _ in explained]
    return checked


def _lifted(setup: Setup, own: Sequence[Packed], around: Sequence[Packed]) -> dict[str, Batch]:
    """By release."""
    sides: dict[str, tuple[list[Obj], list[Obj], list[Remark]]] = defaultdict(lambda: ([], [], []))
    for is_own, aspects in ((True, own), (False, around)):
        for units in aspects:
            release, root, remarks = _root(setup, units)
            roots, context, about_own = sides[release]
            (roots if is_own else context).append(root)
            about_own += remarks if is_own else ()
    lifted = {}
    for release, (roots, context, remarks) in sides.items():
        vocabulary, releases = setup.vocabulary(release), setup.destination.releases
        lifter = Lifter(roots, remarks, vocabulary, setup.base, context)
        dataset = Dataset(
            vocabulary,
            setup.base,
            lifter.triples,
            lifter.readings,
            lifter.ill_typed,
            objects=len(roots),
            releases=releases,
            written=lifter.written,
        )
        lifted[release] = dataset, list(islice(lifter.triples, lifter.own_triples))
    return lifted


def _in_target(setup: Setup, lifted: dict[str, Batch], packages: Collection[str], usage: Usage) -> Batch:
    if setup.destination.is_reached(lifted):
        return lifted[setup.destination.target]
    own = {subject for _, triples in lifted.values() for subject, _, _ in triples}
    objects = Brought(
        {name: dataset for name, (dataset, _) in lifted.items()}, setup.destination, packages, own
    )
    usage.add(objects.usage)
    objects.note_limits()
    dataset, own_triples = objects.dataset()
    return dataset, list(islice(dataset.triples, own_triples))


def _root(setup: Setup, units: Packed) -> tuple[str, Obj, list[Remark]]:
    (release, held_by, aspect, remarks), *members = map(setup.unpack, units)
    for _, name, member, about_it in members:
        aspect.parts.setdefault(name, []).append(member)
        remarks += about_it
    if held_by is None:
        return release, aspect, remarks
    container, _, name = held_by.rpartition(".")
    struct = setup.vocabulary(release).model.structs[container]
    return release, Obj(struct, aspect.file, 1, parts={name: [aspect]}), remarks
