"""Node expressions (SHACL Advanced Features, section 6), and sh:expression, which demands that one gives true."""

from collections.abc import Callable, Sequence
from itertools import product

from tccs_rdf.rdf.namespaces import RDF, RDFS, SH
from tccs_rdf.rdf.shacl.faults import Clause
from tccs_rdf.rdf.shacl.queries import Queries
from tccs_rdf.rdf.shacl.shape import Batch, Constraint, Context, Failure, Shape
from tccs_rdf.rdf.shacl.syntax import ShapesGraph
from tccs_rdf.rdf.sparql.algebra import Bind, Call, Group, Select, UnsupportedError
from tccs_rdf.rdf.sparql.checks import check_query
from tccs_rdf.rdf.sparql.paths import follower
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, is_blank
from tccs_rdf.rdf.xsd.values import value_of

# From a focus node to the nodes that it stands for there.
Nodes = Callable[[Context, Term], Sequence[Term]]

# These do not say what kind an expression is of.
_ASIDE = (SH.nodes, SH.message, RDF.type, RDFS.label, RDFS.comment)


def expression_constraint(shapes: ShapesGraph, shape: Shape, clause: Clause, node: Term) -> Constraint:
    nodes = NodeExpressions(shapes, shape, clause).compiled(node)
    messages = tuple(shapes.graph.objects(node, SH.message))

    def check(batch: Batch) -> list[Failure]:
        wrong = {
            v for v in batch.all_values if {value_of(n) is True for n in nodes(batch.context, v)} != {True}
        }
        return [failure._replace(messages=messages) for failure in batch.failures(wrong)]

    return Constraint(clause, SH.ExpressionConstraintComponent, check, source=node)


class NodeExpressions:
    def __init__(self, shapes: ShapesGraph, shape: Shape, clause: Clause) -> None:
        self._shapes = shapes
        self._shape = shape
        self._clause = clause

    def compiled(self, node: Term) -> Nodes:
        if not is_blank(node):
            return lambda _context, focus: [focus if node == SH.this else node]
        said = [(p, o) for _, p, o in self._shapes.graph.about(node) if p not in _ASIDE]
        if len(said) != 1:
            raise UnsupportedError("a node expression of no known kind")
        [(kind, argument)] = said
        if kind in (SH.path, SH.filterShape):
            given = self.compiled(self._shapes.one(node, SH.nodes) or SH.this)
            return self._path(argument, given) if kind == SH.path else self._filter(argument, given)
        if kind in SH and kind not in (SH.union, SH.intersection):
            raise UnsupportedError(f"the node expression {kind}")
        members = [self.compiled(member) for member in self._shapes.members(argument)]
        return _combined(kind, members) if kind in SH else self._call(kind, members)

    def _path(self, node: Term, given: Nodes) -> Nodes:
        path = self._shapes.path(node)
        return lambda context, focus: list(
            dict.fromkeys(
                end for start in given(context, focus) for end in follower(context.data, path)(start)
            )
        )

    def _filter(self, shape: Term, given: Nodes) -> Nodes:
        self._shape.consults.append((self._clause, shape))
        return lambda context, focus: context.conforming(shape, given(context, focus))

    def _call(self, name: Term, arguments: list[Nodes]) -> Nodes:
        """Compiles a call, run once for each combination of the arguments' nodes. An argument with none is unbound."""
        variables = tuple(f"?{number}" for number in range(len(arguments)))
        call = Call(name, variables, Queries(self._shapes, self._shape).function(name))
        query = Select(Group(()), (Bind(call, "?result"),))
        check_query(query, ())

        def nodes(context: Context, focus: Term) -> list[Term]:
            given = {
                v: found for v, a in zip(variables, arguments, strict=True) if (found := a(context, focus))
            }
            rows = solutions(
                context.data, self._shapes.graph, query, list(given), list(product(*given.values()))
            )
            return list(dict.fromkeys(row["?result"] for _, row in rows if row))

        return nodes


def _combined(kind: Term, members: list[Nodes]) -> Nodes:
    def nodes(context: Context, focus: Term) -> list[Term]:
        found = [set(member(context, focus)) for member in members] or [set()]
        return sorted(set.union(*found) if kind == SH.union else set.intersection(*found))

    return nodes
