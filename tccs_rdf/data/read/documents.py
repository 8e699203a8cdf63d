"""The inputs of a call, each read as far as it can be on its own."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias, cast

from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.data.read.bind import Binder
from tccs_rdf.data.read.own_reports import is_shacl_report, pass_over, starts_as_report
from tccs_rdf.data.read.roots import json_roots, xml_root
from tccs_rdf.data.releases.from_1_0 import RELEASE_1_0
from tccs_rdf.data.releases.lengths import edge_lengths, release_of
from tccs_rdf.data.releases.step import Upgrade
from tccs_rdf.errors import TccsError, log
from tccs_rdf.files.json_syntax import parse_json
from tccs_rdf.files.paths import find_sources
from tccs_rdf.files.raw import Raw
from tccs_rdf.files.sources import Content, PathLike, Source, is_repeat
from tccs_rdf.files.xml_syntax import parse_xml
from tccs_rdf.findings import Finding
from tccs_rdf.model.schema import Model, Struct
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


def read_documents(inputs: Iterable[Input], model: Model, release: str | None) -> Documents:
    documents = Documents()
    paths = []
    for given in inputs:
        if hasattr(given, "triples"):
            from tccs_rdf.rdf.bridge import from_graph, named_graphs

            graph = cast("Graph", given)
            documents.add_rdf(None, RdfFile(dict.fromkeys(from_graph(graph)), named_graphs(graph)))
        else:
            paths.append(given)
    if not paths and not documents.graphs:
        raise TccsError("no input is given")
    trees: dict[str, list[tuple[Struct, Raw]]] = {}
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
            trees[source.name] = parse_document(model, content.text, syntax, source.name)
        elif rdf := rdf_data(source, content.text, syntax):
            documents.files[source.name] = Content("", content.sha256)
            documents.add_rdf(source.name, rdf)
    if not trees and not documents.graphs:
        raise no_data(paths)
    releases = {file: release_of(model, roots, release) for file, roots in trees.items()}
    lengths: dict[str, int | None] = {}
    if RELEASE_1_0 in releases.values():
        raws = (raw for roots in trees.values() for _, raw in roots)
        lengths = edge_lengths(raws, (triples for _, triples in documents.graphs))
    for file, found in releases.items():
        bind_document(documents, model, file, trees.pop(file), Upgrade(found, lengths))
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


def parse_document(
    model: Model, text: str, syntax: str, file: str, first_line: int = 1
) -> list[tuple[Struct, Raw]]:
    if syntax == "json":
        return json_roots(model, parse_json(text, file, first_line), file)
    root = parse_xml(text, file, first_line)
    return [(xml_root(model, root, file), root)]


def bind_document(
    documents: Documents, model: Model, file: str, roots: list[tuple[Struct, Raw]], upgrade: Upgrade
) -> None:
    binder = Binder(model, file, roots[0][1].namespace, upgrade)
    documents.roots += [binder.bind(struct, raw) for struct, raw in roots]
    documents.objects += binder.objects
    documents.remarks += binder.remarks
    if upgrade.applied:
        log.info("%s: %s", file, "; ".join([f"upgraded from release {upgrade.release.name}", *upgrade.notes]))
