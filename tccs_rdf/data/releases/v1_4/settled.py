"""What the rest of the data says a value must be. Going up it is derived, and going down it is then no loss."""

from decimal import Decimal

from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.data.releases.v1_4 import paths
from tccs_rdf.data.releases.v1_4.track import TrackObjects, extent, only_child, position, single

# What a configuration is for: its attribute in ControlledInfraElement, its own reference, and the key.
Configured = tuple[str, str, str]


def sleepers_types(balise: Obj, track: TrackObjects) -> set[str] | None:
    """The types of the sleeper sections that the balise lies on, or else the default of its element's area.

    None if a fault hides them. The area that lists the balise does not count, since a group may cross a border.
    """
    place = position(only_child(track.find("infra.Balise", balise.key), "topologicalCoordinate"))
    if place is None or not track.find("infra.LinearElement", place[0]):
        return None
    element, offset = place
    found = []
    for section in track.referring("infra.LinearElementSection", "onElement", element):
        if (owner := track.owner(section)) and owner.struct.qualified == "eng.Sleepers":
            covered = extent(section)
            if covered is None or covered[1] > covered[2]:
                return None
            found += [single(owner, "sleepersType")] if covered[1] <= offset <= covered[2] else []
    area = track.owner(track.find("infra.LinearElement", element))
    aspects = track.referring("eng.EngArea", "topoArea", area.key) if area else ()
    found = found or [single(aspect, "defaultSleepersType") for aspect in aspects]
    return None if None in found else set(filter(None, found))


def group_of(balise: Obj, track: TrackObjects) -> Obj | None:
    """The ENG part of the balise's group."""
    group = track.owner(track.find("infra.Balise", balise.key))
    return track.find("eng.BaliseGroup", group.key) if group else None


def balises_of(group: Obj, track: TrackObjects) -> list[Obj]:
    """The ENG parts of the group's balises, as far as they are given."""
    base = track.find("infra.BaliseGroup", group.key)
    found = (
        track.find("eng.Balise", balise.key) for balise in (base.children.get("balises", ()) if base else ())
    )
    return [balise for balise in found if balise]


def buffer_position(buffer_stop: Obj, track: TrackObjects) -> tuple[str, Decimal] | None:
    point = only_child(track.find("infra.BufferStop", buffer_stop.key), "netPointReference")
    return position(only_child(point, "hasTopoCoordinate"))


def buffer_stop_length(buffer_stop: Obj, track: TrackObjects) -> Decimal | None:
    """The length of the buffer stop's sections, if they form one unbroken stretch with the buffer at one end."""
    sections = buffer_stop.children.get("linearElementSections", ())
    extents = sorted(found for found in map(extent, sections) if found and found[1] <= found[2])
    if not sections or len(extents) < len(sections):
        return None
    joined: dict[str, paths.Covered] = {}
    for element, start, end in extents:
        _, first, last = joined.get(element, (element, start, start))
        if last != start:
            return None
        joined[element] = element, first, end
    way = paths.way_over(list(joined.values()), track)
    ends = ((way.elements[0], way.start), (way.elements[-1], way.end)) if way else ()
    if buffer_position(buffer_stop, track) not in ends:
        return None
    return sum((end - start for _, start, end in extents), Decimal(0))


def units_of(asset: str, track: TrackObjects) -> list[Configured]:
    """The switches or the level crossing behind an asset. Release 1.4.0 has no configuration for other equipment."""
    protected = only_child(track.find("tp.SwitchableTracksideAsset", asset), "protectedInfraElements")
    if crossing := single(protected, "levelCrossing"):
        known = track.find("infra.LevelCrossing", crossing)
        return [("levelCrossing", "levelCrossing", crossing)] if known else []
    slip = track.find("infra.SlipCrossing", single(protected, "slipCrossing"))
    switches = [key_named_by(value.text) for value in slip.values.get("switches", ())] if slip else []
    return [
        ("switchConfigurationData", "switch", switch)
        for switch in switches or [single(protected, "switch") or ""]
        if track.find("infra.Switch", switch)
    ]


def assets_of(unit: Configured, track: TrackObjects) -> list[Obj]:
    """The assets that protect the equipment; for a switch that has none of its own, those of its slip."""
    _, kind, key = unit
    protected = track.referring("tp.ProtectedInfraElement", kind, key)
    if not protected and kind == "switch":
        protected = [
            found
            for slip in track.referring("infra.SlipCrossing", "switches", key)
            for found in track.referring("tp.ProtectedInfraElement", "slipCrossing", slip.key)
        ]
    return list({asset.key: asset for asset in map(track.owner, protected) if asset}.values())
