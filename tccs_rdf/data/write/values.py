"""An RDF term as a value of the model, and what a value means."""

from tccs_rdf.data.lift.literals import value_term
from tccs_rdf.data.objects import Value
from tccs_rdf.model.datatypes import NUMBER_TYPES
from tccs_rdf.model.units import plain, scaled
from tccs_rdf.model.values import as_number, canonical
from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.terms import XSD_STRING, Term, datatype_of, is_blank, is_iri, local_name, text_of
from tccs_rdf.rdf.xsd.spelling import one_spelling

# Stands for any blank node, whose label means nothing.
BLANK = "[]"


class ValueReader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._literals = {
            name: {t: n for n, t in concepts.items()} for name, concepts in vocabulary.concepts.items()
        }

    def of(self, mapped: Property, term: Term) -> Value:
        """The nearest value. It keeps the term if lifting it would not give that back."""
        if is_blank(term):
            return Value(BLANK, valid=False, misfit=BLANK)
        meaning = one_spelling(term)
        # As written it keeps every digit, but 1.0246259999999999E3 m is whole millimetres only as 1024.626.
        for spelling in (term, meaning):
            value = self._nearest(mapped, spelling)
            if self.meaning(mapped, value) == meaning:
                return value
        return self._nearest(mapped, term)._replace(misfit=meaning)

    def meaning(self, mapped: Property, value: Value) -> str:
        """A text that is equal for two values exactly if they mean the same."""
        if value.misfit or mapped.attribute.kind == "reference":
            return value.misfit or f"to {value.text}"
        return one_spelling(value_term(self._vocabulary, mapped, value))

    def _nearest(self, mapped: Property, term: Term) -> Value:
        attribute, text = mapped.attribute, text_of(term)
        if attribute.kind == "enumType":
            name = self._literals[attribute.type].get(term)
            return Value(name or (local_name(term) if is_iri(term) else text), valid=name is not None)
        # Lift keeps an ill-typed value as text in the file's unit. Any other number is in the property's.
        is_as_in_file = datatype_of(term) == XSD_STRING and canonical(attribute.type, text) is None
        if attribute.type in NUMBER_TYPES and not is_as_in_file and (number := as_number(text)) is not None:
            text = plain(scaled(number, mapped.exp - attribute.exp))
        valid = canonical(attribute.type, text)
        return Value(text if valid is None else valid, valid=valid is not None)
