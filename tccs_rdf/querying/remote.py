"""A query on a SPARQL endpoint, which is to answer as the files would."""

from contextlib import suppress

from tccs_rdf import shipped
from tccs_rdf.errors import TccsError, log
from tccs_rdf.querying.text import Query
from tccs_rdf.rdf.namespaces import PREFIXES
from tccs_rdf.rdf.sparql.answer import Answer
from tccs_rdf.rdf.sparql.rewriting import prologue_of, with_prefixes
from tccs_rdf.rdf.sparql.tokens import graphs_named
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.store.address import graph_name
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.endpoint import Endpoint
from tccs_rdf.store.http import Client
from tccs_rdf.store.whole import ANY_TRIPLE, all_triples, true_answer

_MOST_NAMES = 3


class Remote:
    def __init__(self, url: str, graph: str | None, connection: Connection) -> None:
        client = Client(url, connection)
        self._graph = graph_name(graph) if graph else None
        self._endpoint = Endpoint(url, client, graph)
        self._all_graphs = Endpoint(url, client)

    def triples_of_other_release(self) -> list[Triple] | None:
        """All that it has, if that is in other terms than the named queries."""
        probe = (shipped.QUERIES / "release" / "is-other.rq").read_text("utf-8")
        return all_triples(self._endpoint) if self._endpoint.ask(probe).truth else None

    def answer(self, query: Query) -> Answer:
        text = with_prefixes(query.text, PREFIXES)
        answer = true_answer(self._endpoint, text)
        # An empty answer must not read as 'there is nothing of the kind'.
        for name in self._empty_graphs(query, prologue_of(text)):
            log.warning("%s: %s, so nothing matches there%s", self._endpoint.shown, name, self._others())
        return answer

    def _empty_graphs(self, query: Query, prologue: str) -> list[str]:
        tokens = graphs_named(query.tokens)
        names = dict.fromkeys(filter(None, [self._graph, *(token.text for token in tokens)]))
        if not names:
            is_empty = self._all_graphs.ask(f"ASK {{ {ANY_TRIPLE} }}").truth is False
            return ["the default graph is empty and no --graph is given"] if is_empty else []
        return [
            "no named graph has a triple" if name[0] in "?$" else f"the graph {name} is absent or empty"
            for name in names
            if self._all_graphs.ask(f"{prologue} ASK {{ GRAPH {name} {{ {ANY_TRIPLE} }} }}").truth is False
        ]

    def _others(self) -> str:
        names = []
        with suppress(TccsError):
            rows = self._all_graphs.ask(
                f"SELECT DISTINCT ?g {{ GRAPH ?g {{ }} }} LIMIT {_MOST_NAMES + 1}"
            ).rows
            names = sorted(row[0] for row in rows if row and row[0])
        more = " and more" if names[_MOST_NAMES:] else ""
        return f"; it has {', '.join(names[:_MOST_NAMES])}{more}" if names else ""
