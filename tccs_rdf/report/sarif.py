"""SARIF 2.1.0, for code review and editors."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from tccs_rdf import version
from tccs_rdf.findings import Finding, digest_of, fingerprint_of
from tccs_rdf.report.concise import LEVELS
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.groups import as_a_list
from tccs_rdf.validation.catalogue import Rule
from tccs_rdf.validation.unchecked_words import sentence_of

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"


def sarif_report(content: ReportContent) -> Iterator[str]:
    """Yields the report, and holds one finding at a time."""
    names = {
        name: number for number, name in enumerate(sorted({finding.rule for finding in content.findings}))
    }
    driver = {
        "name": "tccs-rdf",
        "version": version.installed(),
        "rules": [_rule(name, content.rules.get(name)) for name in names],
    }
    invocation = {"executionSuccessful": True, "toolExecutionNotifications": list(_notifications(content))}
    yield f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", "runs": [{{\n'
    yield f'"tool": {json.dumps({"driver": driver})},\n"invocations": {json.dumps([invocation])},\n"results": ['
    separator = ""
    for finding in as_a_list(content.findings):
        result = _result(finding, names[finding.rule], content.review.accepted_file is not None)
        yield f"{separator}\n{json.dumps(result)}"
        separator = ","
    yield "\n]}]}\n"


def _rule(name: str, rule: Rule | None) -> dict[str, Any]:
    if rule is None:
        return {"id": name}
    texts = {"shortDescription": rule.title, "fullDescription": rule.explanation}
    texts["help"] = rule.source and f"{rule.explanation} Source: {rule.source}."
    return {
        "id": name,
        **{key: _message(text) for key, text in texts.items() if text},
        "defaultConfiguration": {"level": LEVELS[rule.severity]},
    }


def _result(finding: Finding, rule_index: int, is_reviewed: bool) -> dict[str, Any]:
    location = _location(finding.file, finding.line)
    if finding.object:
        qualified = {"fullyQualifiedName": finding.focus} if finding.focus else {}
        location["logicalLocations"] = [{"name": finding.object, **qualified}]
    result = {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": LEVELS[finding.severity],
        "message": _message(finding.message),
        "locations": [location] if location else [],
        "partialFingerprints": {
            "tccsRdf/v1": digest_of(finding.rule, finding.object, fingerprint_of(finding))
        },
    }
    # The standard wants this list on all results of a run, or on none.
    if is_reviewed:
        result["suppressions"] = [
            {
                "kind": "external",
                "status": "accepted",
                "justification": e.reason,
                "properties": {"date": str(e.date)},
            }
            for e in filter(None, [finding.accepted])
        ]
    return result


def _notifications(content: ReportContent) -> Iterator[dict[str, Any]]:
    for shape in content.skipped:
        where = {"locations": [_location(shape.file, None)]} if shape.file else {}
        yield {"level": "warning", "message": _message(f"Not checked: {shape.reason}"), **where}
    for entry in content.unchecked:
        yield {"level": "warning", "message": _message(sentence_of(entry))}
    for note in content.review.note_texts():
        yield {"level": "note", "message": _message(note)}


def _location(file: str | None, line: int | None) -> dict[str, Any]:
    if file is None:
        return {}
    path, here = Path(file), Path.cwd()
    # A code host finds a file only by its path in the repository, which is mostly the working folder.
    path = path.relative_to(here) if path.is_relative_to(here) else path
    uri = path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
    region = {"region": {"startLine": line}} if line else {}
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, **region}}


def _message(text: str) -> dict[str, str]:
    """A SARIF message that shows a user's text as it is, although braces and [this](form) have a meaning there."""
    text = text.replace("{", "{{").replace("}", "}}")
    return {"text": re.sub(r"[][\\]", r"\\\g<0>", text) if "](" in text else text}
