"""Where each object stands in its document's tree."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.model.vocabulary import Property, Vocabulary


class Descent(NamedTuple):
    """One step down from an owner: the qualified attribute, and the item by key and by position."""

    attribute: str
    key: str
    position: int


@dataclass(eq=False, slots=True)
class Place:
    obj: Obj
    owner: "Place | None"
    held_by: Property | None
    steps: tuple[Descent, ...]
    is_copy: bool


def places(roots: Iterable[Obj], vocabulary: Vocabulary) -> list[Place]:
    """Every object, each after its owner."""
    found: list[Place] = []
    for root in roots:
        _add(Place(root, None, None, (), False), vocabulary, found)
    return found


def _add(place: Place, vocabulary: Vocabulary, found: list[Place]) -> None:
    found.append(place)
    struct = place.obj.struct
    for name, children in place.obj.children.items():
        held_by = vocabulary.properties[struct.by_name[name].qualified]
        is_copy = place.is_copy or held_by.holds_copies
        for child in children:
            step = Descent(held_by.attribute.qualified, child.key or "", child.position)
            _add(Place(child, place, held_by, (*place.steps, step), is_copy), vocabulary, found)


def digest(obj: Obj) -> str:
    """A digest that is equal for objects with equal content, however their files lay it out."""
    content = [obj.struct.qualified]
    for attribute in obj.struct.attributes:
        items = [digest(child) for child in obj.children.get(attribute.name, ())]
        for value in obj.values.get(attribute.name, ()):
            items.append(key_named_by(value.text) if attribute.kind == "reference" else value.text)
        in_order = attribute.ordered == "byIndex" or attribute.kind == "dataType"
        content.append(repr(items if in_order else sorted(items)))
    return hashlib.sha256(repr(content).encode()).hexdigest()
