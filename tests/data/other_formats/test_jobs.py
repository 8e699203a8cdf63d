"""What every job does with a file of another format, and the formats that are refused."""

import json
import shutil

import pytest

import tccs_rdf
from tccs_rdf.areas import documents
from tests.support.network import check_each_area_alone
from tests.support.other_formats import edge, node, piece, planpro, railml_2
from tests.support.paths import DEMO, MOOSAU, MOOSAU_FILL
from tests.support.report_page import report_data

RINF = """@prefix era: <http://data.europa.eu/949/> . @prefix : <https://example.org/> .
:a a era:LinearElement ; era:lengthOfNetLinearElement 100e0 . :b a era:LinearElement .
:r a era:NetRelation ; era:elementA :a ; era:elementB :b ;
    era:navigability <http://data.europa.eu/949/concepts/navigabilities/{}> .
"""


def test_the_gaps_are_one_finding_and_the_real_fault_is_at_its_line():
    report = tccs_rdf.validate(MOOSAU)
    note, gaps, fault = report.findings
    assert [(f.rule, f.severity) for f in (note, gaps)] == [
        ("not-read", "info"),
        ("source-gaps", "violation"),
    ]
    assert (
        f"lacks {len(tccs_rdf.gaps(MOOSAU))} values" in gaps.message
        and "3 Switch.bladeLength" in gaps.message
    )
    assert (fault.rule, fault.object) == ("tvp-inside-fouling-point", "AC4")
    assert 'id="AC4' in MOOSAU.read_text(encoding="utf-8").splitlines()[fault.line - 1]
    blocked = {
        rule for entry in report.unchecked if entry.blocked_by == "source-gaps" for rule in entry.rules
    }
    assert blocked == {"balise-identity", "fouling-point-blade"}


def test_the_answers_close_the_gaps():
    findings = tccs_rdf.validate(MOOSAU, fill=MOOSAU_FILL).findings
    assert [finding.rule for finding in findings] == ["not-read", "tvp-inside-fouling-point"]


@pytest.mark.sampled(1)
@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_a_conversion_is_complete_and_does_not_differ_from_its_source(cli, tmp_path, syntax, target):
    done = cli("convert", MOOSAU, "--to", syntax, "--target", target, "-o", tmp_path)
    assert (done.returncode, "note: " in done.stderr and "1 signalIS" in done.stderr) == (0, True)
    assert cli("diff", MOOSAU, tmp_path).returncode == 0


@pytest.mark.long
@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
def test_by_area_the_findings_are_the_same_also_for_a_large_file(monkeypatch, target):
    monkeypatch.setattr(documents, "_LARGE", 100)
    whole, by_area = (tccs_rdf.validate(MOOSAU, target=target, by_area=on) for on in (False, True))
    assert (tuple(by_area.findings), by_area.unchecked) == (whole.findings, whole.unchecked)


@pytest.mark.long
def test_by_area_the_gaps_of_a_map_are_counted_with_those_of_its_file(monkeypatch, write):
    check_each_area_alone(monkeypatch)
    drawn = node("A", 0, 0), node("B", 100, 0), piece("E", "A", "B", 100)
    file = write("station.ppxml", planpro(edge("E", 100, "a Ende", "b Ende"), *drawn))
    whole, by_area = (tccs_rdf.validate(file, by_area=on).findings for on in (False, True))
    assert by_area == whole
    assert any("2 LinearElementCoordinate.z" in f.message for f in whole if f.rule == "source-gaps")


@pytest.mark.long
def test_accepted_gaps_stay_accepted_under_another_name_until_a_new_gap_appears(write, tmp_path):
    accepted, text = tmp_path / "accepted.toml", MOOSAU.read_text(encoding="utf-8")
    tccs_rdf.accept(MOOSAU, reason="Known", accepted=accepted)
    assert tccs_rdf.validate(
        write("next.railml", text.replace("<railML", "\n<railML")), accepted=accepted
    ).conforms
    changed = write("next.railml", text.replace(' derailSide="left"', ""))
    findings = tccs_rdf.validate(changed, accepted=accepted).findings
    assert [finding.rule for finding in findings if not finding.accepted] == ["source-gaps"]


@pytest.mark.long
def test_a_missing_value_in_a_ccs_tms_file_beside_it_keeps_its_own_finding(write):
    other = write("other.xml", '<switch id="X" leftBranch="West_T1" rightBranch="West_T2"/>')
    findings = tccs_rdf.validate(MOOSAU, other).findings
    assert {(f.rule, f.file) for f in findings if f.rule in ("missing-value", "source-gaps")} == {
        ("missing-value", str(other)),
        ("source-gaps", str(MOOSAU)),
    }


@pytest.mark.long
def test_a_note_on_an_area_without_a_date_has_no_mark_on_the_plan(write, tmp_path):
    undated = write(
        "undated.railml", MOOSAU.read_text(encoding="utf-8").replace("2026-03-02T09:00:00Z", "03/02/2026")
    )
    rules = {rule["name"]: rule for rule in report_data(undated, tmp_path)["rules"]}
    assert [finding["spot"] for finding in rules["not-read"]["findings"]] == [None]
    assert "1 TopoArea.versionTimestamp" in rules["source-gaps"]["findings"][0]["message"]


def test_a_folder_stands_for_its_railml_only_if_it_has_no_other_data(tmp_path):
    shutil.copy(MOOSAU, tmp_path)
    assert "not-read" in {finding.rule for finding in tccs_rdf.validate(tmp_path).findings}
    shutil.copy(DEMO / "infra.xml", tmp_path)
    assert tccs_rdf.validate(tmp_path).findings == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            '<eulynxDataPrepInterface xmlns="http://dataprep.eulynx.eu/schema/Generic/1.0"/>',
            "an EULYNX DataPrep file",
        ),
        (planpro(version="1.8.0"), "PlanPro 1.8 is not read, only PlanPro 1.9 and 1.10"),
        (planpro(start=[edge("OLD", 5, "X Ende", "Y Ende")]), "the PlanPro 1.10 file has no track"),
        (planpro(edge("E", "1,5", "X Ende", "Y Ende")), "has no track: The TOP_Kante E is not read"),
        ('<railml version="1.1"/>', "railML 1.1 is not read, only railML 2 and 3"),
        (railml_2(), "the railML 2.4 file has no track, so there is no station"),
        (f'<!DOCTYPE railml [<!ENTITY a "b">]>{railml_2()}', "it has a DOCTYPE"),
    ],
    ids=lambda value: "" if "<" in value else value,
)
def test_a_file_that_cannot_be_read_is_refused_by_name(write, text, words):
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.validate(write("station.xml", text))


@pytest.mark.parametrize(
    "command",
    [
        "validate {}",
        "convert {} --to xml -o {}.out",
        "gaps {}",
        "slice tp --data {}",
    ],
)
def test_rinf_is_refused_by_name(cli, write, command):
    file = write("rinf.ttl", RINF.format("Both"))
    done = cli(*(word.replace("{}", str(file)) for word in command.split()))
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "rinf.ttl: this looks like ERA RINF data" in done.stderr


@pytest.mark.parametrize("navigability", ["None", "AB"])
def test_a_relation_that_cannot_be_passed_both_ways_is_refused_also_among_ccs_tms_data(write, navigability):
    file = write("mixed.ttl", RINF.format(navigability) + ":area a era:TopoArea .")
    with pytest.raises(
        tccs_rdf.TccsError, match=f"the relation https://example.org/r has era:navigability {navigability}"
    ):
        tccs_rdf.validate(file)


def test_own_shapes_and_queries_still_run_on_rinf(cli, write):
    file = write("rinf.ttl", RINF.format("None"))
    shapes = write(
        "shapes.ttl",
        """@prefix era: <http://data.europa.eu/949/> . @prefix sh: <http://www.w3.org/ns/shacl#> .
        [] sh:targetClass era:LinearElement ; sh:property [ sh:path era:lengthOfNetLinearElement ; sh:minCount 1 ] .""",
    )
    assert [finding.focus for finding in tccs_rdf.validate(file, shapes=shapes).findings] == [
        "https://example.org/b"
    ]
    query = write("closed.rq", "SELECT ?r WHERE { ?r <http://data.europa.eu/949/navigability> ?any }")
    assert "example.org/r" in cli("query", query, file).stdout
    assert cli("diff", file, file).returncode == 0


def package(prefix, struct):
    attributes = [{"intId": 1, "name": "id", "dataType": "string", "key": "global"}]
    return json.dumps({"name": prefix, "prefix": prefix, "structs": [{"name": struct, "attrs": attributes}]})


@pytest.mark.long
def test_a_users_package_keeps_a_root_that_has_the_name_of_another_format(write):
    lifted = tccs_rdf.lift(
        write("own.xml", '<railml id="A"/>'), models=write("own.json", package("own", "Railml"))
    )
    assert (lifted.objects, lifted.findings) == (1, ())


@pytest.mark.long
def test_a_package_that_has_no_place_for_the_station_is_named(write):
    with pytest.raises(tccs_rdf.TccsError, match=r"the packages from --model have no eng\.ETCSEngineering"):
        tccs_rdf.lift(MOOSAU, models=write("eng.json", package("eng", "Other")))
