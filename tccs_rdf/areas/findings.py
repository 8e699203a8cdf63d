"""The findings of a network. They wait on disk, since one systematic fault can give millions."""

import json
import sqlite3
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import repeat
from typing import Any

from tccs_rdf.findings import Blocked, Finding, fingerprint_of, reading_order

# The reading order, and then what else tells one finding from another.
_KEY = "file, line, rule, focus, message, severity, object, fingerprint"
SCHEMA = f"CREATE TABLE finding ({_KEY}, result, times, json, PRIMARY KEY ({_KEY}, result)) WITHOUT ROWID;"
# A finding that several results have is the same fault: an object in two areas is checked with both.
_EACH_ONCE = f"SELECT max(times), json FROM finding GROUP BY {_KEY} ORDER BY {_KEY}"


class StoredFindings:
    """The findings in the database. They can be read any number of times, in reading order."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._ignored: Collection[str] = ()

    def add(self, findings: Iterable[Finding], result: int) -> None:
        keyed = [(_key(finding), finding) for finding in findings]
        times = Counter(key for key, _ in keyed)
        rows = ((*key, result, times[key], json.dumps(as_plain(finding))) for key, finding in keyed)
        self._db.executemany("INSERT OR IGNORE INTO finding VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def ignore(self, rules: Collection[str]) -> Counter[str]:
        """Leaves out the findings of those rules from now on, and returns their number by rule."""
        count = Counter(finding.rule for finding in (self if rules else ()) if finding.rule in rules)
        self._ignored = rules
        return count

    def __iter__(self) -> Iterator[Finding]:
        for times, text in self._db.execute(_EACH_ONCE):
            if (finding := from_plain(json.loads(text))).rule not in self._ignored:
                yield from repeat(finding, times)


def _key(finding: Finding) -> tuple[object, ...]:
    """The values of the key's columns. Texts are bytes, since SQLite refuses a file name that is not UTF-8."""
    values = *reading_order(finding), finding.severity, finding.object or "", fingerprint_of(finding)
    return tuple(v.encode(errors="surrogatepass") if isinstance(v, str) else v for v in values)


def as_plain(finding: Finding) -> dict[str, Any]:
    """The finding's fields, ready for JSON. No finding is accepted yet at this stage."""
    return finding.__getstate__() | {"causes": list(map(as_plain, finding.causes))}


def from_plain(plain: dict[str, Any]) -> Finding:
    lists = {
        "causes": tuple(map(from_plain, plain["causes"])),
        "explains": tuple(plain["explains"]),
        "blocked_digests": tuple(plain["blocked_digests"]),
        "blocks": tuple(Blocked(*fields) for fields in plain["blocks"]),
    }
    return Finding(**plain | lists)
