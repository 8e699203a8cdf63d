"""A package as meta-model JSON, which `--model` reads back with nothing lost but the constraints of its shapes."""

import json

from tccs_rdf.model.generate.fields import attribute_fields, declared_fields
from tccs_rdf.model.read.declarations import OWN_NAMESPACE, Fields
from tccs_rdf.model.schema import Enum, Package, Struct
from tccs_rdf.model.vocabulary import Vocabulary


def generate_json(vocabulary: Vocabulary, package: Package) -> str:
    fields = declared_fields(package) | {"prefix": package.prefix, "release": vocabulary.definition.name}
    if package.own_namespace:
        fields[OWN_NAMESPACE] = package.own_namespace
    if package.container:
        fields["containerStruct"] = package.container.partition(".")[2]
    fields |= {"enums": list(map(_enum, package.enums)), "structs": list(map(_struct, package.structs))}
    return json.dumps(fields, indent=2, ensure_ascii=False) + "\n"


def _enum(enum: Enum) -> Fields:
    return declared_fields(enum) | {"enumLiterals": list(map(declared_fields, enum.literals))}


def _struct(struct: Struct) -> Fields:
    union: Fields = {"union": True} if struct.union else {}
    return declared_fields(struct) | union | {"attrs": list(map(attribute_fields, struct.declared))}
