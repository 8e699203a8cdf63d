"""CSV, as spreadsheets save and open it."""

import csv
import io
import re
from collections.abc import Iterable
from typing import NamedTuple

from tccs_rdf.errors import TccsError

_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?\1*\n', re.IGNORECASE)
# Windows PowerShell's Export-Csv begins with this line.
_TYPE_LINE = re.compile(r"\A#TYPE [^\n]*")
_FORMULA = re.compile(r"(?![+-](?:\d++\.?\d*|\.\d+)(?:[eE][+-]?\d+)?\Z)[=+\-@\t\r]", re.ASCII)
_NUMBER = re.compile(r"[+-]?\d+(?:[.,]\d+)?(?:[eE][+-]?\d{1,3})?", re.ASCII)


class Sheet(NamedTuple):
    separator: str
    # Each with its first line. Empty rows are left out.
    rows: list[tuple[int, list[str]]]


def parse_csv(text: str, file: str) -> Sheet:
    """Parses CSV, with the separator that the file states, or else the one that splits the first row most."""
    text = _TYPE_LINE.sub("", text)
    if stated := _STATED_SEPARATOR.match(text):
        separator, text = stated[1], text[stated.end() - 1 :]
    else:
        separator = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(
        io.StringIO(text), delimiter=separator, strict=True, skipinitialspace=separator != "\t"
    )
    rows, line = [], 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                rows.append((line, [_unguarded(cell.strip()) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise TccsError(f"not valid CSV: {error}; check the quotation marks", file, line) from error
    return Sheet(separator, rows)


def csv_text(rows: Iterable[Iterable[str]]) -> str:
    """Writes rows as CSV. A text that a spreadsheet would run as a formula gets an apostrophe in front."""
    stream = io.StringIO()
    csv.writer(stream).writerows(
        [f"'{cell}" if _FORMULA.match(cell) else cell for cell in row] for row in rows
    )
    return stream.getvalue()


def number_in(cell: str) -> float | None:
    """The number that a spreadsheet takes the text for. It saves 007 as 7, and 1E3 as 1,00E+03."""
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell
