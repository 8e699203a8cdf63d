"""The IRI of each object. It depends on the data alone, never on file names or their order.

Keys are percent-encoded, so the characters used here as separators ('/', ';' and '@') cannot
come from a key.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain
from urllib.parse import quote

from tccs_rdf.data.lift.base import CLASSES, base_for
from tccs_rdf.data.lift.places import Place, digest
from tccs_rdf.data.objects import Obj
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.terms import iri


def encoded(key: str) -> str:
    # A segment of dots alone would be read as a step up the path.
    return quote(key, safe="") if key.strip(".") else key.replace(".", "%2E")


class ObjectIris:
    """The IRI of each object."""

    def __init__(self, vocabulary: Vocabulary, everything: Sequence[Place], base: str) -> None:
        self._model = vocabulary.model
        self._base = partial(base_for, base, vocabulary)
        self._everything = everything
        self.of: dict[Obj, str] = {}
        # Copies that equal an object elsewhere. They are that node, and add nothing to it.
        self.merged: set[Obj] = set()
        self._taken: Counter[str] = Counter()
        by_key = defaultdict(list)
        for place in everything:
            if place.obj.struct.has_global_key and place.obj.key:
                by_key[place.obj.key].append(place)
        for key, sharing in by_key.items():
            given = (place.obj.iri for place in sharing if place.obj.iri)
            self._name_keyed(key, min(given, default=None), sharing)

    def name_the_rest(self, sort_key: Callable[[Place], str | None]) -> None:
        """Names each object without a global key after its owner. `sort_key` gives a list item's key."""
        by_root = defaultdict(list)
        for place in self._everything:
            if place.owner is None:
                root = place.obj
            by_root[root].append(place)
        keyed, merged = dict(self.of), set(self.merged)
        self._name_in_order(by_root.values(), sort_key)
        alike = Counter(root.struct.qualified for root in by_root)
        # Only where two objects want one name does their order matter, and digests are dear.
        if max(self._taken.values(), default=0) > 1 and max(alike.values()) > 1:
            self.of, self.merged, self._taken = keyed, merged, Counter()
            roots = sorted(by_root, key=lambda root: digest(root) if alike[root.struct.qualified] > 1 else "")
            self._name_in_order(map(by_root.__getitem__, roots), sort_key)

    def _name_in_order(self, trees: Iterable[list[Place]], sort_key: Callable[[Place], str | None]) -> None:
        for place in chain.from_iterable(trees):
            if place.owner and place.owner.obj in self.merged:
                self.merged.add(place.obj)
            if place.obj not in self.of:
                self.of[place.obj] = self._unkeyed(place, sort_key)

    def _name_keyed(self, key: str, given: str | None, sharing: list[Place]) -> None:
        """Names the objects with this key. The parts of one split object share a node, and any other gets its own."""
        if len({place.obj.struct.qualified for place in sharing}) < len(sharing):
            sharing.sort(key=lambda p: (p.is_copy, [step[:2] for step in p.steps], p.steps, digest(p.obj)))
        instances: dict[str, list[Obj]] = defaultdict(list)
        nodes: dict[Obj, tuple[int, str]] = {}
        for place in sharing:
            obj, earlier = place.obj, instances[place.obj.struct.qualified]
            original = next((o for o in earlier if digest(o) == digest(obj)), None) if place.is_copy else None
            if original:
                self.merged.add(obj)
                nodes[obj] = nodes[original]
            else:
                nodes[obj] = len(earlier), self._model.base_of(obj.struct.qualified)
                earlier.append(obj)
        numbers = {node: number for number, node in enumerate(sorted(set(nodes.values())), 1)}
        for obj, node in nodes.items():
            self.of[obj] = numbered(given or self._base(node[1]) + encoded(key), numbers[node])

    def _unkeyed(self, place: Place, sort_key: Callable[[Place], str | None]) -> str:
        struct = place.obj.struct
        if place.owner is None or place.held_by is None:
            end = struct.package if self._model.is_container(struct) else struct.qualified
            name = place.obj.iri or f"{self._base(struct.qualified)}@{end}"
            if self._model.is_shared_container(struct):
                return name
        else:
            name = f"{self.of[place.owner.obj]}/{place.held_by.segment}"
            if place.held_by.attribute.many:
                by_key = struct.key or place.held_by.attribute.ordered == "byKey"
                key = sort_key(place) if by_key else None
                name += "/" + (encoded(key) if key else str(place.steps[-1].position))
        if place.obj in self.merged:
            return name
        self._taken[name] += 1
        return numbered(name, self._taken[name])


def numbered(name: str, number: int) -> str:
    return name if number == 1 else f"{name};{number}"


def forget_class_iris(roots: Sequence[Obj], base: str, vocabulary: Vocabulary) -> None:
    """Clears the IRIs made with `{classes}`, since another release may rename a class. Other IRIs are kept."""

    def made(struct: str, key: str) -> str:
        return base_for(base, vocabulary, struct) + encoded(key)

    objects = [obj for root in roots if CLASSES in base for obj in root.walk()]
    present = {obj.node for obj in objects}
    for obj in objects:
        if obj.key and (obj.iri or "").partition(";")[0] == made(obj.struct.qualified, obj.key):
            obj.iri = None
        for child in (child for children in obj.children.values() for child in children):
            if obj.iri is None and not child.struct.has_global_key:
                child.iri = None
        for name, values in obj.values.items():
            for index, value in enumerate(values):
                is_dangling = value.node and not value.misfit and value.node not in present
                if is_dangling and value.node == iri(made(obj.struct.by_name[name].type, value.text)):
                    values[index] = value._replace(node=None)
