"""Triples to text. The same triples give the same bytes, in whatever order they come."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

import pyoxigraph

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import PREFIXES, RDF, XSD
from tccs_rdf.rdf.terms import XSD_STRING, Term, Triple, datatype_of, text_of

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_PREFIXED = re.compile(r"<(.*[/#])([A-Za-z_](?:[\w.-]*[\w-])?)>", re.ASCII)
_BARE = {XSD.integer: re.compile(r"-?[0-9]+"), XSD.boolean: re.compile("true|false")}
_MAX_NESTING = 8


def serialize(
    triples: Collection[Triple], syntax: str, prefixes: Mapping[str, str] = PREFIXES
) -> Iterable[str]:
    """Writes the triples in the `syntax` ttl, nt, jsonld or xml."""
    if syntax == "nt":
        return ntriples(sorted(triples))
    if syntax == "ttl":
        return Turtle(prefixes).document(triples)
    if syntax == "xml":
        for subject, _, value in triples:
            if "\\" in value and NOT_IN_XML.search(text_of(value)):
                raise TccsError(f"{subject} has a control character that XML cannot hold; use another format")
    rdf_format = pyoxigraph.RdfFormat.RDF_XML if syntax == "xml" else pyoxigraph.RdfFormat.JSON_LD
    quads = pyoxigraph.parse("".join(ntriples(sorted(triples))), pyoxigraph.RdfFormat.N_TRIPLES)
    text = (pyoxigraph.serialize(quads, format=rdf_format) or b"").decode()
    # An XML parser would turn a raw carriage return into a line feed.
    return [text.replace("\r", "&#13;"), "\n"]


def serialize_sorted(triples: Iterable[Triple], syntax: str, prefixes: Mapping[str, str]) -> Iterator[str]:
    """Streams ttl or nt, for triples that come in order and have no blank nodes."""
    return ntriples(triples) if syntax == "nt" else Turtle(prefixes).sorted_document(triples)


def ntriples(triples: Iterable[Triple]) -> Iterator[str]:
    return (f"{s} {p} {o} .\n" for s, p, o in triples)


class Turtle:
    """Writes a blank node that is used once in place, and a list of such nodes in brackets."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = prefixes
        self._names = {base: name for name, base in prefixes.items()}
        self._blanks = Index(())
        self._inline: set[Term] = set()
        self.term = lru_cache(maxsize=4096)(self._term)

    def document(self, triples: Collection[Triple]) -> Iterator[str]:
        uses = Counter(o for _, _, o in triples if o[0] == "_")
        inline = self._inline = {node for node, count in uses.items() if count == 1}
        self._blanks = Index(sorted(triple for triple in triples if triple[0] in inline))
        yield from self.sorted_document(sorted(triple for triple in triples if triple[0] not in inline))
        # What is left is nested too deeply or lies on a cycle, and has been written as a label.
        for node in sorted(self._inline):
            if node in self._inline and self._blanks.about(node):
                self._inline.remove(node)
                yield self._block(node, self._blanks.about(node))

    def sorted_document(self, triples: Iterable[Triple]) -> Iterator[str]:
        yield "".join(f"@prefix {name}: <{base}> .\n" for name, base in sorted(self._prefixes.items()))
        for subject, about in groupby(triples, itemgetter(0)):
            yield self._block(subject, about)

    def _block(self, subject: Term, about: Iterable[Triple]) -> str:
        return f"\n{self.term(subject)}\n    {self._statements(about, 1)} .\n"

    def _statements(self, about: Iterable[Triple], depth: int) -> str:
        newline = "\n" + "    " * depth
        types, parts = [], []
        last = None
        for _, predicate, value in about:
            text = self._object(value, depth) if value in self._inline else self.term(value)
            if predicate == RDF.type:
                types.append(text)
            elif predicate == last:
                parts.append(f",{newline}    {text}")
            else:
                parts.append(f" ;{newline}{self.term(predicate)} {text}")
            last = predicate
        statements = "".join(parts)
        return f"a {', '.join(types)}{statements}" if types else statements.removeprefix(f" ;{newline}")

    def _object(self, term: Term, depth: int) -> str:
        if term not in self._inline or depth > _MAX_NESTING:
            return self.term(term)
        cells = list(self._blanks.cells(term)) if self._blanks.objects(term, RDF.first) else []
        if cells and self._is_plain_list(cells):
            self._inline.difference_update(cells)
            return f"( {' '.join(self._object(item, depth + 1) for item in self._blanks.items(term))} )"
        self._inline.remove(term)
        statements = self._statements(self._blanks.about(term), depth + 1)
        if len(statements) < 160 and '"""' not in statements:
            return "[ " + re.sub(r"\n +", " ", statements) + " ]"
        return f"[\n{'    ' * (depth + 1)}{statements} ]"

    def _is_plain_list(self, cells: list[Term]) -> bool:
        return self._blanks.value(cells[-1], RDF.rest) == RDF.nil and all(
            cell in self._inline and len(self._blanks.about(cell)) == 2 for cell in cells
        )

    def _term(self, term: Term) -> str:
        datatype = datatype_of(term)
        if datatype is None:
            match = _PREFIXED.fullmatch(term)
            return f"{self._names[match[1]]}:{match[2]}" if match and match[1] in self._names else term
        if datatype == XSD_STRING and "\\n" in term:
            return '""' + re.sub(r"\\.", lambda match: "\n" if match[0] == "\\n" else match[0], term) + '""'
        if datatype in _BARE and _BARE[datatype].fullmatch(text_of(term)):
            return text_of(term)
        return term.removesuffix(datatype) + self._term(datatype) if term[-1] == ">" else term
