"""The objects of release 1.4.0, indexed for what a move has to look up. A value with a fault is no answer."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from tccs_rdf.data.objects import Obj, key_named_by, owners_in
from tccs_rdf.data.ways import Passage


def single(obj: Obj | None, name: str) -> str | None:
    """The attribute's one valid value; of a reference, the key."""
    values = obj.values.get(name, ()) if obj else ()
    if obj is None or len(values) != 1 or not values[0].valid:
        return None
    if obj.struct.by_name[name].kind == "reference":
        return key_named_by(values[0].text.removesuffix(" (its repeat)"))
    return values[0].text


def number(obj: Obj | None, name: str) -> Decimal | None:
    text = single(obj, name)
    return None if text is None else Decimal(text)


def only_child(obj: Obj | None, name: str) -> Obj | None:
    children = obj.children.get(name, ()) if obj else ()
    return children[0] if len(children) == 1 else None


def position(spot: Obj | None) -> tuple[str, Decimal] | None:
    """The element and offset of a coordinate, or None if one of them is missing or faulty."""
    element, offset = single(spot, "onLinearElement"), number(spot, "offsetFromOrigin")
    return None if element is None or offset is None else (element, offset)


def extent(section: Obj) -> tuple[str, Decimal, Decimal] | None:
    element = single(section, "onElement")
    start, end = number(section, "startOffsetFromOrigin"), number(section, "endOffsetFromOrigin")
    return None if element is None or start is None or end is None else (element, start, end)


class TrackObjects:
    def __init__(self, roots: Sequence[Obj]) -> None:
        self._by_struct: dict[str, list[Obj]] = defaultdict(list)
        self._by_key: dict[tuple[str, str | None], Obj] = {}
        self._owners = owners_in(roots)
        self._referring: dict[tuple[str, str], dict[str, list[Obj]]] = {}
        for obj in (obj for root in roots for obj in root.walk()):
            self._by_struct[obj.struct.qualified].append(obj)
            if obj.key:
                self._by_key.setdefault((obj.struct.qualified, obj.key), obj)

    def find(self, struct: str, key: str | None) -> Obj | None:
        return self._by_key.get((struct, key))

    def owner(self, obj: Obj | None) -> Obj | None:
        return self._owners.get(obj) if obj else None

    def referring(self, struct: str, name: str, key: str | None) -> Sequence[Obj]:
        """The objects of `struct` whose attribute `name` refers to `key`."""
        if (struct, name) not in self._referring:
            index = self._referring[struct, name] = defaultdict(list)
            for obj in self._by_struct[struct]:
                for value in obj.values.get(name, ()):
                    index[key_named_by(value.text)].append(obj)
        return self._referring[struct, name].get(key or "", ())

    def length(self, element: str | None) -> Decimal | None:
        return number(self.find("infra.LinearElement", element), "lengthOfNetLinearElement")

    def joints(self, one: str, other: str) -> set[Passage]:
        found = set()
        for here, there in ("AB", "BA"):
            for relation in self.referring("infra.NetRelation", f"element{here}", one):
                ends = [single(relation, f"isOnOriginOfElement{side}") for side in (here, there)]
                if single(relation, f"element{there}") == other and None not in ends:
                    found.add((ends[0] == "true", ends[1] == "true"))
        return found
