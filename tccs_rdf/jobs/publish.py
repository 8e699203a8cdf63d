"""Data validated, and sent to a named graph of a triplestore."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field, replace

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.errors import counted, log
from tccs_rdf.findings import (
    Accepted,
    FailOn,
    Finding,
    Severity,
    SkippedShape,
    Unchecked,
    check_fail_on,
    fails,
)
from tccs_rdf.jobs.processing import Processed, processed
from tccs_rdf.options import Names, PathLike, Paths, gathered
from tccs_rdf.progress import stage
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DEFAULT_BASE, OWL, RDF, SH
from tccs_rdf.rdf.terms import text_of
from tccs_rdf.report.content import ReportContent
from tccs_rdf.store.address import check_graph_name
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.failures import ShapesRefusalError
from tccs_rdf.store.remote_graph import RemoteGraph
from tccs_rdf.store.replace import replace_graph
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.foreign_report import findings_in


@dataclass(frozen=True)
class Published:
    # Whether findings kept the data from being sent, or the store's own shapes have refused it.
    refused: bool
    # How many the store now holds in the graph; 0 if nothing was sent.
    triples: int
    findings: tuple[Finding, ...]
    skipped_shapes: tuple[SkippedShape, ...] = ()
    # The entries of `accepted` that no longer occur.
    stale_entries: tuple[Accepted, ...] = ()
    unchecked: tuple[Unchecked, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Outcome:
    refused: bool
    triples: int
    # By area the findings wait on disk, until the block ends.
    content: ReportContent


def publish(
    *inputs: Input,
    store: str,
    graph: str,
    fail_on: FailOn = "violation",
    dry_run: bool = False,
    geometry: bool = False,
    update_endpoint: str | None = None,
    timeout: float = 120,
    retries: int = 3,
    proxy: str | None = None,
    client_cert: PathLike | None = None,
    client_key: PathLike | None = None,
    shapes: Paths = (),
    also_shapes: Paths = (),
    ignore: Names = (),
    skip_bad_shapes: bool = False,
    accepted: PathLike | None = None,
    severity: Mapping[str, Severity] | None = None,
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
) -> Published:
    """Validates, replaces a named graph in a triplestore, and checks what the store then holds.

    Args:
        fail_on: The mildest finding that keeps the data from being sent.
        dry_run: Whether only to validate, and contact no server.
        update_endpoint: A SPARQL Update address, by which the data goes through a staging graph.
        store, graph, timeout, retries, proxy, client_cert, client_key: As for `pull`.
        geometry: As for `lift`.
        inputs, shapes, also_shapes, ignore, skip_bad_shapes, accepted, severity: As for `validate`.
        by_area, jobs, scheduler, cache: As for `validate`.
        base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    check_fail_on(fail_on)
    options, checks = gathered(InputOptions, locals()), gathered(Checks, locals())
    remote = RemoteGraph(store, graph, gathered(Connection, locals()), update_endpoint)
    with run(
        inputs, options, gathered(AreaOptions, locals()), checks, remote, fail_on, dry_run, geometry
    ) as done:
        content = done.content
        found = tuple(map(copy, content.findings)), tuple(content.skipped), content.review.stale
        return Published(done.refused, done.triples, *found, tuple(content.unchecked))


@contextmanager
def run(
    inputs: Sequence[Input],
    options: InputOptions,
    areas: AreaOptions,
    checks: Checks,
    remote: RemoteGraph,
    fail_on: FailOn,
    dry_run: bool,
    geometry: bool,
) -> Iterator[Outcome]:
    def needs_checking(dataset: Dataset) -> bool:
        types = {value for _, predicate, value in dataset.triples if predicate == RDF.type}
        has_objects = any(c.term in types or c.exact in types for c in dataset.vocabulary.classes.values())
        if (
            has_objects
            or checks.shapes
            or (fail_on != "never" and types.isdisjoint((OWL.Class, SH.NodeShape)))
        ):
            return True
        log.info("the input holds no instance data, so there is nothing to validate")
        return False

    check_graph_name(text_of(remote.graph))
    with processed(
        inputs, options, areas, checks, wants_triples=True, geometry=geometry, needs_checking=needs_checking
    ) as done:
        size, refused = counted(len(done.triples), "triple"), fails(done.findings, fail_on)
        outcome = Outcome(refused, 0, done.content(fail_on))
        if refused:
            log.error("the data fails, so nothing is published; --fail-on never overrides that")
        elif dry_run:
            log.info("dry run: would replace %s with %s; nothing was sent", remote.graph, size)
        else:
            stage("uploading and reading back")
            try:
                replace_graph(remote.store, remote.graph, done.sorted_triples())
            except ShapesRefusalError as refusal:
                log.error("%s, so nothing is published", refusal)
                report = Index(refusal.report)
                theirs = findings_in(report, _named_in(report, done, options))
                outcome = Outcome(True, 0, replace(outcome.content, findings=[*done.findings, *theirs]))
            else:
                log.info("published %s to %s, and read the count back", size, remote.graph)
                outcome = replace(outcome, triples=len(done.triples))
        yield outcome


def _named_in(report: Index, done: Processed, options: InputOptions) -> Dataset:
    """The data that the report speaks of. By area it has no lines, and is only the nodes and their owners."""
    if done.validated:
        return done.validated.dataset
    named = {node for predicate in (SH.focusNode, SH.value) for node in report.backward(predicate)}
    named |= {f"{node[:end]}>" for node in named for end, sign in enumerate(node) if sign == "/"}
    triples = (triple for triple in done.triples if triple[0] in named)
    return Dataset(
        done.vocabulary, options.base, dict.fromkeys(triples, (None, None)), releases=options.releases
    )
