"""Regular expressions, as XPath reads them."""

import random
import re
import subprocess
import sys
import unicodedata

import pytest

from tccs_rdf.rdf.xsd.regex import regex


@pytest.mark.parametrize(
    ("pattern", "flags", "matching", "others"),
    [
        ("^a.b$", "", ["a b", "a\u2028b"], ["a\rb", "a\nb", "a b\n"]),
        ("^a.b$", "s", ["a\rb", "a\nb"], ["a b\n"]),
        ("^b$", "m", ["a\nb\nc", "b\n"], ["a\rb"]),
        ("^$", "m", ["a\n\nb", ""], ["a\n"]),
        (r"^\S+$", "", ["a\u00a0b", "a\fb"], ["a b", "a\tb"]),
        (r"^\w+$", "", ["Ü1+"], ["a_b", "a-b"]),
        (r"^\i\c*$", "", ["a:b-1", "_"], ["1a", "a b"]),
        (r"^\p{Lu}\P{Lu}\p{IsGreek}$", "", ["Üüλ"], ["üüλ", "ÜÜλ", "Üül"]),
        (r"^\p{Lu}[a-c]$", "i", ["AB"], ["ab"]),
        ("^[A-Z-[IO]]+$", "", ["ABC"], ["AIO", "A]", "A-"]),
        ("^[a-z-[b-y-[m]]]+$", "", ["amz"], ["b"]),
        ("^[^a-[b]]$", "", ["c"], ["a", "b"]),
        (r"^[\d\s-[5]]+$", "", ["1 2"], ["5", "-"]),
        (r"^[^\S\n]$", "", [" "], ["\n", "a"]),
        (r"^[!\s-z]$", "", ["!", "-", "z"], ["a"]),
        ("^[A-Z]{2}-[0-9]$", "", ["DE-1"], ["DE1"]),
        ("^a b[ ]#c$", "x", ["ab #c"], ["a b #c", "ab "]),
        ("a.[$", "qi", ["xA.[$x"], ["ab["]),
        (r"^(a|b)\1\\s[$.^]$", "", ["aa\\s^"], ["ab\\s^", "aa\\sx"]),
        # Not XPath, but Java's and Python's alike.
        (r"(?i)^de\/(?!0)\d\b", "", ["DE/1"], ["DE/0", "DE/1x"]),
    ],
)
def test_a_pattern_means_what_xpath_says(pattern, flags, matching, others):
    assert [text for text in matching + others if regex(pattern, flags).search(text)] == matching


@pytest.mark.parametrize(
    "pattern",
    [
        "[a",
        "(a",
        "*a",
        "[]",
        "\\",
        r"\p{Alpha}",
        r"\pL",
        "[a-z&&[^b]]",
        "[[:alpha:]]",
        "[a-[b]c]",
        "a(?s:.)",
        "a{99999999999}",
    ],
)
def test_a_pattern_that_would_be_misread_is_an_error(pattern):
    with pytest.raises(re.error):
        regex(pattern, "")


def test_random_classes_hold_what_their_parts_say():
    chance, characters = random.Random(0), set("abzAÜü5٣ \n\u00a0_-+^]λ")
    category = {c: unicodedata.category(c) for c in characters}
    parts = {"a-c": set("ab"), r"\]": {"]"}, r"\-": {"-"}, "λ": {"λ"}, r"\s": set(" \n"), r"\d": set("5٣")}
    parts[r"\w"] = {c for c in characters if category[c][0] not in "PZC"}
    parts |= {
        rf"\p{{{name}}}": {c for c in characters if category[c].startswith(name)} for name in ("Lu", "Pd")
    }
    parts |= {
        part[:2].upper() + part[2:]: characters - held for part, held in parts.items() if part[1:2].isalpha()
    }

    def any_class():
        chosen, is_negated = chance.sample(sorted(parts), chance.randint(1, 3)), chance.random() < 0.4
        held = set().union(*map(parts.get, chosen))
        inner, subtracted = any_class() if chance.random() < 0.4 else ("", set())
        text = f"[{'^' * is_negated}{''.join(chosen)}{inner and '-' + inner}]"
        return text, (characters - held if is_negated else held) - subtracted

    for _ in range(100):
        pattern, held = any_class()
        assert set(filter(regex(pattern, "").fullmatch, characters)) == held, pattern


def test_the_unicode_tables_are_loaded_only_for_a_pattern_that_needs_them():
    program = r"""import sys, tccs_rdf
from tccs_rdf.rdf.xsd.regex import regex
for pattern in (r"^[A-Z-[IO]]\S\d.$", r"\p{L}"):
    print(regex(pattern, "") and "elementpath" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["False", "True"]
