"""The functions do what the commands do."""

import subprocess
import sys

import pytest

import tccs_rdf
from tests.support import servers
from tests.support.paths import DEMO, FAULTY, ROOT


@pytest.fixture(scope="module")
def whole():
    return tccs_rdf.validate(FAULTY)


@pytest.mark.sampled(2)
@pytest.mark.parametrize("ending", ["txt", "json", "ttl", "xml", "html"])
def test_a_report_is_written_as_the_command_writes_it(cli, whole, tmp_path, ending):
    whole.write(tmp_path / f"ours.{ending}", all=True, fail_on="warning")
    cli("validate", FAULTY, "--all", "--fail-on", "warning", "-o", tmp_path / f"theirs.{ending}")
    assert (tmp_path / f"ours.{ending}").read_bytes() == (tmp_path / f"theirs.{ending}").read_bytes()


def test_a_report_takes_a_named_format_and_spares_its_inputs(station, tmp_path):
    report = tccs_rdf.validate(station.save())
    report.write(tmp_path / "report.txt", "junit")
    assert "<testsuites" in (tmp_path / "report.txt").read_text()
    with pytest.raises(tccs_rdf.TccsError, match="no report format 'pdf'"):
        report.write(tmp_path / "report.txt", "pdf")
    with pytest.raises(tccs_rdf.TccsError, match="is also an input"):
        report.write(station.folder / "tp.xml")


@pytest.mark.long
def test_validation_by_area_gives_the_same_report_but_no_graph(whole, tmp_path):
    areas = tccs_rdf.validate(FAULTY, by_area=True, jobs=2)
    assert areas == whole
    areas.write(tmp_path / "areas.xml")
    whole.write(tmp_path / "whole.xml")
    assert (tmp_path / "areas.xml").read_bytes() == (tmp_path / "whole.xml").read_bytes()
    for needs_graph in (lambda: areas.graph, lambda: areas.write(tmp_path / "areas.html")):
        with pytest.raises(tccs_rdf.TccsError, match="needs the whole graph"):
            needs_graph()


def test_lifting_by_area_gives_the_same_result():
    areas, together = tccs_rdf.lift(FAULTY, by_area=True), tccs_rdf.lift(FAULTY)
    assert (set(areas.graph), areas.findings, areas.objects) == (
        set(together.graph),
        together.findings,
        together.objects,
    )


@pytest.mark.long
def test_publishing_by_area_sends_the_same_graph_or_refuses(tmp_path, whole):
    with servers.oxigraph(tmp_path) as url:
        sent, refused = (
            tccs_rdf.publish(data, store=url + "/store", graph="urn:g", by_area=True)
            for data in (DEMO, FAULTY)
        )
    assert (sent.triples, refused) == (
        len(tccs_rdf.lift(DEMO).graph),
        tccs_rdf.Published(True, 0, whole.findings),
    )
    assert (sent.unchecked, refused.unchecked) == ((), whole.unchecked)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"jobs": 2}, "need --by-area"),
        ({"scheduler": "tcp://127.0.0.1:9"}, "need --by-area"),
        ({"by_area": True, "jobs": 0}, "at least 1"),
        ({"by_area": True, "scheduler": "nonsense://127.0.0.1:9"}, "no scheduler"),
    ],
)
def test_options_that_do_not_fit_are_refused(options, words):
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.validate(DEMO, **options)


def test_a_graph_is_not_passed_over_by_area():
    with pytest.raises(tccs_rdf.TccsError, match="a graph is whole already"):
        tccs_rdf.validate(DEMO, tccs_rdf.lift(DEMO).graph, by_area=True)


def test_no_file_of_the_package_hides_a_public_name():
    assert {path.stem for path in (ROOT / "tccs_rdf").iterdir()}.isdisjoint(tccs_rdf.__all__)
    assert set(tccs_rdf.__all__) <= set(dir(tccs_rdf))


LIBRARIES = {
    "httpx",
    "SPARQLWrapper",
    "oxrdflib",
    "pyproj",
    "distributed",
    "http.client",
    "multiprocessing",
    "owlrl",
    "pyshacl",
    "rdflib",
    "sqlite3",
}


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("arguments", "unused"),
    [
        (["--help"], {"pyoxigraph", "tccs_rdf.model.vocabulary"}),
        (["lift", DEMO], {"tccs_rdf.validation.run", "tccs_rdf.data.geometry.geometries"}),
        (["validate", DEMO], {"tccs_rdf.report.html", "tccs_rdf.model.generate.shapes"}),
        (["query", "balises", DEMO], {"tccs_rdf.validation.run"}),
    ],
    ids=["help", "lift", "validate", "query"],
)
def test_a_command_imports_only_what_it_uses(arguments, unused):
    program = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); from tccs_rdf.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", program, *arguments], capture_output=True, text=True, cwd=ROOT
    )
    imported = set(done.stdout.splitlines()[-1].split())
    assert (done.returncode, "typer" in imported, imported & (LIBRARIES | unused)) == (0, True, set())


def test_an_unknown_level_to_fail_on_is_a_clear_error(tmp_path):
    words = "fail_on is 'warn'; it must be one of violation, warning, never"
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.publish(DEMO, store="http://127.0.0.1:9/store", graph="urn:g", dry_run=True, fail_on="warn")
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.validate(DEMO).write(tmp_path / "report.xml", fail_on="warn")


@pytest.mark.parametrize(
    "command",
    [["validate"], ["publish", "--store", "http://127.0.0.1:9/store", "--graph", "urn:g", "--dry-run"]],
)
def test_the_verdict_agrees_with_the_exit_code_when_warnings_fail(cli, station, command):
    done = cli(*command, station.repeat("eng:B1/dangerPoint").save(), "--fail-on", "warning")
    assert done.returncode == 1
    assert done.stdout.endswith("The data fails the check, since --fail-on is warning: 1 warning.\n")
