from typing import TYPE_CHECKING, Annotated, Literal

import typer

from tccs_rdf.cli.options import Models, Ontology, Output, RdfFormat, StoreAddress, rdf_format
from tccs_rdf.files.output import write
from tccs_rdf.jobs import arguments
from tccs_rdf.jobs import pull as job

if TYPE_CHECKING:
    from tccs_rdf.store.connection import Connection


def pull(
    store: StoreAddress,
    graph: Annotated[str, typer.Option(metavar="IRI", help="The named graph to fetch.")],
    output: Output = None,
    syntax: RdfFormat = None,
    *,
    connection: "Connection",
    models: Models = None,
    ontology: Ontology = None,
    release: Annotated[
        Literal["1.1.1", "1.4.0"] | None,
        typer.Option(help="Restore the datatypes of this release, whatever the graph looks like."),
    ] = None,
) -> None:
    """Fetch a published graph, with the datatypes that it was published with.

    Credentials are those of 'publish'.
    """
    options = arguments.input_options(release=release, models=models or (), ontology=ontology or ())
    write(job.run(store, graph, connection, options, output).text(rdf_format(syntax, output)), output)
