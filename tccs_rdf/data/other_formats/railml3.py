"""A railML 3 file as a station."""

from collections import defaultdict

from tccs_rdf.data.other_formats.enclosure import Enclosure
from tccs_rdf.data.other_formats.journal import NotPlacedError, meaning, number
from tccs_rdf.data.other_formats.railml3_switches import MovableReader
from tccs_rdf.data.other_formats.railml3_track import MicroLevel
from tccs_rdf.data.other_formats.railml_file import (
    each,
    finish,
    is_set,
    item_for,
    parts,
    platform_height,
    reading,
    stated,
)
from tccs_rdf.data.other_formats.station import Station
from tccs_rdf.data.other_formats.track import Location
from tccs_rdf.files.raw import Raw

_DETECTORS = {"axleCounter": True, "insulatedRailJoint": False}
_CLEARANCE_POINTS = ("clearancePoint", "virtualClearancePoint")
# These are stretches of track and no places on it.
_CIRCUITS = ("trackCircuit", "axleCountingCircuit")
_ASSETS = ("interlocking/assetsForIL", "interlocking/assetsForInterlockings/assetsForInterlocking")


def read(root: Raw, title: str) -> Station:
    station, infrastructures = Station(title), parts(root, "infrastructure")
    topology = MicroLevel(station, infrastructures)
    owners = parts(root, "infrastructure/functionalInfrastructure")
    assets = [raw for path in _ASSETS for raw in parts(root, path)]
    equipment = _Equipment(station, topology, owners)
    equipment.read_points()
    MovableReader(station, topology, assets).read(owners, equipment.fouling_points)
    equipment.read_sections([raw for owner in assets for raw in parts(owner, "tvdSections/tvdSection")])
    equipment.read_platforms()
    equipment.read_balises()
    return finish(station, root, infrastructures)


class _Equipment:
    def __init__(self, station: Station, topology: MicroLevel, owners: list[Raw]) -> None:
        self._station, self._topology, self._owners = station, topology, owners
        self.fouling_points: set[str] = set()
        self._detectors: dict[str, Location] = {}
        self._stops: dict[str, Location] = {}

    def _all(self, *paths: str) -> list[Raw]:
        return [raw for path in paths for owner in self._owners for raw in parts(owner, path)]

    def read_points(self) -> None:
        station, topology = self._station, self._topology
        for raw in self._all("trainDetectionElements/trainDetectionElement"):
            if stated(raw, "type") not in _CIRCUITS:
                with reading(station, raw):
                    self._detection_element(raw)
        for raw in self._all("bufferStops/bufferStop"):
            with reading(station, raw):
                item, (spot, direction) = item_for(raw), topology.place(raw)
                station.buffer_stop(item, spot, direction)
                self._stops[item.key] = spot
        for raw in self._all("signalsIS/signalIS"):
            if parts(raw, "isEtcsSignal") and not is_set(raw, "isSwitchable"):
                with reading(station, raw):
                    is_stop = bool(parts(raw, "isTrainMovementSignal")) or None
                    station.marker(item_for(raw), *topology.place(raw), is_stop)
        for raw in self._all("levelCrossingsIS/levelCrossingIS"):
            with reading(station, raw):
                spans = topology.spans(raw) or [(spot, spot) for spot, _ in topology.places(raw)]
                if not spans:
                    raise NotPlacedError("it has no location on the Micro level")
                station.level_crossing(item_for(raw), spans)

    def _detection_element(self, raw: Raw) -> None:
        item, (spot, direction) = item_for(raw), self._topology.place(raw)
        if stated(raw, "type") in _CLEARANCE_POINTS:
            self._station.fouling_point(item, spot)
            self.fouling_points.add(item.key)
        else:
            self._station.detector(item, spot, direction, meaning(stated(raw, "type"), "type", _DETECTORS))
            self._detectors[item.key] = spot

    def read_sections(self, sections: list[Raw]) -> None:
        station, borders = self._station, self._detectors | self._stops
        # Some tools name the open end of a track as if it were a buffer stop.
        named = {key for raw in sections for key in each(raw, "hasDemarcatingBufferstop")}
        for raw in self._all("borders/border"):
            if stated(raw, "id") in named:
                with reading(station, raw):
                    borders[item_for(raw).key] = self._topology.place(raw)[0]
        enclosure = Enclosure(station.track, borders, self._detectors, station.crossings.values())
        for raw in sections:
            with reading(station, raw):
                detectors = each(raw, "hasDemarcatingTraindetector")
                own = [*detectors, *each(raw, "hasDemarcatingBufferstop")]
                if unknown := [key for key in own if key not in borders]:
                    raise NotPlacedError(
                        f"its border {unknown[0]} is no detector or buffer stop that was read"
                    )
                if not own:
                    raise NotPlacedError("it names no detector or buffer stop as its border")
                station.section(item_for(raw), enclosure.spans(own, raw.line), detectors)

    def read_platforms(self) -> None:
        """Adds the platform edges. In railML 3.1, an edge is a platform element too."""
        everything = self._all("platforms/platform", "platformEdges/platformEdge")
        platforms = {key: raw for raw in everything for key in each(raw, "ownsPlatformEdge")}
        points = self._all("operationalPoints/operationalPoint")
        places = {key: raw for raw in points for key in each(raw, "opEquipment/ownsPlatform")}
        for raw in everything:
            is_edge = (
                raw.name == "platformEdge" or stated(raw, "id") in platforms or parts(raw, "linearLocation")
            )
            if not is_edge or parts(raw, "ownsPlatformEdge"):
                continue
            with reading(self._station, raw):
                item, spans = item_for(raw), self._topology.spans(raw)
                if not spans:
                    raise NotPlacedError("it has no linearLocation on the Micro level")
                platform = platforms.get(item.key)
                place = places.get(item_for(platform or raw).key)
                self._station.journal.mark(*filter(None, (platform, place)))
                owners = (item_for(owner) if owner else None for owner in (platform, place))
                self._station.platform_edge(item, spans, platform_height(raw), *owners)

    def read_balises(self) -> None:
        """Adds the balise groups. In railML 3.1, a group is a balise element too."""
        everything = self._all("baliseGroups/baliseGroup", "balises/balise")
        groups = [raw for raw in everything if raw.name == "baliseGroup" or is_set(raw, "isBaliseGroup")]
        keys, members = {stated(raw, "id") for raw in groups}, defaultdict(list)
        for raw in everything:
            if raw.name == "balise" and not is_set(raw, "isBaliseGroup"):
                with reading(self._station, raw):
                    group = stated(raw, "belongsToBaliseGroup") or stated(raw, "belongsToParent")
                    if group is None:
                        self._group(raw, [raw])
                    elif group not in keys:
                        raise NotPlacedError(f"it belongs to {group}, which is no balise group in the file")
                    else:
                        members[group].append(raw)
        for raw in groups:
            with reading(self._station, raw):
                self._group(raw, members[item_for(raw).key])

    def _group(self, raw: Raw, members: list[Raw]) -> None:
        """Adds the group `raw`, or a group for the lone balise `raw`."""
        station, place = self._station, self._topology.place
        item = item_for(raw).part("group") if members and members[0] is raw else item_for(raw)
        ranks = [each(member, "isEurobalise", "positionInGroup") for member in members]
        if all(ranks):
            order = [number(rank[0], "positionInGroup") for rank in ranks]
            members = [members[index] for index in sorted(range(len(members)), key=order.__getitem__)]
        elif len(members) > 1:
            station.assume_order(item)
        spot, direction = place(raw if parts(raw, "spotLocation") or not members else members[0])
        balises = [(item_for(member).key, place(member)[0]) for member in members]
        country, group = (
            next(iter(each(raw, "isEurobaliseGroup", n)), None) for n in ("countryID", "groupID")
        )
        station.balise_group(
            item, balises or station.group_without_balises(item, spot), direction, country, group
        )
