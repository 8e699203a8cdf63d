"""The report for programs."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import fields

from tccs_rdf.findings import Finding, has_violation


def json_report(findings: Iterable[Finding]) -> Iterator[str]:
    """Reads `findings` twice, and holds one at a time."""
    names = [field.name for field in fields(Finding)]
    yield f'{{\n  "conforms": {json.dumps(not has_violation(findings))},\n  "findings": ['
    separator = ""
    for finding in findings:
        # Not json.dumps with an indent: each call of that leaves a cycle, and the command line collects those rarely.
        members = (
            f'\n      "{name}": {json.dumps(getattr(finding, name), ensure_ascii=False)}' for name in names
        )
        yield f"{separator}\n    {{{','.join(members)}\n    }}"
        separator = ","
    yield "\n  ]\n}\n" if separator else "]\n}\n"
