from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Output
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import format_of, write
from tccs_rdf.jobs import diff as job
from tccs_rdf.report.changes import changes_json, changes_text


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A file or folder, in any format and release.")],
    new: Annotated[Path, typer.Argument(metavar="NEW")],
    output: Output = None,
    diff_format: Annotated[Literal["text", "json"] | None, typer.Option("--format")] = None,
    *,
    options: InputOptions,
) -> None:
    """Show what changed, object by object."""
    changes, complete = job.run(old, new, options, output)
    is_json = format_of(diff_format, output, {".txt": "text", ".json": "json"}, "text") == "json"
    write(changes_json(changes, complete) if is_json else changes_text(changes), output)
    log.info("%s%s", counted(len(changes), "change"), "" if complete else " in what could be read")
    raise typer.Exit(1 if changes or not complete else 0)
