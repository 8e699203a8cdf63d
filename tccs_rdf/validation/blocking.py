"""The objects on which a rule could not run, and the findings that are to blame for that."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import NamedTuple

from tccs_rdf.findings import Blocked, amended, digest_of
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, SH, TCCS
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, node_of, text_of
from tccs_rdf.validation import needs
from tccs_rdf.validation.causes import Explained
from tccs_rdf.validation.context import ContextDigests
from tccs_rdf.validation.explain import Explainer
from tccs_rdf.validation.fingerprints import reached_from
from tccs_rdf.validation.memo import memoised


@dataclass(frozen=True)
class RulesRun:
    """What the engineering rules have run on."""

    explainer: Explainer
    # The data with the facts that the shapes have derived.
    facts: Index
    # If the data was converted for the rules: for each node, those of the user's data that it was made from.
    origins: Mapping[Term, Sequence[Term]]


class _Lack(NamedTuple):
    """An object that lacks a need, as the need's query selects it."""

    node: Term
    cause: Term | None
    beside: Term | None
    reason: str


class _Check(NamedTuple):
    """A rule, the attributes that it reads, and an object with a key."""

    rule: str
    reads: frozenset[Term]
    object: Term


class _Fault(NamedTuple):
    """A finding in the terms of tccs:blockedBy."""

    # The index of the finding.
    number: int
    # Its rule, and the attribute if it is a fault of one.
    terms: frozenset[Term]
    is_of_attribute: bool


def with_blocked(
    explained: Sequence[Explained], explainer: Explainer, run: RulesRun, only: Set[Term] | None
) -> tuple[list[Explained], list[Blocked]]:
    """Gives each finding the checks that it blocks. Also returns the blocked checks that no finding is to blame for.

    If `only` is given, that second list has just the checks on those nodes.
    """
    if not (all_uses := needs.uses_in(run.explainer.shapes)):
        return list(explained), []
    blame, targets, keyed = _Blame(explained, explainer, run), _Targets(run), run.explainer.labels.keyed
    # For each finding and each check that it blocks, the nodes whose data goes unchecked.
    blamed: dict[int, dict[_Check, set[Term]]] = defaultdict(lambda: defaultdict(set))
    unblamed: set[Blocked] = set()
    for need, uses in all_uses.items():
        for (lack, culprits), use in product(blame.lacks(need), uses):
            for target in targets.of(use, lack.node):
                check = _Check(use.rule, use.reads, keyed(target))
                for index in culprits:
                    blamed[index][check].update(filter(None, (target, lack.node, lack.beside)))
                is_own = only is None or not only.isdisjoint(run.origins.get(target, [target]))
                if is_own and not culprits:
                    blocked = _blocked(run, check)
                    unblamed.add(blocked._replace(reason=lack.reason, has_cause=lack.cause is not None))
    result = list(explained)
    for index, checks in blamed.items():
        blocks = {check: _blocked(run, check) for check in checks}
        in_order = {check: checks[check] for check in sorted(checks, key=blocks.__getitem__)}
        finding = amended(
            result[index][0],
            blocks=tuple(map(blocks.get, in_order)),
            blocked_digests=partial(_digests, run.explainer.contexts, in_order),
        )
        result[index] = finding, result[index][1]
    return result, sorted(unblamed)


def _blocked(run: RulesRun, check: _Check) -> Blocked:
    labels = run.explainer.labels
    focus = text_of(run.origins.get(check.object, [check.object])[0])
    label = f"{labels.noun(check.object) or ''} {labels.label(check.object)}".lstrip()
    return Blocked(check.rule, labels.key(check.object) or focus, label, focus)


def _digests(contexts: ContextDigests, checks: Mapping[_Check, Collection[Term]]) -> tuple[str, ...]:
    """For each check, a digest of what its rule would have read of the nodes."""
    return tuple(
        digest_of(check.rule, sorted(contexts.content_digest(node, check.reads) for node in nodes))
        for check, nodes in checks.items()
    )


class _Targets:
    """Finds the objects that a rule would check if some node met a need."""

    def __init__(self, run: RulesRun) -> None:
        self._run = run
        self._along = memoised(self._find_along)

    def of(self, use: needs.Use, needed: Term) -> Iterable[Term]:
        if use.path is not None:
            return self._along(use.path, use.targets).get(needed, ())
        nodes = dict.fromkeys((needed, self._run.explainer.labels.keyed(needed)))
        return [n for n in nodes if any(kind in use.targets for kind in self._run.facts.objects(n, RDF.type))]

    def _find_along(self, path: str, classes: Iterable[Term]) -> dict[Term, list[Term]]:
        """The objects of these classes, by each node that the path leads to.

        The path is followed forwards. Backwards, each item of a long list would walk the list again.
        """
        facts, shapes, found = self._run.facts, self._run.explainer.shapes, defaultdict(list)
        seeds = sorted({(node,) for kind in classes for node in facts.subjects(RDF.type, kind)})
        for index, row in solutions(facts, shapes, needs.query_along(shapes, path), ["?this"], seeds):
            found[row["?needed"]].append(seeds[index][0])
        return found


class _Blame:
    """Finds the objects that lack each need, and the findings that are to blame."""

    def __init__(self, explained: Sequence[Explained], explainer: Explainer, run: RulesRun) -> None:
        self._shapes, self._data, self._facts = run.explainer.shapes, run.explainer.data, run.facts
        self._selected = memoised(self._select)
        self._culprits = memoised(self._find_culprits)
        converted = defaultdict(list)
        for node, origins in run.origins.items():
            for origin in origins:
                converted[origin].append(node)
        # Each finding under its focus, and under its value if that is a part of an object, such as one segment.
        self._at: dict[Term, list[_Fault]] = defaultdict(list)
        # By rule or attribute, the findings, each with the smallest node that it is about.
        self._of: dict[Term, list[tuple[Term, int]]] = defaultdict(list)
        for index, (finding, result) in enumerate(explained):
            rules, attribute = (
                explainer.rules_of(finding, result),
                explainer.faulty_attribute(finding, result),
            )
            fault = _Fault(index, frozenset(filter(None, (*rules, attribute))), attribute is not None)
            focus, value = node_of(finding.focus or ""), result and not attribute and result.value
            parts = [node for node in converted.get(value or "", [value or ""]) if self._is_part(node)]
            focuses = converted.get(focus, [focus])
            for node in {*focuses, *parts}:
                self._at[node].append(fault)
            for term in fault.terms:
                self._of[term] += [(node, index) for node in parts or focuses]

    def lacks(self, need: Term) -> Iterator[tuple[_Lack, Set[int]]]:
        """Yields each object that lacks the need, with the indexes of the findings that are to blame."""
        for node, index in self._of.get(need, ()):
            yield _Lack(node, node, None, ""), {index}
        for lacks in self._selected(need).values():
            for lack in lacks:
                yield lack, self._culprits(need, lack.cause) if lack.cause else set()

    def _select(self, need: Term) -> dict[Term, list[_Lack]]:
        if not needs.is_need(self._shapes, need):
            return {}
        found, message = defaultdict(list), self._shapes.value(need, SH.message) or '""'
        for _, row in solutions(self._facts, self._shapes, needs.query_of(self._shapes, need), [], [()]):
            node, reason = row.get("?this", ""), text_of(row.get("?reason", message))
            found[node].append(_Lack(node, row.get("?cause"), row.get("?with"), reason))
        return found

    def _find_culprits(self, need: Term, cause: Term) -> set[int]:
        blockers = set(needs.listed(self._shapes, need, TCCS.blockedBy))
        found = {
            fault.number
            for node in reached_from(self._data, [cause], blockers)
            for fault in self._at.get(node, ())
            if not blockers.isdisjoint(fault.terms) or (fault.is_of_attribute and self._is_part(node))
        }
        for other in blockers:
            for lack in self._selected(other).get(cause, ()):
                found |= self._culprits(other, lack.cause) if lack.cause else set()
        return found

    def _is_part(self, node: Term) -> bool:
        """Whether the node is in the data and has no key, so that it belongs to an object that has one."""
        return bool(self._data.objects(node, RDF.type)) and not self._data.objects(node, DCTERMS.identifier)
