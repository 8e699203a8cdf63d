"""The reports for editors, code review and spreadsheets, and what every report says of accepted findings."""

import csv
import io
import json
import re
from datetime import date, datetime
from importlib import import_module
from urllib.parse import unquote

import openpyxl
import pysarif
import pytest
from rdflib import SH

import tccs_rdf
from tests.support.paths import DEMO, FAULTY
from tests.support.station import Station

AWKWARD = ["=1+1", "@SUM(A1)", "+cmd", '<r>"a",b;c</r>', "{0} [x](https://example.org)", "Wö_x0041_", "007"]
FORMATS = ["text", "concise", "json", "sarif", "junit", "csv", "xlsx", "html", "ttl"]


@pytest.fixture
def awkward(station):
    """A finding on an object with each of those keys."""
    for key in AWKWARD:
        station.repeat("infra:D1", id=key, name=key, colour="red")
    return station.save()


def sheet_rows(path, name="Findings"):
    head, *rows = openpyxl.load_workbook(path)[name].iter_rows()
    return [{heading.value: cell for heading, cell in zip(head, row, strict=True)} for row in rows]


def csv_rows(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


@pytest.mark.long
def test_concise_has_one_line_for_each_finding_as_compilers_write(cli, station):
    station.set("infra:D1", name="two\nlines", colour="red").set("infra:B1", id="B#1").save()
    findings = tccs_rdf.validate(station.folder).findings
    lines = cli("validate", station.folder, "--format", "concise").stdout.splitlines()
    parsed = [
        re.fullmatch(r"(.+?):(\d+): (error|warning|note): .+ \[([a-z-]+)\]", line).groups() for line in lines
    ]
    levels = {"violation": "error", "warning": "warning"}
    assert parsed == [(f.file, str(f.line), levels[f.severity], f.rule) for f in findings]
    assert {level for _, _, level, _ in parsed} == {"error", "warning"}
    assert cli("validate", DEMO, "--format", "concise").stdout == ""


@pytest.mark.long
def test_a_sarif_library_reads_every_property_back(cli, awkward, tmp_path):
    folder = awkward.rename(tmp_path / "Bahnhof #1 ä")
    accepted = tmp_path / "accepted.toml"
    tccs_rdf.accept(folder, accepted=accepted, reason="Seen", object="007")
    done = cli("validate", folder, "--accepted", accepted, "-o", tmp_path / "report.sarif")
    written = json.loads((tmp_path / "report.sarif").read_text())
    log = pysarif.load_from_dict(written)
    # The library's classes are generated from the standard's schema, and drop what that does not have.
    assert contains(log.to_dict()["runs"], written["runs"])
    [run], findings = log.runs, tccs_rdf.validate(folder, accepted=accepted).findings
    assert (done.returncode, log.version, len(run.results)) == (1, "2.1.0", len(findings))
    assert all(run.tool.driver.rules[r.rule_index].id == r.rule_id for r in run.results)
    assert len({r.partial_fingerprints["tccsRdf/v1"] for r in run.results}) == len(findings)
    places = [r.locations[0].physical_location for r in run.results]
    assert all(re.fullmatch(r"file:///[\w%/.-]+", p.artifact_location.uri, re.ASCII) for p in places)
    assert {(unquote(p.artifact_location.uri[7:]), p.region.start_line) for p in places} == {
        (f.file, f.line) for f in findings
    }
    suppressed = [
        (r.locations[0].logical_locations[0].name, s.justification)
        for r in run.results
        for s in r.suppressions
    ]
    assert set(suppressed) == {("007", "Seen")}
    assert any(r"{{0}} \[x\](https://example.org)" in r.message.text for r in run.results)


def contains(whole, part):
    if isinstance(part, dict):
        # A property bag may hold anything, and the library has a draft's name for the status of a suppression.
        return all(
            key in ("properties", "status") or (key in whole and contains(whole[key], value))
            for key, value in part.items()
        )
    return (
        all(map(contains, whole, part)) and len(whole) == len(part)
        if isinstance(part, list)
        else whole == part
    )


@pytest.mark.long
def test_sarif_names_files_from_the_working_folder(cli):
    [run] = json.loads(cli("validate", FAULTY, "--format", "sarif").stdout)["runs"]
    uris = {r["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] for r in run["results"]}
    assert uris == {f"data/faulty/{name}.xml" for name in ("eng", "infra", "tp")}
    assert json.loads(cli("validate", DEMO, "--format", "sarif").stdout)["runs"][0]["results"] == []


def test_csv_has_no_formula(cli, awkward, tmp_path):
    cli("validate", awkward, "-o", tmp_path / "report.csv")
    rows = csv_rows((tmp_path / "report.csv").read_bytes())
    assert len(rows) == len(tccs_rdf.validate(awkward).findings)
    assert {row["object"] for row in rows} >= {"'=1+1", "'@SUM(A1)", "'+cmd", *AWKWARD[3:]}
    assert not any(cell.startswith(tuple("=@+")) for row in rows for cell in row.values())


def test_the_workbook_holds_each_text_as_it_is(cli, awkward, tmp_path):
    path, findings = tmp_path / "report.xlsx", tccs_rdf.validate(awkward).findings
    assert cli("validate", awkward, "-o", path).returncode == 1
    rows, book = sheet_rows(path), openpyxl.load_workbook(path)

    def text(cell):
        # Excel undoes this escape, and openpyxl only in shared strings.
        return cell.value.replace("_x005F_", "_")

    assert [(text(r["object"]), text(r["message"]), r["line"].value) for r in rows] == [
        (f.object, f.message, f.line) for f in findings
    ]
    assert {text(row["name"]) for row in rows} >= set(AWKWARD)
    assert not any(cell.data_type == "f" or cell.hyperlink for row in rows for cell in row.values())
    assert (book.sheetnames, book["Findings"].auto_filter.ref) == (
        ["Summary", "Findings"],
        f"A1:K{len(rows) + 1}",
    )
    summary = list(book["Summary"].values)
    assert summary[0][0].startswith("The data does not conform")
    assert (
        "unknown-attribute",
        "violation",
        len(AWKWARD),
        0,
        "Every attribute is known to the model",
    ) in summary


@pytest.mark.long
def test_the_workbook_goes_on_in_another_sheet_and_marks_a_cut(monkeypatch, station, tmp_path):
    monkeypatch.setattr(import_module("tccs_rdf.report.workbook"), "_MOST_ROWS", 4)
    report = tccs_rdf.validate(FAULTY)
    report.write(tmp_path / "report.xlsx")
    assert len(report.findings) + len(report.unchecked) == 15
    sheets = ("", " 2", " 3", " 4")
    assert [len(sheet_rows(tmp_path / "report.xlsx", f"Findings{n}")) for n in sheets] == [4, 4, 4, 3]
    tccs_rdf.validate(station.set("infra:D1", name="x" * 40_000, colour="red").save()).write(
        tmp_path / "long.xlsx"
    )
    assert sheet_rows(tmp_path / "long.xlsx")[0]["name"].value.endswith("have the whole text]")


@pytest.fixture(scope="module")
def reviewed(tmp_path_factory):
    """The reports, whole and by area, on an accepted finding, an entry that no longer occurs and a skipped shape."""
    folder = tmp_path_factory.mktemp("reviewed")
    accepted, shapes = folder / "accepted.toml", folder / "bad.ttl"
    tccs_rdf.accept(FAULTY, accepted=accepted, reason="Agreed on site", rule=["value-range", "duplicate-key"])
    shapes.write_text(f'<urn:S> <{SH.targetClass}> <urn:a> ; <{SH.pattern}> "(" .')
    station = Station(folder / "station").set("eng:BG2_0", m_mcount=256).save()
    options = {"accepted": accepted, "also_shapes": shapes, "skip_bad_shapes": True}
    return [tccs_rdf.validate(station, by_area=by_area, **options) for by_area in (False, True)]


@pytest.mark.long
@pytest.mark.parametrize("form", FORMATS)
def test_each_report_has_the_reason_the_stale_entry_and_what_was_skipped(reviewed, tmp_path, form):
    (whole, by_area), output = reviewed, tmp_path / "report"
    assert whole.conforms and by_area.conforms
    whole.write(output, form)
    if form == "xlsx":
        rows = [
            (r["status"].value, r["reason"].value, r["date"].value)
            for r in sheet_rows(output.rename(tmp_path / "r.xlsx"))
        ]
        today = datetime.combine(date.today(), datetime.min.time())
        assert rows == [
            ("not checked", None, None),
            ("accepted", "Agreed on site", today),
            ("not checked", None, None),
            ("no longer occurs", "Agreed on site", today),
        ]
        return
    text = output.read_text(encoding="utf-8")
    assert [
        part
        for part in ("Agreed on site", str(date.today()), "value-range", "SL1", "urn:S")
        if part not in text
    ] == []
    if form not in ("html", "ttl"):
        by_area.write(output, form)
        assert output.read_text(encoding="utf-8") == text


@pytest.mark.long
@pytest.mark.parametrize(
    ("form", "name"),
    [("sarif", "report.json"), ("ttl", "report.ttl"), ("json", "report.json"), ("junit", "report.xml")],
)
def test_a_report_with_accepted_findings_in_the_stations_folder_is_no_data(
    cli, station, tmp_path, form, name
):
    folder, accepted = station.set("eng:BG2_0", m_mcount=256).save(), tmp_path / "accepted.toml"
    tccs_rdf.accept(folder, accepted=accepted, reason="Seen")
    for _ in range(2):
        done = cli("validate", folder, "--accepted", accepted, "--format", form, "-o", folder / name)
    assert (done.returncode, "since it is a report" in done.stderr) == (0, True)


@pytest.mark.long
@pytest.mark.parametrize(
    ("command", "known"),
    [
        (("validate", DEMO), "out.txt"),
        (("lift", DEMO), "out.ttl"),
        (("gaps", DEMO), "out.csv"),
        (("model", "check"), "out.txt"),
        (("rules",), "out"),
        (("diff", DEMO, DEMO), "out.txt"),
        (("query", "dps-states", DEMO), "out.csv"),
    ],
)
def test_an_ending_that_names_no_format_gets_a_note(cli, tmp_path, command, known):
    assert "the ending .pdf names no format" in cli(*command, "-o", tmp_path / "out.pdf").stderr
    assert "names no format" not in cli(*command, "-o", tmp_path / known).stderr
