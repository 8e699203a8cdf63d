"""A whole run by area: read every document into the ledger, then check each area with what lies around it."""

import logging
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from tccs_rdf.areas.checking import check_areas
from tccs_rdf.areas.ledger import Ledger
from tccs_rdf.areas.reading import Read, read_document
from tccs_rdf.areas.setup import Setup
from tccs_rdf.areas.splitting import Document, XmlSplitter, json_documents, text_blocks
from tccs_rdf.areas.workers import Workers, with_progress, workers
from tccs_rdf.data.lift.identity import checked_base
from tccs_rdf.data.lift.triples import Position
from tccs_rdf.data.read.documents import no_data, rdf_data
from tccs_rdf.data.read.own_reports import pass_over, starts_as_report
from tccs_rdf.errors import Note, TccsError, collected_notes, log
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.files.paths import find_sources
from tccs_rdf.files.sources import PathLike, Source, is_repeat
from tccs_rdf.findings import Finding
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.files import DATA_SUFFIXES, syntax_of
from tccs_rdf.validation.causes import missing_package
from tccs_rdf.validation.run import Checks, is_reported, load_shapes, log_ignored, rules_checked

# A larger file is split into its areas as it is read.
_LARGE = 2**20
_MOST_NOTES = 10


@dataclass
class Network:
    ledger: Ledger
    ill_typed: list[tuple[Position, str]] = field(default_factory=list)
    rules: Collection[str] = ()
    objects: int = 0


@dataclass(frozen=True)
class Job:
    vocabulary: Vocabulary
    base: str
    release: str | None
    checks: Checks | None
    wants_triples: bool
    jobs: int
    scheduler: str | None


@contextmanager
def run_by_area(inputs: Sequence[PathLike], job: Job, output: Path | None = None) -> Iterator[Network]:
    """The ledger's findings and triples can be read until the block ends."""
    checks, is_own_model = job.checks, bool(job.vocabulary.model.given)
    shapes = load_shapes(job.vocabulary, checks) if checks else None
    is_own_shapes = bool(checks and (checks.shapes or checks.also_shapes))
    if is_own_shapes:
        log.warning(
            "by area, a shape sees only objects within three references; yours may look further, and miss faults"
        )
    setup = Setup(
        job.vocabulary if is_own_model else None,
        list(shapes.triples) if shapes and is_own_shapes else None,
        checked_base(job.base),
        job.release,
        checks,
        job.wants_triples,
    )
    sources = find_sources(inputs, DATA_SUFFIXES)
    try:
        with (
            TemporaryDirectory(prefix="tccs-rdf-") as folder,
            closing(Ledger(Path(folder, "ledger"))) as ledger,
        ):
            network = Network(ledger, rules=rules_checked(shapes, checks) if shapes and checks else ())
            with workers(job.jobs, job.scheduler) as pool:
                run = _Run(network, setup.packed(), pool)
                run.read(sources)
                if not network.objects:
                    raise no_data(inputs)
                protect_inputs([output])
                run.check(checks)
            yield network
    except sqlite3.OperationalError as error:
        raise TccsError(f"the temporary index failed: {error}; TMPDIR sets its place") from error


class _Run:
    def __init__(self, network: Network, packed: bytes, pool: Workers) -> None:
        self._network = network
        self._ledger = network.ledger
        self._packed = packed
        self._pool = pool
        self._packages: set[str] = set()
        self._of_containers: list[Finding] = []
        self._notes: dict[Note, None] = {}

    def read(self, sources: list[Source]) -> None:
        seen: dict[str, str] = {}
        tasks = (
            (self._packed, *document, None) for source in sources for document in _documents(source, seen)
        )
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
                again = enumerate(document for source in sources for document in _documents(source, seen))
                retasks = (
                    (self._packed, *d, self._ledger.lengths(waiting[n])) for n, d in again if n in waiting
                )
                reads = with_progress(
                    self._pool.map(read_document, retasks), "upgrading document", len(waiting)
                )
                for read in reads:
                    self._keep(read)

    def _keep(self, read: Read) -> None:
        for aspect in read.aspects:
            self._ledger.add(aspect)
        self._packages |= read.packages
        self._of_containers += read.findings
        self._network.objects += read.objects
        self._ledger.add_triples(read.container_triples)
        self._note(read.notes)

    def _note(self, notes: list[Note]) -> None:
        """Thousands of files would each say that they were upgraded."""
        for note in notes:
            if note[0] > logging.INFO or len(self._notes) < _MOST_NOTES:
                self._notes[note] = None

    def check(self, checks: Checks | None) -> None:
        batches = self._ledger.batches()
        tasks = ((self._packed, *self._ledger.aspects(areas), self._packages) for areas in batches)
        stored = self._ledger.findings
        stored.add(finding for finding in self._of_containers if is_reported(finding, checks))
        needs: dict[str, set[Finding]] = defaultdict(set)
        for checked in with_progress(
            self._pool.map(check_areas, tasks), "checking batch of areas", len(batches)
        ):
            stored.add(checked.findings)
            for package, findings in checked.needs.items():
                needs[package].update(findings)
            self._network.ill_typed += checked.ill_typed
            self._ledger.add_triples(checked.triples)
            self._note(checked.notes)
        for level, message in self._notes:
            log.log(level, "%s", message)
        stored.add(missing_package(p, some) for p, some in needs.items())
        log_ignored(stored.drop(checks.ignore if checks else ()))


def _documents(source: Source, seen: dict[str, str]) -> Iterator[tuple[Document, str]]:
    is_large = source.can_be_read_twice and source.size(_LARGE) > _LARGE
    content, blocks = None if is_large else source.read(), text_blocks(source)
    head = content.text if content else next(blocks)
    syntax = syntax_of(source, head)
    if starts_as_report(head):
        pass_over(source)
    elif syntax not in ("xml", "json"):
        if "ValidationReport" not in head or rdf_data(source, (content or source.read()).text, syntax):
            raise TccsError("RDF cannot be read by area; convert it to XML or JSON first", source.name)
    elif is_repeat(source.name, content.sha256 if content else source.sha256(), seen):
        return
    elif content:
        yield Document(source.name, head), syntax
    else:
        whole = chain([head], blocks)
        split = (
            XmlSplitter(source.name).documents(whole)
            if syntax == "xml"
            else json_documents(source.name, whole)
        )
        yield from ((document, syntax) for document in split)
