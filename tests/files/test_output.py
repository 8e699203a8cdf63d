"""Where results go: never over an input, and to devices and pipes as they are."""

import os
import shutil
import tempfile
import threading
from pathlib import Path

import pytest

import tccs_rdf
from tests.support.command import shell
from tests.support.paths import DEMO

FILES = {
    "m.json": '{"prefix": "x", "structs": [{"name": "Sign", "attrs": [{"name": "id", "dataType": "string", "key": true}]}]}',
    "shapes/s.ttl": "@prefix sh: <http://www.w3.org/ns/shacl#> . <urn:s> sh:targetNode <urn:a> ; sh:nodeKind sh:IRI .",
    "onto/o.ttl": '<urn:c> <http://data.europa.eu/949/ccsView> "TP" .',
    "q.rq": "ASK {}",
}
needs_unix = pytest.mark.skipif(os.name == "nt", reason="Windows has no such pipes and terminals")
needs_dev = pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")


@pytest.fixture
def folder(tmp_path):
    shutil.copy(DEMO / "infra.xml", tmp_path / "s.xml")
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    (tmp_path / "soft").symlink_to("s.xml")
    (tmp_path / "hard").hardlink_to(tmp_path / "s.xml")
    (tmp_path / "station").symlink_to(DEMO)
    return tmp_path


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "command",
    [
        "validate s.xml --model m.json -o m.json",
        "validate s.xml --also-shapes shapes -o shapes/s.ttl",
        "validate s.xml --shapes shapes/s.ttl --by-area --format text -o shapes/s.ttl",
        "validate s.xml --ontology onto -o onto/o.ttl",
        "model ontology m.json -o m.json",
        "model shapes m.json --ontology onto -o onto/o.ttl",
        "model check m.json -o m.json",
        "rules --model m.json -o m.json",
        "query q.rq s.xml -o q.rq",
        "slice tp --ontology onto/o.ttl -o onto/o.ttl",
        "slice tp --ontology onto/o.ttl -o onto/o.ttl --shapes-out new.ttl",
        "slice tp --ontology onto --shapes-out onto/o.ttl",
        "slice tp --model m.json --format mermaid -o m.json",
        "diff station s.xml -o soft",
        "reason soft -o s.xml",
        "lift s.xml -o hard",
        "lift s.xml -o new/../s.xml",
        "lift s.xml --by-area -o soft",
        "lift - -o s.xml < s.xml",
        "lift s.xml >> s.xml",
        "lift s.xml -o /dev/stdout >> s.xml",
    ],
)
def test_no_input_is_overwritten(folder, command):
    before = contents(folder)
    done = shell(f"tccs-rdf {command}", folder)
    assert (done.returncode, "is also an input" in done.stderr) == (2, True), done.stderr
    assert contents(folder) == before


def test_a_name_in_another_letter_case_is_refused_where_it_is_the_same_file(folder):
    before = (folder / "s.xml").read_bytes()
    is_same = (folder / "S.XML").exists()
    assert shell("tccs-rdf lift s.xml -o S.XML", folder).returncode == (2 if is_same else 0)
    assert (folder / "s.xml").read_bytes() == before


def test_convert_spares_a_model_and_may_replace_what_an_earlier_call_read(folder):
    model = shutil.copy(folder / "m.json", folder / "infra.json")
    with pytest.raises(tccs_rdf.TccsError, match="is also an input"):
        tccs_rdf.convert(folder / "s.xml", to="json", output=folder, models=model)
    assert tccs_rdf.convert(folder / "s.xml", to="json", output=folder).files == (model,)


def test_a_slice_and_its_shapes_do_not_share_a_file(folder):
    done = shell("tccs-rdf slice tp -o a.ttl --shapes-out ./a.ttl", folder)
    assert (done.returncode, (folder / "a.ttl").exists()) == (2, False)


@pytest.mark.sampled(1)
@pytest.mark.parametrize("options", ["", "--by-area", "--by-area --jobs 2", "-o /dev/stdout"])
def test_a_closed_pipe_ends_quietly_and_not_as_failed_data(folder, options):
    done = shell(f"tccs-rdf lift station --format nt {options} | head -1", folder)
    assert (done.returncode, done.stdout.count("\n"), done.stderr) == (141, 1, "")


@pytest.mark.sampled(1)
@needs_dev
@pytest.mark.parametrize(
    "command",
    ["lift station >", "lift station --by-area >", "validate station >", "lift station -o", "--version >"],
)
def test_a_full_device_says_so(folder, command):
    done = shell(f"tccs-rdf {command} /dev/full", folder)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert "cannot be written: No space left" in done.stderr


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "command", ["lift station -o q.rq", "publish station --store http://127.0.0.1:9/data --graph urn:g"]
)
def test_a_write_that_fails_halfway_says_so_and_leaves_the_old_file(folder, command):
    resource, before = pytest.importorskip("resource"), contents(folder)
    done = shell(
        f"tccs-rdf {command}",
        folder,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000,) * 2),
    )
    assert (done.returncode, "cannot be written: File too large" in done.stderr) == (2, True), done.stderr
    assert contents(folder) == before


@pytest.mark.long
@needs_dev
@pytest.mark.parametrize(("device", "opening"), [("/dev/stdout", ">>"), ("/dev/fd/1", ">"), ("link", ">")])
def test_standard_output_by_name_adds_to_the_log_behind_it(folder, device, opening):
    (folder / "link").symlink_to("/dev/stdout")
    shell(f"(echo first; tccs-rdf validate station -o {device}; echo last) {opening} log", folder)
    assert (folder / "log").read_text() == "first\nThe data conforms: no findings.\nlast\n"


@pytest.mark.long
@needs_unix
def test_a_named_pipe_is_written_to(folder):
    os.mkfifo(folder / "pipe")
    received = []
    reader = threading.Thread(target=lambda: received.append((folder / "pipe").read_text()), daemon=True)
    reader.start()
    shell("tccs-rdf validate station -o pipe", folder)
    reader.join(10)
    assert (received, (folder / "pipe").is_fifo()) == (["The data conforms: no findings.\n"], True)


HOSTILE = '{"topoAreas": [{"id": "A", "linearElements": [{"id": "E#\\u001b[2J\\u202e1", "lengthOfNetLinearElement": null}]}]}'


@pytest.mark.parametrize("command", [["validate", "--format", "csv"], ["gaps"], ["lift"]])
@needs_unix
def test_a_terminal_gets_control_characters_escaped(cli, write, command):
    reader, terminal = os.openpty()
    cli(*command, write("infra.json", HOSTILE), "-o", os.ttyname(terminal))
    shown = os.read(reader, 2**16).decode()
    os.close(reader)
    os.close(terminal)
    assert "E#\\u001B[2J\\u202E1" in shown
    assert not {"\x1b", "\u202e"} & set(shown)


def test_a_table_in_a_pipe_has_the_key_as_it_is(cli, write):
    assert "E#\x1b[2J\u202e1," in cli("gaps", write("infra.json", HOSTILE)).stdout


def test_the_file_of_accepted_findings_shows_a_control_character_escaped_and_still_fits(write, tmp_path):
    data, file = write("infra.json", HOSTILE), tmp_path / "accepted.toml"
    tccs_rdf.accept(data, accepted=file, reason="Seen")
    assert 'object = "E#\\u001b[2J\\u202E1"' in file.read_text("ascii")
    assert tccs_rdf.validate(data, accepted=file).conforms


@pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="open files are listed only on Linux")
def test_a_run_by_area_has_closed_its_database_before_it_deletes_it(cli, monkeypatch, tmp_path):
    """Windows cannot delete a file that is open."""
    unlink, still_open = os.unlink, []

    def noting_open_files(path, **options):
        links = [os.path.realpath(descriptor) for descriptor in Path("/proc/self/fd").iterdir()]
        still_open.append([link for link in links if link.startswith(str(tmp_path)) and Path(link).is_file()])
        unlink(path, **options)

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(os, "unlink", noting_open_files)
    done = cli("lift", DEMO, "--by-area", "--format", "nt", "-o", "/dev/full")
    assert "/dev/full: cannot be written" in done.stderr
    assert (still_open, list(tmp_path.iterdir())) == ([[]], [])
