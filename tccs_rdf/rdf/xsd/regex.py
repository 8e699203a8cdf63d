r"""XPath's regular expressions (Functions and Operators 3.1, section 5.6.1), as Python's.

What the two read alike passes unchanged. So does what only Python has, such as \b and (?!...): shapes in the field use
those, since Java has them too.
"""

import re
import warnings
from functools import lru_cache

from tccs_rdf.rdf.xsd import unicode_classes

_PIECE = re.compile(r"\\[pP]\{[^}]*\}|\\.|\(\?[a-z-]+[:)]|.", re.DOTALL)
_LEADING_FLAGS = re.compile(r"\(\?([imsx]+)\)")
_CLASS_ESCAPE = re.compile(r"\\[sSwWiIcCpP]")
_SPACE = " \t\n\r"


@lru_cache(maxsize=512)
def regex(pattern: str, flags: str) -> re.Pattern[str]:
    """Compiles an XPath pattern, with its flags written in. Raises re.error, with a `msg` that says why."""
    if unknown := set(flags) - set("imsxq"):
        raise re.error(f"there is no flag '{min(unknown)}'")
    if "q" not in flags and (leading := _LEADING_FLAGS.match(pattern)):
        pattern, flags = pattern[leading.end() :], flags + leading[1]
    try:
        translated = re.escape(pattern) if "q" in flags else _Translator(pattern, flags).whole()
        with warnings.catch_warnings():
            # Python warns of classes such as [a||b], whose meaning it may change one day.
            warnings.simplefilter("ignore", FutureWarning)
            return re.compile(("(?i)" if "i" in flags else "") + translated)
    except (OverflowError, RecursionError) as error:
        raise re.error("it is too large") from error


class _Translator:
    def __init__(self, pattern: str, flags: str) -> None:
        # The next piece is the last.
        self._pieces: list[str] = _PIECE.findall(pattern)[::-1]
        self._has_bracket_in_class = False
        self._meanings = {
            ".": "(?s:.)" if "s" in flags else r"[^\n\r]",
            "^": r"(?:\A|(?<=\n)(?!\Z))" if "m" in flags else r"(?:\A)",
            "$": r"(?:(?=\n)|(?<!\n)\Z)" if "m" in flags else r"(?:\Z)",
            **dict.fromkeys(_SPACE if "x" in flags else "", ""),
        }

    def whole(self) -> str:
        parts = []
        while self._pieces:
            piece = self._pieces.pop()
            if piece == "]" and self._has_bracket_in_class:
                raise re.error("a class can stand in another only to be subtracted, as in [a-z-[io]]")
            if piece.startswith("(?") and set(piece) & set("msx"):
                raise re.error(f"the flags in {piece} can stand only at the start")
            parts.append(
                self._class() if piece == "[" else _escape(piece) or self._meanings.get(piece, piece)
            )
        return "".join(parts)

    def _skip(self, *pieces: str) -> bool:
        if found := self._pieces[-len(pieces) :] == list(reversed(pieces)):
            del self._pieces[-len(pieces) :]
        return found

    def _class(self) -> str:
        """Translates a character class, from after its opening bracket."""
        is_negated = self._skip("^")
        plain: list[str] = []
        escapes: list[str] = []
        while not ((plain or escapes) and self._skip("]")):
            if (plain or escapes) and self._skip("-", "["):
                subtracted = self._class()
                if not self._skip("]"):
                    raise re.error("a subtraction must end its class")
                return f"(?:(?!{subtracted}){_one_of(plain, escapes, is_negated)})"
            if not self._pieces:
                raise re.error("a class has no closing bracket")
            piece = self._pieces.pop()
            self._has_bracket_in_class |= piece == "["
            if escape := _escape(piece):
                escapes.append(escape)
                # A hyphen beside the escape makes no range of its neighbours.
                plain[-1:] = [r"\-" if last == "-" else last for last in plain[-1:]]
                if self._pieces[-2:-1] != ["["] and self._skip("-"):
                    plain.append(r"\-")
            else:
                plain.append("\\" + piece if piece in ("^", "[", "]") else piece)
        return _one_of(plain, escapes, is_negated)


def _one_of(plain: list[str], escapes: list[str], is_negated: bool) -> str:
    if not escapes:
        return f"[{'^' if is_negated else ''}{''.join(plain)}]"
    options = "|".join([f"[{''.join(plain)}]", *escapes] if plain else escapes)
    # Atomic, so that a character which two options hold is not tried twice.
    return f"(?:(?!{options})(?s:.))" if is_negated else f"(?>{options})"


def _escape(piece: str) -> str | None:
    """Translates an escape for many characters, which the flag i does not widen. None for any other piece."""
    if not _CLASS_ESCAPE.match(piece):
        return None
    positive = piece[:2].lower() + piece[2:]
    if positive == r"\p":
        raise re.error(rf"{piece} needs a name in braces, as in \p{{Lu}}")
    members = r"[ \t\n\r]" if positive == r"\s" else unicode_classes.members(positive)
    return f"(?-i:{members if piece == positive else '[^' + members[1:]})"
