"""What an engineer calls a node: its name or key, or its place in an object that has one."""

import re
from functools import cache, cached_property
from urllib.parse import unquote

from tccs_rdf.data.objects import key_as_given
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, RDF, RDFS, TCCS
from tccs_rdf.rdf.terms import Term, is_iri, is_literal, local_name, text_of

_IRI_IN_TEXT = re.compile(r"<[A-Za-z][\w+.-]*:[^\s<>]+>|[A-Za-z][\w+.-]*:[^\s<>\"]+")
_NEEDLESS_ZEROS = re.compile(
    r"(?<![\w.])(\d+)(?:\.0+|(\.\d*[1-9])0+)(?= (?:m|mm|km|km/h|degrees|per mille)\b)"
)


class Labels:
    def __init__(self, graph: Index, vocabulary: Vocabulary) -> None:
        self._graph = graph
        self._vocabulary = vocabulary
        self._literals = {
            term: name for concepts in vocabulary.concepts.values() for name, term in concepts.items()
        }
        self._lineage = cache(self._find_lineage)
        self._name = cache(self._find_name)
        # A node often has many findings.
        self.key = cache(self._key)
        self.subject = cache(self._subject)
        self.base_class = cache(self._base_class)

    def _key(self, node: Term) -> str | None:
        """Of the node, or of its nearest keyed owner."""
        keyed = self._lineage(node)[-1][0]
        key = self._graph.value(keyed, DCTERMS.identifier)
        return self._as_given(keyed, text_of(key)) if key else None

    def name(self, node: Term) -> str | None:
        """Of the object that `key` is of."""
        return self._name(self._lineage(node)[-1][0]) if self.key(node) else None

    def _as_given(self, node: Term, key: str) -> str:
        struct = self._vocabulary.structs_by_part.get(self.base_class(node) or "") if "." in key else None
        return key_as_given(key, struct) if struct else key

    def label(self, term: Term) -> str:
        if is_literal(term):
            return text_of(term)
        if term in self._literals:
            return self._literals[term]
        lineage = self._lineage(term)
        steps = ".".join(step for _, step in reversed(lineage[:-1]))
        name = self._name(lineage[-1][0])
        return f"{steps} of {name}" if steps else name

    def _subject(self, node: Term, kind: str | None) -> str:
        """How a sentence about the node begins: 'Switch W7', or 'startsAt of AS_1'."""
        lineage = self._lineage(node)
        return (
            self.label(node)
            if len(lineage) > 1
            else f"{kind or self.kind(node) or ''} {self.label(node)}".lstrip()
        )

    def kind(self, node: Term) -> str | None:
        """The name of the node's class; for a split object, that of its base."""
        term = self.base_class(node) or min(self._graph.objects(node, RDF.type), default=None)
        return local_name(term) if term else None

    def _base_class(self, node: Term) -> Term | None:
        structs, families = self._vocabulary.structs_by_part, self._vocabulary.model.families
        parts = [
            (structs[term].qualified, term) for term in self._graph.objects(node, RDF.type) if term in structs
        ]
        return min(((families[name].index(name), term) for name, term in parts), default=(0, None))[1]

    def sentence(self, message: str) -> str:
        """A shape's message, with names in the place of IRIs."""
        return _IRI_IN_TEXT.sub(self._named, _NEEDLESS_ZEROS.sub(lambda m: m[1] + (m[2] or ""), message))

    def _named(self, match: re.Match[str]) -> str:
        token = match[0]
        # The sentence's own punctuation may follow an IRI directly.
        for end in range(len(token), len(token.rstrip(".,;:)")) - 1, -1):
            term = token[:end] if token[0] == "<" else f"<{token[:end]}>"
            if term in self._literals or self._graph.objects(term, RDF.type):
                return self.label(term) + token[end:]
        return token

    def _find_name(self, node: Term) -> str:
        for predicate in (ERA.name, ERA.opName, DCTERMS.identifier, RDFS.label):
            names = [text_of(name) for name in self._graph.objects(node, predicate)]
            if any(names):
                name = min(filter(None, names))
                return name if self._as_given(node, name) == name else self._name_of_described(node, name)
        return (
            unquote(re.split("[/#]", text_of(node))[-1]) or text_of(node) if is_iri(node) else "(blank node)"
        )

    def _name_of_described(self, node: Term, key: str) -> str:
        """An object whose key was derived goes by the name of the one that it describes."""
        struct = self._vocabulary.structs_by_part[self.base_class(node) or ""]
        base = struct.described and self._graph.value(
            node, self._vocabulary.properties[struct.described.qualified].term
        )
        is_named = base and self._graph.objects(base, ERA.name)
        return self._name(base) if base and is_named else self._as_given(node, key)

    def _find_lineage(self, node: Term) -> list[tuple[Term, str]]:
        """The node and its owners up to one with a key, each with the step from its owner to it."""
        lineage: list[tuple[Term, str]] = []
        while not self._graph.objects(node, DCTERMS.identifier) and node in self._owned and len(lineage) < 20:
            owner, step = self._owned[node]
            lineage.append((node, step))
            node = owner
        return [*lineage, (node, "")]

    @cached_property
    def _owned(self) -> dict[Term, tuple[Term, str]]:
        structs, graph = self._vocabulary.model.structs, self._graph
        cells = graph.forward(RDF.first)
        holders = {
            mapped.term: mapped.attribute.name
            for mapped in self._vocabulary.properties.values()
            if mapped.attribute.kind == "composition" and not structs[mapped.attribute.type].key
        }
        owned: dict[Term, tuple[Term, str]] = {}
        for predicate, name in holders.items():
            for owner, values in graph.forward(predicate).items():
                for value in values:
                    for index, item in enumerate(graph.items(value)) if value in cells else ():
                        owned[item] = owner, f"{name}[{index}]"
                    owned[value] = owner, name
        for owner, _, state in graph.with_predicate(TCCS.permittedState):
            owned[state] = owner, f"row {text_of(graph.value(state, TCCS.row) or state)}"
        return owned
