"""Our own reports, which end up in a station's folder and are no data."""

import re
from collections.abc import Collection

from tccs_rdf.errors import log
from tccs_rdf.files.overwriting import forget_input
from tccs_rdf.files.sources import Source
from tccs_rdf.rdf.namespaces import RDF, SH, TCCS
from tccs_rdf.rdf.terms import Triple, is_blank

# Of validate and model check, of diff, of query, and the SARIF and JUnit reports.
_START = re.compile(
    r'\s*\{\s*(?:"conforms"\s*:\s*(?:true|false)\s*,\s*"findings"\s*:\s*\['
    r'|"equal"\s*:\s*(?:true|false)\s*,\s*"changes"\s*:\s*\['
    r'|"\$schema"\s*:\s*"[^"]*sarif-schema'
    r'|"head"\s*:\s*\{\s*(?:"vars"\s*:|\}\s*,\s*"boolean"))'
    r'|\s*(?:<\?xml[^>]*>\s*)?<testsuites[^>]*>\s*<testsuite name="tccs-rdf"'
)
_OF_A_RESULT = (
    TCCS.rule,
    TCCS.file,
    TCCS.line,
    TCCS.skippedShape,
    TCCS.shape,
    TCCS.unchecked,
    TCCS.object,
    TCCS.reason,
    TCCS.note,
    TCCS.acceptedBecause,
    TCCS.acceptedOn,
    RDF.first,
    RDF.rest,
)


def starts_as_report(text: str) -> bool:
    return _START.match(text) is not None


def is_shacl_report(triples: Collection[Triple]) -> bool:
    """Whether they are a validation report, and nothing else."""
    return all(
        is_blank(s) and (p in SH or p in _OF_A_RESULT or (p == RDF.type and o in SH)) for s, p, o in triples
    ) and any(o == SH.ValidationReport for _, _, o in triples)


def pass_over(report: Source) -> None:
    log.info("%s: ignored, since it is a report and not data", report.name)
    if report.path and not report.archive:
        forget_input(report.path)
