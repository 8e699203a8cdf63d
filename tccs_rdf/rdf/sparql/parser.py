"""SELECT, ASK and CONSTRUCT queries to the algebra, by the grammar of SPARQL 1.1."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar, cast

from tccs_rdf.rdf.namespaces import RDF
from tccs_rdf.rdf.sparql import algebra
from tccs_rdf.rdf.sparql.algebra import (
    HIDDEN,
    NOW,
    Aggregate,
    Bind,
    Call,
    Element,
    Exists,
    Expression,
    Group,
    IllFormedError,
    Path,
    Pattern,
    Select,
    UnsupportedError,
)
from tccs_rdf.rdf.sparql.cursor import Cursor
from tccs_rdf.rdf.terms import Term, literal

T = TypeVar("T")

_AGGREGATES = ("COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT")
_CLAUSES = ("HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES", "}", "")


def parse_query(query: str, prefixes: Mapping[str, str], path: Path | Term | None = None) -> Select:
    """An ASK query becomes a SELECT of no variables. `path` takes the place of $PATH."""
    parser = _Parser(query, prefixes, path)
    parser.prologue()
    if parser.skip("ASK"):
        select = replace(parser.select(()), limit=1)
    else:
        select = parser.construct() if parser.at("CONSTRUCT") else parser.select()
    if parser.token.kind != "end":
        raise parser.unexpected("the end")
    return select


class _Parser(Cursor):
    def __init__(self, query: str, prefixes: Mapping[str, str], path: Path | Term | None) -> None:
        super().__init__(query, prefixes)
        self._path = path
        self._aggregates: list[tuple[str, Aggregate]] = []

    def select(self, implied: tuple[str, ...] | None = None) -> Select:
        """`implied` are the variables of a query that has no SELECT clause."""
        outer, self._aggregates = self._aggregates, []
        distinct, projection = self._select_clause() if implied is None else (False, implied)
        self._refuse_sources()
        self.skip("WHERE")
        where = self.group()
        group_by, having, order_by = [], [], []
        if self.skip("GROUP"):
            self.expect("BY")
            while not self.at(*_CLAUSES):
                group_by.append(self._group_condition())
        if self.skip("HAVING"):
            while not self.at(*_CLAUSES):
                having.append(self._primary())
        if self.skip("ORDER"):
            self.expect("BY")
            while not self.at(*_CLAUSES):
                descending = self.skip("ASC", "DESC") == "DESC"
                order_by.append((self._primary(), descending))
        bounds = {}
        while keyword := self.skip("LIMIT", "OFFSET"):
            if not self.token.text.isdigit():
                raise self.unexpected("a whole number")
            bounds[keyword] = int(self.take())
        if self.skip("VALUES"):
            if group_by or self._aggregates or having:
                raise UnsupportedError("VALUES after a grouping")
            where = Group((algebra.Union((where,)), self._values()))
        aggregates, self._aggregates = tuple(self._aggregates), outer
        return Select(
            where,
            projection,
            distinct,
            tuple(group_by),
            tuple(having),
            aggregates,
            tuple(order_by),
            bounds.get("OFFSET", 0),
            bounds.get("LIMIT"),
        )

    def _select_clause(self) -> tuple[bool, tuple[Bind | str, ...] | None]:
        self.expect("SELECT")
        distinct = self.skip("DISTINCT", "REDUCED") is not None
        if self.skip("*"):
            return distinct, None
        projection: list[Bind | str] = []
        while not self.at("WHERE", "{", "FROM"):
            projection.append(self._binding() if self.at("(") else self.variable())
        return distinct, tuple(projection)

    def construct(self) -> Select:
        self.expect("CONSTRUCT")
        if not self.at("{"):
            raise UnsupportedError("CONSTRUCT without a template")
        template = []
        for element in self.group().elements:
            if not isinstance(element, Pattern) or isinstance(element.predicate, Path):
                raise IllFormedError("the template of CONSTRUCT must hold only triples")
            template.append((element.subject, element.predicate, element.object))
        used = {part for triple in template for part in triple if algebra.is_variable(part)}
        named = tuple(sorted(name for name in used if not name.startswith(HIDDEN)))
        return replace(self.select(named), template=tuple(template))

    def _binding(self) -> Bind:
        self.expect("(")
        expression = self._expression()
        self.expect("AS")
        bind = Bind(expression, self.variable())
        self.expect(")")
        return bind

    def _group_condition(self) -> Bind:
        bracketed = self.skip("(")
        expression = self._expression() if bracketed else self._primary()
        variable = self.variable() if self.skip("AS") else None
        if bracketed:
            self.expect(")")
        is_variable = algebra.is_variable(expression)
        return Bind(
            expression, variable or (cast(str, expression) if is_variable else self.hidden_variable())
        )

    def _refuse_sources(self) -> None:
        if self.at("SERVICE", "FROM"):
            raise UnsupportedError(f"{self.token.text}, which is never followed")

    def _values(self) -> algebra.Values:
        def listed(item: Callable[[], T]) -> tuple[T, ...]:
            if is_single:
                return (item(),)
            self.expect("(")
            return tuple(item() for _ in iter(lambda: self.skip(")"), ")"))

        is_single = not self.at("(")
        variables, rows = listed(self.variable), []
        self.expect("{")
        while not self.skip("}"):
            rows.append(listed(lambda: None if self.skip("UNDEF") else self.term_or_variable()))
            if len(rows[-1]) != len(variables) or any(map(algebra.is_variable, rows[-1])):
                raise IllFormedError("each row of VALUES must have one term for each variable")
        return algebra.Values(variables, tuple(rows))

    def group(self) -> Group:
        self.expect("{")
        elements: list[Element] = [self.select()] if self.at("SELECT") else []
        filters = []
        while not self.skip("}"):
            self._refuse_sources()
            if self.skip("FILTER"):
                filters.append(self._primary())
            elif self.skip("OPTIONAL"):
                elements.append(algebra.Optional(self.group()))
            elif self.skip("MINUS"):
                elements.append(algebra.Minus(self.group()))
            elif self.skip("VALUES"):
                elements.append(self._values())
            elif self.skip("BIND"):
                elements.append(self._binding())
            elif self.skip("GRAPH"):
                if not self.skip("$shapesGraph", "?shapesGraph"):
                    raise UnsupportedError("GRAPH")
                elements.append(algebra.Union((self.group(),), in_shapes_graph=True))
            elif self.at("{"):
                branches = [self.group()]
                while self.skip("UNION"):
                    branches.append(self.group())
                elements.append(algebra.Union(tuple(branches)))
            else:
                self._properties(self._node(elements), elements)
            self.skip(".")
        return Group(tuple(elements), tuple(filters))

    def _properties(self, subject: str, into: list[Element]) -> None:
        while self.token.kind in ("variable", "iri", "name") or self.at("a", "^", "!", "("):
            is_variable = self.token.kind == "variable" and not self._at_path_variable()
            predicate = self.variable() if is_variable else self._path_of("|", self._sequence)
            self._add(subject, predicate, self._node(into), into)
            while self.skip(","):
                self._add(subject, predicate, self._node(into), into)
            if not self.at(";"):
                return
            while self.skip(";"):
                pass

    def _add(self, subject: str, predicate: Path | str, value: str, into: list[Element]) -> None:
        """A sequence becomes a pattern for each step, so that the planner can start anywhere in it."""
        if isinstance(predicate, Path) and predicate.operator == "^":
            self._add(value, predicate.operands[0], subject, into)
        elif isinstance(predicate, Path) and predicate.operator == "/":
            nodes = [subject, *(self.hidden_variable() for _ in predicate.operands[1:]), value]
            for index, step in enumerate(predicate.operands):
                self._add(nodes[index], step, nodes[index + 1], into)
        else:
            into.append(Pattern(subject, predicate, value))

    def _node(self, into: list[Element]) -> str:
        if self.token.kind == "blank":
            return HIDDEN + self.take()
        if self.skip("["):
            node = self.hidden_variable()
            self._properties(node, into)
            self.expect("]")
            return node
        if not self.skip("("):
            return self.term_or_variable()
        items = []
        while not self.skip(")"):
            items.append(self._node(into))
        rest = RDF.nil
        for item in reversed(items):
            cell = self.hidden_variable()
            into += Pattern(cell, RDF.first, item), Pattern(cell, RDF.rest, rest)
            rest = cell
        return rest

    def _at_path_variable(self) -> bool:
        return self._path is not None and self.at("$PATH", "?PATH")

    def _path_of(self, operator: str, operand: Callable[[], Path | Term]) -> Path | Term:
        operands = [operand()]
        while self.skip(operator):
            operands.append(operand())
        return operands[0] if len(operands) == 1 else Path("/" if operator == "/" else "|", tuple(operands))

    def _sequence(self) -> Path | Term:
        return self._path_of("/", self._step)

    def _step(self) -> Path | Term:
        if self.skip("^"):
            return Path("^", (self._step(),))
        step = self._path_primary()
        if self.at("+") and self.is_followed_by("number"):
            return step
        repeat = self.skip("*", "+", "?")
        return Path("*" if repeat == "*" else "+" if repeat == "+" else "?", (step,)) if repeat else step

    def _path_primary(self) -> Path | Term:
        if self.skip("a"):
            return RDF.type
        if self._path is not None and self._at_path_variable():
            self.take()
            return self._path
        if self.skip("!"):
            return self._negated_set()
        if not self.skip("("):
            return self.iri()
        path = self._path_of("|", self._sequence)
        self.expect(")")
        return path

    def _negated_set(self) -> Path:
        excluded: dict[str | None, list[Term]] = {}
        is_list = self.skip("(")
        while not (is_list and self.skip(")")):
            if excluded:
                self.expect("|")
            direction = self.skip("^")
            excluded.setdefault(direction, []).append(RDF.type if self.skip("a") else self.iri())
            if not is_list:
                break
        forward = Path("!", tuple(excluded.get(None, ())))
        if "^" not in excluded:
            return forward
        backward = Path("^", (Path("!", tuple(excluded["^"])),))
        return Path("|", (forward, backward)) if None in excluded else backward

    def term_or_variable(self) -> str:
        """SHACL allows $PATH only as a predicate. Shapes in the field use it anywhere, as TopBraid lets them."""
        if not self._at_path_variable():
            return super().term_or_variable()
        if not isinstance(self._path, str):
            raise IllFormedError("$PATH is a path expression here, so it can stand only as a predicate")
        self.take()
        return self._path

    def _expression(self) -> Expression:
        return self._chain(("||",), lambda: self._chain(("&&",), self._comparison))

    def _chain(self, operators: tuple[str, ...], operand: Callable[[], Expression]) -> Expression:
        left = operand()
        while operator := self.skip(*operators):
            left = Call(operator, (left, operand()))
        return left

    def _sum(self) -> Expression:
        return self._chain(("+", "-"), lambda: self._chain(("*", "/"), self._unary))

    def _comparison(self) -> Expression:
        left = self._sum()
        if operator := self.skip("=", "!=", "<", ">", "<=", ">="):
            return Call(operator, (left, self._sum()))
        if self.skip("NOT"):
            self.expect("IN")
            return Call("!", (Call("IN", (left, *self._arguments())),))
        return Call("IN", (left, *self._arguments())) if self.skip("IN") else left

    def _unary(self) -> Expression:
        if self.at("+", "-") and self.is_followed_by("number"):
            return self.term_or_variable()
        if operator := self.skip("!", "+", "-"):
            return Call({"!": "!", "+": "PLUS", "-": "NEGATE"}[operator], (self._unary(),))
        return self._primary()

    def _primary(self) -> Expression:
        if self.skip("("):
            expression = self._expression()
            self.expect(")")
            return expression
        if self.skip("NOT"):
            self.expect("EXISTS")
            return Call("!", (Exists(self.group()),))
        if self.skip("EXISTS"):
            return Exists(self.group())
        if self.at(*_AGGREGATES):
            return self._aggregate()
        if self.token.kind == "word" and not self.at("TRUE", "FALSE"):
            return self._built_in(self.take(), self._arguments())
        term = self.term_or_variable()
        return Call(term, self._arguments()) if term[0] == "<" and self.at("(") else term

    def _built_in(self, name: str, arguments: tuple[Expression, ...]) -> Expression:
        if name in ("IRI", "URI"):
            return Call("IRI", (literal(self._base), *arguments))
        return NOW if name == "NOW" and not arguments else Call(name, arguments)

    def _arguments(self) -> tuple[Expression, ...]:
        self.expect("(")
        arguments: list[Expression] = []
        while not self.skip(")"):
            if arguments:
                self.expect(",")
            arguments.append(self._expression())
        return tuple(arguments)

    def _aggregate(self) -> str:
        name = self.take()
        self.expect("(")
        distinct = self.skip("DISTINCT") is not None
        argument = None if self.skip("*") else self._expression()
        if argument is None and name != "COUNT":
            raise IllFormedError(f"{name}(*) is not SPARQL")
        separator = " "
        if self.skip(";"):
            self.expect("SEPARATOR")
            self.expect("=")
            separator = self.string()
        self.expect(")")
        self._aggregates.append((self.hidden_variable(), Aggregate(name, argument, distinct, separator)))
        return self._aggregates[-1][0]
