from typing import Annotated

import typer

from tccs_rdf.cli.options import Folder, Inputs
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import log
from tccs_rdf.files.output import write
from tccs_rdf.jobs import fix as job


def fix(
    inputs: Inputs,
    folder: Folder,
    repair: Annotated[
        list[str] | None,
        typer.Option(
            metavar="WHAT",
            help="Also make a repair that needs your word. 'units' corrects geometry positions and cants that are in "
            "millimetres, and map positions that are in metres. 'epsg=CODE' gives that code to each map whose "
            "coordinates do not fit its own.",
        ),
    ] = None,
    *,
    options: InputOptions,
) -> None:
    """Write repaired copies of a station's XML and JSON files.

    'fix' always makes the repairs that have one right answer. It sorts lists by key, drops a path's repeated end and
    the second of two identical points, and names the only area that a map can be for. All else in a file stays as it
    is, and no input is changed.

    'fix' then validates the copies, and prints how many findings are gone and how many were uncovered. The exit code is
    1 if a repair was not safe to make. It does not depend on the findings that remain.

    Examples:
        tccs-rdf fix data/demo --repair units -o repaired
    """
    fixed = job.run(inputs, options, repair or (), folder)
    for sentence in fixed.refused:
        log.error("%s", sentence)
    write((f"{line}\n" for line in job.summary(fixed, folder)), None)
    raise typer.Exit(1 if fixed.refused else 0)
