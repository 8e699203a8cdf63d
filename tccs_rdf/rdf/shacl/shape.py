"""A compiled shape."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.shacl.faults import Clause
from tccs_rdf.rdf.shacl.results import Bindings
from tccs_rdf.rdf.sparql.algebra import Path, Select
from tccs_rdf.rdf.terms import Term, Triple

Target = Callable[[Index], Iterable[Term]]


class Context(NamedTuple):
    """What a node expression or a rule looks at."""

    data: Index
    # Those of some nodes that conform to a shape.
    conforming: Callable[[Term, Sequence[Term]], list[Term]]


Derivation = Callable[[Context, Sequence[Term]], Iterable[Triple]]


class Failure(NamedTuple):
    focus: Term
    value: Term | None = None
    # Where these differ from the shape's.
    path: Term | None = None
    messages: tuple[Term, ...] = ()
    evidence: tuple[Bindings, ...] = ()


@dataclass(frozen=True)
class Batch:
    """What a constraint looks at."""

    context: Context
    focus: Set[Term]
    # The distinct value nodes of each focus node that has any.
    values: Mapping[Term, Sequence[Term]]
    all_values: Set[Term]
    # The nodes known not to conform to a shape.
    failing: Callable[[Term], Collection[Term]]
    instances: Callable[[Term], Set[Term]]

    @property
    def data(self) -> Index:
        return self.context.data

    def failures(self, wrong: Set[Term]) -> list[Failure]:
        return (
            [Failure(f, v) for f, values in self.values.items() for v in values if v in wrong]
            if wrong
            else []
        )


@dataclass(frozen=True)
class Constraint:
    clause: Clause
    component: Term
    check: Callable[[Batch], Iterable[Failure]]
    # The shapes that value nodes are checked against.
    uses: tuple[Term, ...] = ()
    # Whether a value that fails one of those can make this constraint hold.
    negates: bool = False
    # The node of sh:sparql or sh:expression.
    source: Term | None = None


@dataclass
class Shape:
    node: Term
    severity: Term
    messages: tuple[Term, ...] = ()
    path_node: Term | None = None
    path: Path | Term | None = None
    constraints: list[Constraint] = field(default_factory=list)
    properties: list[Term] = field(default_factory=list)
    targets: list[tuple[Clause, Target]] = field(default_factory=list)
    rules: list[tuple[Clause, Derivation]] = field(default_factory=list)
    # Those of its constraints, targets and rules, and of the functions that they may call.
    queries: list[Select] = field(default_factory=list)
    # The shapes that its conditions and node expressions check nodes against, each with the part that does.
    consults: list[tuple[Clause, Term]] = field(default_factory=list)
    is_recursive: bool = False

    @property
    def uses(self) -> list[Term]:
        """The shapes that its value nodes are checked against."""
        return [*self.properties, *(used for constraint in self.constraints for used in constraint.uses)]

    @property
    def needs(self) -> list[Term]:
        return [*self.uses, *(consulted for _, consulted in self.consults)]

    def focus_nodes(self, data: Index) -> set[Term]:
        nodes: set[Term] = set()
        for clause, target in self.targets:
            with clause.running():
                nodes.update(target(data))
        return nodes
