"""A railML 2 file as a station."""

from collections import defaultdict

from tccs_rdf.data.other_formats.journal import NotPlacedError, given, meaning, number
from tccs_rdf.data.other_formats.railml2_track import CutTrack, TrackCutter, distance_on
from tccs_rdf.data.other_formats.railml_file import (
    SIDES,
    finish,
    flag,
    is_set,
    item_for,
    parts,
    platform_height,
    reading,
    stated,
)
from tccs_rdf.data.other_formats.station import Identity, Station
from tccs_rdf.data.other_formats.track import ElementEnd, Extent, Location
from tccs_rdf.files.raw import Raw

_DIRECTIONS = {"up": "same", "down": "opposite", "both": "both", "unknown": None, "none": None}


def read(root: Raw, title: str, course: str | None) -> Station:
    station = Station(title)
    infrastructures = [root] if root.name == "infrastructure" else parts(root, "infrastructure")
    cutter = TrackCutter(station, course)
    cutter.read([track for raw in infrastructures for track in parts(raw, "tracks/track")])
    places = [ocp for raw in infrastructures for ocp in parts(raw, "operationControlPoints/ocp")]
    equipment = _Equipment(station, {stated(ocp, "id"): ocp for ocp in places})
    for track in cutter.tracks:
        equipment.read(track)
    equipment.group_balises(cutter.tracks)
    return finish(station, root, infrastructures)


def _direction(raw: Raw) -> str | None:
    return meaning(stated(raw, "dir"), "dir", _DIRECTIONS)


class _Equipment:
    def __init__(self, station: Station, places: dict[str | None, Raw]) -> None:
        self._station, self._places = station, places
        self._balises: dict[str, tuple[Raw, Location]] = {}

    def read(self, track: CutTrack) -> None:
        station = self._station
        for name, end in {
            "trackBegin": ElementEnd(track.pieces[0], True),
            "trackEnd": ElementEnd(track.pieces[-1], False),
        }.items():
            for raw in parts(track.raw, f"trackTopology/{name}/bufferStop"):
                with reading(station, raw):
                    item = (
                        item_for(raw)
                        if stated(raw, "id")
                        else Identity(f"{track.pieces[0]}.{name}", None, raw.line)
                    )
                    spot = station.track.spot_at(end, raw.line)
                    station.buffer_stop(item, spot, "opposite" if end.is_origin else "same")
        for path, read in {
            "ocsElements/trainDetectionElements/trainDetector": self._detector,
            "ocsElements/trainDetectionElements/trackCircuitBorder": self._detector,
            "ocsElements/derailers/derailer": self._derailer,
            "ocsElements/balises/balise": self._balise,
            "trackElements/levelCrossings/levelCrossing": self._level_crossing,
            "trackElements/platformEdges/platformEdge": self._platform_edge,
        }.items():
            for raw in parts(track.raw, path):
                with reading(station, raw):
                    read(raw, track)
        for raw in parts(track.raw, "ocsElements/signals/signal"):
            if any(not is_set(etcs, "switchable") for etcs in parts(raw, "etcs")):
                with reading(station, raw):
                    is_stop = stated(raw, "type") in ("main", "combined") or None
                    station.marker(item_for(raw), self._spot(raw, track), _direction(raw), is_stop)

    def _spot(self, raw: Raw, track: CutTrack) -> Location:
        return track.spot(distance_on(self._station, track.begin, raw), raw.line)

    def _detector(self, raw: Raw, track: CutTrack) -> None:
        counts_axles = flag(raw, "axleCounting") or None if raw.name == "trainDetector" else False
        self._station.detector(item_for(raw), self._spot(raw, track), _direction(raw), counts_axles)

    def _derailer(self, raw: Raw, track: CutTrack) -> None:
        to_right = meaning(stated(raw, "derailSide"), "derailSide", SIDES)
        self._station.derailer(item_for(raw), self._spot(raw, track), _direction(raw), to_right)

    def _level_crossing(self, raw: Raw, track: CutTrack) -> None:
        spot = self._spot(raw, track)
        self._station.level_crossing(item_for(raw), [(spot, spot)])

    def _platform_edge(self, raw: Raw, track: CutTrack) -> None:
        start, length = distance_on(self._station, track.begin, raw), stated(raw, "length")
        spans: list[Extent] = [(spot := track.spot(start, raw.line), spot._replace(offset=None))]
        if length:
            spans = track.spans(start, start + self._station.journal.distance(length, "length"), raw.line)
        place = self._places.get(key) if (key := stated(raw, "ocpRef")) else None
        self._station.journal.mark(*filter(None, [place]))
        self._station.platform_edge(
            item_for(raw), spans, platform_height(raw), None, item_for(place) if place else None
        )

    def _balise(self, raw: Raw, track: CutTrack) -> None:
        if self._balises.setdefault(item_for(raw).key, (raw, self._spot(raw, track)))[0] is not raw:
            raise NotPlacedError("an earlier balise has the same id")

    def group_balises(self, tracks: list[CutTrack]) -> None:
        """Adds the groups. Balises that no group lists form one if they have the same numbers."""
        listed, loose = set[str](), defaultdict(list)
        for raw in (
            group for track in tracks for group in parts(track.raw, "ocsElements/balises/baliseGroup")
        ):
            with reading(self._station, raw):
                references = parts(raw, "baliseRef")
                listed.update(stated(reference, "ref") or "" for reference in references)
                references.sort(
                    key=lambda reference: number(stated(reference, "sequence") or "0", "sequence")
                )
                item = item_for(raw)
                sequences = {stated(reference, "sequence") for reference in references} - {None}
                if len(references) > 1 and len(sequences) < len(references):
                    self._station.assume_order(item)
                self._group(item, [given(stated(reference, "ref"), "ref") for reference in references])
        for key, (raw, _) in self._balises.items():
            if key not in listed:
                loose[
                    (stated(raw, "countryID"), stated(raw, "groupID")) if stated(raw, "groupID") else key
                ].append(key)
        for keys in loose.values():
            first = self._balises[keys[0]][0]
            if len(keys) > 1:
                message = (
                    f"No baliseGroup gives the order of {', '.join(keys)}, so that of the file is taken."
                )
                self._station.journal.assume(message, first.line, keys)
            with reading(self._station, first):
                self._group(item_for(first).part("group"), keys)

    def _group(self, item: Identity, keys: list[str]) -> None:
        if unknown := [key for key in keys if key not in self._balises]:
            raise NotPlacedError(f"it lists {unknown[0]}, which is not among the balises that were read")
        raws = [self._balises[key][0] for key in keys]
        numbers = [{stated(raw, name) for raw in raws} - {None} for name in ("countryID", "groupID")]
        if not keys or any(len(some) > 1 for some in numbers):
            raise NotPlacedError(
                "its balises differ in countryID or groupID" if keys else "it lists no balise"
            )
        country, group = (next(iter(some), None) for some in numbers)
        balises = [(key, self._balises[key][1]) for key in keys]
        self._station.balise_group(item, balises, _direction(raws[0]), country, group)
