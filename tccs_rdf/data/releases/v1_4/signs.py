"""How a file shows that it is of release 1.4.0. One stray name must not be enough: offsets would change their unit."""

from collections import Counter
from collections.abc import Collection, Iterator
from functools import cache
from operator import itemgetter

from tccs_rdf.data.releases.v1_4.names import ASPECTS, STRUCTS
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.alignment import built_in_alignment
from tccs_rdf.model.definition import Definition
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA, RDF, XSD
from tccs_rdf.rdf.terms import Term, Triple, datatype_of

_NEW_ROOTS = {name.partition(".")[2].lower() for name in STRUCTS.values()}
_AREAS = [name.partition(".")[2] for name in ("infra.TopoArea", *ASPECTS)]
# A user's package may have a `topoArea` too, so only these objects and their lists count.
_TELLING = {
    *(name.lower() + plural for name in (*_AREAS, "LinearElementProjection") for plural in ("", "s")),
    "tparea",
}
# Other new terms are in ERA's ontology already, so RINF data and users' packages may have them.
_DECISIVE = [
    *(
        ERA[name]
        for name in ("topoArea", "taVersionTimestamp", "isProtected", "lengthOfBufferStop", "accPos")
    ),
    *(ERA[name.partition(".")[2]] for name in STRUCTS.values() if name.startswith("tp.")),
]
# The projections are deepest: a package's name in JSON, the container's list, a map, and its list.
_DEPTH = 4


def shows_in_tree(root: Raw) -> bool:
    """Whether a file is of 1.4.0, by how its areas and projections name their base, as every container must."""
    if any(_name(node) in _NEW_ROOTS for node in (root, *(c for c in root.children if c.kind == "object"))):
        return True
    return any(map(_is_new_form, _telling_objects(root, _DEPTH)))


def _name(node: Raw) -> str:
    return node.name.rpartition(".")[2].lower()


def _telling_objects(node: Raw, depth: int) -> Iterator[Raw]:
    if _name(node) in _TELLING:
        yield from (node, *node.children)
    elif depth:
        for child in node.children:
            yield from _telling_objects(child, depth - 1)


def _is_new_form(node: Raw) -> bool:
    if node.text_of("versionTimestamp") or node.text_of("onTopoArea"):
        return False
    is_projection = node.text_of("id") and node.text_of("linearElement") and node.get("coordinates")
    return bool(node.text_of("topoArea") or node.text_of("taVersionTimestamp") or is_projection)


def shows_in_graph(triples: Collection[Triple], former: Definition, new: Definition) -> bool | None:
    """Whether more statements can only be of 1.4.0 than of the former release. None if that does not decide."""
    graph = Index(triples)
    uses = Counter(map(itemgetter(2), graph.with_predicate(RDF.type)))
    uses.update({predicate: len(graph.with_predicate(predicate)) for predicate in graph.predicates})
    for_former, for_new = (
        sum(uses[term] for term in _terms(a) - _terms(b)) for a, b in ((former, new), (new, former))
    )
    if not uses[ERA.topoArea]:
        for_former += sum(
            uses[ERA[name]]
            for name, base in zip(_AREAS[1:], ASPECTS.values(), strict=True)
            if base == "topoArea"
        )
    if uses[ERA.pos] or uses[ERA.startsAt]:
        points = set(map(itemgetter(0), graph.with_predicate(ERA.hasTopoCoordinate)))
        forms = [datatype_of(value) == XSD.double for _, _, value in graph.with_predicate(ERA.pos)]
        forms += [value in points for _, _, value in graph.with_predicate(ERA.startsAt)]
        for_former, for_new = for_former + forms.count(False), for_new + forms.count(True)
    if for_new <= for_former:
        return False if for_former else None
    return True if any(uses[term] for term in _DECISIVE) else None


@cache
def _terms(definition: Definition) -> frozenset[Term]:
    return frozenset(built_in_alignment(definition).terms.values())
