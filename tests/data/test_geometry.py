"""Geometries in CRS84 from the MAP data."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
import rdflib
from rdflib.namespace import GEO

import tccs_rdf
from tests.support import servers
from tests.support.network import write_network
from tests.support.paths import DEMO, FILL, ROOT

ID = rdflib.Namespace("https://w3id.org/tccs-rdf/id/")
# In UTM zone 32, the easting 500 km is 9 degrees east. The northing 5,600 km is 0.9996 of the arc of the meridian
# from the equator, which on GRS 80 ends at this latitude.
W1 = [9, 50.55193238]


def a_map(write, epsg, *points):
    items = "".join(
        f'\n<functionalElement x="{x}" y="{y}"><elementRef><switch ref="W{n}"/></elementRef></functionalElement>'
        for n, (x, y) in enumerate(points)
    )
    return write(
        "map.xml",
        f'<mapSet><maps><map id="M" epsg="{epsg}"><functionalElements>{items}</functionalElements></map></maps></mapSet>',
    )


def wkt(graph, key):
    return [str(graph.value(node, GEO.asWKT)) for node in graph.objects(ID[key], GEO.hasGeometry)]


def points(text):
    return [list(map(float, pair.split())) for pair in re.search(r"\((.*)\)", text)[1].split(",")]


@pytest.mark.parametrize("options", [{}, {"target": "1.4.0", "fill": FILL}], ids=["1.1.1", "1.4.0"])
def test_a_known_point_has_its_longitude_first(options):
    graph = tccs_rdf.lift(DEMO, geometry=True, **options).graph
    [switch], [track] = wkt(graph, "W1"), wkt(graph, "L_W")
    assert (switch[:7], track[:12]) == ("POINT (", "LINESTRING (")
    assert points(switch) == [pytest.approx(W1, abs=2e-8)]
    # The line comes from 3 km further west, and ends at the switch.
    assert points(track) == [pytest.approx([8.9577, 50.5519], abs=1e-4), points(switch)[0]]
    assert {value.datatype for value in graph.objects(None, GEO.asWKT)} == {GEO.wktLiteral}
    assert tccs_rdf.validate(graph).findings == ()


@pytest.mark.parametrize(
    ("epsg", "point", "expected", "words"),
    [
        (25832, (500000, 5600000), W1, ""),
        (25832, (5600000, 500000), W1, "note: map M: y is taken as the easting"),
        (5555, (500000, 5600000), W1, ""),
        (4326, (9, 50.5), [9, 50.5], ""),
        (4326, (50.5, 9), [9, 50.5], "y is taken as the easting"),
        (4326, (-3.7, 40.4), [-3.7, 40.4], ""),
        (
            4326,
            (37.6, 41),
            [41, 37.6],
            "warning: map M fits EPSG 4326 (WGS 84) with its axes in either order",
        ),
        # The origins of the Swiss and the Dutch grid, the old observatory of Bern and the tower of Amersfoort.
        (2056, (2600000, 1200000), [7.43863, 46.95108], ""),
        (28992, (155000, 463000), [5.38720, 52.15517], ""),
    ],
)
def test_either_axis_may_be_the_easting(cli, write, epsg, point, expected, words):
    done = cli("lift", a_map(write, epsg, point), "--format", "geojson")
    [feature] = json.loads(done.stdout)["features"]
    assert feature["geometry"] == {"type": "Point", "coordinates": pytest.approx(expected, abs=2e-5)}
    assert (words in done.stderr, "map M" in done.stderr) == (True, bool(words))


def test_a_zone_that_a_country_stretches_gets_a_warning(cli, write):
    done = cli("lift", a_map(write, 25832, (920000, 5680000)), "--geometry")
    assert (done.returncode, "km beyond the area of EPSG 25832" in done.stderr) == (0, True)


@pytest.mark.parametrize(
    ("epsg", "coordinates", "line", "words"),
    [
        (31467, [(4555350, 5601407)], 1, r"km outside the area of EPSG 31467 .* correct the code"),
        (4326, [(500000, 5600000)], 1, "lies far outside"),
        (25832, [(500000, 5600000), (0, 0), (500001, 5600000)], 3, "x=0, y=0 lies .* correct that point"),
        (25832, [("500000,5", 5600000)], 2, "x is '500000,5', not a number"),
        (999999, [(1, 2)], 1, "EPSG 999999 is unknown"),
        (5783, [(1, 2)], 1, "has no eastings"),
        (4978, [(1, 2)], 1, "has no eastings"),
        ("UTM", [(1, 2)], 1, "epsg is 'UTM'"),
    ],
)
def test_what_would_be_misplaced_is_refused_at_its_line(write, epsg, coordinates, line, words):
    file = a_map(write, epsg, *coordinates)
    with pytest.raises(tccs_rdf.TccsError, match=words) as raised:
        tccs_rdf.lift(file, geometry=True)
    assert (raised.value.file, raised.value.line) == (str(file), line)


def test_a_line_with_one_point_is_refused(write):
    text = re.sub(r'<coordinate pos="30000"[^>]*>', "", (DEMO / "map.xml").read_text("utf-8"), count=1)
    with pytest.raises(tccs_rdf.TccsError, match=r"map.xml:6: .* two or more points"):
        tccs_rdf.lift(write("map.xml", text), geometry=True)


def test_a_screen_layout_has_no_place_on_earth(cli, write):
    done = cli("lift", a_map(write, 1, (10, 20)), "--format", "geojson")
    assert (json.loads(done.stdout)["features"], "warning: there is no geometry" in done.stderr) == ([], True)


@pytest.mark.long
def test_scheibenberg_is_refused_as_published_and_lands_in_saxony_with_31468(cli, shared, tmp_path):
    folder = shutil.copytree(shared / "scheibenberg" / "xml", tmp_path / "xml", copy_function=shutil.copyfile)
    done = cli("lift", folder, "--geometry", "-o", tmp_path / "out.ttl")
    assert (done.returncode, "outside the area of EPSG 25833" in done.stderr) == (2, True)
    assert not (tmp_path / "out.ttl").exists()
    [file] = folder.glob("*_Map_*")
    file.write_bytes(file.read_bytes().replace(b'epsg="25833"', b'epsg="31468"'))
    graph = tccs_rdf.lift(folder, geometry=True).graph
    [line] = wkt(graph, "1A9C3557-1642-4C2A-B948-63F5E6A0B6AA")
    assert points(line)[0] == pytest.approx([12.779, 50.546], abs=1e-3)
    assert len(set(graph.subjects(GEO.hasGeometry))) == 11 + 6 + 148


def test_geojson_has_the_same_geometries_with_what_they_are_of(cli, tmp_path):
    assert cli("lift", DEMO, "-o", tmp_path / "demo.geojson").returncode == 0
    features = json.loads((tmp_path / "demo.geojson").read_text("utf-8"))["features"]
    graph = tccs_rdf.lift(DEMO, geometry=True).graph
    assert len(features) == len(set(graph.objects(None, GEO.hasGeometry))) == 13
    by_key = {feature["properties"]["key"]: feature for feature in features}
    assert by_key["T2"]["geometry"] == {"type": "LineString", "coordinates": points(*wkt(graph, "T2"))}
    assert by_key["W1"]["properties"] == {
        "key": "W1",
        "name": None,
        "type": "Switch",
        "map": "MAP_Erlenau",
        "iri": str(ID.W1),
    }


@pytest.mark.long
@pytest.mark.parametrize("options", [(), ("--target", "1.4.0")])
def test_by_area_the_bytes_are_the_same(cli, tmp_path, options):
    folder = write_network(tmp_path / "network", 3)
    whole, by_area = (
        cli("lift", folder, "--geometry", *options, *way).stdout for way in ((), ("--by-area",))
    )
    assert (whole.count("geo:asWKT") > 30, by_area) == (True, whole)


def test_geometry_of_an_earlier_run_gives_way(cli, write):
    old = cli("lift", DEMO, "--geometry").stdout
    assert cli("lift", write("old.ttl", old), "--geometry").stdout == old
    moved = tccs_rdf.lift(write("new.ttl", old.replace('"25832"', '"25833"')), geometry=True).graph
    assert [points(text) for text in wkt(moved, "W1")] == [[pytest.approx([15, W1[1]], abs=2e-8)]]


def run(program, **env):
    return subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, env=os.environ | env, capture_output=True, text=True
    )


def test_no_grid_is_fetched_though_proj_is_told_to(write):
    file, requests = a_map(write, 31468, (4555350, 5601407)), []
    with servers.serving(requests.append) as url:
        program = f"import tccs_rdf; tccs_rdf.lift({str(file)!r}, geometry=True)"
        done = run(program, PROJ_NETWORK="ON", PROJ_NETWORK_ENDPOINT=url)
    assert (done.returncode, requests) == (0, [])


def test_without_pyproj_the_extra_is_named():
    done = run(
        "import sys, tccs_rdf; sys.modules['pyproj'] = None; tccs_rdf.lift('data/demo'); tccs_rdf.lift('data/demo', geometry=True)"
    )
    assert done.stderr.endswith("install tccs-rdf with its 'geometry' extra\n")


@pytest.mark.long
def test_the_manuals_query_finds_the_geometries_and_one_by_net_reference_does_not(write):
    graph = tccs_rdf.lift(DEMO, geometry=True).graph
    text = re.search(r"(?s)```sparql\n(.*?)```", (ROOT / "docs" / "geometry.md").read_text("utf-8"))[1]
    rows = tccs_rdf.query(write("direct.rq", text), graph)
    assert {row["object"] for row in rows} == set(graph.subjects(GEO.hasGeometry)) > {ID.W1}
    other = f"ASK {{ ?s era:netReference/<{GEO.hasGeometry}> ?g }}"
    assert tccs_rdf.query(write("other.rq", other), graph) is False
