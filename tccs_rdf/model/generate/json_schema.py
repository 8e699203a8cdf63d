"""A package as a JSON Schema that stands alone, for the files that `convert` writes."""

import json
from decimal import Decimal

from tccs_rdf.errors import log
from tccs_rdf.model.definition import RELEASE_MARK
from tccs_rdf.model.generate.fields import meaning
from tccs_rdf.model.patterns import for_json_schema
from tccs_rdf.model.read.declarations import Fields
from tccs_rdf.model.schema import Attribute, Enum, Package, Struct
from tccs_rdf.model.vocabulary import Vocabulary

_DIALECT = "https://json-schema.org/draft/2020-12/schema"


def generate_json_schema(vocabulary: Vocabulary, package: Package) -> str:
    """The JSON Schema of a package. Its root is the container, or has single objects by qualified name."""
    model = vocabulary.model
    marks: Fields = {"$schema": {"type": "string"}, RELEASE_MARK: {"const": vocabulary.definition.name}}
    singles = {struct.qualified: _named(struct.qualified) for struct in package.structs}
    root: Fields = {"properties": marks | singles, "additionalProperties": False}
    if package.container:
        # Code generators see only `properties`, so the members of both forms stand there.
        container = model.structs[package.container]
        root |= {
            "properties": marks | _properties(vocabulary, container) | singles,
            "if": {"patternProperties": {rf"^{package.prefix}\.": False}},
            "then": _demands(vocabulary, container),
            "else": {"propertyNames": {"enum": [*marks, *singles]}},
        }
    else:
        root["minProperties"] = 1
    reached = [*singles, *(enum.qualified for enum in package.enums)]
    for name in reached:
        held = model.structs[name].attributes if name in model.structs else ()
        types = dict.fromkeys(a.type for a in held if a.embeds_type)
        reached += [other for other in types if other not in reached]
    definitions = {
        name: _struct(vocabulary, model.structs[name]) if name in model.structs else _enum(model.enums[name])
        for name in reached
    }
    head: Fields = {"$schema": _DIALECT, "title": package.name} | _described(package.info)
    return (
        json.dumps(head | {"type": "object"} | root | {"$defs": definitions}, indent=2, ensure_ascii=False)
        + "\n"
    )


def _struct(vocabulary: Vocabulary, struct: Struct) -> Fields:
    schema = _described(struct.info) | {"type": "object", "properties": _properties(vocabulary, struct)}
    return schema | _demands(vocabulary, struct) | {"additionalProperties": False}


def _properties(vocabulary: Vocabulary, struct: Struct) -> Fields:
    return {a.name: _attribute(a) | _default(vocabulary, struct, a) for a in struct.attributes}


def _demands(vocabulary: Vocabulary, struct: Struct) -> Fields:
    """The keywords that say which attributes an object must have."""
    if struct.union:
        return {"oneOf": [{"required": [choice.name]} for choice in vocabulary.choices(struct)] or [False]}
    required = [a.name for a in struct.attributes if a.min and not _default(vocabulary, struct, a)]
    return {"required": required} if required else {}


def _default(vocabulary: Vocabulary, struct: Struct, attribute: Attribute) -> Fields:
    """The keyword for the default value. There is none where 0 is outside the range, so the value is required."""
    # The published schemas let a mandatory number, boolean or enum be left out, and so does the reader.
    if vocabulary.definition.is_rdf_first or struct.union or not attribute.has_default:
        return {}
    if attribute.kind == "enumType":
        return {"default": vocabulary.model.enums[attribute.type].literals[0].name}
    low, high = attribute.range
    return {"default": False if attribute.type == "boolean" else 0} if (low or 0) <= 0 <= (high or 0) else {}


def _enum(enum: Enum) -> Fields:
    literals = (f"{item.name}: {item.info}" for item in enum.literals if item.info)
    return _described(enum.info, *literals) | {
        "type": "string",
        "enum": [item.name for item in enum.literals],
    }


def _attribute(attribute: Attribute) -> Fields:
    schema = _value(attribute)
    if attribute.many:
        counts = {"minItems": attribute.min, "maxItems": attribute.max}
        schema = {"type": "array", "items": schema} | {name: count for name, count in counts.items() if count}
    return _described(attribute.info, *meaning(attribute)) | schema


def _value(attribute: Attribute) -> Fields:
    if attribute.embeds_type:
        return _named(attribute.type)
    schema: Fields = {"type": attribute.data_type.json, **dict(attribute.data_type.json_keywords)}
    if attribute.data_type.json != "string":
        bounds = zip(("minimum", "maximum"), attribute.bounds, strict=True)
        return schema | {name: _number(bound) for name, bound in bounds if bound is not None}
    if attribute.key:
        schema["minLength"] = 1
    if attribute.regex and (pattern := for_json_schema(attribute.regex)):
        schema["pattern"] = pattern
    elif attribute.regex:
        log.warning("%s: JSON Schema cannot check the pattern %s", attribute.qualified, attribute.regex)
    return schema


def _number(bound: Decimal) -> int | float:
    return int(bound) if bound == int(bound) else float(bound)


def _named(qualified: str) -> Fields:
    return {"$ref": f"#/$defs/{qualified}"}


def _described(*sentences: str) -> Fields:
    return {"description": " ".join(filter(None, sentences))} if any(sentences) else {}
