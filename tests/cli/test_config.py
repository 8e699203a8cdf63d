"""The options that a project keeps in tccs-rdf.toml."""

import json
import shutil

import pytest

import tccs_rdf
from tests.support.command import shell
from tests.support.paths import DEMO, FAULTY, FILL


def rules_in(done):
    return {finding["rule"]: finding["severity"] for finding in json.loads(done.stdout)["findings"]}


@pytest.mark.long
def test_the_file_in_the_working_folder_serves_a_whole_day(tmp_path, write):
    shutil.copytree(FAULTY, tmp_path / "station")
    write(
        "tccs-rdf.toml", 'accepted = "known.toml"\nbase = "urn:mine:"\nby-area = true\nformat = "concise"\n'
    )
    assert shell("tccs-rdf accept station --reason Seen", tmp_path).returncode == 0
    done = shell("tccs-rdf validate station", tmp_path)
    assert (done.returncode, done.stdout.count(": note: accepted on ")) == (0, 9)
    assert "note: options are from tccs-rdf.toml" in done.stderr
    assert shell("tccs-rdf validate station -o report.txt", tmp_path).returncode == 0
    assert (tmp_path / "report.txt").read_text().startswith("Options are from tccs-rdf.toml.\n")
    assert "urn:mine:W1" in shell("tccs-rdf lift station --format nt", tmp_path).stdout
    assert shell("tccs-rdf validate station --no-config", tmp_path).returncode == 1


def test_a_program_is_not_changed_by_the_folder_that_it_runs_in(tmp_path, write, monkeypatch):
    write("tccs-rdf.toml", 'ignore = "value-range"')
    monkeypatch.chdir(tmp_path)
    assert len(tccs_rdf.validate(FAULTY).findings) == 9


@pytest.mark.long
def test_the_command_line_wins(cli, write):
    config = write("c.toml", 'fail_on = "never"\nignore = ["value-range"]\nby-area = true\njobs = 2\n')
    given = "validate", FAULTY, "--config", config
    done = cli(*given, "--format", "json", "--no-by-area")
    assert (done.returncode, "value-range" in rules_in(done), json.loads(done.stdout)["config"]) == (
        0,
        False,
        str(config),
    )
    done = cli(
        *given, "--format", "json", "--jobs", "1", "--fail-on", "violation", "--ignore", "duplicate-key"
    )
    assert (done.returncode, {"value-range", "duplicate-key"} & rules_in(done).keys()) == (1, {"value-range"})
    assert cli(*given, "--format", "html").returncode == 2
    assert cli(*given, "--format", "html", "--no-by-area").returncode == 0


@pytest.mark.long
def test_paths_count_from_the_file_and_take_either_slash(cli, write, tmp_path):
    (tmp_path / "tables").mkdir()
    shutil.copy(FILL, tmp_path / "tables" / "fill.csv")
    config = write("c.toml", "target = '1.4.0'\nfill = ['tables\\fill.csv']\n".encode("utf-16"))
    assert cli("validate", DEMO, "--target", "1.4.0").returncode == 1
    assert cli("validate", DEMO, "--config", config).returncode == 0
    assert "is also an input" in cli("validate", DEMO, "--config", config, "-o", config).stderr


@pytest.mark.long
@pytest.mark.parametrize("mode", [(), ("--by-area",)])
def test_a_rule_takes_the_severity_of_the_project(cli, station, write, mode):
    folder = station.set("eng:BG2_0", m_mcount=256).set("infra:D1", colour="red").save()
    config = write("c.toml", '[severity]\nvalue-range = "warning"\nunknown-attribute = "info"\n')
    done = cli("validate", folder, "--config", config, "--format", "json", *mode)
    assert (done.returncode, rules_in(done)) == (0, {"value-range": "warning", "unknown-attribute": "info"})
    done = cli("validate", folder, "--config", config, "--fail-on", "warning", *mode)
    assert (done.returncode, "Changed severities: value-range is warning" in done.stdout) == (1, True)
    assert "sh:Violation" not in cli("validate", folder, "--config", config, "--format", "ttl").stdout


@pytest.mark.long
def test_a_warning_can_be_made_to_stop_a_publication(cli, station, write):
    folder = station.repeat("infra:TVP_T2/trainDetector").save()
    arguments = "publish", folder, "--store", "http://127.0.0.1:9/store", "--graph", "urn:g", "--dry-run"
    assert cli(*arguments).returncode == 0
    assert (
        cli(*arguments, "--config", write("c.toml", 'severity.repeated-item = "violation"')).returncode == 1
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('fail-no = "never"', "the nearest known name is 'fail-on'"),
        ("[validate]\nall = true", "'validate' is unknown"),
        ('fail-on = "error"', 'must be one of "violation", "warning", "never"'),
        ("release = 1.0", 'must be one of "1.0"'),
        ('by-area = "false"', "must be true or false"),
        ("jobs = true", "must be a whole number"),
        ("ignore = [1]", "must be a text in quotes"),
        ('ignore = ["value-rnage"]', "there is no rule 'value-rnage' to ignore"),
        ('severity = { value-rnage = "info" }', "the nearest known name is 'value-range'"),
        ('severity = { value-range = "off" }', "must be one of"),
        ('severity = { fail-on = "warning" }', "must stand above [severity]"),
        ('severity = "warning"', "write [severity]"),
        ('shapes = "rules\\team.ttl"', "write a path with /"),
        ('shapes = "C:\\Users\\me.ttl"', "write a path with /"),
        ("shapes = '\\\\host\\share\\s.ttl'", "names a server"),
        ('model = "https://example.org/m.json"', "names a server"),
        *(
            (f'{key} = "http://127.0.0.1:9"', "on the command line")
            for key in ("store", "endpoint", "update_endpoint", "scheduler", "proxy")
        ),
    ],
)
def test_a_fault_is_named_with_its_line(cli, write, text, cause):
    config = write("c.toml", f"# Ours\n{text}\n")
    done = cli("validate", DEMO, "--config", config)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.splitlines()[-1].startswith(f"error: {config}:2: ")
    assert cause in done.stderr


def test_an_empty_file_is_none_and_a_missing_one_an_error(cli, write, tmp_path):
    assert cli("validate", DEMO, "--config", write("c.toml", "\ufeff\r\n")).returncode == 0
    assert "cannot be read" in cli("validate", DEMO, "--config", tmp_path / "other.toml").stderr


@pytest.mark.parametrize("syntax", ["ttl", "mermaid"])
def test_a_configured_ontology_is_not_what_slice_slices(cli, write, syntax):
    write("era.ttl", '<urn:Other> <http://data.europa.eu/949/ccsView> "tp" .')
    config = write("tccs-rdf.toml", 'ontology = "era.ttl"')
    done = cli("slice", "tp", "--format", syntax, "--config", config)
    assert done.returncode == 0, done.stderr
    assert done.stdout == cli("slice", "tp", "--format", syntax).stdout
    assert (
        "urn:Other"
        in cli("slice", "tp", "--ontology", config.with_name("era.ttl"), "--config", config).stdout
    )
