"""PlanPro's edges and nodes as linear elements and relations."""

from collections import defaultdict
from typing import NamedTuple

from tccs_rdf.data.other_formats.journal import NotPlacedError, given
from tccs_rdf.data.other_formats.planpro_file import PlanProFile, guid, item_of, text
from tccs_rdf.data.other_formats.track import ElementEnd
from tccs_rdf.files.raw import Raw

_OF_A_SWITCH = ("Spitze", "Links", "Rechts")
_DEAD_ENDS = ("Ende", "Ende_Bestdig")


class Fork(NamedTuple):
    """A node at which the track divides."""

    node: str
    line: int
    toe: ElementEnd
    left: ElementEnd
    right: ElementEnd


class _Connection(NamedTuple):
    kind: str
    end: ElementEnd
    edge: Raw


def read_track(file: PlanProFile) -> list[Fork]:
    nodes: dict[str, list[_Connection]] = defaultdict(list)
    same_nodes = []
    for edge in file.all("TOP_Kante"):
        with file.reading(edge):
            item, metres = item_of(edge), text(edge, "TOP_Kante_Allg/TOP_Laenge")
            length = file.station.journal.distance(metres, "TOP_Laenge") if metres else None
            keys = [guid(edge, f"ID_TOP_Knoten_{side}") for side in "AB"]
            kinds = [
                given(text(edge, f"TOP_Kante_Allg/TOP_Anschluss_{s}"), f"TOP_Anschluss_{s}") for s in "AB"
            ]
            if length == 0 and "Meridiansprung" in kinds:
                file.jumps.add(item.key)
                same_nodes.append(sorted(keys))
                continue
            file.station.element(item, length)
            for key, kind, is_origin in zip(keys, kinds, (True, False), strict=True):
                nodes[key].append(_Connection(kind, ElementEnd(item.key, is_origin), edge))
    for kept, other in same_nodes:
        nodes[kept] += nodes.pop(other, [])
    forks = []
    for key, connections in nodes.items():
        node = file.find(key, "TOP_Knoten") or next((c.edge for c in connections), None)
        if node:
            with file.reading(node, "The joint" if node.name == "TOP_Knoten" else "A joint"):
                forks += _join(file, key, node.line, connections)
    return forks


def _join(file: PlanProFile, node: str, line: int, connections: list[_Connection]) -> list[Fork]:
    """Adds the relations at a node. Returns the node as a fork if it is one."""
    ends, kinds = {c.kind: c.end for c in connections}, sorted(c.kind for c in connections)
    if kinds == sorted(_OF_A_SWITCH):
        fork = Fork(node, line, *(ends[kind] for kind in _OF_A_SWITCH))
        file.station.relation(f"{node}.left", line, fork.toe, fork.left)
        file.station.relation(f"{node}.right", line, fork.toe, fork.right)
        return [fork]
    if len(kinds) == 2 and not any(kind in _OF_A_SWITCH + _DEAD_ENDS for kind in kinds):
        file.station.relation(f"{node}.joint", line, *sorted(c.end for c in connections))
    elif len(kinds) > 1:
        raise NotPlacedError(
            f"the edges at node {node} end as {', '.join(kinds)}, which is neither a switch nor a plain joint"
        )
    return []
