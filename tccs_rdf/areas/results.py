"""What checking has given, by groups of areas, each with a digest of all that it was checked with."""

import hashlib
import json
import sqlite3
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from tccs_rdf.areas.batches import Group
from tccs_rdf.areas.checking import Checked, Packed
from tccs_rdf.areas.findings import StoredFindings, as_plain, from_plain
from tccs_rdf.areas.triples import StoredTriples
from tccs_rdf.data.fill.filling import Usage
from tccs_rdf.data.fill.table import Answer
from tccs_rdf.findings import SkippedShape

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

# The aspects of some areas, and those around them.
Surroundings = Callable[[Group], tuple[list[Packed], list[Packed]]]


class Results:
    def __init__(self, db: sqlite3.Connection, answers: Sequence[Answer]) -> None:
        self._db = db
        self._answers = answers
        self._numbers = {answer: number for number, answer in enumerate(answers)}
        self.findings = StoredFindings(db)
        self.triples = StoredTriples(db)

    def unchecked(
        self, groups: Sequence[Group], touched: Iterable[str], surroundings: Surroundings, circumstances: str
    ) -> list[Group]:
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
            if result not in outdated and digest != _digest(*surroundings(group)):
                outdated.add(result)
        db.executescript("DELETE FROM circumstances; CREATE TEMP TABLE outdated (id INTEGER PRIMARY KEY)")
        db.execute("INSERT INTO circumstances VALUES (?)", [circumstances])
        db.executemany("INSERT INTO outdated VALUES (?)", [(result,) for result in outdated])
        if outdated:
            db.executescript(_REMOVAL)
        return [group for group in groups if group not in known or known[group][1] in outdated]

    def add(self, checked: Checked, groups: Collection[Group], surroundings: Surroundings | None) -> None:
        """Without `surroundings`, it is of no use to a later run."""
        usage = checked.usage
        summary = (
            {package: list(map(as_plain, findings)) for package, findings in checked.needs.items()},
            list(map(vars, checked.skipped)),
            checked.ill_typed,
            checked.geometries,
            checked.notes,
            ([self._numbers[answer] for answer in usage.answers], list(usage.keys), usage.by_name),
        )
        result = self._db.execute("INSERT INTO result VALUES (NULL, ?)", [json.dumps(summary)]).lastrowid or 0
        self.findings.add(checked.findings, result)
        self.triples.add(checked.triples, result)
        for group in groups:
            name, (own, around) = json.dumps(group), surroundings(group) if surroundings else ([], [])
            self._db.execute("INSERT INTO checked VALUES (?, ?, ?)", (name, _digest(own, around), result))
            seen = {aspect.area for aspect in (*own, *around)}
            self._db.executemany("INSERT INTO sees VALUES (?, ?)", [(area, name) for area in seen])

    def summaries(self, groups: Iterable[Group]) -> Iterator[Checked]:
        """Each result less its findings and triples, in the order of the groups."""
        query = "SELECT result FROM checked WHERE areas = ?"
        for result in dict.fromkeys(self._db.execute(query, [json.dumps(g)]).fetchone() for g in groups):
            (summary,) = self._db.execute("SELECT summary FROM result WHERE id = ?", result).fetchone()
            needs, skipped, ill_typed, geometries, notes, (numbers, keys, by_name) = json.loads(summary)
            yield Checked(
                needs={package: list(map(from_plain, findings)) for package, findings in needs.items()},
                skipped=[SkippedShape(**fields) for fields in skipped],
                ill_typed=[((file, line), cause) for (file, line), cause in ill_typed],
                geometries=geometries,
                notes=notes,
                usage=Usage({self._answers[number] for number in numbers}, set(keys), by_name),
            )


def _digest(own: Sequence[Packed], around: Sequence[Packed]) -> bytes:
    """A unit is JSON on one line, so the separators cannot be part of one."""
    sides = ("\t".join("\n".join(aspect.units) for aspect in side) for side in (own, around))
    return hashlib.sha256("\f".join(sides).encode()).digest()
