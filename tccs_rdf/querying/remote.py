"""A query on a SPARQL endpoint, which is to answer as the files would."""

from collections.abc import Iterator
from contextlib import suppress

from tccs_rdf import shipped
from tccs_rdf.errors import TccsError, log
from tccs_rdf.querying.text import Query
from tccs_rdf.rdf.namespaces import PREFIXES
from tccs_rdf.rdf.sparql.answer import QueryAnswer
from tccs_rdf.rdf.sparql.rewriting import prologue_of, with_prefixes
from tccs_rdf.rdf.sparql.tokens import graphs_named
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.endpoint import Endpoint
from tccs_rdf.store.http import Client
from tccs_rdf.store.whole import ANY_TRIPLE, all_triples, true_answer

_MOST_NAMES = 3


class Remote:
    def __init__(self, url: str, graph: str | None, connection: Connection) -> None:
        client = Client(url, connection)
        self._graph = graph
        self._endpoint = Endpoint(url, client, graph)
        self._all_graphs = Endpoint(url, client)

    def triples_in_other_terms(self, query: Query) -> list[Triple] | None:
        """Fetches all of the endpoint's triples if a named query would miss its data, and otherwise returns None."""
        probes = ["is-other"] * query.needs_rules_view + ["lacks-keys"] * query.needs_keys
        texts = ((shipped.QUERIES / "release" / f"{name}.rq").read_text("utf-8") for name in probes)
        return all_triples(self._endpoint) if any(self._endpoint.ask(text).truth for text in texts) else None

    def answer(self, query: Query) -> QueryAnswer:
        text = with_prefixes(query.text, PREFIXES)
        answer = true_answer(self._endpoint, text)
        # An empty answer must not read as 'there is nothing of the kind'.
        for cause in self._empty_graphs(query, prologue_of(text)):
            log.warning("%s: %s, so nothing matches there%s", self._endpoint.shown, cause, self._others())
        return answer

    def _empty_graphs(self, query: Query, prologue: str) -> Iterator[str]:
        names = dict.fromkeys(
            "?g" if kind == "variable" else text for kind, text, _ in graphs_named(query.tokens)
        )
        if (self._graph or not names) and _lacks(self._endpoint, f"ASK {{ {ANY_TRIPLE} }}"):
            yield (
                f"the graph <{self._graph}> is absent or empty"
                if self._graph
                else "the default graph is empty and no --graph is given"
            )
        for name in names:
            if _lacks(self._all_graphs, f"{prologue} ASK {{ GRAPH {name} {{ {ANY_TRIPLE} }} }}"):
                yield (
                    "no named graph has a triple" if name == "?g" else f"the graph {name} is absent or empty"
                )

    def _others(self) -> str:
        names = []
        with suppress(TccsError):
            rows = self._all_graphs.ask(
                f"SELECT DISTINCT ?g {{ GRAPH ?g {{ }} }} LIMIT {_MOST_NAMES + 1}"
            ).rows
            names = sorted(row[0] for row in rows if row and row[0])
        more = " and more" if names[_MOST_NAMES:] else ""
        return f"; it has {', '.join(names[:_MOST_NAMES])}{more}" if names else ""


def _lacks(endpoint: Endpoint, question: str) -> bool:
    """Whether an ASK query gives false. A refusal is only a warning, since an endpoint may allow few queries."""
    try:
        return endpoint.ask(question).truth is False
    except TccsError as error:
        log.warning("could not check that the graph has triples: %s", error)
        return False
