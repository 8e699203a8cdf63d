"""`derive` on track that others drew. Their TP files were made without the product."""

import random
import shutil

import pytest

import tccs_rdf
from tests.support.drafts import (
    conflicts_in,
    covered_by,
    derived,
    groups_in,
    paths_in,
    tp_findings,
    track_files,
)
from tests.support.paths import DEMO, VALID_LAYOUTS
from tests.support.redrawn import turned, with_short_elements
from tests.support.station import Station

pytestmark = pytest.mark.long
LAYOUTS = sorted(VALID_LAYOUTS.iterdir()) if VALID_LAYOUTS.is_dir() else []
each_layout = pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.name)
# What the authors chose where the data says nothing.
CHOICES = {
    "diamond-on-joints": {"crossing_length": 12},
    "double-slip-group-per-switch": {"slip": "per-switch"},
    **{
        name: {"slip": "table-3"}
        for name in (
            "double-slip-table-3",
            "level-crossing-over-slip",
            "single-slip-table-2",
            "single-slip-table-3",
        )
    },
}


@each_layout
@pytest.mark.parametrize("slip", ["one-way", "table-3", "per-switch"])
def test_the_derived_and_filled_data_has_no_finding(layout, slip, tmp_path):
    if slip == "one-way" or "slip" in layout.name:
        result, file = derived(track_files(layout), tmp_path, slip=slip)
        assert (result.complete, result.gaps, tp_findings(*track_files(layout), file)) == (True, (), [])


@each_layout
def test_the_derived_data_is_that_of_the_layouts_own_file(layout, tmp_path):
    _, file = derived(track_files(layout), tmp_path, **CHOICES.get(layout.name, {}))
    ours, theirs = groups_in(file), groups_in(layout / "tp.xml")
    if layout.name == "dps-from-blade-tip":
        theirs["W1"] = "exclusive", [(key, 0, end) for key, _, end in theirs["W1"][1]], set()
    elif layout.name == "single-slip-table-3":
        # It has a short section at each leg, where ours has one for each track.
        assert all(
            any(key == own and low <= start and end <= high for own, low, high in ours["S1"][1])
            for key, start, end in theirs["S1"][1]
        )
        theirs["S1"] = theirs["S1"][0], ours["S1"][1], theirs["S1"][2]
    assert ours == theirs
    paths = paths_in(layout / "tp.xml")
    # A gauntlet, and the further gauges of one switch.
    underivable = {
        paths[key] for key in paths if key.startswith("AS_X") or key.endswith(("_small", "_large"))
    }
    assert conflicts_in(file) == {
        pair for pair in conflicts_in(layout / "tp.xml") if pair[0] not in underivable
    }


@each_layout
def test_a_layouts_own_tp_data_is_kept_whole(layout, tmp_path):
    result = tccs_rdf.derive(layout, output=tmp_path / "tp.xml")
    assert (result.complete, list(tccs_rdf.diff(layout / "tp.xml", tmp_path / "tp.xml"))) == (True, [])


def _with_draft(source, folder, **options):
    """The station with the derived TP data in the place of its own.

    It has no map, since a new joint would be drawn on the chord of a coarse one, and so away from the track.
    """
    _, file = derived(track_files(source), folder, **options)
    for path in track_files(source):
        shutil.copyfile(path, folder / path.name)
    file.with_name("answers.csv").unlink()
    return Station(folder.with_name("redrawn"), folder).without("map")


@pytest.mark.parametrize("source", [DEMO, *LAYOUTS], ids=lambda layout: layout.name)
@pytest.mark.parametrize("seed", range(2))
def test_the_sections_cover_the_same_track_with_turned_elements_and_more_joints(source, seed, tmp_path):
    """No joint is added inside a DPS, which can lie on only one element."""
    chance = random.Random(f"{source.name} {seed}")
    options = {"slip": chance.choice(["one-way", "table-3", "per-switch"])}
    station = _with_draft(source, tmp_path / "first", **options)
    keys = station.trees["infra"].xpath("//*[local-name()='linearElements']/*/@id")
    folder = turned(station, *chance.sample(keys, (len(keys) + 1) // 2)).save()
    expected = covered_by(folder, folder / "tp.xml")
    with_short_elements(station, chance).save()
    _, file = derived(track_files(folder), tmp_path / "second", **options)
    assert covered_by(folder, file) == expected


@pytest.mark.parametrize(
    "layout", [one for one in LAYOUTS if one.name != "ring-of-two"], ids=lambda one: one.name
)
def test_a_joint_under_a_blade_changes_no_allocation_section_and_gives_no_finding(layout, tmp_path):
    expected = covered_by(layout, derived(track_files(layout), tmp_path / "first")[1])[1]
    station = Station(tmp_path / "redrawn", layout).without("tp", "map")
    folder = with_short_elements(station, random.Random(layout.name)).save()
    result, file = derived(track_files(folder), tmp_path / "second")
    assert (result.left_out, tp_findings(folder, file), covered_by(folder, file)[1]) == ((), [], expected)


@pytest.mark.skipif(not LAYOUTS, reason="../shared/cases is absent")
@pytest.mark.parametrize(
    ("one", "other", "changed"),
    # The left legs of the two switches are the link, and their right legs are the two main tracks.
    [("AS_W1_R", "AS_W2_L", ["AS_W2_L"]), ("AS_W1_R", "AS_W2_R", ["AS_W1_R"])],
)
def test_a_one_sided_dependency_is_returned_only_where_the_tracks_foul_each_other(
    tmp_path, one, other, changed
):
    station = Station(tmp_path / "station", VALID_LAYOUTS / "crossover-one-section").without("map")
    station.repeat(f"tp:{one}/dependency", ref=other)
    result = tccs_rdf.derive(station.save(), output=tmp_path / "tp.xml")
    assert (list(result.changed), result.findings, len(result.notes)) == (changed, (), 1)
