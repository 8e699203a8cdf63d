"""A package as an XML Schema in the form of the published ones, for the files that `convert` writes.

What XML Schema has no words for stands in attributes of this project's, so that `--model` reads it back.
"""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tccs_rdf.errors import TccsError, log
from tccs_rdf.model.datatypes import NUMBER_TYPES
from tccs_rdf.model.definition import RELEASE_MARK
from tccs_rdf.model.generate.fields import attribute_fields, declared_fields, meaning
from tccs_rdf.model.generate.xsd_keys import IdentityConstraint, identity_constraints
from tccs_rdf.model.patterns import for_xsd
from tccs_rdf.model.read.declarations import SAME_AS, Fields
from tccs_rdf.model.schema import ANY_OBJECT, Attribute, Declared, Enum, Package, Struct
from tccs_rdf.model.units import plain
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.model.xsd_names import MODEL_TYPES, NOTES, REFERENCE_TO, XS
from tccs_rdf.rdf.write import NOT_IN_XML

_NOTED = ("intId", SAME_AS, "key", "sameKeyAs", "ordered", "unit", "exp", "ifLoaded")
_OWN_PREFIXES = {"xs": XS, "tccs": NOTES}


def generate_xsd(vocabulary: Vocabulary, package: Package) -> str:
    prefix, release = package.prefix, vocabulary.definition.name
    namespace_of = vocabulary.model.xml_namespace
    used = [p for p in vocabulary.model.used_by([prefix]) if p != prefix]
    for name in (name for name in (prefix, *used) if name in _OWN_PREFIXES or name.lower().startswith("xml")):
        raise TccsError(
            f"the prefix '{name}' has another meaning in a schema", vocabulary.model.packages[name].file
        )
    referred = {a.type.partition(".")[0] for s in package.structs for a in s.attributes if "." in a.type}
    namespaces = _OWN_PREFIXES | {
        p: namespace_of(p) for p in sorted({prefix, *used, *referred} - {*_OWN_PREFIXES})
    }
    schema = Element("xs:schema", {f"xmlns:{name}": namespace for name, namespace in namespaces.items()})
    schema.attrib |= {
        "targetNamespace": namespace_of(prefix),
        "elementFormDefault": "qualified",
        "version": release,
    }
    container = package.container and package.container.partition(".")[2]
    notes: Fields = {"name": package.name, "release": release, "containerStruct": container}
    _describe(schema, package, notes=notes)
    for other in used:
        _add(schema, "import", namespace=namespace_of(other), schemaLocation=f"{other}.xsd")
    for enum in package.enums:
        _enum(schema, enum)
    roots: dict[str, Struct] = {}
    for struct in package.structs:
        _struct(schema, vocabulary, struct)
        if roots.setdefault(struct.element_name, struct) is struct:
            _root(schema, vocabulary, struct)
    indent(schema)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{NOT_IN_XML.sub(" ", tostring(schema, "unicode"))}\n'


def _enum(schema: Element, enum: Enum) -> None:
    node = _describe(_add(schema, "simpleType", name=enum.name), enum)
    restriction = _add(node, "restriction", base="xs:string")
    for item in enum.literals:
        _describe(_add(restriction, "enumeration", value=item.name), item)


def _struct(schema: Element, vocabulary: Vocabulary, struct: Struct) -> None:
    node = _describe(_add(schema, "complexType", name=struct.name), struct)
    choices = vocabulary.choices(struct)
    others = [a for a in struct.attributes if a not in choices]
    elements = [a for a in others if a.many or a.kind == "composition" or struct.union]
    sequence = node if choices and not others else _add(node, "sequence")
    if choices:
        choice = _add(sequence, "choice")
        for attribute in choices:
            _element(choice, vocabulary, attribute, is_needed=True)
    for attribute in elements:
        _element(sequence, vocabulary, attribute, is_needed=attribute.min > 0)
    for attribute in (a for a in others if a not in elements):
        use = "required" if attribute.min else None
        _value(_member(_add(node, "attribute", name=attribute.name, use=use), attribute), attribute)


def _element(group: Element, vocabulary: Vocabulary, attribute: Attribute, is_needed: bool) -> None:
    item = wrapper = _member(
        _add(group, "element", name=attribute.name, minOccurs=None if is_needed else 0), attribute
    )
    if attribute.many:
        sequence = _add(_add(wrapper, "complexType"), "sequence")
        most = attribute.max or "unbounded"
        item = _add(sequence, "element", name=attribute.item_name, minOccurs=attribute.min, maxOccurs=most)
    if attribute.kind != "composition":
        carrier = "ref" if attribute.kind == "reference" else "value"
        _value(_add(_add(item, "complexType"), "attribute", name=carrier, use="required"), attribute)
        return
    item.set("type", attribute.type.replace(".", ":"))
    key = vocabulary.model.structs[attribute.type].key
    if (
        attribute.many
        and key
        and key.key == "local"
        and not vocabulary.properties[attribute.qualified].holds_copies
    ):
        selector = f"{attribute.package}:{attribute.item_name}"
        _constraint(
            wrapper,
            IdentityConstraint("unique", f"{attribute.qualified}.key", [selector], f"@{key.name}"),
            "",
        )


def _value(node: Element, attribute: Attribute) -> None:
    if attribute.kind == "enumType":
        node.set("type", attribute.type.replace(".", ":"))
        return
    base = f"xs:{attribute.data_type.xs}"
    facets = {}
    if attribute.type in NUMBER_TYPES:
        bounds = zip(("minInclusive", "maxInclusive"), attribute.range, attribute.bounds, strict=True)
        facets = {
            name: plain(bound) for name, stated, bound in bounds if stated is not None and bound is not None
        }
    if pattern := for_xsd(attribute.regex):
        facets["pattern"] = pattern
    elif attribute.regex:
        log.warning("%s: XML Schema cannot check the pattern %s", attribute.qualified, attribute.regex)
    if attribute.key and attribute.type == "string":
        facets["minLength"] = "1"
    if not facets:
        node.set("type", base)
        return
    restriction = _add(_add(node, "simpleType"), "restriction", base=base)
    for name, value in facets.items():
        _add(restriction, name, value=value)


def _root(schema: Element, vocabulary: Vocabulary, struct: Struct) -> None:
    root, name = _add(schema, "element", name=struct.element_name), struct.qualified.replace(".", ":")
    if vocabulary.definition.is_rdf_first and RELEASE_MARK not in struct.by_name:
        extension = _add(_add(_add(root, "complexType"), "complexContent"), "extension", base=name)
        _add(extension, "attribute", name=RELEASE_MARK, type="xs:string", fixed=vocabulary.definition.name)
    else:
        root.set("type", name)
    for constraint in (
        identity_constraints(vocabulary, struct) if vocabulary.model.is_container(struct) else ()
    ):
        _constraint(root, constraint, struct.package)


def _constraint(element: Element, constraint: IdentityConstraint, prefix: str) -> None:
    node = _add(
        element, constraint.kind, name=constraint.name, refer=constraint.key and f"{prefix}:{constraint.key}"
    )
    _add(node, "selector", xpath=" | ".join(constraint.selectors))
    _add(node, "field", xpath=constraint.field)


def _member(node: Element, attribute: Attribute) -> Element:
    fields = attribute_fields(attribute)
    notes = {name: fields[name] for name in _NOTED if name in fields}
    if attribute.kind == "dataType" and MODEL_TYPES[attribute.data_type.xs] != attribute.type:
        notes["dataType"] = attribute.type
    if attribute.regex != for_xsd(attribute.regex):
        notes["regex"] = attribute.regex
    if attribute.type == ANY_OBJECT:
        notes["reference"] = ANY_OBJECT
    is_reference = attribute.kind == "reference" and attribute.type != ANY_OBJECT
    target = f"{REFERENCE_TO}{attribute.type.replace('.', ':')}" if is_reference else ""
    return _describe(node, attribute, target, " ".join(meaning(attribute)), notes)


def _describe(
    node: Element,
    part: Declared,
    target: str = "",
    words: str = "",
    notes: Mapping[str, object] | None = None,
) -> Element:
    declared = {name: value for name, value in declared_fields(part).items() if name in _NOTED}
    for name, value in (declared | dict(notes or {})).items():
        if value is not None:
            node.set(f"tccs:{name.removeprefix('owl:')}", "true" if value is True else str(value))
    if texts := [pair for pair in ((part.info, None), (target, None), (words, NOTES)) if pair[0]]:
        annotation = _add(node, "annotation")
        for text, source in texts:
            _add(annotation, "documentation", source=source).text = text
    return node


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    stated = {name: str(value) for name, value in attributes.items() if value is not None}
    return SubElement(parent, f"xs:{tag}", stated)
