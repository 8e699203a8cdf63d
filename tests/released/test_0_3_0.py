"""Programs and files of release 0.3.0 keep working. Add to these tests, but never change or remove one.

`python -m tests.released.interface` wrote `v0_3_0/interface.json`. That release wrote `1.4.0` from its demo in
`1.1.1`, the accepted findings from `faulty`, and `moosau` from the railML file, with `convert` and `derive`.
"""

import gzip
import json
import tomllib
from pathlib import Path

import pytest
import rdflib

import tccs_rdf
from tests.released import test_0_1_0 as checks
from tests.released.interface import run

STORED = Path(__file__).with_name("v0_3_0")
INTERFACE = json.loads((STORED / "interface.json").read_text(encoding="utf-8"))


@pytest.fixture(autouse=True)
def this_release(monkeypatch):
    monkeypatch.setattr(checks, "INTERFACE", INTERFACE)
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)


@pytest.mark.parametrize("name", INTERFACE["parameters"])
def test_a_public_name_takes_the_same_arguments(name):
    checks.test_a_public_name_takes_the_same_arguments(name)


@pytest.mark.parametrize("name", INTERFACE["members"])
def test_a_public_class_has_its_members(name):
    checks.test_a_public_class_has_its_members(name)


@pytest.mark.parametrize("command", INTERFACE["commands"])
def test_a_command_has_its_flags_choices_and_defaults(command):
    checks.test_a_command_has_its_flags_choices_and_defaults(command)


def test_the_rules_and_queries_keep_their_names():
    checks.test_the_rules_and_queries_keep_their_names()


def test_the_json_report_has_the_fields_of_what_is_not_checked():
    report = json.loads(run("validate", STORED / "faulty", "--format", "json").stdout)
    [entry] = [entry for entry in report["unchecked"] if entry["blocked_by"] == "dps-matrix-rows"]
    assert (entry["objects"], entry["count"]) == (["DPSG_DS3"], 1)
    assert (type(entry["rules"]), type(entry["reason"])) == (list, str)


def stored_graph(name):
    return set(rdflib.Graph().parse(data=gzip.decompress((STORED / name).read_bytes()), format="nt"))


@pytest.mark.parametrize(
    ("stored", "graph"),
    [
        *(
            (f"1.4.0/{name}", "1.4.0/lifted.nt.gz")
            for name in ("xml", "json", "lifted.ttl.gz", "lifted.nt.gz")
        ),
        ("moosau", "moosau.nt.gz"),
    ],
)
def test_a_stored_file_opens_whole(stored, graph):
    lifted = tccs_rdf.lift(STORED / stored)
    assert (lifted.complete, set(lifted.graph) ^ stored_graph(graph)) == (True, set())


@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
def test_a_stored_file_of_accepted_findings_accepts_them_all(target):
    report = tccs_rdf.validate(STORED / "faulty", target=target, accepted=STORED / f"accepted-{target}.toml")
    entries = tomllib.loads((STORED / f"accepted-{target}.toml").read_text(encoding="utf-8"))["accepted"]
    assert sum(finding.accepted is not None for finding in report.findings) == len(entries)


def test_a_configuration_and_its_table_of_answers_give_the_same_graph(tmp_path):
    done = run("lift", STORED / "1.1.1", "--config", STORED / "tccs-rdf.toml", "-o", tmp_path / "lifted.nt")
    lifted = set(rdflib.Graph().parse(tmp_path / "lifted.nt"))
    assert (done.returncode, lifted ^ stored_graph("1.4.0/lifted.nt.gz")) == (0, set())


def test_a_table_of_answers_still_fits_the_keys_of_a_railml_file():
    converted = [file for file in (STORED / "moosau").iterdir() if file.name != "tp.xml"]
    filled = tccs_rdf.lift(STORED / "moosau.railml", fill=STORED / "moosau.csv")
    assert set(filled.graph) == set(tccs_rdf.lift(*converted).graph)
