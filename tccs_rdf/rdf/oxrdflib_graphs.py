"""rdflib graphs on Oxigraph's store. They answer SPARQL quickly, and keep neither integer subtypes nor spellings."""

from collections.abc import Iterable, Mapping

import rdflib
from oxrdflib import OxigraphStore
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID

from tccs_rdf.rdf.bridge import default_name, from_node
from tccs_rdf.rdf.parse import from_ntriples
from tccs_rdf.rdf.store import oxigraph_store
from tccs_rdf.rdf.terms import NamedGraphs, Triple


def fast_graph(triples: Iterable[Triple], prefixes: Mapping[str, str]) -> rdflib.Graph:
    store = OxigraphStore(store=oxigraph_store(triples))
    graph = rdflib.Graph(store, DATASET_DEFAULT_GRAPH_ID, bind_namespaces="core")
    for name, base in prefixes.items():
        graph.bind(name, base)
    return graph


def stored_triples(graph: rdflib.Graph) -> tuple[list[Triple], NamedGraphs]:
    """All triples of a graph or data set, and those of each named graph.

    They are dumped by the store. As rdflib's literals, nanoseconds would be cut and the boolean 'yes' become false.
    """
    if not isinstance(graph, rdflib.ConjunctiveGraph):
        return sorted(_dumped(graph)), {}
    defaults = {DATASET_DEFAULT_GRAPH_ID, default_name(graph)}
    names = {*defaults, *(context.identifier for context in graph.store.contexts())}
    each = {name: _dumped(rdflib.Graph(graph.store, name, bind_namespaces="none")) for name in names}
    named = {from_node(name): some for name, some in each.items() if some and name not in defaults}
    return sorted({triple for some in each.values() for triple in some}), named


def _dumped(graph: rdflib.Graph) -> list[Triple]:
    return list(from_ntriples([graph.serialize(format="ox-nt", encoding="utf-8")]))
