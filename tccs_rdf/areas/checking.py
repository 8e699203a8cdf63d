"""A worker's second job: lifting and validating some areas, with the units around them that their rules may see."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import islice

from tccs_rdf.areas.setup import Setup, unpacked
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.triples import Lifter, Position
from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.errors import Note, collected_notes
from tccs_rdf.findings import Finding
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.validation.causes import Needs
from tccs_rdf.validation.run import check

# The packed units of an aspect, the aspect itself first.
Packed = Sequence[bytes]


@dataclass
class Checked:
    findings: list[Finding] = field(default_factory=list)
    needs: Needs = field(default_factory=dict)
    ill_typed: list[tuple[Position, str]] = field(default_factory=list)
    triples: list[Triple] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def check_areas(
    packed: bytes, own: Sequence[Packed], around: Sequence[Packed], packages: Collection[str]
) -> Checked:
    setup, remarks = unpacked(packed), list[Remark]()
    roots = [_root(setup, units, remarks) for units in own]
    lifter = Lifter(
        roots, remarks, setup.vocabulary, setup.options.base, [_root(setup, units, []) for units in around]
    )
    triples = list(islice(lifter.triples, lifter.own_triples))
    dataset = Dataset(
        setup.vocabulary, setup.options.base, lifter.triples, lifter.readings, objects=len(roots)
    )
    checked = Checked(ill_typed=lifter.ill_typed, triples=triples if setup.wants_triples else [])
    if setup.checks is None:
        checked.findings = dataset.findings
        return checked
    with collected_notes() as checked.notes:
        nodes = {subject for subject, _, _ in triples}
        explained, checked.needs = check(
            dataset, Index(dataset.triples), setup.shapes, setup.checks, packages, nodes
        )
    checked.findings = [finding for finding, _ in explained]
    return checked


def _root(setup: Setup, units: Packed, remarks: list[Remark]) -> Obj:
    (held_by, aspect, about_it), *members = map(setup.unpack, units)
    assert isinstance(aspect, Obj)
    remarks += about_it
    for name, member, about_it in members:
        aspect.parts.setdefault(name, []).append(member)
        remarks += about_it
    if held_by is None:
        return aspect
    container, _, name = held_by.rpartition(".")
    return Obj(setup.vocabulary.model.structs[container], aspect.file, 1, parts={name: [aspect]})
