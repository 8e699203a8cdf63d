"""Between exact terms and rdflib graphs, which the public API, pySHACL and owlrl work with."""

import logging
import re
import warnings
from collections.abc import Iterable, Mapping

import rdflib
from rdflib.term import IdentifiedNode, Node

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf import terms
from tccs_rdf.rdf.namespaces import PREFIXES
from tccs_rdf.rdf.terms import NamedGraphs, Term, Triple

_ANY = (None, None, None)
_PLAIN_LABEL = re.compile(r"[A-Za-z0-9_]+")
_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]')


def to_graph(triples: Iterable[Triple], prefixes: Mapping[str, str] = PREFIXES) -> rdflib.Graph:
    graph = rdflib.Graph(bind_namespaces="core")
    for name, base in prefixes.items():
        graph.bind(name, base)
    nodes: dict[Term, Node] = {}
    # rdflib logs a traceback for each ill-typed literal. Reporting those is the shapes' job.
    term_log = logging.getLogger("rdflib.term")
    was_disabled, term_log.disabled = term_log.disabled, True
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for triple in triples:
                for term in triple:
                    if term not in nodes:
                        nodes[term] = to_node(term)
                graph.add((nodes[triple[0]], nodes[triple[1]], nodes[triple[2]]))
    finally:
        term_log.disabled = was_disabled
    return graph


def to_node(term: Term) -> Node:
    datatype = terms.datatype_of(term)
    if datatype is None:
        return rdflib.URIRef(term[1:-1]) if terms.is_iri(term) else rdflib.BNode(term[2:])
    if datatype in (terms.XSD_STRING, terms.LANG_STRING):
        return rdflib.Literal(terms.text_of(term), lang=terms.language_of(term))
    return rdflib.Literal(terms.text_of(term), datatype=rdflib.URIRef(datatype[1:-1]), normalize=False)


def from_graph(graph: rdflib.Graph) -> list[Triple]:
    """The sorted triples of a graph, or of all graphs of a data set."""
    statements = graph.quads(_ANY) if isinstance(graph, rdflib.ConjunctiveGraph) else graph.triples(_ANY)
    return sorted({(from_node(s), from_node(p), from_node(o)) for s, p, o, *_ in statements})


def named_graphs(graph: rdflib.Graph) -> NamedGraphs:
    named: NamedGraphs = {}
    if isinstance(graph, rdflib.ConjunctiveGraph):
        default = default_name(graph)
        for s, p, o, context in graph.quads(_ANY):
            name = context.identifier if isinstance(context, rdflib.Graph) else context
            if name not in (None, default):
                named.setdefault(from_node(name), []).append((from_node(s), from_node(p), from_node(o)))
    return named


def default_name(dataset: rdflib.ConjunctiveGraph) -> IdentifiedNode:
    # The attribute's name differs between the versions of rdflib.
    default: rdflib.Graph | None = getattr(dataset, "default_graph", None)
    return (dataset.default_context if default is None else default).identifier


def from_node(node: Node) -> Term:
    text = str(node)
    if isinstance(node, rdflib.Literal):
        datatype = terms.iri(node.datatype) if node.datatype else terms.XSD_STRING
        return terms.literal(text, datatype, node.language)
    if isinstance(node, rdflib.BNode):
        return "_:" + (text if _PLAIN_LABEL.fullmatch(text) else "x" + text.encode().hex())
    if _NOT_IN_IRI.search(text) or ":" not in text:
        raise TccsError(f"the graph holds {text!r}, which is not an absolute IRI")
    return terms.iri(text)
