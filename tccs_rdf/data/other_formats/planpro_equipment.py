"""PlanPro's train detection, buffer stops, level crossings, platform edges, balises and ETCS markers."""

from collections import defaultdict
from decimal import Decimal

from tccs_rdf.data.other_formats.journal import NotPlacedError, meaning, number
from tccs_rdf.data.other_formats.planpro_file import (
    DIRECTIONS,
    PlanProFile,
    guid,
    guids,
    item_of,
    text,
    values,
)
from tccs_rdf.data.other_formats.track import Location
from tccs_rdf.files.raw import Raw

# Kinds of Gleis_Abschluss that end the plan or the track, but stop no vehicle.
_NO_STOPS = {"fiktiv", "Infrastrukturgrenze", "Drehscheibe", "Faehranleger", "Schiebebuehne"}
_HEIGHTS = {f"{height}_cm": Decimal(10 * height) for height in (38, 55, 76, 96)}


def read_equipment(file: PlanProFile) -> None:
    station = file.station
    _read_detection(file)
    for raw in file.all("Gleis_Abschluss"):
        if _NO_STOPS.isdisjoint(values(raw, "Gleis_Abschluss_Art")):
            with file.reading(raw):
                station.buffer_stop(item_of(raw), *file.place(raw))
    for key in signals_showing(file, "Ne_14"):
        with file.reading(raw := file.get(key, "Signal")):
            station.marker(item_of(raw), *file.place(raw), True)
    dangers = file.members("BUE_Gleisbezogener_Gefahrraum", "ID_BUE_Anlage", "BUE_Anlage")
    for raw in file.all("BUE_Anlage"):
        with file.reading(raw):
            spans = [span for danger in dangers[guid(raw)] for span in file.spans(danger)]
            station.level_crossing(item_of(raw), spans or [(spot, spot) for spot, _ in file.places(raw)])
    for raw in file.all("Bahnsteig_Kante"):
        with file.reading(raw):
            owners = [file.get(key, "Bahnsteig_Anlage") for key in guids(raw, "ID_Bahnsteig_Anlage")]
            height = meaning(text(raw, "Bahnsteig_Kante_Allg/Systemhoehe"), "Systemhoehe", _HEIGHTS)
            station.platform_edge(
                item_of(raw), file.spans(raw), height, next(map(item_of, owners), None), None
            )
    balises = file.members("Balise", "ID_Datenpunkt", "Datenpunkt")
    for raw in file.all("Datenpunkt"):
        with file.reading(raw):
            _read_group(file, raw, balises[guid(raw)])


def signals_showing(file: PlanProFile, sign: str) -> list[str]:
    """The keys of the signals that carry a sign, such as Ra_12."""
    found = []
    for raw in file.all("Signal_Signalbegriff"):
        if any(child.name == "Signalbegriff_ID" and child.stated_type == sign for child in raw.children):
            with file.reading(raw):
                frame = file.get(guid(raw, "ID_Signal_Rahmen"), "Signal_Rahmen")
                found.append(guid(file.get(guid(frame, "ID_Signal"), "Signal")))
    return list(dict.fromkeys(found))


def _read_detection(file: PlanProFile) -> None:
    """Adds the detectors, and as TVP sections each Gleis_Abschnitt that an FMA_Anlage watches."""
    watched, detectors = (
        file.members("FMA_Anlage", "ID_Gleis_Abschnitt", "Gleis_Abschnitt"),
        defaultdict(list),
    )
    for raw in file.all("FMA_Komponente"):
        with file.reading(raw):
            kinds = {"FMA_Komponente_Achszaehlpunkt": True, "FMA_Komponente_Art": False}
            counts_axles = next((counts for name, counts in kinds.items() if raw.get(name)), None)
            file.station.detector(item_of(raw), *file.place(raw), counts_axles)
            with file.reading(raw, "A link to a section"):
                systems = [file.get(key, "FMA_Anlage") for key in dict.fromkeys(guids(raw, "ID_FMAgrenze"))]
                sections = [key for system in systems for key in guids(system, "ID_Gleis_Abschnitt")]
                # A joint between two track circuits of one section is no border of that section.
                for key in sections if len(set(sections)) > 1 or len(sections) == 1 else ():
                    detectors[key].append(guid(raw))
    for key in list(watched):
        with file.reading(raw := file.get(key, "Gleis_Abschnitt")):
            file.station.section(item_of(raw), file.spans(raw), sorted(set(detectors[key])))


def _read_group(file: PlanProFile, raw: Raw, members: list[Raw]) -> None:
    """Adds a Datenpunkt. It gives the places of its first and last balise, so those between them are gaps."""
    item, (spot, _) = item_of(raw), file.place(raw)
    facing = text(raw, "Datenpunkt_Allg/Ausrichtung")
    direction = meaning(facing, "Ausrichtung", {**DIRECTIONS, "keine": None})
    metres = text(raw, "Datenpunkt_Allg/Datenpunkt_Laenge")
    length = file.station.journal.distance(metres, "Datenpunkt_Laenge") if metres else None
    ranks = [number(text(balise, "Balise_Allg/Anordnung_Im_DP"), "Anordnung_Im_DP") for balise in members]
    if sorted(ranks) != list(range(1, len(ranks) + 1)):
        raise NotPlacedError("the Anordnung_Im_DP of its balises does not count up from 1")
    offsets = {1: spot.offset}
    if len(members) > 1 and length and spot.offset is not None and direction in ("same", "opposite"):
        last = spot.offset + (length if direction == "same" else -length)
        if not 0 <= last <= (file.station.track.lengths[spot.element] or last):
            raise NotPlacedError("its last balise lies beyond the end of its edge")
        offsets[len(members)] = last
    balises = [
        (guid(balise), Location(spot.element, offsets.get(int(rank)), balise.line))
        for rank, balise in sorted(zip(ranks, members, strict=True), key=lambda pair: pair[0])
    ]
    country, group = (text(raw, f"DP_ETCS_Adresse/{name}") for name in ("NID_C", "NID_BG"))
    balises = balises or file.station.group_without_balises(item, spot)
    file.station.balise_group(item, balises, direction, country, group)
