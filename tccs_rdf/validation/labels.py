"""What an engineer calls a node: its name or key, or its place in an object that has one."""

import re
from collections.abc import Collection
from functools import lru_cache
from urllib.parse import unquote

from tccs_rdf.data.objects import key_as_given
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, RDF, RDFS
from tccs_rdf.rdf.terms import Term, is_iri, is_literal, local_name, text_of
from tccs_rdf.validation.memo import memoised
from tccs_rdf.validation.owners import Owners

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")
_ACRONYM = re.compile("[A-Z]{2,}|[^aeiouyAEIOUY]{3,}")
_GUID = re.compile(r"[0-9a-f]{8}-?(?:[0-9a-f]{4}-?){3}[0-9a-f]{12}", re.IGNORECASE)


class Labels:
    def __init__(self, graph: Index, vocabulary: Vocabulary) -> None:
        self._graph = graph
        self._vocabulary = vocabulary
        self._literals = {
            term: name for concepts in vocabulary.concepts.values() for name, term in concepts.items()
        }
        self.owners = Owners(graph, vocabulary)
        self._name = memoised(self._find_name)
        # A node often has many findings.
        self.key = memoised(self._key)
        self.subject = memoised(self._subject)
        self._owner = memoised(self._find_owner)
        self.noun = memoised(self._noun)
        self.base_class = memoised(self._base_class)
        self.label = memoised(self._label)
        self.keyed = memoised(self._keyed)

    def _key(self, node: Term) -> str | None:
        """The key of the node, or of its nearest keyed owner."""
        keyed = self.keyed(node)
        key = self._graph.value(keyed, DCTERMS.identifier)
        return self._as_given(keyed, text_of(key)) if key else None

    def name(self, node: Term) -> str | None:
        """The name of the node, or of its nearest keyed owner."""
        return self._name(self.keyed(node)) if self.key(node) else None

    def _as_given(self, node: Term, key: str) -> str:
        struct = self._vocabulary.structs_by_class.get(self.base_class(node) or "") if "." in key else None
        return key_as_given(key, struct) if struct else key

    def _label(self, term: Term) -> str:
        if is_literal(term):
            return text_of(term)
        if term in self._literals:
            return self._literals[term]
        lineage = self.owners.lineage(term)
        steps = ".".join(step for _, step in reversed(lineage[:-1]))
        name = self._name(lineage[-1][0])
        return f"{steps} of {name}" if steps else name

    def _subject(self, node: Term, kind: str | None) -> str:
        """How a sentence about the node begins: 'Switch W7', or 'startsAt of allocation section AS_1'."""
        called = self.described(node, has_kind=True)
        return f"{kind or self.kind(node) or ''} {called}".lstrip() if self.keyed(node) == node else called

    def described(self, node: Term, has_kind: bool = False, known: Collection[Term] = ()) -> str:
        """The node's label with the kind of its object. One with no name gets its owner too, unless `known`."""
        keyed, label = self.keyed(node), self.label(node)
        kind, name = self.noun(keyed), self._name(keyed)
        if kind and not (has_kind and keyed == node):
            label = f"{label.removesuffix(name)}{kind} {name}"
        if name == self.key(keyed) and (owner := self._owner(keyed)) and owner not in known:
            label += f" of {self.noun(owner)} {self._name(owner)}"
        return label

    def _keyed(self, node: Term) -> Term:
        """The node itself, or its nearest owner with a key."""
        return self.owners.lineage(node)[-1][0]

    def _noun(self, node: Term) -> str | None:
        """The class of an object of the model, in words: 'balise group', 'ETCS marker'."""
        kind = self.base_class(node)
        return _in_words(kind) if kind and self.key(node) else None

    def is_known(self, term: Term) -> bool:
        return term in self._literals or bool(self._graph.objects(term, RDF.type))

    def is_opaque(self, node: Term) -> bool:
        """Whether the node is identified by a GUID, which tells an engineer nothing."""
        return _GUID.search(self._name(self.keyed(node))) is not None

    def kind(self, node: Term) -> str | None:
        """The name of the node's class; for a split object, that of its base."""
        term = self.base_class(node) or min(self._graph.objects(node, RDF.type), default=None)
        return local_name(term) if term else None

    def _base_class(self, node: Term) -> Term | None:
        structs, families = self._vocabulary.structs_by_class, self._vocabulary.model.families
        parts = [
            (structs[term].qualified, term) for term in self._graph.objects(node, RDF.type) if term in structs
        ]
        return min(((families[name].index(name), term) for name, term in parts), default=(0, None))[1]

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
        """The name for an object whose key was derived, which is that of the object that it describes."""
        struct = self._vocabulary.structs_by_class[self.base_class(node) or ""]
        base = struct.described and self._graph.value(
            node, self._vocabulary.properties[struct.described.qualified].term
        )
        is_named = base and self._graph.objects(base, ERA.name)
        return self._name(base) if base and is_named else self._as_given(node, key)

    def _find_owner(self, node: Term) -> Term | None:
        """The object that holds the node, unless that is an area, which holds everything."""
        owners = map(self.keyed, self.owners.holders(node))
        return next((o for o in owners if self.noun(o) and self.base_class(o) not in self.owners.areas), None)


@lru_cache(maxsize=2**10)
def _in_words(kind: Term) -> str | None:
    words = _WORD.findall(local_name(kind))
    return " ".join(word.upper() if _ACRONYM.fullmatch(word) else word.lower() for word in words) or None
