"""Findings recorded as looked at, each with a reason and a date."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.files.controls import printable
from tccs_rdf.files.output import write
from tccs_rdf.files.overwriting import forget_input, one_job
from tccs_rdf.findings import Accepted, Finding, context_of, fingerprint_of
from tccs_rdf.jobs.processing import processed
from tccs_rdf.options import Names, PathLike, Paths, gathered, listed
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.validation.accepted_file import read_accepted
from tccs_rdf.validation.checks import Checks, Engine
from tccs_rdf.validation.unchecked_words import sentence_of


def accept(
    *inputs: Input,
    accepted: PathLike,
    reason: str | None = None,
    rule: Names = (),
    object: Names = (),
    prune: bool = False,
    shapes: Paths = (),
    also_shapes: Paths = (),
    ignore: Names = (),
    skip_bad_shapes: bool = False,
    engine: Engine = "fast",
    by_area: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    cache: PathLike | None = None,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> tuple[Accepted, ...]:
    """Records open findings as looked at, and returns the new entries.

    Args:
        accepted, reason: The TOML file to add the findings to, and why they may stay.
        rule, object: Only the findings of these rules, and of the objects with these keys or names.
        prune: Whether to remove the entries that no longer occur.
        inputs, shapes, also_shapes, ignore, skip_bad_shapes, engine: As for `validate`.
        by_area, jobs, scheduler, cache: As for `validate`.
        base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    options, checks = gathered(InputOptions, locals()), gathered(Checks, locals())
    areas = gathered(AreaOptions, locals())
    with one_job():
        return run(inputs, options, areas, checks, reason, listed(rule), listed(object), prune)


def run(
    inputs: Sequence[Input],
    options: InputOptions,
    areas: AreaOptions,
    checks: Checks,
    reason: str | None,
    rules: Collection[str],
    objects: Collection[str],
    prune: bool,
) -> tuple[Accepted, ...]:
    path = Path(checks.accepted or "-")
    if str(path) == "-" or (path.exists() and not path.is_file()):
        raise TccsError("name the file that keeps the accepted findings, with --accepted")
    if not (reason or "").strip() and not (prune and reason is None):
        raise TccsError("say with --reason why the findings may stay")
    before = read_accepted(path, may_be_new=True)
    checks = replace(checks, accepted=path if path.exists() else None, severity={}, accepting=tuple(rules))
    with processed(inputs, options, areas, checks, wants_triples=False) as done:
        chosen = _chosen(done.findings, rules, objects) if reason else ()
        added, renewed = [], set()
        for finding in (finding for finding in chosen if not finding.accepted):
            added.append(_entry(finding, reason or ""))
            renewed.add(finding.reopened)
        contexts = {
            f.accepted: _context(f) for f in done.findings if f.accepted and f.accepted.context is None
        }
        if prune and done.review.hidden_by:
            log.warning("no entry is removed, since its fault may lie in what was not read or not checked")
            prune = False
        removed = {
            entry
            for entry in done.review.stale
            if prune and _is_among([entry.rule], rules) and _is_among([entry.object], objects)
        }
        still_open = sum(not finding.accepted for finding in done.findings) - len(added)
    if read_accepted(path, may_be_new=True) != before:
        raise TccsError("was changed while the data was checked, and is left as it is; try again", str(path))
    if added or removed or contexts or not before.toml.data:
        forget_input(path)
        write(before.text_with(added, {*removed, *filter(None, renewed)}, contexts), path)
    if contexts:
        log.info("%s: recorded the related data of %s", path, counted(len(contexts), "earlier finding"))
    pruned = f" and removed {len(removed):,} that no longer occur" if prune else ""
    log.info("%s: added %s%s; %s still open", path, counted(len(added), "finding"), pruned, f"{still_open:,}")
    accepted_rules = {entry.rule for entry in (*before.entries, *added)}
    for entry in (entry for entry in done.unchecked if entry.blocked_by in accepted_rules):
        log.warning("checks stay off. %s", sentence_of(entry))
    return tuple(added)


def _chosen(
    findings: Iterable[Finding], rules: Collection[str], objects: Collection[str]
) -> Iterator[Finding]:
    met: set[str | None] = set()

    def fits(finding: Finding) -> bool:
        called = [finding.object, finding.name]
        if is_chosen := _is_among([finding.rule], rules) and _is_among(called, objects):
            met.update(called, [finding.rule])
        return is_chosen

    # A report shows a finding that only passes faults on as those faults, so it goes with them.
    yield from (f for f in findings if fits(f) or (f.causes and all(map(fits, f.causes))))
    unmet = ", ".join(f"'{name}'" for name in (*rules, *objects) if name not in met)
    if unmet and not met:
        raise TccsError(f"no finding fits {unmet}, so nothing is accepted")
    if unmet:
        log.warning("no finding fits %s", unmet)


def _is_among(called: Iterable[str | None], wanted: Collection[str]) -> bool:
    return not wanted or any(name in wanted for name in called)


def _entry(finding: Finding, reason: str) -> Accepted:
    # A reviewer must see what the file holds, so no character may hide or turn round the rest.
    message, reason = (
        printable(text).encode(errors="backslashreplace").decode()
        for text in (finding.message, " ".join(reason.split()))
    )
    first = finding.reopened or Accepted(
        finding.rule, finding.severity, finding.object, message, reason, date.today(), fingerprint_of(finding)
    )
    return replace(first, reason=reason, date=date.today(), line=None, context=_context(finding))


def _context(finding: Finding) -> str:
    return " ".join(sorted(context_of(finding)))
