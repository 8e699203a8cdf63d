"""What a query gives."""

from collections.abc import Sequence
from dataclasses import dataclass

import pyoxigraph

from tccs_rdf.rdf.parse import from_ntriples
from tccs_rdf.rdf.reserialize import batches
from tccs_rdf.rdf.terms import Term, Triple


@dataclass(frozen=True)
class QueryAnswer:
    """Rows for SELECT, a truth value for ASK, or triples for CONSTRUCT and DESCRIBE."""

    columns: Sequence[str] = ()
    rows: Sequence[Sequence[Term | None]] = ()
    truth: bool | None = None
    triples: Sequence[Triple] | None = None
    # False if a server is known to have left out the rest.
    is_whole: bool = True

    @property
    def is_empty(self) -> bool:
        return not (self.rows or self.triples or self.truth)


def answer_of(
    results: pyoxigraph.QuerySolutions | pyoxigraph.QueryBoolean | pyoxigraph.QueryTriples,
) -> QueryAnswer:
    if isinstance(results, pyoxigraph.QueryBoolean):
        return QueryAnswer(truth=bool(results))
    if isinstance(results, pyoxigraph.QueryTriples):
        return QueryAnswer(triples=sorted(set(from_ntriples(batches(results)))))
    columns = [variable.value for variable in results.variables]
    return QueryAnswer(
        columns, [[None if row[name] is None else str(row[name]) for name in columns] for row in results]
    )
