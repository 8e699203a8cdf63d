"""The text of a file too large to read at once, decoded as a whole one is."""

import codecs
import io
from collections.abc import Iterator

from tccs_rdf.files.decode import looks_western, marked_encoding, undecodable, warn_of_western
from tccs_rdf.files.sources import Source

_BLOCK = 2**20
_OVERLAP = 16


def text_blocks(source: Source) -> Iterator[str]:
    line = 1
    try:
        with source.unpacked() as stream:
            block = stream.read(_BLOCK)
            encoding = marked_encoding(block, source.name) or "utf-8"
            encoding = "cp1252" if encoding == "utf-8" and _is_western(source) else encoding
            decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), translate=True)
            text = decoder.decode(block).lstrip("\ufeff")
            while block := stream.read(_BLOCK):
                yield text
                line += text.count("\n")
                text = decoder.decode(block)
            yield text.removesuffix("\x1a")
            line += text.count("\n")
            yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        raise undecodable(error, encoding, source.name, line) from error


def _is_western(source: Source) -> bool:
    """Whether the file is Windows-1252. All of it decides, as for a small file, so this takes one more pass."""
    first: tuple[UnicodeDecodeError, int] | None = None
    before, line = b"", 1
    with source.unpacked() as stream:
        while block := stream.read(_BLOCK):
            # With the end of the last block, since a sequence of bytes may lie in both.
            data = before + block
            if not data.isascii():
                if not looks_western(data):
                    return False
                first = first or _first_fault(data, line)
            before = data[-_OVERLAP:]
            line += data.count(b"\n", 0, len(data) - len(before))
    if first:
        warn_of_western(first[0], source.name, first[1])
    return first is not None


def _first_fault(data: bytes, line: int) -> tuple[UnicodeDecodeError, int] | None:
    """The first bytes that are not UTF-8, unless they may start a character that the next block ends."""
    try:
        codecs.utf_8_decode(data, "strict", False)
    except UnicodeDecodeError as error:
        return (error, line) if error.end < len(data) else None
    return None
