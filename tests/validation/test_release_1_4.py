"""Validation for release 1.4.0: the engineering rules, and what the EU's validator demands besides."""

import re

import pytest
from rdflib import DCTERMS, RDF, XSD, BNode, Graph, Literal, Namespace, URIRef

import tccs_rdf
from tests.support.all_cases import BOUNDARIES, BREAKING
from tests.support.one_rule import alone_and_with_all_rules, run_only
from tests.support.paths import DEMO, FAULTY, FILL, ROOT
from tests.support.release_1_4 import ERA, THEIRS, as_others_write
from tests.support.release_1_4_cases import CASES, GEOMETRY
from tests.support.station import source_line

# A case may add or remove an object that the demo's table has a row for.
GAPS = {"missing-value", "part-missing", "speed-profile-missing"}


def rules_of(*inputs, **options):
    return [finding.rule for finding in tccs_rdf.validate(*inputs, **options).findings]


def test_the_filled_demo_conforms_and_the_demo_alone_has_only_gaps():
    assert rules_of(DEMO, target="1.4.0", fill=FILL) == []
    findings = tccs_rdf.validate(DEMO, target="1.4.0").findings
    assert {finding.rule for finding in findings} == {"missing-value"}
    assert {finding.object for finding in findings} == {
        gap.object for gap in tccs_rdf.gaps(DEMO, target="1.4.0")
    }


@pytest.mark.long
def test_each_fault_of_the_faulty_demo_is_one_finding_at_the_same_line():
    def places(**options):
        return [(f.rule, f.object, f.file, f.line) for f in tccs_rdf.validate(FAULTY, **options).findings]

    assert places(target="1.4.0", fill=FILL) == places()


# This release reports a missing ENG part as part-missing, which has a case of its own.
@pytest.mark.long
@pytest.mark.parametrize(
    "case", [c for c in BREAKING if c.rule != "eng-part-missing"], ids=lambda case: case.rule
)
def test_a_rules_case_is_found_once_at_its_line_and_after_a_trip_through_rdf(
    cli, station, tmp_path, case, monkeypatch
):
    run_only(case.rule, monkeypatch)
    folder = case.edit(station).save()
    [before] = [finding for finding in tccs_rdf.validate(folder).findings if finding.rule == case.rule]
    findings = tccs_rdf.validate(folder, target="1.4.0").findings
    [direct] = [finding for finding in findings if finding.rule == case.rule]
    assert (direct.object, direct.file, direct.line) == (before.object, before.file, before.line)
    cli("lift", folder, "--target", "1.4.0", "-o", tmp_path / "new.nt")
    [after] = [
        finding for finding in tccs_rdf.validate(tmp_path / "new.nt").findings if finding.rule == case.rule
    ]
    assert (after.object, case.words in after.message) == (case.key, True)
    assert tccs_rdf.diff(folder, tmp_path / "new.nt", target="1.1.1") == ()


@pytest.mark.long
@pytest.mark.parametrize("case", BOUNDARIES, ids=lambda case: case.rule)
def test_data_at_a_rules_limit_fails_only_where_the_eu_rejects_it(station, case):
    findings = tccs_rdf.validate(case.edit(station).save(), target="1.4.0").findings
    assert {f.rule for f in findings if "The EU's validator" not in f.message} - GAPS <= set(case.also)


@pytest.mark.sampled(10)
@pytest.mark.parametrize(("case", "is_alone"), alone_and_with_all_rules(CASES))
def test_a_fault_that_only_this_release_has_is_one_finding(station_1_4, case, is_alone, monkeypatch):
    rule, edit, words = case
    if is_alone:
        run_only(rule, monkeypatch)
    [finding] = tccs_rdf.validate(edit(station_1_4).save()).findings
    assert (finding.rule, words in finding.message) == (rule, True), finding.message
    assert not re.search("[{}]|https?:", finding.message)
    assert "<" in source_line(finding)


def test_every_rule_of_the_release_has_a_case():
    rules = Graph()
    for file in (ROOT / "releases" / "1.4.0" / "shapes" / "rules").glob("*.ttl"):
        rules.parse(file)
    names = {
        rule.split("/")[-1]
        for rule in rules.subjects(RDF.type, URIRef("https://w3id.org/tccs-rdf/terms/Rule"))
    }
    of_rdf, of_moves = (
        {"controller-unchecked", "dps-matrix-unchecked", "needs-iri", "packets-unchecked"},
        {"no-place", "value-not-held", "kept-value-stale"},
    )
    assert names - of_rdf - of_moves <= {rule for rule, _, _ in CASES}


def test_a_package_that_is_not_given_demands_nothing(station_1_4):
    assert (
        rules_of(
            station_1_4.remove("infra:S1.linearElementSpeedProfile").without("eng", "tp", "aps", "oc").save()
        )
        == []
    )


@pytest.mark.long
def test_a_value_that_a_fault_keeps_from_being_derived_is_no_second_finding(station):
    folder = (
        station.without("aps", "oc")
        .set("tp:AS_W1_L/endsAt", onLinearElement="S2")
        .set("tp:RB_A_N1/endsAt", onLinearElement="T9")
        .save()
    )
    assert rules_of(folder, target="1.4.0", fill=FILL) == ["path-step", "reference-target"]
    assert set(rules_of(folder, target="1.4.0", fill=FILL, ignore=["path-step", "reference-target"])) == {
        "missing-value"
    }


@pytest.mark.long
def test_the_html_report_draws_the_track_and_the_shacl_report_names_the_users_nodes(cli, station_1_4):
    folder = (
        station_1_4.set(f"{GEOMETRY}/verticalSegmentLine", elementGeometryPos=5)
        .set("tp:DPSG_W1", dependenciesType="equivalent")
        .save()
    )
    page = cli("validate", folder, "--format", "html").stdout
    assert '"group":"DPSG_W1"' in page
    assert '"spot":null' not in page
    report, graph = tccs_rdf.validate(folder).graph, tccs_rdf.lift(folder).graph
    assert all(
        (node, None, None) in graph
        for node in report.objects(None, URIRef("http://www.w3.org/ns/shacl#focusNode"))
    )


EX = Namespace(THEIRS)


@pytest.fixture
def theirs(station_1_4):
    graph = as_others_write(tccs_rdf.lift(station_1_4.save()).graph)
    assert (None, DCTERMS.identifier, None) not in graph
    return graph


def findings_on(graph):
    return [
        (f.rule, f.severity, f.object)
        for f in tccs_rdf.validate(graph).findings
        if f.rule not in ("dps-matrix-unchecked", "controller-unchecked")
    ]


def test_rdf_of_other_tools_has_no_false_alarm_but_a_warning_for_its_matrix(theirs):
    assert [(f.rule, f.severity, f.focus) for f in tccs_rdf.validate(theirs).findings] == [
        ("controller-unchecked", "info", str(EX.DPSG_D1)),
        ("controller-unchecked", "info", str(EX.DPSG_K1)),
        ("dps-matrix-unchecked", "warning", str(EX.DPSG_DS3)),
    ]


def test_a_dps_rule_finds_what_the_eus_shapes_accept(theirs):
    theirs.set((EX.DPSG_W1, ERA.dependenciesType, ERA["concepts/dependency-type/equivalent"]))
    theirs.set((theirs.value(EX.DPS_W2_L, ERA.linearElementSection), ERA.onElement, EX.T1E))
    theirs.add((EX.DPSG_DS3, ERA.switchableTracksideAssetsDependencies, Literal(2, datatype=XSD.unsignedInt)))
    theirs.add((EX.DPSG_K1, ERA.switchableTracksideAssetsDependencies, Literal(1, datatype=XSD.unsignedInt)))
    expected = {"dps-dependency-type", "dps-switch-legs", "dps-matrix-values", "dps-matrix-unexpected"}
    assert {rule for rule, _, _ in findings_on(theirs)} == expected | {"section-beyond-element"}


def test_an_empty_list_and_iris_that_end_alike_are_no_faults(theirs):
    theirs.add(
        (
            theirs.value(next(theirs.objects(None, ERA.platformEdges)), ERA.linearReference),
            ERA.hasSequence,
            RDF.nil,
        )
    )
    names = {EX.W1: URIRef("https://example.org/switch/7"), EX.T1: URIRef("https://example.org/element/7")}
    renamed = Graph()
    renamed += (tuple(names.get(term, term) for term in triple) for triple in theirs)
    assert findings_on(renamed) == []


def test_a_blank_configuration_and_unchecked_packets_do_not_pass(theirs):
    names = {next(theirs.objects(None, ERA.switchConfigurationData)): BNode()}
    edited = Graph()
    edited += (tuple(names.get(term, term) for term in triple) for triple in theirs)
    edited.add((EX.BG1_0, ERA.etcsPackets, BNode()))
    assert sorted(rule for rule, _, _ in findings_on(edited)) == ["needs-iri", "packets-unchecked"]
