"""railML 2's tracks as linear elements. A track runs through its switches there, so it is cut at each of them."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from tccs_rdf.data.other_formats.journal import NotPlacedError, given, meaning, number
from tccs_rdf.data.other_formats.railml_file import (
    SIDES,
    each,
    flag,
    item_for,
    label_of,
    parts,
    reading,
    stated,
)
from tccs_rdf.data.other_formats.station import Identity, Station
from tccs_rdf.data.other_formats.track import ElementEnd, Extent, Location
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.units import plain

# Each with the number of its curved tracks.
_CROSSINGS = {"simpleCrossing": 0, "simpleSwitchCrossing": 1, "doubleSwitchCrossing": 2}


@dataclass(frozen=True)
class CutTrack:
    raw: Raw
    # The pos of its begin, in metres.
    begin: Decimal
    # Where each piece starts and the last one ends, in millimetres from the begin.
    cuts: list[int]
    pieces: list[str]
    # Its switches and crossings, by their distance from the begin.
    junctions: dict[int, Raw]

    def spot(self, at: int, line: int) -> Location:
        """The place at a distance from the begin. One that is exactly at a switch is put on the toe."""
        junction = self.junctions.get(at)
        is_below = junction is not None and "outgoing" in each(junction, "connection", "orientation")
        index = min(
            max((bisect_left if is_below else bisect_right)(self.cuts, at) - 1, 0), len(self.pieces) - 1
        )
        return Location(self.pieces[index], at - self.cuts[index], line)

    def spans(self, start: int, end: int, line: int) -> list[Extent]:
        """The track between two distances. What lies beyond the track's end stays there, for the rules to report."""
        limits = pairwise([*self.cuts[:-1], max(self.cuts[-1], end)])
        found = [
            (Location(piece, max(start, low) - low, line), Location(piece, min(end, high) - low, line))
            for piece, (low, high) in zip(self.pieces, limits, strict=True)
            if start < high and end > low
        ]
        return found or [(self.spot(start, line),) * 2]


def distance_on(station: Station, begin: Decimal, raw: Raw) -> int:
    """How many millimetres an element lies from the begin of its track."""
    pos = number(stated(raw, "pos"), "pos")
    if pos < begin:
        raise NotPlacedError(f"its pos {pos} lies before the begin of its track, at {begin}")
    return station.journal.millimetres(pos - begin)


class TrackCutter:
    def __init__(self, station: Station, course: str | None) -> None:
        self.tracks: list[CutTrack] = []
        self._station, self._course = station, course
        # The connections at the ends of tracks and at junctions, by their id.
        self._connections: dict[str, tuple[Raw, ElementEnd | None]] = {}
        self._has_incoming = False

    def read(self, tracks: list[Raw]) -> None:
        for raw in tracks:
            with reading(self._station, raw):
                self.tracks.append(self._cut(raw))
        for connection, end in self._connections.values():
            if end:
                with reading(self._station, connection):
                    self._join(connection, end)
        # The switches at the ends of tracks need those joints.
        for track in self.tracks:
            for at, junction in track.junctions.items():
                with reading(self._station, junction):
                    (self._switch if junction.name == "switch" else self._crossing)(junction, track, at)

    def _cut(self, raw: Raw) -> CutTrack:
        station = self._station
        item = Identity(given(stated(raw, "id") or stated(raw, "name"), "id"), label_of(raw), raw.line)
        ends = [end for name in ("trackBegin", "trackEnd") for end in parts(raw, f"trackTopology/{name}")]
        if [end.name for end in ends] != ["trackBegin", "trackEnd"]:
            raise NotPlacedError("it does not have one trackBegin and one trackEnd")
        begin = number(stated(ends[0], "pos"), "pos of trackBegin")
        length = distance_on(station, begin, ends[1])
        junctions = self._junctions(raw, begin, length)
        inner = sorted(at for at in junctions if 0 < at < length)
        keys = [item.key, *(item.part(item_for(junctions[at]).key).key for at in inner)]
        track = CutTrack(raw, begin, [0, *inner, length], keys, junctions)
        for key, (low, high) in zip(keys, pairwise(track.cuts), strict=True):
            # A finding gives its metres from the start of the piece, so the piece must not pass for the whole track.
            start = f" from {plain(begin + Decimal(low) / 1000)} m" if inner else ""
            station.element(Identity(key, item.name and item.name + start, item.line), high - low)
        for at, (below, above) in zip(inner, pairwise(keys), strict=True):
            through = item_for(junctions[at]).part("through")
            station.relation(through.key, through.line, ElementEnd(below, False), ElementEnd(above, True))
        station.journal.mark(*ends)
        self._register(ends[0], ElementEnd(keys[0], True))
        self._register(ends[1], ElementEnd(keys[-1], False))
        return track

    def _junctions(self, track: Raw, begin: Decimal, length: int) -> dict[int, Raw]:
        found: dict[int, Raw] = {}
        for kind in ("switch", "crossing"):
            for raw in parts(track, f"trackTopology/connections/{kind}"):
                self._register(raw, None)
                with reading(self._station, raw):
                    given(stated(raw, "id"), "id")
                    at = distance_on(self._station, begin, raw)
                    if at > length:
                        raise NotPlacedError("its pos lies beyond the end of its track")
                    if found.setdefault(at, raw) is not raw:
                        raise NotPlacedError(f"it is at the same pos as {stated(found[at], 'id')}")
        return found

    def _register(self, owner: Raw, end: ElementEnd | None) -> None:
        for connection in parts(owner, "connection"):
            with reading(self._station, connection):
                key = item_for(connection).key
                if key in self._connections:
                    raise NotPlacedError("an earlier connection has the same id")
                self._connections[key] = connection, end

    def _join(self, connection: Raw, end: ElementEnd) -> None:
        """Adds the relation between the ends of two tracks, unless it was added from the other side."""
        other = self._partner(connection)
        if other and other not in self._station.track.joined[end]:
            key = min(item_for(connection).key, stated(connection, "ref") or "")
            self._station.relation(key, connection.line, *sorted((end, other)))

    def _partner(self, connection: Raw) -> ElementEnd | None:
        """The end of a track that a connection leads to, or None if it leads to a switch or crossing."""
        key = given(stated(connection, "ref"), "ref")
        if key not in self._connections:
            raise NotPlacedError(f"it leads to {key}, which is no connection of a track that was read")
        other, end = self._connections[key]
        if stated(other, "ref") != stated(connection, "id"):
            raise NotPlacedError(f"it leads to the connection {key}, which does not lead back")
        return end

    def _branch(self, connection: Raw) -> ElementEnd:
        if not (end := self._partner(connection)):
            raise NotPlacedError(
                "it leads straight into another switch or crossing, with no track between them"
            )
        return end

    def _sides(self, track: CutTrack, at: int) -> tuple[ElementEnd, ElementEnd]:
        """The ends below and above a junction. At an end of its track, one of them is that of the next track."""
        index = bisect_left(track.cuts, at)
        if 0 < index < len(track.pieces):
            return ElementEnd(track.pieces[index - 1], False), ElementEnd(track.pieces[index], True)
        own = ElementEnd(track.pieces[-1], False) if index else ElementEnd(track.pieces[0], True)
        beyond = parts(track.raw, f"trackTopology/{'trackEnd' if index else 'trackBegin'}/connection")
        if len(beyond) != 1:
            raise NotPlacedError("it lies at an end of its track, where no other track goes on")
        return (own, self._branch(beyond[0])) if index else (self._branch(beyond[0]), own)

    def _switch(self, raw: Raw, track: CutTrack, at: int) -> None:
        connections = parts(raw, "connection")
        if len(connections) != 1:
            raise NotPlacedError(
                f"it has {len(connections)} connections, and a switch in CCS/TMS has one branch"
            )
        connection, (below, above) = connections[0], self._sides(track, at)
        orientation = given(stated(connection, "orientation"), "orientation")
        is_incoming = meaning(orientation, "orientation", {"incoming": True, "outgoing": False})
        if is_incoming is None:
            raise NotPlacedError(f"its orientation is '{orientation}', so its toe is not known")
        toe, onward = (above, below) if is_incoming else (below, above)
        to_right = self._is_right(raw, connection)
        branch = self._station.relation(
            item_for(connection).key, connection.line, toe, self._branch(connection)
        )
        through = self._station.track.joined[toe][onward]
        if to_right is None:
            self._station.switch(item_for(raw), None, None)
            return
        if is_incoming:
            self._warn_of_course(raw)
            to_right ^= self._course == "track"
        self._station.switch(item_for(raw), *((through, branch) if to_right else (branch, through)))

    def _is_right(self, raw: Raw, connection: Raw) -> bool | None:
        """Whether the branch is the right leg. For a straight branch, the course of the track itself tells."""
        sides = {**SIDES, "straight": None}
        branch = meaning(stated(connection, "course"), "course", sides)
        onward = meaning(stated(raw, "trackContinueCourse"), "trackContinueCourse", sides)
        if branch is not None and branch == onward:
            raise NotPlacedError("its course and its trackContinueCourse name the same side")
        return branch if onward is None else not onward

    def _warn_of_course(self, raw: Raw) -> None:
        if not (self._course or self._has_incoming):
            self._station.journal.assume(
                "The course of each incoming switch is read as seen from its toe. Some tools write it as seen along "
                f"the track, which swaps left and right. Check switch {stated(raw, 'id')}, and pass --course toe or "
                "--course track.",
                raw.line,
                "course",
            )
        self._has_incoming = True

    def _crossing(self, raw: Raw, track: CutTrack, at: int) -> None:
        """Adds a crossing or slip. The other track arrives by one connection, and leaves by another."""
        station, item, (below, above) = self._station, item_for(raw), self._sides(track, at)
        connections = {
            stated(connection, "orientation"): connection for connection in parts(raw, "connection")
        }
        if len(parts(raw, "connection")) != 2 or connections.keys() != {"incoming", "outgoing"}:
            raise NotPlacedError("it does not have one incoming and one outgoing connection")
        incoming, outgoing = connections["incoming"], connections["outgoing"]
        arriving, leaving = self._branch(incoming), self._branch(outgoing)
        curves = [(incoming, arriving, above), (outgoing, leaving, below)]
        count = meaning(stated(raw, "type"), "type", _CROSSINGS)
        turns = (
            curves if count == 2 else [curve for curve in curves if count != 0 and flag(curve[0], "passable")]
        )
        if count not in (None, len(turns)):
            raise NotPlacedError(
                "it is a single slip, but does not say which one of its connections is passable"
            )
        to_right = meaning(stated(outgoing, "course"), "course", {**SIDES, "straight": None})
        through = station.track.joined[below][above]
        across = station.relation(item.part("across").key, raw.line, arriving, leaving)
        spots = [station.track.spot_at(end, raw.line) for end in (below, arriving)]
        switches = []
        for connection, other, own in turns:
            curve = station.relation(item_for(connection).key, connection.line, own, other)
            # From each of the four ends, the way onto the other track lies on the same side.
            for name, onto_own, onto_other in (("a", through, curve), ("b", curve, across)):
                branches = (onto_own, onto_other) if to_right else (onto_other, onto_own)
                switch = item.part(f"{stated(connection, 'orientation')}.{name}")
                station.switch(switch, *((None, None) if to_right is None else branches))
                switches.append(switch.key)
        if switches:
            station.slip(item, switches, spots)
        else:
            station.crossing(item, spots, None)
