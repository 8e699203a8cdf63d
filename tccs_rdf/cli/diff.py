from pathlib import Path
from typing import Annotated, Literal

import typer

from tccs_rdf.cli.options import Base, Models, Ontology, Output, Release, chosen_format, read_inputs
from tccs_rdf.errors import counted, log
from tccs_rdf.files.output import write
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.report.changes import changes_json, changes_text


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A file or folder, in any format and release.")],
    new: Annotated[Path, typer.Argument(metavar="NEW")],
    output: Output = None,
    diff_format: Annotated[Literal["text", "json"] | None, typer.Option("--format")] = None,
    base: Base = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Release = None,
) -> None:
    """Show what changed, object by object."""
    from tccs_rdf.data.diff.objects import run_diff

    versions = [read_inputs([path], [output], base, models, ontology, release) for path in (old, new)]
    for dataset in versions:
        dataset.log_remarks()
    changes = run_diff(*versions)
    is_json = chosen_format(diff_format, output, {".json": "json"}, "text") == "json"
    complete = all(dataset.complete for dataset in versions)
    write(changes_json(changes, complete) if is_json else changes_text(changes), output)
    log.info("%s%s", counted(len(changes), "change"), "" if complete else " in what could be read")
    raise typer.Exit(1 if changes or not complete else 0)
