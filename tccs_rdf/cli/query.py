from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Base, Models, Ontology, Output, Release, Timeout, chosen_format, read_inputs
from tccs_rdf.errors import TccsError
from tccs_rdf.files.output import write
from tccs_rdf.rdf.namespaces import DEFAULT_BASE, PREFIXES


def query(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME|FILE", help="Without it, the names are listed.")
    ] = None,
    inputs: Annotated[list[Path] | None, typer.Argument(metavar="[INPUT...]")] = None,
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
    timeout: Timeout = 120,
    base: Base = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Release = None,
) -> None:
    """Run a named SPARQL query, or your own."""
    from tccs_rdf.querying.formats import render
    from tccs_rdf.querying.run import run_query
    from tccs_rdf.querying.text import named_queries

    if name is None:
        write((f"{known:<22}{title}\n" for known, title in named_queries().items()), output)
        return
    parameters = dict(pair.partition("=")[::2] for pair in param or () if "=" in pair)
    if len(parameters) < len(param or ()):
        raise TccsError("write each parameter once, as NAME=TEXT")
    dataset = read_inputs(inputs, [output], base, models, ontology, release) if inputs else None
    if dataset:
        dataset.log_remarks()
    answer = run_query(name, parameters, dataset, endpoint, graph, timeout)
    chosen = chosen_format(answer_format, output, {".csv": "csv", ".json": "json", ".ttl": "ttl"}, "")
    write(render(answer, chosen or None, dataset.vocabulary.prefixes if dataset else PREFIXES), output)
    raise typer.Exit(1 if dataset and not dataset.complete else 0)
