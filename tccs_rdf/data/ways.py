"""The ways in which a train can run along a path. The track plan and the change of release both ask here.

The rules have the same in SHACL, in shapes/rules/facts-stretches.ttl, since other tools must be able to run them.
"""

from collections import Counter
from collections.abc import Collection, Sequence

# Whether a train leaves one element at its origin, and whether it enters another at that one's origin.
Passage = tuple[bool, bool]


def ways_through(steps: Sequence[Collection[Passage]]) -> Counter[Passage]:
    """Counts the ways that never reverse, by how each leaves the first element and enters the last.

    `steps` has the passages that the relations allow from each element to the next. Two elements may be joined at both
    their ends, so there can be several ways.
    """
    ways = Counter(steps[0])
    for step in steps[1:]:
        before, ways = ways, Counter()
        for (first, has_entered_at_origin), count in before.items():
            ways.update(
                {(first, enters): count for leaves, enters in step if leaves != has_entered_at_origin}
            )
    return ways
