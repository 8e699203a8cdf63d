"""Our verdict for release 1.4.0 against that of TopBraid with the shapes of the EU's validator."""

import random
from collections import Counter

import pytest
from rdflib import RDF, SH, BNode, Graph, Literal, URIRef

import tccs_rdf
from tests.support.eu_shapes import TYPES_1_4
from tests.support.paths import DEMO, FILL, ID, ROOT
from tests.support.random_faults import edit_graph, edit_xml
from tests.support.release_1_4 import ERA, as_others_write, with_every_kind
from tests.support.release_1_4_cases import CASES
from tests.support.station import Station
from tests.support.topbraid import joined, results_by, topbraid_report

pytestmark = [pytest.mark.long, pytest.mark.usefixtures("shared")]
ALL_FILES = sorted({file for files in TYPES_1_4.values() for file in files})


def judged(graph, files, folder):
    """The results that are no cascade, each as its shape's name, severity and focus."""
    graph.serialize(folder / "data.ttl", format="nt", encoding="utf-8")
    report = topbraid_report(folder / "data.ttl", joined(files, folder / "shapes.ttl"))
    return [
        (
            (report.value(result, SH.sourceConstraint) or report.value(result, SH.sourceShape)).rpartition(
                "#"
            )[2],
            report.value(result, SH.resultSeverity),
            report.value(result, SH.focusNode),
        )
        for result in report.objects(None, SH.result)
        if report.value(result, SH.sourceConstraintComponent) != SH.NodeConstraintComponent
    ]


@pytest.mark.parametrize("validator_type", TYPES_1_4)
def test_the_filled_demo_has_no_result(tmp_path, validator_type):
    assert (
        judged(tccs_rdf.lift(DEMO, target="1.4.0", fill=FILL).graph, TYPES_1_4[validator_type], tmp_path)
        == []
    )


def test_nor_has_a_station_with_every_kind_of_object_as_other_tools_write_it(station_1_4, tmp_path):
    assert judged(as_others_write(tccs_rdf.lift(station_1_4.save()).graph), ALL_FILES, tmp_path) == []


# The start of the name of an EU shape, and our rule. Millimetres in the place of metres cause 016, 018, 026b and 027b.
CAUSES = {
    "BufferStop-": "part-missing",
    "DP010": "section-start-past-end",
    "DP014": "off-its-track",
    "DP016": "geometry-beyond-element",
    "DP018": "geometry-beyond-element",
    "DP023": "path-step",
    "DP024": "transition-without-cant",
    "DP025": "coordinate-beyond-element",
    "DP026a": "position-repeated",
    "DP026b": "geometry-beyond-element",
    "DP027a": "profile-incomplete",
    "DP027b": "geometry-beyond-element",
    "ENGDP007": "speed-profile-missing",
    "MAPDP004": "map-extent",
    "OperationalPoint-uopid": "value-pattern",
}


def test_each_result_for_scheibenberg_is_one_of_our_findings(shared, tmp_path):
    station = shared / "scheibenberg" / "xml"
    graph = tccs_rdf.lift(station, target="1.4.0").graph
    findings = tccs_rdf.validate(station, target="1.4.0").findings
    ours = {(f.rule, SH[f.severity.title()], URIRef(f.focus)) for f in findings}
    gaps = {gap.attribute for gap in tccs_rdf.gaps(station, target="1.4.0")}
    counts = Counter()
    for name, severity, focus in judged(graph, ALL_FILES, tmp_path):
        if name.startswith("infra-"):
            continue  # The file of another package repeats this shape.
        rule = next((rule for start, rule in CAUSES.items() if name.startswith(start)), "missing-value")
        assert {(rule, severity, focus), (rule, severity, graph.value(focus, ERA.linearElement))} & ours, (
            name,
            focus,
        )
        assert rule not in ("missing-value", "part-missing") or any(
            name.partition("-")[2] in gap for gap in gaps
        )
        counts[rule] += 1
    mine = Counter(finding.rule for finding in findings)
    # There, a buffer stop lacks two values, and a list with wrong units is also out of order and ends elsewhere.
    # The EU does not ask where a list of samples begins.
    assert {rule for rule in counts if counts[rule] != mine[rule]} == {
        "part-missing",
        "geometry-beyond-element",
        "profile-incomplete",
    }
    assert mine["profile-incomplete"] == counts["profile-incomplete"] + 1


def passed_cases(kind, seeds, demo_1_4, folder):
    """For each random edit that we pass: what it was, and the graph that would go to the EU."""
    valid = tccs_rdf.lift(with_every_kind(Station(folder / "valid", demo_1_4)).save()).graph
    for seed in seeds:
        chance, options = random.Random(f"{kind} {seed}"), {}
        if kind == "rdf":
            source = Graph() + valid
            edit = edit_graph(source, chance)
        else:
            is_new = kind == "1.4.0"
            station = (
                with_every_kind(Station(folder / "case", demo_1_4)) if is_new else Station(folder / "case")
            )
            edit, source = edit_xml(station, chance), station.save()
            options = {"target": "1.4.0", "fill": () if is_new else FILL}
        try:
            if tccs_rdf.validate(source, **options).conforms:
                yield edit, tccs_rdf.lift(source, **options).graph
        except tccs_rdf.TccsError as error:
            # The edit has removed an object that the table has a row for.
            assert error.file == str(FILL)


def as_one_graph(cases):
    """So that TopBraid starts once. Each case has its own IRIs, and its own region for balises."""
    merged = Graph()
    for number, (_, graph) in enumerate(cases):

        def own(term, number=number):
            if isinstance(term, BNode):
                return BNode(f"c{number}{term}")
            return URIRef(f"urn:case:{number}:{term.removeprefix(ID)}") if term.startswith(ID) else term

        regions = {
            value: Literal(number * 2 + (value.value != 999), datatype=value.datatype)
            for value in graph.objects(None, ERA.nid_c)
        }
        merged += ((own(s), p, regions[o] if p == ERA.nid_c else own(o)) for s, p, o in graph)
    return merged


@pytest.mark.parametrize("kind", ["1.1.1", "1.4.0", "rdf"])
def test_no_random_fault_that_the_eu_rejects_is_passed(demo_1_4, tmp_path, kind):
    cases = list(passed_cases(kind, range(30), demo_1_4, tmp_path))
    assert 2 < len(cases) < 25
    areas = 0
    # In batches, since TopBraid's time with the EU's shapes grows faster than the graph.
    for batch in (cases[start : start + 5] for start in range(0, len(cases), 5)):
        merged = as_one_graph(batch)
        areas += len(list(merged.subjects(RDF.type, ERA.TopoArea)))
        assert [
            (batch[int(focus.split(":")[2])][0], name)
            for name, severity, focus in judged(merged, ALL_FILES, tmp_path)
            if severity == SH.Violation
        ] == []
    assert areas >= len(cases) - 1


def test_topbraid_runs_our_rules_for_the_release_as_we_do(demo_1_4, tmp_path):
    stations = (
        edit(with_every_kind(Station(tmp_path / "case", demo_1_4))).without("aps", "oc")
        for _, edit, _ in CASES
    )
    merged = as_one_graph([(None, tccs_rdf.lift(station.save()).graph) for station in stations])
    merged.serialize(tmp_path / "data.ttl", format="nt", encoding="utf-8")
    shapes = joined(
        sorted((ROOT / "releases" / "1.4.0" / "shapes" / "rules").iterdir()), tmp_path / "rules.ttl"
    )
    compared = SH.focusNode, SH.sourceShape, SH.resultSeverity
    theirs = results_by(topbraid_report(tmp_path / "data.ttl", shapes), *compared)
    assert theirs.total() >= len(CASES) - 2
    assert results_by(tccs_rdf.validate(tmp_path / "data.ttl", shapes=shapes).graph, *compared) == theirs
