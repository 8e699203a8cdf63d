"""An XML Schema as a model."""

import json
import re
import zipfile

import pytest
from lxml import etree

import tccs_rdf
from tccs_rdf.data.write.xml_writer import xml_document
from tests.support.instances import Instances
from tests.support.model import load_model
from tests.support.paths import BY_PUBLISHED_XSD

SCHEMA = """<?xml version="1.0"?>
<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:o="https://example.org/ocl" xmlns:i="https://erju.org/infra" targetNamespace="https://example.org/ocl" elementFormDefault="qualified">
  <import namespace="https://erju.org/infra" schemaLocation="http://127.0.0.1:9/infra.xsd"/>
  <simpleType name="Height"><restriction base="unsignedInt"><maxInclusive value="1500"/></restriction></simpleType>
  <complexType name="Mast">
    <annotation><documentation>Holds the wire.</documentation></annotation>
    <sequence>
      <element name="at" type="i:TopologicalCoordinate" minOccurs="0"/>
      <element name="arms" minOccurs="0"><complexType><sequence><element name="arm" maxOccurs="3"><complexType><attribute name="value" type="double"/></complexType></element></sequence></complexType></element>
    </sequence>
    <attribute name="id" type="string" use="required"/>
    <attribute name="height" type="o:Height" use="required"/>
    <attribute name="next" type="string"><annotation><documentation>Reference to o:Mast</documentation></annotation></attribute>
  </complexType>
  <element name="mast" type="o:Mast"/>
</schema>
"""
MAST = '<mast xmlns="https://example.org/ocl" id="M" height="800" next="M"><arms><arm value="2.5"/></arms></mast>'


def content(file):
    """Each element's path and each value, whatever the prefixes and the spelling of a number. Empty lists say nothing."""
    found = []
    for element in etree.parse(file).iter():
        path = [parent.tag for parent in (element, *element.iterancestors())]
        found += [(path, name, re.sub(r"^(\d+)\.0$", r"\1", value)) for name, value in element.attrib.items()]
    return sorted(found)


@pytest.mark.sampled(4)
@pytest.mark.parametrize("with_json", [False, True])
@pytest.mark.parametrize(
    "name", ["oi_oI", "oi_mapAreaRequest", "opp_physicalVehicle", "opp_restrictionEvent"]
)
def test_opp_and_oi_files_load_whole_with_their_schema(shared, tmp_path, name, with_json):
    release, prefix = shared / "ccstms-1.1.1", name.partition("_")[0]
    models = [
        release / "xsd" / f"{prefix}.xsd",
        *([release / "model" / f"{prefix}.json"] if with_json else []),
    ]
    lifted = tccs_rdf.lift(BY_PUBLISHED_XSD / f"{name}.xml", models=models)
    converted = tccs_rdf.convert(lifted.graph, to="xml", output=tmp_path, models=models)
    assert lifted.complete and converted.complete
    assert content(converted.files[0]) == content(BY_PUBLISHED_XSD / f"{name}.xml")
    etree.XMLSchema(file=models[0]).assertValid(etree.parse(converted.files[0]))


@pytest.mark.long
@pytest.mark.parametrize("prefix", ["opp", "oi"])
def test_a_random_instance_of_each_struct_of_a_published_schema_passes_it_and_loads_whole(
    shared, write, prefix
):
    xsd = shared / "ccstms-1.1.1" / "xsd" / f"{prefix}.xsd"
    model, schema = load_model([xsd]), etree.XMLSchema(file=xsd)
    structs = [struct for struct in model.packages[prefix].structs if not struct.union]
    files = [
        write(f"{s.name}.xml", xml_document(Instances(model, s.name, full=True).make(s.qualified), model))
        for s in structs
    ]
    assert [file.name for file in files if not schema.validate(etree.parse(file))] == []
    assert tccs_rdf.lift(*files, models=xsd).complete


@pytest.mark.parametrize(
    ("name", "code"), [("opp_restrictionEvent", 1), ("opp_physicalVehicle", 0), ("oi_oI", 1)]
)
def test_with_the_published_json_model_the_message_points_to_the_schema(shared, cli, name, code):
    model = shared / "ccstms-1.1.1" / "model" / f"{name.partition('_')[0]}.json"
    done = cli("lift", BY_PUBLISHED_XSD / f"{name}.xml", "--model", model)
    assert (done.returncode, "XSD, pass that with --model" in done.stderr) == (code, True)


@pytest.mark.long
def test_the_published_schemas_lift_scheibenberg_in_the_units_of_the_built_in_packages(shared):
    station, schemas = shared / "scheibenberg" / "xml", shared / "ccstms-1.1.1" / "xsd"
    assert set(tccs_rdf.lift(station, models=schemas).graph) == set(tccs_rdf.lift(station).graph)
    found = [
        {(f.rule, f.file, f.line) for f in tccs_rdf.validate(station, models=m).findings}
        for m in (schemas, ())
    ]
    assert found[0] == found[1]


def test_a_number_of_another_type_is_not_put_into_the_published_property(shared, write):
    text = (shared / "ccstms-1.1.1" / "xsd" / "infra.xsd").read_text(encoding="utf-8")
    schema = write("infra.xsd", text.replace('Element" type="xs:unsignedInt"', 'Element" type="xs:long"'))
    data = write("element.xml", '<linearElement id="T" lengthOfNetLinearElement="1500"/>')
    [term] = {p for p in tccs_rdf.lift(data, models=schema).graph.predicates() if "length" in p}
    assert term.startswith("https://w3id.org/tccs-rdf/")


def test_the_schemas_of_release_1_0_load(shared):
    assert "infra.TrackEdge" in load_model([shared / "ccstms-1.0" / "xsd"]).structs


def test_a_schema_says_what_it_cannot_tell_and_nothing_is_guessed(write):
    schema = write("ocl.xsd", SCHEMA)
    [finding] = tccs_rdf.check_model(schema)
    assert (finding.rule, finding.severity, finding.line) == ("not-told", "warning", 2)
    mast = load_model([schema]).structs["ocl.Mast"]
    assert (mast.info, mast.key, {(a.id, a.unit) for a in mast.attributes}) == (
        "Holds the wire.",
        None,
        {(None, None)},
    )
    assert [(a.name, a.type, a.min, a.max, a.range[1]) for a in mast.attributes] == [
        ("id", "string", 1, 1, None),
        ("height", "uint32", 1, 1, 1500),
        ("next", "ocl.Mast", 0, 1, None),
        ("at", "infra.TopologicalCoordinate", 0, 1, None),
        ("arms", "double", 0, 3, None),
    ]


@pytest.mark.long
def test_a_reference_is_unchecked_until_the_json_model_gives_the_key(write):
    schema = write("ocl.xsd", SCHEMA)
    attrs = [
        {"intId": 1, "name": "id", "dataType": "string", "key": "global"},
        {"name": "gone", "dataType": "string"},
    ]
    twin = write("ocl.json", json.dumps({"prefix": "ocl", "structs": [{"name": "Mast", "attrs": attrs}]}))

    def rules(target, *models):
        data = write("mast.xml", MAST.replace('next="M"', f'next="{target}"'))
        return [finding.rule for finding in tccs_rdf.validate(data, models=models).findings]

    assert rules("M", schema) == rules("N", schema) == ["reference-unchecked"]
    assert (rules("M", schema, twin), rules("N", schema, twin)) == ([], ["reference-target"])


@pytest.mark.parametrize(
    ("old", "new", "line", "severity", "words"),
    [
        (
            '<element name="mast"',
            '<include schemaLocation="more.xsd"/><element name="mast"',
            15,
            "violation",
            "xs:include",
        ),
        ('<attribute name="id"', '<anyAttribute/><attribute name="id"', 11, "violation", "xs:anyAttribute"),
        ('<element name="at"', '<any/><element name="at"', 8, "violation", "xs:any "),
        ('minOccurs="0"/>', 'maxOccurs="2"/>', 8, "violation", "needs a wrapper"),
        ("    <sequence>", '<sequence maxOccurs="2">', 7, "violation", "repeats"),
        ('"id" type="string"', '"id" type="duration"', 11, "violation", "no data type for xs:duration"),
        ('"id" type="string"', '"id" type="x:string"', 11, "violation", "is not declared"),
        ('"id" type="string"', '"id"', 11, "violation", "it has no type"),
        ('maxOccurs="3"', 'maxOccurs="few"', 9, "violation", "no multiplicity"),
        ("i:TopologicalCoordinate", "i:Spot", 8, "violation", "there is no struct 'infra.Spot'"),
        ("i:TopologicalCoordinate", "string", 8, "warning", "convert writes it as an attribute"),
        ("maxInclusive", "maxExclusive", 4, "warning", "xs:maxExclusive in xs:restriction is not checked"),
        (' elementFormDefault="qualified"', "", 8, "warning", "which this schema rejects"),
        (
            '"id" type="string"',
            '"id" form="qualified" type="string"',
            11,
            "warning",
            "which this schema rejects",
        ),
        (
            '<maxInclusive value="1500"/>',
            '<pattern value="0[0-9]+"/>',
            4,
            "warning",
            "only on a plain xs:string",
        ),
        ('<maxInclusive value="1500"/>', '<pattern value="(?i)a"/>', 4, "violation", "'(?i)a' is no pattern"),
        ('<maxInclusive value="1500"/>', r'<pattern value="\ba+?"/>', 4, "violation", "is no pattern"),
        ('"next" type="string"', '"next" default="M" type="string"', 13, "warning", "not applied"),
        (
            'type="o:Mast"/>',
            'type="o:Mast"><unique name="u"/></element>',
            15,
            "warning",
            "xs:unique is not checked",
        ),
    ],
)
def test_what_is_not_understood_is_named_at_its_line(write, old, new, line, severity, words):
    assert SCHEMA.count(old) == 1
    [finding] = (
        f for f in tccs_rdf.check_model(write("ocl.xsd", SCHEMA.replace(old, new))) if f.rule != "not-told"
    )
    assert (finding.line, finding.severity, words in finding.message) == (line, severity, True), (
        finding.message
    )


@pytest.mark.parametrize(
    ("place", "is_read"), [("ocl.xsd", True), ("../ocl.xsd", False), ("file:ocl.xsd", False)]
)
def test_an_import_is_followed_only_within_the_folder(tmp_path, place, is_read):
    user = f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:o="https://example.org/ocl" targetNamespace="urn:yard">
      <xs:import namespace="https://example.org/ocl" schemaLocation="{place}"/>
      <xs:complexType name="Yard"><xs:sequence><xs:element name="mast" type="o:Mast"/></xs:sequence></xs:complexType>
    </xs:schema>"""
    (tmp_path / "in").mkdir()
    for name, text in (("ocl.xsd", SCHEMA), ("in/ocl.xsd", SCHEMA), ("in/yard.xsd", user)):
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert (
        "unknown-type" not in {f.rule for f in tccs_rdf.check_model(tmp_path / "in" / "yard.xsd")}
    ) == is_read


def test_a_folder_or_zip_with_json_packages_is_read_for_those_alone(write, tmp_path):
    schema = write("ocl.xsd", SCHEMA)
    with zipfile.ZipFile(tmp_path / "schemas.zip", "w") as archive:
        archive.write(schema, schema.name)
    assert load_model([tmp_path]).given == load_model([tmp_path / "schemas.zip"]).given == ["ocl"]
    write("own.json", json.dumps({"prefix": "own", "structs": []}))
    assert load_model([tmp_path]).given == ["own"]


def test_data_as_a_model_is_refused(write):
    with pytest.raises(tccs_rdf.TccsError, match="root <mast> is no xs:schema"):
        tccs_rdf.check_model(write("mast.xml", MAST))


def depot(write, attribute, more=""):
    return write(
        "depot.xsd",
        f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:d="https://rail.example/schemas/depot"
          targetNamespace="https://rail.example/schemas/depot" elementFormDefault="qualified">{more}
          <xs:complexType name="Shed"><xs:sequence/>{attribute}</xs:complexType><xs:element name="shed" type="d:Shed"/>
        </xs:schema>""",
    )


def shed(write, code):
    return write("shed.xml", f'<shed xmlns="https://rail.example/schemas/depot" code="{code}"/>')


def restricted(base, *patterns):
    facets = "".join(f'<xs:pattern value="{pattern}"/>' for pattern in patterns)
    return f'<xs:restriction base="{base}">{facets}</xs:restriction>'


def verdicts(schema, data):
    """Whether lxml passes the file, and whether we do."""
    return etree.XMLSchema(file=schema).validate(etree.parse(data)), tccs_rdf.validate(
        data, models=schema
    ).conforms


@pytest.mark.long
@pytest.mark.parametrize(
    ("patterns", "of_base", "good", "bad"),
    [
        ([r"\p{Lu}{2,5}"], [], "MÜH", "Müh"),
        ([r"\i\c*"], [], "a-1", "1-a"),
        (["^A$"], [], "^A$", "A"),
        ([r"[^$]\^[$^]"], [], "a^$", "$^$"),
        ([r"\w+"], [], "a+ü", "a_b"),
        (["[a-z-[io]]+"], [], "abc", "aio"),
        (["a|b", "c"], [], "c", "ac"),
        ([""], [], "", "a"),
        (["[A-Z]+"], [".", ".."], "AB", "ABC"),
        (["[A-Z]+|x"], [".", ".."], "x", "ab"),
    ],
)
def test_a_pattern_means_what_xml_schema_says(write, tmp_path, patterns, of_base, good, bad):
    schema = depot(
        write,
        f'<xs:attribute name="code"><xs:simpleType>{restricted("d:Code", *patterns)}</xs:simpleType></xs:attribute>',
        f'<xs:simpleType name="Code">{restricted("xs:string", *of_base)}</xs:simpleType>',
    )
    [exported] = tccs_rdf.export_model(schema, to="xsd", output=tmp_path / "out")
    for model in (schema, exported):
        assert verdicts(model, shed(write, good)) == (True, True)
        # One restriction cannot hold the patterns of two types, so only our note in the export has them.
        assert verdicts(model, shed(write, bad)) == (bool(of_base) and model == exported, False)


def test_a_pattern_that_json_schema_lacks_is_left_out_with_a_warning(cli, write, tmp_path):
    pattern = restricted("xs:string", r"\i\c*")
    schema = depot(
        write, f'<xs:attribute name="code"><xs:simpleType>{pattern}</xs:simpleType></xs:attribute>'
    )
    done = cli("model", "json-schema", schema, "-o", tmp_path / "out")
    assert r"depot.Shed.code: JSON Schema cannot check the pattern \i\c*" in done.stderr
    assert '"pattern"' not in (tmp_path / "out" / "depot.json").read_text(encoding="utf-8")


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("declared", "code", "passes"),
    [
        ('type="xs:string" use="prohibited"', "A", False),
        ('type="xs:positiveInteger"', "3", True),
        ('type="xs:positiveInteger"', "0", False),
        ('type="xs:integer"', "-3", True),
        ('type="xs:hexBinary"', "0A", True),
        ('type="xs:hexBinary"', "0", False),
    ],
)
def test_an_attribute_is_judged_as_lxml_judges_it(write, declared, code, passes):
    assert verdicts(depot(write, f'<xs:attribute name="code" {declared}/>'), shed(write, code)) == (
        passes,
        passes,
    )


@pytest.mark.sampled(1)
@pytest.mark.parametrize("form", [None, "json", "xsd"])
def test_a_package_keeps_the_namespace_of_its_schema(write, tmp_path, form):
    schema = depot(write, '<xs:attribute name="code" type="xs:string"/>')
    models = tccs_rdf.export_model(schema, to=form, output=tmp_path / "model") if form else schema
    # Version 0.2.0 wrote the standard's namespace.
    earlier = write("earlier.xml", '<shed xmlns="https://erju.org/depot" code="A"/>')
    for data in (shed(write, "A"), earlier):
        converted = tccs_rdf.convert(data, to="xml", output=tmp_path / "out", models=models)
        assert converted.complete
        etree.XMLSchema(file=schema).assertValid(etree.parse(converted.files[0]))
