"""Triples in an Oxigraph store, for SPARQL."""

from collections.abc import Iterable

import pyoxigraph

from tccs_rdf.rdf.terms import NamedGraphs, Triple
from tccs_rdf.rdf.write import ntriples


def oxigraph_store(triples: Iterable[Triple], named: NamedGraphs | None = None) -> pyoxigraph.Store:
    """Loads the triples into a store. It rewrites numbers, so use it to select, and write the original terms."""
    store = pyoxigraph.Store()
    quads = (f"{s} {p} {o} {name} .\n" for name, graph in (named or {}).items() for s, p, o in graph)
    # Store.load would give the blank nodes new labels.
    store.extend(
        pyoxigraph.parse("".join([*ntriples(triples), *quads]), pyoxigraph.RdfFormat.N_QUADS, lenient=True)
    )
    return store
