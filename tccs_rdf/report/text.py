"""The report for a person at a terminal: grouped by rule, so that a frequent fault cannot bury a rare one."""

from collections.abc import Iterable, Iterator, Sequence

from tccs_rdf.errors import counted, first_few, place
from tccs_rdf.files.controls import printable
from tccs_rdf.findings import Finding, Unchecked
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.folding import folded
from tccs_rdf.report.groups import RuleGroup, by_rule, common_causes, verdict
from tccs_rdf.validation.review import Review, why_accepted
from tccs_rdf.validation.unchecked_words import what_is_unchecked

SHOWN = 5
# How many findings are shown of those that have one cause.
_EXAMPLES = 3
_STALE_SHOWN = 20
_UNCHECKED_SHOWN = 8


def text_report(content: ReportContent, shown: int | None = SHOWN, subject: str = "data") -> Iterator[str]:
    """Yields the report. What is accepted comes first, so that a terminal is left showing what is open."""
    findings, skipped, review = content.findings, content.skipped, content.review
    # Findings that wait on disk are read again for each rule, so that they are never all in memory.
    rereads = shown is None and not isinstance(findings, Sequence)
    totals = by_rule(findings, 0 if rereads else shown)
    common = common_causes(totals)
    listed = by_rule(findings, 0 if rereads else shown, common) if common else totals
    groups = [group for group in listed if not group.is_accepted]
    yield from _review(findings, totals, review, shown)
    owners: dict[Finding, list[Finding]] = {}
    if any(group.has_causes for group in groups):
        causes, owners = folded([finding for finding in findings if not finding.accepted])
        groups, rereads = by_rule(causes, shown, common), False
    for group in groups:
        kept = group.kept[: _EXAMPLES if group.cause and shown else None]
        if group.cause:
            yield f"{group.count:,} findings have one likely cause. {printable(group.cause)}\n"
        for finding in (f for f in findings if group.holds(f, common)) if rereads else kept:
            yield f"{_head(finding, finding.message)}\n  {printable(finding.message)}\n"
            yield from _following(owners.get(finding, ()), shown is None)
        if not rereads and (more := group.count - len(kept)):
            whose = "with this cause" if group.cause else f"of {group.rule}"
            yield f"... and {more:,} more {whose} (--all lists them)\n"
        yield "\n"
    if skipped:
        yield "Left out, and so not checked\n"
        yield from (f"  {printable(f'{s.file}: {s.reason}' if s.file else s.reason)}\n" for s in skipped)
        yield "\n"
    yield from _unchecked(content.unchecked, shown is None)
    if groups:
        yield "Summary\n"
    yield from (f"{_tally(group)}\n" for group in totals if not group.is_accepted)
    yield verdict(totals, content, subject) + "\n"


def _unchecked(entries: Sequence[Unchecked], lists_all: bool) -> Iterator[str]:
    if not entries:
        return
    yield "Not checked\n"
    listed = entries[: None if lists_all else _UNCHECKED_SHOWN]
    for entry in listed:
        yield f"  {entry.reason}\n    {printable(what_is_unchecked(entry, lists_all))}\n"
    if more := len(entries) - len(listed):
        yield f"  ... and {counted(more, 'more cause')} (--all lists them)\n"
    yield "\n"


def _review(
    findings: Iterable[Finding], totals: Sequence[RuleGroup], review: Review, shown: int | None
) -> Iterator[str]:
    for note in (review.config_note(), review.accepted_note(), review.unwatched_note()):
        if note:
            yield printable(note) + "\n"
    for group in totals:
        for reason, count in group.reasons.items():
            yield printable(f"{_tally(group, count)}  {reason}") + "\n"
    for finding in findings if shown is None and review.accepted else ():
        if finding.accepted:
            lines = _head(finding, finding.message), finding.message, why_accepted(finding.accepted)
            yield "\n  ".join(map(printable, lines)) + "\n"
    if note := review.stale_note():
        yield f"\n{printable(note)}\n"
        listed = review.stale[: None if shown is None else _STALE_SHOWN]
        yield from (f"  {printable(review.describe(entry))}\n" for entry in listed)
        if more := len(review.stale) - len(listed):
            yield f"  ... and {more:,} more (--all lists them)\n"
    if review.config_note() or review.accepted_file:
        yield "\n"


def _tally(group: RuleGroup, count: int = 0) -> str:
    return f"{count or group.count:>7,}  {group.severity:<9}  {group.rule}"


def _head(finding: Finding, said: str) -> str:
    """The first line of a finding, with the object's key unless that is in what is `said` below."""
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
