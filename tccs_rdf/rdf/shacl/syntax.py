"""Reading a shapes graph. What SHACL's syntax rules forbid raises an error that names the rule."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWL, RDF, RDFS, SH, XSD
from tccs_rdf.rdf.sparql.algebra import IllFormedError, Path, Select
from tccs_rdf.rdf.sparql.paths import follower
from tccs_rdf.rdf.sparql.values import sort_key
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, integer, is_iri, is_literal, local_name, text_of
from tccs_rdf.rdf.xsd.values import value_of

TARGETS = (SH.targetClass, SH.targetNode, SH.targetSubjectsOf, SH.targetObjectsOf, SH.target)
_MAX_PATH_DEPTH = 50
_TRUE = f'"true"^^{XSD.boolean}'


def instances(graph: Index, of_class: Term) -> set[Term]:
    """The SHACL instances of a class, which include those of its subclasses."""
    if of_class not in graph.backward(RDFS.subClassOf):
        return set(graph.subjects(RDF.type, of_class))
    classes = follower(graph, Path("*", (RDFS.subClassOf,)), backward=True)(of_class)
    return {node for term in classes for node in graph.subjects(RDF.type, term)}


def parameter_predicates(graph: Index) -> set[Term]:
    """The predicates that the shapes declare as parameters of their own components, functions or targets."""
    return {path for node in graph.backward(SH.parameter) for path in graph.objects(node, SH.path)}


class Parameter(NamedTuple):
    predicate: Term
    variable: str
    is_optional: bool


class SoundShapes(Index):
    """Shapes that are known to have no fault, so that only those with a target need be compiled."""

    def __init__(self, triples: Collection[Triple], queries: dict[tuple[Term, ...], Select]) -> None:
        super().__init__(triples)
        # Parsed already, by their shape, node, predicate and pre-bound variables.
        self.queries = queries

    def __reduce__(self) -> tuple[object, ...]:
        return SoundShapes, (self.triples, self.queries)


class ExtendedShapes(Index):
    """Sound shapes with others beside them. The sound ones mean what they mean alone, and are not compiled again."""

    def __init__(self, triples: Collection[Triple], base: SoundShapes) -> None:
        super().__init__(triples)
        self.base = base


def extended(known: Index, triples: Collection[Triple]) -> Index:
    """Returns `triples` as shapes that reuse what has been compiled for `known`, if that is safe.

    It is not safe if they add to a known shape or lack a part of one, or declare a component or a function.
    """
    base = known.base if isinstance(known, ExtendedShapes) else known
    if isinstance(base, SoundShapes):
        added = [triple for triple in triples if triple not in base]
        is_apart = not any(base.about(s) or p == SH.parameter or o == SH.SPARQLFunction for s, p, o in added)
        if is_apart and len(triples) == len(base.triples) + len(added):
            return ExtendedShapes(triples, base)
    return Index(triples)


class ShapesGraph:
    def __init__(self, graph: Index) -> None:
        self.graph = graph
        classes = instances(graph, RDFS.Class) | instances(graph, OWL.Class)
        # Shapes that are also classes, and so target their own instances.
        self.implicit = classes & (instances(graph, SH.NodeShape) | instances(graph, SH.PropertyShape))
        self.targeted = sorted(self.implicit.union(*map(graph.forward, TARGETS)))

    def with_targets_in(self, data: Index) -> frozenset[Term]:
        """The targeted shapes that may have a focus node in the data."""
        if data.with_predicate(RDFS.subClassOf):
            return frozenset(self.targeted)
        used = data.backward(RDF.type)
        of_classes = (shape for shape, _, term in self.graph.with_predicate(SH.targetClass) if term in used)
        others = (self.graph.forward(predicate) for predicate in TARGETS if predicate != SH.targetClass)
        return frozenset(self.implicit.union(of_classes, *others))

    def one(self, node: Term, predicate: Term) -> Term | None:
        values = self.graph.objects(node, predicate)
        if len(values) > 1:
            raise IllFormedError(
                f"it has {len(values)} values of sh:{local_name(predicate)}; at most one is allowed"
            )
        return values[0] if values else None

    def is_true(self, node: Term, predicate: Term) -> bool:
        return _TRUE in self.graph.objects(node, predicate)

    def is_switched_on(self, value: Term) -> bool:
        """Reads a boolean, and refuses the text "true", which would switch a constraint off without a word."""
        if datatype_of(value) != XSD.boolean or value_of(value) is None:
            raise IllFormedError(f"its value must be true or false, and is {value}")
        return text_of(value) == "true"

    def severity(self, shape: Term) -> Term:
        """A shape's severity, or the gravest if it has several. One of a user's own counts as grave."""
        stated = sorted(self.graph.objects(shape, SH.severity))
        return min(stated, key=lambda term: (term == SH.Info, term == SH.Warning), default=SH.Violation)

    def count(self, term: Term) -> int:
        value = value_of(term)
        if type(value) is not int:
            raise IllFormedError(f"{text_of(term)!r} must be an integer")
        return value

    def members(self, head: Term) -> list[Term]:
        cells = list(self.graph.cells(head))
        end = self.graph.objects(cells[-1], RDF.rest) if cells else [head]
        if list(end) != [RDF.nil] or any(len(self.graph.objects(cell, RDF.first)) > 1 for cell in cells):
            raise IllFormedError("a value that must be a SHACL list is none")
        return self.graph.items(head)

    def path(self, node: Term, depth: int = 0) -> Path | Term:
        if is_literal(node) or depth > _MAX_PATH_DEPTH:
            raise IllFormedError("sh:path must be an IRI or a path expression that does not contain itself")
        if is_iri(node):
            return node

        def paths(nodes: Sequence[Term]) -> tuple[Path | Term, ...]:
            return tuple(self.path(member, depth + 1) for member in nodes)

        if self.graph.objects(node, RDF.first):
            return Path("/", paths(self.members(node)))
        if alternatives := self.one(node, SH.alternativePath):
            return Path("|", paths(self.members(alternatives)))
        if inverted := self.one(node, SH.inversePath):
            return Path("^", paths([inverted]))
        if repeated := self.one(node, SH.zeroOrMorePath):
            return Path("*", paths([repeated]))
        if repeated := self.one(node, SH.oneOrMorePath):
            return Path("+", paths([repeated]))
        if optional := self.one(node, SH.zeroOrOnePath):
            return Path("?", paths([optional]))
        raise IllFormedError("sh:path has a blank node that is no path expression")

    def order(self, node: Term) -> tuple[object, ...]:
        return sort_key(self.graph.value(node, SH.order) or integer(0))

    def parameters(self, declaration: Term) -> list[Parameter]:
        """The parameters of a component, a function or a type of target, by sh:order and then by name."""
        found = []
        for node in self.graph.objects(declaration, SH.parameter):
            predicate = self.one(node, SH.path)
            if predicate is None:
                raise IllFormedError(f"a parameter of {declaration} has no sh:path")
            variable = "?" + local_name(predicate)
            found.append(
                (self.order(node), variable, Parameter(predicate, variable, self.is_true(node, SH.optional)))
            )
        return [parameter for _, _, parameter in sorted(found)]

    def prefixes(self, executable: Term) -> dict[str, str]:
        """The prefixes that are declared for a query. Imports are followed within the shapes graph only."""
        declarations = Path("/", (SH.prefixes, Path("*", (OWL.imports,)), SH.declare))
        declared: dict[str, str] = {}
        for declaration in follower(self.graph, declarations)(executable):
            prefix, namespace = self.one(declaration, SH.prefix), self.one(declaration, SH.namespace)
            if not prefix or not namespace:
                raise IllFormedError("sh:declare needs sh:prefix and sh:namespace")
            if declared.setdefault(text_of(prefix), text_of(namespace)) != text_of(namespace):
                raise IllFormedError(f"the prefix '{text_of(prefix)}:' is declared with two namespaces")
        return declared
