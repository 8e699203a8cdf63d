"""A SPARQL query over files or an endpoint."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.errors import TccsError, log
from tccs_rdf.jobs.whole import heed_remarks, read
from tccs_rdf.options import PathLike, Paths, gathered
from tccs_rdf.progress import stage
from tccs_rdf.querying.formats import render
from tccs_rdf.querying.run import query_endpoint, query_files
from tccs_rdf.querying.text import load_query, named_queries
from tccs_rdf.rdf import bridge
from tccs_rdf.rdf.namespaces import DEFAULT_BASE, PREFIXES
from tccs_rdf.rdf.sparql.answer import QueryAnswer
from tccs_rdf.store.connection import Connection

if TYPE_CHECKING:
    from rdflib import Graph
    from rdflib.term import Node


@dataclass(frozen=True)
class Answered:
    answer: QueryAnswer
    prefixes: Mapping[str, str]
    # Whether all content of the inputs could be read, or a server has given all of its answer.
    complete: bool

    def text(self, answer_format: str) -> str | Iterable[str]:
        return render(self.answer, answer_format, self.prefixes)


def query(
    name_or_file: PathLike,
    *inputs: Input,
    params: Mapping[str, str] | None = None,
    endpoint: str | None = None,
    graph: str | None = None,
    timeout: float = 120,
    retries: int = 3,
    proxy: str | None = None,
    client_cert: PathLike | None = None,
    client_key: PathLike | None = None,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> list[dict[str, Node]] | bool | Graph:
    """Runs a SPARQL query. Returns rows for SELECT, a truth value for ASK, and a graph for CONSTRUCT and DESCRIBE.

    Args:
        name_or_file: The name of a shipped query, or a file with your own.
        params: Texts that variables must have, as in {"group": "DPSG_W1"}.
        endpoint, graph: A SPARQL endpoint to ask in place of the inputs, and a named graph of that endpoint.
        timeout, retries, proxy, client_cert, client_key: As for `pull`.
        inputs, base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    options = gathered(InputOptions, locals())
    connection = gathered(Connection, locals())
    answer = run(
        name_or_file, inputs, options, params or {}, endpoint, graph, connection, must_be_complete=True
    ).answer
    if answer.triples is not None:
        return bridge.to_graph(answer.triples)
    rows = [
        {name: bridge.to_node(t) for name, t in zip(answer.columns, row, strict=True) if t}
        for row in answer.rows
    ]
    return rows if answer.truth is None else answer.truth


def run(
    name: PathLike,
    inputs: Sequence[Input],
    options: InputOptions,
    parameters: Mapping[str, str],
    endpoint: str | None,
    graph: str | None,
    connection: Connection,
    output: Path | None = None,
    *,
    must_be_complete: bool = False,
) -> Answered:
    if bool(inputs) == bool(endpoint) or (inputs and graph):
        raise TccsError("give either input files, or an endpoint and optionally its graph")
    stage("querying")
    asked = load_query(name, parameters)
    found = (
        query_endpoint(asked, endpoint, graph, connection, options)
        if endpoint
        else read(inputs, options, output)
    )
    if isinstance(found, QueryAnswer):
        if not found.is_whole:
            cause = "the server cut its answer short at its limit of rows; ask for less, or 'pull' the graph"
            if must_be_complete:
                raise TccsError(cause)
            log.warning("%s", cause)
        return Answered(found, PREFIXES, found.is_whole)
    heed_remarks(found, must_be_complete)
    stage("querying")
    return Answered(query_files(asked, found), found.vocabulary.prefixes, found.complete)


def run_list() -> Iterable[str]:
    return (f"{name:<22}{title}\n" for name, title in named_queries().items())
