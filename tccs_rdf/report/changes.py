"""The result of diff."""

import json
from collections.abc import Iterator, Sequence

from tccs_rdf.files.controls import printable
from tccs_rdf.findings import Change, described


def changes_text(changes: Sequence[Change]) -> Iterator[str]:
    return (printable(described(change)) + "\n" for change in changes)


def changes_json(changes: Sequence[Change], is_complete: bool) -> str:
    """The changes as JSON. The versions are 'equal' only if all their content could be read."""
    report = {"equal": is_complete and not changes, "changes": list(map(vars, changes))}
    return json.dumps(report, indent=2, ensure_ascii=False) + "\n"
