"""A shape that cannot be run is refused, or on request left out by name. It never passes."""

import json
from xml.etree import ElementTree

import pytest
from rdflib import SH, Graph, Namespace

import tccs_rdf
from tests.support.paths import DEMO
from tests.support.shapes import PREFIXES, failing, files, select, validated

TCCS = Namespace("https://w3id.org/tccs-rdf/terms/")
DATA = ':a :v 1 ; :text "[" ; :next :a ; :at "POINT(7 48)"^^geo:wktLiteral ; :line "LINESTRING(7 48, 8 48)"^^geo:wktLiteral .'
GOOD = ":S sh:targetNode :a ; sh:property [ sh:path :missing ; sh:minCount 1 ] ."


def checking(where):
    return f":S sh:sparql :Bad . :Bad {select(where)} ."


# What is added to a good shape, the node that is to be named, and words of the reason.
BAD = [
    (checking("FILTER (:unknown(1))"), "Bad", "the function <urn:x:unknown>"),
    (checking("FILTER (xsd:nonsense(1))"), "Bad", "nonsense"),
    (checking("FILTER (LENGTH('a'))"), "Bad", "the function LENGTH"),
    (checking("FILTER (STRLEN(1, 2))"), "Bad", "number of arguments"),
    (checking("FILTER (REGEX('a', '('))"), "Bad", "no regular expression"),
    (checking("FILTER (REGEX('a', 'a', 'g'))"), "Bad", "no flag 'g'"),
    (checking("$this :text ?t FILTER (!REGEX('a', ?t))"), "Bad", "'[' is no regular expression"),
    (checking("$this :at ?a ; :line ?b FILTER (geof:distance(?a, ?b, uom:metre) > 1)"), "Bad", "LINESTRING"),
    (checking("$this :at ?a FILTER (geof:distance(?a, ?a, uom:furlong) > 1)"), "Bad", "furlong"),
    (checking("$this <relative> ?x"), "Bad", "no absolute IRI"),
    (checking("$this nowhere:p ?x"), "Bad", "not declared"),
    (checking("$this :v ?x MINUS { ?x :v 1 }"), "Bad", "MINUS"),
    (checking("GRAPH :g { $this :v ?x }"), "Bad", "GRAPH"),
    (checking("SERVICE <http://127.0.0.1:9/> { $this :v ?x }"), "Bad", "never followed"),
    (checking("$this :v ` "), "Bad", "cannot read"),
    (checking(f"FILTER {'(' * 2000}1{')' * 2000}"), "Bad", "too deeply"),
    (f":S sh:sparql :Bad . :Bad {select('BIND (true AS ?failure)', '$this ?failure')} .", "Bad", "a failure"),
    (f":S sh:sparql :Bad . :Bad {select('')}, 'ASK {{}}' .", "Bad", "2 values of sh:select"),
    (":S sh:sparql :Bad .", "Bad", "never defined"),
    (":S sh:property :Bad .", "Bad", "never defined"),
    (":S sh:property :Bad . :Bad sh:minCount 1 .", "Bad", "needs sh:path"),
    (
        ":S sh:property :Bad . :Bad a sh:PropertyShape ; sh:path :v, :w ; sh:minCount 9 .",
        "Bad",
        "2 values of sh:path",
    ),
    (":S sh:property :Bad . :Bad sh:path [] ; sh:minCount 9 .", "Bad", "no path expression"),
    (
        ':S sh:property [ sh:path :v ; sh:pattern "(" ] .',
        "S",
        "sh:pattern in the property <urn:x:v> of the shape",
    ),
    (':S sh:property [ sh:path :v ; sh:minCount "many" ] .', "S", "must be an integer"),
    (':S sh:closed "true" .', "S", "true or false"),
    (':S sh:node "Other" .', "S", "where a shape belongs"),
    (":S sh:or :NoList .", "S", "SHACL list"),
    (':S sh:targetClass "Signal" .', "S", "must be an IRI"),
    (":S sh:target [ a dash:AllSubjectsTarget ] .", "S", "kind of target"),
    (f":S sh:target [ {select('?this :text ?t FILTER (REGEX(?t, ?t))')} ] .", "S", "no regular expression"),
    (":S sh:js [ sh:jsFunctionName 'f' ] .", "S", "JavaScript"),
    (":S sh:rule [ a sh:JSRule ; sh:jsFunctionName 'f' ] .", "S", "needs sh:construct"),
    (":S :limit 1 . :C a sh:ConstraintComponent ; sh:parameter [ sh:path :limit ] .", "S", "no validator"),
    (":S sh:entailment <http://www.w3.org/ns/entailment/RDFS> .", "S", "inference"),
    (
        ":S sh:node :Bad . :Bad sh:not [ sh:property [ sh:path :next ; sh:node :Bad ] ] .",
        "Bad",
        "its own negation",
    ),
    (":S sh:expression [ :unknown ( sh:this ) ] .", "S", "the function <urn:x:unknown>"),
    (":S sh:expression [ sh:count [ sh:path :v ] ] .", "S", "the node expression"),
    (":S sh:node :Bad . :Bad sh:expression [ sh:filterShape :Bad ] .", "Bad", "too deeply"),
    (":S sh:class [ owl:unionOf ( :A :B ) ] .", "S", "must be an IRI"),
    (":S sh:targetClass [ owl:unionOf ( :A :B ) ] .", "S", "must be an IRI"),
    *(
        (f":S {form} .", "S", "SHACL 1.2")
        for form in (
            "sh:class ( :A :B )",
            "sh:datatype ( xsd:string xsd:integer )",
            "sh:nodeKind ( sh:IRI sh:Literal )",
            "sh:nodeKind sh:TripleTerm",
            "sh:closed sh:ByTypes",
            "sh:severity sh:Debug",
            "sh:targetWhere [ sh:class :A ]",
            "a sh:ShapeClass",
            f"sh:targetNode [ {select('?this :v 1')} ]",
            "sh:targetNode [ :function ( 1 ) ]",
            "sh:deactivated [ sh:path :v ]",
            "sh:expression [ <http://www.w3.org/ns/shacl-node-expr#pathValues> :v ]",
            "sh:property [ sh:path :v ; sh:maxListLength 2 ]",
            "sh:property [ sh:path :v ; sh:memberShape :S ]",
            "sh:property [ sh:path :v ; sh:singleLine true ]",
            "sh:property [ sh:path :v ; sh:values [ sh:path :text ] ]",
            "sh:property [ sh:path :v ; sh:equals ( :next :v ) ]",
        )
    ),
    (":S sh:rule [ sh:subject sh:this ] .", "S", "a triple rule needs"),
    (
        checking("FILTER (:f())") + f":f a sh:SPARQLFunction ; {select('', '(:g() AS ?x)')} .",
        "Bad",
        "<urn:x:g>",
    ),
    (
        checking("FILTER (:f())") + f":f a sh:SPARQLFunction ; {select('', '(:f() AS ?x)')} .",
        "Bad",
        "too deeply",
    ),
    (checking("FILTER (:f(1))") + ":f a sh:SPARQLFunction ; sh:ask 'ASK {}' .", "Bad", "number of arguments"),
]


@pytest.mark.sampled(30)
@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize(("bad", "node", "words"), BAD, ids=[words for _, _, words in BAD])
def test_a_bad_part_is_refused_or_left_out_and_the_rest_is_run(write, engine, bad, node, words):
    with pytest.raises(tccs_rdf.TccsError, match="--skip-bad-shapes") as refusal:
        validated(write, DATA, GOOD + bad, engine=engine)
    report = validated(write, DATA, GOOD + bad, engine=engine, skip_bad_shapes=True)
    [skipped] = report.skipped_shapes
    assert (skipped.shape, skipped.file) == (f"urn:x:{node}", refusal.value.file)
    assert skipped.file.endswith("shapes.ttl")
    assert f"<urn:x:{node}>" in skipped.reason
    assert words in skipped.reason
    assert skipped.reason in str(refusal.value)
    assert [finding.rule for finding in report.findings] == ["s-missing"]


@pytest.mark.parametrize(
    "user",
    [
        "sh:not :Weak",
        "sh:rule [ sh:condition :Weak ; sh:subject :a ; sh:predicate :p ; sh:object 1 ] ; sh:property [ sh:path :p ; sh:maxCount 0 ]",
        "sh:not [ sh:node :Weak ]",
        "sh:xone ( :Weak [ sh:nodeKind sh:IRI ] )",
        "sh:property [ sh:path :next ; sh:qualifiedValueShape :Weak ; sh:qualifiedMaxCount 0 ]",
    ],
)
@pytest.mark.parametrize("fault", ["FILTER (:unknown(1))", "$this :text ?t FILTER (REGEX('a', ?t))"])
def test_what_negates_a_weakened_shape_is_left_out_too(write, user, fault):
    shapes = f":S sh:targetNode :a ; {user} . :Weak sh:sparql [ {select(fault)} ] ."
    report = validated(write, DATA, shapes, skip_bad_shapes=True)
    assert (report.findings, sorted(s.shape for s in report.skipped_shapes)) == (
        (),
        ["urn:x:S", "urn:x:Weak"],
    )


def test_a_shape_is_not_closed_against_a_property_that_is_left_out(write):
    report = validated(
        write, ":a :v 1 .", ":S sh:targetNode :a ; sh:closed true ; sh:property :V .", skip_bad_shapes=True
    )
    assert (report.findings, len(report.skipped_shapes)) == ((), 2)


@pytest.fixture
def skipping(cli, write):
    data, shapes = files(write, DATA, ":S sh:targetNode :a ; sh:nodeKind sh:IRI ; sh:property :Lost .")
    return lambda *options: cli("validate", data, "--shapes", shapes, "--skip-bad-shapes", *options)


def test_every_report_says_what_was_left_out(skipping):
    text = skipping()
    assert (text.returncode, "left out 1 piece" in text.stderr) == (0, True)
    assert "<urn:x:Lost>" in text.stdout
    assert text.stdout.endswith(
        "conforms to the shapes that were run: no findings. Not checked: 1 piece of the shapes.\n"
    )
    assert [s["shape"] for s in json.loads(skipping("--format", "json").stdout)["skipped_shapes"]] == [
        "urn:x:Lost"
    ]
    [skipped] = ElementTree.fromstring(skipping("--format", "junit").stdout).iter("skipped")
    assert "<urn:x:Lost>" in skipped.get("message")
    graph = Graph().parse(data=skipping("--format", "ttl").stdout, format="ttl")
    assert [str(shape) for shape in graph.objects(None, TCCS.skippedShape / TCCS.shape)] == ["urn:x:Lost"]
    assert (None, SH.result, None) not in graph


@pytest.mark.long
@pytest.mark.parametrize("ending", ["json", "ttl", "xml"])
def test_such_a_report_is_not_taken_for_data(skipping, cli, station, ending):
    skipping("-o", station.save() / f"report.{ending}")
    assert f"report.{ending}: ignored" in cli("validate", station.folder).stderr


def test_a_rule_that_was_left_out_does_not_pass_in_junit(cli, write):
    shapes = write("s.ttl", f"{PREFIXES} <urn:x:mine> a <{TCCS.Rule}> ; sh:targetNode :a ; sh:sparql :Lost .")
    report = ElementTree.fromstring(
        cli("validate", DEMO, "--shapes", shapes, "--skip-bad-shapes", "--format", "junit").stdout
    )
    assert [[detail.tag for detail in case] for case in report.iter("testcase")] == [["skipped"]]


@pytest.mark.long
@pytest.mark.parametrize(
    "command",
    [
        ["validate", "--by-area"],
        ["validate", "--by-area", "--jobs", "2"],
        ["publish", "--store", "http://127.0.0.1:9/", "--graph", "urn:g", "--dry-run"],
    ],
)
def test_other_jobs_refuse_and_skip_alike(cli, write, command):
    shapes = write("mine.ttl", PREFIXES + ":S sh:targetNode :a ; sh:property :Lost .")
    refused, done = (
        cli(*command, DEMO, "--also-shapes", shapes, *more) for more in ([], ["--skip-bad-shapes"])
    )
    assert (refused.returncode, "mine.ttl: <urn:x:Lost>" in refused.stderr) == (2, True)
    assert (done.returncode, done.stdout.count("mine.ttl: <urn:x:Lost>")) == (0, 1)


@pytest.mark.parametrize(
    ("shapes", "words"),
    [
        (":S dash:singleLine true .", "dash:singleLine is not SHACL"),
        (":T a dash:ShapeClass .", "dash:ShapeClass is not SHACL"),
        (":S <http://rdf4j.org/shacl-extensions#targetShape> :T .", "rsx:targetShape is not SHACL"),
        (":S dash:editor dash:TextFieldEditor .", None),
        (
            ":S dash:singleLine true . :C a sh:ConstraintComponent ; sh:parameter [ sh:path dash:singleLine ] ; sh:validator [ sh:ask 'ASK {}' ] .",
            None,
        ),
        (
            ":S sh:node dash:ListShape .",
            "never defined, so everything meets it: <http://datashapes.org/dash#ListShape>",
        ),
        (":S sh:property [ sh:path :v ; sh:qualifiedMinCount 9 ] .", "check nothing without each other"),
        (f":S sh:sparql :Q . :Q sh:severity sh:Warning ; {select('FILTER (false)')} .", "on a constraint"),
        (
            f":S sh:severity sh:Warning ; sh:sparql [ sh:severity sh:Warning ; {select('FILTER (false)')} ] .",
            None,
        ),
        (
            ":S sh:severity sh:Warning ; sh:property [ sh:path :v ; sh:minCount 1 ] .",
            "on a shape's properties",
        ),
        (":S sh:node [ sh:severity sh:Info ; sh:nodeKind sh:IRI ] .", "only referred to"),
        (":S sh:property [ sh:severity sh:Info ; sh:path :v ; sh:minCount 1 ] .", None),
    ],
)
def test_what_has_no_effect_gets_a_warning(write, caplog, shapes, words):
    assert validated(write, DATA, ":S sh:targetNode :a ." + shapes).findings == ()
    assert [words in message and "shapes.ttl" in message for message in caplog.messages] == (
        [True] if words else []
    )


def test_of_two_severities_the_graver_counts(write):
    report = validated(
        write, DATA, ":S sh:targetNode :a ; sh:class :C ; sh:severity sh:Warning, sh:Violation, sh:Info ."
    )
    assert (report.conforms, failing(report)) == (False, ["a"])


def test_a_program_that_publishes_learns_what_was_left_out(write):
    shapes = write("mine.ttl", PREFIXES + ":S sh:targetNode :a ; sh:property :Lost .")
    done = tccs_rdf.publish(
        DEMO,
        store="http://127.0.0.1:9/",
        graph="urn:g",
        dry_run=True,
        also_shapes=shapes,
        skip_bad_shapes=True,
    )
    assert (done.refused, [shape.shape for shape in done.skipped_shapes]) == (False, ["urn:x:Lost"])
