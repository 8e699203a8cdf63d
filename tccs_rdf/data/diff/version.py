"""One side of a comparison: its objects by key, and for each a digest of what it means."""

import hashlib
from collections import defaultdict
from dataclasses import replace

from tccs_rdf.data.lift.places import Place, places
from tccs_rdf.data.objects import Obj
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.model.schema import Attribute
from tccs_rdf.model.vocabulary import Property

# A key, and the qualified name of a struct.
Key = tuple[str, str]


class Version:
    def __init__(self, rebuilt: GraphObjects) -> None:
        self.rebuilt = rebuilt
        self.vocabulary = rebuilt.dataset.vocabulary
        self._digests: dict[Obj, str] = {}
        self.by_key: dict[Key, list[Place]] = defaultdict(list)
        for place in sorted(places(self._roots(), self.vocabulary), key=lambda place: place.is_copy):
            if place.owner is None or place.obj.struct.has_global_key:
                same_key = self.by_key[place.obj.key or "", place.obj.struct.qualified]
                if not place.is_copy or all(self.digest(p.obj) != self.digest(place.obj) for p in same_key):
                    same_key.append(place)

    def _roots(self) -> list[Obj]:
        """The roots, with one container for each package, however many files or nodes the package has."""
        roots: list[Obj] = []
        containers: dict[str, Obj] = {}
        for root in self.rebuilt.roots:
            if self.vocabulary.model.is_shared_container(root.struct):
                container = containers.setdefault(root.struct.qualified, replace(root, children={}))
                for name, areas in root.children.items():
                    container.children.setdefault(name, []).extend(areas)
            else:
                roots.append(root)
        return [*containers.values(), *roots]

    def is_ordered(self, attribute: Attribute) -> bool:
        return (
            attribute.ordered == "byIndex"
            or (attribute.kind == "dataType" and attribute.many)
            or self.vocabulary.gives_columns(attribute)
        )

    def meanings(self, obj: Obj, mapped: Property) -> list[str]:
        """What each of an attribute's values or objects means, in their order."""
        name = mapped.attribute.name
        values = [self.rebuilt.values.meaning(mapped, value) for value in obj.values.get(name, ())]
        return values + [self.digest(child) for child in obj.children.get(name, ())]

    def digest(self, obj: Obj) -> str:
        """A digest that is equal for objects that mean the same."""
        if obj not in self._digests:
            content = [obj.struct.qualified]
            for mapped in self.vocabulary.properties_of(obj.struct):
                items = self.meanings(obj, mapped)
                content.append(
                    repr(items if len(items) < 2 or self.is_ordered(mapped.attribute) else sorted(items))
                )
            self._digests[obj] = hashlib.sha256(repr(content).encode()).hexdigest()
        return self._digests[obj]
