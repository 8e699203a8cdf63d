"""The triples of all areas, on disk."""

import sqlite3
from collections.abc import Collection, Iterable, Iterator

from tccs_rdf.rdf.terms import Triple


class StoredTriples(Collection[Triple]):
    """Each once, in the order in which Python sorts them."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.execute("CREATE TABLE triple (s, p, o, PRIMARY KEY (s, p, o)) WITHOUT ROWID")

    def add(self, triples: Iterable[Triple]) -> None:
        self._db.executemany("INSERT OR IGNORE INTO triple VALUES (?, ?, ?)", triples)

    def __iter__(self) -> Iterator[Triple]:
        # Through a list, since closing this generator must not touch a database that is closed already.
        rows = self._db.execute("SELECT s, p, o FROM triple ORDER BY s, p, o")
        while some := rows.fetchmany(1000):
            yield from some

    def __len__(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM triple").fetchone()[0])

    def __contains__(self, triple: object) -> bool:
        return any(triple == stored for stored in self)
