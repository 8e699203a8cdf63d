import csv
import json

import pytest
from rdflib import Namespace

import tccs_rdf
from tests.support import paths
from tests.support.paths import DEMO
from tests.support.release_1_4 import as_others_write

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


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "count"),
    [("balises", 148), ("controllers", 42), ("dps-states", 12), ("allocation-conflicts", 12)],
)
def test_a_named_query_finds_as_many_rows_in_the_publishers_turtle_as_in_its_xml(shared, name, count):
    assert len(tccs_rdf.query(name, shared / "scheibenberg" / "rdf")) == count


@pytest.mark.parametrize("name", ["balises", "controllers", "allocation-conflicts"])
def test_a_named_query_gives_the_same_rows_on_rdf_of_another_tool(theirs, name):
    assert tccs_rdf.query(name, theirs) == tccs_rdf.query(name, DEMO) != []


@pytest.fixture(scope="module")
def theirs():
    return as_others_write(tccs_rdf.lift(DEMO).graph)


def test_the_states_in_rdf_of_another_tool_are_given_but_for_a_matrix_without_rows(theirs, caplog):
    expected = [row for row in tccs_rdf.query("dps-states", DEMO) if str(row["type"]) != "specific"]
    assert tccs_rdf.query("dps-states", theirs) == expected
    assert "the matrix of DPSG_DS3 is only a set of values, so the answer lacks its states" in caplog.text


def test_keys_are_derived_for_a_named_query_and_not_for_the_users_own(theirs, write):
    assert tccs_rdf.query("aspects", theirs, params={"key": "W1"}) != []
    assert tccs_rdf.query(write("q.rq", "ASK { ?node dcterms:identifier ?key }"), theirs) is False


@pytest.mark.parametrize(("written", "states"), [("Exclusive", [0, 1]), ("exclusiv", [None, None])])
def test_a_dependency_type_that_is_not_the_models_is_not_taken_for_equivalent(written, states):
    graph = tccs_rdf.lift(DEMO).graph
    graph.set((ID.DPSG_W1, ERA.dependenciesType, ERA[f"concepts/dps-dependency-type/{written}"]))
    rows = tccs_rdf.query("dps-states", graph, params={"group": "DPSG_W1"})
    assert [row["state"].value if "state" in row else None for row in rows] == states
