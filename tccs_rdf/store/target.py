"""A named graph in a store. Its addresses are checked before any work is done."""

from tccs_rdf.store.address import graph_name
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.graph_store import GraphStore
from tccs_rdf.store.http import Client


class Target:
    def __init__(
        self, store: str, graph: str, connection: Connection, update_endpoint: str | None = None
    ) -> None:
        self.graph = graph_name(graph)
        self.store = GraphStore(store, update_endpoint, Client(store, connection))
