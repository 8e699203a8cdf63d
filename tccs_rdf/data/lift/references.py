"""Finding the object that a reference means: a bare key, or a path by names, ids or positions."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tccs_rdf.data.lift.places import Descent, Place
from tccs_rdf.model.schema import Attribute, Model

_SELECTOR = re.compile(r"([\w]+)(?:\[(.*?)\](?=/|$))?(?:/|$)", re.DOTALL)


class Selector(NamedTuple):
    """One step of a path: an attribute by name or id, and its item by key or by '#' and position."""

    attribute: str
    item: str | None


class ReferencePath(NamedTuple):
    # None if the path is relative.
    package: str | None
    selectors: tuple[Selector, ...]


def parse_path(text: str) -> ReferencePath | None:
    offset = int(text.startswith("/"))
    selectors = []
    while offset < len(text):
        match = _SELECTOR.match(text, offset)
        if match is None:
            return None
        selectors.append(Selector(match[1], match[2]))
        offset = match.end()
    if all(selector.item is None for selector in selectors):
        return None
    if not text.startswith("/"):
        return ReferencePath(None, tuple(selectors))
    return ReferencePath(selectors[0].attribute, tuple(selectors[1:])) if selectors[0].item is None else None


def position_in(item: str) -> int | None:
    return int(item[1:]) if re.fullmatch("#[0-9]{1,9}", item) else None


class Resolver:
    def __init__(self, model: Model, everything: Iterable[Place]) -> None:
        self._model = model
        self._attributes = {attribute.qualified: attribute for attribute in model.attributes()}
        targets = {attribute.type for attribute in model.attributes() if attribute.kind == "reference"}
        self._by_key: dict[str, list[Place]] = defaultdict(list)
        self._by_position: dict[int, list[Place]] = defaultdict(list)
        for place in everything:
            key = place.obj.key
            if key:
                self._by_key[key].append(place)
            if place.steps and (key or place.obj.struct.qualified in targets):
                self._by_position[place.steps[-1].position].append(place)

    def knows(self, key: str) -> bool:
        return key in self._by_key

    def resolve(self, text: str, attribute: Attribute, origin: Place) -> list[Place]:
        """The objects that fit best: none if the reference dangles, several if it is ambiguous."""
        family = self._model.families.get(attribute.type, ())
        area = origin.steps[0].key if origin.steps else None
        if text in self._by_key:
            found = [
                place
                for place in self._by_key[text]
                if place.obj.struct.has_global_key or place.obj.struct.qualified in family
            ]
        else:
            path = parse_path(text)
            found = self._along(path, area) if path else []
        if len(found) > 1:
            found = [p for p in found if p.obj.struct.qualified in family] or found
            found = [p for p in found if p.obj.struct.qualified == attribute.type] or found
            found = [p for p in found if not p.is_copy] or found
        # An absolute path means the same from everywhere, so where it stands cannot decide between two fits.
        if len(found) > 1 and not text.startswith("/"):
            found = [p for p in found if p.steps and p.steps[0].key == area] or found
        return found

    def _along(self, path: ReferencePath, area: str | None) -> list[Place]:
        item = path.selectors[-1].item
        position = 0 if item is None else position_in(item)
        candidates = (
            self._by_key.get(item or "", []) if position is None else self._by_position.get(position, [])
        )
        if path.package is not None:
            package = self._model.package_called(path.package)
            return [
                place
                for place in candidates
                if package
                and place.steps
                and self._attributes[place.steps[0].attribute].owner == package.container
                and self._leads(path.selectors, place.steps)
            ]
        found = [
            p
            for p in candidates
            if self._leads(path.selectors, p.steps[1:]) or self._leads(path.selectors, p.steps)
        ]
        # A relative path stays in its area. Only an owner that is no split area, such as a map, looks in all.
        is_split = any(
            len(self._model.families[p.obj.struct.qualified]) > 1 for p in self._by_key.get(area or "", ())
        )
        return [
            p for p in found if not is_split or p.steps[0].key == area or len(p.steps) == len(path.selectors)
        ]

    def _leads(self, selectors: Sequence[Selector], steps: Sequence[Descent]) -> bool:
        return len(selectors) == len(steps) and all(map(self._selects, selectors, steps))

    def _selects(self, selector: Selector, step: Descent) -> bool:
        attribute = self._attributes[step.attribute]
        if selector.attribute not in (attribute.name, str(attribute.id), attribute.item_name):
            return False
        if selector.item is None:
            return not attribute.many
        return selector.item == step.key or position_in(selector.item) == step.position
