"""What failed inside a shape that sh:node or sh:and refers to, down to the constraints that refer to no other."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain, islice

from tccs_rdf.rdf.shacl.cycles import cycles
from tccs_rdf.rdf.shacl.results import MOST_CAUSES, Inside, Result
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
    wholes = {pair: Inside(tuple(own.pop(pair)), ()) for pair in list(own) if not inner[pair]}
    causes = {pair: whole.own[:MOST_CAUSES] for pair, whole in wholes.items()}
    for group in cycles({pair: [deeper for deeper in inner[pair] if deeper in own] for pair in own}):
        below = [deeper for pair in group for deeper in inner[pair] if deeper in causes]
        whole = Inside(
            tuple(r for pair in group for r in own[pair]), tuple(wholes[deeper] for deeper in below)
        )
        wholes.update(dict.fromkeys(group, whole))
        causes.update(dict.fromkeys(group, _first([whole.own, *map(causes.__getitem__, below)])))

    def completed(result: Result, pairs: Sequence[Pair]) -> Result:
        first = _first(map(causes.__getitem__, pairs))
        inside = Inside((), tuple(wholes[pair] for pair in pairs)) if len(first) == MOST_CAUSES else None
        return result._replace(causes=first, inside=inside)

    return [completed(result, pairs) if pairs else result for result, pairs in traced]


def _first(lists: Iterable[Sequence[Result]]) -> tuple[Result, ...]:
    return tuple(islice(dict.fromkeys(chain.from_iterable(lists)), MOST_CAUSES))
