"""The objects in a PlanPro file, and the values and places that all kinds of them have."""

from collections import defaultdict
from contextlib import AbstractContextManager

from tccs_rdf.data.other_formats.journal import NotPlacedError, given, meaning
from tccs_rdf.data.other_formats.station import Identity, Station
from tccs_rdf.data.other_formats.track import Extent, Location
from tccs_rdf.files.raw import Raw

DIRECTIONS = {"in": "same", "gegen": "opposite", "beide": "both"}
_NO_OBJECT = "00000000-0000-0000-0000-000000000000"
_HISTORY = ("Identitaet", "Basis_Objekt_Allg", "Objektreferenzen")
_OUTPUTS = "LST_Planung/Fachdaten/Ausgabe_Fachdaten"


def below(raw: Raw, path: str) -> list[Raw]:
    """The elements at the end of a path of names."""
    found = [raw]
    for name in path.split("/"):
        found = [child for parent in found for child in parent.children if child.name == name]
    return found


def values(raw: Raw, path: str) -> list[str]:
    """The texts at a path. PlanPro puts each value into an element Wert."""
    return [wert.text for wert in below(raw, f"{path}/Wert") if wert.text]


def text(raw: Raw, path: str) -> str | None:
    first, *others = dict.fromkeys(values(raw, path)) or [None]
    if others:
        raise NotPlacedError(f"it has several values for {path.rpartition('/')[2]}")
    return first


def guids(raw: Raw, path: str) -> list[str]:
    return [found.upper() for found in values(raw, path) if found != _NO_OBJECT]


def guid(raw: Raw, path: str = "Identitaet") -> str:
    found = text(raw, path)
    return given(None if found == _NO_OBJECT else found, path.rpartition("/")[2]).upper()


def name_of(raw: Raw) -> str | None:
    names = ("Bezeichnung_Tabelle", "Bezeichnung_Aussenanlage", f"Bezeichnung_{raw.name}")
    return next((found for name in names for found in values(raw, f"Bezeichnung/{name}")), None)


def item_of(raw: Raw) -> Identity:
    return Identity(guid(raw), name_of(raw), raw.line)


def _substance(raw: Raw) -> list[object]:
    """The content of an object without its GUID and its editing history, for comparing two copies of it."""
    return [raw.name, *(c.content() for c in raw.children if c.name not in _HISTORY)]


class PlanProFile:
    """The target state of the plan, with the objects of all its containers."""

    def __init__(self, root: Raw, station: Station) -> None:
        self.station = station
        # The edges of length 0 that only change the coordinate system, and so are no track.
        self.jumps: set[str] = set()
        self._root = root
        self._by_kind: dict[str, list[Raw]] = defaultdict(list)
        self._by_guid: dict[str, Raw] = {}
        # Objects that have the GUID of an earlier one but other content, each after that earlier one.
        self._rivals: list[tuple[Raw, Raw]] = []
        for state in (f"{_OUTPUTS}/LST_Zustand_Ziel", "LST_Zustand"):
            for container in below(root, f"{state}/Container"):
                for raw in container.children:
                    self._take(raw)

    def _take(self, raw: Raw) -> None:
        """Keeps an object, unless an earlier container has it too."""
        key = next(iter(guids(raw, "Identitaet")), None)
        first = self._by_guid.setdefault(key, raw) if key else raw
        if first is raw:
            self._by_kind[raw.name].append(raw)
        elif _substance(first) != _substance(raw):
            self._rivals.append((first, raw))

    def all(self, kind: str) -> list[Raw]:
        return self._by_kind.get(kind, [])

    def reading(self, raw: Raw, what: str = "") -> AbstractContextManager[None]:
        label = name_of(raw) or next(iter(guids(raw, "Identitaet")), None)
        return self.station.journal.reading(raw, label, what)

    def find(self, key: str, kind: str) -> Raw | None:
        found = self._by_guid.get(key)
        return found if found and found.name == kind else None

    def get(self, key: str, kind: str) -> Raw:
        """The object that a reference leads to, which then counts as read."""
        if not (found := self.find(key, kind)):
            raise NotPlacedError(f"it refers to {key}, which is no {kind} in the file")
        self.station.journal.mark(found)
        return found

    def members(self, kind: str, path: str, owner_kind: str) -> dict[str, list[Raw]]:
        """The objects of a kind, by the key of the owner that they refer to."""
        found = defaultdict(list)
        for raw in self.all(kind):
            with self.reading(raw):
                found[guid(self.get(guid(raw, path), owner_kind))].append(raw)
        return found

    def places(self, raw: Raw) -> list[tuple[Location, str | None]]:
        """The places of a point object, each with its direction."""
        points = below(raw, "Punkt_Objekt_TOP_Kante")
        if not points:
            raise NotPlacedError("it has no Punkt_Objekt_TOP_Kante")
        return [
            (self._spot(p, "Abstand"), meaning(text(p, "Wirkrichtung"), "Wirkrichtung", DIRECTIONS))
            for p in points
        ]

    def place(self, raw: Raw) -> tuple[Location, str | None]:
        """The place of an object that has just one in CCS/TMS. On a joint, PlanPro may name it on each edge."""
        first, *others = self.places(raw)
        with self.reading(raw, "The second place"):
            if not all(self.station.track.meet(first[0], spot) for spot, _ in others):
                raise NotPlacedError("CCS/TMS has room for one place only")
        return first

    def spans(self, raw: Raw) -> list[Extent]:
        parts = [
            p for p in below(raw, "Bereich_Objekt_Teilbereich") if guid(p, "ID_TOP_Kante") not in self.jumps
        ]
        if not parts:
            raise NotPlacedError("it has no Bereich_Objekt_Teilbereich")
        return [(self._spot(part, "Begrenzung_A"), self._spot(part, "Begrenzung_B")) for part in parts]

    def _spot(self, raw: Raw, name: str) -> Location:
        edge = self.station.track.known(guid(raw, "ID_TOP_Kante"))
        return Location(edge, self.station.journal.distance(text(raw, name), name), raw.line)

    def close(self) -> None:
        """Reports the objects that contradict one which was read, and counts those that were not read."""
        journal = self.station.journal
        unread = [raw.name for some in self._by_kind.values() for raw in some if not journal.has_read(raw)]
        for first, raw in self._rivals:
            if journal.has_read(first) or first.name != raw.name:
                with self.reading(raw):
                    raise NotPlacedError(f"line {first.line} has the same Identitaet with other content")
            else:
                unread.append(raw.name)
        for container in below(self._root, f"{_OUTPUTS}/LST_Zustand_Start/Container"):
            unread += ["in LST_Zustand_Start"] * len(container.children)
        journal.close(unread, self._root.line)
