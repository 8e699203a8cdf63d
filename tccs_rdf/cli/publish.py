from typing import Annotated

import typer

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.cli.assembly import Only
from tccs_rdf.cli.options import Failing, Inputs, StoreAddress, WithGeometry
from tccs_rdf.data.options import InputOptions
from tccs_rdf.files.output import write
from tccs_rdf.jobs import publish as job
from tccs_rdf.report.text import text_report
from tccs_rdf.store import remote_graph
from tccs_rdf.store.connection import Connection
from tccs_rdf.validation.checks import Checks


def publish(
    inputs: Inputs,
    store: StoreAddress,
    graph: Annotated[
        str,
        typer.Option(metavar="IRI", help="The name of the graph to replace. Other graphs are not changed."),
    ],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Check the data, but do not contact the server.")
    ] = False,
    geometry: WithGeometry = False,
    fail_on: Failing = "violation",
    update_endpoint: Annotated[
        str | None,
        typer.Option(
            metavar="URL",
            help="The store's SPARQL Update address. With it, the data is first uploaded to a temporary "
            "graph, and checked there.",
        ),
    ] = None,
    *,
    connection: Connection,
    checks: Annotated[Checks, Only(all_but="engine")],
    areas: AreaOptions,
    options: InputOptions,
) -> None:
    """Check a station's data, and upload it to a triplestore.

    The upload replaces one named graph. Afterwards, 'publish' checks that the store holds what was sent. Data that
    fails the check is not sent, unless you pass --fail-on never. An ontology is sent without a check.

    To log in, set the environment variables TCCS_RDF_USER and TCCS_RDF_PASSWORD, or TCCS_RDF_TOKEN.

    Examples:
        tccs-rdf publish data/demo --store http://127.0.0.1:7878/store --graph urn:station:erlenau
    """
    named = remote_graph.RemoteGraph(store, graph, connection, update_endpoint)
    with job.run(inputs, options, areas, checks, named, fail_on, dry_run, geometry) as outcome:
        content = outcome.content
        if any(content.findings) or content.skipped or content.unchecked or content.review.stale:
            write(text_report(content), None)
        raise typer.Exit(1 if outcome.refused else 0)
