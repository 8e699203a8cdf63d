"""The shapes that release 0.1.0 got wrong, as they were reported. Other files test each kind at large."""

import json

import pytest
from rdflib import SH, Graph

from tests.support.paths import REFERENCE

CASES = REFERENCE.parent / "cases" / "shapes"
# For each folder: words of each finding, and of the warning if one is due.
RIGHT = {
    "dash-constraint-ignored": ([], "dash:singleLine"),
    "durations-not-compared": (["yard#bad"], None),
    "float-computed-as-double": ([], None),
    "geosparql-constraint-passes-unchecked": (["yard#stop"], None),
    "ill-typed-literals-pass": (["gMonthDay", "gMonth;", "NCName", "anyURI"], None),
    "iri-function-breaks-report": (["example.org/a"], None),
    "negated-inverse-path-refused": (["example.org/a"], None),
    "path-variable-as-subject": ([], None),
    "pattern-class-subtraction": (["'AIO'"], None),
    "pattern-unicode-category": (["'Halt 7'"], None),
    "recursion-fallback-passes": (["example.org/c"], None),
    "regex-from-variable-passes": (["example.org/a"], None),
    "regex-hyphen-falls-back": ([], None),
    "regex-python-dialect": (["shape-dot", "shape-end"], None),
    "shapes-import-skipped-silently": (["sh:minCount"], None),
    "sparql-constraint-default-message": (["does not meet sh:sparql"], "sh:severity has no effect"),
    "substr-infinity-crash": ([], None),
}


@pytest.fixture
def run(cli):
    if not CASES.is_dir():
        pytest.skip("the cases are not in ../shared/cases")

    def run(name, *options):
        shapes = CASES / name / ("main.ttl" if "import" in name else "shapes.ttl")
        return cli("validate", CASES / name / "data.ttl", "--shapes", shapes, *options)

    return run


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize("name", RIGHT)
def test_a_reported_case_is_right(run, name, engine):
    expected, warning = RIGHT[name]
    done = run(name, "--format", "json", "--engine", engine)
    findings = json.loads(done.stdout)["findings"]
    assert [words in str(finding) for words, finding in zip(expected, findings, strict=True)] == [True] * len(
        expected
    )
    assert done.returncode == bool(expected)
    assert warning in done.stderr if warning else "warning" not in done.stderr
    assert engine == "pyshacl" or "pySHACL" not in done.stderr


def test_a_text_that_makes_no_iri_leaves_the_report_readable(run):
    report = Graph().parse(data=run("iri-function-breaks-report", "--format", "ttl").stdout, format="ttl")
    assert [str(value) for value in report.objects(None, SH.value)] == ["http://example.org/a"]


def test_two_queries_are_refused_by_their_node_or_left_out(run):
    refused, skipping = run("two-selects-refused"), run("two-selects-refused", "--skip-bad-shapes")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "shapes.ttl: <http://example.org/Check>" in refused.stderr
    assert "--skip-bad-shapes" in refused.stderr
    assert (skipping.returncode, "sh:minCount" in skipping.stdout, "/Check>" in skipping.stdout) == (
        1,
        True,
        True,
    )
