"""RDF files to exact terms."""

import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, repeat

import pyoxigraph
from pyoxigraph import RdfFormat

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.reserialize import NEXT_GRAPH, document_batches
from tccs_rdf.rdf.terms import NamedGraphs, Term, Triple

FORMATS = {
    "ttl": RdfFormat.TURTLE,
    "nt": RdfFormat.N_TRIPLES,
    "nq": RdfFormat.N_QUADS,
    "trig": RdfFormat.TRIG,
    "jsonld": RdfFormat.JSON_LD,
    "rdf": RdfFormat.RDF_XML,
}
# The signs that begin a triple term or an annotation in Turtle, outside texts, IRIs and comments.
_TRIPLE_TERM = re.compile(
    r"(<<|\{\||~)|<[^>]*>|#[^\n]*|\\.|(\"{3}|'{3}|\"|')(?:[^\\]|\\.)*?\2",
    re.DOTALL,
)


class _TripleTermError(ValueError):
    """A statement about a statement, which no term here can stand for."""


def parse(text: str, syntax: str, file: str) -> dict[Triple, None]:
    return parse_dataset(text, syntax, file, None)[0]


def parse_dataset(
    text: str, syntax: str, file: str, base: str | None
) -> tuple[dict[Triple, None], NamedGraphs]:
    """All triples of a document, and those of each named graph.

    Blank nodes are labelled by the document's content and their order in it, so that they differ
    between files and agree between runs.
    """
    data = text.encode()
    rdf_format = FORMATS[syntax]
    named: NamedGraphs = {}
    triples = from_ntriples(document_batches(data, rdf_format, base), f"b{zlib.crc32(data):08x}{len(data):x}")
    try:
        return dict.fromkeys(_sorted_into(named, triples) if rdf_format.supports_datasets else triples), named
    except SyntaxError as error:
        cause = re.sub(r"^Parser error (at|between) line .*?: ", "", error.msg)
        raise TccsError(f"not valid {rdf_format.name}: {cause[:300]}", file, error.lineno) from error
    except _TripleTermError as error:
        start = next((found.start() for found in _TRIPLE_TERM.finditer(text) if found[1]), None)
        raise TccsError(
            "it has an annotation or a triple term of RDF 1.2. CCS/TMS data does not use those; "
            "in shapes they are SHACL 1.2, and only SHACL 1.0 is run",
            file,
            None if start is None or syntax == "rdf" else text.count("\n", 0, start) + 1,
        ) from error
    except ValueError as error:
        raise TccsError(str(error), file) from error


def resolved(reference: str, base: str) -> Term | None:
    """Resolves a reference by RFC 3986, which urljoin follows only for some schemes. None if it stays relative."""
    with suppress(ValueError):
        return str(pyoxigraph.NamedNode(reference))
    if base and not set(reference) & set("<>\\"):
        with suppress(SyntaxError, ValueError):
            return str(
                next(pyoxigraph.parse(f"<{reference}> a [] .", RdfFormat.TURTLE, base_iri=base)).subject
            )
    return None


def _sorted_into(named: NamedGraphs, marked: Iterable[Triple]) -> Iterator[Triple]:
    graph = None
    for triple in marked:
        if triple[1] == NEXT_GRAPH:
            graph = None if triple[2] == NEXT_GRAPH else named.setdefault(triple[2], [])
            continue
        if graph is not None:
            graph.append(triple)
        yield triple


class _Terms(dict[bytes, Term]):
    """Decodes each term once, so that equal terms are one string object, which halves a large graph's memory."""

    def __init__(self, relabel: str | None) -> None:
        self._relabel = relabel

    def __missing__(self, written: bytes) -> Term:
        term = written.decode()
        if term.startswith("<<"):
            raise _TripleTermError
        kept = self[written] = f"_:{self._relabel}n{len(self)}" if term[0] == "_" and self._relabel else term
        return kept


def from_ntriples(batches: Iterable[bytes], relabel: str | None = None) -> Iterator[Triple]:
    # Built from iterators alone, so that no Python code runs for a term that has been seen.
    lines = chain.from_iterable(batch.split(b" .\n")[:-1] for batch in batches)
    parts = chain.from_iterable(map(bytes.split, lines, repeat(b" "), repeat(2)))
    terms = map(_Terms(relabel).__getitem__, parts)
    return zip(terms, terms, terms, strict=True)
