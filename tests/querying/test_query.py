import csv
import json

import pytest
from rdflib import Namespace

import tccs_rdf
from tests.support import paths
from tests.support.paths import DEMO

ERA = Namespace("http://data.europa.eu/949/")
ID = Namespace(paths.ID)


@pytest.mark.parametrize(
    ("group", "states"),
    [
        ("DS3", [(0, "DC"), (0, "DD"), (1, "DA"), (1, "DB")]),
        ("W1", [(0, "L"), (1, "R")]),
        ("LX1", [(0, "1"), (0, "2")]),
    ],
)
def test_permitted_states_follow_the_dependency_type(group, states):
    rows = tccs_rdf.query("dps-states", DEMO, params={"group": f"DPSG_{group}"})
    assert [(int(row["state"]), row["drivable"].split("_")[-1]) for row in rows] == states


def test_six_allocation_conflicts_of_scheibenberg_are_one_sided(shared):
    rows = tccs_rdf.query("allocation-conflicts", shared / "scheibenberg" / "xml")
    assert sorted(str(row["mutual"]) for row in rows) == ["no"] * 6 + ["yes"] * 6


@pytest.mark.parametrize(
    ("params", "warning"),
    [
        ({"element": "S1"}, ""),
        ({"element": "S11"}, "no object has the key 'S11'"),
        ({"element": "Siding"}, "'Siding'; it is the name of S1"),
        ({"elementName": "Siding"}, ""),
        ({"elementName": "S1"}, "no object has the name 'S1'"),
    ],
)
def test_an_empty_answer_says_when_a_parameter_fits_no_object(station, caplog, params, warning):
    files = station.set("infra:S1", name="Siding").save()
    assert tccs_rdf.query("balises", files, params=params) == []
    assert caplog.text.strip().endswith(warning)
    assert bool(caplog.text) == bool(warning)


def test_a_parameter_stays_text():
    assert tccs_rdf.query("aspects", DEMO, params={"key": 'W1" ) ("W2'}) == []


def test_a_constructed_graph_has_the_original_datatypes(write):
    query = write("all.rq", "CONSTRUCT WHERE { ?s ?p ?o }")
    assert set(tccs_rdf.query(query, DEMO)) == set(tccs_rdf.lift(DEMO).graph)


def test_sparql_json_has_the_original_datatype(cli, write):
    done = cli("query", write("q.rq", "SELECT DISTINCT ?t { ?s era:runTime ?t }"), DEMO, "--format", "json")
    [row] = json.loads(done.stdout)["results"]["bindings"]
    assert row["t"] == {
        "type": "literal",
        "value": "60",
        "datatype": "http://www.w3.org/2001/XMLSchema#unsignedInt",
    }


def test_a_name_is_no_formula_in_csv(cli, station):
    done = cli(
        "query",
        "aspects",
        station.set("infra:W1", name="=1+1").save(),
        "--param",
        "key=W1",
        "--format",
        "csv",
    )
    assert ["W1", str(ERA.name), "'=1+1"] in csv.reader(done.stdout.splitlines())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("SELECT * { SERVICE <http://127.0.0.1:9/> { ?s ?p ?o } }", "never followed"),
        ("DELETE WHERE { ?s ?p ?o }", "not a query"),
        ("SELECT *\n{ ?s ?p }", "q.rq:2"),
    ],
)
def test_a_bad_query_is_refused(write, text, words):
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.query(write("q.rq", text), DEMO)


@pytest.mark.parametrize(
    ("shape", "unit", "has_value"),
    [
        ("POINT (9 51)", "metre", True),
        ("LINESTRING (9 51, 9 52)", "metre", False),
        ("POINT (9 51)", "degree", False),
    ],
)
def test_a_distance_that_has_no_value_gets_a_warning(cli, write, shape, unit, has_value):
    wkt = "<http://www.opengis.net/ont/geosparql#wktLiteral>"
    query = f"""PREFIX f: <http://www.opengis.net/def/function/geosparql/> ASK {{ ?s ?p ?shape
        FILTER (f:distance(?shape, "POINT (9 50)"^^{wkt}, <http://www.opengis.net/def/uom/OGC/1.0/{unit}>) > 0) }}"""
    done = cli("query", write("q.rq", query), write("a.ttl", f'<urn:a> <urn:b> "{shape}"^^{wkt} .'))
    assert (done.stdout == "true\n", "has no value" not in done.stderr) == (has_value, has_value)
