"""The W3C SHACL test suite, compared result by result."""

import logging
from pathlib import Path

import pytest
import rdflib
from rdflib import SH, BNode, Graph, Namespace

import tccs_rdf
from tests.support.paths import REFERENCE
from tests.support.topbraid import results_by

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
SHT = Namespace("http://www.w3.org/ns/shacl-test#")
SUITE = REFERENCE / "w3c-shacl-tests"
TESTS = sorted(path for path in SUITE.rglob("*.ttl") if "sht:Validate" in path.read_text(encoding="utf-8"))
COMPARED = (
    SH.focusNode,
    SH.resultPath,
    SH.value,
    SH.resultSeverity,
    SH.sourceConstraintComponent,
    SH.sourceShape,
)


def comparable(report):
    """Blank nodes of the data and the shapes cannot be matched across two parses; those of paths can."""
    for predicate in (SH.focusNode, SH.value, SH.sourceShape):
        for result, node in list(report.subject_objects(predicate)):
            if isinstance(node, BNode):
                report.set((result, predicate, SH.BlankNode))
    return results_by(report, *COMPARED)


@pytest.mark.parametrize("path", TESTS or [None], ids=lambda path: path and f"{path.parent.name}/{path.stem}")
def test_w3c(shared, path, caplog, monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    manifest = Graph().parse(path)
    data, shapes = (
        path.with_name(Path(next(manifest.objects(None, p))).name) for p in (SHT.dataGraph, SHT.shapesGraph)
    )
    if (None, MF.result, SHT.Failure) in manifest:
        with pytest.raises(tccs_rdf.TccsError):
            tccs_rdf.validate(data, shapes=shapes)
        return
    with caplog.at_level(logging.INFO, "tccs_rdf"):
        report = tccs_rdf.validate(data, shapes=shapes)
    expected = manifest.cbd(next(manifest.objects(None, MF.result)))
    assert comparable(report.graph) == comparable(expected)
    assert set(expected.objects(None, SH.resultMessage)) <= set(report.graph.objects(None, SH.resultMessage))
    assert "pySHACL" not in caplog.text
