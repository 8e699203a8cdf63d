"""Rules (SHACL Advanced Features, section 8): triples that are derived before the shapes are checked."""

from collections.abc import Iterator, Sequence
from itertools import product

from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.faults import Clause
from tccs_rdf.rdf.shacl.node_expressions import NodeExpressions
from tccs_rdf.rdf.shacl.queries import Queries
from tccs_rdf.rdf.shacl.shape import Context, Derivation, Shape
from tccs_rdf.rdf.shacl.syntax import ShapesGraph
from tccs_rdf.rdf.sparql.algebra import HIDDEN, IllFormedError, is_variable
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, Triple, is_iri, is_literal

_PLACES = (SH.subject, SH.predicate, SH.object)


def compiled_rule(shapes: ShapesGraph, shape: Shape, clause: Clause) -> Derivation:
    graph = shapes.graph
    is_of_triples = any(graph.objects(clause.node, place) for place in _PLACES)
    derive = (_triple_rule if is_of_triples else _sparql_rule)(shapes, shape, clause)
    conditions = [c for node in graph.objects(clause.node, SH.condition) for c in graph.items(node) or [node]]
    shape.consults += [(clause, condition) for condition in conditions]

    def rule(context: Context, focus: Sequence[Term]) -> list[Triple]:
        """The derived triples. As in CONSTRUCT, what would be no triple is left out."""
        for condition in conditions:
            focus = context.conforming(condition, focus)
        return [
            (s, p, o)
            for s, p, o in derive(context, focus)
            if s and p and o and not is_literal(s) and is_iri(p)
        ]

    return rule


def _triple_rule(shapes: ShapesGraph, shape: Shape, clause: Clause) -> Derivation:
    nodes = [node for place in _PLACES if (node := shapes.one(clause.node, place))]
    if len(nodes) < len(_PLACES):
        raise IllFormedError("a triple rule needs sh:subject, sh:predicate and sh:object")
    s, p, o = map(NodeExpressions(shapes, shape, clause).compiled, nodes)
    return lambda context, focus: (
        triple for node in focus for triple in product(s(context, node), p(context, node), o(context, node))
    )


def _sparql_rule(shapes: ShapesGraph, shape: Shape, clause: Clause) -> Derivation:
    query = Queries(shapes, shape).parsed(clause.node, SH.construct, ["?this"])
    template = query.template or ()
    places = {place: "" if is_variable(place) else place for pattern in template for place in pattern}
    blanks = [(index, place) for index, place in enumerate(places) if place.startswith(HIDDEN)]

    def derive(context: Context, focus: Sequence[Term]) -> Iterator[Triple]:
        rows = solutions(context.data, shapes.graph, query, ["?this"], [(node,) for node in focus])
        # Each rule that derives a blank node makes the graph grow, so no other starts from this number.
        start = len(context.data.triples)
        for number, (_, row) in enumerate(rows):
            # A blank node is new for each solution. A variable without a value gives an empty text.
            terms = places | row | {name: f"_:derived{start}n{number}x{index}" for index, name in blanks}
            for subject, predicate, value in template:
                yield terms[subject], terms[predicate], terms[value]

    return derive
