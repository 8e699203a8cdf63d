"""Repairs of lists, each of which has one right answer."""

from itertools import pairwise

from tccs_rdf.data.lift.references import parse_path, position_in
from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.errors import place
from tccs_rdf.repair.station import EditedStation

_POINT_LISTS = {
    "infra.LinearElementGeometry": ("horizontalAlignments", "verticalAlignments", "cantPoints"),
    "infra.SampledLinearElementGeometry": ("slopes", "curves", "cants"),
    "map.LinearElementProjection": ("coordinates",),
}


def sort_by_key(station: EditedStation) -> None:
    """Sorts each list that must be in the order of its keys, unless a reference counts on today's order."""
    counted_on = _lists_used_by_position(station)
    for obj in station.objects:
        for attribute in (a for a in obj.struct.attributes if a.many and a.ordered == "byKey"):
            name = attribute.name
            keys = [key_named_by(value.text) for value in obj.values.get(name, ())]
            keys += (child.sort_key or "" for child in obj.children.get(name, ()))
            if keys == sorted(keys) or not all(keys) or not station.can_edit(obj, name):
                continue
            if counted_on.isdisjoint((name, str(attribute.id), attribute.item_name)):
                station.reorder(obj, name, sorted(range(len(keys)), key=keys.__getitem__))
                station.made["Sorted a list by key"] += 1
            else:
                station.refused.append(
                    f"{place(obj.file, obj.line)}: {name} is not sorted, because a reference names an item of "
                    "such a list by its position, and would then lead to another object."
                )


def _lists_used_by_position(station: EditedStation) -> set[str]:
    """The lists that a reference such as linearElements[#3] leads through, as the reference calls them."""
    paths = (
        parse_path(value.text)
        for obj in station.objects
        for name, values in obj.values.items()
        for value in values
        if "[#" in value.text and obj.struct.by_name[name].kind == "reference"
    )
    steps = (step for path in paths if path for step in path.selectors)
    return {step.attribute for step in steps if position_in(step.item or "") is not None}


def drop_repeated_ends(station: EditedStation) -> None:
    """Drops a path's first or last element from its sequence, which is only for the elements between the two."""
    for path in station.of_struct("infra.NetLinearReference", "tp.AllocationPath"):
        if path in station.unread or not station.can_edit(path, "hasSequence"):
            continue
        sequence = [key_named_by(value.text) for value in path.values["hasSequence"]]
        ends = ((0, "startsAt"), (len(sequence) - 1, "endsAt"))
        if repeats := {index for index, end in ends if _elements_at(path, end) == [sequence[index]]}:
            station.drop(path, "hasSequence", sorted(repeats))
            station.made["Dropped a path's first or last element from its sequence"] += len(repeats)


def _elements_at(path: Obj, end: str) -> list[str]:
    spots = (spot for point in path.children.get(end, ()) for spot in point.walk())
    return [key_named_by(value.text) for spot in spots for value in spot.values.get("onLinearElement", ())]


def drop_repeated_points(station: EditedStation) -> None:
    """Drops the second of two neighbours in a list of points, if all their values are the same."""
    for struct, names in _POINT_LISTS.items():
        for obj in station.of_struct(struct):
            for name in (name for name in names if station.can_edit(obj, name)):
                repeats = [
                    index
                    for index, (first, second) in enumerate(pairwise(obj.children[name]), 1)
                    if first.content() == second.content()
                    and station.unread.isdisjoint([*first.walk(), *second.walk()])
                ]
                if repeats:
                    station.drop(obj, name, repeats)
                    station.made["Dropped the second of two identical points"] += len(repeats)
