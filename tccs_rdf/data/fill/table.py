"""The table of gaps as a file: written with empty values, and read back with the user's answers."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from pathlib import Path

from tccs_rdf.errors import TccsError
from tccs_rdf.files.decode import BLANK
from tccs_rdf.files.sources import Source
from tccs_rdf.files.spreadsheet import Sheet, csv_text, parse_csv
from tccs_rdf.findings import Gap
from tccs_rdf.options import PathLike

ALL = "*"
_VERSION = "1"
_NEEDED = ("object", "attribute", "value")
_COLUMNS = (*(field.name for field in fields(Gap)), "value", "version")
_STEP = re.compile(r"(\w+)(?:\[(.*?)\](?=[./]|\Z))?(?:[./](?!\Z)|\Z)", re.DOTALL)
# Far more characters than a real path needs.
_LONGEST_PATH = 2000

# A path: each name, with the item that it selects.
Steps = tuple[tuple[str, str | None], ...]


@dataclass(frozen=True)
class Answer:
    """A row that has a value."""

    object: str
    type: str
    attribute: str
    steps: Steps
    value: str
    # Where the file's cells are separated by semicolons, a point may mark thousands.
    separator: str
    file: str
    line: int

    @property
    def name(self) -> str:
        return self.steps[-1][0]

    def error(self, cause: str) -> TccsError:
        return TccsError(cause, self.file, self.line)


def gap_table(gaps: Iterable[Gap]) -> str:
    return csv_text([_COLUMNS, *((*astuple(gap), "", _VERSION) for gap in gaps)])


def read_answers(paths: Sequence[PathLike]) -> list[Answer]:
    sources = [Source(str(path), None if str(path) == "-" else Path(path)) for path in paths]
    return [answer for source in sources for answer in _answers(_sheet(source), source.name)]


def check_unanswered(path: Path) -> None:
    """Raises unless the file is empty, or is a table of gaps into which nothing has been typed."""
    source = Source(str(path), path)
    if not source.stored().strip(BLANK):
        return
    sheet = _sheet(source)
    for answer in _answers(sheet, source.name):
        raise answer.error("this row has an answer")
    for line, cells in sheet.rows[1:]:
        row = {name.lower(): cell for name, cell in zip(sheet.rows[0][1], cells, strict=False) if cell}
        if row.keys() - _COLUMNS or not (row.get("object") and _steps(row.get("attribute", ""))):
            raise TccsError("this row has text that 'gaps' has not written", source.name, line)


def _sheet(source: Source) -> Sheet:
    if source.suffix in (".xlsx", ".xls", ".ods"):
        raise TccsError("a workbook; save the sheet as CSV", source.name)
    return parse_csv(source.read().text, source.name)


def _answers(sheet: Sheet, file: str) -> Iterator[Answer]:
    (first_line, names), *rows = sheet.rows or [(1, [])]
    header = [name.lower() for name in names]
    while header and not header[-1]:
        header.pop()
    if any(header.count(name) != 1 for name in _NEEDED):
        raise TccsError(
            f"the first row must name the columns {', '.join(_NEEDED)}, each once", file, first_line
        )
    for line, cells in rows:
        row = dict(zip(header, cells, strict=False))
        if any(cells[len(header) :]):
            cause = f"the row has more cells than the first; put a value with '{sheet.separator}' in quotation marks"
            raise TccsError(cause, file, line)
        if not re.fullmatch(rf"({_VERSION}([.,]0+)?)?", row.get("version", "")):
            raise TccsError(
                f"the row's version is '{row['version']}', but only {_VERSION} is known", file, line
            )
        if value := row.get("value"):
            key, attribute = row.get("object", ""), row.get("attribute", "")
            if len(attribute) > _LONGEST_PATH:
                cause = f"the attribute is longer than the limit of {_LONGEST_PATH:,} characters"
                raise TccsError(cause, file, line)
            steps = _steps(attribute)
            if not key or not steps:
                cause = (
                    f"'{attribute}' is no name or path of an attribute" if key else "the row names no object"
                )
                raise TccsError(cause, file, line)
            yield Answer(key, row.get("type", ""), attribute, steps, value, sheet.separator, file, line)


def _steps(path: str) -> Steps:
    """The steps of a path, or none if the text is no path. The last step is a value, which has no items to select."""
    steps, end = [], 0
    while match := _STEP.match(path, end):
        steps.append((match[1], match[2]))
        end = match.end()
    return tuple(steps) if end == len(path) and steps and steps[-1][1] is None else ()
