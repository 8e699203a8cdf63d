"""The queries in a shapes graph, with their prefixes and the functions that it defines (Advanced Features, 5.4)."""

from collections.abc import Sequence

from tccs_rdf.rdf.namespaces import PREFIXES, RDF, SH
from tccs_rdf.rdf.shacl.shape import Shape
from tccs_rdf.rdf.shacl.syntax import ShapesGraph, SoundShapes
from tccs_rdf.rdf.sparql.algebra import Function, IllFormedError, Select
from tccs_rdf.rdf.sparql.checks import check_query
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.terms import Term, local_name, text_of

# Other engines let a query use these without declaring them.
_USUAL_PREFIXES = {name: PREFIXES[name] for name in ("rdf", "rdfs", "xsd", "owl", "sh", "skos", "dcterms")}


class Queries:
    """Parses the queries of one clause of a shape."""

    def __init__(self, shapes: ShapesGraph, shape: Shape) -> None:
        self._shapes = shapes
        self._shape = shape
        self._functions: dict[Term, Function] = {}

    def parsed(self, node: Term, predicate: Term, pre_bound: Sequence[str]) -> Select:
        graph, key = self._shapes.graph, (self._shape.node, node, predicate, *pre_bound)
        known = graph.queries if isinstance(graph, SoundShapes) else {}
        query = known.get(key) or self._read(node, predicate, pre_bound)
        # Reading a query is also what adds those of its functions to the shape.
        if not self._functions:
            known[key] = query
        self._shape.queries.append(query)
        return query

    def _read(self, node: Term, predicate: Term, pre_bound: Sequence[str]) -> Select:
        text = self._shapes.one(node, predicate)
        if text is None:
            raise IllFormedError(f"it needs sh:{local_name(predicate)}")
        prefixes = _USUAL_PREFIXES | self._shapes.prefixes(node)
        query = parse_query(text_of(text), prefixes, self._shape.path, self.function)
        if (query.template is None) == (predicate == SH.construct):
            raise IllFormedError("a CONSTRUCT query belongs in sh:construct, and no other query does")
        check_query(query, pre_bound)
        return query

    def function(self, name: Term) -> Function | None:
        graph = self._shapes.graph
        if name not in self._functions and SH.SPARQLFunction in graph.objects(name, RDF.type):
            parameters = self._shapes.parameters(name)
            # It is known before its query is, which may call it.
            function = self._functions[name] = Function({p.variable: p.is_optional for p in parameters})
            is_ask = bool(graph.objects(name, SH.ask))
            try:
                function.query = self.parsed(name, SH.ask if is_ask else SH.select, list(function.parameters))
                if len(function.query.variables) != (not is_ask):
                    raise IllFormedError("it must select one variable")
            except IllFormedError as error:
                raise IllFormedError(f"in the function {name}, {error}") from error
        return self._functions.get(name)
