"""Choosing the report."""

from collections.abc import Iterable

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.write import serialize
from tccs_rdf.report import html, junit, sarif, workbook
from tccs_rdf.report.concise import concise_report
from tccs_rdf.report.content import ReportContent
from tccs_rdf.report.json_report import json_report
from tccs_rdf.report.shacl import shacl_report
from tccs_rdf.report.table import csv_report
from tccs_rdf.report.text import SHOWN, text_report
from tccs_rdf.validation.run import Validation

FORMAT_BY_ENDING = {
    ".txt": "text",
    ".json": "json",
    ".sarif": "sarif",
    ".xml": "junit",
    ".csv": "csv",
    ".xlsx": "xlsx",
    ".html": "html",
    ".ttl": "ttl",
}
_OF_FINDINGS = ("text", "concise", "json", "sarif", "sarif-github", "junit", "csv", "xlsx")
_OF_THE_GRAPH = ("ttl", "html")


def check_format(report_format: str, is_by_area: bool) -> None:
    if report_format not in (known := (*_OF_FINDINGS, *_OF_THE_GRAPH)):
        raise TccsError(f"there is no report format '{report_format}'; the formats are {', '.join(known)}")
    if is_by_area and report_format in _OF_THE_GRAPH:
        raise TccsError(
            f"the {report_format} report needs the whole graph; by area, the formats are {', '.join(_OF_FINDINGS)}"
        )


def render(
    report_format: str, content: ReportContent, whole: Validation | None, show_all: bool
) -> str | bytes | Iterable[str]:
    """Makes the report in that format. By area, there is no `whole`."""
    check_format(report_format, whole is None)
    review = content.review
    match report_format:
        case "html" if whole:
            return html.html_report(whole, content)
        case "ttl" if whole:
            return serialize(shacl_report(whole, review), "ttl", whole.dataset.vocabulary.prefixes)
        case "concise":
            return concise_report(content)
        case "json":
            return json_report(content)
        case "sarif" | "sarif-github":
            return sarif.sarif_report(content, report_format == "sarif-github")
        case "junit":
            return junit.junit_report(content, review.fail_on)
        case "csv":
            return csv_report(content)
        case "xlsx":
            return workbook.workbook_report(content)
    return text_report(content, None if show_all else SHOWN)
