"""Reads a store's address, and refuses addresses and graph names with which a write would miss its one graph."""

import re
from urllib.parse import SplitResult, unquote, urlsplit

from tccs_rdf.errors import TccsError

RDF4J_GRAPHS = "/rdf-graphs/service"
# RDF4J's API includes inferred triples in a GET, a COPY and a query, unless the request has this parameter.
EXPLICIT_ONLY = {"infer": "false"}
_NAMES_A_GRAPH = re.compile(
    r"(?:^|[&;])\s*(default|graph|context|(?:(?:default-|named-)?graph|context)-uri)\s*(?:[=&;]|$)"
)
_RDF4J_OTHER = re.compile(
    r"(.*/repositories/[^/]+)(?:/(?:statements|rdf-graphs|namespaces|transactions)(?:[/.].*)?|/(?:config|contexts|size))?",
    re.IGNORECASE,
)
# How names begin that a store takes for its default graph, for several graphs, or for its own settings.
_RESERVED_GRAPHS = {
    "urn:x-arq:": "Jena and Fuseki",
    "http://rdf4j.org/schema/rdf4j#nil": "RDF4J and GraphDB",
    "http://www.openrdf.org/schema/sesame#nil": "RDF4J and GraphDB",
    "http://www.ontotext.com/explicit": "GraphDB",
    "http://www.ontotext.com/implicit": "GraphDB",
    "http://www.openlinksw.com/schemas/virtrdf#": "Virtuoso",
    "tag:stardog:api:context:": "Stardog",
    "http://aws.amazon.com/neptune/vocab/v01/DefaultNamedGraph": "Neptune",
    "http://www.bigdata.com/rdf#nullGraph": "Blazegraph",
}


def shown(url: str) -> str:
    """The address without its query, which may hold a key."""
    return url.partition("?")[0]


def repository_in(url: str) -> str | None:
    """The name of the repository, if this is an address of RDF4J's API. GraphDB has the same API."""
    match = _RDF4J_OTHER.fullmatch(_plain_path(urlsplit(url).path))
    return match[1].rpartition("/")[2] if match else None


def check_graph_name(name: str) -> None:
    """Refuses to publish to a name that some store reserves. An address does not always tell which store it is."""
    for start, stores in _RESERVED_GRAPHS.items():
        if name.lower().startswith(start.lower()):
            raise TccsError(
                f"in {stores}, <{name}> is no ordinary named graph, and a write to it could replace the default "
                "graph or other data. Nothing was sent; choose a name of your own, such as urn:station:erlenau"
            )


def check_address(url: str, known_endings: tuple[str, ...]) -> None:
    """Refuses what is known to be no Graph Store address. `known_endings` are those of the ones that are."""
    parts = urlsplit(url)
    path = _plain_path(parts.path)
    instead = None
    if match := re.fullmatch(r"(.*)/statements(?:\.\w+)?", path, re.IGNORECASE):
        cause = (
            "is that of a whole RDF4J or GraphDB repository, and a write to it would erase every other graph"
        )
        instead = match[1] + RDF4J_GRAPHS
    elif (match := _RDF4J_OTHER.fullmatch(path)) and not path.endswith(RDF4J_GRAPHS):
        cause = "names a repository of RDF4J or GraphDB, or a part of one, which a write would replace"
        instead = match[1] + RDF4J_GRAPHS
    elif path.startswith("/store/") and not path.endswith(known_endings):
        cause, instead = "is itself the name of a graph on Oxigraph", "/store"
    elif match := _NAMES_A_GRAPH.search(unquote(parts.query).lower()):
        cause = f"already names a graph with '{match[1]}', and a store may take that one instead of --graph"
    elif "#" in url:
        cause = "has a '#', and what follows that is never sent"
    else:
        return
    advice = f"use --store {_shown(parts, instead or path)}"
    raise TccsError(f"this address {cause}. Nothing was sent; {advice}", _shown(parts, parts.path))


def _plain_path(path: str) -> str:
    """The path as a server may come to read it: decoded, and without parameters, dots and empty steps."""
    while (decoded := unquote(path)) != path:
        path = decoded
    steps: list[str] = []
    for written in re.split(r"[/\\]", path):
        step = written.partition(";")[0].strip()
        if step == "..":
            del steps[-1:]
        elif step not in ("", "."):
            steps.append(step)
    return "".join(f"/{step}" for step in steps)


def _shown(parts: SplitResult, path: str) -> str:
    """The address without its query, which may hold a key."""
    return f"{parts.scheme}://{parts.netloc}{path}"
