"""What checking has given, by groups of areas, each with a digest of all that it was checked with."""

import hashlib
import json
import sqlite3
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from tccs_rdf.areas.batches import AreaGroup
from tccs_rdf.areas.checking import Checked
from tccs_rdf.areas.findings import StoredFindings, as_plain, from_plain
from tccs_rdf.areas.ledger import Ledger
from tccs_rdf.areas.triples import StoredTriples
from tccs_rdf.data.fill.table import Answer
from tccs_rdf.data.fill.usage import Usage
from tccs_rdf.findings import Blocked, SkippedShape

SCHEMA = """
CREATE TABLE circumstances (text TEXT);
CREATE TABLE result (id INTEGER PRIMARY KEY AUTOINCREMENT, summary TEXT);
CREATE TABLE checked (areas TEXT PRIMARY KEY, digest BLOB, result INT) WITHOUT ROWID;
CREATE TABLE sees (area TEXT, areas TEXT, PRIMARY KEY (area, areas)) WITHOUT ROWID;
"""
# The result for what belongs to no area. It is added after a cache is saved.
OF_THE_NETWORK = 0
_REMOVAL = """
DELETE FROM result WHERE id IN outdated;
DELETE FROM checked WHERE result IN outdated;
DELETE FROM sees WHERE areas NOT IN (SELECT areas FROM checked);
DELETE FROM finding WHERE result IN outdated;
DELETE FROM triple WHERE result IN outdated;
"""


class _View(NamedTuple):
    """What a group of areas is checked with: a digest of that content, and the areas that it comes from."""

    digest: bytes
    areas: set[str]


class Results:
    def __init__(self, db: sqlite3.Connection, ledger: Ledger, answers: Sequence[Answer]) -> None:
        self._db = db
        self._ledger = ledger
        self._view = lru_cache(maxsize=64)(self._find_view)
        self._answers = answers
        self._numbers = {answer: number for number, answer in enumerate(answers)}
        self.findings = StoredFindings(db)
        self.triples = StoredTriples(db)

    def unchecked(
        self, groups: Sequence[AreaGroup], touched: Iterable[str], circumstances: str
    ) -> list[AreaGroup]:
        """Drops the results that no longer hold, and gives the groups that have none.

        What a group sees can change only where an area that it saw has lost or gained a unit or a link. Those
        are `touched`. `circumstances` is what all results depend on.
        """
        db = self._db
        known = {
            tuple(json.loads(areas)): (digest, result)
            for areas, digest, result in db.execute("SELECT * FROM checked")
        }
        are_same = db.execute("SELECT text FROM circumstances").fetchall() == [(circumstances,)]
        outdated = {known[group][1] for group in known.keys() - (groups if are_same else ())}
        seeing = (db.execute("SELECT areas FROM sees WHERE area = ?", [area]) for area in touched)
        for group in {tuple(json.loads(areas)) for rows in seeing for (areas,) in rows}:
            digest, result = known[group]
            if result not in outdated and digest != self._view(group).digest:
                outdated.add(result)
        db.executescript("DELETE FROM circumstances; CREATE TEMP TABLE outdated (id INTEGER PRIMARY KEY)")
        db.execute("INSERT INTO circumstances VALUES (?)", [circumstances])
        db.executemany("INSERT INTO outdated VALUES (?)", [(result,) for result in outdated])
        if outdated:
            db.executescript(_REMOVAL)
        return [group for group in groups if group not in known or known[group][1] in outdated]

    def add(self, checked: Checked, groups: Collection[AreaGroup], is_kept: bool) -> None:
        usage = checked.usage
        summary = (
            {package: list(map(as_plain, findings)) for package, findings in checked.needs.items()},
            list(map(vars, checked.skipped)),
            checked.unblamed,
            checked.ill_typed,
            checked.geometries,
            checked.notes,
            ([self._numbers[answer] for answer in usage.answers], list(usage.keys), usage.hints),
        )
        result = self._db.execute("INSERT INTO result VALUES (NULL, ?)", [json.dumps(summary)]).lastrowid or 0
        self.findings.add(checked.findings, result)
        self.triples.add(checked.triples, result)
        for group in groups:
            name, (digest, seen) = json.dumps(group), self._view(group) if is_kept else (b"", ())
            self._db.execute("INSERT INTO checked VALUES (?, ?, ?)", (name, digest, result))
            self._db.executemany("INSERT INTO sees VALUES (?, ?)", [(area, name) for area in seen])

    def _find_view(self, group: AreaGroup) -> _View:
        digest, (own, around) = hashlib.sha256(), self._ledger.aspects(group)
        for mark, side in (("own", own), ("around", around)):
            # A unit is JSON on one line.
            for aspect in side:
                digest.update("\n".join([mark, *aspect.units, ""]).encode())
        return _View(digest.digest(), {aspect.area for aspect in (*own, *around)})

    def summaries(self, groups: Iterable[AreaGroup]) -> Iterator[Checked]:
        """Yields each result without its findings and triples, in the order of the groups."""
        query = "SELECT result FROM checked WHERE areas = ?"
        for result in dict.fromkeys(self._db.execute(query, [json.dumps(g)]).fetchone() for g in groups):
            (summary,) = self._db.execute("SELECT summary FROM result WHERE id = ?", result).fetchone()
            needs, skipped, unblamed, ill_typed, geometries, notes, usage = json.loads(summary)
            numbers, keys, hints = usage
            yield Checked(
                needs={package: list(map(from_plain, findings)) for package, findings in needs.items()},
                skipped=[SkippedShape(**fields) for fields in skipped],
                unblamed=[Blocked(*fields) for fields in unblamed],
                ill_typed=[((file, line), cause) for (file, line), cause in ill_typed],
                geometries=geometries,
                notes=notes,
                usage=Usage({self._answers[number] for number in numbers}, set(keys), hints),
            )
