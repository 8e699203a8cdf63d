"""The CCS/TMS objects that a reader has found, and the packages that they are put into."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from tccs_rdf.data.other_formats.journal import Journal, NotPlacedError
from tccs_rdf.data.other_formats.track import ElementEnd, Extent, Location, Network
from tccs_rdf.data.other_formats.trees import Field, area, by_key, coordinate, made, path, point
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.units import plain
from tccs_rdf.model.values import canonical

_HEIGHTS: dict[Decimal | int | None, str] = {
    **{mm: f"PH_{mm}mm" for mm in (200, 550, 580, 680, 685, 730, 760, 840, 900, 915, 920, 960, 1100)},
    **dict.fromkeys(range(300, 381), "PH_300_380mm"),
}


class Identity(NamedTuple):
    """The key and name that an object takes from its source element, and the line of that element."""

    key: str
    name: str | None
    line: int

    def part(self, name: str) -> "Identity":
        """The identity of an object that has no source element of its own, such as the crossing of a slip."""
        return self._replace(key=f"{self.key}.{name}")


class Station:
    def __init__(self, title: str) -> None:
        self.journal = Journal(title)
        self.track = Network()
        # The two places of each crossing, and the left and right relation of each switch.
        self.crossings: dict[str, Sequence[Location]] = {}
        self.switches: dict[str, tuple[str | None, str | None]] = {}
        self._lists: dict[str, dict[str, list[Raw]]] = defaultdict(lambda: defaultdict(list))
        self._platforms: dict[Identity | None, dict[Identity, list[Raw]]] = defaultdict(
            lambda: defaultdict(list)
        )
        self._maps: dict[tuple[str, int | None], list[Raw]] = defaultdict(list)
        self._area = Identity("", None, 1)
        self._timestamp: str | None = None

    def describe(self, key: str | None, name: str | None, line: int, timestamp: str | None) -> None:
        """Gives the area its key, name and date. An area without a key is named after its first element.

        A date in another form than that of ISO 8601 is a gap, since 04/05 can mean two different days.
        """
        self._area = Identity(key or f"{min(self.track.lengths, default='')}.area", name, line)
        self._timestamp = timestamp if timestamp and canonical("timestamp", timestamp) else None

    def element(self, item: Identity, length: int | None) -> None:
        if item.key in self.track.lengths:
            raise NotPlacedError("an earlier track has the same id")
        self.track.lengths[item.key] = length
        self._add("topo", "linearElements", item, lengthOfNetLinearElement=length)

    def relation(self, key: str, line: int, a: ElementEnd, b: ElementEnd) -> str:
        self.track.relations[key] = a, b
        self.track.joined[a][b] = self.track.joined[b][a] = key
        ends: dict[str, Field] = {"isOnOriginOfElementA": a.is_origin, "isOnOriginOfElementB": b.is_origin}
        self._add(
            "topo", "netRelations", Identity(key, None, line), elementA=a.element, elementB=b.element, **ends
        )
        return key

    def switch(self, item: Identity, left: str | None, right: str | None, tenths: int | None = None) -> None:
        self.switches[item.key] = left, right
        self._add("functional", "switches", item, reversalTime=tenths, leftBranch=left, rightBranch=right)

    def crossing(self, item: Identity, spots: Sequence[Location], is_switchable: bool | None) -> None:
        self.crossings[item.key] = spots
        places = list(map(coordinate, spots))
        self._add("functional", "crossings", item, topologicalCoordinates=places, isSwitchable=is_switchable)

    def slip(self, item: Identity, switches: Sequence[str], spots: Sequence[Location]) -> str:
        """Adds a slip and its crossing, and returns the key of that crossing."""
        crossing = item.part("crossing")
        self.crossing(crossing, spots, None)
        self._add("functional", "slipCrossings", item, switches=sorted(switches), crossing=crossing.key)
        return crossing.key

    def derailer(
        self,
        item: Identity,
        spot: Location,
        direction: str | None,
        to_right: bool | None,
        tenths: int | None = None,
    ) -> None:
        place = point(spot, direction)
        self._add(
            "functional",
            "derailers",
            item,
            netPointReference=place,
            reversalTime=tenths,
            derailToRight=to_right,
        )

    def buffer_stop(
        self, item: Identity, spot: Location, direction: str | None, is_switchable: bool = False
    ) -> None:
        place = point(spot, direction)
        self._add("functional", "bufferStops", item, netPointReference=place, isSwitchable=is_switchable)

    def marker(self, item: Identity, spot: Location, direction: str | None, is_stop: bool | None) -> None:
        place = point(spot, direction)
        self._add("functional", "etcsMarkers", item, netPointReference=place, markerFunctionStop=is_stop)

    def detector(
        self, item: Identity, spot: Location, direction: str | None, counts_axles: bool | None
    ) -> None:
        """Adds a detector. The model gives the border of a track circuit no direction but 'both'."""
        self._add(
            "functional",
            "trainDetectors",
            item._replace(name=None),
            topologicalCoordinate=coordinate(spot),
            trainDetectorType={True: "axleCounter", False: "trackCircuitBorder", None: None}[counts_axles],
            referenceDir="both" if counts_axles is False else direction,
        )

    def section(self, item: Identity, spans: Sequence[Extent], detectors: Sequence[str]) -> None:
        self._add("functional", "tvps", item, linkedArea=area(spans), trainDetectors=sorted(detectors))

    def level_crossing(self, item: Identity, spans: Sequence[Extent]) -> None:
        self._add("functional", "levelCrossings", item, areaReference=area(spans))

    def balise_group(
        self,
        item: Identity,
        balises: Sequence[tuple[str, Location]],
        direction: str | None,
        country: str | None,
        number: str | None,
    ) -> None:
        self._add(
            "functional",
            "baliseGroups",
            item._replace(name=None),
            nid_bg=number,
            nid_c=country,
            balises=[
                made(spot.line, id=key, topologicalCoordinate=coordinate(spot)) for key, spot in balises
            ],
            linkOrientationDirection=direction,
        )

    def group_without_balises(self, item: Identity, spot: Location) -> list[tuple[str, Location]]:
        """Returns one balise for a group that lists none, with a warning. A group lies where its first balise does."""
        message = f"Balise group {item.name or item.key} lists no balises, so it is read as a group of one."
        self.journal.assume(message, item.line, item.key)
        return [(item.part("balise").key, spot)]

    def assume_order(self, item: Identity) -> None:
        """Warns that the balises of a group are taken in the order of the file."""
        message = (
            f"Balise group {item.key} does not give the order of its balises, so that of the file is taken."
        )
        self.journal.assume(message, item.line, item.key)

    def platform_edge(
        self,
        item: Identity,
        spans: Sequence[Extent],
        height: Decimal | None,
        platform: Identity | None,
        place: Identity | None,
    ) -> None:
        """Adds an edge to its platform at the operational point `place`. `height` is in millimetres."""
        kind = _HEIGHTS.get(height)
        edge = made(
            item.line,
            platformId=item.key,
            name=item.name,
            linearReference=path(self.track.in_line(spans)),
            platformHeight=kind,
        )
        self._platforms[place][platform or item.part("platform")].append(edge)
        if height is not None and kind is None:
            message = f"The height of platform edge {item.name or item.key} is not read, since CCS/TMS has no"
            self.journal.refuse(
                f"{message} platform height of {plain(height)} mm.", item.line, item.key, plain(height)
            )

    def fouling_point(self, item: Identity, spot: Location) -> None:
        self._add("eng", "foulingPoints", item, topologicalCoordinate=coordinate(spot))

    def link_fouling_points(self, key: str, line: int, points: Sequence[str]) -> None:
        """Gives the switch or crossing with this key its fouling points."""
        if points:
            kind = "crossings" if key in self.crossings else "switches"
            self._add("eng", kind, Identity(key, None, line), foulingPoints=sorted(set(points)))

    def geometry(self, element: str, line: int, segments: Sequence[Raw], cants: Sequence[Raw]) -> None:
        item = Identity(element, None, line)
        self._add(
            "geometry", "linearElementGeometries", item, horizontalAlignments=segments, cantPoints=cants
        )

    def projection(self, system: str, epsg: int | None, element: str, points: Sequence[Raw]) -> None:
        self._maps[system, epsg].append(made(points[0].line, linearElement=element, coordinates=points))

    def roots(self) -> list[tuple[str, Raw]]:
        """The container of each package, with the name of its struct. INFRA and its topology come first."""
        (key, name, line), stamp = self._area, self._timestamp

        def aspect(kind: str, **fields: Field) -> list[Raw]:
            lists = {held: by_key(objects) for held, objects in self._lists[kind].items()}
            return [made(line, id=key, **fields, **lists)]

        infrastructure = made(
            line,
            topoAreas=aspect("topo", versionTimestamp=stamp, name=name),
            geometryAreas=aspect("geometry", versionTimestamp=stamp) if self._lists["geometry"] else None,
            functionalAreas=aspect("functional", versionTimestamp=stamp, opPoints=self._operational_points()),
        )
        roots = [("infra.Infrastructure", infrastructure)]
        if self._lists["eng"]:
            roots.append(("eng.ETCSEngineering", made(line, engAreas=aspect("eng"))))
        if maps := [
            made(
                min(projection.line for projection in some),
                id=f"{key}.{system}",
                name=system,
                versionTimestamp=stamp,
                areaId=key,
                epsg=epsg,
                linearElementProjections=by_key(some),
            )
            for (system, epsg), some in self._maps.items()
        ]:
            roots.append(("map.MapSet", made(line, maps=by_key(maps))))
        return roots

    def _operational_points(self) -> list[Raw]:
        """Makes the operational points that own the platforms. Their key, a code from ERA's register, is a gap."""
        return [
            made(
                (place or min(platforms, key=lambda platform: platform.key)).line,
                opName=place and place.name,
                platforms=[
                    made(platform.line, id=platform.key, name=platform.name, platformEdges=by_key(edges))
                    for platform, edges in sorted(platforms.items(), key=lambda entry: entry[0].key)
                ],
            )
            for place, platforms in sorted(
                self._platforms.items(), key=lambda entry: (entry[0] or self._area).key
            )
        ]

    def _add(self, kind: str, held: str, item: Identity, **fields: Field) -> None:
        self._lists[kind][held].append(made(item.line, id=item.key, **fields, name=item.name or None))
