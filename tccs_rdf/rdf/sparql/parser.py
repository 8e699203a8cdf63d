"""SELECT, ASK and CONSTRUCT queries to the algebra, by the grammar of SPARQL 1.1."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar, cast

from tccs_rdf.rdf.namespaces import RDF
from tccs_rdf.rdf.sparql import algebra
from tccs_rdf.rdf.sparql.algebra import (
    HIDDEN,
    Bind,
    Element,
    Group,
    IllFormedError,
    Path,
    Pattern,
    Select,
    UnsupportedError,
)
from tccs_rdf.rdf.sparql.expression_parser import Defined, ExpressionParser
from tccs_rdf.rdf.terms import Term

T = TypeVar("T")

_CLAUSES = ("HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES", "}", "")


def parse_query(
    query: str,
    prefixes: Mapping[str, str],
    path: Path | Term | None = None,
    defined: Defined = lambda _name: None,
) -> Select:
    """Parses a query. ASK becomes a SELECT of no variables, and `path` takes the place of $PATH."""
    parser = _Parser(query, prefixes, path, defined)
    parser.prologue()
    if parser.skip("ASK"):
        select = replace(parser.select(()), limit=1)
    else:
        select = parser.construct() if parser.at("CONSTRUCT") else parser.select()
    if parser.token.kind != "end":
        raise parser.unexpected("the end")
    return select


class _Parser(ExpressionParser):
    def select(self, implied: tuple[str, ...] | None = None) -> Select:
        """Parses a SELECT, or the rest of another form of query, whose variables are `implied`."""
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
            predicate = self.predicate()
            self._add(subject, predicate, self._node(into), into)
            while self.skip(","):
                self._add(subject, predicate, self._node(into), into)
            if not self.at(";"):
                return
            while self.skip(";"):
                pass

    def _add(self, subject: str, predicate: Path | str, value: str, into: list[Element]) -> None:
        """Adds a pattern. A sequence gives one for each step, so that the planner can start anywhere in it."""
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
