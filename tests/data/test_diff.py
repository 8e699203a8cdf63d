"""The diff is empty exactly when the data means the same."""

import json

import pytest
from rdflib import BNode, Graph, Literal, URIRef

import tccs_rdf
from tests.support.graph_edits import MISFITS, edited, with_blank_nodes
from tests.support.paths import DEMO, ID

PREFIXES = "@prefix : <urn:x:> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . "


def test_a_one_value_edit_gives_a_one_line_diff_in_metres(cli, station):
    done = cli("diff", DEMO, station.set("infra:BG2_1/topologicalCoordinate", offsetFromOrigin=334500).save())
    assert (done.returncode, done.stdout) == (
        1,
        "changed infra.Balise BG2_1: topologicalCoordinate.offsetFromOrigin 333 m -> 334.5 m\n",
    )


def swap_with_next(station, address):
    element = station.find(address)
    element.addprevious(element.getnext())
    return station


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "address", ["infra:W1", "eng:BG1_0", "tp:OC_WEST/controlledInfraElement", "infra:TVP_T1/trainDetector"]
)
def test_reordering_an_unordered_list_is_no_change(station, address):
    assert tccs_rdf.diff(DEMO, swap_with_next(station, address).save()) == ()


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda s: swap_with_next(s, "tp:DPS_DS3_DA"), ("changed", "DPSG_DS3", "driveProtectionSections")),
        (lambda s: s.remove("infra:MA"), ("removed", "MA", None)),
        (lambda s: s.repeat("infra:MA", id="MB"), ("added", "MB", None)),
        (
            lambda s: s.remove("eng:L_W/kilometricPost"),
            ("changed", "Erlenau", "linearElementKm[L_W].kilometricPosts[0]"),
        ),
        (lambda s: s.set("tp:CTL_MID", version=2), ("changed", "CTL_MID", "version")),
    ],
)
def test_each_kind_of_edit_is_one_change(station, edit, expected):
    assert [(c.kind, c.object, c.attribute) for c in tccs_rdf.diff(DEMO, edit(station).save())] == [expected]


@pytest.mark.long
@pytest.mark.parametrize(("edit", "count", "words"), MISFITS)
def test_what_only_rdf_can_get_wrong_is_a_change_in_both_directions(write, edit, count, words):
    file = write("new.nt", edit())
    for changes in (tccs_rdf.diff(DEMO, file), tccs_rdf.diff(file, DEMO)):
        assert (len(changes), words in " ".join(f"{c.attribute} {c.old} {c.new}" for c in changes)) == (
            count,
            True,
        )
    assert tccs_rdf.diff(file, write("again.nt", "".join(reversed(edit().splitlines(True))))) == ()


def test_an_ill_typed_text_is_not_the_number_that_it_looks_like(station):
    [change] = tccs_rdf.diff(DEMO, station.set("infra:T1", lengthOfNetLinearElement="400 m").save())
    assert (change.old, change.new) == ("400 m", '"400 m"')


@pytest.mark.parametrize(
    ("address", "name", "old", "new"),
    [
        ("infra:Erlenau", "versionTimestamp", "2026-03-02T09:00:00Z", "2026-03-02T10:00:00.0000000+01:00"),
        ("eng:W1", "tipShift", "0", "-0"),
        ("eng:W1", "tipShift", "0.1", "1.0000000000000001E-1"),
    ],
)
def test_one_value_spelt_in_two_ways_is_no_change_in_xml(station, address, name, old, new):
    before = tccs_rdf.lift(station.set(address, **{name: old}).save()).graph
    assert tccs_rdf.diff(before, station.set(address, **{name: new}).save()) == ()


def test_a_double_with_17_digits_is_still_whole_millimetres(station, write):
    file = write("new.nt", edited("/T1> .*lengthOfNet", '"400.0"', '"1.0246259999999999E3"')())
    assert float("1.0246259999999999E3") == 1024.626
    assert tccs_rdf.diff(station.set("infra:T1", lengthOfNetLinearElement=1024626).save(), file) == ()


@pytest.fixture
def between(write):
    return lambda old, new: tccs_rdf.diff(write("old.ttl", PREFIXES + old), write("new.ttl", PREFIXES + new))


@pytest.mark.parametrize(
    ("datatype", "one", "same", "other"),
    [
        ("double", "750.0", "7.5e2", "750.0000000001"),
        ("double", "NaN", "NaN", "INF"),
        ("float", "0.1", "0.10000000001", "0.1000001"),
        ("decimal", "0.0", "-0", "0.000000000000000000000000000000001"),
        ("integer", "9007199254740993", "+09007199254740993", "9007199254740992"),
        ("boolean", "false", "0", "1"),
        ("dateTime", "2026-03-02T00:00:00.5Z", "2026-03-01T23:00:00.500-01:00", "2026-03-02T00:00:00.5"),
        ("dateTime", "2026-03-02T00:00:00Z", "2026-03-01T24:00:00+00:00", "2026-03-02T00:00:00.0000001Z"),
        ("date", "2026-03-02Z", "2026-03-02+00:00", "2026-03-02"),
        ("time", "09:00:00Z", "10:00:00.0+01:00", "09:00:00+01:00"),
        ("duration", "P1DT1M", "PT24H60.0S", "P1M1D"),
        ("hexBinary", "0a", "0A", "0B"),
        ("string", "1", "1", "01"),
        ("integer", "one", "one", "One"),
    ],
)
def test_literals_outside_the_model_are_compared_by_value(between, datatype, one, same, other):
    def statement(text):
        return f':a :b "{text}"^^xsd:{datatype} .'

    assert between(statement(one), statement(same)) == ()
    assert len(between(statement(one), statement(other))) == 1


@pytest.mark.parametrize(
    ("old", "new"), [('"1"@de', '"1"@en'), ('"1"', "1"), ("1", '"1"^^xsd:int'), ('"urn:x:c"', ":c")]
)
def test_a_change_of_language_or_datatype_shows_in_the_values(between, old, new):
    [change] = between(f":a :b {old} .", f":a :b {new} .")
    assert change.old != change.new


def test_a_blank_node_is_compared_by_its_structure_and_named_by_its_owner(between):
    [change] = between(":r :via (:t1 :t2) .", ":r :via (:t2 :t1) .")
    assert (change.object, change.old, change.new) == (
        "urn:x:r",
        "( <urn:x:t1> <urn:x:t2> )",
        "( <urn:x:t2> <urn:x:t1> )",
    )
    swapped = between(
        ":s :is [:on :a; :most 1], [:on :b; :most 4] .", ":s :is [:on :a; :most 4], [:on :b; :most 1] ."
    )
    assert [change.object for change in swapped] == ["urn:x:s"] * 4


@pytest.mark.long
def test_a_long_list_of_equal_items_is_compared(between):
    assert between(f":r :via ({'0 ' * 20_000}) .", f":r :via ({'00 ' * 20_000}) .") == ()
    assert len(between(f":r :via ({'0 ' * 20_000}) .", f":r :via ({'0 ' * 20_001}) .")) == 1


@pytest.mark.long
def test_how_the_nodes_of_the_model_are_named_is_no_change():
    note = URIRef("urn:note"), Literal("surveyed")
    blank, other = with_blank_nodes(), tccs_rdf.lift(DEMO, base="urn:other:").graph
    assert tccs_rdf.diff(DEMO, blank) == ()
    [node] = [
        o for p, o in blank.predicate_objects(URIRef(ID + "BG2_1")) if isinstance(o, BNode) and "topo" in p
    ]
    [change] = tccs_rdf.diff(DEMO, blank.add((node, *note)))
    assert (change.object, change.new) == ("BG2_1.topologicalCoordinate", "surveyed")
    assert tccs_rdf.diff(blank, other.add((URIRef("urn:other:BG2_1/topologicalCoordinate"), *note))) == ()


@pytest.mark.long
def test_the_published_ontology_equals_itself_in_another_syntax_and_not_with_a_swap(shared, write):
    file = shared / "ccstms-1.1.1" / "ontology" / "ccstms.ttl"
    graph, on = tccs_rdf.lift(file).graph, URIRef("http://www.w3.org/2002/07/owl#onProperty")
    assert tccs_rdf.diff(file, write("o.rdf", Graph().parse(file).serialize(format="xml"))) == ()
    restrictions = sorted(graph.subject_objects(on), key=lambda pair: pair[1])
    (one, first), (other, last) = restrictions[0], restrictions[-1]
    assert tccs_rdf.diff(file, graph.set((one, on, last)).set((other, on, first))) != ()


def test_data_that_could_not_be_read_whole_is_not_called_equal(cli, station):
    done = cli("diff", DEMO, station.set("infra:T1", colour="red").save(), "--format", "json")
    assert (done.returncode, json.loads(done.stdout)) == (1, {"equal": False, "changes": []})
