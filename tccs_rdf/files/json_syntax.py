"""JSON text to a raw tree. Python's parser is not used: it gives no lines, and rounds numbers."""

import json
import re
from collections.abc import Iterator

from tccs_rdf.errors import TccsError
from tccs_rdf.files.raw import MAX_DEPTH, Raw

_COMMENT = r"//[^\n]*+|/\*(?s:.*?)\*/"
_SPACE = rf"(?:[ \t\r\n]++|{_COMMENT})*+"
_SKIP = re.compile(_SPACE, re.DOTALL)
_TOKEN = re.compile(
    _SPACE + r'("(?:[^"\\\x00-\x1f]++|\\.)*+"|[][{}:,]|true|false|null'
    r"|-?(?:0|[1-9][0-9]*+)(?:\.[0-9]++)?(?:[eE][+-]?[0-9]++)?)",
    re.DOTALL,
)
# A string, a comment, a bracket, or the start of a string or comment that does not end.
_OUTLINE = re.compile(rf'"(?:[^"\\\n]++|\\.)*+"|{_COMMENT}|[][{{}}]|["/]')
_SURROGATE = re.compile("[\ud800-\udfff]")


def parse_json(text: str, file: str, first_line: int = 1) -> Raw:
    return JsonReader(text, file, first_line).document()


def outline(text: str, start: int) -> Iterator[re.Match[str]]:
    """Yields the strings and brackets in a piece of a large file, up to a string or comment that may be cut short.

    It checks no syntax, and so finds the objects in a file much sooner than the parser would.
    """
    for match in _OUTLINE.finditer(text, start):
        if match[0] in ('"', "/") or (match[0][0] == "/" and match.end() == len(text)):
            return
        if match[0][0] != "/":
            yield match


class JsonReader:
    def __init__(self, text: str, file: str, first_line: int) -> None:
        self.text = text
        self.file = file
        self.line = first_line
        self.offset = 0

    def document(self) -> Raw:
        root = self.value(self.next(), "", self.line, 0)
        self.finish()
        return root

    def next(self) -> str:
        match = _TOKEN.match(self.text, self.offset)
        if match is None:
            rest = self.rest()
            raise self.error(f"cannot read {rest.splitlines()[0]!r}" if rest else "it ends too early")
        start, self.offset = match.span()
        self.line += self.text.count("\n", start, self.offset)
        return match[1]

    def rest(self) -> str:
        """The start of what follows the next white space."""
        space = _SKIP.match(self.text, self.offset)
        end = space.end() if space else self.offset
        if end < len(self.text):
            self.line += self.text.count("\n", self.offset, end)
        return self.text[end : end + 30]

    def finish(self) -> None:
        if self.rest():
            raise self.error("more text follows the end of the document")

    def error(self, cause: str) -> TccsError:
        return TccsError(f"not valid JSON: {cause}", self.file, self.line)

    def value(self, token: str, name: str, line: int, depth: int) -> Raw:
        if token[0] == '"':
            return Raw("string", name, line, self.string(token))
        if token in "{[":
            if depth >= MAX_DEPTH:
                raise TccsError(f"nested more than {MAX_DEPTH} levels deep", self.file, self.line)
            if token == "{":
                return Raw("object", name, line, None, self.members(depth + 1))
            return Raw("array", name, line, None, self.items(depth + 1))
        if token in "]}:,":
            raise self.error(f"expected a value but found '{token}'")
        if token == "null":
            return Raw("null", name, line)
        return Raw("boolean" if token in ("true", "false") else "number", name, line, token)

    def string(self, token: str) -> str:
        if "\\" not in token:
            return token[1:-1]
        try:
            text: str = json.loads(token)
        except ValueError:
            raise self.error(f"{token[:40]} has a bad escape") from None
        if _SURROGATE.search(text):
            raise self.error(f"{token[:40]} has half of a surrogate pair")
        return text

    def members(self, depth: int) -> list[Raw]:
        members: dict[str, Raw] = {}
        token = self.next()
        while token != "}":
            if token[0] != '"':
                hint = "; a number needs a decimal point, not a decimal comma" if token[0].isdigit() else ""
                raise self.error(f"expected a name in double quotes but found '{token}'{hint}")
            name, line = self.string(token), self.line
            if name in members:
                cause = (
                    f"the key '{name}' is repeated (first on line {members[name].line}); keep one of the two"
                )
                raise TccsError(cause, self.file, line)
            if self.next() != ":":
                raise self.error(f"expected ':' after '{name}'")
            members[name] = self.value(self.next(), name, line, depth)
            token = self.after_value("}")
        return list(members.values())

    def items(self, depth: int) -> list[Raw]:
        items = []
        token = self.next()
        while token != "]":
            items.append(self.value(token, "", self.line, depth))
            token = self.after_value("]")
        return items

    def after_value(self, closer: str) -> str:
        token = self.next()
        if token not in (",", closer):
            raise self.error(f"expected ',' or '{closer}' but found '{token[:30]}'")
        return self.next() if token == "," else token
