"""SPARQL text as tokens."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from tccs_rdf.rdf.sparql.algebra import IllFormedError

# Beside letters and digits, a name may have a middle dot, accents that combine, joiners and ties.
_WORD = r"\w\u00b7\u0300-\u036f\u200c\u200d\u203f\u2040"
_LOCAL = rf"(?:[{_WORD}:-]|%[0-9A-Fa-f]{{2}}|\\[_~.!$&'()*+,;=/?#@%-])"
_TOKEN = re.compile(
    r"(?:\s++|#[^\n\r]*+)*+(?:"
    r"(?P<iri><[^<>\"{}|^`\\\x00-\x20]*>)"
    rf"|(?P<variable>[?$][{_WORD}]+)"
    r'|(?P<string>"""(?:"{0,2}(?:[^"\\]|\\.))*+"""|"(?:[^"\\\n\r]|\\.)*+"'
    r"|'''(?:'{0,2}(?:[^'\\]|\\.))*+'''|'(?:[^'\\\n\r]|\\.)*+')"
    r"|(?P<number>(?:[0-9]++\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+|[0-9]*\.[0-9]+|[0-9]+)"
    rf"|(?P<blank>_:\w(?:[{_WORD}.-]*[{_WORD}-])?)"
    rf"|(?P<name>(?:[^\W\d_](?:[{_WORD}.-]*[{_WORD}-])?)?:(?:(?!-){_LOCAL}(?:\.*{_LOCAL})*)?)"
    r"|(?P<word>[A-Za-z][A-Za-z0-9_]*)"
    r"|(?P<language>@[A-Za-z]+(?:-[A-Za-z0-9]+)*)"
    r"|(?P<symbol>\^\^|&&|\|\||[!<>]=|[][{}().,;*/|^?+!=<>-])"
    r"|(?P<end>\Z))",
    re.DOTALL,
)
_CODE_POINT = re.compile(r"\\\\|\\u([0-9A-Fa-f]{4})|\\U(00(?:0[0-9A-Fa-f]|10)[0-9A-Fa-f]{4})")


class Token(NamedTuple):
    kind: str
    # Keywords are in upper case, except for 'a'.
    text: str
    # Where it ends in the query, once that has its code points expanded.
    end: int


def expanded(query: str) -> str:
    return _CODE_POINT.sub(lambda m: chr(int(m[1] or m[2], 16)) if m[1] or m[2] else m[0], query)


def tokenize(query: str) -> list[Token]:
    """Splits a query into tokens, of which the last is of kind 'end'."""
    query = expanded(query)
    tokens: list[Token] = []
    offset = 0
    while not tokens or tokens[-1].kind != "end":
        match = _TOKEN.match(query, offset)
        if match is None or match.lastgroup is None:
            raise IllFormedError(f"cannot read the SPARQL at {query[offset:].strip()[:30]!r}")
        kind, text = match.lastgroup, match[match.lastgroup]
        tokens.append(Token(kind, text.upper() if kind == "word" and text != "a" else text, match.end()))
        offset = match.end()
    return tokens


def outside_sources(query: str) -> list[str]:
    """The keywords by which the query could make an engine fetch data: SERVICE and FROM."""
    found = []
    for token in tokenize(query):
        # Parsers differ on where a keyword ends, so one that runs into its neighbour counts too.
        text = token.text.upper() if token.kind == "word" else token.text.upper().partition(":")[0]
        is_glued = (
            token.kind == "name" and text not in ("SERVICE", "FROM") and text.endswith(("SILENT", "NAMED"))
        )
        if token.kind == "word" or is_glued:
            found += [keyword for keyword in ("SERVICE", "FROM") if keyword in text]
    return found


def graphs_named(tokens: Sequence[Token]) -> list[Token]:
    """The IRIs and variables after GRAPH, FROM and FROM NAMED."""
    return [
        after
        for before, after in pairwise(tokens)
        if before.text in ("GRAPH", "FROM", "NAMED") and after.kind in ("iri", "name", "variable")
    ]


def varying_calls(query: str) -> list[str]:
    """The functions that the query calls and that give another value each time."""
    return [
        before.text
        for before, after in pairwise(tokenize(query))
        if before.text in ("NOW", "RAND", "UUID", "STRUUID") and after.text == "("
    ]
