"""Data checked against the model and the engineering rules."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.errors import TccsError
from tccs_rdf.files.output import format_of, is_terminal, write
from tccs_rdf.files.overwriting import one_job
from tccs_rdf.findings import (
    Accepted,
    FailOn,
    Finding,
    Severity,
    SkippedShape,
    Unchecked,
    check_fail_on,
    has_violation,
)
from tccs_rdf.jobs.processing import Processed, processed
from tccs_rdf.jobs.whole import Rdf
from tccs_rdf.options import Names, PathLike, Paths, gathered
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.report.formats import FORMAT_BY_ENDING, check_format
from tccs_rdf.report.shacl import shacl_report
from tccs_rdf.validation.checks import Checks, Engine

if TYPE_CHECKING:
    from rdflib import Graph


@dataclass(frozen=True)
class Report:
    conforms: bool
    findings: tuple[Finding, ...]
    _done: Processed = field(repr=False, compare=False)
    # The files that were read.
    _inputs: frozenset[object] = field(repr=False, compare=False)

    @property
    def skipped_shapes(self) -> tuple[SkippedShape, ...]:
        """What `skip_bad_shapes` left out. `conforms` says nothing of those."""
        return tuple(self._done.skipped)

    @property
    def unchecked(self) -> tuple[Unchecked, ...]:
        """The rules that did not run on data that they apply to, by cause. `conforms` says nothing of those."""
        return tuple(self._done.unchecked)

    @property
    def stale_entries(self) -> tuple[Accepted, ...]:
        """The entries of `accepted` that no longer occur."""
        return self._done.review.stale

    @cached_property
    def graph(self) -> Graph:
        """The findings as a sh:ValidationReport."""
        check_format("ttl", self._done.is_by_area)
        assert self._done.validated is not None
        return Rdf(shacl_report(self._done.validated, self._done.review), self._done.vocabulary).graph()

    def write(
        self, output: PathLike, format: str | None = None, *, all: bool = False, fail_on: FailOn = "violation"
    ) -> None:
        """Writes the report as the command does.

        Args:
            output, format: The file, and its format. By default the ending of the file decides.
            all, fail_on: Whether a text report lists every finding, and the mildest finding that fails the check.
        """
        check_fail_on(fail_on)
        with one_job(self._inputs):
            write(self._done.report(report_format(format, Path(output)), all, fail_on), Path(output))


def validate(
    *inputs: Input,
    shapes: Paths = (),
    also_shapes: Paths = (),
    ignore: Names = (),
    skip_bad_shapes: bool = False,
    accepted: PathLike | None = None,
    severity: Mapping[str, Severity] | None = None,
    engine: Engine = "fast",
    by_area: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    cache: PathLike | None = None,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Report:
    """Checks the inputs as one data set, against the model and the engineering rules.

    Args:
        inputs: Files, folders, zips or rdflib graphs. A file may also be PlanPro or railML.
            Each parameter below that takes paths takes one or several.
        shapes, also_shapes: SHACL shapes to use instead of the built-in ones, or as well as those.
        ignore: The rules whose findings are dropped.
        skip_bad_shapes: Whether to leave out a shape that cannot be run, and name it in the report.
        accepted: The file of findings that do not fail the check, as `accept` writes it.
        severity: The severity that a rule is to have, as in {"tvp-gap": "violation"}.
        engine: "fast", or "pyshacl" for the slow reference.
        by_area: Whether to work through a network area by area, in bounded memory.
        jobs, scheduler: By area, the number of local processes, or else the address of a Dask cluster.
        cache: By area, a folder that keeps the results, so that the next run checks only what has changed.
        base: What the IRIs of objects begin with. It may hold {classes}.
        release: The release to read XML and JSON as, whatever the files look like.
        easting: "x" or "y", to state which coordinate is the easting in every map.
        course: "toe" or "track", to state from where a railML 2 file sees the side of an incoming switch.
        models, ontology: Further packages as JSON, XSD or shapes, and a published ontology to align those with.
        target: The release to work in. By default it is 1.4.0 if an input is, or else 1.1.1.
        fill: CSV tables of values to add to the data, for what `gaps` lists.
    """
    options, checks = gathered(InputOptions, locals()), gathered(Checks, locals())
    with one_job() as files, run(inputs, options, gathered(AreaOptions, locals()), checks) as done:
        findings = tuple(map(copy, done.findings))
        kept = replace(done, triples=(), findings=findings)
        return Report(not has_violation(findings), findings, kept, frozenset(files))


def run(
    inputs: Sequence[Input],
    options: InputOptions,
    areas: AreaOptions,
    checks: Checks,
    output: Path | None = None,
    chosen_format: str = "text",
) -> AbstractContextManager[Processed]:
    check_format(chosen_format, areas.by_area)
    if chosen_format == "xlsx" and is_terminal(output):
        raise TccsError("a workbook cannot be shown in a terminal; name a file with -o")
    return processed(inputs, options, areas, checks, wants_triples=False, output=output)


def report_format(given: str | None, output: Path | None) -> str:
    return format_of(given, output, FORMAT_BY_ENDING, "text")
