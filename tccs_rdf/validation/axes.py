"""Which of a map's x and y is the easting: what the user tells the rules, and what the rules conclude."""

from collections.abc import Collection

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA, RDF, TCCS, TRACK, XSD
from tccs_rdf.rdf.terms import Term, literal


def with_easting(data: Index, easting: str | None) -> Index:
    """The data with the user's statement on each map, for shapes/rules/facts-systems.ttl."""
    if easting is None:
        return data
    stated = ((node, TCCS.easting, literal(easting)) for node in data.subjects(RDF.type, ERA.Map))
    return Index([*(triple for triple in data.triples if triple[1] != TCCS.easting), *stated])


def northing_first(facts: Index) -> Collection[Term]:
    """The maps whose x is the northing."""
    return facts.subjects(TRACK.xIsEast, literal("false", XSD.boolean))
