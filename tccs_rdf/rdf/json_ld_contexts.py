"""A JSON-LD document with its contexts written in. They come from its own folder, and never from a network."""

import json
import posixpath
from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import unquote

from tccs_rdf.errors import TccsError
from tccs_rdf.files.json_syntax import parse_json
from tccs_rdf.files.raw import MAX_DEPTH, Raw
from tccs_rdf.files.sources import Source, leaves_folder

# What the contexts may add to a document, each counted whenever it is named. Forty files that each name the next
# twice would add terabytes.
_MOST_ADDED = 32 * 2**20
# A smaller context counts as this much, since each use costs time and memory whatever its size.
_LEAST_SIZE = 2**10


def is_context(root: Raw) -> bool:
    return [child.name for child in root.children] == ["@context"]


class Contexts:
    """Loads the contexts of one document."""

    def __init__(self, document: Source) -> None:
        self._document = document
        # The checksum of each file that has been read, by its name.
        self.files: dict[str, str] = {}
        self._loaded: dict[str, tuple[Raw, int]] = {}
        self._size = 0

    def written_in(self, text: str, root: Raw) -> str:
        whole = self._node(root, self._document, "", 0)
        return "".join(_Writer().tokens(whole)) if self.files else text

    def _node(self, node: Raw, file: Source, folder: str, depth: int) -> Raw:
        """The node with its contexts written in. `folder` is that of `file`, from the document's."""
        if depth > MAX_DEPTH:
            raise TccsError("its contexts hold themselves, or are nested too deeply", file.name, node.line)
        if node.name == "@context":
            return self._context(node, file, folder, depth + 1)
        if not node.children or node.name == "@value":
            return node
        return replace(node, children=[self._node(child, file, folder, depth + 1) for child in node.children])

    def _context(self, node: Raw, file: Source, folder: str, depth: int) -> Raw:
        """A context with the named ones written in. It is an array, since one that is named may be several."""
        parts: list[Raw] = []
        for part in _parts(node):
            if part.kind == "string":
                # JSON-LD 1.1 API, 4.1.2, step 5.7: only a document's own context can set its base.
                parts += [
                    replace(loaded, children=[entry for entry in loaded.children if entry.name != "@base"])
                    for loaded in _parts(self._load(part, file, folder, depth))
                ]
                continue
            part = self._node(replace(part, name=""), file, folder, depth)
            if (named := part.get("@import")) and named.kind == "string":
                imported = _parts(self._load(named, file, folder, depth))
                if [context.kind for context in imported] != ["object"]:
                    raise TccsError(
                        f"'{named.text}' must hold one context, to be imported", file.name, named.line
                    )
                entries = {
                    entry.name: entry
                    for entry in (*imported[0].children, *part.children)
                    if entry is not named
                }
                part = replace(part, children=list(entries.values()))
            parts.append(part)
        return Raw("array", node.name, node.line, None, parts)

    def _load(self, reference: Raw, file: Source, folder: str, depth: int) -> Raw:
        path = self._path(reference, file, folder)
        if path in self._loaded:
            self._size += self._loaded[path][1]
        else:
            source, before = self._document.beside(path), self._size
            if not source.can_be_read_twice:
                raise TccsError(f"its context {source.name} is no file", file.name, reference.line)
            content = source.read()
            self.files[source.name] = content.sha256
            self._size += max(len(content.text), _LEAST_SIZE)
            context = parse_json(content.text, source.name).get("@context")
            if context is None:
                raise TccsError(
                    f"it is named as a context in {file.name}, but has no '@context'", source.name, 1
                )
            context = self._node(context, source, posixpath.dirname(path), depth + 1)
            self._loaded[path] = context, self._size - before
        if self._size > _MOST_ADDED:
            raise TccsError(
                f"its contexts, written out wherever they are named, pass the limit of {_MOST_ADDED // 2**20} MiB; "
                "name each context once, at the top of the document",
                self._document.name,
            )
        return self._loaded[path][0]

    def _path(self, reference: Raw, file: Source, folder: str) -> str:
        written = (reference.text or "").partition("#")[0]
        home = (self._document.base or "").rpartition("/")[0] + "/"
        if self._document.path and written.startswith(home):
            written, folder = written.removeprefix(home), ""
        path = posixpath.normpath(posixpath.join(folder, unquote(written)))
        if self._document.path is None or leaves_folder(path):
            cause = (
                f"its context '{written[:200]}' is not in the file's own folder, and a remote one is never fetched;"
                " save the context beside the file, and name it by its file name"
            )
            raise TccsError(cause, file.name, reference.line)
        return path


def _parts(context: Raw) -> list[Raw]:
    return list(context.children) if context.kind == "array" else [context]


class _Writer:
    """Writes JSON that keeps each number as it was written, and the document's own values on their lines."""

    def __init__(self) -> None:
        self._line = 1

    def tokens(self, node: Raw, is_own: bool = True) -> Iterator[str]:
        if is_own and node.line > self._line:
            yield "\n" * (node.line - self._line)
            self._line = node.line
        if node.kind not in ("object", "array"):
            yield json.dumps(node.text) if node.kind in ("string", "null") else node.text or ""
            return
        yield "{" if node.kind == "object" else "["
        for index, child in enumerate(node.children):
            yield ("," if index else "") + (f"{json.dumps(child.name)}:" if node.kind == "object" else "")
            yield from self.tokens(child, is_own and child.name != "@context")
        yield "}" if node.kind == "object" else "]"
