"""The geometry of each object that a map draws, as GeoSPARQL and as GeoJSON."""

import json
from collections import Counter
from collections.abc import Collection, Iterator, Sequence, Set
from dataclasses import dataclass

from tccs_rdf.data.geometry import earth
from tccs_rdf.data.geometry.drawn import Maps, key_of
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.identity import encoded, numbered
from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, GEO, RDF
from tccs_rdf.rdf.terms import Term, Triple, is_blank, is_iri, local_name, text_of
from tccs_rdf.rdf.wkt import wkt_literal


@dataclass(frozen=True)
class Geometry:
    node: Term
    feature: Term
    map: Term
    # Longitude and latitude.
    points: Sequence[tuple[float, float]]
    # For a GIS.
    properties: dict[str, str | None]

    def triples(self) -> Iterator[Triple]:
        text = ", ".join(f"{longitude} {latitude}" for longitude, latitude in self.points)
        yield self.feature, GEO.hasGeometry, self.node
        yield self.node, RDF.type, GEO.Geometry
        yield self.node, DCTERMS.source, self.map
        yield self.node, GEO.asWKT, wkt_literal(f"{'LINESTRING' if self.points[1:] else 'POINT'} ({text})")


def of_maps(dataset: Dataset, easting: str | None, only: Set[Term] | None = None) -> list[Geometry]:
    """The geometries of all maps, or of the maps among the nodes `only`."""
    try:
        on_earth = earth.on_earth
    except ImportError:
        raise TccsError("geometry needs pyproj: install tccs-rdf with its 'geometry' extra") from None
    graph = Index(dataset.triples)
    found: list[Geometry] = []
    for drawn in Maps(dataset, graph).on_earth(only):
        placed, taken = on_earth(drawn, easting), Counter[str]()
        lines = ((feature, [placed[vertex] for vertex in vertices]) for feature, vertices in drawn.drawings)
        for feature, points in sorted(lines):
            key = key_of(graph, feature)
            taken[key] += 1
            end = numbered(encoded(key), taken[key])
            node = (
                f"{drawn.node}g{len(found)}" if is_blank(drawn.node) else f"{drawn.node[:-1]}/geometry/{end}>"
            )
            name = graph.value(feature, ERA.name) or graph.value(feature, ERA.opName)
            kinds = sorted(local_name(kind) for kind in graph.objects(feature, RDF.type) if kind in ERA)
            properties = {
                "key": key,
                "name": name and text_of(name),
                "type": kinds[0] if kinds else None,
                "map": drawn.name,
                "iri": text_of(feature) if is_iri(feature) else None,
            }
            found.append(Geometry(node, feature, drawn.node, points, properties))
    return found


def with_geometries(triples: Collection[Triple], added: Sequence[Geometry]) -> list[Triple]:
    """The triples with these geometries, in place of any that an earlier run made from the same maps."""
    maps = {geometry.map for geometry in added}
    stale = {s for s, p, o in triples if p == DCTERMS.source and o in maps}
    stale &= {o for _, p, o in triples if p == GEO.hasGeometry}
    kept = (triple for triple in triples if triple[0] not in stale and triple[2] not in stale)
    return list(dict.fromkeys([*kept, *(triple for geometry in added for triple in geometry.triples())]))


def geojson(found: Sequence[Geometry]) -> Iterator[str]:
    """Yields the geometries as GeoJSON (RFC 7946), with a feature on each line."""
    yield '{"type": "FeatureCollection", "features": ['
    for number, geometry in enumerate(found):
        points = geometry.points
        shape = (
            {"type": "LineString", "coordinates": points}
            if points[1:]
            else {"type": "Point", "coordinates": points[0]}
        )
        feature = {"type": "Feature", "properties": geometry.properties, "geometry": shape}
        yield f"{',' if number else ''}\n{json.dumps(feature, ensure_ascii=False)}"
    yield "\n]}\n"
