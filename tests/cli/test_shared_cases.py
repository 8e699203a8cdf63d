"""The inputs that release 0.1.0 got wrong, run as they were reported. Other files test each kind at large."""

import shutil

import pytest

from tests.support.command import shell
from tests.support.paths import CASES

pytestmark = pytest.mark.long

# The folder, the command, its exit code, and words that it prints.
RUNS = [
    ("closed-pipe-and-stdout", "lift ../../station --by-area | head -1", 141, "@prefix"),
    ("diff-misses-blank-node-changes", "diff old.ttl new.ttl", 1, "yard#Signal"),
    ("diff-misses-blank-node-changes", "diff list-old.ttl list-new.ttl", 1, "1 change"),
    ("diff-same-number-two-spellings", "diff old.ttl new.ttl", 0, "0 changes"),
    ("jsonld-bad-iri-dropped", "validate data.jsonld --shapes shapes.ttl", 1, "data.jsonld:3"),
    ("jsonld-bad-iri-dropped", "lift data.jsonld", 1, "yard#s 2"),
    ("jsonld-local-context", "validate local.jsonld --shapes shapes.ttl", 1, "1 violation"),
    ("output-overwrites-model-shapes-query", "validate s.xml --model m.json -o m.json", 2, "also an input"),
    ("output-overwrites-model-shapes-query", "model ontology m.json -o m.json", 2, "also an input"),
    (
        "output-overwrites-model-shapes-query",
        "validate s.xml --also-shapes my.ttl -o my.ttl",
        2,
        "also an input",
    ),
    ("output-overwrites-model-shapes-query", "query q.rq s.xml -o q.rq", 2, "also an input"),
    (
        "own-report-in-folder",
        "validate station -o station/r.json; tccs-rdf validate station",
        0,
        "r.json: passed over",
    ),
    ("query-graph-over-trig", "query graphs.rq data.trig", 0, "yard#east>  2"),
    ("query-graph-over-trig", "query from.rq data.trig", 0, "yard#s1"),
    ("query-graph-over-trig", "validate data.trig --shapes shapes.ttl", 2, "yard#S> uses GRAPH"),
    ("rdfxml-internal-entities", "validate data.owl --shapes shapes.ttl", 1, "1 violation"),
    ("reason-misses-literal-clash", "reason range.ttl", 1, "outside its range"),
    ("reason-misses-literal-clash", "reason functional.ttl", 1, "10, 20"),
    (
        "slice-drops-free-standing-axioms",
        "slice tp --ontology ontology.ttl | tccs-rdf diff - ontology.ttl",
        0,
        "0 changes",
    ),
    ("small-things", "diff st.zip ../../station", 0, "0 changes"),
    ("small-things", "lift dblmax.xml", 0, '"17976931348623157000'),
    ("small-things", "diff s.xml dotnet-ts.xml", 0, "0 changes"),
    ("stale-lifted-ttl-hides-faults", "validate station --fail-on warning", 1, "Only the RDF has DA."),
    ("stale-lifted-ttl-hides-faults", "diff original station", 0, "warning: station/station.ttl"),
    ("wrong-item-name-in-list", "validate station", 1, "holds <dangerPoint>"),
    ("wrong-item-name-in-list", "lift station", 1, "holds <derailer>"),
    ("wrong-item-name-in-list", "lift vendor.xml", 1, "urn:vendor"),
    ("xsi-nil-makes-object", "diff nil-union.xml ../small-things/s.xml", 0, "0 changes"),
    ("xsi-nil-makes-object", "lift nil-item.xml", 1, "xsi:nil"),
]


@pytest.fixture
def files(tmp_path):
    if not CASES.is_dir():
        pytest.skip("the cases are not in ../shared/cases")
    for name in ("files", "station"):
        shutil.copytree(CASES / name, tmp_path / name)
    for path in tmp_path.rglob("*"):
        path.chmod(0o700)
    return tmp_path / "files"


@pytest.mark.parametrize(("folder", "command", "code", "words"), RUNS)
def test_a_reported_case_is_right(files, folder, command, code, words):
    done = shell(f"tccs-rdf {command}", files / folder)
    assert (done.returncode, words in done.stdout + done.stderr) == (code, True), done


def test_each_reported_edit_of_one_triple_is_a_change_and_fails_convert(files):
    done = shell("sh make.sh", files / "diff-equal-but-different")
    assert (done.stderr.count("note: 1 change\n"), done.stdout.count("convert: 1\n")) == (4, 4)
