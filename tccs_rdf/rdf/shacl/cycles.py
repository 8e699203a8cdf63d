"""The order in which to work through things that use each other."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import TypeVar

Used = TypeVar("Used", bound=Hashable)


def cycles(uses: Mapping[Used, Sequence[Used]]) -> Iterator[list[Used]]:
    """Yields the strongly connected components, each after those it uses: Tarjan's algorithm, without recursion."""
    number: dict[Used, int] = {}
    lowest: dict[Used, int] = {}
    unfinished: list[Used] = []
    for start in uses:
        calls = [] if start in number else [(start, iter(uses[start]), len(unfinished))]
        while calls:
            node, successors, height = calls[-1]
            if node not in number:
                number[node] = lowest[node] = len(number)
                unfinished.append(node)
            successor = next(successors, None)
            if successor is None:
                calls.pop()
                if lowest[node] == number[node]:
                    yield unfinished[height:]
                    lowest.update(dict.fromkeys(unfinished[height:], len(uses)))
                    del unfinished[height:]
                else:
                    lowest[calls[-1][0]] = min(lowest[calls[-1][0]], lowest[node])
            elif successor in number:
                lowest[node] = min(lowest[node], lowest[successor])
            else:
                calls.append((successor, iter(uses[successor]), len(unfinished)))
