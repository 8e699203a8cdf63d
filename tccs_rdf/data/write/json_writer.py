"""An object as a JSON document, in the form of the published schemas. Numbers keep every digit."""

import json
from collections.abc import Sequence

from tccs_rdf.data.objects import Obj, Value
from tccs_rdf.model.definition import RELEASE_MARK
from tccs_rdf.model.schema import Attribute, Model


def json_document(root: Obj, model: Model, release: str | None = None) -> str:
    """The JSON text of an object, which states the `release` if one is given."""
    mark = [f'"{RELEASE_MARK}": "{release}"'] if release else []
    if model.is_container(root.struct) and (root.children or root.values):
        return _object(root, "", mark) + "\n"
    return _block("{}", [*mark, f'"{root.struct.qualified}": {_object(root, "  ")}'], "") + "\n"


def _object(obj: Obj, indent: str, first: Sequence[str] = ()) -> str:
    members = list(first)
    for attribute in obj.struct.attributes:
        values, children = obj.values.get(attribute.name, []), obj.children.get(attribute.name, [])
        is_list = attribute.many or len(values) + len(children) > 1
        items = [_value(attribute, value) for value in values]
        items += [_object(child, indent + ("    " if is_list else "  ")) for child in children]
        if items:
            members.append(
                f'"{attribute.name}": {_block("[]", items, indent + "  ") if is_list else items[0]}'
            )
        elif attribute.has_default and not obj.struct.union:
            # Left out, the missing value would be read as 0, and the fault would be gone.
            members.append(f'"{attribute.name}": null')
    return _block("{}", members, indent)


def _value(attribute: Attribute, value: Value) -> str:
    is_bare = value.valid and attribute.data_type.json != "string"
    return value.text if is_bare else json.dumps(value.text, ensure_ascii=False)


def _block(brackets: str, items: list[str], indent: str) -> str:
    lines = ",".join(f"\n{indent}  {item}" for item in items)
    return f"{brackets[0]}{lines}\n{indent}{brackets[1]}" if items else brackets
