"""The report as one page that opens offline. The data goes in as JSON, and the script shows it as text only."""

import base64
import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tccs_rdf import version
from tccs_rdf.data.target.rules_view import rules_view
from tccs_rdf.findings import Finding, Unchecked
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import Term, iri, node_of
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.folding import folded
from tccs_rdf.report.groups import by_rule, common_causes, verdict
from tccs_rdf.report.plan.content import TrackPlan
from tccs_rdf.report.plan.layout.topology import Spot
from tccs_rdf.report.rule_examples import examples
from tccs_rdf.validation.labels import Labels
from tccs_rdf.validation.run import Validation
from tccs_rdf.validation.unchecked_words import what_is_unchecked

_PAGE = Path(__file__).with_name("page")
# Each uses only those before it.
_SCRIPTS = (
    "dom",
    "view",
    "room",
    "layers",
    "marks",
    "names",
    "doubts",
    "plan",
    "header",
    "unchecked",
    "states",
    "findings",
)
_STYLES = ("page", "plan")
_CONTEXT_LINES = 2
_LINE_LENGTH = 400


def html_report(validation: Validation, content: ReportContent) -> str:
    style, script, frame = (
        "".join((_PAGE / f"{name}.{ending}").read_text(encoding="utf-8") for name in names)
        for ending, names in (("css", _STYLES), ("js", _SCRIPTS), ("html", ["page"]))
    )
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    data = json.dumps(_content(validation, content), separators=(",", ":")).replace("<", "\\u003c")
    return frame.format(style=style, script=script, digest=digest, data=data)


def _content(validation: Validation, content: ReportContent) -> dict[str, Any]:
    dataset = validation.dataset
    # The plan is drawn in the terms of the engineering rules.
    view = rules_view(dataset)
    data = Index(view.dataset.triples) if view else validation.data
    drawn = {origin: node for node, origins in view.origins.items() for origin in origins} if view else {}
    labels = Labels(data, (view.dataset if view else dataset).vocabulary)
    plan = TrackPlan(data, labels, validation.northing_first)
    results = dict(validation.explained)
    lines = {name: file.text.split("\n") for name, file in dataset.files.items()}
    sources: dict[str, dict[int, str]] = {name: {} for name in lines}
    groups = []
    reported = validation.findings
    totals = by_rule(reported, 0)
    # Apart, since a cause may be accepted while what it causes is not.
    folds = {side: folded([f for f in reported if bool(f.accepted) == side]) for side in (False, True)}
    passing_on = [finding for finding in reported if finding.causes]
    numbers = {owner: number for number, owner in enumerate(passing_on)}
    listed = [finding for some, _ in folds.values() for finding in some]
    for group in by_rule(listed, causes=common_causes(totals)):
        rule, (_, following) = validation.rules.get(group.rule), folds[group.is_accepted]
        findings = []
        for finding in group.kept:
            owners = data.subjects(ERA.driveProtectionSections, iri(finding.focus or ""))
            entry = finding.accepted
            place = {
                "spot": _spot(finding, results.get(finding), plan, drawn),
                "group": labels.key(owners[0]) if owners else finding.object,
            }
            findings.append(
                {
                    "severity": finding.severity,
                    "message": finding.message,
                    "object": finding.object,
                    "file": finding.file,
                    "line": finding.line,
                    "accepted": entry and {"reason": entry.reason, "date": str(entry.date)},
                    **place,
                    **({"owners": [numbers[f] for f in following[finding]]} if finding in following else {}),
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
                "accepted": group.is_accepted,
                "cause": group.cause,
                "rule": rule and vars(rule),
                "example": examples().get(group.rule),
                "findings": findings,
            }
        )
    return {
        "verdict": verdict(totals, content),
        "conforms": validation.conforms,
        "notes": [{"title": title, "lines": below} for title, below in content.review.notes()],
        "version": version.installed(),
        "inputs": {name: file.sha256 for name, file in dataset.files.items()},
        "rules": groups,
        "owners": [
            {"rule": f.rule, "message": f.message, "object": f.object, "file": f.file, "line": f.line}
            for f in passing_on
        ],
        "skipped": [vars(shape) for shape in validation.skipped],
        "unchecked": [_unchecked(entry, plan, drawn) for entry in content.unchecked],
        "sources": sources,
        "plan": plan.content(),
    }


def _unchecked(entry: Unchecked, plan: TrackPlan, drawn: Mapping[Term, Term]) -> dict[str, Any]:
    nodes = (drawn.get(node, node) for node in map(node_of, entry.focuses))
    objects = zip(entry.labels, nodes, entry.objects, strict=True)
    return {
        "reason": entry.reason,
        "what": what_is_unchecked(entry),
        "objects": [{"label": label, "spot": plan.spots.of(node, None, key)} for label, node, key in objects],
    }


def _spot(
    finding: Finding, result: Result | None, plan: TrackPlan, drawn: Mapping[Term, Term]
) -> Spot | None:
    focus = result.focus if result else iri(finding.focus or "")
    value = result.value if result else None
    return plan.spots.of(drawn.get(focus, focus), value and drawn.get(value, value), finding.object)
