"""Replacing a named graph. After a failure, the user is told what the graph holds, or that this cannot be known."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from enum import Enum
from io import BytesIO
from tempfile import NamedTemporaryFile
from typing import NamedTuple

from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term, Triple, local_name
from tccs_rdf.store.comparing import difference, has_unsent, share_a_triple
from tccs_rdf.store.failures import UNSETTLED, ShapesRefusalError, StatusError, UnsettledError
from tccs_rdf.store.graph_store import GraphStore, Stored
from tccs_rdf.store.upload import Staging, Upload, upload_of

# With these, Fuseki 4.5.0 and others say that they cannot copy a graph.
_NO_COPY = (400, 500, 501)


class _State(Enum):
    """What the graph holds, in the words for the user."""

    OLD = "The graph is as it was"
    NEW = "The graph holds the whole new data"
    RESTORED = "The old graph has been put back"
    OTHER = "Another client has written to the graph, so nothing is put back"
    DAMAGED = "The graph is incomplete; publish again"
    PENDING = (
        "It cannot be known what the graph holds, and the store may yet replace it. "
        "Once the write has ended, 'pull' and 'diff' show what it holds; --timeout sets the wait"
    )
    UNKNOWN = "It cannot be known what the graph holds; 'pull' and 'diff' show that"


class _Seen(NamedTuple):
    state: _State
    # How the graph differs from the upload.
    cause: str = ""
    # The graph, if it differs only by triples that are missing.
    subset: Stored | None = None


def replace_graph(store: GraphStore, graph: Term, triples: Iterable[Triple]) -> None:
    """Replaces the graph, and checks what it then holds. `triples` has each triple once."""
    with upload_of(triples) as upload:
        _Replacement(store, graph, upload).run()


class _Replacement:
    def __init__(self, store: GraphStore, graph: Term, upload: Upload) -> None:
        self._store, self._graph, self._upload = store, graph, upload
        self._staging = Staging(store)
        # The staging graph that has the upload. Without one, the upload goes straight to the graph.
        self._source: Term | None = None
        self._old = Stored(0, None, frozenset)
        # None if the graph may have changed since it was last read.
        self._seen: _Seen | None = _Seen(_State.OLD)
        self._was_written = False
        # Whether the server has ended the connection of a PUT that is not known to be atomic.
        self._was_cut = False

    def run(self) -> None:
        try:
            self._prepare()
            self._replace()
            self._staging.drop_all()
        except (TccsError, KeyboardInterrupt) as error:
            state = self._recover()
            if isinstance(error, KeyboardInterrupt):
                log.error("interrupted. %s", state.value)
            elif not (isinstance(error, ShapesRefusalError) and state is _State.OLD):
                raise TccsError(f"{error.cause}. {state.value}", error.file) from error
            raise

    def _prepare(self) -> None:
        """Does all that can be done without a write to the graph."""
        store, upload = self._store, self._upload
        store.check_that_names_count()
        if store.can_update():
            self._staging.check_update_endpoint()
        else:
            self._staging.settle_credentials(upload)
            if not store.has_atomic_put:
                log.warning(
                    "this store's PUT is not known to be atomic; after a failure the old graph is put back, if the "
                    "store can still be reached. Pass --update-endpoint to go through a staging graph instead"
                )
        log.info("uploading %s (%.1f MB)", counted(upload.triples, "triple"), upload.size / 1e6)
        if store.updates:
            source = self._staging.put(upload.body)
            if cause := difference(upload, store.read_back(source)):
                raise TccsError(cause, store.shown)
            self._source = source
        # Some stores take IRIs that are none, and such a graph must still be replaceable.
        self._old = store.read_back(self._graph, may_be_malformed=True)

    def _replace(self) -> None:
        self._write()
        seen = self._look()
        for is_last_try in (False, True):
            if seen.subset is None or not (self._old.turtle and self._old.triples):
                break
            log.info("the store has not kept every triple, so the graph is written again")
            # RDF4J with RDFS inference loses each triple that one transaction both clears and adds.
            if is_last_try or not share_a_triple(self._old, seen.subset):
                self._empty()
            self._write()
            seen = self._look()
        if seen.state is not _State.NEW:
            raise TccsError(seen.cause, self._store.shown)

    @contextmanager
    def _changing(self, is_atomic: bool = False) -> Iterator[None]:
        """Marks the graph as changed by the block, or as pending if a write in it gets no verdict."""
        self._seen = None
        try:
            yield
        except UNSETTLED as error:
            # Another write would race with one that still runs. Only a graph that may be half written is worth that.
            self._was_cut = isinstance(error, UnsettledError) and error.was_cut and not is_atomic
            self._seen = None if self._was_cut else _Seen(_State.PENDING)
            raise
        self._was_written = True

    def _write(self) -> None:
        store = self._store
        with self._changing(is_atomic=store.has_atomic_put or self._source is not None):
            if self._source:
                try:
                    # Unlike MOVE, COPY does no harm if a gateway repeats it.
                    store.update(f"COPY {self._source} TO {self._graph}")
                    return
                except StatusError as error:
                    if error.status not in _NO_COPY or not store.has_atomic_put:
                        raise
                    log.warning("COPY failed, so one PUT replaces the graph, which is atomic here: %s", error)
                    self._source = None
            store.put(self._graph, self._upload.body)

    def _empty(self) -> None:
        # A store that refuses this may still take the write that follows.
        with self._changing(is_atomic=True), suppress(StatusError):
            self._store.delete(self._graph)

    def _look(self) -> _Seen:
        self._seen = self._classify(self._store.read_back(self._graph))
        return self._seen

    def _classify(self, now: Stored) -> _Seen:
        store, upload, old = self._store, self._upload, self._old
        # An empty store could not show this before.
        if cause := store.why_names_do_not_count():
            return _Seen(_State.DAMAGED, cause)
        if store.queries and self._source:
            # The store compares, since a large graph takes long to read back.
            has_others = store.has_more(self._graph, self._source)
            cause = difference(upload, now._replace(read=None))
            is_old = not self._was_written and now.triples == old.triples
        else:
            cause = difference(upload, now)
            has_others = bool(cause) and has_unsent(upload, now)
            is_old = bool(cause) and not difference(old, now)
        if not cause and not has_others:
            _warn_of_lost_datatypes(upload, now)
            return _Seen(_State.NEW)
        if is_old:
            return _Seen(_State.OLD, cause)
        if has_others and not (self._was_written or store.has_atomic_put):
            # They may be what a write that failed half-way has left of the old graph.
            return _Seen(_State.UNKNOWN)
        if has_others and not self._is_made_by_store(now):
            return _Seen(_State.OTHER, "the graph has triples that were not sent")
        return _Seen(_State.DAMAGED, cause, None if has_others else now)

    def _is_made_by_store(self, now: Stored) -> bool:
        """Whether the store makes the same of the upload in a graph that no other client knows."""
        if self._source or not self._was_written:
            return False
        try:
            trial = self._store.read_back(self._staging.put(self._upload.body))
        except TccsError as error:
            self._seen = _Seen(_State.UNKNOWN)
            raise TccsError(
                "the graph has triples that were not sent. Either another client has written to it or the store "
                f"changes values, and a trial to tell which has failed, so nothing is put back: {error.cause}",
                error.file,
            ) from error
        return not difference(trial, now)

    def _recover(self) -> _State:
        """Puts the old graph back if this run has damaged it, tidies up, and returns what the graph holds."""
        try:
            state = self._restored()
        except (TccsError, KeyboardInterrupt) as error:
            log.warning("the graph could not be checked or put back: %s", str(error) or "interrupted")
            is_pending = self._seen and self._seen.state is _State.PENDING
            state = _State.PENDING if is_pending else _State.UNKNOWN
        if state in (_State.DAMAGED, _State.PENDING, _State.UNKNOWN):
            self._save_old_graph()
            if self._source:
                needed = "a COPY that still runs would lose its source"
                self._staging.keep(self._source, needed if state is _State.PENDING else "it has the new data")
        with suppress(KeyboardInterrupt):
            self._staging.drop_all()
        return state

    def _restored(self) -> _State:
        state = (self._seen or self._look()).state
        if self._was_cut and state is _State.OLD:
            return _State.PENDING
        if state is not _State.DAMAGED or self._old.turtle is None:
            return state
        self._empty()
        if self._old.triples:
            with self._changing():
                self._store.put(self._graph, BytesIO(self._old.turtle))
        is_back = not difference(self._old, self._store.read_back(self._graph))
        return _State.RESTORED if is_back else _State.UNKNOWN

    def _save_old_graph(self) -> None:
        if self._old.turtle and self._old.triples:
            try:
                with NamedTemporaryFile(prefix="tccs-rdf-old-graph-", suffix=".ttl", delete=False) as file:
                    file.write(self._old.turtle)
                log.warning("the old graph is saved as %s", file.name)
            except OSError as error:
                log.warning("the old graph cannot be saved: %s", error.strerror)


def _warn_of_lost_datatypes(upload: Upload, stored: Stored) -> None:
    sent = {datatype for datatype in upload.datatypes if datatype and datatype in XSD}
    if changed := sent - stored.datatypes():
        log.warning(
            "the store normalises datatypes: it gives back no xsd:%s. 'pull' restores the model's; "
            "another export will fail the datatype checks",
            ", xsd:".join(sorted(map(local_name, changed))),
        )
