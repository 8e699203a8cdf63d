"""One line for each finding, as compilers write them, so that an editor can jump to it."""

from collections.abc import Iterator

from tccs_rdf.errors import place
from tccs_rdf.files.controls import printable
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.groups import as_a_list
from tccs_rdf.validation.review import why_accepted
from tccs_rdf.validation.unchecked_words import sentence_of

# The words that editors know. SARIF has the same.
LEVELS = {"violation": "error", "warning": "warning", "info": "note"}


def concise_report(content: ReportContent) -> Iterator[str]:
    for finding in as_a_list(content.findings):
        name = finding.name or finding.object
        whose = f"{name}: " if name and name not in finding.message else ""
        where, said = place(finding.file, finding.line), f"{whose}{finding.message} [{finding.rule}]"
        if finding.accepted:
            yield _line(where, "note", f"{why_accepted(finding.accepted)} - {said}")
        else:
            yield _line(where, LEVELS[finding.severity], said)
    for shape in content.skipped:
        yield _line(shape.file, "warning", f"not checked: {shape.reason} [{shape.rule}]")
    for unchecked in content.unchecked:
        yield _line(None, "note", sentence_of(unchecked))
    review = content.review
    if review.unwatched:
        yield _line(review.accepted_file, "note", review.unwatched_note())
    for entry in review.stale:
        where = place(review.accepted_file, entry.line)
        yield _line(where, "note", f"no longer occurs: {entry.message} [{entry.rule}]")


def _line(where: str | None, level: str, text: str) -> str:
    return printable(f"{where or 'tccs-rdf'}: {level}: {text}") + "\n"
