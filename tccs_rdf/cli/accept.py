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
    reason: Annotated[
        str | None,
        typer.Option(
            metavar="TEXT",
            help="Why the findings may stay. Each new entry gets this reason and today's date.",
        ),
    ] = None,
    accepted: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The TOML file that records the findings. If it exists, its entries and comments are kept.",
        ),
    ] = None,
    rules: Annotated[
        list[str] | None,
        typer.Option("--rule", metavar="RULE", help="Accept only the findings of this rule."),
    ] = None,
    objects: Annotated[
        list[str] | None,
        typer.Option(
            "--object", metavar="KEY", help="Accept only the findings on the object with this key or name."
        ),
    ] = None,
    prune: Annotated[
        bool,
        typer.Option(
            "--prune",
            help="Remove the entries whose finding no longer occurs. Without --reason, nothing is added.",
        ),
    ] = False,
    *,
    checks: Checks,
    areas: AreaOptions,
    options: InputOptions,
) -> None:
    """Record known findings with a reason, so that only new findings fail the check.

    Pass the same inputs and options as to 'validate', and then give the file to 'validate --accepted'. --rule and
    --object limit --prune too. It is an error if no finding matches those two options. The command names the checks
    that stay off because an accepted fault blocks them.

    Examples:
        tccs-rdf accept data/faulty --reason "Seeded on purpose" --accepted accepted.toml
    """
    job.run(inputs, options, areas, checks, reason, rules or (), objects or (), prune)
