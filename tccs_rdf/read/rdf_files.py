"""Telling RDF from CCS/TMS documents, and reading it."""

import re
from collections.abc import Iterable

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.parse import parse
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.read.json_syntax import parse_json
from tccs_rdf.read.paths import find_sources
from tccs_rdf.read.sources import PathLike, Source
from tccs_rdf.read.xml_syntax import parse_xml

RDF_SUFFIXES = {".ttl", ".nt", ".nq", ".trig", ".jsonld", ".rdf", ".owl"}
DATA_SUFFIXES = {".xml", ".json", *RDF_SUFFIXES}

_XML_START = re.compile(r"\s*<(?:[?!]|[\w.:-]+(?:\s|/>|>\s*<(?![\w.+-]+:[^\s>]*>)))")
_RDF_XML_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<(?:[\w.-]+:)?RDF[\s>]", re.DOTALL)
_JSON_START = re.compile(r'(?:\s|//[^\n]*|/\*.*?\*/)*+(?:\{|\[\s*[{\]"\d\[])', re.DOTALL)
_JSON_LD_KEY = re.compile(r'"@(?:context|graph|id)"\s*:')


def syntax_of(source: Source, text: str) -> str:
    """'xml' or 'json' for CCS/TMS documents, or else the RDF syntax. The content counts where it is clear."""
    suffix = source.suffix[1:]
    if suffix in ("ttl", "nt", "nq", "trig", "jsonld") and not text.lstrip().startswith("<?xml"):
        return suffix
    if _XML_START.match(text):
        return "rdf" if _RDF_XML_ROOT.match(text) or suffix in ("rdf", "owl") else "xml"
    if _JSON_START.match(text):
        return "jsonld" if _JSON_LD_KEY.search(text) else "json"
    return suffix if suffix in ("xml", "json", "rdf") else "ttl"


def parse_rdf(source: Source, text: str, syntax: str) -> dict[Triple, None]:
    # Our own parsers go first: they refuse entities and deep nesting, and give the line of a syntax error.
    if syntax == "rdf":
        parse_xml(text, source.name)
        text = re.sub(r"\A\s*<\?xml.*?\?>", "", text, flags=re.DOTALL)
    elif syntax == "jsonld":
        parse_json(text, source.name)
    return parse(text, syntax, source.name, source.base)


def read_rdf(paths: Iterable[PathLike]) -> dict[Triple, None]:
    """Shapes or an ontology, from files and folders, as one graph."""
    triples: dict[Triple, None] = {}
    for source in find_sources(paths, RDF_SUFFIXES):
        text = source.read().text
        syntax = syntax_of(source, text)
        if syntax in ("xml", "json"):
            raise TccsError("expected RDF, such as Turtle", source.name, 1)
        triples.update(parse_rdf(source, text, syntax))
    return triples
