"""Choosing the report."""

from collections.abc import Iterable, Sequence

from tccs_rdf.errors import TccsError
from tccs_rdf.findings import FailOn, Finding, SkippedShape
from tccs_rdf.rdf.write import serialize
from tccs_rdf.report import html, junit
from tccs_rdf.report.json_report import json_report
from tccs_rdf.report.shacl import shacl_report
from tccs_rdf.report.text import SHOWN, text_report
from tccs_rdf.validation.run import Validation

FORMAT_BY_ENDING = {".json": "json", ".ttl": "ttl", ".xml": "junit", ".html": "html"}
_OF_FINDINGS = ("text", "json", "junit")
_OF_THE_GRAPH = ("ttl", "html")


def check_format(report_format: str, is_by_area: bool) -> None:
    if report_format not in (known := (*_OF_FINDINGS, *_OF_THE_GRAPH)):
        raise TccsError(f"there is no report format '{report_format}'; the formats are {', '.join(known)}")
    if is_by_area and report_format in _OF_THE_GRAPH:
        raise TccsError(
            f"the {report_format} report needs the whole graph; by area, the formats are text, json and junit"
        )


def render(
    report_format: str,
    findings: Iterable[Finding],
    rules: Iterable[str],
    skipped: Sequence[SkippedShape],
    whole: Validation | None,
    show_all: bool,
    fail_on: FailOn,
) -> str | Iterable[str]:
    """`findings` may be read more than once. By area, there is no `whole`."""
    check_format(report_format, whole is None)
    if whole and report_format == "html":
        return html.html_report(whole)
    if whole and report_format == "ttl":
        return serialize(shacl_report(whole), "ttl", whole.dataset.vocabulary.prefixes)
    if report_format == "json":
        return json_report(findings, skipped)
    if report_format == "junit":
        return junit.junit_report(findings, rules, skipped, fail_on)
    return text_report(findings, None if show_all else SHOWN, skipped=skipped)
