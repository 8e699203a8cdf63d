"""Telling RDF from other XML and JSON, and reading it from files."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from tccs_rdf.errors import TccsError
from tccs_rdf.files import xml_entities
from tccs_rdf.files.json_syntax import parse_json
from tccs_rdf.files.paths import find_sources
from tccs_rdf.files.sources import Source
from tccs_rdf.files.xml_syntax import parse_xml
from tccs_rdf.findings import Finding
from tccs_rdf.options import PathLike
from tccs_rdf.rdf.json_ld_contexts import Contexts
from tccs_rdf.rdf.json_ld_losses import losses
from tccs_rdf.rdf.parse import parse_dataset
from tccs_rdf.rdf.terms import NamedGraphs, Triple

RDF_SUFFIXES = {".ttl", ".nt", ".nq", ".trig", ".jsonld", ".rdf", ".owl"}
DATA_SUFFIXES = {".xml", ".json", *RDF_SUFFIXES}

# Writers nest two levels for each item of a list. Oxigraph's time grows with the square of the depth.
_MAX_RDF_XML_DEPTH = 20_000

_XML_START = re.compile(r"\s*<(?:[?!]|[\w.:-]+(?:\s|/>|>\s*<(?![\w.+-]+:[^\s>]*>)))")
_RDF_XML_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?RDF[\s>]", re.DOTALL
)
_JSON_START = re.compile(r'(?:\s|//[^\n]*|/\*.*?\*/)*+(?:\{|\[\s*[{\]"\d\[])', re.DOTALL)
_JSON_LD_KEY = re.compile(r'"@(?:context|graph|id)"\s*:')


def syntax_of(source: Source, text: str) -> str:
    """The RDF syntax of a file, or 'xml' or 'json' if it is no RDF. The content counts where it is clear."""
    suffix = source.suffix[1:]
    if suffix in ("ttl", "nt", "nq", "trig", "jsonld") and not text.lstrip().startswith("<?xml"):
        return suffix
    if _XML_START.match(text):
        return "rdf" if _RDF_XML_ROOT.match(text) or suffix in ("rdf", "owl") else "xml"
    if _JSON_START.match(text):
        return "jsonld" if _JSON_LD_KEY.search(text) else "json"
    return suffix if suffix in ("xml", "json", "rdf") else "ttl"


@dataclass(frozen=True)
class RdfFile:
    triples: dict[Triple, None]
    named: NamedGraphs
    # Of content that is not among the triples.
    losses: Sequence[Finding] = ()
    # The checksums of the other files that it needs, by their names.
    contexts: Mapping[str, str] = field(default_factory=dict)


def parse_rdf(source: Source, text: str, syntax: str) -> RdfFile:
    # Our own parsers go first: they limit entities and nesting, and give the line of a syntax error.
    if syntax == "jsonld":
        root, contexts = parse_json(text, source.name), Contexts(source)
        text = contexts.written_in(text, root)
        triples, named = parse_dataset(text, syntax, source.name, source.base)
        return RdfFile(triples, named, losses(text, root, source.name, source.base), contexts.files)
    if syntax == "rdf":
        text = xml_entities.without_entities(text, source.name)
        parse_xml(text, source.name, max_depth=_MAX_RDF_XML_DEPTH)
        text = re.sub(r"\A\s*<\?xml.*?\?>", "", text, flags=re.DOTALL)
    return RdfFile(*parse_dataset(text, syntax, source.name, source.base))


def read_rdf(paths: Iterable[PathLike]) -> dict[Triple, None]:
    """Reads shapes or an ontology, from files and folders, as one graph."""
    triples: dict[Triple, None] = {}
    for of_file in read_each(paths).values():
        triples.update(of_file)
    return triples


def read_each(paths: Iterable[PathLike]) -> dict[Source, dict[Triple, None]]:
    return {source: read_source(source) for source in find_sources(paths, RDF_SUFFIXES)}


def read_source(source: Source) -> dict[Triple, None]:
    text = source.read().text
    return parsed_source(source, text, syntax_of(source, text))


def parsed_source(source: Source, text: str, syntax: str) -> dict[Triple, None]:
    if syntax in ("xml", "json"):
        raise TccsError("expected RDF, such as Turtle", source.name, 1)
    file = parse_rdf(source, text, syntax)
    for loss in file.losses:
        raise TccsError(loss.message, loss.file, loss.line)
    return file.triples
