"""SPARQL rules (SHACL Advanced Features, section 8.6): triples that are derived before the shapes are checked."""

from collections.abc import Iterator
from itertools import count

from tccs_rdf.rdf.index import GrowingIndex, Index
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.compile import Plan
from tccs_rdf.rdf.sparql.algebra import HIDDEN, Select, is_variable
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.sparql.values import sort_key
from tccs_rdf.rdf.terms import Term, Triple, integer, is_iri, is_literal


def with_derived(plan: Plan, data: Index, shapes: Index) -> Index:
    """Each rule runs once, in the order of sh:order."""

    def order(node: Term) -> tuple[object, Term]:
        return sort_key(shapes.value(node, SH.order) or integer(0)), node

    grown, numbers = GrowingIndex(data), count()
    for shape in sorted((shape for shape in plan.roots if shape.rules), key=lambda shape: order(shape.node)):
        for part, query in sorted(shape.rules, key=lambda rule: order(rule[0].node)):
            seeds = [(node,) for node in sorted(shape.focus_nodes(grown))]
            with part.running():
                rows = solutions(grown, shapes, query, ["?this"], seeds)
                grown.add([triple for _, row in rows for triple in _filled(query, row, next(numbers))])
    return grown


def _filled(query: Select, row: dict[str, Term], number: int) -> Iterator[Triple]:
    """As in CONSTRUCT, a blank node is new for each solution, and what would be no triple is left out."""

    def term(part: str) -> Term | None:
        if part.startswith(HIDDEN):
            return f"_:derived{number}{part[1:]}"
        return row.get(part) if is_variable(part) else part

    for pattern in query.template or ():
        subject, predicate, value = map(term, pattern)
        if subject and predicate and value and not is_literal(subject) and is_iri(predicate):
            yield subject, predicate, value
