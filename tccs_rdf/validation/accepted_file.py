"""The TOML file of accepted findings. Writing it keeps every line that it had, comments included."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime
from pathlib import Path
from typing import Any

from tccs_rdf.errors import TccsError, suggest
from tccs_rdf.files.toml_syntax import Toml, parse_toml, read_toml, toml_text
from tccs_rdf.findings import SEVERITIES, Accepted

_VERSION = 1
_START = f"""\
# Findings that were looked at and stay. 'tccs-rdf accept' adds entries; delete one to reopen its finding.
# An entry holds while its rule, severity, object and fingerprint fit. The last stands for the values at fault.
# The context stands for the data that those were compared with, or that the fault keeps from being checked.
version = {_VERSION}
"""
_TABLE = "accepted"
_HEADING = re.compile(rf"\s*\[\[\s*{_TABLE}\s*\]\]")
_FINGERPRINT = re.compile(r"""\s*["']?fingerprint["']?\s*=""")
_KEYS = ("rule", "severity", "object", "message", "reason", "date", "fingerprint", "context")


@dataclass(frozen=True)
class AcceptedFile:
    toml: Toml
    entries: tuple[Accepted, ...]

    def text_with(
        self, added: Iterable[Accepted], removed: Collection[Accepted], contexts: Mapping[Accepted, str]
    ) -> str:
        """The text with entries added and removed. `contexts` are added to entries that have none."""
        text = self._edited(removed, contexts) if self.toml.data else self.toml.text + _START
        kept = [replace(e, context=contexts.get(e, e.context)) for e in self.entries if e not in removed]
        new = list(added)
        text = text.rstrip("\n") + "\n" + "".join(f"\n[[{_TABLE}]]\n{toml_text(_table(e))}" for e in new)
        # Lines are a fair guide to entries, but TOML has other ways to write them.
        with suppress(TccsError):
            written = _entries(Toml(self.toml.file, text, parse_toml(text, self.toml.file)))
            if list(map(_table, written)) == list(map(_table, [*kept, *new])):
                return text.replace("\n", self.toml.line_end)
        raise TccsError(
            f"cannot be changed safely; begin each entry with a line [[{_TABLE}]]", self.toml.file
        )

    def _edited(self, removed: Collection[Accepted], contexts: Mapping[Accepted, str]) -> str:
        """The text with those changes. Comments stay, since they may be about more than the entry below them."""
        by_start, context = {entry.line: context for entry, context in contexts.items()}, None
        starts, kept, is_removed = {entry.line for entry in removed}, [], False
        for number, line in enumerate(self.toml.text.split("\n"), 1):
            if _HEADING.match(line):
                is_removed, context = number in starts, by_start.get(number)
            if not is_removed or line.lstrip().startswith("#"):
                kept.append(line)
            if context is not None and _FINGERPRINT.match(line):
                kept.append(toml_text({"context": context}).rstrip("\n"))
        return "\n".join(kept)


def read_accepted(path: Path, may_be_new: bool = False) -> AcceptedFile:
    toml = Toml(str(path), "", {}) if may_be_new and not path.exists() else read_toml(path)
    return AcceptedFile(toml, _entries(toml) if toml.data else ())


def _table(entry: Accepted) -> dict[str, Any]:
    return {key: value for key in _KEYS if (value := getattr(entry, key)) is not None}


def _entries(toml: Toml) -> tuple[Accepted, ...]:
    version, tables = toml.data.get("version"), toml.data.get(_TABLE, [])
    if version is None:
        raise TccsError(f"is no file of accepted findings: it lacks 'version = {_VERSION}'", toml.file, 1)
    if type(version) is not int or version != _VERSION:
        cause = f"has the version {version!r}, and this release of tccs-rdf reads only {_VERSION}"
        raise TccsError(cause, toml.file, toml.line_of("version"))
    for key in toml.data.keys() - {"version", _TABLE}:
        raise TccsError(f"the key '{key}' is unknown{suggest(key, [_TABLE])}", toml.file, toml.line_of(key))
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise TccsError(f"each entry must begin with a line [[{_TABLE}]]", toml.file, toml.line_of(_TABLE))
    starts = [number for number, line in enumerate(toml.text.split("\n"), 1) if _HEADING.match(line)]
    lines = starts if len(starts) == len(tables) else [None] * len(tables)
    return tuple(_entry(table, toml, line) for table, line in zip(tables, lines, strict=True))


def _entry(table: dict[str, Any], toml: Toml, line: int | None) -> Accepted:
    def fault(cause: str, key: str) -> TccsError:
        return TccsError(cause, toml.file, toml.line_of(key, line or 1) if key in table else line)

    for key, value in table.items():
        if key not in _KEYS:
            raise fault(f"the key '{key}' is unknown{suggest(key, _KEYS)}", key)
        if key != "date" and not isinstance(value, str):
            raise fault(f"'{key}' must be a text in quotes", key)
    for key in ("rule", "severity", "reason", "date", "fingerprint"):
        if not str(table.get(key, "")).strip():
            raise fault(f"this entry has no {key}", key)
    if table["severity"] not in SEVERITIES:
        raise fault(f"'severity' must be one of {', '.join(SEVERITIES)}", "severity")
    try:
        day = date.fromisoformat(
            str(table["date"].date() if isinstance(table["date"], datetime) else table["date"])
        )
    except ValueError:
        raise fault("'date' must be a day, such as 2026-03-31", "date") from None
    return Accepted(**{"object": None, "message": "", **table, "date": day, "line": line})
