"""The engine's SPARQL against Oxigraph's, where scoping and errors make it easy to go wrong."""

import random
from collections import Counter

import pytest

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.sparql.answer import answer_of
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.store import oxigraph_store
from tccs_rdf.rdf.terms import integer, literal

PREFIXES = {"": "urn:x:", "xsd": "http://www.w3.org/2001/XMLSchema#"}
PATTERNS = [
    "?a :p ?b OPTIONAL { ?b :n ?c FILTER (?c > 1) }",
    "?a :p ?b OPTIONAL { ?b :q ?c OPTIONAL { ?c :p ?a } }",
    "?a :n ?c { ?a :p ?b FILTER (!BOUND(?c)) }",
    "?a :n ?c { ?b :q ?a OPTIONAL { ?b :n ?c } }",
    "?a :n ?c { BIND (?c + 1 AS ?b) } UNION { ?a :q ?b }",
    "OPTIONAL { ?a :p ?b } ?b :n ?c",
    "?a :n ?b FILTER NOT EXISTS { ?a :p/:n ?c FILTER (?c > ?b) }",
    # DISTINCT, since Oxigraph drops the repeats of an alternative, which the standard keeps.
    "{ SELECT DISTINCT ?a ?b { ?a (:p|^:q)/:p ?b } } ?b :n ?c",
    "?a :n ?c ; :p+ ?b",
    "?a :n ?c ; (:p/:q)* ?b",
    "?a :p ?a ; !:p ?b",
    "?a :n ?c { SELECT DISTINCT ?a ?b { ?a !(:p|:n|^:q) ?b } }",
    "?a :n ?c { ?a :p ?b MINUS { ?b :n ?c FILTER (?c > 1) } }",
    "?a :p ?b OPTIONAL { ?b :n ?c } MINUS { ?x :n ?c ; :q ?a }",
    "?a :n ?c OPTIONAL { ?a :p ?b } VALUES (?b ?c) { (:1 UNDEF) (UNDEF 2) }",
    "?a ?b ?c FILTER (isLiteral(?c) || ?c > 1)",
    "?a :n ?b BIND (IF(?b IN (0, 2), 6 / ?b > 2, COALESCE(?none, STR(?a))) AS ?c)",
    "?a :q ?b { SELECT ?a (COUNT(DISTINCT ?x) + SUM(?n) AS ?c) { ?a :p ?x . ?x :n ?n } GROUP BY ?a HAVING (MAX(?n) > 0) }",
    "?a :n ?c { SELECT ?b { ?a :n ?b } ORDER BY DESC(?b) LIMIT 1 }",
    "?a :n ?n BIND (REPLACE(UCASE(SUBSTR(STR(?a), 5)), '(X):(.)', '$2$1') AS ?b) BIND (xsd:integer(ROUND(?n / -2)) AS ?c)",
]


@pytest.mark.parametrize("pattern", PATTERNS)
def test_solutions_equal_oxigraphs(pattern):
    text, total = f"SELECT ?a ?b ?c {{ {pattern} }}", 0
    for seed in range(10):
        chance, nodes = random.Random(seed), [f"<urn:x:{n}>" for n in range(6)]
        triples = {(chance.choice(nodes), f"<urn:x:{p}>", chance.choice(nodes)) for p in "pq" * 7}
        triples |= {(chance.choice(nodes), "<urn:x:n>", integer(chance.randrange(4))) for _ in range(5)}
        expected = answer_of(oxigraph_store(triples).query(text, prefixes=PREFIXES)).rows
        rows = [row for _, row in solutions(Index(triples), Index(()), parse_query(text, PREFIXES), (), [()])]
        assert Counter(tuple(row.get(f"?{name}") for name in "abc") for row in rows) == Counter(
            map(tuple, expected)
        )
        total += len(rows)
    assert total


INTERVALS = [
    "?a :on ?t ; :from ?f ; :to ?u . ?b :on ?t ; :from ?c ; :to ?d FILTER (?c < ?u && ?d > ?f)",
    "?a :on ?t ; :from ?f . ?b :on ?t ; :from ?c FILTER (?f - 2.5 <= ?c && ?f + 1e0 >= ?c)",
    "?a :on ?t ; :to ?u . ?b :on ?t ; :from ?c FILTER (?c = ?u)",
    "?a :on ?t ; :from ?f FILTER NOT EXISTS { ?b :on ?t ; :to ?c FILTER (?c > ?f && ?c < ?f + 2) }",
    "?a :on ?t ; :from ?f BIND (?f + 3 AS ?u) ?b :on ?t ; :to ?c FILTER (?c >= ?u || ?c < 2)",
    "?a :on ?t OPTIONAL { ?a :to ?u FILTER (?u > 20) } ?b :on ?t ; :from ?c ; :to ?u FILTER (?c < COALESCE(?u, 3))",
]


@pytest.mark.parametrize("pattern", INTERVALS)
def test_comparing_by_sorting_loses_no_solution(pattern):
    """The nodes have no number, one or two, of several types, and some have a text."""
    chance, text = random.Random(0), f"SELECT ?a ?b {{ {pattern} }}"
    kinds = [
        integer,
        lambda n: literal(f"{n}.5", f"<{PREFIXES['xsd']}decimal>"),
        lambda n: literal(f"{n}.25", f"<{PREFIXES['xsd']}double>"),
    ]
    triples = set()
    for number in range(80):
        node, start = f"<urn:x:{number}>", chance.randrange(40)
        triples.add((node, "<urn:x:on>", f"<urn:x:track{number % 2}>"))
        for name in ("from", "to"):
            for _ in range(chance.choice([0, 1, 1, 1, 2])):
                kind = chance.choice([*kinds * 3, lambda n: literal(str(n))])
                triples.add((node, f"<urn:x:{name}>", kind(start + chance.randrange(4))))
    expected = answer_of(oxigraph_store(triples).query(text, prefixes=PREFIXES)).rows
    rows = [row for _, row in solutions(Index(triples), Index(()), parse_query(text, PREFIXES), (), [()])]
    assert rows
    assert Counter((row["?a"], row.get("?b")) for row in rows) == Counter(map(tuple, expected))


def test_sorting_keeps_a_float_that_equals_a_decimal_only_once_that_is_rounded():
    triples = [(f"<urn:x:{n}>", "<urn:x:on>", "<urn:x:t>") for n in range(20)]
    triples += [
        (f"<urn:x:{n}>", "<urn:x:at>", literal(f"{n}.1", f"<{PREFIXES['xsd']}float>")) for n in range(20)
    ]
    query = parse_query("SELECT ?a { ?a :on :t ; :at ?n FILTER (?n = 7.1) }", PREFIXES)
    assert list(solutions(Index(triples), Index(()), query, (), [()])) == [(0, {"?a": "<urn:x:7>"})]
