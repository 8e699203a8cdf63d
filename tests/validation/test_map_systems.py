"""A map is checked in any projected system in metres, and the order of its axes is never guessed."""

import json
import random
import re

import pyproj
import pytest

import tccs_rdf
from tests.support import regions
from tests.support.paths import FILL
from tests.support.position_cases import northing_first, shifted, sides_swapped
from tests.support.report_page import report_data

WARSAW = 21.0, 52.2


def moved_to(station, epsg, place):
    """The demo with its first switch at that longitude and latitude, and with x as the easting."""
    east, north = pyproj.Transformer.from_crs(4326, epsg, always_xy=True).transform(*place)
    return shifted(east, north)(station.without("aps", "oc")).set("map:MAP_Erlenau", epsg=epsg)


def rules_on(station, **options):
    return sorted({finding.rule for finding in tccs_rdf.validate(station.save(), **options).findings})


@pytest.mark.long
@pytest.mark.parametrize("is_northing_first", [False, True])
@pytest.mark.parametrize(
    ("epsg", "place"),
    [
        (3398, (12.4, 51.3)),  # Leipzig
        (3765, (16.0, 45.8)),  # Zagreb
        (5514, (14.4, 50.1)),  # Prague, where both coordinates are negative
        (23700, (19.1, 47.5)),  # Budapest
        (7415, (6.6, 53.2)),  # Groningen, in a system that includes heights
        (7855, (145.0, -37.8)),  # Melbourne
    ],
)
def test_swapped_sides_are_found_in_a_national_system(station, epsg, place, is_northing_first):
    moved_to(station, epsg, place)
    if is_northing_first:
        northing_first(station)
    assert rules_on(station) == []
    assert [f.object for f in tccs_rdf.validate(sides_swapped(station).save()).findings] == ["W2"]


@pytest.mark.long
def test_where_both_orders_fit_the_one_of_the_code_is_taken_and_named(station):
    """EPSG 2180 defines x as the northing."""
    findings = tccs_rdf.validate(moved_to(station, 2180, WARSAW).save()).findings
    assert findings and all("--easting" in f.message for f in findings if f.rule == "map-switch-side")
    assert rules_on(northing_first(station)) == []


@pytest.mark.sampled(1)
@pytest.mark.parametrize("options", [{}, {"by_area": True}, {"target": "1.4.0", "fill": FILL}])
def test_the_user_can_state_the_easting(station, options):
    assert rules_on(moved_to(station, 2180, WARSAW), easting="x", **options) == []


@pytest.mark.long
def test_an_unknown_system_in_metres_is_measured_and_its_sides_wait_for_the_users_word(station):
    sides_swapped(station.without("aps", "oc")).set("map:MAP_Erlenau", epsg=900913)
    report = tccs_rdf.validate(station.set("map:S2/coordinate[4]", x=500640).save())
    assert sorted(finding.rule for finding in report.findings) == ["map-length", "map-unchecked"]
    assert any("map-switch-side" in e.rules for e in report.unchecked if e.blocked_by == "map-unchecked")
    assert rules_on(station, easting="x") == ["map-length", "map-switch-side"]


def test_another_easting_than_x_or_y_is_refused(station):
    with pytest.raises(tccs_rdf.TccsError, match="must be x or y"):
        rules_on(station, easting="east")


@pytest.mark.parametrize(("option", "edit"), [((), northing_first), (("--easting", "x"), lambda s: s)])
def test_a_polish_station_lands_in_warsaw(cli, station, option, edit):
    done = cli("lift", edit(moved_to(station, 2180, WARSAW)).save(), "--format", "geojson", *option)
    [switch] = (f for f in json.loads(done.stdout)["features"] if f["properties"]["key"] == "W1")
    assert switch["geometry"]["coordinates"] == pytest.approx(WARSAW, abs=1e-6)
    assert ("either order" in done.stderr) == (not option)


@pytest.mark.long
def test_the_plan_has_north_up_whichever_axis_comes_first(station, tmp_path):
    def lines():
        return report_data(station.save(), tmp_path)["plan"]["views"]["map"]["lines"]

    plain = lines()
    northing_first(station)
    assert lines() == plain


@pytest.mark.long
def test_the_table_of_regions_has_what_the_epsg_database_says():
    table = regions.FILE.read_text("utf-8")
    for code in random.Random(0).sample(regions.codes(), 40):
        row = re.search(f" {code} [ 0-9]*=([^;]*);", table)
        assert (row and row[1]) == regions.row_of(code), "run 'make generated'"
