"""The findings of a network. They wait on disk, since one systematic fault can give millions."""

import pickle
import sqlite3
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import repeat

from tccs_rdf.findings import Finding, fingerprint_of, reading_order

_KEY = "file, line, rule, focus, message, severity, object, fingerprint"


class StoredFindings:
    """Can be read any number of times, in reading order."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute(f"CREATE TABLE finding ({_KEY}, packed, times, PRIMARY KEY ({_KEY}))")

    def add(self, findings: Iterable[Finding]) -> None:
        """One that an earlier call has added is the same fault: an object in two areas is checked with both."""
        self._db.executemany(
            "INSERT INTO finding VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
            f" ON CONFLICT ({_KEY}) DO UPDATE SET times = max(times, excluded.times)",
            (
                (
                    *map(_sortable, (*reading_order(f), f.severity, f.object or "", mark)),
                    pickle.dumps(f),
                    times,
                )
                for (f, mark), times in Counter((f, fingerprint_of(f)) for f in findings).items()
            ),
        )

    def drop(self, rules: Collection[str]) -> int:
        """How many findings those rules had."""
        dropped = 0
        for rule in map(_sortable, rules):
            dropped += self._db.execute("SELECT total(times) FROM finding WHERE rule = ?", [rule]).fetchone()[
                0
            ]
            self._db.execute("DELETE FROM finding WHERE rule = ?", [rule])
        return int(dropped)

    def __iter__(self) -> Iterator[Finding]:
        for packed, times in self._db.execute(f"SELECT packed, times FROM finding ORDER BY {_KEY}"):
            yield from repeat(pickle.loads(packed), times)


def _sortable(value: object) -> object:
    """SQLite sorts these as Python sorts the values. As text, it would refuse a file name that is not UTF-8."""
    return value.encode(errors="surrogatepass") if isinstance(value, str) else value
