"""A whole run by area: read every document into the ledger, then check each area with what lies around it."""

import logging
import os
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from tccs_rdf.areas.checking import check_areas
from tccs_rdf.areas.documents import documents_in
from tccs_rdf.areas.ledger import Ledger
from tccs_rdf.areas.reading import Read, read_document
from tccs_rdf.areas.setup import Setup
from tccs_rdf.areas.workers import Workers, with_progress, workers
from tccs_rdf.areas.workplace import Workplace
from tccs_rdf.data.fill.filling import Usage, check_all_used
from tccs_rdf.data.lift.base import checked_base
from tccs_rdf.data.lift.triples import Position
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input, no_data
from tccs_rdf.data.target.bring import Destination
from tccs_rdf.data.target.load import destination
from tccs_rdf.errors import Note, TccsError, collected_notes, log
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.files.paths import find_sources
from tccs_rdf.files.sources import Source
from tccs_rdf.findings import Finding, SkippedShape
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.files import DATA_SUFFIXES
from tccs_rdf.validation.catalogue import Rule
from tccs_rdf.validation.causes import missing_package
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.run import is_reported, load_shapes, log_ignored, rules_checked

_MOST_NOTES = 10


@dataclass
class Areas:
    """What a run has found."""

    ledger: Ledger
    vocabulary: Vocabulary
    ill_typed: list[tuple[Position, str]] = field(default_factory=list)
    rules: Mapping[str, Rule] = field(default_factory=dict)
    objects: int = 0
    geometries: int = 0
    skipped: list[SkippedShape] = field(default_factory=list)


@contextmanager
def run_by_area(
    inputs: Sequence[Input],
    options: InputOptions,
    where: Workplace,
    checks: Checks | None,
    wants_triples: bool,
    geometry: bool,
    output: Path | None,
) -> Iterator[Areas]:
    """The ledger's findings and triples can be read until the block ends. `output` is where the caller will write."""
    setup, rules = _setup(options, (), checks, wants_triples, geometry)
    if setup.own_shapes:
        log.warning(
            "by area, a shape sees only objects within four references; yours may look further, and miss faults"
        )
    paths = [given for given in inputs if isinstance(given, str | os.PathLike)]
    if not paths or len(paths) < len(inputs):
        raise TccsError("by area, the inputs are files and folders of XML or JSON; a graph is whole already")
    sources = find_sources(paths, DATA_SUFFIXES)
    try:
        with (
            TemporaryDirectory(prefix="tccs-rdf-") as folder,
            closing(Ledger(Path(folder, "ledger"))) as ledger,
        ):
            areas = Areas(ledger, options.vocabulary, rules=rules)
            with workers(where) as pool:
                run = _Run(areas, pool)
                present = run.read(sources, setup.packed())
                if not areas.objects:
                    raise no_data(paths)
                protect_inputs([output])
                if options.releases.target_for(present) != setup.destination.target:
                    with collected_notes():
                        setup, areas.rules = _setup(options, present, checks, wants_triples, geometry)
                to = destination(options, present)
                areas.vocabulary = setup.vocabulary(to.target)
                for name in present - {to.target}:
                    log.info("moved from release %s to %s", name, to.target)
                check_all_used(to.answers, run.check(setup.packed(), checks))
            yield areas
    except sqlite3.OperationalError as error:
        raise TccsError(f"the temporary index failed: {error}; TMPDIR sets its place") from error


def _setup(
    options: InputOptions,
    present: Collection[str],
    checks: Checks | None,
    wants_triples: bool,
    geometry: bool,
) -> tuple[Setup, Mapping[str, Rule]]:
    """For input of the releases `present`, with the rules that it checks."""
    to = Destination(options.releases, options.releases.target_for(present), options.answers)
    vocabulary = options.releases.vocabulary(to.target)
    shapes = load_shapes(vocabulary, checks) if checks else None
    own_shapes = shapes.triples if shapes and checks and (checks.shapes or checks.also_shapes) else None
    setup = Setup(
        to, checked_base(options.base), options.release, own_shapes, checks, wants_triples, geometry
    )
    return setup, rules_checked(shapes, checks, vocabulary) if shapes and checks else {}


class _Run:
    def __init__(self, areas: Areas, pool: Workers) -> None:
        self._areas = areas
        self._ledger = areas.ledger
        self._releases: set[str] = set()
        self._pool = pool
        self._packages: set[str] = set()
        self._of_containers: list[Finding] = []
        self._notes: dict[Note, None] = {}

    def read(self, sources: list[Source], packed: bytes) -> set[str]:
        """Gives the releases that they are read as."""
        seen: dict[str, str] = {}
        tasks = ((packed, *document, None) for source in sources for document in documents_in(source, seen))
        waiting = {}
        for number, read in enumerate(
            with_progress(self._pool.map(read_document, tasks), "reading document")
        ):
            self._ledger.add_lengths(read.lengths)
            if read.wanted_lengths is None:
                self._keep(read)
            else:
                waiting[number] = read.wanted_lengths
        if waiting:
            with collected_notes():
                seen.clear()
                again = enumerate(document for source in sources for document in documents_in(source, seen))
                retasks = ((packed, *d, self._ledger.lengths(waiting[n])) for n, d in again if n in waiting)
                reads = with_progress(
                    self._pool.map(read_document, retasks), "upgrading document", len(waiting)
                )
                for read in reads:
                    self._keep(read)
        return self._releases

    def _keep(self, read: Read) -> None:
        for aspect in read.aspects:
            self._ledger.add(aspect)
        self._packages |= read.packages
        self._releases |= read.releases
        self._of_containers += read.findings
        self._areas.objects += read.objects
        self._ledger.triples.add(read.container_triples)
        self._note(read.notes)

    def _note(self, notes: list[Note]) -> None:
        """Thousands of files would each say that they were upgraded."""
        for note in notes:
            if note[0] > logging.INFO or len(self._notes) < _MOST_NOTES:
                self._notes[note] = None

    def check(self, packed: bytes, checks: Checks | None) -> Usage:
        batches, usage = self._ledger.batches(), Usage()
        tasks = ((packed, *self._ledger.aspects(areas), self._packages) for areas in batches)
        stored = self._ledger.findings
        stored.add(finding for finding in self._of_containers if is_reported(finding, checks))
        needs: dict[str, set[Finding]] = defaultdict(set)
        for checked in with_progress(
            self._pool.map(check_areas, tasks), "checking batch of areas", len(batches)
        ):
            stored.add(checked.findings)
            usage.add(checked.usage)
            for package, findings in checked.needs.items():
                needs[package].update(findings)
            self._areas.skipped += [shape for shape in checked.skipped if shape not in self._areas.skipped]
            self._areas.geometries += checked.geometries
            self._areas.ill_typed += checked.ill_typed
            self._ledger.triples.add(checked.triples)
            self._note(checked.notes)
        for level, message in self._notes:
            log.log(level, "%s", message)
        stored.add(missing_package(p, some) for p, some in needs.items())
        log_ignored(stored.drop(checks.ignore if checks else ()))
        return usage
