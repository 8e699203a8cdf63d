"""Which parts of the model have a term in a published ontology, and how their values differ there.

A package may name its terms itself. Otherwise the built-in packages are aligned by their release's table, which also
holds for a package that replaces one, and a user's packages by looking their names up in the ontology that they pass.
"""

import json
import re
from dataclasses import dataclass, field

from tccs_rdf.errors import log
from tccs_rdf.model.datatypes import INTEGER_BOUNDS, NUMBER_TYPES
from tccs_rdf.model.definition import Definition
from tccs_rdf.model.schema import Attribute, Declared, Enum, Model
from tccs_rdf.model.units import QUDT
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import ERA, OWL, RDF, RDFS, SKOS, XSD
from tccs_rdf.rdf.terms import Term, is_blank, is_iri, literal, local_name, text_of


@dataclass
class Alignment:
    """The published terms and forms, by qualified name: `infra.Switch`, `infra.Switch.name`."""

    # The published class, property, concept scheme or concept.
    terms: dict[str, Term] = field(default_factory=dict)
    # The datatype and power of ten of a number that the ontology holds in another form.
    numbers: dict[str, tuple[Term, int]] = field(default_factory=dict)
    # Attributes that are an rdf:List although the model does not order them.
    lists: set[str] = field(default_factory=set)
    # A list of 0 and 1 that is a matrix, with the name of the attribute that gives its columns.
    matrices: dict[str, str] = field(default_factory=dict)
    # Structs and attributes that hold copies of objects which are at home elsewhere.
    copies: set[str] = field(default_factory=set)
    # Lists of this project's that other tools do not write, with the published properties that lead to their items.
    implied: dict[str, list[Term]] = field(default_factory=dict)
    # What this project adds to a published union, and is no alternative of it.
    beside_choice: set[str] = field(default_factory=set)


def built_in_alignment(definition: Definition) -> Alignment:
    table = json.loads((definition.ontology / "alignment.json").read_text(encoding="utf-8"))
    terms = {}
    for struct, attributes in table["structs"].items():
        terms[struct] = ERA[struct.partition(".")[2]]
        terms.update({f"{struct}.{name}": ERA[name] for name in attributes})
    for enum, entry in table["enums"].items():
        terms[enum] = ERA["concepts/" + entry["scheme"]]
        folder = entry["scheme"].rpartition("/")[0]
        terms.update(
            {f"{enum}.{name}": ERA[f"concepts/{folder}/{end}"] for name, end in entry["concepts"].items()}
        )
    numbers = {name: (XSD[form["datatype"]], form["exp"]) for name, form in table["numbers"].items()}
    implied = {name: [ERA[step] for step in path] for name, path in table.get("implied", {}).items()}
    lists, copies, beside_choice = (set(table.get(name, ())) for name in ("lists", "copies", "besideChoice"))
    return Alignment(terms, numbers, lists, table["matrices"], copies, implied, beside_choice)


def declared_terms(model: Model) -> dict[str, Term]:
    parts: dict[str, Declared] = {
        **model.structs,
        **model.enums,
        **{a.qualified: a for a in model.attributes()},
    }
    parts |= {f"{name}.{item.name}": item for name, enum in model.enums.items() for item in enum.literals}
    return {name: part.term for name, part in parts.items() if part.term}


def literal_names(published: Index) -> dict[Term, str]:
    """What the meta-model calls each concept, by its label CCSTMS_<name>_<intId>."""
    labels = sorted(published.with_predicate(SKOS.hiddenLabel))
    matches = ((concept, re.fullmatch(r"CCSTMS_(\w+)_\d+", text_of(label))) for concept, _, label in labels)
    return {concept: match[1] for concept, match in matches if match}


def align_with(published: Index, model: Model, alignment: Alignment) -> None:
    """Adds what `published` has for the user's packages. A term must agree in name, domain and kind."""
    classes = _by_name(published, OWL.Class)
    properties = {kind: _by_name(published, kind) for kind in (OWL.DatatypeProperty, OWL.ObjectProperty)}
    schemes: dict[str, Term] = {}
    own = [package for package in model.packages.values() if not package.built_in]
    for struct in (struct for package in own for struct in package.structs if struct.name in classes):
        alignment.terms.setdefault(struct.qualified, classes[struct.name])
        for attribute in struct.attributes:
            kind = OWL.DatatypeProperty if attribute.kind == "dataType" else OWL.ObjectProperty
            term = properties[kind].get(attribute.name)
            if term is None or attribute.qualified in alignment.terms:
                continue
            domain = _members(published, term, RDFS.domain)
            if (not domain or classes[struct.name] in domain) and _align_values(
                published, term, attribute, alignment
            ):
                alignment.terms[attribute.qualified] = term
                if scheme := published.value(term, ERA.inSkosConceptScheme):
                    schemes.setdefault(attribute.type, scheme)
    for enum in (enum for package in own for enum in package.enums):
        _align_enum(published, enum, schemes.get(enum.qualified), alignment)


def _by_name(published: Index, kind: Term) -> dict[str, Term]:
    terms = sorted(filter(is_iri, published.subjects(RDF.type, kind)), key=lambda term: (term in ERA, term))
    return {local_name(term): term for term in terms}


def _members(published: Index, term: Term, predicate: Term) -> list[Term]:
    """The classes or datatypes that a domain or range names, through unions and restrictions."""
    members = []
    for value in published.objects(term, predicate):
        union = published.value(value, OWL.unionOf) if is_blank(value) else None
        members += published.items(union) if union else [published.value(value, OWL.onDatatype) or value]
    return members


def _align_values(published: Index, term: Term, attribute: Attribute, alignment: Alignment) -> bool:
    """Records how the values differ, and returns whether the term can hold them without changing their meaning."""
    ranges = _members(published, term, RDFS.range)
    if RDF.List in ranges and attribute.many:
        alignment.lists.add(attribute.qualified)
    if attribute.type not in NUMBER_TYPES:
        return True
    unit = published.value(term, ERA.unitOfMeasure)
    if unit and attribute.unit in QUDT and local_name(unit) != local_name(QUDT[attribute.unit]):
        log.warning(
            "%s is in %s but %s is not, so it keeps a term of its own",
            attribute.qualified,
            attribute.unit,
            term,
        )
        return False
    declared_exp = published.value(term, ERA.exp)
    exp = int(text_of(declared_exp)) if declared_exp else 0 if unit and attribute.unit else attribute.exp
    if exp != attribute.exp or (XSD.double in ranges and attribute.type in INTEGER_BOUNDS):
        alignment.numbers[attribute.qualified] = XSD.double, exp
    return True


def _align_enum(published: Index, enum: Enum, scheme: Term | None, alignment: Alignment) -> None:
    if scheme is None or not published.subjects(SKOS.inScheme, scheme):
        scheme = min(published.subjects(SKOS.hiddenLabel, literal(f"CCSTMS_{enum.name}")), default=scheme)
    if scheme is None or enum.qualified in alignment.terms or all(item.term for item in enum.literals):
        return
    concepts = {
        text_of(label).lower(): concept
        for concept in sorted(published.subjects(SKOS.inScheme, scheme))
        for label in published.objects(concept, SKOS.hiddenLabel)
    }
    if not concepts:
        log.warning(
            "the ontology has no concepts for %s (its SKOS files must be passed too), so it gets its own",
            enum.qualified,
        )
        return
    alignment.terms[enum.qualified] = scheme
    for item in enum.literals:
        if concept := concepts.get(f"ccstms_{item.name}_{item.id}".lower()):
            alignment.terms.setdefault(f"{enum.qualified}.{item.name}", concept)
