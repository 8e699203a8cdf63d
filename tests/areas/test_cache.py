"""With a cache, the result is that of a fresh run."""

import json
import logging
import random
import re
import sqlite3
from contextlib import closing

import pytest

import tccs_rdf
from tccs_rdf.areas import cache, documents, intake
from tests.support.network import FAULTS, check_each_area_alone, interrupted, outcome, started, write_network
from tests.support.paths import DEMO, FAULTY, FILL, ROOT
from tests.support.release_1_0 import old_path, station_1_0

pytestmark = pytest.mark.sampled(0)

ATTRIBUTE = re.compile(r' (?!xmlns|version=|encoding=)(\w+)="([^"]*)"')
SHAPE = """@prefix sh: <http://www.w3.org/ns/shacl#> .
<urn:x:Short> sh:targetClass <http://data.europa.eu/949/LinearElement> ; %s ."""


@pytest.fixture
def network(tmp_path):
    return write_network(tmp_path / "data", 6)


@pytest.fixture
def same(tmp_path, caplog):
    """Compares a cached run with a fresh one. Gives the findings, and how many areas the cache had."""

    def found(*inputs, **options):
        findings = tccs_rdf.validate(*inputs, by_area=True, **options).findings
        return [(finding, vars(finding)) for finding in findings]

    def compare(*inputs, **options):
        caplog.clear()
        with caplog.at_level(logging.INFO, "tccs_rdf"):
            cached = outcome(lambda: found(*inputs, cache=tmp_path / "cache", **options))
        assert cached == outcome(lambda: found(*inputs, **options))
        had = re.search(r"the cache has the results for (\d+) of", caplog.text)
        return cached if isinstance(cached, str) else [f for f, *_ in cached], had and int(had[1])

    return compare


def replace(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new, 1))


def random_edit(folder, chance):
    """A value from anywhere in the network makes references across borders, and repeated keys."""
    files = sorted(folder.glob("*.xml"))
    file, kind = chance.choice(files), chance.choice(["value"] * 4 + ["key"] * 3 + ["line", "item", "file"])
    text = file.read_text()
    everywhere = [match for other in files for match in ATTRIBUTE.finditer(other.read_text())]
    if kind in ("value", "key"):
        keys = [match for match in ATTRIBUTE.finditer(text) if re.match(r"s\d{4}\.", match[2])]
        match = chance.choice(keys if kind == "key" else list(ATTRIBUTE.finditer(text)))
        value = chance.choice([other[2] for other in everywhere if other[1] == match[1]])
        file.write_text(text[: match.start(2)] + value + text[match.end(2) :])
    elif kind in ("line", "item"):
        match = chance.choice(list(re.finditer(r"<[^<>]*/>", text)))
        new = "\n" + match[0] if kind == "line" else match[0] * chance.choice([0, 2])
        file.write_text(text[: match.start()] + new + text[match.end() :])
    elif gone := list(folder.glob("*.off")):
        gone[0].rename(gone[0].with_name(f"{chance.randrange(10)}{gone[0].stem}.xml"))
    else:
        file.rename(file.with_suffix(".off"))


@pytest.mark.parametrize("seed", [1, 2])
def test_after_random_edits_the_findings_are_those_of_a_fresh_run(network, same, seed):
    chance, seen, reused, edits = random.Random(seed), set(), 0, 30
    for _ in range(edits):
        random_edit(network, chance)
        findings, had = same(network)
        seen.add(tuple(findings))
        reused += had
    assert len(seen) > edits // 3
    assert reused > edits


def test_each_fault_across_a_border_comes_and_goes(tmp_path, same):
    folder = write_network(tmp_path / "data", 12)
    assert same(folder)[0] == []
    for number, package, old, new in FAULTS:
        file = folder / f"{number:04}-{package}.xml"
        before = file.read_text()
        replace(file, old, new)
        findings, had = same(folder)
        assert findings and had
        file.write_text(before)
    assert same(folder)[0] == []


def test_only_what_has_changed_is_read_and_checked(network, same, tmp_path, monkeypatch):
    assert [same(network), same(network)] == [([], 0), ([], 12)]
    replace(network / "0000-infra.xml", 'nid_c="0"', 'nid_c="5"')
    read, reading = [], intake.read_document
    monkeypatch.setattr(intake, "read_document", lambda *task: read.append(task[1].file) or reading(*task))
    findings = tccs_rdf.validate(network, by_area=True, cache=tmp_path / "cache").findings
    assert ({f.rule for f in findings}, read) == ({"balise-identity"}, [str(network / "0000-infra.xml")])
    replace(network / "0000-infra.xml", 'nid_c="5"', 'nid_c="0"')
    findings, had = same(network)
    assert findings == [] and 0 < had < 12


def test_a_line_in_another_file_is_kept_right(network, same):
    replace(network / "0005-eng.xml", 'id="s0005.SL2"', 'id="s0000.AC1"')
    before, _ = same(network)
    replace(network / "0005-eng.xml", "?>", "?>\n\n")
    after, _ = same(network)
    assert [f.message for f in before] != [f.message for f in after]


def test_one_file_with_many_areas_is_cached_by_area(network, same, tmp_path, monkeypatch):
    monkeypatch.setattr(documents, "_LARGE", 0)
    tccs_rdf.convert(network, to="xml", output=tmp_path / "one")
    same(tmp_path / "one")
    replace(tmp_path / "one/infra.xml", 'nid_c="5"', 'nid_c="0"')
    findings, had = same(tmp_path / "one")
    assert findings and had
    replace(tmp_path / "one/infra.xml", "?>", "?>\n")
    assert [f.line - 1 for f in same(tmp_path / "one")[0]] == [f.line for f in findings]


@pytest.mark.sampled(1)
@pytest.mark.long
def test_a_package_that_comes_changes_the_findings_of_areas_that_stay(network, same):
    tp, far_off = network / "0000-tp.xml", network / "0005-infra.xml"
    assert "missing-package" in [f.rule for f in same(tp)[0]]
    assert "missing-package" not in [f.rule for f in same(tp, far_off)[0]]
    assert "missing-package" in [f.rule for f in same(tp)[0]]


def test_a_file_of_release_1_0_is_read_again_when_a_length_in_another_changes(write, same):
    old = station_1_0(old_path("-e1", "e2", "e3"))
    files = {name: write(f"{name}.json", json.dumps(old[name], indent=1)) for name in old}
    same(*files.values())
    files["infra"].write_text(
        re.sub(r'"trackEdgeLength": \d+', '"trackEdgeLength": 777777', files["infra"].read_text())
    )
    assert same(*files.values())[1] == 0
    lifted = tccs_rdf.lift(*files.values(), by_area=True, cache=files["infra"].parent / "cache")
    assert set(lifted.graph) == set(tccs_rdf.lift(*files.values()).graph)


def test_other_options_or_another_version_make_it_start_anew(same, write, monkeypatch):
    shapes = write("s.ttl", SHAPE % "sh:class <urn:x:None>")
    attributes = [{"name": "id", "dataType": "string", "key": True}]
    model = write("x.json", json.dumps({"prefix": "x", "structs": [{"name": "Sign", "attrs": attributes}]}))
    for options in (
        {},
        {"base": "urn:x:"},
        {"ignore": "dps-dependency-type"},
        {"also_shapes": shapes},
        {"shapes": shapes},
        {"models": model},
    ):
        assert same(FAULTY, **options)[1] == 0
    replace(model, "Sign", "Board")
    assert same(FAULTY, models=model)[1] == 0
    before, _ = same(FAULTY, shapes=shapes)
    replace(shapes, "sh:class <urn:x:None>", "sh:nodeKind sh:IRI")
    assert same(FAULTY, shapes=shapes) == ([f for f in before if f.rule != "short"], 0) != (before, 0)
    assert same(FAULTY, shapes=shapes)[1] > 0
    monkeypatch.setattr(cache.metadata, "version", lambda _: "99")
    assert same(FAULTY, shapes=shapes)[1] == 0


def test_a_table_of_answers_is_part_of_what_is_checked(same, write):
    table = write("fill.csv", FILL.read_text())
    assert same(DEMO, target="1.4.0", fill=table)[1] == 0
    assert same(DEMO, target="1.4.0", fill=table)[1] > 0
    table.write_text("".join(FILL.read_text().splitlines(keepends=True)[:-1]))
    findings, had = same(DEMO, target="1.4.0", fill=table)
    assert findings and not had


def test_accepting_findings_and_changing_severities_keep_it(same, tmp_path):
    findings, _ = same(FAULTY)
    accepted = tmp_path / "accepted.toml"
    tccs_rdf.accept(FAULTY, accepted=accepted, reason="Known", by_area=True, cache=tmp_path / "cache")
    reviewed, had = same(FAULTY, accepted=accepted, severity={findings[0].rule: "info"})
    assert had and all(finding.accepted for finding in reviewed)


def test_another_process_takes_up_a_cache_with_shapes_and_a_model(cli, write, tmp_path):
    shapes = write("s.ttl", SHAPE % "sh:property [ sh:path <urn:x:p> ; sh:minCount 1 ]")
    command = (
        "validate",
        FAULTY,
        "--by-area",
        "--also-shapes",
        shapes,
        "--model",
        ROOT / "ontology/model/oc.json",
    )
    fresh, _, again = (cli(*command, *more) for more in ([], *[["--cache", tmp_path / "cache"]] * 2))
    assert again.stdout == fresh.stdout
    assert re.search(r"the results for (\d+) of \1 areas", again.stderr)


def test_shapes_that_look_at_the_clock_are_never_cached(same, write, caplog):
    shapes = write("s.ttl", SHAPE % 'sh:sparql [ sh:select "SELECT $this { FILTER (YEAR(now ()) > 2000) }" ]')
    assert same(DEMO, shapes=shapes)[1] is None
    assert "a shape calls NOW()" in caplog.text


def test_a_comment_or_text_that_looks_like_such_a_call_leaves_the_cache_on(same, write, caplog):
    query = "SELECT $this { FILTER ('now (' = 'rand()') } # uuid()"
    shapes = write(
        "s.ttl", SHAPE % f'sh:message "Good enough for now (see 12)." ; sh:sparql [ sh:select "{query}" ]'
    )
    assert same(DEMO, shapes=shapes)[1] is not None
    assert "the cache is not used" not in caplog.text


def test_the_shapes_of_a_model_that_vary_are_never_cached(same, write, caplog):
    shapes = write(
        "x-shapes.ttl",
        """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix x: <https://example.org/x#> .
        x:SignShape a sh:NodeShape ; sh:targetClass x:Sign ; sh:sparql [ sh:select "SELECT $this { FILTER (RAND() > 2) }" ] ;
            sh:property [ sh:path x:text ; sh:order 1 ; sh:datatype <http://www.w3.org/2001/XMLSchema#string> ] .""",
    )
    assert same(DEMO, models=shapes)[1] is None
    assert "a shape calls RAND()" in caplog.text


def test_lift_gives_the_same_bytes_and_remarks(cli, network, tmp_path, monkeypatch):
    check_each_area_alone(monkeypatch)
    tccs_rdf.lift(network, by_area=True, cache=tmp_path / "cache")
    replace(network / "0000-infra.xml", 'nid_c="0"', 'nid_c="none"')
    (network / "0005-map.xml").unlink()
    lifted = tccs_rdf.lift(network, by_area=True, cache=tmp_path / "cache")
    assert set(lifted.graph) == set(tccs_rdf.lift(network).graph)
    whole = cli("lift", network)
    for _ in range(2):
        cached = cli("lift", network, "--by-area", "--cache", tmp_path / "cache")
        assert (cached.stdout, cached.stderr.splitlines()[1:]) == (whole.stdout, whole.stderr.splitlines())


def test_any_damage_costs_only_time(same, tmp_path, caplog):
    findings, _ = same(FAULTY)
    (file,) = (tmp_path / "cache").glob("*.cache")
    whole = file.read_bytes()
    assert b"exclusive with 2" in whole
    for damaged in (
        whole.replace(b"exclusive with 2", b"exclusive with 3"),
        whole[: len(whole) // 2],
        whole[:60],
        whole + b"\0",
        b"",
    ):
        file.write_bytes(damaged)
        assert same(FAULTY) == (findings, 0)
        assert "the cache is" in caplog.text
    assert same(FAULTY)[1] > 0


def test_a_folder_that_cannot_be_written_is_a_warning(same, tmp_path, caplog):
    (tmp_path / "cache").write_text("mine")
    assert same(FAULTY)[0]
    assert "the cache cannot be written" in caplog.text
    assert (tmp_path / "cache").read_text() == "mine"


def test_it_holds_no_pickles(same, tmp_path):
    same(FAULTY)
    (file,) = (tmp_path / "cache").glob("*.cache")
    (tmp_path / "plain").write_bytes(file.read_bytes()[file.read_bytes().index(b"SQLite format") :])
    with closing(sqlite3.connect(tmp_path / "plain")) as db:
        tables = [name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        cells = [cell for name in tables for row in db.execute(f"SELECT * FROM {name}") for cell in row]
    blobs = [
        cell for cell in cells if isinstance(cell, bytes) and cell.startswith(b"\x80") and len(cell) != 32
    ]
    assert len(cells) > 1000 and not blobs


def test_two_runs_at_once_each_give_their_own_result(network, same, tmp_path):
    same(network)
    files = sorted(network.iterdir())
    command = tmp_path, "validate", "--cache", tmp_path / "cache"
    with started(*command, network) as first, started(*command, files[3]) as second:
        assert ("conforms" in first.communicate()[0], "missing-package" in second.communicate()[0]) == (
            True,
            True,
        )
    assert same(network)[0] == []


def test_ctrl_c_leaves_the_cache_as_it_was(network, same, tmp_path):
    same(network)
    before = {file: file.read_bytes() for file in (tmp_path / "cache").iterdir()}
    replace(network / "0000-infra.xml", 'nid_c="0"', 'nid_c="5"')
    assert interrupted(tmp_path, "validate", network, "--cache", tmp_path / "cache") == 130
    assert {file: file.read_bytes() for file in (tmp_path / "cache").iterdir()} == before
    assert same(network)[0]


@pytest.mark.sampled(1)
def test_it_needs_by_area(cli, tmp_path):
    done = cli("validate", DEMO, "--cache", tmp_path)
    assert (done.returncode, done.stderr) == (2, "error: --cache needs --by-area\n")
