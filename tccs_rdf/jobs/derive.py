"""The TP package that INFRA and ENG imply."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from tccs_rdf.data.fill.filling import fill as fill_in
from tccs_rdf.data.fill.gaps import gaps_in
from tccs_rdf.data.fill.usage import check_all_used
from tccs_rdf.data.lift.dataset import Dataset, lift_documents
from tccs_rdf.data.objects import Obj, packages_in
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Documents, Input
from tccs_rdf.data.releases.users_packages import lacking
from tccs_rdf.data.target.load import destination, lift_each_release, target_objects
from tccs_rdf.data.target.rules_view import rules_view
from tccs_rdf.data.write.json_writer import json_document
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.data.write.xml_writer import xml_document
from tccs_rdf.drafting.allocation import draft_allocation_sections
from tccs_rdf.drafting.choices import UsersChoices
from tccs_rdf.drafting.draft import Draft, LeftOut
from tccs_rdf.drafting.groups import draft_groups, name_missing_equipment
from tccs_rdf.drafting.package import grafted, losses_of
from tccs_rdf.drafting.survey import Survey
from tccs_rdf.errors import TccsError, collected_notes, first_few, log, suggest
from tccs_rdf.files.output import format_of, write
from tccs_rdf.files.overwriting import one_job, protect_inputs
from tccs_rdf.findings import Finding, Gap
from tccs_rdf.options import Names, PathLike, Paths, gathered
from tccs_rdf.progress import stage
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.run import run_validation

_PACKAGE = "tp"


@dataclass(frozen=True)
class Derived:
    # Whether nothing was left out, and all content of the inputs could be read.
    complete: bool
    # The keys of the groups and allocation sections that are new, and of those that differ from the inputs'.
    added: tuple[str, ...]
    changed: tuple[str, ...]
    left_out: tuple[LeftOut, ...]
    # The values that were taken where the data says nothing, and whatever else an engineer should check.
    notes: tuple[str, ...]
    # The values that the written package lacks, and its other findings.
    gaps: tuple[Gap, ...]
    findings: tuple[Finding, ...]


def derive(
    *inputs: Input,
    output: PathLike,
    format: Literal["xml", "json"] | None = None,
    beyond_blade: float = UsersChoices.beyond_blade,
    switch_length: float | None = None,
    derailer_length: float = UsersChoices.derailer_length,
    crossing_length: float | None = None,
    road_width: float | None = None,
    unprotected: Names = (),
    slip: Names = (),
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Derived:
    """Writes the TP package with the DPS groups and allocation sections that the track implies.

    The result is a draft, which needs an engineer's approval. All lengths are in metres.

    Args:
        output, format: The file, and "xml" or "json". By default the ending of the file decides.
        beyond_blade: How far the sections of a switch run on past its blade.
        switch_length: The length of the sections of a switch that has no blade length in the data.
        derailer_length, crossing_length: The length of the sections of a derailer, and of a switchable crossing.
        road_width: The length of the sections of a level crossing that is only a point in the data.
        unprotected: The keys of the level crossings that get no group.
        slip: "one-way", "table-3" or "per-switch" for all slips, or as in "DS3=table-3" for one.
        inputs, base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    with one_job():
        return run(
            inputs, gathered(InputOptions, locals()), gathered(UsersChoices, locals()), Path(output), format
        )


def run(
    inputs: Sequence[Input],
    options: InputOptions,
    choices: UsersChoices,
    output: Path | None,
    syntax: str | None,
) -> Derived:
    syntax = format_of(syntax, output, {".xml": "xml", ".json": "json"}, "xml")
    if syntax not in ("xml", "json"):
        raise TccsError(f"cannot write '{syntax}', only xml or json")
    lifted = lift_each_release(inputs, options)
    protect_inputs([output])
    to = destination(options, lifted)
    # The table is used twice, since it may have both blade lengths to derive from, and speeds for what is derived.
    objects = target_objects(lifted, to)
    dataset = objects.dataset()[0]
    dataset.log_remarks()
    stage("deriving")
    with collected_notes():
        rebuilt, vocabulary = GraphObjects(dataset), dataset.vocabulary
    roots, given = rebuilt.roots, [root for root in rebuilt.roots if root.struct.package == _PACKAGE]
    for loss in (losses := list(losses_of(given, rebuilt)) if dataset.has_rdf_input else []):
        log.error("%s", loss)
    draft = _drafted(dataset, roots, choices, options.easting)
    drafted = draft.container()
    if to.target != to.releases.default:
        [drafted] = to.releases.move([drafted], roots, to.releases.default, to.target).roots
    package = grafted(given, drafted)
    roots = [*(root for root in roots if root.struct.package != _PACKAGE), package]
    packages = packages_in(obj.struct for root in roots for obj in root.walk())
    objects.usage.add(fill_in(roots, to.answers, vocabulary, packages, None))
    check_all_used(to.answers, objects.usage)
    mark = None if to.target == to.releases.default else to.target
    text = (xml_document if syntax == "xml" else json_document)(package, vocabulary.model, mark)
    findings = _findings_in(package, roots, dataset, options.easting)
    write(text, output)
    return Derived(
        dataset.complete and not (draft.left_out or losses),
        tuple(sorted(draft.added)),
        tuple(sorted(draft.changed)),
        tuple(draft.left_out),
        tuple(f"{sentence}: {', '.join(subjects)}." for sentence, subjects in draft.notes.items()),
        tuple(gaps_in([package], vocabulary, (), ())),
        findings,
    )


def _drafted(dataset: Dataset, roots: Sequence[Obj], choices: UsersChoices, easting: str | None) -> Draft:
    """Drafts the groups and sections. `roots` are the objects of the data set."""
    if lacks := lacking(dataset.vocabulary):
        raise TccsError(f"nothing can be derived, since the given packages lack or change {first_few(lacks)}")
    view = rules_view(dataset)
    ruled = replace(view.dataset, readings=dataset.readings) if view else dataset
    draft = Draft(
        GraphObjects(ruled).roots if view else roots, ruled.vocabulary.model, Survey(ruled, easting), choices
    )
    if not draft.given("infra.FunctionalArea"):
        cause = (
            "holds no functional area of INFRA, which lists the switches, so there is nothing to derive from"
        )
        raise TccsError(cause, ", ".join(dataset.files) or "the graph")
    named = {
        "infra.LevelCrossing": choices.unprotected,
        "infra.SlipCrossing": choices.couplings.keys() - {""},
    }
    for struct, keys in named.items():
        known = [obj.key or "" for obj in draft.given(struct).values()]
        for key in sorted(set(keys) - set(known)):
            raise TccsError(f"no {struct.partition('.')[2]} has the key '{key}'{suggest(key, known)}")
    # Only release 1.4.0 says whether a level crossing is protected.
    stated = (obj for root in roots for obj in root.walk() if obj.text_of("isProtected") in ("true", "false"))
    protection = {obj.key: obj.text_of("isProtected") == "true" for obj in stated}
    draft_groups(draft, protection | dict.fromkeys(choices.unprotected, False))
    draft_allocation_sections(draft)
    name_missing_equipment(draft)
    return draft


def _findings_in(
    package: Obj, roots: list[Obj], dataset: Dataset, easting: str | None
) -> tuple[Finding, ...]:
    """Validates the result, and returns the findings on TP's own objects, without those on gaps."""
    whole = lift_documents(
        Documents(roots), dataset.releases, dataset.vocabulary.definition.name, dataset.base
    )
    keys = {obj.key for obj in package.walk() if obj.struct.key and not obj.struct.key.same_key_as} - {None}
    with collected_notes():
        findings = run_validation(whole, Checks(), easting).findings
    return tuple(copy(f) for f in findings if f.object in keys and f.rule != "missing-value")
