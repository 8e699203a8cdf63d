"""What a project has decided of its findings: other severities for some rules, and findings that are accepted."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from tccs_rdf.errors import counted, first_few, log, place
from tccs_rdf.findings import (
    SEVERITIES,
    Accepted,
    FailOn,
    Finding,
    Severity,
    SkippedShape,
    Unchecked,
    amended,
    context_of,
    fingerprint_of,
)
from tccs_rdf.validation import accepted_file
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.unchecked_words import rules_on_objects

_Key = tuple[str, Severity, str | None, str]
# The rules that report content which is not in the graph. Any accepted finding may lie in that content.
_UNREAD = {"unknown-attribute", "unexpected-content", "ambiguous-reference", "not-upgraded", "not-placed"}
# Those that report checks which did not run. A project that accepts or ignores one does without those checks.
_NOT_RUN = {"missing-package", "no-place", "rules-unchecked", "packets-unchecked", "dps-matrix-unchecked"}


@dataclass(frozen=True)
class Review:
    """What a report must say of a project's severities and accepted findings."""

    config: str | None = None
    severity: Mapping[str, Severity] = field(default_factory=dict)
    accepted_file: str | None = None
    # How many findings.
    accepted: int = 0
    stale: tuple[Accepted, ...] = ()
    # The rules whose findings show that the faults of the `stale` entries may only be hidden.
    hidden_by: tuple[str, ...] = ()
    fail_on: FailOn = "violation"
    # The entries that accept a finding, but have no context because version 0.2.0 wrote them.
    unwatched: int = 0

    def config_note(self) -> str:
        graded = ", ".join(f"{rule} is {severity}" for rule, severity in self.severity.items())
        notes = (
            self.config and f"Options are from {self.config}.",
            graded and f"Changed severities: {graded}.",
        )
        return " ".join(filter(None, notes))

    def accepted_note(self) -> str:
        return (
            f"{counted(self.accepted, 'finding')} accepted in {self.accepted_file}."
            if self.accepted_file
            else ""
        )

    def unwatched_note(self) -> str:
        if not self.unwatched:
            return ""
        return (
            f"{counted(self.unwatched, 'accepted finding')} from an earlier version could hide a change in related "
            "data. Run 'accept --prune' once to record that data."
        )

    def stale_note(self) -> str:
        count = len(self.stale)
        if self.hidden_by:
            return (
                f"{counted(count, 'accepted finding')} did not occur, but some content was not read or not checked "
                f"({first_few(self.hidden_by)}). 'accept --prune' removes nothing until that is mended."
            )
        subject = (
            "1 accepted finding no longer occurs"
            if count == 1
            else f"{count:,} accepted findings no longer occur"
        )
        return f"{subject}; 'accept --prune' removes such entries." if count else ""

    def describe(self, entry: Accepted) -> str:
        key = f"[{entry.object}]" if entry.object and entry.object not in entry.message else ""
        return "  ".join(
            filter(None, (place(self.accepted_file, entry.line), entry.rule, key, entry.message))
        )

    def notes(self) -> list[tuple[str, list[str]]]:
        """The notes for a report, each with the lines below it."""
        stale = list(map(self.describe, self.stale))
        notes = {
            self.config_note(): [],
            self.accepted_note(): [],
            self.unwatched_note(): [],
            self.stale_note(): stale,
        }
        return [(title, lines) for title, lines in notes.items() if title]

    def note_texts(self) -> list[str]:
        return ["\n".join((title, *lines)) for title, lines in self.notes()]


NO_REVIEW = Review()


def why_accepted(entry: Accepted) -> str:
    return f"accepted on {entry.date}: {entry.reason}"


class Reviewer:
    def __init__(self, checks: Checks) -> None:
        self._checks = checks
        self._file = accepted_file.read_accepted(Path(checks.accepted)) if checks.accepted else None
        self._entries: dict[_Key, list[Accepted]] = defaultdict(list)
        for entry in self._file.entries if self._file else ():
            self._entries[entry.rule, entry.severity, entry.object, entry.fingerprint].append(entry)

    def applied_to(self, findings: Iterable[Finding]) -> Iterable[Finding]:
        """The findings with the project's decisions applied. Findings that wait on disk stay there."""
        if not (self._entries or self._checks.severity):
            return findings
        return list(self.apply(findings)) if isinstance(findings, Sequence) else _Reviewed(self, findings)

    def apply(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        """Yields each finding with its entry and severity. An entry accepts one finding, not a second just like it."""
        used = Counter[_Key]()
        for finding in findings:
            key = finding.rule, finding.severity, finding.object, fingerprint_of(finding)
            entries, entry = self._entries.get(key, ()), None
            if used[key] < len(entries):
                entry = entries[used[key]]
                used[key] += 1
            severity = self._checks.severity.get(finding.rule)
            if entry and (changed := self._with_change(finding, entry, severity or finding.severity)):
                finding, entry, severity = changed, None, changed.severity
            if entry or severity or finding.causes:
                graded = partial(amended, accepted=entry, severity=severity or finding.severity)
                # What holds a new fault is open again, but the known faults beside that one are not.
                shown = (cause for cause in finding.causes if entry or not self._has_entry(cause))
                finding = graded(finding, causes=tuple(map(graded, shown)))
            yield finding

    def _with_change(self, finding: Finding, entry: Accepted, severity: Severity) -> Finding | None:
        """The finding with a sentence on what has changed since the entry accepted it, or None if nothing has.

        A change that could not be checked may be a fault of any kind, so the finding is then a violation.
        """
        if entry.context is None:
            return None
        known = {"", *entry.context.split()}
        blocks = zip(finding.blocks, finding.blocked_digests, strict=False)
        changed = [b for b, digest in blocks if digest not in known and b.rule not in self._checks.ignore]
        if changed:
            labels = sorted({blocked.label for blocked in changed})
            what = rules_on_objects(sorted({blocked.rule for blocked in changed}), labels, len(labels))
            change = f"data has changed that cannot be checked while this fault remains: {what}"
        elif (finding.compared or "") not in known:
            change = "a value that it was compared with has changed"
        else:
            return None
        message = f"{finding.message} This was accepted on {entry.date}, but {change}."
        return replace(
            finding, message=message, severity="violation" if changed else severity, reopened=entry
        )

    def _has_entry(self, cause: Finding) -> bool:
        """Whether an entry of any severity fits the cause, which has taken the severity of what holds it."""
        return any(
            (cause.rule, level, cause.object, fingerprint_of(cause)) in self._entries for level in SEVERITIES
        )

    def review(
        self,
        reviewed: Iterable[Finding],
        skipped: Sequence[SkippedShape],
        ignored: Collection[str],
        unchecked: Iterable[Unchecked],
    ) -> Review:
        """Returns what a report must say of the accepted findings. `ignored` are the rules of dropped findings."""
        checks = self._checks
        config = checks.origin.file if checks.origin else None
        if self._file is None:
            return Review(config, checks.severity)
        found, accepted, unwatched = set(), 0, 0
        for finding in reviewed:
            found.add(id(finding.accepted or finding.reopened))
            if finding.accepted:
                accepted += 1
                unwatched += finding.accepted.context is None and bool(context_of(finding))
        # What was not looked for may well be there still.
        not_run = {*checks.ignore, *(shape.rule for shape in skipped)}
        missing = [e for e in self._file.entries if id(e) not in found and e.rule not in not_run]
        stale = tuple(_checked(missing, unchecked))
        hidden_by = _hiding_rules(reviewed, ignored) if stale else ()
        review = Review(
            config, checks.severity, self._file.toml.file, accepted, stale, hidden_by, unwatched=unwatched
        )
        # The report may go to a file, and the exit code does not tell.
        log.info(
            "%s",
            " ".join(filter(None, (review.accepted_note(), review.unwatched_note(), review.stale_note()))),
        )
        return review


def _checked(entries: list[Accepted], unchecked: Iterable[Unchecked]) -> list[Accepted]:
    """The entries whose rule has checked their object, or has at least reported something else about it."""
    for blocked in unchecked:
        rules, keys = set(blocked.rules) - {blocked.blocked_by}, set(blocked.objects)
        names_all = 0 < len(blocked.objects) == blocked.count
        entries = [e for e in entries if e.rule not in rules or (names_all and e.object not in keys)]
    return entries


def _hiding_rules(reviewed: Iterable[Finding], ignored: Collection[str]) -> tuple[str, ...]:
    """The rules whose findings show that some content was not read or not checked."""
    found = (f.rule for f in reviewed if f.rule in _UNREAD or (f.rule in _NOT_RUN and not f.accepted))
    return tuple(sorted(_UNREAD.intersection(ignored).union(found)))


@dataclass(frozen=True)
class _Reviewed:
    reviewer: Reviewer
    findings: Iterable[Finding]

    def __iter__(self) -> Iterator[Finding]:
        return self.reviewer.apply(self.findings)
