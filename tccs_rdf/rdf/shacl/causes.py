"""What failed inside a shape that sh:node or sh:and refers to, down to the constraints that refer to no other."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain, islice

from tccs_rdf.rdf.shacl.cycles import cycles
from tccs_rdf.rdf.shacl.results import MOST_CAUSES, Result
from tccs_rdf.rdf.terms import Term

# A shape and a node.
Pair = tuple[Term, Term]
# A result, with the pairs whose failure it only passes on.
Traced = tuple[Result, Sequence[Pair]]


def with_causes(failed: Iterable[Pair], trace: Callable[[Pair], list[Traced]]) -> list[Result]:
    """The results of the pairs that have `failed`."""
    results_of = cache(trace)
    traced = [found for pair in failed for found in results_of(pair)]
    own: dict[Pair, list[Result]] = {}
    inner: dict[Pair, list[Pair]] = {}
    waiting = [pair for _, pairs in traced for pair in pairs]
    while waiting:
        if (pair := waiting.pop()) not in own:
            found = results_of(pair)
            own[pair] = [result for result, pairs in found if not pairs]
            inner[pair] = [deeper for _, pairs in found for deeper in pairs]
            waiting += inner[pair]
    causes = {pair: tuple(own.pop(pair))[:MOST_CAUSES] for pair in list(own) if not inner[pair]}
    for group in cycles({pair: [deeper for deeper in inner[pair] if deeper in own] for pair in own}):
        below = (causes.get(deeper, ()) for pair in group for deeper in inner[pair])
        causes.update(dict.fromkeys(group, _first(chain(map(own.__getitem__, group), below))))
    return [
        result._replace(causes=_first(map(causes.__getitem__, pairs))) if pairs else result
        for result, pairs in traced
    ]


def _first(lists: Iterable[Sequence[Result]]) -> tuple[Result, ...]:
    return tuple(islice(dict.fromkeys(chain.from_iterable(lists)), MOST_CAUSES))
