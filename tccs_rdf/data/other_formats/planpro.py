"""A PlanPro file as a station."""

from tccs_rdf.data.other_formats.planpro_equipment import read_equipment
from tccs_rdf.data.other_formats.planpro_file import PlanProFile, below, guids, values
from tccs_rdf.data.other_formats.planpro_geometry import read_geometry
from tccs_rdf.data.other_formats.planpro_switches import SwitchReader
from tccs_rdf.data.other_formats.planpro_track import read_track
from tccs_rdf.data.other_formats.station import Station
from tccs_rdf.files.raw import Raw


def read(root: Raw, title: str) -> Station:
    station = Station(title)
    file = PlanProFile(root, station)
    forks = read_track(file)
    SwitchReader(file, forks, read_geometry(file)).read()
    read_equipment(file)
    # The GUID of the root changes with each export, and that of the project does not.
    project = next(iter(below(root, "LST_Planung/Objektmanagement/LST_Planung_Projekt")), None)
    keys = guids(project, "Identitaet") if project else []
    names = values(project, "Planung_P_Allg/Bezeichnung_Planung_Projekt") if project else []
    stamps = values(root, "PlanPro_Schnittstelle_Allg/Erzeugung_Zeitstempel")
    key, name, stamp = (next(iter(some), None) for some in (keys, names, stamps))
    station.describe(key, name, root.line, stamp)
    file.close()
    return station
