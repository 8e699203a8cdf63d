"""Balise packets, between the built-in ones of release 1.1.1 and those that the user gives for 1.4.0.

A value goes over where both releases have its name and mean the same by it. Release 1.1.1 has the ranges of a
telegram's codes, and 1.4.0 mostly those of physical values: a speed is 0 to 127 in the one, and 0 to 600 km/h in the
other. Neither says how the one follows from the other, so such a value is reported, and not converted.
"""

import re
from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal

from tccs_rdf.data.objects import Obj
from tccs_rdf.data.releases.move import Move, MovePlan
from tccs_rdf.data.releases.v1_4.track import number, single
from tccs_rdf.model.datatypes import NUMBER_TYPES
from tccs_rdf.model.schema import Attribute, Model
from tccs_rdf.model.units import plain

_PACKAGE = "ss026"
# Release 1.1.1, and 1.4.0. A packet's number follows an underscore in both.
_STRUCTS = {
    "BalisePacket": "ETCSTrackToTrainPacket",
    "Packet": "TrackToTrainPacket",
    "ETCSPacket": "ETCSTrackToTrainPacket",
}
_ATTRIBUTES = {"nid": "packetId", "packet": "trackToTrainPacket"}
# The highest code of a distance. It may have a meaning of its own, such as 'now'.
_LONGEST = 32767
_DISTANCES = {(Decimal(0), Decimal(_LONGEST * metres)) for metres in (1, 10)}


def with_packets(plan: MovePlan, former: Model, is_up: bool) -> MovePlan:
    """The plan with the packets added. `former` is the model of release 1.1.1."""
    structs, attributes = {}, {}
    for struct in former.packages[_PACKAGE].structs if _PACKAGE in former.packages else ():
        old, new = struct.qualified, f"{_PACKAGE}.{_renamed(struct.name, _STRUCTS)}"
        structs[old if is_up else new] = new if is_up else old
        for name in struct.by_name:
            other = _renamed(name, _ATTRIBUTES)
            attributes[f"{old}.{name}" if is_up else f"{new}.{other}"] = other if is_up else name
    return replace(
        plan,
        structs={**plan.structs, **structs},
        attributes={**plan.attributes, **attributes},
        rewrites={**plan.rewrites, _PACKAGE: lambda move, old, new: _leave_out(move, old, new, attributes)},
    )


def _renamed(name: str, names: dict[str, str]) -> str:
    return re.sub(r"^[A-Za-z]+(?=(_[0-9]+)?$)", lambda stem: names.get(stem[0], stem[0]), name)


def _leave_out(move: Move, old: Obj, new: Obj, names: dict[str, str]) -> Collection[str]:
    """Reports and returns the attributes whose name the other release has, but for something else."""
    left_out = []
    for was in (attribute for attribute in old.struct.attributes if old.has(attribute.name)):
        now = new.struct.by_name.get(names.get(was.qualified, was.name))
        if now and not _means_the_same(was, now) and not _is_in_metres(move, old, was, now):
            left_out.append(was.name)
            values = old.values.get(was.name, ())
            what = f"{was.name} {', '.join(value.text for value in values)}".rstrip()
            message = (
                f"{what} of {move.name(old)} is {_form(was)} here and {_form(now)} in the other release, "
                "so it may mean something else there; this is not carried over."
            )
            move.say("no-place", "violation", message, old, [was.name], values[0].line if values else 0)
    return left_out


def _means_the_same(was: Attribute, now: Attribute) -> bool:
    if was.type in NUMBER_TYPES and now.type in NUMBER_TYPES:
        return (was.range, was.exp) == (now.range, now.exp) and (
            was.unit == now.unit or not (was.unit and now.unit)
        )
    return was.kind == now.kind and (was.kind != "dataType" or was.type == now.type)


def _is_in_metres(move: Move, obj: Obj, was: Attribute, now: Attribute) -> bool:
    """Whether the value is a distance at a scale of 1 m, so that its code and its metres are the same number."""
    distance = number(obj, was.name) if {was.range, now.range} == _DISTANCES else None
    while "q_scale" not in obj.struct.by_name and obj in move.owners:
        obj = move.owners[obj]
    return distance is not None and distance < _LONGEST and single(obj, "q_scale") == "1"


def _form(attribute: Attribute) -> str:
    low, high = attribute.range
    if low is not None and high is not None:
        return f"{plain(low)} to {plain(high)} {attribute.unit or ''}".rstrip()
    return {"enumType": "a literal", "dataType": f"a {attribute.type}"}.get(
        attribute.kind, f"a {attribute.kind}"
    )
