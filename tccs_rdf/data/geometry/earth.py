"""A map's coordinates as longitude and latitude, by pyproj, which is an optional extra."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import pyproj
from pyproj.exceptions import ProjError

from tccs_rdf.data.geometry.drawn import Map, MapVertex
from tccs_rdf.errors import TccsError, log

LonLat = tuple[float, float]

# Of a degree: about a millimetre.
_DECIMALS = 8
_KM_PER_DEGREE = 111.2
# Countries stretch a zone: Norway uses UTM 33 up to 490 km beyond its edge, and Germany UTM 32 up to 215 km.
_NEAR_KM, _FAR_KM = 20, 500


class _Area(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    def km_to(self, point: LonLat) -> float:
        longitude, latitude = point
        if not (abs(longitude) <= 180 and abs(latitude) <= 90):
            return math.inf
        # An area may reach across the date line.
        width, along = (self.east - self.west) % 360 or 360, (longitude - self.west) % 360
        sideways = max(min(along - width, 360 - along), 0) * math.cos(math.radians(latitude))
        return _KM_PER_DEGREE * math.hypot(sideways, max(self.south - latitude, latitude - self.north, 0))


_WORLD, _EUROPE = _Area(-180, -90, 180, 90), _Area(-25, 34, 45, 72)


def on_earth(drawn: Map, easting: str | None) -> dict[MapVertex, LonLat]:
    """Transforms each vertex to CRS84. Refuses coordinates far outside the area for which their system is made."""
    vertices = [vertex for drawing in drawn.drawings for vertex in drawing.vertices]
    xs, ys = [vertex.x for vertex in vertices], [vertex.y for vertex in vertices]
    with _offline():
        system, transformer = _transformer(drawn)
        plain, swapped = (
            list(zip(*transformer.transform(*order), strict=True)) for order in ((xs, ys), (ys, xs))
        )
    area = _Area(*system.area_of_use.bounds) if system.area_of_use else _WORLD
    # Tools differ on which of x and y is the easting. Where both fit the system, as degrees do, Europe decides.
    # If that leaves it open, the order is the one that the EPSG code defines.
    fits = [(_typical(area, points), _typical(_EUROPE, points)) for points in (plain, swapped)]
    is_open = not easting and max(fits)[0] <= _NEAR_KM and not (min(fits)[1] == 0 < max(fits)[1])
    if is_open:
        is_swapped = system.axis_info[0].direction in ("north", "south")
    else:
        is_swapped = easting == "y" if easting else fits[1] < fits[0]
    points = swapped if is_swapped else plain
    km, vertex = max(zip(map(area.km_to, points), vertices, strict=True), key=lambda pair: pair[0])
    named = f"EPSG {drawn.epsg} ({system.name})"
    if km > _FAR_KM:
        is_stray = fits[is_swapped][0] <= _NEAR_KM
        how = f"with {easting} as the" if easting else "with either axis as the"
        wrong = "that point" if is_stray else "the code, or --easting" if easting else "the code"
        raise TccsError(
            f"no geometry can be made for map {drawn.name}: x={vertex.x:.12g}, y={vertex.y:.12g} lies "
            f"{'far' if math.isinf(km) else f'{km:,.0f} km'} outside the area of {named}, {how} "
            f"easting; correct {wrong}",
            *(vertex.position if is_stray else drawn.position),
        )
    if km > _NEAR_KM:
        log.warning(
            "map %s reaches %.0f km beyond the area of %s; check that the code is right",
            drawn.name,
            km,
            named,
        )
    order = "y is taken as the easting, and x as the northing" if is_swapped else "x is taken as the easting"
    if is_open:
        log.warning(
            "map %s fits %s with its axes in either order; %s, as that code defines. --easting states the order",
            drawn.name,
            named,
            order,
        )
    elif is_swapped and not easting:
        log.info("map %s: %s", drawn.name, order)
    return {v: (round(x, _DECIMALS), round(y, _DECIMALS)) for v, (x, y) in zip(vertices, points, strict=True)}


def _typical(area: _Area, points: Sequence[LonLat]) -> float:
    """The median distance, so that one stray point does not decide."""
    return sorted(map(area.km_to, points))[(len(points) - 1) // 2]


def _transformer(drawn: Map) -> tuple[pyproj.CRS, pyproj.Transformer]:
    try:
        system = pyproj.CRS.from_epsg(drawn.epsg)
        if system.is_projected or system.is_geographic:
            # A ballpark transformation ignores the datum, which shifts a point by up to hundreds of metres.
            return system, pyproj.Transformer.from_crs(
                system.to_2d(), "OGC:CRS84", always_xy=True, allow_ballpark=False
            )
        cause = f"({system.name}) has no eastings and northings"
    except ProjError:
        cause = "is unknown, or has no known way to WGS 84"
    raise TccsError(
        f"no geometry can be made for map {drawn.name}: EPSG {drawn.epsg} {cause}", *drawn.position
    )


@contextmanager
def _offline() -> Iterator[None]:
    """Keeps PROJ off the network during the block, since with PROJ_NETWORK set it would fetch grids."""
    network: Any = pyproj.network
    was_enabled = network.is_network_enabled()
    network.set_network_enabled(False)
    try:
        yield
    finally:
        network.set_network_enabled(was_enabled)
