from dataclasses import replace
from typing import Annotated

import typer

from tccs_rdf.cli.assembly import Only
from tccs_rdf.cli.options import Output, RdfFormat, StoreAddress, rdf_format
from tccs_rdf.data.options import InputOptions, TargetRelease
from tccs_rdf.files.output import write
from tccs_rdf.jobs import pull as job
from tccs_rdf.store.connection import Connection


def pull(
    store: StoreAddress,
    graph: Annotated[str, typer.Option(metavar="IRI", help="The named graph to fetch.")],
    output: Output = None,
    syntax: RdfFormat = None,
    *,
    connection: Connection,
    options: Annotated[InputOptions, Only("models", "ontology")],
    # The configuration's `release` is that of a project's files, which need not be that of its graph.
    release: Annotated[
        TargetRelease | None,
        typer.Option(help="Restore the datatypes of this release, whatever the graph looks like."),
    ] = None,
) -> None:
    """Fetch a published graph, with the datatypes that it was published with.

    Credentials are those of 'publish'.
    """
    options = replace(options, release=release)
    write(job.run(store, graph, connection, options, output).text(rdf_format(syntax, output)), output)
