from collections.abc import Iterable
from typing import Annotated, NoReturn

import typer

from tccs_rdf.cli.options import (
    AlsoShapes,
    Base,
    ByArea,
    Failing,
    Ignore,
    Inputs,
    Jobs,
    Models,
    Ontology,
    Release,
    Scheduler,
    Shapes,
    Timeout,
    is_by_area,
    read_inputs,
)
from tccs_rdf.files.output import write
from tccs_rdf.findings import FailOn, Finding, fails
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.report.text import text_report


def publish(
    inputs: Inputs,
    store: Annotated[str, typer.Option(metavar="URL", help="The store's Graph Store Protocol address.")],
    graph: Annotated[str, typer.Option(metavar="IRI", help="The named graph to replace.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Validate, and contact no server.")] = False,
    fail_on: Failing = "violation",
    update_endpoint: Annotated[
        str | None,
        typer.Option(metavar="URL", help="Go through a staging graph, with this SPARQL Update address."),
    ] = None,
    timeout: Timeout = 120,
    retries: Annotated[
        int, typer.Option(help="How often to repeat a request to a busy or unreachable server.")
    ] = 3,
    shapes: Shapes = None,
    also_shapes: AlsoShapes = None,
    ignore: Ignore = None,
    by_area: ByArea = False,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    base: Base = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Release = None,
) -> None:
    """Validate, replace a named graph in a triplestore, and read the count back.

    Credentials come from TCCS_RDF_USER and TCCS_RDF_PASSWORD, or from TCCS_RDF_TOKEN.
    """
    from tccs_rdf.store.publish import Target, run_publish
    from tccs_rdf.validation.run import Checks

    checks = Checks(shapes or (), also_shapes or (), ignore or ())
    target = Target(store, graph, update_endpoint, timeout, retries)
    if is_by_area(by_area, jobs, scheduler):
        from tccs_rdf.areas.run import Job, run_by_area
        from tccs_rdf.model.vocabulary import load_vocabulary

        job = Job(load_vocabulary(models or (), ontology or ()), base, release, checks, True, jobs, scheduler)
        with run_by_area(inputs, job) as network:
            ledger = network.ledger
            target.publish(ledger.findings, ledger.triples(), ledger.count_triples(), fail_on, dry_run)
            _finish(ledger.findings, fail_on)
    dataset = read_inputs(inputs, [], base, models, ontology, release)
    _finish(run_publish(dataset, target, checks, fail_on, dry_run)[0], fail_on)


def _finish(findings: Iterable[Finding], fail_on: FailOn) -> NoReturn:
    if any(findings):
        write(text_report(findings), None)
    raise typer.Exit(1 if fails(findings, fail_on) else 0)
