"""What each report is made from, on the whole graph or by area."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from tccs_rdf.findings import Finding, SkippedShape, Unchecked
from tccs_rdf.validation.catalogue import Rule
from tccs_rdf.validation.review import NO_REVIEW, Review


@dataclass(frozen=True)
class ReportContent:
    # In reading order. They can be read any number of times, and may be too many to hold at once.
    findings: Iterable[Finding]
    # Those that were checked, by name.
    rules: Mapping[str, Rule] = field(default_factory=dict)
    skipped: Sequence[SkippedShape] = ()
    review: Review = NO_REVIEW
    unchecked: Sequence[Unchecked] = ()
    # The input file that SARIF names for a finding without a file. It is None if the input is an rdflib graph.
    first_file: str | None = None
