"""An area that is checked alone sees enough of its neighbours, wherever the borders lie."""

import random

import pytest

import tccs_rdf
from tccs_rdf.findings import context_of, fingerprint_of
from tccs_rdf.rdf.namespaces import ERA, SH, TCCS
from tests.support.all_cases import BREAKING
from tests.support.network import check_each_area_alone
from tests.support.paths import DEMO, VALID_LAYOUTS
from tests.support.random_faults import edit_xml
from tests.support.redrawn import cut, in_random_areas, scattered, with_short_elements
from tests.support.station import Station

LAYOUTS = sorted(VALID_LAYOUTS.iterdir()) if VALID_LAYOUTS.is_dir() else []
# Engineering rules whose faults a shape of release 1.4.0 finds too, on another object.
ALSO_IN_1_4_0 = (
    "geometry-beyond-element",
    "list-out-of-order",
    "map-extent",
    "point-beyond-element",
    "profile-incomplete",
)


@pytest.fixture(autouse=True)
def each_area_alone(monkeypatch):
    check_each_area_alone(monkeypatch)


def outcome(folder, **options):
    """The findings, what accepting them would record, and what was not checked."""
    report = tccs_rdf.validate(folder, **options)
    return [(f, fingerprint_of(f), context_of(f)) for f in report.findings], report.unchecked


def assert_same_by_area(station, seed, is_short, **options):
    chance = random.Random(seed)
    folder = in_random_areas(with_short_elements(station, chance) if is_short else station, chance).save()
    assert outcome(folder, by_area=True, **options) == outcome(folder, **options)


@pytest.mark.long
@pytest.mark.parametrize(("seed", "case"), list(enumerate(BREAKING)), ids=[case.rule for case in BREAKING])
def test_a_failing_case_has_the_same_findings_in_random_areas(station, seed, case):
    assert_same_by_area(case.edit(station), seed, is_short=seed % 2)


@pytest.mark.long
@pytest.mark.parametrize(
    ("seed", "case"), [(seed, case) for seed, case in enumerate(BREAKING) if case.rule in ALSO_IN_1_4_0]
)
def test_a_fault_that_both_sets_of_rules_find_is_one_finding_across_a_border(station, seed, case):
    assert_same_by_area(case.edit(station), seed, is_short=False, target="1.4.0")


@pytest.mark.long
@pytest.mark.parametrize(("is_short", "edits"), [(False, 0), (True, 0), (True, 6)])
@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.name)
def test_a_valid_layout_has_the_same_findings_in_random_areas(tmp_path, layout, is_short, edits):
    station, chance = Station(tmp_path / "station", layout), random.Random(layout.name)
    for _ in range(edits):
        edit_xml(station, chance)
    assert_same_by_area(station, f"{layout.name} {edits}", is_short)


def test_a_leg_of_short_elements_is_followed_across_a_border(station):
    station.without("aps", "oc", "map", "tp").set(
        "eng:FP_W1_R/topologicalCoordinate", offsetFromOrigin=200000
    )
    for element in ("T1", "T2"):
        cut(cut(station, element, 30000), element, 10000)
    folder = scattered(station, "T2_30000", "T2_10000-T2_30000", "T2-T2_30000", "FP_W1_R").save()
    assert "fouling-point-distance" in [f.rule for f in tccs_rdf.validate(folder, by_area=True).findings]


@pytest.mark.parametrize(
    ("constraint", "is_listed"),
    [
        ('sh:sparql [ sh:select "SELECT $this { FILTER (false) }" ]', True),
        ("sh:property [ sh:path [ sh:oneOrMorePath era:elementA ] ; sh:maxCount 9 ]", True),
        ("sh:property [ sh:path ( era:leftBranch era:elementA ) ; sh:maxCount 9 ]", False),
        ('tccs:reach 600 ; sh:sparql [ sh:select "SELECT $this { FILTER (false) }" ]', False),
    ],
)
@pytest.mark.sampled(2)
def test_a_users_rule_that_may_look_further_is_listed_as_unchecked(write, constraint, is_listed):
    prefixes = {"sh": SH, "era": ERA, "tccs": TCCS}
    head = "".join(f"@prefix {name}: <{namespace.base}> . " for name, namespace in prefixes.items())
    shapes = write("own.ttl", f"{head}<urn:x:own> sh:targetClass era:Switch ; {constraint} .")
    # The map is an area of its own.
    report = tccs_rdf.validate(DEMO / "infra.xml", DEMO / "map.xml", shapes=shapes, by_area=True)
    assert [entry.rules for entry in report.unchecked] == [("own",)] * is_listed


@pytest.mark.long
def test_a_rule_on_a_named_node_does_not_pass_because_no_area_holds_the_node(write):
    rule = "<urn:x:own> sh:targetNode <urn:x:W9> ; sh:property [ sh:path <urn:x:p> ; sh:minCount 1 ] ."
    shapes = write("own.ttl", f"@prefix sh: <{SH.base}> . {rule}")
    assert [finding.rule for finding in tccs_rdf.validate(DEMO, shapes=shapes).findings] == ["own-p"]
    assert [e.rules for e in tccs_rdf.validate(DEMO, shapes=shapes, by_area=True).unchecked] == [("own",)]
