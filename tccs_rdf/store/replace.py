"""Replacing a named graph so that a failure leaves the old one whole."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO
from tempfile import TemporaryFile
from typing import IO

from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.rdf.namespaces import PREFIXES, XSD
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, local_name
from tccs_rdf.rdf.write import Turtle, ntriples
from tccs_rdf.store.comparing import first_change
from tccs_rdf.store.failures import ShapesRefusalError, StatusError, UnsettledError
from tccs_rdf.store.graph_store import GraphStore, Stored, unused_name

# Tomcat reads at most 2 MB of a request that it refuses, and then closes the connection.
_LARGE = 2**20
# With these, an address says that it has no such service.
_NO_SERVICE = (404, 405, 501)
_WHAT_NEXT = "Once it has ended, 'pull' and 'diff' show what the graph holds; --timeout sets the wait"


@dataclass(frozen=True)
class _Upload:
    # N-Triples.
    body: IO[bytes]
    size: int
    count: int

    def triples(self) -> Iterator[Triple]:
        self.body.seek(0)
        for line in self.body:
            subject, predicate, value = line.decode().removesuffix(" .\n").split(" ", 2)
            yield subject, predicate, value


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
            stored = _replace(store, graph, _Upload(body, body.tell(), count))
    except OSError as error:
        raise TccsError(
            f"a temporary file cannot be written: {error.strerror}; TMPDIR sets its place"
        ) from error
    if changed := {datatype for datatype in datatypes if datatype and datatype in XSD} - stored.datatypes:
        log.warning(
            "the store normalises datatypes: it gives back no xsd:%s. 'pull' restores the model's; "
            "another export will fail the datatype checks",
            ", xsd:".join(sorted(map(local_name, changed))),
        )


def _replace(store: GraphStore, graph: Term, upload: _Upload) -> Stored:
    staging = unused_name()
    store.check_that_names_count("Nothing was written")
    can_stage = _can_update(store, staging)
    log.info("uploading %s (%.1f MB)", counted(upload.count, "triple"), upload.size / 1e6)
    return (_staged(store, graph, staging, upload) if can_stage else None) or _direct(store, graph, upload)


def _can_update(store: GraphStore, staging: Term) -> bool:
    if store.updates:
        try:
            store.update(f"DROP SILENT GRAPH {staging}", is_harmless=True)
        except StatusError as error:
            if error.status not in _NO_SERVICE:
                raise
            store.updates = store.queries = None
    if not store.updates and not store.has_atomic_put:
        log.warning(
            "this store's PUT is not known to be atomic; after a failure the old graph is put back, if the store "
            "can still be reached. Pass --update-endpoint to go through a staging graph instead"
        )
    return store.updates is not None


def _put(store: GraphStore, graph: Term, upload: _Upload) -> None:
    """Reading may be open to all. So before a large body, an empty one to an unused name draws the challenge."""
    if upload.size > _LARGE:
        unused = unused_name()
        try:
            store.put(unused, BytesIO(), is_harmless=True)
        except StatusError as error:
            # Any other refusal may be of that name, or of an empty body.
            if error.status in (401, 407):
                raise
        else:
            with suppress(StatusError):
                store.delete(unused, is_harmless=True)
    store.put(graph, upload.body)


def _staged(store: GraphStore, graph: Term, staging: Term, upload: _Upload) -> Stored | None:
    """None if the store cannot copy a graph, and one PUT is as safe."""
    is_copying = False
    try:
        try:
            _put(store, staging, upload)
            _verified(store, staging, upload)
        except ShapesRefusalError:
            raise
        except TccsError as error:
            if isinstance(error, UnsettledError):
                log.warning("the staging graph %s may be left in the store", staging)
            raise TccsError(f"{error.cause}. The graph is as it was", error.file) from error
        is_copying = True
        try:
            # Unlike MOVE, COPY does no harm if a gateway repeats it.
            store.update(f"COPY {staging} TO {graph}")
        except UnsettledError as error:
            raise TccsError(f"{error.cause}. {_WHAT_NEXT}", error.file) from error
        except TccsError as error:
            is_copying = False
            # Fuseki 4.5.0 fails on COPY.
            if not (
                isinstance(error, StatusError) and error.status in (400, 500, 501) and store.has_atomic_put
            ):
                raise
            log.warning("COPY failed, so the graph is replaced by one PUT, which is atomic here: %s", error)
            return None
        is_copying = False
        return _counted(store, graph, upload)
    finally:
        if is_copying:
            log.warning(
                "the staging graph %s is left, since a COPY that still runs would lose its source; drop it later",
                staging,
            )
        else:
            _drop(store, staging)


def _drop(store: GraphStore, staging: Term) -> None:
    try:
        store.update(f"DROP SILENT GRAPH {staging}")
    except TccsError:
        log.warning("the staging graph %s may be left in the store", staging)


def _direct(store: GraphStore, graph: Term, upload: _Upload) -> Stored:
    old = store.get(graph)
    try:
        _put(store, graph, upload)
        # An empty store could not show this before.
        store.check_that_names_count("The data is not published")
        return _verified(store, graph, upload)
    except (TccsError, KeyboardInterrupt) as error:
        # Another write would race with one that still runs. Only a graph that may be half written is worth that.
        if isinstance(error, UnsettledError) and (store.has_atomic_put or not error.was_cut):
            raise TccsError(f"{error.cause}. {_WHAT_NEXT}", error.file) from error
        _put_back(store, graph, old)
        raise


def _put_back(store: GraphStore, graph: Term, old: bytes | None) -> None:
    try:
        if store.get(graph) != old:
            store.delete(graph) if old is None else store.put(graph, BytesIO(old))
            log.warning("the old graph has been put back")
    except TccsError as error:
        log.error("could not check that the old graph is whole: %s", error)


def _counted(store: GraphStore, graph: Term, upload: _Upload) -> Stored:
    stored = store.read_back(graph)
    if stored.triples != upload.count:
        raise TccsError(
            f"sent {counted(upload.count, 'triple')}, but the store holds {stored.triples:,} in {graph}"
        )
    return stored


def _verified(store: GraphStore, graph: Term, upload: _Upload) -> Stored:
    """Virtuoso, for one, turns an xsd:unsignedInt of 4294967295 into -1."""
    stored = _counted(store, graph, upload)
    if change := stored.read and first_change(upload.triples, stored.read):
        write = Turtle(PREFIXES).term
        sent, instead = " ".join(map(write, change[0])), ", ".join(map(write, change[1]))
        raise TccsError(
            f"the store changes a value: it was sent {sent[:400]}, and gives back {instead[:200] or 'none'}"
        )
    return stored
