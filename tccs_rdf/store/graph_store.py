"""A store's Graph Store Protocol address, and the SPARQL endpoints that belong to it."""

from typing import IO, NamedTuple
from urllib.parse import urlencode, urlsplit

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.parse import parse
from tccs_rdf.rdf.terms import XSD_STRING, Term, Triple, datatype_of, text_of
from tccs_rdf.store.address import RDF4J_GRAPHS, check_address
from tccs_rdf.store.http import Client, StatusError, origin_of
from tccs_rdf.store.remote import remote_answer

# A PUT to these runs in one transaction: RDF4J, GraphDB and Fuseki.
_ATOMIC = (RDF4J_GRAPHS, "/data")
# The ending of the address, and those of the query and update endpoints: Oxigraph and Virtuoso.
_SIBLINGS = {
    "/store": ("/query", "/update"),
    "/sparql-graph-crud-auth": ("/sparql-auth", "/sparql-auth"),
    "/sparql-graph-crud": ("/sparql", "/sparql"),
}
_KNOWN = (*_ATOMIC, *_SIBLINGS)
# RDF4J's API counts inferred triples as a graph's own, in a GET and in a COPY, unless it is told this.
_EXPLICIT_ONLY = {"infer": "false"}


class Stored(NamedTuple):
    triples: int
    datatypes: frozenset[Term]


class GraphStore:
    def __init__(self, url: str, update_endpoint: str | None, client: Client) -> None:
        check_address(url, _KNOWN)
        if update_endpoint and origin_of(update_endpoint) != origin_of(url):
            raise TccsError("the update endpoint must be on the same server as the store")
        self._client = client
        parts = urlsplit(url)
        path = parts.path.rstrip("/")

        def beside(ending: str, sibling: str) -> str:
            return parts._replace(path=path.removesuffix(ending) + sibling).geturl()

        self.is_known = path.endswith(_KNOWN)
        self.has_atomic_put = path.endswith(_ATOMIC)
        # With a closing slash, Oxigraph takes the whole address for the name of a graph.
        self._url = beside("", "") if self.is_known else url
        self._statements = beside(RDF4J_GRAPHS, "/statements") if path.endswith(RDF4J_GRAPHS) else None
        siblings = [
            beside(ending, s) for ending, pair in _SIBLINGS.items() if path.endswith(ending) for s in pair
        ]
        self.query_endpoint = siblings[0] if siblings else None
        self.update_endpoint = update_endpoint or (siblings[1] if siblings else None)

    def _address(self, graph: Term) -> str:
        return _with_query(self._url, {"graph": text_of(graph)})

    def put(self, graph: Term, turtle: IO[bytes]) -> None:
        self._client.request("PUT", self._address(graph), {"Content-Type": "text/turtle"}, turtle)

    def get(self, graph: Term) -> bytes | None:
        """The graph's explicit triples, as Turtle."""
        addresses = [self._address(graph)]
        if self._statements:
            # It answers for an absent graph too, so a 404 means that a proxy does not pass it on.
            addresses.insert(0, _with_query(self._statements, {"context": graph, **_EXPLICIT_ONLY}))
        for address in addresses:
            try:
                accept = {"Accept": "text/turtle, application/n-triples;q=0.9"}
                return self._client.request("GET", address, accept).body
            except StatusError as error:
                if error.status != 404:
                    raise
        return None

    def triples_in(self, turtle: bytes | None) -> set[Triple]:
        return set(parse((turtle or b"").decode(errors="replace"), "ttl", self._url.partition("?")[0]))

    def delete(self, graph: Term) -> None:
        self._client.request("DELETE", self._address(graph), {})

    def update(self, request: str) -> None:
        form = {"update": request} | (_EXPLICIT_ONLY if self._statements else {})
        self._client.post_form(self.update_endpoint or "", form)

    def read_back(self, graph: Term) -> Stored:
        if self.query_endpoint is None:
            triples = self.triples_in(self.get(graph))
            return Stored(len(triples), frozenset(filter(None, (datatype_of(o) for _, _, o in triples))))
        # Virtuoso cuts a GET short at its row limit, so it is asked to count.
        where = f"WHERE {{ GRAPH {graph} {{ ?s ?p ?o }} }}"
        count = remote_answer(f"SELECT (COUNT(*) AS ?n) {where}", self.query_endpoint, self._client).rows
        types = remote_answer(
            f"SELECT DISTINCT (DATATYPE(?o) AS ?t) {where}", self.query_endpoint, self._client
        ).rows
        datatypes = frozenset(row[0] for row in types if row[0]) | {XSD_STRING}
        return Stored(int(text_of(count[0][0] or '"0"')) if count else 0, datatypes)


def _with_query(url: str, query: dict[str, str]) -> str:
    return f"{url}{'&' if '?' in url else '?'}{urlencode(query)}"
