from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Folder, Inputs
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import counted, log
from tccs_rdf.jobs import convert as job


def convert(
    inputs: Inputs,
    to: Annotated[Literal["xml", "json"], typer.Option(help="The format to write.")],
    folder: Folder,
    options: InputOptions,
) -> None:
    """Write any input, RDF included, as XML or JSON files of the target release."""
    converted = job.run(inputs, options, to, folder)
    log.info("wrote %s to %s", counted(len(converted.files), "file"), folder)
    raise typer.Exit(0 if converted.complete else 1)
