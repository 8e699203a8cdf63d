"""Track to lay out: the usual figures, a yard, and stations by chance."""

import random
from collections import defaultdict
from itertools import pairwise

from tccs_rdf.report.plan.layout.topology import Crossing, Switch, Topology
from tests.support.sketch import Sketch


def level(y, *xs):
    """Elements that follow each other along one track."""
    return [[(a, y), (b, y)] for a, b in pairwise(xs)]


def slip(x, y, rise, curves=2):
    """The inner elements, where a diagonal of that rise crosses a level track. Its ends are a quarter step away."""
    west, east, first, last = (x - 0.25, y), (x + 0.25, y), (x - 0.25, y - rise / 4), (x + 0.25, y + rise / 4)
    return [[west, east], [first, last], [west, last], [first, east]][: 2 + curves]


def station(seed, tracks=5, steps=12, flyovers=0):
    """Parallel tracks with gaps, and diagonals over them that make crossovers, scissors, crossings and slips."""
    chance = random.Random(seed)
    cuts, lines, slips, above = defaultdict(set), [], [], []
    inside_slips = set()
    for step in range(steps):
        x = step * (tracks + 1)
        low = chance.randrange(tracks - 1)
        high = min(low + chance.choice((1, 1, 2, tracks)), tracks - 1)
        first, last = chance.choice(((low, high), (high, low)))
        rise = 1 if last > first else -1
        start, end = (x, first), (x + high - low, last)
        cuts[first].add(start[0])
        cuts[last].add(end[0])
        if step < flyovers:
            above.append(len(lines))
        elif high - low == 1 and chance.random() < 0.4:
            lines.append([(x, last), (x + 1, first)])
            cuts[last].add(x)
            cuts[first].add(x + 1)
        for n in range(1, high - low if step >= flyovers else 0):
            middle = x + n, first + rise * n
            if curves := chance.choice((0, 0, 1, 2)):
                inner = slip(*middle, rise, curves)
                lines += [[start, inner[1][0]], *inner]
                start = inner[1][1]
                slips.append(middle)
                cuts[middle[1]] |= {middle[0] - 0.25, middle[0] + 0.25}
                inside_slips.add(tuple(inner[0]))
        lines.append([start, end])
    for y in range(tracks):
        gaps = [step * (tracks + 1) - 1.5 for step in range(1, steps) if chance.random() < 0.15]
        pieces = level(y, *sorted({-2, steps * (tracks + 1), *cuts[y], *gaps, *(x + 0.5 for x in gaps)}))
        lines += [piece for piece in pieces if piece[0][0] not in gaps and tuple(piece) not in inside_slips]
    return Sketch(*lines, flyovers=above, slips=slips).shuffled(seed)


def yard():
    """40 switches: a double track with two crossovers, 12 through sidings north of it and 12 dead ends south."""
    lines = level(0, -30, -6, 0, 40, 45, 70) + level(-1, -30, -5, 2, 46, 70)
    lines += [[(-6, 0), (-5, -1)], [(45, 0), (46, -1)]]
    for n in range(1, 12):
        lines += [[(n - 1, n - 1), (n, n)], [(n, n), (40 - n, n)], [(40 - n, n), (41 - n, n - 1)]]
    lines.append([(11, 11), (12, 12), (28, 12), (29, 11)])
    for n in range(1, 12):
        lines += [[(n + 1, -n), (n + 2, -n - 1)], [(n + 2, -n - 1), (30, -n - 1)]]
    return Sketch(*lines, [(13, -12), (14, -13), (30, -13)])


def _round(x, y, radius, reach):
    """Half a ring, from the south round to the north, on the side that `reach` points to."""
    return [(x, y - radius), (x + reach, y - radius), (x + reach, y + radius), (x, y + radius)]


FIGURES = {
    "one element": Sketch(*level(0, 0, 5)),
    "passing loop": Sketch(*level(0, 0, 5, 15, 20), [(5, 0), (6, 1), (14, 1), (15, 0)]),
    "crossovers": Sketch(
        *level(0, 0, 2, 7, 8, 12),
        *level(1, 0, 3, 6, 9, 12),
        [(2, 0), (3, 1)],
        [(6, 1), (7, 0)],
        [(8, 0), (9, 1)],
    ),
    "scissors": Sketch(*level(0, 0, 4, 5, 9), *level(1, 0, 4, 5, 9), [(4, 0), (5, 1)], [(4, 1), (5, 0)]),
    "flat crossing": Sketch(*level(0, 0, 9), [(2, 2), (7, -2)]),
    "double tracks that cross": Sketch(
        *level(0, 0, 12), *level(1, 0, 12), [(2, 3), (8, -3)], [(4, 3), (10, -3)]
    ),
    "double junction": Sketch(
        *level(0, 0, 3, 12), *level(1, 0, 3, 12), [(3, 0), (6, 3), (12, 3)], [(3, 1), (6, 4), (12, 4)]
    ),
    **{
        name: Sketch(
            *slip(4, 0, 1, curves),
            *level(0, 0, 3.75),
            *level(0, 4.25, 8),
            [(1, -3), (3.75, -0.25)],
            [(4.25, 0.25), (7, 3)],
            slips=[(4, 0)],
        )
        for name, curves in (("single slip", 1), ("double slip", 2))
    },
    "three-way switch": Sketch(*level(0, 0, 3, 9), [(3, 0), (4, 1), (9, 1)], [(3, 0), (4, -1), (9, -1)]),
    "siding inside a loop": Sketch(
        *level(0, 0, 3, 4, 9, 12), [(3, 0), (4, 3), (8, 3), (9, 0)], [(4, 0), (5, 1), (8, 1)]
    ),
    "turning loop": Sketch(*level(0, 0, 5), [(5, 0), *_round(6, 0, 6, 5), (5, 0)]),
    "triangle": Sketch(
        *level(0, 0, 4, 12, 16),
        [(4, 0), (6, 2), (8, 30)],
        [(12, 0), (10, 2), (8, 30)],
        [(8, 30), (8, 60)],
    ),
    "ring": Sketch([(0, -9), *_round(1, 0, 9, 5), *_round(-1, 0, 9, -5)[::-1], (0, -9)]),
    "double ring with sidings": Sketch(
        *(_round(x, 0, radius, way * radius) for radius in (6, 7) for x, way in ((0, -1), (6, 1))),
        *level(6, 0, 2, 6),
        *level(7, 0, 3, 6),
        *level(-6, 0, 1, 4, 6),
        *level(-7, 0, 3, 5, 6),
        [(2, 6), (3, 7)],
        [(3, -7), (4, -6)],
        [(1, -6), (2, -4), (5, -4)],
        [(5, -7), (6, -9), (9, -9)],
    ),
    "unconnected parts": Sketch(
        *level(0, 0, 3, 9), [(3, 0), (4, 1), (9, 1)], *level(5, 0, 4), *level(7, 0, 2, 4)
    ),
    "yard": yard(),
}
FLYOVER = Sketch(
    [(3, 1), (4, 2), (6, 2), (9, -1), (11, -1), (12, 0)],
    *level(0, 0, 1, 12, 15, 18),
    *level(1, 0, 2, 3, 14, 18),
    [(1, 0), (2, 1)],
    [(14, 1), (15, 0)],
    flyovers=[0],
)


def tangle(seed):
    """Ends joined and tracks crossed by chance, which few pieces of ground could hold."""
    chance = random.Random(seed)
    lengths = [chance.choice((1, 30, 100, 5000)) for _ in range(chance.randint(1, 14))]
    ends = [(element, flag) for element in range(len(lengths)) for flag in (True, False)]
    chance.shuffle(ends)
    joints, switches = [], []
    while len(ends) > 3:
        toe, *legs = (ends.pop() for _ in range(chance.choice((1, 2, 3, 3, 3, 4))))
        joints += [(toe, leg) for leg in legs]
        switches += [Switch(toe, *pair) for pair in pairwise(legs)]

    def spot():
        element = chance.randrange(len(lengths))
        return element, lengths[element] * chance.uniform(0.01, 0.99)

    crossings = [Crossing(spot(), spot(), chance.random() < 0.3) for _ in range(chance.randint(0, 4))]
    return Topology(lengths, joints, switches, crossings)
