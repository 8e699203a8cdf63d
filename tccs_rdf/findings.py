"""What a check or a comparison found."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field, fields
from datetime import date
from typing import Any, Literal, NamedTuple, get_args

from tccs_rdf.errors import TccsError

Severity = Literal["violation", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("violation", "warning", "info")
FailOn = Literal["violation", "warning", "never"]


@dataclass(frozen=True)
class Accepted:
    """An entry in a file of accepted findings. Its `message` is for the reader, and is not compared."""

    rule: str
    # Before a project's own severities. One that was accepted as a warning is open again as a violation.
    severity: Severity
    object: str | None
    message: str
    reason: str
    date: date
    fingerprint: str
    # In that file.
    line: int | None = None
    # The digests of `context_of` when it was accepted, with blanks between them. Version 0.2.0 wrote none.
    context: str | None = None


class Blocked(NamedTuple):
    """One rule that could not check one object, or not in full."""

    rule: str
    # The object's key, what an engineer calls it, and its IRI. They are empty if the rule checked no object at all.
    object: str = ""
    label: str = ""
    focus: str = ""
    # If no finding blocks the rule: why the rule could not run, and whether a finding was expected to be the cause.
    reason: str = ""
    has_cause: bool = False


@dataclass(frozen=True)
class Unchecked:
    """Rules that did not run, or not in full, on objects that they apply to, and the one reason that they share."""

    rules: tuple[str, ...]
    reason: str
    # The rule whose findings block these rules. It is None if there is another reason, such as missing data.
    blocked_by: str | None
    # The keys of the first 10,000 objects, and the number of all. There are none if any object may be affected.
    objects: tuple[str, ...]
    count: int
    _: KW_ONLY
    # For each of `objects`, what an engineer calls it, and its IRI.
    labels: tuple[str, ...] = field(default=(), repr=False)
    focuses: tuple[str, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Finding:
    """One fault. Two findings are equal if their first seven fields are, which the JSON report has too."""

    rule: str
    severity: Severity
    message: str
    # The key of the object at fault, or of its nearest owner that has a key.
    object: str | None = None
    # The IRI of the node at fault.
    focus: str | None = None
    file: str | None = None
    line: int | None = None
    _: KW_ONLY
    # The entry that accepts the finding.
    accepted: Accepted | None = field(default=None, compare=False)
    # What the engineer calls the object.
    name: str | None = field(default=None, compare=False, repr=False)
    # A digest of the place in the object and of the values at fault. See `fingerprint_of`.
    fingerprint: str | None = field(default=None, compare=False, repr=False)
    # What failed inside, if the finding only passes that on, as sh:node does.
    causes: tuple["Finding", ...] = field(default=(), compare=False, repr=False)
    # The rules whose findings this one is the likely cause of.
    explains: tuple[str, ...] = field(default=(), compare=False, repr=False)
    # The attribute that is missing only because of this fault, as after a misspelt name.
    accounts_for: str | None = field(default=None, compare=False, repr=False)
    # A sentence on one mistake that would give many findings like this one, such as a wrong unit.
    common_cause: str | None = field(default=None, compare=False, repr=False)
    # The checks that this fault keeps from running.
    blocks: tuple[Blocked, ...] = field(default=(), compare=False, repr=False)
    # For each of `blocks`, a digest of the data that the rule would have read. Empty if they name no object.
    blocked_digests: tuple[str, ...] = field(default=(), compare=False, repr=False)
    # A digest of the values that the faulty one was compared with, as far as the fingerprint lacks them.
    compared: str | None = field(default=None, compare=False, repr=False)
    # The entry that would accept the finding, if its context had not changed.
    reopened: Accepted | None = field(default=None, compare=False, repr=False)

    def __getstate__(self) -> "dict[str, Any]":
        """Returns all fields, and makes the deferred ones. `copy` and `pickle` thus give a finding with none left."""
        return {each.name: getattr(self, each.name) for each in fields(self)}


class _Deferred:
    """A field that is made when it is first read. Most reports show few messages and no digests."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, finding: Finding | None, _: type) -> object:
        # Python asks only as long as the finding has no value of its own.
        return finding and vars(finding).setdefault(self._name, vars(finding)["makers"][self._name]())


for _name in ("message", "fingerprint", "compared", "blocked_digests"):
    setattr(Finding, _name, _Deferred(_name))


def amended(finding: Finding, **changes: object) -> Finding:
    """Copies a finding with changes, and leaves its deferred fields unmade, which `replace` would not.

    A change that is a function defers that field: the function is called when the field is first read.
    """
    makers = {name: make for name, make in changes.items() if callable(make)}
    copy, state = object.__new__(Finding), vars(finding) | changes
    for name in makers:
        del state[name]
    vars(copy).update(state, makers=state.get("makers", {}) | makers)
    return copy


def with_sentence(finding: Finding, sentence: str) -> Finding:
    return amended(finding, message=lambda: f"{finding.message} {sentence}")


def digest_of(*facts: object) -> str:
    """A digest of texts, numbers and lists of them. Users keep digests, so what goes into one must never change."""
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]


def fingerprint_of(finding: Finding) -> str:
    """The digest that tells a finding from others of its rule and object. Failing that, one of its message."""
    return finding.fingerprint or digest_of(finding.message)


def identity_of(finding: Finding) -> str:
    """A digest that identifies the finding across runs, even if the finding moves to another line."""
    return digest_of(finding.rule, finding.object, fingerprint_of(finding))


def context_of(finding: Finding) -> set[str]:
    """The digests of the data that must stay as it is for an accepted finding to stay accepted."""
    return set(filter(None, (finding.compared, *finding.blocked_digests)))


@dataclass(frozen=True)
class SkippedShape:
    """A part of the shapes that was not run. `shape` is its IRI, or that of the nearest shape that has one."""

    shape: str | None
    rule: str
    reason: str
    file: str | None


@dataclass(frozen=True)
class Change:
    """One difference between two versions. For a changed object, the attribute with its old and new value."""

    kind: Literal["added", "removed", "changed"]
    object: str
    type: str
    attribute: str | None = None
    old: str | None = None
    new: str | None = None


@dataclass(frozen=True)
class Gap:
    """A value that a release demands and the data lacks. `attribute` is a path from the object with that key."""

    object: str
    name: str
    type: str
    attribute: str
    expected: str


def described(change: Change) -> str:
    old, new = ("(none)" if text is None else text or "''" for text in (change.old, change.new))
    detail = f": {change.attribute} {old} -> {new}" if change.attribute else ""
    return f"{change.kind:<7} {change.type} {change.object}{detail}"


def place_of(finding: Finding) -> tuple[str, int, str, str]:
    return finding.file or "", finding.line or 0, finding.rule, finding.focus or ""


def reading_order(finding: Finding) -> tuple[str, int, str, str, str]:
    return *place_of(finding), finding.message


def check_fail_on(level: str) -> None:
    if level not in get_args(FailOn):
        raise TccsError(f"fail_on is '{level}'; it must be one of {', '.join(get_args(FailOn))}")


def fails(findings: Iterable[Finding], level: FailOn) -> bool:
    failing = () if level == "never" else SEVERITIES[: SEVERITIES.index(level) + 1]
    return any(finding.severity in failing and not finding.accepted for finding in findings)


def has_violation(findings: Iterable[Finding]) -> bool:
    return fails(findings, "violation")
