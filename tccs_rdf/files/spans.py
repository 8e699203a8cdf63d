"""A raw tree whose nodes know where they stand in the text, so that the text can be edited."""

import re
from collections.abc import Iterator

from tccs_rdf.files.json_syntax import JsonReader
from tccs_rdf.files.raw import Raw
from tccs_rdf.files.xml_syntax import parse_xml

# In XML that is known to be well formed. Only a tag has the group `slash`, which is empty in a start tag.
_MARKUP = re.compile(
    r"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<![^>]*>|<(?P<slash>/?)(?:[^"'>]++|"[^"]*"|'[^']*')*+>""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")


def parse_with_spans(text: str, syntax: str, file: str) -> Raw:
    """Parses XML or JSON. The span of an XML attribute is that of its value, with the quotation marks."""
    if syntax == "json":
        return _SpanReader(text, file, 1).document()
    root = parse_xml(text, file)
    tags = (match for match in _MARKUP.finditer(text) if match["slash"] is not None)
    _mark(root, tags)
    return root


def content_span(element: Raw, text: str) -> tuple[int, int]:
    """The span between the two tags of an XML element."""
    assert element.span
    tags = list(_MARKUP.finditer(text, *element.span))
    return tags[0].end(), tags[-1].start()


def _mark(element: Raw, tags: Iterator[re.Match[str]]) -> None:
    """Sets the spans of the element and of all in it. Its start tag is the next of the `tags`."""
    start = next(tags)
    written = {match[1]: match.span(2) for match in _ATTRIBUTE.finditer(start.string, *start.span())}
    unprefixed = {name.rpartition(":")[2]: span for name, span in written.items()}
    for child in element.children:
        if child.kind == "attribute":
            child.span = written.get(child.name) or unprefixed.get(child.name)
        else:
            _mark(child, tags)
    element.span = start.start(), (start if start[0].endswith("/>") else next(tags)).end()


class _SpanReader(JsonReader):
    def value(self, token: str, name: str, line: int, depth: int) -> Raw:
        start = self.offset - len(token)
        node = super().value(token, name, line, depth)
        node.span = start, self.offset
        return node
