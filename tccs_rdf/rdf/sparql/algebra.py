"""A parsed query. A variable is a string that begins with '?'; any other string is a term."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from tccs_rdf.rdf.terms import Term


class UnsupportedError(Exception):
    """A feature that the fast engine lacks."""


class IllFormedError(Exception):
    """A query or shape that the standards forbid."""


@dataclass(frozen=True)
class Path:
    # The operands of ! are the predicates that it does not follow.
    operator: Literal["/", "|", "^", "*", "+", "?", "!"]
    operands: tuple["Path | Term", ...]


@dataclass(eq=False)
class Function:
    """A function that shapes define. Its value is the first answer of its query."""

    # The variables that its arguments are bound to, each with whether it is optional.
    parameters: dict[str, bool]
    query: "Select" = field(init=False)


@dataclass(frozen=True)
class Call:
    """An operator, or a function by its upper-case name or its IRI."""

    name: str
    arguments: tuple["Expression", ...]
    defined: Function | None = None


@dataclass(frozen=True)
class Aggregate:
    name: str
    # None for COUNT(*).
    argument: "Expression | None"
    distinct: bool
    separator: str


@dataclass(frozen=True)
class Exists:
    group: "Group"

    @cached_property
    def mentioned(self) -> frozenset[str]:
        return mentioned(self)


@dataclass(frozen=True)
class Pattern:
    subject: str
    predicate: Path | str
    object: str

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset(
            p for p in (self.subject, self.predicate, self.object) if isinstance(p, str) and p[0] == "?"
        )


@dataclass(frozen=True)
class Union:
    """A UNION, or a nested group, which is a union of one."""

    branches: tuple["Group", ...]
    # GRAPH $shapesGraph { ... }
    in_shapes_graph: bool = False


@dataclass(frozen=True)
class Optional:
    group: "Group"


@dataclass(frozen=True)
class Minus:
    group: "Group"


@dataclass(frozen=True)
class Values:
    variables: tuple[str, ...]
    # None stands for UNDEF.
    rows: tuple[tuple[Term | None, ...], ...]


@dataclass(frozen=True)
class Bind:
    expression: "Expression"
    variable: str


class Condition(NamedTuple):
    test: "Expression"
    variables: frozenset[str]
    has_exists: bool


@dataclass(frozen=True)
class Group:
    elements: tuple["Element", ...]
    filters: tuple["Expression", ...] = ()

    @cached_property
    def conditions(self) -> tuple["Condition", ...]:
        """The filters, split at each &&."""
        return tuple(
            Condition(part, mentioned(part), any(isinstance(node, Exists) for node in walk(part)))
            for test in self.filters
            for part in _conjuncts(test)
        )

    @cached_property
    def sensitive(self) -> frozenset[str]:
        """The variables that a FILTER, BIND, OPTIONAL or MINUS uses where the group may not have bound them."""
        return self.sensitive_unfiltered.union(*(c.variables - self.certain for c in self.conditions))

    @cached_property
    def sensitive_unfiltered(self) -> frozenset[str]:
        sensitive: set[str] = set()
        bound: set[str] = set()
        for element in self.elements:
            if isinstance(element, Optional | Minus | Bind):
                sensitive |= mentioned(element) - bound
            bound |= certain(element)
        return frozenset(sensitive)

    @cached_property
    def certain(self) -> frozenset[str]:
        """The variables that every solution binds."""
        return frozenset().union(*map(certain, self.elements))

    @cached_property
    def possible(self) -> frozenset[str]:
        """The variables that some solution may bind."""
        return frozenset().union(*map(possible, self.elements))


@dataclass(frozen=True)
class Select:
    where: Group
    # None for SELECT *.
    projection: tuple[Bind | str, ...] | None = None
    distinct: bool = False
    group_by: tuple[Bind, ...] = ()
    having: tuple["Expression", ...] = ()
    # Each aggregate, with the variable that stands for it in the other clauses.
    aggregates: tuple[tuple[str, Aggregate], ...] = ()
    # Each expression, and whether it is descending.
    order_by: tuple[tuple["Expression", bool], ...] = ()
    offset: int = 0
    limit: int | None = None
    # Of a CONSTRUCT query, which selects the variables that this uses.
    template: tuple[tuple[str, str, str], ...] | None = None

    @cached_property
    def variables(self) -> tuple[str, ...]:
        if self.projection is None:
            return tuple(sorted(name for name in self.where.possible if not name.startswith(HIDDEN)))
        return tuple(item.variable if isinstance(item, Bind) else item for item in self.projection)

    @cached_property
    def places(self) -> tuple[str, ...]:
        """What a row holds: the variables, and the constant ends of patterns, so that both are treated alike."""
        names = dict.fromkeys(sorted(mentioned(self)))
        for node in walk(self):
            if isinstance(node, Pattern):
                names.update(dict.fromkeys((node.subject, node.object)))
            elif isinstance(node, Select):
                names.update({name: None for name, _ in node.aggregates})
        return tuple(names)

    @cached_property
    def unlimited(self) -> "Select":
        return self if self.limit is None else replace(self, limit=None)

    @cached_property
    def listed(self) -> frozenset[str]:
        """The variables of VALUES."""
        return frozenset().union(*(node.variables for node in walk(self) if isinstance(node, Values)))


Expression: TypeAlias = Call | Exists | str
Element: TypeAlias = Pattern | Union | Optional | Minus | Values | Bind | Select

# How the variables that stand for blank nodes, path steps and aggregates begin.
HIDDEN = "?-"
# The variable that stands for NOW(). Every row of a run has the same value in it.
NOW = HIDDEN + "now"


def is_variable(part: object) -> bool:
    return isinstance(part, str) and part[0] == "?"


def _conjuncts(test: Expression) -> list[Expression]:
    if isinstance(test, Call) and test.name == "&&":
        return [part for argument in test.arguments for part in _conjuncts(argument)]
    return [test]


def certain(element: Element) -> frozenset[str]:
    if isinstance(element, Pattern):
        return possible(element)
    if isinstance(element, Union):
        return frozenset.intersection(*(branch.certain for branch in element.branches))
    if isinstance(element, Select):
        return element.where.certain.intersection(element.variables)
    return frozenset()


def possible(element: Element) -> frozenset[str]:
    if isinstance(element, Pattern):
        return element.variables
    if isinstance(element, Union):
        return frozenset().union(*(branch.possible for branch in element.branches))
    if isinstance(element, Optional):
        return element.group.possible
    if isinstance(element, Minus):
        return frozenset()
    return frozenset([element.variable] if isinstance(element, Bind) else element.variables)


def mentioned(node: Element | Expression | Group) -> frozenset[str]:
    """Every variable whose value from outside could matter."""
    names: set[str] = set()
    for part in walk(node):
        if isinstance(part, str):
            if part[0] == "?":
                names.add(part)
        elif isinstance(part, (Pattern, Bind, Select, Values)):
            names |= possible(part)
    return frozenset(names)


def walk(node: Element | Expression | Group) -> list[Element | Expression | Group]:
    """The node, and all that it holds at any depth."""
    nodes = [node]
    for part in nodes:
        if isinstance(part, (str, Pattern, Values)):
            continue
        if isinstance(part, Call):
            nodes += part.arguments
        elif isinstance(part, Group):
            nodes += (*part.elements, *part.filters)
        elif isinstance(part, Union):
            nodes += part.branches
        elif isinstance(part, Bind):
            nodes.append(part.expression)
        elif isinstance(part, Select):
            nodes += (part.where, *(part.projection or ()), *part.group_by, *part.having)
            nodes += [aggregate.argument for _, aggregate in part.aggregates if aggregate.argument]
            nodes += [expression for expression, _ in part.order_by]
        else:
            nodes.append(part.group)
    return nodes


def terms_in(query: Select) -> set[Term]:
    """The IRIs and literals in the query's patterns, paths, tables and expressions."""
    parts: list[object] = list(walk(query))
    for part in parts:
        if isinstance(part, Pattern):
            parts += (part.subject, part.predicate, part.object)
        elif isinstance(part, Path):
            parts += part.operands
        elif isinstance(part, Values):
            parts += (term for row in part.rows for term in row)
    return {part for part in parts if isinstance(part, str) and not is_variable(part)}


def analyse(query: Select) -> None:
    """Works out each cached property now, so that a pickle of the query has it."""
    for node in walk(query.unlimited):
        for name, member in vars(type(node)).items():
            if isinstance(member, cached_property):
                getattr(node, name)
