from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from tccs_rdf.cli.options import EngineName, Failing, Inputs, Output, ReportFormat
from tccs_rdf.errors import log
from tccs_rdf.files.output import write
from tccs_rdf.findings import fails
from tccs_rdf.jobs import validate as job
from tccs_rdf.report.groups import by_rule, verdict

if TYPE_CHECKING:
    from tccs_rdf.areas.workplace import Workplace
    from tccs_rdf.data.options import InputOptions
    from tccs_rdf.validation.checks import Checks


def validate(
    inputs: Inputs,
    output: Output = None,
    report_format: Annotated[
        ReportFormat | None,
        typer.Option("--format", help="By default that of the output file's ending, or else text."),
    ] = None,
    show_all: Annotated[
        bool,
        typer.Option("--all/--no-all", show_default=False, help="List every finding in the text report."),
    ] = False,
    fail_on: Failing = "violation",
    watch: Annotated[
        bool, typer.Option("--watch", help="Check again whenever a file is saved, until Ctrl+C.")
    ] = False,
    *,
    checks: "Checks",
    engine: EngineName = "fast",
    where: "Workplace | None",
    options: "InputOptions",
) -> None:
    """Check data against the model and the engineering rules."""
    chosen = job.report_format(report_format, output)
    with job.run(inputs, options, where, replace(checks, engine=engine), output, chosen) as done:
        write(done.report(chosen, show_all, fail_on), output)
        if watch and (output or chosen != "text"):
            log.info("%s", verdict(by_rule(done.findings, 0), skipped=done.skipped, fail_on=fail_on))
        raise typer.Exit(1 if fails(done.findings, fail_on) else 0)
