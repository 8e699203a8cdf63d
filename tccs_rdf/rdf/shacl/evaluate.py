"""Running a plan. Checking does not recurse, so neither a chain of shapes nor one of nodes has a longest length.

First the nodes to check flow down from the targets to the shapes in use. Then the shapes are
checked from the bottom up, so that each finds the verdicts of those it uses ready.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cache, partial
from itertools import chain, product

from tccs_rdf.errors import log
from tccs_rdf.rdf.index import GrowingIndex, Index
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.causes import Pair, Traced, with_causes
from tccs_rdf.rdf.shacl.compile import Plan
from tccs_rdf.rdf.shacl.cycles import cycles
from tccs_rdf.rdf.shacl.faults import BadShapesError, Clause, Fault
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.shacl.shape import Batch, Constraint, Context, Derivation, Failure, Shape
from tccs_rdf.rdf.shacl.syntax import instances
from tccs_rdf.rdf.sparql.algebra import Path
from tccs_rdf.rdf.sparql.paths import follower
from tccs_rdf.rdf.terms import Term, Triple, is_blank

ValuesByFocus = Mapping[Term, Sequence[Term]]

_PASSING_ON = (SH.NodeConstraintComponent, SH.AndConstraintComponent)


def evaluate(plan: Plan, roots: Sequence[Shape], data: Index, only: Set[Term] | None) -> list[Result]:
    """The results of the shapes `roots`, for all their focus nodes or `only` for some."""
    targets = {shape.node: shape.focus_nodes(data) for shape in roots}
    if only is not None:
        targets = {name: nodes.intersection(only) for name, nodes in targets.items()}
    run = _Run(plan, data, targets)
    failed = (
        (name, node) for name, focus in targets.items() for node in sorted(run.failing[name].keys() & focus)
    )
    return with_causes(failed, lambda pair: list(run.results(pair)))


def with_derived(plan: Plan, data: Index, watched: Mapping[Term, str]) -> Index:
    """The data with what the rules derive. As in other engines, each rule runs once, in the order of sh:order.

    A `watched` rule, given with its file, gets a warning if it would derive more when run again.
    """
    grown = GrowingIndex(data)
    context = Context(grown, partial(_conforming, plan, grown))

    def derived(shape: Shape, clause: Clause, rule: Derivation) -> list[Triple]:
        with clause.running():
            return list(rule(context, sorted(shape.focus_nodes(grown))))

    first_runs = []
    for shape in plan.roots:
        for clause, rule in shape.rules:
            grown.add(triples := derived(shape, clause, rule))
            first_runs += [(shape, clause, rule, len(set(triples)))] if clause.node in watched else []
    for shape, clause, rule, count in first_runs:
        again = set(derived(shape, clause, rule))
        # A blank node is new in each run, and so is a value of UUID() or NOW(). Of such, only the number tells.
        new = {t for t in again if t not in grown.triples and not (is_blank(t[0]) or is_blank(t[2]))}
        if len(again) > count or (new and not new.isdisjoint(derived(shape, clause, rule))):
            log.warning(
                "%s: a rule of %s would derive more if it ran again, so the shapes have not seen all that follows "
                "from it. Each rule runs once: put rules in order with sh:order, and follow a chain with a path "
                "such as sh:oneOrMorePath",
                watched[clause.node],
                "a shape with no IRI" if is_blank(shape.node) else shape.node,
            )
    return grown


def _conforming(plan: Plan, data: Index, shape: Term, nodes: Sequence[Term]) -> list[Term]:
    failing = _Run(plan, data, {shape: set(nodes)}).failing[shape]
    return [node for node in nodes if node not in failing]


class _Run:
    def __init__(self, plan: Plan, data: Index, targets: Mapping[Term, Set[Term]]) -> None:
        self._plan = plan
        self._data = data
        self._context = Context(data, partial(_conforming, plan, data))
        self._instances = cache(partial(instances, data))
        self._wanted = defaultdict(set, {name: set(nodes) for name, nodes in targets.items() if nodes})
        # By shape, the nodes that fail it, each with the failures of the shape's own constraints.
        self.failing: dict[Term, dict[Term, list[tuple[Constraint, Failure]]]] = defaultdict(dict)
        # By shape, those of its properties that some node fails.
        self._failing_properties: dict[Term, list[Term]] = {}
        reached = []
        for group in reversed(plan.groups):
            if group[0].is_recursive or self._wanted.get(group[0].node):
                self._pass_down(group)
                reached.append(group)
        for group in reversed(reached):
            self._check_group(group)

    def _values(self, shape: Shape, focus: Set[Term]) -> ValuesByFocus:
        if shape.path is None:
            return {node: (node,) for node in focus}
        if not isinstance(shape.path, Path):
            links = self._data.forward(shape.path)
            return links if links.keys() <= focus else {node: links[node] for node in links.keys() & focus}
        follow = follower(self._data, shape.path)
        return {node: list(dict.fromkeys(ends)) for node in focus if (ends := follow(node))}

    def _pass_down(self, group: list[Shape]) -> None:
        inside = {shape.node for shape in group}
        waiting = [(shape, set(self._wanted[shape.node])) for shape in group if shape.uses]
        while waiting:
            shape, focus = waiting.pop()
            values = (
                focus if shape.path is None else set(chain.from_iterable(self._values(shape, focus).values()))
            )
            for used in shape.uses:
                if used in inside and (new := values - self._wanted[used]):
                    waiting.append((self._plan.shapes[used], new))
                self._wanted[used] |= values

    def _check_group(self, group: list[Shape]) -> None:
        wanted = [(shape, self._wanted.pop(shape.node, set())) for shape in group]
        inside = {shape.node for shape in group}
        uses: dict[Pair, list[Pair]] = {}
        for shape, focus in wanted if group[0].is_recursive else ():
            values, used = self._values(shape, focus), sorted(inside.intersection(shape.uses))
            uses |= {(shape.node, node): list(product(used, values.get(node, ()))) for node in sorted(focus)}
        if not any(c.negates and inside.intersection(c.uses) for shape in group for c in shape.constraints):
            self._settle(wanted, uses)
            return
        # A negation needs the last word on what it negates. So each node waits for those that it depends on.
        for pairs in cycles(uses):
            self._refuse_circle(set(pairs))
            self._settle(
                [(self._plan.shapes[name], {node}) for name, node in pairs], {p: uses[p] for p in pairs}
            )

    def _refuse_circle(self, pairs: Set[Pair]) -> None:
        for name, node in sorted(pairs):
            values = self._values(self._plan.shapes[name], {node}).get(node, ())
            for constraint in self._plan.shapes[name].constraints:
                if constraint.negates and not pairs.isdisjoint(product(constraint.uses, values)):
                    cause = f"has no verdict on {node}, where it depends on its own negation"
                    raise BadShapesError([Fault(constraint.clause, cause)])

    def _settle(self, waiting: list[tuple[Shape, set[Term]]], uses: Mapping[Pair, Sequence[Pair]]) -> None:
        """Checks until no verdict changes. In a recursion, every node conforms until it is shown not to."""
        dependents: dict[Pair, list[Pair]] = defaultdict(list)
        for pair, used in uses.items():
            for other in used:
                dependents[other].append(pair)
        while waiting:
            shape, focus = waiting.pop()
            for failed in self._check(shape, focus) if focus else ():
                waiting += [
                    (self._plan.shapes[n], {node}) for n, node in dependents.pop((shape.node, failed), ())
                ]

    def _check(self, shape: Shape, focus: Set[Term]) -> Set[Term]:
        found: dict[Term, list[tuple[Constraint, Failure]]] = {}
        children = self._failing_properties[shape.node] = [c for c in shape.properties if self.failing[c]]
        if not shape.constraints and not children:
            return found.keys()
        values = self._values(shape, focus)
        all_values = focus if shape.path is None else set(chain.from_iterable(values.values()))
        batch = Batch(self._context, focus, values, all_values, self.failing.__getitem__, self._instances)
        for failing in map(self.failing.__getitem__, children):
            found.update({failure.focus: [] for failure in batch.failures(failing.keys() & all_values)})
        for constraint in shape.constraints:
            with constraint.clause.running():
                for failure in constraint.check(batch):
                    if failure.value is None and not failure.evidence:
                        counted = tuple((("?value", value),) for value in values.get(failure.focus, ()))
                        failure = failure._replace(evidence=((), *counted))
                    found.setdefault(failure.focus, []).append((constraint, failure))
        self.failing[shape.node].update(found)
        return found.keys()

    def results(self, start: Pair) -> Iterator[Traced]:
        waiting, seen = [start], set()
        while waiting:
            name, node = pair = waiting.pop()
            shape = self._plan.shapes[name]
            if shape.is_recursive and pair in seen:
                continue
            seen.add(pair)
            for constraint, (_, value, path, messages, evidence) in self.failing[name][node]:
                result = Result(
                    node,
                    path or shape.path_node,
                    value,
                    name,
                    constraint.source,
                    constraint.component,
                    shape.severity,
                    messages or shape.messages,
                    evidence=evidence,
                )
                inner = constraint.uses if constraint.component in _PASSING_ON else ()
                yield result, [(used, value) for used in inner if value and value in self.failing[used]]
            if children := self._failing_properties[name]:
                values = self._values(shape, {node}).get(node, ())
                waiting += [(child, v) for child in children for v in values if v in self.failing[child]]
