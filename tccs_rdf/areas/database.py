"""The SQLite file in which a run by area keeps all that does not fit into memory."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from weakref import WeakSet

from tccs_rdf.areas import findings, ledger, results, triples
from tccs_rdf.errors import TccsError

# It is this run's alone, and of no use after a crash.
_SETTINGS = "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA trusted_schema = OFF;"
_SCHEMA = "PRAGMA page_size = 16384;" + ledger.SCHEMA + results.SCHEMA + findings.SCHEMA + triples.SCHEMA


class _Connection(sqlite3.Connection):
    """A connection that closes its cursors too. Windows cannot delete a file that a cursor holds open."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._cursors = WeakSet[sqlite3.Cursor]()

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        cursor = super().execute(sql, parameters)
        self._cursors.add(cursor)
        return cursor

    def close(self) -> None:
        for cursor in self._cursors:
            cursor.close()
        super().close()


@contextmanager
def database(restore: Callable[[Path], bool] | None) -> Iterator[tuple[sqlite3.Connection, Path]]:
    """Opens a temporary database, and yields it with its file. `restore` may put an earlier run's file there first."""
    try:
        with TemporaryDirectory(prefix="tccs-rdf-") as folder:
            file = Path(folder, "ledger")
            is_restored = restore and restore(file)
            with closing(sqlite3.connect(file, factory=_Connection)) as db:
                db.executescript(_SETTINGS if is_restored else _SETTINGS + _SCHEMA)
                yield db, file
    except sqlite3.OperationalError as error:
        raise TccsError(f"the temporary index failed: {error}; TMPDIR sets its place") from error
