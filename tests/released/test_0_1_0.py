"""Programs and files of release 0.1.0 keep working. Add to these tests, but never change or remove one.

That release (commit 0a78213) wrote everything in `v0_1_0/`. `station` is its demo. `everything` is a random
instance of each package with every attribute filled in, awkward text and dangling references included.
These tests use only what is public, so that no move of the code touches them.
"""

import gzip
import inspect
import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
import rdflib
from rdflib import SH, Graph, Namespace

import tccs_rdf
from tests.released.interface import members, options, parameters, run

STORED = Path(__file__).with_name("v0_1_0")
INTERFACE = json.loads((STORED / "interface.json").read_text(encoding="utf-8"))
TCCS = Namespace("https://w3id.org/tccs-rdf/terms/")


@pytest.mark.parametrize("name", INTERFACE["parameters"])
def test_a_public_name_takes_the_same_arguments(name):
    def positional(found):
        return found[: next((n for n, text in enumerate(found) if text.startswith("*")), None)]

    assert name in tccs_rdf.__all__
    was, now = INTERFACE["parameters"][name], parameters(getattr(tccs_rdf, name))
    assert positional(now)[: len(positional(was))] == positional(was)
    assert set(was) - {"*", ""} <= set(now)
    assert [text for text in set(now) - set(was) if "=" not in text and not text.startswith("*")] == []


@pytest.mark.parametrize("name", INTERFACE["members"])
def test_a_public_class_has_its_members(name):
    assert inspect.isclass(getattr(tccs_rdf, name))
    assert set(INTERFACE["members"][name]) <= set(members(getattr(tccs_rdf, name)))


def test_an_error_has_its_cause_file_and_line(tmp_path):
    (tmp_path / "cut.xml").write_text("<infrastructure>\n<topoAreas>")
    with pytest.raises(tccs_rdf.TccsError) as raised:
        tccs_rdf.lift(tmp_path / "cut.xml")
    assert (raised.value.file, raised.value.line) == (str(tmp_path / "cut.xml"), 2)
    assert raised.value.cause in str(raised.value)


@pytest.mark.parametrize("command", INTERFACE["commands"])
def test_a_command_has_its_flags_choices_and_defaults(command):
    now = options(command)
    for flag, was in INTERFACE["commands"][command].items():
        assert set(was["choices"]) <= set(now[flag]["choices"]), flag
        assert was["default"] in (None, now[flag]["default"]), flag


def test_the_rules_and_queries_keep_their_names():
    assert set(INTERFACE["rules"]) <= {rule.name for rule in tccs_rdf.rules()}
    assert set(INTERFACE["queries"]) <= {line.split()[0] for line in run("query").stdout.splitlines()}


@pytest.fixture
def faulty(tmp_path):
    """The station with the dependency type of one group changed, and the line of that change."""
    file = shutil.copytree(STORED / "station" / "xml", tmp_path / "faulty") / "tp.xml"
    before, key, after = file.read_text(encoding="utf-8").partition(' id="DPSG_W1"')
    file.write_text(before + key + after.replace('"exclusive"', '"equivalent"', 1), encoding="utf-8")
    return file, before.count("\n") + 1


def test_the_json_report_has_its_fields(faulty):
    file, line = faulty
    done = run("validate", file.parent, "--format", "json")
    report = json.loads(done.stdout)
    [finding] = [finding for finding in report["findings"] if finding["rule"] == "dps-dependency-type"]
    assert (done.returncode, report["conforms"], type(finding["message"])) == (1, False, str)
    assert {name: finding[name] for name in ("severity", "object", "focus", "file", "line")} == {
        "severity": "violation",
        "object": "DPSG_W1",
        "focus": "https://w3id.org/tccs-rdf/id/DPSG_W1",
        "file": str(file),
        "line": line,
    }


def test_the_junit_report_has_its_fields(faulty):
    file, line = faulty
    suites = ElementTree.fromstring(run("validate", file.parent, "--format", "junit").stdout)
    [case] = suites.findall("testsuite[@name='tccs-rdf']/testcase[@classname='dps-dependency-type']")
    assert int(suites.get("tests")) > int(suites.get("failures")) > 0
    assert (case.get("file"), case.get("line")) == (str(file), str(line))
    assert (case.find("failure").get("type"), "DPSG_W1" in case.get("name")) == ("violation", True)


def test_the_shacl_report_has_its_fields(faulty):
    file, line = faulty
    report = Graph().parse(data=run("validate", file.parent, "--format", "ttl").stdout, format="turtle")
    [result] = report.subjects(TCCS.rule, rdflib.URIRef("https://w3id.org/tccs-rdf/rule/dps-dependency-type"))
    assert [str(report.value(result, p)) for p in (TCCS.file, TCCS.line, SH.resultSeverity)] == [
        str(file),
        str(line),
        str(SH.Violation),
    ]


def test_the_json_of_diff_has_its_fields(faulty):
    done = run("diff", STORED / "station" / "xml", faulty[0].parent, "--format", "json")
    report = json.loads(done.stdout)
    [change] = report["changes"]
    assert (done.returncode, report["equal"]) == (1, False)
    assert [change[name] for name in ("kind", "object", "type", "attribute", "old", "new")] == [
        "changed",
        "DPSG_W1",
        "tp.DriveProtectionSectionGroup",
        "dependenciesType",
        "exclusive",
        "equivalent",
    ]


@pytest.mark.parametrize("data", ["station", "everything"])
@pytest.mark.parametrize(
    "stored", ["xml", "json", *(f"lifted.{end}.gz" for end in ("ttl", "nt", "jsonld", "rdf"))]
)
def test_a_stored_file_opens_whole(data, stored, monkeypatch, tmp_path):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    expected = set(
        Graph().parse(data=gzip.decompress((STORED / data / "lifted.nt.gz").read_bytes()), format="nt")
    )
    lifted = tccs_rdf.lift(STORED / data / stored)
    assert (lifted.complete, set(lifted.graph) ^ expected) == (True, set())
    assert tccs_rdf.diff(STORED / data / "lifted.nt.gz", STORED / data / stored) == ()
    assert tccs_rdf.convert(STORED / data / stored, to="json", output=tmp_path).complete
