"""Validate, then replace a named graph."""

from collections.abc import Iterable

import pyoxigraph

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.findings import FailOn, Finding, fails
from tccs_rdf.rdf.namespaces import OWL, RDF, SH
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.store.graph_store import GraphStore
from tccs_rdf.store.http import Client
from tccs_rdf.store.replace import replace_graph
from tccs_rdf.validation.run import Checks, run_validation


class Target:
    """A named graph in a store. Its addresses are checked before any work is done."""

    def __init__(
        self, store: str, graph: str, update_endpoint: str | None, timeout: float, retries: int
    ) -> None:
        try:
            self._graph = str(pyoxigraph.NamedNode(graph))
        except ValueError as error:
            raise TccsError(f"the graph's name is not an absolute IRI: {error}") from error
        self._store = GraphStore(store, update_endpoint, Client(store, timeout, retries))

    def publish(
        self,
        findings: Iterable[Finding],
        triples: Iterable[Triple],
        count: int,
        fail_on: FailOn,
        dry_run: bool,
    ) -> int:
        """The number of triples published."""
        if fails(findings, fail_on):
            log.error("the data fails, so nothing is published; --fail-on never overrides that")
        elif dry_run:
            log.info(
                "dry run: would replace %s with %s; nothing was sent", self._graph, counted(count, "triple")
            )
        else:
            replace_graph(self._store, self._graph, triples)
            log.info("published %s to %s, and read the count back", counted(count, "triple"), self._graph)
            return count
        return 0


def run_publish(
    dataset: Dataset, target: Target, checks: Checks, fail_on: FailOn, dry_run: bool
) -> tuple[list[Finding], int]:
    """The findings, and the number of triples published."""
    # Validation may derive triples, which are not the user's.
    triples = sorted(dataset.triples)
    types = {value for _, predicate, value in triples if predicate == RDF.type}
    has_objects = not types.isdisjoint(
        term for c in dataset.vocabulary.classes.values() for term in (c.term, c.part)
    )
    if has_objects or checks.shapes or (fail_on != "never" and types.isdisjoint((OWL.Class, SH.NodeShape))):
        findings = run_validation(dataset, checks).findings
    else:
        log.info("the input holds no instance data, so there is nothing to validate")
        findings = dataset.findings
    return findings, target.publish(findings, triples, len(triples), fail_on, dry_run)
