"""A package as a file of Protocol Buffers, version 3. The number of a field or literal is its intId.

The packages are called `ccstms.tp` and so on, and anything without an intId is an error, except a key that shapes keep
in the IRI alone. The intIds of release 1.4.0 are the publisher's, and this project's additions to its structs start at
101. Single fields are `optional`, so that a missing value is not read as 0. Timestamps, decimals and unbounded integers
are text, which keeps their zone and their digits. A literal begins with the name of its enum, and a name that protoc
would take for another gets a number.

Protobuf's JSON form cannot be made to fit the JSON of `convert`. A literal such as `5-8-a` is no name in protobuf, a
decimal is a number in the one and a text in the other, and protobuf would read hexadecimal digits as Base64.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from tccs_rdf.errors import TccsError, log
from tccs_rdf.model.generate.fields import limits, meaning
from tccs_rdf.model.schema import Attribute, Declared, Enum, Package, Struct
from tccs_rdf.model.vocabulary import Vocabulary

_ROOT = "ccstms"
_FIELD_NUMBERS = (range(1, 19_000), range(20_000, 2**29))
_LITERAL_NUMBERS = (range(-(2**31), 2**31),)
_FIRST_OWN_NUMBER = 101
_NOT_THE_JSON = """The JSON files of tccs-rdf are not in protobuf's JSON form.
Do not parse them with these messages: that fails, or drops values if unknown fields are ignored."""


def generate_proto(vocabulary: Vocabulary, package: Package) -> str:
    blocks: list[Iterable[str]] = [
        [
            *_comment(
                "", package.info, f"CCS/TMS data model, release {vocabulary.definition.name}.", _NOT_THE_JSON
            ),
            'syntax = "proto3";',
        ],
        [f"package {_ROOT}.{package.prefix};"],
        [f'import "{prefix}.proto";' for prefix in package.imports],
    ]
    taken = {part.name for part in (*package.enums, *package.structs)}
    blocks += (list(_enum(enum, package, taken)) for enum in package.enums)
    blocks += (_message(vocabulary, struct, package) for struct in package.structs)
    return "\n\n".join(filter(None, ("\n".join(block) for block in blocks))) + "\n"


def _enum(enum: Enum, package: Package, taken: set[str]) -> Iterator[str]:
    """Yields an enum's lines. Literals share the scope of their package, so each begins with the name of its enum."""
    numbers = {item.name: _number(item, enum.qualified, package, _LITERAL_NUMBERS) for item in enum.literals}
    literals = sorted(enum.literals, key=lambda item: numbers[item.name] != 0)
    if numbers[literals[0].name] != 0:
        literals.insert(
            0, Declared("unspecified", 0, "No literal of the model. Protocol Buffers needs a 0.", 0)
        )
    yield from (*_comment("", enum.info), f"enum {enum.name} {{")
    names = _distinct([f"{enum.name}_{re.sub('[^A-Za-z0-9_]', '_', item.name)}" for item in literals], taken)
    taken.update(names)
    for item, name in zip(literals, names, strict=True):
        yield from (*_comment("  ", item.info), f"  {name} = {item.id};")
    yield "}"


def _message(vocabulary: Vocabulary, struct: Struct, package: Package) -> Iterator[str]:
    names = dict(zip(struct.by_name, _distinct(list(struct.by_name), set()), strict=True))
    choices = vocabulary.choices(struct)

    def field(attribute: Attribute, indent: str, kind: str) -> Iterator[str]:
        if attribute.key and attribute.id is None and package.form == "shapes":
            number = _free_number(struct, attribute)
        else:
            number = _number(attribute, struct.qualified, package, _FIELD_NUMBERS)
        notes = (*meaning(attribute), attribute.data_type.proto_note, *limits(attribute))
        is_optional = not attribute.min and not attribute.many and attribute not in choices
        yield from _comment(indent, attribute.info, *notes, "May be left out." if is_optional else "")
        name = names[attribute.name]
        option = f' [json_name = "{attribute.name}"]' if "_" in name else ""
        yield f"{indent}{kind} {name} = {number}{option};"

    yield from (*_comment("", struct.info), f"message {struct.name} {{")
    if choices:
        oneof, *lists = _distinct(
            ["choice", *(f"{a.name}_list" for a in choices if a.many)], set(names.values())
        )
        wrappers = dict(zip((a.name for a in choices if a.many), lists, strict=True))
        for name, wrapper in wrappers.items():
            yield f"  message {wrapper} {{ repeated {_type(struct.by_name[name])} items = 1; }}"
        yield f"  oneof {oneof} {{"
        for attribute in choices:
            yield from field(attribute, "    ", wrappers.get(attribute.name) or _type(attribute))
        yield "  }"
    for attribute in (a for a in struct.attributes if a not in choices):
        # Without `optional`, a value that is missing would be read as 0.
        yield from field(
            attribute, "  ", f"{'repeated' if attribute.many else 'optional'} {_type(attribute)}"
        )
    yield "}"


def _type(attribute: Attribute) -> str:
    return f".{_ROOT}.{attribute.type}" if attribute.embeds_type else attribute.data_type.proto


def _free_number(struct: Struct, key: Attribute) -> int:
    """A number for a key that the shapes keep in the IRI alone, from those that a later release will not take."""
    number = next(n for n in count(_FIRST_OWN_NUMBER) if all(a.id != n for a in struct.declared))
    log.warning(
        "%s has no number in the shapes, so it gets %d; both ends of a connection must use this file",
        key.qualified,
        number,
    )
    return number


def _number(part: Declared, owner: str, package: Package, allowed: Sequence[range]) -> int:
    """The intId as a field number. Raises without one, since a made-up number would be misread by other systems."""
    if part.id is None:
        remedy = "pass the package's JSON model, which has them" if package.form == "xsd" else "add one"
        cause = f"has no intId, and protobuf needs one as its number; {remedy}"
    elif any(part.id in numbers for numbers in allowed):
        return part.id
    else:
        cause = f"has intId {part.id}, which protobuf does not allow as a number"
    raise TccsError(f"{owner}.{part.name} {cause}", package.file, part.line or None)


def _distinct(names: Sequence[str], taken: set[str]) -> list[str]:
    """Numbers each name that differs from an earlier one only in letter case or underscores, as protoc demands."""
    seen: set[str] = set()
    distinct = []
    for name in names:
        candidate, number = name, 1
        while candidate in taken or candidate.replace("_", "").lower() in seen:
            number += 1
            candidate = f"{name}_{number}"
        seen.add(candidate.replace("_", "").lower())
        distinct.append(candidate)
    return distinct


def _comment(indent: str, *texts: str) -> list[str]:
    lines = (re.sub(r"[\x00-\x1f]", " ", line).strip() for text in texts for line in text.splitlines())
    return [f"{indent}// {line}" for line in lines if line]
