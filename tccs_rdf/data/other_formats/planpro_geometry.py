"""PlanPro's geometry as the alignment and the map."""

from collections import defaultdict

from tccs_rdf.data.other_formats.journal import NotPlacedError, whole
from tccs_rdf.data.other_formats.planpro_alignment import cants_by_edge, segments_of
from tccs_rdf.data.other_formats.planpro_file import PlanProFile, guid, guids
from tccs_rdf.data.other_formats.planpro_pieces import Piece, end_of, pieces_of, points_by_node
from tccs_rdf.data.other_formats.trees import made

# The first letter is the Gauss-Krüger zone, and the second is the datum: R for DB_REF, A for RD/83.
_EPSG = {
    "CR0": 5682,
    "DR0": 5683,
    "ER0": 5684,
    "FR0": 5685,
    "CA0": 5676,
    "DA0": 5677,
    "EA0": 5678,
    "FA0": 3399,
}
# The model says to write 0 for an accuracy that is not known.
_NO_ACCURACY = dict.fromkeys(("accPos", "accX", "accY", "accZ"), 0)


def read_geometry(file: PlanProFile) -> dict[str, list[Piece]]:
    """Adds the alignments and maps, and returns the pieces of each edge."""
    points, cants, by_edge, found = points_by_node(file), cants_by_edge(file), defaultdict(list), {}
    for raw in file.all("GEO_Kante"):
        owner = next(iter(guids(raw, "ID_GEO_Art")), "")
        if owner in file.station.track.lengths:
            by_edge[owner].append(raw)
        elif not (file.find(owner, "Strecke") or file.find(owner, "TOP_Kante")):
            with file.reading(raw):
                file.get(guid(raw, "ID_GEO_Art"), "TOP_Kante")
    for key in file.station.track.lengths:
        edge, segments = file.get(key, "TOP_Kante"), []
        file.station.journal.mark(*by_edge[key])
        with file.reading(edge, "The geometry"):
            if by_edge[key]:
                found[key] = list(pieces_of(file, edge, by_edge[key], points))
        if key in found:
            with file.reading(edge, "The map"):
                _project(file, key, found[key])
            with file.reading(edge, "The alignment"):
                segments = list(
                    segments_of([p for p in found[key] if p.length], file.station.track.lengths[key])
                )
        if segments or cants[key]:
            file.station.geometry(key, edge.line, segments, [cant for _, cant in sorted(cants[key].items())])
    return found


def _project(file: PlanProFile, key: str, pieces: list[Piece]) -> None:
    systems = set.intersection(*(piece.systems for piece in pieces))
    if not systems and any(piece.first or piece.last for piece in pieces):
        raise NotPlacedError("no coordinate system has a GEO_Punkt for each of its nodes")
    end = whole(end_of(pieces, file.station.track.lengths[key]) * 1000)
    for system in systems:
        places = [(whole(p.start * 1000), p.first[system]) for p in pieces if p.length]
        points = [
            made(point.line, pos=pos, x=point.east, y=point.north, z=point.height, **_NO_ACCURACY)
            for pos, point in (*places, (end, pieces[-1].last[system]))
        ]
        file.station.projection(system, _EPSG.get(system), key, points)
