"""One finding for one fault: leaves out results that only follow from another."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.errors import counted
from tccs_rdf.findings import Finding, amended, digest_of, fingerprint_of, has_violation, reading_order
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import text_of
from tccs_rdf.validation.explain import Explainer

Explained = tuple[Finding, Result | None]
# Findings that are shown as one: by the package that they lack, or by the PlanPro or railML file that has the gaps.
Needs = dict[str, list[Finding]]
_GAP_RULES = ("missing-value", "part-missing")


def root_causes(
    results: Sequence[Result],
    dataset: Dataset,
    present: Collection[str],
    explainer: Explainer,
    ignored: Collection[str],
) -> tuple[list[Explained], dict[str, list[Explained]]]:
    """The findings for the results that follow from no other, and apart those that only lack a package.

    An ignored rule accounts for nothing, so that what follows from it is still reported.
    """
    readings = [reading for reading in dataset.readings if reading.rule not in ignored]
    ill_typed = {result[:3] for result in results if result.component == SH.DatatypeConstraintComponent}
    accounted_for = {(reading.focus, reading.accounts_for) for reading in readings}
    ambiguous = {(r.focus, r.line) for r in readings if r.rule == "ambiguous-reference"}
    if "value-type" in ignored:
        ill_typed.clear()
    on_value = Counter(result[:3] for result in results)
    kept: dict[tuple[Finding, str] | Result, Explained] = {}
    needing: dict[str, list[Explained]] = defaultdict(list)
    for result in results:
        finding, mapped = explainer.finding(result), explainer.attribute(result)
        if mapped is None:
            is_choice = finding.rule == "union-choice"
            if not is_choice or not any(focus == finding.focus and name for focus, name in accounted_for):
                kept[result] = finding, result
            continue
        attribute = mapped.attribute
        needed = {
            "reference-target": attribute.type,
            "split-base": dataset.vocabulary.model.base_of(attribute.owner),
        }
        package = needed.get(finding.rule, "").partition(".")[0]
        if package and package not in present:
            needing[package].append((finding, result))
        elif not (
            (result[:3] in ill_typed and result.component != SH.DatatypeConstraintComponent)
            or (
                finding.rule == "missing-value"
                and (text_of(result.focus), attribute.qualified) in accounted_for
            )
            or (finding.rule == "reference-target" and (finding.focus, finding.line) in ambiguous)
        ):
            # A text that is no number breaks both its bounds, with the same words.
            kept[(finding, fingerprint_of(finding)) if on_value[result[:3]] > 1 else result] = finding, result
    return list(kept.values()), needing


def without_consequences(
    explained: list[Explained],
    dataset: Dataset,
    explainer: Explainer,
    ignored: Collection[str],
    has_cause: bool,
) -> list[Explained]:
    """Drops the findings on values that a fault kept from being derived, as long as a fault is reported."""

    def is_consequence(finding: Finding, result: Result | None) -> bool:
        mapped = explainer.attribute(result) if result and finding.rule == "missing-value" else None
        return mapped is not None and (finding.focus, mapped.attribute.qualified) in dataset.consequences

    rest = [pair for pair in explained if not is_consequence(*pair)] if dataset.consequences else explained
    return rest if has_cause or has_violation(f for f, _ in rest if f.rule not in ignored) else explained


def gaps_apart(
    explained: list[Explained], dataset: Dataset, explainer: Explainer, ignored: Collection[str]
) -> tuple[list[Explained], dict[str, list[Explained]]]:
    """Takes out the findings on values that a PlanPro or railML file lacks, and returns those by file."""
    sources = {reading.file for reading in dataset.readings if reading.rule == "not-read"}
    rest, gaps = [], defaultdict(list)
    for finding, result in explained:
        if finding.file in sources and finding.rule in _GAP_RULES and finding.rule not in ignored:
            mapped = explainer.attribute(result) if result else None
            gap = amended(finding, accounts_for=mapped.attribute.qualified if mapped else None)
            gaps[finding.file or ""].append((gap, result))
        else:
            rest.append((finding, result))
    return rest, gaps


def merged(need: str, findings: Collection[Finding]) -> Finding:
    """Merges the findings of one missing package, or the gaps of one PlanPro or railML file, into one finding."""
    first, digests = min(findings, key=reading_order), sorted(set(map(fingerprint_of, findings)))
    if first.rule in _GAP_RULES:
        message, digest = _gaps_message(findings), digest_of(digests)
        one = Finding("source-gaps", "violation", message, file=need, line=first.line, fingerprint=digest)
    else:
        name = need.upper()
        message = (
            f"The data refers to {name} objects in {counted(len(findings), 'place')}, but no {name} data is given. "
            f"Pass the {name} file together with this one."
        )
        one = replace(
            first,
            rule="missing-package",
            severity="violation",
            message=message,
            fingerprint=digest_of(need, digests),
        )
    blocks = sorted({pair for f in findings for pair in zip(f.blocks, f.blocked_digests, strict=True)})
    return replace(one, blocks=tuple(b for b, _ in blocks), blocked_digests=tuple(d for _, d in blocks))


def _gaps_message(findings: Collection[Finding]) -> str:
    counts = Counter((finding.accounts_for or ".ENG part").partition(".")[2] for finding in findings)
    listed = ", ".join(f"{count:,} {name}" for name, count in sorted(counts.items()))
    return (
        f"The file lacks {counted(len(findings), 'value')} that CCS/TMS demands: {listed}. "
        "'tccs-rdf gaps' lists them in a table, and --fill adds your answers."
    )
