"""Programs and files of release 0.2.0 keep working. Add to these tests, but never change or remove one.

That release wrote the data in `v0_2_0/`, which is its demo in two releases of the model. Its file of accepted
findings is `tests/jobs/accepted_v1.toml`.
"""

import gzip
import json
from pathlib import Path

import pytest
import rdflib

import tccs_rdf
from tests.released import test_0_1_0 as checks
from tests.released.interface import run

STORED = Path(__file__).with_name("v0_2_0")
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


def stored_graph():
    return set(
        rdflib.Graph().parse(data=gzip.decompress((STORED / "1.4.0/lifted.nt.gz").read_bytes()), format="nt")
    )


@pytest.mark.parametrize("stored", ["xml", "json", "lifted.ttl.gz", "lifted.nt.gz"])
def test_a_stored_file_of_release_1_4_0_opens_whole(stored):
    lifted = tccs_rdf.lift(STORED / "1.4.0" / stored)
    assert (lifted.complete, set(lifted.graph) ^ stored_graph()) == (True, set())


def test_a_configuration_and_its_table_of_answers_give_the_same_graph(tmp_path):
    done = run("lift", STORED / "1.1.1", "--config", STORED / "tccs-rdf.toml", "-o", tmp_path / "lifted.nt")
    assert (done.returncode, set(rdflib.Graph().parse(tmp_path / "lifted.nt")) ^ stored_graph()) == (0, set())
