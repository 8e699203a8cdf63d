"""The report for a person at a terminal: grouped by rule, so that a frequent fault cannot bury a rare one."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from tccs_rdf.errors import counted, first_few, place
from tccs_rdf.findings import SEVERITIES, Finding, Severity, SkippedShape, causes_of
from tccs_rdf.report.folding import folded

SHOWN = 5
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """A user's text cannot move the cursor or start a line of its own."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


@dataclass
class Group:
    severity: Severity
    rule: str
    count: int = 0
    kept: list[Finding] = field(default_factory=list)
    has_causes: bool = False


def by_rule(findings: Iterable[Finding], keep: int | None = None) -> list[Group]:
    """Violations first, and among them the rare ones. Each group keeps its first `keep` findings."""
    groups: dict[tuple[Severity, str], Group] = {}
    for finding in findings:
        key = finding.severity, finding.rule
        group = groups[key] = groups.get(key) or Group(*key)
        group.count += 1
        group.has_causes |= bool(causes_of(finding))
        if keep is None or group.count <= keep:
            group.kept.append(finding)
    return sorted(
        groups.values(), key=lambda group: (SEVERITIES.index(group.severity), group.count, group.rule)
    )


def verdict(groups: Iterable[Group], subject: str = "data", skipped: Sequence[SkippedShape] = ()) -> str:
    counts = Counter[Severity]()
    for group in groups:
        counts[group.severity] += group.count
    tally = ", ".join(counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])
    conforms = "conforms to the shapes that were run" if skipped else "conforms"
    rest = f" Not checked: {counted(len(skipped), 'part')} of the shapes." if skipped else ""
    return f"The {subject} {'does not conform' if counts['violation'] else conforms}: {tally or 'no findings'}.{rest}"


def text_report(
    findings: Iterable[Finding],
    shown: int | None = SHOWN,
    subject: str = "data",
    skipped: Sequence[SkippedShape] = (),
) -> Iterator[str]:
    # Findings that wait on disk are read again for each rule, so that they are never all in memory.
    rereads = shown is None and not isinstance(findings, Sequence)
    groups = totals = by_rule(findings, 0 if rereads else shown)
    owners: dict[Finding, list[Finding]] = {}
    if any(group.has_causes for group in totals):
        causes, owners = folded(findings)
        groups, rereads = by_rule(causes, shown), False
    for group in groups:
        listed = (f for f in findings if (f.severity, f.rule) == (group.severity, group.rule))
        for finding in listed if rereads else group.kept:
            yield f"{_head(finding, finding.message)}\n  {printable(finding.message)}\n"
            yield from _following(owners.get(finding, ()), shown is None)
        if not rereads and (more := group.count - len(group.kept)):
            yield f"... and {more:,} more of {group.rule} (--all lists them)\n"
        yield "\n"
    if skipped:
        yield "Left out, and so not checked\n"
        yield from (f"  {printable(f'{s.file}: {s.reason}' if s.file else s.reason)}\n" for s in skipped)
        yield "\n"
    if totals:
        yield "Summary\n"
    for group in totals:
        yield f"{group.count:>7,}  {group.severity:<9}  {group.rule}\n"
    yield verdict(totals, subject, skipped) + "\n"


def _head(finding: Finding, said: str) -> str:
    """With the object's key, unless that is in what is `said` below."""
    key = f"[{finding.object}]" if finding.object and finding.object not in said else ""
    return printable(
        "  ".join(filter(None, (place(finding.file, finding.line), finding.severity, finding.rule, key)))
    )


def _following(owners: Sequence[Finding], lists_all: bool) -> Iterator[str]:
    if owners:
        rules = first_few(list(dict.fromkeys(owner.rule for owner in owners)))
        yield f"  This causes {counted(len(owners), 'finding')} on what holds it{':' if lists_all else f': {rules}'}\n"
    for owner in owners if lists_all else ():
        yield f"    {_head(owner, '')}{'' if owner.object else f'  [{printable(str(owner.focus))}]'}\n"
