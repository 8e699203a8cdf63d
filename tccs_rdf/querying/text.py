"""The text of a named query or of a user's own, with its parameters."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from tccs_rdf import shipped
from tccs_rdf.errors import TccsError, suggest
from tccs_rdf.files.sources import Source
from tccs_rdf.options import PathLike
from tccs_rdf.rdf.sparql.algebra import IllFormedError
from tccs_rdf.rdf.sparql.rewriting import FORMS
from tccs_rdf.rdf.sparql.tokens import Token, expanded, tokenize
from tccs_rdf.rdf.terms import literal

_ANY_RELEASE = "# Fits any release."


@dataclass(frozen=True)
class Query:
    name: str
    text: str
    tokens: list[Token]
    parameters: Mapping[str, str]
    # Whether it is a named query in the terms of the engineering rules, which data of other releases is brought to.
    needs_rules_view: bool = False
    # Whether it is a named query that finds objects by their keys, which RDF of other tools may not state.
    needs_keys: bool = False


def named_queries() -> dict[str, str]:
    """Each name, with the comment on the query's first line."""
    files = sorted(shipped.QUERIES.glob("*.rq"))
    return {file.stem: file.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ") for file in files}


def load_query(name_or_file: PathLike, parameters: Mapping[str, str]) -> Query:
    name, known = str(name_or_file), named_queries()
    path = shipped.QUERIES / f"{name}.rq" if name in known else Path(name)
    if not path.is_file():
        raise TccsError(
            f"'{name}' is no file, and none of the queries {', '.join(known)}{suggest(name, known)}"
        )
    text = Source(name, path).read().text
    try:
        tokens = tokenize(text)
    except IllFormedError as error:
        raise TccsError(str(error), name) from error
    words = [token.text for token in tokens if token.kind == "word" and token.text not in ("PREFIX", "BASE")]
    if not words or words[0] not in FORMS:
        raise TccsError(f"not a query: it must be one of {', '.join(FORMS)}", name)
    variables = {token.text[1:] for token in tokens if token.kind == "variable"}
    for parameter in parameters.keys() - variables:
        raise TccsError(f"the query has no variable '{parameter}'{suggest(parameter, variables)}", name)
    if parameters:
        # Some endpoints expand such escapes before they parse, which would let a value end its string.
        if any(re.search(r"\\[uU]", value) for value in parameters.values()):
            raise TccsError("a parameter cannot hold a backslash that is followed by 'u'", name)
        # A trailing VALUES clause would be simpler, but Virtuoso ignores it without a word.
        tests = "".join(
            f" FILTER (STR(?{variable}) = {literal(value)})" for variable, value in parameters.items()
        )
        start, text = _start_of_pattern(tokens), expanded(text)
        text = text[:start] + tests + text[start:]
    is_named, reads_keys = name in known, any(token.text == "dcterms:identifier" for token in tokens)
    return Query(
        name, text, tokens, parameters, is_named and _ANY_RELEASE not in text, is_named and reads_keys
    )


def _start_of_pattern(tokens: list[Token]) -> int:
    texts = [token.text for token in tokens]
    depth = 0
    for index, token in enumerate(tokens):
        if token.text == "{" and depth == 0 and texts[index - 1] != "CONSTRUCT":
            return token.end
        depth += (token.text in ("{", "(")) - (token.text in ("}", ")"))
    raise TccsError("the query has no WHERE clause for the parameters")
