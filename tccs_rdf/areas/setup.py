"""What a worker must know besides its data. It travels with each task, so that workers need no shared disk."""

import pickle
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache

from tccs_rdf.data.lift.base import checked_base
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Reader
from tccs_rdf.data.target.objects import Destination
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import TCCS
from tccs_rdf.rdf.terms import Term, Triple
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.shapes import built_in_index, engineering_index


@dataclass(frozen=True)
class Setup:
    options: InputOptions
    # None if nothing is to be validated.
    checks: Checks | None
    # The release to work in. Until all documents are read, it is only the one that would hold without them.
    target: str
    # None stands for the built-in shapes, which every worker has.
    own_shapes: Collection[Triple] | None
    wants_triples: bool
    geometry: bool

    @property
    def destination(self) -> Destination:
        return Destination(self.options.releases, self.target, self.options.answers)

    def vocabulary(self, release: str) -> Vocabulary:
        return self.options.releases.vocabulary(release)

    @cached_property
    def base(self) -> str:
        return checked_base(self.options.base)

    @cached_property
    def reader(self) -> Reader:
        return Reader.of(self.options)

    @cached_property
    def shapes(self) -> Index:
        return Index(self.own_shapes) if self.own_shapes else built_in_index(self.vocabulary(self.target))

    @cached_property
    def supplied_references(self) -> dict[str, set[str]]:
        """The keys that a table's answers may refer to, by the object that they are for."""
        model = self.vocabulary(self.target).model
        plain = {attribute.name for attribute in model.attributes()} - {
            attribute.name for attribute in model.attributes() if attribute.kind == "reference"
        }
        found: dict[str, set[str]] = {}
        for answer in self.options.answers:
            if answer.name not in plain:
                found.setdefault(answer.object, set()).add(answer.value)
        return found

    @cached_property
    def joins(self) -> list[list[Term]]:
        """Properties by whose values a rule compares objects that do not refer to each other."""
        return [s.items(head) for s in self.shapes_in_use for _, _, head in s.with_predicate(TCCS.joinsOn)]

    @property
    def shapes_in_use(self) -> list[Index]:
        if self.checks is None:
            return []
        is_default = self.target == self.options.releases.default
        return [self.shapes] if is_default or self.checks.shapes else [self.shapes, engineering_index()]


@lru_cache(maxsize=1)
def unpacked(packed: bytes) -> Setup:
    setup: Setup = pickle.loads(packed)
    return setup
