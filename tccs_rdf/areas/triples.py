"""The triples of all areas, on disk."""

import sqlite3
from collections.abc import Collection, Iterable, Iterator

from tccs_rdf.rdf.terms import Triple

SCHEMA = "CREATE TABLE triple (s, p, o, result, PRIMARY KEY (s, p, o, result)) WITHOUT ROWID;"
_EACH_ONCE = "SELECT DISTINCT s, p, o FROM triple"


class StoredTriples(Collection[Triple]):
    """The triples in the database, each once, in the order in which Python sorts them."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, triples: Iterable[Triple], result: int) -> None:
        self._db.executemany(f"INSERT OR IGNORE INTO triple VALUES (?, ?, ?, {result:d})", triples)

    def __iter__(self) -> Iterator[Triple]:
        # Through a list, since closing this generator must not touch a database that is closed already.
        rows = self._db.execute(f"{_EACH_ONCE} ORDER BY s, p, o")
        while some := rows.fetchmany(1000):
            yield from some

    def __len__(self) -> int:
        return int(self._db.execute(f"SELECT count(*) FROM ({_EACH_ONCE})").fetchone()[0])

    def __contains__(self, triple: object) -> bool:
        return any(triple == stored for stored in self)
