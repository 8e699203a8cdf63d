"""Data validated, and sent to a named graph of a triplestore."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from tccs_rdf.areas.workplace import Workplace
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.errors import counted, log
from tccs_rdf.findings import FailOn, Finding, SkippedShape, fails
from tccs_rdf.jobs.arguments import Names, Paths, chosen_checks, input_options, workplace
from tccs_rdf.jobs.processing import Processed, processed
from tccs_rdf.rdf.namespaces import DEFAULT_BASE, OWL, RDF, SH
from tccs_rdf.store.replace import replace_graph
from tccs_rdf.store.target import Target
from tccs_rdf.validation.checks import Checks


@dataclass(frozen=True)
class Published:
    # Whether the findings kept the data from being sent.
    refused: bool
    # How many the store now holds in the graph; 0 if nothing was sent.
    triples: int
    findings: tuple[Finding, ...]
    skipped_shapes: tuple[SkippedShape, ...] = ()


def publish(
    *inputs: Input,
    store: str,
    graph: str,
    fail_on: FailOn = "violation",
    dry_run: bool = False,
    update_endpoint: str | None = None,
    timeout: float = 120,
    retries: int = 3,
    shapes: Paths = (),
    also_shapes: Paths = (),
    ignore: Names = (),
    skip_bad_shapes: bool = False,
    by_area: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Published:
    """Validate, replace a named graph, and read the count back."""
    options, checks = (
        input_options(base, release, models, ontology, target, fill),
        chosen_checks(shapes, also_shapes, ignore, skip_bad_shapes),
    )
    named = Target(store, graph, update_endpoint, timeout, retries)
    with run(inputs, options, workplace(by_area, jobs, scheduler), checks, named, fail_on, dry_run) as (
        done,
        sent,
    ):
        return Published(fails(done.findings, fail_on), sent, tuple(done.findings), tuple(done.skipped))


@contextmanager
def run(
    inputs: Sequence[Input],
    options: InputOptions,
    where: Workplace | None,
    checks: Checks,
    target: Target,
    fail_on: FailOn,
    dry_run: bool,
) -> Iterator[tuple[Processed, int]]:
    """The checked data, whose findings can be read until the block ends, and the number of triples published."""

    def needs_checking(dataset: Dataset) -> bool:
        types = {value for _, predicate, value in dataset.triples if predicate == RDF.type}
        has_objects = any(c.term in types or c.part in types for c in dataset.vocabulary.classes.values())
        if (
            has_objects
            or checks.shapes
            or (fail_on != "never" and types.isdisjoint((OWL.Class, SH.NodeShape)))
        ):
            return True
        log.info("the input holds no instance data, so there is nothing to validate")
        return False

    with processed(inputs, options, where, checks, wants_triples=True, needs_checking=needs_checking) as done:
        count, sent = len(done.triples), 0
        if fails(done.findings, fail_on):
            log.error("the data fails, so nothing is published; --fail-on never overrides that")
        elif dry_run:
            log.info(
                "dry run: would replace %s with %s; nothing was sent", target.graph, counted(count, "triple")
            )
        else:
            replace_graph(target.store, target.graph, done.sorted_triples())
            log.info("published %s to %s, and read the count back", counted(count, "triple"), target.graph)
            sent = count
        yield done, sent
