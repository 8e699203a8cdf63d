"""Which areas are checked together."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Mapping

# The areas that always share a result, sorted.
AreaGroup = tuple[str, ...]

# Small areas are checked together, until they have this many objects.
_FEWEST_OBJECTS = 1500
# Neighbours are each other's surroundings, which a batch lifts only once. It stops at this many objects in all.
_MOST_OBJECTS = 20_000


def of_neighbours(
    areas: Collection[str],
    sizes: Mapping[str, int],
    neighbours: Callable[[str], Iterable[str]],
    workers: int = 1,
) -> list[AreaGroup]:
    """Groups the areas into batches, each of which grows outwards from its first area."""
    share = sum(map(sizes.__getitem__, areas)) / workers
    waiting, starts = set(areas), iter(areas)
    batches: list[list[str]] = [[]]
    nearest, near, own, whole = deque[str](), set[str](), 0, 0
    while waiting:
        area = nearest.popleft() if nearest else next(starts)
        if area not in waiting:
            continue
        beside = [area, *neighbours(area)]
        more = sum(sizes[other] for other in beside if other not in near)
        if own >= _FEWEST_OBJECTS and (own >= share or whole + more > _MOST_OBJECTS):
            batches.append([])
            nearest, near, own, whole = deque(), set(), 0, 0
            more = sum(map(sizes.__getitem__, beside))
        waiting.remove(area)
        batches[-1].append(area)
        # An area that has no other neighbour is best checked with this one.
        nearest += sorted((other for other in beside if other not in near), key=sizes.__getitem__)
        near.update(beside)
        own, whole = own + sizes[area], whole + more
    return [tuple(sorted(batch)) for batch in batches if batch]
