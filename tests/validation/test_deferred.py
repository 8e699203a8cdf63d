"""Messages and checksums are made only when they are read."""

import dataclasses
import pickle

import tccs_rdf
from tccs_rdf.findings import Finding, amended
from tccs_rdf.validation.context import ContextDigests
from tccs_rdf.validation.fingerprints import Fingerprints
from tccs_rdf.validation.messages import Messages
from tests.support.paths import FAULTY


def test_a_deferred_field_is_made_once_and_not_by_a_change_to_another():
    made = []
    finding = amended(Finding("rule", "info", ""), message=lambda: made.append(1) or "Text.")
    graver = amended(finding, severity="warning")
    assert made == []
    assert (graver.message, graver.message, made) == ("Text.", "Text.", [1])
    assert pickle.loads(pickle.dumps(finding)) == Finding("rule", "info", "Text.")


def test_a_text_report_makes_only_the_messages_that_it_shows(station, cli, monkeypatch):
    for balise in station.trees["eng"].xpath("//*[@m_mcount]"):
        balise.set("m_mcount", "256")
    calls = []
    for cls in (Messages, Fingerprints):
        monkeypatch.setattr(cls, "of", lambda self, *_, name=cls.__name__: calls.append(name) or "Text.")
    shown = cli("validate", station.save()).stdout
    assert "more of value-range" in shown
    assert calls == ["Messages"] * shown.count("Text.")


def test_a_report_by_area_makes_no_context_for_accepted_findings(cli, monkeypatch):
    calls = []
    for name in ("compared", "content_digest"):
        monkeypatch.setattr(ContextDigests, name, lambda *_, name=name: calls.append(name) or "digest")
    assert (cli("validate", FAULTY, "--by-area").returncode, calls) == (1, [])
    tccs_rdf.validate(FAULTY, by_area=True)
    assert set(calls) == {"compared", "content_digest"}


def test_a_program_gets_findings_with_all_their_fields():
    findings = tccs_rdf.validate(FAULTY).findings
    assert {frozenset(vars(f)) for f in findings} == {frozenset(f.name for f in dataclasses.fields(Finding))}
