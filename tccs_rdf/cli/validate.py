from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.cli.config import DEFAULT_NAME
from tccs_rdf.cli.options import Failing, Inputs, Output, ReportFormat, format_option
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import log
from tccs_rdf.files.output import write
from tccs_rdf.files.watching import watch
from tccs_rdf.findings import fails
from tccs_rdf.jobs import validate as job
from tccs_rdf.report.groups import by_rule, verdict
from tccs_rdf.validation.checks import Checks


def validate(
    inputs: Inputs,
    output: Output = None,
    report_format: Annotated[
        ReportFormat | None,
        format_option("text"),
    ] = None,
    show_all: Annotated[
        bool,
        typer.Option(
            "--all/--no-all",
            show_default=False,
            help="List every finding in the text report, not only five for each rule.",
        ),
    ] = False,
    fail_on: Failing = "violation",
    watch: Annotated[
        bool,
        typer.Option(
            "--watch",
            help="Check again whenever you save an input, a rule file or a setting, until you press "
            "Ctrl+C. If a file cannot be read, the error is shown and the -o report stays as it was.",
        ),
    ] = False,
    *,
    checks: Checks,
    areas: AreaOptions,
    options: InputOptions,
) -> None:
    """Check a station's data, and report each fault with its file and line.

    The data must fit the data model and obey the engineering rules; 'tccs-rdf rules' lists all checks. Pass all files
    of a station together, since many rules compare one file with another.

    Examples:
        tccs-rdf validate data/demo
        tccs-rdf validate data/faulty -o report.html
    """
    chosen = job.report_format(report_format, output)
    with job.run(inputs, options, areas, replace(checks, wants_contexts=False), output, chosen) as done:
        write(done.report(chosen, show_all, fail_on), output)
        # The exit code does not tell that some checks did not run.
        if (watch and chosen != "text") or (output and (watch or done.unchecked)):
            log.info("%s", verdict(by_rule(done.findings, 0), done.content(fail_on)))
        raise typer.Exit(1 if fails(done.findings, fail_on) else 0)


def watching(command: Callable[..., None]) -> Callable[..., None]:
    """Returns the assembled command, which with --watch runs whenever a file is saved.

    Each run assembles the options anew, since the configuration, a model or a table may have changed too.
    """

    @wraps(command)
    def run(**typed: Any) -> None:
        def again() -> None:
            with suppress(typer.Exit):
                command(**typed)

        if typed["watch"]:
            read = (value for name, value in typed.items() if name not in ("output", "cache"))
            items = (
                item for value in read for item in (value if isinstance(value, list | tuple) else [value])
            )
            watch(
                again,
                [Path(DEFAULT_NAME), *(item for item in items if isinstance(item, Path))],
                typed["output"],
            )
        command(**typed)

    return run
