"""Data of a release that has shapes of its own, checked by the engineering rules too. A fault is reported once.

A shape of the release names the rule that it belongs to. Where both find a fault, the engineering rule's finding
stays, with the severity that the release gives it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence, Set

from tccs_rdf.data.lift.dataset import Dataset, RulesView
from tccs_rdf.findings import SEVERITIES, Finding, Severity, amended, with_sentence
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, RULE, TCCS
from tccs_rdf.rdf.shacl.engines import run_shapes
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import Term, iri, local_name, text_of
from tccs_rdf.validation.axes import with_easting
from tccs_rdf.validation.blocking import RulesRun
from tccs_rdf.validation.catalogue import SEVERITY_TERMS
from tccs_rdf.validation.causes import Explained
from tccs_rdf.validation.explain import Explainer
from tccs_rdf.validation.shapes import engineering_index


def with_containers(data: Index, dataset: Dataset, packages: Collection[str]) -> Index:
    """Adds a container for each given package that has none, since a shape tells by that what is given."""
    vocabulary = dataset.vocabulary
    containers = (
        package.container for prefix, package in vocabulary.model.packages.items() if prefix in packages
    )
    classes = (vocabulary.classes[name].term for name in containers if name)
    lacking = [
        (f"_:{local_name(term)}", RDF.type, term) for term in classes if not data.subjects(RDF.type, term)
    ]
    return Index([*data.triples, *lacking]) if lacking else data


def nodes_near(only: Set[Term], data: Index, view: RulesView) -> set[Term]:
    """Adds the nodes on which the other set of rules may report a fault of the nodes `only`.

    Those may lie in another area: one set reports a wrong projection on the projection, the other on its element.
    """

    def with_other_parts(nodes: Set[Term]) -> set[Term]:
        return set(nodes).union(*(made for made in view.origins.values() if not nodes.isdisjoint(made)))

    whole = with_other_parts(only)
    linked = (node for s, _, o in data.triples if (s in whole) != (o in whole) for node in (s, o))
    return with_other_parts(whole.union(linked))


def on_nodes(explained: Iterable[Explained], only: Set[Term] | None) -> list[Explained]:
    return [(f, result) for f, result in explained if only is None or not result or result.focus in only]


def with_engineering_rules(
    own: Sequence[Explained],
    shapes: Index,
    view: RulesView,
    engine: str,
    easting: str | None,
    only: Set[Term] | None,
    near: Set[Term] | None,
) -> tuple[list[Explained], RulesRun]:
    """Runs the engineering rules, and merges their findings with the `own` of the release's `shapes`.

    By area, the findings on the nodes `near` are paired, and those on the nodes `only` are returned.
    """
    data, rules = Index(view.dataset.triples), engineering_index()
    explainer = Explainer(view.dataset, data, rules)
    results, _, facts = run_shapes(with_easting(data, easting), rules, engine, _in_view(near, view))
    findings = [explainer.finding(result) for result in results]
    pairs = _Pairs(findings, results, view, shapes)
    for by_value in (True, False):
        own = [pair for pair in own if not pairs.take(pair, by_value)]
    kept = [(_judged(f, f.severity, r and r.shape, shapes), r) for f, r in on_nodes(own, only)]
    replaced = {index for _, result in own if result for index in pairs.named_by(result, TCCS.replaces)}
    focuses = _in_view(only, view)
    for index, result in enumerate(results):
        if index in replaced or (focuses is not None and result.focus not in focuses):
            continue
        finding, rule = findings[index], RULE[findings[index].rule]
        severity, shape = pairs.twins.get(index, (finding.severity, None))
        if finding.severity != "violation" and shapes.value(rule, TCCS.euRule) and severity != "violation":
            finding = _judged(finding, "violation", rule, shapes)
        elif SEVERITIES.index(severity) <= SEVERITIES.index(finding.severity):
            finding = _judged(finding, severity, shape, shapes)
        kept.append(_on_the_data(finding, result, view))
    stale = (f for f in view.findings if only is None or iri(f.focus or "") in only)
    return [*kept, *((finding, None) for finding in stale)], RulesRun(explainer, facts, view.origins)


def _in_view(nodes: Set[Term] | None, view: RulesView) -> set[Term] | None:
    if nodes is None:
        return None
    return {node for node, made in view.origins.items() if not nodes.isdisjoint(made)}


class _Pairs:
    """Pairs each engineering finding, by its index, with that of a release's shape for the same fault."""

    def __init__(
        self, findings: Sequence[Finding], results: Sequence[Result], view: RulesView, shapes: Index
    ) -> None:
        # The severity and the shape of that finding.
        self.twins: dict[int, tuple[Severity, Term]] = {}
        self._shapes = shapes
        self._values = [view.origins.get(result.value or "", [result.value]) for result in results]
        self._at: dict[tuple[str, Term], list[int]] = defaultdict(list)
        for index, result in enumerate(results):
            # A fault of a projection is on its element here, with the projection as the value.
            nodes = (*view.origins.get(result.focus, ()), *view.origins.get(result.value or "", ()))
            for origin in dict.fromkeys(nodes):
                self._at[findings[index].rule, origin].append(index)

    def named_by(self, result: Result, annotation: Term) -> list[int]:
        """The indexes of the findings on the result's node, of the rules that its shape names."""
        rules = map(local_name, self._shapes.objects(result.shape, annotation))
        return [index for rule in rules for index in self._at.get((rule, result.focus), ())]

    def take(self, own: Explained, by_value: bool) -> bool:
        finding, result = own
        if result is None:
            return False
        for index in (
            *self._at.get((finding.rule, result.focus), ()),
            *self.named_by(result, TCCS.alsoFoundAs),
        ):
            if index not in self.twins and (not by_value or result.value in self._values[index]):
                self.twins[index] = finding.severity, result.shape
                return True
        return False


def _judged(finding: Finding, severity: Severity, shape: Term | None, shapes: Index) -> Finding:
    """The finding with that severity and the EU's names for the shape, if the shape has any."""
    names = shapes.value(shape or "", TCCS.euRule)
    if names is None:
        return finding
    verdict = (
        f"The EU's validator {'rejects' if severity == 'violation' else 'warns of'} this ({text_of(names)})."
    )
    return with_sentence(amended(finding, severity=severity), verdict)


def _on_the_data(finding: Finding, result: Result, view: RulesView) -> Explained:
    focus, value = (view.origins.get(term or "", [term])[0] for term in (result.focus, result.value))
    assert focus is not None
    return amended(finding, focus=text_of(focus)), result._replace(
        focus=focus, value=value, severity=SEVERITY_TERMS[finding.severity]
    )
