"""Characters in a user's text that would move a terminal's cursor, or turn round what a reader sees."""

import re

_HIDDEN = "\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069"
_IN_A_LINE = re.compile(f"[\t\n\r{_HIDDEN}]")
_IN_A_FILE = re.compile(f"[{_HIDDEN}]|\r(?!\n)")


def printable(text: str) -> str:
    """Escapes control characters and line breaks, so that the text cannot start a line of its own."""
    return _IN_A_LINE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def with_escapes(lines: str) -> str:
    """Escapes control characters as the strings of TOML, JSON and Turtle do. Tabs and line ends stay."""
    return _IN_A_FILE.sub(lambda match: f"\\u{ord(match[0]):04X}", lines)
