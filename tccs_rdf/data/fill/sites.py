"""How a table names an object: by the key of the nearest owner that has one, and the path from there."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from tccs_rdf.data.objects import Obj, key_named_by, users_key
from tccs_rdf.model.datatypes import NUMBER_TYPES
from tccs_rdf.model.units import plain


class TableStep(NamedTuple):
    name: str
    # What selects the item of a list. The first is the one that a new export is least likely to change.
    selectors: tuple[str, ...]


class Site(NamedTuple):
    keyed: Obj
    steps: tuple[TableStep, ...]
    obj: Obj

    @property
    def key(self) -> str:
        return users_key(self.keyed) or f"@{self.keyed.struct.qualified}"

    def path_to(self, name: str) -> str:
        steps = (f"{step.name}[{step.selectors[0]}]" if step.selectors else step.name for step in self.steps)
        return ".".join([*steps, name])

    @property
    def type_names(self) -> set[str]:
        """The names, in lower case, by which the column `type` can select this object."""
        structs = self.keyed.struct, self.obj.struct
        return {name.lower() for struct in structs for name in (struct.name, struct.qualified)}

    def endings(self, form: Sequence[bool]) -> Iterable[tuple[tuple[str, str | None], ...]]:
        """Each way in which a row can write the end of this path. `form` says which of those steps select an item."""
        if len(form) > len(self.steps):
            return ()
        last = zip(self.steps[len(self.steps) - len(form) :], form, strict=True)
        return product(*(product([s.name], s.selectors if selects else [None]) for s, selects in last))


def sites(roots: Iterable[Obj]) -> Iterator[Site]:
    for root in roots:
        yield from _below(Site(root, (), root))


def _below(site: Site) -> Iterator[Site]:
    yield site
    for name, children in site.obj.children.items():
        for child, step in zip(children, steps_to(site.obj, name), strict=True):
            is_keyed = child.struct.has_global_key and child.key
            yield from _below(
                Site(child, (), child) if is_keyed else Site(site.keyed, (*site.steps, step), child)
            )


def steps_to(owner: Obj, name: str) -> list[TableStep]:
    """The step to each object in the attribute."""
    children = owner.children.get(name, ())
    if not owner.struct.by_name[name].many:
        return [TableStep(name, ())] * len(children)
    marks = list(map(_mark, children))
    uses = Counter(marks)
    return [
        TableStep(name, (mark, f"#{n}") if mark and uses[mark] == 1 else (f"#{n}",))
        for n, mark in enumerate(marks)
    ]


def _mark(obj: Obj) -> str | None:
    """What selects an item: its key, or else its first value, if that is a reference or a position."""
    if obj.key:
        return obj.key
    first = next((attribute for attribute in obj.struct.attributes if obj.has(attribute.name)), None)
    if first is None or first.kind == "composition":
        return _mark(obj.children[first.name][0]) if first else None
    value = obj.values[first.name][0]
    if first.kind == "reference":
        return key_named_by(value.text)
    return (
        plain(Decimal(value.text))
        if first.type in NUMBER_TYPES and first.unit == "m" and value.valid
        else None
    )
