import json
import re
from collections import Counter

import pytest
from lxml import etree
from rdflib import RDF, Graph, URIRef

import tccs_rdf
from tccs_rdf.report.rule_examples import examples
from tests.support.all_cases import BOUNDARIES, BREAKING
from tests.support.one_rule import alone_and_with_all_rules, run_only
from tests.support.paths import DEMO, FAULTY, ROOT
from tests.support.station import source_line


@pytest.fixture
def checked(case, is_alone, station, monkeypatch):
    """The findings on the edited demo, and the other rules that should have findings."""
    if is_alone:
        run_only(case.rule, monkeypatch)
    findings = tccs_rdf.validate(case.edit(station).save()).findings
    return findings, set() if is_alone else set(case.also)


@pytest.mark.parametrize(("case", "is_alone"), alone_and_with_all_rules(BREAKING))
def test_a_fault_gives_one_finding_of_its_rule(checked, case, is_alone):
    findings, others = checked
    assert {finding.rule for finding in findings} == {case.rule, *others}
    [finding] = [finding for finding in findings if finding.rule == case.rule]
    assert finding.object == case.key
    assert case.words in re.sub(r' \(\w+="[^)]*\)', "", finding.message)
    assert not re.search("[{}]|https?:", finding.message)
    assert "<" in source_line(finding)
    # The case that runs alone is the one that users see as the rule's example.
    assert not is_alone or finding.message == examples()[case.rule]["finding"], "run 'make generated'"


@pytest.mark.sampled(8)
@pytest.mark.parametrize(("case", "is_alone"), alone_and_with_all_rules(BOUNDARIES))
def test_data_at_the_limit_passes(checked):
    findings, others = checked
    assert {finding.rule for finding in findings} == others


def test_every_shipped_rule_has_a_failing_and_a_boundary_case():
    kind = URIRef("https://w3id.org/tccs-rdf/terms/Rule")
    files = (ROOT / "shapes" / "rules").glob("*.ttl")
    shipped = {rule.split("/")[-1] for file in files for rule in Graph().parse(file).subjects(RDF.type, kind)}
    assert shipped == {case.rule for case in BREAKING} == {case.rule for case in BOUNDARIES}


def test_the_faulty_demo_has_the_mistakes_that_its_readme_lists():
    listed = re.findall(r"\| `(\w+\.xml)` \|.*\| `([a-z-]+)` \|", (FAULTY.parent / "README.md").read_text())
    found = [
        (finding.file[len(str(FAULTY)) + 1 :], finding.rule) for finding in tccs_rdf.validate(FAULTY).findings
    ]
    assert sorted(found) == sorted(listed)


@pytest.mark.long
def test_scheibenberg_has_the_faults_counted_from_its_xml(shared):
    findings = tccs_rdf.validate(shared / "scheibenberg" / "xml").findings
    on_line = {
        "allocation-symmetry": (6, "<dependency "),
        "section-start-past-end": (12, 'startOffsetFromOrigin="1000"'),
        "coordinate-beyond-element": (1, 'offsetFromOrigin="10265380"'),
        "geometry-beyond-element": (502, "elementGeometryPos"),
        "missing-value": (21, "<"),
        "key-characters": (42, "##"),
        "unsorted-list": (8, "<"),
        "path-step": (6, "<include"),
        "path-repeats-end": (12, "<hasSequenceItem"),
        "profile-incomplete": (9, "<"),
        "allocation-empty": (4, "<allocationSection "),
        "map-epsg": (1, 'epsg="25833"'),
        "map-extent": (11, "<linearElementProjection "),
        "map-area": (1, "areaId"),
        "value-impossible": (130, "appliedCant"),
        "fouling-point-blade": (12, "<foulingPoint "),
        "buffer-stop-mid-track": (2, "<bufferStop "),
        "position-repeated": (3, "<cantPoint "),
        "transition-unfinished": (1, "blossCurve"),
        "tvp-detectors": (1, 'name="42WW7"'),
        "tvp-gap": (8, "<tvp "),
        # No section names LE_W7_W6 or LE_42W9_42W10, nor reaches a switch at their ends.
        "tvp-missing": (4, "pointLeft"),
        "controller-id-repeated": (1, 'rastaId="201"'),
        "off-its-track": (1, "<trainDetector ref"),
        "looks-like-millimetres": (1, "<geometryArea "),
    }
    assert Counter(finding.rule for finding in findings) == {
        rule: count for rule, (count, _) in on_line.items()
    }
    assert all(on_line[finding.rule][1] in source_line(finding) for finding in findings)


@pytest.mark.long
def test_the_text_report_keeps_rare_faults_in_sight(cli, shared):
    text = cli("validate", shared / "scheibenberg" / "xml").stdout
    assert text.index("allocation-symmetry") < text.index("and 500 more with this cause")
    assert "look like millimetres" in text
    # The map's positions, the cants, and the 502 geometry positions with the note on them.
    assert re.findall(r"(\d+) findings have one likely cause", text) == ["11", "130", "503"]
    assert len(text.splitlines()) < 250


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("level", "code"), [("violation", 0), ("warning", 1), ("never", 0)])
def test_fail_on_sets_the_exit_code_and_the_junit_failures(cli, station, level, code):
    done = cli(
        "validate", station.set("eng:SL2", id="<SL#2>").save(), "--fail-on", level, "--format", "junit"
    )
    assert done.returncode == code
    assert len(etree.fromstring(done.stdout.encode()).findall(".//testcase/failure")) == code


def test_ignore_drops_a_rule_and_refuses_an_unknown_one(cli, station):
    folder = station.set("infra:BG2", nid_bg=101).save()
    assert cli("validate", folder, "--ignore", "balise-identity").returncode == 0
    done = cli("validate", folder, "--ignore", "balise-identiy")
    assert (done.returncode, "'balise-identity'" in done.stderr) == (2, True)


def test_ignoring_a_cause_does_not_hide_its_effect(station):
    folder = station.set("infra:W1", reversalTime=None, reversalTme=4).save()
    assert [f.rule for f in tccs_rdf.validate(folder, ignore="unknown-attribute").findings] == [
        "missing-value"
    ]


def test_also_shapes_adds_to_the_built_in_rules(cli, write):
    shapes = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix era: <http://data.europa.eu/949/> .
        <urn:x:NamedDerailer> sh:targetClass era:Derailer ; sh:property [ sh:path era:name ; sh:minCount 1 ] ."""
    report = json.loads(
        cli("validate", FAULTY, "--also-shapes", write("s.ttl", shapes), "--format", "json").stdout
    )
    assert {"named-derailer-name", "value-range"} <= {finding["rule"] for finding in report["findings"]}


def test_files_that_would_check_nothing_are_refused(write):
    foreign = write("other.ttl", "<urn:a> <urn:b> <urn:c> .")
    with pytest.raises(tccs_rdf.TccsError, match="no SHACL shapes"):
        tccs_rdf.validate(DEMO, shapes=foreign)
    with pytest.raises(tccs_rdf.TccsError, match="nothing to check"):
        tccs_rdf.validate(foreign)
