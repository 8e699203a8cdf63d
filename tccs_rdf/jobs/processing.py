"""Lifting and checking, on the whole graph or by area: the common part of lift, validate and publish."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.areas import run as by_area
from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.data.geometry import geometries
from tccs_rdf.data.lift.dataset import Dataset, log_remarks
from tccs_rdf.data.lift.triples import Position
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.errors import counted, log
from tccs_rdf.findings import FailOn, Finding, SkippedShape, Unchecked
from tccs_rdf.jobs.whole import read
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.progress import stage
from tccs_rdf.rdf.namespaces import GEO
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.rdf.write import serialize, serialize_sorted
from tccs_rdf.report import formats
from tccs_rdf.report.content import ReportContent
from tccs_rdf.validation import run as validation, stray_shapes
from tccs_rdf.validation.catalogue import Rule
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.review import NO_REVIEW, Review, Reviewer

if TYPE_CHECKING:
    from tccs_rdf.data.geometry.geometries import Geometry


@dataclass(frozen=True)
class Processed:
    """What lifting and checking have given. By area, the triples and findings wait on disk until the block ends."""

    vocabulary: Vocabulary
    objects: int
    triples: Collection[Triple]
    # Of the validation, or without one of the reader.
    findings: Iterable[Finding]
    ill_typed: Sequence[tuple[Position, str]]
    # Those that were checked, by name.
    rules: Mapping[str, Rule] = field(default_factory=dict)
    is_by_area: bool = False
    # Only of a whole graph.
    validated: validation.Validation | None = None
    skipped: Sequence[SkippedShape] = ()
    # None unless they are asked for. By area they are only among the triples.
    geometries: Sequence[Geometry] | None = None
    review: Review = NO_REVIEW
    # How many findings of each rule were dropped.
    ignored: Mapping[str, int] = field(default_factory=dict)
    unchecked: Sequence[Unchecked] = ()
    first_file: str | None = None

    @property
    def prefixes(self) -> dict[str, str]:
        return self.vocabulary.prefixes | ({} if self.geometries is None else {"geo": GEO.base})

    def log_remarks(self) -> None:
        log_remarks(self.findings, self.ill_typed)

    def sorted_triples(self) -> Iterable[Triple]:
        return self.triples if self.is_by_area else sorted(self.triples)

    def text(self, syntax: str) -> Iterable[str]:
        if syntax == "geojson":
            return geometries.geojson(self.geometries or ())
        return (serialize_sorted if self.is_by_area else serialize)(self.triples, syntax, self.prefixes)

    def report(self, report_format: str, show_all: bool, fail_on: FailOn) -> str | bytes | Iterable[str]:
        stage("making the report")
        return formats.render(report_format, self.content(fail_on), self.validated, show_all)

    def content(self, fail_on: FailOn) -> ReportContent:
        review = replace(self.review, fail_on=fail_on)
        return ReportContent(self.findings, self.rules, self.skipped, review, self.unchecked, self.first_file)


@contextmanager
def processed(
    inputs: Sequence[Input],
    options: InputOptions,
    areas: AreaOptions,
    checks: Checks | None,
    *,
    wants_triples: bool,
    geometry: bool = False,
    output: Path | None = None,
    needs_checking: Callable[[Dataset], bool] = lambda _: True,
) -> Iterator[Processed]:
    """Lifts the inputs, validates them if there are `checks`, and yields the result. The caller writes `output`."""
    # Before the long work, since its file may be faulty.
    reviewer = Reviewer(checks) if checks else None
    with ExitStack() as stack:
        if areas.by_area:
            run = by_area.run_by_area(inputs, options, areas, checks, wants_triples, geometry, output)
            done = _of_areas(stack.enter_context(run), geometry)
        else:
            dataset = read(inputs, options, output)
            done = _lifted(dataset, wants_triples, geometry, options.easting)
            if checks and needs_checking(dataset):
                done = _validated(done, dataset, checks, inputs, options.easting)
        yield _reviewed(done, reviewer) if reviewer else done


def _reviewed(done: Processed, reviewer: Reviewer) -> Processed:
    if done.ignored:
        log.info("ignored %s", counted(sum(done.ignored.values()), "finding"))
    findings = reviewer.applied_to(done.findings)
    validated = done.validated
    if validated and findings is not done.findings:
        results = (result for _, result in validated.explained)
        validated = replace(validated, explained=list(zip(findings, results, strict=True)))
    return replace(
        done,
        findings=findings,
        validated=validated,
        review=reviewer.review(findings, done.skipped, done.ignored, done.unchecked),
    )


def _of_areas(found: by_area.Areas, geometry: bool) -> Processed:
    if geometry:
        _note_geometries(found.geometries)
    lifted = found.vocabulary, found.objects, found.triples, found.findings, found.ill_typed
    skipped, drawn = _noted(found.skipped), () if geometry else None
    done = Processed(*lifted, found.rules, True, skipped=skipped, geometries=drawn)
    return replace(done, ignored=found.ignored, unchecked=found.unchecked, first_file=found.first_file)


def _lifted(dataset: Dataset, wants_triples: bool, geometry: bool, easting: str | None) -> Processed:
    triples: Collection[Triple] = dataset.triples if wants_triples else ()
    drawn = geometries.of_maps(dataset, easting) if geometry else None
    if drawn is not None:
        _note_geometries(len(drawn))
        triples = geometries.with_geometries(triples, drawn)
    lifted = dataset.vocabulary, dataset.objects, triples, dataset.findings, dataset.ill_typed
    return Processed(*lifted, geometries=drawn, first_file=min(dataset.files, default=None))


def _validated(
    lifted: Processed, dataset: Dataset, checks: Checks, inputs: Sequence[Input], easting: str | None
) -> Processed:
    # Validation may derive triples, which are not the user's.
    lifted = replace(lifted, triples=list(lifted.triples))
    done = validation.run_validation(dataset, checks, easting)
    if dataset.has_rdf_input:
        named = [str(Path(given)) for given in inputs if isinstance(given, str | os.PathLike)]
        stray_shapes.check_for_stray_shapes(done, checks, named)
    checked = replace(lifted, findings=done.findings, rules=done.rules, validated=done)
    return replace(checked, skipped=_noted(done.skipped), ignored=done.ignored, unchecked=done.unchecked)


def _note_geometries(count: int) -> None:
    if count:
        log.info("placed %s of the MAP data in CRS84", counted(count, "object"))
    else:
        log.warning("there is no geometry, since no map of the inputs draws anything on earth")


def _noted(skipped: Sequence[SkippedShape]) -> Sequence[SkippedShape]:
    """Warns of skipped shapes and returns them, since the report may go to a file and the exit code does not tell."""
    if skipped:
        log.warning("left out %s of the shapes; the report says which", counted(len(skipped), "piece"))
    return skipped
