"""Shapes for keys, and for the parts that share one."""

from collections.abc import Sequence

from tccs_rdf.model.generate.shape_builder import ShapeBuilder
from tccs_rdf.model.schema import Struct
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, SH, TCCS
from tccs_rdf.rdf.terms import literal, local_name

# To XPath, \s is only the space, the tab and the line ends. Unicode has more. Those between the tab and the space stand
# as a range, since XML cannot spell them.
_NOT_BLANK = "[^\\t- \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]"
_KEY = DCTERMS.identifier


def add_key_shapes(graph: ShapeBuilder, structs: Sequence[Struct]) -> None:
    _all_keys(graph, structs)
    model = graph.vocabulary.model
    for struct in structs:
        if model.base_of(struct.qualified) != struct.qualified and struct.key:
            _split_base(graph, struct, struct.key.qualified)
        _marked_parts(graph, struct)
        for mapped in graph.vocabulary.properties_of(struct):
            item = model.structs[mapped.attribute.type] if mapped.attribute.kind == "composition" else None
            # Copies come from many lists, so their local keys may repeat.
            if (
                item
                and item.key
                and not item.has_global_key
                and mapped.attribute.many
                and not mapped.holds_copies
            ):
                _local_keys(graph, mapped)


def _all_keys(graph: ShapeBuilder, structs: Sequence[Struct]) -> None:
    """Adds the shapes for keys, each for all classes, so that an object with several parts is looked at once."""
    classes, model = graph.vocabulary.classes, graph.vocabulary.model
    keyed = [(SH.targetClass, classes[struct.qualified].exact) for struct in structs if struct.key]
    if not keyed:
        return
    separators = graph.blank((SH.path, _KEY), (SH.pattern, literal("^[^#/]*$")), (SH.severity, SH.Warning))
    graph.add(separators, (SH.message, literal("a key should not contain '#' or '/', which paths use")))
    graph.node_rule("key", "key-characters", None, *keyed, (SH.property, separators))
    filled = graph.blank(
        (SH.path, _KEY), (SH.pattern, literal(_NOT_BLANK)), (SH.message, literal("the key is empty"))
    )
    graph.node_rule("key", "empty-key", None, *keyed, (SH.property, filled))
    local = [
        classes[name].exact
        for name, struct in model.structs.items()
        if struct.key and not struct.has_global_key
    ]
    graph.node_rule(
        "key",
        "duplicate-key",
        None,
        *((SH.targetClass, classes[struct.qualified].exact) for struct in structs if struct.has_global_key),
        graph.sparql(
            "The key '{?key}' is used by another object too. Keys are unique across all classes, "
            "and a copy of an object must equal its original.",
            "SELECT DISTINCT $this ?key WHERE {",
            f"  $this {_KEY} ?key .",
            f"  ?other {_KEY} ?key .",
            "  FILTER (?other != $this && ?key != '')",
            "  FILTER (isBlank(?other) || isBlank($this) || STR(?other) < STR($this))",
            *(f"  FILTER NOT EXISTS {{ ?other a {term} }}" for term in local),
            "}",
        ),
    )


def _local_keys(graph: ShapeBuilder, mapped: Property) -> None:
    attribute = mapped.attribute
    path = f"{mapped.exact}/{RDF.rest}*/{RDF.first}" if mapped.is_list else mapped.exact
    graph.node_rule(
        attribute.qualified,
        "duplicate-local-key",
        None,
        (SH.targetClass, graph.vocabulary.classes[attribute.owner].exact),
        graph.sparql(
            f"The key '{{?key}}' is used twice in {attribute.name} of {{$this}}.",
            "SELECT DISTINCT $this ?value ?key WHERE {",
            f"  $this {path} ?value, ?other .",
            f"  ?value {_KEY} ?key .",
            f"  ?other {_KEY} ?key .",
            "  FILTER (?other != ?value && (isBlank(?other) || isBlank(?value) || STR(?other) < STR(?value)))",
            "}",
        ),
    )


def _split_base(graph: ShapeBuilder, struct: Struct, key: str) -> None:
    """Adds the shape that demands a part's base, by key: a part given twice has its own node, but has a base."""
    base = graph.vocabulary.model.base_of(struct.qualified)
    classes = graph.vocabulary.classes
    graph.node_rule(
        struct.qualified,
        "split-base",
        None,
        (SH.targetClass, classes[struct.qualified].exact),
        (TCCS.attribute, literal(key)),
        (TCCS.basePart, classes[base].exact),
        graph.sparql(
            f"The {struct.qualified} '{{?key}}' adds to the {base} with that key, but there is none.",
            "SELECT DISTINCT $this ?key WHERE {",
            f"  $this {_KEY} ?key .",
            f"  FILTER NOT EXISTS {{ ?base {_KEY} ?key . ?base a {classes[base].exact} }}",
            "}",
        ),
    )


def _marked_parts(graph: ShapeBuilder, struct: Struct) -> None:
    """Adds shapes for a node that has only the shared class, and so would escape those of all its parts."""
    classes = graph.vocabulary.classes
    term = classes[struct.qualified].term
    sharing = [name for name, mapped in classes.items() if mapped.term == term]
    if len(sharing) > 1 and graph.vocabulary.definition.is_rdf_first:
        part = classes[struct.qualified].exact
        message = f"it must have the class {local_name(term)} that its parts share"
        graph.node_rule(
            f"{struct.qualified}-class", "part-unmarked", message, (SH.targetClass, part), (SH["class"], term)
        )
    if len(sharing) > 1 and sharing[0] == struct.qualified:
        graph.node_rule(
            struct.qualified,
            "part-unmarked",
            f"its classes must show which parts it has, of {', '.join(sharing)}",
            (SH.targetClass, term),
            (
                SH["or"],
                graph.collection([graph.blank((SH["class"], classes[name].exact)) for name in sharing]),
            ),
        )
