"""What random expressions are made of, and where they are meant to differ from Oxigraph's."""

import math
import re
from typing import NamedTuple

from tccs_rdf.rdf.terms import datatype_of, local_name, text_of


def typed(datatype, texts):
    return [f'"{text}"^^xsd:{datatype}' for text in texts.split()]


LITERALS = {
    "number": [
        *[
            "0",
            "1",
            "-1",
            "2",
            "7",
            "-12",
            "16777217",
            "0.1",
            "0.5",
            "-2.5",
            "3.75",
            "1000.001",
            "0e0",
            "1e-1",
            "-2.5e0",
            "1e7",
            "1.5e-7",
            "1e300",
        ],
        *typed("float", "0.1 0.2 0.3 -0 1.5 16777216 3e38 INF NaN"),
        *typed("double", "INF -INF NaN -0"),
    ],
    "boolean": ["true", "false"],
    "text": [
        *(
            '""',
            '"abc"',
            '"a b"',
            '"Straße"',
            '"1"',
            '"-1.50"',
            '"1e3"',
            '"true"',
            '"INF"',
            '"inf"',
            '"../x#"',
            '"?y"',
            '"//h"',
        ),
        *(
            '"2024-02-29"',
            '"2023-02-29"',
            '"2024-02-29T24:00:00Z"',
            '"PT90S"',
            '"P14M"',
            '"10:00:00"',
            '"--02-29"',
        ),
        *('"abc"@en', '"b"@en', '"b"@de', "<urn:x:a>"),
    ],
    "moment": [
        *typed("dateTime", "2024-01-31T12:00:00Z 2024-01-31T13:00:00+01:00 2024-02-29T23:59:59.5-05:30"),
        *typed(
            "dateTime", "2024-01-31T12:00:00 1999-12-31T00:00:00 0001-03-31T00:00:00Z 12000-02-29T06:00:00Z"
        ),
        *typed("date", "2024-01-31 2024-02-29 2023-03-31Z 2024-01-31+14:00 1900-02-28-10:00"),
        *typed("time", "00:00:00 23:30:00.25 12:00:00Z 01:00:00+02:00"),
    ],
    "part": [
        *typed("gYear", "2024 1999Z"),
        *typed("gYearMonth", "2024-02 2024-03"),
        *typed("gMonth", "--02 --12"),
        *typed("gMonthDay", "--02-29 --12-31"),
        *typed("gDay", "---01 ---31+01:00"),
    ],
    "duration": [
        *typed("duration", "PT2M PT90S P1M P30D P1Y P365D P1M1D -P1Y2M3DT4H PT0S"),
        *typed("dayTimeDuration", "PT120S P1DT0.5S -PT36H P400D"),
        *typed("yearMonthDuration", "P1M -P13M P4Y"),
    ],
    "other": [
        '"x"^^<urn:x:type>',
        *typed("integer", "x"),
        *typed("date", "2023-02-29"),
        *typed("hexBinary", "0A 0B"),
    ],
}
CASTS = (
    "string boolean integer decimal float double dateTime date time gYear gYearMonth gMonth gMonthDay gDay"
)
CASTS += " duration dayTimeDuration yearMonthDuration"
PAIRS = [
    (family, family)
    for family in ("number", "number", "text", "moment", "moment", "part", "duration", "boolean")
]
SUMS = [("number", "number"), ("number", "number"), ("moment", "duration"), ("duration", "duration")]
# A template, and for each operand the families that it mostly comes from. None stands for any.
OPERATIONS = [
    *((f"{{}} {sign} {{}}", *pair) for sign in ("=", "!=", "<", ">=") for pair in PAIRS),
    *((f"{{}} {sign} {{}}", *pair) for sign in "+-" for pair in SUMS),
    *(
        ("{} - {}", "moment", "moment"),
        ("{} * {}", "number", "number duration"),
        ("{} / {}", "number duration", "number"),
    ),
    *((f"xsd:{name}({{}})", family) for name in CASTS.split() for family in (None, "text")),
    *((f"{name}({{}})", "number") for name in ("ABS", "CEIL", "FLOOR", "ROUND", "isNumeric")),
    *(
        (f"{name}({{}})", "moment part")
        for name in ["YEAR", "MONTH", "DAY", "HOURS", "MINUTES", "SECONDS", "TIMEZONE", "TZ"]
    ),
    *(
        (f"{name}({{}})", "text")
        for name in ["STRLEN", "UCASE", "LCASE", "ENCODE_FOR_URI", "IRI", "MD5", "SHA256", "LANG"]
    ),
    *(
        (f"{name}({{}}, {{}})", "text", "text")
        for name in ["CONCAT", "CONTAINS", "STRSTARTS", "STRBEFORE", "STRAFTER"]
    ),
    *(
        ("-({})", "number duration"),
        ("!({})", "number boolean text"),
        ("DATATYPE({})", None),
        ("STR({})", None),
    ),
    *(
        ("{} || {}", "boolean number", None),
        ("{} && {}", "boolean text", None),
        ("{} IN ({}, {})", *["number"] * 3),
    ),
    *(("IF({}, {}, {})", "boolean number", None, None), ("SUBSTR({}, {})", "text", "number")),
]


def kind(term):
    return local_name(datatype_of(term) or "<iri>") if term else None


class Step(NamedTuple):
    """An operation whose results differ. None is no value."""

    template: str
    operands: list[str]
    ours: str | None
    theirs: str | None

    def is_one(self, *starts):
        return self.template.removeprefix("{} ").startswith(starts)

    def has(self, *kinds):
        return any(kind(term) in kinds for term in self.operands)

    @property
    def is_only_ours(self):
        return self.theirs is None

    @property
    def is_near(self):
        numbers = [float(text_of(term)) for term in (self.ours, self.theirs) if kind(term) in NUMBERS]
        return (
            len(numbers) == 2
            and kind(self.ours) == kind(self.theirs)
            and math.isclose(*numbers, rel_tol=1e-7)
        )


NUMBERS = ("integer", "decimal", "float", "double")
DURATIONS = ("duration", "dayTimeDuration", "yearMonthDuration")
# Each reason, with the steps that it explains.
DIFFERENCES = {
    "Oxigraph lacks the 29th of February as a gMonthDay": lambda s: (
        s.is_only_ours and any(term.startswith('"--02-29') for term in s.operands)
    ),
    "A text with a language has a truth value, and an ill-formed number is false": lambda s: (
        s.is_only_ours
        and s.is_one("!(", "IF", "&&", "||")
        and any(kind(term) == "langString" or term.startswith('"x"') for term in s.operands)
    ),
    "False is less than true": lambda s: s.is_only_ours and s.is_one("<", ">=") and s.has("boolean"),
    "NaN is neither less nor more, not even than itself, and that is no error": lambda s: (
        s.is_one("<", ">=")
        and str(s.ours).startswith('"false"')
        and any('"NaN"' in term for term in s.operands)
    ),
    "What has no order is not ordered against itself either": lambda s: (
        s.ours is None and s.is_one("<", ">=") and s.operands[0] == s.operands[1] and not s.has(*NUMBERS)
    ),
    "Only INF and NaN spell those numbers": lambda s: (
        s.ours is None and s.is_one("xsd:float", "xsd:double") and s.operands[0].lower() in ('"inf"', '"nan"')
    ),
    "Bytes are known here, and so differ from any other value": lambda s: (
        s.is_only_ours and s.is_one("=", "!=", "IN") and s.has("hexBinary")
    ),
    "A time without a zone may equal a near one with a zone, so neither = nor != holds": lambda s: (
        s.ours is None
        and s.is_one("=", "!=", "IN")
        and len({bool(re.search(r'(Z|[+-]..:..)"', t)) for t in s.operands if kind(t) not in NUMBERS}) == 2
    ),
    "SUBSTR takes any number, as in XPath": lambda s: (
        s.is_only_ours and s.is_one("SUBSTR") and s.has(*NUMBERS)
    ),
    "A duration can be multiplied and divided, as in XPath": lambda s: (
        s.is_only_ours and s.is_one("*", "/") and s.has(*DURATIONS)
    ),
    "Oxigraph fails to add some durations to a date or time": lambda s: (
        s.is_only_ours and s.is_one("+", "-") and s.has("dateTime", "date", "time") and s.has(*DURATIONS)
    ),
    "Months cannot be added to a time of day": lambda s: (
        s.ours is None and kind(s.theirs) == "time" and re.match('"-?P[^T]*[YM]', s.operands[-1])
    ),
    "A cast to a narrower duration drops the rest, as in XPath": lambda s: (
        s.is_only_ours and s.is_one("xsd:dayTimeDuration", "xsd:yearMonthDuration") and s.has(*DURATIONS)
    ),
    "A part of a date cannot be cast to another, as in XPath": lambda s: (
        s.ours is None and s.is_one("xsd:g") and s.has("gMonthDay", "gYearMonth")
    ),
    "A very large or small double is cast to a text with an exponent, as in XPath": lambda s: (
        s.is_one("xsd:string")
        and s.has("float", "double")
        and math.isclose(*(float(text_of(t)) for t in s[2:]), rel_tol=1e-7)
    ),
    "Oxigraph's integers have 64 bits, and its decimals 18 places and some faults": lambda s: (
        s.is_only_ours
        and kind(s.ours) in ("integer", "decimal")
        and s.is_one("+", "-", "*", "/", "xsd:")
        and (s.has("decimal") or abs(float(text_of(s.ours))) >= 2**63)
    ),
    "Oxigraph rounds on the way between a decimal and a double": lambda s: (
        s.is_near
        and s.has("float", "double")
        and (s.has("decimal") or s.is_one("xsd:decimal", "xsd:integer"))
    ),
}
