"""A store's own SHACL report, as findings in the engineer's terms."""

from dataclasses import replace

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.errors import log
from tccs_rdf.findings import Finding, reading_order
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import is_iri, text_of
from tccs_rdf.validation.explain import Explainer

_TRUNCATED = "<http://rdf4j.org/schema/rdf4j#truncated>"


def findings_in(report: Index, dataset: Dataset) -> list[Finding]:
    """Turns a store's report into findings. `dataset` has the lines and names of what was sent."""
    if any(text_of(value) == "true" for _, _, value in report.with_predicate(_TRUNCATED)):
        log.warning("the store has cut its report short, so it may refuse more than this")
    findings = []
    nodes = [
        (node, focus, report.value(node, SH.sourceShape))
        for node, _, focus in report.with_predicate(SH.focusNode)
    ]
    # Each result stands in for its shape, with as much of that as the report has.
    shapes = {(node, p, o) for node, _, shape in nodes for _, p, o in report.about(shape or "") if p in SH}
    shapes |= {(node, SH.message, text) for node, _, text in report.with_predicate(SH.resultMessage)}
    explainer = Explainer(dataset, Index(dataset.triples), Index(shapes))
    for node, focus, shape in nodes:
        result = Result(
            focus,
            report.value(node, SH.resultPath),
            report.value(node, SH.value),
            node,
            None,
            report.value(node, SH.sourceConstraintComponent) or "<urn:constraint>",
            report.value(node, SH.resultSeverity) or SH.Violation,
            (),
        )
        finding = explainer.finding(result)
        by = f"The store's shape {shape}" if shape and is_iri(shape) else "A shape of the store"
        message = f"{finding.message} {by} refuses this."
        findings.append(replace(finding, rule="store-refusal", message=message))
    return sorted(findings, key=reading_order)
