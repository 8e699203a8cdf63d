"""The TP objects that are being drafted, beside those that the inputs have, and what the user is to be told."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count

from tccs_rdf.data.objects import Obj, Value, owners_in
from tccs_rdf.drafting.choices import UsersChoices
from tccs_rdf.drafting.survey import NotDerivableError, Survey
from tccs_rdf.model.schema import Model
from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.terms import Term, literal


@dataclass(frozen=True)
class LeftOut:
    """Something that was not derived. The inputs' version of it, if they have one, is written as it is."""

    # "DPS group", "allocation sections", or "TP data" for a fork that has no switch.
    what: str
    # The key of the equipment, and what an engineer calls it.
    object: str
    label: str
    reason: str


class Draft:
    def __init__(self, roots: Sequence[Obj], model: Model, survey: Survey, choices: UsersChoices) -> None:
        self.survey, self.choices = survey, choices
        # The keys of the groups and allocation sections that are new, and of those that differ from the inputs'.
        self.added: list[str] = []
        self.changed: list[str] = []
        self.left_out: list[LeftOut] = []
        # For each sentence on something that the user should check, the equipment that it is about.
        self.notes: dict[str, dict[str, None]] = defaultdict(dict)
        self._pending: list[tuple[str, str]] = []
        self._model, self._owners = model, owners_in(roots)
        self._objects: dict[str, dict[Term, Obj]] = defaultdict(dict)
        for obj in (obj for root in roots for obj in root.walk()):
            self._objects[obj.struct.qualified][obj.node or ""] = obj
        self._keys = {obj.key for some in self._objects.values() for obj in some.values()}
        # By the key of their area, and by its list.
        self._drafted: dict[str, dict[str, list[Obj]]] = {
            area.key: {} for area in self.given("infra.FunctionalArea").values() if area.key
        }

    def given(self, struct: str) -> dict[Term, Obj]:
        """The inputs' objects of this struct, by their nodes, in the order of their areas and keys."""
        return self._objects[struct]

    @contextmanager
    def attempt(self, what: str, equipment: Term) -> Iterator[None]:
        """Names `what` of the equipment as left out if the block raises, and then forgets the block's notes."""
        self._pending = []
        try:
            yield
        except NotDerivableError as error:
            labels = self.survey.labels
            label = f"{labels.noun(equipment) or ''} {self._called(equipment)}".lstrip()
            self.left_out.append(LeftOut(what, labels.key(equipment) or "", label, str(error)))
        else:
            for sentence, subject in self._pending:
                self.notes[sentence][subject] = None

    def note(self, sentence: str, equipment: Term) -> None:
        self._pending.append((sentence, self._called(equipment)))

    def _called(self, equipment: Term) -> str:
        """The name of the equipment, with its key if others of its kind have that name too."""
        labels = self.survey.labels
        name, kind = labels.label(equipment), labels.base_class(equipment)
        namesakes = self.survey.facts.subjects(ERA.name, literal(name))
        is_shared = any(other != equipment and labels.base_class(other) == kind for other in namesakes)
        return f"{name} [{labels.key(equipment)}]" if is_shared else name

    def new(self, struct: str, **values: object) -> Obj:
        obj = Obj(self._model.structs[struct], "", 0)
        obj.values = {name: [Value(str(value))] for name, value in values.items()}
        return obj

    def new_keyed(self, struct: str, prefix: str, equipment: Term, suffix: str = "") -> Obj:
        """Makes an object that is named after its equipment, with a key that no other object has."""
        labels, end = self.survey.labels, suffix and f"_{suffix}"
        stem = re.sub(r"[#/\[\]]", "_", f"{prefix}_{labels.key(equipment)}{end}")
        key = next(key for n in count(1) if (key := stem if n == 1 else f"{stem}_{n}") not in self._keys)
        self._keys.add(key)
        return self.new(struct, id=key, name=f"{prefix}_{labels.label(equipment)}{end}")

    def area_of(self, obj: Obj) -> str:
        area = self._owners.get(obj)
        if not (area and area.key and obj.key):
            raise NotDerivableError(f"{obj.struct.name} {obj.key or 'without a key'} is in no area.")
        return area.key

    def put(self, name: str, obj: Obj, old: Obj | None, equipment: Obj) -> None:
        """Records an object for the list `name`, in the place of `old`, or else in the area of its equipment."""
        if old is None or old.content() != obj.content():
            # Release 1.4.0 allows that, and the pieces would be lost on the way back to it.
            if len(obj.children.get("linearReference", ())) > 1:
                raise NotDerivableError(
                    f"{obj.key} is not one path, so its dependencies must be mended by hand."
                )
            self._drafted.setdefault(self.area_of(old or equipment), {}).setdefault(name, []).append(obj)
            (self.changed if old else self.added).append(obj.key or "")

    def container(self) -> Obj:
        """A TP package with an area for each functional area, and only the new and the changed objects."""
        package = self.new("tp.TrainProtection")
        for key, lists in self._drafted.items():
            package.adopt("tpArea", replace(self.new("tp.TrainProtectionArea", id=key), children=lists))
        return package


def copy_of(obj: Obj) -> Obj:
    """A copy whose attributes can be set without changing the object."""
    return replace(obj, values=dict(obj.values), children=dict(obj.children))
