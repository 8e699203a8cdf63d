"""PlanPro's switches, slips, crossings and derailers, and the fouling marks that belong to them.

A W_Kr_Anlage is a whole switch, slip or crossing. Each W_Kr_Gsp_Element of it is what the interlocking sets, and
has the name. Each W_Kr_Gsp_Komponente of that is one pair of blades, one side of a crossing or one derailer, and has
the place.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tccs_rdf.data.other_formats.journal import NotPlacedError, meaning
from tccs_rdf.data.other_formats.planpro_equipment import signals_showing
from tccs_rdf.data.other_formats.planpro_file import PlanProFile, guid, guids, item_of, name_of, text, values
from tccs_rdf.data.other_formats.planpro_pieces import Piece, intersection
from tccs_rdf.data.other_formats.planpro_track import Fork
from tccs_rdf.data.other_formats.station import Identity
from tccs_rdf.data.other_formats.track import Location
from tccs_rdf.files.raw import Raw

_SLIPS = ("DKW", "EKW", "DBKW", "EBKW", "EABKW", "EIBKW")
# In millimetres: how far blades may be from their node, and by how much a mark's distances on two legs may differ.
_TOLERANCE = 1000
# Over how many joints a fouling mark is looked for beyond a slip.
_JOINTS = 4


class _Component(NamedTuple):
    raw: Raw
    item: Identity
    element: Raw
    # For a pair of blades.
    fork: Fork | None


class SwitchReader:
    def __init__(self, file: PlanProFile, forks: Sequence[Fork], pieces: Mapping[str, list[Piece]]) -> None:
        self._file, self._station, self._pieces = file, file.station, pieces
        self._forks = {end: fork for fork in forks for end in (fork.toe, fork.left, fork.right)}
        self._switches: dict[Fork, Identity] = {}
        # By mark, the keys and places of its fouling points.
        self._marks: dict[str, dict[str, Location]] = {}
        # By the key of a switch or crossing, its line and its marks.
        self._linked: dict[str, tuple[int, list[str]]] = {}

    def read(self) -> None:
        file = self._file
        self._read_marks()
        wholes: dict[str, list[_Component]] = defaultdict(list)
        for raw in file.all("W_Kr_Gsp_Komponente"):
            if self._is_read(raw):
                with file.reading(raw):
                    for component in self._component(raw):
                        whole = guids(component.element, "ID_W_Kr_Anlage") or [guid(component.element)]
                        wholes[whole[0]].append(component)
        for key, components in wholes.items():
            with file.reading(file.find(key, "W_Kr_Anlage") or components[0].element):
                self._whole(key, components)
        # The edges show that there is a switch, even if the file has no equipment for it.
        for fork in self._forks.values():
            if fork not in self._switches:
                self._switch(fork, Identity(fork.node, None, fork.line))
        self._link_the_other_marks()
        for key, (line, marks) in self._linked.items():
            self._station.link_fouling_points(key, line, [p for mark in marks for p in self._marks[mark]])

    def _is_read(self, raw: Raw) -> bool:
        """Whether the component is of a kind that is read, unlike a movable bridge or a flood gate.

        Some files mark the blades of a slip as such a special element. Blades are told apart by their two places.
        """
        special = values(raw, "Besonderes_Fahrwegelement")
        has_two_places = len(values(raw, "Punkt_Objekt_TOP_Kante/Abstand")) > 1
        return special in ([], ["abklappbarer Prellbock"]) or has_two_places

    def _component(self, raw: Raw) -> list[_Component]:
        """Adds a switch, derailer or movable stop. Returns the component if it is part of a W_Kr_Anlage."""
        file = self._file
        element = file.get(guid(raw, "ID_W_Kr_Gsp_Element"), "W_Kr_Gsp_Element")
        item, places = Identity(guid(raw), name_of(element), raw.line), file.places(raw)
        if raw.get("Kreuzung"):
            return [_Component(raw, item, element, None)]
        if raw.get("Entgleisungsschuh"):
            side = text(raw, "Entgleisungsschuh/Auswurfrichtung")
            to_right = meaning(side, "Auswurfrichtung", {"links": False, "rechts": True})
            self._station.derailer(item, *file.place(raw), to_right)
        elif raw.get("Besonderes_Fahrwegelement") and len(places) == 1:
            self._station.buffer_stop(item, *places[0], is_switchable=True)
        else:
            fork = self._fork_at([spot for spot, _ in places])
            self._switch(fork, item)
            return [_Component(raw, item, element, fork)]
        return []

    def _fork_at(self, spots: Sequence[Location]) -> Fork:
        near = [
            [self._forks[end] for end in self._station.track.ends_at(spot, _TOLERANCE) if end in self._forks]
            for spot in spots
        ]
        fork = next((fork for fork in near[0] if all(fork in others for others in near)), None)
        if fork is None:
            raise NotPlacedError("it does not lie within 1 m of a node with Spitze, Links and Rechts")
        if fork in self._switches:
            raise NotPlacedError(f"the blades at line {self._switches[fork].line} are at the same node")
        return fork

    def _switch(self, fork: Fork, item: Identity) -> None:
        self._switches[fork] = item
        self._station.switch(item, f"{fork.node}.left", f"{fork.node}.right")

    def _whole(self, key: str, components: Sequence[_Component]) -> None:
        """Adds a slip or crossing, and links the fouling marks."""
        whole = self._file.find(key, "W_Kr_Anlage")
        kind = text(whole, "W_Kr_Anlage_Allg/W_Kr_Art") if whole else None
        names = "/".join(sorted({c.item.name for c in components if c.item.name}))
        item = Identity(key, names, (whole or components[0].element).line)
        named = [self._marks_of(component.element) for component in components]
        marks = [mark for own in named for mark in own]
        sides = [component.raw for component in components if component.fork is None]
        if kind in _SLIPS:
            self._slip(item, {c.item: c.fork for c in components if c.fork}, sides, marks)
            return
        for component, own in zip(components, named, strict=True):
            if component.fork:
                self._linked[component.item.key] = component.item.line, own
        if sides:
            drives = [
                count for side in sides for count in values(side, "Kreuzung/Elektrischer_Antrieb_Anzahl")
            ]
            is_switchable = kind == "Flachkreuzung" or any(count.strip("0") for count in drives)
            is_known = is_switchable or bool(drives) or kind in ("Kr", "BKr", "IBKr")
            self._station.crossing(item, self._crossed(sides), is_switchable if is_known else None)
            self._linked[key] = item.line, marks

    def _crossed(self, sides: Iterable[Raw]) -> list[Location]:
        """The two places of a crossing. Each of its sides names both."""
        spots = {(spot.element, spot.offset): spot for side in sides for spot, _ in self._file.places(side)}
        if len(spots) != 2:
            raise NotPlacedError(f"a crossing has two places, and its components name {len(spots)}")
        return list(spots.values())

    def _slip(
        self, item: Identity, forks: Mapping[Identity, Fork], sides: Sequence[Raw], marks: list[str]
    ) -> None:
        """Adds a slip. A curved edge of it is the left leg of one switch and the right leg of another."""
        straight = sorted(
            {f.left.element for f in forks.values()} ^ {f.right.element for f in forks.values()}
        )
        if len(forks) not in (2, 4) or len(straight) != 2:
            raise NotPlacedError(f"its {len(forks)} pairs of blades and their edges do not form a slip")
        offsets = intersection(*(self._pieces.get(edge, ()) for edge in straight))
        spots = [Location(edge, offset, item.line) for edge, offset in zip(straight, offsets, strict=True)]
        crossing = self._station.slip(item, [s.key for s in forks], self._crossed(sides) if sides else spots)
        self._linked[crossing] = item.line, marks
        # The tracks of a switch in a slip come clear of each other beyond the far end of the slip.
        for switch, fork in forks.items():
            legs = fork.left, fork.right
            ahead = self._station.track.ahead((leg.opposite for leg in legs), _JOINTS) | {
                leg.element for leg in legs
            }
            own = [
                mark for mark in marks if all(spot.element in ahead for spot in self._marks[mark].values())
            ]
            self._linked[switch.key] = switch.line, own

    def _read_marks(self) -> None:
        file = self._file
        named = (
            key for e in file.all("W_Kr_Gsp_Element") for key in guids(e, "Weiche_Element/ID_Grenzzeichen")
        )
        for key in dict.fromkeys([*signals_showing(file, "Ra_12"), *named]):
            if signal := file.find(key, "Signal"):
                with file.reading(signal):
                    item, spots = item_of(signal), [spot for spot, _ in file.places(signal)]
                    if max(Counter(spot.element for spot in spots).values()) > 1:
                        raise NotPlacedError("the fouling mark has two places on one edge")
                    self._marks[key] = {item.part(spot.element).key: spot for spot in spots}
                    for spot in spots:
                        self._station.fouling_point(item.part(spot.element), spot)

    def _marks_of(self, element: Raw) -> list[str]:
        """The keys of the fouling marks that an element names. Some files name a mark as the element's signal."""
        named = guids(element, "Weiche_Element/ID_Grenzzeichen")
        with self._file.reading(element, "The fouling mark"):
            for key in named:
                self._file.get(key, "Signal")
        return [key for key in named or guids(element, "Weiche_Element/ID_Signal") if key in self._marks]

    def _link_the_other_marks(self) -> None:
        """Links each mark that no element names to a switch, if the mark lies equally far along both its legs."""
        taken = {mark for _, marks in self._linked.values() for mark in marks}
        track = self._station.track
        for mark in sorted(self._marks.keys() - taken):
            distances: dict[Fork, list[int]] = defaultdict(list)
            for spot in self._marks[mark].values():
                for end, distance in track.distances_from(spot).items():
                    if (fork := self._forks.get(end)) and end != fork.toe:
                        distances[fork].append(distance)
            fitting = [
                (sum(d), f) for f, d in distances.items() if len(d) == 2 and abs(d[0] - d[1]) <= _TOLERANCE
            ]
            if fitting:
                switch = self._switches[min(fitting)[1]]
                self._linked.setdefault(switch.key, (switch.line, []))[1].append(mark)
