from pathlib import Path
from typing import Annotated

import typer

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.cli.options import Inputs
from tccs_rdf.data.options import InputOptions
from tccs_rdf.jobs import accept as job
from tccs_rdf.validation.checks import Checks


def accept(
    inputs: Inputs,
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="Why the findings may stay.")] = None,
    accepted: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The TOML file to add them to. It is made if need be.")
    ] = None,
    rules: Annotated[
        list[str] | None, typer.Option("--rule", metavar="RULE", help="Only the findings of this rule.")
    ] = None,
    objects: Annotated[
        list[str] | None,
        typer.Option("--object", metavar="KEY", help="Only those of the object with this key or name."),
    ] = None,
    prune: Annotated[bool, typer.Option("--prune", help="Remove the entries that no longer occur.")] = False,
    *,
    checks: Checks,
    areas: AreaOptions,
    options: InputOptions,
) -> None:
    """Record findings as looked at, so that 'validate --accepted' fails only on others."""
    job.run(inputs, options, areas, checks, reason, rules or (), objects or (), prune)
