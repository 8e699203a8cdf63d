from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import OptionalPaths, Output, rdf_format
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import TccsError
from tccs_rdf.files.output import write
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.jobs import slice as job


def slice_views(
    views: Annotated[
        list[str], typer.Argument(metavar="VIEW...", help="Use cases, such as tp, eng or infra.")
    ],
    output: Output = None,
    syntax: Annotated[
        Literal["ttl", "nt", "jsonld", "xml", "mermaid", "plantuml"] | None,
        typer.Option("--format", help="RDF, or a class diagram."),
    ] = None,
    # A configured ontology only aligns the packages. One that is typed is also what to slice.
    ontology: Annotated[
        OptionalPaths, typer.Option(help="Slice this ontology instead of the built-in one.")
    ] = None,
    data: Annotated[OptionalPaths, typer.Option(metavar="INPUT", help="Slice this data set instead.")] = None,
    shapes_out: Annotated[Path | None, typer.Option(help="Also write the matching shapes here.")] = None,
    *,
    options: InputOptions,
) -> None:
    """Extract what one or more use cases need of the ontology, or of a data set."""
    if output and shapes_out and output.resolve() == shapes_out.resolve() and str(output) != "-":
        raise TccsError("is given for both the slice and its shapes; name two files", str(output))
    if syntax in ("mermaid", "plantuml"):
        if data or ontology or shapes_out:
            raise TccsError(
                "a diagram is drawn from the model, so it takes no --data, --ontology or --shapes-out"
            )
        write(job.run_diagram(views, options, syntax), output)
        return
    sliced = job.run(views, data or None, options, output, shapes_out, published=ontology or ())
    if shapes_out:
        shapes = job.run_shapes(views, sliced.vocabulary)
        protect_inputs([output])
        write(shapes.text(rdf_format(None, shapes_out)), shapes_out)
    write(sliced.text(rdf_format(syntax, output)), output)
    raise typer.Exit(0 if sliced.complete else 1)
