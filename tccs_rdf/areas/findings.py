"""The findings of a network. They wait on disk, since one systematic fault can give millions."""

import json
import sqlite3
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from itertools import repeat
from typing import Any

from tccs_rdf.findings import Details, Finding, detailed, details_of, fingerprint_of, reading_order

SCHEMA = "CREATE TABLE finding (key, result, times, details, PRIMARY KEY (key, result)) WITHOUT ROWID;"
# One that several results have is the same fault: an object in two areas is checked with both.
_EACH_ONCE = "SELECT key, max(times), details FROM finding GROUP BY key ORDER BY key"


class StoredFindings:
    """Can be read any number of times, in reading order."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._ignored: Collection[str] = ()

    def add(self, findings: Iterable[Finding], result: int) -> None:
        rows: dict[bytes, list[Any]] = {}
        for finding in findings:
            lacking = [name for name, value in vars(finding).items() if value is None]
            key, details = _key(finding), json.dumps((lacking, *_plain_details(finding)))
            rows.setdefault(key, [key, result, 0, details])[2] += 1
        self._db.executemany("INSERT INTO finding VALUES (?, ?, ?, ?)", map(rows.__getitem__, sorted(rows)))

    def ignore(self, rules: Collection[str]) -> Counter[str]:
        """Leaves out the findings of those rules from now on. Gives their number, by rule."""
        count = Counter(finding.rule for finding in (self if rules else ()) if finding.rule in rules)
        self._ignored = rules
        return count

    def __iter__(self) -> Iterator[Finding]:
        for key, times, rest in self._db.execute(_EACH_ONCE):
            texts = key.decode("utf-8", "surrogatepass").split("\0")
            if 1 in key:
                texts = [text.replace("\1\1", "\0").replace("\1\2", "\1") for text in texts]
            file, line, rule, focus, message, severity, owner, fingerprint = texts
            if rule in self._ignored:
                continue
            lacking, causes, name, explains = _rest(rest)
            fields = {
                "rule": rule,
                "severity": severity,
                "message": message,
                "object": owner,
                "focus": focus,
                "file": file,
                "line": int(line),
                **lacking,
            }
            finding = detailed(fields, tuple.__new__(Details, (causes, fingerprint, name, explains, None)))
            yield finding
            if times > 1:
                yield from repeat(finding, times - 1)


def _key(finding: Finding) -> bytes:
    """SQLite sorts these as Python sorts the findings. As text, it would refuse a file name that is not UTF-8."""
    file, line, *rest = reading_order(finding)
    texts = file, f"{line:012}", *rest, finding.severity, finding.object or "", fingerprint_of(finding)
    escaped = (text.replace("\1", "\1\2").replace("\0", "\1\1") for text in texts)
    return "\0".join(escaped).encode("utf-8", "surrogatepass")


@lru_cache(maxsize=2**12)
def _rest(text: str) -> tuple[dict[str, None], tuple[Finding, ...], str | None, tuple[str, ...]]:
    lacking, causes, name, explains = json.loads(text)
    return dict.fromkeys(lacking), tuple(map(from_plain, causes)), name, tuple(explains)


def _plain_details(finding: Finding) -> tuple[object, ...]:
    details = details_of(finding)
    return list(map(as_plain, details.causes)), details.name, details.explains


def as_plain(finding: Finding) -> list[object]:
    """For JSON. No finding is accepted yet at this stage."""
    return [vars(finding), details_of(finding).fingerprint, *_plain_details(finding)]


def from_plain(plain: list[Any]) -> Finding:
    fields, fingerprint, causes, name, explains = plain
    return detailed(fields, Details(tuple(map(from_plain, causes)), fingerprint, name, tuple(explains)))
