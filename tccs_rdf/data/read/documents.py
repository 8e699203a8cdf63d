"""The inputs of a call, each read as far as it can be on its own."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeAlias, cast

from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.other_formats.recognise import is_other_format, station_in
from tccs_rdf.data.read.bind import Binder, Origins
from tccs_rdf.data.read.inputs import find_data
from tccs_rdf.data.read.own_reports import is_shacl_report, pass_over, starts_as_report
from tccs_rdf.data.read.restoring import restorations
from tccs_rdf.data.read.roots import RootFinder
from tccs_rdf.data.read.xml_names import XmlNames
from tccs_rdf.data.releases.lengths import edge_lengths
from tccs_rdf.data.releases.releases import Releases
from tccs_rdf.data.releases.step import Roots, Step, Upgrade
from tccs_rdf.errors import TccsError, log
from tccs_rdf.files import spans
from tccs_rdf.files.json_syntax import parse_json
from tccs_rdf.files.raw import Raw
from tccs_rdf.files.sources import Content, Source, is_repeat
from tccs_rdf.files.xml_syntax import parse_xml
from tccs_rdf.findings import Finding
from tccs_rdf.model.definition import RELEASE_MARK
from tccs_rdf.model.schema import Model
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.options import PathLike
from tccs_rdf.progress import with_progress
from tccs_rdf.rdf import bridge, oxrdflib_graphs
from tccs_rdf.rdf.files import RdfFile, parse_rdf, syntax_of
from tccs_rdf.rdf.json_ld_contexts import is_context
from tccs_rdf.rdf.terms import NamedGraphs, Triple

if TYPE_CHECKING:
    from rdflib import Graph

    from tccs_rdf.data.other_formats.journal import SourceNote

Input: TypeAlias = "PathLike | Graph"


@dataclass
class Documents:
    roots: list[Obj] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    objects: int = 0
    # The triples of each RDF input, with its file if it has one.
    graphs: list[tuple[str | None, Collection[Triple]]] = field(default_factory=list)
    named: NamedGraphs = field(default_factory=dict)
    # Of content of the RDF files that is not among their triples.
    losses: list[Finding] = field(default_factory=list)
    # The text is kept only for XML and JSON, where findings have lines.
    files: dict[str, Content] = field(default_factory=dict)
    # Only from a reader that `marks_spans`.
    origins: Origins = field(default_factory=dict)

    def add_rdf(self, name: str | None, rdf: RdfFile) -> None:
        self.graphs.append((name, rdf.triples))
        self.losses += rdf.losses
        for graph, triples in rdf.named.items():
            self.named.setdefault(graph, []).extend(triples)


class Parsed(NamedTuple):
    # The release that it is read as.
    release: str
    model: Model
    step: Step
    roots: Roots
    # For PlanPro and railML, whose `roots` a reader has made: what that reader has to report.
    notes: "Sequence[SourceNote]" = ()


@dataclass(frozen=True)
class Reader:
    """Reads one XML or JSON document at a time, each as the release that it is of or is upgraded to."""

    releases: Releases
    # The release that the user says the documents are of.
    stated: str | None
    course: str | None = None
    # Whether to record where each value stands in the text, for a job that edits the text.
    marks_spans: bool = False

    @classmethod
    def of(cls, options: InputOptions) -> "Reader":
        """Makes the reader that the options ask for. A whole run and a run by area both get their reader here."""
        return cls(options.releases, options.release, options.course)

    def parse(self, text: str, syntax: str, file: str, first_line: int = 1) -> Parsed:
        if self.marks_spans:
            root = spans.parse_with_spans(text, syntax, file)
        else:
            root = (parse_json if syntax == "json" else parse_xml)(text, file, first_line)
        if syntax == "xml" and is_other_format(root) and (converted := self._of_other_format(root, file)):
            return converted
        name = self._release_of(root, file)
        release, model = self.releases[name], self.releases.vocabulary(name).model
        finder = RootFinder(model, release.steps)
        roots = finder.of_json(root, file) if syntax == "json" else [(finder.of_xml(root, file), root)]
        return Parsed(name, model, release.step_for(model, roots, self.stated), roots)

    def _of_other_format(self, root: Raw, file: str) -> Parsed | None:
        """Reads PlanPro or railML, unless the user has passed a package of their own for such a root."""
        name = self.releases.default
        model = self.releases.vocabulary(name).model
        if RootFinder(model, ()).is_users_root(root):
            return None
        station = station_in(root, file, self.course)
        trees = station.roots()
        if lacking := sorted({"infra.TopoArea", *(struct for struct, _ in trees)} - model.structs.keys()):
            raise TccsError(f"cannot be read, since the packages from --model have no {lacking[0]}", file)
        roots = [(model.structs[struct], raw) for struct, raw in trees]
        return Parsed(name, model, Step(name), roots, station.journal.notes)

    def _release_of(self, root: Raw, file: str) -> str:
        """The release to read a file as. Takes the mark off the root, if it has one."""
        marked = root.text_of(RELEASE_MARK)
        if marked not in self.releases.names or marked == self.releases.default:
            return self.releases.reading(self.stated) if self.stated else self.releases.of_tree(root)
        if self.stated not in (None, marked):
            raise TccsError(
                f"the file says that it is of release {marked}, not {self.stated}", file, root.line
            )
        root.children = [child for child in root.children if child.name != RELEASE_MARK]
        return marked

    def bind(
        self, documents: Documents, file: str, parsed: Parsed, lengths: Mapping[str, int | None]
    ) -> None:
        """Adds the objects to `documents`."""
        vocabulary, upgrade = self.releases.vocabulary(parsed.release), Upgrade(parsed.step, lengths)
        names = XmlNames(vocabulary.model, self.releases[parsed.release].steps, parsed.roots[0][1].namespace)
        binder = Binder(vocabulary, file, names, upgrade)
        roots = [binder.bind(struct, raw) for struct, raw in parsed.roots]
        documents.roots += roots
        documents.objects += sum(1 for root in roots for _ in root.walk()) if parsed.notes else binder.objects
        documents.remarks += binder.remarks
        documents.origins |= binder.origins
        for rule, severity, message, line, facts in parsed.notes:
            area = roots[0].children["topoAreas"][0]
            documents.remarks.append(Remark(rule, severity, message, area, line, facts))
        if upgrade.applied:
            log.info(
                "%s: %s", file, "; ".join([f"upgraded from release {upgrade.step.name}", *upgrade.notes])
            )

    def of_graph(self, graph: "Graph") -> RdfFile:
        # By name, so that a graph on another store does not import oxrdflib.
        if not any(kind.__module__.startswith("oxrdflib.") for kind in type(graph.store).__mro__):
            return RdfFile(dict.fromkeys(bridge.from_graph(graph)), bridge.named_graphs(graph))
        triples, named = oxrdflib_graphs.stored_triples(graph)
        changes = restorations(triples, self.vocabulary_of(triples))
        return RdfFile(
            dict.fromkeys(changes.get(triple, triple) for triple in triples),
            {name: [changes.get(triple, triple) for triple in some] for name, some in named.items()},
        )

    def vocabulary_of(self, graph: Collection[Triple]) -> Vocabulary:
        return self.releases.vocabulary(self.releases_of([graph])[0])

    def releases_of(self, graphs: Sequence[Collection[Triple]]) -> list[str]:
        """The release of each graph. One that may be of any takes that of the others, or else the target."""
        if self.stated in self.releases.names:
            return [self.stated or ""] * len(graphs)
        shown = list(map(self.releases.of_graph, graphs))
        others = max(filter(None, shown), key=self.releases.names.index, default=self.releases.target_for(()))
        return [name or others for name in shown]


def read_documents(inputs: Iterable[Input], reader: Reader) -> dict[str, Documents]:
    """Reads the inputs, grouped by the release that they are read as. Each group lists all `files`."""
    graphs: list[tuple[str | None, RdfFile]] = []
    paths = []
    for given in inputs:
        if hasattr(given, "triples"):
            graphs.append((None, reader.of_graph(cast("Graph", given))))
        else:
            paths.append(given)
    if not paths and not graphs:
        raise TccsError("no input is given")
    trees: dict[str, Parsed] = {}
    files: dict[str, Content] = {}
    first_with: dict[str, str] = {}
    sources = find_data(paths)
    for source in with_progress(sources, "reading files", len(sources)):
        content = source.read()
        syntax = syntax_of(source, content.text)
        if starts_as_report(content.text):
            pass_over(source)
        elif is_repeat(source.name, content.sha256, first_with):
            files[source.name] = Content("", content.sha256)
        elif syntax in ("xml", "json"):
            files[source.name] = content
            trees[source.name] = reader.parse(content.text, syntax, source.name)
        elif rdf := rdf_data(source, content.text, syntax):
            files[source.name] = Content("", content.sha256)
            files |= {context: Content("", sha256) for context, sha256 in rdf.contexts.items()}
            graphs.append((source.name, rdf))
    if not trees and not graphs:
        raise no_data(paths)
    by_release: dict[str, Documents] = defaultdict(lambda: Documents(files=files))
    for name, (file, rdf) in zip(reader.releases_of([rdf.triples for _, rdf in graphs]), graphs, strict=True):
        by_release[name].add_rdf(file, rdf)
    lengths: dict[str, int | None] = {}
    if any(parsed.step.needs_lengths for parsed in trees.values()):
        raws = ((raw, parsed.model) for parsed in trees.values() for _, raw in parsed.roots)
        lengths = edge_lengths(raws, (rdf.triples for _, rdf in graphs))
    for file in with_progress(list(trees), "reading objects from files", len(trees)):
        reader.bind(by_release[trees[file].release], file, trees.pop(file), lengths)
    return dict(by_release)


def rdf_data(source: Source, text: str, syntax: str) -> RdfFile | None:
    """Parses RDF. Returns None for a JSON-LD context, and for a SHACL report that the user has not named."""
    rdf = parse_rdf(source, text, syntax)
    if not rdf.triples and not rdf.losses:
        if syntax == "jsonld" and is_context(parse_json(text, source.name)):
            return None
        raise TccsError("the file holds no triples", source.name, 1)
    if not rdf.losses and is_shacl_report(rdf.triples):
        if not source.is_named:
            pass_over(source)
            return None
        log.info("%s: a validation report, which is read as data since it is named", source.name)
    return rdf


def no_data(paths: Iterable[PathLike]) -> TccsError:
    return TccsError("holds no data, only reports or JSON-LD contexts", ", ".join(map(str, paths)))
