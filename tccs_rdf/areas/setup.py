"""What a worker must know besides its data. It travels with each task, so that workers need no shared disk."""

import io
import pickle
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import MappingProxyType
from typing import Any

from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Reader
from tccs_rdf.model.schema import Struct
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import TCCS
from tccs_rdf.rdf.terms import Term, Triple
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.shapes import built_in_index


@dataclass(frozen=True)
class Setup:
    # None stands for what is built in, which every worker has.
    own_vocabulary: Vocabulary | None
    own_shapes: list[Triple] | None
    # Without the paths of models, which a worker may not be able to read.
    options: InputOptions
    # None if nothing is to be validated.
    checks: Checks | None
    wants_triples: bool

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return self.own_vocabulary or self.options.vocabulary

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.vocabulary.model, self.options.target, self.options.release)

    @cached_property
    def shapes(self) -> Index:
        return Index(self.own_shapes) if self.own_shapes else built_in_index(self.vocabulary)

    @cached_property
    def joins(self) -> list[list[Term]]:
        """Properties by whose values a rule compares objects that do not refer to each other."""
        return (
            [self.shapes.items(head) for _, _, head in self.shapes.with_predicate(TCCS.joinsOn)]
            if self.checks
            else []
        )

    def packed(self) -> bytes:
        stream = io.BytesIO()
        pickler = pickle.Pickler(stream)
        pickler.dispatch_table = {MappingProxyType: lambda mapping: (_read_only, (dict(mapping),))}
        pickler.dump(self)
        return stream.getvalue()

    def pack(self, objects: object) -> bytes:
        """Objects of the model, with their structs by name only."""
        stream = io.BytesIO()
        pickler = pickle.Pickler(stream)
        pickler.dispatch_table = {Struct: lambda struct: (_struct_named, (struct.qualified,))}
        pickler.dump(objects)
        return stream.getvalue()

    def unpack(self, packed: bytes) -> Any:
        return _Unpickler(packed, self.vocabulary.model.structs).load()


class _Unpickler(pickle.Unpickler):
    def __init__(self, packed: bytes, structs: Mapping[str, Struct]) -> None:
        super().__init__(io.BytesIO(packed))
        self._structs = structs

    def find_class(self, module: str, name: str) -> Any:
        is_struct = name == _struct_named.__name__
        return self._structs.__getitem__ if is_struct else super().find_class(module, name)


def _read_only(mapping: dict[str, Any]) -> MappingProxyType[str, Any]:
    return MappingProxyType(mapping)


def _struct_named(name: str) -> Struct:
    raise pickle.UnpicklingError(f"{name} needs its model: use Setup.unpack")


@lru_cache(maxsize=1)
def unpacked(packed: bytes) -> Setup:
    setup: Setup = pickle.loads(packed)
    return setup
