"""The report as an Excel workbook: a summary, and the findings with a filter on each column."""

import io
from collections import Counter
from collections.abc import Iterable
from datetime import date
from itertools import chain, count, islice
from typing import Any

from xlsxwriter import Workbook

from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.groups import by_rule, verdict
from tccs_rdf.report.table import FindingRow, rows

# Excel's limits, less the row of headings.
_MOST_ROWS = 2**20 - 1
_MOST_CHARACTERS = 32_767
_CUT = " [cut: the other reports have the whole text]"
_WIDTHS = {
    "rule": 28,
    "object": 24,
    "name": 20,
    "message": 100,
    "file": 30,
    "line": 8,
    "reason": 40,
    "focus": 40,
}


def workbook_report(content: ReportContent) -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"constant_memory": True, "use_zip64": True}) as book:
        sheets = _Sheets(book)
        sheets.summary(content)
        remaining = rows(content)
        sheets.findings("Findings", islice(remaining, _MOST_ROWS))
        for number, first in zip(count(2), remaining):
            sheets.findings(f"Findings {number}", chain([first], islice(remaining, _MOST_ROWS - 1)))
    return stream.getvalue()


class _Sheets:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._bold = book.add_format({"bold": True})
        self._date = book.add_format({"num_format": "yyyy-mm-dd"})
        # It keeps a cell text when someone edits it, too.
        self._text = book.add_format({"num_format": "@"})

    def summary(self, content: ReportContent) -> None:
        sheet, groups = self._book.add_worksheet("Summary"), by_rule(content.findings, 0)
        sheet.set_column(0, 0, _WIDTHS["rule"])
        sheet.set_column(1, 3, 12)
        sheet.set_column(4, 4, 70)
        self._write(sheet, 0, [verdict(groups, content)], self._bold)
        notes = [title for title, _ in content.review.notes()]
        for number, note in enumerate(notes, 1):
            self._write(sheet, number, [note])
        counts: dict[tuple[str, str], Counter[bool]] = {}
        for group in groups:
            counts.setdefault((group.rule, group.severity), Counter())[group.is_accepted] = group.count
        self._write(sheet, len(notes) + 2, ["rule", "severity", "open", "accepted", "demand"], self._bold)
        for number, ((name, severity), tally) in enumerate(counts.items(), len(notes) + 3):
            rule = content.rules.get(name)
            self._write(sheet, number, [name, severity, tally[False], tally[True], rule and rule.title])

    def findings(self, name: str, listed: Iterable[FindingRow]) -> None:
        sheet, last = self._book.add_worksheet(name), 0
        for column, heading in enumerate(FindingRow._fields):
            sheet.set_column(column, column, _WIDTHS.get(heading, 12))
        self._write(sheet, 0, FindingRow._fields, self._bold)
        for last, row in enumerate(listed, 1):
            self._write(sheet, last, row)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, last, len(FindingRow._fields) - 1)

    def _write(self, sheet: Any, row: int, cells: Iterable[object], style: Any = None) -> None:
        """Writes a row of cells, but never by `sheet.write`, which makes formulas and links of texts."""
        for column, cell in enumerate(cells):
            if isinstance(cell, date):
                sheet.write_datetime(row, column, cell, self._date)
            elif isinstance(cell, int):
                sheet.write_number(row, column, cell)
            elif isinstance(cell, str):
                text = cell.encode(errors="backslashreplace").decode()
                if len(text) > _MOST_CHARACTERS:
                    text = text[: _MOST_CHARACTERS - len(_CUT)] + _CUT
                if text.startswith("<r>") and text.endswith("</r>"):
                    # XlsxWriter would take it for markup of its own, and write it unescaped.
                    sheet.write_rich_string(row, column, text[0], text[1], text[2:])
                else:
                    # Older versions of Excel show a longer text in a text cell as #####.
                    sheet.write_string(row, column, text, style or (self._text if len(text) < 256 else None))
