"""From release 1.1.1 to 1.4.0: first each object in its new form, and then what follows from them together."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal
from urllib.parse import quote

from tccs_rdf.data.objects import Obj, Value, derived_key, key_named_by
from tccs_rdf.data.releases.move import Move, Moved, MovePlan
from tccs_rdf.data.releases.v1_4.derived import derive
from tccs_rdf.data.releases.v1_4.names import ASPECTS, ATTRIBUTES, CONVERTERS, STRUCTS
from tccs_rdf.data.releases.v1_4.packets import with_packets
from tccs_rdf.data.releases.v1_4.track import TrackObjects, number, only_child, single
from tccs_rdf.model.vocabulary import Vocabulary


def move_up(roots: Sequence[Obj], beside: Sequence[Obj], source: Vocabulary, target: Vocabulary) -> Moved:
    move = Move(with_packets(_PLAN, source.model, is_up=True), source, target)
    moved = move.run(roots)
    derive(move, TrackObjects([*moved.roots, *beside]))
    return moved


def _name_after(new: Obj, owner: Obj | None, *more: str) -> None:
    """Gives a key to an object that had none of its own."""
    stem = ".".join([owner.key, *more] if owner and owner.key else more)
    new.put("id", Value(derived_key(stem, new.struct), new.line))
    if owner and owner.iri:
        new.iri = derived_key(".".join([owner.iri, *(quote(text, safe="") for text in more)]), new.struct)


def _aspect(move: Move, old: Obj, new: Obj) -> Collection[str]:
    for key in old.values.get("id", ()):
        new.put(ASPECTS[new.struct.qualified], Value(key.text, key.line, node=old.node))
    if old.key:
        _name_after(new, old)
    if new.struct.name != "LocationAccuracyArea":
        return ["id"]
    _accuracy_profiles(move, old, new)
    return ["id", "coordinateAccuracies"]


def _accuracy_profiles(move: Move, old: Obj, new: Obj) -> None:
    by_element: dict[str, list[Obj]] = defaultdict(list)
    for accuracy in old.children.get("coordinateAccuracies", ()):
        by_element[single(only_child(accuracy, "topologicalCoordinate"), "onLinearElement") or ""].append(
            accuracy
        )
    for element, accuracies in sorted(by_element.items()):
        accuracies.sort(
            key=lambda a: number(only_child(a, "topologicalCoordinate"), "offsetFromOrigin") or Decimal(0)
        )
        profile = move.add(new, "accuracyProfiles", accuracies[0])
        _name_after(profile, old, element)
        for accuracy in accuracies:
            item = move.add(profile, "offsetAccuracies", accuracy)
            move.carry(accuracy, "accuracy", item, "accuracy")
            for spot in accuracy.children.get("topologicalCoordinate", ()):
                move.carry(spot, "offsetFromOrigin", item, "offset")
                if accuracy is accuracies[0] or not element:
                    move.carry(spot, "onLinearElement", profile, "linearElement")


def _projection(move: Move, old: Obj, new: Obj) -> Collection[str]:
    element, owner = key_named_by(old.text_of("linearElement") or ""), move.owners.get(old)
    before = owner.children["linearElementProjections"][: old.position] if owner else []
    # They come sorted by element, so a repeat follows at once.
    is_repeat = bool(before) and before[-1].sort_key == old.sort_key
    _name_after(new, owner, element, *([f"repeat{old.position}"] if is_repeat else []))
    return ()


def _point_reference(move: Move, old: Obj, new: Obj) -> Collection[str]:
    if old.struct.name != "TopologicalCoordinate":
        return ()
    move.fill_in(old, move.add(new, "hasTopoCoordinate", old))
    return old.struct.by_name


def _timing_point(move: Move, old: Obj, new: Obj) -> Collection[str]:
    move.carry(old, "name" if old.has("name") else "id", new, "tpName")
    return () if single(old, "name") == old.key else ["name"]


def _balise(_move: Move, old: Obj, _new: Obj) -> Collection[str]:
    return ["telegram"] if single(old, "telegram") == "" else ()


def _reversal_time(_move: Move, old: Obj, _new: Obj) -> Collection[str]:
    """Leaves out a time of 0. It means unknown in release 1.1.1, and would mean no time at all in 1.4.0."""
    return ["reversalTime"] if number(old, "reversalTime") == 0 else ()


def _controller(move: Move, old: Obj, new: Obj) -> Collection[str]:
    """Rewrites a controller. Its groups wait in controlledAssets, until it is known what they protect."""
    for element in old.children.get("controlledInfraElements", ()):
        move.carry(element, "dpsGroup", new, "controlledAssets")
        if element.has("tvpSection") or not element.has("dpsGroup"):
            choice = move.add(new, "controlledInfraElements", element)
            if element.has("tvpSection"):
                move.carry(element, "tvpSection", move.add(choice, "tvpSection", element), "tvpSection")
        if element.has("dpsGroup") and sum(map(len, element.values.values())) > 1:
            message = f"{move.name(element)}: exactly one dpsGroup or tvpSection must be set."
            move.say("union-choice", "violation", message, element, ())
    return ["controlledInfraElements"]


def _controlled_element(move: Move, old: Obj, new: Obj) -> Collection[str]:
    """Rewrites an element that is a file's root, without its controller."""
    if old.has("tvpSection"):
        move.carry(old, "tvpSection", move.add(new, "tvpSection", old), "tvpSection")
    return ["tvpSection"]


_PLAN = MovePlan(
    STRUCTS,
    ATTRIBUTES,
    CONVERTERS,
    {
        **dict.fromkeys(ASPECTS, _aspect),
        "eng.Balise": _balise,
        "infra.Derailer": _reversal_time,
        "infra.NetPointReference": _point_reference,
        "infra.Switch": _reversal_time,
        "infra.TimingPoint": _timing_point,
        "map.LinearElementProjection": _projection,
        "tp.ControlledInfraElement": _controlled_element,
        "tp.FieldObjectController": _controller,
    },
)
