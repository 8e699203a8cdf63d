"""A SHACL validation result, as either engine gives it."""

from dataclasses import dataclass
from typing import NamedTuple

from tccs_rdf.rdf.terms import Term

# Each cell of a long list would otherwise hold the faults of all that follow it.
MOST_CAUSES = 100
# Values by the name of their variable.
Bindings = tuple[tuple[str, Term], ...]


@dataclass(frozen=True, eq=False)
class Inside:
    """All that failed inside a shape at a node, as a graph without cycles. Results share its parts."""

    own: tuple["Result", ...]
    deeper: tuple["Inside", ...]


class Result(NamedTuple):
    focus: Term
    # A predicate, or the node of a complex path in the shapes graph.
    path: Term | None
    value: Term | None
    # The shape and the sh:sparql constraint are nodes of the shapes graph too.
    shape: Term
    constraint: Term | None
    component: Term
    severity: Term
    # Literals, with their templates filled in.
    messages: tuple[Term, ...]
    # Of sh:node and sh:and: what failed inside. These have no causes of their own.
    causes: tuple["Result", ...] = ()
    # What it rests on: first its query's solution, if any. Then those that a LIMIT has cut off, or the values counted.
    evidence: tuple[Bindings, ...] = ()
    # Only where `causes` may be cut short.
    inside: Inside | None = None
