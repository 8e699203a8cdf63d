"""Every digit of a double from a server that rounds them. Virtuoso 7.2.5 answers 10109.2 for 10109.181."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.sparql.answer import QueryAnswer
from tccs_rdf.rdf.sparql.rewriting import computed_columns, with_columns
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, is_blank, literal, text_of
from tccs_rdf.rdf.xsd.values import value_of
from tccs_rdf.store.endpoint import Endpoint
from tccs_rdf.store.failures import StatusError

# A sum that takes all 17 digits. The server is tried with it, since a gateway may hide the server's name.
_SUM, _EXACT = "0.1e0 + 0.2e0", 0.1 + 0.2
_CLOSE = 1e-5


def in_full(endpoint: Endpoint, query: str, answer: QueryAnswer) -> QueryAnswer:
    """The endpoint's `answer` to `query` with every digit. Raises if it is rounded and the rest cannot be had."""
    if answer.triples is not None:
        return _constructed(endpoint, query, answer, answer.triples)
    columns = [
        name for i, name in enumerate(answer.columns) if any(_real(r[i]) is not None for r in answer.rows)
    ]
    if not columns or not _rounds(endpoint):
        return answer
    try:
        return select_in_full(endpoint, query, answer.columns, columns)
    except StatusError as error:
        raise _refusal(endpoint, error.cause) from error


def select_in_full(
    endpoint: Endpoint, query: str, columns: Sequence[str], numeric: Sequence[str]
) -> QueryAnswer:
    """Runs a SELECT for every digit, by asking for each `numeric` column's text and what that leaves over."""
    computed = computed_columns(query)
    more: dict[str, str] = {}
    for name in numeric:
        # Virtuoso takes neither the name of an aggregate in another column, nor an aggregate in an IF.
        value = f"({computed[name]})" if name in computed else f"?{name}"
        text, rest = f"STR({value})", f"{value} - {XSD.double}(STR({value}))"
        if name not in computed:
            text = f'IF(isNumeric({value}), {text}, "")'
            rest = f"IF(isNumeric({value}), IF(DATATYPE({value}) = {XSD.double}, {rest}, 0), 0)"
        more |= {f"{name}__text": text, f"{name}__rest": rest}
    answer = endpoint.ask(with_columns(query, columns, more))
    rows = []
    for row in answer.rows:
        cells = dict(zip(answer.columns, row, strict=True))
        for name in numeric:
            if (rounded := _real(term := cells.get(name))) is not None:
                exact = _sum(cells.get(f"{name}__text"), cells.get(f"{name}__rest"))
                if not math.isclose(exact, rounded, rel_tol=_CLOSE):
                    raise _refusal(endpoint, f"it gives no more digits of {rounded}")
                cells[name] = (
                    term if exact == rounded else literal(repr(exact), datatype_of(term or "") or "")
                )
        rows.append([cells.get(name) for name in columns])
    return replace(answer, columns=columns, rows=rows)


def _constructed(
    endpoint: Endpoint, query: str, answer: QueryAnswer, triples: Collection[Triple]
) -> QueryAnswer:
    """Merges two answers of Virtuoso: its Turtle has all digits, and its N-Triples have the right datatypes."""
    has_numbers = any(datatype_of(o) in (XSD.decimal, XSD.double, XSD.float) for _, _, o in triples)
    if not has_numbers or not _rounds(endpoint):
        return answer
    trial = endpoint.ask(f"CONSTRUCT {{ <urn:a> <urn:b> ?sum }} WHERE {{ BIND ({_SUM} AS ?sum) }}").triples
    if [_sum(value) for _, _, value in trial or ()] != [_EXACT]:
        raise _refusal(endpoint, "a SELECT query can get them")
    typed = endpoint.ask(query, "application/n-triples").triples or ()
    doubles, decimals = (
        {_mark(t) for t in typed if datatype_of(t[2]) == kind} for kind in (XSD.double, XSD.decimal)
    )
    mended = set()
    for s, p, o in triples:
        if datatype_of(o) == XSD.decimal:
            mark = _mark((s, p, o))
            is_double = mark in doubles
            if is_double == (mark in decimals):
                raise _refusal(
                    endpoint, f"it does not say whether {text_of(o)} is a double; a SELECT query can tell"
                )
        else:
            is_double = datatype_of(o) == XSD.double and _real(o) is not None
        mended.add((s, p, literal(repr(_sum(o)), XSD.double) if is_double else o))
    return replace(answer, triples=sorted(mended))


def _mark(triple: Triple) -> Triple:
    """What two answers have in common: neither the labels of blank nodes nor more than six digits."""
    subject, predicate, value = triple
    return "" if is_blank(subject) else subject, predicate, f"{_sum(value):.6g}"


def _rounds(endpoint: Endpoint) -> bool:
    rows = endpoint.ask(f"SELECT ({_SUM} AS ?sum) WHERE {{ }}").rows
    found = _sum(rows[0][0]) if rows and rows[0] else math.nan
    return found != _EXACT and math.isclose(found, _EXACT, rel_tol=_CLOSE)


def _real(term: Term | None) -> float | None:
    """A double or float that has digits."""
    is_real = term and datatype_of(term) in (XSD.double, XSD.float) and value_of(term) is not None
    return number if is_real and math.isfinite(number := _sum(term)) else None


def _sum(*terms: Term | None) -> float:
    try:
        return math.fsum(float(text_of(term or '""')) for term in terms)
    except (ValueError, OverflowError):
        return math.nan


def _refusal(endpoint: Endpoint, cause: str) -> TccsError:
    return TccsError(
        f"the server rounds the numbers in its answers, and they cannot be had in full: {cause}",
        endpoint.shown,
    )
