"""The report for programs."""

import json
from collections.abc import Iterator

from tccs_rdf.findings import has_violation
from tccs_rdf.report.content import ReportContent

_FIELDS = ("rule", "severity", "message", "object", "focus", "file", "line")
_OF_UNCHECKED = ("rules", "reason", "blocked_by", "objects", "count")


def json_report(content: ReportContent) -> Iterator[str]:
    """Yields the report. It reads the findings twice, and holds one at a time."""
    findings, review = content.findings, content.review
    yield f'{{\n  "conforms": {json.dumps(not has_violation(findings))},\n  "findings": ['
    separator = ""
    for finding in findings:
        values = {name: getattr(finding, name) for name in _FIELDS}
        if entry := finding.accepted:
            values["accepted"] = {"reason": entry.reason, "date": str(entry.date)}
        # Not json.dumps with an indent: each call of that leaves a cycle, and the command line collects those rarely.
        members = (
            f'\n      "{name}": {json.dumps(value, ensure_ascii=False)}' for name, value in values.items()
        )
        yield f"{separator}\n    {{{','.join(members)}\n    }}"
        separator = ","
    yield "\n  ]" if separator else "]"
    further = {
        "unchecked": [{name: getattr(entry, name) for name in _OF_UNCHECKED} for entry in content.unchecked],
        "skipped_shapes": [vars(shape) for shape in content.skipped],
        "config": review.config,
        "severity": review.severity,
        "accepted": review.accepted_file
        and {
            "file": review.accepted_file,
            "count": review.accepted,
            "stale_entries": list(map(vars, review.stale)),
        },
    }
    for name, value in further.items():
        if value or name == "unchecked":
            listed = json.dumps(value, ensure_ascii=False, indent=2, default=str)
            yield f',\n  "{name}": ' + listed.replace("\n", "\n  ")
    yield "\n}\n"
