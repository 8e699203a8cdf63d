"""The rules that check where things are, on the same station described in other ways."""

import pytest

import tccs_rdf
from tests.support.all_cases import POSITIONS
from tests.support.network import by_area, check_each_area_alone
from tests.support.paths import DEMO, ROOT
from tests.support.redrawn import cut, scattered, turned
from tests.support.rule_cases import Breaks


def with_more_joints(station):
    """Between two balises, within a fouling point, under a train, and under a permission."""
    for place in (("T1", 331500), ("T1", 40000), ("L_W", 2510000), ("L_E", 800000)):
        cut(station, *place)
    return turned(station, "T1", "L_E", "DB", "S1", "T2")


def other_way_round(station):
    return turned(station, "T2", "L_W", "DA", "DC", "S2", "T1E")


@pytest.mark.parametrize("redraw", [other_way_round, with_more_joints])
def test_the_demo_conforms_however_it_is_described(station, redraw):
    assert tccs_rdf.validate(redraw(station).save()).findings == ()


@pytest.mark.long
@pytest.mark.parametrize("redraw", [other_way_round, with_more_joints])
@pytest.mark.parametrize("case", POSITIONS, ids=lambda case: case.rule)
def test_a_verdict_does_not_depend_on_directions_or_joints(station, case, redraw):
    findings = tccs_rdf.validate(redraw(case.edit(station)).save()).findings
    assert [finding.rule for finding in findings] == [case.rule] * isinstance(case, Breaks)


@pytest.mark.long
@pytest.mark.parametrize("case", [c for c in POSITIONS if isinstance(c, Breaks)], ids=lambda case: case.rule)
def test_an_object_in_an_area_of_its_own_has_the_findings_of_the_whole(station, case, monkeypatch):
    check_each_area_alone(monkeypatch)
    folder = scattered(case.edit(station), case.key).save()
    assert by_area(folder) == tccs_rdf.validate(folder).findings


@pytest.mark.long
def test_no_false_alarm_arises_with_each_object_in_an_area_of_its_own(station, monkeypatch):
    check_each_area_alone(monkeypatch)
    assert by_area(scattered(station).set("map:MAP_Erlenau", areaId="Z_T1").save()) == ()


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    "packages", ["", "eng", "tp", "map", "tp aps", "tp aps oc", "eng map", "tp map", "eng tp"]
)
def test_rules_are_quiet_about_a_package_that_is_not_given(packages):
    assert tccs_rdf.validate(*(DEMO / f"{name}.xml" for name in ["infra", *packages.split()])).findings == ()


def test_a_file_of_rules_that_is_passed_alone_gets_the_facts_that_it_needs(station):
    folder = station.remove("infra:TVP_T2/trainDetector").save()
    findings = tccs_rdf.validate(folder, shapes=ROOT / "shapes" / "rules" / "vacancy.ttl").findings
    assert [(finding.rule, finding.object) for finding in findings] == [("tvp-detectors", "TVP_T2")]


def test_facts_that_are_loaded_twice_are_derived_once():
    assert tccs_rdf.validate(DEMO, also_shapes=ROOT / "shapes" / "rules" / "map.ttl").findings == ()


@pytest.mark.long
def test_a_tool_that_derives_no_facts_still_finds_the_faults_of_the_other_rules(write):
    lines = [
        line
        for file in (ROOT / "shapes" / "rules").iterdir()
        for line in file.read_text("utf-8").splitlines()
    ]
    shapes = write("shapes.ttl", "\n".join(lines).replace("sh:rule ", "sh:description "))
    assert tccs_rdf.validate(DEMO, shapes=shapes).findings == ()
    found = {finding.rule for finding in tccs_rdf.validate(DEMO.parent / "faulty", shapes=shapes).findings}
    assert found >= {"allocation-symmetry", "balise-identity", "dps-dependency-type", "dps-matrix-rows"}
