"""A SHACL validation result, as either engine gives it."""

from typing import NamedTuple

from tccs_rdf.rdf.terms import Term

# Each cell of a long list would otherwise hold the faults of all that follow it.
MOST_CAUSES = 100
# Values by the name of their variable.
Bindings = tuple[tuple[str, Term], ...]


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
