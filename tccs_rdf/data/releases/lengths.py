"""The releases that can be read, and telling them apart."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal

from tccs_rdf.data.objects import key_named_by
from tccs_rdf.data.releases.from_1_0 import RELEASE_1_0, shows_1_0
from tccs_rdf.data.releases.from_1_1 import RELEASE_1_1
from tccs_rdf.data.releases.step import Release
from tccs_rdf.errors import TccsError
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.schema import Model, Struct
from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, XSD
from tccs_rdf.rdf.terms import Triple, datatype_of, text_of

OLDER_RELEASES = (RELEASE_1_0, RELEASE_1_1)
_BY_NAME = {release.name: release for release in (*OLDER_RELEASES, Release("1.1.1"))}


def release_of(model: Model, roots: Sequence[tuple[Struct, Raw]], stated: str | None) -> Release:
    """The upgrade of 1.1 changes nothing in a file of 1.1.1, so those two need no telling apart."""
    if stated:
        if stated not in _BY_NAME:
            raise TccsError(f"there is no release '{stated}'; the releases are {', '.join(_BY_NAME)}")
        return _BY_NAME[stated]
    known = {
        attribute.name for attribute in model.attributes() if attribute.owner != "tp.TrainProtectionArea"
    }
    is_1_0 = any(
        shows_1_0(struct, raw.name, {node.name for node in _nodes(raw)} - known) for struct, raw in roots
    )
    return RELEASE_1_0 if is_1_0 else RELEASE_1_1


def edge_lengths(roots: Iterable[Raw], graphs: Iterable[Collection[Triple]]) -> dict[str, int | None]:
    """In millimetres, by key. None where a length is not valid, or is given twice and differently."""
    found: list[tuple[str | None, Decimal | None]] = []
    for node in (node for root in roots for node in _nodes(root) if node.children):
        text = node.text_of("trackEdgeLength") or node.text_of("lengthOfNetLinearElement")
        found += [(node.text_of("id"), as_number(text))] if text else []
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
        node for root in roots for node in _nodes(root) if node.name in ("trackEdge", "entireTrackEdges")
    ]
    return {key_named_by(node.text.strip()) for field in fields for node in _nodes(field) if node.text}


def _nodes(root: Raw) -> Iterator[Raw]:
    waiting = [root]
    while waiting:
        node = waiting.pop()
        waiting += node.children
        yield node
