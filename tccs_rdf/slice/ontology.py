"""An ontology slice. SPARQL chooses the terms; their statements are copied, so that literals stay exact."""

import re
from collections.abc import Iterable, Sequence

from tccs_rdf import shipped
from tccs_rdf.errors import counted, log
from tccs_rdf.model.generate.ontology import generate_ontology
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.options import PathLike
from tccs_rdf.rdf.builder import Builder
from tccs_rdf.rdf.files import read_rdf
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA, OWL, RDF, RDFS, XSD
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, Triple, is_blank, is_iri, literal, text_of
from tccs_rdf.slice.views import checked_views

_DOMAIN_INCLUDES = "<https://schema.org/domainIncludes>"
_BUILT_IN = (OWL, RDF, RDFS, XSD)
_AXIOM_CLASSES = (
    OWL.AllDifferent,
    OWL.AllDisjointClasses,
    OWL.AllDisjointProperties,
    OWL.Axiom,
    OWL.NegativePropertyAssertion,
)
_CLASS_AXIOMS = (RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith)


def slice_ontology(
    vocabulary: Vocabulary, published: Sequence[PathLike], views: Sequence[str]
) -> dict[Triple, None]:
    """Slices the ontology in the files `published`, or else the model's own."""
    ontology = read_rdf(published) if published else generate_ontology(vocabulary)
    graph = Index(ontology)
    chosen = checked_views(views, [text_of(view) for view in _select(graph, "views.rq")])
    terms = set(_select(graph, "terms.rq", chosen))
    if missing := sorted(term for term in terms if term in ERA and not graph.about(term)):
        count = counted(len(missing), "term")
        log.warning(
            "the ontology names %s that it does not define, such as %s; are its SKOS files passed?",
            count,
            missing[0],
        )
    return _Slice(graph, terms).triples


def _select(ontology: Index, name: str, views: Iterable[str] = ()) -> list[Term]:
    """Runs a shipped query of one column for these views."""
    text = (shipped.QUERIES / "slice" / name).read_text(encoding="utf-8")
    values = f"VALUES ?view {{ {' '.join(map(literal, views))} }}"
    query = parse_query(re.sub(r"VALUES \?view \{.*?\}", lambda _: values, text), {})
    return [term for _, row in solutions(ontology, ontology, query, (), [()]) for term in row.values()]


class _Slice(Builder):
    """The statements about the chosen terms, less those that name a term outside the slice."""

    def __init__(self, ontology: Index, terms: set[Term]) -> None:
        super().__init__("d")
        self._ontology = ontology
        self._terms = terms
        for term in sorted(terms):
            for _, predicate, value in ontology.about(term):
                self._copy(term, predicate, value)
        for axiom in _free_standing(ontology):
            self._copy_axiom(axiom)
        self.triples.update(
            dict.fromkeys(
                (predicate, RDF.type, kind)
                for predicate in {triple[1] for triple in self.triples}
                for kind in ontology.objects(predicate, RDF.type)
            )
        )

    def _is_outside(self, term: Term) -> bool:
        is_described = term in ERA or bool(self._ontology.objects(term, ERA.ccsView))
        return is_iri(term) and is_described and term not in self._terms

    def _copy(self, term: Term, predicate: Term, value: Term) -> None:
        union = self._ontology.value(value, OWL.unionOf) if predicate == RDFS.domain else None
        if union and any(map(self._is_outside, self._ontology.items(union))):
            # A narrower domain would be false of the other views' data, so the rest are only hinted at.
            for member in self._ontology.items(union):
                self.add(term, (_DOMAIN_INCLUDES, None if self._is_outside(member) else member))
            return
        statements = self._with_blank_nodes([(term, predicate, value)])
        if not any(self._is_outside(node) for _, _, node in statements):
            self.triples.update(dict.fromkeys(statements))

    def _copy_axiom(self, axiom: Term) -> None:
        """Copies an axiom that belongs to no term, if every term that it speaks of is in the slice."""
        statements = self._with_blank_nodes(self._ontology.about(axiom))
        named = {
            node for _, predicate, node in statements if is_iri(node) and predicate != OWL.annotatedProperty
        }
        others = (node for node in named - self._terms if not any(node in space for space in _BUILT_IN))
        if named & self._terms and not any(
            self._is_outside(node) or self._ontology.about(node) for node in others
        ):
            self.triples.update(dict.fromkeys(statements))

    def _with_blank_nodes(self, first: Iterable[Triple]) -> list[Triple]:
        statements, seen = list(first), set()
        for _, _, node in statements:
            if is_blank(node) and node not in seen:
                seen.add(node)
                statements += self._ontology.about(node)
        return statements


def _free_standing(ontology: Index) -> set[Term]:
    """The nodes of axioms that are not said of a named term, such as a disjointness of several classes."""
    held = {value for _, _, value in ontology.triples}
    return {
        subject
        for subject, predicate, value in ontology.triples
        if (predicate == RDF.type and value in _AXIOM_CLASSES)
        or (is_blank(subject) and (subject not in held or predicate in _CLASS_AXIOMS))
    }
