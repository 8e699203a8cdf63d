"""What changed between two data sets, object by object."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest

from tccs_rdf.data.diff.sequences import changed_runs
from tccs_rdf.data.diff.triples import triple_changes
from tccs_rdf.data.diff.version import Key, Version
from tccs_rdf.data.lift.places import Place
from tccs_rdf.data.objects import Obj, Value
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.findings import Change
from tccs_rdf.model.datatypes import NUMBER_TYPES
from tccs_rdf.model.schema import Attribute
from tccs_rdf.model.units import with_unit
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.namespaces import PREFIXES
from tccs_rdf.rdf.terms import is_literal, literal
from tccs_rdf.rdf.write import Turtle

# An attribute's path below its object, the old value and the new.
Difference = tuple[str, str | None, str | None]


def changes_between(old: GraphObjects, new: GraphObjects) -> list[Change]:
    """The changes from `old` to `new`. There are none exactly if the two mean the same."""
    versions = Version(old), Version(new)
    changes = list(_Comparison(*versions).changes())
    return changes + triple_changes(*versions, objects_differ=bool(changes))


class _Comparison:
    def __init__(self, old: Version, new: Version) -> None:
        self._old, self._new = old, new
        self._vocabulary = new.vocabulary
        self._pairs = {key: self._paired_places(key) for key in sorted(old.by_key.keys() | new.by_key.keys())}
        # Objects that come, go or change their owner are changes of their own. These do none of that.
        self._staying = {
            key
            for key, pairs in self._pairs.items()
            if all(was and now and _owner(was) == _owner(now) for was, now in pairs)
        }
        self._unchanged = {
            key
            for key, pairs in self._pairs.items()
            if all(was and now and old.digest(was.obj) == new.digest(now.obj) for was, now in pairs)
        }

    def changes(self) -> Iterator[Change]:
        model = self._vocabulary.model
        for (key, struct), pairs in self._pairs.items():
            for was, now in pairs:
                if was and now:
                    moved = [("(owner)", _owner(was), _owner(now))] if _owner(was) != _owner(now) else []
                    for difference in (*moved, *self._differences(was.obj, now.obj, "")):
                        yield Change("changed", key, struct, *difference)
                elif (place := was or now) and not (
                    model.is_container(place.obj.struct) and _is_frame(place.obj)
                ):
                    yield Change("added" if now else "removed", key, struct)

    def _paired_places(self, key: Key) -> list[tuple[Place | None, Place | None]]:
        """Pairs the old and new objects with this key. If the key is repeated, equal objects are paired first."""
        sides = [
            [((version.digest(p.obj), _owner(p) or ""), p) for p in version.by_key.get(key, ())]
            for version in (self._old, self._new)
        ]
        common = {mark for mark, _ in sides[0]} & {mark for mark, _ in sides[1]}
        ordered = (sorted(side, key=lambda pair: (pair[0] not in common, pair[0])) for side in sides)
        return list(zip_longest(*([place for _, place in side] for side in ordered)))  # type: ignore[arg-type]

    def _differences(self, old: Obj, new: Obj, path: str) -> Iterator[Difference]:
        if self._old.digest(old) == self._new.digest(new):
            return
        for mapped in self._vocabulary.properties_of(new.struct):
            attribute = mapped.attribute
            name = path + attribute.name
            if attribute.kind != "composition":
                yield from self._of_values(mapped, name, old, new)
            elif self._vocabulary.model.structs[attribute.type].has_global_key:
                yield from self._of_keys(mapped, name, old, new)
            else:
                for selector, one, other in self._paired_children(mapped, old, new):
                    item = f"{name}[{selector}]" if attribute.many else name
                    if one and other:
                        yield from self._differences(one, other, item + ".")
                    else:
                        yield item, _summary(one) if one else None, _summary(other) if other else None

    def _of_values(self, mapped: Property, name: str, old: Obj, new: Obj) -> Iterator[Difference]:
        attribute = mapped.attribute
        was, now = self._old.meanings(old, mapped), self._new.meanings(new, mapped)
        if was == now:
            return
        shown = [[_shown(attribute, v) for v in obj.values.get(attribute.name, ())] for obj in (old, new)]
        if attribute.many and not self._new.is_ordered(attribute):
            yield from ((name, text, None) for text in sorted(shown[0][n] for n in _unmatched(was, now)))
            yield from ((name, None, text) for text in sorted(shown[1][n] for n in _unmatched(now, was)))
        else:
            yield name, ", ".join(shown[0]) if was else None, ", ".join(shown[1]) if now else None

    def _of_keys(self, mapped: Property, name: str, old: Obj, new: Obj) -> Iterator[Difference]:
        """Yields the difference of a list of keyed objects itself. Its objects are compared on their own."""
        attribute = mapped.attribute
        keys = [[child.key or "" for child in obj.children.get(attribute.name, ())] for obj in (old, new)]
        # Only their digests show that two objects with one key have changed places.
        was, now = (
            [
                (key, digest if (key, attribute.type) in self._unchanged else "")
                for key, digest in zip(side, version.meanings(obj, mapped), strict=True)
                if mapped.holds_copies or (key, attribute.type) in self._staying
            ]
            for side, version, obj in zip(keys, (self._old, self._new), (old, new), strict=True)
        )
        if was != now if self._new.is_ordered(attribute) else sorted(was) != sorted(now):
            yield name, ", ".join(keys[0]) or None, ", ".join(keys[1]) or None

    def _paired_children(
        self, mapped: Property, was: Obj, now: Obj
    ) -> Iterator[tuple[str, Obj | None, Obj | None]]:
        """The children that may differ. They are matched by their local key, or else by what stays around them."""
        attribute, is_ordered = mapped.attribute, self._new.is_ordered(mapped.attribute)
        old, new = was.children.get(attribute.name, []), now.children.get(attribute.name, [])
        by_key = [{child.sort_key or "": child for child in side} for side in (old, new)]
        has_keys = attribute.ordered == "byKey" or any(child.key for child in (*old, *new))
        if not is_ordered and has_keys and list(map(len, by_key)) == [len(old), len(new)]:
            yield from (
                (key, by_key[0].get(key), by_key[1].get(key)) for key in sorted({*by_key[0], *by_key[1]})
            )
            return
        old_digests, new_digests = self._old.meanings(was, mapped), self._new.meanings(now, mapped)
        runs: Sequence[tuple[Sequence[int], Sequence[int]]] = (
            changed_runs(old_digests, new_digests)
            if is_ordered
            else [(_unmatched(old_digests, new_digests), _unmatched(new_digests, old_digests))]
        )
        for gone, come in runs:
            for i, j in zip_longest(gone, come):
                yield str(i if j is None else j), None if i is None else old[i], None if j is None else new[j]


def _owner(place: Place) -> str | None:
    return place.owner.obj.key if place.owner and not place.is_copy else None


def _is_frame(container: Obj) -> bool:
    """Whether it holds only objects that are compared on their own."""
    return not container.values and all(
        child.struct.has_global_key for children in container.children.values() for child in children
    )


def _unmatched(digests: list[str], others: list[str]) -> list[int]:
    spare = Counter(others)
    unmatched = []
    for index, content in enumerate(digests):
        spare[content] -= 1
        unmatched += [index] if spare[content] < 0 else []
    return unmatched


def _shown(attribute: Attribute, value: Value) -> str:
    """A value as a change shows it. A misfit is Turtle, so that the text "120 km/h" is not taken for a speed."""
    if value.misfit:
        return Turtle(PREFIXES).term(value.misfit) if is_literal(value.misfit) else value.misfit
    if not value.valid:
        return literal(value.text)
    return (
        with_unit(Decimal(value.text), attribute.unit, attribute.exp)
        if attribute.type in NUMBER_TYPES
        else value.text
    )


def _summary(obj: Obj) -> str:
    fields = [
        f"{name} {_shown(obj.struct.by_name[name], v)}" for name, values in obj.values.items() for v in values
    ]
    fields += [f"{name} {_summary(child)}" for name, children in obj.children.items() for child in children]
    return f"({', '.join(fields)})"
