import os
import shutil
import tempfile
from typing import NamedTuple

import pytest

from tests.support import servers
from tests.support.paths import DEMO


class Store(NamedTuple):
    name: str
    url: str
    graphs: str
    queries: str
    env: dict

    def where(self, graph, url=None):
        return "--store", (url or self.url) + self.graphs, "--graph", graph, "--retries", 0

    def asked(self, graph):
        return {"endpoint": self.url + self.queries, "graph": graph}


@pytest.fixture(autouse=True)
def without_the_developers_credentials(monkeypatch):
    for name in [name for name in os.environ if name.startswith("TCCS_RDF_")]:
        monkeypatch.delenv(name)


@pytest.fixture(autouse=True)
def saved_graphs_stay_with_the_test(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


@pytest.fixture(scope="session", params=["oxigraph", pytest.param("virtuoso", marks=pytest.mark.long)])
def store(request, tmp_path_factory):
    if request.param == "oxigraph":
        with servers.oxigraph(tmp_path_factory.mktemp("oxigraph")) as url:
            yield Store(request.param, url, "/store", "/query", {})
        return
    if not shutil.which("virtuoso-t"):
        pytest.skip("Virtuoso is not installed")
    with servers.virtuoso(tmp_path_factory.mktemp("virtuoso")) as url:
        # The account that every new Virtuoso database starts with.
        account = {"TCCS_RDF_USER": "dba", "TCCS_RDF_PASSWORD": "dba"}
        yield Store(request.param, url, "/sparql-graph-crud-auth", "/sparql", account)


@pytest.fixture(scope="session")
def queried(cli, store):
    """The store, with the demo in a graph that no test changes."""
    assert cli("publish", DEMO, *store.where("urn:test:queries"), env=store.env).returncode == 0
    return store
