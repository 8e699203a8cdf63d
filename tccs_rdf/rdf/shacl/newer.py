"""The forms that SHACL 1.2 adds. None is run, and a SHACL 1.0 engine would pass most of them in silence."""

from collections.abc import Iterator

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, SH, Namespace
from tccs_rdf.rdf.shacl.faults import Clause, Fault
from tccs_rdf.rdf.shacl.syntax import parameter_predicates
from tccs_rdf.rdf.terms import Term, Triple, is_blank, local_name

# These give a shape its targets, so the shape would otherwise never be looked at.
_TARGETS = (SH.targetWhere, SH.shape)
_NAMES = """memberShape minListLength maxListLength uniqueMembers singleLine rootClass subsetOf someValue
    uniqueValuesFor reifierShape reificationRequired nodeByExpression values"""
PROPERTIES = frozenset((*_TARGETS, *(SH[name] for name in _NAMES.split())))
_VALUES = {
    (SH.closed, SH.ByTypes),
    (SH.nodeKind, SH.TripleTerm),
    (SH.severity, SH.Debug),
    (SH.severity, SH.Trace),
    (RDF.type, SH.ShapeClass),
}
_WITH_A_LIST = (SH["class"], SH.datatype, SH.nodeKind)
_WITH_A_PATH = (SH.equals, SH.disjoint, SH.lessThan, SH.lessThanOrEquals)
_WITH_AN_EXPRESSION = (SH.targetNode, SH.deactivated, SH.expression)
_EXPRESSIONS = tuple(Namespace(f"http://www.w3.org/ns/{name}#") for name in ("shacl-node-expr", "sparql"))


def newer_fault(graph: Index, triple: Triple) -> Fault | None:
    """The fault of a shape's statement that is SHACL 1.2."""
    shape, predicate, value = triple
    # The shapes may define such a constraint themselves, as a component.
    if predicate in PROPERTIES and predicate not in parameter_predicates(graph):
        what = "is"
    elif (predicate, value) in _VALUES:
        what = f"has sh:{local_name(value)}, which is"
    elif predicate in _WITH_A_LIST and (value == RDF.nil or graph.objects(value, RDF.first)):
        what = "has a list, which is"
    elif predicate in _WITH_A_PATH and is_blank(value):
        what = "has a path, which is"
    elif predicate in _WITH_AN_EXPRESSION and is_blank(value) and _is_expression(graph, predicate, value):
        what = "has a node expression, which is"
    else:
        return None
    return Fault(Clause(shape, shape, (triple,)), f"{what} SHACL 1.2, and only SHACL 1.0 is run")


def newer_targets(graph: Index) -> Iterator[Triple]:
    """The statements by which a shape has targets only in SHACL 1.2."""
    for predicate in _TARGETS:
        yield from graph.with_predicate(predicate)
    yield from ((shape, RDF.type, SH.ShapeClass) for shape in graph.subjects(RDF.type, SH.ShapeClass))


def _is_expression(graph: Index, place: Term, node: Term) -> bool:
    """Whether the blank node is a node expression of SHACL 1.2. The Advanced Features have some for sh:expression."""
    predicates = {predicate for _, predicate, _ in graph.about(node)}
    if predicates & {SH.select, SH.sparqlExpr} or any(
        p in space for p in predicates for space in _EXPRESSIONS
    ):
        return True
    return place != SH.expression and any(p in SH or p == RDF.first for p in predicates)
