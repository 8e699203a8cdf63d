"""The inputs of a call, each read as far as it can be on its own."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias, cast

from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.data.read.bind import Binder
from tccs_rdf.data.read.own_reports import is_shacl_report, pass_over, starts_as_report
from tccs_rdf.data.read.roots import RootFinder
from tccs_rdf.data.read.xml_names import XmlNames
from tccs_rdf.data.releases.lengths import edge_lengths
from tccs_rdf.data.releases.release import Release
from tccs_rdf.data.releases.step import Roots, Step, Upgrade
from tccs_rdf.errors import TccsError, log
from tccs_rdf.files.json_syntax import parse_json
from tccs_rdf.files.paths import find_sources
from tccs_rdf.files.sources import Content, PathLike, Source, is_repeat
from tccs_rdf.files.xml_syntax import parse_xml
from tccs_rdf.findings import Finding
from tccs_rdf.model.schema import Model
from tccs_rdf.rdf import bridge
from tccs_rdf.rdf.files import DATA_SUFFIXES, RdfFile, parse_rdf, syntax_of
from tccs_rdf.rdf.json_ld_contexts import is_context
from tccs_rdf.rdf.terms import NamedGraphs, Triple

if TYPE_CHECKING:
    from rdflib import Graph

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

    def add_rdf(self, name: str | None, rdf: RdfFile) -> None:
        self.graphs.append((name, rdf.triples))
        self.losses += rdf.losses
        self.files |= {context: Content("", sha256) for context, sha256 in rdf.contexts.items()}
        for graph, triples in rdf.named.items():
            self.named.setdefault(graph, []).extend(triples)


@dataclass(frozen=True)
class Reader:
    """Reads one XML or JSON document at a time as the `target` release."""

    model: Model
    target: Release
    # The release that the user says the documents are of.
    stated: str | None

    def parse(self, text: str, syntax: str, file: str, first_line: int = 1) -> Roots:
        finder = RootFinder(self.model, self.target.steps)
        if syntax == "json":
            return finder.of_json(parse_json(text, file, first_line), file)
        root = parse_xml(text, file, first_line)
        return [(finder.of_xml(root, file), root)]

    def step_for(self, roots: Roots) -> Step:
        return self.target.step_for(self.model, roots, self.stated)

    def bind(self, documents: Documents, file: str, roots: Roots, upgrade: Upgrade) -> None:
        """Adds the objects to `documents`."""
        binder = Binder(
            self.model, file, XmlNames(self.model, self.target.steps, roots[0][1].namespace), upgrade
        )
        documents.roots += [binder.bind(struct, raw) for struct, raw in roots]
        documents.objects += binder.objects
        documents.remarks += binder.remarks
        if upgrade.applied:
            log.info(
                "%s: %s", file, "; ".join([f"upgraded from release {upgrade.step.name}", *upgrade.notes])
            )


def read_documents(inputs: Iterable[Input], reader: Reader) -> Documents:
    documents = Documents()
    paths = []
    for given in inputs:
        if hasattr(given, "triples"):
            graph = cast("Graph", given)
            documents.add_rdf(
                None, RdfFile(dict.fromkeys(bridge.from_graph(graph)), bridge.named_graphs(graph))
            )
        else:
            paths.append(given)
    if not paths and not documents.graphs:
        raise TccsError("no input is given")
    trees: dict[str, Roots] = {}
    first_with: dict[str, str] = {}
    for source in find_sources(paths, DATA_SUFFIXES):
        content = source.read()
        syntax = syntax_of(source, content.text)
        if starts_as_report(content.text):
            pass_over(source)
        elif is_repeat(source.name, content.sha256, first_with):
            documents.files[source.name] = Content("", content.sha256)
        elif syntax in ("xml", "json"):
            documents.files[source.name] = content
            trees[source.name] = reader.parse(content.text, syntax, source.name)
        elif rdf := rdf_data(source, content.text, syntax):
            documents.files[source.name] = Content("", content.sha256)
            documents.add_rdf(source.name, rdf)
    if not trees and not documents.graphs:
        raise no_data(paths)
    steps = {file: reader.step_for(roots) for file, roots in trees.items()}
    lengths: dict[str, int | None] = {}
    if any(step.needs_lengths for step in steps.values()):
        raws = (raw for roots in trees.values() for _, raw in roots)
        lengths = edge_lengths(raws, (triples for _, triples in documents.graphs))
    for file, step in steps.items():
        reader.bind(documents, file, trees.pop(file), Upgrade(step, lengths))
    return documents


def rdf_data(source: Source, text: str, syntax: str) -> RdfFile | None:
    """None for a JSON-LD context, and for a SHACL report that the user has not asked for by name."""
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
