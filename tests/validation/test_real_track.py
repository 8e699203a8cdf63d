"""The rules on track that others drew: valid layouts give no false alarm, and each conflict must be protected."""

import json
import random
import shutil

import pytest

import tccs_rdf
from tests.support.paths import VALID_LAYOUTS
from tests.support.redrawn import turned, with_short_elements
from tests.support.station import Station

pytestmark = [
    pytest.mark.skipif(not VALID_LAYOUTS.is_dir(), reason="../shared/cases is absent"),
    pytest.mark.long,
]
CASES = VALID_LAYOUTS.parent
LAYOUTS = sorted(VALID_LAYOUTS.iterdir()) if VALID_LAYOUTS.is_dir() else []
each_layout = pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.name)
# The layouts' own descriptions call these warnings right.
RIGHT_WARNINGS = {
    "gauntlet-no-map": {"allocation-unexplained"},
    "km-jump": {"km-posts-inconsistent"},
    "ring-of-two": {"path-ambiguous"},
}


def rules_on(folder):
    return {finding.rule for finding in tccs_rdf.validate(folder).findings}


def objects(station, file, tag):
    return station.trees[file].xpath(f"//*[local-name()='{tag}'][@id]")


@each_layout
def test_a_valid_layout_gives_no_false_alarm(layout):
    assert rules_on(layout) == RIGHT_WARNINGS.get(layout.name, set())


# A further joint would decide which way the ring's ambiguous paths run.
@pytest.mark.parametrize(
    "layout", [one for one in LAYOUTS if one.name != "ring-of-two"], ids=lambda one: one.name
)
@pytest.mark.parametrize("seed", range(2))
def test_a_valid_layout_has_no_violation_with_turned_and_short_elements(tmp_path, layout, seed):
    station, chance = Station(tmp_path / "station", layout), random.Random(f"{layout.name} {seed}")
    keys = [element.get("id") for element in objects(station, "infra", "linearElement")]
    with_short_elements(turned(station, *chance.sample(keys, len(keys) // 2)), chance)
    assert [f.message for f in tccs_rdf.validate(station.save()).findings if f.severity == "violation"] == []


@each_layout
def test_dropping_the_sections_or_the_group_of_any_switch_or_crossing_gives_a_finding(tmp_path, layout):
    """The layouts name the allocation sections of W1 like AS_W1_L."""
    whole = Station(tmp_path / "station", layout)
    sections = [section.get("id") for section in objects(whole, "tp", "allocationSection")]
    for site in (*objects(whole, "infra", "switch"), *objects(whole, "infra", "crossing")):
        own = [f"tp:{key}" for key in sections if key.startswith(f"AS_{site.get('id')}_")]
        findings = tccs_rdf.validate(Station(whole.folder, layout).remove(*own).save()).findings
        [rule] = [f.rule for f in findings if f.object == site.get("id")]
        is_never_open = (layout.name, site.get("id")) == ("double-slip-one-way-at-a-time", "K1")
        assert own and rule == ("allocation-left-to-matrix" if is_never_open else "allocation-missing")
    for group in objects(whole, "tp", "dpsGroup"):
        assert "dps-group-missing" in rules_on(
            Station(whole.folder, layout).remove(f"tp:{group.get('id')}").save()
        )


@pytest.mark.parametrize(
    "name", ["double-slip-table-3", "single-slip-table-2", "diamond-on-joints", "scissors"]
)
@pytest.mark.parametrize("end", ["startsAt", "endsAt"])
def test_a_crossings_section_must_reach_the_fouling_point_on_either_side(tmp_path, name, end):
    station = Station(tmp_path / "station", VALID_LAYOUTS / name)
    edge = station.find(f"tp:AS_K1_A/{end}")
    at, length = int(edge.get("offsetFromOrigin")), station.find(f"infra:{edge.get('onLinearElement')}")
    # In these layouts, the crossing lies towards the nearer end of a long element, or at the middle of a short one.
    length = int(length.get("lengthOfNetLinearElement"))
    edge.set("offsetFromOrigin", str(at + (1000 if (at > length / 2) == (length > 100000) else -1000)))
    [finding] = tccs_rdf.validate(station.save()).findings
    assert (finding.rule, finding.object, "1 m short" in finding.message) == (
        "allocation-short",
        "AS_K1_A",
        True,
    )


@pytest.mark.parametrize(
    ("case", "expected"),
    {
        "allocation-pair-absent-crossover": [("allocation-missing", "warning")],
        "crossing-absent-but-on-map": [("map-crossing-missing", "warning")],
        "crossover-no-legal-detector-spot": [("tvp-no-clear-place", "warning")],
        "epsg-not-known": [("map-switch-side", "violation")],
        "isolated-at-crossing": [],
        "level-crossing-skips-middle-track": [("map-road-track", "warning")],
        "overlapped-sections-at-crossover": [("tvp-detectors-crossed", "warning")],
        "permissions-cross-in-slip": [
            ("allocation-missing", "warning"),
            ("aps-permissions-cross", "violation"),
        ],
        "point-slip-plan": [],
        "switched-diamond-in-slip-no-group": [("dps-group-missing", "warning")],
        "tvp-absent-over-slip": [("tvp-missing", "warning")],
        "tvp-end-one-millimetre": [],
    }.items(),
)
def test_each_case_of_track_has_the_findings_that_it_describes(case, expected):
    [folder] = (path for path in (CASES / "track" / case).iterdir() if path.is_dir())
    assert sorted((f.rule, f.severity) for f in tccs_rdf.validate(folder).findings) == expected


def test_each_edit_that_contradicts_other_data_gives_a_new_finding(tmp_path):
    known = tccs_rdf.validate(CASES / "station").findings
    edits = json.loads((CASES / "station-edits.json").read_text("utf-8"))
    firm = [edit for edit in edits if edit["strength"] == "firm"]
    for edit in firm:
        folder = shutil.copytree(CASES / "station", tmp_path / edit["name"], copy_function=shutil.copyfile)
        file = folder / edit["file"]
        file.write_text(file.read_text("utf-8").replace(edit["old"], edit["new"], 1), "utf-8")
        assert len(tccs_rdf.validate(folder).findings) > len(known), edit["name"]
    assert firm
