"""A schematic of the topology: tracks run left to right in lanes, and length counts only by its logarithm."""

import math
from collections import defaultdict, deque
from collections.abc import Mapping, Sequence
from itertools import count

from tccs_rdf.rdf.terms import Term

# An element, and whether it is its origin.
End = tuple[Term, bool]
Point = tuple[float, float]

_LANE = 70
_SLOPE = 45


class Schematic:
    def __init__(
        self, lengths: Mapping[Term, float], joints: Sequence[tuple[End, End]], left_legs: Mapping[End, bool]
    ) -> None:
        """`left_legs` says of the ends that are a switch's legs whether they are the left one."""
        self._lengths = lengths
        self._left_legs = left_legs
        self._linked: dict[End, list[End]] = defaultdict(list)
        for one, other in joints:
            self._linked[one].append(other)
            self._linked[other].append(one)
        self._node: dict[End, End] = {}
        self._rightward: dict[Term, bool] = {}
        self._x: dict[End, float] = {}
        self._lane: dict[End, int] = {}
        # Each element's line, from its origin to its end.
        self.lines: dict[Term, list[Point]] = {}
        top = 0.0
        for start in sorted(lengths, key=lambda element: (-lengths[element], element)):
            if start not in self._rightward:
                lines = self._place(self._orient(start))
                heights = [y for line in lines.values() for _, y in line]
                shift = top - min(heights)
                self.lines |= {element: [(x, y + shift) for x, y in line] for element, line in lines.items()}
                top = max(heights) + shift + 2 * _LANE

    def _orient(self, start: Term) -> list[Term]:
        """The elements that hang together with `start`, turned so that a train keeps its direction at each joint."""
        self._rightward[start] = True
        elements = [start]
        for element in elements:
            for end in ((element, True), (element, False)):
                meeting = [] if end in self._node else [end]
                for member in meeting:
                    self._node[member] = end
                    meeting += [other for other in self._linked[member] if other not in meeting]
                for other, at_origin in self._linked[end]:
                    if other not in self._rightward:
                        self._rightward[other] = self._rightward[element] == (end[1] != at_origin)
                        elements.append(other)
        return elements

    def _side(self, element: Term, right: bool) -> End:
        return self._node[element, self._rightward[element] != right]

    def _place(self, elements: list[Term]) -> dict[Term, list[Point]]:
        beside: dict[tuple[End, bool], list[Term]] = defaultdict(list)
        for element in sorted(elements, key=lambda element: -self._lengths[element]):
            for right in (False, True):
                beside[self._side(element, not right), right].append(element)
        self._spread(elements, beside)
        lines: dict[Term, list[Point]] = {}
        taken: dict[int, list[tuple[float, float]]] = defaultdict(list)
        for element in elements:
            if element in lines:
                continue
            chain = self._chain(element, beside, lines)
            ends = self._side(chain[0], False), self._side(chain[-1], True)
            if (
                len(chain) == 1
                and all(end in self._lane for end in ends)
                and len({self._lane[end] for end in ends}) == 2
            ):
                # A crossover needs no lane of its own.
                line = [(self._x[end], float(self._lane[end] * _LANE)) for end in ends]
                lines[element] = line if self._rightward[element] else line[::-1]
                continue
            start, stop = sorted(self._x[end] for end in ends)
            home = next((self._lane[end] for end in ends if end in self._lane), 0)
            lanes = (home + step * way for step in count() for way in self._ways(chain))
            lane = next(lane for lane in lanes if all(b <= start or stop <= a for a, b in taken[lane]))
            taken[lane].append((start, stop))
            for member in chain:
                lines[member] = self._line(member, lane)
        return lines

    def _spread(self, elements: list[Term], beside: Mapping[tuple[End, bool], list[Term]]) -> None:
        """Each node as far left as the elements before it allow. A loop is cut where it closes."""
        width = {element: 120 + 40 * math.log2(1 + self._lengths[element] / 50) for element in elements}
        nodes = list(
            dict.fromkeys(self._side(element, right) for element in elements for right in (False, True))
        )
        waiting = {node: len(beside[node, False]) for node in nodes}
        ready, spare = deque(node for node in nodes if not waiting[node]), iter(nodes)
        while waiting:
            node = ready.popleft() if ready else next(spare)
            if waiting.pop(node, None) is None:
                continue
            before = [(self._side(e, False), width[e]) for e in beside[node, False]]
            self._x[node] = max(
                (self._x[other] + gap for other, gap in before if other in self._x), default=0
            )
            for following in (self._side(element, True) for element in beside[node, True]):
                if following in waiting:
                    waiting[following] -= 1
                    ready += [] if waiting[following] else [following]
        # A node with more tracks to its right moves up to them, so that a siding starts where it is needed.
        for node in sorted(nodes, key=self._x.__getitem__, reverse=True):
            if len(beside[node, False]) < len(beside[node, True]):
                self._x[node] = min(self._x[self._side(e, True)] - width[e] for e in beside[node, True])

    def _chain(
        self, element: Term, beside: Mapping[tuple[End, bool], list[Term]], lines: Mapping[Term, object]
    ) -> list[Term]:
        """The run of track through `element`, up to nodes that have their lane."""
        chain, inside = deque([element]), {element}
        for right in (True, False):
            while (node := self._side(chain[-1 if right else 0], right)) not in self._lane:
                onward = next((e for e in beside[node, right] if e not in lines and e not in inside), None)
                if onward is None:
                    break
                inside.add(onward)
                chain.append(onward) if right else chain.appendleft(onward)
        return list(chain)

    def _ways(self, chain: list[Term]) -> tuple[int, int]:
        """Up first for a leg that lies above: a left one that leaves to the right, or a right one to the left."""
        for element, right in ((chain[0], False), (chain[-1], True)):
            is_left = self._left_legs.get((element, self._rightward[element] != right))
            if is_left is not None:
                return (-1, 1) if is_left != right else (1, -1)
        return 1, -1

    def _line(self, element: Term, lane: int) -> list[Point]:
        nodes = self._side(element, False), self._side(element, True)
        (left, left_y), (right, right_y) = (
            (self._x[n], self._lane.setdefault(n, lane) * _LANE) for n in nodes
        )
        slope = min(_SLOPE, abs(right - left) / 3) or _SLOPE
        line = [(left, left_y), (left + slope, lane * _LANE), (right - slope, lane * _LANE), (right, right_y)]
        return [(x, float(y)) for x, y in (line if self._rightward[element] else line[::-1])]
