"""Where two lists differ. difflib alone takes quadratic time on long ones with many edits or many equal items."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from heapq import merge
from itertools import pairwise

# difflib gets this many items of each list at a time.
_WINDOW = 100
# Where single items repeat, this many in a row seldom do.
_ROW = 32

# The places of an item that stays, in the old list and in the new.
Match = tuple[int, int]
Runs = list[tuple[range, range]]


def changed_runs(old: Sequence[str], new: Sequence[str]) -> Runs:
    """The stretches of `old` that give way to stretches of `new`. All between them is equal."""
    if max(len(old), len(new)) <= _WINDOW:
        return _runs(_by_difflib(old, new, 0, 0), old, new)
    choices: tuple[list[Match], ...] = (_anchors(old, new), [], _anchors(_rows(old), _rows(new)))
    # Each only once, since lists with many equal items have no anchors of either kind.
    distinct = (anchors for n, anchors in enumerate(choices) if anchors not in choices[:n])
    return min((_runs(_around(anchors, old, new), old, new) for anchors in distinct), key=_size)


def _runs(staying: Iterable[Match], old: Sequence[str], new: Sequence[str]) -> Runs:
    return [
        (range(a + 1, b), range(c + 1, d))
        for (a, c), (b, d) in pairwise([(-1, -1), *staying, (len(old), len(new))])
        if b - a > 1 or d - c > 1
    ]


def _size(runs: Runs) -> int:
    return sum(max(len(gone), len(come)) for gone, come in runs)


def _rows(items: Sequence[str]) -> list[Hashable]:
    return [tuple(items[start : start + _ROW]) for start in range(len(items))]


def _around(anchors: list[Match], old: Sequence[str], new: Sequence[str]) -> Iterator[Match]:
    inside = (
        (gone.start + i, come.start + j)
        for gone, come in _runs(anchors, old, new)
        for i, j in _nearby(old[gone.start : gone.stop], new[come.start : come.stop])
    )
    return merge(anchors, inside)


def _anchors(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[Match]:
    """The longest run in the same order of the items that each list has once. This is patience sorting."""
    in_old, in_new = Counter(old), Counter(new)
    places = {item: j for j, item in enumerate(new) if in_old[item] == in_new[item] == 1}
    ends: list[Match] = []
    before: dict[Match, Match | None] = {}
    for match in ((i, places[item]) for i, item in enumerate(old) if item in places):
        length = bisect_left(ends, match[1], key=lambda end: end[1])
        before[match] = ends[length - 1] if length else None
        ends[length : length + 1] = [match]
    chain = ends[-1:]
    while chain and (earlier := before[chain[-1]]):
        chain.append(earlier)
    return chain[::-1]


def _nearby(old: Sequence[str], new: Sequence[str]) -> list[Match]:
    """Matches items each in its own place or window by window, whichever leaves the smaller difference."""
    in_place = [(i, i) for i, (was, now) in enumerate(zip(old, new, strict=False)) if was == now]
    return min(in_place, list(_window_by_window(old, new)), key=lambda found: _size(_runs(found, old, new)))


def _window_by_window(old: Sequence[str], new: Sequence[str]) -> Iterator[Match]:
    i = j = 0
    while i < len(old) and j < len(new):
        is_equal = old[i] == new[j]
        found = [(i, j)] if is_equal else list(_by_difflib(old[i : i + _WINDOW], new[j : j + _WINDOW], i, j))
        yield from found
        i, j = (found[-1][0] + 1, found[-1][1] + 1) if found else (i + _WINDOW, j + _WINDOW)


def _by_difflib(old: Sequence[str], new: Sequence[str], old_start: int, new_start: int) -> Iterator[Match]:
    for i, j, size in SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks():
        yield from ((old_start + i + n, new_start + j + n) for n in range(size))
