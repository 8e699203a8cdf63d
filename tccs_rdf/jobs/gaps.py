"""The values that a release demands and the data lacks."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from tccs_rdf.data.fill.table import check_unanswered, gap_table
from tccs_rdf.data.fill.usage import check_all_used
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.data.target.load import destination, lift_each_release, target_objects
from tccs_rdf.errors import TccsError, collected_notes, counted, log
from tccs_rdf.files.output import would_replace, write
from tccs_rdf.files.overwriting import one_job, protect_inputs
from tccs_rdf.findings import Gap
from tccs_rdf.jobs.whole import heed_remarks
from tccs_rdf.options import Paths, gathered
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


def gaps(
    *inputs: Input,
    target: str | None = None,
    fill: Paths = (),
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> tuple[Gap, ...]:
    """Returns the mandatory values of the target release that neither the data nor the tables in `fill` have.

    Args:
        inputs, base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    options = gathered(InputOptions, locals())
    return tuple(run(inputs, options, must_be_complete=True)[0])


def run(
    inputs: Sequence[Input],
    options: InputOptions,
    output: Path | None = None,
    *,
    must_be_complete: bool = False,
) -> tuple[list[Gap], bool]:
    """The gaps, and whether all content of the inputs could be read."""
    lifted = lift_each_release(inputs, options)
    to = destination(options, lifted)
    protect_inputs([output])
    _protect_answers(output)
    for dataset in lifted.values():
        heed_remarks(dataset, must_be_complete)
    objects = target_objects(lifted, to)
    check_all_used(to.answers, objects.usage)
    if waiting := sum(not obj.has(name) for obj, name in objects.consequences):
        log.warning(
            "not listed: %s that will be derived once the data's faults are mended; 'validate' shows those",
            counted(waiting, "value"),
        )
    return objects.gaps(), all(dataset.complete for dataset in lifted.values())


def write_table(found: Sequence[Gap], output: Path | None) -> None:
    text = gap_table(found)
    # Without the mark, Excel reads UTF-8 as Windows-1252.
    write(text if text.isascii() else "\ufeff" + text, output)


def _protect_answers(output: Path | None) -> None:
    """Refuses to replace a file unless it is known to hold no answers.

    The same command as last time would otherwise empty the table that has been filled in since.
    """
    if output is None or not would_replace(output):
        return
    try:
        with one_job(), collected_notes():
            check_unanswered(output)
    except TccsError as error:
        cause = (
            f"{error.cause}. The file may hold your answers, so it is not overwritten; "
            "write to another file, and pass this one with --fill"
        )
        raise TccsError(cause, error.file, error.line) from error
