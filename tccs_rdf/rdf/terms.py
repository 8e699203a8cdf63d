"""RDF terms as strings in canonical N-Triples syntax: `<iri>`, `_:label` and `"text"^^<type>`.

Strings keep every lexical form and datatype exact, which neither rdflib's literals nor an
Oxigraph store do, and they hash, sort and cross process borders cheaply.
"""

import json
import re
from functools import lru_cache

Term = str
Triple = tuple[Term, Term, Term]
# The triples of each graph that has a name.
NamedGraphs = dict[Term, list[Triple]]

XSD_STRING = "<http://www.w3.org/2001/XMLSchema#string>"
LANG_STRING = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>"

_NEEDS_ESCAPE = re.compile('["\\\\\x00-\x1f\x7f\ufffe\uffff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\b": "\\b", "\f": "\\f"}


def iri(value: str) -> Term:
    return f"<{value}>"


def literal(text: str, datatype: Term = XSD_STRING, language: str | None = None) -> Term:
    escaped = _NEEDS_ESCAPE.sub(_escape, text)
    if language:
        return f'"{escaped}"@{language.lower()}'
    return f'"{escaped}"' if datatype == XSD_STRING else f'"{escaped}"^^{datatype}'


def _escape(match: re.Match[str]) -> str:
    return _ESCAPES.get(match[0]) or f"\\u{ord(match[0]):04X}"


def integer(number: int) -> Term:
    return f'"{number}"^^<http://www.w3.org/2001/XMLSchema#integer>'


def is_iri(term: Term) -> bool:
    return term[0] == "<"


def is_blank(term: Term) -> bool:
    return term[0] == "_"


def is_literal(term: Term) -> bool:
    return term[0] == '"'


def text_of(term: Term) -> str:
    """A literal's lexical form, an IRI without its brackets, or a blank node as it is written."""
    if term[0] == "<":
        return term[1:-1]
    if term[0] == "_":
        return term
    text = term[1 : term.rindex('"')]
    # Canonical N-Triples uses only escapes that JSON has too.
    return str(json.loads(f'"{text}"', strict=False)) if "\\" in text else text


def node_of(text: str) -> Term:
    """The IRI or blank node that `text_of` gives this text for."""
    return text if text.startswith("_:") else iri(text)


def datatype_of(term: Term) -> Term | None:
    if term[0] != '"':
        return None
    if term[-1] == '"':
        return XSD_STRING
    return term[term.rindex("<") :] if term[-1] == ">" else LANG_STRING


def language_of(term: Term) -> str | None:
    return term[term.rindex("@") + 1 :] if datatype_of(term) == LANG_STRING else None


@lru_cache(maxsize=2**10)
def local_name(term: Term) -> str:
    return re.split("[/#:]", text_of(term).rstrip("/#"))[-1]
