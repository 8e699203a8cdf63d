"""The structure of the model as SHACL: a node shape for each struct, a property shape for each attribute and rule.

No shape descends into an object's children, so a fault is reported once and not on every owner.
"""

from collections.abc import Collection
from decimal import Decimal

from tccs_rdf.model.datatypes import INTEGER_BOUNDS
from tccs_rdf.model.generate.key_shapes import add_key_shapes
from tccs_rdf.model.generate.shape_builder import ShapeBuilder
from tccs_rdf.model.schema import Struct, finite
from tccs_rdf.model.units import plain, scaled, with_unit
from tccs_rdf.model.values import double_text
from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.builder import Statement
from tccs_rdf.rdf.namespaces import RDF, SH, SHAPE, XSD
from tccs_rdf.rdf.terms import Term, Triple, integer, literal


def generate_shapes(vocabulary: Vocabulary, packages: Collection[str] | None = None) -> dict[Triple, None]:
    """The structural shapes of the packages with these prefixes, or of all."""
    graph = ShapeBuilder(vocabulary)
    structs = [s for s in vocabulary.model.structs.values() if packages is None or s.package in packages]
    for struct in structs:
        part = vocabulary.classes[struct.qualified].exact
        graph.add(SHAPE[struct.qualified], (RDF.type, SH.NodeShape), (SH.targetClass, part))
        if struct.union:
            _union(graph, struct)
        for mapped in vocabulary.properties_of(struct):
            _counts(graph, struct, mapped)
            if mapped.is_list:
                _list_form(graph, mapped)
            _values(graph, mapped)
    add_key_shapes(graph, structs)
    chosen = (p for prefix, p in vocabulary.model.packages.items() if packages is None or prefix in packages)
    return graph.triples | dict.fromkeys(triple for package in chosen for triple in package.constraints)


def _union(graph: ShapeBuilder, struct: Struct) -> None:
    choices = [graph.vocabulary.properties[a.qualified] for a in graph.vocabulary.choices(struct)]
    graph.node_rule(
        struct.qualified,
        "union-choice",
        f"exactly one of {', '.join(mapped.attribute.name for mapped in choices)} must be set",
        (SH.targetClass, graph.vocabulary.classes[struct.qualified].exact),
        (SH.xone, graph.collection([graph.having(mapped.exact) for mapped in choices])),
    )


def _counts(graph: ShapeBuilder, struct: Struct, mapped: Property) -> None:
    """Adds the shapes for the multiplicity. A list is counted by its cells and its end, since members may repeat."""
    attribute, name = mapped.attribute, mapped.attribute.name
    # Published shapes count a set of values. Other tools write only that set, without our list beside it.
    is_of_shapes = graph.vocabulary.model.packages[struct.package].form == "shapes"
    is_set = is_of_shapes and mapped.is_list and not mapped.term_is_list
    if attribute.min and not struct.union:
        by_cells = mapped.is_list and attribute.min > 1 and not is_set
        path = graph.cells(mapped.exact) if by_cells else mapped.term if is_set else mapped.exact
        least = "is missing" if attribute.min == 1 else f"needs at least {attribute.min} items"
        bound = SH.minCount, integer(attribute.min + by_cells)
        graph.rule(mapped, "missing-value", f"{name} {least}", path, bound)
    if attribute.max is not None:
        path = graph.cells(mapped.exact) if mapped.is_list else mapped.exact
        most = f"{name} takes {f'at most {attribute.max} items' if attribute.many else 'one value'}"
        bound = SH.maxCount, integer(attribute.max + mapped.is_list)
        graph.rule(mapped, "too-many-values", most, path, bound)
        if is_set:
            small = graph.blank((SH.path, mapped.term), (SH.maxCount, integer(attribute.max)))
            owners = SH.targetClass, graph.vocabulary.classes[struct.qualified].exact
            either = SH["or"], graph.collection([graph.having(mapped.exact), small])
            graph.node_rule(f"{attribute.qualified}-set", "too-many-values", most, owners, either)


def _list_form(graph: ShapeBuilder, mapped: Property) -> None:
    may_be_empty = graph.vocabulary.definition.is_rdf_first and not mapped.attribute.min
    head = SHAPE["list-or-nil" if may_be_empty else "list"]
    if (head, RDF.type, SH.NodeShape) not in graph.triples:
        once = (SH.minCount, integer(1)), (SH.maxCount, integer(1))
        cell = graph.blank(*((SH.property, graph.blank((SH.path, p), *once)) for p in (RDF.first, RDF.rest)))
        cell_or_end = graph.collection([graph.blank((SH.hasValue, RDF.nil)), cell])
        rests = graph.blank((SH.zeroOrMorePath, RDF.rest))
        chain = graph.blank((SH.path, rests), (SH.hasValue, RDF.nil), (SH["or"], cell_or_end))
        filled = None if may_be_empty else graph.having(RDF.first)
        graph.add(head, (RDF.type, SH.NodeShape), (SH.property, chain), (SH.property, filled))
    message = f"{mapped.attribute.name} must be one well-formed rdf:List{'' if may_be_empty else ' that is not empty'}"
    graph.rule(mapped, "list-form", message, mapped.exact, (SH.node, head), (SH.maxCount, integer(1)))


def _values(graph: ShapeBuilder, mapped: Property) -> None:
    attribute, vocabulary = mapped.attribute, graph.vocabulary
    name = f"each item of {attribute.name}" if attribute.many else attribute.name

    def require(rule: str, demand: str, *constraints: Statement) -> None:
        path = graph.members(mapped.exact) if mapped.is_list else mapped.exact
        if vocabulary.definition.is_rdf_first and mapped.is_list and not mapped.term_is_list:
            # Other tools write only the set, and the EU's validator looks at nothing else.
            path = graph.blank((SH.alternativePath, graph.collection([mapped.term, path])))
        graph.rule(mapped, rule, f"{name} must {demand}", path, *constraints)

    if attribute.kind == "enumType":
        concepts = vocabulary.concepts[attribute.type]
        choice = f"one of {', '.join(concepts)}" if len(concepts) <= 6 else f"a literal of {attribute.type}"
        require("enum-literal", f"be {choice}", (SH["in"], graph.collection(list(concepts.values()))))
    elif attribute.kind == "reference" and not vocabulary.model.can_be_followed(attribute):
        message = f"{attribute.name} is not checked, since its schema does not tell what has that key"
        unchecked = (SH["in"], RDF.nil), (SH.severity, SH.Warning)
        path = graph.members(mapped.exact) if mapped.is_list else mapped.exact
        graph.rule(mapped, "reference-unchecked", message, path, *unchecked)
    elif attribute.type not in vocabulary.classes and attribute.kind == "reference":
        require("reference-target", "refer to an object", (SH.node, graph.having(RDF.type)))
    elif attribute.kind != "dataType":
        target = SH["class"], vocabulary.classes[attribute.type].exact
        if attribute.kind == "reference":
            require("reference-target", f"refer to an object of {attribute.type}", target)
        else:
            require("member-class", f"be an object of {attribute.type}", target)
    else:
        # A converted integer has left its datatype behind, and with it that datatype's bounds.
        is_converted = mapped.datatype != attribute.data_type.rdf and attribute.type in INTEGER_BOUNDS
        bounds = _bounds(mapped, *map(finite, INTEGER_BOUNDS[attribute.type])) if is_converted else []
        step = (
            f", in steps of {with_unit(Decimal(1), attribute.unit, attribute.exp)}" if attribute.unit else ""
        )
        demand = f"be {attribute.data_type.expected}{step if attribute.type in INTEGER_BOUNDS else ''}"
        require("value-type", demand, (SH.datatype, mapped.datatype), *bounds)
        if attribute.range != (None, None):
            limits = zip(("at least", "at most"), attribute.range, strict=True)
            words = [f"{w} {with_unit(n, attribute.unit, attribute.exp)}" for w, n in limits if n is not None]
            require("value-range", f"be {' and '.join(words)}", *_bounds(mapped, *attribute.range))
        if attribute.regex:
            require(
                "value-pattern", f"match {attribute.regex}", (SH.pattern, literal(f"^({attribute.regex})$"))
            )


def _bounds(mapped: Property, low: Decimal | None, high: Decimal | None) -> list[Statement]:
    def term(bound: Decimal) -> Term:
        number = scaled(bound, mapped.attribute.exp - mapped.exp)
        if mapped.datatype == XSD.double:
            return literal(double_text(number), XSD.double)
        return integer(int(number)) if number == int(number) else literal(plain(number), XSD.decimal)

    return [
        (p, term(bound))
        for p, bound in ((SH.minInclusive, low), (SH.maxInclusive, high))
        if bound is not None
    ]
