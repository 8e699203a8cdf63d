"""The grammar of property paths, with SHACL's $PATH."""

from collections.abc import Callable, Mapping

from tccs_rdf.rdf.namespaces import RDF
from tccs_rdf.rdf.sparql.algebra import (
    IllFormedError,
    Path,
)
from tccs_rdf.rdf.sparql.cursor import Cursor
from tccs_rdf.rdf.terms import Term


class PathParser(Cursor):
    def __init__(self, query: str, prefixes: Mapping[str, str], path: Path | Term | None) -> None:
        super().__init__(query, prefixes)
        self._path = path

    def predicate(self) -> Path | str:
        is_variable = self.token.kind == "variable" and not self._at_path_variable()
        return self.variable() if is_variable else self._path_of("|", self._sequence)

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
        """Parses a term, which may be $PATH. SHACL allows that only as a predicate, but TopBraid anywhere."""
        if not self._at_path_variable():
            return super().term_or_variable()
        if not isinstance(self._path, str):
            raise IllFormedError("$PATH is a path expression here, so it can stand only as a predicate")
        self.take()
        return self._path
