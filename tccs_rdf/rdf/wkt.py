"""Well-known text, in which GeoSPARQL writes a geometry."""

import re
from decimal import Decimal

from tccs_rdf.rdf.namespaces import GEO
from tccs_rdf.rdf.terms import Term, literal
from tccs_rdf.rdf.xsd.numbers import number_text

_PART = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?)|([A-Za-z]+)|(<[^>]*>|\S)")


def wkt_literal(text: str) -> Term:
    """The literal for a geometry, in one spelling: `LINESTRING (9 50.5, 9.1 50.5)`.

    The space before the bracket matters: without it, Virtuoso keeps a short POINT in single precision.
    """
    parts = (
        number_text(Decimal(number)) if number else word.upper() or other
        for number, word, other in _PART.findall(text)
    )
    return literal(re.sub(r"(?<=\() | (?=[),])", "", " ".join(parts)), GEO.wktLiteral)
