"""Triples from a store, with the datatypes and spellings that lift gave them.

A store may widen xsd:unsignedInt to xsd:integer, or write the double 5.0 as 5. Only what a store does is undone, and
only if the value fits. Files are never read in this way: there, a wrong datatype is a fault.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from decimal import Decimal

from tccs_rdf.errors import counted, log
from tccs_rdf.model.values import canonical, double_text
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, XSD
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, literal, local_name, text_of
from tccs_rdf.rdf.xsd.numbers import INTEGERS
from tccs_rdf.rdf.xsd.spelling import one_spelling
from tccs_rdf.rdf.xsd.values import value_of

# What a store gives, and the model's datatype that it may stand for.
_WIDENED = {*((XSD.integer, narrow) for narrow in (*INTEGERS, XSD.decimal)), (XSD.decimal, XSD.double)}
_SPELT_AS = {XSD.boolean: "boolean", XSD.dateTime: "timestamp", XSD.decimal: "decimal"}


def restored(triples: Collection[Triple], vocabulary: Vocabulary) -> dict[Triple, None]:
    changed = restorations(triples, vocabulary)
    return dict.fromkeys(changed.get(triple, triple) for triple in triples)


def restorations(triples: Collection[Triple], vocabulary: Vocabulary) -> dict[Triple, Triple]:
    """The original of each triple that the store has changed. A note sums them up."""
    changed: dict[Triple, Triple] = {}
    for triple, datatype in _typed_values(Index(triples), vocabulary):
        if (term := _as_lifted(triple[2], datatype)) != triple[2]:
            changed[triple] = *triple[:2], term
    kinds = Counter(
        f"xsd:{local_name(now)} from xsd:{local_name(was)}" if was != now else "only respelt"
        for old, new in changed.items()
        for was, now in [(datatype_of(old[2]) or "", datatype_of(new[2]) or "")]
    )
    if changed:
        log.info(
            "restored the model's datatype and spelling of %s that the store had changed: %s",
            counted(len(changed), "value"),
            ", ".join(f"{count:,} {kind}" for kind, count in kinds.most_common()),
        )
    return changed


def _typed_values(graph: Index, vocabulary: Vocabulary) -> Iterator[tuple[Triple, Term]]:
    """Each statement of an attribute's value or list item, with the datatype that the model gives it."""
    meanings: dict[Term, dict[Term, set[Term]]] = defaultdict(lambda: defaultdict(set))
    for mapped in vocabulary.properties.values():
        owner = vocabulary.classes[mapped.attribute.owner]
        for predicate in (mapped.term, mapped.exact) if mapped.datatype else ():
            meanings[predicate][mapped.datatype or ""].update((owner.term, owner.exact))
    for predicate, owners in meanings.items():
        for triple in graph.with_predicate(predicate):
            classes = graph.objects(triple[0], RDF.type)
            # Other converters leave out the class of a part.
            fitting = [
                datatype for datatype in owners if not classes or not owners[datatype].isdisjoint(classes)
            ]
            if len(fitting) == 1:
                items = [
                    (cell, RDF.first, v)
                    for cell in graph.cells(triple[2])
                    for v in graph.objects(cell, RDF.first)
                ]
                yield from ((statement, fitting[0]) for statement in items or [triple])


def _as_lifted(term: Term, datatype: Term) -> Term:
    given = datatype_of(term)
    is_widened = (given, datatype) in _WIDENED
    if not (is_widened or given == datatype) or value_of(term) is None:
        return term
    if datatype == XSD.double:
        return _double(term)
    text = canonical(_SPELT_AS[datatype], text_of(term)) if datatype in _SPELT_AS else None
    typed = literal(text or text_of(term), datatype)
    # A time without a zone must not get one here.
    is_same = value_of(typed) is not None and (is_widened or one_spelling(typed) == one_spelling(term))
    return typed if is_same else term


def _double(term: Term) -> Term:
    number = Decimal(repr(float(text_of(term))))
    return literal(double_text(number), XSD.double) if number.is_finite() else term
