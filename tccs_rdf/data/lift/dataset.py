"""All inputs of a call as one graph, with source positions beside it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import chain
from operator import ior

from tccs_rdf.data.lift.overlap import overlaps
from tccs_rdf.data.lift.parts import implied_triples
from tccs_rdf.data.lift.triples import Lifter, Position, Written
from tccs_rdf.data.read.documents import Documents
from tccs_rdf.data.releases.releases import Releases
from tccs_rdf.errors import counted, log, place
from tccs_rdf.files.sources import Content
from tccs_rdf.findings import Finding, has_violation, reading_order
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.terms import NamedGraphs, Term, Triple

_SHOWN = 5


@dataclass
class Dataset:
    vocabulary: Vocabulary
    base: str
    triples: dict[Triple, Position]
    # What was found on reading, which no shape can see in the graph.
    readings: list[Finding] = field(default_factory=list)
    ill_typed: list[tuple[Position, str]] = field(default_factory=list)
    files: dict[str, Content] = field(default_factory=dict)
    # How many objects the XML and JSON inputs hold.
    objects: int = 0
    has_rdf_input: bool = False
    # Their triples are among `triples` too.
    named: NamedGraphs = field(default_factory=dict)
    # RDF files that can hide faults of the other inputs. Every job has warned of them, and a report lists them.
    overlaps: list[Finding] = field(default_factory=list)
    releases: Releases = field(kw_only=True)
    # The nodes and attributes whose value could not be derived, because of a fault that has a finding of its own.
    consequences: Collection[tuple[str, str]] = field(default=(), kw_only=True)
    # As the files have them, in whatever release those are.
    written: Sequence[Written] = field(default=(), kw_only=True)
    # The lifter that made the triples, with their objects. It is None for RDF input, or if no step needs those.
    lifter: Lifter | None = field(default=None, kw_only=True)
    # The data before its conversion, if it came in the release that the engineering rules are written for.
    rules_view: "RulesView | None" = field(default=None, kw_only=True)
    # The names that fingerprints use for reordered list items, so that a finding stays accepted in a converted file.
    aliases: Mapping[Term, Term] = field(default_factory=dict, kw_only=True)

    @property
    def findings(self) -> list[Finding]:
        return sorted((self.readings), key=reading_order)

    @property
    def complete(self) -> bool:
        """Whether all content of the inputs is in the graph."""
        return not has_violation(self.readings)

    def add_implied(self) -> list[Triple]:
        """Adds and returns the triples that the built-in shapes and queries need in RDF from other converters."""
        implied = implied_triples(Index(self.triples), self.vocabulary) if self.has_rdf_input else []
        if implied:
            log.info(
                "the RDF does not mark all parts and keys; derived %s for them",
                counted(len(implied), "triple"),
            )
            # An empty blank node is the subject of nothing.
            files = {triple[end]: position for end in (2, 0) for triple, position in self.triples.items()}
            self.triples.update({triple: files[triple[0]] for triple in implied})
        return implied

    def log_remarks(self) -> None:
        log_remarks(self.findings, self.ill_typed)


@dataclass(frozen=True)
class RulesView:
    """Data of another release in the terms that the engineering rules and the named queries are written in."""

    dataset: Dataset
    # For each of its nodes, those of the data that it stands for. Its own comes first, if that is among them.
    origins: dict[Term, list[Term]]
    # Of values that this project has kept in the data, and that have been overtaken.
    findings: Sequence[Finding] = ()


def log_remarks(findings: Iterable[Finding], ill_typed: Iterable[tuple[Position, str]]) -> None:
    """Logs all that was lost on reading, and the first few of each other kind of finding."""
    shown: dict[str, int] = {}
    notes = chain(
        ((f.rule, f.severity, f.file, f.line, f.message) for f in findings),
        (
            ("value-type", "warning", *position, f"{cause}; it is kept as text.")
            for position, cause in ill_typed
        ),
    )
    for rule, severity, file, line, message in notes:
        shown[rule] = shown.get(rule, 0) + 1
        if severity == "violation":
            log.error("%s: %s", place(file, line), message)
            shown[rule] = 0
        elif shown[rule] <= _SHOWN:
            (log.info if severity == "info" else log.warning)("%s: %s", place(file, line), message)
    for rule, count in shown.items():
        if count > _SHOWN:
            log.warning("%s more of %s; 'validate' lists them all", f"{count - _SHOWN:,}", rule)


def lift_documents(documents: Documents, releases: Releases, release: str, base: str) -> Dataset:
    vocabulary = releases.vocabulary(release)
    lifter = Lifter(documents.roots, documents.remarks, vocabulary, base)
    each: list[dict[Triple, Position]] = [
        dict.fromkeys(graph, (file, None)) for file, graph in documents.graphs
    ]
    # Into the first, since a copy of a million triples takes long.
    triples = reduce(ior, [*each, lifter.triples])
    has_rdf = bool(documents.graphs)
    return Dataset(
        vocabulary,
        base,
        triples,
        [*lifter.readings, *documents.losses],
        lifter.ill_typed,
        documents.files,
        documents.objects,
        has_rdf,
        documents.named,
        overlaps(documents.graphs, lifter.triples, vocabulary),
        releases=releases,
        written=lifter.written,
        lifter=None if has_rdf else lifter,
    )
