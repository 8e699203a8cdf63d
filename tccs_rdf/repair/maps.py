"""Repairs of what a map says about itself."""

from collections import defaultdict
from collections.abc import Collection

from tccs_rdf.data.objects import key_named_by
from tccs_rdf.errors import log
from tccs_rdf.repair.station import EditedStation


def name_areas(station: EditedStation) -> None:
    """Gives a map the key of the area that it draws, if all its elements are known and lie in that one area."""
    areas: dict[str | None, set[str | None]] = defaultdict(set)
    for element in station.of_struct("infra.LinearElement"):
        areas[element.key].add(owner.key if (owner := station.owners.get(element)) else None)
    for drawing in station.of_struct("map.Map"):
        projections = drawing.children.get("linearElementProjections", ())
        elements = (key_named_by(projection.text_of("linearElement") or "") for projection in projections)
        drawn = {area for element in elements for area in areas.get(element, {None})}
        area = drawn.pop() if len(drawn) == 1 else None
        if area and area != drawing.text_of("areaId") and station.can_edit(drawing, "areaId"):
            station.set(drawing, "areaId", area)
            station.made["Named the only area that a map can be for"] += 1


def set_code(station: EditedStation, code: str, misfits: Collection[str | None]) -> None:
    """Gives the EPSG code to the maps with the keys in `misfits`, whose coordinates do not fit their own code."""
    if not misfits:
        log.info("no EPSG code is changed, since no map has a finding of map-epsg")
    for drawing in station.of_struct("map.Map"):
        if drawing.key in misfits and drawing.text_of("epsg") != code and station.can_edit(drawing, "epsg"):
            station.set(drawing, "epsg", code)
            station.made[f"Set a map's EPSG code to {code}"] += 1
