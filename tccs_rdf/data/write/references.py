"""A node as the text that refers to it."""

import re
from collections import defaultdict
from functools import cached_property
from urllib.parse import unquote

from tccs_rdf.data.lift.base import CLASSES, classes_of, fitting
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.identity import encoded
from tccs_rdf.data.objects import Value
from tccs_rdf.data.write.values import BLANK
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF
from tccs_rdf.rdf.terms import Term, is_blank, is_iri, literal, local_name, text_of


class References:
    def __init__(self, dataset: Dataset, graph: Index) -> None:
        self._vocabulary = dataset.vocabulary
        self._structs = dataset.vocabulary.structs_by_class
        self._base = dataset.base
        self._given = fitting(dataset.base)
        self._graph = graph
        self._paths: dict[Term, str] = {}
        self._at: dict[str, list[Term]] = defaultdict(list)

    def place(self, node: Term, path: str) -> None:
        self._paths.setdefault(node, path)
        self._at[path].append(node)

    def key(self, term: Term) -> str:
        key = self._graph.value(term, DCTERMS.identifier)
        if key or not is_iri(term):
            return BLANK if is_blank(key or term) else text_of(key or term)
        base = self._given.match(text_of(term))
        return unquote(text_of(term)[base.end() :] if base else local_name(term))

    def to(self, target: Term) -> Value:
        """The target's key if that names it alone, or else its path. All nodes must have their place by now."""
        key, path = self._graph.value(target, DCTERMS.identifier), self._paths.get(target)
        if path and (key is None or len(self._graph.subjects(DCTERMS.identifier, key)) > 1):
            # Of the objects at one path, lift takes the first.
            return Value(path, misfit=None if target == min(self._at[path]) else f"{path} (its repeat)")
        text = self.key(target)
        if key or self._dangles_as(target, text):
            return Value(text)
        return Value(text, misfit=BLANK if is_blank(target) else target)

    def _dangles_as(self, target: Term, text: str) -> bool:
        """Whether lift, with a base that the data uses, would make this IRI of a key that it does not find."""
        namesakes = self._graph.subjects(DCTERMS.identifier, literal(text))
        parts = (
            self._structs.get(part) for node in namesakes for part in self._graph.objects(node, RDF.type)
        )
        base = _base_of(target, text)
        is_used = base is not None and (base in self._bases or bool(self._patterns.fullmatch(base)))
        return is_used and not any(part and part.has_global_key for part in parts)

    @cached_property
    def _found(self) -> dict[Term, str]:
        """The base of each object. One with no key of its own is named after its package."""
        unkeyed = {
            node: text_of(node).partition("@")[0] for node in self._graph.forward(RDF.type) if "@" in node
        }
        keys = self._graph.with_predicate(DCTERMS.identifier)
        return unkeyed | {node: base for node, _, key in keys if (base := _base_of(node, text_of(key)))}

    @cached_property
    def _bases(self) -> set[str]:
        return set(self._found.values())

    @cached_property
    def _patterns(self) -> re.Pattern[str]:
        """The given base, and those in which the data shows that they had `{classes}`."""
        model, graph = self._vocabulary.model, self._graph
        structs = {
            (base, struct.qualified)
            for node, base in self._found.items()
            for struct in map(self._structs.get, graph.objects(node, RDF.type))
            if struct and (struct.has_global_key or model.is_container(struct))
        }
        shown = {CLASSES.join(base.rsplit(classes_of(self._vocabulary, name), 1)) for base, name in structs}
        return fitting(self._base, *(base for base in shown if CLASSES in base))


def _base_of(node: Term, key: str) -> str | None:
    """What a node's IRI has before its key. The key counts in any encoding, since converters differ in that."""
    iri = text_of(node)
    for ending in (encoded(key), local_name(node)) if is_iri(node) else ():
        if iri.endswith(ending) and unquote(ending) == key:
            return iri.removesuffix(ending)
    return None
