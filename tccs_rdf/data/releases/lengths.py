"""The lengths of edges, without which a location of release 1.0 cannot be read."""

from collections.abc import Collection, Iterable
from decimal import Decimal

from tccs_rdf.data.objects import key_named_by
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.schema import Model
from tccs_rdf.model.units import scaled
from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, XSD
from tccs_rdf.rdf.terms import Triple, datatype_of, text_of

_NAMES = ("trackEdgeLength", "lengthOfNetLinearElement")


def edge_lengths(
    roots: Iterable[tuple[Raw, Model]], graphs: Iterable[Collection[Triple]]
) -> dict[str, int | None]:
    """The millimetres of each edge by key, or None where a length is invalid or given twice and differently."""
    found: list[tuple[str | None, Decimal | None]] = []
    for root, model in roots:
        exp = next((a.exp for a in model.attributes() if a.name == "lengthOfNetLinearElement"), -3)
        holders = (
            node for node in root.walk() if node.children for child in node.children if child.name in _NAMES
        )
        for node in holders:
            text = next(filter(None, map(node.text_of, _NAMES)), None)
            given = as_number(text) if text else None
            found += [(node.text_of("id"), given and scaled(given, exp + 3))] if text else []
    for graph in map(Index, graphs):
        for element, _, length in graph.with_predicate(ERA.lengthOfNetLinearElement):
            metres = as_number(text_of(length)) if datatype_of(length) == XSD.double else None
            found += [
                (text_of(key), metres and metres * 1000) for key in graph.objects(element, DCTERMS.identifier)
            ]
    lengths: dict[str, int | None] = {}
    for key, number in found:
        whole = int(number) if number is not None and number == int(number) else None
        lengths[key or ""] = whole if lengths.get(key or "", whole) == whole else None
    return lengths


def edges_named(roots: Iterable[Raw]) -> set[str]:
    """The keys whose lengths an upgrade of these documents may ask for."""
    fields = [
        node for root in roots for node in root.walk() if node.name in ("trackEdge", "entireTrackEdges")
    ]
    return {key_named_by(node.text.strip()) for field in fields for node in field.walk() if node.text}
