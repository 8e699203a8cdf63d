"""Findings that only pass on a fault inside, as sh:node gives them, go under that fault."""

from collections.abc import Iterable
from dataclasses import replace

from tccs_rdf.findings import SEVERITIES, Finding, reading_order


def folded(findings: Iterable[Finding]) -> tuple[list[Finding], dict[Finding, list[Finding]]]:
    """The findings to list, and for each cause among them those that follow from it.

    A cause is no finding itself where its shape has no target. It is listed all the same.
    """
    listed = [finding for finding in findings if not finding.causes]
    reported = set(listed)
    owners: dict[Finding, list[Finding]] = {}
    for finding in findings:
        for cause in finding.causes:
            graver = (
                replace(cause, severity=name) for name in SEVERITIES[: SEVERITIES.index(cause.severity)]
            )
            owners.setdefault(next((twin for twin in graver if twin in reported), cause), []).append(finding)
    return sorted([*listed, *(owners.keys() - reported)], key=reading_order), owners
