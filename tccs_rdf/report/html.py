"""The report as one page that opens offline. The data goes in as JSON, and the script shows it as text only."""

import base64
import hashlib
import json
from pathlib import Path
from typing import Any

from tccs_rdf import version
from tccs_rdf.findings import Finding
from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import iri
from tccs_rdf.report.text import by_rule, verdict
from tccs_rdf.report.track_plan import Spot, TrackPlan
from tccs_rdf.validation.labels import Labels
from tccs_rdf.validation.run import Validation

_PAGE = Path(__file__).with_name("page")
_CONTEXT_LINES = 2
_LINE_LENGTH = 400


def html_report(validation: Validation) -> str:
    style, frame = ((_PAGE / name).read_text(encoding="utf-8") for name in ("page.css", "page.html"))
    script = "".join((_PAGE / name).read_text(encoding="utf-8") for name in ("plan.js", "findings.js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    data = json.dumps(_content(validation), separators=(",", ":")).replace("<", "\\u003c")
    return frame.format(style=style, script=script, digest=digest, data=data)


def _content(validation: Validation) -> dict[str, Any]:
    dataset = validation.dataset
    labels = Labels(validation.data, dataset.vocabulary)
    plan = TrackPlan(validation.data, labels)
    results = dict(validation.explained)
    lines = {name: content.text.split("\n") for name, content in dataset.files.items()}
    sources: dict[str, dict[int, str]] = {name: {} for name in lines}
    groups = []
    grouped = by_rule(validation.findings)
    for group in grouped:
        rule = validation.rules.get(group.rule)
        findings = []
        for finding in group.kept:
            owners = validation.data.subjects(ERA.driveProtectionSections, iri(finding.focus or ""))
            place = {
                "spot": _spot(finding, results[finding], plan),
                "group": labels.key(owners[0]) if owners else finding.object,
            }
            findings.append(
                {
                    "message": finding.message,
                    "object": finding.object,
                    "file": finding.file,
                    "line": finding.line,
                    **place,
                }
            )
            if finding.file in lines and finding.line:
                first = max(finding.line - _CONTEXT_LINES, 1)
                around = lines[finding.file][first - 1 : finding.line + _CONTEXT_LINES]
                sources[finding.file].update(enumerate((text[:_LINE_LENGTH] for text in around), first))
        groups.append(
            {
                "name": group.rule,
                "severity": group.severity,
                "rule": rule and vars(rule),
                "findings": findings,
            }
        )
    return {
        "verdict": verdict(grouped),
        "conforms": validation.conforms,
        "version": version.installed(),
        "inputs": {name: content.sha256 for name, content in dataset.files.items()},
        "rules": groups,
        "sources": sources,
        "plan": plan.content(),
    }


def _spot(finding: Finding, result: Result | None, plan: TrackPlan) -> Spot | None:
    spot = plan.spot(result.focus if result else iri(finding.focus or ""))
    offset = plan.offset_of(result.value) if result and result.value else None
    return (spot[0], offset) if spot and offset is not None else spot
