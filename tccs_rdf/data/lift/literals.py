"""A value as an RDF term, in the ontology's datatype and unit."""

from decimal import Decimal

from tccs_rdf.data.objects import Value
from tccs_rdf.model.units import scaled
from tccs_rdf.model.values import double_text
from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term, literal


def value_term(vocabulary: Vocabulary, mapped: Property, value: Value) -> Term:
    """The term for a value. An invalid one becomes a plain string, which each engine reports and each store keeps."""
    attribute = mapped.attribute
    if not value.valid:
        return literal(value.text)
    if attribute.kind == "enumType":
        return vocabulary.concepts[attribute.type][value.text]
    if mapped.datatype != attribute.data_type.rdf or mapped.exp != attribute.exp:
        return literal(double_text(scaled(Decimal(value.text), attribute.exp - mapped.exp)), XSD.double)
    return literal(value.text, attribute.data_type.rdf)
