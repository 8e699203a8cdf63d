from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Base, Inputs, Models, Ontology, Release, read_inputs
from tccs_rdf.errors import counted, log
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


def convert(
    inputs: Inputs,
    to: Annotated[Literal["xml", "json"], typer.Option(help="The format to write.")],
    folder: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")],
    base: Base = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Release = None,
) -> None:
    """Write any input, RDF included, as files of release 1.1.1."""
    from tccs_rdf.jobs.convert import run_convert

    dataset = read_inputs(inputs, [], base, models, ontology, release)
    dataset.log_remarks()
    files, complete = run_convert(dataset, to, folder)
    log.info("wrote %s to %s", counted(len(files), "file"), folder)
    raise typer.Exit(0 if complete else 1)
