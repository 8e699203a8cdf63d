"""Shapes that an engine easily gets wrong. Both engines must give the verdict of the standards."""

import json

import pytest
from rdflib import SH, Graph

from tests.support.shapes import files, select


def asking(where, variables="$this"):
    return f"sh:sparql [ {select(where, variables)} ]"


def matching(path, pattern):
    return f'sh:property [ sh:path {path} ; sh:pattern "{pattern}" ]'


MAKES_NO_IRI = (
    ':key "W 1"',
    asking('$this :key ?k BIND (IRI(CONCAT("urn:y:", ?k)) AS ?value)', "$this ?value"),
)
WKT = '"POINT({})"^^geo:wktLiteral'
# What the data says of :a, the constraints on :a, and words of each finding.
TRAPS = {
    "durations are compared": (
        ':delay "PT90S"^^xsd:duration ; :warning "PT5M"^^xsd:duration ; :most "PT2M"^^xsd:duration',
        'sh:property [ sh:path :delay ; sh:maxInclusive "PT2M"^^xsd:duration ] ; '
        + asking("$this :warning ?time ; :most ?most FILTER (?time > ?most)"),
        ["sh:sparql"],
    ),
    "floats are not added as doubles": (
        ':x "0.1"^^xsd:float ; :y "0.2"^^xsd:float ; :sum "0.3"^^xsd:float',
        asking("$this :x ?x ; :y ?y ; :sum ?sum FILTER (?x + ?y != ?sum)"),
        [],
    ),
    "a distance on earth is measured": (
        f":stop {WKT.format('7.0 48.0')} ; :marker {WKT.format('9.0 50.0')}",
        asking("$this :stop ?stop ; :marker ?marker FILTER (geof:distance(?stop, ?marker, uom:metre) > 100)"),
        ["sh:sparql"],
    ),
    "rare data types are checked": (
        ':a "--02-30"^^xsd:gMonthDay ; :b "May"^^xsd:gMonth ; :c "1 a"^^xsd:NCName ; :d "<urn:"^^xsd:anyURI',
        "sh:property [ sh:path :a ; sh:datatype xsd:gMonthDay ], [ sh:path :b ; sh:datatype xsd:gMonth ], "
        "[ sh:path :c ; sh:datatype xsd:NCName ], [ sh:path :d ; sh:datatype xsd:anyURI ]",
        ["gMonthDay", "gMonth;", "NCName", "anyURI"],
    ),
    "a text makes no IRI": (*MAKES_NO_IRI, ["sh:sparql"]),
    "an inverse path is negated": (":v 1 . :b :v :a", asking("$this !^:w ?x"), ["sh:sparql"]),
    "$PATH is also a subject": (
        ":gauge :standard . :standard :in :Gauges . :gauge :scheme :Gauges . :voltage :scheme :Voltages",
        "sh:path :gauge ; "
        + asking("$this $PATH ?value . $PATH :scheme ?scheme FILTER NOT EXISTS { ?value :in ?scheme }"),
        [],
    ),
    "a pattern subtracts a class": (':code "ABC", "AIO"', matching(":code", "^[A-Z-[IO]]+$"), ["'AIO'"]),
    "a pattern has a Unicode category": (
        ':name "Überlingen", "Halt 7"',
        matching(":name", r"^\\p{Lu}[\\p{L} '-]+$"),
        ["'Halt 7'"],
    ),
    "a pattern has a hyphen": (':code "DE-123"', matching(":code", "^[A-Z]{2}-[0-9]{3}$"), []),
    "a pattern is not read as Python's": (
        r':dot "a\rb" ; :space "a\u00A0b" ; :end "DE\n"',
        " ; ".join(map(matching, (":dot", ":space", ":end"), ("^a.b$", r"^\\S+$", "^[A-Z]{2}$"))),
        ["s-dot", "s-end"],
    ),
    "a pattern comes from the data": (
        ':code "wrong" ; :format "^DE-[0-9]+$"',
        asking("$this :code ?code ; :format ?format FILTER (!REGEX(?code, ?format))"),
        ["sh:sparql"],
    ),
    "a property shape uses itself": (
        ':next :b . :b :next :c . :c :next "no IRI"',
        "sh:property :Next . :Next sh:path :next ; sh:nodeKind sh:IRI ; sh:property :Next",
        ["urn:x:c"],
    ),
    "a substring is endless": (
        ':v "abc" ; :n "INF"^^xsd:double',
        asking('$this :v ?v ; :n ?n FILTER (SUBSTR(?v, 1, ?n) = "x")'),
        [],
    ),
}


@pytest.fixture
def run(cli, write):
    def run(data, constraints, *options):
        data, shapes = files(write, f":a {data} .", f":S sh:targetNode :a ; {constraints} .")
        return cli("validate", data, "--shapes", shapes, *options)

    return run


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize("name", TRAPS)
def test_the_verdict_is_that_of_the_standards(run, name, engine):
    data, constraints, expected = TRAPS[name]
    done = run(data, constraints, "--format", "json", "--engine", engine)
    findings = json.loads(done.stdout)["findings"]
    assert [
        words for words, finding in zip(expected, findings, strict=True) if words not in str(finding)
    ] == []
    assert done.returncode == bool(expected)
    assert "warning" not in done.stderr
    assert engine == "pyshacl" or "pySHACL" not in done.stderr


def test_a_text_that_makes_no_iri_leaves_the_report_readable(run):
    report = Graph().parse(data=run(*MAKES_NO_IRI, "--format", "ttl").stdout, format="ttl")
    assert [str(value) for value in report.objects(None, SH.value)] == ["urn:x:a"]
