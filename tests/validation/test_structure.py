"""Each kind of structural constraint, broken once."""

import json
from importlib.resources import files

import pytest
from rdflib import DCTERMS, RDF, SH, Graph, Literal, Namespace

import tccs_rdf
from tests.support import paths
from tests.support.paths import DEMO, ROOT
from tests.support.station import source_line
from tests.support.structure_cases import FAULTS
from tests.support.topbraid import joined, topbraid_report

ERA = Namespace("http://data.europa.eu/949/")
ID = Namespace(paths.ID)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(("edit", "rule", "key", "on_line"), FAULTS)
def test_one_fault_gives_one_finding_at_its_line(station, edit, rule, key, on_line):
    findings = tccs_rdf.validate(edit(station).save()).findings
    assert [(finding.rule, finding.object) for finding in findings] == [(rule, key)]
    assert on_line in source_line(findings[0])


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("edit", "rule"),
    [
        (lambda g: g.add((ID.P1, ERA.platformEdges, ID.AC1)), "member-class"),
        (lambda g: g.remove((ID["T2/verticalAlignments/@0"], RDF.rest, None)), "list-form"),
        (
            lambda g: g.set((ID["T2/verticalAlignments/@0"], RDF.rest, ID["T2/verticalAlignments/@0"])),
            "list-form",
        ),
        (lambda g: g.set((ID.W1, ERA.reversalTime, Literal(45))), "value-type"),
        (lambda g: g.remove((ID.AC1, DCTERMS.identifier, None)), "missing-value"),
    ],
)
def test_faults_that_only_rdf_can_have(edit, rule):
    graph = tccs_rdf.lift(DEMO).graph
    edit(graph)
    assert [finding.rule for finding in tccs_rdf.validate(graph).findings] == [rule]


@pytest.mark.long
def test_a_node_without_part_classes_does_not_escape_the_shapes():
    graph = Graph().add((ID.W9, RDF.type, ERA.Switch))
    assert "leftBranch is missing" in str(tccs_rdf.validate(graph).findings)
    assert [f.rule for f in tccs_rdf.validate(graph, shapes=ROOT / "shapes").findings] == ["part-unmarked"]


def test_a_users_package_is_checked_with_lines_in_json(write):
    attrs = [
        {"name": "id", "dataType": "string", "key": "global"},
        {"name": "code", "dataType": "string", "regex": "[A-Z]+"},
    ]
    model = write("x.json", json.dumps({"prefix": "x", "structs": [{"name": "Sign", "attrs": attrs}]}))
    data = write("sign.json", '{\n "id": "s",\n "code": "Ab"\n}')
    [finding] = tccs_rdf.validate(data, models=model).findings
    assert (finding.rule, finding.object, finding.line) == ("value-pattern", "s", 3)


def test_a_tp_file_without_its_infra_file_gets_one_message():
    [finding] = tccs_rdf.validate(DEMO / "tp.xml").findings
    assert (finding.rule, "Pass the INFRA file" in finding.message) == ("missing-package", True)


def test_the_demo_conforms(cli):
    done = cli("validate", DEMO, "--format", "json")
    assert (done.returncode, json.loads(done.stdout)) == (
        0,
        {"conforms": True, "findings": [], "unchecked": []},
    )


@pytest.mark.long
def test_the_shapes_pass_shacls_own_meta_validation(tmp_path):
    """pySHACL ships the W3C's shapes for shapes. The one bad shape shows that TopBraid does run them."""
    (bad := tmp_path / "bad.ttl").write_text(f'<urn:bad> <{SH.path}> <urn:p> ; <{SH.minCount}> "x" .')
    shapes = joined([*sorted((ROOT / "shapes").rglob("*.ttl")), bad], tmp_path / "shapes.ttl")
    report = topbraid_report(shapes, files("pyshacl") / "assets" / "shacl-shacl.ttl")
    assert list(map(str, report.objects(None, SH.focusNode))) == ["urn:bad"]


def test_the_shacl_report_has_a_result_for_each_finding(cli, station):
    done = cli("validate", station.set("infra:BG1", nid_c=1024, nid_d=1).save(), "--format", "ttl")
    report = Graph().parse(data=done.stdout)
    assert done.returncode == 1
    assert [report.value(result, SH.focusNode) for result in report.objects(None, SH.result)] == [
        ID.BG1,
        ID.BG1,
    ]
    assert SH.MaxInclusiveConstraintComponent in report.objects(None, SH.sourceConstraintComponent)


@pytest.mark.parametrize(("version", "rules"), [(1, []), (2, ["duplicate-key"])])
def test_a_copy_is_its_original_unless_it_differs(station, version, rules):
    original = f'<controller id="CTL_MID" rastaId="102" eulynxBaseline="4.1" version="{version}"/>'
    findings = tccs_rdf.validate(
        station.add("tp:Erlenau", f"<controllers>{original}</controllers>").save()
    ).findings
    assert [finding.rule for finding in findings] == rules


def test_a_position_that_fits_two_files_is_ambiguous(station, write):
    station.set("tp:DPS_W1_L/linearElementSection", onElement="/1/1[#0]/3[#0]").save()
    elements = [{"id": "elsewhere", "lengthOfNetLinearElement": 1}]
    area = {"id": "other", "versionTimestamp": "2026-01-01T00:00:00Z", "linearElements": elements}
    findings = tccs_rdf.validate(
        station.folder, write("other.json", json.dumps({"topoAreas": [area]}))
    ).findings
    assert [finding.rule for finding in findings] == ["ambiguous-reference"]


def test_a_key_of_spaces_that_xpath_takes_for_none_is_empty():
    graph = tccs_rdf.lift(DEMO).graph
    graph.set(
        (
            graph.value(None, DCTERMS.identifier, Literal("SL2")),
            DCTERMS.identifier,
            Literal("".join(filter(str.isspace, map(chr, range(0x10000))))),
        )
    )
    assert "empty-key" in {finding.rule for finding in tccs_rdf.validate(graph).findings}
