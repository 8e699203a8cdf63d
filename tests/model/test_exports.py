"""The model as JSON, XSD, JSON Schema and protobuf. lxml, jsonschema and protoc are the judges."""

import copy
import json

import pytest
from google.protobuf import descriptor_pool, json_format, message_factory
from google.protobuf.descriptor_pb2 import FieldDescriptorProto, FileDescriptorSet

import tccs_rdf
from tccs_rdf.data.write.xml_writer import xml_document
from tests.support.eu_shapes import MODEL_SHAPES
from tests.support.instances import ValidInstances
from tests.support.model import facts, load_model
from tests.support.paths import DEMO, FILL
from tests.support.schemas import compiled, validator_of

TARGETS = ("1.1.1", "1.4.0")
MODELS = {target: load_model(target=target) for target in TARGETS}
# Every feature of the meta-model, in the forms that the built-in packages do not have.
ODD = {
    "prefix": "odd",
    "release": "1.1.1",
    "intId": 90,
    "containerStruct": "Yard",
    "info": 'Ends a comment */ --> ]]> <b> & "more"\nmessage X {}',
    "enums": [
        {
            "intId": 1,
            "name": "Code",
            "enumLiterals": [
                {"intId": 3, "name": "5-8-a", "info": "The first."},
                {"intId": 4, "name": "5.8.A"},
                {"intId": 5, "name": "unspecified"},
            ],
        }
    ],
    "structs": [
        {
            "intId": 1,
            "name": "Yard",
            "attrs": [{"intId": 1, "name": "masts", "composition": "Mast", "multiplicity": "*"}],
        },
        {
            "intId": 2,
            "name": "Mast",
            "attrs": [
                {"intId": 1, "name": "id", "dataType": "string", "key": "global"},
                {
                    "intId": 2,
                    "name": "nid_c",
                    "dataType": "uint8",
                    "range": "0.5..300",
                    "unit": "m",
                    "exp": -2,
                },
                {"intId": 3, "name": "nidC", "dataType": "float", "multiplicity": "0..1"},
                {
                    "intId": 4,
                    "name": "option",
                    "dataType": "decimal",
                    "range": "*..1.55",
                    "multiplicity": "0..1",
                },
                {
                    "intId": 5,
                    "name": "tag",
                    "dataType": "string",
                    "regex": "^[A-Z]\\d+$",
                    "multiplicity": "0..1",
                },
                {
                    "intId": 6,
                    "name": "note",
                    "dataType": "string",
                    "regex": "(?!x)\\w+?",
                    "multiplicity": "0..1",
                },
                {"intId": 7, "name": "next", "reference": "Mast", "multiplicity": "0..1"},
                {"intId": 8, "name": "codes", "enumType": "Code", "multiplicity": "0..2"},
                {"intId": 9, "name": "masts", "composition": "Mast", "multiplicity": "*"},
                {"intId": 10, "name": "foot", "composition": "Foot", "multiplicity": "0..1"},
            ],
        },
        {
            "intId": 3,
            "name": "Foot",
            "union": True,
            "attrs": [
                {"intId": 1, "name": "choice", "composition": "infra.TopologicalCoordinate"},
                {"intId": 2, "name": "depths", "dataType": "int16", "multiplicity": "1..*"},
            ],
        },
    ],
}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """By form and target, the folder of the built-in packages."""
    folders = {}
    for form in ("json", "xsd", "json-schema", "proto"):
        for target in TARGETS:
            folders[form, target] = tmp_path_factory.mktemp("model")
            tccs_rdf.export_model(to=form, output=folders[form, target], target=target)
    return folders


@pytest.fixture(scope="module")
def faults_in(exported):
    validators = {}

    def faults_in(file, target):
        prefix, form = file.name.partition(".")[0], "xsd" if file.suffix == ".xml" else "json-schema"
        if (prefix, form, target) not in validators:
            validators[prefix, form, target] = validator_of(exported[form, target], prefix, form)
        return validators[prefix, form, target](file)

    return faults_in


@pytest.mark.sampled(1)
@pytest.mark.parametrize("syntax", ["xml", "json"])
@pytest.mark.parametrize("target", TARGETS)
def test_the_converted_demo_passes(faults_in, tmp_path, target, syntax):
    files = tccs_rdf.convert(
        DEMO, to=syntax, output=tmp_path, target=target, fill=FILL if target == "1.4.0" else ()
    ).files
    assert {file.name: faults_in(file, target) for file in files} == {
        f"{prefix}.{syntax}": [] for prefix in ("infra", "eng", "tp", "map", "aps", "oc")
    }


@pytest.mark.long
@pytest.mark.parametrize(
    ("target", "prefix"),
    [
        (target, p)
        for target in TARGETS
        for p in MODELS[target].packages
        if MODELS[target].packages[p].structs
    ],
)
def test_a_random_instance_of_each_struct_passes(faults_in, write, tmp_path, target, prefix):
    model = MODELS[target]
    for struct in model.packages[prefix].structs:
        root = ValidInstances(model, struct.qualified, full=model.is_container(struct)).whole(
            struct.qualified
        )
        source = write("in.xml", xml_document(root, model, None if target == "1.1.1" else target))
        for syntax in ("xml", "json"):
            [file] = tccs_rdf.convert(
                source, to=syntax, output=tmp_path / struct.name / syntax, target=target
            ).files
            assert faults_in(file, target) == [], struct.qualified


# The kind of fault, its file, how to make it in XML, and what lxml says.
XML_FAULTS = [
    ("missing value", "infra", lambda s: s.set("infra:W1", leftBranch=None), "is required but missing"),
    ("missing list", "tp", lambda s: s.remove("tp:DPSG_W1/driveProtectionSections"), "Expected is"),
    (
        "too few items",
        "map",
        lambda s: [s.remove("map:T1/coordinate") for _ in s.find("map:T1/coordinates")[1:]],
        "Missing child",
    ),
    ("too many values", "tp", lambda s: s.repeat("tp:DPSG_W1/protectedInfraElements"), "not expected"),
    ("unknown attribute", "infra", lambda s: s.set("infra:W1", colour="red"), "is not allowed"),
    ("type", "infra", lambda s: s.set("infra:T1", lengthOfNetLinearElement="12,5"), "not a valid value"),
    ("range", "eng", lambda s: s.set("eng:BG1_0", n_pig=8), "maxInclusive"),
    ("literal", "tp", lambda s: s.set("tp:DPSG_W1", dependenciesType="some"), "enumeration"),
    ("union of two", "tp", lambda s: s.repeat("tp:DPSG_W1/protectedInfraElements/switch"), "not expected"),
    ("union of none", "tp", lambda s: s.remove("tp:DPSG_W1/protectedInfraElements/switch"), "Missing child"),
    ("empty key", "infra", lambda s: s.repeat("infra:W1", id=""), "minLength"),
    ("repeated key", "infra", lambda s: s.repeat("infra:W1"), "Duplicate key"),
    ("key of another class", "infra", lambda s: s.repeat("infra:W1", id="T1"), "Duplicate key"),
    ("dangling reference", "infra", lambda s: s.set("infra:W1", leftBranch="nothing"), "No match found"),
    ("reference to another class", "infra", lambda s: s.set("infra:W1", leftBranch="T1"), "No match found"),
]


@pytest.mark.parametrize(
    ("prefix", "edit", "words"), [pytest.param(*rest, id=kind) for kind, *rest in XML_FAULTS]
)
def test_a_fault_of_each_kind_fails_the_xsd(faults_in, station, prefix, edit, words):
    assert faults_in(station.save() / f"{prefix}.xml", "1.1.1") == []
    edit(station)
    assert words in " ".join(faults_in(station.save() / f"{prefix}.xml", "1.1.1"))


BALISE = {
    "id": "B",
    "fixed": True,
    "m_dup": "noDuplicates",
    "m_mcount": 1,
    "n_pig": 0,
    "verticallyOriented": True,
    "standardSize": True,
    "telegram": "AAEC",
    **dict.fromkeys(("telegramChecksum", "sleeperFastening", "baliseMountingSystem", "designType"), ""),
}


def with_packet(content):
    return {"etcsPackets": [{"nid": 5, "packet": content}]}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"designType": None}, "is a required property"),
        ({"colour": "red"}, "Additional properties"),
        ({"n_pig": "0"}, "not of type 'integer'"),
        ({"n_pig": 0.5}, "not of type 'integer'"),
        ({"n_pig": [0, 1]}, "not of type 'integer'"),
        ({"n_pig": 8}, "greater than the maximum"),
        ({"m_dup": "some"}, "is not one of"),
        ({"telegram": "no Base64"}, "does not match"),
        ({"id": ""}, "should be non-empty"),
        (with_packet({}), "not valid under any"),
        (with_packet({"packet_254": {}, "packet_255": {}}), "valid under each of"),
        (with_packet({"packet_5": {"links": []}}), "should be non-empty"),
        (with_packet({"packet_49": {"countryBalises": [{"nid_bg": 1}] * 32}}), "is too long"),
    ],
)
def test_a_fault_of_each_kind_fails_the_json_schema(faults_in, write, change, words):
    def faults(balise):
        stated = {name: value for name, value in balise.items() if value is not None}
        return faults_in(write("eng.json", json.dumps({"eng.Balise": stated})), "1.1.1")

    assert faults(BALISE | with_packet({"packet_255": {}})) == []
    [fault] = faults(BALISE | change)
    assert words in fault


def test_a_json_root_is_the_container_or_single_objects_and_never_both(write, tmp_path):
    package = copy.deepcopy(ODD)
    package["structs"][0]["attrs"][0]["multiplicity"] = "1..*"
    tccs_rdf.export_model(write("odd.json", json.dumps(package)), to="json-schema", output=tmp_path / "out")
    faults_in, mast = validator_of(tmp_path / "out", "odd", "json-schema"), {"id": "A", "nid_c": 1}
    roots = [{"masts": [mast]}, {"odd.Mast": mast}, {"masts": [mast], "odd.Mast": mast}, {}, {"mast": mast}]
    assert [not faults_in(write("data.json", json.dumps(root))) for root in roots] == [
        True,
        True,
        False,
        False,
        False,
    ]


@pytest.mark.long
def test_a_file_of_the_other_release_and_a_wrong_pattern_fail(faults_in, station_1_4, tmp_path):
    station_1_4.set("eng:BG1_0", telegram="0101")
    for syntax in ("xml", "json"):
        tccs_rdf.convert(station_1_4.save(), to=syntax, output=tmp_path / syntax)
        [fault] = faults_in(tmp_path / syntax / f"eng.{syntax}", "1.4.0")
        assert "[01]{341}" in fault
        assert faults_in(tmp_path / syntax / f"aps.{syntax}", "1.1.1")


@pytest.mark.long
def test_scheibenberg_differs_from_the_published_verdict_only_in_mandatory_lists(shared, faults_in, tmp_path):
    faults = []
    for file in tccs_rdf.convert(shared / "scheibenberg" / "xml", to="xml", output=tmp_path).files:
        assert validator_of(shared / "ccstms-1.1.1" / "xsd", file.stem, "xsd")(file) == []
        faults += faults_in(file, "1.1.1")
    # The station lacks `curves` and `cants` in ten geometries, of which lxml names the first, and one `stopLocations`.
    expected = [fault.partition("Expected is")[2].rpartition("}")[2].strip(" ).") for fault in faults]
    assert sorted(expected) == ["curves"] * 10 + ["stopLocations"]


@pytest.mark.parametrize("target", TARGETS)
def test_protoc_compiles_each_part_with_its_int_id(exported, target):
    model, parts = MODELS[target], compiled(exported["proto", target])
    for name, struct in model.structs.items():
        fields = parts[name].field
        assert {(f.json_name, f.number, f.label == f.LABEL_REPEATED) for f in fields} == {
            (a.name, a.id, a.many) for a in struct.attributes
        }
        assert struct.union == any(f.HasField("oneof_index") and not f.proto3_optional for f in fields)
    for name, enum in model.enums.items():
        assert {v.number for v in parts[name].value} - {0} == {item.id for item in enum.literals} - {0}
    [length] = (field for field in parts["infra.LinearElement"].field if field.name.startswith("length"))
    assert length.type == (
        FieldDescriptorProto.TYPE_UINT32 if target == "1.1.1" else FieldDescriptorProto.TYPE_DOUBLE
    )


def test_descriptions_units_and_ranges_are_in_each_form(exported):
    for form, ending in (("xsd", "xsd"), ("json-schema", "json"), ("proto", "proto")):
        text = (exported[form, "1.1.1"] / f"ss026.{ending}").read_text(encoding="utf-8")
        assert all(words in text for words in ("The highest current.", "In steps of 10 A.", "1023"))


@pytest.mark.parametrize("form", ["json", "xsd"])
@pytest.mark.parametrize("target", TARGETS)
def test_the_model_comes_back_whole(exported, target, form):
    model, back = MODELS[target], load_model([exported[form, target]], target)
    assert sorted(back.given) == sorted(model.packages)
    assert facts(back, model.packages) == facts(model, model.packages)


@pytest.mark.long
@pytest.mark.parametrize("form", ["json", "xsd"])
@pytest.mark.parametrize("target", TARGETS)
def test_an_exported_model_lifts_and_judges_as_the_built_in_one(exported, demo_1_4, target, form):
    data, models = DEMO if target == "1.1.1" else demo_1_4, exported[form, target]
    assert set(tccs_rdf.lift(data, models=models).graph) == set(tccs_rdf.lift(data).graph)
    assert tccs_rdf.validate(data, models=models).findings == ()


@pytest.mark.long
def test_a_users_package_with_odd_names_is_written_in_each_form(cli, write, tmp_path):
    source = write("odd.json", json.dumps(ODD))
    runs = {
        form: cli("model", form, source, "-o", tmp_path / form)
        for form in ("json", "xsd", "json-schema", "proto")
    }
    assert "cannot check the pattern (?!x)" in runs["xsd"].stderr
    assert sorted(file.name for file in (tmp_path / "xsd").iterdir()) == ["infra.xsd", "odd.xsd"]
    assert [file.name for file in (tmp_path / "json").iterdir()] == ["odd.json"]
    original = facts(load_model([source]), ["odd"])
    assert facts(load_model([tmp_path / "json"]), ["odd"]) == original
    # XML Schema refuses a bound that is no value of the type.
    assert facts(load_model([tmp_path / "xsd" / "odd.xsd"]), ["odd"]) == original | {
        ("odd.Mast.nid_c", "range"): (1, 255)
    }
    assert [value.number for value in compiled(tmp_path / "proto")["odd.Code"].value] == [0, 3, 4, 5]
    inner = {"id": "B", "nid_c": 255, "foot": {"depths": [-1, 2]}}
    mast = {"id": "A", "nid_c": 1, "tag": "M1", "next": "B", "codes": ["5-8-a"], "masts": [inner]}
    for change, passes in (
        ({}, True),
        ({"tag": "1"}, False),
        ({"nid_c": 0}, False),
        ({"option": 1.6}, False),
    ):
        data = write("yard.json", json.dumps({"masts": [mast | change]}))
        for syntax, form in (("xml", "xsd"), ("json", "json-schema")):
            [file] = tccs_rdf.convert(data, to=syntax, output=tmp_path / "data" / syntax, models=source).files
            assert (validator_of(tmp_path / form, "odd", form)(file) == []) == passes


@pytest.mark.parametrize(
    ("number", "words"), [(None, "has no intId"), (0, "does not allow"), (19_000, "does not allow")]
)
def test_protobuf_makes_up_no_field_number(cli, write, tmp_path, number, words):
    package = copy.deepcopy(ODD)
    attribute = package["structs"][0]["attrs"][0]
    attribute.pop("intId") if number is None else attribute.update(intId=number)
    done = cli("model", "proto", write("odd.json", json.dumps(package)), "-o", tmp_path / "out")
    assert (done.returncode, (tmp_path / "out").exists()) == (2, False)
    assert (
        f"odd.json:1: odd.Yard.masts {words.replace('does', f'has intId {number}, which protobuf does')}"
        in done.stderr
    )


def test_a_union_without_alternatives_allows_nothing_in_a_json_schema(write, tmp_path):
    model = write("u.json", '{"prefix": "u", "structs": [{"name": "Empty", "union": true}]}')
    tccs_rdf.export_model(model, to="json-schema", output=tmp_path / "out")
    assert validator_of(tmp_path / "out", "u", "json-schema")(write("data.json", '{"u.Empty": {}}'))


def test_no_model_schema_or_data_is_overwritten_by_another_kind(cli, tmp_path):
    assert cli("model", "json", "-o", tmp_path).returncode == 0
    assert cli("model", "json", "-o", tmp_path).returncode == 0
    assert "would be lost" in cli("model", "json-schema", "-o", tmp_path).stderr
    assert "also an input" in cli("model", "json", tmp_path / "tp.json", "-o", tmp_path).stderr
    (tmp_path / "map.json").write_text('{"prefix": "map" /* by hand */}', encoding="utf-8")
    assert "would be lost" in cli("model", "json", "-o", tmp_path).stderr
    tccs_rdf.convert(DEMO, to="json", output=tmp_path / "data")
    assert "would be lost" in cli("model", "json", "-o", tmp_path / "data").stderr


@pytest.mark.long
def test_the_eus_shapes_are_written_in_each_form(shared, tmp_path):
    for form in ("json", "xsd", "json-schema", "proto"):
        tccs_rdf.export_model(*MODEL_SHAPES.values(), to=form, output=tmp_path / form)
    model = load_model(list(MODEL_SHAPES.values()), "1.4.0")
    for form in ("json", "xsd"):
        assert facts(load_model([tmp_path / form], "1.4.0"), MODEL_SHAPES) == facts(model, MODEL_SHAPES)
    assert {name for name in model.structs if name.partition(".")[0] in MODEL_SHAPES} <= set(
        compiled(tmp_path / "proto")
    )
    for prefix in MODEL_SHAPES:
        for form in ("xsd", "json-schema"):
            assert validator_of(tmp_path / form, prefix, form)


@pytest.mark.long
def test_the_published_packages_are_written_in_each_form(shared, tmp_path):
    for form in ("xsd", "json-schema", "proto"):
        tccs_rdf.export_model(shared / "ccstms-1.1.1" / "model", to=form, output=tmp_path / form)
    assert "opp.RestrictionEvent" in compiled(tmp_path / "proto")
    for prefix in ("opp", "oi"):
        for form in ("xsd", "json-schema"):
            assert validator_of(tmp_path / form, prefix, form)


def test_the_proto_file_says_that_our_json_is_not_protobufs_and_that_is_true(exported, tmp_path):
    folder, pool = exported["proto", "1.1.1"], descriptor_pool.DescriptorPool()
    assert "are not in protobuf's JSON form" in (folder / "tp.proto").read_text(encoding="utf-8")
    compiled(folder)
    for file in FileDescriptorSet.FromString((folder / "all.pb").read_bytes()).file:
        pool.Add(file)
    group = message_factory.GetMessageClass(
        pool.FindMessageTypeByName("ccstms.tp.DriveProtectionSectionGroup")
    )
    with pytest.raises(json_format.ParseError, match="Invalid enum value exclusive"):
        json_format.Parse('{"dependenciesType": "exclusive"}', group())


def test_a_key_that_shapes_give_no_number_gets_a_free_one_with_a_warning(cli, write, tmp_path):
    shapes = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <http://example.org/> .
    <http://example.org/works#ClosureShape> sh:targetClass ex:Closure ; sh:nodeKind sh:IRI ; sh:property
        [ sh:path ex:a ; sh:order 1 ; sh:class ex:Closure ], [ sh:path ex:b ; sh:order 101 ; sh:class ex:Closure ] ."""
    done = cli("model", "proto", write("works.ttl", shapes), "-o", tmp_path / "out")
    assert "works.Closure.id has no number in the shapes, so it gets 102" in done.stderr
    fields = compiled(tmp_path / "out")["works.Closure"].field
    assert {field.name: field.number for field in fields} == {"id": 102, "a": 1, "b": 101}
