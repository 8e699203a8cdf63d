"""How the toolkit tells its user something: the one exception for bad input, the logger, and common wording."""

import difflib
import logging
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

log = logging.getLogger("tccs_rdf")
# A level of logging, and a message.
Note = tuple[int, str]


class TccsError(Exception):
    """A job could not run. The message names the file, the line and the cause, where known."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        return f"{place(self.file, self.line)}: {self.cause}" if self.file else self.cause


def place(file: str | None, line: int | None) -> str:
    return f"{file}:{line}" if file and line else file or ""


def why_not(error: OSError) -> str:
    """The reason why a file cannot be used. Windows only says 'Access is denied' if another program holds it."""
    if sys.platform == "win32" and isinstance(error, PermissionError):
        return (
            "it is open in another program, such as Excel, or it is protected; close it there and try again"
        )
    return str(error.strerror)


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that looks most like `name`."""
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    matches = difflib.get_close_matches(name.lower()[:100], by_lower_case, n=1, cutoff=0)
    return by_lower_case[matches[0]] if matches else None


def suggest(name: str, known: Iterable[str]) -> str:
    match = nearest(name, known)
    return f"; the nearest known name is '{match}'" if match else ""


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def first_few(names: Sequence[str]) -> str:
    return ", ".join(names[:3]) + (f" and {len(names) - 3:,} more" if len(names) > 3 else "")


@contextmanager
def collected_notes() -> Iterator[list[Note]]:
    """Collects the block's notes in place of logging them, as a worker must, since nobody reads its log."""
    notes: list[Note] = []

    def collect(record: logging.LogRecord) -> bool:
        notes.append((record.levelno, record.getMessage()))
        return False

    level = log.level
    log.setLevel(logging.INFO)
    log.addFilter(collect)
    try:
        yield notes
    finally:
        log.removeFilter(collect)
        log.setLevel(level)
