"""From release 1.4.0 back to 1.1.1. A value that other data determines is no loss; any other is reported."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal

from tccs_rdf.data.objects import Obj, Value, key_named_by, users_key
from tccs_rdf.data.releases.move import Move, Moved, MovePlan
from tccs_rdf.data.releases.v1_4 import paths, settled
from tccs_rdf.data.releases.v1_4.names import ASPECTS, ATTRIBUTES, CONVERTERS, STRUCTS
from tccs_rdf.data.releases.v1_4.packets import with_packets
from tccs_rdf.data.releases.v1_4.track import TrackObjects, extent, number, only_child, single
from tccs_rdf.data.releases.v1_4.up import move_up
from tccs_rdf.model.values import double_text
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.terms import is_iri, text_of


def move_down(roots: Sequence[Obj], beside: Sequence[Obj], source: Vocabulary, target: Vocabulary) -> Moved:
    rewrites = _Rewrites(
        TrackObjects([*roots, *move_up(beside, roots, target, source).roots] if beside else roots)
    )
    attributes = {}
    for qualified, name in ATTRIBUTES.items():
        struct, _, former = qualified.rpartition(".")
        attributes[f"{STRUCTS.get(struct, struct)}.{name}"] = former
    plan = MovePlan(
        {"tp.AllocationPath": "infra.NetLinearReference"} | {new: old for old, new in STRUCTS.items()},
        attributes,
        CONVERTERS,
        {
            **dict.fromkeys(ASPECTS, _aspect),
            "eng.Balise": rewrites.balise,
            "eng.BaliseGroup": rewrites.balise_group,
            "eng.BufferStop": rewrites.buffer_stop,
            "infra.Derailer": _reversal_time,
            "infra.Switch": _reversal_time,
            "infra.TimingPoint": _timing_point,
            "infra.TopologicalCoordinate": rewrites.coordinate,
            "map.LinearElementProjection": _without_key,
            "tp.AllocationSection": rewrites.allocation_section,
            "tp.ControlledInfraElement": _controlled_element,
            "tp.FieldObjectController": rewrites.controller,
        },
    )
    return Move(with_packets(plan, target.model, is_up=False), source, target).run(roots)


def _without_key(move: Move, old: Obj, _new: Obj | None = None) -> Collection[str]:
    if users_key(old) == old.key is not None:
        message = f"Release 1.1.1 has no place for the key of {move.name(old)}; its content is carried over."
        move.say("no-place", "warning", message, old, ["id"])
    return ["id"]


def _aspect(move: Move, old: Obj, new: Obj) -> Collection[str]:
    reference = ASPECTS[new.struct.qualified]
    for base in old.values.get(reference, ()):
        new.put("id", Value(key_named_by(base.text), base.line))
        new.iri = text_of(base.node) if base.node and is_iri(base.node) else None
    for profile in old.children.get("accuracyProfiles", ()):
        _without_key(move, profile)
        for item in profile.children.get("offsetAccuracies", ()):
            accuracy = move.add(new, "coordinateAccuracies", item)
            spot = move.add(accuracy, "topologicalCoordinate", item)
            move.carry(item, "accuracy", accuracy, "accuracy")
            move.carry(item, "offset", spot, "offsetFromOrigin")
            move.carry(profile, "linearElement", spot, "onLinearElement")
    return [*(_without_key(move, old) if old.has(reference) else ()), reference, "accuracyProfiles"]


def _timing_point(move: Move, old: Obj, new: Obj) -> Collection[str]:
    if single(old, "tpName") == old.key:
        return ["tpName"]
    if old.has("name"):
        move.stale(old, "name", "tpName")
    move.carry(old, "tpName", new, "name")
    return ["name", "tpName"]


def _reversal_time(_move: Move, old: Obj, new: Obj) -> Collection[str]:
    """Writes 0 for a time that is left out, which is how release 1.1.1 says that it is unknown."""
    if not old.has("reversalTime"):
        new.put("reversalTime", Value("0", old.line))
    return ()


def _controlled_element(move: Move, old: Obj, _new: Obj) -> Collection[str]:
    """Reports that there is no place for an element that is a file's root, without its controller."""
    move.no_place(old, ())
    return old.struct.by_name


def _report_settings(move: Move, configuration: Obj, *carried: str) -> None:
    if settings := [
        name for name in configuration.struct.by_name if configuration.has(name) and name not in carried
    ]:
        move.no_place(configuration, settings)


class _Rewrites:
    """The rewrites that have to look at other objects."""

    def __init__(self, track: TrackObjects) -> None:
        self._track = track

    def coordinate(self, move: Move, old: Obj, new: Obj) -> Collection[str]:
        """Rewrites the end of a path. Its direction is no loss if it is that of the path, or both."""
        if old.struct.name != "NetPointReference":
            return ()
        for spot in old.children.get("hasTopoCoordinate", ()):
            new.node = spot.node
            move.fill_in(spot, new)
        path = move.owners[old]
        way, is_start = paths.way_of(path), old in path.children.get("startsAt", ())
        found = paths.directions(way, self._track)[0 if is_start else 1] if way else set()
        direction = single(old, "appliesToDirection")
        return [
            "hasTopoCoordinate",
            *(["appliesToDirection"] if direction == "both" or found == {direction} else []),
        ]

    def balise(self, _move: Move, old: Obj, new: Obj) -> Collection[str]:
        if not (old.has("telegram") or old.has("exactTelegram")):
            new.put("telegram", Value("", old.line))
        done = []
        if settled.sleepers_types(old, self._track) == {single(old, "sleepersType")}:
            done.append("sleepersType")
        group = settled.group_of(old, self._track)
        return [*done, "q_updown"] if group and self._shared_direction(group) else done

    def buffer_stop(self, move: Move, old: Obj, new: Obj) -> Collection[str]:
        move.carry(old, "dangerPoint", new, "dangerPoints")
        derived = settled.buffer_stop_length(old, self._track)
        is_settled = number(old, "lengthOfBufferStop") == derived is not None
        return ["dangerPoint", *(["lengthOfBufferStop"] if is_settled else [])]

    def balise_group(self, move: Move, old: Obj, new: Obj) -> Collection[str]:
        balise = self._shared_direction(old)
        if balise is None:
            return ()
        if old.has("q_updown") and old.text_of("q_updown") != balise.text_of("q_updown"):
            move.stale(old, "q_updown", "that of its balises")
        move.carry(balise, "q_updown", new, "q_updown")
        return ["q_updown"]

    def _shared_direction(self, group: Obj) -> Obj | None:
        """One of the group's balises, if they all have the same direction."""
        balises = [balise for balise in settled.balises_of(group, self._track) if balise.has("q_updown")]
        return balises[0] if len({balise.text_of("q_updown") for balise in balises}) == 1 else None

    def allocation_section(self, move: Move, old: Obj, new: Obj) -> Collection[str]:
        sections, kept = old.children.get("linearReferences", []), only_child(old, "path")
        covered = [found for found in map(extent, sections) if found]
        for section in sections:
            if single(section, "appliesInBothDirections") == "false":
                move.no_place(section, ["appliesInBothDirections"])
        way = paths.way_of(kept) if kept else None
        if not sections or (way and sorted(paths.stretches(way, self._track) or ()) == sorted(covered)):
            return ["linearReferences"]
        if old.has("path"):
            move.stale(old, "path", "linearReferences")
        if (
            len(sections) > 1
            and len(covered) == len(sections)
            and (way := paths.way_over(covered, self._track))
        ):
            self._add_path(move, new, way, sections)
            return ["linearReferences", "path"]
        for section in sections:
            path = move.add(new, "linearReference", section)
            for name, offset in zip(
                paths.ENDS, ("startOffsetFromOrigin", "endOffsetFromOrigin"), strict=True
            ):
                spot = move.add(path, name, section)
                move.carry(section, "onElement", spot, "onLinearElement")
                move.carry(section, offset, spot, "offsetFromOrigin")
        if len(sections) > 1:
            message = f"Release 1.1.1 has one path for {move.name(old)}, but its sections form several."
            move.say("no-place", "violation", message, old, ["linearReferences"])
        return ["linearReferences", "path"]

    def _add_path(self, move: Move, new: Obj, way: paths.Way, sections: Sequence[Obj]) -> None:
        by_element = {single(section, "onElement"): section for section in sections}
        first, *between, last = (by_element[element] for element in way.elements)
        path = move.add(new, "linearReference", first)
        ends: tuple[tuple[Obj, Decimal], ...] = ((first, way.start), (last, way.end))
        for name, (section, offset) in zip(paths.ENDS, ends, strict=True):
            spot, given = move.add(path, name, section), Value(double_text(offset), section.line)
            move.carry(section, "onElement", spot, "onLinearElement")
            at_offset = replace(section, values={"endOffsetFromOrigin": [given]})
            move.carry(at_offset, "endOffsetFromOrigin", spot, "offsetFromOrigin")
        for section in between:
            move.carry(section, "onElement", path, "hasSequence")

    def controller(self, move: Move, old: Obj, new: Obj) -> Collection[str]:
        def add(name: str, target: Value, origin: Obj) -> None:
            move.add(new, "controlledInfraElements", origin).put(name, target)

        covered = set[settled.Configured]()
        for asset in old.values.get("controlledAssets", ()):
            add("dpsGroup", asset, old)
            covered.update(settled.units_of(key_named_by(asset.text), self._track))
        for element in old.children.get("controlledInfraElements", ()):
            if not element.children:
                move.add(new, "controlledInfraElements", element)
            systems = element.children.get("trainDetector", ())
            for system in systems:
                _report_settings(move, system, "tvpSectionConfigurationData")
            nested = (c for system in systems for c in system.children.get("tvpSectionConfigurationData", ()))
            for configuration in (*element.children.get("tvpSection", ()), *nested):
                _report_settings(move, configuration, "tvpSection")
                for section in configuration.values.get("tvpSection", ()):
                    add("tvpSection", section, configuration)
            for choice, name in (("switchConfigurationData", "switch"), ("levelCrossing", "levelCrossing")):
                for configuration in element.children.get(choice, ()):
                    unit = choice, name, single(configuration, name) or ""
                    assets = settled.assets_of(unit, self._track)
                    _report_settings(move, configuration, *([name] if assets else []))
                    for found in () if unit in covered else assets:
                        add(
                            "dpsGroup",
                            Value(found.key or "", configuration.line, node=found.node),
                            configuration,
                        )
                        # The four switches of a slip are one group.
                        if len(units := settled.units_of(found.key or "", self._track)) > 1:
                            covered.update(units)
        return ["controlledAssets", "controlledInfraElements"]
