"""SHACL shapes as a model, and the publisher's JSON that is derived from them.

The built-in model of 1.4.0 differs from the EU's shapes in what those do not state, in this project's additions, and here:

- Positions, lengths and accuracies cannot be below 0.
- A controller contains its configurations, and each refers to its switch or section. The shapes have it the other way
  round, but a configuration has no key, and a switch stands in its INFRA file.
- A slip has 2 to 4 switches, and a rule demands 2 or 4. The shapes have a further constraint for that.
- `detectionElementsNumber` and `indexLocalDeactivationRequests` are not in seconds, since they are a count and indexes.
- Only SS026 has `ETCSMVersions`. The shapes repeat it in each package that uses it.
"""

import json
import re

import pyshacl
import pytest
from rdflib import SH, Namespace

import tccs_rdf
from tccs_rdf.data.releases.built_in import RELEASE_1_4_0
from tccs_rdf.model import load
from tccs_rdf.model.read.forms import read_given
from tccs_rdf.model.vocabulary import load_vocabulary
from tests.support.eu_shapes import MODEL_SHAPES
from tests.support.model import facts, load_model
from tests.support.paths import DEMO, FAULTY, FILL, ROOT

ERA = Namespace("http://data.europa.eu/949/")
EX = Namespace("http://example.org/")
BUILT_IN = load_vocabulary(RELEASE_1_4_0.definition)
CORE = ("infra", "eng", "tp", "map")

HEAD = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix era: <http://data.europa.eu/949/> . @prefix ex: <http://example.org/> . @prefix : <http://example.org/shapes/ocl#> .
@prefix qudt: <http://qudt.org/schema/qudt/> . @prefix unit: <http://qudt.org/vocab/unit/> .
"""
MASTS = (
    HEAD
    + """
:MastShape sh:targetClass ex:Mast ; sh:description "Holds the wire." ; sh:nodeKind sh:IRI ;
    rdfs:comment "Globally identified by 'id'." ; sh:sparql :Mast-arms-listItemCount ;
    sh:property :Mast-arms,
        [ sh:path ex:height ; sh:order 2 ; sh:datatype xsd:unsignedInt ; sh:minCount 1 ; sh:maxCount 1 ; sh:maxInclusive 1500 ;
          qudt:hasUnit unit:M ; rdfs:comment "scaling exponent -2" ; sh:not [ sh:hasValue "13"^^xsd:unsignedInt ] ; sh:message "Not 13." ],
        [ sh:path ex:steel ; sh:order 3 ; sh:in ( ex:S235 <http://example.org/1.4301> ) ; sh:maxCount 1 ;
          sh:message "Value must be one of the CCSTMS-scoped Steels concepts." ],
        [ sh:path ex:beside ; sh:order 4 ; sh:class era:LinearElement ; sh:maxCount 1 ],
        [ sh:path ex:plate ; sh:order 5 ; sh:datatype xsd:string ; sh:pattern "[0-9]" ; sh:maxCount 1 ] .
:Mast-arms sh:path ex:arms ; sh:order 6 ; sh:maxCount 1 ; sh:node [ sh:property [
    sh:path ( [ sh:zeroOrMorePath rdf:rest ] rdf:first ) ; sh:datatype xsd:decimal ; sh:minExclusive 0 ] ] .
:Mast-arms-listItemCount sh:select "SELECT $this WHERE { } GROUP BY $this HAVING (COUNT(?item) > 3)" .
"""
)


def as_read(paths, monkeypatch):
    """Without what the built-in packages add to it."""
    monkeypatch.setattr(load, "completed", lambda package, *_: package)
    return load.check_model(RELEASE_1_4_0.definition, read_given(paths, ()))[0]


def test_the_model_of_the_eus_shapes_is_the_built_in_one_but_for_what_they_cannot_tell(shared, monkeypatch):
    model = as_read(list(MODEL_SHAPES.values()), monkeypatch)
    theirs, ours = (facts(m, CORE, ("info", "term")) for m in (model, BUILT_IN.model))
    added = {name for name, _ in ours.keys() - theirs.keys()}
    published = {name for name in added if BUILT_IN.is_published(name)}
    assert all(re.match(r"tp\.(RouteType|ProvingType)", name) for name in published)
    only_theirs = {".".join(name.split(".")[:2]) for name, _ in theirs.keys() - ours.keys()}
    assert only_theirs == {"eng.Balise", "eng.ETCSMVersions"}
    differences = {
        (name, field): (theirs[name, field], value)
        for (name, field), value in ours.items()
        if theirs.get((name, field), value) != value
        # Packages, structs and enums have no number in the shapes, and nothing says what the container is.
        if not (name.count(".") < 2 and field in ("id", "name", "container"))
        if (theirs[name, field], value) not in ((None, "byKey"), ((None, None), (0, None)))
    }
    owned, named = ("reference", "composition"), ("composition", "reference")
    assert differences == {
        ("eng.BaliseGroup.etcsMVersion", "type"): ("eng.ETCSMVersions", "ss026.ETCSMVersions"),
        ("infra.PlatformEdge.platformId", "key"): (None, "local"),
        ("infra.TravelTimeMeasurementPoint.id", "key"): ("global", "local"),
        ("infra.SlipCrossing.switches", "min"): (0, 2),
        ("infra.SlipCrossing.switches", "max"): (None, 4),
        ("tp.LxConfigurationData.detectionElementsNumber", "unit"): ("s", None),
        ("tp.LxConfigurationData.indexLocalDeactivationRequests", "unit"): ("s", None),
        **{(a.qualified, "kind"): owned for a in model.structs["tp.ControlledInfraElement"].attributes},
        ("tp.LxConfigurationData.levelCrossing", "kind"): named,
        ("tp.SwitchConfigurationData.switch", "kind"): named,
        ("tp.TrainDetectorConfigurationData.trainDetector", "kind"): named,
        ("tp.TvpSectionConfigurationData.tvpSection", "kind"): named,
    }
    terms = {name: term for (name, field), term in facts(model, CORE).items() if field == "term" and term}
    aligned = {name: mapped.term for name, mapped in (BUILT_IN.classes | BUILT_IN.properties).items()}
    aligned |= {
        f"{enum}.{name}": term
        for enum, concepts in BUILT_IN.concepts.items()
        for name, term in concepts.items()
    }
    assert {name for name, term in terms.items() if aligned.get(name, term) != term} == set()
    assert len(terms.keys() & aligned) > 600


def test_the_reader_names_no_class_or_package():
    names = {struct.name for struct in BUILT_IN.model.structs.values()} | set(BUILT_IN.model.packages)
    for file in ("shapes.py", "further_shapes.py"):
        code = (ROOT / "tccs_rdf" / "model" / "read" / file).read_text(encoding="utf-8")
        assert set(re.findall(r"\w+", code)) & names <= {"map"}  # Python's function


@pytest.mark.long
@pytest.mark.parametrize("data", [DEMO, FAULTY])
def test_with_the_eus_shapes_a_station_is_lifted_and_judged_as_without(shared, data):
    options = {"target": "1.4.0", "fill": FILL if data is DEMO else ()}
    shapes = shared / "eu-validator-shapes"
    assert set(tccs_rdf.lift(data, models=shapes, **options).graph) == set(
        tccs_rdf.lift(data, **options).graph
    )
    found, built_in = (
        {(f.rule, f.file, f.line) for f in tccs_rdf.validate(data, models=models, **options).findings}
        for models in (shapes, ())
    )
    assert {finding for finding in found if finding[0] != "model-constraint"} == built_in


def next_release(write, *changes):
    text = MODEL_SHAPES["infra"].read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return write("infra-shapes_v1.5.ttl", text)


@pytest.mark.long
def test_a_next_release_that_adds_an_attribute_keeps_the_engineering_rules(shared, write, station_1_4):
    heated = "sh:property [ sh:path era:heated ; sh:order 9 ; sh:datatype xsd:boolean ; sh:maxCount 1 ] ;"
    old = "sh:property infra-sh:Switch-name ;"
    shapes = next_release(write, (old, old + heated))
    station_1_4.set("infra:W1", heated="maybe").set("tp:DPSG_W1", dependenciesType="equivalent")
    rules = {finding.rule for finding in tccs_rdf.validate(station_1_4.save(), models=shapes).findings}
    assert {"value-type", "dps-dependency-type"} <= rules


@pytest.mark.long
def test_a_next_release_that_renames_one_says_that_the_rules_were_not_run(shared, write, station_1_4):
    shapes = next_release(write, ("era:leftBranch", "era:leftLeg"))
    folder = station_1_4.save()
    file = folder / "infra.xml"
    file.write_text(file.read_text(encoding="utf-8").replace("leftBranch", "leftLeg"), encoding="utf-8")
    assert (None, ERA.leftLeg, None) in tccs_rdf.lift(folder, models=shapes).graph
    report = tccs_rdf.validate(folder, models=shapes)
    [finding] = report.findings
    assert (finding.rule, report.conforms) == ("rules-unchecked", False)
    assert "infra.Switch.leftBranch" in finding.message
    assert tccs_rdf.validate(folder, models=shapes, by_area=True, jobs=2).findings == report.findings
    with pytest.raises(tccs_rdf.TccsError, match=r"cannot be converted .* infra\.Switch\.leftBranch"):
        tccs_rdf.lift(DEMO, models=shapes)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "change",
    [
        ("unit:KiloM-PER-HR", "unit:M-PER-SEC"),
        ("exponent -1", "exponent -2"),
        ("orientations/02", "orientations/03"),
    ],
)
def test_nor_are_they_run_on_another_unit_or_concept(shared, write, demo_1_4, change):
    assert "rules-unchecked" in {
        f.rule for f in tccs_rdf.validate(demo_1_4, models=next_release(write, change)).findings
    }


def test_a_users_shapes_give_a_package(write):
    model = load_model([write("masts.ttl", MASTS)], "1.4.0")
    mast = model.structs["ocl.Mast"]
    assert mast.info == "Holds the wire."
    assert [(a.id, a.name, a.type, a.min, a.max, a.ordered) for a in mast.attributes] == [
        (1, "id", "string", 1, 1, None),
        (2, "height", "uint32", 1, 1, None),
        (3, "steel", "ocl.Steels", 0, 1, None),
        (4, "beside", "infra.LinearElement", 0, 1, None),
        (5, "plate", "string", 0, 1, None),
        (6, "arms", "decimal", 0, 3, "byIndex"),
    ]
    height = mast.by_name["height"]
    assert (mast.key.name, height.unit, height.exp, height.range) == ("id", "m", -2, (None, 1500))
    assert [item.name for item in model.enums["ocl.Steels"].literals] == ["S235", "1.4301"]


@pytest.mark.sampled(2)
@pytest.mark.parametrize("engine", ["fast", pytest.param("pyshacl", marks=pytest.mark.long)])
@pytest.mark.parametrize(
    ("change", "rules"),
    [
        ({}, []),
        ({"height": 1501}, ["value-range"]),
        ({"height": 13}, ["model-constraint"]),
        ({"plate": "none"}, ["model-constraint"]),
        ({"arms": [1, 0]}, ["model-constraint"]),
        ({"arms": [1, 2, 3, 4]}, ["too-many-values"]),
    ],
)
def test_what_the_shapes_demand_beyond_a_model_is_checked_too(write, change, rules, engine):
    mast = {"id": "M", "height": 800, "steel": "1.4301", "plate": "no. 7", "arms": [2.5, 2.5]} | change
    data, shapes = write("mast.json", json.dumps({"ocl.Mast": mast})), write("masts.ttl", MASTS)
    assert [f.rule for f in tccs_rdf.validate(data, models=shapes, engine=engine).findings] == rules
    assert (None, EX.steel, EX["1.4301"]) in tccs_rdf.lift(data, models=shapes).graph


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("more", "good", "bad"),
    [
        (
            ":Tall sh:targetSubjectsOf ex:height ; sh:property [ sh:path ex:height ; sh:minInclusive 700 ] .",
            "",
            "",
        ),
        (
            ':MastShape sh:sparql :Mast-arms-listed . :Mast-arms-listed sh:select "SELECT $this { $this <http://example.org/height> ?h FILTER (?h < 700) }" .',
            "",
            "",
        ),
        (":MastShape sh:closed true ; sh:ignoredProperties ( rdf:type ) .", "", "; ex:colour 1"),
    ],
)
def test_no_other_shape_in_the_file_is_passed_over(write, more, good, bad):
    def rules(height, rest):
        data = write("mast.ttl", f'{HEAD} ex:M a ex:Mast ; ex:height "{height}"^^xsd:unsignedInt {rest} .')
        return [f.rule for f in tccs_rdf.validate(data, models=write("masts.ttl", MASTS + more)).findings]

    assert len(rules(600, bad)) == len(rules(800, good)) + 1
    assert rules(600, bad)[-1] == "model-constraint"


def test_an_attribute_whose_package_is_not_given_is_named(shared):
    [finding] = (f for f in tccs_rdf.check_model(MODEL_SHAPES["eng"]) if f.rule == "not-read")
    assert finding.object == "eng.Balise.etcsPackets"


def test_the_shapes_that_are_written_of_given_shapes_hold_their_further_demands(write):
    shapes = tccs_rdf.model_shapes(write("masts.ttl", MASTS))
    data = tccs_rdf.lift(
        write("mast.json", '{"ocl.Mast": {"id": "M", "height": 8, "arms": [1, 0]}}'),
        models=write("masts.ttl", MASTS),
    )
    assert len(set(pyshacl.validate(data.graph, shacl_graph=shapes)[1].objects(None, SH.result))) == 1


def test_an_ontology_names_the_literals(write, tmp_path):
    labels = write(
        "skos.ttl",
        f'<{EX["1.4301"]}> <http://www.w3.org/2004/02/skos/core#hiddenLabel> "CCSTMS_stainless_1" .',
    )
    [file] = tccs_rdf.export_model(
        write("masts.ttl", MASTS), to="json", output=tmp_path / "out", ontology=labels
    )
    [enum] = json.loads(file.read_text(encoding="utf-8"))["enums"]
    assert enum["enumLiterals"][1] == {"intId": 1, "name": "stainless", "owl:sameAs": str(EX["1.4301"])}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "xsd:string",
            "xsd:duration",
            "ocl.Mast.plate: the model has no data type for <http://www.w3.org/2001/XMLSchema#duration>",
        ),
        ("sh:class era:LinearElement ;", "", "ocl.Mast.beside: its shape gives no type"),
        ("era:LinearElement", "era:Unheard", "there is no struct 'Unheard'"),
        ("ex:plate", "[ sh:inversePath ex:plate ]", "is no single property"),
        ("sh:path ex:plate ;", "", "is no single property"),
        ("sh:order 5", "sh:order 4", "has intId 4"),
        ("sh:order", "rdfs:label", "not a model"),
    ],
)
def test_shapes_that_give_no_model_are_refused(write, old, new, words):
    with pytest.raises(tccs_rdf.TccsError, match=re.escape(words)) as caught:
        load_model([write("masts.ttl", MASTS.replace(old, new))], "1.4.0")
    assert caught.value.file.endswith("masts.ttl")


def test_shapes_are_no_model_of_release_1_1_1(cli, write, tmp_path):
    done = cli("model", "xsd", write("masts.ttl", MASTS), "--target", "1.1.1", "-o", tmp_path / "out")
    assert (done.returncode, "a package of release 1.4.0" in done.stderr) == (2, True)


DOMAIN = {
    "domain": "OCL",
    "structs": [
        {
            "name": "Mast",
            "ontology": {"subClassOf": str(EX.Thing)},
            "attrs": [
                {"intId": 1, "name": "id", "dataType": "string", "key": "global"},
                {
                    "intId": 2,
                    "name": "steel",
                    "enumType": "Steels",
                    "label": "Steel",
                    "subsetName": ["A", "B"],
                },
                {
                    "intId": 3,
                    "name": "sag",
                    "dataType": "decimal",
                    "range": "0.00..1.55",
                    "formatNote": "In steps of 0.05.",
                },
                {
                    "intId": 4,
                    "name": "at",
                    "composition": "infra.TopologicalCoordinate",
                    "multiplicity": "0..1",
                },
            ],
        }
    ],
    "enums": [{"name": "Steels", "enumLiterals": [{"intId": 0, "name": "235", "owl:sameAs": str(EX.S235)}]}],
}


def test_the_newer_json_layout_is_read_with_its_concepts(write):
    model = write("kinds_OCL.json", json.dumps(DOMAIN))
    [finding] = tccs_rdf.check_model(model)
    assert (finding.rule, "container" in finding.message) == ("not-told", True)
    assert load_model([model], "1.4.0").structs["ocl.Mast"].by_name["sag"].info == "In steps of 0.05."
    data = write(
        "mast.xml",
        '<mast id="M" steel="235" sag="1.50"><at onLinearElement="T" offsetFromOrigin="2.5"/></mast>',
    )
    lifted = tccs_rdf.lift(data, models=model)
    values = {str(value) for value in lifted.graph.objects()}
    assert lifted.complete and {str(EX.S235), "1.5", "2.5"} <= values


def test_the_older_layout_keeps_its_own_concepts_as_in_release_0_1_0(write):
    older = {"prefix": "ocl"} | json.loads(json.dumps(DOMAIN).replace('"235"', '"s235"'))
    lifted = tccs_rdf.lift(
        write("mast.xml", '<mast id="M" steel="s235"/>'), models=write("ocl.json", json.dumps(older))
    )
    assert "https://w3id.org/tccs-rdf/concepts/ocl/Steels/s235" in set(map(str, lifted.graph.objects()))


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("d.json", '{"ocl.WarningArea": {"a": "x"}}'),
        ("d.xml", '<warningArea xmlns="https://erju.org/ocl" a="x"/>'),
    ],
)
def test_a_root_that_names_its_package_is_not_taken_for_a_built_in_struct_of_that_name(write, name, text):
    shape = ":WarningAreaShape sh:targetClass ex:WarningArea ; sh:property [ sh:path ex:a ; sh:order 1 ; sh:datatype xsd:string ; sh:maxCount 1 ] ."
    graph = tccs_rdf.lift(write(name, text), models=write("ocl.ttl", HEAD + shape)).graph
    assert [str(value) for value in graph.objects(None, EX.a)] == ["x"]


@pytest.mark.sampled(1)
@pytest.mark.parametrize("syntax", ["ttl", "json"])
@pytest.mark.parametrize(
    ("codes", "rules"), [([], ["missing-value"]), ([1, 2], []), ([1, 2, 3], ["too-many-values"])]
)
def test_a_set_of_values_is_counted_also_where_another_tool_wrote_it(write, syntax, codes, rules):
    shape = ":SignShape sh:targetClass ex:Sign ; sh:property [ sh:path ex:codes ; sh:order 1 ; sh:datatype xsd:integer ; sh:minCount 1 ; sh:maxCount 2 ] ."
    turtle = HEAD + "ex:s a ex:Sign ." + "".join(f"ex:s ex:codes {code} ." for code in codes)
    data = write(f"d.{syntax}", turtle if syntax == "ttl" else json.dumps({"ocl.Sign": {"codes": codes}}))
    assert [f.rule for f in tccs_rdf.validate(data, models=write("ocl.ttl", HEAD + shape)).findings] == rules
