"""The reference engine."""

import logging
import sys
import threading
from collections.abc import Callable, Collection
from functools import cache
from typing import Any, TypeVar

import pyshacl
from pyshacl.errors import ReportableRuntimeError
from rdflib import Graph
from rdflib.plugins.sparql import prepareQuery

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.bridge import from_graph, to_graph
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, SH
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.sparql.tokens import graphs_named, tokenize
from tccs_rdf.rdf.terms import Term, Triple, is_blank, is_iri, text_of

T = TypeVar("T")

# pySHACL and rdflib recurse once for each member of a list.
_STACK_BYTES = 1024 * 2**20
_MAX_DEPTH = 200_000


def run_pyshacl(data: Collection[Triple], shapes: Index) -> list[Result]:
    advanced = any(map(shapes.with_predicate, (SH.target, SH.rule, SH.expression, SH.returnType)))
    graphs = to_graph(data), to_graph(shapes.triples)
    _parse_each_query_once(graphs[0], shapes)
    quiet = logging.getLogger("pyshacl-validate")
    quiet.disabled = True
    try:
        _, report, _ = _with_deep_stack(
            lambda: pyshacl.validate(
                graphs[0],
                shacl_graph=graphs[1],
                advanced=advanced,
                inplace=True,
                max_validation_depth=_MAX_DEPTH,
            )
        )
    except TccsError:
        raise
    except ReportableRuntimeError as error:
        raise TccsError(f"the shapes cannot be run: {error.message}") from error
    except Exception as error:
        # Its SPARQL parser and regular expressions raise types of their own on a malformed shape.
        raise TccsError(f"pySHACL could not run the shapes: {type(error).__name__}: {error}") from error
    if not isinstance(report, Graph):
        raise TccsError(f"the shapes cannot be run: {getattr(report, 'message', report)}")
    return _results(Index(from_graph(report)), shapes)


def _parse_each_query_once(graph: Graph, shapes: Index) -> None:
    """pySHACL passes a query's text again for every focus node, and parsing it is most of the work."""
    run, prefixes = graph.query, dict(graph.namespaces())

    @cache
    def prepared(text: str) -> Any:
        if graphs_named(tokenize(text)):
            raise _graph_refusal(shapes)
        return prepareQuery(text, initNs=prefixes)

    def query(text: Any, *arguments: Any, **options: Any) -> Any:
        return run(prepared(text) if isinstance(text, str) else text, *arguments, **options)

    graph.query = query  # type: ignore[method-assign,assignment]


def _graph_refusal(shapes: Index) -> TccsError:
    queries = (
        triple
        for predicate in (SH.select, SH.ask, SH.construct)
        for triple in shapes.with_predicate(predicate)
    )
    nodes = {node for node, _, text in queries if graphs_named(tokenize(text_of(text)))}
    names = sorted(s for s, _, o in shapes.triples if is_iri(s) and (s in nodes or o in nodes))
    return TccsError(
        f"a query of {f'the shape {names[0]}' if names else 'the shapes'} uses GRAPH, and cannot be run:"
        " validation sees all named graphs of the data as one. Pass only the graph that is to be checked"
    )


def _results(report: Index, shapes: Index) -> list[Result]:
    results = []
    for root in report.subjects(RDF.type, SH.ValidationReport):
        for node in report.objects(root, SH.result):

            def one(predicate: Term, node: Term = node) -> Term:
                return report.objects(node, predicate)[0]

            shape, path = one(SH.sourceShape), report.value(node, SH.resultPath)
            results.append(
                Result(
                    one(SH.focusNode),
                    shapes.value(shape, SH.path) if path and is_blank(path) else path,
                    report.value(node, SH.value),
                    shape,
                    report.value(node, SH.sourceConstraint),
                    one(SH.sourceConstraintComponent),
                    one(SH.resultSeverity),
                    tuple(report.objects(node, SH.resultMessage)),
                )
            )
    return results


def _with_deep_stack(job: Callable[[], T]) -> T:
    outcome: list[T | BaseException] = []

    def run() -> None:
        try:
            outcome.append(job())
        except BaseException as error:
            outcome.append(error)

    depth, size = sys.getrecursionlimit(), threading.stack_size(_STACK_BYTES)
    sys.setrecursionlimit(max(depth, _MAX_DEPTH))
    try:
        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        thread.join()
    finally:
        threading.stack_size(size)
        sys.setrecursionlimit(depth)
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]
