"""The findings as rows, for CSV and for the workbook."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from tccs_rdf.files.spreadsheet import csv_text
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.groups import as_a_list
from tccs_rdf.validation.unchecked_words import sentence_of


class FindingRow(NamedTuple):
    # 'open', 'accepted', 'not checked', or 'no longer occurs' for an accepted entry.
    status: str
    severity: str | None
    rule: str
    object: str | None
    name: str | None
    message: str
    file: str | None
    line: int | None
    reason: str | None = None
    date: datetime.date | None = None
    focus: str | None = None


def rows(content: ReportContent) -> Iterator[FindingRow]:
    for shape in content.skipped:
        yield FindingRow("not checked", None, shape.rule, None, None, shape.reason, shape.file, None)
    for f in as_a_list(content.findings):
        row = FindingRow(
            "open", f.severity, f.rule, f.object, f.name, f.message, f.file, f.line, focus=f.focus
        )
        yield (
            row._replace(status="accepted", reason=f.accepted.reason, date=f.accepted.date)
            if f.accepted
            else row
        )
    for entry in content.unchecked:
        yield FindingRow(
            "not checked", None, ", ".join(entry.rules), None, None, sentence_of(entry), None, None
        )
    file = content.review.accepted_file
    for e in content.review.stale:
        yield FindingRow(
            "no longer occurs", e.severity, e.rule, e.object, None, e.message, file, e.line, e.reason, e.date
        )


def csv_report(content: ReportContent) -> Iterator[str]:
    # Without the mark, Excel reads UTF-8 as Windows-1252.
    yield "\ufeff" + csv_text([FindingRow._fields])
    for row in rows(content):
        yield csv_text([["" if cell is None else str(cell) for cell in row]])
