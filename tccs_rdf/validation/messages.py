"""The sentence for a result of a SHACL Core constraint, whose own message cannot name values."""

import re

from tccs_rdf.errors import suggest
from tccs_rdf.model.units import with_unit
from tccs_rdf.model.values import as_number, number_hint
from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, SH
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import (
    XSD_STRING,
    Term,
    datatype_of,
    is_iri,
    is_literal,
    language_of,
    local_name,
    text_of,
)
from tccs_rdf.validation.labels import Labels
from tccs_rdf.validation.memo import memoised
from tccs_rdf.validation.sentences import with_names

_COUNTS = (SH.MinCountConstraintComponent, SH.MaxCountConstraintComponent)


class Messages:
    def __init__(self, data: Index, shapes: Index, vocabulary: Vocabulary, labels: Labels) -> None:
        self._data = data
        self._shapes = shapes
        self._vocabulary = vocabulary
        self._labels = labels
        self._demand = memoised(self._find_demand)

    def of(self, result: Result, mapped: Property | None) -> str:
        """The sentence for a result. `mapped` is the attribute that a generated shape checks."""
        if result.constraint or result.component not in SH:
            stated = _english(result.messages)
            if stated:
                return with_names(stated, self._labels, result.focus)
        stated = self._demand(result.shape, result.path, result.constraint, result.component)
        found = self._found(result, mapped)
        subject = self._labels.subject(
            result.focus, mapped.attribute.owner.partition(".")[2] if mapped else None
        )
        return f"{subject}: {stated.rstrip('. ')}{'; ' if found else ''}{found}."

    def _find_demand(self, shape: Term, path: Term | None, constraint: Term | None, component: Term) -> str:
        if message := _english(tuple(self._shapes.objects(shape, SH.message))):
            return message
        subject = local_name(path) if path and is_iri(path) else "it"
        if component not in SH:
            return f"{subject} does not meet {local_name(component)}"
        name = local_name(component).removesuffix("ConstraintComponent")
        name = "sparql" if name == "SPARQL" else name[0].lower() + name[1:]
        stated = [constraint] if constraint else self._shapes.objects(shape, SH[name])
        values = [local_name(v) if is_iri(v) else text_of(v) for v in stated if v[0] != "_"]
        return f"{subject} does not meet sh:{name} {', '.join(values)}".rstrip()

    def _found(self, result: Result, mapped: Property | None) -> str:
        value = result.value
        if value is None or value == result.focus:
            if result.component not in _COUNTS or not (mapped or result.path):
                return ""
            values = self._data.objects(result.focus, mapped.exact if mapped else result.path or "")
            is_list = mapped is not None and mapped.is_list
            if is_list and len(values) > 1:
                return f"it has {len(values)} lists"
            count = len(self._data.items(values[0])) if values and is_list else len(values)
            return f"it has {count}" if count else ""
        if is_literal(value):
            return f"it is {self._literal(value, mapped, result.component)}"
        if result.component == SH.InConstraintComponent and (alike := self._namesake(result, value, mapped)):
            return f"it is {value}, which is not {alike}"
        label, kind = self._labels.label(value), self._labels.kind(value)
        if result.component != SH.ClassConstraintComponent:
            return f"it is {self._labels.described(value) if self._labels.is_opaque(value) else label}"
        if kind is None:
            return f"'{label}' is not in the data"
        lacks_part = mapped and self._is_other_part(value, mapped)
        return (
            f"{kind} {label} has no {mapped.attribute.type} part"
            if mapped and lacks_part
            else f"{label} is of class {kind}"
        )

    def _namesake(self, result: Result, value: Term, mapped: Property | None) -> Term | None:
        """An allowed IRI that a message would call by the same short name as `value`."""
        allowed = self._shapes.items(self._shapes.value(result.shape, SH["in"]) or RDF.nil)
        named = [(local_name(term), term) for term in allowed if is_iri(term)]
        named += self._vocabulary.concepts.get(mapped.attribute.type, {}).items() if mapped else ()
        shown = self._labels.label(value).lower()
        return next((term for name, term in named if name.lower() == shown), None)

    def _is_other_part(self, value: Term, mapped: Property) -> bool:
        from_family = self._vocabulary.model.families.get(mapped.attribute.type, ())
        types = self._data.objects(value, RDF.type)
        return any(self._vocabulary.classes[name].exact in types for name in from_family)

    def _literal(self, value: Term, mapped: Property | None, component: Term) -> str:
        text, datatype = text_of(value), datatype_of(value) or XSD_STRING
        number = as_number(text)
        if datatype == XSD_STRING:
            shown = "'" + re.sub(r"(?s)(.{80}).+", r"\1...", text) + "'"
            if mapped and mapped.attribute.kind == "enumType":
                return shown + suggest(text, self._vocabulary.concepts[mapped.attribute.type])
            return shown + (number_hint(text) if component == SH.DatatypeConstraintComponent else "")
        if component == SH.DatatypeConstraintComponent:
            return f"{text}, typed {local_name(datatype)}"
        return with_unit(number, mapped.attribute.unit, mapped.exp) if mapped and number is not None else text


def _english(messages: tuple[Term, ...]) -> str | None:
    if len(messages) == 1:
        return " ".join(text_of(messages[0]).split())
    best = min(
        messages, key=lambda term: (not (language_of(term) or "en").startswith("en"), term), default=None
    )
    return " ".join(text_of(best).split()) if best else None
