"""What a check or a comparison found."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple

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


class Details(NamedTuple):
    """What the toolkit knows of a finding beyond its fields."""

    # Of one that only passes on what failed inside, as sh:node does.
    causes: tuple["Finding", ...] = ()
    # The digest of the place in its object and of the values at fault.
    fingerprint: str | None = None
    # What the engineer calls its object.
    name: str | None = None
    # The rules whose findings it is the likely cause of.
    explains: tuple[str, ...] = ()
    accepted: Accepted | None = None


class _Detailed:
    # Neither a field nor in vars(): programs count on both being what the JSON report has.
    __slots__ = ("_details",)


@dataclass(frozen=True)
class Finding(_Detailed):
    """One fault. `object` is the key of the object at fault, or of its nearest keyed owner."""

    rule: str
    severity: Severity
    message: str
    object: str | None = None
    focus: str | None = None
    file: str | None = None
    line: int | None = None

    @property
    def accepted(self) -> Accepted | None:
        """The entry that accepts it."""
        return details_of(self).accepted

    def __reduce__(self) -> tuple[Any, ...]:
        return detailed, (vars(self), details_of(self))


_NO_DETAILS = Details()
# The same text as json.dumps gives, a little sooner.
_as_json = json.JSONEncoder(check_circular=False).encode


def details_of(finding: Finding) -> Details:
    return getattr(finding, "_details", _NO_DETAILS)


def revised(finding: Finding, **changes: Any) -> Finding:
    """With other fields or details. `dataclasses.replace` would drop the details."""
    fields = vars(finding) | {name: changes.pop(name) for name in changes.keys() & vars(finding).keys()}
    return detailed(fields, details_of(finding)._replace(**changes))


def detailed(fields: dict[str, Any], details: Details) -> Finding:
    # A frozen dataclass takes several times as long to set its fields one by one.
    finding = object.__new__(Finding)
    vars(finding).update(fields)
    object.__setattr__(finding, "_details", details)
    return finding


def causes_of(finding: Finding) -> tuple[Finding, ...]:
    return details_of(finding).causes


def digest_of(*facts: object) -> str:
    """Of texts, numbers and lists of them. Users keep these digests, so what goes into one must never change."""
    return hashlib.sha256(_as_json(facts).encode()).hexdigest()[:16]


def fingerprint_of(finding: Finding) -> str:
    """With its rule and object, this tells a finding from every other. Without facts, its words must do."""
    return details_of(finding).fingerprint or digest_of(finding.message)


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


def reading_order(finding: Finding) -> tuple[str, int, str, str, str]:
    return finding.file or "", finding.line or 0, finding.rule, finding.focus or "", finding.message


def fails(findings: Iterable[Finding], level: FailOn) -> bool:
    failing = () if level == "never" else SEVERITIES[: SEVERITIES.index(level) + 1]
    return any(finding.severity in failing and not finding.accepted for finding in findings)


def has_violation(findings: Iterable[Finding]) -> bool:
    return fails(findings, "violation")
