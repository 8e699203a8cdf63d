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


class Gap(NamedTuple):
    """`after` is at least `least` beyond `before`. Each unit of their distance costs `weight`."""

    before: int
    after: int
    least: int
    weight: int


def compact(count: int, gaps: Sequence[Gap]) -> list[int]:
    """The gaps have no cycle."""
    touching: list[list[Gap]] = [[] for _ in range(count)]
    pull = [0] * count
    for gap in gaps:
        touching[gap.before].append(gap)
        touching[gap.after].append(gap)
        pull[gap.before] += gap.weight
        pull[gap.after] -= gap.weight
    earlier = {item: [gap for gap in touching[item] if gap.after == item] for item in range(count)}
    at = [0] * count
    for item in TopologicalSorter({i: [gap.before for gap in earlier[i]] for i in earlier}).static_order():
        at[item] = max((at[gap.before] + gap.least for gap in earlier[item]), default=0)
    blocks: list[list[int]] = [[item] for item in range(count)]
    tight: list[Gap] = []
    for _ in range(_ROUNDS):
        tree = tight + _merge(blocks, at, pull, touching)
        blocks, tight = _split(tree, pull)
        if len(tight) == len(tree):
            break
    return at


def _merge(blocks: list[list[int]], at: list[int], pull: list[int], touching: list[list[Gap]]) -> list[Gap]:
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
            (at[gap.after] - at[gap.before] - gap.least, way, gap)
            for item in block
            for gap in touching[item]
            if block_of[gap.before] != block_of[gap.after]
            and (way := 1 if gap.before == item else -1) * force >= 0
        ]
        if not obstacles:
            continue
        slack, way, gap = min(obstacles)
        other = block_of[gap.after if way > 0 else gap.before]
        for item in block:
            at[item] += way * slack
            block_of[item] = other
        blocks[other] += block
        blocks[number] = []
        heappush(queue, (len(blocks[other]), other))
        met.append(gap)
    return met


def _split(tree: list[Gap], pull: list[int]) -> tuple[list[list[int]], list[Gap]]:
    """Cuts off each branch that pulls away from the rest. Returns the blocks, and the gaps that hold them."""
    around: dict[int, list[tuple[int, Gap]]] = defaultdict(list)
    for gap in tree:
        around[gap.before].append((gap.after, gap))
        around[gap.after].append((gap.before, gap))
    force, seen, descent = list(pull), set(), []
    for root in range(len(pull)):
        reached = [] if root in seen else [root]
        seen.add(root)
        for parent in reached:
            for child, gap in around[parent]:
                if child not in seen:
                    seen.add(child)
                    reached.append(child)
                    descent.append((parent, child, gap))
    held = []
    for parent, child, gap in reversed(descent):
        if force[child] * (1 if gap.before == child else -1) >= 0:
            force[parent] += force[child]
            held.append((parent, child, gap))
    top = list(range(len(pull)))
    for parent, child, _ in reversed(held):
        top[child] = top[parent]
    blocks: dict[int, list[int]] = defaultdict(list)
    for item, root in enumerate(top):
        blocks[root].append(item)
    return list(blocks.values()), [gap for _, _, gap in held]
