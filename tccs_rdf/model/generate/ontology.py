"""The model as OWL and SKOS, annotated as the Extended ERA Ontology is."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from tccs_rdf.model.schema import Enum, Struct
from tccs_rdf.model.units import QUDT
from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.builder import Builder, Statement
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, OWL, OWN, RDF, RDFS, SKOS, TCCS, XSD
from tccs_rdf.rdf.terms import Term, Triple, iri, literal, local_name

_ANNOTATIONS = (ERA.ccsView, ERA.exp, ERA.inSkosConceptScheme, ERA.ordered, ERA.unitOfMeasure)


def generate_ontology(vocabulary: Vocabulary, packages: Collection[str] | None = None) -> dict[Triple, None]:
    """The ontology of the packages with these prefixes, or of all."""
    model = vocabulary.model
    graph = _Ontology(vocabulary)
    graph.add(iri(OWN + "ontology"), (RDF.type, OWL.Ontology), (RDFS.label, _english("CCS/TMS data model")))
    for term in _ANNOTATIONS:
        graph.add(term, (RDF.type, OWL.AnnotationProperty))
    chosen = [package for prefix, package in model.packages.items() if packages is None or prefix in packages]
    structs = [struct for package in chosen for struct in package.structs]
    uses: dict[Term, list[Property]] = defaultdict(list)
    for struct in structs:
        graph.declare_class(struct)
        for mapped in vocabulary.properties_of(struct):
            for term in {mapped.term, mapped.exact} - {DCTERMS.identifier}:
                uses[term].append(mapped)
    for term, properties in sorted(uses.items()):
        graph.declare_property(term, properties)
    for enum in (enum for package in chosen for enum in package.enums):
        graph.declare_scheme(enum)
    # Only the parts of one split object can be one node, so the bases are all disjoint.
    bases = sorted(
        {vocabulary.classes[s.qualified].term for s in structs if model.base_of(s.qualified) == s.qualified}
    )
    if len(bases) > 1:
        graph.blank((RDF.type, OWL.AllDisjointClasses), (OWL.members, graph.collection(bases)))
    return graph.triples


class _Ontology(Builder):
    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__("o")
        self._vocabulary = vocabulary

    def _view(self, qualified: str) -> Statement:
        return ERA.ccsView, literal(self._vocabulary.model.packages[qualified.partition(".")[0]].view)

    def _named(self, term: Term, kind: Term, owner: str, *statements: Statement) -> None:
        self.add(
            term, (RDF.type, kind), (RDFS.label, _english(local_name(term))), self._view(owner), *statements
        )

    def _any_of(self, terms: Iterable[Term], kind: Term = OWL.Class) -> Term:
        distinct = sorted(set(terms))
        return (
            distinct[0]
            if len(distinct) == 1
            else self.blank((RDF.type, kind), (OWL.unionOf, self.collection(distinct)))
        )

    def declare_class(self, struct: Struct) -> None:
        mapped_class = self._vocabulary.classes[struct.qualified]
        self._named(mapped_class.term, OWL.Class, struct.qualified)
        parent = mapped_class.term if mapped_class.exact != mapped_class.term else None
        self._named(
            mapped_class.exact,
            OWL.Class,
            struct.qualified,
            (RDFS.comment, _english(struct.info)),
            (RDFS.subClassOf, parent),
        )
        for mapped in self._vocabulary.properties_of(struct):
            least, most = 0 if struct.union else mapped.attribute.min, mapped.attribute.max
            if mapped.is_list:
                least, most = min(least, 1), 1
            bounds = [(OWL.minCardinality, least), (OWL.maxCardinality, most)]
            for predicate, bound in bounds if mapped.exact != DCTERMS.identifier else ():
                if bound:
                    count = predicate, literal(str(bound), XSD.nonNegativeInteger)
                    restriction = self.blank(
                        (RDF.type, OWL.Restriction), (OWL.onProperty, mapped.exact), count
                    )
                    self.add(mapped_class.exact, (RDFS.subClassOf, restriction))
            if mapped.columns and mapped.columns in struct.by_name:
                self._declare_matrix(struct, struct.by_name[mapped.columns].type)

    def declare_property(self, term: Term, uses: list[Property]) -> None:
        vocabulary, first = self._vocabulary, uses[0]
        is_specific = term != first.term
        ranges = [
            self._range(mapped, mapped.is_list if is_specific else mapped.term_is_list) for mapped in uses
        ]
        kind = OWL.DatatypeProperty if all(datatype in XSD for datatype in ranges) else OWL.ObjectProperty
        owners = [vocabulary.classes[mapped.attribute.owner] for mapped in uses]
        unit = first.attribute.unit if kind == OWL.DatatypeProperty else None
        self.add(
            term,
            (
                RDFS.comment,
                _english(next((mapped.attribute.info for mapped in uses if mapped.attribute.info), "")),
            ),
            (RDFS.domain, self._any_of(owner.exact if is_specific else owner.term for owner in owners)),
            (RDFS.range, self._any_of(ranges, RDFS.Datatype if kind == OWL.DatatypeProperty else OWL.Class)),
            (RDFS.subPropertyOf, first.term if is_specific and first.is_list == first.term_is_list else None),
            (ERA.unitOfMeasure, QUDT.get(unit) or literal(unit) if unit else None),
            (
                ERA.exp,
                literal(str(first.exp), XSD.int) if first.exp and kind == OWL.DatatypeProperty else None,
            ),
        )
        for mapped in uses:
            attribute = mapped.attribute
            self._named(term, kind, attribute.owner)
            if attribute.ordered:
                self.add(term, (ERA.ordered, literal(attribute.ordered)))
            if attribute.kind == "enumType":
                self.add(term, (ERA.inSkosConceptScheme, vocabulary.schemes[attribute.type]))
            elif mapped.is_list and attribute.type in vocabulary.classes:
                self.add(term, (TCCS.memberClass, vocabulary.classes[attribute.type].term))
                self.add(TCCS.memberClass, (RDF.type, OWL.AnnotationProperty))

    def _range(self, mapped: Property, is_list: bool) -> Term:
        if is_list or mapped.datatype:
            return RDF.List if is_list else mapped.datatype or ""
        if mapped.attribute.kind == "enumType":
            return SKOS.Concept
        target = self._vocabulary.classes.get(mapped.attribute.type)
        return target.term if target else OWL.Thing

    def _declare_matrix(self, struct: Struct, column_struct: str) -> None:
        owner, column = (self._vocabulary.classes[name].term for name in (struct.qualified, column_struct))
        state = TCCS.PermittedState
        self._named(
            state, OWL.Class, struct.qualified, (RDFS.comment, _english("One row of a dependency matrix."))
        )
        for term, domain, target, comment in (
            (TCCS.permittedState, owner, state, "A combination of drivable sections that the matrix allows."),
            (TCCS.drivableSection, state, column, "A section that has a 1 in this row."),
            (TCCS.row, state, XSD.integer, "The number of the row, from 0."),
            (TCCS.column, column, XSD.integer, "The section's column in the matrix, from 0."),
        ):
            kind = OWL.DatatypeProperty if target in XSD else OWL.ObjectProperty
            self._named(
                term,
                kind,
                struct.qualified,
                (RDFS.domain, domain),
                (RDFS.range, target),
                (RDFS.comment, _english(comment)),
            )

    def declare_scheme(self, enum: Enum) -> None:
        scheme = self.add(
            self._vocabulary.schemes[enum.qualified],
            (RDF.type, SKOS.ConceptScheme),
            (SKOS.prefLabel, _english(enum.name)),
            (SKOS.hiddenLabel, literal(f"CCSTMS_{enum.name}")),
            (RDFS.comment, _english(enum.info)),
        )
        for item in enum.literals:
            self.add(
                self._vocabulary.concepts[enum.qualified][item.name],
                (RDF.type, SKOS.Concept),
                (SKOS.inScheme, scheme),
                (SKOS.topConceptOf, scheme),
                (SKOS.prefLabel, _english(item.name)),
                (SKOS.hiddenLabel, literal(f"CCSTMS_{item.name}_{item.id}")),
                (SKOS.definition, _english(item.info)),
            )


def _english(text: str) -> Term | None:
    return literal(text, language="en") if text else None
