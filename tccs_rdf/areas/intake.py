"""The first half of a run by area: every document into the ledger, unless it is there already."""

import hashlib
import json
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from tccs_rdf.areas.documents import documents_in
from tccs_rdf.areas.ledger import Ledger
from tccs_rdf.areas.reading import Read, read_document
from tccs_rdf.areas.splitting import Document
from tccs_rdf.areas.workers import Workers
from tccs_rdf.errors import Note, collected_notes
from tccs_rdf.files.sources import Source
from tccs_rdf.findings import Finding
from tccs_rdf.progress import with_progress
from tccs_rdf.rdf.terms import Triple

# A document with its number among those of all files, its syntax, and the lengths of edges if it needs them.
_Task = tuple[int, Document, str, Mapping[str, int | None] | None]


@dataclass
class Intake:
    """What the documents hold beside their areas."""

    releases: set[str] = field(default_factory=set)
    packages: set[str] = field(default_factory=set)
    objects: int = 0
    has_loose_paths: bool = False
    findings: list[Finding] = field(default_factory=list)
    triples: set[Triple] = field(default_factory=set)
    notes: list[Note] = field(default_factory=list)

    def add(self, read: Read) -> None:
        self.releases.update(read.releases)
        self.packages.update(read.packages)
        self.objects += read.objects
        self.has_loose_paths |= read.has_loose_paths
        self.findings += read.findings
        self.triples.update((s, p, o) for s, p, o in read.container_triples)
        self.notes += read.notes


def take_in(sources: list[Source], packed: bytes, ledger: Ledger, pool: Workers) -> Intake:
    intake, waiting, reading = Intake(), {}, _Reading(packed, ledger, pool)
    first: Iterator[_Task] = ((number, *document, None) for number, document in _documents(sources))
    for number, read in with_progress(reading.of(first), "reading documents"):
        ledger.add_lengths(read.lengths)
        if read.wanted_lengths is None:
            intake.add(read)
        else:
            waiting[number] = read.wanted_lengths
    if waiting:
        with collected_notes():
            again = ((n, *d, ledger.lengths(waiting[n])) for n, d in _documents(sources) if n in waiting)
            for _, read in with_progress(reading.of(again), "upgrading documents", len(waiting)):
                intake.add(read)
    return intake


def _documents(sources: list[Source]) -> Iterator[tuple[int, tuple[Document, str]]]:
    seen: dict[str, str] = {}
    return enumerate(document for source in sources for document in documents_in(source, seen))


class _Reading:
    def __init__(self, packed: bytes, ledger: Ledger, pool: Workers) -> None:
        self._packed = packed
        self._ledger = ledger
        self._pool = pool
        self._rank = 0

    def of(self, tasks: Iterable[_Task]) -> Iterator[tuple[int, Read]]:
        """Reads the documents that the ledger lacks, and yields what each task's document holds, in order."""
        # Each with whether a worker is to read it.
        begun: deque[tuple[int, bytes, bool]] = deque()

        def unknown() -> Iterator[tuple[object, ...]]:
            file, first = None, 0
            for number, document, syntax, lengths in tasks:
                file, first = document.file, first if document.file == file else number
                # With its place in the file, so that documents that stay keep their order.
                facts = json.dumps((number - first, document._replace(text=""), syntax, lengths))
                key = hashlib.sha256((facts + document.text).encode(errors="surrogatepass")).digest()
                begun.append((number, key, not self._ledger.has(key)))
                if begun[-1][2]:
                    yield self._packed, document, syntax, lengths

        for read, aspects in self._pool.map(read_document, unknown()):
            while not begun[0][2]:
                yield self._taken(*begun.popleft()[:2])
            self._ledger.add(begun[0][1], read, aspects)
            yield self._taken(*begun.popleft()[:2])
        yield from (self._taken(number, key) for number, key, _ in begun)

    def _taken(self, number: int, key: bytes) -> tuple[int, Read]:
        self._rank += 1
        return number, self._ledger.take(key, self._rank)
