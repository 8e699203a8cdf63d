"""A user's rule that never ran, or ran on less than its author thinks, does not pass without a word."""

import pytest

import tccs_rdf
from tests.support.paths import DEMO, ROOT
from tests.support.shapes import PREFIXES, failing, select, validated

ERA = (
    PREFIXES + "@prefix era: <http://data.europa.eu/949/> . @prefix eng: <https://w3id.org/tccs-rdf/eng#> .\n"
)
SWITCH = ":S sh:targetClass era:Switch ; "
IRI = "<http://data.europa.eu/949/{}>".format
TRACKS = ":t1 a :Track ; :closed true . :t2 a :Track ; :onlyVia :t1 . :t3 a :Track ; :onlyVia :t2 ."


def warnings(caplog):
    return [record.getMessage() for record in caplog.records if record.levelname == "WARNING"]


@pytest.mark.long
@pytest.mark.parametrize("option", ["--also-shapes", "--shapes"])
def test_a_second_shapes_file_after_one_option_is_refused(cli, write, option):
    first = write("a.ttl", ERA + SWITCH + "sh:nodeKind sh:IRI .")
    second = write("b.ttl", ERA + ":T a sh:NodeShape ; sh:targetClass era:Switch ; sh:nodeKind sh:Literal .")
    done = cli("validate", DEMO, option, first, second)
    assert done.returncode == 2
    assert (
        f"b.ttl: holds SHACL shapes, but is given as data, so they would never be run. {option}"
        in done.stderr
    )
    assert cli("validate", DEMO, second, option, first, option, second).returncode == 1


def test_shapes_among_the_inputs_get_a_warning_where_they_may_be_meant_as_data(write, caplog):
    shapes = write("b.ttl", ERA + SWITCH + "a sh:NodeShape ; sh:nodeKind sh:Literal .")
    assert tccs_rdf.validate(DEMO, shapes).conforms
    of_shapes = write(
        "meta.ttl", PREFIXES + ":M sh:targetClass sh:NodeShape ; sh:path sh:name ; sh:minCount 1 ."
    )
    assert failing(tccs_rdf.validate(shapes, shapes=of_shapes)) == ["S"]
    assert warnings(caplog) == [
        f"{shapes}: its SHACL shapes are read as data, and are not run; {option} runs them"
        for option in ("--also-shapes", "--shapes")
    ]


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("shape", "slip", "meant"),
    [
        (SWITCH + "sh:path era:bladeLenght ; sh:minInclusive 20", "era:bladeLenght", "era:bladeLength"),
        (":T sh:targetClass era:Swich ; sh:nodeKind sh:Literal", "era:Swich", "era:Switch"),
        ("era:Swich a rdfs:Class, sh:NodeShape ; sh:nodeKind sh:Literal", "era:Swich", "era:Switch"),
        (SWITCH + "sh:path ( era:leftBranch era:elementa ) ; sh:maxCount 0", "era:elementa", "era:elementA"),
        (SWITCH + "sh:path eng:bladeLength ; sh:maxCount 0", "eng:bladeLength", "era:bladeLength"),
        (SWITCH + "sh:not [ sh:class era:Derailler ]", "era:Derailler", "era:Derailer"),
        (
            SWITCH + f"sh:sparql [ {select('$this ' + IRI('tipShfit') + '+ ?x')} ]",
            "era:tipShfit",
            "era:tipShift",
        ),
        (
            SWITCH + "sh:path <https://data.europa.eu/949/tipShift> ; sh:maxCount 0",
            "<https://data.europa.eu/949/tipShift>",
            "era:tipShift",
        ),
        (
            SWITCH + "sh:path <http://purl.org/dc/terms/identifer> ; sh:maxCount 0",
            "dcterms:identifer",
            "dcterms:identifier",
        ),
        (
            SWITCH + f"sh:not [ sh:hasValue {IRI('concepts/sleepers-type/wod')} ]",
            IRI("concepts/sleepers-type/wod"),
            IRI("concepts/sleepers-type/wood"),
        ),
    ],
)
def test_a_misspelt_term_gets_a_warning_with_the_nearest_one(write, caplog, shape, slip, meant):
    file = write("s.ttl", f"{ERA}:Good sh:targetClass era:Switch ; sh:nodeKind sh:IRI . {shape} .")
    tccs_rdf.validate(DEMO, shapes=file)
    assert warnings(caplog) == [
        f"{file}: {slip} is not in release 1.1.1 of the model, nor in the data, so it matches nothing; "
        f"the nearest known term is {meant}"
    ]


@pytest.mark.long
@pytest.mark.parametrize("by_area", [False, True])
def test_terms_are_compared_with_the_release_that_is_checked(write, caplog, demo_1_4, by_area):
    file = write(
        "s.ttl", ERA + ":S sh:targetClass era:FoulingSection, era:AllocationSection ; sh:nodeKind sh:IRI ."
    )
    tccs_rdf.validate(demo_1_4, also_shapes=file, by_area=by_area)
    [warning] = (text for text in warnings(caplog) if "matches nothing" in text)
    assert "era:AllocationSection is not in release 1.4.0" in warning


def test_a_term_that_the_model_the_data_or_a_rule_has_gets_no_warning(write, caplog):
    shapes = f"""{ERA}{SWITCH} sh:rule [ sh:subject sh:this ; sh:predicate era:derived ; sh:object 1 ] ;
        sh:property [ sh:path ( era:derived era:extra era:trainMaxAxles :own rdfs:label ) ; sh:maxCount 0 ] ."""
    data = write("d.ttl", ERA + ":w a era:Switch ; era:extra 1 .")
    assert tccs_rdf.validate(data, shapes=write("s.ttl", shapes)).conforms
    assert warnings(caplog) == []


@pytest.mark.long
def test_the_shipped_shapes_get_no_warning_when_a_user_passes_them(caplog):
    assert tccs_rdf.validate(DEMO, shapes=ROOT / "shapes").conforms
    assert warnings(caplog) == []


def closing(source, more=""):
    return f"[ sh:subject sh:this ; sh:predicate :closed ; sh:object [ sh:path {source} ] {more} ]"


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize(
    ("rules", "is_unfinished"),
    [
        (closing("( :onlyVia :closed )"), True),
        (closing("( [ sh:oneOrMorePath :onlyVia ] :closed )"), False),
        (
            closing(":shut", "; sh:order 1")
            + ", [ sh:order 2 ; sh:subject sh:this ; sh:predicate :shut ; sh:object 1 ]",
            True,
        ),
        (
            closing(":shut", "; sh:order 2")
            + ", [ sh:order 1 ; sh:subject sh:this ; sh:predicate :shut ; sh:object 1 ]",
            False,
        ),
        (
            '[ a sh:SPARQLRule ; sh:construct "CONSTRUCT { $this <urn:x:p> [], ?id } { BIND (STRUUID() AS ?id) }" ]',
            False,
        ),
        (
            '[ a sh:SPARQLRule ; sh:construct "CONSTRUCT { $this <urn:x:p> [] } { ?other <urn:x:p>|<urn:x:closed> ?any }" ]',
            True,
        ),
    ],
)
def test_rules_that_would_derive_more_in_a_second_run_get_a_warning(
    write, caplog, engine, rules, is_unfinished
):
    validated(write, TRACKS, f":S sh:targetClass :Track ; sh:rule {rules} .", engine=engine)
    assert ["<urn:x:S> would derive more if it ran again" in text for text in warnings(caplog)] == [
        True
    ] * is_unfinished


def test_a_rule_that_belongs_to_no_shape_gets_a_warning(write, caplog):
    rule = ':R a sh:SPARQLRule ; sh:construct "CONSTRUCT { ?a <urn:x:p> 1 } { ?a ?b ?c }" .'
    validated(write, TRACKS, f":S sh:targetClass :Track ; sh:nodeKind sh:IRI . {rule}")
    assert "a rule runs only as the sh:rule of a shape with a target: <urn:x:R>" in caplog.text


def test_an_annotation_of_shacl_1_2_is_refused_at_its_line(write):
    shapes = ':S sh:targetClass :Track ; sh:name "a << b" ; # {|\n sh:path :name ; sh:minCount 1 {| sh:severity sh:Warning |} .'
    with pytest.raises(tccs_rdf.TccsError, match=r"SHACL 1\.2") as raised:
        validated(write, TRACKS, shapes)
    assert raised.value.line == PREFIXES.count("\n") + 2


def test_shapes_may_define_a_constraint_of_shacl_1_2_themselves(write):
    component = """:C a sh:ConstraintComponent ; sh:parameter [ sh:path sh:singleLine ] ;
        sh:validator [ a sh:SPARQLAskValidator ; sh:ask "ASK { FILTER (false) }" ] ."""
    assert failing(validated(write, TRACKS, f":S sh:targetNode :t1 ; sh:singleLine true . {component}")) == [
        "t1"
    ]


def test_a_list_of_classes_does_not_pass_under_a_negation(write):
    shapes = ":S sh:targetClass :Track ; sh:not [ sh:class ( :Track :Switch ) ] ."
    with pytest.raises(tccs_rdf.TccsError, match=r"sh:class .* has a list, which is SHACL 1\.2"):
        validated(write, TRACKS, shapes)
