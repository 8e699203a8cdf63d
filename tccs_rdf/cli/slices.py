from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Base, Models, Output, Release, rdf_format, read_inputs
from tccs_rdf.errors import TccsError
from tccs_rdf.files.output import write
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


def slice_views(
    views: Annotated[
        list[str], typer.Argument(metavar="VIEW...", help="Use cases, such as tp, eng or infra.")
    ],
    output: Output = None,
    syntax: Annotated[
        Literal["ttl", "nt", "jsonld", "xml", "mermaid", "plantuml"] | None,
        typer.Option("--format", help="RDF, or a class diagram."),
    ] = None,
    ontology: Annotated[
        list[Path] | None, typer.Option(help="Slice this ontology instead of the built-in one.")
    ] = None,
    data: Annotated[
        list[Path] | None, typer.Option(metavar="INPUT", help="Slice this data set instead.")
    ] = None,
    shapes_out: Annotated[Path | None, typer.Option(help="Also write the matching shapes here.")] = None,
    base: Base = DEFAULT_BASE,
    models: Models = None,
    release: Release = None,
) -> None:
    """Extract what one or more use cases need of the ontology, or of a data set."""
    from tccs_rdf.model.vocabulary import load_vocabulary
    from tccs_rdf.rdf.write import serialize
    from tccs_rdf.slice.class_diagram import class_diagram
    from tccs_rdf.slice.data import slice_data
    from tccs_rdf.slice.ontology import slice_ontology
    from tccs_rdf.slice.shapes import slice_shapes

    if output and shapes_out and output.resolve() == shapes_out.resolve() and str(output) != "-":
        raise TccsError("is given for both the slice and its shapes; name two files", str(output))
    if syntax in ("mermaid", "plantuml"):
        if data or ontology or shapes_out:
            raise TccsError(
                "a diagram is drawn from the model, so it takes no --data, --ontology or --shapes-out"
            )
        write(class_diagram(load_vocabulary(models or ()).model, views, syntax), output)
        return
    dataset = read_inputs(data, [output, shapes_out], base, models, ontology, release) if data else None
    vocabulary = dataset.vocabulary if dataset else load_vocabulary(models or (), ontology or ())
    if dataset:
        dataset.log_remarks()
    triples = slice_data(dataset, views) if dataset else slice_ontology(vocabulary, ontology or (), views)
    if shapes_out:
        shapes = slice_shapes(vocabulary, views)
        protect_inputs([output])
        write(serialize(shapes, rdf_format(None, shapes_out), vocabulary.prefixes), shapes_out)
    write(serialize(triples, rdf_format(syntax, output), vocabulary.prefixes), output)
    raise typer.Exit(1 if dataset and not dataset.complete else 0)
