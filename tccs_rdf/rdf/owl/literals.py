"""Contradictions among literals, which owlrl leaves out: the rules dt-not-type and dt-diff of OWL 2 RL.

They are looked for in the stated values. Once owlrl has taken 10 and 20 for the same, it gives 20 to every node that
has 10, and each of those would seem to be at fault.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWL, PREFIXES, RDF, RDFS
from tccs_rdf.rdf.owl.datatypes import denoted, is_outside
from tccs_rdf.rdf.terms import Term, Triple, is_iri, is_literal, local_name
from tccs_rdf.rdf.write import Turtle
from tccs_rdf.rdf.xsd.values import value_of

_shown = Turtle(PREFIXES).term


class Clash(NamedTuple):
    triple: Triple
    # What is wrong with the triple's subject, as the rest of a sentence.
    cause: str


def literal_clashes(data: Index, known: Index) -> Iterator[Clash]:
    """Yields the stated literals that break a range or a bound. `known` has the ontology and the inferences."""
    stated: dict[tuple[Term, Term], list[Triple]] = defaultdict(list)
    # An annotation, such as a label in some language, says nothing that could be contradicted.
    for predicate in set(data.predicates) - set(known.subjects(RDF.type, OWL.AnnotationProperty)):
        wider = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.sameAs)
        implied = {predicate, *(term for link in wider for term in known.objects(predicate, link))}
        for triple in data.with_predicate(predicate):
            if is_literal(triple[2]):
                node = min((triple[0], *known.objects(triple[0], OWL.sameAs)))
                for term in implied:
                    stated[node, term].append(triple)
    found: dict[tuple[Term, Term, Term], Clash] = {}
    for (node, predicate), triples in sorted(stated.items()):
        restrictions = [
            restriction
            for restriction in known.subjects(OWL.onProperty, predicate)
            if (triples[0][0], RDF.type, restriction) in known
        ]
        # A value can break the range or bound of a wider property too. It is reported once.
        for clash in _out_of_range(predicate, triples, restrictions, known):
            found.setdefault(clash.triple, clash)
        for clash in _too_many(predicate, triples, restrictions, known):
            found.setdefault((node, clash.triple[1], "count"), clash)
    yield from found.values()


def _out_of_range(
    predicate: Term, triples: list[Triple], restrictions: list[Term], known: Index
) -> Iterator[Clash]:
    ranges = [
        *known.objects(predicate, RDFS.range),
        *(r for n in restrictions for r in known.objects(n, OWL.allValuesFrom)),
    ]
    for triple in triples:
        has = f"has the {local_name(triple[1])} {_shown(triple[2])}"
        if (predicate, RDF.type, OWL.ObjectProperty) in known:
            yield Clash(
                triple, f"{has}, but {local_name(predicate)} takes an object or a concept, and no literal."
            )
        elif missed := next((term for term in ranges if is_outside(triple[2], term, known)), None):
            yield Clash(
                triple, f"{has}, which is outside its range{f' {_shown(missed)}' if is_iri(missed) else ''}."
            )


def _too_many(
    predicate: Term, triples: list[Triple], restrictions: list[Term], known: Index
) -> Iterator[Clash]:
    counts = (
        value_of(count)
        for n in restrictions
        for p in (OWL.maxCardinality, OWL.cardinality)
        for count in known.objects(n, p)
    )
    # owlrl itself reports a value where none may be.
    bounds = [count for count in counts if isinstance(count, int) and count > 0]
    bounds += [1] if (predicate, RDF.type, OWL.FunctionalProperty) in known else []
    distinct = {denoted(triple[2]): triple for triple in triples}
    distinct.pop(None, None)
    if bounds and len(distinct) > min(bounds):
        values = ", ".join(sorted(_shown(triple[2]) for triple in distinct.values()))
        cause = f"has {len(distinct)} different values of {local_name(predicate)}, which takes {min(bounds)}: {values}."
        yield Clash(list(distinct.values())[-1], cause)
