"""Instance data as objects of the model, whatever format it came in."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from tccs_rdf.findings import Severity
from tccs_rdf.model.schema import Attribute, Struct
from tccs_rdf.rdf.terms import Term


class Value(NamedTuple):
    """A number, text, enum literal or reference. The text is canonical if `valid`, and as written if not."""

    text: str
    line: int = 0
    valid: bool = True
    # For a value from RDF that no XML or JSON would lift to: what the graph has.
    misfit: str | None = None
    # For a reference from a graph: what it leads to there. Its text is then not resolved again.
    node: Term | None = None
    # For a number with a unit, if its file has it under this very attribute: its text there.
    written: str | None = None


@dataclass(eq=False, slots=True)
class Obj:
    struct: Struct
    file: str
    line: int
    # Its index in the list that holds it in its file.
    position: int = 0
    values: dict[str, list[Value]] = field(default_factory=dict)
    children: dict[str, list["Obj"]] = field(default_factory=dict)
    # Its node in the graph that it comes from, or that of the object which it was made from.
    node: Term | None = None
    # The IRI that it is to keep, in the place of one made from the base.
    iri: str | None = None

    @property
    def key(self) -> str | None:
        attribute = self.struct.key
        values = attribute and self.values.get(attribute.name)
        return values[0].text if values else None

    @property
    def sort_key(self) -> str | None:
        attribute = self.struct.sort_attribute
        text = self.text(attribute)
        return key_named_by(text) if text and attribute and attribute.kind == "reference" else text

    def text(self, attribute: Attribute | None) -> str | None:
        values = self.values.get(attribute.name) if attribute else None
        return values[0].text if values else None

    def text_of(self, name: str) -> str | None:
        return self.text(self.struct.by_name.get(name))

    def has(self, name: str) -> bool:
        return bool(self.values.get(name) or self.children.get(name))

    def put(self, name: str, value: Value) -> None:
        self.values.setdefault(name, []).append(value)

    def adopt(self, name: str, child: "Obj") -> None:
        siblings = self.children.setdefault(name, [])
        child.position = len(siblings)
        siblings.append(child)

    def content(self, names: Collection[str] = ()) -> list[object]:
        """The values and children of these attributes, or of all if none is named."""
        held: dict[str, list[object]] = {
            name: [v.text for v in values] for name, values in self.values.items()
        }
        held |= {name: [child.content() for child in children] for name, children in self.children.items()}
        return [
            self.struct.qualified,
            [(name, held[name]) for name in sorted(held) if name in (names or held)],
        ]

    def walk(self) -> Iterator["Obj"]:
        yield self
        for children in self.children.values():
            for child in children:
                yield from child.walk()


@dataclass(frozen=True)
class Remark:
    """Something about a file that its triples cannot show, so that no shape can report it."""

    rule: str
    severity: Severity
    message: str
    obj: Obj
    line: int
    # What it rests on, less any wording. An accepted remark stays accepted while these stay the same.
    facts: tuple[object, ...]
    # The attribute that this remark explains the absence of.
    explains: str | None = None


def owners_in(roots: Iterable[Obj]) -> dict[Obj, Obj]:
    """The owner of each object below the roots."""
    everything = (obj for root in roots for obj in root.walk())
    return {child: obj for obj in everything for children in obj.children.values() for child in children}


def nearest_keyed(obj: Obj, owner_of: Callable[[Obj], Obj | None]) -> Obj:
    """The object itself if it has a key, or else its nearest owner that has one, or else its root."""
    while not obj.key and (owner := owner_of(obj)):
        obj = owner
    return obj


def key_named_by(reference: str) -> str:
    """The key at the end of a path, or else the reference itself."""
    head, bracket, key = reference.rpartition("/")[2].partition("[")
    return key[:-1] if head and bracket and key.endswith("]") and not key.startswith("#") else reference


def derived_key(stem: str, struct: Struct) -> str:
    """Makes a key for an object that has none in the user's release: `T1.linearElementGeometry`."""
    return f"{stem}.{struct.element_name}"


def key_as_given(key: str, struct: Struct) -> str:
    """The key as the user's files have it, without what `derived_key` adds."""
    return key.removesuffix(derived_key("", struct))


def users_key(obj: Obj) -> str | None:
    return obj.key and key_as_given(obj.key, obj.struct)


def packages_in(structs: Iterable[Struct]) -> set[str]:
    """The packages that are given. Only keyed objects count, since TP data has INFRA coordinates of its own."""
    return {struct.package for struct in structs if struct.has_global_key}
