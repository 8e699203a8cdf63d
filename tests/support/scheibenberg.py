"""The published sample station as a `Station`, and repairs that let the rules see what its known faults hide."""

from decimal import Decimal

from tests.support.station import Station


def scheibenberg(reference, folder):
    station = Station(folder, reference / "scheibenberg" / "xml")
    station.trees = {name.split("_")[1].lower(): tree for name, tree in station.trees.items()}
    return station


def with_places_mended(station):
    """Gives the map its EPSG code, each DPS its whole element, and each fouling point a distance from its switch."""
    elements = station.trees["infra"].xpath("//*[@lengthOfNetLinearElement]")
    lengths = {element.get("id"): int(element.get("lengthOfNetLinearElement")) for element in elements}
    station.trees["map"].xpath("//*[@epsg]")[0].set("epsg", "31468")
    for section in station.trees["tp"].xpath("//*[@onElement]"):
        section.set("startOffsetFromOrigin", "0")
        section.set("endOffsetFromOrigin", str(lengths[section.get("onElement")]))
    for spot in station.trees["eng"].xpath("//*[local-name()='foulingPoint']/*[@offsetFromOrigin]"):
        at = int(spot.get("offsetFromOrigin"))
        spot.set("offsetFromOrigin", str(at - 40000 if at else 40000))
    return station


def with_units_mended(station):
    for file, name, exponent in (
        ("infra", "elementGeometryPos", -3),
        ("infra", "appliedCant", -3),
        ("map", "pos", 3),
    ):
        for element in station.trees[file].xpath(f"//*[@{name}]"):
            element.set(name, format(Decimal(element.get(name)).scaleb(exponent), "f"))
    return station
