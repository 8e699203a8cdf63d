"""A query's text, changed for an endpoint. It looks only at tokens, so it works on all that an endpoint may run."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from tccs_rdf.rdf.sparql.tokens import Token, expanded, tokenize

FORMS = ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")


def form_of(tokens: Sequence[Token]) -> Token:
    return next(token for token in tokens if token.text in FORMS)


def prologue_of(query: str) -> str:
    return expanded(query)[: _start(form_of(tokenize(query)))]


def with_prefixes(query: str, prefixes: Mapping[str, str]) -> str:
    """Declares the prefixes that a query lacks, on its first line, so that a server's errors name the right line."""
    tokens = tokenize(query)
    used = {token.text.partition(":")[0] for token in tokens if token.kind == "name"}
    declared = {name.text[:-1] for word, name in pairwise(tokens) if word.text == "PREFIX"}
    return (
        "".join(f"PREFIX {name}: <{prefixes[name]}> " for name in sorted(used & prefixes.keys() - declared))
        + query
    )


def computed_columns(select: str) -> dict[str, str]:
    """The expression of each column that has one."""
    text, tokens, found = expanded(select), tokenize(select), {}
    depth = start = 0
    for index in _projection(tokens):
        token = tokens[index]
        depth += (token.text == "(") - (token.text == ")")
        if depth == 1 and token.text == "(":
            start = token.end
        elif depth == 1 and token.text == "AS":
            found[tokens[index + 1].text[1:]] = text[start : tokens[index - 1].end]
    return found


def with_columns(select: str, own: Sequence[str], more: Mapping[str, str]) -> str:
    """Adds a column for each expression in `more`. The query's `own` columns take the place of a `*`."""
    text, tokens = expanded(select), tokenize(select)
    last = tokens[max(_projection(tokens))]
    head = (
        text[: _start(last)] + "".join(f" ?{name}" for name in own) if last.text == "*" else text[: last.end]
    )
    return (
        head + "".join(f" ({expression} AS ?{name})" for name, expression in more.items()) + text[last.end :]
    )


def counting_rows(select: str) -> str:
    """A query that counts the rows of this one. FROM goes to the outer query, since a subquery cannot have it."""
    text, tokens = expanded(select), tokenize(select)
    first = last = max(_projection(tokens))
    while tokens[last + 1].text not in ("WHERE", "{", ""):
        last += 1
    start, sources, rest = _start(form_of(tokens)), tokens[first].end, tokens[last].end
    inner = text[start:sources] + text[rest:]
    return f"{text[:start]} SELECT (COUNT(*) AS ?rows__) {text[sources:rest]} WHERE {{ {inner}\n}}"


def _projection(tokens: Sequence[Token]) -> Iterator[int]:
    """The indexes of the tokens from SELECT to its last column."""
    depth = 0
    for index in range(tokens.index(form_of(tokens)), len(tokens)):
        if depth == 0 and tokens[index].text in ("FROM", "WHERE", "{"):
            return
        depth += (tokens[index].text == "(") - (tokens[index].text == ")")
        yield index


def _start(token: Token) -> int:
    return token.end - len(token.text)
