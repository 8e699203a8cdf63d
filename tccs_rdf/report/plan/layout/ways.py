"""The way for one more track through those already laid: Dijkstra's search, along faces and across tracks."""

from collections.abc import Callable, Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from tccs_rdf.report.plan.layout.embedding import INNER_FACE, LEFT, RIGHT, Port, corner, step


class Stage(NamedTuple):
    """A walk along one face, which ends across the track of `last`, in its direction or against it."""

    first: Port
    last: Port
    hand: int
    along: bool


Stages = tuple[Stage, ...]


class _Walker(NamedTuple):
    port: Port
    hand: int
    angle: int
    # Those that are not yet paid for.
    turns: int
    first: Port
    way: Stages


class _Prices(NamedTuple):
    """What a way costs. Turns are paid in pairs, since no choice of way saves a single one."""

    step: int
    bridge: int
    two_turns: int


# A flyover is drawn as a bridge, and not as a detour round the end of the line. Steps keep the search near.
_NATURAL = _Prices(step=1, bridge=100, two_turns=1200)
# This never enters a face twice, so no way is blocked by its own beginning, and one is always found.
_SURE = _Prices(step=0, bridge=1, two_turns=0)
# How many steps are spent on bettering a way. Where turns cannot be spared, proving so would take all the track.
_PATIENCE = 2500


def cheapest_way(start: Port, end: Port) -> Stages:
    """The cheapest way between two loose ports. Each stage but the last ends in a bridge."""
    return _search(start, end, _NATURAL) or _search(start, end, _SURE)


def _search(start: Port, end: Port, prices: _Prices) -> Stages:
    queue: list[tuple[int, int, _Walker]] = []
    numbers, seen, advance = count(), set(), cache(step)

    def offer(price: int, walker: _Walker) -> None:
        pairs, turns = divmod(walker.turns, 2)
        paid = walker._replace(turns=turns) if pairs else walker
        heappush(queue, (price + pairs * prices.two_turns, next(numbers), paid))

    @cache
    def enclosed(way: Stages) -> frozenset[Port]:
        """The edges of faces that the way has cut off."""
        return enclosed(way[:-1]).union(_walked(way[-1], advance)) if way else frozenset([start])

    for hand in (LEFT, RIGHT):
        first, angle = corner(start, hand)
        offer(0, _Walker(first, hand, angle, 0, first, ()))
    best: tuple[int, Stages] | None = None
    patience = _PATIENCE
    while queue:
        price, _, walker = heappop(queue)
        port, hand, angle, turns, first, way = walker
        if best and (price >= best[0] or not (patience := patience - 1)):
            break
        if walker[:4] in seen or _edge(port, hand) in enclosed(way):
            continue
        seen.add(walker[:4])
        if port is end:
            total = price + (turns + abs(INNER_FACE - angle)) // 2 * prices.two_turns
            if not best or total < best[0]:
                best = total, (*way, Stage(first, end, hand, True))
        elif port.mate is not port and not (way and port is first):
            for along in (True, False):
                further, more = (
                    (*way, Stage(first, port, hand, along)),
                    turns + abs(INNER_FACE - angle - along),
                )
                offer(price + prices.bridge, _Walker(port.mate, hand, not along, more, port.mate, further))
                offer(price + prices.bridge, _Walker(port, -hand, along, more, port, further))
        following, turned = advance(port, hand)
        if following is not first:
            offer(price + prices.step, _Walker(following, hand, angle + turned, turns, first, way))
    return best[1] if best else ()


def _edge(port: Port, hand: int) -> Port:
    """One side of a track, as the port that has it on its left."""
    return port if hand == LEFT else port.mate


def _walked(stage: Stage, advance: Callable[[Port, int], tuple[Port, int]]) -> Iterator[Port]:
    port = stage.first
    yield _edge(port, stage.hand)
    while port is not stage.last:
        port, _ = advance(port, stage.hand)
        yield _edge(port, stage.hand)
