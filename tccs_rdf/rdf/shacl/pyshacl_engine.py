"""The reference engine."""

import logging
import re
import sys
import threading
from collections.abc import Callable, Iterator, Set
from contextlib import suppress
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
from tccs_rdf.rdf.shacl.results import MOST_CAUSES, Result
from tccs_rdf.rdf.shacl.syntax import TARGETS, ShapesGraph
from tccs_rdf.rdf.sparql.tokens import outside_sources
from tccs_rdf.rdf.terms import Term, Triple, is_blank, literal, text_of
from tccs_rdf.rdf.xsd.regex import regex

T = TypeVar("T")

# pySHACL and rdflib recurse once for each member of a list.
_STACK_BYTES = 1024 * 2**20
# Windows refuses a stack of 256 MiB or more.
_STACK_BYTES_ON_WINDOWS = 255 * 2**20
_MAX_DEPTH = 200_000


def run_pyshacl(data: Index, shapes: Index, roots: Set[Term]) -> list[Result]:
    """The results of the shapes `roots`. No rule is run."""
    chosen = [triple for triple in _chosen(shapes, roots) if triple[1] != SH.rule]
    report = Index(from_graph(_validate(to_graph(data.triples), Index(chosen))))
    nodes = (
        node
        for root in report.subjects(RDF.type, SH.ValidationReport)
        for node in report.objects(root, SH.result)
    )
    return [_result(report, node, shapes) for node in nodes]


def with_derived(data: Index, shapes: Index, roots: Set[Term]) -> Index:
    """The data with the triples that the rules of the shapes `roots` derive."""
    graph = to_graph(data.triples)
    _validate(graph, Index(list(_chosen(shapes, roots))))
    return Index(dict.fromkeys([*data.triples, *from_graph(graph)]))


def _chosen(shapes: Index, roots: Set[Term]) -> Iterator[Triple]:
    """Yields the shapes for pySHACL. All but `roots` lose their targets and rules, and stay to be referred to."""
    idle = set(ShapesGraph(shapes).targeted) - roots
    for subject, predicate, value in shapes.triples:
        is_target = predicate in (*TARGETS, SH.rule) or (
            predicate == RDF.type and value not in (SH.NodeShape, SH.PropertyShape)
        )
        if predicate == SH.pattern:
            # rdflib would read it as Python does. One that is in error belongs to no shape that is run.
            with suppress(re.error):
                flags = text_of(shapes.value(subject, SH.flags) or '""')
                yield subject, predicate, literal(regex(text_of(value), flags).pattern)
        elif predicate != SH.flags and not (subject in idle and is_target):
            yield subject, predicate, value


def _validate(data: Graph, shapes: Index) -> Graph:
    advanced = any(map(shapes.with_predicate, (SH.target, SH.rule)))
    _parse_each_query_once(data)
    quiet = logging.getLogger("pyshacl-validate")
    quiet.disabled = True
    try:
        _, report, _ = _with_deep_stack(
            lambda: pyshacl.validate(
                data,
                shacl_graph=to_graph(shapes.triples),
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
    return report


def _parse_each_query_once(graph: Graph) -> None:
    """Makes the graph keep its parsed queries, since pySHACL passes the text for every focus node."""
    run, prefixes = graph.query, dict(graph.namespaces())

    @cache
    def prepared(text: str) -> Any:
        # The fast engine has refused any such query that it can see being used.
        for keyword in outside_sources(text):
            raise TccsError(f"a query in the shapes uses {keyword}, which is never followed")
        return prepareQuery(text, initNs=prefixes)

    def query(text: Any, *arguments: Any, **options: Any) -> Any:
        return run(prepared(text) if isinstance(text, str) else text, *arguments, **options)

    graph.query = query  # type: ignore[method-assign,assignment]


def _result(report: Index, node: Term, shapes: Index) -> Result:
    def one(predicate: Term) -> Term:
        return report.objects(node, predicate)[0]

    shape, path = one(SH.sourceShape), report.value(node, SH.resultPath)
    details = (_result(report, detail, shapes) for detail in report.objects(node, SH.detail))
    return Result(
        one(SH.focusNode),
        shapes.value(shape, SH.path) if path and is_blank(path) else path,
        report.value(node, SH.value),
        shape,
        report.value(node, SH.sourceConstraint),
        one(SH.sourceConstraintComponent),
        one(SH.resultSeverity),
        tuple(report.objects(node, SH.resultMessage)),
        tuple(cause for detail in details for cause in detail.causes or [detail])[:MOST_CAUSES],
    )


def _with_deep_stack(job: Callable[[], T]) -> T:
    outcome: list[T | BaseException] = []

    def run() -> None:
        try:
            outcome.append(job())
        except BaseException as error:
            outcome.append(error)

    wanted = _STACK_BYTES_ON_WINDOWS if sys.platform == "win32" else _STACK_BYTES
    depth, size = sys.getrecursionlimit(), threading.stack_size(wanted)
    sys.setrecursionlimit(max(depth, _MAX_DEPTH * wanted // _STACK_BYTES))
    try:
        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        # On Windows, Ctrl+C does not end a wait that has no timeout.
        while thread.is_alive():
            thread.join(0.25)
    finally:
        threading.stack_size(size)
        sys.setrecursionlimit(depth)
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]
