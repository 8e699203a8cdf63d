"""Positions on one axis that keep given distances, and are otherwise close together.

This is the network simplex method of Gansner, Koutsofios, North and Vo ("A technique for drawing directed
graphs"), with many exchanges in each of a few rounds. Each round keeps every distance, so stopping early is safe.
"""

from collections import defaultdict
from collections.abc import Sequence
from graphlib import TopologicalSorter
from heapq import heapify, heappop, heappush
from typing import NamedTuple

_ROUNDS = 12


class Distance(NamedTuple):
    """A demand that `after` is at least `least` beyond `before`. Each unit between them costs `weight`."""

    before: int
    after: int
    least: int
    weight: int


def compact(count: int, distances: Sequence[Distance]) -> list[int]:
    """The position of each item. The distances must have no cycle."""
    touching: list[list[Distance]] = [[] for _ in range(count)]
    pull = [0] * count
    for distance in distances:
        touching[distance.before].append(distance)
        touching[distance.after].append(distance)
        pull[distance.before] += distance.weight
        pull[distance.after] -= distance.weight
    earlier = {
        item: [distance for distance in touching[item] if distance.after == item] for item in range(count)
    }
    at = [0] * count
    for item in TopologicalSorter(
        {i: [distance.before for distance in earlier[i]] for i in earlier}
    ).static_order():
        at[item] = max((at[distance.before] + distance.least for distance in earlier[item]), default=0)
    blocks: list[list[int]] = [[item] for item in range(count)]
    tight: list[Distance] = []
    for _ in range(_ROUNDS):
        tree = tight + _merge(blocks, at, pull, touching)
        blocks, tight = _split(tree, pull)
        if len(tight) == len(tree):
            break
    return at


def _merge(
    blocks: list[list[int]], at: list[int], pull: list[int], touching: list[list[Distance]]
) -> list[Distance]:
    """Lets the smallest block follow its pull until it meets another, again and again. Returns where they met."""
    block_of = {item: number for number, block in enumerate(blocks) for item in block}
    queue = [(len(block), number) for number, block in enumerate(blocks)]
    heapify(queue)
    met = []
    while queue:
        size, number = heappop(queue)
        block = blocks[number]
        if size != len(block):
            continue
        force = sum(pull[item] for item in block)
        obstacles = [
            (at[distance.after] - at[distance.before] - distance.least, way, distance)
            for item in block
            for distance in touching[item]
            if block_of[distance.before] != block_of[distance.after]
            and (way := 1 if distance.before == item else -1) * force >= 0
        ]
        if not obstacles:
            continue
        slack, way, distance = min(obstacles)
        other = block_of[distance.after if way > 0 else distance.before]
        for item in block:
            at[item] += way * slack
            block_of[item] = other
        blocks[other] += block
        blocks[number] = []
        heappush(queue, (len(blocks[other]), other))
        met.append(distance)
    return met


def _split(tree: list[Distance], pull: list[int]) -> tuple[list[list[int]], list[Distance]]:
    """Cuts off each branch that pulls away from the rest. Returns the blocks, and the gaps that hold them."""
    around: dict[int, list[tuple[int, Distance]]] = defaultdict(list)
    for distance in tree:
        around[distance.before].append((distance.after, distance))
        around[distance.after].append((distance.before, distance))
    force, seen, descent = list(pull), set(), []
    for root in range(len(pull)):
        reached = [] if root in seen else [root]
        seen.add(root)
        for parent in reached:
            for child, distance in around[parent]:
                if child not in seen:
                    seen.add(child)
                    reached.append(child)
                    descent.append((parent, child, distance))
    held = []
    for parent, child, distance in reversed(descent):
        if force[child] * (1 if distance.before == child else -1) >= 0:
            force[parent] += force[child]
            held.append((parent, child, distance))
    top = list(range(len(pull)))
    for parent, child, _ in reversed(held):
        top[child] = top[parent]
    blocks: dict[int, list[int]] = defaultdict(list)
    for item, root in enumerate(top):
        blocks[root].append(item)
    return list(blocks.values()), [distance for _, _, distance in held]
