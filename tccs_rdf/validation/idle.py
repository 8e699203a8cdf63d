"""What a user's shapes say to no effect. They can be run, but would check less than their author thinks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from tccs_rdf.errors import first_few, log, suggest
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, SH, Namespace
from tccs_rdf.rdf.shacl import newer
from tccs_rdf.rdf.shacl.compile import Plan, compile_shapes
from tccs_rdf.rdf.shacl.syntax import parameter_predicates
from tccs_rdf.rdf.terms import Term, Triple, is_iri, local_name
from tccs_rdf.validation.skipped import named_owner

_SHACL_PROPERTIES = frozenset(
    """alternativePath and annotationProperty annotationValue annotationVarName ask class closed condition conforms
    construct datatype deactivated declare defaultValue description detail disjoint entailment equals expression
    filterShape flags focusNode group hasValue ignoredProperties in intersection inversePath labelTemplate languageIn
    lessThan lessThanOrEquals maxCount maxExclusive maxInclusive maxLength message minCount minExclusive minInclusive
    minLength name namespace node nodeKind nodeValidator nodes not object oneOrMorePath optional or order parameter
    path pattern predicate prefix prefixes property propertyValidator qualifiedMaxCount qualifiedMinCount
    qualifiedValueShape qualifiedValueShapesDisjoint result resultAnnotation resultMessage resultPath resultSeverity
    returnType rule select severity shapesGraph sourceConstraint sourceConstraintComponent sourceShape sparql subject
    suggestedShapesGraph target targetClass targetNode targetObjectsOf targetSubjectsOf union uniqueLang validator
    value xone zeroOrMorePath zeroOrOnePath""".split()  # noqa: SIM905
)
_VOCABULARIES = {
    "dash": Namespace("http://datashapes.org/dash#"),
    "tosh": Namespace("http://topbraid.org/tosh#"),
    "spin": Namespace("http://spinrdf.org/spin#"),
    "rsx": Namespace("http://rdf4j.org/shacl-extensions#"),
    "shex": Namespace("http://www.w3.org/ns/shex#"),
}
# Terms of those that are for forms, and check nothing in any engine.
_FOR_FORMS = (
    "editor",
    "viewer",
    "propertyRole",
    "readOnly",
    "hidden",
    "defaultViewForRole",
    "applicableToClass",
)
_COUNTS = (SH.qualifiedMinCount, SH.qualifiedMaxCount)


def warn_of_idle(shapes: Index, files: Mapping[Triple, str]) -> None:
    """Warns of what the user's shapes say to no effect. `files` has the user's triples, each with its file."""
    plan, found = compile_shapes(shapes), defaultdict(set)
    for remarks in (_unknown_terms(shapes), _severities(shapes, plan), _incomplete(shapes, plan)):
        for triple, remark, node in remarks:
            if triple in files:
                found[files[triple], remark].update(
                    [named_owner(shapes, node) or "a shape with no IRI"] if node else []
                )
    for (file, remark), nodes in sorted(found.items()):
        log.warning("%s: %s%s", file, remark, f": {first_few(sorted(nodes))}" if nodes else "")


# A triple, what is to be said of it, and the node to name.
Remarks = Iterator[tuple[Triple, str, Term | None]]


def _unknown_terms(shapes: Index) -> Remarks:
    # The shapes may bring the definition of a vocabulary's constraint with them.
    defined = parameter_predicates(shapes)
    for term in {*shapes.predicates, *shapes.backward(RDF.type)} - defined - newer.PROPERTIES:
        name, remark = local_name(term), None
        if term in SH and term in shapes.predicates and name not in _SHACL_PROPERTIES:
            remark = f"sh:{name} is not in SHACL 1.0, and checks nothing{suggest(name, _SHACL_PROPERTIES)}"
        for prefix, namespace in _VOCABULARIES.items():
            if term in namespace and name not in _FOR_FORMS and not shapes.about(term):
                remark = f"{prefix}:{name} is not SHACL, and checks nothing here"
        if remark:
            uses = [
                *shapes.with_predicate(term),
                *((s, RDF.type, term) for s in shapes.subjects(RDF.type, term)),
            ]
            yield from ((triple, remark, None) for triple in uses)


def _severities(shapes: Index, plan: Plan) -> Remarks:
    reported = [shape.node for shape in plan.roots]
    own_results = set(reported)
    for node in reported:
        reported += set(plan.shapes[node].properties) - own_results
        own_results.update(plan.shapes[node].properties)
    kinds = (SH.validator, SH.nodeValidator, SH.propertyValidator)
    components = {node for kind in kinds for triple in shapes.with_predicate(kind) for node in triple[::2]}
    for triple in shapes.with_predicate(SH.severity):
        node, _, severity = triple
        owners = [plan.shapes[owner] for owner in shapes.subjects(SH.sparql, node) if owner in plan.shapes]
        if any(owner.severity != severity for owner in owners) or (
            node in components and severity != SH.Violation
        ):
            yield (
                triple,
                "sh:severity has no effect on a constraint, whose results have that of its shape",
                node,
            )
        elif severity != SH.Violation and (shape := plan.shapes.get(node)):
            if node not in own_results:
                yield (
                    triple,
                    "sh:severity has no effect on a shape that is only referred to, as by sh:node",
                    node,
                )
            elif not shape.constraints and not all(
                shapes.objects(child, SH.severity) for child in shape.properties
            ):
                yield (
                    triple,
                    "sh:severity has no effect on a shape's properties, which each need their own",
                    node,
                )


def _incomplete(shapes: Index, plan: Plan) -> Remarks:
    for shape in plan.shapes.values():
        for constraint in shape.constraints:
            for used in constraint.uses:
                if is_iri(used) and not shapes.about(used):
                    yield (
                        constraint.clause.stated[0],
                        "a shape is used and never defined, so everything meets it",
                        used,
                    )
    for predicate in (SH.qualifiedValueShape, *_COUNTS):
        partners = (SH.qualifiedValueShape,) if predicate in _COUNTS else _COUNTS
        for triple in shapes.with_predicate(predicate):
            if not any(shapes.objects(triple[0], partner) for partner in partners):
                yield (
                    triple,
                    "sh:qualifiedValueShape and its count check nothing without each other",
                    triple[0],
                )
    attached = {rule for shape in plan.roots for rule in shapes.objects(shape.node, SH.rule)}
    for kind in (SH.SPARQLRule, SH.TripleRule):
        for rule in set(shapes.subjects(RDF.type, kind)) - attached:
            if not any(
                shapes.objects(node, SH.deactivated) for node in (rule, *shapes.subjects(SH.rule, rule))
            ):
                yield (rule, RDF.type, kind), "a rule runs only as the sh:rule of a shape with a target", rule
