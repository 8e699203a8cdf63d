"""Each data type of the table is read, checked, written and exported. lxml is the judge of what is valid."""

import json

import jsonschema
import pytest
from lxml import etree
from rdflib import XSD, Literal

import tccs_rdf
from tccs_rdf.model.datatypes import DATA_TYPES

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:d="https://erju.org/depot"
    targetNamespace="https://erju.org/depot" elementFormDefault="qualified">
  <xs:complexType name="Shed"><xs:sequence/><xs:attribute name="roads" type="xs:%s" use="required"/></xs:complexType>
  <xs:element name="shed" type="d:Shed"/>
</xs:schema>"""
SHED = '<shed xmlns="https://erju.org/depot" roads="%s"/>'
# A value as a file may have it, its one spelling, and a text that is no value of the type.
CASES = {
    "boolean": ("1", "true", "yes"),
    "bytes": ("AAEC", "AAEC", "A"),
    "date": ("2024-02-29", "2024-02-29", "2025-02-29"),
    "decimal": ("+0.050", "0.05", "1,5"),
    "double": ("17", "17.0", "x"),
    "float": (".5", "0.5", "x"),
    "hexBinary": ("0a1F", "0A1F", "0A1"),
    "int8": ("-128", "-128", "128"),
    "int16": ("-32768", "-32768", "32768"),
    "int32": ("+007", "7", "2147483648"),
    "int64": ("-1", "-1", "1.5"),
    "integer": ("-" + "9" * 22, "-" + "9" * 22, "1.5"),
    "negativeInteger": ("-1", "-1", "0"),
    "nonNegativeInteger": ("0", "0", "-1"),
    "nonPositiveInteger": ("0", "0", "1"),
    "positiveInteger": ("3", "3", "0"),
    "string": ("17", "17", None),
    "timestamp": ("2026-03-01T24:00:00+00:00", "2026-03-02T00:00:00Z", "17"),
    "uint8": ("255", "255", "256"),
    "uint16": ("65535", "65535", "-1"),
    "uint32": ("4294967295", "4294967295", "4294967296"),
    "uint64": ("18446744073709551615", "18446744073709551615", "18446744073709551616"),
}


def model_with(write, name):
    attribute = {"intId": 1, "name": "roads", "dataType": name}
    package = {"prefix": "depot", "structs": [{"intId": 1, "name": "Shed", "attrs": [attribute]}]}
    return write("depot.json", json.dumps(package))


@pytest.fixture(scope="module")
def every_type(tmp_path_factory):
    """A package whose one struct has an attribute of each type."""
    folder = tmp_path_factory.mktemp("types")
    attributes = [{"intId": n, "name": name, "dataType": name} for n, name in enumerate(DATA_TYPES, 1)]
    package = {"prefix": "depot", "structs": [{"intId": 1, "name": "Shed", "attrs": attributes}]}
    (folder / "depot.json").write_text(json.dumps(package))
    for form in ("xsd", "json-schema", "proto"):
        tccs_rdf.export_model(folder / "depot.json", to=form, output=folder / form)
    return folder


def shed(column, only=None):
    texts = {name: case[column if only in (None, name) else 0] or case[0] for name, case in CASES.items()}
    return etree.Element("{https://erju.org/depot}shed", texts)


def test_a_value_of_each_type_is_lifted_and_converted_in_one_spelling(every_type, write, tmp_path):
    assert CASES.keys() == DATA_TYPES.keys()
    data, xsd = write("shed.xml", etree.tostring(shed(0))), every_type / "xsd" / "depot.xsd"
    etree.XMLSchema(file=xsd).assertValid(shed(0))
    graph = tccs_rdf.lift(data, models=xsd).graph
    lifted = {
        p.rpartition("#")[2]: (str(o), f"<{o.datatype or XSD.string}>")
        for _, p, o in graph
        if isinstance(o, Literal)
    }
    assert lifted == {name: (case[1], DATA_TYPES[name].rdf) for name, case in CASES.items()}
    converted = tccs_rdf.convert(data, to="json", output=tmp_path / "json", models=xsd)
    assert converted.complete
    schema = json.loads((every_type / "json-schema" / "depot.json").read_text())
    jsonschema.validate(json.loads(converted.files[0].read_text()), schema)
    assert tccs_rdf.validate(data, models=xsd).findings == ()


def test_what_lxml_refuses_is_a_violation_that_says_what_is_expected(every_type, write):
    wrong = {name for name, case in CASES.items() if case[2]}
    schema = etree.XMLSchema(file=every_type / "xsd" / "depot.xsd")
    assert {name for name in CASES if not schema.validate(shed(2, name))} == wrong
    report = tccs_rdf.validate(write("shed.xml", etree.tostring(shed(2))), models=every_type / "depot.json")
    assert sorted(
        finding.message.partition(";")[0].partition(": ")[2] for finding in report.findings
    ) == sorted(f"{name} must be {DATA_TYPES[name].expected}" for name in wrong)


def test_protocol_buffers_hold_as_text_what_they_would_cut_or_round(every_type):
    text = (every_type / "proto" / "depot.proto").read_text()
    assert all(
        f"optional string {name} =" in text for name in ("date", "decimal", "integer", "positiveInteger")
    )


@pytest.mark.parametrize("name", ["positiveInteger", "integer", "hexBinary", "date"])
def test_a_schema_that_others_wrote_may_use_the_type(write, name):
    lifted = tccs_rdf.lift(write("d.xml", SHED % CASES[name][0]), models=write("depot.xsd", SCHEMA % name))
    assert [(str(o), o.datatype) for o in lifted.graph.objects() if isinstance(o, Literal)] == [
        (CASES[name][1], XSD[name])
    ]


def test_json_has_no_default_for_a_type_without_zero(write):
    report = tccs_rdf.validate(
        write("d.json", '{"depot.Shed": {}}'), models=model_with(write, "positiveInteger")
    )
    assert [finding.rule for finding in report.findings] == ["missing-value"]


def test_an_unknown_type_is_an_error_that_names_the_known_ones(write):
    with pytest.raises(tccs_rdf.TccsError, match="no data type 'dat'; the nearest known name is 'date'"):
        tccs_rdf.model_shapes(model_with(write, "dat"))
    with pytest.raises(tccs_rdf.TccsError, match=r"no data type for xs:duration; it reads .*positiveInteger"):
        tccs_rdf.model_shapes(write("depot.xsd", SCHEMA % "duration"))
