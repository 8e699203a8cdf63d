"""Replacing a named graph so that a failure leaves the old one whole."""

import secrets
from collections.abc import Iterable
from io import BytesIO
from tempfile import TemporaryFile
from typing import IO

from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.rdf.namespaces import OWN, XSD
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, iri, local_name
from tccs_rdf.rdf.write import ntriples
from tccs_rdf.store.graph_store import GraphStore, Stored
from tccs_rdf.store.http import StatusError


def replace_graph(store: GraphStore, graph: Term, triples: Iterable[Triple]) -> None:
    """`triples` holds each triple once. They wait in a temporary file, since a request may be repeated."""
    datatypes: set[Term | None] = set()
    count = 0
    try:
        with TemporaryFile() as body:
            for triple in triples:
                count += 1
                datatypes.add(datatype_of(triple[2]))
                body.writelines(map(str.encode, ntriples([triple])))
            body.flush()
            _upload(
                store,
                graph,
                body,
                count,
                {datatype for datatype in datatypes if datatype and datatype in XSD},
            )
    except OSError as error:
        raise TccsError(
            f"a temporary file cannot be written: {error.strerror}; TMPDIR sets its place"
        ) from error


def _upload(store: GraphStore, graph: Term, body: IO[bytes], count: int, datatypes: set[Term]) -> None:
    staging = _new_name()
    _check_that_names_count(store, "Nothing was written")
    can_stage = _can_update(store, staging)
    log.info("uploading %s (%.1f MB)", counted(count, "triple"), body.tell() / 1e6)
    stored = _staged(store, graph, staging, body, count) if can_stage else _direct(store, graph, body, count)
    if changed := datatypes - stored.datatypes:
        log.warning(
            "the store normalises datatypes: it gives back no xsd:%s. An export from it will fail the datatype checks",
            ", xsd:".join(sorted(map(local_name, changed))),
        )


def _new_name() -> Term:
    return iri(f"{OWN}staging/{secrets.token_hex(8)}")


def _check_that_names_count(store: GraphStore, outcome: str) -> None:
    """An address that has triples under a name that nobody has used ignores the name."""
    if not store.is_known and store.triples_in(store.get(_new_name())):
        raise TccsError(
            "the store's address gives the same triples for any graph, so it is no Graph Store Protocol address. "
            + outcome
        )


def _can_update(store: GraphStore, staging: Term) -> bool:
    """Being small, this request also settles the credentials before the upload."""
    if store.update_endpoint:
        try:
            store.update(f"DROP SILENT GRAPH {staging}")
        except StatusError as error:
            if error.status not in (404, 405, 501):
                raise
            store.update_endpoint = store.query_endpoint = None
    if not store.update_endpoint and not store.has_atomic_put:
        log.warning(
            "this store's PUT is not known to be atomic; after a failure the old graph is put back, if the store "
            "can still be reached. Pass --update-endpoint to go through a staging graph instead"
        )
    return store.update_endpoint is not None


def _staged(store: GraphStore, graph: Term, staging: Term, body: IO[bytes], count: int) -> Stored:
    try:
        try:
            store.put(staging, body)
            _verified(store, staging, count)
        except TccsError as error:
            raise TccsError(f"{error.cause}. The graph is as it was", error.file) from error
        # Unlike MOVE, COPY does no harm when it is repeated after a lost answer.
        store.update(f"COPY {staging} TO {graph}")
        return _verified(store, graph, count)
    finally:
        try:
            store.update(f"DROP SILENT GRAPH {staging}")
        except TccsError:
            log.warning("the staging graph %s may be left in the store", staging)


def _direct(store: GraphStore, graph: Term, body: IO[bytes], count: int) -> Stored:
    old = store.get(graph)
    try:
        store.put(graph, body)
        # An empty store could not show this before.
        _check_that_names_count(store, "The data is not published")
        return _verified(store, graph, count)
    except (TccsError, KeyboardInterrupt):
        try:
            if store.get(graph) != old:
                store.delete(graph) if old is None else store.put(graph, BytesIO(old))
                log.warning("the old graph has been put back")
        except TccsError as error:
            log.error("could not check that the old graph is whole: %s", error)
        raise


def _verified(store: GraphStore, graph: Term, count: int) -> Stored:
    stored = store.read_back(graph)
    if stored.triples != count:
        raise TccsError(f"sent {counted(count, 'triple')}, but the store holds {stored.triples:,} in {graph}")
    return stored
