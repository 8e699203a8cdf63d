"""A named graph in a store. Its addresses are checked before any work is done."""

import pyoxigraph

from tccs_rdf.errors import TccsError
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.graph_store import GraphStore
from tccs_rdf.store.http import Client


class RemoteGraph:
    def __init__(
        self, store: str, graph: str, connection: Connection, update_endpoint: str | None = None
    ) -> None:
        try:
            self.graph = str(pyoxigraph.NamedNode(graph))
        except ValueError as error:
            raise TccsError(f"the graph's name is not an absolute IRI: {error}") from error
        self.store = GraphStore(store, update_endpoint, Client(store, connection))
