"""The checks that did not run, grouped by their cause."""

import json
import sqlite3
from collections import Counter
from collections.abc import Collection, Iterable
from contextlib import closing

from tccs_rdf.errors import counted
from tccs_rdf.findings import Blocked, Finding, Unchecked

# An entry names this many objects, and only counts the others.
_MOST_OBJECTS = 10_000
# A cause is either the rule of some findings, or another reason. The object is its label, key and IRI as JSON.
_SCHEMA = """
CREATE TABLE blocked (blocked_by, reason, object, rule, PRIMARY KEY (blocked_by, reason, object, rule)) WITHOUT ROWID"""
_ADD = "INSERT OR IGNORE INTO blocked VALUES (?, ?, ?, ?)"
_IS_BLAMED = "SELECT 1 FROM blocked WHERE blocked_by = ? AND reason = '' AND object = ? AND rule = ?"
_OF_CAUSE = "FROM blocked WHERE blocked_by = ? AND reason = ?"


def unchecked_of(
    findings: Iterable[Finding], unblamed: Iterable[Blocked], ignored: Collection[str]
) -> list[Unchecked]:
    """Groups the blocked checks: first those that lack data, then those that findings block, the largest first.

    `findings` include those of the `ignored` rules, since an ignored fault still blocks other rules. A network may
    have millions of blocked checks, so they are counted in a database, which uses a temporary file when it grows.
    """
    blocking = Counter[str]()
    with closing(sqlite3.connect("")) as db:
        db.execute(_SCHEMA)
        for finding in findings:
            if rows := [
                (finding.rule, "", _named(b), b.rule) for b in finding.blocks if b.rule not in ignored
            ]:
                db.executemany(_ADD, rows)
                blocking[finding.rule] += 1
        for blocked in (blocked for blocked in unblamed if blocked.rule not in ignored):
            check = _named(blocked), blocked.rule
            # By area, the finding that is to blame may have been found with another area.
            if not (
                blocked.has_cause and any(db.execute(_IS_BLAMED, (r, *check)).fetchone() for r in blocking)
            ):
                db.execute(_ADD, ("", blocked.reason, *check))
        entries = []
        for rule, reason in db.execute("SELECT DISTINCT blocked_by, reason FROM blocked").fetchall():
            number = counted(blocking[rule], "ignored finding" if rule in ignored else "finding")
            entries.append(_entry(db, rule, reason, reason or f"Blocked by {number} of {rule}."))
    return sorted(entries, key=lambda entry: (bool(entry.blocked_by), -entry.count, entry.reason))


def _named(blocked: Blocked) -> str:
    return json.dumps((blocked.label, blocked.object, blocked.focus)) if blocked.object else ""


def _entry(db: sqlite3.Connection, blocked_by: str, reason: str, in_words: str) -> Unchecked:
    cause, objects = (blocked_by, reason), f"SELECT DISTINCT object {_OF_CAUSE} AND object != ''"
    rules = tuple(rule for (rule,) in db.execute(f"SELECT DISTINCT rule {_OF_CAUSE} ORDER BY rule", cause))
    (count,) = db.execute(f"SELECT count(*) FROM ({objects})", cause).fetchone()
    named = [json.loads(text) for (text,) in db.execute(f"{objects} ORDER BY 1 LIMIT {_MOST_OBJECTS}", cause)]
    labels, keys, focuses = (tuple(found[column] for found in named) for column in range(3))
    return Unchecked(rules, in_words, blocked_by or None, keys, count, labels=labels, focuses=focuses)
