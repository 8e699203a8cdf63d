"""SPARQL's functions on strings (section 17.4.3 of the standard), and its hashes."""

import hashlib
import math
import operator
import re
from collections.abc import Callable
from functools import lru_cache
from urllib.parse import quote

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.sparql.algebra import IllFormedError
from tccs_rdf.rdf.sparql.values import number
from tccs_rdf.rdf.terms import LANG_STRING, Term, datatype_of, language_of, literal, text_of
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.numbers import double, nearest, rounded
from tccs_rdf.rdf.xsd.regex import regex
from tccs_rdf.rdf.xsd.values import Operand, to_term


def compiled(pattern: str, flags: str) -> re.Pattern[str]:
    """Compiles a pattern, and refuses a bad one: SPARQL would take it for a type error, and a constraint for met."""
    try:
        return regex(pattern, flags)
    except re.error as error:
        raise IllFormedError(f"'{pattern[:200]}' is no regular expression: {error.msg}") from error


def language_matches(tag: str, wanted: str) -> bool:
    return bool(tag) if wanted == "*" else f"{tag}-".lower().startswith(f"{wanted}-".lower())


def plain(operand: Operand) -> str:
    """The text of a string that has no language."""
    if not isinstance(operand, str) or datatype_of(operand) != XSD.string:
        raise EvaluationError
    return text_of(operand)


def _string(operand: Operand) -> str:
    return (
        text_of(operand)
        if isinstance(operand, str) and datatype_of(operand) == LANG_STRING
        else plain(operand)
    )


def _like(original: Operand, text: str) -> Term:
    return literal(text, language=language_of(to_term(original)))


def _pair(left: Operand, right: Operand) -> tuple[str, str]:
    if language_of(to_term(right)) not in (None, language_of(to_term(left))):
        raise EvaluationError
    return _string(left), _string(right)


def _substring(source: Operand, start: Operand, length: Operand | None = None) -> Term:
    text, first = _string(source), double(rounded(number(start), nearest))
    end = math.inf if length is None else first + double(rounded(number(length), nearest))
    # Not so if either is NaN.
    if not first < end:
        return _like(source, "")
    low, high = (int(min(max(position - 1, 0), len(text))) for position in (first, end))
    return _like(source, text[low:high])


def _beside(index: int) -> Callable[[Operand, Operand], Term]:
    def apply(source: Operand, separator: Operand) -> Term:
        text, part = _pair(source, separator)
        parts = text.partition(part) if part else ("", "", text)
        return _like(source, parts[index]) if part in text else literal("")

    return apply


def _concat(*operands: Operand) -> Term:
    languages = {language_of(to_term(operand)) for operand in operands}
    return literal("".join(map(_string, operands)), language=languages.pop() if len(languages) == 1 else None)


def _matches(source: Operand, pattern: Operand, flags: Operand = '""') -> bool:
    return compiled(plain(pattern), plain(flags)).search(_string(source)) is not None


@lru_cache(maxsize=4096)
def _replace(source: Operand, pattern: Operand, replacement: Operand, flags: Operand = '""') -> Term:
    expression, template = compiled(plain(pattern), plain(flags)), plain(replacement)

    def expand(match: re.Match[str]) -> str:
        def piece(reference: re.Match[str]) -> str:
            if reference[1] is None:
                return reference[2]
            # $12 is the first group and a 2, unless there are twelve groups.
            group, rest = (
                (reference[1], "")
                if int(reference[1]) <= expression.groups
                else (reference[1][0], reference[1][1:])
            )
            return ((match[int(group)] or "") if int(group) <= expression.groups else "") + rest

        return template if "q" in plain(flags) else re.sub(r"\$([0-9]{1,2})|\\(.)", piece, template)

    return _like(source, expression.sub(expand, _string(source)))


def _hash(name: str) -> Callable[[Operand], Term]:
    return lambda text: literal(hashlib.new(name, plain(text).encode(), usedforsecurity=False).hexdigest())


STRING_FUNCTIONS: dict[str, Callable[..., Operand]] = {
    "LANGMATCHES": lambda a, b: language_matches(plain(a), plain(b)),
    "STRLEN": lambda a: len(_string(a)),
    "SUBSTR": _substring,
    "UCASE": lambda a: _like(a, _string(a).upper()),
    "LCASE": lambda a: _like(a, _string(a).lower()),
    "STRSTARTS": lambda a, b: str.startswith(*_pair(a, b)),
    "STRENDS": lambda a, b: str.endswith(*_pair(a, b)),
    "CONTAINS": lambda a, b: operator.contains(*_pair(a, b)),
    "STRBEFORE": _beside(0),
    "STRAFTER": _beside(2),
    "ENCODE_FOR_URI": lambda a: literal(quote(_string(a), safe="")),
    "CONCAT": _concat,
    "REGEX": _matches,
    "REPLACE": _replace,
    **{name.upper(): _hash(name) for name in ("md5", "sha1", "sha256", "sha384", "sha512")},
}
