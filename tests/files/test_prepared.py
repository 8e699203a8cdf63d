"""The model and the shapes are prepared once, and never taken from a file that is out of date or not to be trusted."""

import shutil
import subprocess
import sys

import pytest

from tccs_rdf.files import prepared as module
from tccs_rdf.files.prepared import prepared
from tests.support.paths import FAULTY, ROOT


@pytest.fixture
def home(tmp_path, monkeypatch):
    if sys.platform != "linux":
        pytest.skip("only on Linux is XDG_CACHE_HOME sure to choose the folder")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.mark.long
def test_a_second_run_takes_what_the_first_has_prepared_until_a_rule_changes(tmp_path, home):
    def report():
        command = [sys.executable, "-B", "-m", "tccs_rdf", "validate", FAULTY]
        done = subprocess.run(command, cwd=checkout, capture_output=True, encoding="utf-8")
        assert (done.returncode, done.stderr) == (1, "")
        return done.stdout

    def files(folder):
        return {file: file.stat().st_mtime_ns for file in folder.rglob("*") if file.is_file()}

    checkout = tmp_path / "checkout"
    for name in ("tccs_rdf", "ontology", "shapes", "releases"):
        shutil.copytree(ROOT / name, checkout / name)
    installed, first, kept = files(checkout), report(), files(home)
    assert len(kept) == 2
    assert (report(), files(home), files(checkout)) == (first, kept, installed)
    rules = checkout / "shapes/rules/dps.ttl"
    rules.write_text(rules.read_text("utf-8").replace("it must be", "it MUST be"), "utf-8")
    assert report() == first.replace("it must be exclusive", "it MUST be exclusive") != first


def _as_folder(file):
    file.unlink()
    file.mkdir()


@pytest.mark.parametrize(
    "spoil",
    [
        lambda file: file.write_bytes(file.read_bytes().replace(b"first", b"FIRST")),
        lambda file: file.chmod(0o666),
        _as_folder,
    ],
    ids=["damaged", "writable by others", "not to be written"],
)
def test_a_spoilt_file_is_not_loaded(home, spoil):
    assert [prepared("a", lambda: "first"), prepared("a", lambda: "second")] == ["first", "first"]
    [file] = home.rglob("*.pickle")
    spoil(file)
    assert prepared("a", lambda: "third") == "third"
    assert list(file.parent.iterdir()) == [file]


def test_an_account_without_a_home_keeps_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(module, "user_cache_path", lambda *_, **__: tmp_path.relative_to(tmp_path) / "~")
    assert (prepared("a", lambda: 1), list(tmp_path.iterdir())) == (1, [])
