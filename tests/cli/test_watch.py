"""What stays open beside an editor: --watch, and the shell's completion."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from threading import Timer

import pytest

from tests.support.command import shell
from tests.support.paths import ROOT

pytestmark = pytest.mark.sampled(0)


@contextmanager
def watching(folder, *arguments):
    """Gives a function that waits for the next check, and gives its notes."""
    if sys.platform == "win32":
        pytest.skip("Windows cannot send Ctrl+C to one process")
    command = [sys.executable, "-m", "tccs_rdf", "validate", "--watch", *arguments]
    env = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(command, cwd=folder, env=env, stderr=subprocess.PIPE, text=True) as process:
        deadline = Timer(120, process.kill)
        deadline.start()

        def checked():
            notes = ""
            while "waiting for a change" not in notes:
                line = process.stderr.readline()
                assert line, notes
                notes += line
            return notes

        try:
            yield checked
            process.send_signal(signal.SIGINT)
            assert "Traceback" not in process.stderr.read()
        finally:
            deadline.cancel()
            process.kill()


@pytest.mark.parametrize("mode", [(), ("--by-area",)])
def test_each_save_is_checked_and_a_broken_file_does_not_end_it(station, write, tmp_path, mode):
    folder = station.save()
    with watching(tmp_path, "station", "-o", "station/report.json", *mode) as checked:
        assert "The data conforms: no findings." in checked()
        (folder / "eng.xml").write_text("<cut")
        assert "error: station/eng.xml:1: " in checked()
        station.set("eng:BG2_0", m_mcount=256).trees["eng"].write(folder / "eng.xml")
        assert "does not conform: 1 violation" in checked()
        assert "value-range" in (folder / "report.json").read_text()
        write("known.toml", "")
        write("tccs-rdf.toml", 'accepted = "known.toml"')
        assert "0 findings accepted" in checked()
        assert shell("tccs-rdf accept station --reason Seen", tmp_path).returncode == 0
        assert "1 finding accepted" in checked()


def test_standard_input_cannot_be_watched(cli):
    done = cli("validate", "-", "--watch")
    assert (done.returncode, "--watch needs files" in done.stderr) == (2, True)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("typed", "offered"), [("acc", "accept"), ("validate --format ju", "junit"), ("validate --wa", "--watch")]
)
def test_bash_completes_commands_options_and_choices(tmp_path, typed, offered):
    line = f"""eval "$(tccs-rdf --show-completion bash)"; COMP_WORDS=(tccs-rdf {typed}); COMP_CWORD={len(typed.split())}
        _tccs_rdf_completion tccs-rdf; echo "${{COMPREPLY[@]}}" """
    assert shell(line, tmp_path).stdout.split() == [offered]


SPEED = "<urn:t> a <urn:Track> ; <urn:speed> {} ."
SHAPES = "@prefix sh: <http://www.w3.org/ns/shacl#> . <urn:s> sh:targetClass <urn:Track> ; sh:path <urn:speed> ; sh:maxInclusive {} ."


@pytest.mark.long
def test_a_link_that_is_replaced_is_followed(tmp_path, write):
    for version, speed in (("v1", 80), ("v2", 800)):
        (tmp_path / version).mkdir()
        write(f"{version}/d.ttl", SPEED.format(speed))
    write("strict.ttl", SHAPES.format(160))
    write("lax.ttl", SHAPES.format(900))
    write("tccs-rdf.toml", 'shapes = "shapes.ttl"')
    assert shell("ln -s v1 current; ln -s strict.ttl shapes.ttl", tmp_path).returncode == 0
    with watching(tmp_path, "current", "-o", "report.txt") as checked:
        assert "conforms: no findings" in checked()
        shell("ln -sfn v2 current", tmp_path)
        assert "does not conform: 1 violation" in checked()
        shell("ln -sf lax.ttl shapes.ttl", tmp_path)
        assert "conforms: no findings" in checked()


def test_a_configured_file_is_watched_before_it_exists_and_a_configured_folder_for_new_files(tmp_path, write):
    (tmp_path / "shapes").mkdir()
    write("d.ttl", SPEED.format(800))
    write("shapes/lax.ttl", SHAPES.format(900))
    write("tccs-rdf.toml", 'shapes = "shapes"\naccepted = "known.toml"')
    with watching(tmp_path, "d.ttl", "-o", "report.txt") as checked:
        assert "known.toml: cannot be read" in checked()
        write("known.toml", "version = 1")
        assert "conforms: no findings" in checked()
        write("shapes/strict.ttl", SHAPES.format(160))
        assert "does not conform: 1 violation" in checked()
