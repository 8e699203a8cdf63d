"""TOML files, with the lines that an error must name."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomli_w

from tccs_rdf.errors import TccsError
from tccs_rdf.files.controls import with_escapes
from tccs_rdf.files.decode import BLANK, decode
from tccs_rdf.files.raw import MAX_DEPTH
from tccs_rdf.files.sources import Source

_AT = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)$")
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?)"""
# A comment, a text of several lines, or a key with up to the limit of parts and perhaps a dot too many.
_TOKEN = re.compile(
    r"#[^\n]*+|\"{3}(?:[^\\]|\\.)*?(?:\"{3,5}|\\?\Z)|'{3}.*?(?:'{3,5}|\Z)"
    rf"|{_KEY_PART}(?:[ \t]*+\.[ \t]*+{_KEY_PART}){{0,{MAX_DEPTH - 1}}}+(?P<more>[ \t]*+\.[ \t]*+{_KEY_PART})?",
    re.DOTALL,
)
BACKSLASH_HINT = "write a path with / or in 'single quotes'"


@dataclass(frozen=True)
class Toml:
    file: str
    # With LF as its line end.
    text: str
    data: dict[str, Any]
    # The one that the file has.
    line_end: str = "\n"

    def line_of(self, key: str, start: int = 1) -> int | None:
        """The first line from `start` on that sets this key, or failing that has it as a word."""
        lines = list(enumerate(self.text.split("\n"), 1))[start - 1 :]
        word = re.escape(key)
        for pattern in (rf"""\s*+\[*+\s*+["']?{word}["']?\s*[=.\]]""", rf"[^#]*(?<![\w-]){word}(?![\w-])"):
            if found := next((number for number, line in lines if re.match(pattern, line)), None):
                return found
        return None


def read_toml(path: Path) -> Toml:
    file = str(path)
    stored = Source(file, path).stored()
    text = decode(stored, file) if stored.strip(BLANK) else ""
    return Toml(file, text, parse_toml(text, file), "\r\n" if b"\r\n" in stored.replace(b"\0", b"") else "\n")


def parse_toml(text: str, file: str) -> dict[str, Any]:
    # The memory that tomllib takes for a key grows with the square of its parts.
    for key in (token for token in _TOKEN.finditer(text) if token["more"]):
        cause = f"a key has more dotted parts than the limit of {MAX_DEPTH}"
        raise TccsError(cause, file, text.count("\n", 0, key.start()) + 1)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise TccsError("not valid TOML: it is nested too deeply", file) from None
    except ValueError as error:
        at = _AT.search(str(error))
        lines = text.rstrip("\n").split("\n")
        line = min(int(at[1]), len(lines)) if at and at[1] else len(lines)
        hint = f"; {BACKSLASH_HINT}" if "\\" in lines[line - 1] else ""
        raise TccsError(f"not valid TOML: {_AT.sub('', str(error))}{hint}", file, line) from error


def toml_text(table: Mapping[str, Any]) -> str:
    return with_escapes(tomli_w.dumps(table))
