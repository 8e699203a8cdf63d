"""The triples to publish, and the temporary graphs in which a store is tried with them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from io import BytesIO
from tempfile import TemporaryFile
from typing import IO

from tccs_rdf.errors import TccsError, log
from tccs_rdf.rdf.namespaces import TCCS
from tccs_rdf.rdf.terms import Term, Triple, datatype_of
from tccs_rdf.rdf.write import ntriples
from tccs_rdf.store.failures import UNSETTLED, ShapesRefusalError, StatusError
from tccs_rdf.store.graph_store import GraphStore, unused_name

# Tomcat reads at most 2 MB of a request that it refuses, and then closes the connection.
_LARGE = 2**20


@dataclass(frozen=True)
class Upload:
    # N-Triples.
    body: IO[bytes]
    size: int
    triples: int
    datatypes: set[Term | None]

    def read(self) -> Iterator[Triple]:
        self.body.seek(0)
        for line in self.body:
            subject, predicate, value = line.decode().removesuffix(" .\n").split(" ", 2)
            yield subject, predicate, value


@contextmanager
def upload_of(triples: Iterable[Triple]) -> Iterator[Upload]:
    """Keeps the triples in a temporary file, since a request may be repeated."""
    datatypes: set[Term | None] = set()
    count = 0
    try:
        with TemporaryFile() as body:
            for triple in triples:
                count += 1
                datatypes.add(datatype_of(triple[2]))
                body.writelines(map(str.encode, ntriples([triple])))
            body.flush()
            yield Upload(body, body.tell(), count, datatypes)
    except OSError as error:
        raise TccsError(
            f"a temporary file cannot be written: {error.strerror}; TMPDIR sets its place"
        ) from error


class Staging:
    """The temporary graphs of one publish. Each is dropped in the end, or named to the user."""

    def __init__(self, store: GraphStore) -> None:
        self._store = store
        self._graphs: list[Term] = []
        # Those whose upload may still be running, and so may appear after they were dropped.
        self._unsettled: set[Term] = set()
        self._updates_reach_store = False

    def put(self, body: IO[bytes]) -> Term:
        """Uploads to a new graph, and returns its name."""
        graph = unused_name()
        self._graphs.append(graph)
        try:
            self._store.put(graph, body)
        except UNSETTLED:
            self._unsettled.add(graph)
            raise
        except (StatusError, ShapesRefusalError) as error:
            if not isinstance(error, StatusError) or error.status < 500:
                self._graphs.remove(graph)
            raise
        return graph

    def check_update_endpoint(self) -> None:
        """Raises unless the update endpoint can drop a graph that was uploaded to the store.

        RDF4J's COPY clears its target even if the source is absent. Sent to another repository, it would erase the
        graph of the same name there. An update gives no answer to read, so its effect is the only evidence.
        """
        assert self._store.updates
        graph = self.put(BytesIO(f'{TCCS.staging} {TCCS.note} "A trial by tccs-rdf" .\n'.encode()))
        if not self._store.read_back(graph).triples:
            raise TccsError("the store has not kept a staging graph", self._store.shown)
        self._store.drop(graph)
        if self._store.read_back(graph).triples:
            raise TccsError(
                f"this update endpoint does not see a graph that was uploaded to {self._store.shown}, so it belongs "
                "to another repository; pass the store's own with --update-endpoint",
                self._store.updates.shown,
            )
        self._graphs.remove(graph)
        self._updates_reach_store = True

    def settle_credentials(self, upload: Upload) -> None:
        """Sends an empty upload before a large one, so that the server asks for credentials early."""
        if upload.size > _LARGE:
            try:
                self.put(BytesIO())
            except StatusError as error:
                # Any other refusal may be of that name, or of an empty body.
                if error.status in (401, 407):
                    raise

    def keep(self, graph: Term, reason: str) -> None:
        self._graphs.remove(graph)
        log.warning("the staging graph %s is left, since %s; drop it later", graph, reason)

    def drop_all(self) -> None:
        """Drops the graphs that are not kept, and warns of each that may be left."""
        drop = self._store.drop if self._updates_reach_store else self._store.delete
        graphs, self._graphs = self._graphs, []
        dropped = set()
        try:
            for graph in graphs:
                with suppress(TccsError):
                    drop(graph)
                    dropped.add(graph)
        finally:
            for graph in graphs:
                if graph in self._unsettled or graph not in dropped:
                    log.warning("the staging graph %s may be left in the store; drop it later", graph)
