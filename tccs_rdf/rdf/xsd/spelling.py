"""One spelling for each value, so that literals which mean the same are the same string."""

from functools import lru_cache

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term, datatype_of, literal, text_of
from tccs_rdf.rdf.xsd.times import Moment
from tccs_rdf.rdf.xsd.values import Text, to_term, value_of


@lru_cache(maxsize=2**16)
def one_spelling(term: Term) -> Term:
    """Respells a literal, and keeps its datatype. A text, or a value that is ill-formed or unknown, stays."""
    value, datatype = value_of(term), datatype_of(term)
    if value is None or datatype in (None, XSD.anyURI) or isinstance(value, Text):
        return term
    if isinstance(value, Moment) and value.has("hour") and value.zone:
        value = value._replace(zone=0)
    if isinstance(value, tuple):
        return literal(value.text, datatype)
    # Zero has a sign in some types, and is the same number with either.
    return literal(text_of(to_term(value if value or isinstance(value, bool) else 0)), datatype)
