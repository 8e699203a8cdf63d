"""The report for programs."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields

from tccs_rdf.findings import Finding, SkippedShape, has_violation


def json_report(findings: Iterable[Finding], skipped: Sequence[SkippedShape] = ()) -> Iterator[str]:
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
    yield "\n  ]" if separator else "]"
    if skipped:
        listed = json.dumps([vars(shape) for shape in skipped], ensure_ascii=False, indent=2)
        yield ',\n  "skipped_shapes": ' + listed.replace("\n", "\n  ")
    yield "\n}\n"
