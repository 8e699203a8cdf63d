"""Track that is drawn first and described afterwards, so that its sides and crossings are known to be possible."""

import math
import random
from collections import defaultdict
from itertools import combinations, pairwise

from tccs_rdf.report.plan.layout.topology import Crossing, Switch, Topology

# A step along the track and one across it, in metres.
_ALONG, _ACROSS = 40, 5


def _meeting(a, b, c, d):
    """The shares of the two segments at which they cross, away from their ends."""
    ab, cd, ac = ((q[0] - p[0], q[1] - p[1]) for p, q in ((a, b), (c, d), (a, c)))
    if determinant := ab[0] * cd[1] - ab[1] * cd[0]:
        shares = [(ac[0] * v[1] - ac[1] * v[0]) / determinant for v in (cd, ab)]
        return shares if all(1e-9 < share < 1 - 1e-9 for share in shares) else None
    return None


class Sketch:
    """Each line is an element, as points with y pointing north. Lines whose ends meet head on are joined."""

    def __init__(self, *lines, flyovers=(), slips=()):
        """Lines that cross do so on the level, unless one is a flyover. `slips` are the middles of slips."""
        self.lines = [[(x * _ALONG, y * _ACROSS) for x, y in line] for line in lines]
        self.flyovers = set(flyovers)
        self.slips = [(x * _ALONG, y * _ACROSS) for x, y in slips]

    def shuffled(self, seed):
        """The same track, with the elements in another order and their origins at either end."""
        chance = random.Random(seed)
        order = chance.sample(range(len(self.lines)), len(self.lines))
        twin = Sketch(flyovers=[order.index(number) for number in self.flyovers])
        twin.lines = [self.lines[number][:: chance.choice((1, -1))] for number in order]
        twin.slips = self.slips
        return twin

    def topology(self):
        leaving = defaultdict(dict)
        for number, line in enumerate(self.lines):
            for at_origin, (p, q) in ((True, line[:2]), (False, line[:-3:-1])):
                leaving[p][number, at_origin] = complex(q[0] - p[0], q[1] - p[1])
        joints, switches = [], []
        for ends in leaving.values():
            joints += [(a, b) for a, b in combinations(ends, 2) if (ends[a] / ends[b]).real < 0]
            for toe, way in ends.items():
                legs = [end for end in ends if (ends[end] / way).real < 0]
                legs.sort(key=lambda leg: (ends[leg] / abs(ends[leg]) / way).imag)
                switches += [Switch(toe, *pair) for pair in pairwise(legs)]
        lengths = [round(sum(math.dist(*pair) for pair in pairwise(line)), 3) for line in self.lines]
        return Topology(lengths, joints, switches, list(self._crossings()))

    def _crossings(self):
        segments = []
        for number, line in enumerate(self.lines):
            metres = 0
            for a, b in pairwise(line if number not in self.flyovers else []):
                segments.append((min(a[0], b[0]), max(a[0], b[0]), number, metres, a, b))
                metres += math.dist(a, b)
        begun = []
        for segment in sorted(segments):
            left, _, one, start, a, b = segment
            begun = [earlier for earlier in begun if earlier[1] >= left]
            for _, _, other, other_start, c, d in begun:
                if shares := _meeting(a, b, c, d):
                    where = [p + shares[0] * (q - p) for p, q in zip(a, b, strict=True)]
                    yield Crossing(
                        (one, round(start + shares[0] * math.dist(a, b), 3)),
                        (other, round(other_start + shares[1] * math.dist(c, d), 3)),
                        any(math.dist(where, slip) < 0.01 for slip in self.slips),
                    )
            begun.append(segment)


def as_xml(topology):
    """An INFRA file. Each switch lacks its reversal time, so that the plan has a finding there."""

    def relation(one, other):
        return "R" + "_".join(f"{element}{'o' if flag else 'e'}" for element, flag in sorted((one, other)))

    def listed(tag, items):
        return f"<{tag}>{''.join(items)}</{tag}>\n" if items else ""

    def spot(element, metres):
        return f'<item onLinearElement="E{element}" offsetFromOrigin="{round(metres * 1000)}"/>'

    def slip_switches(crossing):
        legs = {crossing.one[0], crossing.other[0]}
        return [
            f'<item ref="W{n}"/>' for n, s in enumerate(topology.switches) if legs & {s.left[0], s.right[0]}
        ]

    area = 'id="Area" versionTimestamp="2026-01-01T00:00:00Z"'
    lengths, joints, switches, crossings, _ = map(enumerate, vars(topology).values())
    crossings = list(crossings)
    return "".join(
        [
            f'<infrastructure xmlns="https://erju.org/infra"><topoAreas><topoArea {area}>\n',
            listed("linearElements", [f'<item id="E{n}" lengthOfNetLinearElement="{round(m * 1000)}"/>\n' for n, m in lengths]),
            listed("netRelations", [f'<item id="{relation(a, b)}" elementA="E{a[0]}" isOnOriginOfElementA="{a[1]:d}" elementB="E{b[0]}" isOnOriginOfElementB="{b[1]:d}"/>\n' for _, (a, b) in joints]),
            f"</topoArea></topoAreas><functionalAreas><functionalArea {area}>\n",
            listed("switches", [f'<item id="W{n}" leftBranch="{relation(toe, left)}" rightBranch="{relation(toe, right)}"/>\n' for n, (toe, left, right) in switches]),
            listed("crossings", [f'<item id="K{n}" isSwitchable="0">{listed("topologicalCoordinates", [spot(*c.one), spot(*c.other)])}</item>' for n, c in crossings]),
            listed("slipCrossings", [f'<item id="S{n}" crossing="K{n}">{listed("switches", slip_switches(c))}</item>' for n, c in crossings if c.is_slip]),
            "</functionalArea></functionalAreas></infrastructure>",
        ]
    )  # fmt: skip
