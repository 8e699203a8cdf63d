"""Findings counted by rule, in the order in which an engineer should read them, and the verdict."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from tccs_rdf.errors import counted
from tccs_rdf.findings import SEVERITIES, Finding, Severity
from tccs_rdf.report.content import ReportContent
from tccs_rdf.validation.review import why_accepted
from tccs_rdf.validation.unchecked_words import total_of

# A group's severity and rule, whether it is accepted, and its cause.
_Key = tuple[Severity, str, bool, str | None]
# The group for a cause, by that cause and whether its findings are accepted.
Causes = Mapping[tuple[str | None, bool], _Key]
NO_CAUSES: Causes = {}
_FEWEST_OF_A_CAUSE = 3


@dataclass
class RuleGroup:
    severity: Severity
    rule: str
    is_accepted: bool
    # The one mistake that all its findings follow from, if they are grouped by that.
    cause: str | None = None
    count: int = 0
    kept: list[Finding] = field(default_factory=list)
    has_causes: bool = False
    # The rules whose findings it is the likely cause of.
    explains: set[str] = field(default_factory=set)
    # How many of its findings name each common cause. A note that explains other findings does not count.
    named_causes: Counter[str] = field(default_factory=Counter)
    # How many were accepted for each.
    reasons: Counter[str] = field(default_factory=Counter)

    def holds(self, finding: Finding, causes: Causes) -> bool:
        return _key(finding, causes) == (self.severity, self.rule, self.is_accepted, self.cause)


def common_causes(groups: Iterable[RuleGroup]) -> Causes:
    """The causes that several findings of one of these groups name."""
    return {
        (cause, group.is_accepted): (group.severity, group.rule, group.is_accepted, cause)
        for group in groups
        for cause, count in group.named_causes.items()
        if count >= _FEWEST_OF_A_CAUSE
    }


def _key(finding: Finding, causes: Causes) -> _Key:
    is_accepted = finding.accepted is not None
    return causes.get(
        (finding.common_cause, is_accepted), (finding.severity, finding.rule, is_accepted, None)
    )


def by_rule(
    findings: Iterable[Finding], keep: int | None = None, causes: Causes = NO_CAUSES
) -> list[RuleGroup]:
    """Groups the findings: open before accepted, violations first, rare ones first, but a cause before its effects.

    Each group keeps its first `keep` findings. The findings of each of the `causes` are a group of their own.
    """
    groups: dict[_Key, RuleGroup] = {}
    for finding in findings:
        key = _key(finding, causes)
        group = groups[key] = groups.get(key) or RuleGroup(*key)
        group.count += 1
        group.has_causes |= bool(finding.causes)
        group.explains.update(() if group.cause else finding.explains)
        if finding.common_cause and not finding.explains:
            group.named_causes[finding.common_cause] += 1
        if finding.accepted:
            group.reasons[why_accepted(finding.accepted)] += 1
        if keep is None or group.count <= keep:
            group.kept.append(finding)

    def rank(group: RuleGroup) -> tuple[bool, int, int, str]:
        return group.is_accepted, SEVERITIES.index(group.severity), group.count, group.rule

    def place(group: RuleGroup) -> tuple[object, ...]:
        effects = (
            g for g in groups.values() if g.rule in group.explains and g.is_accepted == group.is_accepted
        )
        return min(map(rank, (group, *effects))), not group.explains, rank(group)

    return sorted(groups.values(), key=place)


def as_a_list(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Yields the findings without groups: likely causes, then the other open ones, then the accepted ones."""

    def turn(finding: Finding) -> int:
        return 2 if finding.accepted else 0 if finding.explains else 1

    for wanted in sorted(set(map(turn, findings))):
        yield from (finding for finding in findings if turn(finding) == wanted)


def verdict(groups: Iterable[RuleGroup], content: ReportContent, subject: str = "data") -> str:
    skipped, unchecked = content.skipped, content.unchecked
    still_open, accepted = Counter[Severity](), Counter[Severity]()
    for group in groups:
        (accepted if group.is_accepted else still_open)[group.severity] += group.count
    conforms = "conforms to the shapes that were run" if skipped else "conforms"
    if accepted["violation"]:
        conforms += ", apart from what is accepted"
    elif unchecked and not skipped:
        conforms += ", as far as it was checked"
    tally = _tally(still_open) or ("no open findings" if accepted else "no findings")
    rest = f" Accepted: {_tally(accepted)}." if accepted else ""
    left_out = [f"{counted(len(skipped), 'piece')} of the shapes"] if skipped else []
    left_out += [total_of(unchecked)] if unchecked else []
    rest += f" Not checked: {', and '.join(left_out)}." if left_out else ""
    if still_open["violation"]:
        conforms = "does not conform"
    elif still_open["warning"] and content.review.fail_on == "warning":
        conforms = "fails the check, since --fail-on is warning"
    return f"The {subject} {conforms}: {tally}.{rest}"


def _tally(counts: Counter[Severity]) -> str:
    return ", ".join(counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])
