"""XML text to a raw tree. Expat is used since it gives the line on which each tag begins."""

import sys
from xml.parsers import expat

from tccs_rdf.errors import TccsError
from tccs_rdf.files.raw import MAX_DEPTH, NIL, Raw

_XSI = "http://www.w3.org/2001/XMLSchema-instance "
# Attributes in these namespaces speak to XML tools, and are not data.
_FOR_TOOLS = (_XSI, "http://www.w3.org/XML/1998/namespace ")


def parse_xml(text: str, file: str, first_line: int = 1, max_depth: int = MAX_DEPTH) -> Raw:
    reader = _Reader(file, max_depth)
    body, blank_lines = without_leading_space(text)
    reader.first_line = first_line + blank_lines
    try:
        reader.parser.Parse(body, True)
    except expat.ExpatError as error:
        raise not_xml(
            error, file, reader.first_line, reader.open[-1][0].name if reader.open else None
        ) from error
    return reader.root


def not_xml(error: expat.ExpatError, file: str, first_line: int, inside: str | None = None) -> TccsError:
    """The error for a file that is not XML. `inside` is the innermost element that is still open."""
    cause = expat.ErrorString(error.code)
    if inside and cause in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN):
        cause = f"it ends too early, inside <{inside}>"
    return TccsError(f"not valid XML: {cause}", file, error.lineno + first_line - 1)


def declared_prefixes(text: str, file: str) -> dict[str, str]:
    """The namespaces of valid XML by their prefixes, which a schema's values use. The default one's is ''."""
    parser, namespaces = expat.ParserCreate("utf-8", " "), dict[str, str]()
    body, blank_lines = without_leading_space(text)

    def declare(prefix: str | None, namespace: str | None) -> None:
        if namespaces.setdefault(prefix or "", namespace or "") != (namespace or ""):
            cause = f"the prefix '{prefix or ''}' stands for two namespaces; give each one of its own"
            raise TccsError(cause, file, parser.CurrentLineNumber + blank_lines)

    parser.StartNamespaceDeclHandler = declare
    parser.Parse(body, True)
    return namespaces


def without_leading_space(text: str) -> tuple[str, int]:
    """The text and the number of lines taken off it. Expat allows nothing before the XML declaration."""
    body = text.lstrip()
    return body, text.count("\n", 0, len(text) - len(body))


def check_doctype(system: str | None, has_subset: bool, file: str, line: int) -> None:
    """Refuses a DOCTYPE that could declare entities. One that only names the root is harmless."""
    if system or has_subset:
        cause = (
            "it has a DOCTYPE; entities are never fetched or expanded, so write their text out and remove it"
        )
        raise TccsError(cause, file, line)


class _Reader:
    root: Raw

    def __init__(self, file: str, max_depth: int) -> None:
        self.file = file
        self.max_depth = max_depth
        self.first_line = 1
        self.open: list[tuple[Raw, list[Raw], list[str]]] = []
        self.parser = expat.ParserCreate("utf-8", " ")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.characters
        self.parser.StartDoctypeDeclHandler = self.doctype

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.first_line - 1

    def doctype(self, _name: str, system: str | None, _public: str | None, has_subset: bool) -> None:
        check_doctype(system, has_subset, self.file, self.line)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self.line
        namespace, _, name = tag.rpartition(" ")
        children = [
            Raw("attribute", key.rpartition(" ")[2] if key.startswith(namespace + " ") else key, line, text)
            for key, text in attributes.items()
            if not key.startswith(_FOR_TOOLS)
        ]
        element = Raw("element", name, line, None, children, sys.intern(namespace))
        if len(children) < len(attributes):
            element.stated_type = attributes.get(_XSI + "type", "").strip().rpartition(":")[2]
            if attributes.get(_XSI + "nil", "false").strip().lower() not in ("false", "0"):
                element.kind = "null"
        if not self.open:
            self.root = element
        elif len(self.open) >= self.max_depth:
            raise TccsError(f"nested more than {self.max_depth:,} levels deep", self.file, line)
        else:
            self.open[-1][1].append(element)
        self.open.append((element, children, []))

    def characters(self, text: str) -> None:
        self.open[-1][2].append(text)

    def end(self, _tag: str) -> None:
        element, children, texts = self.open.pop()
        element.text = "".join(texts).strip() or None
        if element.kind == "null" and (children or element.text):
            element.kind = "element"
            children.append(Raw("attribute", NIL, element.line, "true"))
