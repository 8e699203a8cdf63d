"""A whole run by area: read every document into the ledger, then check each area with what lies around it."""

import json
import logging
import os
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path

from tccs_rdf.areas import batches, cache, reach
from tccs_rdf.areas.batches import AreaGroup
from tccs_rdf.areas.checking import check_areas
from tccs_rdf.areas.database import database
from tccs_rdf.areas.intake import Intake, take_in
from tccs_rdf.areas.ledger import Ledger
from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.areas.results import OF_THE_NETWORK, Results
from tccs_rdf.areas.setup import Setup
from tccs_rdf.areas.workers import Workers, workers
from tccs_rdf.data.fill.usage import Usage, check_all_used
from tccs_rdf.data.lift.triples import Position
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input, no_data
from tccs_rdf.data.read.inputs import find_data
from tccs_rdf.data.target.load import destination
from tccs_rdf.errors import Note, TccsError, collected_notes, counted, log
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.files.prepared import pickled
from tccs_rdf.findings import Blocked, Finding, SkippedShape, Unchecked
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.progress import showing, with_progress
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.sparql.algebra import IllFormedError
from tccs_rdf.rdf.sparql.tokens import varying_calls
from tccs_rdf.rdf.terms import Triple, text_of
from tccs_rdf.validation.catalogue import Rule
from tccs_rdf.validation.causes import merged
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.remedies import with_remedy
from tccs_rdf.validation.run import is_reported, load_shapes, rules_checked
from tccs_rdf.validation.unchecked import unchecked_of
from tccs_rdf.validation.unknown_terms import warn_of_unknown_terms

_MOST_NOTES = 10


@dataclass
class Areas:
    """What a run has found."""

    findings: Iterable[Finding]
    triples: Collection[Triple]
    vocabulary: Vocabulary
    rules: Mapping[str, Rule]
    objects: int
    first_file: str
    ill_typed: list[tuple[Position, str]] = field(default_factory=list)
    geometries: int = 0
    skipped: list[SkippedShape] = field(default_factory=list)
    ignored: Counter[str] = field(default_factory=Counter)
    unchecked: list[Unchecked] = field(default_factory=list)


@contextmanager
def run_by_area(
    inputs: Sequence[Input],
    options: InputOptions,
    areas: AreaOptions,
    checks: Checks | None,
    wants_triples: bool,
    geometry: bool,
    output: Path | None,
) -> Iterator[Areas]:
    """Runs a job by area. Its findings and triples can be read until the block ends. The caller writes `output`."""
    # A cache may later serve a run that has accepted findings.
    if checks and (checks.accepted or areas.cache):
        checks = replace(checks, wants_contexts=True)
    setup, shapes = _setup(options, (), checks, wants_triples, geometry)
    if setup.own_shapes:
        log.warning(
            "by area, a shape sees only objects within four references; yours may look further, and miss faults"
        )
    paths = [given for given in inputs if isinstance(given, str | os.PathLike)]
    if not paths or len(paths) < len(inputs):
        raise TccsError("by area, the inputs are files and folders of XML or JSON; a graph is whole already")
    sources = find_data(paths)
    kept = cache.Cache(Path(areas.cache), paths, setup) if areas.cache and _can_be_kept(setup) else None
    with database(kept.restore if kept else None) as (db, file):
        ledger = Ledger(db)
        stored = Results(db, ledger, options.answers)
        with showing(), workers(areas) as pool:
            intake = take_in(sources, pickled(setup), ledger, pool)
            if not intake.objects:
                raise no_data(paths)
            protect_inputs([output])
            if options.releases.target_for(intake.releases) != setup.target:
                with collected_notes():
                    setup, shapes = _setup(options, intake.releases, checks, wants_triples, geometry)
            to = destination(options, intake.releases)
            vocabulary = setup.vocabulary(to.target)
            if shapes and checks and (checks.shapes or checks.also_shapes):
                warn_of_unknown_terms(shapes, vocabulary, None)
            for name in intake.releases - {to.target}:
                log.info("converted from release %s to %s", name, to.target)
            ledger.reach = reach.metres_along_the_track(setup.shapes_in_use)
            groups, has_checked = _check(ledger, stored, pool, setup, intake, kept is not None)
        if kept and (has_checked or ledger.has_changed):
            db.commit()
            kept.save(file)
        rules = rules_checked(shapes, checks, vocabulary) if shapes and checks else {}
        found = Areas(stored.findings, stored.triples, vocabulary, rules, intake.objects, sources[0].name)
        beyond = reach.out_of_sight(shapes, len(groups)) if shapes and setup.own_shapes else ()
        check_all_used(to.answers, _sum_up(found, stored, groups, intake, checks, beyond))
        yield found


def _setup(
    options: InputOptions,
    present: Collection[str],
    checks: Checks | None,
    wants_triples: bool,
    geometry: bool,
) -> tuple[Setup, Index | None]:
    """Returns the setup for input of the releases `present`, and the shapes that it checks."""
    target = options.releases.target_for(present)
    vocabulary = options.releases.vocabulary(target)
    shapes = load_shapes(vocabulary, checks) if checks else None
    # A package that is given as shapes keeps the constraints that a model cannot hold.
    is_shaped = any(package.form == "shapes" for package in vocabulary.model.packages.values())
    own_shapes = (
        shapes.triples if shapes and checks and (checks.shapes or checks.also_shapes or is_shaped) else None
    )
    # What a project has decided of its findings is applied later, so a change in it leaves a cache as it is.
    bare = checks and replace(checks, accepted=None, severity={}, origin=None, accepting=())
    return Setup(options, bare, target, own_shapes, wants_triples, geometry), shapes


def _can_be_kept(setup: Setup) -> bool:
    for query in (value for _, p, value in setup.own_shapes or () if p in (SH.select, SH.ask, SH.construct)):
        # A query that cannot be read is never run.
        with suppress(IllFormedError):
            for name in varying_calls(text_of(query)):
                log.warning(
                    "the cache is not used, since a shape calls %s(), which gives another value each time",
                    name,
                )
                return False
    return True


def _check(
    ledger: Ledger, stored: Results, pool: Workers, setup: Setup, intake: Intake, is_kept: bool
) -> tuple[list[AreaGroup], bool]:
    """Checks the areas that have no result yet. Returns all groups of areas, and whether any had to be checked."""
    touched, sizes = ledger.link(), ledger.sizes()
    # Only then is an area's result known to be the same in any batch. A cache cannot tell apart by area the
    # triples, the answers that were used, or the notes on a change of release.
    is_independent = (
        not (setup.own_shapes or intake.has_loose_paths)
        and not (setup.checks and setup.checks.engine != "fast")
        and not (is_kept and (setup.wants_triples or not setup.destination.is_reached(intake.releases)))
    )
    # Otherwise a batch has one result, and the batches are the same for any number of workers.
    groups: list[AreaGroup] = (
        [(area,) for area in sizes]
        if is_independent
        else batches.of_neighbours(sizes, sizes, ledger.neighbours)
    )
    circumstances = json.dumps(
        (is_kept and cache.digest_of_setup(setup), sorted(intake.packages), is_independent)
    )
    due = stored.unchecked(groups, touched, circumstances)
    if is_kept:
        known = f"{len(sizes) - sum(map(len, due)):,}"
        log.info("the cache has the results for %s of %s", known, counted(len(sizes), "area"))
    some = (
        batches.of_neighbours([a for (a,) in due], sizes, ledger.neighbours, pool.count)
        if is_independent
        else due
    )
    packed = pickled(setup)
    tasks = ((packed, *ledger.aspects(areas), intake.packages, is_kept and is_independent) for areas in some)
    for results in with_progress(pool.map(check_areas, tasks), "checking batches of areas", len(some)):
        for areas, checked in results:
            together = [(area,) for area in areas] if is_independent else [areas]
            stored.add(checked, together, is_kept)
    return groups, bool(due)


def _sum_up(
    areas: Areas,
    stored: Results,
    groups: Sequence[AreaGroup],
    intake: Intake,
    checks: Checks | None,
    out_of_sight: Iterable[Blocked],
) -> Usage:
    usage, notes = Usage(), list(intake.notes)
    needs: dict[str, set[Finding]] = defaultdict(set)
    for checked in stored.summaries(groups):
        usage.add(checked.usage)
        for package, some in checked.needs.items():
            needs[package].update(some)
        areas.skipped += [shape for shape in checked.skipped if shape not in areas.skipped]
        areas.geometries += checked.geometries
        areas.ill_typed += checked.ill_typed
        notes += checked.notes
    areas.ill_typed.sort(key=lambda found: (found[0][0] or "", found[0][1] or 0))
    _log(notes)
    of_containers = [with_remedy(finding) for finding in intake.findings if is_reported(finding, checks)]
    stored.findings.add([*of_containers, *(merged(p, some) for p, some in needs.items())], OF_THE_NETWORK)
    stored.triples.add(intake.triples, OF_THE_NETWORK)
    if checks:
        unblamed = chain(
            out_of_sight,
            chain.from_iterable(checked.unblamed for checked in stored.summaries(groups)),
        )
        areas.unchecked = unchecked_of(stored.findings, unblamed, checks.ignore)
    areas.ignored = stored.findings.ignore(checks.ignore if checks else ())
    return usage


def _log(notes: Iterable[Note]) -> None:
    """Logs each note once, and only the first few infos, since thousands of files may each say they were upgraded."""
    said: set[Note] = set()
    for level, message in notes:
        if (level, message) not in said and (level > logging.INFO or len(said) < _MOST_NOTES):
            said.add((level, message))
            log.log(level, "%s", message)
