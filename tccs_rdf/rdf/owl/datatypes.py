"""The value spaces of OWL 2 (structural specification, section 4). Where one is not known, nothing is ruled out."""

import operator
from contextlib import suppress
from decimal import Decimal

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWL, RDF, RDFS, XSD
from tccs_rdf.rdf.terms import LANG_STRING, Term, datatype_of, literal, text_of
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.numbers import INTEGERS
from tccs_rdf.rdf.xsd.spelling import one_spelling
from tccs_rdf.rdf.xsd.values import compare, is_well_formed, value_of

_STRINGS = ("string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")
_ALONE = (
    "double",
    "float",
    "boolean",
    "hexBinary",
    "base64Binary",
    "anyURI",
    "date",
    "time",
    "gYear",
    "gYearMonth",
)
# Each datatype, with the widest one that shares its values. No two of those share any.
_SPACES = {
    **dict.fromkeys((*INTEGERS, XSD.decimal, OWL.real), XSD.decimal),
    **dict.fromkeys((XSD[name] for name in _STRINGS), XSD.string),
    **dict.fromkeys((XSD.dateTime, XSD.dateTimeStamp), XSD.dateTime),
    **dict.fromkeys((XSD.duration, XSD.dayTimeDuration, XSD.yearMonthDuration), XSD.duration),
    **{term: term for term in (LANG_STRING, *(XSD[name] for name in _ALONE))},
}
_BOUNDS = {
    XSD.minInclusive: operator.ge,
    XSD.minExclusive: operator.gt,
    XSD.maxInclusive: operator.le,
    XSD.maxExclusive: operator.lt,
}


def denoted(value: Term) -> Term | None:
    """A term that two literals share exactly if they are one value, as 10 and 10.0 are. None if that is unknown."""
    space = _SPACES.get(datatype_of(value) or "")
    if space is None or not is_well_formed(value):
        return None
    return value if space == LANG_STRING else one_spelling(literal(text_of(value), space))


def is_outside(value: Term, data_range: Term, axioms: Index, depth: int = 0) -> bool:
    if data_range in _SPACES:
        return _is_outside_datatype(value, data_range)
    if data_range in (RDFS.Literal, RDF.PlainLiteral) or depth > 20:
        return False

    def within(predicate: Term) -> list[list[bool]]:
        lists = map(axioms.items, axioms.objects(data_range, predicate))
        return [[is_outside(value, member, axioms, depth + 1) for member in members] for members in lists]

    listed = [set(map(denoted, axioms.items(head))) for head in axioms.objects(data_range, OWL.oneOf)]
    # A datatype that has a name is defined as equivalent to a range that has none.
    bases = (*axioms.objects(data_range, OWL.onDatatype), *axioms.objects(data_range, OWL.equivalentClass))
    facets = (f for head in axioms.objects(data_range, OWL.withRestrictions) for f in axioms.items(head))
    return (
        any(map(all, within(OWL.unionOf)))
        or any(map(any, within(OWL.intersectionOf)))
        or any(None not in {*members, denoted(value)} and denoted(value) not in members for members in listed)
        or any(is_outside(value, base, axioms, depth + 1) for base in bases if base != data_range)
        or any(_breaks(value, name, bound) for facet in facets for _, name, bound in axioms.about(facet))
    )


def _is_outside_datatype(value: Term, datatype: Term) -> bool:
    space = _SPACES.get(datatype_of(value) or "")
    if space is None:
        return False
    if space != _SPACES[datatype] or not is_well_formed(value):
        return True
    number = value_of(value)
    if datatype in INTEGERS and isinstance(number, int | Decimal):
        low, high = INTEGERS[datatype]
        return number != int(number) or not low <= int(number) <= high
    return datatype == XSD.dateTimeStamp and not is_well_formed(literal(text_of(value), datatype))


def _breaks(value: Term, facet: Term, bound: Term) -> bool:
    with suppress(EvaluationError):
        return facet in _BOUNDS and not _BOUNDS[facet](compare(value, bound), 0)
    return False
