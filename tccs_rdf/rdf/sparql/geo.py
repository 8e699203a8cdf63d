"""GeoSPARQL's distance, along a great circle. Oxigraph computes it, so that a shape and the command `query` agree."""

import math
from functools import lru_cache

import pyoxigraph

from tccs_rdf.rdf.namespaces import Namespace
from tccs_rdf.rdf.sparql.algebra import UnsupportedError
from tccs_rdf.rdf.sparql.answer import answer_of
from tccs_rdf.rdf.terms import is_blank, text_of
from tccs_rdf.rdf.xsd.values import Operand, to_term

DISTANCE = "<http://www.opengis.net/def/function/geosparql/distance>"

_UOM = Namespace("http://www.opengis.net/def/uom/OGC/1.0/")
# The Earth's mean radius, which Oxigraph takes too. It has no angles, and ERA's RINF shapes ask for degrees.
_RADIUS = 6_371_008.8
_METRES = {
    **dict.fromkeys((_UOM.metre, _UOM.meter), 1),
    **dict.fromkeys((_UOM.kilometre, _UOM.kilometer), 1000),
    _UOM.radian: _RADIUS,
    _UOM.degree: _RADIUS * math.pi / 180,
}


@lru_cache(maxsize=4096)
def distance(start: Operand, end: Operand, unit: Operand) -> float:
    """The distance of two points. It raises for a line or another system, which must not read as 'near enough'."""
    a, b, name = map(to_term, (start, end, unit))
    if name not in _METRES:
        raise UnsupportedError(f"geof:distance in the unit {name}")
    query = f"SELECT ({DISTANCE}({a}, {b}, {_UOM.metre}) AS ?distance) {{}}"
    metres = None if is_blank(a) or is_blank(b) else answer_of(pyoxigraph.Store().query(query)).rows[0][0]
    if metres is None or not math.isfinite(float(text_of(metres))):
        raise UnsupportedError(
            f"geof:distance from '{text_of(a)[:100]}' to '{text_of(b)[:100]}', which are not two WKT points in CRS84"
        )
    return float(text_of(metres)) / _METRES[name]
