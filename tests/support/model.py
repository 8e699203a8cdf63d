import dataclasses

from tccs_rdf.data.releases.releases import Releases


def load_model(paths=(), target="1.1.1"):
    return Releases(paths, (), target).vocabulary(target).model


def facts(model, prefixes, without=()):
    """All that is declared in these packages, by qualified name and field."""

    def fields(name, part, *more):
        said = {field.name: getattr(part, field.name) for field in dataclasses.fields(part)}
        return {
            (name, field): value for field, value in said.items() if field not in ("line", *more, *without)
        }

    found = {}
    for package in (model.packages[prefix] for prefix in prefixes):
        found |= fields(
            package.prefix, package, "enums", "structs", "file", "built_in", "form", "release", "constraints"
        )
        for struct in package.structs:
            found |= fields(struct.qualified, struct, "attributes", "unavailable")
            for attribute in struct.attributes:
                found |= fields(attribute.qualified, attribute)
        for enum in package.enums:
            found |= fields(enum.qualified, enum, "literals")
            for item in enum.literals:
                found |= fields(f"{enum.qualified}.{item.name}", item)
    return found
