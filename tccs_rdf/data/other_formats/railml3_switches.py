"""railML 3's switches, slips, crossings and derailers, with what the interlocking part says about them."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal

from tccs_rdf.data.other_formats.journal import NotPlacedError, meaning
from tccs_rdf.data.other_formats.railml3_track import MicroLevel
from tccs_rdf.data.other_formats.railml_file import SIDES, each, item_for, parts, reading, stated
from tccs_rdf.data.other_formats.station import Station
from tccs_rdf.data.other_formats.track import Location
from tccs_rdf.files.raw import Raw

_SLIPS = {"singleSwitchCrossing": 1, "doubleSwitchCrossing": 2}
_CONTROLS = ("switchesIL/switchIL", "derailersIL/derailerIL", "movableCrossings/movableCrossing")
_DURATION = re.compile(r"PT(?=\d)(?:(\d{1,3})M)?(?:(\d{1,5}(?:\.\d0*)?)S)?", re.ASCII)


class MovableReader:
    def __init__(self, station: Station, topology: MicroLevel, assets: Sequence[Raw]) -> None:
        self._station, self._topology = station, topology
        # By the id of a switch, derailer or crossing, how the interlocking describes it.
        self._controls: dict[str, list[Raw]] = defaultdict(list)
        for raw in (raw for owner in assets for path in _CONTROLS for raw in parts(owner, path)):
            for key in each(raw, "refersTo"):
                self._controls[key].append(raw)

    def read(self, equipment: Sequence[Raw], fouling_points: Collection[str]) -> None:
        station = self._station
        switches = [raw for owner in equipment for raw in parts(owner, "switchesIS/switchIS")]
        slips = [raw for raw in switches if stated(raw, "type") in _SLIPS]
        for raw in switches:
            if stated(raw, "type") not in _SLIPS:
                with reading(station, raw):
                    self._switch(raw)
        by_branches = {frozenset(branches): key for key, branches in station.switches.items()}
        for raw in slips:
            with reading(station, raw):
                self._slip(raw, by_branches)
        for owner in equipment:
            for raw in parts(owner, "crossings/crossing"):
                with reading(station, raw):
                    item = item_for(raw)
                    is_switchable = any(c.name == "movableCrossing" for c in self._controls[item.key]) or None
                    station.crossing(item, self._crossed(raw), is_switchable)
            for raw in parts(owner, "derailersIS/derailerIS"):
                with reading(station, raw):
                    to_right = meaning(stated(raw, "derailSide"), "derailSide", SIDES)
                    station.derailer(item_for(raw), *self._topology.place(raw), to_right, self._tenths(raw))
        self._link(fouling_points)

    def _link(self, fouling_points: Collection[str]) -> None:
        station = self._station
        for key, controls in self._controls.items():
            target = next(
                (k for k in (key, f"{key}.crossing") if k in station.switches or k in station.crossings), None
            )
            points = []
            for control in controls if target else ():
                for point in each(control, "hasGaugeClearanceMarker"):
                    with reading(station, control, "A fouling point"):
                        if point not in fouling_points:
                            raise NotPlacedError(f"{point} is not among the clearance points that were read")
                        points.append(point)
            if target and points:
                station.link_fouling_points(target, controls[0].line, points)

    def _tenths(self, raw: Raw) -> int | None:
        """The time that a switch or derailer takes to move, in tenths of a second."""
        for control in self._controls[item_for(raw).key]:
            with reading(self._station, control, "The typicalThrowTime"):
                if text := stated(control, "typicalThrowTime"):
                    if not (found := _DURATION.fullmatch(text)):
                        raise NotPlacedError(
                            f"'{text[:40]}' is no time in tenths of a second, such as PT4.5S"
                        )
                    return 600 * int(found[1] or 0) + int(10 * Decimal(found[2] or 0))
        return None

    def _branches(self, raw: Raw, name: str) -> list[str]:
        keys = each(raw, name, "netRelationRef")
        for key in keys:
            if key not in self._station.track.relations:
                raise NotPlacedError(f"its {name} is {key}, which is not among the passable relations")
        return keys

    def _switch(self, raw: Raw) -> None:
        left, right = (self._branches(raw, f"{side}Branch") for side in SIDES)
        if left[1:] or right[1:] or parts(raw, "straightBranch") or parts(raw, "turningBranch"):
            raise NotPlacedError(
                "it is no slip, and has other branches than one to the left and one to the right"
            )
        self._station.switch(
            item_for(raw), next(iter(left), None), next(iter(right), None), self._tenths(raw)
        )

    def _slip(self, raw: Raw, by_branches: dict[frozenset[str | None], str]) -> None:
        """Adds a slip, with a switch at each end of its turning branches.

        A slip does not say which side is left, so the branches are gaps unless the file has that switch too.
        """
        item, relations = item_for(raw), self._station.track.relations
        straight, turning = self._branches(raw, "straightBranch"), self._branches(raw, "turningBranch")
        by_end = {end: key for key in straight for end in relations[key]}
        toes = {end: key for key in turning for end in relations[key]}
        count = _SLIPS[stated(raw, "type") or ""]
        if (
            len(by_end) != 4
            or len(straight) != 2
            or len(toes) != 2 * count
            or not toes.keys() <= by_end.keys()
        ):
            raise NotPlacedError(
                f"it does not have 2 straight and {count} turning branches between four ends"
            )
        switches = []
        for toe, curve in toes.items():
            key = by_branches.get(frozenset((curve, by_end[toe])))
            if key is None:
                switch = item.part(f"{toe.element}.{int(not toe.is_origin)}")
                self._station.switch(switch, None, None, self._tenths(raw))
                key = switch.key
            switches.append(key)
        self._station.slip(item, switches, self._on(straight, raw.line))

    def _crossed(self, raw: Raw) -> list[Location]:
        """Finds the two places of a crossing, from its relations, its locations, or the ends that meet there."""
        track = self._station.track
        named = self._branches(raw, "straightBranch") or [
            k for k in each(raw, "external") if k in track.relations
        ]
        if len(named) == 2:
            return self._on(named, raw.line)
        spots = [spot for spot, _ in self._topology.places(raw)]
        if len(spots) == 2:
            return spots
        ends = {end for spot in spots for end in track.ends_at(spot)}
        ends |= {other for end in ends for other in track.joined[end]}
        ends |= {other for end in ends for other in self._topology.touching[end]}
        meeting = sorted({key for end in ends for key in track.joined[end].values()})
        if len(meeting) != 2:
            raise NotPlacedError("the file does not say which two tracks cross there")
        return self._on(meeting, raw.line)

    def _on(self, relations: Sequence[str], line: int) -> list[Location]:
        """A place on each relation. An origin is preferred, since its offset is known without a length."""
        track = self._station.track
        return [
            track.spot_at(max(track.relations[key], key=lambda end: end.is_origin), line) for key in relations
        ]
