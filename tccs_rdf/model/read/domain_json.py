"""The JSON that the publisher derives from its shapes. It has `domain` for the prefix, and no container."""

from dataclasses import replace

from tccs_rdf.files.raw import Raw

# They describe an attribute to people, and change nothing in its values.
_REMARKS = ("label", "subsetName", "formatNote")


def is_domain_json(root: Raw) -> bool:
    return root.get("prefix") is None and root.text_of("domain") is not None


def domain_declarations(root: Raw) -> Raw:
    domain = root.text_of("domain") or ""
    prefix = Raw("string", "prefix", root.line, domain.lower())
    structs = root.get("structs")
    for struct in structs.children if structs else ():
        attributes = struct.get("attrs")
        if attributes and attributes.kind == "array":
            attributes.children = [_attribute(raw) for raw in attributes.children]
    return replace(root, children=[prefix, *root.children])


def _attribute(raw: Raw) -> Raw:
    """Moves the note on the format into the description, since nothing else tells of a step such as 5 km/h."""
    info = " ".join(filter(None, map(raw.text_of, ("info", "formatNote"))))
    kept = [field for field in raw.children if field.name not in (*_REMARKS, "info")]
    return replace(raw, children=[*kept, Raw("string", "info", raw.line, info)])
