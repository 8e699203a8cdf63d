"""Whether an XML element is what its place says. A derailer among the buffer stops is no buffer stop."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from tccs_rdf.data.releases.step import Step
from tccs_rdf.files.raw import NEUTRAL_ITEM_NAMES, Raw
from tccs_rdf.model.schema import Attribute, Model, item_name


class XmlNames:
    """Judges the names of the elements in one file."""

    def __init__(self, model: Model, steps: Sequence[Step], namespace: str) -> None:
        """`namespace` is that of the file's root, which some exports give to every element."""
        self._model = model
        self._steps = steps
        self._namespace = namespace

    def is_foreign(self, element: Raw, owner: str, attribute: Attribute | None) -> bool:
        """Whether its namespace is that of neither the struct `owner` nor the attribute's type."""
        if element.namespace in ("", self._namespace):
            return False
        home = owner.partition(".")[0]
        package = self._model.prefix_for(element.namespace)
        if package is None:
            # A user's package may have a namespace of any kind, and only the root shows which.
            return self._model.packages[home].built_in or home not in self._guests
        return package not in (home, attribute and attribute.type.partition(".")[0])

    @cached_property
    def _guests(self) -> set[str]:
        """The packages whose objects can stand in a file of another."""
        held = (a for a in self._model.attributes() if a.kind == "composition")
        pairs = ((a.type.partition(".")[0], a.package) for a in held)
        return {guest for guest, host in pairs if guest != host}

    def is_item(self, name: str, attribute: Attribute) -> bool:
        """Whether the name is the schemas' for an item of the list, in any release, or one that says no more."""
        return (
            name == attribute.item_name
            or name.lower() in NEUTRAL_ITEM_NAMES
            or not self._meanings.get(name.lower(), set()).isdisjoint((attribute.qualified, attribute.type))
        )

    def is_other(self, name: str, attribute: Attribute) -> bool:
        """Whether the model has the name, and for something else."""
        return not self.is_item(name, attribute) and name.lower() in self._meanings

    @cached_property
    def _meanings(self) -> dict[str, set[str]]:
        """The attributes and types that a name, in lower case, stands for."""
        meanings = defaultdict(set)
        types = [(name, name) for name in (*self._model.structs, *self._model.enums)]
        for name, current in [
            *types,
            *(pair for step in self._steps for pair in step.structs.items()),
        ]:
            meanings[name.partition(".")[2].lower()].add(current)
        former = defaultdict(list)
        for old, new in (pair for step in self._steps for pair in step.attributes.items()):
            former[new].append(old)
        for attribute in self._model.attributes():
            for name in (attribute.name, *former[attribute.name]):
                for spelling in (name, item_name(name)) if attribute.many else (name,):
                    meanings[spelling.lower()].add(attribute.qualified)
        return dict(meanings)
