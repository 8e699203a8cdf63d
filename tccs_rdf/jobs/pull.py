"""A named graph of a triplestore, as it was published."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Reader
from tccs_rdf.data.read.restoring import restored
from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.files.overwriting import protect_inputs
from tccs_rdf.jobs.whole import Rdf
from tccs_rdf.options import PathLike, Paths, gathered
from tccs_rdf.progress import stage
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.remote_graph import RemoteGraph

if TYPE_CHECKING:
    from rdflib import Graph


def pull(
    *,
    store: str,
    graph: str,
    timeout: float = 120,
    retries: int = 3,
    proxy: str | None = None,
    client_cert: PathLike | None = None,
    client_key: PathLike | None = None,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
) -> Graph:
    """Fetches a published graph, with the model's datatypes where the store has widened them.

    Args:
        store, graph: The store's Graph Store Protocol address, and the IRI of the named graph.
        timeout, retries: Seconds to wait for the server, and how often to try a busy or unreachable one again.
        proxy: An HTTP proxy through which to reach the server.
        client_cert, client_key: A certificate in PEM form to show the server, and its key if that is a file apart.
        release: The release whose datatypes are restored, whatever the graph looks like.
        models, ontology: As for `validate`.
    """
    connection = gathered(Connection, locals())
    return run(store, graph, connection, gathered(InputOptions, locals())).graph()


def run(
    store: str, graph: str, connection: Connection, options: InputOptions, output: Path | None = None
) -> Rdf:
    remote, reader = RemoteGraph(store, graph, connection), Reader.of(options)
    # A fault in the user's packages comes before any request.
    reader.vocabulary_of(())
    protect_inputs([output])
    stage("downloading")
    triples = remote.store.fetch(remote.graph)
    if not triples:
        raise TccsError(f"the graph {remote.graph} is absent or empty", remote.store.shown)
    vocabulary = reader.vocabulary_of(triples)
    pulled = restored(triples, vocabulary)
    log.info("pulled %s from %s", counted(len(pulled), "triple"), remote.graph)
    return Rdf(pulled, vocabulary)
