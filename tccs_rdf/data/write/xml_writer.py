"""An object as an XML document, in the form of the published schemas."""

from collections.abc import Iterator
from xml.sax.saxutils import quoteattr

from tccs_rdf.data.objects import Obj
from tccs_rdf.errors import TccsError
from tccs_rdf.model.definition import RELEASE_MARK
from tccs_rdf.model.schema import Model
from tccs_rdf.rdf.write import NOT_IN_XML


def xml_document(root: Obj, model: Model, release: str | None = None) -> str:
    """The XML text of an object, which states the `release` if one is given."""
    home = root.struct.package
    others = sorted({obj.struct.package for obj in root.walk()} - {home})
    namespaces = f" xmlns={quoteattr(model.xml_namespace(home))}" + "".join(
        f" xmlns:{p}={quoteattr(model.xml_namespace(p))}" for p in others
    )
    mark = f' {RELEASE_MARK}="{release}"' if release else ""
    text = "".join(_element(root, root.struct.element_name, home, "", namespaces + mark))
    if match := NOT_IN_XML.search(text):
        raise TccsError(
            f"a value holds the control character {match[0]!r}, which XML cannot; convert to JSON"
        )
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + text


def _element(obj: Obj, tag: str, home: str, indent: str, attributes: str = "") -> Iterator[str]:
    prefix = "" if obj.struct.package == home else f"{obj.struct.package}:"
    content: list[str] = []
    for attribute in obj.struct.attributes:
        values, children = obj.values.get(attribute.name, []), obj.children.get(attribute.name, [])
        if len(values) == 1 and not attribute.many and not obj.struct.union:
            attributes += f" {attribute.name}={quoteattr(values[0].text)}"
            continue
        inner = indent + ("    " if attribute.many else "  ")
        item = prefix + (attribute.item_name if attribute.many else attribute.name)
        carrier = "ref" if attribute.kind == "reference" else "value"
        items = [f"{inner}<{item} {carrier}={quoteattr(value.text)}/>\n" for value in values]
        items += [line for child in children for line in _element(child, item, home, inner)]
        wrapper = prefix + attribute.name
        content += (
            [f"{indent}  <{wrapper}>\n", *items, f"{indent}  </{wrapper}>\n"]
            if items and attribute.many
            else items
        )
    yield from (
        (f"{indent}<{tag}{attributes}>\n", *content, f"{indent}</{tag}>\n")
        if content
        else [f"{indent}<{tag}{attributes}/>\n"]
    )
