"""The report for a person at a terminal: grouped by rule, so that a frequent fault cannot bury a rare one."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from tccs_rdf.errors import counted, place
from tccs_rdf.findings import SEVERITIES, Finding, Severity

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


def by_rule(findings: Iterable[Finding], keep: int | None = None) -> list[Group]:
    """Violations first, and among them the rare ones. Each group keeps its first `keep` findings."""
    groups: dict[tuple[Severity, str], Group] = {}
    for finding in findings:
        key = finding.severity, finding.rule
        group = groups[key] = groups.get(key) or Group(*key)
        group.count += 1
        if keep is None or group.count <= keep:
            group.kept.append(finding)
    return sorted(
        groups.values(), key=lambda group: (SEVERITIES.index(group.severity), group.count, group.rule)
    )


def verdict(groups: Iterable[Group], subject: str = "data") -> str:
    counts = Counter[Severity]()
    for group in groups:
        counts[group.severity] += group.count
    tally = ", ".join(counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])
    return f"The {subject} {'does not conform' if counts['violation'] else 'conforms'}: {tally or 'no findings'}."


def text_report(
    findings: Iterable[Finding], shown: int | None = SHOWN, subject: str = "data"
) -> Iterator[str]:
    # Findings that wait on disk are read again for each rule, so that they are never all in memory.
    rereads = shown is None and not isinstance(findings, Sequence)
    groups = by_rule(findings, 0 if rereads else shown)
    for group in groups:
        listed = (f for f in findings if (f.severity, f.rule) == (group.severity, group.rule))
        for finding in listed if rereads else group.kept:
            key = finding.object if finding.object and finding.object not in finding.message else None
            head = (
                place(finding.file, finding.line),
                finding.severity,
                finding.rule,
                f"[{key}]" if key else "",
            )
            yield f"{printable('  '.join(filter(None, head)))}\n  {printable(finding.message)}\n"
        if not rereads and (more := group.count - len(group.kept)):
            yield f"... and {more:,} more of {group.rule} (--all lists them)\n"
        yield "\n"
    if groups:
        yield "Summary\n"
    for group in groups:
        yield f"{group.count:>7,}  {group.severity:<9}  {group.rule}\n"
    yield verdict(groups, subject) + "\n"
