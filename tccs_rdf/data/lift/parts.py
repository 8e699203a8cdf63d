"""RDF from other converters, given the terms by which the built-in shapes tell parts and keys."""

import re
from collections import Counter
from collections.abc import Iterator
from urllib.parse import unquote

from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF
from tccs_rdf.rdf.terms import Term, Triple, is_blank, is_iri, literal, local_name, text_of

_MOST_SEGMENTS = 8


def implied_triples(graph: Index, vocabulary: Vocabulary) -> list[Triple]:
    """The classes, keys and lists that the graph implies and lacks. There are none if lift wrote it."""
    is_rdf_first = vocabulary.definition.is_rdf_first
    types = list(_member_classes(graph, vocabulary)) if is_rdf_first else []
    types += _part_classes(Index([*graph.triples, *types]) if types else graph, vocabulary)
    typed = Index([*graph.with_predicate(RDF.type), *types])
    keys = (_distinct_keys if is_rdf_first else _keys)(graph, typed, vocabulary)
    return [
        *types,
        *_specific_values(graph, typed, vocabulary),
        *keys,
        *_implied_lists(graph, typed, vocabulary),
    ]


def _member_classes(graph: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    """Yields a class for each blank node that has none: the one that its place demands."""
    structs, classes = vocabulary.model.structs, vocabulary.classes
    seen = set(graph.forward(RDF.type))
    waiting = [
        (node, name) for name, mapped in classes.items() for node in graph.subjects(RDF.type, mapped.term)
    ]
    for node, name in waiting:
        for mapped in vocabulary.properties_of(structs[name]):
            for member in (
                graph.values_or_items(node, mapped.term) if mapped.attribute.kind == "composition" else ()
            ):
                if is_blank(member) and member not in seen:
                    seen.add(member)
                    term = classes[mapped.attribute.type].term
                    waiting += [(member, other) for other in classes if classes[other].term == term]
                    yield member, RDF.type, term


def _implied_lists(graph: Index, typed: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    for name, path in vocabulary.implied.items():
        mapped = vocabulary.properties[name]
        owners, members = (
            vocabulary.classes[n].exact for n in (mapped.attribute.owner, mapped.attribute.type)
        )
        for owner in typed.subjects(RDF.type, owners):
            reached = [owner]
            for predicate in path:
                reached = [item for node in reached for item in graph.values_or_items(node, predicate)]
            for member in reached:
                if members in typed.objects(member, RDF.type) and not graph.subjects(mapped.exact, member):
                    yield owner, mapped.exact, member


def _part_classes(graph: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    """Marks a node that shows no part with its base part, and with each part whose properties it uses."""
    model = vocabulary.model
    for name, mapped in vocabulary.classes.items():
        if mapped.exact == mapped.term:
            continue
        sharing = [other for other in vocabulary.classes if vocabulary.classes[other].term == mapped.term]
        parts = {vocabulary.classes[other].exact for other in sharing}
        own = [p.term for p in vocabulary.properties_of(model.structs[name]) if not p.attribute.key]
        for node in graph.subjects(RDF.type, mapped.term):
            is_base = name == model.base_of(sharing[0])
            if parts.isdisjoint(graph.objects(node, RDF.type)) and (
                is_base or any(graph.objects(node, p) for p in own)
            ):
                yield node, RDF.type, mapped.exact


def _specific_values(graph: Index, typed: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    shared = [p for p in vocabulary.properties.values() if p.exact != p.term and p.is_list == p.term_is_list]
    for mapped in shared:
        specific = [other.exact for other in shared if other.term == mapped.term]
        for node in typed.subjects(RDF.type, vocabulary.classes[mapped.attribute.owner].exact):
            if not any(graph.objects(node, predicate) for predicate in specific):
                for value in graph.objects(node, mapped.term):
                    if _may_hold(mapped, value, typed, vocabulary):
                        yield node, mapped.exact, value


def _may_hold(mapped: Property, value: Term, typed: Index, vocabulary: Vocabulary) -> bool:
    """Whether the attribute may hold the value. It may not if that is only another part of the attribute's type."""
    if mapped.attribute.kind != "composition":
        return True
    family = {vocabulary.classes[name].exact for name in vocabulary.model.families[mapped.attribute.type]}
    parts = family.intersection(typed.objects(value, RDF.type))
    return not parts or vocabulary.classes[mapped.attribute.type].exact in parts


def _keys(graph: Index, typed: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    """Yields keys if no object of the model has one: an object's own key property, or the end of its IRI."""
    classes = (term for node in graph.forward(DCTERMS.identifier) for term in typed.objects(node, RDF.type))
    if vocabulary.structs_by_class.keys().isdisjoint(classes):
        yield from _missing_keys(graph, typed, vocabulary)


def _distinct_keys(graph: Index, typed: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    """Yields the missing keys. Two IRIs that end alike are two objects, so their keys take in more of them."""
    keys = {node: key for node, _, key in _missing_keys(graph, typed, vocabulary)}
    for length in range(2, _MOST_SEGMENTS):
        uses = Counter([*keys.values(), *graph.backward(DCTERMS.identifier)])
        for node, key in keys.items():
            segments = [unquote(segment) for segment in re.split("[/#:]+", text_of(node).rstrip("/#"))]
            if uses[key] > 1 and key == literal("_".join(segments[1 - length :])):
                keys[node] = literal("_".join(segments[-length:]))
    return ((node, DCTERMS.identifier, key) for node, key in keys.items())


def _missing_keys(graph: Index, typed: Index, vocabulary: Vocabulary) -> Iterator[Triple]:
    for part, struct in vocabulary.structs_by_class.items():
        for node in typed.subjects(RDF.type, part) if struct.key else ():
            assert struct.key is not None
            key = graph.value(node, vocabulary.properties[struct.key.qualified].term)
            if (key or is_iri(node)) and not graph.objects(node, DCTERMS.identifier):
                yield node, DCTERMS.identifier, key or literal(unquote(local_name(node)))
