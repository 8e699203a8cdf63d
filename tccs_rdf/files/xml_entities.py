"""The internal entities by which RDF/XML often abbreviates namespaces, written out.

Oxigraph's parser would expand them too, but without a limit, and not always as XML says.
"""

import re
from collections import Counter
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from tccs_rdf.errors import TccsError
from tccs_rdf.files.sources import MAX_BYTES, too_large
from tccs_rdf.files.xml_syntax import not_xml, without_leading_space

_REFERENCE = re.compile(r"&([^\s&;#]+);")
_MOST_NESTED = 40


def without_entities(text: str, file: str) -> str:
    """The same document with no DOCTYPE, each element on the line that it had."""
    return _Expander(text, file).expanded() if "<!DOCTYPE" in text else text


class _Expander:
    def __init__(self, text: str, file: str) -> None:
        self._text, self._blank_lines = without_leading_space(text)
        self._file = file
        self._entities: dict[str, str] = {}
        self._sizes: dict[str, int] = {}
        self._written: list[str] = []
        self._written_lines = 1
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._doctype
        parser.EntityDeclHandler = self._declare
        parser.AttlistDeclHandler = lambda *_: self._refuse("declares attributes")
        # Expat says this of a reference to a parameter entity, after which it would skip unknown entities.
        parser.NotStandaloneHandler = lambda: self._refuse("refers to declarations elsewhere")
        parser.EndDoctypeDeclHandler = self._check_size
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda tag: self._write(f"</{tag}>")
        parser.CharacterDataHandler = lambda text: self._write(escape(text, {"\r": "&#13;"}))

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def expanded(self) -> str:
        try:
            self._parser.Parse(self._text, True)
        except expat.ExpatError as error:
            raise not_xml(error, self._file, 1 + self._blank_lines) from error
        return "".join(self._written)

    def _refuse(self, what: str) -> int:
        cause = f"its DOCTYPE {what}; only entities that give their own text are read, and others are never fetched"
        raise TccsError(cause, self._file, self._line)

    def _doctype(self, _name: str, system: str | None, _public: str | None, _has_subset: bool) -> None:
        if system:
            self._refuse("refers to declarations elsewhere")

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if is_parameter or value is None:
            self._refuse(f"declares the {'parameter' if is_parameter else 'external'} entity '{name}'")
        self._entities[name] = value or ""

    def _check_size(self) -> None:
        """Raises if the document would be too large once expanded, before anything is expanded."""
        body = self._text.encode()[self._parser.CurrentByteIndex :].decode()
        if self._size(body, 0) > MAX_BYTES:
            raise too_large(self._file, "once its entities are written out")

    def _size(self, text: str, depth: int) -> int:
        if depth > _MOST_NESTED:
            self._refuse("has entities that hold themselves, or are nested too deeply")
        uses = Counter(name for name in _REFERENCE.findall(text) if name in self._entities)
        for name in uses:
            if name not in self._sizes:
                self._sizes[name] = self._size(self._entities[name], depth + 1)
        return len(text.encode()) + sum(count * self._sizes[name] for name, count in uses.items())

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        pairs = "".join(f" {name}={quoteattr(text)}" for name, text in attributes.items())
        lines = "\n" * (self._line - self._written_lines)
        # Inside the root, white space is harmless only within a tag.
        self._write(f"<{tag}{pairs}{lines}>" if self._written else f"{lines}<{tag}{pairs}>")

    def _write(self, text: str) -> None:
        self._written.append(text)
        self._written_lines += text.count("\n")
