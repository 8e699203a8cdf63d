"""RDF from other converters, given the terms by which the built-in shapes tell parts and keys."""

from collections.abc import Iterator
from urllib.parse import unquote

from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF
from tccs_rdf.rdf.terms import Term, Triple, is_iri, literal, local_name


def implied_triples(graph: Index, vocabulary: Vocabulary) -> list[Triple]:
    """Nothing for a graph that lift wrote."""
    types = list(_part_classes(graph, vocabulary))
    typed = Index([*graph.with_predicate(RDF.type), *types])
    return [*types, *_specific_values(graph, typed, vocabulary), *_keys(graph, typed, vocabulary)]


def _part_classes(graph: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    """A node of a shared class that shows no part has the base part, and each whose properties it uses."""
    model = vocabulary.model
    for name, mapped in vocabulary.classes.items():
        if mapped.part == mapped.term:
            continue
        sharing = [other for other in vocabulary.classes if vocabulary.classes[other].term == mapped.term]
        parts = {vocabulary.classes[other].part for other in sharing}
        own = [p.term for p in vocabulary.properties_of(model.structs[name]) if not p.attribute.key]
        for node in graph.subjects(RDF.type, mapped.term):
            is_base = name == model.base_of(sharing[0])
            if parts.isdisjoint(graph.objects(node, RDF.type)) and (
                is_base or any(graph.objects(node, p) for p in own)
            ):
                yield node, RDF.type, mapped.part


def _specific_values(graph: Index, typed: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    shared = [p for p in vocabulary.properties.values() if p.exact != p.term and p.is_list == p.term_is_list]
    for mapped in shared:
        specific = [other.exact for other in shared if other.term == mapped.term]
        for node in typed.subjects(RDF.type, vocabulary.classes[mapped.attribute.owner].part):
            if not any(graph.objects(node, predicate) for predicate in specific):
                for value in graph.objects(node, mapped.term):
                    if _may_hold(mapped, value, typed, vocabulary):
                        yield node, mapped.exact, value


def _may_hold(mapped: Property, value: Term, typed: Index, vocabulary: Vocabulary) -> bool:
    """False for a value that is another part of the attribute's type only."""
    if mapped.attribute.kind != "composition":
        return True
    family = {vocabulary.classes[name].part for name in vocabulary.model.families[mapped.attribute.type]}
    parts = family.intersection(typed.objects(value, RDF.type))
    return not parts or vocabulary.classes[mapped.attribute.type].part in parts


def _keys(graph: Index, typed: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    """In a graph with no keys at all, an object's key is its own key property, or the end of its IRI."""
    if graph.with_predicate(DCTERMS.identifier):
        return
    for part, struct in vocabulary.structs_by_part.items():
        for node in typed.subjects(RDF.type, part) if struct.key else ():
            assert struct.key is not None
            key = graph.value(node, vocabulary.properties[struct.key.qualified].term)
            if key or is_iri(node):
                yield node, DCTERMS.identifier, key or literal(unquote(local_name(node)))
