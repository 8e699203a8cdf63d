"""All of an answer or a graph from a server that may cut its answers short, and may not say so."""

from collections.abc import Iterator
from dataclasses import replace

from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.rdf.sparql.answer import QueryAnswer
from tccs_rdf.rdf.sparql.rewriting import counting_rows
from tccs_rdf.rdf.terms import Triple, is_blank
from tccs_rdf.store.digits import in_full, select_in_full
from tccs_rdf.store.endpoint import LASTING_LABEL, Endpoint
from tccs_rdf.store.failures import StatusError

ANY_TRIPLE = "?s ?p ?o"


def true_answer(endpoint: Endpoint, query: str) -> QueryAnswer:
    """The answer with every digit, and with a warning if it is not whole or may not be."""
    answer = in_full(endpoint, query, endpoint.ask(query))
    if answer.triples is not None:
        if answer.is_whole:
            warn_of_round_size(endpoint.shown, len(answer.triples))
    elif answer.rows and (not answer.is_whole or _is_round(len(answer.rows))):
        try:
            answer = replace(answer, is_whole=endpoint.number(counting_rows(query)) <= len(answer.rows))
        except StatusError:
            if answer.is_whole:
                _warn(endpoint.shown, counted(len(answer.rows), "row"))
    return answer


def warn_of_round_size(address: str, triples: int) -> None:
    # Virtuoso stops one triple after its limit.
    if _is_round(triples) or _is_round(triples - 1):
        _warn(address, counted(triples, "triple"))


def _is_round(size: int) -> bool:
    """Whether a size is as round as a limit would be."""
    return size >= 100 and (size % 100 == 0 or (size > 1000 and size.bit_count() == 1))


def _warn(address: str, size: str) -> None:
    log.warning("%s: the answer has %s, which looks like a limit; it may have been cut short", address, size)


def count(endpoint: Endpoint, pattern: str) -> int:
    return endpoint.number(f"SELECT (COUNT(*) AS ?n) WHERE {{ {pattern} }}")


def pages(endpoint: Endpoint, pattern: str, total: int, size: int) -> Iterator[list[Triple]]:
    """The `total` matches of `pattern`, in no order, since sorting them for each page would take very long."""
    done = 0
    while done < total:
        query = f"SELECT {ANY_TRIPLE} WHERE {{ {pattern} }} LIMIT {size} OFFSET {done}"
        rows = select_in_full(endpoint, query, "spo", "o").rows
        page = [(s, p, o) for s, p, o in rows if s and p and o]
        if not page:
            return
        # Virtuoso works out more rows than its limit lets it send.
        done, size = done + len(rows), len(rows)
        yield page


def all_triples(endpoint: Endpoint, pattern: str = ANY_TRIPLE) -> list[Triple]:
    """Fetches all matches of the pattern. Raises unless the pages add up to the server's own count."""
    total = count(endpoint, pattern)
    fetched = list(pages(endpoint, pattern, total, total))
    triples = list(dict.fromkeys(triple for page in fetched for triple in page))
    if len(fetched) > 1 and any(
        is_blank(t) and not t.startswith(LASTING_LABEL) for s, _, o in triples for t in (s, o)
    ):
        raise TccsError(
            "the server cuts its answers short, and blank nodes cannot be joined across them", endpoint.shown
        )
    # A default graph that merges several may repeat a triple, which only in a single answer is known to be no loss.
    got = len(fetched[0]) if len(fetched) == 1 else len(triples)
    if not got == total == count(endpoint, pattern):
        raise TccsError(
            f"the server counted {counted(total, 'triple')} and gave {got:,}; the graph may be changing",
            endpoint.shown,
        )
    return triples
