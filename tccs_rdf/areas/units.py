"""The objects of a unit as JSON, which is what the ledger keeps and a worker gets."""

import json
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from tccs_rdf.data.objects import Obj, Remark, Value
from tccs_rdf.model.schema import Struct
from tccs_rdf.model.vocabulary import Vocabulary

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Unpacked(NamedTuple):
    release: str
    # The attribute that holds the object.
    held_by: str | None
    obj: Obj
    remarks: list[Remark]


def pack(release: str, held_by: str | None, root: Obj, remarks: Iterable[tuple[int, Remark]]) -> str:
    """Writes a unit as one line of JSON. Each remark comes with the index of its object in `root.walk()`."""
    about = [(index, r.rule, r.severity, r.message, r.line, r.facts, r.explains) for index, r in remarks]
    return _encode((release, held_by, root.file, _plain(root), about))


def _plain(obj: Obj) -> tuple[object, ...]:
    held = {name: list(map(_plain, children)) for name, children in obj.children.items()}
    return obj.struct.qualified, obj.line, obj.position, obj.values, held


def unpack(packed: str, vocabulary: Callable[[str], Vocabulary]) -> Unpacked:
    release, held_by, file, plain, about = json.loads(packed)
    root = _obj(plain, file, vocabulary(release).model.structs)
    objects = list(root.walk()) if about else []
    remarks = [
        Remark(rule, severity, message, objects[index], line, tuple(facts), explains)
        for index, rule, severity, message, line, facts, explains in about
    ]
    return Unpacked(release, held_by, root, remarks)


def _obj(plain: list[Any], file: str, structs: Mapping[str, Struct]) -> Obj:
    struct, line, position, values, held = plain
    own = {name: [Value(*value) for value in some] for name, some in values.items()}
    children = {name: [_obj(child, file, structs) for child in some] for name, some in held.items()}
    return Obj(structs[struct], file, line, position, own, children)
