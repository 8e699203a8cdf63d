"""The lines and points of each map, in its own coordinates."""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import unquote

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.triples import Position
from tccs_rdf.errors import TccsError, log
from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, RDF
from tccs_rdf.rdf.terms import Term, is_blank, is_literal, local_name, text_of

# The model's code for a layout on a screen.
_SCREEN = 1


class MapVertex(NamedTuple):
    x: float
    y: float
    position: Position


class Drawing(NamedTuple):
    # The object that is drawn.
    feature: Term
    # One for a point.
    vertices: list[MapVertex]


@dataclass(frozen=True)
class Map:
    node: Term
    name: str
    epsg: int
    position: Position
    drawings: list[Drawing]


class Maps:
    """Reads the maps. It refuses what it cannot read, since a line that lacks a vertex would still look right."""

    def __init__(self, dataset: Dataset, graph: Index) -> None:
        self._positions = dataset.triples
        self._graph = graph

    def on_earth(self, only: Set[Term] | None) -> Iterator[Map]:
        for node in sorted(self._graph.subjects(RDF.type, ERA.Map)):
            if only is not None and node not in only:
                continue
            name, position = key_of(self._graph, node), self._position(node)
            epsg = self._number(node, ERA.epsg, position)
            if epsg != int(epsg):
                raise TccsError(f"no geometry can be made, since {epsg} is no EPSG code", *position)
            if epsg == _SCREEN:
                log.info("map %s is a layout for a screen, and gives no geometry", name)
            elif drawings := list(self._drawings(node, position)):
                yield Map(node, name, int(epsg), position, drawings)

    def _drawings(self, node: Term, around: Position) -> Iterator[Drawing]:
        graph = self._graph
        for line in graph.values_or_items(node, ERA.linearElementProjections):
            position = self._position(line, around)
            heads = graph.objects(line, ERA.coordinates)
            cells = list(graph.cells(heads[0])) if len(heads) == 1 else []
            is_forked = any(len(graph.objects(cell, p)) > 1 for cell in cells for p in (RDF.first, RDF.rest))
            if len(cells) < 2 or is_forked or graph.value(cells[-1], RDF.rest) != RDF.nil:
                raise TccsError(
                    "no geometry can be made, since a projection has no list of two or more points", *position
                )
            vertices = [self._vertex(item, position) for item in graph.items(heads[0])]
            yield Drawing(self._drawn(list(graph.objects(line, ERA.linearElement)), position), vertices)
        for point in graph.values_or_items(node, ERA.functionalElements):
            vertex = self._vertex(point, around)
            named = [
                o
                for ref in graph.objects(point, ERA.elementRef)
                for _, p, o in graph.about(ref)
                if p != RDF.type
            ]
            yield Drawing(self._drawn(named, vertex.position), [vertex])

    def _drawn(self, named: list[Term], position: Position) -> Term:
        if len(named) != 1 or is_literal(named[0]):
            raise TccsError("no geometry can be made, since a projection does not name one object", *position)
        return named[0]

    def _vertex(self, node: Term, around: Position) -> MapVertex:
        position = self._position(node, around)
        return MapVertex(self._number(node, ERA.x, position), self._number(node, ERA.y, position), position)

    def _number(self, node: Term, predicate: Term, position: Position) -> float:
        texts = [text_of(value) for value in self._graph.objects(node, predicate)]
        number = as_number(texts[0]) if len(texts) == 1 else None
        if number is None:
            found = ", ".join(f"'{text[:40]}'" for text in texts) or "missing"
            raise TccsError(
                f"no geometry can be made, since {local_name(predicate)} is {found}, not a number", *position
            )
        return float(number)

    def _position(self, node: Term, around: Position = (None, None)) -> Position:
        kind = self._graph.value(node, RDF.type)
        return self._positions[node, RDF.type, kind] if kind else around


def key_of(graph: Index, node: Term) -> str:
    """The key of a node. An object that is only referred to has its key in its IRI."""
    key = graph.value(node, DCTERMS.identifier)
    return text_of(key) if key else node[2:] if is_blank(node) else unquote(local_name(node))
