from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tccs_rdf.cli.options import EngineName, Inputs
from tccs_rdf.jobs import accept as job

if TYPE_CHECKING:
    from tccs_rdf.areas.workplace import Workplace
    from tccs_rdf.data.options import InputOptions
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
    checks: "Checks",
    engine: EngineName = "fast",
    where: "Workplace | None",
    options: "InputOptions",
) -> None:
    """Record findings as looked at, so that 'validate --accepted' fails only on others."""
    checks = replace(checks, engine=engine)
    job.run(inputs, options, where, checks, reason, rules or (), objects or (), prune)
