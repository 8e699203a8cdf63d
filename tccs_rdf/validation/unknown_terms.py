"""Terms in a user's shapes that look like the model's, and that neither the model nor the data has."""

from collections.abc import Iterator, Set
from difflib import get_close_matches
from itertools import chain

from tccs_rdf.errors import first_few, log
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, DEFAULT_BASE, OWN, RDF, RULE, SH, TCCS, TRACK
from tccs_rdf.rdf.shacl.compile import Plan, compile_shapes
from tccs_rdf.rdf.shacl.syntax import ShapesGraph, parameter_predicates
from tccs_rdf.rdf.sparql.algebra import terms_in
from tccs_rdf.rdf.terms import Term, is_iri, local_name
from tccs_rdf.rdf.write import Turtle

# The SHACL properties whose values are terms of the data.
_NAMES = """targetClass targetSubjectsOf targetObjectsOf path inversePath zeroOrMorePath oneOrMorePath zeroOrOnePath
    class hasValue equals disjoint lessThan lessThanOrEquals"""
_PLACES = (*(SH[name] for name in _NAMES.split()), RDF.first)
# Without their scheme and last sign, so that a namespace with a slip there counts too.
_OUR_NAMESPACES = ("data.europa.eu/949", "w3id.org/tccs-rdf")
# The names of objects, rules and needs, which are no terms of the model.
_NO_TERMS = (DEFAULT_BASE, RULE.base, OWN + "need/")
_GENERAL = (DCTERMS.identifier, RDF.type, RDF.first, RDF.rest, RDF.nil)
_OF_MATRICES = (TCCS.PermittedState, TCCS.permittedState, TCCS.row, TCCS.column, TCCS.drivableSection)
# With more unknown terms than this, the shapes are probably for another model, and only a few are shown.
_MOST_SLIPS = 10


def warn_of_unknown_terms(shapes: Index, vocabulary: Vocabulary, data: Index | None) -> None:
    """Warns of each unknown term in the user's shapes, since SHACL lets a misspelt term match nothing and pass.

    The triples of `shapes` map to the user's files. `data` is None if it is not at hand as a whole.
    """
    plan = compile_shapes(shapes)
    known = {*_terms_of(vocabulary), *_derived(shapes, plan)}
    unknown = {
        term: file
        for term, file in _used(shapes, plan)
        if file and is_iri(term) and term not in known and _looks_like_ours(term)
    }
    present = set(unknown).intersection(chain.from_iterable(data.triples)) if data and unknown else ()
    found = sorted((file, term) for term, file in unknown.items() if term not in present)
    short = Turtle(vocabulary.prefixes | {"track": TRACK.base}).term
    shown = len(found) if len(found) <= _MOST_SLIPS else 3
    for file, term in found[:shown]:
        nearest = _nearest(term, known)
        log.warning(
            "%s: %s is not in release %s of the model, nor in the data, so it matches nothing%s",
            file,
            short(term),
            vocabulary.definition.name,
            f"; the nearest known term is {short(nearest)}" if nearest else "",
        )
    if more := [short(term) for _, term in found[shown:]]:
        log.warning(
            "%d more terms match nothing (%s); the shapes may be for another release, or need --model",
            len(more),
            first_few(more),
        )


def _terms_of(vocabulary: Vocabulary) -> Iterator[Term]:
    yield from (*_GENERAL, *_OF_MATRICES, TCCS.easting)
    yield from (term for mapped in vocabulary.classes.values() for term in (mapped.term, mapped.exact))
    yield from (term for mapped in vocabulary.properties.values() for term in (mapped.term, mapped.exact))
    yield from (term for concepts in vocabulary.concepts.values() for term in concepts.values())


def _derived(shapes: Index, plan: Plan) -> Iterator[Term]:
    """The terms that rules may add to the data, and the parameters that the shapes define."""
    yield from (
        term
        for place in (SH.targetNode, SH.subject, SH.predicate, SH.object)
        for term in shapes.backward(place)
    )
    yield from parameter_predicates(shapes)
    for query in (query for shape in plan.shapes.values() for query in shape.queries):
        yield from (term for pattern in query.template or () for term in pattern if is_iri(term))


def _used(shapes: Index, plan: Plan) -> Iterator[tuple[Term, str | None]]:
    """Each term by which a shape looks into the data, with the user's file that has it."""
    for triple in (triple for place in _PLACES for triple in shapes.with_predicate(place)):
        # A list may also hold shapes.
        if triple[1] != RDF.first or not any(p in SH for _, p, _ in shapes.about(triple[2])):
            yield triple[2], shapes.file_of(triple)
    implicit = ShapesGraph(shapes).implicit
    for node, shape in plan.shapes.items():
        if file := next(filter(None, map(shapes.file_of, shapes.about(node))), None):
            terms = (term for query in shape.queries for term in terms_in(query))
            # A query may also read what the shapes graph says of a node.
            yield from ((term, file) for term in terms if not shapes.about(term))
            yield from [(node, file)] if node in implicit else ()


def _looks_like_ours(term: Term) -> bool:
    if any(namespace in term for namespace in _OUR_NAMESPACES):
        return not (term.startswith(_NO_TERMS, 1) or term.endswith(("#>", "/>")))
    general = (
        local_name(other) for other in _GENERAL if term.startswith(other[: -len(local_name(other)) - 1])
    )
    return bool(get_close_matches(local_name(term), general, cutoff=0.75))


def _nearest(term: Term, known: Set[Term]) -> Term | None:
    """The known term with the most similar last part, and of several such the one that is most similar as a whole."""
    names = {other: local_name(other).lower() for other in known}
    closest = get_close_matches(local_name(term).lower()[:100], set(names.values()), n=1, cutoff=0.7)
    alike = [other for other, name in names.items() if name in closest]
    return next(iter(get_close_matches(term[:300], alike, n=1, cutoff=0)), None)
