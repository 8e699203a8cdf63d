"""By area, the result is that of the whole graph."""

import gc
import json
import subprocess
import sys
import time

import pytest
from distributed import Client, LocalCluster

import tccs_rdf
from tccs_rdf.areas import documents
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.formats import render
from tccs_rdf.validation.review import NO_REVIEW
from tests.support import servers
from tests.support.all_cases import BREAKING
from tests.support.network import FAULTS, by_area, check_each_area_alone, interrupted, outcome, write_network
from tests.support.paths import DEMO, FAULTY, ROOT
from tests.support.release_1_0 import old_path, station_1_0

RULES = {
    "balise-identity",
    "duplicate-key",
    "allocation-symmetry",
    "path-step",
    "controller-repeated",
    "coordinate-beyond-element",
    "reference-target",
    "balise-spacing",
    "fouling-point-track",
}


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    return write_network(tmp_path_factory.mktemp("network") / "data", 12, FAULTS)


@pytest.fixture(scope="module")
def whole(cli, network):
    report = json.loads(cli("validate", network, "--format", "json").stdout)
    assert {finding["rule"] for finding in report["findings"]} >= RULES
    return report


@pytest.fixture
def each_area_alone(monkeypatch):
    check_each_area_alone(monkeypatch)


@pytest.mark.long
def test_the_network_without_its_faults_conforms(tmp_path):
    assert by_area(write_network(tmp_path / "data", 3)) == ()


@pytest.mark.long
def test_faults_across_borders_are_found_in_each_area_alone(network, whole, each_area_alone):
    assert list(by_area(network)) == [tccs_rdf.Finding(**fields) for fields in whole["findings"]]


@pytest.mark.parametrize(
    "case",
    [case for case in BREAKING if case.rule.startswith(("aps-", "oc-"))][::2],
    ids=lambda case: case.rule,
)
@pytest.mark.long
def test_rules_that_span_packages_see_far_enough(station, case, each_area_alone):
    folder = case.edit(station).save()
    assert by_area(folder) == tccs_rdf.validate(folder).findings


@pytest.mark.long
def test_a_missing_package_and_release_1_0_are_handled_as_in_the_whole(write, each_area_alone):
    old = station_1_0(old_path("-e1", "e2", "e3"))
    for files in (
        [DEMO / "tp.xml", DEMO / "map.xml"],
        [write(f"{name}.json", json.dumps(old[name], indent=1)) for name in old],
    ):
        assert by_area(*files) == tccs_rdf.validate(*files).findings != ()


@pytest.mark.parametrize("syntax", ["xml", "json"])
@pytest.mark.long
def test_one_file_with_many_areas_is_split(network, tmp_path, monkeypatch, syntax):
    monkeypatch.setattr(documents, "_LARGE", 0)
    monkeypatch.setattr("tccs_rdf.files.blocks._BLOCK", 1000)
    tccs_rdf.convert(network, to=syntax, output=tmp_path)
    file = tmp_path / f"tp.{syntax}"
    file.write_text(file.read_text().replace('"s0000.Erlenau"', '"s9.Erlenau"'))
    assert by_area(tmp_path) == tccs_rdf.validate(tmp_path).findings


@pytest.mark.long
@pytest.mark.parametrize(
    ("syntax", "edit", "is_read"),
    [
        ("xml", lambda text: text.replace("?>", "?><!DOCTYPE tp>", 1), True),
        ("xml", lambda text: text.replace("?>", '?><!DOCTYPE tp [<!ENTITY a "b">]>', 1), False),
        ("xml", lambda text: text.replace("?>", '?><!DOCTYPE tp SYSTEM "tp.dtd">', 1), False),
        ("xml", lambda text: text[: len(text) // 2], False),
        ("xml", lambda text: "\n\n " + text, True),
        ("xml", lambda text: "\n\n " + text.replace(' id="DPSG_W1"', " id=DPSG_W1"), False),
        ("xml", lambda text: "\n\n " + text.replace(" xmlns=", ' stray="1" xmlns=', 1), True),
        *[
            (syntax, edit, True)
            for syntax in ("xml", "json")
            for edit in (lambda text: "\ufeff\ufeff" + text, lambda text: text + "\x1a")
        ],
    ],
)
def test_a_split_file_is_read_or_refused_as_a_whole_one_is(tmp_path, monkeypatch, syntax, edit, is_read):
    monkeypatch.setattr(documents, "_LARGE", 0)
    monkeypatch.setattr("tccs_rdf.files.blocks._BLOCK", 1000)
    tccs_rdf.convert(FAULTY, to=syntax, output=tmp_path)
    file = tmp_path / f"tp.{syntax}"
    file.write_text(edit(file.read_text()))
    expected = outcome(lambda: tccs_rdf.validate(tmp_path).findings)
    assert isinstance(expected, tuple) == is_read
    assert outcome(lambda: by_area(tmp_path)) == expected


@pytest.mark.parametrize(
    ("encoding", "bad"), [("utf-8", b"\x81"), ("utf-8-sig", b"\x81"), ("utf-16-le", b"\0\xdc")]
)
def test_a_bad_byte_is_named_with_its_line_in_a_split_file_too(write, monkeypatch, encoding, bad):
    monkeypatch.setattr(documents, "_LARGE", 0)
    monkeypatch.setattr("tccs_rdf.files.blocks._BLOCK", 1000)
    before, key, after = (DEMO / "tp.xml").read_text().partition("DPSG_LX1")
    file = write(
        "tp.xml", before.encode(encoding) + bad + (key + after).encode(encoding.removesuffix("-sig"))
    )
    line = before.count("\n") + 1
    refusal = outcome(lambda: by_area(file))
    assert refusal == outcome(lambda: tccs_rdf.validate(file))
    assert refusal.startswith(f"{file}:{line}: byte 0x{bad[0]:02X} is not valid")


@pytest.mark.long
@pytest.mark.parametrize("block", [50, 1000, 1001, 1002])
@pytest.mark.parametrize(
    ("early", "late", "is_read"),
    [
        (b"S\xfcd", b"Gr\xf6\xdfe", True),
        (b"West", b"S\xfcd", True),
        (b"S\xfcd", b"S\xc3\xbcd", False),
        (b"S\xc3\xbcd", b"S\xfcd", False),
        (b"S\xfcd", b"\xc0\xc1\xc2\xf0\xf1", False),
    ],
)
def test_a_split_file_is_taken_for_windows_1252_when_a_whole_one_is(
    write, monkeypatch, caplog, block, early, late, is_read
):
    monkeypatch.setattr(documents, "_LARGE", 0)
    monkeypatch.setattr("tccs_rdf.files.blocks._BLOCK", block)
    data = (DEMO / "tp.xml").read_bytes().replace(b"DPSG_LX1", early, 1).replace(b"DPSG_W2", late, 1)
    file = write("tp.xml", data)
    whole, areas = (outcome(lambda b=b: set(tccs_rdf.lift(file, by_area=b).graph)) for b in (False, True))
    assert (areas, isinstance(areas, set)) == (whole, is_read)
    warnings = [message.partition(";")[0] for message in caplog.messages if "Windows-1252" in message]
    assert warnings == warnings[:1] * 2 * is_read and len(warnings) == 2 * is_read


def test_of_rdf_the_message_says_what_to_do(cli, tmp_path):
    cli("lift", FAULTY / "infra.xml", "-o", tmp_path / "infra.ttl")
    done = cli("validate", tmp_path / "infra.ttl", "--by-area")
    assert (done.returncode, "run 'tccs-rdf convert FILE --to xml -o DIR'" in done.stderr) == (2, True)


@pytest.mark.long
def test_two_jobs_give_the_same_findings_and_the_same_bytes(cli, network, whole):
    assert json.loads(cli("validate", network, "--by-area", "--jobs", 2, "--format", "json").stdout) == whole
    areas, together = cli("lift", network, "--by-area", "--jobs", 2), cli("lift", network)
    assert (areas.stdout, areas.stderr.splitlines()[-1]) == (
        together.stdout,
        together.stderr.splitlines()[-1],
    )


@pytest.mark.long
@pytest.mark.parametrize("report", ["text", "concise", "json", "sarif", "junit", "csv"])
def test_a_report_leaves_nothing_behind_for_each_finding(report):
    """The command line all but turns the collector off, so each cycle would stay to the end."""
    findings = [tccs_rdf.Finding("rule", "violation", f"fault {n}") for n in range(1000)]
    gc.collect()
    gc.disable()
    try:
        assert "fault 999" in "".join(render(report, ReportContent(findings, {}, (), NO_REVIEW), None, True))
        assert gc.collect() < len(findings)
    finally:
        gc.enable()


@pytest.mark.sampled(1)
@pytest.mark.parametrize("report", ["text", "text --all", "json", "junit"])
def test_each_report_is_that_of_the_whole_with_a_rule_ignored(cli, report):
    command = "validate", FAULTY, "--format", *report.split(), "--ignore", "dps-dependency-type"
    areas, together = cli(*command, "--by-area"), cli(*command)
    assert (areas.returncode, areas.stdout, areas.stderr) == (1, together.stdout, together.stderr)
    assert "ignored 1 finding" in areas.stderr


@pytest.mark.long
def test_a_dask_cluster_gives_the_same_findings_though_a_worker_is_ended(network, whole):
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        command = [
            sys.executable,
            "-m",
            "tccs_rdf",
            "validate",
            network,
            "--by-area",
            "--scheduler",
            cluster.scheduler_address,
            "--format",
            "json",
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=ROOT) as process:
            busy = None
            while busy is None and process.poll() is None:
                busy = next(
                    (
                        w
                        for w, tasks in client.processing().items()
                        if any("check_areas" in task for task in tasks)
                    ),
                    None,
                )
                time.sleep(0.01)
            next(
                nanny for nanny in cluster.workers.values() if nanny.worker_address == busy
            ).process.process._process.kill()
            assert json.loads(process.communicate(timeout=120)[0]) == whole


@pytest.mark.long
def test_a_network_is_published_by_area(cli, tmp_path):
    folder = write_network(tmp_path / "data", 2)
    with servers.oxigraph(tmp_path) as url:
        done = cli("publish", folder, "--by-area", "--store", url + "/store", "--graph", "urn:network")
    assert f"published {len(tccs_rdf.lift(folder).graph):,} triples" in done.stderr


@pytest.mark.long
def test_a_users_model_and_shapes_reach_the_workers_with_a_warning(cli, write):
    model = write(
        "x.json",
        json.dumps(
            {
                "prefix": "x",
                "structs": [{"name": "Sign", "attrs": [{"name": "id", "dataType": "string", "key": True}]}],
            }
        ),
    )
    shapes = write(
        "s.ttl",
        "@prefix sh: <http://www.w3.org/ns/shacl#> . <urn:x:Never> sh:targetClass <https://w3id.org/tccs-rdf/x#Sign> ; sh:class <urn:x:None> .",
    )
    done = cli(
        "validate",
        write("sign.json", '{"x.Sign": {"id": "s"}}'),
        "--model",
        model,
        "--also-shapes",
        shapes,
        "--by-area",
        "--jobs",
        2,
    )
    assert ("violation  never" in done.stdout, "may look further" in done.stderr) == (True, True)


@pytest.mark.long
def test_ctrl_c_leaves_no_output(network, tmp_path):
    (tmp_path / "temp").mkdir()
    code = interrupted(tmp_path / "temp", "lift", network, "-o", tmp_path / "out.ttl")
    assert (code, [path.name for path in tmp_path.rglob("*")]) == (130, ["temp"])


def test_a_cluster_with_tls_says_which_settings_it_needs(cli):
    done = cli("validate", DEMO, "--by-area", "--scheduler", "tls://127.0.0.1:9")
    assert (done.returncode, "set DASK_DISTRIBUTED__COMM__TLS__CA_FILE" in done.stderr) == (2, True)
