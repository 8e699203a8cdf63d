"""Empty objects where the model demands some, so that what they lack has a place to be listed or supplied."""

from collections import defaultdict
from collections.abc import Collection

from tccs_rdf.data.objects import Obj, Value, owners_in
from tccs_rdf.model.schema import Attribute, Struct
from tccs_rdf.model.vocabulary import Vocabulary


class Scaffold:
    def __init__(self, roots: list[Obj], vocabulary: Vocabulary, packages: Collection[str]) -> None:
        """Adds to `roots` and their objects. `packages` are those that the whole data has objects of."""
        self._vocabulary = vocabulary
        self._roots = roots
        # Each with the list that holds it, and how many values it was made with.
        self._added: list[tuple[Obj, list[Obj], int]] = []
        self._owners = owners_in(roots)
        self._by_struct: dict[str, list[Obj]] = defaultdict(list)
        for obj in [obj for root in roots for obj in root.walk()]:
            self._by_struct[obj.struct.qualified].append(obj)
            self._complete(obj)
        for struct in vocabulary.mandatory_parts(packages):
            self._add_parts(struct)

    def add(self, owner: Obj, attribute: Attribute) -> Obj:
        child = Obj(self._vocabulary.model.structs[attribute.type], owner.file, owner.line)
        owner.adopt(attribute.name, child)
        self._added.append((child, owner.children[attribute.name], 0))
        self._complete(child)
        return child

    def remove_unused(self) -> None:
        for obj, siblings, given in reversed(self._added):
            if len(obj.values) == given and not any(obj.children.values()):
                siblings.remove(obj)

    def _complete(self, obj: Obj) -> None:
        for attribute in () if obj.struct.union else obj.struct.attributes:
            # A struct of a user's may demand itself.
            if attribute.kind == "composition" and attribute.type != obj.struct.qualified:
                for _ in range(attribute.min - len(obj.children.get(attribute.name, ()))):
                    self.add(obj, attribute)

    def _add_parts(self, struct: Struct) -> None:
        """Adds the missing parts of this struct, each in the area that describes the same as that of its base."""
        assert struct.key is not None
        present = {obj.key for obj in self._by_struct[struct.qualified]}
        homes = {
            area.text(area.struct.described): area.children.setdefault(mapped.attribute.name, [])
            for mapped in self._vocabulary.properties.values()
            if mapped.attribute.type == struct.qualified and not mapped.holds_copies
            for area in self._by_struct[mapped.attribute.owner]
        }
        for base in self._by_struct[self._vocabulary.model.base_of(struct.qualified)]:
            if not base.key or base.key in present:
                continue
            present.add(base.key)
            area = base
            while area in self._owners and self._owners[area].key:
                area = self._owners[area]
            siblings = homes.get(area.text(area.struct.described), self._roots)
            added = Obj(struct, base.file, base.line, len(siblings), node=base.node)
            added.put(struct.key.name, Value(base.key, base.line))
            siblings.append(added)
            self._added.append((added, siblings, 1))
            self._complete(added)
