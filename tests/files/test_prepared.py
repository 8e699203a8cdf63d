"""The model and the shapes are prepared once, and never taken from an out-of-date or damaged file."""

import shutil
import subprocess
import sys

import pytest

from tests.support.paths import FAULTY, ROOT


@pytest.fixture
def checkout(tmp_path):
    for name in ("tccs_rdf", "ontology", "shapes", "releases"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("*.pickle"))
    return tmp_path


def report(checkout):
    command = [sys.executable, "-m", "tccs_rdf", "validate", FAULTY]
    done = subprocess.run(command, cwd=checkout, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (1, "")
    return done.stdout


def kept(checkout):
    return {file: file.stat().st_mtime_ns for file in checkout.rglob("*.pickle")}


def test_a_second_run_takes_what_the_first_has_prepared_until_a_rule_changes(checkout):
    first, files = report(checkout), kept(checkout)
    assert len(files) == 2
    assert (report(checkout), kept(checkout)) == (first, files)
    rules = checkout / "shapes/rules/dps.ttl"
    rules.write_text(rules.read_text("utf-8").replace("it must be", "it MUST be"), "utf-8")
    assert report(checkout) == first.replace("it must be exclusive", "it MUST be exclusive") != first


def test_a_damaged_file_or_one_that_cannot_be_written_changes_nothing(checkout):
    first = report(checkout)
    model, shapes = sorted(kept(checkout))
    assert b"it must be" in shapes.read_bytes()
    shapes.write_bytes(shapes.read_bytes().replace(b"it must be", b"it MUST be"))
    model.unlink()
    model.mkdir()
    assert report(checkout) == first
    assert {file.suffix for file in model.parent.iterdir()} <= {".pyc", ".pickle"}
