"""What a check or a comparison found."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

Severity = Literal["violation", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("violation", "warning", "info")
FailOn = Literal["violation", "warning", "never"]


@dataclass(frozen=True)
class Finding:
    """One fault. `object` is the key of the object at fault, or of its nearest keyed owner."""

    rule: str
    severity: Severity
    message: str
    object: str | None = None
    focus: str | None = None
    file: str | None = None
    line: int | None = None


def with_causes(finding: Finding, message: str, causes: tuple[Finding, ...]) -> Finding:
    """For one that only passes on what failed inside, as sh:node does.

    The causes are no field, since programs count on the fields being those of the JSON report.
    """
    passing_on = replace(finding, message=message)
    vars(passing_on)["_causes"] = causes
    return passing_on


def causes_of(finding: Finding) -> tuple[Finding, ...]:
    return getattr(finding, "_causes", ())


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
    return any(finding.severity in failing for finding in findings)


def has_violation(findings: Iterable[Finding]) -> bool:
    return fails(findings, "violation")
