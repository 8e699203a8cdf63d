from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import OptionalPaths, Output
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import TccsError
from tccs_rdf.files.output import format_of, write
from tccs_rdf.jobs import query as job
from tccs_rdf.store.connection import Connection


def query(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME|FILE", help="Without it, the names are listed.")
    ] = None,
    inputs: Annotated[OptionalPaths, typer.Argument(metavar="[INPUT...]")] = None,
    output: Output = None,
    answer_format: Annotated[Literal["table", "csv", "json", "ttl"] | None, typer.Option("--format")] = None,
    param: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=TEXT", help="Keep the rows where a variable has this text."),
    ] = None,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="Ask this SPARQL endpoint, not files.")
    ] = None,
    graph: Annotated[
        str | None, typer.Option(metavar="IRI", help="The endpoint's named graph to ask.")
    ] = None,
    *,
    connection: Connection,
    options: InputOptions,
) -> None:
    """Run a named SPARQL query, or your own."""
    if name is None:
        write(job.run_list(), output)
        return
    parameters = dict(pair.partition("=")[::2] for pair in param or () if "=" in pair)
    if len(parameters) < len(param or ()):
        raise TccsError("write each parameter once, as NAME=TEXT")
    answered = job.run(name, inputs or (), options, parameters, endpoint, graph, connection, output)
    usual = "table" if answered.answer.triples is None else "ttl"
    by_ending = {".txt": usual, ".csv": "csv", ".json": "json", ".ttl": "ttl"}
    write(answered.text(format_of(answer_format, output, by_ending, usual)), output)
    raise typer.Exit(0 if answered.complete else 1)
