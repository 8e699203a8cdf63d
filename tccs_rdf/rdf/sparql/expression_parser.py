"""The grammar of expressions."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping

from tccs_rdf.rdf.sparql.algebra import (
    NOW,
    Aggregate,
    Call,
    Exists,
    Expression,
    Function,
    Group,
    IllFormedError,
    Path,
)
from tccs_rdf.rdf.sparql.path_parser import PathParser
from tccs_rdf.rdf.terms import Term, literal

# The function of that name, if the shapes define one.
Defined = Callable[[Term], Function | None]

_AGGREGATES = ("COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT")


class ExpressionParser(PathParser, ABC):
    def __init__(
        self, query: str, prefixes: Mapping[str, str], path: Path | Term | None, defined: Defined
    ) -> None:
        super().__init__(query, prefixes, path)
        self._defined = defined
        self._aggregates: list[tuple[str, Aggregate]] = []

    @abstractmethod
    def group(self) -> Group:
        """Parses the group of an EXISTS."""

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
        return Call(term, self._arguments(), self._defined(term)) if term[0] == "<" and self.at("(") else term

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
