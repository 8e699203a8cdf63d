"""Random expressions against Oxigraph, and the differences that are meant."""

import math
import random
from collections import Counter
from datetime import date, timedelta

import elementpath
import pytest

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.sparql.answer import answer_of
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.store import oxigraph_store
from tccs_rdf.rdf.terms import literal, text_of
from tests.support.expressions import DIFFERENCES, LITERALS, OPERATIONS, Step, kind

PREFIXES = {"xsd": XSD.base}
STORE = oxigraph_store(())


def query(expression):
    return f"BASE <http://a/b/c/d?q> SELECT ({expression} AS ?x) {{}}"


def ours(expression):
    [(_, row)] = solutions(Index(()), Index(()), parse_query(query(expression), PREFIXES), (), [()])
    return row.get("?x")


def theirs(expression):
    return answer_of(STORE.query(query(expression), prefixes=PREFIXES)).rows[0][0]


def agree(a, b):
    """Oxigraph spells our term in its own way. Its decimals have 18 places."""
    if a and b and kind(a) == kind(b) == "decimal":
        return math.isclose(float(text_of(a)), float(text_of(b)), rel_tol=1e-15, abs_tol=2e-18)
    return (a and theirs(f"COALESCE({a})")) == b


@pytest.mark.long
def test_random_expressions_equal_oxigraphs():
    """A result becomes an operand of later expressions, so each step is compared, at any depth."""
    chance, valued = random.Random(0), Counter()
    pool = {family: [theirs(text) for text in texts] for family, texts in LITERALS.items()}
    for _ in range(12_000):
        template, *wanted = chance.choice(OPERATIONS)
        families = [chance.choice(f.split() if f and chance.random() < 0.9 else list(pool)) for f in wanted]
        operands = [
            chance.choice(pool[family][: chance.choice([len(LITERALS[family]), 999])]) for family in families
        ]
        expression = template.format(*operands)
        a, b = ours(expression), theirs(expression)
        if agree(a, b):
            valued[template] += b is not None
            home = next((family for family in LITERALS if kind(b) in map(kind, pool[family][:40])), None)
            if home and b not in pool[home] and len(b) < 80:
                pool[home].append(b)
            continue
        step = Step(template, operands, a, b)
        is_meant = any(explains(step) for explains in DIFFERENCES.values())
        assert is_meant, f"{expression} gives {a}, and in Oxigraph {b}"
    assert all(valued[template] for template, *_ in OPERATIONS)


@pytest.mark.long
def test_dates_and_durations_are_computed_as_by_an_xpath_engine():
    """Where Oxigraph has no answer."""
    chance = random.Random(0)
    for _ in range(500):
        day = date(1890, 1, 1) + timedelta(chance.randrange(90_000))
        day = chance.choice([day, day.replace(day=1) - timedelta(1)])
        zone, sign = chance.choice(["", "Z", "-05:30", "+14:00"]), chance.choice(["", "-"])
        months = "yearMonthDuration", f"{sign}P{chance.randrange(50)}M"
        seconds = "dayTimeDuration", f"{sign}P{chance.randrange(800)}DT{chance.randrange(99_999)}.5S"
        moment = chance.choice([("dateTime", f"{day}T23:10:05{zone}"), ("date", f"{day}{zone}")])
        for left, sign, right in (
            (moment, chance.choice("+-"), chance.choice([months, seconds])),
            (("time", f"23:10:05{zone}"), chance.choice("+-"), seconds),
            (chance.choice([months, seconds]), "*", ("decimal", chance.choice(["2", "0.25", "1.5"]))),
        ):
            expression = f'xsd:string(xsd:{left[0]}("{left[1]}") {sign} xsd:{right[0]}("{right[1]}"))'
            assert ours(expression) == literal(
                elementpath.select(None, expression.replace("xsd:", "xs:"), item=1)
            ), expression


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("100000000000000000000000000000000.5 + 0.25", "100000000000000000000000000000000.75"),
        ("ROUND(-100000000000000000000000000000000.5)", "-100000000000000000000000000000000"),
        (f"1{'0' * 400} * 1e0", "INF"),
        ("SUBSTR('12345', 1.5, 2.6)", "234"),
        ("SUBSTR('12345', -42, xsd:double('INF'))", "12345"),
        ("SUBSTR('12345', xsd:double('-INF'), xsd:double('INF'))", ""),
        ("SUBSTR('12345', 1, xsd:double('NaN'))", ""),
        ("xsd:hexBinary(xsd:base64Binary('AQ o='))", "010A"),
        ("xsd:base64Binary(xsd:hexBinary('010a'))", "AQo="),
        ("'0a'^^xsd:hexBinary = '0A'^^xsd:hexBinary", "true"),
        ("'urn:a'^^xsd:anyURI != 'urn:b'^^xsd:anyURI", "true"),
        ("xsd:token(' a  b ')", "a b"),
        ("xsd:NCName('a:b')", None),
        ("xsd:unsignedByte(255.9)", "255"),
        ("xsd:unsignedByte(256)", None),
        ("xsd:dateTimeStamp('2024-01-01T00:00:00'^^xsd:dateTime)", None),
        ("'P1M'^^xsd:duration < 'P32D'^^xsd:duration", "true"),
        ("'P1M'^^xsd:duration <= 'P31D'^^xsd:duration", None),
        ("'PT3M'^^xsd:dayTimeDuration / 'PT2M'^^xsd:dayTimeDuration", "1.5"),
        ("HOURS('2024-12-31T24:00:00'^^xsd:dateTime) + YEAR('2024-12-31T24:00:00'^^xsd:dateTime)", "2025"),
        ("IRI('../../../g;x?y#')", "http://a/g;x?y#"),
        ("IRI('http://a/W 1')", None),
        ("IRI('a> a <b')", None),
        ("STRLANG('a', 'not a tag')", None),
        ("REPLACE('ab', '(a)(b)', '$12\\\\$$2')", "a2$b"),
        ("REPLACE('a.b', '.', '$0', 'q')", "a$0b"),
        ("NOW() = NOW() && NOW() > '2025-01-01T00:00:00Z'^^xsd:dateTime", "true"),
    ],
    ids=lambda text: str(text)[:50],
)
def test_a_value_is_as_the_standards_define_it(expression, expected):
    found = ours(expression)
    assert (found and text_of(found)) == expected
