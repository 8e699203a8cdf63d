"""A fault blocks only the checks that depend on it, and every report says which checks did not run."""

import csv
import json
from importlib import import_module
from xml.etree import ElementTree

import pytest

import tccs_rdf
from tccs_rdf.rdf.files import read_rdf
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, RULE, SH, TCCS
from tccs_rdf.rdf.terms import local_name
from tccs_rdf.validation import needs
from tccs_rdf.validation.shapes import engineering_index
from tests.support.layouts import ends
from tests.support.paths import DEMO, FILL, ROOT
from tests.support.rule_cases import both

NO_TP = [DEMO / f"{name}.xml" for name in ("infra", "eng", "map")]


def setting(address, **values):
    return lambda station: station.set(address, **values)


def removing(address):
    return lambda station: station.remove(address)


WRONG_EPSG = setting("map:MAP_Erlenau", epsg=31468)
SWAPPED_SIDES = setting("infra:W2", leftBranch="T1E-L_E", rightBranch="T2-L_E")
RIGHT_POINT_BESIDE_THE_BLADE = setting("eng:FP_W1_R/topologicalCoordinate", offsetFromOrigin=5000)
END_WITHOUT_DETECTOR = ends("infra:TVP_T1", end=380000)


def reported(station, *edits, **options):
    return tccs_rdf.validate(both(*edits)(station.without("aps", "oc")).save(), **options)


def listed(report):
    return {(entry.blocked_by or entry.reason): entry for entry in report.unchecked}


@pytest.mark.long
@pytest.mark.parametrize(
    ("first", "second", "found"),
    [
        (WRONG_EPSG, SWAPPED_SIDES, ("map-switch-side", "W2")),
        (WRONG_EPSG, setting("map:DA/coordinate[2]", x=500500), ("map-length", "DA")),
        (WRONG_EPSG, setting("map:DA/coordinate[2]", y=5600005), ("map-joint", "DA-T1E")),
        (RIGHT_POINT_BESIDE_THE_BLADE, ends("tp:AS_W1_L", end=40000), ("allocation-short", "AS_W1_L")),
        (
            RIGHT_POINT_BESIDE_THE_BLADE,
            setting("infra:MN1/hasTopoCoordinate", offsetFromOrigin=40000),
            ("marker-inside-fouling-point", "MN1"),
        ),
        (RIGHT_POINT_BESIDE_THE_BLADE, removing("eng:W1/foulingPoint[1]"), ("fouling-point-legs", "W1")),
        (END_WITHOUT_DETECTOR, removing("infra:TVP_T1/trainDetector[1]"), ("tvp-detectors", "TVP_T1")),
        (
            ends("infra:TVP_W1/include[2]", end=9000000),
            ends("infra:TVP_W1/include[1]", end=70000),
            ("tvp-overlap", "TVP_W1"),
        ),
        (
            setting("tp:DPS_W1_L/linearElementSection", onElement="S1"),
            setting("tp:DPS_W1_R/linearElementSection", endOffsetFromOrigin=5000),
            ("dps-equipment-covered", "DPS_W1_R"),
        ),
        (
            setting("tp:DPSG_D1/derailer", ref="X"),
            lambda s: s.remove("tp:DPSG_W2", "tp:OC_EAST/controlledInfraElement[1]"),
            ("dps-group-missing", "W2"),
        ),
        (
            setting("tp:OC_WEST/tvpSection", ref="X"),
            removing("tp:OC_EAST/controlledInfraElement[1]"),
            ("controller-missing", "DPSG_W2"),
        ),
        (
            ends("tp:AS_K1_A", end=50000),
            lambda s: s.remove("tp:AS_W1_L", "tp:AS_W1_R"),
            ("allocation-missing", "W1"),
        ),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_a_fault_leaves_the_checks_on_that_do_not_depend_on_it(station, first, second, found):
    assert found in [(finding.rule, finding.object) for finding in reported(station, first, second).findings]


def test_a_wrong_epsg_code_alone_is_one_finding_and_blocks_nothing(station):
    report = reported(station, WRONG_EPSG)
    assert ([finding.rule for finding in report.findings], report.unchecked) == (["map-epsg"], ())


def test_the_sides_are_not_guessed_if_a_map_with_a_wrong_code_fits_either_way_round(station):
    for point in station.trees["map"].xpath("//*[@x]"):
        point.set("y", str(float(point.get("y")) - 5200000))
    report = reported(station, SWAPPED_SIDES)
    assert [finding.rule for finding in report.findings] == ["map-epsg"]
    assert listed(report)["map-epsg"].rules == ("map-azimuth", "map-curve", "map-switch-side")


@pytest.mark.sampled(1)
@pytest.mark.parametrize("options", [{}, {"by_area": True}, {"target": "1.4.0", "fill": FILL}])
def test_the_complete_demo_has_nothing_unchecked(options):
    assert tccs_rdf.validate(DEMO, **options).unchecked == ()


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("package", "rule", "key"),
    [
        ("tp", "dps-group-missing", "W1"),
        ("eng", "allocation-short", "AS_W1_L"),
        ("map", "map-switch-side", "W2"),
    ],
)
def test_a_missing_package_is_named_with_its_rules_and_objects(station, package, rule, key):
    report = reported(station.without(package), lambda s: s)
    [entry] = report.unchecked
    assert (report.conforms, entry.reason) == (True, f"{package.upper()} data is missing.")
    assert (rule in entry.rules, key in entry.objects, entry.blocked_by) == (True, True, None)


def test_only_checks_that_apply_to_the_data_are_listed(write):
    area = '<topoArea id="A" versionTimestamp="2026-03-02T09:00:00Z"><linearElements>{}</linearElements></topoArea>'
    line = area.format('<linearElement id="E" lengthOfNetLinearElement="1000"/>')
    file = write(
        "i.xml",
        f'<infrastructure xmlns="https://erju.org/infra"><topoAreas>{line}</topoAreas></infrastructure>',
    )
    [entry] = tccs_rdf.validate(file).unchecked
    assert (entry.rules, entry.objects) == (("map-joint", "map-length", "map-shortcut"), ("E",))


def test_a_faulty_fouling_point_blocks_only_what_is_near_its_own_leg(station):
    entry = listed(reported(station, RIGHT_POINT_BESIDE_THE_BLADE))["fouling-point-blade"]
    assert {"AS_W1_R", "AC3"} <= set(entry.objects)
    assert not {"AS_W1_L", "AC2", "MN1", "W1"} & set(entry.objects)


@pytest.mark.long
@pytest.mark.parametrize(
    "options",
    [
        {"ignore": "section-start-past-end"},
        {"severity": {"section-start-past-end": "info"}},
        {"ignore": "section-start-past-end", "by_area": True},
        {"ignore": "section-start-past-end", "target": "1.4.0", "fill": FILL},
    ],
)
def test_an_ignored_or_lowered_finding_still_has_its_blocked_checks_listed(station, options):
    backwards = setting("tp:DPS_W1_L/linearElementSection", startOffsetFromOrigin=26000)
    report = reported(station, backwards, **options)
    entry = listed(report)["section-start-past-end"]
    assert (report.conforms, "dps-equipment-covered" in entry.rules, "DPS_W1_L" in entry.objects) == (
        True,
    ) * 3
    assert ("ignored" in entry.reason) == ("ignore" in options)


def test_a_rule_that_the_user_ignores_is_not_listed_as_unchecked():
    [entry] = tccs_rdf.validate(*NO_TP, ignore=["allocation-missing", "controller-missing"]).unchecked
    assert entry.rules == ("dps-group-missing",)


def test_the_text_report_and_its_verdict_say_what_was_not_checked(cli):
    done = cli("validate", *NO_TP)
    # 6 switches, 1 slip, 1 derailer, 2 crossings, 1 level crossing and 3 TVP sections.
    assert (done.returncode, done.stdout.splitlines()) == (
        0,
        [
            "Not checked",
            "  TP data is missing.",
            "    allocation-missing, controller-missing, dps-group-missing on 14 objects "
            "(switch W1, switch W2, switch W3a and 11 more)",
            "",
            "The data conforms, as far as it was checked: no findings. Not checked: 3 rules on 14 objects.",
        ],
    )


def test_every_other_report_says_it_too(tmp_path):
    report = tccs_rdf.validate(*NO_TP)

    def written(report_format):
        report.write(tmp_path / "report", report_format)
        return (tmp_path / "report").read_text(encoding="utf-8-sig")

    [entry] = json.loads(written("json"))["unchecked"]
    assert (entry["count"], len(entry["objects"]), entry["blocked_by"]) == (14, 14, None)
    assert (entry["reason"], entry["rules"][-1]) == ("TP data is missing.", "dps-group-missing")
    for report_format in ("concise", "sarif", "ttl", "html"):
        text = written(report_format)
        assert ("TP data is missing." in text, "dps-group-missing" in text) == (True, True), report_format
    [row] = csv.DictReader(written("csv").splitlines())
    assert (row["status"], "dps-group-missing" in row["rule"]) == ("not checked", True)
    [case] = ElementTree.fromstring(written("junit")).iterfind(".//testcase[@classname='dps-group-missing']")
    assert [detail.tag for detail in case] == ["skipped"]


def test_objects_beyond_the_limit_are_counted(monkeypatch, cli):
    monkeypatch.setattr(import_module("tccs_rdf.validation.unchecked"), "_MOST_OBJECTS", 2)
    text = cli("validate", *NO_TP, "--all").stdout
    assert "on 14 objects (TVP section TVP_T1, TVP section TVP_T2 and 12 more)" in text
    assert text.endswith("Not checked: 3 rules on at least 14 objects.\n")


def test_the_verdict_is_shown_if_the_report_goes_to_a_file(cli, tmp_path):
    assert "Not checked: 3 rules on 14 objects." in cli("validate", *NO_TP, "-o", tmp_path / "r.json").stderr


@pytest.mark.long
def test_a_users_rule_can_say_what_it_needs(station, write):
    shapes = write(
        "own.ttl",
        """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix tccs: <https://w3id.org/tccs-rdf/terms/> .
        <urn:x:own> sh:targetClass <https://w3id.org/tccs-rdf/infra#ETCSMarker> ; sh:nodeKind sh:IRI ;
            tccs:needs <https://w3id.org/tccs-rdf/need/position> .""",
    )
    entry = listed(
        reported(
            station, setting("infra:MN2/hasTopoCoordinate", offsetFromOrigin=4500000), also_shapes=shapes
        )
    )["coordinate-beyond-element"]
    assert (entry.rules, entry.objects) == (("marker-inside-fouling-point", "own"), ("MN2",))
    shapes.write_text(
        shapes.read_text()
        .replace("tccs:needs <", 'tccs:needs ( "era:a/" <')
        .replace("position>", "position> )")
    )
    with pytest.raises(tccs_rdf.TccsError, match="tccs:needs cannot be read"):
        tccs_rdf.validate(station.folder, also_shapes=shapes)


@pytest.mark.sampled(1)
@pytest.mark.parametrize("name", ["balise-groups", "engineering", "dps", "operating-state", "positions"])
def test_the_paths_of_a_file_of_rules_can_be_read_without_the_other_files(name):
    shapes = Index(read_rdf([ROOT / "shapes" / "rules" / f"{name}.ttl"]))
    paths = [use.path for uses in needs.uses_in(shapes).values() for use in uses if use.path]
    assert paths and all(needs.query_along(shapes, path) for path in paths)


def test_the_needs_of_a_rule_are_not_taken_for_misspelt_terms(cli):
    done = cli("validate", DEMO / "infra.xml", "--shapes", ROOT / "shapes" / "rules" / "engineering.ttl")
    assert (done.returncode, "need/" in done.stderr, "rule:" in done.stderr) == (0, False, False)


def test_each_declaration_names_a_need_a_rule_or_an_attribute_that_exists():
    shapes, done = engineering_index(), tccs_rdf.validate(DEMO)._done
    declared = set(shapes.subjects(RDF.type, TCCS.Need))
    known = declared | {RULE[rule.name] for rule in tccs_rdf.rules()} | {RDF.type}
    known |= {term for mapped in done.vocabulary.properties.values() for term in (mapped.term, mapped.exact)}
    known |= set(done.validated.data.predicates)
    uses = needs.uses_in(shapes)
    named = {
        term
        for predicate in (TCCS.reads, TCCS.comparesWith, TCCS.blockedBy)
        for node in shapes.forward(predicate)
        for term in needs.listed(shapes, node, predicate)
    }
    assert ((named | uses.keys()) - known, declared - uses.keys()) == (set(), set())
    assert all(needs.query_along(shapes, use.path) for some in uses.values() for use in some if use.path)
    assert [local_name(r) for r in shapes.forward(TCCS.needs) if not shapes.objects(r, SH.targetClass)] == []
