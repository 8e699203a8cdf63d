"""A worker's first job: a document to areas, each cut into units that can be fetched one by one.

A unit is an object directly in an area, such as a switch with all that it holds. Its links are
the keys that it has and those that it refers to.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from tccs_rdf.areas.setup import Setup, unpacked
from tccs_rdf.areas.splitting import Document
from tccs_rdf.areas.units import pack
from tccs_rdf.data.fill.table import ALL
from tccs_rdf.data.lift.references import parse_path, position_in
from tccs_rdf.data.lift.triples import Lifter
from tccs_rdf.data.objects import Obj, Remark, key_named_by, packages_in, users_key
from tccs_rdf.data.read.documents import Documents
from tccs_rdf.data.releases.lengths import edge_lengths, edges_named
from tccs_rdf.errors import Note, TccsError, collected_notes
from tccs_rdf.findings import Finding
from tccs_rdf.model.schema import Attribute
from tccs_rdf.model.units import scaled
from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.terms import Triple

_VERY_LONG = 10**9


class Unit(NamedTuple):
    # An aspect's first unit is itself, without the others.
    content: str
    objects: int
    position: int
    # Other units with one of these keys must be seen together with this one.
    keys: set[str]
    # Local keys can be referred to, but may repeat.
    local_keys: set[str]
    references: set[str]
    # For references by position: the area, by key or as '#n', and the unit's position in it.
    positions: set[tuple[str, int]]
    # The length in whole metres, or None if the unit is no linear element.
    metres: int | None
    # Whether the unit is a relation, which joins two elements.
    is_joint: bool


class Aspect(NamedTuple):
    area: str
    position: int
    units: list[Unit]


@dataclass
class Read:
    """What a document holds beside its areas. The ledger keeps it as JSON."""

    packages: list[str] = field(default_factory=list)
    # That of the document, unless it is only what is around the areas.
    releases: list[str] = field(default_factory=list)
    # Of the containers, which belong to no area.
    findings: list[Finding] = field(default_factory=list)
    container_triples: list[Triple] = field(default_factory=list)
    objects: int = 0
    # Whether a relative path ends without a key. What it finds then depends on which areas are checked together.
    has_loose_paths: bool = False
    notes: list[Note] = field(default_factory=list)
    lengths: dict[str, int | None] = field(default_factory=dict)
    # A document that needs the lengths of edges is read again, once those are known.
    wanted_lengths: list[str] | None = None


def read_document(
    packed: bytes, document: Document, syntax: str, lengths: Mapping[str, int | None] | None
) -> tuple[Read, list[Aspect]]:
    setup = unpacked(packed)
    parsed = setup.reader.parse(document.text, syntax, document.file, document.first_line)
    release, model, step, trees, _ = parsed
    if document.position is not None and not model.is_shared_container(trees[0][0]):
        raise TccsError("a file this large must have a package's container as its root", document.file, 1)
    read, aspects = Read(releases=[] if document.is_frame else [release]), []
    if lengths is None:
        read.lengths = edge_lengths(((raw, model) for _, raw in trees), ())
        if step.needs_lengths:
            read.wanted_lengths = sorted(edges_named(raw for _, raw in trees))
            return read, []
    documents = Documents()
    with collected_notes() as read.notes:
        setup.reader.bind(documents, document.file, parsed, lengths or {})
    remarks: dict[Obj, list[Remark]] = {}
    for remark in documents.remarks:
        remarks.setdefault(remark.obj, []).append(remark)
    for root in documents.roots:
        if not model.is_shared_container(root.struct):
            aspects.append(_aspect(setup, release, root, None, remarks))
            continue
        if document.position is None:
            bare = replace(root, children={})
            own = [replace(remark, obj=bare) for remark in documents.remarks if remark.obj is root]
            lifter = Lifter([bare], own, setup.vocabulary(release), setup.base)
            read.findings += lifter.readings
            read.container_triples += lifter.triples
        for name, areas in () if document.is_frame else root.children.items():
            for area in areas:
                area.position += document.position or 0
                aspects.append(_aspect(setup, release, area, root.struct.by_name[name].qualified, remarks))
    if parsed.notes:
        # The gaps of a PlanPro or railML file are told by the notes on its first area, so its maps belong to that.
        aspects = [aspect._replace(area=aspects[0].area) for aspect in aspects]
    read.packages = sorted(packages_in(obj.struct for root in documents.roots for obj in root.walk()))
    references = (text for aspect in aspects for unit in aspect.units for text in unit.references)
    read.has_loose_paths = any(_is_loose(text) for text in references if "[#" in text or "]/" in text)
    read.objects = len(trees) if document.is_frame else documents.objects - (document.position is not None)
    return read, aspects


def _aspect(
    setup: Setup, release: str, area: Obj, held_by: str | None, remarks: Mapping[Obj, list[Remark]]
) -> Aspect:
    """Cuts an area into units. A list whose order counts is not cut; other objects carry their position with them."""
    local = {obj.key for obj in area.walk() if obj.key and not obj.struct.has_global_key}
    cut = [name for name in area.children if area.struct.by_name[name].ordered != "byIndex"]
    members = [(name, child) for name in cut for child in area.children.pop(name)]
    units = [_unit(setup, release, name, obj, local, remarks) for name, obj in [(held_by, area), *members]]
    # An aspect shares the key of its area, or refers to that.
    key = key_named_by(area.text(area.struct.described) or "") or area.key
    return Aspect(key or "", area.position, units)


def _unit(
    setup: Setup,
    release: str,
    name: str | None,
    root: Obj,
    local: set[str],
    remarks: Mapping[Obj, list[Remark]],
) -> Unit:
    objects = list(root.walk())
    about = [(index, remark) for index, obj in enumerate(objects) for remark in remarks.get(obj, ())]
    content = pack(release, name, root, about)
    attributes = setup.vocabulary(release).attributes_by_term[root.struct.qualified]
    metres = _metres(root, attributes.get(ERA.lengthOfNetLinearElement))
    unit = Unit(
        content, len(objects), root.position, set(), set(), set(), set(), metres, ERA.elementA in attributes
    )
    for obj in objects:
        if obj.key:
            (unit.keys if obj.struct.has_global_key else unit.local_keys).add(obj.key)
            for key in (users_key(obj), ALL) if setup.supplied_references else ():
                unit.references.update(setup.supplied_references.get(key or "", ()))
        unit.keys.update(_joined_values(setup, release, obj))
        for attribute, values in obj.values.items():
            for value in values if obj.struct.by_name[attribute].kind == "reference" else ():
                if value.text not in local:
                    _add_reference(unit, value.text)
    return unit


def _metres(obj: Obj, length: Attribute | None) -> int | None:
    """The length in whole metres, or None if the object is no linear element.

    An element of unknown length counts as very long, since no rule measures across it.
    """
    if length is None:
        return None
    number = as_number(obj.text(length) or "")
    return _VERY_LONG if number is None or number <= 0 else min(int(scaled(number, length.exp)), _VERY_LONG)


def _add_reference(unit: Unit, text: str) -> None:
    unit.references.add(text)
    path = parse_path(text) if "[" in text else None
    items = [selector.item for selector in path.selectors if selector.item] if path else []
    unit.references.update(item for item in items if position_in(item) is None)
    if path and path.package and len(items) > 1 and (position := position_in(items[1])) is not None:
        unit.positions.add((items[0], position))


def _is_loose(text: str) -> bool:
    path = parse_path(text)
    return path is not None and not path.package and position_in(path.selectors[-1].item or "#0") is not None


def _joined_values(setup: Setup, release: str, obj: Obj) -> Iterator[str]:
    for terms in setup.joins:
        attributes = setup.vocabulary(release).attributes_by_term[obj.struct.qualified]
        if all(term in attributes for term in terms):
            yield "\n".join([*terms, *(obj.text(attributes[term]) or "" for term in terms)])
