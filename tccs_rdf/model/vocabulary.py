"""The RDF term for each struct, attribute and enum literal. Lift, ontology and shapes all read it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache

from tccs_rdf.files.prepared import prepared
from tccs_rdf.model.alignment import Alignment, align_with, built_in_alignment, declared_terms
from tccs_rdf.model.datatypes import NUMBER_TYPES
from tccs_rdf.model.definition import Definition
from tccs_rdf.model.load import load_model
from tccs_rdf.model.read.forms import Given
from tccs_rdf.model.schema import Attribute, Model, Struct
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, OWN, PREFIXES, package_namespace
from tccs_rdf.rdf.terms import Term, iri


@dataclass(frozen=True)
class Class:
    term: Term
    # The class that only this struct has. It differs from `term` where structs share that.
    exact: Term


@dataclass(frozen=True)
class Property:
    attribute: Attribute
    term: Term
    # The property that holds exactly this attribute's values, in full. It differs from `term`
    # where the parts of a split object share that, or where `term` loses order and repeats.
    exact: Term
    # Whether `exact` leads to an rdf:List.
    is_list: bool
    # What the IRIs of keyless values and list cells add to their owner's.
    segment: str
    datatype: Term | None
    exp: int
    columns: str | None
    holds_copies: bool

    @property
    def term_is_list(self) -> bool:
        return self.is_list and (self.attribute.kind != "dataType" or self.attribute.ordered == "byIndex")


class Vocabulary:
    def __init__(self, definition: Definition, model: Model, alignment: Alignment) -> None:
        self.definition = definition
        self.model = model
        self._alignment = alignment
        self.implied = alignment.implied
        self.prefixes = {prefix: package_namespace(prefix).base for prefix in model.packages} | PREFIXES
        self.classes = self._classes()
        self.structs_by_class = {mapped.exact: model.structs[name] for name, mapped in self.classes.items()}
        self._terms = self._property_terms()
        self.properties = {attribute.qualified: self._property(attribute) for attribute in model.attributes()}
        self._properties_of = {
            name: [self.properties[attribute.qualified] for attribute in struct.attributes]
            for name, struct in model.structs.items()
        }
        self.attributes_by_term = {
            name: {mapped.term: mapped.attribute for mapped in self.properties_of(struct)}
            for name, struct in model.structs.items()
        }
        self.schemes = {name: alignment.terms.get(name) or _concept(name) for name in model.enums}
        self.concepts = {
            name: {
                item.name: alignment.terms.get(f"{name}.{item.name}") or _concept(f"{name}.{item.name}")
                for item in enum.literals
            }
            for name, enum in model.enums.items()
        }

    def properties_of(self, struct: Struct) -> Sequence[Property]:
        return self._properties_of[struct.qualified]

    def gives_columns(self, attribute: Attribute) -> bool:
        """Whether its objects are the columns of a matrix, and so have an order."""
        siblings = self.properties_of(self.model.structs[attribute.owner])
        return any(other.columns == attribute.name for other in siblings)

    def choices(self, struct: Struct) -> list[Attribute]:
        """The alternatives, if it is a union."""
        beside = self._alignment.beside_choice
        return [a for a in struct.attributes if struct.union and a.qualified not in beside]

    def mandatory_parts(self, packages: Collection[str]) -> list[Struct]:
        """The structs of `packages` that every base object needs, since published shapes target a shared class."""
        return [
            struct
            for name, struct in self.model.structs.items()
            if self.definition.is_rdf_first
            and struct.package in packages
            and self.model.base_of(name) != name
            if self.classes[name].term == self.classes[self.model.base_of(name)].term
        ]

    def is_published(self, qualified: str) -> bool:
        return qualified in self._alignment.terms

    def _classes(self) -> dict[str, Class]:
        own = {
            name: package_namespace(struct.package)[struct.name]
            for name, struct in self.model.structs.items()
        }
        terms = {name: self._alignment.terms.get(name, own[name]) for name in own}
        users = Counter(terms.values())
        return {name: Class(term, term if users[term] == 1 else own[name]) for name, term in terms.items()}

    def _property_terms(self) -> dict[str, Term]:
        """The term of each attribute. A name is one property in a package, unless it means different things."""
        meanings = defaultdict(set)
        for a in self.model.attributes():
            meanings[a.package, a.name].add((a.type if a.kind == "dataType" else None, a.unit, a.exp))
        terms = {}
        for a in self.model.attributes():
            if a.qualified in self._alignment.terms:
                terms[a.qualified] = self._alignment.terms[a.qualified]
            elif a.key and a.type == "string":
                terms[a.qualified] = DCTERMS.identifier
            elif len(meanings[a.package, a.name]) == 1:
                terms[a.qualified] = package_namespace(a.package)[a.name]
            else:
                terms[a.qualified] = _specific(a)
        return terms

    def _property(self, attribute: Attribute) -> Property:
        name, alignment = attribute.qualified, self._alignment
        term = self._terms[name]
        namesakes = [
            other
            for struct in self.model.families[attribute.owner]
            if struct != attribute.owner and (other := self.model.structs[struct].by_name.get(attribute.name))
        ]
        shared = not attribute.key and any(self._terms[other.qualified] == term for other in namesakes)
        # As a plain set, [0, 0, 1] would lose its order and a zero.
        sequence = attribute.kind == "dataType" and attribute.many and attribute.ordered != "byIndex"
        datatype, exp = attribute.data_type.rdf if attribute.kind == "dataType" else None, attribute.exp
        if attribute.type in NUMBER_TYPES:
            datatype, exp = alignment.numbers.get(name, (datatype, exp))
        return Property(
            attribute,
            term,
            exact=_specific(attribute, "List") if sequence else _specific(attribute) if shared else term,
            is_list=sequence
            or attribute.ordered == "byIndex"
            or (attribute.many and name in alignment.lists),
            segment=name if namesakes else attribute.name,
            datatype=datatype,
            exp=exp,
            columns=alignment.matrices.get(name),
            holds_copies=name in alignment.copies or attribute.owner in alignment.copies,
        )


def _specific(attribute: Attribute, suffix: str = "") -> Term:
    return package_namespace(attribute.package)[attribute.qualified.partition(".")[2] + suffix]


def _concept(qualified: str) -> Term:
    return iri(f"{OWN}concepts/{qualified.replace('.', '/')}")


def load_vocabulary(
    definition: Definition, given: Given | None = None, ontology: Index | None = None
) -> Vocabulary:
    """The release's model with the `given` packages, those aligned with `ontology` if there is one."""
    return _loaded(definition, given, ontology) if given else _built_in(definition)


@cache
def _built_in(definition: Definition) -> Vocabulary:
    return prepared(f"model-{definition.name}", lambda: _loaded(definition, None, None))


def _loaded(definition: Definition, given: Given | None, ontology: Index | None) -> Vocabulary:
    model, alignment = load_model(definition, given, ontology), built_in_alignment(definition)
    alignment.terms |= declared_terms(model)
    if ontology:
        align_with(ontology, model, alignment)
    return Vocabulary(definition, model, alignment)
