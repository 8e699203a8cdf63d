"""Writes shapes/rules/facts-regions.ttl from the EPSG database that comes with pyproj."""

import math
import textwrap
from collections import defaultdict
from itertools import product

import pyproj
from pyproj.database import query_crs_info
from pyproj.enums import PJType

from tests.support.paths import ROOT

FILE = ROOT / "shapes" / "rules" / "facts-regions.ttl"
# In metres: how far a region is widened, and the unit of the table.
_MARGIN, _UNIT = 20_000, 10_000
# The rule map-length allows 1%.
_MOST_SCALE = 1.009
_TEMPLATE = '''# The region of each projected coordinate system in metres. `make generated` writes this file. See facts-track.ttl.
#
# The figures are calculated from the EPSG Geodetic Parameter Dataset, version {version}, which is owned by the IOGP.
# A row has EPSG codes, and then their western, eastern, southern and northern limits in units of 10 km. It ends with
# the axis that the codes define as the easting. Systems that stretch a distance by over 0.9% are left out, and so are
# those whose axes do not point east and north. The table is one text, since triples would slow down every run.

@prefix era: <http://data.europa.eu/949/> .
@prefix facts: <https://w3id.org/tccs-rdf/shapes/facts/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix track: <https://w3id.org/tccs-rdf/track#> .

facts:regions a sh:NodeShape ;
    rdfs:comment """A map in a projected system in metres has the `track:region` for which its EPSG code is made. That
        lists the least and the greatest easting and northing, and whether the code defines x as the easting.""" ;
    sh:order 303 ;
    sh:targetClass era:Map ;
    sh:rule facts:regions-query .
facts:regions-query a sh:SPARQLRule ;
    sh:prefixes track:prefixes ;
    sh:construct """
        CONSTRUCT {{ $this track:region (?west ?east ?south ?north ?isEastFirst) }} WHERE {{
          $this era:epsg ?code .
          BIND (STRBEFORE(STRAFTER(STRAFTER({quotes}
{table}
          {quotes}, CONCAT(' ', STR(xsd:integer(?code)), ' ')), '='), ';') AS ?row)
          FILTER (?row != '')
          BIND (xsd:integer(STRBEFORE(STRAFTER(?row, 'w'), 'e')) * 10000 AS ?west)
          BIND (xsd:integer(STRBEFORE(STRAFTER(?row, 'e'), 's')) * 10000 AS ?east)
          BIND (xsd:integer(STRBEFORE(STRAFTER(?row, 's'), 'n')) * 10000 AS ?south)
          BIND (xsd:integer(STRBEFORE(STRAFTER(?row, 'n'), ',')) * 10000 AS ?north)
          BIND (STRENDS(?row, 'x') AS ?isEastFirst)
        }}""" .
'''


def row_of(code):
    """The limits and the easting of a system, as the table has them. None if the system is left out."""
    whole = pyproj.CRS.from_epsg(code)
    system, area = whole.to_2d(), whole.area_of_use
    directions = [axis.direction for axis in system.axis_info if axis.unit_name == "metre"]
    if not system.is_projected or sorted(directions) != ["east", "north"] or area is None:
        return None
    try:
        projection = pyproj.Proj(system)
    except pyproj.exceptions.ProjError:
        return None
    # The area's longitudes count from Greenwich, as those of the projection do.
    width, shares = (area.east - area.west) % 360 or 360, [n / 8 for n in range(9)]
    grid = [
        (area.west + width * a, area.south + (area.north - area.south) * b)
        for a, b in product(shares, shares)
    ]
    eastings, northings = projection(*zip(*grid, strict=True))
    scales = projection.get_factors(*zip(*grid, strict=True)).tissot_semimajor
    if not all(map(math.isfinite, [*eastings, *northings])) or not all(s <= _MOST_SCALE for s in scales):
        return None
    west, south = (math.floor((min(some) - _MARGIN) / _UNIT) for some in (eastings, northings))
    east, north = (math.ceil((max(some) + _MARGIN) / _UNIT) for some in (eastings, northings))
    return f"w{west}e{east}s{south}n{north},{'x' if directions[0] == 'east' else 'y'}"


def codes():
    kinds = [PJType.PROJECTED_CRS, PJType.COMPOUND_CRS]
    return sorted({int(info.code) for info in query_crs_info("EPSG", kinds)})


def text():
    rows = defaultdict(list)
    for code in codes():
        if row := row_of(code):
            rows[row].append(str(code))
    # Each code must have a blank on both sides, so a line begins and ends with a whole row.
    entries = ("~".join(["", *some, f"={row};"]) for row, some in rows.items())
    table = textwrap.fill(" ".join(entries), 120, break_long_words=False, break_on_hyphens=False)
    version = pyproj.database.get_database_metadata("EPSG.VERSION").lstrip("v")
    return _TEMPLATE.format(version=version, quotes="'" * 3, table=table.replace(" ", "").replace("~", " "))


if __name__ == "__main__":
    FILE.write_text(text(), encoding="utf-8", newline="\n")
