"""What an older release calls things, and the upgrade of one file by that table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.schema import Model, Struct

# The root objects of a file.
Roots = Sequence[tuple[Struct, Raw]]
Rewrite = Callable[["Upgrade", Obj, Raw, list[Remark]], Sequence[Raw]]


@dataclass(frozen=True)
class Step:
    """How to read a file of the release `name` as one of the release that has this step."""

    name: str
    # Whether a file is of that release. Without it, any file may be.
    shows: Callable[[Model, Roots], bool] | None = None
    # Whether its locations can only be read with the lengths of their edges.
    needs_lengths: bool = False
    # Former name of a struct -> its name today, both qualified.
    structs: Mapping[str, str] = field(default_factory=dict)
    # Former name of an attribute -> its name today, in each struct that has the one and not the other.
    attributes: Mapping[str, str] = field(default_factory=dict)
    # Enum -> former literal -> literal today.
    literals: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # Struct -> what gives its fields today's structure, where a new name is not enough.
    rewrites: Mapping[str, Rewrite] = field(default_factory=dict)
    # Struct -> the former fields that its rewrite takes in.
    rewritten: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    # A reference, as today's release writes it.
    reference: Callable[[str], str] = str

    def current_name(self, struct: Struct, name: str) -> str:
        new = self.attributes.get(name, name)
        return new if name not in struct.by_name and new in struct.by_name else name

    def former_names(self, struct: Struct) -> list[str]:
        renamed = [name for name in self.attributes if self.current_name(struct, name) != name]
        return [*renamed, *self.rewritten.get(struct.qualified, ())]


class Upgrade:
    def __init__(self, step: Step, lengths: Mapping[str, int | None]) -> None:
        self.lengths = lengths
        self.step = step
        self.applied = False
        # What had to be made up, each said once for the file.
        self.notes: dict[str, None] = {}

    def fields(self, obj: Obj, raw: Raw, remarks: list[Remark]) -> Sequence[Raw]:
        """The fields of `raw` as today's release has them."""
        struct = obj.struct
        fields = raw.children
        rewrite = self.step.rewrites.get(struct.qualified)
        # A user's package that replaces a built-in one may have the former fields as its own.
        if rewrite and not any(
            name in struct.by_name for name in self.step.rewritten.get(struct.qualified, ())
        ):
            fields = rewrite(self, obj, raw, remarks)
            self.applied |= fields is not raw.children
        if all(child.name in struct.by_name for child in fields):
            return fields
        renamed = [replace(child, name=self.step.current_name(struct, child.name)) for child in fields]
        self.applied |= any(new.name != old.name for new, old in zip(renamed, fields, strict=True))
        return renamed

    def literal(self, enum: str, text: str) -> str:
        for old, new in self.step.literals.get(enum, {}).items():
            if old.lower() == text.lower():
                self.applied = True
                self.notes[f"{old} is {new}"] = None
                return new
        return text


def value(name: str, text: object, line: int) -> Raw:
    return Raw("attribute", name, line, str(text))


def group(name: str, fields: Sequence[Raw], line: int) -> Raw:
    return Raw("made", name, line, None, fields)
