"""The documents of a network, their units and the index of their keys, in an SQLite file."""

import json
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from tccs_rdf.areas.checking import Packed
from tccs_rdf.areas.findings import as_plain, from_plain
from tccs_rdf.areas.reach import REFERENCES
from tccs_rdf.areas.reading import Aspect, Read

# After the links in both directions come this many towards what is referred to, so that nothing seems to dangle.
_LINKS_ONWARD = 2
# After these links, the track is followed from each element in sight. A rule measures from an object to another, such
# as from a detector to a switch. It may then measure once more from that one, as to the switch's other fouling point.
_MEASURING_LINKS = (1, 3)
# The units of an aspect are compressed this many at a time, under the id of the first.
_CHUNK = 64

# Without its type, SQLite would not use the index of a column that it compares with an id.
SCHEMA = """
CREATE TABLE document (id INTEGER PRIMARY KEY AUTOINCREMENT, key BLOB UNIQUE, summary TEXT);
CREATE TABLE unit (
    id INTEGER PRIMARY KEY, document INT, aspect INT, area TEXT, area_position INT, position INT, objects INT);
CREATE TABLE content (unit INTEGER PRIMARY KEY, packed BLOB);
CREATE TABLE has (key TEXT, unit INT, is_global INT, PRIMARY KEY (key, unit)) WITHOUT ROWID;
CREATE TABLE refers (unit INT, key TEXT, PRIMARY KEY (unit, key)) WITHOUT ROWID;
CREATE TABLE points (unit INT, area TEXT, position INT);
CREATE TABLE element (unit INTEGER PRIMARY KEY, metres INT);
CREATE TABLE joint (unit INTEGER PRIMARY KEY);
CREATE TABLE link (source INT, target INT, PRIMARY KEY (source, target)) WITHOUT ROWID;
"""
_OF_THIS_RUN = """
CREATE TEMP TABLE given (document INTEGER PRIMARY KEY, rank INT);
CREATE TEMP TABLE length (key TEXT PRIMARY KEY, millimetres) WITHOUT ROWID;
CREATE TEMP TABLE seen (unit INTEGER PRIMARY KEY, round);
CREATE TEMP TABLE touched (area TEXT PRIMARY KEY) WITHOUT ROWID;
"""
_REMOVAL = """
CREATE TEMP TABLE gone (id INTEGER PRIMARY KEY);
INSERT INTO gone SELECT id FROM unit WHERE document NOT IN (SELECT document FROM given);
INSERT OR IGNORE INTO touched SELECT area FROM gone CROSS JOIN unit USING (id);
DELETE FROM unit WHERE id IN gone;
DELETE FROM content WHERE unit IN gone;
DELETE FROM has WHERE unit IN gone;
DELETE FROM refers WHERE unit IN gone;
DELETE FROM points WHERE unit IN gone;
DELETE FROM element WHERE unit IN gone;
DELETE FROM joint WHERE unit IN gone;
DELETE FROM link WHERE source IN gone OR target IN gone;
"""
# Only those with a unit from {first} on at one end are new.
_LINKS = """
CREATE INDEX IF NOT EXISTS unit_area ON unit (area, position);
CREATE INDEX IF NOT EXISTS unit_place ON unit (area_position, position);
CREATE INDEX IF NOT EXISTS refers_key ON refers (key);
CREATE TEMP VIEW new_key AS SELECT * FROM has WHERE unit >= {first};
INSERT OR IGNORE INTO link SELECT refers.unit, has.unit FROM refers CROSS JOIN has USING (key)
    WHERE refers.unit >= {first} AND has.unit < {first};
INSERT OR IGNORE INTO link SELECT refers.unit, new_key.unit FROM new_key CROSS JOIN refers USING (key);
INSERT OR IGNORE INTO link SELECT a.unit, b.unit FROM new_key a CROSS JOIN has b USING (key)
    WHERE a.is_global AND b.is_global AND a.unit != b.unit;
INSERT OR IGNORE INTO link SELECT b.unit, a.unit FROM new_key a CROSS JOIN has b USING (key)
    WHERE a.is_global AND b.is_global AND b.unit < {first};
INSERT OR IGNORE INTO link SELECT points.unit, unit.id FROM points JOIN unit USING (area, position);
INSERT OR IGNORE INTO link SELECT points.unit, unit.id FROM points JOIN unit
    ON unit.area_position = CAST(substr(points.area, 2) AS INTEGER) AND unit.position = points.position
    WHERE points.area LIKE '#%';
CREATE INDEX IF NOT EXISTS link_target ON link (target, source);
INSERT OR IGNORE INTO touched SELECT area FROM unit WHERE id >= {first};
INSERT OR IGNORE INTO touched SELECT area FROM link CROSS JOIN unit ON id = target WHERE source >= {first};
INSERT OR IGNORE INTO touched SELECT area FROM link CROSS JOIN unit ON id = source WHERE target >= {first};
"""
_ONWARD = "INSERT OR IGNORE INTO seen SELECT target, ?1 + 1 FROM seen CROSS JOIN link ON source = unit WHERE round = ?1"
_BACK = "INSERT OR IGNORE INTO seen SELECT source, ?1 + 1 FROM seen CROSS JOIN link ON target = unit WHERE round = ?1"
# The joints within ?2 metres of an element in sight, however many elements lie between, and the elements behind them.
_ALONG_THE_TRACK = """
WITH RECURSIVE way (joint, element, metres) AS (
    SELECT NULL, unit, 0 FROM seen CROSS JOIN element USING (unit)
    UNION
    SELECT joint.unit, next.unit, way.metres + next.metres FROM way
    CROSS JOIN link a ON a.target = way.element CROSS JOIN joint ON joint.unit = a.source
    CROSS JOIN link b ON b.source = joint.unit CROSS JOIN element next ON next.unit = b.target
    WHERE way.metres <= ?2 AND next.unit != way.element AND next.unit NOT IN (SELECT unit FROM seen))
INSERT OR IGNORE INTO seen SELECT joint, ?1 FROM way WHERE joint UNION SELECT element, ?1 FROM way"""
# Also those with nothing within reach, since a rule may ask which aspects an area has.
_ASPECTS = """INSERT OR IGNORE INTO seen SELECT id, -1 FROM unit
    WHERE id = aspect AND area IN (SELECT area FROM seen CROSS JOIN unit ON id = seen.unit)"""
_NEIGHBOURS = """
SELECT b.area FROM unit a CROSS JOIN link ON source = a.id CROSS JOIN unit b ON b.id = target
    WHERE a.area = ?1 AND b.area != ?1
UNION SELECT b.area FROM unit a CROSS JOIN link ON target = a.id CROSS JOIN unit b ON b.id = source
    WHERE a.area = ?1 AND b.area != ?1"""


class Ledger:
    """The index of a network. It may start with an earlier run's documents, and drops those not given again."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        # How many metres the rules look along the track, if they do.
        self.reach: int | None = None
        db.executescript(_OF_THIS_RUN)
        self._first_new = self._next = db.execute("SELECT ifnull(max(id), 0) + 1 FROM unit").fetchone()[0]
        # Neighbours ask for the same ones.
        self._chunk = lru_cache(maxsize=128)(self._read_chunk)
        # Whether a document has come or gone.
        self.has_changed = False

    def has(self, key: bytes) -> bool:
        return self._db.execute("SELECT 1 FROM document WHERE key = ?", [key]).fetchone() is not None

    def add(self, key: bytes, read: Read, aspects: Iterable[Aspect]) -> None:
        summary = vars(read) | {"findings": list(map(as_plain, read.findings))}
        added = self._db.execute("INSERT INTO document VALUES (NULL, ?, ?)", (key, json.dumps(summary)))
        for aspect in aspects:
            self._add_aspect(added.lastrowid, aspect)
        self.has_changed = True

    def take(self, key: bytes, rank: int) -> Read:
        """Makes a document that it has part of this run. `rank` is its place in the order of reading."""
        number, summary = self._db.execute("SELECT id, summary FROM document WHERE key = ?", [key]).fetchone()
        self._db.execute("INSERT INTO given VALUES (?, ?)", (number, rank))
        read = Read(**json.loads(summary))
        read.findings = list(map(from_plain, read.findings))  # type: ignore[arg-type]
        return read

    def _add_aspect(self, document: int | None, aspect: Aspect) -> None:
        first, self._next = self._next, self._next + len(aspect.units)
        units, insert = list(enumerate(aspect.units, first)), self._db.executemany
        rows = [(n, document, first, aspect.area, aspect.position, u.position, u.objects) for n, u in units]
        insert("INSERT INTO unit VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
        for start in range(0, len(units), _CHUNK):
            text = "\n".join(unit.content for unit in aspect.units[start : start + _CHUNK])
            self._db.execute(
                "INSERT INTO content VALUES (?, ?)", (first + start, zlib.compress(text.encode(), 1))
            )
        keys = [(key, n, key in unit.keys) for n, unit in units for key in unit.keys | unit.local_keys]
        insert("INSERT INTO has VALUES (?, ?, ?)", keys)
        insert("INSERT INTO element VALUES (?, ?)", [(n, u.metres) for n, u in units if u.metres is not None])
        insert("INSERT INTO joint VALUES (?)", [(n,) for n, unit in units if unit.is_joint])
        insert("INSERT INTO refers VALUES (?, ?)", [(n, key) for n, unit in units for key in unit.references])
        insert(
            "INSERT INTO points VALUES (?, ?, ?)",
            [(n, *place) for n, unit in units for place in unit.positions],
        )

    def add_lengths(self, lengths: Mapping[str, int | None]) -> None:
        disagree = (
            "ON CONFLICT (key) DO UPDATE SET millimetres = NULL WHERE millimetres IS NOT excluded.millimetres"
        )
        self._db.executemany(
            f"INSERT INTO length VALUES (?, ?) {disagree}",
            [(k, None if n is None else str(n)) for k, n in lengths.items()],
        )

    def lengths(self, keys: Iterable[str]) -> dict[str, int | None]:
        """The lengths of these edges, or else of any one. So an upgrade can tell a wrong key from a missing file."""
        rows = [row for key in keys for row in self._db.execute("SELECT * FROM length WHERE key = ?", (key,))]
        return {
            key: None if n is None else int(n)
            for key, n in rows or self._db.execute("SELECT * FROM length LIMIT 1")
        }

    def link(self) -> Iterator[str]:
        """Links the units once all documents are taken. Returns the areas that lost or gained a unit or a link."""
        if self._db.execute("DELETE FROM document WHERE id NOT IN (SELECT document FROM given)").rowcount:
            self._db.executescript(_REMOVAL)
            self.has_changed = True
        if self.has_changed:
            self._db.executescript(_LINKS.format(first=self._first_new))
        return (area for (area,) in self._db.execute("SELECT area FROM touched"))

    def sizes(self) -> dict[str, int]:
        """The number of objects in each area, in the order of reading."""
        sizes: dict[str, int] = {}
        for area, objects in self._db.execute(
            "SELECT area, objects FROM (SELECT document, aspect, area, sum(objects) objects FROM unit GROUP BY aspect)"
            " CROSS JOIN given USING (document) ORDER BY rank, aspect"
        ):
            sizes[area] = sizes.get(area, 0) + objects
        return sizes

    def neighbours(self, area: str) -> list[str]:
        return [other for (other,) in self._db.execute(_NEIGHBOURS, [area])]

    def aspects(self, areas: Iterable[str]) -> tuple[list[Packed], list[Packed]]:
        """The whole content of these areas, and the units of other areas that are within reach of them."""
        db = self._db
        db.execute("DELETE FROM seen")
        db.executemany("INSERT INTO seen SELECT id, 0 FROM unit WHERE area = ?", [(area,) for area in areas])
        for step in range(REFERENCES + _LINKS_ONWARD):
            db.execute(_ONWARD, (step,))
            if step < REFERENCES:
                db.execute(_BACK, (step,))
            if step + 1 in _MEASURING_LINKS and self.reach is not None:
                db.execute(_ALONG_THE_TRACK, (step + 1, self.reach))
        db.execute(_ASPECTS)
        rows = db.execute(
            "SELECT aspect, round = 0, area, id FROM seen CROSS JOIN unit ON id = seen.unit"
            " CROSS JOIN given USING (document) ORDER BY rank, id"
        )
        own: list[Packed] = []
        around: list[Packed] = []
        for (aspect, is_own, area), units in groupby(rows, itemgetter(0, 1, 2)):
            content = self._content(aspect, [number - aspect for *_, number in units])
            (own if is_own else around).append(Packed(area, list(content)))
        return own, around

    def _content(self, aspect: int, indexes: Iterable[int]) -> Iterator[str]:
        for chunk, wanted in groupby(indexes, lambda index: index // _CHUNK):
            units = self._chunk(aspect + chunk * _CHUNK)
            yield from (units[index % _CHUNK] for index in wanted)

    def _read_chunk(self, first: int) -> list[str]:
        (packed,) = self._db.execute("SELECT packed FROM content WHERE unit = ?", [first]).fetchone()
        return zlib.decompress(packed).decode().split("\n")
