"""An attribute's pattern in the three syntaxes that it meets.

The model holds a pattern as SHACL does, in XPath's syntax. XML Schema's syntax has no anchors, lookarounds or lazy
repeats, and takes ^ and $ for plain characters. JSON Schema's syntax lacks XML's classes of characters.
"""

import re
from collections.abc import Sequence

from elementpath.regex import RegexError, translate_pattern

_XSD_ESCAPES = "nrtdDsSwWiIcCpP\\|.?*+(){}[]^-"
# An escape, or a class with any that are subtracted from it.
_ESCAPE_OR_CLASS = r"\\.|\[(?:\\.|[^\]])*\]+"
_PLAIN = {"^": r"\^", "$": "[$]"}


def is_of_xsd(pattern: str) -> bool:
    """Whether XML Schema allows the pattern."""
    has_other_escape = any(char not in _XSD_ESCAPES for char in re.findall(r"\\(.)", pattern))
    if has_other_escape or "(?" in re.sub(_ESCAPE_OR_CLASS, "x", pattern):
        return False
    try:
        translate_pattern(pattern, back_references=False, lazy_quantifiers=False, anchors=False)
    except RegexError:
        return False
    return True


def from_xsd(steps: Sequence[Sequence[str]]) -> str | None:
    """One pattern for the patterns of a type and of its base types. A text must match one pattern of each type."""
    each = [
        re.sub(rf"{_ESCAPE_OR_CLASS}|[$^]", lambda m: _PLAIN.get(m[0], m[0]), "|".join(patterns)) or "()"
        for patterns in steps
    ]
    if len(each) < 2:
        return next(iter(each), None)
    return "".join(f"(?=({base})$)" for base in each[1:]) + f"({each[0]})"


def for_xsd(pattern: str | None) -> str | None:
    """The pattern in XML Schema's syntax, or None if that cannot express it."""
    bare = re.sub(r"^\^|(?<!\\)\$$", "", pattern or "")
    has_anchor = re.search("[$^]", re.sub(_ESCAPE_OR_CLASS, "x", bare))
    return bare if bare and not has_anchor and is_of_xsd(bare) else None


def for_json_schema(pattern: str) -> str | None:
    """The pattern in JSON Schema's syntax, or None if a validator would refuse or misread it."""
    has_xml_class = not set("iIcCpP").isdisjoint(re.findall(r"\\(.)", pattern))
    has_subtraction = any("-[" in piece[1:] for piece in re.findall(_ESCAPE_OR_CLASS, pattern))
    return None if has_xml_class or has_subtraction else f"^({pattern})$"
