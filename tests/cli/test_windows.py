"""What differs on Windows. Each test gives one module a `sys` that claims to be on Windows, and imitates the rest."""

import errno
import shutil
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from pathlib import Path

import pytest
import typer.core

import tccs_rdf
from tccs_rdf.cli.wildcards import with_wildcards_expanded
from tests.support.paths import DEMO, FAULTY, ROOT

pytestmark = pytest.mark.long


class WindowsSys:
    platform = "win32"

    def __getattr__(self, name):
        return getattr(sys, name)


@pytest.fixture
def on_windows(monkeypatch):
    def claim(*names):
        for module in (import_module(f"tccs_rdf.{name}") for name in names):
            # Asking also loads a module whose import is deferred.
            assert module.sys is sys
            monkeypatch.setattr(module, "sys", WindowsSys())

    return claim


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("*.xml", "station1.xml station[1].xml"),
        ("station[1].*", "station[1].xml"),
        ("station[1].xml station[2].xml", None),
        ("none*.xml $HOME %HOME% ~$a.xml - .", None),
        ("~/x", "home/x"),
    ],
)
def test_only_wildcards_are_expanded(on_windows, tmp_path, monkeypatch, typed, meant):
    for name in ("station1.xml", "station[1].xml"):
        (tmp_path / name).touch()
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, "home")
    on_windows("cli.wildcards")
    expanded = with_wildcards_expanded(list(map(Path, typed.split())))
    assert expanded == list(map(Path, (meant or typed).split()))


def test_a_command_expands_its_paths_and_not_a_reason(cli, on_windows, tmp_path, monkeypatch):
    main, options, file = typer.core.TyperGroup.main, [], tmp_path / "accepted.toml"
    monkeypatch.setattr(typer.core.TyperGroup, "main", lambda *a, **o: options.append(o) or main(*a, **o))
    on_windows("cli.wildcards")
    assert cli("accept", FAULTY / "*.xml", "--reason", "*.md", "--accepted", file).returncode == 0
    assert file.read_text("utf-8").count('reason = "*.md"') == 9
    assert options[0]["windows_expand_args"] is False
    assert cli("diff", DEMO / "inf*.xml", DEMO / "infra.xm?").returncode == 0
    assert cli("model", "check", ROOT / "ontology/model/*.json").returncode == 0


def test_pyshacl_asks_for_a_stack_that_windows_gives(on_windows, monkeypatch):
    stack_size, sizes = threading.stack_size, []
    monkeypatch.setattr(threading, "stack_size", lambda size: sizes.append(size) or stack_size(size))
    on_windows("rdf.shacl.pyshacl_engine")
    assert not tccs_rdf.validate(FAULTY, engine="pyshacl", shapes=ROOT / "shapes/rules/dps.ttl").conforms
    assert 2**27 < max(sizes) < 2**28


def test_no_more_processes_are_asked_for_than_windows_allows(cli, on_windows, monkeypatch):
    counts = []
    monkeypatch.setattr(
        "tccs_rdf.areas.workers.ProcessPoolExecutor",
        lambda count, *rest: counts.append(count) or ProcessPoolExecutor(1, *rest),
    )
    on_windows("areas.workers")
    done = cli("lift", DEMO / "infra.xml", "--by-area", "--jobs", 64)
    assert (done.returncode, counts, "using 61 jobs" in done.stderr) == (0, [61], True)


@pytest.mark.parametrize(("method", "words"), [("replace", "cannot be written"), ("open", "cannot be read")])
def test_a_file_that_is_open_in_excel_is_named_and_stays(cli, on_windows, monkeypatch, write, method, words):
    file, real = write("held.csv", "old"), getattr(Path, method)

    def denying(path, *arguments, **options):
        if file in (path, *arguments):
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(path, *arguments, **options)

    on_windows("errors", "files.output")
    with monkeypatch.context() as patch:
        patch.setattr(Path, method, denying)
        done = cli("validate", DEMO, "-o" if method == "replace" else "--fill", file)
    assert f"held.csv: {words}: it is open in another program, such as Excel" in done.stderr
    assert (done.returncode, list(file.parent.iterdir()), file.read_text()) == (2, [file], "old")


def test_findings_accepted_with_windows_line_ends_stay_accepted_without_them(tmp_path):
    query = "SELECT $this\nWHERE {\n  FILTER (true)\n}"
    shapes = f"""@prefix sh: <http://www.w3.org/ns/shacl#> .
    <urn:x:own> sh:targetClass <http://data.europa.eu/949/Switch> ; sh:sparql [ sh:select '''{query}''' ] ."""
    folder, own, accepted = shutil.copytree(FAULTY, tmp_path / "s"), tmp_path / "own.ttl", tmp_path / "a.toml"
    own.write_bytes(shapes.replace("\n", "\r\n").encode())
    for file in folder.glob("*.xml"):
        file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    tccs_rdf.accept(folder, accepted=accepted, reason="Known", also_shapes=own)
    own.write_bytes(shapes.encode())
    report = tccs_rdf.validate(FAULTY, accepted=accepted, also_shapes=own)
    assert (report.conforms, "own" in {finding.rule for finding in report.findings}) == (True, True)
