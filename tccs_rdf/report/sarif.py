"""SARIF 2.1.0, for code review and editors."""

import json
import os
import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any
from urllib.parse import quote

from tccs_rdf import version
from tccs_rdf.errors import log
from tccs_rdf.findings import SEVERITIES, Finding, identity_of
from tccs_rdf.report.concise import LEVELS
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.groups import as_a_list
from tccs_rdf.validation.catalogue import Rule
from tccs_rdf.validation.unchecked_words import sentence_of

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
# GitHub refuses a file with more results, or with a longer description of a rule.
_MOST_RESULTS = 25_000
_LONGEST_DESCRIPTION = 1024

_Locate = Callable[[str | None, int | None], dict[str, Any]]


def sarif_report(content: ReportContent, for_github: bool) -> Iterator[str]:
    """Yields the report, and holds one finding at a time.

    The report for GitHub leaves accepted findings out, since GitHub ignores suppressions and would open alerts.
    """
    locate = _locator(content.first_file, _path_in_repository if for_github else _path_from_here)
    notifications = list(_notifications(content, locate))
    findings = as_a_list(content.findings)
    if for_github:
        findings = islice(_open_by_severity(content), _MOST_RESULTS)
        if (rest := sum(not finding.accepted for finding in content.findings) - _MOST_RESULTS) > 0:
            cut = f"GitHub takes {_MOST_RESULTS:,} findings, so the report leaves out {rest:,} more"
            log.warning("%s", cut)
            notifications.append({"level": "warning", "message": _message(f"{cut}.")})
    names = {
        name: number for number, name in enumerate(sorted({finding.rule for finding in content.findings}))
    }
    driver = {
        "name": "tccs-rdf",
        "version": version.installed(),
        "rules": [_rule(name, content.rules.get(name)) for name in names],
    }
    invocation = {"executionSuccessful": True, "toolExecutionNotifications": notifications}
    yield f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", "runs": [{{\n'
    yield f'"tool": {json.dumps({"driver": driver})},\n"invocations": {json.dumps([invocation])},\n"results": ['
    separator = ""
    is_reviewed = content.review.accepted_file is not None and not for_github
    for finding in findings:
        result = _result(finding, names[finding.rule], locate(finding.file, finding.line), is_reviewed)
        yield f"{separator}\n{json.dumps(result)}"
        separator = ","
    yield "\n]}]}\n"


def _open_by_severity(content: ReportContent) -> Iterator[Finding]:
    """Yields the findings that are not accepted, most severe first, so that GitHub's limit drops the least severe."""
    for severity in SEVERITIES:
        yield from (f for f in content.findings if f.severity == severity and not f.accepted)


def _rule(name: str, rule: Rule | None) -> dict[str, Any]:
    """Describes a rule. GitHub demands all three texts, so the rule's name replaces any that are missing."""
    title = (rule and rule.title) or name
    explanation = (rule and rule.explanation) or title
    source = f" Source: {rule.source}." if rule and rule.source else ""
    return {
        "id": name,
        "shortDescription": _description(title),
        "fullDescription": _description(explanation),
        "help": _message(explanation + source),
        **({"defaultConfiguration": {"level": LEVELS[rule.severity]}} if rule else {}),
    }


def _description(text: str) -> dict[str, str]:
    while len((message := _message(text))["text"]) > _LONGEST_DESCRIPTION:
        text = f"{text[: min(len(text), _LONGEST_DESCRIPTION) - 4]}..."
    return message


def _result(finding: Finding, rule_index: int, location: dict[str, Any], is_reviewed: bool) -> dict[str, Any]:
    if finding.object:
        qualified = {"fullyQualifiedName": finding.focus} if finding.focus else {}
        location["logicalLocations"] = [{"name": finding.object, **qualified}]
    result = {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": LEVELS[finding.severity],
        "message": _message(finding.message),
        "locations": [location] if location else [],
        "partialFingerprints": {"tccsRdf/v1": identity_of(finding)},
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


def _notifications(content: ReportContent, locate: _Locate) -> Iterator[dict[str, Any]]:
    for shape in content.skipped:
        where = {"locations": [locate(shape.file, None)]} if shape.file else {}
        yield {"level": "warning", "message": _message(f"Not checked: {shape.reason}"), **where}
    for entry in content.unchecked:
        yield {"level": "warning", "message": _message(sentence_of(entry))}
    for note in content.review.note_texts():
        yield {"level": "note", "message": _message(note)}


def _locator(first_file: str | None, path_of: Callable[[Path], tuple[Path, bool]]) -> _Locate:
    """Returns the function that makes a SARIF location from a file and a line.

    GitHub demands both, so `first_file` replaces a missing file, and line 1 replaces a missing line.
    """
    placed = cache(path_of)

    def locate(file: str | None, line: int | None) -> dict[str, Any]:
        if (file := file or first_file) is None:
            return {}
        path, has_lines = placed(Path(file))
        uri = path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
        region = {"startLine": line if line and has_lines else 1}
        return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}

    return locate


def _path_from_here(path: Path) -> tuple[Path, bool]:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path, True


def _path_in_repository(path: Path) -> tuple[Path, bool]:
    """Returns a file's path from the root of its git repository, and whether the file's line numbers apply there.

    A file inside a zip gets the path of the zip, where its line numbers do not apply.
    """
    real = Path(os.path.realpath(path))
    stored = next((holder for holder in real.parents if holder.is_file()), real)
    root = next((folder for folder in stored.parents if (folder / ".git").exists()), Path.cwd().resolve())
    return stored.relative_to(root) if stored.is_relative_to(root) else stored, stored == real


def _message(text: str) -> dict[str, str]:
    """A SARIF message that shows a user's text as it is, although braces and [this](form) have a meaning there."""
    text = text.replace("{", "{{").replace("}", "}}")
    return {"text": re.sub(r"[][\\]", r"\\\g<0>", text) if "](" in text else text}
