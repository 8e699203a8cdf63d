"""A SPARQL endpoint. SPARQLWrapper forms each request and reads its result, and our own client sends it."""

import json
from dataclasses import replace
from email.message import Message
from io import BytesIO
from typing import Any
from urllib.response import addinfourl

import httpx
import pyoxigraph
from SPARQLWrapper import JSON, POST, TURTLE, QueryResult, SPARQLWrapper

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.namespaces import GEO, XSD
from tccs_rdf.rdf.parse import parse
from tccs_rdf.rdf.sparql.answer import QueryAnswer, answer_of
from tccs_rdf.rdf.sparql.rewriting import form_of
from tccs_rdf.rdf.sparql.tokens import tokenize
from tccs_rdf.rdf.terms import Term, Triple, text_of
from tccs_rdf.rdf.wkt import wkt_literal
from tccs_rdf.store.address import EXPLICIT_ONLY, repository_in, shown
from tccs_rdf.store.http import Client

# Virtuoso's own datatype, which it gives to each WKT literal.
_GEOMETRY = "http://www.openlinksw.com/schemas/virtrdf#Geometry"
# Virtuoso's blank nodes are 'nodeID://b1'. They become labels that begin with this, and are the same in each answer.
LASTING_LABEL = "_:nodeID"


class _Wrapper(SPARQLWrapper):
    """SPARQLWrapper with our own client, since its own sending carries credentials across a redirect."""

    def __init__(self, url: str, client: Client, text: str, form: str) -> None:
        self._client, self._form = client, form
        super().__init__(url, returnFormat=TURTLE if form in ("CONSTRUCT", "DESCRIBE") else JSON)
        self.setMethod(POST)
        self.setOnlyConneg(True)
        self.setQuery(text)

    def _parseQueryType(self, query: str) -> str:
        """The known form. The library's guess may take a word in a comment for it, and send a query as an update."""
        return self._form

    def send(self, is_harmless: bool) -> httpx.Response:
        request = self._createRequest()
        assert isinstance(request.data, bytes)
        headers = {name: value for name, value in request.header_items() if name != "User-agent"}
        return self._client.request(
            POST, self.endpoint, headers, BytesIO(request.data), is_harmless=is_harmless
        )

    def results(self, response: httpx.Response) -> Any:
        """Reads the response as JSON. Told its media type, the library would read XML and fetch JSON-LD contexts."""
        headers = Message()
        headers["Content-Type"] = "application/sparql-results+json"
        stream: Any = addinfourl(BytesIO(response.content), headers, self.endpoint)
        return QueryResult((stream, JSON)).convert()


class Endpoint:
    def __init__(self, url: str, client: Client, graph: str | None = None) -> None:
        """`graph` is the named graph that queries see as their default graph."""
        self._url = url
        self._client = client
        self._graph = graph
        self.shown = shown(url)

    def update(self, request: str, parameters: dict[str, str], *, is_harmless: bool) -> None:
        wrapper = _Wrapper(self._url, self._client, request, request.split()[0])
        # RDF4J chooses the syntax of a SHACL report by this.
        wrapper.addCustomHttpHeader("Accept", "*/*")
        for name, value in parameters.items():
            wrapper.addParameter(name, value)
        wrapper.send(is_harmless)

    def ask(self, query: str, accept: str | None = None) -> QueryAnswer:
        """The answer as the server gives it, which may be rounded or cut short."""
        wrapper = _Wrapper(self._url, self._client, query, form_of(tokenize(query)).text)
        if self._graph:
            wrapper.addParameter("default-graph-uri", self._graph)
        # Another server may refuse a parameter that it does not know.
        if repository_in(self._url):
            for name, value in EXPLICIT_ONLY.items():
                wrapper.addParameter(name, value)
        if accept:
            wrapper.addCustomHttpHeader("Accept", accept)
        response = wrapper.send(is_harmless=True)
        if wrapper.returnFormat == TURTLE:
            answer = QueryAnswer(triples=sorted(triples_in(response.content, self.shown)))
        else:
            try:
                answer = _table(wrapper.results(response))
            except (ValueError, SyntaxError, AttributeError, KeyError, TypeError) as error:
                kind = response.headers.get("Content-Type", "of no type").partition(";")[0]
                raise TccsError(
                    f"the answer ({kind}) is not SPARQL results in JSON, or is cut short", self.shown
                ) from error
        if "X-SQL-State" in response.headers:
            # Virtuoso has then left out matches anywhere, so even a count in the answer is wrong.
            raise TccsError("the server cut its answer short at its limit of time", self.shown)
        return replace(answer, is_whole="X-SPARQL-MaxRows" not in response.headers)

    def number(self, query: str) -> int:
        """Runs a query that counts, and returns its number."""
        rows = self.ask(query).rows
        text = text_of(rows[0][0] or '"0"') if rows and rows[0] else "0"
        if not text.isdecimal():
            raise TccsError(f"the server gives '{text[:60]}' for a count", self.shown)
        return int(text)


def triples_in(turtle: bytes, address: str) -> list[Triple]:
    try:
        triples = parse(turtle.decode("utf-8-sig"), "ttl", address)
    except UnicodeDecodeError as error:
        raise TccsError("the answer is not Turtle in UTF-8", address) from error
    return [(s, p, _standard(o)) for s, p, o in triples]


def _standard(term: Term) -> Term:
    return wkt_literal(text_of(term)) if term.endswith(f"^^<{_GEOMETRY}>") else term


def _table(results: Any) -> QueryAnswer:
    """The answer for results in JSON, with Virtuoso's habits undone."""
    if results.get("head", {}).get("vars") == ["__ASK_RETVAL"]:
        return QueryAnswer(
            truth=any(row["__ASK_RETVAL"]["value"] != "0" for row in results["results"]["bindings"])
        )
    for row in results.get("results", {}).get("bindings", ()):
        for term in row.values():
            if term["type"] == "bnode":
                kind = LASTING_LABEL[2:] if term["value"].startswith("nodeID://") else "b"
                term["value"] = kind + term["value"].removeprefix("nodeID://").encode().hex()
            elif term.get("datatype") == _GEOMETRY:
                term |= {"datatype": text_of(GEO.wktLiteral), "value": text_of(wkt_literal(term["value"]))}
            elif term["type"] == "typed-literal" and term["datatype"] == text_of(XSD.boolean):
                term["value"] = {"1": "true", "0": "false"}.get(term["value"], term["value"])
    return answer_of(pyoxigraph.parse_query_results(json.dumps(results), pyoxigraph.QueryResultsFormat.JSON))
