"""One validation, from a data set to its findings."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence, Set
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.rinf import refuse_rinf
from tccs_rdf.data.objects import packages_in
from tccs_rdf.data.releases.releases import Releases
from tccs_rdf.data.releases.users_packages import lacking
from tccs_rdf.data.target.rules_view import rules_view
from tccs_rdf.errors import TccsError, first_few, suggest
from tccs_rdf.findings import (
    Blocked,
    Finding,
    SkippedShape,
    Unchecked,
    digest_of,
    has_violation,
    place_of,
)
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.progress import stage
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, SH
from tccs_rdf.rdf.shacl.engines import run_shapes
from tccs_rdf.rdf.shacl.faults import BadShapesError
from tccs_rdf.rdf.terms import Term
from tccs_rdf.validation import unchecked
from tccs_rdf.validation.axes import northing_first, with_easting
from tccs_rdf.validation.blocking import RulesRun, with_blocked
from tccs_rdf.validation.catalogue import Rule, kebab, rules_in
from tccs_rdf.validation.causes import Explained, Needs, gaps_apart, merged, root_causes, without_consequences
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.explain import Explainer, rule_name
from tccs_rdf.validation.other_release import nodes_near, on_nodes, with_containers, with_engineering_rules
from tccs_rdf.validation.remedies import with_remedy
from tccs_rdf.validation.shapes import (
    built_in_index,
    engineering_index,
    rules_of_all_releases,
    with_users_shapes,
)
from tccs_rdf.validation.skipped import refusal, skipped_shapes
from tccs_rdf.validation.unknown_terms import warn_of_unknown_terms


@dataclass(frozen=True)
class Validation:
    # Each finding, with the SHACL result behind it if there is one.
    explained: Sequence[Explained]
    rules: Mapping[str, Rule]
    dataset: Dataset
    data: Index
    shapes: Index
    skipped: Sequence[SkippedShape]
    # How many findings of each rule were dropped.
    ignored: Counter[str]
    unchecked: Sequence[Unchecked]
    # The maps whose x is the northing, as the rules have found.
    northing_first: Collection[Term]

    @property
    def findings(self) -> list[Finding]:
        return [finding for finding, _ in self.explained]

    @property
    def conforms(self) -> bool:
        return not has_violation(self.findings)


class ShapesRun(NamedTuple):
    explained: list[Explained]
    needs: Needs
    skipped: list[SkippedShape]
    # The checks that did not run, although no finding blocks them.
    unblamed: list[Blocked]
    rules: RulesRun


def run_validation(dataset: Dataset, checks: Checks, easting: str | None) -> Validation:
    stage("checking")
    if not checks.shapes:
        refuse_rinf(dataset)
        dataset.add_implied()
    data, structs = Index(dataset.triples), dataset.vocabulary.structs_by_class
    shapes = load_shapes(dataset.vocabulary, checks, data)
    known = [structs[term] for term in data.backward(RDF.type) if term in structs]
    if not (known or checks.shapes or checks.also_shapes):
        dataset.log_remarks()
        # No shape has a target in foreign RDF, so it would conform.
        raise TccsError(
            "holds no object of the model, so there is nothing to check",
            ", ".join(dataset.files) or "the graph",
        )
    if checks.shapes or checks.also_shapes:
        warn_of_unknown_terms(shapes, dataset.vocabulary, data)
    explained, needs, skipped, unblamed, run = check(
        dataset, data, shapes, checks, packages_in(known), easting
    )
    explained += [(merged(p, found), None) for p, found in needs.items()]
    blocking = [finding for finding, _ in explained if finding.blocks]
    not_run = unchecked.unchecked_of(blocking, unblamed, checks.ignore) if blocking or unblamed else []
    kept = [pair for pair in explained if pair[0].rule not in checks.ignore]
    ignored = Counter(finding.rule for finding, _ in explained if finding.rule in checks.ignore)
    # In reading order, for which only the findings at one place need their messages.
    at = Counter(place_of(finding) for finding, _ in kept)
    kept.sort(key=lambda pair: (place := place_of(pair[0]), pair[0].message if at[place] > 1 else ""))
    rules = rules_checked(shapes, checks, dataset.vocabulary)
    return Validation(
        kept, rules, dataset, data, shapes, skipped, ignored, not_run, northing_first(run.facts)
    )


def load_shapes(vocabulary: Vocabulary, checks: Checks, data: Index | None = None) -> Index:
    shapes = Index(()) if checks.shapes else built_in_index(vocabulary)
    if checks.shapes or checks.also_shapes:
        shapes = with_users_shapes(shapes, checks, data)
    _check_rule_names(checks, shapes)
    return shapes


def check(
    dataset: Dataset,
    data: Index,
    shapes: Index,
    checks: Checks,
    packages: Collection[str],
    easting: str | None,
    only: Set[Term] | None = None,
) -> ShapesRun:
    """Runs the shapes, for the nodes `only` if that is given. `packages` are those that the data has."""
    view = None if checks.shapes or lacking(dataset.vocabulary) else rules_view(dataset)
    graph = with_containers(data, dataset, packages) if view else with_easting(data, easting)
    near = nodes_near(only, data, view) if view and only is not None else only
    try:
        results, faults, facts = run_shapes(graph, shapes, checks.engine, near, checks.skip_bad_shapes)
    except BadShapesError as error:
        raise refusal(error.faults, shapes) from error
    explainer, skipped = Explainer(dataset, data, shapes, checks.ignore), skipped_shapes(faults, shapes)
    readings: list[Explained] = [
        (explainer.named(finding), None)
        for finding in (*dataset.findings, *dataset.overlaps)
        if is_reported(finding, checks)
    ]
    run, needing = RulesRun(explainer, facts, {}), dict[str, list[Explained]]()
    if checks.shapes:
        explained = [*((explainer.finding(result), result) for result in results), *readings]
    else:
        explained, needing = root_causes(results, dataset, packages, explainer, checks.ignore)
        if view:
            explained, run = with_engineering_rules(
                explained, shapes, view, checks.engine, easting, only, near
            )
            needing = {name: own for name, some in needing.items() if (own := on_nodes(some, only))}
        elif lacks := lacking(dataset.vocabulary):
            readings.append((_rules_unchecked(lacks), None))
        explained = without_consequences(
            explained + readings, dataset, explainer, checks.ignore, bool(needing)
        )
        explained, gaps = gaps_apart(explained, dataset, explainer, checks.ignore)
        explained = [(with_remedy(finding, explainer.labels), result) for finding, result in explained]
        needing |= gaps
    blocking, unblamed = with_blocked([*explained, *chain(*needing.values())], explainer, run, only)
    rest = iter(blocking[len(explained) :])
    needs = {package: [f for f, _ in islice(rest, len(some))] for package, some in needing.items()}
    return ShapesRun(blocking[: len(explained)], needs, skipped, unblamed, run)


def _rules_unchecked(lacks: Sequence[str]) -> Finding:
    message = f"No engineering rule is run, since the given packages lack or change {first_few(lacks)}."
    rules = engineering_index()
    blocks = tuple(sorted(Blocked(kebab(rule)) for rule in rules.forward(SH.sparql)))
    return Finding("rules-unchecked", "violation", message, fingerprint=digest_of(lacks), blocks=blocks)


def is_reported(reading: Finding, checks: Checks | None) -> bool:
    """Whether to report a finding of the reader. With only a user's shapes, just lost content is reported."""
    return not (checks and checks.shapes) or reading.severity == "violation"


def rules_checked(shapes: Index, checks: Checks, vocabulary: Vocabulary) -> dict[str, Rule]:
    rules = rules_in(shapes)
    if not checks.shapes and vocabulary.definition.name != Releases.default and not lacking(vocabulary):
        rules = rules_in(engineering_index()) | rules
    return {name: rule for name, rule in rules.items() if name not in checks.ignore}


def _check_rule_names(checks: Checks, shapes: Index) -> None:
    uses = {"to ignore": checks.ignore, "to give a severity": checks.severity, "to accept": checks.accepting}
    if not any(uses.values()) or set().union(*uses.values()) <= rules_in(shapes).keys():
        return
    nodes = {
        node for s, p, o in shapes.triples if p in SH for node in (s, o) if p == SH.property or node == s
    }
    known = {
        *rules_in(shapes),
        *rules_in(rules_of_all_releases()),
        *(rule_name(shapes, node) for node in nodes),
    }
    for use, names in uses.items():
        for name in sorted(set(names) - known):
            origin = checks.origin
            where = (origin.file, origin.lines[name]) if origin and name in origin.lines else ()
            raise TccsError(f"there is no rule '{name}' {use}{suggest(name, known)}", *where)
