"""What GitHub's page "SARIF support for code scanning" demands of an upload."""

import json
import shutil

import pytest

import tccs_rdf
from tccs_rdf.findings import Finding
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.sarif import sarif_report
from tccs_rdf.validation.catalogue import Rule
from tests.support.paths import DEMO, FAULTY

pytestmark = pytest.mark.long
NEEDS_A_SIGN = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <http://example.org/> .
ex:AtLeastOne sh:targetNode ex:Sign ; sh:property [ sh:path [ sh:inversePath ex:is ] ; sh:minCount 1 ] ."""


def uploaded(text):
    """The run, once it has all that GitHub demands."""
    [run] = json.loads(text)["runs"]
    for rule in run["tool"]["driver"]["rules"]:
        assert all(0 < len(rule[key]["text"]) <= 1024 for key in ("shortDescription", "fullDescription"))
        assert rule["help"]["text"]
    assert len(run["results"]) <= 25_000
    assert all(uri and line >= 1 for uri, line in places(run))
    return run


def places(run):
    found = [result["locations"][0]["physicalLocation"] for result in run["results"]]
    return {(place["artifactLocation"]["uri"], place["region"]["startLine"]) for place in found}


def written(report, tmp_path, form="sarif-github"):
    report.write(tmp_path / "report.sarif", form)
    return uploaded((tmp_path / "report.sarif").read_text(encoding="utf-8"))


@pytest.mark.parametrize("form", ["sarif", "sarif-github"])
def test_a_finding_without_a_place_stands_at_the_start_of_the_first_file(cli, write, form):
    done = cli("validate", DEMO, "--shapes", write("shapes.ttl", NEEDS_A_SIGN), "--format", form)
    assert places(uploaded(done.stdout)) == {("data/demo/aps.xml", 1)}


def test_an_accepted_finding_opens_no_alert(tmp_path):
    accepted = tmp_path / "accepted.toml"
    tccs_rdf.accept(FAULTY, accepted=accepted, reason="Known", rule="dps-dependency-type")
    run = written(tccs_rdf.validate(FAULTY, accepted=accepted), tmp_path)
    assert len(run["results"]) == 8
    assert not any(r["ruleId"] == "dps-dependency-type" or "suppressions" in r for r in run["results"])
    assert "accepted.toml" in json.dumps(run["invocations"])


@pytest.mark.parametrize("given", ["../../north/faulty", "../../link", "../../north/faulty.zip"])
def test_paths_start_at_the_root_of_the_repository(tmp_path, monkeypatch, given):
    shutil.copytree(FAULTY, tmp_path / "north" / "faulty")
    shutil.make_archive(tmp_path / "north" / "faulty", "zip", FAULTY)
    (tmp_path / "link").symlink_to("north/faulty")
    for folder in (".git", "jobs/check"):
        (tmp_path / folder).mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "jobs" / "check")
    found = places(written(tccs_rdf.validate(given), tmp_path))
    assert found == {("north/faulty.zip", 1)} if "zip" in given else ("north/faulty/tp.xml", 83) in found


def test_beyond_the_limit_the_mildest_findings_are_left_out_and_counted(caplog):
    findings = [
        Finding("a", "warning" if line <= 10 else "violation", "Wrong.", file="f.xml", line=line)
        for line in range(1, 25_008)
    ]
    rule = Rule("a", "violation", "", "{long} " * 400, "", True)
    run = uploaded("".join(sarif_report(ReportContent(findings, {"a": rule}), for_github=True)))
    assert [result["level"] for result in run["results"]] == ["error"] * 24_997 + ["warning"] * 3
    assert "leaves out 7 more" in caplog.text
    assert "leaves out 7 more" in json.dumps(run["invocations"])
