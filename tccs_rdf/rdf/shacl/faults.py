"""The parts of a shapes graph that cannot be run."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from tccs_rdf.rdf.sparql.algebra import IllFormedError, UnsupportedError
from tccs_rdf.rdf.terms import Term, Triple

SHAPE_ERRORS = (IllFormedError, UnsupportedError, RecursionError)


class Clause(NamedTuple):
    """A constraint, a target, a rule, or a whole shape."""

    shape: Term
    # The node to mend. It is the shape, unless the part has a node of its own.
    node: Term
    # The shapes graph without these has no such part.
    stated: tuple[Triple, ...]

    @contextmanager
    def running(self) -> Iterator[None]:
        try:
            yield
        except SHAPE_ERRORS as error:
            raise BadShapesError([self.failing(error)]) from error

    def failing(self, error: Exception) -> "Fault":
        if isinstance(error, UnsupportedError):
            return Fault(self, f"uses {error}, and cannot be run")
        return Fault(
            self, "is nested too deeply" if isinstance(error, RecursionError) else f"is ill-formed: {error}"
        )


class Fault(NamedTuple):
    clause: Clause
    # The rest of a sentence about the part.
    cause: str


class BadShapesError(Exception):
    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__(faults)
        self.faults = faults
