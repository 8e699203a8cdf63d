"""railML 3's topology as linear elements and relations, and its locations as places on those."""

from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

from tccs_rdf.data.other_formats.journal import NotPlacedError, given, meaning, number
from tccs_rdf.data.other_formats.railml_file import each, item_for, parts, reading, stated
from tccs_rdf.data.other_formats.station import Station
from tccs_rdf.data.other_formats.track import NEAR, ElementEnd, Extent, Location
from tccs_rdf.files.raw import Raw

_DIRECTIONS = {"normal": "same", "reverse": "opposite", "both": "both"}
# An intrinsicCoord with three digits is this far from the exact one at most.
_COARSE = Decimal("0.001")


class MicroLevel:
    """The Micro level of the network, which is the one that has each track."""

    def __init__(self, station: Station, infrastructures: list[Raw]) -> None:
        self._station, self._track = station, station.track
        self._elements: dict[str, Raw] = {}
        # For each end, the ends at the same place that a train cannot go on to.
        self.touching: dict[ElementEnd, set[ElementEnd]] = defaultdict(set)

        def found(path: str) -> list[Raw]:
            return [raw for owner in infrastructures for raw in parts(owner, f"topology/{path}")]

        levels = defaultdict(set)
        for level in found("networks/network/level"):
            station.journal.mark(level)
            for key in each(level, "networkResource"):
                levels[key].add(stated(level, "descriptionLevel"))
        self._coarser: set[str] = set()
        for raw in found("netElements/netElement"):
            key = stated(raw, "id") or ""
            has_parts = parts(raw, "elementCollectionUnordered") or parts(raw, "elementCollectionOrdered")
            if "Micro" not in levels[key] and (levels[key] or has_parts):
                self._coarser.add(key)
                continue
            with reading(station, raw):
                length = stated(raw, "length")
                station.element(item_for(raw), station.journal.distance(length, "length") if length else None)
                self._elements[key] = raw
        for raw in found("netRelations/netRelation"):
            keys = [*each(raw, "elementA"), *each(raw, "elementB")]
            if not keys or not self._coarser.issuperset(keys):
                with reading(station, raw):
                    self._relation(raw)

    def _relation(self, raw: Raw) -> None:
        ends = []
        for side in "AB":
            element = self._track.known(
                given(next(iter(each(raw, f"element{side}")), None), f"element{side}")
            )
            name = f"positionOn{side}"
            position = given(stated(raw, name), name)
            if position not in ("0", "1"):
                raise NotPlacedError(f"its {name} is '{position[:40]}', and not one of 0, 1")
            ends.append(ElementEnd(element, position == "0"))
        navigability = given(stated(raw, "navigability"), "navigability")
        if navigability == "None":
            self.touching[ends[0]].add(ends[1])
            self.touching[ends[1]].add(ends[0])
            return
        if navigability not in ("Both", "AB", "BA"):
            raise NotPlacedError(f"its navigability is '{navigability}', and not one of Both, AB, BA, None")
        self._station.relation(item_for(raw).key, raw.line, *ends)
        if navigability != "Both":
            with reading(self._station, raw, f"The navigability {navigability}"):
                raise NotPlacedError("a relation in CCS/TMS can be passed in both directions")

    def places(self, raw: Raw) -> list[tuple[Location, str | None]]:
        """The places of an object on the Micro level, each with its direction."""
        return [
            (
                self._spot(location, "", parts(location, "linearCoordinate")),
                meaning(stated(location, "applicationDirection"), "applicationDirection", _DIRECTIONS),
            )
            for location in parts(raw, "spotLocation")
            if stated(location, "netElementRef") not in self._coarser
        ]

    def place(self, raw: Raw) -> tuple[Location, str | None]:
        """The place of an object that has just one in CCS/TMS."""
        if not (places := self.places(raw)):
            raise NotPlacedError("it has no spotLocation on the Micro level")
        first = places[0][0]
        with reading(self._station, raw, "The second place"):
            if not all(
                spot._replace(line=first.line) == first or self._track.meet(first, spot) for spot, _ in places
            ):
                raise NotPlacedError("CCS/TMS has room for one place only")
        return places[0]

    def spans(self, raw: Raw) -> list[Extent]:
        """The track that an object covers. A part that gives no limits covers its whole element."""
        found = []
        for kind in ("linearLocation", "areaLocation"):
            for part in parts(raw, f"{kind}/associatedNetElement"):
                if stated(part, "netElementRef") not in self._coarser:
                    found.append((self._limit(part, "Begin"), self._limit(part, "End")))
        return found

    def _limit(self, raw: Raw, side: str) -> Location:
        mileages = parts(raw, f"linearCoordinate{side}")
        if mileages or stated(raw, f"pos{side}") or stated(raw, f"intrinsicCoord{side}"):
            return self._spot(raw, side, mileages)
        is_origin = (side == "Begin") == (stated(raw, "keepsOrientation") not in ("false", "0"))
        return self._track.spot_at(ElementEnd(self._element_of(raw), is_origin), raw.line)

    def _element_of(self, raw: Raw) -> str:
        return self._track.known(given(stated(raw, "netElementRef"), "netElementRef"))

    def _spot(self, raw: Raw, side: str, mileages: list[Raw]) -> Location:
        """Reads a place from its pos, or else from its share of the element, or else from its mileage."""
        element, journal = self._element_of(raw), self._station.journal
        pos, intrinsic, length = (
            stated(raw, f"pos{side}"),
            stated(raw, f"intrinsicCoord{side}"),
            self._track.lengths[element],
        )
        share = number(intrinsic, "intrinsicCoord") if intrinsic else None
        if share is not None and not 0 <= share <= 1:
            raise NotPlacedError(f"its intrinsicCoord is {intrinsic}, and not from 0 to 1")
        if pos:
            offset = journal.distance(pos, "pos")
            if (
                share is not None
                and length
                and abs(share * length - offset) > max(Decimal(NEAR), _COARSE * length)
            ):
                message = f"The pos {pos} and the intrinsicCoord {intrinsic} on {element} disagree; the pos is taken."
                journal.assume(message, raw.line, element, pos, intrinsic)
            return Location(element, offset, raw.line, share)
        share = self._share_at(element, mileages) if share is None else share
        is_known = length is not None or share == 0
        return Location(
            element, journal.millimetres(share * (length or 0) / 1000) if is_known else None, raw.line, share
        )

    def _share_at(self, element: str, mileages: list[Raw]) -> Decimal:
        """Finds a mileage between two places of the element whose mileages are given."""
        for mileage in mileages:
            system, measure = (
                stated(mileage, "positioningSystemRef"),
                number(stated(mileage, "measure"), "measure"),
            )
            known = sorted(
                (
                    number(stated(place, "intrinsicCoord"), "intrinsicCoord"),
                    number(stated(c, "measure"), "measure"),
                )
                for place in parts(self._elements[element], "associatedPositioningSystem/intrinsicCoordinate")
                for c in parts(place, "linearCoordinate")
                if stated(c, "positioningSystemRef") == system
            )
            shares = {
                low + (high - low) * (measure - first) / (last - first)
                for (low, first), (high, last) in pairwise(known)
                if low != high and first != last and min(first, last) <= measure <= max(first, last)
            }
            if len(shares) == 1:
                return shares.pop()
        raise NotPlacedError(
            f"it has no pos, no intrinsicCoord, and no mileage that fits one place on {element}"
        )
