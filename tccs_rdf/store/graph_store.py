"""A store's Graph Store Protocol address, and the SPARQL endpoints that belong to it."""

import secrets
from collections.abc import Callable, Iterable, Iterator, Set
from contextlib import contextmanager, suppress
from typing import IO, NamedTuple
from urllib.parse import urlencode, urlsplit

import httpx

from tccs_rdf.errors import TccsError, counted
from tccs_rdf.rdf.namespaces import OWN, SH
from tccs_rdf.rdf.parse import parse
from tccs_rdf.rdf.terms import XSD_STRING, Term, Triple, datatype_of, iri, text_of
from tccs_rdf.store.address import EXPLICIT_ONLY, RDF4J_GRAPHS, check_address, shown
from tccs_rdf.store.comparing import Triples
from tccs_rdf.store.endpoint import Endpoint, triples_in
from tccs_rdf.store.failures import ShapesRefusalError, StatusError
from tccs_rdf.store.http import Client
from tccs_rdf.store.route import origin_of
from tccs_rdf.store.whole import ANY_TRIPLE, all_triples, count, pages, warn_of_round_size

# A PUT to these runs in one transaction: RDF4J, GraphDB and Fuseki.
_ATOMIC = (RDF4J_GRAPHS, "/data")
# The ending of the address, and those of the query and update endpoints.
_VIRTUOSO = {
    "/sparql-graph-crud-auth": ("/sparql-auth", "/sparql-auth"),
    "/sparql-graph-crud": ("/sparql", "/sparql"),
}
_SIBLINGS = {"/store": ("/query", "/update"), **_VIRTUOSO}
_KNOWN = (*_ATOMIC, *_SIBLINGS)
_PAGE = 50_000
# With these, an address says that it has no such service.
_NO_SERVICE = (404, 405, 501)


class Stored(NamedTuple):
    triples: int
    # None for Oxigraph, which is tested to keep each value, and would send a network's graph in one piece.
    read: Triples | None
    datatypes: Callable[[], Set[Term | None]]
    # The whole graph, if it was fetched in one piece.
    turtle: bytes | None = None


def unused_name() -> Term:
    return iri(f"{OWN}staging/{secrets.token_hex(8)}")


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

        self._is_known = path.endswith(_KNOWN)
        self._is_virtuoso = path.endswith(tuple(_VIRTUOSO))
        self.has_atomic_put = path.endswith(_ATOMIC)
        # With a closing slash, Oxigraph takes the whole address for the name of a graph.
        self._url = beside("", "") if self._is_known else url
        self.shown = shown(self._url)
        self._statements = beside(RDF4J_GRAPHS, "/statements") if path.endswith(RDF4J_GRAPHS) else None
        self._size = beside(RDF4J_GRAPHS, "/size") if self._statements else None
        siblings = [
            beside(ending, s) for ending, pair in _SIBLINGS.items() if path.endswith(ending) for s in pair
        ]
        update_endpoint = update_endpoint or (siblings[1] if siblings else None)
        self.queries = Endpoint(siblings[0], client) if siblings else None
        self.updates = Endpoint(update_endpoint, client) if update_endpoint else None

    def _address(self, graph: Term) -> str:
        return _with_query(self._url, {"graph": text_of(graph)})

    def why_names_do_not_count(self) -> str:
        """Returns an error message if the address ignores graph names, and otherwise an empty text.

        Such an address gives triples even for a name that nobody has used.
        """
        if self._is_known or not triples_in(self._turtle(unused_name()), self.shown):
            return ""
        return "the store's address gives the same triples for any graph, so it is no Graph Store Protocol address"

    def check_that_names_count(self) -> None:
        if cause := self.why_names_do_not_count():
            raise TccsError(cause)

    def can_update(self) -> bool:
        """Whether the update endpoint answers. If it has no such service, it is not used again."""
        if self.updates:
            try:
                self.drop(unused_name())
            except StatusError as error:
                if error.status not in _NO_SERVICE:
                    raise
                self.updates = self.queries = None
        return self.updates is not None

    def put(self, graph: Term, turtle: IO[bytes]) -> None:
        with _heeding_shapes():
            headers = {"Content-Type": "text/turtle"}
            self._client.request("PUT", self._address(graph), headers, turtle, is_harmless=False)

    def delete(self, graph: Term) -> None:
        try:
            self._client.request("DELETE", self._address(graph), {}, is_harmless=False)
        except StatusError as error:
            if error.status != 404:
                raise

    def drop(self, staging: Term) -> None:
        """Removes a graph of our own through the update endpoint."""
        self.update(f"DROP SILENT GRAPH {staging}", is_harmless=True)

    def update(self, request: str, *, is_harmless: bool = False) -> None:
        assert self.updates
        with _heeding_shapes():
            self.updates.update(request, EXPLICIT_ONLY if self._statements else {}, is_harmless=is_harmless)

    def has_more(self, graph: Term, other: Term) -> bool:
        """Whether `graph` has a triple that `other` lacks."""
        assert self.queries
        return count(self.queries, f"{_in(graph)} FILTER NOT EXISTS {{ {_in(other)} }}") > 0

    def _turtle(self, graph: Term) -> bytes:
        """The graph's explicit triples."""
        response = self._get(graph)
        return response.content if response else b""

    def _get(self, graph: Term) -> httpx.Response | None:
        addresses = [self._address(graph)]
        if self._statements:
            # It answers for an absent graph too, so a 404 means that a proxy does not pass it on.
            addresses.insert(0, _with_query(self._statements, {"context": graph, **EXPLICIT_ONLY}))
        for address in addresses:
            try:
                accept = {"Accept": "text/turtle, application/n-triples;q=0.9"}
                response = self._client.request("GET", address, accept, is_harmless=True)
            except StatusError as error:
                # RDF4J also answers 404 if the whole repository is absent, and then says "Unknown repository".
                if error.status != 404 or (self._statements and "repository" in error.response.text.lower()):
                    raise
            else:
                if "X-SPARQL-MaxRows" in response.headers or "X-SQL-State" in response.headers:
                    raise TccsError(
                        "the server cut its answer short at its limit of rows or time", self.shown
                    )
                return response
        return None

    def fetch(self, graph: Term) -> list[Triple]:
        """All of a graph, with every digit."""
        if self.queries and self._is_virtuoso:
            return all_triples(self.queries, _in(graph))
        self.check_that_names_count()
        response = self._get(graph)
        if response and "Virtuoso" in response.headers.get("Server", ""):
            raise TccsError(
                "at this address, Virtuoso cuts a graph short without saying so; "
                f"use the one that ends in {' or '.join(_VIRTUOSO)}",
                self.shown,
            )
        triples = triples_in(response.content, self.shown) if response else []
        if not self._is_known:
            warn_of_round_size(self.shown, len(triples))
        self._check_size(graph, len(triples))
        return triples

    def _check_size(self, graph: Term, fetched: int) -> None:
        """Raises if RDF4J's API counts more triples. At its time limit, GraphDB may end an answer without an error."""
        size = ""
        if self._size:
            with suppress(StatusError):
                address = _with_query(self._size, {"context": graph})
                size = self._client.request("GET", address, {}, is_harmless=True).text.strip()
        if size.isdecimal() and len(size) < 20 and int(size) > fetched:
            raise TccsError(
                f"the server counted {counted(int(size), 'triple')} and gave {fetched:,}; "
                "it may have stopped at its time limit, or the graph may be changing",
                self.shown,
            )

    def read_back(self, graph: Term, *, may_be_malformed: bool = False) -> Stored:
        """Reads what the graph holds.

        With `may_be_malformed`, Turtle that cannot be parsed is no error: it is kept, with a count of -1.
        """
        queries = self.queries
        if queries is None:
            turtle = self._turtle(graph)
            try:
                triples = triples_in(turtle, self.shown)
            except TccsError:
                if not may_be_malformed:
                    raise
                return Stored(-1, list, frozenset, turtle)
            return Stored(len(triples), lambda: triples, lambda: {datatype_of(t[2]) for t in triples}, turtle)
        # Virtuoso cuts a GET short at its row limit, so it is asked to count.
        total = count(queries, _in(graph))

        def read() -> Iterable[Triple]:
            return (triple for page in pages(queries, _in(graph), total, _PAGE) for triple in page)

        def datatypes() -> set[Term | None]:
            rows = queries.ask(f"SELECT DISTINCT (DATATYPE(?o) AS ?t) WHERE {{ {_in(graph)} }}").rows
            return {XSD_STRING, *(row[0] for row in rows)}

        return Stored(total, read if self._is_virtuoso else None, datatypes)


def _in(graph: Term) -> str:
    return f"GRAPH {graph} {{ {ANY_TRIPLE} }}"


def _with_query(url: str, query: dict[str, str]) -> str:
    return f"{url}{'&' if '?' in url else '?'}{urlencode(query)}"


@contextmanager
def _heeding_shapes() -> Iterator[None]:
    """Turns a refusal with a SHACL report into a ShapesRefusalError. RDF4J sends 409, and GraphDB 500."""
    try:
        yield
    except StatusError as error:
        for syntax in ("nq", "trig") if error.status >= 400 else ():
            report: dict[Triple, None] = {}
            with suppress(TccsError):
                report = parse(error.response.text, syntax, "")
            if any(predicate == SH.focusNode for _, predicate, _ in report):
                refusal = ShapesRefusalError("the store's own shapes refuse the data", error.file)
                refusal.report = report
                raise refusal from error
        raise
