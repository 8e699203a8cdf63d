"""A file too large to read at once, as small documents: one for each area, and one for what is around them."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple
from xml.parsers import expat
from xml.sax.saxutils import quoteattr

from tccs_rdf.errors import TccsError
from tccs_rdf.files.json_syntax import outline
from tccs_rdf.files.raw import MAX_DEPTH
from tccs_rdf.files.sources import MAX_BYTES
from tccs_rdf.files.xml_syntax import check_doctype, not_xml, without_leading_space
from tccs_rdf.model.definition import RELEASE_MARK

_KEY_FIELDS = ("id", "onTopoArea")


class Document(NamedTuple):
    file: str
    text: str
    first_line: int = 1
    # For one area of a split file, its index in its list. None for a whole file.
    position: int | None = None
    # What is around the areas, with each of those cut down to its key.
    is_frame: bool = False


def _check_size(size: int, file: str, line: int) -> None:
    if size > MAX_BYTES:
        raise TccsError(f"an area is larger than the limit of {MAX_BYTES // 2**20} MiB", file, line)


class XmlSplitter:
    """Cuts XML into one document for each area. An area is an element at the third level: container, list, item."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.StartDoctypeDeclHandler = self._doctype
        self._open: list[tuple[str, dict[str, str]]] = []
        self._pending = bytearray()
        self._consumed = 0
        self._frame: list[str] = []
        self._ready: list[Document] = []
        self._positions: Counter[str] = Counter()
        self._line = 1
        self._blank_lines = 0

    @property
    def _parser_line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def documents(self, blocks: Iterator[str]) -> Iterator[Document]:
        head, self._blank_lines = without_leading_space(next(blocks))
        try:
            for block in chain([head], blocks):
                data = block.encode()
                self._pending += data
                _check_size(len(self._pending), self._file, self._line)
                self._parser.Parse(data, False)
                yield from self._ready
                self._ready.clear()
            self._parser.Parse(b"", True)
        except expat.ExpatError as error:
            inside = self._open[-1][0].rpartition(":")[2] if self._open else None
            raise not_xml(error, self._file, 1 + self._blank_lines, inside) from error
        yield from self._ready
        frame = "".join(self._frame) + self._pending.decode()
        yield Document(self._file, frame, 1 + self._blank_lines, is_frame=True)

    def _doctype(self, _name: str, system: str | None, _public: str | None, has_subset: bool) -> None:
        check_doctype(system, has_subset, self._file, self._parser_line)

    def _take(self, end: int) -> str:
        text = self._pending[: end - self._consumed].decode()
        del self._pending[: end - self._consumed]
        self._consumed = end
        return text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append((tag, attributes))
        if len(self._open) == 3:
            self._frame.append(self._take(self._parser.CurrentByteIndex))
            self._line = self._parser_line
        elif len(self._open) > MAX_DEPTH:
            raise TccsError(f"nested more than {MAX_DEPTH} levels deep", self._file, self._parser_line)

    def _end(self, tag: str) -> None:
        _, attributes = self._open.pop()
        if len(self._open) != 2:
            return
        # Expat stands at the end tag, or after the element if that is one empty tag.
        end = self._parser.CurrentByteIndex - self._consumed
        if re.match(rb"</" + re.escape(tag.encode()) + rb"\s*>", self._pending[end : end + 1000]):
            end = self._pending.index(b">", end) + 1
        text = self._take(self._consumed + end)
        opening = "".join(f"<{_tag(name, given, (RELEASE_MARK,))}>" for name, given in self._open)
        closing = "".join(f"</{name}>" for name, _ in reversed(self._open))
        self._ready.append(
            Document(self._file, opening + text + closing, self._line, self._positions[self._open[1][0]])
        )
        self._positions[self._open[1][0]] += 1
        self._frame.append(f"<{_tag(tag, attributes, _KEY_FIELDS)}/>" + "\n" * text.count("\n"))


def _tag(name: str, attributes: dict[str, str], kept: tuple[str, ...]) -> str:
    """The content of a start tag, with only the attributes in `kept` and those that say what the element is."""
    return name + "".join(
        f" {a}={quoteattr(text)}"
        for a, text in attributes.items()
        if a in kept or a.startswith("xmlns") or a.endswith((":nil", ":type"))
    )


def json_documents(file: str, blocks: Iterator[str]) -> Iterator[Document]:
    """Cuts JSON into one document for each object in an outermost array. Each one's parser finds syntax errors."""
    frame: list[str] = []
    names: list[str] = []
    positions: Counter[tuple[str, ...]] = Counter()
    text, start, offset, line = "", 0, 0, 1
    depth, in_list, previous, key, mark = 0, False, '""', "", ""
    for block in blocks:
        text, offset, start = text[start:] + block, offset - start, 0
        _check_size(len(text), file, line)
        for match in outline(text, offset):
            token, offset = match[0], match.end()
            if token[0] == '"':
                key = (
                    f"{previous}: {token}"
                    if depth == 1 and previous[1:-1] in _KEY_FIELDS and not key
                    else key
                )
                if len(names) == 1 and previous == f'"{RELEASE_MARK}"' and token[1].isdigit():
                    if positions:
                        raise TccsError(
                            f"in a file this large, {previous} must come before the data", file, line
                        )
                    mark = f"{previous}: {token}, "
                previous = token
            elif token in "{[" and in_list:
                depth += 1
                if depth == 1:
                    frame.append(text[start : match.start()])
                    line, start, key = line + frame[-1].count("\n"), match.start(), ""
            elif token in "}]" and depth:
                depth -= 1
                if not depth:
                    area, start, path = text[start:offset], offset, tuple(names[1:])
                    wrapped = "".join(f"{{{name}: " for name in path) + f"[{area}]" + "}" * len(path)
                    yield Document(file, wrapped.replace("{", "{" + mark, bool(path)), line, positions[path])
                    positions[path] += 1
                    frame.append(f"{{{key}}}" + "\n" * area.count("\n"))
                    line += area.count("\n")
            else:
                names = [*names, previous] if token in "{[" else names[:-1]
                in_list = token == "["
    yield Document(file, "".join(frame) + text[start:], is_frame=True)
