"""The values that 1.4.0 adds and the data determines. Former values that they make needless are then removed."""

from collections.abc import Callable

from tccs_rdf.data.objects import Obj, Value, key_named_by
from tccs_rdf.data.releases.move import Move
from tccs_rdf.data.releases.v1_4 import paths, settled
from tccs_rdf.data.releases.v1_4.track import TrackObjects, only_child
from tccs_rdf.model.values import double_text


def derive(move: Move, track: TrackObjects) -> None:
    objects = [obj for root in move.moved.roots for obj in root.walk()]
    for struct, derivation in _DERIVATIONS.items():
        for obj in objects:
            if obj.struct.qualified == struct:
                derivation(move, track, obj)


def _settle(move: Move, obj: Obj, name: str, candidates: set[str] | None) -> None:
    """Sets the value if there is one candidate, and otherwise leaves a gap. None stands for a fault that hides it."""
    if candidates is None:
        move.moved.consequences.append((obj, name))
    elif len(candidates) == 1:
        obj.put(name, Value(min(candidates), obj.line))


def _reference(track: TrackObjects, struct: str, key: str, line: int) -> Value:
    target = track.find(struct, key)
    return Value(key, line, node=target.node if target else None)


def _directions(move: Move, track: TrackObjects, path: Obj) -> None:
    way = paths.way_of(path)
    for name, candidates in zip(
        paths.ENDS, paths.directions(way, track) if way else (set(), set()), strict=True
    ):
        for point in path.children.get(name, ()):
            _settle(move, point, "appliesToDirection", candidates or None)


def _sections(move: Move, track: TrackObjects, fouling: Obj) -> None:
    path = only_child(fouling, "path")
    way = paths.way_of(path) if path else None
    lies_on_track = way is not None and paths.lies_on_track(way, track)
    covered = paths.stretches(way, track) if way and lies_on_track else None
    if path is None or covered is None:
        if fouling.has("path") and not (way and lies_on_track and paths.is_ambiguous(way, track)):
            move.moved.consequences.append((fouling, "linearReferences"))
        return
    for element, start, end in covered:
        section = move.add(fouling, "linearReferences", path)
        section.put("onElement", _reference(track, "infra.LinearElement", element, section.line))
        section.put("startOffsetFromOrigin", Value(double_text(start), section.line))
        section.put("endOffsetFromOrigin", Value(double_text(end), section.line))
        section.put("appliesInBothDirections", Value("true", section.line))
    if paths.way_over(covered, track) == way:
        del fouling.children["path"]


def _balise(move: Move, track: TrackObjects, balise: Obj) -> None:
    _settle(move, balise, "sleepersType", settled.sleepers_types(balise, track))
    group = settled.group_of(balise, track)
    if group and group.has("q_updown"):
        balise.values["q_updown"] = list(group.values["q_updown"])
    elif group is None:
        move.moved.consequences.append((balise, "q_updown"))


def _balise_group(_move: Move, track: TrackObjects, group: Obj) -> None:
    given = [value.text for value in group.values.get("q_updown", ())]
    balises = settled.balises_of(group, track)
    if balises and all([value.text for value in b.values.get("q_updown", ())] == given for b in balises):
        group.values.pop("q_updown", None)


def _buffer_stop(move: Move, track: TrackObjects, stop: Obj) -> None:
    if settled.buffer_position(stop, track) is None:
        move.moved.consequences.append((stop, "lengthOfBufferStop"))
    elif (length := settled.buffer_stop_length(stop, track)) is not None:
        stop.put(
            "lengthOfBufferStop", Value(double_text(length), stop.children["linearElementSections"][0].line)
        )
    points = stop.values.get("dangerPoints", ())
    if len(points) == 1:
        stop.values["dangerPoint"] = stop.values.pop("dangerPoints")
    elif points:
        message = (
            f"Release 1.4.0 holds one danger point of {move.name(stop)}, which has {len(points)}, so none is chosen."
            " All are kept as dangerPoints."
        )
        move.say("value-not-held", "warning", message, stop, ["dangerPoints"], points[0].line)


def _configurations(move: Move, track: TrackObjects, controller: Obj) -> None:
    assets = controller.values.pop("controlledAssets", [])
    units = {asset: settled.units_of(key_named_by(asset.text), track) for asset in assets}

    def is_given_back(asset: Value) -> bool:
        found = {other.key for unit in units[asset] for other in settled.assets_of(unit, track)}
        return found == {key_named_by(asset.text)}

    unclear = {unit for asset in assets if not is_given_back(asset) for unit in units[asset]}
    for asset in assets:
        if not units[asset] or unclear.intersection(units[asset]):
            if any(asset.text == other.text for other in controller.values.get("controlledAssets", ())):
                message = f"{move.name(controller)} lists {asset.text} again; it counts once."
                move.say("repeated-item", "warning", message, controller, ["controlledAssets"], asset.line)
            controller.put("controlledAssets", asset)
        for choice, name, key in units[asset]:
            element = move.add(controller, "controlledInfraElements", controller)
            element.line = asset.line
            configuration = move.add(element, choice, element)
            configuration.put(
                name, _reference(track, configuration.struct.by_name[name].type, key, asset.line)
            )
    if not all(track.find("tp.SwitchableTracksideAsset", key_named_by(asset.text)) for asset in assets):
        move.moved.consequences.append((controller, "controlledInfraElements"))
    elif assets and not controller.has("controlledInfraElements"):
        message = (
            f"Release 1.4.0 has no configuration for what {move.name(controller)} controls, so it has no"
            " controlledInfraElements there. Its groups are kept as controlledAssets."
        )
        move.say("value-not-held", "warning", message, controller, ["controlledAssets"])


# In this order: a group gives its value to its balises before it loses it.
_DERIVATIONS: dict[str, Callable[[Move, TrackObjects, Obj], None]] = {
    "infra.NetLinearReference": _directions,
    "tp.FoulingSection": _sections,
    "eng.Balise": _balise,
    "eng.BaliseGroup": _balise_group,
    "eng.BufferStop": _buffer_stop,
    "tp.FieldObjectController": _configurations,
}
