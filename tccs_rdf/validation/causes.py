"""One finding for one fault: leaves out results that only follow from another."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.errors import counted
from tccs_rdf.findings import Finding, reading_order
from tccs_rdf.model.schema import Struct
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import text_of
from tccs_rdf.validation.explain import Explainer

Explained = tuple[Finding, Result | None]
Needs = dict[str, list[Finding]]


def root_causes(
    results: Sequence[Result],
    dataset: Dataset,
    present: Collection[str],
    explainer: Explainer,
    ignored: Collection[str],
) -> tuple[list[Explained], Needs]:
    """Also gives the findings that only say that a package is not among those `present`.

    An ignored rule accounts for nothing, so that what follows from it is still reported.
    """
    readings = [reading for reading in dataset.readings if reading.finding.rule not in ignored]
    ill_typed = {result[:3] for result in results if result.component == SH.DatatypeConstraintComponent}
    accounted_for = {(reading.finding.focus, reading.explains) for reading in readings}
    ambiguous = {
        (r.finding.focus, r.finding.line) for r in readings if r.finding.rule == "ambiguous-reference"
    }
    if "value-type" in ignored:
        ill_typed.clear()
    kept: dict[Finding | Result, Explained] = {}
    needing: Needs = defaultdict(list)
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
            needing[package].append(finding)
        elif not (
            (result[:3] in ill_typed and result.component != SH.DatatypeConstraintComponent)
            or (
                finding.rule == "missing-value"
                and (text_of(result.focus), attribute.qualified) in accounted_for
            )
            or (finding.rule == "reference-target" and (finding.focus, finding.line) in ambiguous)
        ):
            # A text that is no number breaks both its bounds, with the same words.
            kept[finding] = finding, result
    return list(kept.values()), needing


def packages_in(structs: Iterable[Struct]) -> set[str]:
    """TP data has INFRA sections and coordinates of its own, so only keyed objects show that a package is given."""
    return {struct.package for struct in structs if struct.has_global_key}


def missing_package(package: str, findings: Collection[Finding]) -> Finding:
    first = min(findings, key=reading_order)
    name = package.upper()
    message = (
        f"The data refers to {name} objects in {counted(len(findings), 'place')}, but no {name} data is given. "
        f"Pass the {name} file together with this one."
    )
    return Finding("missing-package", "violation", message, first.object, first.focus, first.file, first.line)
